"""What superposition and virtual work share: a movement at one point, added up from its shares."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from solgen.algebra.exact import ZERO, Exact
from solgen.algebra.roots import Root
from solgen.algebra.sampling import as_number
from solgen.algebra.units import RIGIDITY
from solgen.derivation.curves import conversion
from solgen.derivation.decimals import decimal_quantity, decimal_value
from solgen.derivation.questions.design import measured_by
from solgen.derivation.questions.evident import Reason, evident_peak
from solgen.derivation.questions.peaks import Contender, give_peak
from solgen.derivation.questions.points import final_result, give_point_value
from solgen.derivation.rigidity import NO_RIGIDITY, reference_rigidity
from solgen.derivation.script import DIMENSIONS
from solgen.derivation.series import Known, Linear, combined, reduced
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
    Group,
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

    def with_values(self, known: Known) -> "Total":
        return Total(reduced(self.bending, known), reduced(self.rest, known))

    def written(self, work: Work, with_values: bool = False) -> Node:
        """Such as -400/3EI + 72 R_B/EI - 0.02. `with_values`, the value of R_B stands in its place."""
        rigidity, names = reference_rigidity(work), (*self.bending, *self.rest) if with_values else ()
        put = {name: decimal_value(work.script, work.known[name]) for name in names if name}
        if not rigidity.named:
            return add(*_fractions(work, self.whole(work), [], put))
        rest = [work.script.linear(self.rest, put)] if any(self.rest.values()) else []
        return add(*_fractions(work, self.bending, [rigidity.node], put), *rest)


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
    """The values at points that are needed, and the questions that remain, but for the reactions."""
    sought: list[Sought] = []
    left = []
    for question in questions:
        one = _sought_by(work, measured_by(question))
        sought += [one] if one and one not in sought else []
        if (question.target or not one) and question.what != "reactions":
            left.append(question)
    return sorted(sought, key=lambda one: one.reason is not None), left


def _sought_by(work: Work, question: Question) -> Sought | None:
    quantity = _MOVEMENTS.get(question.what.removeprefix("max_"))
    if quantity and question.at is not None:
        return Sought(quantity, question.at)
    peak = evident_peak(work, quantity) if quantity else None
    return Sought(quantity, peak.at, peak.reason) if quantity and peak else None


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
    bending, rest = total.bending.get(None, ZERO), total.rest.get(None, ZERO)
    value = bending / rigidity.value + rest
    if value and (rigidity.named or as_number(value) is not None):
        line = in_units(work, place.label(work), place.quantity, bending, rest)
        work.record(DisplacementInUnits(line, bool(bending)))
    return value


def in_units(work: Work, label: Node, quantity: FieldName, bending: Exact, rest: Exact = ZERO) -> Equation:
    """From `bending` over EI, and the `rest`, to the movement in the units of the answer."""
    script, rigidity, dimension = work.script, reference_rigidity(work), DIMENSIONS[quantity]
    working = []
    if bending and rigidity.named:
        above = decimal_quantity(script, bending, dimension * RIGIDITY)
        over = divide(above, decimal_quantity(script, rigidity.value, RIGIDITY))
        if any(isinstance(decimal_value(script, x), Quotient) for x in (bending, -bending, rigidity.value)):
            over = script.term(bending, Group(script.value(1 / rigidity.value)))
        working = [add(over, *([script.quantity(rest, dimension)] if rest else []))]
    value = bending / rigidity.value + rest
    return chain(label, *working, *conversion(work, label, quantity, value, NO_RIGIDITY).sides[1:])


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


def levered(work: Work, arm: Exact, slope: Node) -> Node:
    """A slope times a distance, which stays in view even where it is 1."""
    if arm not in (1, -1):
        return work.script.term(arm, slope)
    product = Product((Group(UNITY), slope))
    return product if arm == 1 else Minus(product)


def _fractions(work: Work, linear: Linear, below: list[Node], put: dict[Name, Node]) -> Iterator[Node]:
    for name, coefficient in linear.items():
        if coefficient:
            measured = work.problem.units and not name  # so that the shares can be added by eye
            size = decimal_value(work.script, coefficient) if measured else work.script.value(coefficient)
            negative = isinstance(size, Minus)
            top, bottom = _above_and_below(negated(size) if negative else size)
            factors = list(top.factors) if isinstance(top, Product) else [top]
            if name and name not in put:  # where a load would stand, as in 5 R_B L^3
                factors.insert(isinstance(factors[0], Number), name)
            term = divide(multiply(*factors), multiply(bottom, *below))
            term = multiply(term, Group(put[name])) if name in put else term
            yield Minus(term) if negative else term


def _above_and_below(node: Node) -> tuple[Node, Node]:
    if isinstance(node, Ratio):
        return Number(str(node.top)), Number(str(node.bottom))
    return (node.top, node.bottom) if isinstance(node, Quotient) else (node, UNITY)
