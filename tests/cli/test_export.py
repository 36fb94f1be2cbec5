import csv
import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from typer.testing import CliRunner

from solgen.cli.app import app
from tests.beams import set_text
from tests.classroom.lms.exports import CANTILEVER, cloze_boxes


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "hw.yaml").write_text(set_text(CANTILEVER))
    return tmp_path


def run(command):
    return CliRunner().invoke(app, command.split())


def test_the_quiz_has_the_variants_of_the_class_and_their_likely_mistakes(folder):
    assert run("variants hw.yaml -n 3 --seed resit --no-pdf").exit_code == 0
    result = run("export hw.yaml --to Moodle -n 3 --seed resit")
    assert (result.exit_code, result.stdout) == (0, "")
    assert "Wrote 3 questions" in result.stderr
    texts = ElementTree.parse(folder / "output" / "hw-moodle.xml").findall(".//questiontext/text")
    boxes = [alternatives for text in texts for _, alternatives in cloze_boxes(text.text)]
    with (folder / "output" / "hw" / "answers.csv").open(encoding="utf-8-sig") as answers:
        assert [box[0][1] for box in boxes] == [float(row["value"]) for row in csv.DictReader(answers)]
    assert all(any(value == -box[0][1] and said for _, value, _, said in box) for box in boxes)


@pytest.mark.parametrize("platform", ["moodle", "canvas"])
def test_another_run_gives_the_same_bytes(folder, platform):
    command = f"export hw.yaml --to {platform} -n 2 -o"
    assert run(f"{command} here").exit_code == 0
    elsewhere = os.environ | {"PYTHONHASHSEED": "7", "TZ": "Asia/Tokyo"}
    subprocess.run([sys.executable, "-m", "solgen", *command.split(), "there"], check=True, env=elsewhere)
    assert (folder / "here").read_bytes() == (folder / "there").read_bytes()


def test_a_slash_names_a_folder_and_a_misleading_name_gets_a_warning(folder):
    assert "warning" not in run("export hw.yaml --to canvas -n 1 -o week/").stderr
    assert (folder / "week" / "hw-canvas.zip").is_file()
    assert "ends in .zip" in run("export hw.yaml --to canvas -n 1 -o quiz.xml").stderr


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--to blackboard -n 2", "Choose from: moodle, canvas"),
        ("--to canvas -n 0", "0 variants cannot be made"),
        ("--to moodle -n 2 -o hw.yaml", "the problem set itself"),
    ],
)
def test_bad_options_are_refused_and_nothing_is_written(folder, options, message):
    result = run(f"export hw.yaml {options}")
    assert result.exit_code == 2
    assert message in result.stderr
    assert [path.read_text() for path in folder.iterdir()] == [set_text(CANTILEVER)]
