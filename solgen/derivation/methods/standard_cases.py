"""A beam taken down to a cantilever or a simple span, and its loads to the cases of the table."""

from dataclasses import dataclass, replace
from itertools import combinations

from solgen.algebra.exact import ZERO, Exact
from solgen.algebra.function import Function
from solgen.derivation.actions import Action, distributed_within, point_loads, reactions
from solgen.derivation.methods.handbook import Shape, Structure
from solgen.derivation.work import Work
from solgen.maths.nodes import Name
from solgen.mechanics.beam import Distributed, Support


@dataclass(frozen=True)
class Member:
    """A cantilever or a span, measured from the support at `origin`: against x if `facing` is -1."""

    structure: Structure
    origin: Exact
    facing: int
    length: Exact

    @property
    def far_end(self) -> Exact:
        return self.position(self.length)

    @property
    def ends(self) -> tuple[Exact, Exact]:
        return (self.origin, self.far_end) if self.facing > 0 else (self.far_end, self.origin)

    def position(self, distance: Exact) -> Exact:
        return self.origin + distance * self.facing

    def distance(self, x: Exact) -> Exact:
        return (x - self.origin) * self.facing

    def reversed(self) -> "Member":
        return replace(self, origin=self.far_end, facing=-self.facing)


@dataclass(frozen=True)
class Case:
    """A load of the table: `size`, times `unknown` if it has one, is up or counter-clockwise.

    `source` is the distributed load that it is part of. A couple that is `handed_on` stands for those
    cases of an overhang.
    """

    member: Member
    shape: Shape
    reach: Exact
    size: Exact
    unknown: Name | None = None
    source: Distributed | None = None
    handed_on: tuple["Case", ...] = ()


@dataclass(frozen=True)
class Primary:
    """The supports that are `kept` make a span with overhangs, or a cantilever with one or two `arms`."""

    kept: tuple[Support, ...]
    span: Member | None
    arms: tuple[Member, ...]
    released: tuple[Action, ...]

    def member_at(self, work: Work, x: Exact) -> Member | None:
        """The support of a cantilever is on no member."""
        return next((arm for arm in self.arms if work.domain.compare(x, arm.origin) == arm.facing), self.span)


# The moment of each load about the support of its cantilever is its size times a^power/divisor.
LEVERS: dict[Shape, tuple[int, int]] = {
    "couple": (0, 1),
    "force": (1, 1),
    "uniform": (2, 2),
    "rising": (2, 3),
    "falling": (2, 6),
}


def primary_of(work: Work) -> Primary:
    kept, length = _kept_supports(work), work.beam.length
    first, last = kept[0].at, kept[-1].at
    span = Member("span", first, 1, last - first) if len(kept) == 2 else None
    arms = Member("cantilever", first, -1, first), Member("cantilever", last, 1, length - last)
    released = (a for a in reactions(work) if a.at not in (first, last) or (span and a.couple))
    return Primary(kept, span, tuple(arm for arm in arms if arm.length), tuple(released))


def _kept_supports(work: Work) -> tuple[Support, ...]:
    """A wall if there is one, else the widest span on the firmest supports, else whatever takes a moment."""
    beam = work.beam
    walls = [support for support in beam.supports if support.holds_deflection and support.holds_slope]
    if walls:
        return (min(walls, key=lambda wall: (bool(wall.settlement), wall.at not in (ZERO, beam.length))),)
    pairs = list(combinations((support for support in beam.supports if support.has_force), 2))
    if not pairs:
        return (min((s for s in beam.supports if s.has_moment), key=lambda s: not s.has_force),)
    return min(
        pairs,
        key=lambda pair: (
            sum(s.k is not None for s in pair),
            work.domain.approximate(pair[0].at - pair[1].at),
        ),
    )


def cases_of(work: Work, primary: Primary) -> list[Case]:
    """The loads and then the released reactions, each followed by the couples that overhangs hand on."""
    cases = []
    for member in (*filter(None, [primary.span]), *primary.arms):
        cases += [
            c for load in distributed_within(work, *member.ends) for c in _spread_cases(work, member, load)
        ]
        cases += [c for c in _point_cases(work, primary, point_loads(work)) if c.member.ends == member.ends]
    cases += _handed_on(primary, cases)
    for action in primary.released:
        own = _point_cases(work, primary, [action])
        cases += [*own, *_handed_on(primary, own)]
    return cases


def _point_cases(work: Work, primary: Primary, actions: list[Action]) -> list[Case]:
    """What goes straight into a support bends nothing, and is no case."""
    cases = []
    for at, size, couple, unknown, _ in actions:
        member = primary.member_at(work, at)
        if member is None or not size or (not couple and any(at == s.at for s in primary.kept)):
            continue
        member = member.reversed() if at == member.origin else member
        cases.append(Case(member, "couple" if couple else "force", member.distance(at), size, unknown))
    return cases


def _spread_cases(work: Work, member: Member, load: Distributed) -> list[Case]:
    """The load extended to a support, less the extension. A span takes the support that needs fewer cases."""
    options = []
    for one in (member, member.reversed()) if member.structure == "span" else (member,):
        near, far = (load.start, load.end)[:: one.facing]
        cases = [
            *_from_support(work, one, load.intensity, far),
            *_from_support(work, one, -load.intensity, near),
        ]
        options.append([replace(case, source=load) for case in cases])
    return min(options, key=lambda cases: (len(cases), sum(case.shape == "falling" for case in cases)))


def _from_support(work: Work, member: Member, intensity: Function, to: Exact) -> list[Case]:
    """A rectangle and a triangle, as far as one point."""
    reach, first, last = member.distance(to), intensity(member.origin), intensity(to)
    pieces: tuple[tuple[Shape, Exact], ...] = (("uniform", last), ("falling", first - last))
    if 0 <= work.domain.approximate(first * last) < work.domain.approximate(last * last):
        pieces = ("uniform", first), ("rising", last - first)
    return [Case(member, shape, reach, size) for shape, size in pieces if size and reach]


def moment_about_support(case: Case) -> Exact:
    order, divisor = LEVERS[case.shape]
    return case.size * case.reach**order * (case.member.facing if order else 1) / divisor


def _handed_on(primary: Primary, cases: list[Case]) -> list[Case]:
    """The couple that each overhang puts on the end of the span."""
    couples = []
    for arm in primary.arms:
        own = tuple(case for case in cases if case.member == arm)
        moment = sum(map(moment_about_support, own), ZERO)
        if primary.span and moment:
            member = primary.span if arm.facing > 0 else primary.span.reversed()
            couples.append(Case(member, "couple", member.length, moment, own[0].unknown, handed_on=own))
    return couples
