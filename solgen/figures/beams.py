"""A beam or a free body, with everything that acts on it."""

import math
from collections.abc import Iterator
from itertools import chain, pairwise

from solgen.derivation.sketches import XY, BeamPanel, Heat
from solgen.figures.canvas import Canvas, Tag
from solgen.figures.dimensions import draw_measures
from solgen.figures.forces import draw_face, draw_forces, draw_turns
from solgen.figures.frame import Body, Frame
from solgen.figures.placer import GAP, Request, around, beside, outward, place_all
from solgen.figures.scene import Pen, Point
from solgen.figures.spreads import draw_spreads
from solgen.figures.supports import draw_supports
from solgen.figures.symbols import DASHES, EXTENSION, OUTLINE, SMALL_HEAD, arrow, dot, ring
from solgen.maths.nodes import Node

_SAG = 13.0  # the largest deflection, as drawn


def draw_beam(canvas: Canvas, panel: BeamPanel, frame: Frame) -> None:
    body = Body(panel.bars, frame)
    _draw_body(canvas, body)
    for hinge in panel.hinges:
        ring(canvas, frame.x(hinge), 0, max(body.half(frame.x(hinge)) + 0.3, 3.0))
    if len(panel.bent) > 1:
        _draw_bent(canvas, panel.bent, frame)
    supports = list(draw_supports(canvas, panel.props, body, frame))
    actions = [request for face in panel.faces for request in draw_face(canvas, face, frame)]
    actions += draw_spreads(canvas, panel, body, frame)
    actions += draw_turns(canvas, panel, body, frame)
    heats = [_draw_heat(canvas, heat, body, frame) for heat in panel.heats]

    _mark_bare_points(canvas, panel, body, frame)
    places = [frame.x(letter.at) for letter in panel.letters]
    letters = [_letter(canvas.tag(one.label), frame.x(one.at), places, body) for one in panel.letters]
    unplaced = draw_forces(canvas, panel, body, frame, [*letters, *actions])
    stiffnesses = [
        _along(canvas.tag(bar.label, "muted"), left, right, max(halves))
        for bar, (left, right, halves) in zip(panel.bars, body.pieces, strict=True)
        if bar.label
    ]
    place_all(canvas, [*unplaced, *supports, *heats, *stiffnesses])
    if panel.axes:
        _draw_axes(canvas, panel.axes, frame.x(0))
    draw_measures(canvas, panel.measures, frame)


def _draw_body(canvas: Canvas, body: Body) -> None:
    for left, right, halves in body.pieces:
        top = [(left + (right - left) * index / (len(halves) - 1), half) for index, half in enumerate(halves)]
        canvas.shape([*top, *((x, -y) for x, y in reversed(top)), top[0]], "steel", OUTLINE)
        if len(top) == 2 and halves[0] != halves[1]:
            top = [
                (left + (right - left) * s / 8, halves[0] + (halves[1] - halves[0]) * s / 8) for s in range(9)
            ]
        for (x0, y0), (x1, y1) in pairwise(top):
            canvas.reserve((x0, -max(y0, y1), x1, max(y0, y1)))


def _draw_bent(canvas: Canvas, shape: tuple[XY, ...], frame: Frame) -> None:
    largest = max(abs(value) for _, value in shape) or 1.0
    canvas.line([(frame.x(at), value / largest * _SAG) for at, value in shape], Pen("internal", 0.8, DASHES))


def _draw_heat(canvas: Canvas, heat: Heat, body: Body, frame: Frame) -> Request:
    """A wavy line under the heated stretch."""
    left, right = frame.x(heat.start), frame.x(heat.end)
    level, steps = body.deepest(left, right) + 3, 8 * max(1, round((right - left) / 8))
    wave = [
        (left + (right - left) * s / steps, 1.2 * math.sin(s * math.pi / 4) - level) for s in range(steps + 1)
    ]
    canvas.trace(wave, Pen("load", 0.6))
    canvas.reserve((left, -level - 1.2, right, -level + 1.2))
    return _along(canvas.tag(heat.label, "load"), left, right, level + 1.2)


def _along(tag: Tag, left: float, right: float, half: float) -> Request:
    """A label for a stretch of the beam: under its middle, or else anywhere along it."""
    places = [left + (right - left) * share for share in (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8)]
    corners = (beside(tag, (x, -half, x, half), 0, side) for side in (-1, 1) for x in places)
    return Request(tag, corners, (places[0], -half), -1)


def _mark_bare_points(canvas: Canvas, panel: BeamPanel, body: Body, frame: Frame) -> None:
    """A dot for each lettered point that nothing else shows."""
    shown = {*panel.hinges, *(prop.at for prop in panel.props), *(force.at for force in panel.arrows)}
    shown.update(end for spread in panel.spreads for end in (spread.start, spread.end))
    for letter in panel.letters:
        if letter.at not in shown and not body.free_side(x := frame.x(letter.at)):
            dot(canvas, x, 0, "ink", 1.1)


def _letter(tag: Tag, x: float, places: list[float], body: Body) -> Request:
    """A point's letter, which without a leader is never nearer to another of the lettered `places`."""
    half, free = body.half(x), body.free_side(x)
    point, lean = (x, -half, x, half), free or -1

    def past_the_end(gaps: tuple[float, ...]) -> Iterator[Point]:
        return (beside(tag, point, free, dy, gap) for gap in gaps for dy in (0, 0.4) if free)

    def flanking(reach: float) -> Iterator[Point]:
        sides = ((lean, -1), (-lean, -1), (lean, 1), (-lean, 1))
        return around(tag, (x - reach, -half, x + reach, half), sides, (GAP + 0.6,))

    corners = chain(
        past_the_end((3.9, 6.5)),
        around(tag, point, ((0, -1), (0, 1)), (GAP + 0.4,)),
        flanking(2.0),
        flanking(5.8),
        past_the_end((9.5, 12.5)),
        (beside(tag, point, 0, side, gap) for side in (-1, 1) for gap in (11.5, 13.5)),
        flanking(9.0),
        around(tag, point, (*outward(-1, lean), *outward(1, lean)), (5.0, 9.0)),
        around(tag, point, ((0, -1),), (15.2,)),
    )

    def is_own(corner: Point) -> bool:
        middle = corner[0] + tag.along / 2
        return all(abs(middle - x) <= abs(middle - other) + 0.5 for other in places)

    return Request(tag, filter(is_own, corners), (x, -half), -1)


def _draw_axes(canvas: Canvas, letters: tuple[Node, Node], x: float) -> None:
    """A pair of axes above the origin, clear of whatever loads the beam there."""
    along, across = (canvas.tag(letter, "muted") for letter in letters)
    y = canvas.reach(x - 4, x + 24 + along.along, 1) + along.across / 2 + 4
    foot, pen = canvas.reach(x - 2, x + 2, 1) + 2, Pen("muted", 0.5)
    canvas.line(((x, foot), (x, y)), EXTENSION)
    boxes = (
        arrow(canvas, (x, y), (x + 18, y), pen, SMALL_HEAD),
        arrow(canvas, (x, y), (x, y + 14), pen, SMALL_HEAD),
    )
    tip = (x - 1.3, y + 10, x + 1.3, y + 14)
    place_all(
        canvas,
        [
            Request(along, around(along, boxes[0], ((1, 0), (1, 1))), (x + 18, y), 1),
            Request(across, around(across, tip, ((1, 0), (0, 1), (-1, 0))), (x, y + 14), 1),
        ],
    )
