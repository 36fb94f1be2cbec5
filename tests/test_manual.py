"""The examples of the README and of the API page, and the links of the whole manual."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

from tests.cli.running import printed, solgen, write

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)


def test_the_readmes_problem():
    (text,) = blocks("README.md", "yaml")
    assert len(text.splitlines()) == 10
    write("problem_sets/week3.yaml", text)
    assert solgen("build", "problem_sets").exit_code == 0
    assert "25 kN" in printed("output/week3-solutions.pdf")  # R_D = (21 x 2 + 24 x 4.5)/6


def test_the_readmes_commands():
    for line in blocks("README.md", "sh")[1].splitlines():
        _, *arguments = shlex.split(line, comments=True)
        result = solgen(*arguments)
        assert result.exit_code == 0, result.stderr
    totals = Path("marks-totals.csv").read_text(encoding="utf-8-sig").splitlines()[1:]
    assert len(totals) == 3
    assert all(marks == out_of != "0" for _, _, marks, out_of, *_ in (row.split(",") for row in totals))


def test_the_python_session():
    write("tip.yaml", *blocks("docs/api.md", "yaml"))
    (session,) = blocks("docs/api.md", "pycon")
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(session, {}, "api", None, 0))
    assert outcome.attempted and not outcome.failed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r'(?:\]\(|src=")(?!http)([^)"#]+)', page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
