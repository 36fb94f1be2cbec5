"""The virtual system: a unit force or couple, its reactions by statics, and its moment m."""

from dataclasses import dataclass
from itertools import pairwise

from solgen.algebra.exact import ONE, ZERO, Exact
from solgen.algebra.function import Function
from solgen.algebra.units import PURE
from solgen.derivation.actions import Action, along_beam, reactions
from solgen.derivation.cuts import acting_on
from solgen.derivation.decimals import pure_ratio
from solgen.derivation.displacements import Place
from solgen.derivation.drawing.virtual_systems import unit_system
from solgen.derivation.series import Series, combined, isolated, open_in, reduced
from solgen.derivation.steps.base import Result
from solgen.derivation.steps.statics import Balance
from solgen.derivation.steps.virtual_work import UnitLoad, VirtualBody, VirtualMoment
from solgen.derivation.work import Work
from solgen.maths.equation import Equation
from solgen.maths.nodes import NOUGHT, UNITY, Group, Name, Node, Product, add, negated

_Span = tuple[Exact, Exact]


@dataclass(frozen=True)
class VirtualSystem:
    """`reactions` are by position, and by whether they are couples. `moments` leave out where m is zero."""

    reactions: dict[tuple[Exact, bool], Name]
    moments: dict[_Span, Function]


def moment_letter(work: Work) -> Name:
    return Name(work.script.untaken("m"))


def apply_unit_load(work: Work, place: Place) -> VirtualSystem:
    """Record the system that measures one movement. Its load acts in the positive sense of that movement."""
    script = work.script
    unit = Action(place.at, ONE, place.quantity == "slope", None, "virtual")
    held = [
        action._replace(unknown=_unknown(work, "m" if action.couple else "r", action.at))
        for action in reactions(work)
    ]
    parts = _parts(work, held, unit, past_hinge=place.side == "right")
    waiting, bodies, idle = dict(parts), [], []
    while waiting:
        # A determinate beam always has a part with just two unknowns.
        span = next(span for span, actions in waiting.items() if len(_open(work, actions)) == 2)
        actions = parts[span] = [a for a in waiting.pop(span) if a.with_values(work.known).size]
        if any(not a.unknown or work.known.get(a.unknown) for a in actions):
            part = script.stretch(*span) if work.beam.hinges else None
            bodies.append(VirtualBody(part, _balances(work, actions)))
        else:
            work.known |= {a.unknown: ZERO for a in actions if a.unknown}
            idle.append(script.stretch(*span))
            del parts[span]
    acting = along_beam(work, [unit, *(a for a in held if a.with_values(work.known).size)])
    moments, shown = {}, []
    uses_reactions = any(s.k or s.k_rot or s.settlement for s in work.beam.supports)
    for span in pairwise(work.domain.ordered(action.at for action in acting)):
        facing, kept = _lighter_side(work, acting, span[0])
        uses_reactions |= kept != [unit]
        function, step = _moment(work, kept, facing, *span)
        if function:
            moments[span] = function
            shown.append(step)
    if not uses_reactions and not work.beam.hinges:
        parts, bodies = {}, []
    everywhere = sum((end - start for start, end in moments), ZERO) == work.beam.length
    letter = moment_letter(work)
    sketch = unit_system(work, unit, parts, moments, letter)
    work.record(
        UnitLoad(place.spot(work), sketch, tuple(bodies), tuple(idle), letter, tuple(shown), everywhere)
    )
    return VirtualSystem({(a.at, a.couple): a.unknown for a in held if a.unknown}, moments)


def _unknown(work: Work, letter: str, at: Exact) -> Name:
    return work.unknown(work.script.subscripted(letter, work.script.point(at).latex), PURE)


def _open(work: Work, actions: list[Action]) -> list[Action]:
    return [action for action in actions if action.unknown and action.unknown not in work.known]


def _parts(work: Work, held: list[Action], unit: Action, past_hinge: bool) -> dict[_Span, list[Action]]:
    """What acts on each part between hinges. What stands on a hinge belongs to the part before it."""
    hinges = work.beam.hinges
    spans = list(pairwise((ZERO, *hinges, work.beam.length)))
    parts: list[list[Action]] = [[] for _ in spans]
    for action in (*held, unit):
        index = sum(work.domain.compare(hinge, action.at) < 0 for hinge in hinges)
        parts[index + (past_hinge and action is unit)].append(action)
    for index, hinge in enumerate(hinges):
        passed = _unknown(work, "f", hinge)
        parts[index].append(Action(hinge, -ONE, False, passed, "internal"))
        parts[index + 1].append(Action(hinge, ONE, False, passed, "internal"))
    return {span: along_beam(work, actions) for span, actions in zip(spans, parts, strict=True)}


def _balances(work: Work, actions: list[Action]) -> tuple[Balance, ...]:
    forces = [action.at for action in _open(work, actions) if not action.couple]
    pivots = [forces[1], None] if len(forces) == 2 else [None, forces[0]]
    return tuple(_balance(work, actions, about) for about in pivots)


def _balance(work: Work, actions: list[Action], about: Exact | None) -> Balance:
    """Forces, or moments that are counter-clockwise on the page, solved for their one unknown."""
    script, turn = work.script, 1 if about is None else work.beam.turn
    terms, effects = [], []
    for action in actions:
        arm = ONE * (not action.couple) if about is None else ONE if action.couple else action.at - about
        effects.append((arm, {action.unknown: action.size}))
        _, size, couple, unknown, _ = action.with_values(work.known)
        if arm and size:
            sign = 1 if script.points_up(arm) else -1
            lever: list[Node] = [] if couple or about is None else [Group(script.value(arm * sign))]
            if unknown and script.decimal:
                terms.append(script.term(size * arm * turn, unknown))
            else:
                terms.append(_term(work, size * sign * turn, unknown, lever))
    form = combined(*effects)
    (name,) = open_in(form, work.known)
    value = work.known[name] = isolated(reduced(form, work.known), name).get(None, ZERO)
    solved = next(action for action in actions if action.unknown == name)
    flip = -1 if solved.role == "internal" and solved.size == -1 else 1
    sense = work.domain.sign(value)
    shown = script.value(value) if script.decimal else pure_ratio(script, value)
    result = Result(Equation((name, shown)), "turn" if solved.couple else "force", sense, flip)
    equation = Equation((add(*terms), NOUGHT))
    pivot = None if about is None else script.point(about)
    return Balance(pivot, equation, None if equation.sides == result.equation.sides else result)


def _term(work: Work, size: Exact, unknown: Name | None, factors: list[Node]) -> Node:
    """The unit load keeps its 1 in view."""
    if unknown or not factors or size not in (1, -1):
        return work.script.term(size, *([unknown] if unknown else []), *factors)
    product = Product((UNITY, *(Group(f) if f == work.script.x else f for f in factors)))
    return product if size == 1 else negated(product)


def _lighter_side(work: Work, acting: list[Action], start: Exact) -> tuple[int, list[Action]]:
    """What acts on the side of a cut that carries less, after 1 if that is the left side or else -1."""
    sides = [(facing, acting_on(work, acting, start, facing > 0)) for facing in (1, -1)]
    return min(sides, key=lambda side: (len(side[1]), sum(bool(action.unknown) for action in side[1])))


def _moment(
    work: Work, kept: list[Action], facing: int, start: Exact, end: Exact
) -> tuple[Function, VirtualMoment]:
    script, keeps_left = work.script, facing > 0
    terms = []
    for at, size, couple, unknown, _ in kept:
        arm = script.offset(at) if keeps_left else add(script.value(at), negated(script.x))
        terms.append(
            _term(work, -size * facing, unknown, []) if couple else _term(work, size, unknown, [arm])
        )
    series = Series(tuple(action.with_values(work.known).moment_term() for action in kept))
    function = series.times(facing).function_of()
    equation = Equation((add(*terms), script.function(function, script.x)), (start, end))
    return function, VirtualMoment(script.stretch(start, end), keeps_left, equation)
