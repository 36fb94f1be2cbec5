"""Fits a sketch to the room that it is given: margins, titles, panels, and the guide lines through them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import TypeAlias

from solgen.derivation.sketches import BeamPanel, PlotPanel, SectionSketch, Sketch
from solgen.figures.beams import draw_beam
from solgen.figures.canvas import BORDER, CLEARANCE, Canvas, Lettering, Tag, compose
from solgen.figures.forces import FACE_REACH, TURN_RADIUS
from solgen.figures.frame import Frame
from solgen.figures.geometry import broken, grown
from solgen.figures.patterns import pattern_of, sketch_of
from solgen.figures.placer import place_near
from solgen.figures.plots import draw_plot
from solgen.figures.scene import Scene
from solgen.figures.sections import draw_section
from solgen.figures.symbols import GUIDE

_Placed: TypeAlias = tuple[Canvas, float, float]

_SQUEEZES = (1.0, 0.75, 0.5)
_PANEL_GAP = 9.0
_AXIS_ROOM = 9.0  # on either side of an axis, so that two plots never read as one
_TITLE_GAP = 5.0
_UPRIGHT_LENGTH, _SHORTEST_UPRIGHT = 165.0, 90.0
_SMALLEST_LETTERING = 8.0
_OPERATORS = frozenset("=+-")


def draw(
    sketch: Sketch | SectionSketch, width: float, max_height: float = 600, font_size: float = 9
) -> Scene:
    """A scene no wider than `width`, and no higher than `max_height` if that can be done legibly.

    Panels are flattened first. If that is not enough, the whole figure is drawn smaller, lettering and all:
    by as much as it takes to fit the width, but only a little to fit the height.
    """
    if pattern := pattern_of(sketch):
        return pattern.lettered(_shared(pattern.shape, width, max_height, font_size))
    return _fitted(sketch, width, max_height, font_size)


@lru_cache(maxsize=1024)
def _shared(shape: tuple[object, ...], width: float, max_height: float, font_size: float) -> Scene:
    return _fitted(sketch_of(shape), width, max_height, font_size)


def _fitted(sketch: Sketch | SectionSketch, width: float, max_height: float, font_size: float) -> Scene:
    room, smallest = width, min(font_size, _SMALLEST_LETTERING)
    while True:
        scene = _flattened(sketch, room, max_height, font_size)
        if scene.width > width:
            font_size = round(font_size * max(0.85, min(0.95, width / scene.width)), 3)
            room *= 0.99
        elif scene.height > max_height and font_size > smallest:
            font_size = max(smallest, font_size - 1)
        else:
            return scene


def _flattened(sketch: Sketch | SectionSketch, width: float, max_height: float, font_size: float) -> Scene:
    lettering = Lettering(font_size, isinstance(sketch, Sketch) and sketch.vertical)
    room, tallest = width / lettering.zoom - 2 * BORDER - 0.02, max_height / lettering.zoom
    scenes = []
    for squeeze in _SQUEEZES:
        settled = True
        if isinstance(sketch, SectionSketch):
            canvas = Canvas(lettering, (-room / 2, room / 2))
            draw_section(canvas, sketch, min(84.0 * squeeze, 0.4 * room))
            panels = [(canvas, 0.0, 0.0)]
        elif sketch.vertical:
            panels = _side_by_side(sketch, lettering, room, tallest, squeeze)
            settled = not panels[-1][1]  # in one row
        else:
            panels = _stacked(sketch, lettering, room, squeeze)
        scene = compose(panels, lettering)
        if settled and scene.height <= max_height and scene.width <= width:
            return scene
        scenes.append(scene)
    return min(scenes, key=lambda scene: (scene.width > width, max(scene.height, max_height)))


def _panel(
    panel: BeamPanel | PlotPanel, lettering: Lettering, limits: tuple[float, float], frame: Frame
) -> Canvas:
    canvas = Canvas(lettering, limits)
    canvas.reserve((frame.length / 2, 0, frame.length / 2, 0))  # so that even an empty panel has a place
    if isinstance(panel, BeamPanel):
        draw_beam(canvas, panel, frame)
    else:
        draw_plot(canvas, panel, frame)
    return canvas


def _stacked(sketch: Sketch, lettering: Lettering, room: float, squeeze: float) -> list[_Placed]:
    titles = [lettering.tag(panel.title) if panel.title else None for panel in sketch.panels]
    gutter = max((t.along + _TITLE_GAP for t in titles if t and t.along < 0.24 * room), default=0.0)
    left, right = _margins(sketch, lettering, room - gutter)
    frame = Frame(sketch.start, sketch.end, room - gutter - left - right, squeeze)
    limits = (-left - gutter, frame.length + right)
    placed, level = [], 0.0
    for panel, title in zip(sketch.panels, titles, strict=True):
        canvas = _panel(panel, lettering, limits, frame)
        if title:
            x, y = -left - _TITLE_GAP - title.along, -title.across / 2
            in_gutter = ((x, y + shift) for shift in (0, 6, -6, 12, -12) if title.along < gutter)
            if not place_near(canvas, title, in_gutter):
                canvas.write(title, limits[0], canvas.top + 3)
        top = max(canvas.top, _AXIS_ROOM * squeeze)
        placed.append((canvas, 0.0, level - top))
        level -= top - min(canvas.bottom, -_AXIS_ROOM * squeeze) + _PANEL_GAP * squeeze
    _draw_guides(placed, [frame.x(at) for at in sketch.guides])
    return placed


def _margins(sketch: Sketch, lettering: Lettering, room: float) -> tuple[float, float]:
    """The room beyond each end of the beam, for what stands out there."""
    rough = Frame(sketch.start, sketch.end, 0.7 * room)
    left = right = 4.0
    for panel in sketch.panels:
        for at, needed, wanted in _overhangs(panel, lettering):
            reach, x = max(needed, min(wanted, 0.16 * room)), rough.x(at)
            left, right = max(left, reach - x), max(right, reach - (rough.length - x))
    return min(left, 0.3 * room), min(right, 0.3 * room)


def _overhangs(panel: BeamPanel | PlotPanel, lettering: Lettering) -> Iterator[tuple[float, float, float]]:
    """Positions, with the room that each needs on either side and the room that its label would like."""
    tag = lettering.tag
    for letter in panel.letters:
        yield letter.at, 0, tag(letter.label).along + 7
    if isinstance(panel, PlotPanel):
        for mark in panel.marks:
            width = tag(mark.label).along
            yield mark.at, 3, width + 3 if width < 32 and not mark.dot else min(width / 2, 24)
        for line in panel.lines:
            if line.label and line.measured:
                yield line.end[0], 3, tag(line.label).along + 4
        return
    for prop in panel.props:
        yield prop.at, 21 if prop.coiled or prop.kind == "guided" else 11, 0
    for force in panel.arrows:
        yield force.at, 3, min(tag(force.label).along / 2, 18)
    for turn in panel.turns:
        width = tag(turn.label).along
        yield (
            turn.at,
            TURN_RADIUS + 2 + 5 * min(2, sum(t.at == turn.at for t in panel.turns) - 1),
            min(width, 20) + 16,
        )
    for face in panel.faces:
        yield face.at, FACE_REACH + 1, FACE_REACH + 3 + tag(face.moment).along
    for spread in panel.spreads:
        for at, label in spread.labels:
            yield at, 2, min(tag(label).along / 2, 14)


def _side_by_side(
    sketch: Sketch, lettering: Lettering, room: float, tallest: float, squeeze: float
) -> list[_Placed]:
    """Upright panels from left to right, in as many rows as they need, and shorter if those are too high."""
    frame = Frame(sketch.start, sketch.end, _UPRIGHT_LENGTH, squeeze)
    rows = _rows(sketch, lettering, room, frame)
    height = sum(
        max(c.right for c, _, _ in row) - min(c.left for c, _, _ in row) + _PANEL_GAP for row in rows
    )
    if height > tallest:
        frame = replace(frame, length=max(_SHORTEST_UPRIGHT, frame.length - (height - tallest) / len(rows)))
        rows = _rows(sketch, lettering, room, frame)
    placed: list[_Placed] = []
    for row in rows:
        _draw_guides(row, [frame.x(at) for at in sketch.guides])
        floor = min((canvas.left + dx for canvas, dx, _ in placed), default=None)
        drop = 0.0 if floor is None else floor - _PANEL_GAP - max(canvas.right for canvas, _, _ in row)
        placed += [(canvas, drop, dy) for canvas, _, dy in row]
    return placed


def _rows(sketch: Sketch, lettering: Lettering, room: float, frame: Frame) -> list[list[_Placed]]:
    rows: list[list[_Placed]] = [[]]
    edge = 0.0
    for panel in sketch.panels:
        canvas = _panel(panel, lettering, (0.0, room), frame)
        if panel.title:
            _upright_title(canvas, lettering.tag(panel.title), frame.length)
        if rows[-1] and edge + canvas.top - canvas.bottom > room:
            rows.append([])
            edge = 0.0
        rows[-1].append((canvas, 0.0, edge - canvas.bottom))
        edge += canvas.top - canvas.bottom + _PANEL_GAP * frame.squeeze
    return rows


def _upright_title(canvas: Canvas, title: Tag, length: float) -> None:
    if title.latex.strip("{} ") in _OPERATORS:
        canvas.write(title, (length - title.along) / 2, canvas.bottom - _TITLE_GAP - title.across)
    else:
        canvas.write(title, *canvas.on_page(title, max(canvas.right + 4, length + 14), -title.across / 2))


def _draw_guides(panels: Sequence[_Placed], places: Sequence[float]) -> None:
    """Lines from the first panel's axis to the far side of the last, broken round labels and symbols."""
    if len(panels) < 2 or not places:
        return
    (first, _, origin), (last, _, offset) = panels[0], panels[-1]
    curves = [y for chain in last.chains for y in (chain[1], chain[3])] or [0.0]
    end = offset - origin + (max(curves) if offset > origin else min(curves))
    boxes = [
        (a, b + dy - origin, c, d + dy - origin) for canvas, _, dy in panels for a, b, c, d in canvas.blocks
    ]
    for x in places:
        near = [grown(box, CLEARANCE) for box in boxes if box[0] - CLEARANCE <= x <= box[2] + CLEARANCE]
        for piece in broken((x, 0.0), (x, end), near):
            first.line(piece, GUIDE)
