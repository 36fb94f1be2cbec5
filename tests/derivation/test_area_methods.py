"""Moment-area and the conjugate beam, against handbook formulas and beams worked by hand."""

import random
from dataclasses import replace
from fractions import Fraction

import pytest
import sympy

from solgen.algebra.exact import to_sympy
from solgen.derivation.methods.catalogue import objection
from solgen.derivation.solve import derive
from solgen.errors import InputError
from solgen.maths.latex import equation_latex, latex
from solgen.problem.resolved import Notation, Question
from tests.beams import problem_from, random_problem

BOTH = ("moment-area", "conjugate-beam")
SIMPLE = "length: L\nsupports: [{type: pin, at: 0}, {type: roller, at: L}]\n"
WALL = "length: L\nsupports: [{type: fixed, at: 0}]\n"
OVERHANG = "length: 3L\nsupports: [{type: pin, at: 0}, {type: roller, at: 2L}]\nloads: [{force: P, at: 3L}]\n"
GERBER = """length: 9
EI: 1
supports: [{type: fixed, at: 0}, {type: roller, at: 7}]
hinges: [3]
loads: [{force: 20, at: 5}]
find: [{slope: 3}, {deflection: 3}]"""
E, I, L, P, a, b, k, w = sympy.symbols("E I L P a b k w", positive=True)  # noqa: E741


def solved(text, *methods, notation=Notation()):  # noqa: B008
    return derive(problem_from(text, methods=methods), notation)


def steps_of(solution, kind):
    return [step for _, step in solution.steps if step.kind == kind]


def same(value, expected):
    found = to_sympy(value)
    found = found.subs({s: sympy.Symbol(s.name, positive=True) for s in found.free_symbols})
    return sympy.simplify(found - expected) == 0


@pytest.mark.parametrize("method", BOTH)
@pytest.mark.parametrize(
    ("text", "times_rigidity"),
    [
        (SIMPLE + "loads: [{distributed: w}]\nfind: [max_deflection]", -5 * w * L**4 / 384),
        (SIMPLE + "loads: [{force: P, at: L/2}]\nfind: [{slope: L}]", P * L**2 / 16),
        (SIMPLE + "loads: [{distributed: [0, w]}]\nfind: [max_slope]", w * L**3 / 45),
        (
            SIMPLE + "loads: [{couple: P*L, direction: ccw, at: L}]\nfind: [max_deflection]",
            -P * L**3 / (9 * sympy.sqrt(3)),
        ),
        (WALL + "loads: [{distributed: [w, 0]}]\nfind: [{deflection: L}]", -w * L**4 / 30),
        (WALL + "loads: [{distributed: w}]\nfind: [{deflection: L/2}]", -17 * w * L**4 / 384),
        (WALL + "loads: [{distributed: w*x^2/L^2}]\nfind: [max_deflection]", -13 * w * L**4 / 180),
        (WALL.replace("at: 0", "at: L") + "loads: [{force: P, at: 0}]\nfind: [{slope: 0}]", P * L**2 / 2),
        (
            WALL + "segments: [{from: 0, to: L/2, I: 2*I}, {from: L/2, to: L, I: I}]\n"
            "loads: [{force: P, at: L}]\nfind: [{deflection: L}]",
            -3 * P * L**3 / 16,
        ),
        (OVERHANG + "find: [{deflection: 3L}]", -P * L**3),
        (
            SIMPLE.replace("pin", "guided") + "loads: [{force: P, at: 0}]\nfind: [{deflection: 0}]",
            -P * L**3 / 3,
        ),
        (
            SIMPLE.replace("roller", "spring, k: k")
            + "loads: [{force: P, at: L/2}]\nfind: [{deflection: L/2}]",
            -P * L**3 / 48 - P * E * I / (4 * k),
        ),
        (
            SIMPLE.replace("L", "a+b") + "loads: [{force: P, at: a}]\nfind: [{deflection: a}]",
            -P * a**2 * b**2 / (3 * (a + b)),
        ),
    ],
)
def test_handbook_formulas_are_reached_without_integrating(method, text, times_rigidity):
    solution = solved(text, method)
    (answer,) = solution.answers
    assert same(answer.value, times_rigidity / (E * I))
    assert not steps_of(solution, "integration")


def test_the_parts_are_those_that_a_person_would_draw():
    solution = solved(
        """length: 6
EI: 1
supports: [{type: pin, at: 0}, {type: roller, at: 6}]
loads: [{force: 20, at: 1.5}, {distributed: [15, 0], from: 3, to: 6}]
find: [{slope: 0}]""",
        "moment-area",
    )
    parts = [part for strip in steps_of(solution, "area_strip") for part in strip.parts]
    assert [(part.order, latex(part.area.right), latex(part.centroid.right)) for part in parts] == [
        (1, "101.25", "2"),
        (1, "-22.5", "2.5"),
        (1, "90", "4"),
        (3, "-16.875", "3.6"),
    ]
    (plot,) = steps_of(solution, "area_diagram")[0].sketch.panels[1:]
    assert [mark.at for mark in plot.marks if mark.centroid] == pytest.approx([2, 2.5, 4, 3.6])


@pytest.mark.parametrize(
    ("text", "reference", "point"),
    [
        (WALL + "loads: [{force: P, at: L}]\nfind: [{deflection: L}]", "fixed", "A"),
        (SIMPLE + "loads: [{force: P, at: L/2}]\nfind: [{deflection: L/2}]", "middle", "B"),
        (SIMPLE + "loads: [{force: P, at: L/3}]\nfind: [{deflection: L/3}]", "chord", "A"),
        (OVERHANG + "find: [{deflection: 3L}]", "chord", "B"),
    ],
)
def test_the_reference_tangent_is_the_one_that_saves_work(text, reference, point):
    (step,) = steps_of(solved(text, "moment-area"), "reference_tangent")
    assert (step.reference, step.point.latex) == (reference, point)


def test_the_figure_shows_the_deviation_that_is_worked_out():
    text = "length: 3\nEI: 1\nsupports: [{type: fixed, at: 0}]\nloads: [{force: 2, at: 3}]\n"
    text += "find: [{deflection: 3}]"
    (step,) = steps_of(solved(text, "moment-area"), "reference_tangent")
    (line,) = step.sketch.panels[0].lines
    assert (latex(line.label), line.start, line.end) == ("t_{B/A}", (3, 0), (3, -18))


def test_a_cantilever_is_worked_without_its_reactions():
    solution = solved(WALL + "loads: [{distributed: w}]\nfind: [{slope: L}]", "moment-area")
    assert not steps_of(solution, "equilibrium")


def test_each_support_has_its_conjugate():
    (step,) = steps_of(solved(GERBER, "conjugate-beam"), "conjugate_beam")
    assert [(s.real, s.conjugate) for s in step.supports] == [
        ("fixed", "free"),
        ("hinge", "roller"),
        ("roller", "hinge"),
        ("free", "fixed"),
    ]
    beam = step.sketch.panels[0]
    assert ([(prop.kind, prop.at) for prop in beam.props], beam.hinges) == (
        [("roller", 3), ("fixed", 9)],
        (7,),
    )


@pytest.mark.parametrize("shear_sign", ["dM/dx", "-dM/dx"])
def test_the_slope_has_two_values_at_a_hinge(shear_sign):
    """The wall carries 10 at its tip; the span beyond tilts by 90/4 and bends by 20(4)^2/16."""
    answers = solved(GERBER, "conjugate-beam", notation=Notation(shear_sign=shear_sign)).answers
    assert [(a.side, a.value) for a in answers] == [("left", -45), ("right", Fraction(5, 2)), (None, -90)]


def test_a_varying_load_is_given_its_size_at_a_cut():
    text = SIMPLE.replace("L", "6") + "EI: 1\nloads: [{distributed: [2, 8]}]\nfind: [{deflection: 2}]"
    (load,) = steps_of(solved(text, "moment-area"), "area_strip")[0].loads
    assert equation_latex(load.sizes[1]) == r"w_{B} = 2 + \frac{6(2)}{6} = 4"


def test_two_methods_share_the_reactions_and_the_areas():
    solution = solved(OVERHANG + "find: [reactions, {deflection: 3L}]", *BOTH)
    once = [method for method, step in solution.steps if step.kind in ("equilibrium", "area_strip")]
    assert set(once) == {"moment-area"}
    assert len(steps_of(solution, "comparison")[0].rows) == 1


@pytest.mark.parametrize("method", BOTH)
def test_only_the_whole_curve_is_left_to_integration(method):
    solution = solved(SIMPLE + "loads: [{force: P, at: L/3}]", method)
    (fallback,) = (step for step in steps_of(solution, "method_start") if step.instead_of)
    assert [question.what for question in fallback.only_for] == ["elastic_curve"]
    assert [answer.key for answer in solution.answers] == ["R_A", "R_C", "elastic_curve", "v_max"]


@pytest.mark.parametrize("method", BOTH)
def test_no_areas_are_worked_out_for_a_peak_that_symbols_hide(method):
    assert not steps_of(solved(SIMPLE + "loads: [{force: P, at: a}]", method), "area_diagram")


@pytest.mark.parametrize(
    ("text", "method", "reason", "suited"),
    [
        (GERBER, "moment-area", "it has a hinge", "conjugate-beam"),
        (GERBER.replace("hinges: [3]\n", ""), "conjugate-beam", "statically indeterminate", "macaulay"),
        (SIMPLE + "loads: [{distributed: w*sin(pi*x/L)}]", "moment-area", "not a polynomial", "sections"),
    ],
)
def test_an_unsuited_beam_is_sent_to_methods_that_suit_it(text, method, reason, suited):
    with pytest.raises(InputError, match=reason) as refusal:
        solved(text, method)
    assert suited in refusal.value.mistakes[0].cure


def test_random_determinate_beams_agree_with_sections_at_every_key_point():
    chance, hinged = random.Random(5), 0
    problems = (problem_from(random_problem(chance, hard=True)) for _ in range(60))
    for problem in (problem for problem in problems if not problem.beam.redundancy):
        hinged += bool(problem.beam.hinges)
        asked = tuple(Question(what, x) for x in problem.beam.key_points for what in ("slope", "deflection"))
        first, *others = (
            [(a.key, a.value) for a in derive(replace(problem, questions=asked, methods=(method,))).answers]
            for method in ("sections", *BOTH)
            if not objection(method, problem.beam)
        )
        assert others
        assert all(other == first for other in others)
    assert hinged
