"""Answers slopes and deflections, at points and at their largest, from areas of the M/EI diagram."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from itertools import pairwise

from solgen.algebra.exact import Exact
from solgen.algebra.function import Function
from solgen.algebra.roots import Root
from solgen.algebra.sampling import as_number
from solgen.algebra.units import LENGTH, PURE
from solgen.derivation.curves import Curves, Piece
from solgen.derivation.decimals import decimal_value
from solgen.derivation.displacements import in_units
from solgen.derivation.drawing.diagrams import trace
from solgen.derivation.equilibrium import find_reactions
from solgen.derivation.methods.area_diagram import Diagram
from solgen.derivation.methods.area_parts import Part, Strip
from solgen.derivation.methods.area_working import distance_from, worked
from solgen.derivation.questions.design import answer_designs, measured_by
from solgen.derivation.questions.peaks import Contender, contenders, largest, record_peak, search_spans
from solgen.derivation.questions.points import give_point_value
from solgen.derivation.questions.zeros import root_equation, root_name
from solgen.derivation.series import Series
from solgen.derivation.steps.areas import (
    AreaCandidate,
    AreaReading,
    AreaSearch,
    AreaValue,
    AreaWinner,
    InnerCandidate,
)
from solgen.derivation.work import Work
from solgen.errors import Undecided
from solgen.maths.equation import Equation, equate
from solgen.maths.nodes import NOUGHT, FieldName, Group, Name, Node, Ratio, Side, add, divide, multiply, power
from solgen.problem.resolved import Question

QUANTITIES: dict[str, FieldName] = {
    "deflection": "deflection",
    "slope": "slope",
    "max_deflection": "deflection",
    "max_slope": "slope",
}
Search = tuple[list[Contender], int, bool]  # the contenders, which is largest, and whether it is tied


class AreaMethod(ABC):
    """A way to reach the slope and the deflection at any cut of the diagram."""

    conjugate: bool

    def __init__(self, diagram: Diagram, questions: list[Question]) -> None:
        self.diagram, self.questions = diagram, questions
        self.work, self.script = diagram.work, diagram.script
        self._shown: set[Node] = set()

    @abstractmethod
    def set_up(self) -> None:
        """Record what comes before any answer."""

    @abstractmethod
    def scaled(self, quantity: FieldName, x: Exact, side: Side) -> Exact: ...

    @abstractmethod
    def symbol(self, quantity: FieldName, x: Exact, side: Side) -> Node:
        """What the method calls the quantity."""

    @abstractmethod
    def work_out(self, quantity: FieldName, x: Exact, side: Side, drawn: bool) -> AreaReading: ...

    def line(self, quantity: FieldName, x: Exact, side: Side, *forms: Node) -> Equation:
        """The line that ends in the scaled value, which later lines may then quote."""
        symbol = self.symbol(quantity, x, side)
        self._shown.add(symbol)
        total = self.diagram.amount(quantity, self.scaled(quantity, x, side))
        return worked(self.diagram.times_rigidity(symbol), forms, total)

    def is_known(self, quantity: FieldName, x: Exact, side: Side) -> bool:
        return (quantity, x) in self.diagram.held or self.symbol(quantity, x, side) in self._shown

    def jump_side(self, quantity: FieldName, x: Exact, side: Side) -> Side | None:
        return side if quantity == "slope" and x in self.work.beam.hinges else None

    def reading(self, quantity: FieldName, x: Exact, side: Side, drawn: bool = False) -> AreaReading:
        if not self.is_known(quantity, x, side):
            return self.work_out(quantity, x, side, drawn)
        point, lines = self.script.point(x), (self.line(quantity, x, side),)
        jump, held = self.jump_side(quantity, x, side), self.diagram.held.get((quantity, x)) == 0
        return AreaReading(quantity, point, jump, True, point, False, lines, held=held)

    @cached_property
    def curves(self) -> Curves:
        """The areas cut short at any x. They guide the search for peaks, and are not printed."""
        work, diagram, pieces = self.work, self.diagram, []
        for start, end in pairwise(work.domain.ordered([*work.beam.key_points, *diagram.cuts])):
            strip, parts = _parts_at(diagram, (start + end) / 2)
            turn, height = (self.scaled(q, strip.near_end, strip.inward) for q in ("slope", "deflection"))
            slope, deflection = Function.constant(turn), Function.of([height - turn * strip.near_end, turn])
            for part in parts:
                slope += part.area_up_to * strip.facing
                deflection += part.area_up_to * part.arm_up_to
            series: dict[FieldName, Series] = {"slope": Series.of(slope), "deflection": Series.of(deflection)}
            pieces.append(Piece(start, end, diagram.rigidity, series))
        return Curves(work, pieces)

    def search(self, quantity: FieldName) -> Search | None:
        """None where the ratios of symbols decide."""
        with suppress(Undecided):
            found = contenders(self.curves, quantity, search_spans(self.curves))
            return found, *largest(self.work, [one.value for one in found])
        return None


def answer_by_areas(
    work: Work, questions: list[Question], kind: Callable[[Diagram, list[Question]], AreaMethod]
) -> list[Question]:
    """Returns the questions that are left to integration."""
    if any(question.what == "reactions" for question in questions):
        find_reactions(work)
    own = [one for one in dict.fromkeys(map(measured_by, questions)) if one.what in QUANTITIES]
    if own and not work.script.numeric and all(question.at is None for question in own):
        # Symbols may hide where every peak is. Try first, so as not to print working that leads nowhere.
        trial = kind(Diagram(Work(work.problem, work.notation, work.habits), own), own)
        trial.set_up()
        own = [question for question in own if trial.search(QUANTITIES[question.what])]
    if own:
        method = kind(Diagram(work, own), own)
        method.set_up()
        own = [question for question in own if _answered(method, question)]
    return answer_designs(work, [one for one in questions if one not in own and one.what != "reactions"])


def _answered(method: AreaMethod, question: Question) -> bool:
    quantity = QUANTITIES[question.what]
    if question.at is not None:
        _answer_point(method, quantity, question.at)
        return True
    if found := method.search(quantity):
        _answer_peak(method, quantity, found)
    return found is not None


def _sides(method: AreaMethod, quantity: FieldName, x: Exact) -> list[Side]:
    if method.jump_side(quantity, x, "left"):
        jump = method.scaled(quantity, x, "left") - method.scaled(quantity, x, "right")
        return ["left"] if method.work.domain.sign(jump) == 0 else ["left", "right"]
    return ["left" if x else "right"]


def _conversion(method: AreaMethod, label: Node, quantity: FieldName, scaled: Exact) -> Equation | None:
    rigidity = method.diagram.rigidity
    return in_units(method.work, label, quantity, scaled) if rigidity.named and scaled else None


def _answer_point(method: AreaMethod, quantity: FieldName, x: Exact) -> None:
    work, sides = method.work, _sides(method, quantity, x)
    for side in sides:
        reading, scaled = method.reading(quantity, x, side, drawn=True), method.scaled(quantity, x, side)
        value = scaled / method.diagram.rigidity.value
        result = give_point_value(work, quantity, x, side if len(sides) > 1 else None, value)
        converted = _conversion(method, result.equation.left, quantity, scaled)
        work.record(AreaValue(method.conjugate, reading, converted, result))


def _parts_at(diagram: Diagram, x: Exact) -> tuple[Strip, list[Part]]:
    """The strip that a place lies within, and those of its parts that have started by then."""
    approximate = diagram.work.domain.approximate
    strip = next(strip for strip in diagram.strips if approximate(strip.end) > approximate(x))
    return strip, [p for p in strip.parts if (approximate(x) - approximate(p.origin)) * strip.facing > 0]


def _answer_peak(method: AreaMethod, quantity: FieldName, outcome: Search) -> None:
    work, diagram, (found, best, tied) = method.work, method.diagram, outcome
    _record_search(method, quantity, found)
    for one in found:
        if one.at.value in diagram.cuts:
            work.record(
                AreaCandidate(method.conjugate, method.reading(quantity, one.at.value, one.side, True))
            )
        else:
            work.record(_inner_candidate(method, quantity, one))
    winner = found[best]
    label = diagram.field(quantity, _printable(winner.at), winner.side)
    work.record(
        AreaWinner(
            quantity,
            len(found) - 1,
            _conversion(method, label, quantity, winner.value * diagram.rigidity.value),
        )
    )
    record_peak(work, quantity, winner, (), tied)


def _record_search(method: AreaMethod, quantity: FieldName, found: list[Contender]) -> None:
    work, script, diagram = method.work, method.script, method.diagram
    cuts = diagram.cuts[: diagram.cuts.index(diagram.middle) + 1] if diagram.middle else diagram.cuts
    curvatures = [value for _, value in trace(method.curves, "curvature")]
    noise = 1e-9 * max(map(abs, curvatures))
    one_sign = not work.beam.hinges and (min(curvatures) >= -noise or max(curvatures) <= noise)
    level = [one.at.value for one in found if one.reason == "stationary"]
    evident = one_sign and (
        diagram.middle or any(key[0] == "slope" and not v for key, v in diagram.held.items())
    )
    slopes = [
        method.reading("slope", x, side)
        for x in (() if quantity == "slope" or evident else cuts)
        for side in _sides(method, "slope", x)[: 1 if x == cuts[-1] else 2]
    ]
    strips = {x: None if x in cuts else _parts_at(diagram, x)[0] for x in level}
    places = (script.stretch(s.start, s.end).name if s else script.point(x) for x, s in strips.items())
    hidden = (
        script.stretch(s.start, s.end).name
        for s in strips.values()
        if s
        and work.domain.sign(method.scaled("slope", s.start, "right") * method.scaled("slope", s.end, "left"))
        != -1
    )
    ends = (x for x in (cuts[0], work.beam.length) if x in cuts and diagram.held.get(("deflection", x)) != 0)
    work.record(
        AreaSearch(
            method.conjugate,
            quantity,
            tuple(map(script.point, ends)),
            tuple(script.point(x) for x in work.beam.hinges if x in cuts),
            diagram.middle is not None,
            one_sign,
            tuple(slopes),
            tuple(dict.fromkeys(places)),
            tuple(dict.fromkeys(hidden)),
        )
    )


def _printable(root: Root) -> Exact:
    x = as_number(root.value) if root.surd else root.value
    assert x is not None
    return x


def _share(method: AreaMethod, part: Part, x: Node) -> Node:
    """How much of a part's base lies behind x."""
    reach = distance_from(method.work, part.origin, part.facing, x)
    return Group(divide(reach, decimal_value(method.script, part.base)))


def _level_equations(
    method: AreaMethod, quantity: FieldName, strip: Strip, parts: list[Part], root: Root
) -> tuple[Equation, Equation | None]:
    """The slope, or for the largest slope the moment, set to zero: by parts, and multiplied out."""
    script, x = method.script, root_name(method.work, root)
    if quantity == "slope":
        start, shapes = Function(), [(part.height, part.order, part.moment) for part in parts]
    else:
        start = Function.constant(method.scaled("slope", strip.near_end, strip.inward))
        shapes = [(p.area * p.facing, p.order + 1, p.area_up_to * p.facing) for p in parts]
    terms = [
        script.term(size, *([power(_share(method, part, x), exponent)] if exponent else []))
        for part, (size, exponent, _) in zip(parts, shapes, strict=True)
    ]
    equation = Equation((add(*map(script.value, start.coefficients), *terms), NOUGHT))
    total = sum((function for _, _, function in shapes), start)
    expanded = Equation((script.series(Series(Series.of(total).terms[::-1]), x), NOUGHT))
    return equation, expanded if len(parts) > 1 else None


def _inner_candidate(method: AreaMethod, quantity: FieldName, one: Contender) -> InnerCandidate:
    work, script, diagram, x = method.work, method.script, method.diagram, _printable(one.at)
    strip, parts = _parts_at(diagram, x)
    near, side = strip.near_end, strip.inward
    needed: tuple[FieldName, ...] = ("slope",) if quantity == "slope" else ("slope", "deflection")
    starts = tuple(line for q in needed for line in method.reading(q, near, side).lines)
    equation, expanded = (
        _level_equations(method, quantity, strip, parts, one.at)
        if one.reason == "stationary"
        else (None, None)
    )
    turn = method.scaled("slope", near, side)
    ahead: Exact = (x - near) * strip.facing
    terms: list[tuple[Exact, Exact | None]] = [(turn, None)]
    if quantity == "deflection":
        terms = [(method.scaled(quantity, near, side), None), (turn * strip.facing, ahead)]
    areas, arms = [], []
    for part in parts:
        area = part.area_up_to(x)
        name: Name = work.named(diagram.names[part].latex + "'", area / diagram.rigidity.value, PURE, True)
        kept = (x - part.origin) * part.facing / part.base
        ratio = _share(method, part, script.value(x)) if script.decimal else Group(script.value(kept))
        shrunk = script.term(part.area, power(ratio, part.order + 1))
        areas.append(equate(diagram.times_rigidity(name), shrunk, diagram.amount("slope", area)))
        if quantity == "deflection":
            number, arm = list(diagram.names).index(part) + 1, part.arm_up_to(x)
            reach = distance_from(work, part.origin, part.facing, script.value(x))
            letter = work.named(script.subscripted("d", str(number)), arm, LENGTH, True)
            share = multiply(Ratio(1, part.order + 2), Group(reach))
            arms.append(equate(letter, share, script.quantity(arm, LENGTH)))
        terms.append((area * strip.facing, None) if quantity == "slope" else (area, part.arm_up_to(x)))
    forms = diagram.summed([term for term in terms if term[0]])
    total = diagram.amount(quantity, one.value * diagram.rigidity.value)
    return InnerCandidate(
        method.conjugate,
        quantity,
        script.stretch(strip.start, strip.end),
        script.point(near),
        strip.facing < 0,
        starts,
        equation,
        expanded,
        root_equation(work, one.at),
        one.at.inexact and max(part.order for part in parts) + (quantity != "slope") > 2,
        tuple(dict.fromkeys(part.order for part in parts)),
        tuple(areas),
        tuple(arms),
        (worked(diagram.times_rigidity(method.symbol(quantity, x, one.side)), forms, total),),
    )
