"""Finds each label a free place: next to its object if it can, else further off on a leader."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from statistics import fmean
from typing import NamedTuple

from solgen.figures.canvas import CLEARANCE, Canvas, Tag
from solgen.figures.geometry import between, broken, clip, grown
from solgen.figures.scene import Box, Pen, Point

GAP = 2.5  # between a label and its object
_LEADER_LENGTHS = (9, 14, 20, 27, 35, 44, 54, 66, 80, 96, 115)
_LEADER_ANGLES = [math.radians(angle) for angle in (65, 115, 90, 40, 140, 15, 165)]


class Request(NamedTuple):
    """A label with the corners that it would like, best first, and where a leader would point."""

    tag: Tag
    corners: Iterable[Point]
    anchor: Point
    side: int  # where a leader would rather go: above (1) or below (-1)


def beside(tag: Tag, box: Box, dx: float, dy: float, gap: float = GAP) -> Point:
    """The corner of a label next to a box. Directions of 1 and -1 clear the box; 0 centres on it."""
    left, bottom, right, top = box
    if dx and dy:
        gap = max(0.75 * gap, CLEARANCE + 0.1) if abs(dx) == abs(dy) else gap
    x = (left + right - tag.along) / 2 + dx * ((right - left + tag.along) / 2 + gap)
    y = (bottom + top - tag.across) / 2 + dy * ((top - bottom + tag.across) / 2 + gap)
    return x, y


def around(
    tag: Tag, box: Box, directions: Sequence[Point], gaps: Sequence[float] = (GAP, 5.0)
) -> Iterator[Point]:
    return (beside(tag, box, dx, dy, gap) for gap in gaps for dx, dy in directions)


def outward(side: int, lean: int = 1) -> tuple[Point, ...]:
    """Directions on one side of the beam, from straight out to level, those towards `lean` first."""
    slants = ((0.6 * lean, side), (-0.6 * lean, side), (lean, side), (-lean, side))
    return ((0, side), *slants, (lean, 0), (-lean, 0))


def place_near(canvas: Canvas, tag: Tag, corners: Iterable[Point]) -> bool:
    for corner in corners:
        x, y = canvas.on_page(tag, *corner)
        still_near = abs(x - corner[0]) <= tag.along / 2 and abs(y - corner[1]) <= tag.across / 2
        if still_near and canvas.is_free(tag, x, y):
            canvas.write(tag, x, y)
            return True
    return False


def place_those_near(canvas: Canvas, requests: Iterable[Request]) -> list[Request]:
    """Returns the requests that are left for leaders."""
    return [one._replace(corners=()) for one in requests if not place_near(canvas, one.tag, one.corners)]


def place_all(canvas: Canvas, requests: Iterable[Request]) -> None:
    """Near places are handed out first, so that no leader takes one."""
    for request in place_those_near(canvas, requests):
        _place_far(canvas, request)


def shelve(canvas: Canvas, requests: Sequence[Request], ceiling: float) -> bool:
    """Sets labels in the order of their anchors under a level, if there is room and nothing is there yet.

    Their leaders cannot cross. Labels that would overrun the page take two shelves in turn.
    """
    low, high = (-math.inf, math.inf) if canvas.upright else canvas.limits
    widths = [request.tag.along + (2.5 if canvas.upright else 5.0) for request in requests]
    shelves = 1 if sum(widths) <= high - low else 2
    if shelves == 2:
        # Each leader to the lower shelf passes between two labels on the upper one.
        widths = [max(widths) / 2 + 0.5] * len(widths)
        low, high = low + widths[0] / 2, high - widths[0] / 2
    if sum(widths) > high - low:
        return False
    middles = _spaced([request.anchor[0] for request in requests], widths, low, high)
    first, last = requests[0].anchor[0], requests[-1].anchor[0]
    widest = max(request.tag.along for request in requests)
    if canvas.reach(min(first, middles[0] - widest), max(last, middles[-1] + widest), -1) > 0.01 - ceiling:
        return False
    slant = max(abs(middle - request.anchor[0]) for middle, request in zip(middles, requests, strict=True))
    knee = ceiling - min(4 + 0.25 * slant, 22)
    pitch = max(request.tag.across for request in requests) + 2.5
    for index, ((tag, _, anchor, _), middle) in enumerate(zip(requests, middles, strict=True)):
        end = knee - 1.5 - index % shelves * pitch
        canvas.line((anchor, (anchor[0], ceiling - 1), (middle, knee), (middle, end)), _leader_pen(tag))
        canvas.write(tag, middle - tag.along / 2, end - CLEARANCE - tag.across)
    return True


def _spaced(wanted: Sequence[float], widths: Sequence[float], low: float, high: float) -> list[float]:
    """Centres as near as may be to the wanted ones, for things side by side: an isotonic regression."""
    offsets = [edge - width / 2 for edge, width in zip(accumulate(widths), widths, strict=True)]
    pools: list[list[float]] = []
    for middle, offset in zip(wanted, offsets, strict=True):
        pools.append([middle - offset])
        while len(pools) > 1 and fmean(pools[-2]) > fmean(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    starts = [min(max(fmean(pool), low), high - sum(widths)) for pool in pools for _ in pool]
    return [start + offset for start, offset in zip(starts, offsets, strict=True)]


def _leader_pen(tag: Tag) -> Pen:
    return Pen("muted" if tag.colour == "ink" else tag.colour, 0.3)


def _place_far(canvas: Canvas, request: Request) -> None:
    tag, _, anchor, side = request
    labels = [grown(box, CLEARANCE - 0.3) for box, _ in canvas.labels]
    chosen = None
    for corner in _far_corners(tag, anchor, side):
        x, y = canvas.on_page(tag, *corner)
        if canvas.is_free(tag, x, y):
            end = _leader_end(tag, x, y, anchor)
            if not any(clip(anchor, end, box) for box in labels):
                chosen = x, y
                break
            chosen = chosen or (x, y)  # its leader would have to break around a label
    x, y = chosen or _outside(canvas, tag, anchor, side)
    canvas.write(tag, x, y)
    for piece in broken(anchor, _leader_end(tag, x, y, anchor), labels):
        canvas.line(piece, _leader_pen(tag))


def _far_corners(tag: Tag, anchor: Point, side: int) -> Iterator[Point]:
    for index, length in enumerate(_LEADER_LENGTHS):
        # The other side of the beam is worth a leader that is five steps shorter.
        tries = [(length, side), (_LEADER_LENGTHS[index - 5], -side)] if index >= 5 else [(length, side)]
        for reach, sign in tries:
            for angle in _LEADER_ANGLES:
                cos, sin = math.cos(angle), sign * math.sin(angle)
                longer = max(abs(cos), abs(sin))
                x = anchor[0] + reach * cos + (cos / longer - 1) * tag.along / 2
                yield x, anchor[1] + reach * sin + (sin / longer - 1) * tag.across / 2


def _outside(canvas: Canvas, tag: Tag, anchor: Point, side: int) -> Point:
    """Above or below everything else on the page, where there is always room."""
    if canvas.upright:
        nearer_top = canvas.right - anchor[0] < anchor[0] - canvas.left
        x = canvas.right + GAP if nearer_top else canvas.left - GAP - tag.along
        return canvas.on_page(tag, x, anchor[1] - tag.across / 2)
    y = canvas.top + GAP if side > 0 else canvas.bottom - GAP - tag.across
    return canvas.on_page(tag, anchor[0] - tag.along / 2, y)


def _leader_end(tag: Tag, x: float, y: float, anchor: Point) -> Point:
    # Aiming at the near part of a long label keeps the leader short, and off its corner.
    inset = min(tag.along, tag.across) / 2
    aim_x = min(max(anchor[0], x + inset), x + tag.along - inset)
    aim_y = min(max(anchor[1], y + inset), y + tag.across - inset)
    shares = clip(anchor, (aim_x, aim_y), grown((x, y, x + tag.along, y + tag.across), CLEARANCE - 0.2))
    return between(anchor, (aim_x, aim_y), shares[0] if shares else 0.0)
