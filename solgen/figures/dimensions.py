"""Rows of dimension lines under a panel."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from solgen.derivation.sketches import Measure
from solgen.figures.canvas import CLEARANCE, Canvas, Tag
from solgen.figures.frame import Frame
from solgen.figures.placer import Request, beside, place_all, place_near, shelve
from solgen.figures.symbols import DIMENSION, EXTENSION, span
from solgen.maths.nodes import Group, Name, Phrase, Sum

_TICK = 3.0
_LIFT = 2.5  # of a label above its line


class _Run(NamedTuple):
    """One span, or several equal ones that share a label."""

    ticks: list[float]
    tag: Tag

    @property
    def middle(self) -> float:
        return (self.ticks[0] + self.ticks[-1]) / 2

    @property
    def fits(self) -> bool:
        return self.tag.along + 2 * CLEARANCE < self.ticks[-1] - self.ticks[0]


def draw_measures(canvas: Canvas, rows: tuple[tuple[Measure, ...], ...], frame: Frame) -> None:
    for row in filter(None, rows):
        _draw_row(canvas, list(_runs(canvas, row, frame)))


def _runs(canvas: Canvas, row: tuple[Measure, ...], frame: Frame) -> Iterator[_Run]:
    """Three or more equal spans that are too short for their labels are written once, as 5 × 0.4 m."""
    depth = max(canvas.tag(measure.label).depth for measure in row)
    groups: list[list[Measure]] = []
    for measure in sorted(row, key=lambda measure: measure.start + measure.end):
        if groups and groups[-1][-1].label == measure.label and groups[-1][-1].end == measure.start:
            groups[-1].append(measure)
        else:
            groups.append([measure])
    for group in groups:
        label = group[0].label
        tag = canvas.tag(label, least_depth=depth)
        runs = [_Run(sorted((frame.x(measure.start), frame.x(measure.end))), tag) for measure in group]
        if len(runs) < 3 or runs[0].fits:
            yield from runs
        else:
            times = Phrase((Name(rf"{len(runs)}\times"), Group(label) if isinstance(label, Sum) else label))
            ticks = sorted({x for run in runs for x in run.ticks})
            yield _Run(ticks, canvas.tag(times, least_depth=depth))


def _draw_row(canvas: Canvas, runs: list[_Run]) -> None:
    ticks = sorted({x for run in runs for x in run.ticks})
    lift = _LIFT if canvas.upright else max(CLEARANCE + 0.1, _LIFT - runs[0].tag.depth)
    # The row rises as far as its ticks and each of its labels allow.
    y = -canvas.reach(ticks[0] - 2, ticks[-1] + 2, -1) - _TICK - 3
    for run in runs:
        if run.fits and len(run.ticks) == 2:
            half = run.tag.along / 2 + 6
            y = min(y, -canvas.reach(run.middle - half, run.middle + half, -1) - 5.5 - run.tag.across - lift)
    tops = [-canvas.reach(x - CLEARANCE, x + CLEARANCE, -1) - 2 for x in ticks]
    for x, top in zip(ticks, tops, strict=True):
        if top > y + _TICK + 2:
            canvas.line(((x, y + _TICK), (x, top)), EXTENSION)
        canvas.line(((x, y - _TICK), (x, y + _TICK)), DIMENSION)
    for run in runs:
        for left, right in pairwise(run.ticks):
            span(canvas, (left, y), (right, y), DIMENSION)
    cramped = [
        run
        for run in runs
        if not (run.fits and place_near(canvas, run.tag, [(run.middle - run.tag.along / 2, y + lift)]))
    ]
    _label_below(canvas, cramped, y)


def _label_below(canvas: Canvas, runs: list[_Run], y: float) -> None:
    """Straight under their spans where they stand alone, and in a crowd in their order, on leaders."""
    crowd, loners = [], []
    for run in runs:
        alone = all(
            abs(other.middle - run.middle) > (run.tag.along + other.tag.along) / 2 + 4
            for other in runs
            if other is not run
        )
        corner = beside(run.tag, (run.middle, y - _TICK, run.middle, y), 0, -1, CLEARANCE + 0.2)
        if alone and abs(canvas.on_page(run.tag, *corner)[0] - corner[0]) < run.tag.along / 4:
            loners.append(Request(run.tag, [corner], (run.middle, y), -1))
        else:
            crowd.append(Request(run.tag, (), (run.middle, y), -1))
    if crowd and not shelve(canvas, crowd, y - _TICK):
        loners += crowd
    place_all(canvas, loners)
