"""Design questions, against handbook formulas."""

import math
from dataclasses import replace
from fractions import Fraction

import mpmath
import pytest

from solgen.algebra.exact import symbol, symbols_in
from solgen.algebra.sampling import number_at
from solgen.derivation.checker import Checker
from solgen.derivation.report import asked_value
from solgen.derivation.solve import derive
from solgen.errors import InputError
from solgen.maths.plain import plain
from tests.beams import problem_from

SPAN = "length: 6 m\nsupports: [{type: pin, at: 0}, {type: roller, at: 6 m}]\n"
CANTILEVER = "length: 2 m\nsupports: [{type: fixed, at: 0}]\n"
UNIFORM, TIP = "loads: [{distributed: 4 kN/m}]\n", "loads: [{force: 3 kN, at: 2 m}]\n"
E, STEEL = "E: 200 GPa\n", "E: 200 GPa\nI: 60e6 mm^4\n"
SAG = 5 * 4 * 6000**4 / 384  # EI times the deflection under UNIFORM, in N and mm
TWO_LOADS = SPAN + STEEL + "loads: [{distributed: 4 kN/m}, {force: P, at: 2 m}]\n"
PROPPED = CANTILEVER + STEEL + "loads: [{distributed: 900 kN/m}, {force: P, at: 2 m, direction: up}]\n"


def solved(beam, name, condition, *others):
    asked = ", ".join([f'{{solve_for: {name}, so_that: "{condition}"}}', *others])
    return derive(problem_from(f"{beam}find: [{asked}]"))


def tube_diameter():
    return mpmath.findroot(lambda d: 6e6 * 32 * d / (math.pi * (d**4 - (d - 10) ** 4)) - 120, 100)


def load_beside_a_uniform_one():
    def sag(p, s):  # s is measured from the right-hand end
        return (4 * s * (216 - 12 * s**2 + s**3) / 24 + p * 2 * s * (32 - s**2) / 36) / 12_000

    return mpmath.findroot(lambda p, s: (sag(p, s) - 0.015, mpmath.diff(lambda t: sag(p, t), s)), (30, 3))[0]


CASES = {
    "inertia": (
        SPAN + E + UNIFORM,
        "I",
        "abs(max_deflection) = 6 m/360",
        SAG / 200e3 * 0.06,
        "mm^4",
        "least",
    ),
    "modulus": (SPAN + UNIFORM + "I: 60e6 mm^4\n", "E", "max_deflection = 9 mm", SAG / 540e9, "GPa", "least"),
    "depth": (
        SPAN + E + UNIFORM + "section: {shape: rectangle, b: 50 mm, h: h}\n",
        *("h", "max_deflection = 10 mm", (12 * SAG / (200e3 * 50 * 10)) ** (1 / 3), "mm", "least"),
    ),
    "diameter": (
        CANTILEVER + TIP + "section: {shape: circle, d: d}\n",
        *("d", "max_stress = 120 MPa", (32 * 6e6 / (120 * math.pi)) ** (1 / 3), "mm", "least"),
    ),
    "depth, from a root": (
        SPAN
        + E
        + "loads: [{couple: 20 kN*m, direction: cw, at: 0}]\nsection: {shape: rectangle, b: 5 cm, h: h}\n",
        *("h", "max_deflection = 10 mm", (12 * 720e12 / (9 * 3**0.5 * 1e8)) ** (1 / 3), "mm", "least"),
    ),
    "span": (
        "length: L\nsupports: [{type: pin, at: 0}, {type: roller, at: L}]\n" + STEEL + UNIFORM,
        *("L", "max_deflection = L/360", (384 * 12_000 / (5 * 4 * 360)) ** (1 / 3), "m", "greatest"),
    ),
    "slope": (
        CANTILEVER + STEEL + "loads: [{force: P, at: 2 m}]\n",
        *("P", "abs(slope(2 m)) = 0.5 deg", math.radians(0.5) * 12_000 / 2, "kN", "greatest"),
    ),
    "back to zero": (PROPPED, "P", "deflection(2 m) = 0", 3 * 900 * 2 / 8, "kN", None),
    "first of two": (PROPPED, "P", "abs(deflection(2 m)) = 2 mm", 675 - 0.002 * 36_000 / 8, "kN", "least"),
    "tube": (
        CANTILEVER + TIP + "section: {shape: tube, d: d, t: 5 mm}\n",
        *("d", "max_stress = 120 MPa", tube_diameter(), "mm", "least"),
    ),
    "moving maximum": (
        TWO_LOADS,
        "P",
        "max_deflection = 15 mm",
        load_beside_a_uniform_one(),
        "kN",
        "greatest",
    ),
    "position": (
        SPAN + STEEL + "loads: [{force: 36 kN, at: a}]\n",
        *("a", "abs(deflection(a)) = 6 mm", 3 - math.sqrt(3), "m", "greatest"),
    ),
    "narrow window": (
        CANTILEVER + "loads: [{distributed: 10 kN/m}, {force: P, at: 2 m, direction: up}]\n",
        *("P", "max_moment = 3.6 kN*m", (20 - 3.6) / 2, "kN", "least"),
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_the_value_its_unit_and_its_safe_side(case):
    beam, name, condition, value, unit, bound = CASES[case]
    solution = solved(beam, name, condition)
    (answer,) = solution.answers
    assert (answer.key, answer.name, str(answer.unit)) == (name, name, unit)
    assert float(asked_value(solution, answer)) == pytest.approx(float(value), rel=1e-12)
    assert [step.bound for _, step in solution.steps if step.kind == "design"] == [bound]
    assert not Checker(solution.work).confirms(replace(answer, value=answer.value * Fraction(10001, 10000)))


@pytest.mark.parametrize("method", ["superposition", "moment-area", "conjugate-beam", "virtual-work"])
@pytest.mark.parametrize("case", ["inertia", "slope", "back to zero", "tube"])
def test_the_method_asked_for_finds_the_limited_quantity(case, method):
    beam, name, condition, value, *_ = CASES[case]
    solution = solved(f"{beam}method: {method}\n", name, condition)
    assert float(asked_value(solution, solution.answers[0])) == pytest.approx(float(value), rel=1e-12)
    assert "integration" not in {step.kind for _, step in solution.steps}


def test_a_limit_of_zero_needs_no_rigidity():
    *_, (_, step) = solved(*CASES["back to zero"][:3]).steps
    assert plain(step.condition.left).endswith("1800")  # wL^4/8


@pytest.mark.parametrize(("stress", "governs"), [(150, "max_deflection"), (50, "max_stress")])
def test_the_stricter_limit_governs_and_answers_keep_the_order_asked(stress, governs):
    beam, name, condition, depth, *_ = CASES["depth"]
    second = f'{{solve_for: h, so_that: "{condition}"}}'
    solution = solved(beam + "method: superposition\n", name, f"max_stress = {stress} MPa", second)
    expected = [math.sqrt(6 * 18e6 / (50 * stress)), depth]
    assert [float(asked_value(solution, answer)) for answer in solution.answers] == pytest.approx(expected)
    assert solution.steps[-1][1].target.quantity.what == governs


def test_in_symbols():
    beam = "length: L\nsupports: [{type: fixed, at: 0}]\n"
    prop = solved(
        beam + "loads: [{distributed: w}, {force: P, at: L, direction: up}]\n", "P", "deflection(L) = 0"
    )
    assert prop.answers[0].value == symbol("w") * symbol("L") * 3 / 8
    rod = solved(
        beam + "loads: [{force: P, at: L}]\nsection: {shape: circle, d: d}\n", "d", "max_deflection = L/300"
    )
    sample = {"P": Fraction(2), "L": Fraction(3), "E": Fraction(5)}
    assert float(number_at(rod.answers[0].value, sample)) == pytest.approx(
        (6400 * 18 / (5 * math.pi)) ** 0.25
    )


def test_other_answers_keep_the_symbol_and_nothing_is_worked_twice():
    solution = solved(SPAN + E + UNIFORM, "I", "max_deflection = 10 mm", "max_deflection")
    assert symbols_in(solution.answers[1].value) == {"I"}
    assert sum(step.kind == "peak" for _, step in solution.steps) == 1


def test_two_conditions_on_one_symbol_have_a_key_each():
    beam, name, condition, *_ = CASES["depth"]
    solution = solved(beam, name, condition, '{solve_for: h, so_that: "max_stress = 150 MPa"}')
    assert [answer.key for answer in solution.answers] == ["h", "h_2"]
    assert asked_value(solution, solution.answers[1]) == 120


def test_the_working_at_a_value_found_by_trial_is_checked():
    work = solved(TWO_LOADS, "P", "max_deflection = 15 mm").work
    step = next(step for _, step in work.steps if step.kind == "design_by_trial")
    assert list(Checker(work).faults_in(step)) == []
    work.branches.clear()  # its equations hold for no other load
    assert list(Checker(work).faults_in(step))


@pytest.mark.parametrize(
    ("beam", "name", "condition", "said"),
    [
        (SPAN + E + UNIFORM, "I", "deflection(3 m) = 5 mm", "No positive value of I .*\n.*\n.*abs"),
        (TWO_LOADS, "P", "max_deflection = 1 mm", "No positive value of P"),
        (SPAN + E + UNIFORM, "I", "max_moment = 5 kN*m", "does not depend on I"),
        (TWO_LOADS.replace("4 kN/m", "w"), "P", "max_deflection = 15 mm", "Give w a value"),
    ],
)
def test_refusals_name_the_question(beam, name, condition, said):
    with pytest.raises(InputError, match=said) as caught:
        solved(beam, name, condition)
    assert "solve_for" in caught.value.mistakes[0].place.text
