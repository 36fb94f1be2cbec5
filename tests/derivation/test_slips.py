"""Each slip's value is worked out here by a handbook formula or in plain SymPy."""

import math
import random
from fractions import Fraction
from itertools import combinations

import pytest
import sympy

from solgen.derivation.numeric.estimate import Estimate
from solgen.derivation.slips.likely import likely_slips, slips_of
from solgen.derivation.solve import derive
from tests.beams import problem_from, random_problem

PERCENT = Fraction(1, 100)
STEEL, EI = "E: 200 GPa\nI: 50e6 mm^4\n", 10_000
SPAN = "length: 6 m\nsupports: [{type: pin, at: 0}, {type: roller, at: 6 m}]\n"
CANTILEVER = "length: 3 m\nsupports: [{type: fixed, at: 0}]\n"
x = sympy.Symbol("x")


def slips(text, key, name, tolerance=PERCENT):
    return [slip.value for slip in likely_slips(problem_from(text), tolerance)[key] if slip.name == name]


def near(*values):
    return pytest.approx([float(value) for value in values], rel=1e-6)


def on_span(moment, at):
    """The deflection in mm of the 6 m span, for any bending moment in kN m."""
    s = sympy.Symbol("s")

    def bent(to):
        return sympy.integrate((to - s) * sympy.sympify(moment).subs(x, s), (s, 0, to))

    return (bent(at) - bent(6) * at / 6) / EI * 1000


def after(start, term):
    return sympy.Piecewise((term, x > start), (0, True))


def test_signs_and_units():
    text = STEEL + CANTILEVER + "loads: [{force: 12 kN, at: 3 m}]\nfind: [{deflection: 3 m}, {slope: 3 m}]"
    tip, turn = -12 * 27 / (3 * EI), -12 * 9 / (2 * EI)
    assert slips(text, "v_B", "sign") == near(-tip * 1000)
    assert slips(text, "v_B", "length_unit") == near(tip)
    assert slips(text, "theta_B", "degrees") == near(turn * 180 / math.pi)
    assert slips(text, "theta_B", "force_unit") == near(-12 * 9 / (2 * 200e9 * 50e-6))


def test_no_force_is_converted_where_the_stiffness_is_typed_in_the_same_unit():
    text = "EI: 10000 kN*m^2\n" + CANTILEVER + "loads: [{force: 12 kN, at: 3 m}]\nfind: [{slope: 3 m}]"
    assert slips(text, "theta_B", "force_unit") == []


def test_feet_left_beside_inches():
    text = """length: 10 ft
E: 29000 ksi
section: {shape: rectangle, b: 3 in, h: 8 in}
supports: [{type: fixed, at: 0}]
loads: [{force: 2 kip, at: 10 ft}]
find: [{deflection: 10 ft}, max_stress]"""
    assert slips(text, "v_B", "feet") == near(-2 * 10**3 / (3 * 29000 * 128))
    assert slips(text, "v_B", "length_unit") == near(-2 * 120**3 / (3 * 29000 * 128) / 12)
    assert slips(text, "sigma_max", "feet") == near(2 * 10 * 4 / 128)
    assert slips(text, "sigma_max", "swapped_sides") == near(2 * 120 * 1.5 / (8 * 27 / 12))
    assert slips(text, "v_B", "swapped_sides") == near(-2 * 120**3 / (3 * 29000 * 18))


def test_constants_dropped():
    text = STEEL + "length: 3 m\nsupports: [{type: fixed, at: 3 m}]\nloads: [{force: 12 kN, at: 0}]\n"
    cubic, first, second = -12 / 6, 12 * 9 / 2, -12 * 27 / 3  # the terms of EI v at x = 1
    expected = (total / EI * 1000 for total in (cubic + second, cubic + first, cubic))
    assert slips(text + "find: [{deflection: 1 m}]", "v_B", "constant_dropped") == near(*expected)


def test_a_load_not_cancelled_leaves_the_reactions_right():
    text = (
        STEEL
        + SPAN
        + "loads: [{distributed: 9 kN/m, from: 0, to: 2 m}]\nfind: [reactions, {deflection: 3 m}]"
    )
    assert slips(text, "v_C", "load_runs_on") == near(on_span(15 * x - 9 * x**2 / 2, 3))
    assert slips(text, "R_A", "load_runs_on") == []


def test_a_load_not_cancelled_spoils_a_redundant_reaction():
    text = """length: 6 m
supports: [{type: roller, at: 0}, {type: fixed, at: 6 m}]
loads: [{distributed: 8 kN/m, from: 0, to: 2 m}]
find: [reactions]"""
    assert slips(text, "R_A", "load_runs_on") == near(3 * 8 * 6 / 8)


def test_negative_brackets_kept():
    text = STEEL + SPAN + "loads: [{force: 12 kN, at: 4 m}]\nfind: [{deflection: 1 m}]"
    only_at_the_point = on_span(4 * x - after(4, 12 * (x - 4)), 1) - 2 * (1 - 4) ** 3 / EI * 1000
    assert slips(text, "v_B", "negative_bracket") == near(only_at_the_point, on_span(4 * x - 12 * (x - 4), 1))


def test_a_triangle():
    text = STEEL + SPAN + "loads: [{distributed: [0, 9 kN/m]}]\nfind: [reactions, {deflection: 2 m}]"
    assert slips(text, "R_A", "wrong_third") == near(27 * 2 / 3)
    assert slips(text, "R_C", "wrong_third") == near(27 / 3)
    assert slips(text, "R_C", "no_half") == near(54 * 2 / 3)
    assert slips(text, "v_B", "wrong_third") == near(on_span(18 * x - x**3 / 4, 2))
    assert slips(text, "v_B", "no_half") == near(on_span(18 * x - x**3 / 2, 2))
    assert slips(text, "v_B", "ramp_doubled") == near(on_span(9 * x - x**3 / 2, 2))


def test_only_the_triangle_of_a_falling_trapezoid_moves():
    text = CANTILEVER + "loads: [{distributed: [10 kN/m, 4 kN/m]}]\nfind: [reactions]"
    assert slips(text, "M_A", "wrong_third") == near(12 * 1.5 + 9 * 2)
    assert slips(text, "R_A", "no_half") == near(12 + 18)


def test_a_couple_reversed():
    text = (
        SPAN + "loads: [{force: 12 kN, at: 3 m}, {couple: 6 kN*m, direction: cw, at: 2 m}]\nfind: [reactions]"
    )
    assert slips(text, "R_A", "couple_reversed") == near(6 + 1)


def test_a_step_ignored():
    text = (
        STEEL
        + CANTILEVER
        + "segments: [{from: 0, to: 1 m, I: 100e6 mm^4}]\n"
        + "loads: [{force: 12 kN, at: 3 m}]\nfind: [max_deflection]"
    )
    assert slips(text, "v_max", "step_ignored") == near(*(-12 * 27 / (3 * k * EI) * 1000 for k in (2, 1)))


def test_midspan_counts_only_outside_the_tolerance():
    text = STEEL + SPAN + "loads: [{couple: 20 kN*m, direction: cw, at: 0}]\nfind: [max_deflection]"
    assert slips(text, "v_max", "midspan") == near(-20 * 36 / (16 * EI) * 1000)
    assert slips(text, "v_max", "midspan", 3 * PERCENT) == []  # 9 sqrt(3) / 16 is 0.974


def test_a_design_is_solved_again():
    text = (
        "E: 200 GPa\n"
        + SPAN
        + "loads: [{couple: 20 kN*m, direction: cw, at: 0}]\n"
        + 'find: [{solve_for: I, so_that: "max_deflection = 10 mm"}]'
    )
    assert slips(text, "I", "midspan") == near(20e6 * 6000**2 / (16 * 200e3 * 10))
    assert slips(text, "I", "force_unit") == near(20e3 * 6000**2 / (9 * math.sqrt(3) * 200e3 * 10))
    assert slips(text, "I", "sign") == []


def test_only_numbers_have_slips():
    found = likely_slips(problem_from(SPAN + "loads: [{force: 12 kN, at: 4 m}]"), PERCENT)
    assert set(found) == {"R_A", "R_C"}


@pytest.mark.parametrize("seed", range(12))
def test_hard_beams(seed):
    solution = derive(problem_from(random_problem(random.Random(seed), hard=True)))
    estimate, found = Estimate(solution.problem.beam, {}), slips_of(solution, PERCENT)
    for answer in (answer for answer in solution.answers if answer.value is not None):
        right = solution.problem.beam.domain.approximate(answer.value)
        assert estimate.measure(answer.what, answer.at, answer.side) == pytest.approx(
            right, rel=1e-6, abs=1e-9
        )
        values = [right / solution.problem.units.scale(answer.unit), *(s.value for s in found[answer.key])]
        assert all(map(math.isfinite, values))
        assert not any(math.isclose(a, b, rel_tol=1e-4) for a, b in combinations(values, 2))
