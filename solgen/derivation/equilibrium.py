"""The reactions, as far as statics can find them. A hinged beam is taken apart."""

from dataclasses import dataclass
from itertools import pairwise

from solgen.algebra.exact import ONE, ZERO, Exact
from solgen.algebra.function import Function
from solgen.algebra.units import FORCE
from solgen.derivation.actions import (
    Action,
    Loading,
    along_beam,
    distributed_within,
    loading,
    point_loads,
    reaction_name,
    reactions,
)
from solgen.derivation.answers import Answer
from solgen.derivation.drawing.free_bodies import free_body
from solgen.derivation.series import Linear, combined, isolated, open_in, reduced
from solgen.derivation.steps.base import Result
from solgen.derivation.steps.statics import Balance, Equilibrium, Reactions, Restraint, Restraints
from solgen.derivation.work import Pending, Work
from solgen.maths.equation import Equation, equate
from solgen.maths.nodes import NOUGHT, Group, Integral, Minus, Name, Node, Sum, add, multiply, negated
from solgen.mechanics.beam import Distributed


@dataclass(frozen=True)
class _Body:
    start: Exact
    end: Exact
    actions: list[Action]
    loading: Loading

    def open(self, work: Work) -> list[Name]:
        return [a.unknown for a in self.actions if a.unknown and a.unknown not in work.known]


def find_reactions(work: Work) -> None:
    """Record the statics, once. What they leave unknown waits in `work.unused_balances`."""
    if not work.first_time("statics") or reactions_known(work):
        return
    count_restraints(work)
    bodies = _bodies(work)
    while bodies:
        body = next((body for body in bodies if len(body.open(work)) <= 2), bodies[0])
        bodies.remove(body)
        _balance(work, body)
    state_reactions(work)


def reactions_known(work: Work) -> bool:
    return all(action.unknown in work.known for action in reactions(work))


def count_restraints(work: Work) -> None:
    if not work.first_time("restraints"):
        return
    beam, point = work.beam, work.script.point
    supports = tuple(
        Restraint(
            s.kind,
            point(s.at),
            reaction_name(work, s, False) if s.has_force else None,
            reaction_name(work, s, True) if s.has_moment else None,
        )
        for s in beam.supports
    )
    occupied = {action.at for action in (*reactions(work), *point_loads(work))}
    names = tuple(action.unknown for action in reactions(work) if action.unknown)
    loaded = tuple(point(hinge) for hinge in beam.hinges if hinge in occupied)
    work.record(Restraints(supports, names, tuple(map(point, beam.hinges)), loaded, beam.redundancy))


def state_reactions(work: Work) -> None:
    """Box the reactions if they were asked for, once they are all known."""
    asked = any(question.what == "reactions" for question in work.problem.questions)
    if not asked or not reactions_known(work) or not work.first_time("reactions"):
        return
    results = []
    for action in reactions(work):
        name, point = action.unknown, work.beam.name_at(action.at)
        assert name is not None
        value, dimension = work.known[name], work.dimensions[name]
        results.append(
            work.result(
                name, value, work.script.answer(value, dimension), "turn" if action.couple else "force"
            )
        )
        what, key = ("reaction_moment", f"M_{point}") if action.couple else ("reaction_force", f"R_{point}")
        words = f"the {what.replace('_', ' ')} at {point}"
        work.give(
            Answer(what, key, name, words, value, dimension, work.problem.units.working(dimension), action.at)
        )
    work.record(Reactions(tuple(results)))


def _bodies(work: Work) -> list[_Body]:
    script, compare = work.script, work.domain.compare
    passed = {
        h: work.unknown(script.subscripted("F", script.point(h).latex), FORCE) for h in work.beam.hinges
    }
    bodies = []
    for start, end in pairwise((ZERO, *work.beam.hinges, work.beam.length)):
        own = [
            action
            for action in (*reactions(work), *point_loads(work))
            if (not start or compare(start, action.at) < 0) and compare(action.at, end) <= 0
        ]
        own += [
            Action(at, size, False, passed[at], "internal")
            for at, size in ((start, ONE), (end, -ONE))
            if at in passed
        ]
        spread = loading(work, distributed_within(work, start, end))
        bodies.append(_Body(start, end, along_beam(work, [*own, *spread.forces]), spread))
    return bodies


def _balance(work: Work, body: _Body) -> None:
    drawn = [action.with_values(work.known) for action in body.actions]
    sketch = free_body(work, body.start, body.end, [action for action in drawn if action.size], body.loading)
    unknown = [action for action in drawn if action.unknown]
    pivots: list[Exact | None] = [action.at for action in reversed(unknown) if not action.couple]
    choices = [None, *dict.fromkeys(pivots or [action.at for action in unknown] or [body.start])]
    balances = []
    while choices:
        forms = {about: _linear(body, about) for about in choices}
        counts = {about: len(open_in(form, work.known)) for about, form in forms.items()}
        # With nothing to solve for yet, moments about the first support keep the lever arms positive.
        about = next(
            (about for about in choices if counts[about] == 1), choices[0] if None in choices else choices[-1]
        )
        choices = [other for other in choices if (other is None) != (about is None)]
        equation = _written(work, body, about)
        result = _solved(work, body, forms[about]) if counts[about] == 1 else None
        if result is None:
            work.unused_balances.append(Pending(forms[about], equation))
        balances.append(Balance(None if about is None else work.script.point(about), equation, result))
    part = work.script.stretch(body.start, body.end) if work.beam.hinges else None
    work.record(Equilibrium(sketch, part, body.loading.resultants, bool(body.loading.kept), tuple(balances)))


def _solved(work: Work, body: _Body, form: Linear) -> Result:
    (name,) = open_in(form, work.known)
    value = work.known[name] = isolated(reduced(form, work.known), name).get(None, ZERO)
    action = next(action for action in body.actions if action.unknown == name)
    flip = -1 if action.role == "internal" and action.size == -1 else 1
    return Result(work.value_of(name), "turn" if action.couple else "force", work.domain.sign(value), flip)


def _effect(load: Distributed, about: Exact | None) -> Exact:
    lever = Function((ONE,) if about is None else (-about, ONE))
    return (load.intensity * lever).integral(load.start, load.end)


def _linear(body: _Body, about: Exact | None) -> Linear:
    parts: list[tuple[Exact | int, Linear]] = [
        (1, {None: _effect(load, about)}) for load in body.loading.kept
    ]
    for action in body.actions:
        if about is None:
            parts.append((int(not action.couple), {action.unknown: action.size}))
        else:
            parts.append((1 if action.couple else action.at - about, {action.unknown: action.size}))
    return combined(*parts)


def _written(work: Work, body: _Body, about: Exact | None) -> Equation:
    """The balance with its numbers. Moments are counter-clockwise on the page."""
    script, terms = work.script, []
    turn = 1 if about is None else work.beam.turn
    for action in (action.with_values(work.known) for action in body.actions):
        size, names = action.size * turn, [action.unknown] if action.unknown else []
        if not size or (action.couple if about is None else not action.couple and action.at == about):
            continue
        if about is None or action.couple:
            terms.append(script.term(size, *names))
        elif names:
            arm = size * (action.at - about)
            terms.append(
                script.term(arm, *names)
                if script.decimal
                else _force_times_arm(work, size, names, action.at - about)
            )
        else:
            terms.append(_force_times_arm(work, size, [], action.at - about))
    integrals = [load_integral(work, load, about, turn) for load in body.loading.kept]
    values = [script.value(_effect(load, about) * turn) for load in body.loading.kept]
    return equate(add(*terms, *integrals), add(*terms, *values), NOUGHT)


def _force_times_arm(work: Work, size: Exact, names: list[Name], arm: Exact) -> Node:
    sign = 1 if work.script.points_up(arm) else -1
    return work.script.term(size * sign, *names, Group(work.script.value(arm * sign)))


def signed_intensity(work: Work, intensity: Function, middle: Exact, variable: Node) -> tuple[int, Node]:
    """The way that a load acts at a point, and its size as a function."""
    sign = 1 if work.script.points_up(intensity(middle)) else -1
    return sign, work.script.function(intensity * sign, variable)


def load_integral(work: Work, load: Distributed, about: Exact | None, turn: int) -> Node:
    script = work.script
    sign, size = signed_intensity(work, load.intensity, (2 * load.start + load.end) / 3, script.x)
    varies = about is not None and load.intensity.is_polynomial and not load.intensity.is_constant
    factors: list[Node] = [Group(size) if varies or isinstance(size, Minus | Sum) else size]
    if about is not None:
        before = work.domain.compare(load.end, about) <= 0
        sign *= -1 if before else 1
        factors.append(add(script.value(about), negated(script.x)) if before else script.offset(about))
    integral = Integral(multiply(*factors), script.x, script.value(load.start), script.value(load.end))
    return integral if sign * turn > 0 else Minus(integral)
