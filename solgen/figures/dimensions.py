"""Rows of dimension lines under a panel."""

from solgen.derivation.sketches import Measure
from solgen.figures.canvas import CLEARANCE, Canvas
from solgen.figures.frame import Frame
from solgen.figures.placer import Request, beside, place_all
from solgen.figures.symbols import DIMENSION, EXTENSION, span

_TICK = 3.0
_LIFT = 2.3  # of a label above its line


def draw_measures(canvas: Canvas, rows: tuple[tuple[Measure, ...], ...], frame: Frame) -> None:
    for row in filter(None, rows):
        depth = max(canvas.tag(measure.label).depth for measure in row)
        tags = [canvas.tag(measure.label, least_depth=depth) for measure in row]
        spans = [sorted((frame.x(measure.start), frame.x(measure.end))) for measure in row]
        lift = _LIFT if canvas.upright else max(CLEARANCE + 0.1, _LIFT - depth)
        # The row rises as far as each label and tick allows, but stays under everything above its line.
        y = -canvas.reach(min(s[0] for s in spans) - 2, max(s[1] for s in spans) + 2, -1) - _TICK - 2.5
        for tag, (left, right) in zip(tags, spans, strict=True):
            middle = (left + right) / 2
            if tag.along + 2 * CLEARANCE < right - left:
                above = canvas.reach(middle - tag.along / 2 - 4, middle + tag.along / 2 + 4, -1)
                y = min(y, -above - 3.5 - tag.across - lift)
        for x in sorted({x for ends in spans for x in ends}):
            top = -canvas.reach(x - CLEARANCE, x + CLEARANCE, -1) - 2
            if top > y + _TICK + 2:
                canvas.line(((x, y + _TICK), (x, top)), EXTENSION)
            canvas.line(((x, y - _TICK), (x, y + _TICK)), DIMENSION)
        requests = []
        for tag, (left, right) in zip(tags, spans, strict=True):
            span(canvas, (left, y), (right, y), DIMENSION)
            line, ticks = (left, y, right, y), (left, y - _TICK, right, y + _TICK)
            corners = [beside(tag, line, 0, 1, lift), beside(tag, line, 0, -1, _LIFT)]
            corners += [beside(tag, ticks, dx, dy, 1.6) for dx, dy in ((0, -1), (0, 1), (-1, 0), (1, 0))]
            requests.append((tag.along - (right - left), Request(tag, corners, ((left + right) / 2, y), -1)))
        place_all(canvas, [request for _, request in sorted(requests, key=lambda entry: entry[0])])
