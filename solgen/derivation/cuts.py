"""A cut through the beam, and the equilibrium of the part on one side of it."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from solgen.algebra.exact import ONE, ZERO, Exact
from solgen.algebra.function import Function
from solgen.derivation.actions import (
    Action,
    Loading,
    along_beam,
    concentrated,
    distributed_within,
    is_linear,
    loading,
)
from solgen.derivation.drawing.free_bodies import cut_body
from solgen.derivation.equilibrium import signed_intensity
from solgen.derivation.series import Series, Term
from solgen.derivation.steps.statics import Cut
from solgen.derivation.work import Work
from solgen.maths.equation import Equation, equate
from solgen.maths.nodes import (
    NOUGHT,
    Group,
    Integral,
    Minus,
    Node,
    Number,
    Sum,
    add,
    divide,
    multiply,
    negated,
    power,
)
from solgen.mechanics.beam import Distributed


@dataclass(frozen=True)
class Part:
    """The beam on one side of a cut between `start` and `end`.

    `running` loads reach the cut as powers of the distance from their origin, towards it.
    `integrated` loads reach it too, and enter as integrals.
    """

    start: Exact
    end: Exact
    keeps_left: bool
    actions: list[Action]
    loading: Loading
    running: list[Term]
    integrated: list[Distributed]

    @property
    def facing(self) -> int:
        return 1 if self.keeps_left else -1


def acting_on(work: Work, actions: list[Action], start: Exact, keeps_left: bool) -> list[Action]:
    return [action for action in actions if (work.domain.compare(action.at, start) <= 0) == keeps_left]


def part_beside(work: Work, start: Exact, end: Exact, keeps_left: bool) -> Part:
    crossing = distributed_within(work, start, end)
    whole: list[Distributed] = []
    running: list[Term] = []
    integrated: list[Distributed] = []
    reach = (ZERO, end) if keeps_left else (start, work.beam.length)
    for load in distributed_within(work, *reach):
        if not (crossing and work.beam.covers(load, start, end)):
            whole.append(load)
        elif work.habits.dummy_integrals or not is_linear(load.intensity):
            integrated.append(load)
        else:
            origin = load.start if keeps_left else load.end
            outward = load.intensity.shifted(origin) if keeps_left else load.intensity.mirrored(origin)
            running += [Term(c, n, origin) for n, c in enumerate(outward.coefficients) if c]
    spread = loading(work, whole)
    actions = along_beam(work, [*acting_on(work, concentrated(work), start, keeps_left), *spread.forces])
    return Part(start, end, keeps_left, actions, spread, running, integrated)


def moment_of(work: Work, part: Part) -> Series:
    """M(x), with a term for each thing on the part."""
    terms = [action.moment_term()._replace(bracket=False).times(part.facing) for action in part.actions]
    for c, n, origin, *_ in part.running:
        terms.append(Term(c * part.facing**n / ((n + 1) * (n + 2)), n + 2, origin))
    terms.sort(key=lambda term: work.domain.approximate(term.origin))
    series = Series(tuple(term if term.power else term._replace(origin=ZERO) for term in terms))
    for load in (*part.loading.kept, *part.integrated):
        # The integral of q(s) (x - s) ds, from the far end of the load to its near end or the cut.
        area, first_moment = (
            load.intensity.antiderivative(),
            (load.intensity * Function((ZERO, ONE))).antiderivative(),
        )
        far, near = (load.start, load.end) if part.keeps_left else (load.end, load.start)
        to_near = (
            area.antiderivative()
            if load in part.integrated
            else Function.of([-first_moment(near), area(near)])
        )
        if load in part.integrated:
            to_near += Function.constant(far * area(far) - to_near(far) - first_moment(far))
        series += Series.of(to_near - Function.of([-first_moment(far), area(far)]))
    return series


def _arm(work: Work, part: Part, origin: Exact, variable: Node | None = None) -> Node:
    script = work.script
    return (
        script.offset(origin, variable) if part.keeps_left else add(script.value(origin), negated(script.x))
    )


def _factor(node: Node) -> Node:
    return Group(node) if isinstance(node, Sum | Minus) else node


def _area_of(work: Work, part: Part, term: Term, sign: int) -> Node:
    """The area under a running load, such as 5(x - 3)^2/2."""
    script, size = work.script, term.coefficient * sign
    upward = script.points_up(size)
    width = power(_factor(_arm(work, part, term.origin)), term.power + 1)
    if term.power and (not script.decimal or not isinstance(script.value(size if upward else -size), Number)):
        area = multiply(
            divide(Number("1"), Number(str(term.power + 1))),
            Group(script.value(size if upward else -size)),
            width,
        )
    else:
        area = divide(script.term(size if upward else -size, width), Number(str(term.power + 1)))
    return area if upward else negated(area)


def _integrals(work: Work, part: Part, with_arm: bool, sign: int) -> list[Node]:
    script = work.script
    nodes: list[Node] = []
    for load in (*part.loading.kept, *part.integrated):
        acts, size = signed_intensity(work, load.intensity, (2 * load.start + load.end) / 3, script.dummy)
        lower, upper = script.value(load.start), script.value(load.end)
        if load in part.integrated:
            lower, upper = (lower, script.x) if part.keeps_left else (script.x, upper)
        arm = add(script.x, Minus(script.dummy)) if part.keeps_left else add(script.dummy, Minus(script.x))
        integral = Integral(multiply(_factor(size), *([arm] if with_arm else [])), script.dummy, lower, upper)
        nodes.append(integral if acts * sign > 0 else Minus(integral))
    return nodes


def moment_balance(work: Work, part: Part) -> Equation:
    """Moments about the cut, positive in the sense of M."""
    script = work.script
    placed: list[tuple[Exact, Node]] = []
    for at, size, couple, unknown, _ in part.actions:
        names = [unknown] if unknown else []
        arm = [] if couple else [_factor(_arm(work, part, at))]
        placed.append((at, script.term(size * part.facing if couple else -size, *names, *arm)))
    for term in part.running:
        lever = divide(_arm(work, part, term.origin), Number(str(term.power + 2)))
        placed.append((term.origin, multiply(_area_of(work, part, term, -1), lever)))
    terms = [node for _, node in sorted(placed, key=lambda entry: work.domain.approximate(entry[0]))]
    total = add(script.running("moment"), *terms, *_integrals(work, part, True, -1))
    return Equation((total, NOUGHT), (part.start, part.end))


def _force_balance(work: Work, part: Part) -> Equation:
    script = work.script
    shear = script.running("shear")
    terms = [script.term(a.size, *([a.unknown] if a.unknown else [])) for a in part.actions if not a.couple]
    terms += [_area_of(work, part, term, 1) for term in part.running]
    terms += _integrals(work, part, False, 1)
    return Equation(
        (add(*terms, shear if shear_acts_up(work, part) else Minus(shear)), NOUGHT), (part.start, part.end)
    )


def shear_acts_up(work: Work, part: Part) -> bool:
    return part.facing * work.script.shear_sign < 0


def cut_position(work: Work, part: Part) -> float:
    """Where to draw the cut: far enough into the segment for the last dimension to have room."""
    start, end = work.domain.approximate(part.start), work.domain.approximate(part.end)
    return start + (end - start) * float(Fraction(3, 4) if part.keeps_left else Fraction(1, 4))


def record_cut(work: Work, part: Part, moment: Series, only: bool) -> Cut:
    script, span = work.script, (part.start, part.end)
    force_balance = shear = None
    if work.habits.shear_at_cuts:
        force_balance = _force_balance(work, part)
        shear = Equation(
            (script.running("shear"), script.series(moment.derivative().times(script.shear_sign))), span
        )
    step = Cut(
        cut_body(work, part, cut_position(work, part), shear_acts_up(work, part)),
        script.stretch(*span),
        only,
        part.keeps_left,
        part.loading.resultants,
        _partial_load(part),
        bool(part.integrated or part.loading.kept),
        force_balance,
        shear,
        moment_balance(work, part),
        equate(script.running("moment"), script.series(moment), span=span),
    )
    work.record(step)
    return step


def _partial_load(part: Part) -> Literal["", "uniform", "ramp", "both", "curved"]:
    powers = {term.power for term in part.running}
    if part.integrated:
        return "curved"
    return "both" if len(powers) > 1 else "ramp" if 1 in powers else "uniform" if powers else ""
