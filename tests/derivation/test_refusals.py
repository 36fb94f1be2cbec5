"""What `derive` refuses or warns of, and awkward beams that it must not."""

from fractions import Fraction

import pytest

from solgen.algebra.exact import symbol
from solgen.derivation.drawing.loaded_beam import beam_panel
from solgen.derivation.solve import derive
from solgen.errors import InputError
from solgen.maths.plain import plain
from tests.beams import problem_from

SIMPLE = "length: L\nsupports: [{type: pin, at: 0}, {type: roller, at: L}]\n"
TWO_LOADS = SIMPLE + "loads: [{distributed: w}, {force: P, at: L/3}]\n"


def refusal(text):
    with pytest.raises(InputError) as caught:
        derive(problem_from(text))
    (mistake,) = caught.value.mistakes
    return mistake


def test_an_unsuited_method_names_those_that_suit():
    mistake = refusal(TWO_LOADS.replace("pin", "fixed") + "method: virtual-work")
    assert "statically indeterminate" in mistake.cause
    assert mistake.cure == "These do: sections, macaulay, load-equation, superposition."


def test_symmetry_is_refused_where_there_is_none():
    mistake = refusal(TWO_LOADS + "symmetry: true")
    assert "not symmetric" in mistake.cause
    assert "symmetry: true" in mistake.place.text


def test_a_maximum_that_ratios_decide_is_refused_if_asked_for_and_else_left_out():
    assert "the ratio of L, P and w." in refusal(TWO_LOADS + "find: [max_deflection]").cause
    solution = derive(problem_from(TWO_LOADS))
    assert "max_deflection" not in [answer.what for answer in solution.answers]
    assert "The key leaves it out." in solution.warnings[0].cause


@pytest.mark.parametrize(("modulus", "warned"), [("200 GPa", False), ("200 MPa", True)])
def test_a_huge_deflection_gets_a_warning(modulus, warned):
    text = SIMPLE + f"given: {{L: 6 m}}\nE: {modulus}\nI: 80e6 mm^4\nloads: [{{force: 10 kN, at: 2 m}}]"
    cures = [warning.cure for warning in derive(problem_from(text)).warnings]
    assert cures == ["Check the units of E and I."] * warned


def test_a_beam_with_no_moment_anywhere():
    solution = derive(problem_from(SIMPLE + "loads: [{force: P, at: 0}]\nfind: [max_deflection, max_slope]"))
    assert [answer.value for answer in solution.answers] == [0, 0]


@pytest.mark.parametrize(("far_end", "supported"), [("", False), (", {type: spring, at: L, k: k}", True)])
def test_an_end_on_a_spring_is_not_called_free(far_end, supported):
    text = f"length: L\ngiven: {{k: E*I/L^3}}\nsupports: [{{type: fixed, at: 0}}{far_end}]\n"
    steps = derive(problem_from(text + "loads: [{force: P, at: L}]")).steps
    assert [step.ends_supported for _, step in steps if step.kind == "peak_search"] == [supported]


def test_settlement_alone():
    text = (
        "length: L\nsupports: [{type: fixed, at: 0}, {type: fixed, at: L, settlement: d}]\nfind: [reactions]"
    )
    force, moment, *_ = (answer.value for answer in derive(problem_from(text)).answers)
    sway = symbol("E") * symbol("I") * symbol("d") / symbol("L") ** 2
    assert (force, moment) == (12 * sway / symbol("L"), 6 * sway)


def test_fifteen_springs_carry_the_load_as_a_foundation_would_and_are_labelled_once():
    description = {
        "length": 14,
        "EI": 5000,
        "supports": [{"type": "spring", "at": at, "k": 2000} for at in range(15)],
        "loads": [{"force": 50, "at": 7}],
        "find": ["reactions", "max_deflection"],
    }
    solution = derive(problem_from(description))
    *reactions, peak = (answer.value for answer in solution.answers)
    assert sum(reactions) == Fraction(50)
    beta = (2000 / (4 * 5000)) ** 0.25
    assert float(peak) == pytest.approx(-50 * beta / (2 * 2000), rel=0.01)
    labels = [plain(label).split() for prop in beam_panel(solution.work).props for label in prop.labels]
    assert labels == [["k", "=", "2000", "each"]]


@pytest.mark.parametrize(
    "taper",
    ["1 + x/L + (x/L)^7", "2 + (x/L)^3", "1 + x/L + (x/L)^3", "1 + (x/L)^4"],
    ids=["SymPy gives 0", "SymPy drops two roots", "SymPy raises", "roots of roots"],
)
def test_a_taper_that_defeats_sympy_is_refused(taper):
    beam = "length: L\nsupports: [{type: fixed, at: 0}]\nloads: [{force: P, at: L}]\n"
    assert "no closed form" in refusal(beam + f"EI: EI*({taper})").cause.lower()
