"""One panel while it is drawn: its marks, and the room that they take.

Its first axis runs along the beam and its second across, in points of a figure lettered at 9 points.
An upright figure is drawn the same way and has its axes swapped at the end, so only labels differ.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from solgen.figures.geometry import bounds, clip
from solgen.figures.metrics import measure
from solgen.figures.scene import FRONT, Box, Fill, Label, Pen, Point, Scene, Stroke
from solgen.maths.latex import slashed
from solgen.maths.nodes import Node, Phrase, Words

DESIGN_SIZE = 9.0
CLEARANCE = 1.4  # between a label and the middle of a line
BORDER = 1.0  # around a scene, for the width of its lines
_WORD_SPACE = 1.6  # more, between labels on one line, so that they do not read as one
_LINE_PITCH = 10.5
_CHUNK = 8  # segments of a polyline that share a bounding box


class Tag(NamedTuple):
    """A label that has no place yet, with its size along the beam and across it."""

    latex: str
    colour: str
    along: float
    across: float
    depth: float
    line_above: tuple[str, float] | None = None  # with the distance between the baselines


@dataclass(frozen=True, slots=True)
class Lettering:
    font_size: float
    upright: bool = False

    @property
    def zoom(self) -> float:
        return self.font_size / DESIGN_SIZE

    def tag(self, node: Node, colour: str = "ink", least_depth: float = 0.0) -> Tag:
        if self.upright:
            match node:
                case Phrase((value, Words(), _, *_) as parts):
                    return self._two_lines(value, Phrase(parts[1:]), colour)
        return _one_line(node, colour, least_depth, self.font_size, self.upright)

    def _two_lines(self, value: Node, remark: Node, colour: str) -> Tag:
        """A value over its remark, such as "at x = 3 m", because upright panels are short of width."""
        above, below = (_one_line(node, colour, 0.0, self.font_size, True) for node in (value, remark))
        apart = max(_LINE_PITCH, below.along - below.depth + above.depth + 1.5)
        tall = below.depth + apart + above.along - above.depth
        return Tag(
            below.latex, colour, tall, max(above.across, below.across), below.depth, (above.latex, apart)
        )


@lru_cache(maxsize=2048)
def _one_line(node: Node, colour: str, least_depth: float, font_size: float, upright: bool) -> Tag:
    latex, zoom = slashed(node), font_size / DESIGN_SIZE
    width, height, depth = measure(latex, font_size)
    depth = max(depth / zoom, least_depth)
    wide, tall = width / zoom, max(height / zoom, 5.0) + depth
    return Tag(latex, colour, tall, wide, depth) if upright else Tag(latex, colour, wide, tall, depth)


class Canvas:
    """`limits` are the page's left and right edges. An upright panel may be as wide as they are apart."""

    def __init__(self, lettering: Lettering, limits: tuple[float, float]) -> None:
        self.tag, self.upright, self.limits = lettering.tag, lettering.upright, limits
        self.strokes: list[tuple[Sequence[Point], Pen]] = []
        self.fills: list[tuple[Sequence[Point], str, int]] = []
        self.labels: list[tuple[Box, Tag]] = []
        self.blocks: list[Box] = []
        self.chains: list[tuple[float, float, float, float, Sequence[Point]]] = []
        self.left = self.bottom = math.inf
        self.right = self.top = -math.inf

    def trace(self, points: Sequence[Point], pen: Pen) -> None:
        """A stroke inside room that the caller reserves."""
        self.strokes.append((points, pen))

    def fill(self, points: Sequence[Point], colour: str, layer: int = FRONT) -> None:
        """A fill inside room that the caller reserves."""
        self.fills.append((points, colour, layer))

    def shape(self, ring: Sequence[Point], colour: str, pen: Pen) -> None:
        self.fill(ring, colour, pen.layer)
        self.trace(ring, pen)

    def line(self, points: Sequence[Point], pen: Pen) -> None:
        """A stroke that labels keep clear of."""
        self.trace(points, pen)
        for first in range(0, len(points) - 1, _CHUNK):
            chunk = points[first : first + _CHUNK + 1]
            box = bounds(chunk)
            self.chains.append((*box, chunk))
            self._cover(box)

    def reserve(self, box: Box) -> None:
        self.blocks.append(box)
        self._cover(box)

    @contextmanager
    def keeping_clear(self, boxes: Sequence[Box]) -> Iterator[None]:
        """Holds room for a while, for things whose size is not yet known."""
        first = len(self.blocks)
        self.blocks += boxes
        yield
        del self.blocks[first : first + len(boxes)]

    def write(self, tag: Tag, x: float, y: float) -> None:
        """Puts a label with its lower left corner here, whatever is there."""
        box = (x, y, x + tag.along, y + tag.across)
        self.labels.append((box, tag))
        dx, dy = (0.0, _WORD_SPACE) if self.upright else (_WORD_SPACE, 0.0)
        self.blocks.append((x - dx, y - dy, box[2] + dx, box[3] + dy))
        self._cover(box)

    def _cover(self, box: Box) -> None:
        left, bottom, right, top = box
        if left < self.left:
            self.left = left
        if bottom < self.bottom:
            self.bottom = bottom
        if right > self.right:
            self.right = right
        if top > self.top:
            self.top = top

    def on_page(self, tag: Tag, x: float, y: float) -> Point:
        """The nearest corner at which a label stays on the page."""
        low, high = self.limits
        if self.upright:
            return x, max(min(y, self.bottom + high - low - tag.across), self.top - high + low)
        return max(min(x, high - tag.along), low), y

    def is_free(self, tag: Tag, x: float, y: float) -> bool:
        box = x - CLEARANCE, y - CLEARANCE, x + tag.along + CLEARANCE, y + tag.across + CLEARANCE
        left, bottom, right, top = box
        for x0, y0, x1, y1 in self.blocks:
            if x0 < right and left < x1 and y0 < top and bottom < y1:
                return False
        for x0, y0, x1, y1, points in self.chains:
            if x0 < right and left < x1 and y0 < top and bottom < y1:
                for start, end in pairwise(points):
                    if (start[0] > left or end[0] > left) and clip(start, end, box):
                        return False
        return True

    def reach(self, left: float, right: float, side: int) -> float:
        """How far from the axis anything stands, above (1) or below (-1) a stretch of it."""
        edge = 3 if side > 0 else 1
        edges = [side * box[edge] for box in self.blocks if box[0] <= right and left <= box[2]]
        edges += [
            side * (y1 if side > 0 else y0) for x0, y0, x1, y1, _ in self.chains if x0 <= right and left <= x1
        ]
        return max([0.0, *edges])


def compose(panels: Sequence[tuple[Canvas, float, float]], lettering: Lettering) -> Scene:
    """Finished panels, each moved by its offsets, as a scene cropped to them."""
    zoom, upright = lettering.zoom, lettering.upright
    left = min(canvas.left + dx for canvas, dx, _ in panels) - BORDER
    bottom = min(canvas.bottom + dy for canvas, _, dy in panels) - BORDER
    along = (max(canvas.right + dx for canvas, dx, _ in panels) + BORDER - left) * zoom
    across = (max(canvas.top + dy for canvas, _, dy in panels) + BORDER - bottom) * zoom

    def moved(points: Sequence[Point], dx: float, dy: float) -> tuple[Point, ...]:
        if upright:
            return tuple([((y + dy) * zoom, (x + dx) * zoom) for x, y in points])
        return tuple([((x + dx) * zoom, (y + dy) * zoom) for x, y in points])

    strokes, fills, labels = [], [], []
    for canvas, dx, dy in panels:
        dx, dy = dx - left, dy - bottom
        pens = {pen: Pen(pen.colour, pen.width * zoom, *pen[2:]) for pen in {p for _, p in canvas.strokes}}
        strokes += [Stroke(moved(points, dx, dy), pens[pen]) for points, pen in canvas.strokes]
        fills += [Fill(moved(points, dx, dy), colour, layer) for points, colour, layer in canvas.fills]
        for box, tag in canvas.labels:
            (x0, y0), (x1, _) = moved((box[:2], box[2:]), dx, dy)
            for latex, rise in filter(None, (tag.line_above, (tag.latex, 0.0))):
                x, y = round((x0 + x1) / 2, 2), round(y0 + (tag.depth + rise) * zoom, 2)
                labels.append(Label(x, y, latex, tag.colour))
    width, height = (across, along) if upright else (along, across)
    return Scene(
        round(width, 2), round(height, 2), tuple(strokes), tuple(fills), tuple(labels), lettering.font_size
    )
