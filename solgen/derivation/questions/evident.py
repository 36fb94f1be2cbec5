"""Where the largest deflection or slope lies, on the beams where that needs no equation."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from solgen.algebra.exact import ZERO, Exact
from solgen.algebra.roots import roots_between
from solgen.derivation.actions import is_linear
from solgen.derivation.work import Work
from solgen.errors import Undecided
from solgen.maths.nodes import FieldName
from solgen.mechanics.beam import Couple, Distributed, Force, Load

Reason: TypeAlias = Literal["tip", "middle", "end"]


@dataclass(frozen=True)
class EvidentPeak:
    at: Exact
    reason: Reason


def evident_peak(work: Work, quantity: FieldName) -> EvidentPeak | None:
    """The tip of a cantilever, or the middle or end of a symmetric span, if all its loads bend it one way."""
    beam, supports = work.beam, work.beam.supports
    if beam.hinges or any(s.settlement or s.at not in (ZERO, beam.length) for s in supports):
        return None
    if len(supports) == 1 and supports[0].holds_deflection and supports[0].holds_slope:
        lifting = -1 if supports[0].at else 1
        return EvidentPeak(beam.length - supports[0].at, "tip") if _one_way(work, lifting) else None
    if len(supports) == 1 or not work.symmetric or not _one_way(work, 0):
        return None
    if quantity == "deflection":
        return EvidentPeak(beam.length / 2, "middle")
    return None if supports[0].has_moment else EvidentPeak(ZERO, "end")


def _one_way(work: Work, lifting: int) -> bool:
    """`lifting` is the sign of a couple that bends a cantilever as an upward force does; 0 on a span."""
    signs = {sign for load in work.beam.loads for sign in _signs(work, load, lifting)} - {0}
    return signs in ({1}, {-1})


def _signs(work: Work, load: Load, lifting: int) -> list[int | None]:
    """The ways in which a load acts, with None where that is not plain to see."""
    sign = work.domain.sign
    if isinstance(load, Force):
        return [sign(load.value)]
    if isinstance(load, Couple):
        sense = lifting or {ZERO: 1, work.beam.length: -1}.get(load.at)
        return [sign(load.value * sense) if sense else None]
    if not isinstance(load, Distributed):
        return [sign(load.curvature) if lifting else None]
    places = [load.start, load.end]
    if not is_linear(load.intensity):
        try:
            if roots_between(load.intensity, load.start, load.end, work.domain).inside:
                return [None]
        except Undecided:
            return [None]
        places = [(load.start + load.end) / 2]
    return [sign(load.intensity(x)) for x in places]
