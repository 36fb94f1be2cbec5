"""Virtual work, against results that any table of beams gives."""

import pytest
import sympy

from solgen.algebra.exact import from_sympy, symbol
from solgen.derivation.solve import derive
from solgen.errors import InputError
from solgen.maths.latex import latex
from tests.beams import problem_from

L, P, w, k, d, E, I = map(symbol, "LPwkdEI")  # noqa: E741
EI = E * I
SPAN = "supports: [{type: pin, at: 0}, {type: roller, at: L}]\n"
WALL = "supports: [{type: fixed, at: 0}]\n"
TIP = "loads: [{force: P, at: L}]\nfind: [{deflection: L}]\n"


def solved(text):
    return derive(problem_from("length: L\n" + text, methods=("virtual-work",)))


def steps(solution, kind):
    return [step for _, step in solution.steps if step.kind == kind]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (WALL + TIP, [-P * L**3 / (3 * EI)]),
        (WALL + TIP + "orientation: vertical", [P * L**3 / (3 * EI)]),
        (
            WALL + TIP + "segments: [{from: 0, to: L/2, I: 2I}, {from: L/2, to: L, I: I}]",
            [-3 * P * L**3 / (16 * EI)],
        ),
        (WALL + TIP + "I: I*(1 - x/L)", [-P * L**3 / (2 * EI)]),
        (WALL + TIP + "I: I*(2 - x/L)", [-P * L**3 / EI * (from_sympy(sympy.log(2)) * 2 - 1) / 2]),
        ("supports: [{type: pin, at: 0, k_rot: k}]\n" + TIP, [-P * L**3 / (3 * EI) - P * L**2 / k]),
        (SPAN + "loads: [{distributed: w}]\nfind: [{slope: 0}]", [-w * L**3 / (24 * EI)]),
        (
            SPAN + "loads: [{distributed: w}]\nfind: [max_deflection]\nsymmetry: true",
            [-5 * w * L**4 / (384 * EI)],
        ),
        (SPAN + "loads: [{distributed: w}]\nfind: [{slope: L}]\nsymmetry: true", [w * L**3 / (24 * EI)]),
        (
            SPAN + "loads: [{distributed: w*sin(pi*x/L)}]\nfind: [max_deflection]",
            [-w * L**4 / (from_sympy(sympy.pi) ** 4 * EI)],
        ),
        (WALL + "loads: [{distributed: w*x^2/L^2}]\nfind: [{deflection: L}]", [-13 * w * L**4 / (180 * EI)]),
        (
            WALL + "loads: [{thermal: P, alpha: k, depth: d}]\nfind: [{deflection: L}]",
            [k * P * L**2 / (2 * d)],
        ),
        (
            "supports: [{type: pin, at: 0, settlement: d}, {type: spring, at: L, k: k}]\n"
            "loads: [{force: P, at: L/2}]\nfind: [{deflection: L/2}]",
            [-P * L**3 / (48 * EI) - P / (4 * k) - d / 2],
        ),
        ("supports: [{type: pin, at: 0}, {type: guided, at: L}]\n" + TIP, [-P * L**3 / (3 * EI)]),
        (
            "supports: [{type: fixed, at: 0}, {type: roller, at: L}]\nhinges: [L/2]\n"
            "loads: [{force: P, at: L/2}]\nfind: [{slope: L/2}]",
            [-P * L**2 / (8 * EI), P * L**2 / (12 * EI)],
        ),
    ],
)
def test_known_results_are_reached_by_a_unit_load_each(text, expected):
    solution = solved(text)
    assert [answer.value for answer in solution.answers] == expected
    assert len(steps(solution, "unit_load")) == len(expected)
    assert not steps(solution, "integration")


def test_a_cantilever_needs_no_virtual_reactions():
    (system,) = steps(solved(WALL + TIP), "unit_load")
    assert not system.bodies
    assert [latex(moment.equation.right) for moment in system.moments] == ["L - x"]


def test_a_part_that_the_unit_load_does_not_reach_is_left_out():
    text = (
        "supports: [{type: fixed, at: 0}, {type: roller, at: L}]\nhinges: [L/2]\nloads: [{distributed: w}]\n"
    )
    (system,) = steps(solved(text + "find: [{deflection: L/4}]"), "unit_load")
    assert [latex(part.name).replace(" ", "") for part in system.idle] == ["CD"]


def test_statical_questions_use_the_cuts_that_are_already_there():
    solution = solved(SPAN + "loads: [{distributed: w}]\nfind: [{slope: 0}, max_moment, diagrams]")
    assert solution.answers[1].value == w * L**2 / 8
    assert len(steps(solution, "cut")) == 1


def test_the_whole_curve_is_left_to_integration_and_the_page_says_so():
    solution = solved(SPAN + "loads: [{distributed: w}]\nfind: [elastic_curve, {slope: 0}]")
    start = steps(solution, "method_start")[-1]
    assert (start.instead_of, [question.what for question in start.only_for]) == (
        "virtual-work",
        ["elastic_curve"],
    )


def test_a_key_that_shows_nothing_of_the_method_comes_with_a_warning():
    (warning,) = solved(SPAN + "loads: [{force: P, at: L/3}]").warnings
    assert "`virtual-work` suits nothing" in warning.cause
    assert not solved(SPAN + "loads: [{force: P, at: L/2}]").warnings


def test_the_far_half_of_a_span_is_measured_from_its_own_support():
    (total,) = steps(solved(SPAN + "loads: [{force: P, at: L/3}]\nfind: [{deflection: L/3}]"), "work_sum")
    near, far = (share.coordinate for share in total.shares)
    assert (near, latex(far.distance)) == (None, "L - x")


def test_heat_alone_needs_neither_reactions_nor_a_moment():
    solution = solved(SPAN + "loads: [{thermal: P, alpha: k, depth: d}]\nfind: [{deflection: L/2}]")
    assert solution.answers[0].value == -k * P * L**2 / (8 * d)
    assert not steps(solution, "cut") and not steps(solution, "equilibrium")


def test_an_indeterminate_beam_is_sent_to_other_methods():
    with pytest.raises(InputError, match="statically indeterminate") as raised:
        solved("supports: [{type: fixed, at: 0}, {type: roller, at: L}]\nloads: [{distributed: w}]")
    assert "superposition" in str(raised.value)
