"""Diagrams along the beam: shear, moment, the elastic curve, and the constructions on them."""

import math
from collections.abc import Callable
from itertools import chain, pairwise

from solgen.derivation.sketches import XY, Line, Mark, PlotPanel
from solgen.figures.canvas import Canvas
from solgen.figures.dimensions import draw_measures
from solgen.figures.frame import Frame
from solgen.figures.geometry import between
from solgen.figures.placer import GAP, Request, around, outward, place_all
from solgen.figures.scene import BACK, BODY, Pen, Point
from solgen.figures.symbols import centroid, dot, span

_HEIGHT = 50.0
_CURVE = Pen("internal", 1.1)
_AXIS = Pen("ink", 0.5, layer=BODY)


def draw_plot(canvas: Canvas, panel: PlotPanel, frame: Frame) -> None:
    values = [0.0, *(value for trace in panel.traces for _, value in trace), *(m.value for m in panel.marks)]
    values += [end[1] for line in panel.lines for end in (line.start, line.end)]
    low, high = min(values), max(values)
    height = _HEIGHT * panel.height * frame.squeeze * (1.5 if panel.lines else 1.0 if panel.filled else 0.8)
    if len(set(values)) <= 2:
        height *= 0.5  # a constant has no shape to show
    if canvas.upright:
        height *= 0.8
    extent, origin, stretch = (high - low) or 1.0, frame.start, frame.x(frame.start + 1.0)

    def point(xy: XY) -> Point:
        return (xy[0] - origin) * stretch, xy[1] / extent * height

    canvas.line(((0.0, 0.0), (frame.length, 0.0)), _AXIS)
    curves = [list(map(point, trace)) for trace in panel.traces if len(trace) > 1]
    for curve in curves:
        if panel.filled:
            curve = [(curve[0][0], 0.0), *curve, (curve[-1][0], 0.0)]
            canvas.fill(curve, "internaltint", BACK)
        canvas.line(curve, _CURVE)
    requests = [request for line in panel.lines for request in _draw_line(canvas, line, point)]
    jumps = [
        (a, b)
        for curve in curves
        for a, b in pairwise(curve)
        if b[0] - a[0] < 1e-6 and abs(b[1] - a[1]) > 0.3
    ]
    marks = sorted(panel.marks, key=lambda mark: (not mark.dot, -abs(mark.value)))
    requests += [_draw_mark(canvas, mark, point((mark.at, mark.value)), jumps, frame) for mark in marks]
    away = 1 if -low > high else -1  # the emptier side of the axis
    letters = []
    for letter in panel.letters:
        x, tag = frame.x(letter.at), canvas.tag(letter.label)
        canvas.line(((x, -1.5), (x, 1.5)), _AXIS)
        ends = ((-frame.inward(x), 0),) if min(x, frame.length - x) < 1 else ()
        corners = around(tag, (x, -1.5, x, 1.5), (*ends, *outward(away), *outward(-away)))
        letters.append(Request(tag, corners, (x, 0), away))
    place_all(canvas, [*letters, *requests])
    draw_measures(canvas, panel.measures, frame)


def _draw_line(canvas: Canvas, line: Line, point: Callable[[XY], Point]) -> list[Request]:
    start, end = point(line.start), point(line.end)
    colour = "load" if line.measured else "muted"
    if line.measured:
        span(canvas, start, end, Pen(colour, 0.6))
    else:
        canvas.line((start, end), Pen(colour, 0.6, (4.0, 1.6)))
    if line.label is None:
        return []
    tag = canvas.tag(line.label, colour)
    side = 1 if start[1] + end[1] > 0 else -1
    steep = abs(end[1] - start[1]) > abs(end[0] - start[0]) or start == end
    directions = ((1, 0), (-1, 0)) if steep else (*outward(side)[:5], *outward(-side)[:5])
    shares = (0.5, 0.35, 0.65, 0.2, 0.8) if line.measured else (0.7, 0.85, 0.5, 0.3)
    spots = [between(start, end, share) for share in shares]
    corners = chain.from_iterable(around(tag, (*spot, *spot), directions, (GAP + 0.6,)) for spot in spots)
    return [Request(tag, corners, spots[0], side)]


def _draw_mark(
    canvas: Canvas, mark: Mark, at: Point, jumps: list[tuple[Point, Point]], frame: Frame
) -> Request:
    (x, y), tag = at, canvas.tag(mark.label)
    side, lean = (1 if y >= 0 else -1), frame.inward(x)
    if mark.centroid:
        box = centroid(canvas, x, y)
        return Request(tag, around(tag, box, ((1, 0), (-1, 0), *outward(side), (0, -side))), at, side)
    box = dot(canvas, x, y, "internal") if mark.dot else (x, y, x, y)
    first: tuple[Point, ...] = ()
    for before, after in jumps:
        # A value at a jump is written on the side of the jump that it belongs to.
        if abs(before[0] - x) < 0.01:
            lean = -1 if math.dist(before, at) < math.dist(after, at) else 1
            first = ((lean, side),)
    if min(x, frame.length - x) < 0.01:
        first = ((-lean, 0),) if tag.along < 32 else ()
    if abs(y) < 0.01:
        first = (*first, (1, 1), (-1, 1), (1, -1), (-1, -1))  # in a corner between the curve and the axis
    directions = (*first, *outward(side, lean))
    corners = chain(
        around(tag, box, directions, (GAP + 0.5, 4.5)), around(tag, box, outward(-side, lean)[:5])
    )
    return Request(tag, chain(corners, around(tag, box, directions, (7.0,))), at, side)
