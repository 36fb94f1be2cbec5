"""The marking guide in the key."""

import re
from fractions import Fraction

import pytest

from solgen import build
from solgen.derivation.slips.marking import shares, symptoms
from solgen.derivation.solve import derive
from solgen.documents.styles import load_style
from solgen.maths.latex import equation_latex
from tests.beams import problem_from, set_text

BEAM = {
    "length": "6 m",
    "E": "200 GPa",
    "I": "50e6 mm^4",
    "supports": [{"type": "pin", "at": 0}, {"type": "roller", "at": "6 m"}],
    "loads": [{"distributed": [0, "9 kN/m"]}],
    "find": ["reactions", {"deflection": "2 m"}, "max_deflection"],
}


@pytest.mark.parametrize("marks", ["0.5", "1", "2.3", "7", "10", "25", None])
def test_the_shares_add_up(marks):
    parts = [share.marks for share in shares(derive(problem_from(BEAM, marks=marks and Fraction(marks))))]
    assert sum(parts) == Fraction(marks or 100)
    assert len(parts) == 6
    assert min(parts) > 0


def built(folder, style, format, **keys):
    path = folder / "set.yaml"
    path.write_text(set_text(BEAM, **keys), encoding="utf-8")
    build(path, folder, style=style, format=format)
    return [next(folder.rglob(f"*{kind}.{format}")).read_text("utf-8") for kind in ("problems", "solutions")]


@pytest.mark.parametrize("format", ["tex", "html"])
@pytest.mark.parametrize("style", ["homework", "compact", "notes", "slides", "faq"])
def test_it_is_in_the_key_alone(tmp_path, style, format):
    sheet, key = built(tmp_path, style, format, marking_guide=True)
    assert "Marking guide" not in sheet
    assert re.search(r"Marking guide.*wrong third.*?\b18\b", key, re.DOTALL)  # R_A is 2/3 of 27 kN


def test_it_is_left_out_unless_asked_for(tmp_path):
    assert "Marking guide" not in built(tmp_path, "homework", "tex")[1]


def test_a_shear_mistake_has_the_sign_of_the_notation():
    # With V = -dM/dx the shear at A is -9 kN. The wrong third makes it -18, and so does the missing half.
    problem = problem_from(BEAM | {"find": [{"shear": 0}], "notation": {"shear_sign": "-dM/dx"}})
    found = symptoms(load_style("homework").derive(problem), Fraction(1, 100))
    printed = [re.search(r"= (-?\d+)", equation_latex(own.values[0]))[1] for own in found]
    assert printed[:2] == ["9", "-18"]


@pytest.mark.parametrize(("method", "offered"), [("macaulay", True), ("superposition", False)])
def test_a_slip_in_integrating_is_listed_only_where_the_key_integrates(method, offered):
    problem = problem_from(BEAM | {"find": [{"slope": 0}], "method": method})
    found = symptoms(load_style("homework").derive(problem), Fraction(1, 100))
    assert any("constant" in own.sentence for own in found) == offered
