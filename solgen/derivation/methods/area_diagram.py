"""The M/EI diagram that the moment-area and conjugate-beam methods share, and the working of its areas."""

from collections.abc import Iterable

from solgen.algebra.exact import ZERO, Exact, as_number
from solgen.algebra.units import FORCE, LENGTH, MOMENT, RIGIDITY
from solgen.derivation.actions import loading, reaction_name
from solgen.derivation.drawing.areas import parts_sketch
from solgen.derivation.equilibrium import find_reactions, load_integral, reactions_known
from solgen.derivation.methods.area_parts import Behind, Part, Strip, split
from solgen.derivation.rigidity import (
    NO_RIGIDITY,
    Rigidity,
    reference_rigidity,
    rigidity_of,
    show_heating,
    show_rigidity,
)
from solgen.derivation.script import DIMENSIONS
from solgen.derivation.steps.areas import AreaDiagram, AreaPart, AreaStrip, SupportMovements
from solgen.derivation.work import Work
from solgen.maths.equation import Equation, equate
from solgen.maths.nodes import (
    UNITY,
    Field,
    FieldName,
    Group,
    Minus,
    Name,
    Node,
    Number,
    Quantity,
    Ratio,
    Side,
    Sum,
    add,
    divide,
    multiply,
    negated,
    power,
)
from solgen.maths.plain import plain
from solgen.problem.resolved import Question

_LONGEST_TABLE_ROW = 105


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
                not work.beam.is_prismatic,
                reactions_known(work),
                self.multiplier,
                tuple(sorted({part.order for part in parts})),
            )
        )
        for strip in strips if fresh and parts else ():
            work.record(self._strip_step(strip))
        if fresh and any(self.held.values()):
            self._record_movements()

    def _strip_step(self, strip: Strip) -> AreaStrip:
        work, script = self.work, self.script
        own = rigidity_of(work, work.beam.stiffness_after(strip.start))
        factor = self.rigidity.value / own.value
        parts = tuple(self._part_working(part, own) for part in strip.parts)
        rows = [(*part.height.sides[1:], *part.area.sides[1:], *part.centroid.sides[1:]) for part in parts]
        return AreaStrip(
            script.stretch(strip.start, strip.end),
            script.point(strip.near_end),
            strip.facing > 0,
            None if factor == 1 else equate(divide(self.rigidity.node, own.node), script.value(factor)),
            self._carried(strip, strip.behind) if strip.behind else (),
            any(part.order > 2 for part in strip.parts)
            and len({part.order for part in strip.parts if part.cause == "spread"}) > 1,
            parts,
            all(sum(len(plain(side)) for side in row) <= _LONGEST_TABLE_ROW for row in rows),
        )

    def _part_working(self, part: Part, own: Rigidity) -> AreaPart:
        work, script, order = self.work, self.script, part.order
        number, base = str(list(self.names).index(part) + 1), Group(script.value(part.base))
        height: Node = script.value(part.height)
        if part.cause == "heat":
            height = multiply(Group(script.value(own.value)), Group(script.value(part.height / own.value)))
        elif order == 1:
            height = script.term(part.coefficient, base)
        elif order:
            intensity = part.coefficient * part.base ** (order - 2) * order * (order - 1)
            sign = 1 if script.points_up(intensity) else -1
            height = multiply(
                Ratio(1, order * (order - 1)), Group(script.value(intensity * sign)), power(base, 2)
            )
            height = height if sign > 0 else negated(height)
        factors = [
            Group(script.value(value)) for value in (part.height, part.factor)[: 1 + (part.factor != 1)]
        ]
        area = multiply(Ratio(1, order + 1) if order else UNITY, base, *factors)
        back = multiply(Ratio(1, order + 2), base)
        centroid = add(
            *([script.value(part.tall_end)] if part.tall_end else []),
            negated(back) if part.facing > 0 else back,
        )
        place = work.named(script.subscripted(rf"\bar{{{script.x.latex}}}", number), part.centroid, LENGTH)
        return AreaPart(
            part.cause,
            order,
            script.point(part.origin),
            equate(
                work.named(script.subscripted("h", number), part.height, MOMENT),
                height,
                script.value(part.height),
            ),
            equate(self.times_rigidity(self.names[part]), area, script.value(part.area)),
            equate(place, centroid, script.value(part.centroid)),
        )

    def _carried(self, strip: Strip, behind: Behind) -> tuple[Equation, ...]:
        """The moment and the net upward force at the near end, from what acts behind it."""
        work, script, x, facing = self.work, self.script, strip.near_end, strip.facing
        spread = loading(work, behind.loads)
        sizes = [(action, script.value(action.size)) for action in behind.actions]
        for action, resultant in zip(spread.forces, spread.resultants, strict=True):
            area = resultant.area.left
            sizes.append((action, area if script.points_up(action.size) else negated(area)))
        forces, moments = [], []
        for action, size in sorted(sizes, key=lambda pair: work.domain.approximate(pair[0].at) * facing):
            if action.couple:
                moments.append(negated(size) if facing > 0 else size)
                continue
            forces.append(size)
            if action.at != x:
                moments.append(multiply(size, Group(script.value((x - action.at) * facing))))
        forces += [load_integral(work, load, None, 1) for load in spread.kept]
        moments += [load_integral(work, load, x, -facing) for load in spread.kept]
        here = [action.couple for action in behind.actions if action.at == x]
        shear: Node = script.of_point("shear", x, strip.inward, marked=False in here)
        moment = script.of_point("moment", x, strip.inward, marked=True in here)
        upward = shear if facing * script.shear_sign > 0 else Minus(shear)
        lines = (
            worked(moment, [add(*moments)], script.quantity(behind.moment, MOMENT)),
            worked(upward, [add(*forces)], script.quantity(behind.force, FORCE)),
        )
        return lines[1:] if x in work.beam.hinges else lines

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
                for reaction in (name, Group(script.value(work.known[name]))):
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


def worked(left: Node, forms: Iterable[Node], total: Node) -> Equation:
    """Without a form that is only the total again, short of its unit."""
    size = total.inner if isinstance(total, Minus) else total
    bare = size.inner if isinstance(size, Quantity) else size
    return equate(left, *(form for form in forms if form != (bare if size is total else Minus(bare))), total)


def _multiplier(work: Work) -> Rigidity:
    """The smallest EI, or none where the stretches have symbols that are not multiples of each other."""
    reference = reference_rigidity(work)
    own = [rigidity_of(work, stretch) for stretch in work.beam.stiffness]
    if reference.named:
        return reference
    if any(as_number(one.value / reference.value) is None for one in own):
        return NO_RIGIDITY
    return min(own, key=lambda one: work.domain.approximate(one.value))
