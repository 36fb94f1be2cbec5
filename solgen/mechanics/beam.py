"""A beam with every value resolved, in its problem's working units.

x runs from the start of the beam. Forces are positive up and couples counter-clockwise, as on a
horizontal beam. A vertical member is that picture mirrored in the line y = x: "up" is then to the
right, and what is counter-clockwise here is clockwise on the page.
"""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, fields
from fractions import Fraction
from functools import cached_property
from typing import Literal, TypeAlias

from solgen.algebra.domain import Domain
from solgen.algebra.exact import ZERO, Exact, Symbolic, key_of
from solgen.algebra.function import Function
from solgen.mechanics.section import Section

SupportKind: TypeAlias = Literal["pin", "roller", "fixed", "guided", "spring"]


@dataclass(frozen=True, slots=True)
class Support:
    """`k` makes the support give way under its force, and `k_rot` under its moment."""

    kind: SupportKind
    at: Exact
    k: Exact | None = None
    k_rot: Exact | None = None
    settlement: Exact = ZERO  # downward; of its base, if it is a spring

    @property
    def holds_deflection(self) -> bool:
        return self.kind in ("pin", "roller", "fixed") and self.k is None

    @property
    def holds_slope(self) -> bool:
        return self.kind in ("fixed", "guided") and self.k_rot is None

    @property
    def has_force(self) -> bool:
        return self.holds_deflection or self.k is not None

    @property
    def has_moment(self) -> bool:
        return self.holds_slope or self.k_rot is not None


@dataclass(frozen=True, slots=True)
class Force:
    at: Exact
    value: Exact


@dataclass(frozen=True, slots=True)
class Couple:
    at: Exact
    value: Exact


@dataclass(frozen=True, slots=True)
class Distributed:
    start: Exact
    end: Exact
    intensity: Function


@dataclass(frozen=True, slots=True)
class Thermal:
    start: Exact
    end: Exact
    difference: Exact  # bottom minus top
    alpha: Exact
    depth: Exact

    @property
    def curvature(self) -> Exact:
        return self.alpha * self.difference / self.depth


Load: TypeAlias = Force | Couple | Distributed | Thermal


@dataclass(frozen=True, slots=True)
class Stiffness:
    """EI over a stretch. E and I are None where only their product was given."""

    start: Exact
    end: Exact
    rigidity: Function
    modulus: Function | None = None
    inertia: Function | None = None
    section: Section | None = None

    @property
    def datum(self) -> Exact:
        """Where its EI is quoted: at its start, unless it tapers to nothing there."""
        return self.start if self.rigidity(self.start) else self.end


@dataclass(frozen=True, slots=True)
class Point:
    name: str
    at: Exact


@dataclass(frozen=True)
class Beam:
    """`supports`, `hinges`, `stiffness` and `points` run from left to right; loads are as written.

    `stiffness` covers the beam without gaps. `points` names every key point and every position that
    a question asks about, once each. `domain` decides the order of all of them.
    """

    length: Exact
    supports: tuple[Support, ...]
    loads: tuple[Load, ...]
    stiffness: tuple[Stiffness, ...]
    points: tuple[Point, ...]
    domain: Domain
    hinges: tuple[Exact, ...] = ()
    vertical: bool = False

    @cached_property
    def key_points(self) -> tuple[Exact, ...]:
        """The ends, and every place where a support, hinge, load or stiffness starts or stops."""
        places = [ZERO, self.length, *self.hinges, *(support.at for support in self.supports)]
        places += [stretch.start for stretch in self.stiffness]
        for load in self.loads:
            places += [load.at] if isinstance(load, Force | Couple) else [load.start, load.end]
        return tuple(self.domain.ordered(places))

    @cached_property
    def _names(self) -> dict[Hashable, str]:
        return {key_of(point.at): point.name for point in self.points}

    def name_at(self, position: Exact) -> str:
        """The name of the point there, or "" if it has none."""
        return self._names.get(key_of(position), "")

    def support_at(self, position: Exact) -> Support | None:
        return next((support for support in self.supports if support.at == position), None)

    def stiffness_after(self, position: Exact) -> Stiffness:
        """The stiffness just to the right of a position, or at the far end."""
        compare = self.domain.compare
        return next((s for s in self.stiffness[:-1] if compare(position, s.end) < 0), self.stiffness[-1])

    def covers(self, load: Distributed | Thermal, start: Exact, end: Exact) -> bool:
        return self.domain.compare(load.start, start) <= 0 <= self.domain.compare(load.end, end)

    @property
    def turn(self) -> int:
        """Multiplies a moment or slope of the beam into one that is counter-clockwise on the page."""
        return -1 if self.vertical else 1

    @property
    def redundancy(self) -> int:
        """The degree of static indeterminacy."""
        reactions = sum(support.has_force + support.has_moment for support in self.supports)
        return reactions - 2 - len(self.hinges)

    @cached_property
    def is_prismatic(self) -> bool:
        first = self.stiffness[0].rigidity
        return first.is_constant and all(stretch.rigidity == first for stretch in self.stiffness)

    def values(self) -> Iterator[Exact]:
        """Every number and symbolic value that describes it."""
        yield from self.hinges
        for record in (*self.supports, *self.loads, *self.stiffness):
            for value in (getattr(record, field.name) for field in fields(record)):
                if isinstance(value, Function):
                    yield from value.coefficients
                elif isinstance(value, Fraction | Symbolic):
                    yield value
