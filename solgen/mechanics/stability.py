"""Whether a beam can move without bending, and how."""

from dataclasses import dataclass
from itertools import pairwise, takewhile

from solgen.algebra.exact import ZERO, Exact
from solgen.errors import Refusal
from solgen.mechanics.beam import Beam


@dataclass
class _Part:
    """The rigid piece between two hinges or ends, with the points at which it is held."""

    start: Exact
    end: Exact
    held: set[Exact]
    cannot_turn: bool

    @property
    def is_still(self) -> bool:
        return len(self.held) + self.cannot_turn >= 2


def require_stable(beam: Beam) -> None:
    """Raise a Refusal that says what can move. Movement along the beam's own axis is ignored."""
    parts = [_part(beam, start, end) for start, end in pairwise((ZERO, *beam.hinges, beam.length))]
    # A part that is still holds its neighbour at their hinge. What is left after a sweep each way has
    # at most one restraint a part, and so is a mechanism.
    for left, right in pairwise(parts):
        if left.is_still:
            right.held.add(right.start)
    for right, left in pairwise(reversed(parts)):
        if right.is_still:
            left.held.add(left.end)
    first = next((index for index, part in enumerate(parts) if not part.is_still), None)
    if first is not None:
        raise _refusal(beam, list(takewhile(lambda part: not part.is_still, parts[first:])))


def _part(beam: Beam, start: Exact, end: Exact) -> _Part:
    compare = beam.domain.compare
    supports = [s for s in beam.supports if compare(start, s.at) <= 0 <= compare(end, s.at)]
    return _Part(start, end, {s.at for s in supports if s.has_force}, any(s.has_moment for s in supports))


def _refusal(beam: Beam, loose: list[_Part]) -> Refusal:
    def name(position: Exact) -> str:
        return beam.name_at(position) or f"x = {position}"

    if not beam.supports:
        return Refusal(
            "The beam is unstable: it has no supports.", "Add a fixed support, or a pin and a roller."
        )
    start, end = loose[0].start, loose[-1].end
    subject = "it" if (start, end) == (ZERO, beam.length) else f"the part from {name(start)} to {name(end)}"
    if not any(part.held for part in loose):
        motion = "move from side to side" if beam.vertical else "move up and down"
    elif len(loose) == 1:
        motion = f"turn about {name(next(iter(loose[0].held)))}"
    else:
        hinges = " and ".join(name(part.start) for part in loose[1:])
        motion = f"fold at the hinge{'s' * (len(loose) > 2)} at {hinges}"
    cure = "Add a support there, or remove a hinge." if beam.hinges else "Add a support, or make one fixed."
    return Refusal(f"The beam is unstable: {subject} can {motion}.", cure)
