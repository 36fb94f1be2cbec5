"""What superposition and virtual work share: a movement at one point, added up from its shares."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from solgen.algebra.exact import ZERO, Exact, as_number
from solgen.algebra.roots import Root
from solgen.algebra.units import RIGIDITY
from solgen.derivation.curves import conversion
from solgen.derivation.questions.evident import Reason, evident_peak
from solgen.derivation.questions.peaks import Contender, give_peak
from solgen.derivation.questions.points import final_result, give_point_value
from solgen.derivation.rigidity import NO_RIGIDITY, reference_rigidity
from solgen.derivation.script import DIMENSIONS
from solgen.derivation.series import Linear, combined
from solgen.derivation.steps.base import Result
from solgen.derivation.steps.displacements import (
    DisplacementInUnits,
    HeldSpot,
    PeakInSight,
    Spot,
    SpotAnswers,
)
from solgen.derivation.work import Work
from solgen.maths.equation import Equation
from solgen.maths.latex import latex
from solgen.maths.nodes import (
    UNITY,
    Field,
    FieldName,
    Minus,
    Name,
    Node,
    Number,
    Product,
    Quotient,
    Ratio,
    Side,
    Sum,
    add,
    divide,
    multiply,
    negated,
)
from solgen.problem.resolved import Question

_MOVEMENTS: dict[str, FieldName] = {"deflection": "deflection", "slope": "slope"}


@dataclass(frozen=True)
class Place:
    """A slope or a deflection at a position. A slope at a hinge has a `side`."""

    quantity: FieldName
    at: Exact
    side: Side | None = None
    largest: bool = field(default=False, compare=False)

    def spot(self, work: Work) -> Spot:
        point = work.script.point(self.at) if work.beam.name_at(self.at) else None
        return Spot(self.quantity, point, self.side, self.largest)

    def label(self, work: Work) -> Field:
        script = work.script
        if work.beam.name_at(self.at):
            return script.of_point(self.quantity, self.at, self.side, marked=bool(self.side))
        return Field(script.subscripted(script.letters[self.quantity], r"\text{mid}"), self.quantity, self.at)

    def share(self, work: Work, index: int | str) -> Name:
        """Such as (v_C)_2, whose value the caller enters."""
        return work.unknown(f"({latex(self.label(work))})_{{{index}}}", DIMENSIONS[self.quantity])

    def is_held(self, work: Work) -> bool:
        support = work.beam.support_at(self.at)
        if support is None or self.side == "right":
            return False
        return (
            support.holds_slope
            if self.quantity == "slope"
            else support.holds_deflection and not support.settlement
        )


@dataclass(frozen=True)
class Total:
    """A movement: `bending` is EI times the part that is written over EI, and `rest` is the remainder."""

    bending: Linear = field(default_factory=dict)
    rest: Linear = field(default_factory=dict)

    def __add__(self, other: "Total") -> "Total":
        return Total(
            combined((1, self.bending), (1, other.bending)), combined((1, self.rest), (1, other.rest))
        )

    def times(self, factor: Exact) -> "Total":
        return Total(combined((factor, self.bending)), combined((factor, self.rest)))

    def whole(self, work: Work) -> Linear:
        return combined((1 / reference_rigidity(work).value, self.bending), (1, self.rest))

    def written(self, work: Work) -> Node:
        """Such as -400/3EI + 72 R_B/EI - 0.02."""
        rigidity = reference_rigidity(work)
        if not rigidity.named:
            return add(*_fractions(work, self.whole(work), []))
        rest = [work.script.linear(self.rest)] if any(self.rest.values()) else []
        return add(*_fractions(work, self.bending, [rigidity.node]), *rest)


@dataclass(frozen=True)
class Sought:
    """A question that a value at one point answers. With a `reason`, that value is the largest."""

    quantity: FieldName
    at: Exact
    reason: Reason | None = None

    def places(self, work: Work) -> list[Place]:
        if self.quantity == "slope" and self.at in work.beam.hinges:
            return [Place("slope", self.at, "left"), Place("slope", self.at, "right")]
        return [Place(self.quantity, self.at, largest=self.reason is not None)]


def sort_questions(work: Work, questions: list[Question]) -> tuple[list[Sought], list[Question]]:
    """Those that a value at a point answers, and the others but for the reactions."""
    sought, left = [], []
    for question in questions:
        quantity = _MOVEMENTS.get(question.what.removeprefix("max_"))
        if quantity and question.at is not None:
            sought.append(Sought(quantity, question.at))
        elif quantity and (peak := evident_peak(work, quantity)):
            sought.append(Sought(quantity, peak.at, peak.reason))
        elif question.what != "reactions":
            left.append(question)
    return sorted(sought, key=lambda one: one.reason is not None), left


def answer_sought(work: Work, sought: list[Sought], add_up: Callable[[Place], Total]) -> None:
    """`add_up` records the working for one place. Peaks come last, and reuse what has been found."""
    values: dict[Place, Exact] = {}
    for one in sought:
        places = one.places(work)
        if one.reason:
            work.record(PeakInSight(places[0].spot(work), one.reason))
        for place in places:
            if place not in values:
                values[place] = _value(work, place, add_up)
        jumps = work.domain.sign(values[places[0]] - values[places[-1]]) != 0
        results = [
            _give(work, one, place.side if jumps else None, values[place]) for place in places[: 1 + jumps]
        ]
        work.record(SpotAnswers(tuple(results)))


def _value(work: Work, place: Place, add_up: Callable[[Place], Total]) -> Exact:
    if place.is_held(work):
        support = work.beam.support_at(place.at)
        assert support is not None
        work.record(HeldSpot(place.spot(work), support.kind))
        return ZERO
    total, rigidity = add_up(place), reference_rigidity(work)
    script, label, dimension = work.script, place.label(work), DIMENSIONS[place.quantity]
    bending, rest = total.bending.get(None, ZERO), total.rest.get(None, ZERO)
    value = bending / rigidity.value + rest
    if not value or not (rigidity.named or as_number(value) is not None):
        return value
    if rest:
        over = divide(
            script.quantity(bending, dimension * RIGIDITY), script.quantity(rigidity.value, RIGIDITY)
        )
        working = [add(over, script.quantity(rest, dimension))] if bending else []
        line = chain(label, *working, *conversion(work, label, place.quantity, value, NO_RIGIDITY).sides[1:])
    else:
        line = conversion(work, label, place.quantity, bending, rigidity)
    work.record(DisplacementInUnits(line, bool(bending)))
    return value


def _give(work: Work, sought: Sought, side: Side | None, value: Exact) -> Result:
    if not sought.reason:
        return give_point_value(work, sought.quantity, sought.at, side, value)
    winner = Contender(Root(sought.at), "left" if sought.at else "right", "key", value)
    label = give_peak(work, sought.quantity, winner)
    return final_result(work, label, sought.quantity, value, work.position(sought.at, final=True))


def chain(*sides: Node) -> Equation:
    """An equation without the sides that print like an earlier one, in whatever order of terms."""
    distinct: dict[tuple[str, ...], Node] = {}
    for side in sides:
        terms = side.terms if isinstance(side, Sum) else (side,)
        distinct.setdefault(
            tuple(sorted(latex(term).replace(r"\,", "").replace(" ", "") for term in terms)), side
        )
    return Equation(tuple(distinct.values()) if len(distinct) > 1 else sides[:2])


def _fractions(work: Work, linear: Linear, below: list[Node]) -> Iterator[Node]:
    for name, coefficient in linear.items():
        if coefficient:
            size = work.script.value(coefficient)
            negative = isinstance(size, Minus)
            top, bottom = _above_and_below(negated(size) if negative else size)
            factors = list(top.factors) if isinstance(top, Product) else [top]
            if name:  # where a load would stand, as in 5 R_B L^3
                factors.insert(isinstance(factors[0], Number), name)
            term = divide(multiply(*factors), multiply(bottom, *below))
            yield Minus(term) if negative else term


def _above_and_below(node: Node) -> tuple[Node, Node]:
    if isinstance(node, Ratio):
        return Number(str(node.top)), Number(str(node.bottom))
    return (node.top, node.bottom) if isinstance(node, Quotient) else (node, UNITY)
