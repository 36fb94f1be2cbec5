"""The M/EI diagram that the moment-area and conjugate-beam methods share, and the working of its areas."""

from solgen.algebra.exact import ZERO, Exact
from solgen.algebra.sampling import as_number
from solgen.algebra.units import RIGIDITY
from solgen.derivation.actions import reaction_name
from solgen.derivation.drawing.areas import parts_sketch
from solgen.derivation.equilibrium import find_reactions, reactions_known
from solgen.derivation.methods.area_parts import Part, Strip, split
from solgen.derivation.methods.area_working import strip_step
from solgen.derivation.rigidity import (
    NO_RIGIDITY,
    Rigidity,
    reference_rigidity,
    rigidity_of,
    show_heating,
    show_rigidity,
)
from solgen.derivation.script import DIMENSIONS
from solgen.derivation.steps.areas import AreaDiagram, SupportMovements
from solgen.derivation.work import Work
from solgen.maths.equation import equate
from solgen.maths.nodes import (
    UNITY,
    Field,
    FieldName,
    Group,
    Minus,
    Name,
    Node,
    Number,
    Ratio,
    Side,
    Sum,
    add,
    divide,
    multiply,
    negated,
)
from solgen.problem.resolved import Question


class Diagram:
    """Slopes, deflections and areas are held `scaled`: multiplied by `rigidity`, as the page has them."""

    def __init__(self, work: Work, questions: list[Question]) -> None:
        self.work, self.script, beam = work, work.script, work.beam
        if len(beam.supports) > 1 or beam.supports[0].k or beam.supports[0].k_rot:
            find_reactions(work)
        self.rigidity = _multiplier(work)
        middle = beam.length / 2
        asked = [question.at for question in questions if question.at is not None]
        placed = all(work.domain.sign(x - middle) is not None for x in (*asked, *beam.key_points))
        self.middle = middle if placed and work.symmetric else None
        self.strips = split(work, [*asked, self.middle or ZERO], self.rigidity.value)
        self.cuts = [ZERO, *(strip.end for strip in self.strips)]
        self.names: dict[Part, Name] = {}
        self.held: dict[tuple[FieldName, Exact], Exact] = {}  # what the supports dictate
        for support in beam.supports:
            force, moment = (work.known.get(reaction_name(work, support, c), ZERO) for c in (False, True))
            if support.has_force:
                sunk = support.settlement + (force / support.k if support.k else ZERO)
                self.held["deflection", support.at] = -sunk * self.rigidity.value
            if support.has_moment:
                turned = moment * beam.turn / support.k_rot if support.k_rot else ZERO
                self.held["slope", support.at] = -turned * self.rigidity.value

    @property
    def multiplier(self) -> Node | None:
        return None if self.rigidity.node == UNITY else self.rigidity.node

    def direction(self, source: Exact, target: Exact) -> int:
        """Of one cut from another."""
        return 1 if self.cuts.index(target) >= self.cuts.index(source) else -1

    def strips_between(self, first: Exact, second: Exact) -> list[Strip]:
        low, high = sorted(map(self.cuts.index, (first, second)))
        return self.strips[low:high]

    def between(self, first: Exact, second: Exact) -> list[Part]:
        return [part for strip in self.strips_between(first, second) for part in strip.parts]

    def field(self, quantity: FieldName, x: Exact, side: Side | None = None, letter: str = "") -> Field:
        """Such as v_B, or with another `letter` the same quantity under that name."""
        script, letter = self.script, letter or self.script.letters[quantity]
        side = side if quantity == "slope" and x in self.work.beam.hinges else None
        if x != self.middle and not self.work.beam.name_at(x):
            return Field(letter, quantity, x, None, script.value(x))
        mark = {"left": "^{-}", "right": "^{+}", None: ""}[side]
        return Field(script.subscripted(letter, script.point(x).latex + mark), quantity, x, side)

    def times_rigidity(self, node: Node) -> Node:
        if isinstance(node, Minus):
            return negated(self.times_rigidity(node.inner))
        return multiply(self.rigidity.node, node) if self.multiplier else node

    def amount(self, quantity: FieldName, scaled: Exact) -> Node:
        """A scaled value with its unit."""
        dimension = DIMENSIONS[quantity]
        return self.script.quantity(scaled, dimension * RIGIDITY if self.multiplier else dimension)

    def unscaled(self, scaled: Exact) -> Node:
        """Such as 101.25/EI."""
        if not self.rigidity.named or not scaled:
            return self.script.value(scaled / self.rigidity.value)
        top = self.script.value(scaled)
        size = top.inner if isinstance(top, Minus) else top
        if not isinstance(size, Ratio):
            return divide(top, self.rigidity.node)
        fraction = divide(Number(str(size.top)), multiply(Number(str(size.bottom)), self.rigidity.node))
        return fraction if size is top else Minus(fraction)

    def summed(self, terms: list[tuple[Exact, Exact | None]]) -> list[Node]:
        """Sizes, some with an arm: as they stand and, where they are symbols, each multiplied out."""
        script = self.script
        written = [
            script.term(size, *([] if arm is None else [Group(script.value(arm))])) for size, arm in terms
        ]
        products = [script.value(size if arm is None else size * arm) for size, arm in terms]
        simple = len(terms) > 1 and not any(isinstance(product, Sum) for product in products)
        return [add(*written), *([add(*products)] if simple and not script.decimal else [])]

    def record(self, first: Exact, last: Exact) -> None:
        """Show the parts between two cuts, or all of them if another method will want them too."""
        work, script = self.work, self.script
        if {"moment-area", "conjugate-beam"} <= set(work.problem.methods):
            first, last = self.cuts[0], self.cuts[-1]
        strips, parts = self.strips_between(first, last), self.between(first, last)
        for number, part in enumerate(parts, 1):
            self.names[part] = Name(script.subscripted("A", str(number)), "area")
            work.known[self.names[part]] = part.area / self.rigidity.value
        fresh = work.first_time("areas")
        show_rigidity(work)
        show_heating(work)
        work.record(
            AreaDiagram(
                parts_sketch(self, strips) if fresh and parts else None,
                not fresh,
                script.stretch(first, last) if parts and len(strips) < len(self.strips) else None,
                tuple(script.point(strip.start) for strip in strips[1:]),
                script.point(self.middle) if self.middle and not work.beam.name_at(self.middle) else None,
                not work.beam.is_prismatic,
                reactions_known(work),
                self.multiplier,
                tuple(sorted({part.order for part in parts})),
            )
        )
        for strip in strips if fresh and parts else ():
            work.record(strip_step(self, strip))
        if fresh and any(self.held.values()):
            self._record_movements()

    def _record_movements(self) -> None:
        work, script, lines = self.work, self.script, []
        for (quantity, x), scaled in self.held.items():
            support, value = work.beam.support_at(x), scaled / self.rigidity.value
            assert support is not None
            if not scaled:
                continue
            field, turning = self.field(quantity, x), quantity == "slope"
            rate, sides = support.k_rot if turning else support.k, []
            if rate:
                name, sign = reaction_name(work, support, turning), work.beam.turn if turning else 1
                value_put = script.value(work.known[name])
                for reaction in (name, Group(value_put) if isinstance(value_put, Minus) else value_put):
                    give = divide(reaction, script.value(rate))
                    sides.append(
                        script.offset(
                            ZERO if turning else support.settlement, Minus(give) if sign > 0 else give
                        )
                    )
            lines.append(equate(field, *sides, script.quantity(value, DIMENSIONS[quantity])))
            if self.multiplier:
                product = multiply(Group(script.value(self.rigidity.value)), Group(script.value(value)))
                shown = [product] if self.rigidity.named else []
                lines.append(equate(self.times_rigidity(field), *shown, self.amount(quantity, scaled)))
        supports = work.beam.supports
        work.record(
            SupportMovements(
                tuple(script.point(s.at) for s in supports if s.settlement),
                tuple(script.point(s.at) for s in supports if s.k or s.k_rot),
                tuple(lines),
            )
        )


def _multiplier(work: Work) -> Rigidity:
    """The smallest EI, or none where the stretches have symbols that are not multiples of each other."""
    reference = reference_rigidity(work)
    own = [rigidity_of(work, stretch) for stretch in work.beam.stiffness]
    if reference.named:
        return reference
    if any(as_number(one.value / reference.value) is None for one in own):
        return NO_RIGIDITY
    return min(own, key=lambda one: work.domain.approximate(one.value))
