import json
from pathlib import Path

import pytest
import sympy

from tests.cli.running import CANTILEVER, solgen, write


def as_json(*arguments):
    result = solgen("solve", *arguments, "--json")
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout)


def test_readable_answers():
    result = solgen("solve", write())
    assert (result.exit_code, result.stderr) == (0, "")
    assert "R_A = 12 kN (up)" in result.stdout
    assert "(counter-clockwise)" in result.stdout
    assert "v_B = -13.5 mm (down) at x = 3 m" in result.stdout


def test_the_shape_of_the_json():
    found = as_json(
        write(text=CANTILEVER.replace("12 kN", "P"), given={"P": "12 kN"}), "--method", "macaulay"
    )
    (problem,) = found["problems"]
    assert (found["format"], problem["id"], problem["given"]) == (1, "tip", {"P": "12000"})
    assert [[a[key] for key in ("what", "at", "exact", "value", "unit")] for a in problem["answers"]] == [
        ["reaction_force", "0", "12000", 12000, "N"],
        ["reaction_moment", "0", "36000", 36000, "N*m"],
        ["deflection", "3", "-27/2000", -0.0135, "m"],
    ]
    assert {step["method"] for step in problem["steps"]} == {"macaulay"}
    assert "equilibrium" in {step["kind"] for step in problem["steps"]}
    assert all(isinstance(line, str) for step in problem["steps"] for line in step["latex"])


def test_symbols_jumps_and_curves_in_json():
    text = """problems:
      - length: L
        supports: [{type: pin, at: 0}, {type: roller, at: L}]
        loads: [{force: P, at: L/2}]
        find: [{shear: L/2}, diagrams, elastic_curve]
    """
    left, right, curve = as_json(write(text=text))["problems"][0]["answers"]
    assert [(a["side"], a["exact"], a["value"]) for a in (left, right)] == [
        ("left", "P/2", None),
        ("right", "-P/2", None),
    ]
    assert [(piece["from"], piece["to"]) for piece in curve["pieces"]] == [("0", "L/2"), ("L/2", "L")]
    sample = {"P": 48, "L": 2, "E": 1, "I": 1, "x": 1}
    assert [sympy.sympify(piece["exact"], sample) for piece in curve["pieces"]] == [-8, -8]


def test_a_warning_stays_out_of_the_json():
    result = solgen("solve", write(text=CANTILEVER.replace("8000", "8")), "--json")
    assert result.exit_code == 0
    assert json.loads(result.stdout)["problems"][0]["answers"][-1]["value"] == -13.5
    assert result.stderr.count("warning: ") == 1


@pytest.mark.parametrize("command", ["check", "solve", "build"])
def test_every_mistake_has_its_file_line_cause_and_cure(command):
    result = solgen(command, write(text=CANTILEVER.replace("fixed", "fxed").replace("force", "forse")))
    assert (result.exit_code, result.stdout) == (2, "")
    first, second = result.stderr.split("error: ")[1:]
    for message, line, wrong, right in ((first, 6, "fxed", "fixed"), (second, 7, "forse", "force")):
        cause, shown, cure = message.splitlines()
        assert cause.startswith(f"set.yaml:{line}: ")
        assert f"{line} | " in shown
        assert wrong in shown
        assert right in cure
    assert not Path("output").exists()


@pytest.mark.parametrize("text", ["", "just words", "problems: []", "- 1", "problems: [3]", "\0\1\2"])
def test_a_file_that_is_no_set(text):
    result = solgen("solve", write(text=text))
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.startswith("error: set.yaml")


@pytest.mark.parametrize("name", ["missing.yaml", "."])
def test_a_file_that_cannot_be_read(name):
    result = solgen("solve", name)
    assert result.exit_code == 2
    assert "cannot be read" in result.stderr


def test_check_goes_on_after_a_bad_file_and_writes_nothing():
    result = solgen("check", write("bad.yaml", CANTILEVER.replace("fixed", "pin")), write("good.yaml"))
    assert result.exit_code == 2
    assert result.stdout == "good.yaml: 1 problem solved and checked.\n"
    assert result.stderr.startswith("error: bad.yaml:")
    assert sorted(path.name for path in Path().iterdir()) == ["bad.yaml", "good.yaml"]
