"""What acts on a free body: forces and couples, known or not, and distributed loads."""

from dataclasses import dataclass
from typing import NamedTuple

from solgen.algebra.exact import ONE, ZERO, Exact
from solgen.algebra.function import Function
from solgen.algebra.units import FORCE, INTENSITY, LENGTH, MOMENT
from solgen.derivation.series import Known, Term, bracket_term
from solgen.derivation.sketches import Role
from solgen.derivation.steps.statics import Resultant, RunningLoad
from solgen.derivation.work import Work
from solgen.maths.equation import Equation, equate
from solgen.maths.nodes import Group, Name, Node, Ratio, divide, multiply
from solgen.mechanics.beam import Couple, Distributed, Force, Support


class Action(NamedTuple):
    """A force (up) or couple (counter-clockwise) of `size`, times `unknown` if there is one."""

    at: Exact
    size: Exact
    couple: bool = False
    unknown: Name | None = None
    role: Role = "load"

    def with_values(self, known: Known) -> "Action":
        if self.unknown is None or self.unknown not in known:
            return self
        return Action(self.at, self.size * known[self.unknown], self.couple, None, self.role)

    def moment_term(self) -> Term:
        """Its share of the bending moment at any x to its right."""
        return bracket_term(
            -self.size if self.couple else self.size, int(not self.couple), self.at, self.unknown
        )


@dataclass(frozen=True)
class Loading:
    """Distributed loads on a free body: some replaced by `forces`, and the `kept` ones integrated."""

    forces: tuple[Action, ...]
    resultants: tuple[Resultant, ...]
    replaced: tuple[Distributed, ...]
    kept: tuple[Distributed, ...]


def reaction_name(work: Work, support: Support, couple: bool) -> Name:
    script = work.script
    name = Name(script.subscripted("M" if couple else "R", script.point(support.at).latex), "reaction")
    work.dimensions[name] = MOMENT if couple else FORCE
    return name


def reactions(work: Work) -> list[Action]:
    """The reactions as unknowns: up, and counter-clockwise on the page."""
    actions = []
    for support in work.beam.supports:
        if support.has_force:
            actions.append(Action(support.at, ONE, False, reaction_name(work, support, False), "reaction"))
        if support.has_moment:
            actions.append(
                Action(support.at, ONE * work.beam.turn, True, reaction_name(work, support, True), "reaction")
            )
    return actions


def point_loads(work: Work) -> list[Action]:
    loads = work.beam.loads
    return [
        Action(load.at, load.value, isinstance(load, Couple))
        for load in loads
        if isinstance(load, Force | Couple)
    ]


def concentrated(work: Work) -> list[Action]:
    """Reactions, by value where they are known, and point loads. Those that are zero are left out."""
    actions = [action.with_values(work.known) for action in reactions(work)] + point_loads(work)
    return [action for action in actions if action.size]


def along_beam(work: Work, actions: list[Action]) -> list[Action]:
    return sorted(actions, key=lambda action: work.domain.approximate(action.at))


def distributed_within(work: Work, start: Exact, end: Exact) -> list[Distributed]:
    """The distributed loads, cut down to a stretch."""
    compare, parts = work.domain.compare, []
    for load in work.beam.loads:
        if isinstance(load, Distributed):
            first = start if compare(load.start, start) < 0 else load.start
            last = end if compare(load.end, end) > 0 else load.end
            if compare(first, last) < 0:
                parts.append(Distributed(first, last, load.intensity))
    return parts


def is_linear(intensity: Function) -> bool:
    return intensity.is_polynomial and intensity.degree <= 1


def loading(work: Work, loads: list[Distributed]) -> Loading:
    """Replace each straight-sided load by the areas of its rectangle and triangle."""
    forces: list[Action] = []
    resultants: list[Resultant] = []
    replaced = [] if work.habits.dummy_integrals else [load for load in loads if is_linear(load.intensity)]
    for load in replaced:
        first, last = load.intensity(load.start), load.intensity(load.end)
        estimates = work.domain.approximate(first), work.domain.approximate(last)
        base = (
            ZERO
            if estimates[0] * estimates[1] <= 0
            else first
            if abs(estimates[0]) <= abs(estimates[1])
            else last
        )
        pieces = [(base, None), (first - base, load.start), (last - base, load.end)]
        pieces = [piece for piece in pieces if piece[0]]
        for height, heavy_end in pieces:
            force, resultant = _area(work, load, height, heavy_end, base, split=len(pieces) > 1)
            forces.append(force)
            resultants.append(resultant)
    return Loading(
        tuple(forces),
        tuple(resultants),
        tuple(replaced),
        tuple(load for load in loads if load not in replaced),
    )


def _area(
    work: Work, load: Distributed, height: Exact, heavy_end: Exact | None, base: Exact, split: bool
) -> tuple[Action, Resultant]:
    script, width = work.script, load.end - load.start
    sign = 1 if script.points_up(height) else -1
    tall: Node = script.value(height * sign)
    factors: list[Node]
    if heavy_end is None:
        force, centroid, factors = height * width, load.start + width / 2, [Group(tall)]
    else:
        force, centroid = height * width / 2, (load.start + load.end + heavy_end) / 3
        if base:
            tall = script.offset(base * sign, script.value((height + base) * sign))
        factors = [Ratio(1, 2), Group(tall)]
    area = equate(multiply(*factors, Group(script.value(width))), script.size(force, FORCE))
    stretch = script.stretch(load.start, load.end)
    if heavy_end is None:
        return Action(centroid, force), Resultant("uniform", stretch, area, split=split)
    return Action(centroid, force), Resultant("triangle", stretch, area, script.point(heavy_end), split)


def running_terms(work: Work, loads: list[Distributed], end: Exact) -> list[Term]:
    """Polynomial loads as terms that run on to `end`, and the terms that cancel them."""
    sums: dict[tuple[Exact, int], Exact] = {}
    for load in loads:
        for origin, sign in ((load.start, 1), (load.end, -1)):
            for n, c in enumerate(load.intensity.shifted(origin).coefficients if origin != end else ()):
                sums[origin, n] = sums.get((origin, n), ZERO) + c * sign
    terms = [bracket_term(c, n, origin) for (origin, n), c in sums.items() if c]
    return sorted(terms, key=lambda term: (work.domain.approximate(term.origin), term.power))


def running_loads(work: Work, loads: list[Distributed]) -> tuple[RunningLoad, ...]:
    return tuple(_running_load(work, load) for load in loads)


def _running_load(work: Work, load: Distributed) -> RunningLoad:
    script, intensity = work.script, load.intensity
    stretch, early = script.stretch(load.start, load.end), load.end != work.beam.length
    if intensity.is_constant or not is_linear(intensity):
        return RunningLoad(stretch, "uniform" if intensity.is_constant else "curved", None, False, early)
    first, last = intensity(load.start), intensity(load.end)
    sign = 1 if script.points_up(last - first) else -1
    gradient = (last - first) * sign / (load.end - load.start)
    rise, run = (
        script.quantity((last - first) * sign, INTENSITY),
        script.quantity(load.end - load.start, LENGTH),
    )
    equation: Equation = equate(divide(rise, run), script.quantity(gradient, INTENSITY / LENGTH))
    falling = bool(first) and script.points_up(first) != (sign > 0)
    return RunningLoad(stretch, "trapezoid" if first else "ramp", equation, falling, early)
