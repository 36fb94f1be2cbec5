"""Pens, and the small marks that every kind of figure shares."""

import math

from solgen.figures.canvas import Canvas
from solgen.figures.geometry import arc, between, bounds, circle, grown
from solgen.figures.scene import BACK, BODY, TOP, Box, Pen, Point

DASHES = (2.4, 1.6)
OUTLINE = Pen("ink", 0.6, layer=BODY)
DETAIL = Pen("ink", 0.6, layer=TOP)
HATCH = Pen("ink", 0.4, layer=BODY)
DIMENSION = Pen("muted", 0.4)
EXTENSION = Pen("faint", 0.3, layer=BACK)
GUIDE = Pen("faint", 0.4, (1.6, 1.4), BACK)

BOLD_HEAD, SMALL_HEAD = (6.4, 2.3), (3.8, 1.3)  # length and half width


def head(tail: Point, tip: Point, size: tuple[float, float]) -> list[Point]:
    length = math.dist(tail, tip) or 1.0
    dx, dy = (tip[0] - tail[0]) / length, (tip[1] - tail[1]) / length
    x, y, half = tip[0] - dx * size[0], tip[1] - dy * size[0], size[1]
    return [tip, (x - dy * half, y + dx * half), (x + dy * half, y - dx * half)]


def arrow(canvas: Canvas, tail: Point, tip: Point, pen: Pen, size: tuple[float, float] = BOLD_HEAD) -> Box:
    """An arrow along or across the beam, which reserves the box that it returns."""
    barbs = head(tail, tip, size)
    canvas.trace((tail, between(barbs[1], barbs[2], 0.5)), pen)
    canvas.fill(barbs, pen.colour)
    canvas.reserve(bounds(barbs))
    canvas.reserve(grown(bounds((tail, tip)), pen.width / 2))
    return bounds((tail, *barbs))


def turning_arrow(canvas: Canvas, centre: Point, radius: float, start: float, end: float, colour: str) -> Box:
    """An arc between two angles in degrees, with its head at the second."""
    neck = end - math.copysign(math.degrees(5.6 / radius), end - start)
    shaft = arc(*centre, radius, start, neck)
    barbs = head(shaft[-1], arc(*centre, radius, end, end)[0], (5.8, 2.2))
    canvas.line(shaft, Pen(colour, 1.1))
    canvas.fill(barbs, colour)
    canvas.reserve(bounds(barbs))
    return grown(bounds((*shaft, *barbs)), 0.5)


def span(canvas: Canvas, start: Point, end: Point, pen: Pen) -> None:
    """A line with a head at each end, where there is room for them."""
    canvas.line((start, end), pen)
    if math.dist(start, end) > 2.4 * SMALL_HEAD[0]:
        for barbs in (head(start, end, SMALL_HEAD), head(end, start, SMALL_HEAD)):
            canvas.fill(barbs, pen.colour)
            canvas.reserve(grown(bounds(barbs), -0.5))


def dot(canvas: Canvas, x: float, y: float, colour: str, radius: float = 1.7) -> Box:
    canvas.fill(circle(x, y, radius), colour, TOP)
    canvas.reserve(box := grown((x, y, x, y), radius))
    return box


def ring(canvas: Canvas, x: float, y: float, radius: float) -> Box:
    canvas.shape(circle(x, y, radius), "paper", DETAIL)
    canvas.reserve(box := grown((x, y, x, y), radius))
    return box


def centroid(canvas: Canvas, x: float, y: float) -> Box:
    box = ring(canvas, x, y, 2.2)
    canvas.trace(((x - 2.2, y), (x + 2.2, y)), DETAIL)
    canvas.trace(((x, y - 2.2), (x, y + 2.2)), DETAIL)
    return box
