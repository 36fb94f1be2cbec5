"""A figure as plain data, in points from its lower left corner."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise
from typing import NamedTuple, TypeAlias

from solgen.figures.metrics import measure

Point: TypeAlias = tuple[float, float]
Box: TypeAlias = tuple[float, float, float, float]  # left, bottom, right, top

PALETTE: Mapping[str, tuple[float, float, float]] = {
    "ink": (0.0, 0.0, 0.0),
    "muted": (0.4, 0.4, 0.4),
    "faint": (0.66, 0.66, 0.66),
    "steel": (0.86, 0.88, 0.9),
    "paper": (1.0, 1.0, 1.0),
    "load": (0.69, 0.15, 0.11),
    "reaction": (0.08, 0.45, 0.22),
    "internal": (0.11, 0.29, 0.6),
    "virtual": (0.45, 0.2, 0.6),
    "loadtint": (0.98, 0.91, 0.9),
    "reactiontint": (0.89, 0.95, 0.91),
    "internaltint": (0.88, 0.91, 0.96),
    "virtualtint": (0.94, 0.9, 0.96),
}

# Layers are painted in this order, and within a layer fills come before strokes.
BACK, BODY, FRONT, TOP = range(4)


class Pen(NamedTuple):
    colour: str
    width: float
    dashes: tuple[float, ...] = ()
    layer: int = FRONT


class Stroke(NamedTuple):
    points: Sequence[Point]
    pen: Pen


class Fill(NamedTuple):
    points: Sequence[Point]
    colour: str
    layer: int = FRONT

    @property
    def solid(self) -> bool:
        """The back layer holds only pale tints, on which a label may lie."""
        return self.layer != BACK


@dataclass(frozen=True, slots=True)
class Label:
    """`latex` is maths-mode source, and (x, y) is the centre of its baseline."""

    x: float
    y: float
    latex: str
    colour: str = "ink"

    def box(self, font_size: float) -> Box:
        width, height, depth = measure(self.latex, font_size)
        return self.x - width / 2, self.y - depth, self.x + width / 2, self.y + height


@dataclass(frozen=True, slots=True)
class Scene:
    """`font_size` is smaller than the one asked for where the figure would not fit otherwise."""

    width: float
    height: float
    strokes: tuple[Stroke, ...]
    fills: tuple[Fill, ...]
    labels: tuple[Label, ...]
    font_size: float = 9

    def collisions(self) -> list[str]:
        """Every label that touches a label, a stroke or a solid fill, or leaves the scene."""
        boxes = [(label.latex, label.box(self.font_size)) for label in self.labels]
        found = [f"{a} touches {b}" for (a, one), (b, other) in combinations(boxes, 2) if _meet(one, other)]
        return found + [f"{latex} {fault}" for latex, box in boxes for fault in self._faults(box)]

    def _faults(self, box: Box) -> Iterator[str]:
        left, bottom, right, top = box
        if left < 0 or bottom < 0 or right > self.width or top > self.height:
            yield "leaves the scene"
        for points, pen in self.strokes:
            half = pen.width / 2
            if _crosses(points, (left - half, bottom - half, right + half, top + half)):
                yield f"touches a stroke in {pen.colour}"
        for fill in self.fills:
            ring = [*fill.points, fill.points[0]]
            if fill.solid and (_crosses(ring, box) or _encloses(ring, left, bottom)):
                yield f"touches a fill in {fill.colour}"


def _meet(one: Box, other: Box) -> bool:
    return one[0] <= other[2] and other[0] <= one[2] and one[1] <= other[3] and other[1] <= one[3]


def _crosses(points: Sequence[Point], box: Box) -> bool:
    """By separating axes, which shares nothing with the clipping that the placer relies on."""
    left, bottom, right, top = box
    for (ax, ay), (bx, by) in pairwise(points):
        if (ax < left and bx < left) or (ax > right and bx > right):
            continue
        if (ay < bottom and by < bottom) or (ay > top and by > top):
            continue
        sides = [(bx - ax) * (y - ay) - (by - ay) * (x - ax) for x in (left, right) for y in (bottom, top)]
        if min(sides) <= 0 <= max(sides):
            return True
    return False


def _encloses(ring: Sequence[Point], x: float, y: float) -> bool:
    crossings = (
        (ay > y) != (by > y) and x < ax + (y - ay) * (bx - ax) / (by - ay)
        for (ax, ay), (bx, by) in pairwise(ring)
    )
    return sum(crossings) % 2 == 1
