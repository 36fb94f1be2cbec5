"""A sheet asks for everything that is marked, in the units in which it is marked."""

import pytest

import solgen
from tests.beams import set_text
from tests.cli.running import printed

HINGED = {
    "length": "16 ft",
    "EI": "20000 kip*ft^2",
    "hinges": ["8 ft"],
    "supports": [{"type": "fixed", "at": 0}, {"type": "roller", "at": "16 ft"}],
    "loads": [{"force": "10 kip", "at": "12 ft"}],
    "find": [{"slope": "8 ft"}, "max_deflection"],
}
JOIST = {
    "statement": "How deep must it be?",
    "marks": 4,
    "given": {"b": "50 mm"},
    "length": "4 m",
    "E": "10 GPa",
    "section": {"shape": "rectangle", "b": "b", "h": "h"},
    "supports": [{"type": "pin", "at": 0}, {"type": "roller", "at": "4 m"}],
    "loads": [{"distributed": "1 kN/m"}],
    "find": ["max_moment", {"solve_for": "h", "so_that": "max_deflection = L/360"}],
}


@pytest.fixture(scope="module")
def sheet(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sheet")
    (folder / "set.yaml").write_text(set_text(HINGED, JOIST))
    solgen.build(folder / "set.yaml", folder)
    return printed(folder / "set-problems.pdf").replace(" ", "").replace("\x02", "").replace("\ufffe", "")


@pytest.mark.parametrize(
    "words",
    [
        "the slope on each side of B",
        "Give slopes in radians and deflections in inches",
        "Give the maximum bending moment in kN·m and h in mm",
    ],
)
def test_what_is_asked(sheet, words):
    assert words.replace(" ", "") in sheet


def test_a_given_that_is_also_a_size_is_listed_once(sheet):
    assert sheet.count("b=50mm") == 1


def test_no_total_where_a_problem_has_no_marks(sheet):
    assert "inall" not in sheet
