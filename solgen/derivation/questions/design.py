"""A design question: the value of a symbol at which a quantity reaches its limit."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Literal

from solgen.algebra.exact import Exact, symbols_in
from solgen.algebra.sampling import as_number, number_at, substitute
from solgen.algebra.units import DEGREE, INERTIA, LENGTH, STRESS, Dimension, Unit
from solgen.derivation.answers import Answer, design_questions
from solgen.derivation.curves import BENDING, Curves
from solgen.derivation.decimals import decimal_quantity, decimal_value
from solgen.derivation.numeric.search import Search
from solgen.derivation.questions.isolation import Isolation, isolations
from solgen.derivation.questions.measures import answer_measure, field_of, measure
from solgen.derivation.questions.peaks import largest
from solgen.derivation.questions.trials import curves_at, measure_at, restated
from solgen.derivation.rigidity import reference_rigidity
from solgen.derivation.script import DIMENSIONS
from solgen.derivation.steps.base import Result
from solgen.derivation.steps.design import Design, DesignByTrial, GoverningLimit
from solgen.derivation.work import Work
from solgen.errors import Refusal, Undecided
from solgen.maths.equation import Equation, equate
from solgen.maths.latex import symbol_latex
from solgen.maths.nodes import Group, Name, Node, Power, Quotient, Symbol, multiply, power, put_in, with_unit
from solgen.mechanics.beam import Thermal
from solgen.problem.resolved import Question, Target
from solgen.problem.units import named

_Bound = Literal["least", "greatest"] | None
_DIGITS = 22
_NUDGE = Fraction(1, 10**7)


@dataclass(frozen=True)
class _Unknown:
    """The question, with what its page needs again and again."""

    work: Work
    question: Question
    target: Target
    name: str
    dimension: Dimension
    measure_at: Callable[[Fraction], Exact]  # the limited quantity, at a trial value

    @property
    def unit(self) -> Unit:
        """The one that a student is asked for: mm for a depth, but m for a span."""
        units, beam = self.work.problem.units, self.work.beam
        if units and self.dimension == STRESS:
            return named("GPa") if str(units.stress) == "MPa" else units.stress
        small = symbols_in(*(s.settlement for s in beam.supports))
        small |= symbols_in(*(load.depth for load in beam.loads if isinstance(load, Thermal)))
        small |= {name for s in beam.stiffness if s.section for name in s.section.inertia.symbols}
        is_size = self.dimension == LENGTH and self.name in small - symbols_in(*beam.key_points)
        if is_size or self.dimension == INERTIA:
            return units.deflection**self.dimension.length
        return units.working(self.dimension)

    @property
    def limit_dimension(self) -> Dimension:
        quantity = field_of(self.target.quantity)
        return DIMENSIONS[quantity] if quantity else STRESS


def _unknown(work: Work, question: Question, at_trial: Callable[[Fraction], Exact]) -> _Unknown:
    assert question.target is not None and question.dimension is not None
    return _Unknown(work, question, question.target, question.name, question.dimension, at_trial)


def answer_design(curves: Curves, question: Question) -> None:
    limited = measured_by(question)
    unknown = _unknown(curves.work, question, partial(measure_at, curves, limited, question.name))
    try:
        value, inexact = measure(curves, limited)
    except Undecided as undecided:
        if undecided.cure or unknown.name not in undecided.cause.split(" and "):
            raise
        _by_trial(unknown, curves)
        return
    answer_measure(curves, limited)
    _by_algebra(unknown, value, inexact)


def measured_by(question: Question) -> Question:
    """What a design question sets a limit on. Any other question is its own."""
    return question.target.quantity if question.target else question


def answer_designs(work: Work, questions: list[Question]) -> list[Question]:
    """Those whose limited quantity the present method has found as a formula. Returns all the others."""
    left = []
    for question in questions:
        try:
            if not (question.target and _answered_from_formula(work, question)):
                left.append(question)
        except Undecided:
            left.append(question)
        except Refusal as refusal:
            raise refusal.at(question.place) from None
    return left


def _answered_from_formula(work: Work, question: Question) -> bool:
    limited = measured_by(question)
    found = [
        (answer.value, answer.inexact)
        for method, answer in work.answers
        if (method, answer.what) == (work.method, limited.what)
        and limited.at in (None, answer.at)
        and answer.value is not None
    ]
    found = [one for one in found if one[0]] or found[:1]
    if found:
        value, inexact = found[largest(work, [value for value, _ in found])[0]]
        unknown = _unknown(work, question, lambda trial: substitute(value, {question.name: trial}))
        _by_algebra(unknown, value, inexact)
    return bool(found)


def _in_words(target: Target) -> str:
    return target.quantity.what.replace("max_", "largest ")


def _no_value(unknown: _Unknown) -> Refusal:
    target = unknown.target
    signs = "" if target.absolute else " The result is signed, and positive upward: abs(...) gives its size."
    return Refusal(
        f"No positive value of {unknown.name} makes the {_in_words(target)} equal to {target.limit_text}.",
        f"Check the limit and the directions of the loads.{signs}",
    )


def _by_algebra(unknown: _Unknown, value: Exact, inexact: bool) -> None:
    work, script, target, name = unknown.work, unknown.work.script, unknown.target, unknown.name
    if name not in symbols_in(value - target.limit):
        raise Refusal(
            f"The {_in_words(target)} does not depend on {name}, so it cannot settle it.",
            "Solve for another symbol, or set another result.",
        )
    rigidity = reference_rigidity(work).value
    cleared = not target.limit and field_of(target.quantity) in BENDING and name not in symbols_in(rigidity)
    value = value * rigidity if cleared else value
    sign = work.domain.sign(value) if target.absolute and target.limit else 1
    sizes = [value * sign] if sign else [value, -value]
    found = isolations(work.domain, name, sizes, target.limit, inexact)
    if found is None:
        solved: Exact = _numerically(unknown)
        size = max(sizes, key=lambda size: work.domain.approximate(substitute(size, {name: solved})))
        letter, inexact = _letter(unknown, solved, True), True
        lines = [equate(letter, *_solved_forms(unknown, solved))]
        check: Equation | None = _condition(unknown, size, Group(script.value(solved)))
    elif found:
        first = min(found, key=lambda one: work.domain.approximate(one.value))
        solved, size, inexact, check = first.value, first.size, first.inexact, None
        letter = _letter(unknown, solved, inexact)
        lines = _isolating(unknown, letter, first)
    else:
        raise _no_value(unknown)
    condition = _condition(unknown, size, letter)
    sample = work.domain.typical
    beyond = {**sample, name: number_at(solved, sample) * (1 + _NUDGE)}
    bound = _bound(target, number_at(size - target.limit, beyond) > 0)
    result = _give(unknown, letter, solved, inexact)
    work.record(
        Design(
            Symbol(name), target, _limit_line(unknown), condition, tuple(lines), check, result, bound, cleared
        )
    )
    _compare_limits(unknown)


def _compare_limits(unknown: _Unknown) -> None:
    """After the last of several limits on one symbol, if all of them bound it from the same side."""
    work, name = unknown.work, unknown.name
    steps = [
        s for m, s in work.steps if m == work.method and isinstance(s, Design) and s.symbol == Symbol(name)
    ]
    letters = (step.result.equation.left for step in steps)
    values = [as_number(work.known[letter]) for letter in letters if isinstance(letter, Name)]
    asked = sum(question.name == name for question in design_questions(work.problem).values())
    numbers, bound = [value for value in values if value], steps[0].bound
    if bound and len(numbers) == len(steps) == asked > 1 and all(step.bound == bound for step in steps):
        governing = steps[numbers.index(max(numbers) if bound == "least" else min(numbers))]
        work.record(GoverningLimit(governing.target, governing.result.equation, bound, asked))


def _solved_forms(unknown: _Unknown, solved: Exact) -> list[Node]:
    """In the working units, and then in those of the answer."""
    script = unknown.work.script
    forms = [decimal_quantity(script, solved, unknown.dimension)]
    if not symbols_in(solved):
        scaled = solved / unknown.work.problem.units.scale(unknown.unit)
        forms.append(with_unit(decimal_value(script, scaled), unknown.unit))
    return forms


def _condition(unknown: _Unknown, size: Exact, letter: Node) -> Equation:
    sides = (decimal_value(unknown.work.script, side) for side in (size, unknown.target.limit))
    return Equation(tuple(put_in(side, unknown.name, letter) for side in sides))


def _isolating(unknown: _Unknown, letter: Name, found: Isolation) -> list[Equation]:
    """From `coefficient * letter^power = rest` to the letter."""
    script = unknown.work.script
    raised, ratio = power(letter, found.power), found.rest / found.coefficient
    coefficient, rest = decimal_value(script, found.coefficient), decimal_value(script, found.rest)
    lines, working = [], []
    if found.coefficient != 1 and found.collected:
        lines.append(Equation((multiply(coefficient, raised), rest)))
    if found.coefficient != 1 and not symbols_in(found.coefficient, found.rest):
        working = [Quotient(rest, coefficient)]
    if found.power == 1:
        return [*lines, equate(letter, *working, *_solved_forms(unknown, found.value))]
    lines.append(equate(raised, *working, decimal_quantity(script, ratio, unknown.dimension**found.power)))
    extracted = [] if symbols_in(ratio) else [Power(decimal_value(script, ratio), Fraction(1, found.power))]
    return [*lines, equate(letter, *extracted, *_solved_forms(unknown, found.value))]


def _numerically(unknown: _Unknown) -> Fraction:
    """The float search, and then the secant method on the exact equations."""
    work, name, target = unknown.work, unknown.name, unknown.target
    rough = Search(work.beam, name, target, work.domain.typical).smallest()
    others = [other for other in work.domain.names if other != name]
    again = Search(work.beam, name, target, work.domain.generic).nearest(rough) if rough and others else rough
    if others and (rough is None or again is None or abs(again / rough - 1) > 1e-6):
        raise Refusal(
            f"{name} has no short formula, and cannot be found numerically while there are other symbols.",
            f"Give {' and '.join(others)} {'a value' if len(others) == 1 else 'values'}.",
        )
    if rough is None:
        raise _no_value(unknown)
    figure = Fraction(10) ** (math.floor(math.log10(rough)) - _DIGITS)
    best = Fraction(f"{rough:.8e}")
    other = best * (1 + _NUDGE)
    at_other = _excess(unknown, other)
    for _ in range(3):
        at_best = _excess(unknown, best)
        if at_best != at_other:
            better = best - at_best * (best - other) / (at_best - at_other)
            best, other, at_other = round(better / figure) * figure, best, at_best
    return best


def _excess(unknown: _Unknown, trial: Fraction) -> Fraction:
    target, sample = unknown.target, {**unknown.work.domain.typical, unknown.name: trial}
    value = number_at(unknown.measure_at(trial), sample)
    return (abs(value) if target.absolute else value) - number_at(target.limit, sample)


def _by_trial(unknown: _Unknown, curves: Curves) -> None:
    """The place of the largest value moves with the unknown, so there is no one formula to solve."""
    work, name, target = unknown.work, unknown.name, unknown.target
    solved = _numerically(unknown)
    trial = curves_at(curves, name, solved)
    tried = trial.work.named(symbol_latex(name), solved, unknown.dimension)
    stated = equate(tried, work.script.quantity(solved, unknown.dimension))
    stretches, equations = restated(curves, trial, target.quantity)
    trial.work.record(DesignByTrial(Symbol(name), target, _limit_line(unknown), stated, stretches, equations))
    answer_measure(trial, target.quantity)
    work.adopt(trial.work)
    bound = _bound(target, _excess(unknown, solved * (1 + _NUDGE)) > 0)
    result = _give(unknown, _letter(unknown, solved, True), solved, True)
    work.record(Design(Symbol(name), target, None, None, (), None, result, bound))
    _compare_limits(unknown)


def _bound(target: Target, rising: bool) -> _Bound:
    """Only a limit on a size has a safe side."""
    return ("greatest" if rising else "least") if target.absolute and target.limit else None


def _letter(unknown: _Unknown, solved: Exact, inexact: bool) -> Name:
    """The symbol in the lines that hold only at its solved value."""
    return unknown.work.named(symbol_latex(unknown.name), solved, unknown.dimension, inexact)


def stated_limit(work: Work, target: Target) -> Node:
    """As the sheet gives it: L/360 with the length put in, or a value in the unit of such answers."""
    script, quantity = work.script, field_of(target.quantity)
    if target.span_ratio:
        return Quotient(
            script.quantity(target.limit * target.span_ratio, LENGTH), script.value(target.span_ratio)
        )
    dimension, number = DIMENSIONS[quantity] if quantity else STRESS, as_number(target.limit)
    if number is None:
        return script.quantity(target.limit, dimension)
    in_degrees = quantity == "slope" and any(mark in target.limit_text for mark in ("deg", "°"))
    unit = DEGREE if in_degrees else script.asked_unit(quantity, dimension)
    return with_unit(script.value(number / work.problem.units.scale(unit)), unit)


def _limit_line(unknown: _Unknown) -> Equation | None:
    """The limit brought into the working units, unless it is in them already."""
    target, dimension = unknown.target, unknown.limit_dimension
    stated = stated_limit(unknown.work, target)
    working = decimal_quantity(unknown.work.script, target.limit, dimension)
    return None if symbols_in(target.limit) or stated == working else Equation((stated, working))


def _give(unknown: _Unknown, letter: Name, solved: Exact, inexact: bool) -> Result:
    work, name, unit = unknown.work, unknown.name, unknown.unit
    keys = {question: key for key, question in design_questions(work.problem).items()}
    key = keys[unknown.question]
    words = f"the value of {name} set by the {_in_words(unknown.target)}"
    work.give(
        Answer("solve_for", key, letter, words, solved, unknown.dimension, unit, inexact=inexact, name=name)
    )
    return Result(Equation((letter, work.script.answer(solved, unknown.dimension, unit))))
