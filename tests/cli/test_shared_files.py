"""A problem file from someone else can neither read nor write outside the build."""

import json
from pathlib import Path

import pytest

from tests.cli.running import CANTILEVER, contents, solgen, write

SECRET = "swordfish"
# Macros spell these commands, so that only TeX's own settings and the audit of its run can stop them.
DISGUISE = r"\newcommand{\reading}{input}\newcommand{\writing}{openout}\let\start\begin"


@pytest.fixture
def private():
    return Path(write("private.tex", SECRET)).resolve().as_posix()


def with_preamble(preamble):
    return write(text=f"{CANTILEVER}preamble: {json.dumps(preamble)}\n")


def assert_nothing_leaked(result):
    assert result.exit_code == 2, result.stderr
    assert "set.yaml:" in result.stderr
    assert SECRET not in result.output
    assert set(contents(".")) == {Path("private.tex"), Path("set.yaml")}
    assert Path("private.tex").read_text() == SECRET


@pytest.mark.parametrize(
    "preamble",
    [
        r"\AtBeginDocument{\input{FILE}}",
        r"\immediate\openout5=FILE",
        r"\immediate\write18{echo > made}",
        DISGUISE + r"\AtBeginDocument{\start{\reading}{FILE}\endgroup}",
        DISGUISE + r"\start{\writing}5=FILE \endgroup",
    ],
)
def test_a_preamble(private, preamble):
    assert_nothing_leaked(solgen("build", with_preamble(preamble.replace("FILE", private))))


@pytest.mark.parametrize("format", ["pdf", "html"])
def test_maths(private, format):
    assert_nothing_leaked(solgen("build", write(statement=rf"$\input{{{private}}}$"), "--format", format))


@pytest.mark.parametrize("typed", ["open('made', 'w')", "__import__('os').mkdir('made')"])
def test_an_expression(private, typed):
    assert_nothing_leaked(solgen("solve", write(given={"P": typed})))


def test_an_id_names_no_file(private):
    name = write("sets/set.yaml", CANTILEVER.replace("tip", "../../private.tex"))
    before = contents(".")
    for command in ("build --format tex", "variants -n 1 --no-pdf", "export --to canvas -n 1"):
        assert solgen(*command.split(), name, "-o", "out/").exit_code == 0
    assert {path: data for path, data in contents(".").items() if path.parts[0] != "out"} == before
    assert not any(
        "private" in str(path) or SECRET.encode() in data for path, data in contents("out").items()
    )
