"""The conjugate-beam method: a beam loaded with M/EI, whose shear is the slope and moment the deflection."""

from dataclasses import replace
from itertools import pairwise

from solgen.algebra.exact import ONE, ZERO, Exact
from solgen.derivation.actions import Action, along_beam
from solgen.derivation.drawing.conjugate import Body, conjugate_body, conjugate_sketch
from solgen.derivation.methods.area_answers import AreaMethod, answer_by_areas
from solgen.derivation.methods.area_diagram import Diagram
from solgen.derivation.series import combined, isolated
from solgen.derivation.sketches import CutFace, Role
from solgen.derivation.steps.areas import (
    AreaReading,
    Conjugate,
    ConjugateBeam,
    ConjugateEquilibrium,
    ConjugateSupport,
)
from solgen.derivation.steps.base import Result
from solgen.derivation.steps.statics import Balance
from solgen.derivation.work import Work
from solgen.maths.equation import Equation
from solgen.maths.nodes import NOUGHT, FieldName, Group, Minus, Name, Node, Side, add
from solgen.problem.resolved import Question

# By whether the real beam's deflection, and its slope, are dictated there.
_AT_AN_END: dict[tuple[bool, bool], Conjugate] = {
    (False, False): "fixed",
    (True, False): "pin",
    (False, True): "guided",
    (True, True): "free",
}
_WITHIN: dict[tuple[bool, bool], Conjugate] = {
    (False, False): "roller",
    (True, False): "hinge",
    (False, True): "slider",
    (True, True): "break",
}
_LETTERS = {"slope": "V^{*}", "deflection": "M^{*}"}


def run(work: Work, questions: list[Question]) -> list[Question]:
    return answer_by_areas(work, questions, Conjugation)


class Conjugation(AreaMethod):
    """The conjugate beam comes apart at the real beam's inner supports, into `bodies`.

    Every force on it is scaled, and so are the values of its unknowns, in `found`.
    """

    conjugate = True

    def __init__(self, diagram: Diagram, questions: list[Question]) -> None:
        super().__init__(diagram, questions)
        beam = self.work.beam
        edges = sorted({ZERO, beam.length, *(s.at for s in beam.supports)}, key=diagram.cuts.index)
        places = sorted({*edges, *beam.hinges}, key=diagram.cuts.index)
        self.kinds = {x: self._conjugate_of(x) for x in places}
        self.found: dict[Name, Exact] = {}
        self.bodies = [self._body(start, end) for start, end in pairwise(edges)]
        self._drawn: set[tuple[Exact, Exact]] = set()

    def _conjugate_of(self, x: Exact) -> Conjugate:
        beam, held = self.work.beam, self.diagram.held
        dictated = ("deflection", x) in held, ("slope", x) in held
        if x in (ZERO, beam.length):
            return _AT_AN_END[dictated]
        return "propped hinge" if dictated[0] and x in beam.hinges else _WITHIN[dictated]

    def symbol(self, quantity: FieldName, x: Exact, side: Side) -> Node:
        field = self.diagram.field(quantity, x, side, _LETTERS[quantity])
        return Minus(replace(field, sign=-1)) if quantity == "slope" and self.script.shear_sign < 0 else field

    def _reaction(self, x: Exact) -> Action:
        return Action(
            x, ONE, False, Name(f"R^{{*}}_{{{self.script.point(x).latex}}}", "conjugate"), "reaction"
        )

    def _body(self, start: Exact, end: Exact) -> Body:
        """An unknown on a face is drawn as a positive shear or moment, and so is that shear or moment."""
        diagram = self.diagram
        actions = [Action(part.centroid, part.area) for part in diagram.between(start, end)]
        inner = diagram.cuts[diagram.cuts.index(start) + 1 : diagram.cuts.index(end)]
        actions += [self._reaction(x) for x in inner if x in self.kinds]
        faces: tuple[tuple[Exact, Side, int], ...] = ((start, "right", 1), (end, "left", -1))
        for x, side, way in faces:
            senses: tuple[tuple[FieldName, int], ...] = (("slope", way), ("deflection", -way))
            for quantity, sense in senses:
                couple = quantity == "deflection"
                if (quantity, x) in diagram.held:
                    actions.append(Action(x, diagram.held[quantity, x] * sense, couple))
                elif self.kinds[x] == "pin":
                    actions.append(self._reaction(x))
                else:
                    name = Name(diagram.field(quantity, x, side, _LETTERS[quantity]).latex, "conjugate")
                    size = ONE * sense * (1 if couple else self.script.shear_sign)
                    role: Role = "reaction" if x in (ZERO, self.work.beam.length) else "internal"
                    actions.append(Action(x, size, couple, name, role))
        return Body(start, end, along_beam(self.work, [action for action in actions if action.size]))

    def set_up(self) -> None:
        work, diagram, script = self.work, self.diagram, self.script
        diagram.record(ZERO, work.beam.length)
        shear: Node = Name(_LETTERS["slope"])
        work.record(
            ConjugateBeam(
                conjugate_sketch(diagram, self.kinds, self.bodies),
                tuple(map(self._described, self.kinds)),
                shear if script.shear_sign > 0 else Minus(shear),
                Name(_LETTERS["deflection"]),
                tuple(script.point(body.start) for body in self.bodies[1:]),
            )
        )
        waiting = list(self.bodies)
        while waiting:
            body = next(body for body in waiting if len(self._open(body)) <= 2)
            waiting.remove(body)
            self._balance(body)

    def _described(self, x: Exact) -> ConjugateSupport:
        support, held = self.work.beam.support_at(x), self.diagram.held
        real = support.kind if support else "hinge" if x in self.work.beam.hinges else "free"
        moved = bool(held.get(("slope", x)) or held.get(("deflection", x)))
        return ConjugateSupport(self.script.point(x), real, self.kinds[x], moved)

    def _open(self, body: Body) -> list[Action]:
        return [action for action in body.actions if action.unknown and action.unknown not in self.found]

    def _valued(self, actions: list[Action]) -> list[Action]:
        return [valued for action in actions if (valued := action.with_values(self.found)).size]

    def _balance(self, body: Body) -> None:
        """Moments about one unknown force give the other unknown, and then the forces give the first."""
        script, unknown = self.script, self._open(body)
        sketch = conjugate_body(self.diagram, Body(body.start, body.end, self._valued(body.actions)))
        pivot = [action for action in unknown if not action.couple][-1]
        (other,) = (action for action in unknown if action is not pivot)
        balances = self._solved(body, other, pivot.at), self._solved(body, pivot, None)
        part = script.stretch(body.start, body.end) if len(self.bodies) > 1 else None
        self.work.record(ConjugateEquilibrium(sketch, part, balances))

    def _solved(self, body: Body, target: Action, about: Exact | None) -> Balance:
        """One balance, with moments counter-clockwise on the page, and the unknown that it gives."""
        work, script, diagram, name = self.work, self.script, self.diagram, target.unknown
        assert name is not None
        terms, effects = [], []
        for action in self._valued(body.actions):
            if action.couple if about is None else not action.couple and action.at == about:
                continue
            size = action.size if about is None else action.size * work.beam.turn
            arm = ONE if about is None or action.couple else action.at - about
            way = 1 if script.points_up(arm) else -1
            factors = [diagram.times_rigidity(action.unknown)] if action.unknown else []
            factors += [] if about is None or action.couple else [Group(script.value(arm * way))]
            terms.append(script.term(size * way, *factors))
            effects.append((arm, {action.unknown: size}))
        value = self.found[name] = isolated(combined(*effects), name).get(None, ZERO)
        work.known[name] = value / diagram.rigidity.value
        quantity: FieldName = "deflection" if target.couple else "slope"
        flip = (1 if script.points_up(target.size) else -1) * (work.beam.turn if target.couple else 1)
        stated = Equation((diagram.times_rigidity(name), diagram.amount(quantity, value)))
        result = Result(stated, "turn" if target.couple else "force", work.domain.sign(value), flip)
        return Balance(
            None if about is None else script.point(about), Equation((add(*terms), NOUGHT)), result
        )

    def _kept(self, x: Exact, side: Side) -> tuple[Body, int]:
        """The simpler part on one side of a cut at x, and 1 if that is the left part."""
        place = self.work.domain.approximate
        if x in (ZERO, self.work.beam.length):
            side = "left" if x else "right"
        index = self.diagram.cuts.index(x) - (side == "left")
        body = next(body for body in self.bodies if self.diagram.cuts.index(body.end) > index)
        actions = self._valued(body.actions)
        left = [a for a in actions if (side == "right" if a.at == x else place(a.at) < place(x))]
        right = [action for action in actions if action not in left]
        if x != body.end and (x == body.start or len(left) <= len(right)):
            return Body(body.start, x, left), 1
        return Body(x, body.end, right), -1

    def _effects(self, quantity: FieldName, x: Exact, side: Side) -> list[tuple[Exact, Exact | None]]:
        """What each action on the kept part adds to the shear or the moment at the cut, with its arm."""
        kept, way = self._kept(x, side)
        if quantity == "slope":
            return [(action.size * way, None) for action in kept.actions if not action.couple]
        return [
            (-action.size * way, None) if action.couple else (action.size, (x - action.at) * way)
            for action in kept.actions
            if action.couple or action.at != x
        ]

    def scaled(self, quantity: FieldName, x: Exact, side: Side) -> Exact:
        return sum(
            (size if arm is None else size * arm for size, arm in self._effects(quantity, x, side)), ZERO
        )

    def is_known(self, quantity: FieldName, x: Exact, side: Side) -> bool:
        name = Name(self.diagram.field(quantity, x, side, _LETTERS[quantity]).latex, "conjugate")
        return name in self.found or super().is_known(quantity, x, side)

    def work_out(self, quantity: FieldName, x: Exact, side: Side, drawn: bool) -> AreaReading:
        script, diagram, (kept, way) = self.script, self.diagram, self._kept(x, side)
        forms, sketch = diagram.summed(self._effects(quantity, x, side)), None
        if kept.start == kept.end:
            reaction = self._reaction(x).unknown
            assert reaction is not None
            forms = [diagram.times_rigidity(reaction if way > 0 else Minus(reaction))]
        elif drawn and (kept.start, kept.end) not in self._drawn:
            self._drawn.add((kept.start, kept.end))
            shear_up = way * script.shear_sign < 0
            names = (Name(letter) for letter in _LETTERS.values())
            face = CutFace(self.work.domain.approximate(x), way > 0, shear_up, *names)
            sketch = conjugate_body(diagram, kept, face)
        return AreaReading(
            quantity,
            script.point(x),
            self.jump_side(quantity, x, side),
            False,
            script.point(kept.start if way > 0 else kept.end),
            way < 0,
            (self.line(quantity, x, side, *forms),),
            sketch,
        )
