"""The checker is shown to work: each kind of step is corrupted in each way, and caught."""

from collections import Counter
from dataclasses import fields, is_dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cache

import pytest

from solgen.derivation import checker, solve
from solgen.derivation.checker import Checker
from solgen.derivation.habits import Habits
from solgen.derivation.methods.catalogue import METHODS, objection
from solgen.derivation.sketches import Sketch
from solgen.derivation.steps.base import Cite, Record, Step, contents
from solgen.errors import CheckFailure
from solgen.maths.equation import Equation
from solgen.maths.latex import equation_latex
from solgen.maths.nodes import Bracket, Group, Minus, Number, Power, Product, Ratio, Sum
from solgen.problem.resolved import Notation
from tests.beams import problem_from

STEEL = "E: 200 GPa\nI: 70e6 mm^4\n"
BEAMS = [
    STEEL
    + """length: 8 m
supports: [{type: pin, at: 1.5 m}, {type: roller, at: 8 m}]
loads:
  - {force: 23 kN, at: 4 m}
  - {distributed: [7 kN/m, 13 kN/m], from: 2 m, to: 6 m}
  - {couple: 17 kN*m, direction: cw, at: 0}
find: [reactions, diagrams, elastic_curve, max_deflection, max_slope, {slope: 4 m}, {deflection: 4 m}]""",
    """length: 7 m
E: 12 GPa
segments:
  - {from: 0, to: 3 m, section: {shape: tee, b: 300 mm, h: 500 mm, tf: 80 mm, tw: 120 mm}}
  - {from: 3 m, to: 7 m, section: {shape: rectangle, b: 200 mm, h: 300 mm}}
supports: [{type: fixed, at: 0}, {type: spring, at: 7 m, k: 900 kN/m}]
loads: [{force: 23 kN, at: 2 m}, {thermal: 30 K, alpha: 5e-6 /K, depth: 400 mm}]
find: [reactions, {deflection: 3 m}, {moment: 2 m}, max_stress]""",
    """length: 3L
supports: [{type: pin, at: 0}, {type: roller, at: 3L}]
loads: [{force: 5P, at: L}, {force: 5P, at: 2L}]
symmetry: true
find: [max_deflection, elastic_curve, {slope: 3L}]""",
    STEEL
    + """length: 9 m
supports: [{type: fixed, at: 0}, {type: roller, at: 9 m}]
hinges: [4 m]
loads: [{force: 23 kN, at: 6 m}, {distributed: 3 kN/m, from: 0, to: 4 m}]
find: [reactions, {slope: 4 m}, {deflection: 6 m}]""",
    """length: 9 m
E: 200 GPa
supports: [{type: fixed, at: 0}, {type: roller, at: 5 m}, {type: roller, at: 9 m}]
loads: [{force: 23 kN, at: 7 m}, {distributed: 3 kN/m}]
find: [reactions, {solve_for: I, so_that: "abs(deflection(7 m)) = 3 mm"}]""",
    STEEL
    + """length: 6 m
supports: [{type: pin, at: 0, settlement: 7 mm}, {type: spring, at: 6 m, k: 900 kN/m}]
loads: [{force: 23 kN, at: 2 m}]
find: [{deflection: 2 m}]""",
    STEEL
    + """length: 7 m
supports: [{type: pin, at: 0}, {type: roller, at: 7 m}]
loads: [{force: P, at: 2 m}, {distributed: 3 kN/m}]
find: [{solve_for: P, so_that: "abs(max_deflection) = 19 mm"}]""",
    """length: 5 m
E: 12 GPa
section: {shape: rectangle, b: 200 mm, h: 700 mm - x/10}
supports: [{type: fixed, at: 0}]
loads: [{force: 23 kN, at: 5 m}]
find: [max_stress, {deflection: 5 m}]""",
    """length: 7 m
E: 200 GPa
supports: [{type: pin, at: 0}, {type: roller, at: 5 m}]
loads: [{force: 23 kN, at: 7 m}]
find:
  - {solve_for: I, so_that: "abs(deflection(7 m)) = 9 mm"}
  - {solve_for: I, so_that: "abs(slope(5 m)) = 0.003"}""",
]


@cache
def derivations():
    found = []
    for text in BEAMS:
        problem = problem_from(text)
        suited = tuple(method for method in METHODS if not objection(method, problem.beam))
        for methods in (*((method,) for method in suited), suited[:2]):
            for habits in (
                Habits(),
                Habits(shear_at_cuts=True, domain_by_domain=True, restate_solution=True),
            ):
                work = solve.record(replace(problem, methods=methods), Notation(), habits)
                found.append((work, Checker(work)))
    return found


def coefficient(node):
    if isinstance(node, Number) and Decimal(node.digits):
        return replace(node, digits=str(Decimal(node.digits) * 2))
    return Ratio(node.top + 1, node.bottom) if isinstance(node, Ratio) else None


def sign(node):
    if not isinstance(node, Minus):
        return None
    factors = node.inner.factors if isinstance(node.inner, Product) else [node.inner]
    return None if {Number("0"), Group(Number("0"))} & set(factors) else node.inner


def exponent(node):
    if isinstance(node, Bracket):
        return replace(node, order=node.order + 1)
    of_one = isinstance(node, Power) and node.base in (Group(Number("1")), Number("1"))
    return replace(node, exponent=node.exponent + 1) if isinstance(node, Power) and not of_one else None


def bracket(node):
    """A singularity function that starts elsewhere, or brackets that close too early."""
    if isinstance(node, Bracket):
        return replace(node, inner=Sum((node.inner, Minus(Ratio(1, 3)))))
    match node:
        case Product((*before, Group(Sum((first, *others))))) if before != [Group(Number("1"))]:
            return Sum((Product((*before, first)), *others))
    return None


def corruptions(value, change):
    """Copies of an expression, each with one node changed."""
    if isinstance(value, tuple):
        for i, part in enumerate(value):
            yield from ((*value[:i], wrong, *value[i + 1 :]) for wrong in corruptions(part, change))
    elif is_dataclass(value) and type(value).__module__.startswith("solgen.maths"):
        if (wrong := change(value)) is not None:
            yield wrong
        for field in fields(value):
            yield from (
                replace(value, **{field.name: w}) for w in corruptions(getattr(value, field.name), change)
            )


def swapped(value, old, new):
    """A step with one of its equations replaced."""
    if value is old:
        return new
    if isinstance(value, tuple):
        return tuple(swapped(part, old, new) for part in value)
    if isinstance(value, Cite):
        return Cite(swapped(value.equation, old, new))
    if isinstance(value, Sketch):
        return replace(value, claims=swapped(value.claims, old, new))
    if isinstance(value, Record):
        return replace(value, **{f.name: swapped(getattr(value, f.name), old, new) for f in fields(value)})
    return value


def equations_of(step):
    for item in contents(step):
        yield from item.claims if isinstance(item, Sketch) else [item] if isinstance(item, Equation) else []


def all_zeros(equation, judge):
    """Such as C4 - C6 = 0 where both are zero: no change of sign or coefficient makes that false."""
    terms = [term for side in equation.sides for term in (side.terms if isinstance(side, Sum) else [side])]
    return judge.holds(Equation((Number("0"), *terms), equation.span))


def kinds_with_equations():
    def holds_equations(kind):
        return any(
            name in str(field.type)
            for field in fields(kind)
            for name in ("Equation", "Result", "Balance", "Application", "Move")
        )

    return {kind for kind in Step.__subclasses__() if holds_equations(kind)}


def test_these_beams_reach_every_kind_of_step_and_pass():
    seen = {type(step) for work, _ in derivations() for _, step in work.steps}
    assert {kind.__name__ for kind in kinds_with_equations() - seen} == set()
    assert [
        fault for work, judge in derivations() for _, step in work.steps for fault in judge.faults_in(step)
    ] == []


@pytest.mark.parametrize("change", [coefficient, sign, exponent, bracket])
def test_every_corruption_of_every_kind_of_step_is_caught(change):
    tried, missed = Counter(), []
    for work, judge in derivations():
        steps = [step for _, step in work.steps]
        for step, following in zip(steps, [*steps[1:], steps[0]], strict=True):
            for equation in equations_of(step) if tried[step.kind] < 150 else ():
                for wrong in () if all_zeros(equation, judge) else corruptions(equation, change):
                    tried[step.kind] += 1
                    # A point load in q(x) shows only when the next step integrates it.
                    affected = [step, following] if step.kind == "load_function" else [step]
                    if not any(any(judge.faults_in(swapped(one, equation, wrong))) for one in affected):
                        missed.append(f"{step.kind}: {equation_latex(wrong)}")
    assert missed == []
    assert {"cut", "bracket_moment", "integration", "elastic_curve"} <= tried.keys()


def test_a_wrong_answer_is_caught():
    for work, judge in derivations():
        for _, answer in work.answers:
            assert judge.confirms(answer)
            if answer.value:
                assert not judge.confirms(replace(answer, value=answer.value * Fraction(1000001, 1000000)))
            for piece in answer.pieces:
                assert not judge.confirms(
                    replace(answer, pieces=(replace(piece, deflection=piece.deflection * 2),))
                )


def test_a_local_peak_is_not_taken_for_the_largest():
    work, judge = derivations()[0]
    answers = {answer.what: answer for _, answer in work.answers}
    assert not judge.confirms(replace(answers["deflection"], what="max_deflection"))


def test_a_fault_stops_the_build(monkeypatch):
    problem = problem_from(BEAMS[0])
    other = problem_from(BEAMS[0].replace("23 kN", "24 kN")).beam
    analyse = checker.analyse
    monkeypatch.setattr(checker, "analyse", lambda _, sample: analyse(other, sample))
    with pytest.raises(CheckFailure, match="does not hold"):
        solve.derive(problem)
