import json
from pathlib import Path

import pytest

from tests.cli.running import CANTILEVER, contents, printed, solgen, write


def test_init_then_build():
    assert solgen("init").exit_code == 0
    result = solgen("build")
    assert (result.exit_code, "warning" in result.stderr) == (0, False)
    # By hand: [18(2^2)(7)/3 - 6(5^3)(2)/24]/12000 m.
    assert "8.792" in printed("output/homework-solutions.pdf")


def test_the_starter_names_the_schema_beside_it():
    assert solgen("init", "new course/week 1").exit_code == 0
    folder = Path("new course/week 1")
    first_line = (folder / "homework.yaml").read_text().splitlines()[0]
    schema = json.loads((folder / first_line.removeprefix("# yaml-language-server: $schema=")).read_text())
    assert schema == json.loads(solgen("schema").stdout)
    assert schema["required"] == ["problems"]


def test_the_load_that_the_starter_offers_can_be_switched_on():
    solgen("init")
    before = solgen("solve", "homework.yaml").stdout
    write("homework.yaml", Path("homework.yaml").read_text().replace("# - {couple", "- {couple"))
    assert "R_A = 7.8 kN" in before
    assert "R_A = 5.8 kN" in solgen("solve", "homework.yaml").stdout


def test_init_never_overwrites():
    write("solgen.schema.json", "mine")
    assert solgen("init").exit_code == 0
    assert Path("solgen.schema.json").read_text() == "mine"
    write("homework.yaml", "my work")
    before, result = contents("."), solgen("init")
    assert (result.exit_code, contents(".")) == (2, before)
    assert "homework.yaml: This file exists already" in result.stderr


def test_init_with_a_file_in_the_way():
    result = solgen("init", write("taken"))
    assert result.exit_code == 1
    assert "a file is where a folder is needed" in result.stderr


@pytest.mark.parametrize("command", ["build", "check"])
def test_no_set_to_be_found(command):
    result = solgen(command)
    assert result.exit_code == 2
    assert "There is no problem set" in result.stderr
    assert "solgen init" in result.stderr
    assert not Path("output").exists()


def test_the_sets_that_are_found():
    for name in ("a.yaml", "B.YML", "problem_sets/c.yaml", "._a.yaml", "a.yaml~", "old/d.yaml"):
        write(name)
    Path("wide.yaml").write_text(CANTILEVER, encoding="utf-16")
    write("mkdocs.yml", "site_name: Beams\n")
    result = solgen("check")
    assert result.exit_code == 0
    checked = {Path(line.partition(":")[0]).name for line in result.stdout.splitlines()}
    assert checked == {"a.yaml", "B.YML", "wide.yaml", "c.yaml"}
    assert "Skipped mkdocs.yml" in result.stderr
    assert solgen("check", "old").stdout.startswith(str(Path("old/d.yaml")))


def test_a_broken_set_is_found_too():
    write(text="problems: [")
    assert "set.yaml:1" in solgen("check").stderr
