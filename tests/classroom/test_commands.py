"""From a roster to marks on the command line, as docs/classes.md goes."""

import csv
import json
import re
import shlex
from pathlib import Path

from tests.cli.conftest import in_an_empty_folder  # noqa: F401
from tests.cli.running import solgen, write

PAGE = (Path(__file__).parents[2] / "docs" / "classes.md").read_text(encoding="utf-8")
FORMAT_1 = Path(__file__).with_name("format-1.json")


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)


def rows(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_the_manuals_path_from_roster_to_marks():
    files = ("week4.yaml", "roster.csv", "responses.csv")
    for name, text in zip(files, blocks("yaml") + blocks("csv"), strict=True):
        write(name, text)
    checked, made, graded = (solgen(*shlex.split(command)[1:]) for command in blocks("sh"))
    assert (checked.exit_code, made.exit_code, graded.exit_code) == (0, 0, 0)
    assert re.search(r"\d rejected by abs\(max_deflection\) < L/200 \(line 15\)", checked.stdout)
    assert re.search(r"v_B +-[\d.]+ to -[\d.]+ mm", checked.stdout)
    assert made.stderr.count("\n") == 1
    assert all(part in made.stderr for part in (str(Path("output/week4")), "3 sheets", "3 keys"))
    named = re.findall(r"`([\w/-]+\.(?:pdf|json))`", PAGE)
    assert [name for name in named if not Path("output/week4", name).is_file()] == []
    assert [graded.stdout] == blocks("text")
    assert "responses.csv:4" in graded.stderr
    assert [row["marks"] for row in rows("marks.csv")] == ["3", "3", "3", "0", "0", ""]
    assert [row["marks"] for row in rows("marks-totals.csv")] == ["6", "3", "0"]

    assert solgen("grade", "output/week4/variants.json", "output/week4/answers.csv").exit_code == 0
    assert [(row["marks"], row["out_of"]) for row in rows("output/marks-totals.csv")] == [("6", "6")] * 3


def test_checking_variants_writes_nothing():
    assert solgen("check", write("week4.yaml", *blocks("yaml")), "--variants", "3").exit_code == 0
    assert [path.name for path in Path().iterdir()] == ["week4.yaml"]


def test_a_class_needs_a_size_or_a_roster():
    file, roster = write(), write("roster.csv", blocks("csv")[0])
    for flags in ((), ("-n", "2", "--roster", roster), ("-n", "0"), ("-n", "2", "--jobs", "0")):
        assert solgen("variants", file, *flags).exit_code == 2
    assert not list(Path().rglob("*.json"))


def test_todays_record_is_the_format_1_fixture():
    (source,) = json.loads(FORMAT_1.read_bytes())["sources"].values()
    Path("old.yaml").write_bytes(source.encode())
    roster = write("roster.csv", "id,name\n007,Ada\n008,Bo\n009,Cy\n")
    assert solgen("variants", "old.yaml", "--roster", roster, "--no-pdf").exit_code == 0
    assert json.loads(Path("output/old/variants.json").read_bytes()) == json.loads(FORMAT_1.read_bytes())


def test_a_format_1_record_alone_gives_likely_mistakes():
    # The slope is PL^2/2EI = 0.005625 rad = 0.3223 degrees, and the deflection PL^3/3EI = 0.01125 m.
    responses = write("in.csv", "id,beam.theta_B,beam.v_B\n007,-0.3223,-0.01125\n")
    assert solgen("grade", str(FORMAT_1), responses, "-o", "marks.csv").exit_code == 0
    degrees, metres = (row["cause"] for row in rows("marks.csv"))
    assert "in degrees" in degrees
    assert "left in m" in metres
