"""The largest deflection, slope, moment or shear: where it can be, the roots, and the comparison."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from solgen.algebra.exact import ZERO, Exact, symbols_in
from solgen.algebra.function import Function
from solgen.algebra.roots import Root, may_vanish
from solgen.algebra.sampling import as_number
from solgen.algebra.units import LENGTH
from solgen.derivation.answers import Answer
from solgen.derivation.curves import BENDING, DERIVATIVE_OF, Curves
from solgen.derivation.questions.points import IN_WORDS, final_result
from solgen.derivation.questions.zeros import record_roots
from solgen.derivation.rigidity import show_rigidity
from solgen.derivation.script import DIMENSIONS
from solgen.derivation.steps.results import Candidate, Crossing, KeyValue, Peak, PeakSearch, SymmetricPeak
from solgen.derivation.work import Work
from solgen.errors import Undecided
from solgen.maths.equation import Equation
from solgen.maths.nodes import Call, Field, FieldName, Side, divide
from solgen.maths.numbers import rounded_number

_KEYS = {"deflection": "v_max", "slope": "theta_max", "moment": "M_max", "shear": "V_max"}
_Span = tuple[Exact, Exact]


@dataclass(frozen=True)
class Contender:
    """A place where the quantity may be largest, and its value there with the page's sign."""

    at: Root
    side: Side
    reason: Literal["stationary", "end", "hinge", "key"]
    value: Exact
    jumps: bool = False


def search_spans(curves: Curves) -> list[_Span]:
    """The intervals between key points; on a symmetric beam, those of its left half."""
    work, middle = curves.work, curves.work.beam.length / 2
    if not work.symmetric:
        return curves.intervals
    return [
        (a, b if work.domain.compare(b, middle) < 0 else middle)
        for a, b in curves.intervals
        if work.domain.compare(a, middle) < 0
    ]


def turning_points(curves: Curves, quantity: FieldName, start: Exact, end: Exact) -> list[Contender]:
    """Strictly inside one interval."""
    gradient = curves.function_at(DERIVATIVE_OF[quantity], start, "right")
    if not gradient or not may_vanish(gradient, start, end):
        return []
    function = curves.function_at(quantity, start, "right")
    rigidity = curves.rigidity(curves.piece_at(start, "right"), quantity).value
    roots = curves.zeros(DERIVATIVE_OF[quantity], start, end).inside
    return [Contender(root, "left", "stationary", root.put_into(function) / rigidity) for root in roots]


def contenders(curves: Curves, quantity: FieldName, spans: list[_Span]) -> list[Contender]:
    """From left to right, without those at which the quantity is zero."""
    found = _at_key_point(curves, quantity, spans[0][0], last=False)
    for start, end in spans:
        found += turning_points(curves, quantity, start, end)
        found += _at_key_point(curves, quantity, end, last=end == spans[-1][1])
    nonzero = [one for one in found if curves.work.domain.sign(one.value) != 0]
    return nonzero or [Contender(Root(spans[0][0]), "right", "end", ZERO)]


def _at_key_point(curves: Curves, quantity: FieldName, x: Exact, last: bool) -> list[Contender]:
    work, sides = curves.work, curves.sides_at(quantity, x)
    reason: Literal["stationary", "end", "hinge", "key"] = "key"
    if not x or x == work.beam.length:
        reason = "end"
    elif len(sides) == 1:
        before, after = (
            work.domain.sign(curves.value(DERIVATIVE_OF[quantity], x, side)) for side in ("left", "right")
        )
        smooth = quantity == "deflection" and x not in work.beam.hinges
        if (before == after and before and not last) or (smooth and before != 0):
            return []
        reason = "stationary" if before == after == 0 else "hinge" if quantity == "deflection" else "key"
    return [
        Contender(Root(x), side, reason, curves.value(quantity, x, side), len(sides) > 1)
        for side in sides[: 1 if last else 2]
    ]


def largest(work: Work, values: list[Exact]) -> tuple[int, bool]:
    """The index of the value of largest size, and whether another is as large."""

    def compare(a: Exact, b: Exact) -> int | None:
        first, second = as_number(a), as_number(b)
        if first is None or second is None:
            ratio = as_number(a / b)
            if ratio is None:
                return work.domain.sign((a - b) * (a + b))
            first, second = ratio, Fraction(1)
        gap = abs(first) - abs(second)
        return 0 if abs(gap) * 10**20 <= abs(first) else 1 if gap > 0 else -1

    best = 0
    for index in range(1, len(values)):
        if compare(values[index], values[best]) == 1:
            best = index
    sizes = [abs(work.domain.approximate(value)) for value in values]
    best = (
        next(i for i, size in enumerate(sizes) if size >= max(sizes) * (1 - 1e-9))
        if symbols_in(*values)
        else best
    )
    orders = [(value, compare(values[best], value)) for index, value in enumerate(values) if index != best]
    if rivals := [value / values[best] for value, order in orders if order in (None, -1)]:
        raise Undecided(" and ".join(sorted(symbols_in(*rivals))))
    return best, any(order == 0 for _, order in orders)


def give_peak(work: Work, quantity: FieldName, winner: Contender) -> Field:
    """Enter the answer, and return its label."""
    script, dimension, sign = work.script, DIMENSIONS[quantity], work.script.sign_of(quantity)
    label = Field(
        script.subscripted(script.letters[quantity], r"\max"),
        quantity,
        winner.at.value,
        winner.side,
        sign=sign,
    )
    work.give(
        Answer(
            f"max_{quantity}",
            _KEYS[quantity],
            label,
            f"the largest {IN_WORDS[quantity]}",
            winner.value * sign,
            dimension,
            script.asked_unit(quantity, dimension),
            winner.at.closed or winner.at.value,
            inexact=winner.at.inexact,
            inexact_at=winner.at.inexact and not winner.at.closed,
            page_sign=sign,
        )
    )
    return label


def find_peak(
    curves: Curves, quantity: FieldName, spans: list[_Span]
) -> tuple[Contender, tuple[Candidate, ...], bool]:
    """Record the search. Returns the winner, the working for each contender, and whether there is a tie.

    Raises Undecided, before anything is recorded, where the ratios of symbols decide.
    """
    work, found = curves.work, contenders(curves, quantity, spans)
    best, tied = largest(work, [one.value for one in found])
    _record_search(curves, quantity, spans, found)
    candidates = []
    for one in found:
        label = work.script.at(quantity, one.at.value, one.side, one.jumps)
        rigidity = curves.rigidity(curves.piece_at(one.at.value, one.side), quantity)
        divided = not work.beam.is_prismatic or (rigidity.named and one is found[best])
        evaluation, _ = curves.evaluation(quantity, one.at, one.side, label if divided else None, one.jumps)
        point = work.script.point(one.at.value) if work.beam.name_at(one.at.value) else None
        candidates.append(Candidate(one.reason, point, one.side if one.jumps else None, evaluation))
    return found[best], tuple(candidates), tied


def answer_peak(curves: Curves, quantity: FieldName) -> Contender:
    winner, candidates, tied = find_peak(curves, quantity, search_spans(curves))
    record_peak(curves.work, quantity, winner, candidates, tied)
    return winner


def record_peak(
    work: Work, quantity: FieldName, winner: Contender, candidates: tuple[Candidate, ...], tied: bool
) -> None:
    """Enter the answer and box it, after the working for any `candidates`."""
    label = give_peak(work, quantity, winner)
    where = work.position(winner.at.value, winner.at.inexact, final=True)
    result = final_result(work, label, quantity, winner.value, where)
    mirrored = work.symmetric and winner.at.value * 2 != work.beam.length and bool(winner.value)
    ratio = as_number(work.beam.length / winner.value) if quantity == "deflection" and winner.value else None
    span_ratio = None
    if ratio is not None:
        digits = max(3, len(str(int(abs(ratio))))) if abs(ratio) < 10**6 else 3
        span_ratio = Equation(
            (
                divide(work.script.quantity(work.beam.length, LENGTH), Call("abs", label)),
                rounded_number(abs(ratio), digits),
            )
        )
    work.record(
        Peak(quantity, candidates, result, tied, mirrored, span_ratio, ratio is None or abs(ratio) >= 50)
    )


def _record_search(curves: Curves, quantity: FieldName, spans: list[_Span], found: list[Contender]) -> None:
    work, script, beam, gradient = curves.work, curves.work.script, curves.work.beam, DERIVATIVE_OF[quantity]
    level = [span for span in spans if not curves.function_at(gradient, span[0], "right")]
    holding = [span for span in spans if turning_points(curves, quantity, *span)]
    evident = quantity == "shear" and not holding  # the figure shows that the load keeps its sign
    sources = tuple(
        dict.fromkeys(curves.cite(curves.piece_at(a, "right"), gradient) for a, _ in spans if not evident)
    )
    middle = spans[-1][1]
    by_symmetry = (
        work.symmetric
        and quantity == "deflection"
        and middle not in beam.hinges
        and any(one.at.value == middle for one in found)
    )
    places = [spans[0][0], *(end for _, end in spans)]
    gradients = []
    for x in places if len(spans) > 1 and not evident and not (by_symmetry and not holding) else ():
        sides = curves.sides_at(gradient, x)
        for side in sides[: 1 if x == middle else 2]:
            piece = curves.piece_at(x, side)
            field = script.at(gradient, x, side, len(sides) > 1)
            if gradient == "load":
                field = Field(
                    script.letters["shear"] + "'",
                    "load",
                    x,
                    side,
                    field.argument,
                    script.shear_sign,
                    field.marked,
                )
            elif gradient == "curvature":
                field = Field(
                    script.letters["deflection"] + "''", gradient, x, side, field.argument, 1, field.marked
                )
            left = script.scaled(curves.rigidity(piece, gradient).node, field)
            value = script.result(curves.function_at(gradient, x, side)(x))
            gradients.append(
                KeyValue(script.point(x), side if len(sides) > 1 else None, Equation((left, value)))
            )

    def changes_sign(start: Exact, end: Exact) -> bool:
        function: Function = curves.function_at(gradient, start, "right")
        return work.domain.sign(function(start) * function(end)) == -1

    moving = [
        x
        for x in (ZERO, beam.length)
        if x in places and not ((s := beam.support_at(x)) and s.holds_deflection and not s.settlement)
    ]
    work.record(
        PeakSearch(
            quantity,
            sources,
            tuple(gradients),
            tuple(Crossing(script.stretch(*span), changes_sign(*span)) for span in holding),
            tuple(
                script.point(one.at.value)
                for one in found
                if one.reason == "stationary"
                and one.at.value in places
                and not (by_symmetry and one.at.value == middle)
            ),
            tuple(script.stretch(*span) for span in level),
            tuple(map(script.point, moving)),
            any(map(beam.support_at, moving)),
            tuple(script.point(hinge) for hinge in beam.hinges if hinge in places),
            work.symmetric,
            by_symmetry,
        )
    )
    if by_symmetry:
        check, _ = curves.evaluation("slope", Root(middle), "left", None)
        work.record(
            SymmetricPeak(
                script.point(middle) if beam.name_at(middle) else None, work.position(middle), check
            )
        )
    lone = (
        len(spans) == 1
        and not level
        and not work.symmetric
        and curves.function_at(gradient, spans[0][0], "right").degree > 0
    )
    for span in holding or (spans if lone and quantity == "deflection" else ()):
        record_roots(curves, gradient, *span)
    if quantity in BENDING:
        show_rigidity(work)
