"""docs/commands.md and docs/lms.md: their examples run, and their tables match the command."""

import re
import shlex
from pathlib import Path

import pytest
from typer.main import get_command

from solgen.cli.app import app
from tests.classroom.lms.exports import package
from tests.cli.running import printed, solgen, write

DOCS = Path(__file__).parents[2] / "docs"
COMMANDS, LMS = ((DOCS / name).read_text(encoding="utf-8") for name in ("commands.md", "lms.md"))


def examples(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page, re.S)


def run_commands(page):
    for line in "".join(examples(page, "sh")).splitlines():
        result = solgen(*shlex.split(line)[1:])
        assert result.exit_code == 0, result.stderr


def test_the_examples_of_commands():
    run_commands(COMMANDS)
    assert "8.792" in printed("notes/homework-solutions.pdf")  # worked out in test_start.py


def test_the_examples_of_exports_and_pages():
    run_commands(LMS)
    # Of the starter's three problems, one is in symbols.
    assert Path("homework.xml").read_text(encoding="utf-8").count('type="cloze"') == 6
    assert len(package("homework.zip").assessment.findall(".//item")) == 6
    assert "8.792" in Path("output/homework-solutions.html").read_text(encoding="utf-8")
    *statements, last = examples(LMS, "python")[0].splitlines()
    exec("\n".join(statements), names := {})
    assert "8.792" in eval(last, names)._repr_html_()


def test_the_example_of_a_chosen_answer():
    name = write(text=examples(LMS, "yaml")[0])
    assert solgen("export", name, "--to", "canvas", "-n", "5").exit_code == 0
    items = package("output/set-canvas.zip").assessment.iter("item")
    middles = [(float(item.findtext(".//vargte")) + float(item.findtext(".//varlte"))) / 2 for item in items]
    assert sorted(middles) == pytest.approx([-3, -2.5, -2, -1.5, -1])  # PL^2/2EI is P/10 mrad


def test_the_tables_hold_every_command_and_option_and_no_other():
    commands = get_command(app).commands
    assert set(re.findall(r"^\| `(\w+)", COMMANDS.partition("## Options")[0], re.M)) == set(commands)
    listed = {
        (name, option)
        for options, names in re.findall(r"^\| (`-.*?) \| (.*?) \|", COMMANDS, re.M)
        for option in re.findall("`(.*?)`", options)
        for name in re.findall("`(.*?)`", names)
    }
    real = {(name, typed) for name, own in commands.items() for option in own.params for typed in option.opts}
    assert listed == {(name, typed) for name, typed in real if typed.startswith("-")}
