"""The moment-area method: every slope and deflection is reached from one reference tangent."""

from solgen.algebra.exact import ZERO, Exact
from solgen.derivation.displacements import levered
from solgen.derivation.drawing.areas import Tangent, tangent_sketch
from solgen.derivation.methods.area_answers import AreaMethod, answer_by_areas
from solgen.derivation.methods.area_diagram import Diagram
from solgen.derivation.methods.area_working import worked
from solgen.derivation.steps.areas import AreaReading, Reference, ReferenceTangent
from solgen.derivation.work import Work
from solgen.maths.equation import Equation
from solgen.maths.nodes import FieldName, Group, Name, Node, Side, add, divide, multiply, negated
from solgen.problem.resolved import Question


def run(work: Work, questions: list[Question]) -> list[Question]:
    return answer_by_areas(work, questions, MomentArea)


class MomentArea(AreaMethod):
    """The tangent is at `point`, with the scaled slope `turn` and deflection `height`.

    The support at `anchor` fixes whichever of the two is not known from the start.
    """

    conjugate = False

    def __init__(self, diagram: Diagram, questions: list[Question]) -> None:
        super().__init__(diagram, questions)
        self.asked = [question.at for question in questions if question.at is not None]
        self.peaks = len(self.asked) < len(questions)
        self.reference, self.point, self.anchor = self._choose()
        held, run = diagram.held, self.anchor - self.point
        on_tangent = held["deflection", self.anchor] - self.deviation(self.anchor)
        if self.reference == "chord":
            self.height = held["deflection", self.point]
            self.turn = (on_tangent - self.height) / run
        else:
            self.turn = held.get(("slope", self.point), ZERO)
            self.height = on_tangent - self.turn * run

    def _choose(self) -> tuple[Reference, Exact, Exact]:
        """A tangent whose slope is known if there is one, else that at the support nearer the questions."""
        diagram, supports = self.diagram, self.work.beam.supports
        holding = [support.at for support in supports if support.has_force]

        def all_beyond(x: Exact) -> bool:
            return not self.peaks and all(diagram.direction(x, at) > 0 for at in self.asked)

        for support in supports:
            if support.has_moment:
                kind: Reference = (
                    "spring" if support.k_rot else "fixed" if support.kind == "fixed" else "guided"
                )
                return kind, support.at, holding[0]
        if diagram.middle:
            right = all_beyond(diagram.middle) and set(self.asked) != {diagram.middle}
            return "middle", diagram.middle, holding[right]
        return (
            ("chord", holding[1], holding[0]) if all_beyond(holding[1]) else ("chord", holding[0], holding[1])
        )

    def _moments(self, x: Exact) -> list[tuple[Exact, Exact]]:
        """Each area between the tangent's point and x, with its distance from x."""
        way = self.diagram.direction(self.point, x)
        return [(part.area, (x - part.centroid) * way) for part in self.diagram.between(self.point, x)]

    def deviation(self, x: Exact) -> Exact:
        return sum((area * arm for area, arm in self._moments(x)), ZERO)

    def scaled(self, quantity: FieldName, x: Exact, side: Side) -> Exact:
        if quantity == "deflection":
            return self.height + self.turn * (x - self.point) + self.deviation(x)
        areas = sum((part.area for part in self.diagram.between(self.point, x)), ZERO)
        return self.turn + areas * self.diagram.direction(self.point, x)

    def symbol(self, quantity: FieldName, x: Exact, side: Side) -> Node:
        return self.diagram.field(quantity, x)

    def is_known(self, quantity: FieldName, x: Exact, side: Side) -> bool:
        return (quantity, x) == ("slope", self.point) or super().is_known(quantity, x, side)

    def set_up(self) -> None:
        work, diagram, point = self.work, self.diagram, self.point
        heights = any(question.what.endswith("deflection") for question in self.questions)
        anchored = self.anchor != point and (heights or self.reference == "chord")
        places = [point, *self.asked, *([self.anchor] if anchored else [])]
        places += [ZERO, diagram.middle or work.beam.length] if self.peaks else []
        diagram.record(min(places, key=diagram.cuts.index), max(places, key=diagram.cuts.index))
        lines = (*self._deviation_lines(self.anchor), self._anchoring()) if anchored else ()
        work.record(
            ReferenceTangent(
                self.reference,
                self.script.point(point),
                None if work.beam.name_at(point) else work.position(point),
                self.script.point(self.anchor) if anchored else None,
                any(diagram.held.values()),
                tangent_sketch(diagram, self.curves, self._construction(anchored)),
                lines,
            )
        )

    def _construction(self, anchored: bool) -> Tangent:
        """What the figure marks: the deviations that the working uses, and the largest deflection."""
        moved = [q.at for q in self.questions if q.what == "deflection" and q.at is not None]
        peak = None
        if Question("max_deflection") in self.questions and (outcome := self.search("deflection")):
            peak = outcome[0][outcome[1]].at.value
            moved += [peak] if peak in self.diagram.cuts else []
        places = dict.fromkeys([*moved, *([self.anchor] if anchored else [])])
        return Tangent(
            self.point,
            self.height,
            self.turn,
            {x: self._deviation_name(x) for x in places if x != self.point},
            {x: self.scaled("deflection", x, "left") for x in (*places, self.point)},
            None if peak in self.diagram.cuts else peak,
        )

    def _deviation_name(self, x: Exact) -> Name:
        point = self.script.point
        return Name(f"t_{{{point(x).latex}/{point(self.point).latex}}}", "deviation")

    def _deviation_lines(self, x: Exact) -> tuple[Equation, ...]:
        """The second theorem."""
        diagram, name, scaled = self.diagram, self._deviation_name(x), self.deviation(x)
        self.work.known[name] = scaled / diagram.rigidity.value
        script, parts = self.script, diagram.between(self.point, x)
        onward = diagram.direction(self.point, x) > 0
        terms = []
        for part in parts:
            far, near = (x, part.centroid) if onward else (part.centroid, x)
            arm = script.offset(near, script.value(far)) if script.decimal else script.value(far - near)
            terms.append(multiply(diagram.names[part], Group(arm)))
        forms = [diagram.times_rigidity(add(*terms)), *diagram.summed([*self._moments(x)])] if parts else []
        return (worked(diagram.times_rigidity(name), forms, diagram.amount("deflection", scaled)),)

    def _anchoring(self) -> Equation:
        """The anchor's deflection, as the tangent and its deviation give it, solved for what is unknown."""
        diagram, script, point, anchor = self.diagram, self.script, self.point, self.anchor
        way, fixed = diagram.direction(point, anchor), diagram.held["deflection", anchor]
        terms: list[tuple[Node, Exact]] = [(diagram.field("deflection", anchor), fixed)] if fixed else []
        if self.reference != "chord":
            if self.turn:
                terms.append(
                    (
                        levered(self.work, point - anchor, diagram.field("slope", point)),
                        self.turn * (point - anchor),
                    )
                )
            terms.append((negated(self._deviation_name(anchor)), -self.deviation(anchor)))
            names, values = add(*(n for n, _ in terms)), add(*(script.value(v) for _, v in terms))
            return self.line("deflection", point, "left", diagram.times_rigidity(names), values)
        if self.height:
            terms.append((negated(diagram.field("deflection", point)), -self.height))
        terms.append((negated(self._deviation_name(anchor)), -self.deviation(anchor)))
        names = add(*(name if way > 0 else negated(name) for name, _ in terms))
        values = add(*(script.value(value * way) for _, value in terms))
        span = script.value((anchor - point) * way)
        numbers = [divide(values, span)] if script.decimal or len(terms) > 1 else []
        return self.line("slope", point, "left", divide(diagram.times_rigidity(names), span), *numbers)

    def work_out(self, quantity: FieldName, x: Exact, side: Side, drawn: bool) -> AreaReading:
        diagram, script, point = self.diagram, self.script, self.point
        way = diagram.direction(point, x)
        terms: list[tuple[Node, Exact, Exact | None]]
        if quantity == "slope":
            before: tuple[Equation, ...] = ()
            back = diagram.cuts[diagram.cuts.index(x) :: -way]
            point = next(cut for cut in back if self.is_known(quantity, cut, side))
            turn = self.scaled(quantity, point, side)
            terms = [(diagram.field(quantity, point), turn, None)] if turn else []
            for part in diagram.between(point, x):
                name = diagram.names[part]
                terms.append((name if way > 0 else negated(name), part.area * way, None))
        else:
            before = self._deviation_lines(x)
            terms = [(diagram.field(quantity, point), self.height, None)] if self.height else []
            if self.turn:
                terms.append(
                    (
                        levered(self.work, x - point, diagram.field("slope", point)),
                        self.turn * way,
                        (x - point) * way,
                    )
                )
            terms.append((self._deviation_name(x), self.deviation(x), None))
        names = [diagram.times_rigidity(add(*(name for name, _, _ in terms)))] if terms else []
        line = self.line(quantity, x, side, *names, *diagram.summed([term[1:] for term in terms]))
        return AreaReading(
            quantity,
            script.point(x),
            None,
            False,
            script.point(point),
            way < 0,
            (*before, line),
            on_axis=not self.turn and not self.height,
        )
