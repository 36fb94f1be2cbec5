"""Splits the bending moment into parts of simple shape: rectangles, triangles and spandrels."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from solgen.algebra.exact import ONE, ZERO, Exact
from solgen.algebra.function import Function
from solgen.derivation.actions import Action, concentrated, distributed_within
from solgen.derivation.steps.areas import Cause
from solgen.derivation.work import Work
from solgen.maths.nodes import Side
from solgen.mechanics.beam import Distributed, Thermal

Facing = Literal[1, -1]


@dataclass(frozen=True, eq=False)
class Part:
    """A moment of `coefficient` times s^order, where s runs from `origin` to `tall_end`.

    `factor` is the EI that the working is multiplied by, over the EI here.
    """

    cause: Cause
    coefficient: Exact
    order: int
    origin: Exact
    tall_end: Exact
    facing: Facing
    factor: Exact

    @cached_property
    def base(self) -> Exact:
        return (self.tall_end - self.origin) * self.facing

    @cached_property
    def height(self) -> Exact:
        return self.coefficient * self.base**self.order

    @cached_property
    def area(self) -> Exact:
        return self.height * self.factor * self.base / (self.order + 1)

    @cached_property
    def centroid(self) -> Exact:
        return self.tall_end - self.base * self.facing / (self.order + 2)

    @property
    def reach(self) -> Function:
        """s, as a function of x."""
        return Function.of([-self.origin * self.facing, ONE * self.facing])

    @cached_property
    def moment(self) -> Function:
        shape = Function.constant(self.coefficient)
        for _ in range(self.order):
            shape *= self.reach
        return shape

    @cached_property
    def area_up_to(self) -> Function:
        """The area of the same shape, cut short at x."""
        return self.moment * self.reach * (self.factor / (self.order + 1))

    @property
    def arm_up_to(self) -> Function:
        """The distance from x back to the centroid of the shape cut short there."""
        return self.reach * (ONE / (self.order + 2))


@dataclass(frozen=True)
class Behind:
    """What acts on the beam behind a point, which the beam ahead feels as one moment and one force."""

    actions: list[Action]
    loads: list[Distributed]
    moment: Exact
    force: Exact


@dataclass(frozen=True, eq=False)
class Strip:
    """A stretch of one EI whose parts all grow the way of `facing`, and all end at its far end."""

    start: Exact
    end: Exact
    facing: Facing
    behind: Behind | None
    parts: tuple[Part, ...]

    @property
    def near_end(self) -> Exact:
        return self.start if self.facing > 0 else self.end

    @property
    def inward(self) -> Side:
        """The side of its near end that it lies on."""
        return "right" if self.facing > 0 else "left"


def split(work: Work, cuts: Iterable[Exact], rigidity: Exact) -> list[Strip]:
    """The whole beam, cut at `cuts`, supports, hinges and steps, and wherever else makes for less work."""
    beam = work.beam
    forced = {*cuts, *beam.hinges, *(s.at for s in beam.supports), *(s.start for s in beam.stiffness)}
    places = work.domain.ordered([*beam.key_points, *forced])
    splitter = _Splitter(work, places, rigidity)
    best: list[tuple[float, list[Strip]]] = [(0, [])]
    for last in range(1, len(places)):
        options = []
        for first in reversed(range(last)):
            options += [
                (best[first][0] + _effort(strip), [*best[first][1], strip])
                for strip in splitter.strips(first, last)
            ]
            if places[first] in forced:
                break
        best.append(min(options, key=lambda option: round(option[0], 6)))
    return best[-1][1]


def _effort(strip: Strip) -> float:
    """Each part is work, and more so where several overlap or a moment must first be found at a cut."""
    count, behind = len(strip.parts), strip.behind
    return count + 0.1 * count**2 + (0.6 + 0.1 * len([*behind.actions, *behind.loads]) if behind else 0)


class _Splitter:
    def __init__(self, work: Work, places: list[Exact], rigidity: Exact) -> None:
        self.work, self.places, self.rigidity = work, places, rigidity
        self.rank = {place: index for index, place in enumerate(places)}
        self.actions = concentrated(work)
        self._behind: dict[tuple[int, Facing], Behind | None] = {}

    def strips(self, first: int, last: int) -> list[Strip]:
        """The ways to draw a stretch. One that lies outside the supports is drawn from its free end."""
        supports = [self.rank[support.at] for support in self.work.beam.supports]
        ways: list[Facing] = [1] if last <= supports[0] else [-1] if first >= supports[-1] else [1, -1]
        return [strip for facing in ways if (strip := self._strip(first, last, facing))]

    def _strip(self, first: int, last: int, facing: Facing) -> Strip | None:
        """None where a load would stop short of the far end."""
        work, start, end = self.work, self.places[first], self.places[last]
        near, far = (first, last) if facing > 0 else (last, first)
        own = work.beam.stiffness_after(start).rigidity(ZERO)
        behind = self.behind(near, facing)
        sources: list[tuple[Cause, Exact, int, int]] = []
        if behind:
            sources += [("moment", behind.moment, 0, near), ("shear", behind.force, 1, near)]
        for action in self.actions:
            at = self.rank[action.at]
            if first < at < last or (at == near and not behind):
                cause: Cause = "reaction" if action.role == "reaction" else "load"
                size = -action.size * facing if action.couple else action.size
                sources.append((cause, size, int(not action.couple), at))
        for load in work.beam.loads:
            if not isinstance(load, Distributed | Thermal):
                continue
            low, high = max(self.rank[load.start], first), min(self.rank[load.end], last)
            if low >= high:
                continue
            if far not in (low, high):
                return None
            at = low if facing > 0 else high
            if isinstance(load, Thermal):
                sources.append(("heat", own * load.curvature, 0, at))
            else:
                powers = enumerate(load.intensity.shifted(self.places[at]).coefficients)
                sources += [("spread", c * facing**n / ((n + 1) * (n + 2)), n + 2, at) for n, c in powers]
        parts = (
            Part(cause, coefficient, order, self.places[at], self.places[far], facing, self.rigidity / own)
            for cause, coefficient, order, at in sorted(sources, key=lambda source: source[3] * facing)
            if coefficient
        )
        return Strip(start, end, facing, behind, tuple(parts))

    def behind(self, index: int, facing: Facing) -> Behind | None:
        """None where nothing acts before the point itself."""
        if (index, facing) not in self._behind:
            x, length = self.places[index], self.work.beam.length
            actions = [a for a in self.actions if (index - self.rank[a.at]) * facing >= 0]
            loads = distributed_within(self.work, *((ZERO, x) if facing > 0 else (x, length)))
            lever = Function.of([x * facing, -ONE * facing])
            moments = [-a.size * facing if a.couple else a.size * lever(a.at) for a in actions]
            moments += [(load.intensity * lever).integral(load.start, load.end) for load in loads]
            forces = [action.size for action in actions if not action.couple]
            forces += [load.intensity.integral(load.start, load.end) for load in loads]
            found = Behind(actions, loads, sum(moments, ZERO), sum(forces, ZERO))
            self._behind[index, facing] = found if loads or any(a.at != x for a in actions) else None
        return self._behind[index, facing]
