"""Where positions along a beam, and the surfaces of its body, lie on a canvas."""

from dataclasses import dataclass

from solgen.derivation.sketches import Bar
from solgen.figures.geometry import sampled

_HALF_DEPTH = 2.7


@dataclass(frozen=True, slots=True)
class Frame:
    """The beam runs from 0 to `length`. Under 1, `squeeze` flattens loads and plots to save room."""

    start: float
    end: float
    length: float
    squeeze: float = 1.0

    def x(self, at: float) -> float:
        return (at - self.start) / ((self.end - self.start) or 1.0) * self.length

    def inward(self, x: float) -> int:
        return 1 if x <= self.length / 2 else -1


class Body:
    def __init__(self, bars: tuple[Bar, ...], frame: Frame) -> None:
        deepest = max((depth for bar in bars for depth in bar.depths), default=1.0)
        scale = _HALF_DEPTH * min(1.0, 3.2 / (deepest or 1.0))
        self.pieces = [
            (frame.x(bar.start), frame.x(bar.end), [max(0.6, depth * scale) for depth in bar.depths])
            for bar in bars
        ]

    def half(self, x: float) -> float:
        """Half the depth, of the deeper bar where two meet."""
        found = 0.0
        for left, right, halves in self.pieces:
            if left - 0.01 <= x <= right + 0.01:
                even = len(halves) == 2 and halves[0] == halves[1]
                half = halves[0] if even else sampled(halves, (x - left) / ((right - left) or 1.0))
                found = max(found, half)
        return found or _HALF_DEPTH

    def deepest(self, left: float, right: float) -> float:
        under = (max(halves) for start, end, halves in self.pieces if start < right and left < end)
        return max(under, default=_HALF_DEPTH)

    def free_side(self, x: float) -> int:
        """At an end of the body, the direction in which there is no more of it. Elsewhere 0."""
        before = any(left < x - 0.01 <= right for left, right, _ in self.pieces)
        after = any(left <= x + 0.01 < right for left, right, _ in self.pieces)
        return before - after
