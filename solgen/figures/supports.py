"""The symbols of supports."""

import math
from collections.abc import Iterator

from solgen.derivation.sketches import Prop
from solgen.figures.canvas import Canvas
from solgen.figures.frame import Body, Frame
from solgen.figures.geometry import bounds, circle, rectangle
from solgen.figures.placer import Request, around, outward
from solgen.figures.scene import Box, Pen, Point
from solgen.figures.symbols import DASHES, DETAIL, HATCH, OUTLINE, SMALL_HEAD, arrow, ring

_HATCH = 3.4  # the depth and the spacing of hatching
_WALL = 14.0  # half its height
_HEIGHT = 9.5  # of a pin or a roller
_SPIRAL = 9.0


def draw_supports(canvas: Canvas, props: tuple[Prop, ...], body: Body, frame: Frame) -> Iterator[Request]:
    places = [frame.x(prop.at) for prop in props]
    for prop, x in zip(props, places, strict=True):
        nearest = min((abs(other - x) for other in places if other != x), default=math.inf)
        box = _support(canvas, prop, x, body, max(4.5, min(10.0, 0.4 * nearest)))
        inward = frame.inward(x)
        for label in prop.labels:
            tag = canvas.tag(label)
            directions = ((0, -1), (inward, -0.3), (-inward, -0.3), *outward(-1, inward))
            if prop.springy or prop.kind == "spring":
                directions = ((inward, 0), *directions) if nearest > tag.along + 45 else directions
            corners = around(tag, box, directions, (2.2, 5.0, 12.0 if len(prop.labels) > 1 else 7.0))
            yield Request(tag, corners, ((box[0] + box[2]) / 2, box[1]), -1)


def _support(canvas: Canvas, prop: Prop, x: float, body: Body, half_width: float) -> Box:
    half, free = body.half(x), body.free_side(x)
    sprung = prop.springy or prop.kind == "spring"
    # A wall would claim that the beam can neither turn nor move, so a spring replaces what it softens.
    clamped = prop.kind in ("fixed", "guided") and not prop.coiled
    boxes = []
    if prop.coiled:
        boxes.append(_spiral(canvas, x, free or -1))
    if clamped and (prop.kind == "guided" or sprung):
        boxes.append(_slider(canvas, x, half, free))
    elif clamped:
        boxes += (
            [_wall(canvas, x, -_WALL - half + 3, _WALL + half - 3, free)] if free else _clamp(canvas, x, half)
        )
    foot = min(-half, boxes[-1][1] + 2) if clamped else -half
    if sprung:
        boxes += [_coil(canvas, x, foot, foot - 19), _ground(canvas, x, foot - 19, min(half_width, 8.0))]
    elif not clamped and prop.kind != "guided":
        boxes += [
            _rest(canvas, x, foot, prop.kind == "roller"),
            _ground(canvas, x, foot - _HEIGHT, half_width),
        ]
    for box in boxes:
        canvas.reserve(box)
    whole = bounds([corner for box in boxes for corner in (box[:2], box[2:])])
    if not prop.settles:
        return whole
    level = whole[1] - 10
    arrow(canvas, (x, whole[1] - 1), (x, level), Pen("ink", 0.6), SMALL_HEAD)
    canvas.line(((x - half_width, level), (x + half_width, level)), Pen("ink", 0.5, DASHES))
    return x - half_width, level, x + half_width, whole[1]


def _rest(canvas: Canvas, x: float, top: float, rolls: bool) -> Box:
    bottom = top - _HEIGHT
    triangle = [(x, top), (x - 6, bottom), (x + 6, bottom), (x, top)]
    outline = circle(x, top - _HEIGHT / 2, _HEIGHT / 2) if rolls else triangle
    canvas.shape(outline, "paper", OUTLINE)
    return bounds(outline)


def _hatched(canvas: Canvas, start: Point, end: Point, slant: Point) -> Box:
    """A line with short strokes behind it, as one polyline that goes out and back along each."""
    count = max(2, round(math.dist(start, end) / _HATCH))
    dx, dy = (end[0] - start[0]) / count, (end[1] - start[1]) / count
    points: list[Point] = []
    for step in range(1, count + 1):
        x, y = start[0] + dx * step, start[1] + dy * step
        points += [(x, y), (x + slant[0], y + slant[1]), (x, y)]
    canvas.trace(points, HATCH)
    canvas.trace((start, end), OUTLINE)
    return bounds((start, end, points[1], points[-2]))


def _ground(canvas: Canvas, x: float, y: float, half_width: float, side: int = -1) -> Box:
    return _hatched(canvas, (x - half_width, y), (x + half_width, y), (-0.8 * _HATCH, side * _HATCH))


def _wall(canvas: Canvas, x: float, bottom: float, top: float, behind: int) -> Box:
    return _hatched(canvas, (x, bottom), (x, top), (behind * 1.3 * _HATCH, -_HATCH))


def _clamp(canvas: Canvas, x: float, half: float) -> list[Box]:
    boxes = []
    for side in (1, -1):
        jaw = rectangle(x - 4, side * half, x + 4, side * (half + 5))
        canvas.shape(jaw, "muted", OUTLINE)
        boxes += [bounds(jaw), _ground(canvas, x, side * (half + 5), 8, side)]
    return boxes


def _slider(canvas: Canvas, x: float, half: float, free: int) -> Box:
    """A plate on rollers: against a wall at an end, and elsewhere hanging between two."""
    bottom, top = (-half - 7, half + 7) if free else (-half - 19, -half)
    canvas.shape(rectangle(x - 0.8, bottom, x + 0.8, top), "muted", DETAIL)
    low, high = (bottom - 3, top + 3) if free else (bottom - 1, top - 3)
    corners = [(x - 0.8, bottom), (x + 0.8, top)]
    for side in (free,) if free else (-1, 1):
        for share in (0.3, 0.7):
            canvas.shape(circle(x + side * 3.1, low + (high - low) * share, 2.2), "paper", OUTLINE)
        wall = _wall(canvas, x + side * 5.4, low, high, side)
        corners += [wall[:2], wall[2:]]
    return bounds(corners)


def _coil(canvas: Canvas, x: float, top: float, bottom: float) -> Box:
    pitch = (top - bottom - 6) / 6
    zigzag = [(x + (3.6 if turn % 2 else -3.6), top - 3 - pitch * (turn + 0.5)) for turn in range(6)]
    canvas.trace([(x, top), (x, top - 3), *zigzag, (x, bottom + 3), (x, bottom)], OUTLINE)
    return x - 3.6, bottom, x + 3.6, top


def _spiral(canvas: Canvas, x: float, side: int) -> Box:
    """Two turns out from the beam's axis, ending at a small wall above it."""
    steps = 48
    turns = [(1.5 + (_SPIRAL - 1.5) * step / steps, 4 * math.pi * step / steps) for step in range(steps + 1)]
    points = [(x + side * radius * math.sin(angle), radius * math.cos(angle)) for radius, angle in turns]
    anchor = x + side * (_SPIRAL + 3)
    canvas.trace([*points, (anchor, _SPIRAL)], Pen("ink", 0.6))
    ring(canvas, x, 0, 1.3)
    wall = _wall(canvas, anchor, _SPIRAL - 4, _SPIRAL + 5, side)
    return bounds((*points, wall[:2], wall[2:]))
