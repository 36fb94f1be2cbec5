"""Superposition: the table against the stiffness solver, and whole beams against known results."""

import random
from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest

from solgen.algebra.exact import symbol
from solgen.algebra.sampling import number_at
from solgen.derivation.methods.catalogue import objection
from solgen.derivation.methods.handbook import TABLE, formula
from solgen.derivation.solve import derive
from solgen.errors import InputError
from solgen.maths.latex import equation_latex
from solgen.mechanics.stiffness import analyse
from tests.beams import problem_from, random_problem

L, P, w, EI = symbol("L"), symbol("P"), symbol("w"), symbol("E") * symbol("I")
SPAN = "length: L\nsupports: [{type: pin, at: 0}, {type: roller, at: L}]\n"


def solved(text, methods=("superposition",)):
    return derive(problem_from(text, methods=methods))


def values(solution):
    return {answer.key: answer.value for answer in solution.answers}


def steps(solution, kind):
    return [step for _, step in solution.steps if step.kind == kind]


def unit_case(structure, shape, reach):
    """A beam of length 14 and EI = 1 under one upward load of the table."""
    heights = {"uniform": 1, "rising": [0, 1], "falling": [1, 0]}
    if shape in heights:
        load = {"distributed": heights[shape], "from": 0, "to": reach, "direction": "up"}
    else:
        load = {shape: 1, "at": reach, "direction": "up" if shape == "force" else "ccw"}
    span = [{"type": "pin", "at": 0}, {"type": "roller", "at": 14}]
    supports = span if structure == "span" else [{"type": "fixed", "at": 0}]
    return analyse(problem_from({"length": 14, "EI": 1, "supports": supports, "loads": [load]}).beam, {})


@pytest.mark.parametrize(("structure", "shape"), TABLE)
def test_every_formula_in_every_special_form_is_the_stiffness_solution(structure, shape):
    for reach, a in (("anywhere", 5), ("anywhere", 9), ("middle", 7), ("end", 14)):
        response = unit_case(structure, shape, a)
        stations = ("start", 0), ("load", a), ("middle", 7), ("end", 14), ("anywhere", 3), ("anywhere", 11)
        for (station, s), slope, beyond in product(stations, (False, True), (False, True)):
            if s == a or beyond == (s > a):
                letters = dict(zip("Labst", map(Fraction, (14, a, 14 - a, s, 14 - s)), strict=True))
                found = formula(structure, shape, slope, beyond, reach, station).value(letters)
                assert found == response.value("slope" if slope else "deflection", Fraction(s))


def test_a_case_is_shown_in_letters_then_numbers_then_as_a_value():
    solution = solved(
        SPAN.replace("L", "6 m") + "loads: [{force: 20 kN, at: 3 m}]\nfind: [{deflection: 3 m}]\nEI: 9 MN*m^2"
    )
    (total,) = steps(solution, "case_sum")
    line = equation_latex(total.shares[0].equation).replace(" ", "")
    assert line == r"v_{B}=-\frac{PL^{3}}{48EI}=-\frac{20(6)^{3}}{48EI}=-\frac{90}{EI}"


def test_the_letters_of_the_table_keep_clear_of_the_problems_own():
    solution = solved(SPAN.replace(": L", ": 2L") + "loads: [{force: 3P, at: L}]\nfind: [{deflection: L}]")
    (case,) = steps(solution, "standard_cases")[0].cases
    assert [equation_latex(line) for line in (case.load, case.length)] == ["F = 3P", r"\ell = 2L"]


def test_an_overhang_turns_with_the_span_and_bends_as_a_cantilever():
    solution = solved(
        SPAN.replace("h: L", "h: 3L/2") + "loads: [{force: P, at: 3L/2}]\nfind: [{deflection: 3L/2}]"
    )
    assert [total.spot.quantity for total in steps(solution, "case_sum")] == ["slope", "deflection"]
    assert values(solution) == {"v_C": -P * L**3 / (8 * EI)}


@pytest.mark.parametrize(
    ("supports", "expected"),
    [
        ("{type: fixed, at: 0}, {type: roller, at: L}", {"R_B": 3 * w * L / 8, "M_A": w * L**2 / 8}),
        ("{type: fixed, at: 0}, {type: fixed, at: L}", {"R_B": w * L / 2, "M_B": -w * L**2 / 12}),
        ("{type: pin, at: 0}, {type: roller, at: L/2}, {type: roller, at: L}", {"R_B": 5 * w * L / 8}),
        ("{type: fixed, at: 0}, {type: spring, at: L, k: 3*E*I/L^3}", {"R_B": 3 * w * L / 16}),
        ("{type: fixed, at: 0}, {type: roller, at: L, settlement: w*L^4/(16*E*I)}", {"R_B": 3 * w * L / 16}),
        ("{type: fixed, at: 0}, {type: guided, at: L}", {"M_A": w * L**2 / 3, "M_B": w * L**2 / 6}),
    ],
)
def test_redundants_come_from_compatibility(supports, expected):
    solution = solved(f"length: L\nsupports: [{supports}]\nloads: [{{distributed: w}}]\nfind: [reactions]")
    assert expected.items() <= values(solution).items()
    assert steps(solution, "compatibility") and not steps(solution, "integration")


def test_the_whole_curve_and_its_peak_come_from_the_table():
    solution = solved(SPAN + "loads: [{force: P, at: 3*L/4}]")
    *_, curve, peak = solution.answers
    assert not steps(solution, "integration") and not solution.warnings
    assert curve.pieces[0].deflection(L / 2) == -11 * P * L**3 / (768 * EI)
    ones = dict.fromkeys("LPEI", Fraction(1))
    assert float(number_at(peak.value, ones)) == pytest.approx(-0.25 * (15 / 16) ** 1.5 / (9 * 3**0.5))


def test_the_curve_of_an_overhang_turns_with_the_span():
    text = "length: 2*L\nsupports: [{type: pin, at: 0}, {type: roller, at: L}]\n"
    solution = solved(text + "loads: [{distributed: w, to: L}]\nfind: [elastic_curve]")
    assert not steps(solution, "integration")
    assert solution.answers[0].pieces[1].deflection(2 * L) == w * L**4 / (24 * EI)


def test_a_movement_found_for_a_redundant_is_not_added_up_again():
    text = "length: L\nsupports: [{type: fixed, at: 0}, {type: spring, at: L, k: 3*E*I/L^3}]\n"
    solution = solved(text + "loads: [{distributed: w}]\nfind: [{deflection: L}]")
    assert values(solution) == {"v_B": -w * L**4 / (16 * EI)}
    assert len(steps(solution, "case_sum")) == 1


@pytest.mark.parametrize(("place", "clashes"), [("a", False), ("2*a", True)])
def test_the_page_says_when_the_table_uses_a_given_letter_differently(place, clashes):
    text = "statement: Find it.\ngiven: {a: 500 mm}\nlength: 3 m\nsupports: [{type: fixed, at: 0}]\n"
    solution = solved(text + f"loads: [{{force: 2 kN, at: {place}}}]\nfind: [{{deflection: 3 m}}]")
    assert steps(solution, "standard_cases")[0].relettered == clashes


def test_a_guided_beam_slides_until_it_meets_its_other_support():
    text = "length: L\nsupports: [{type: guided, at: 0}, {type: roller, at: L}]\nloads: [{distributed: w}]\n"
    assert values(solved(text + "find: [{deflection: 0}]")) == {"v_A": -5 * w * (2 * L) ** 4 / (384 * EI)}


def test_after_another_method_it_finds_the_redundant_again_but_not_the_other_reactions():
    text = "length: L\nsupports: [{type: fixed, at: 0}, {type: roller, at: L}]\nloads: [{distributed: w}]\n"
    solution = solved(text + "find: [reactions, {slope: L}]", ("macaulay", "superposition"))
    (fit,) = steps(solution, "compatibility")[0].fits
    assert equation_latex(fit.solved).replace(" ", "") == r"R_{B}=\frac{3wL}{8}"
    assert len(steps(solution, "equilibrium")) == len(steps(solution, "reactions")) == 1


def test_many_cases_are_spread_over_several_sketches():
    loads = ", ".join(f"{{force: P, at: {n}L/9}}" for n in range(1, 9))
    (listed,) = steps(solved(SPAN + f"loads: [{loads}]\nfind: [{{slope: 0}}]"), "standard_cases")
    assert [len(sketch.panels) for sketch in listed.sketches] == [5, 4]
    assert all(min(y for _, y in panel.bent) < 0 for panel in listed.sketches[1].panels)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"loads": [{"distributed": "w*x^2/L^2"}]}, "neither uniform nor linear"),
        ({"supports": [{"type": "fixed", "at": f"{n}*L/2"} for n in range(3)]}, "more than 3 redundant"),
        (
            {"hinges": ["L/2"], "supports": [{"type": "fixed", "at": 0}, {"type": "pin", "at": "L"}]},
            "a hinge",
        ),
    ],
)
def test_an_unsuited_beam_is_sent_to_other_methods(change, reason):
    beam = {"length": "L", "supports": [{"type": "fixed", "at": 0}], "loads": [{"distributed": "w"}]}
    with pytest.raises(InputError, match=reason) as raised:
        solved(beam | change)
    assert "sections" in str(raised.value)


def test_random_beams_are_answered_without_integration():
    tried = 0
    for seed in range(40):
        description = random_problem(random.Random(seed), hard=seed % 2 == 1)
        find = ["reactions", {"deflection": 0}, {"slope": description["length"]}, description["find"][1]]
        problem = problem_from(description | {"find": find})
        if not objection("superposition", problem.beam):
            own, other = (derive(replace(problem, methods=(name,))) for name in ("superposition", "sections"))
            assert values(own) == values(other)
            assert not steps(own, "integration")
            tried += 1
    assert tried > 15
