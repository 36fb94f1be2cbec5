"""A user's own templates and preamble, starting with the examples in docs/styles.md."""

import re
import shlex
from pathlib import Path

import pypdfium2
import pytest
from PIL import Image
from typer.testing import CliRunner

from solgen.cli.app import app
from solgen.derivation.habits import Habits

MANUAL = (Path(__file__).parents[2] / "docs" / "styles.md").read_text(encoding="utf-8")
FILES = dict(re.findall(r"<!-- file: (\S+) -->\n```\w+\n(.*?)```", MANUAL, re.S))
COMMANDS = re.findall(r"<!-- run -->\n```console\nsolgen (.*?)\n```", MANUAL)
TO_TEX = "build week3.yaml --templates mine --format tex"


@pytest.fixture(autouse=True)
def in_a_folder_with_a_set(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write({"week3.yaml": FILES["week3.yaml"]})


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text, encoding="utf-8")


def solgen(command):
    return CliRunner().invoke(app, shlex.split(command))


def read(path):
    pdf = pypdfium2.PdfDocument(Path(path).read_bytes())
    text = " ".join(" ".join(page.get_textpage().get_text_range() for page in pdf).split())
    logos = [len(list(page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]))) for page in pdf]
    return text, logos


def test_the_manuals_examples():
    write(FILES)
    Image.new("RGB", (40, 40), "navy").save("department/logo.png")
    assert [solgen(command).exit_code for command in COMMANDS] == [0, 0]
    key, logos = read("output/week3-solutions.pdf")
    assert set(logos) == {1}
    for expected in ("Civil Engineering", "CE 203", "Find δtip", "Substituting x = L into", "Required"):
        assert expected in key
    exam, _ = read("exam/week3-solutions.pdf")
    assert "Question 1" in exam
    assert "EI w′′" in exam


def test_the_manual_lists_every_habit():
    assert re.findall(r"^\| `(\w+_\w+|primes)` \|", MANUAL, re.M) == list(Habits.__annotations__)


def test_a_header_is_on_every_slide():
    write({"mine/latex/header.j2": '<% include "built-in/latex/header.j2" %>\n\\fancyfoot[L]{Faculty}\n'})
    assert solgen("build week3.yaml --templates mine --style slides").exit_code == 0
    text, pages = read("output/week3-solutions.pdf")
    assert text.count("Faculty") == text.count("Week 3: solutions") == len(pages) > 5


@pytest.mark.parametrize("name", ["homework/a.j2", "homework/homework.j2", "base/a.j2", "base/results.j2"])
def test_one_macro_replaces_only_itself_whatever_its_file_is_called(name):
    write({f"mine/{name}": "<% macro point_value_words(s) %>Our words.<% endmacro %>"})
    assert solgen(TO_TEX).exit_code == 0
    source = Path("output/week3-tex/solutions.tex").read_text(encoding="utf-8")
    assert "Our words." in source
    assert "Required" in source


def macro(body, name="point_value_words"):
    return f"<% macro {name}(s) %>\n{body}\n<% endmacro %>\n"


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("latex/heder.j2", "", "Did you mean latex/header.j2?"),
        ("latex/header.tex", "", "Did you mean latex/header.j2?"),
        ("latex/header.j2.txt", "", "Did you mean latex/header.j2?"),
        ("header.j2", "", "Did you mean latex/header.j2?"),
        ("homwork/homework.j2", macro("x"), "Did you mean homework/homework.j2?"),
        ("homework/header.j2", r"\fancyhf{}", "defines no macro"),
        ("base/a.j2", "{% macro peak_words(s) %}{% endmacro %}", "defines no macro"),
        ("base/a.j2", macro("x", "point_values_words"), "Did you mean `point_value_words`?"),
        ("logo.png", "", "holds no templates"),
        ("base/a.j2", macro("<% if %>"), "a.j2:2: A template cannot be used"),
        ("base/a.j2", macro("<< s.postion >>"), "a.j2:2: A template cannot be used"),
        ("base/a.j2", macro("<< 1 / 0 >>"), "a.j2:2: A template cannot be used"),
        ("base/a.j2", macro("<< say.point_value_words(s) >>"), "a.j2:2: A template cannot be used"),
        ("latex/header.j2", "\n<< set.titel >>", "header.j2:2: A template cannot be used"),
        ("homework/style.toml", "[habits\n", "cannot be read"),
        ("homework/style.toml", "[habit]\nprimes = true", "under [notation] or [habits]"),
        ("homework/style.toml", "[habits]\nprime = true", "Choose from: primes"),
        ("homework/style.toml", '[habits]\nprimes = "false"', "true or false"),
        ("homework/style.toml", '[notation]\nbrackets = "round"', '"angle", "square"'),
    ],
)
def test_a_mistake_in_the_folder_is_named(name, text, expected):
    write({f"mine/{name}": text})
    result = solgen(TO_TEX)
    assert result.exit_code == 2
    assert expected in result.stderr
    assert not Path("output/week3-tex").exists()


def test_bad_latex_in_a_template_is_quoted():
    write({"mine/latex/header.j2": "\\fancyhed[L]{Faculty}\n"})
    result = solgen("build week3.yaml --templates mine")
    assert result.exit_code == 1
    assert "\\fancyhed[L]{Faculty}" in result.stderr
