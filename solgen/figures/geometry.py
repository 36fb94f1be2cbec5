"""Plane geometry for drawing and for keeping labels clear."""

import math
from collections.abc import Iterable, Sequence

from solgen.figures.scene import Box, Point

_ROUND = [(math.cos(step * math.pi / 8), math.sin(step * math.pi / 8)) for step in (*range(16), 0)]


def bounds(points: Sequence[Point]) -> Box:
    if len(points) == 2:  # most are, and they need no lists
        (ax, ay), (bx, by) = points
        return (ax if ax < bx else bx, ay if ay < by else by, bx if ax < bx else ax, by if ay < by else ay)
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def grown(box: Box, by: float) -> Box:
    return box[0] - by, box[1] - by, box[2] + by, box[3] + by


def rectangle(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)]


def circle(x: float, y: float, radius: float) -> list[Point]:
    if radius > 3:
        return arc(x, y, radius, 0, 360)
    return [(x + radius * cos, y + radius * sin) for cos, sin in _ROUND]


def arc(x: float, y: float, radius: float, start: float, end: float) -> list[Point]:
    """Angles are in degrees. The chords stray from the circle by a twentieth of a point at most."""
    first, sweep = math.radians(start), math.radians(end - start)
    count = math.ceil(abs(sweep) * math.sqrt(radius / 0.4)) or 1
    angles = [first + sweep * step / count for step in range(count + 1)]
    return [(x + radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles]


def between(start: Point, end: Point, share: float) -> Point:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def sampled(values: Sequence[float], share: float) -> float:
    """The value at a share of the way through evenly spaced values."""
    place = min(max(share, 0.0), 1.0) * (len(values) - 1)
    index = int(place)
    return values[index] + (values[min(index + 1, len(values) - 1)] - values[index]) * (place - index)


def clip(start: Point, end: Point, box: Box) -> tuple[float, float] | None:
    """The shares of a segment at which it enters and leaves a box, if it does."""
    enters, leaves = 0.0, 1.0
    for axis in (0, 1):
        origin, run = start[axis], end[axis] - start[axis]
        low, high = box[axis] - origin, box[axis + 2] - origin
        if run > 0:
            enters, leaves = max(enters, low / run), min(leaves, high / run)
        elif run < 0:
            enters, leaves = max(enters, high / run), min(leaves, low / run)
        elif low > 0 or high < 0:
            return None
        if enters > leaves:
            return None
    return enters, leaves


def broken(start: Point, end: Point, boxes: Iterable[Box]) -> list[tuple[Point, Point]]:
    """What is left of a segment outside the boxes, without the crumbs."""
    hidden = sorted(shares for box in boxes if (shares := clip(start, end, box)))
    pieces, reached, length = [], 0.0, math.dist(start, end)
    for enters, leaves in (*hidden, (1.0, 1.0)):
        if (enters - reached) * length > 2:
            pieces.append((between(start, end, reached), between(start, end, enters)))
        reached = max(reached, leaves)
    return pieces
