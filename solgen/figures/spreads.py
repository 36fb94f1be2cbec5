"""Distributed loads: to one scale in a panel, downward ones above the beam, overlapping ones stacked."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from solgen.derivation.sketches import BeamPanel, Spread
from solgen.figures.canvas import Canvas, Tag
from solgen.figures.frame import Body, Frame
from solgen.figures.placer import GAP, Request, around, outward
from solgen.figures.scene import BACK, Pen, Point
from solgen.figures.symbols import DASHES, SMALL_HEAD, head

_TALLEST, _TALLEST_STACK, _LOWEST = 23.0, 52.0, 6.5
_SPACING = 13.0  # between arrows


@dataclass(slots=True)
class _Lobe:
    """A stretch of a load that keeps one sign, with its outline as sizes from its base."""

    spread: Spread
    side: int
    outline: list[Point]
    base: float = 0.0
    stacked: bool = False

    @property
    def left(self) -> float:
        return self.outline[0][0]

    @property
    def right(self) -> float:
        return self.outline[-1][0]

    @property
    def uniform(self) -> bool:
        return max(self.spread.intensities) == min(self.spread.intensities)

    def size(self, x: float) -> float:
        after = bisect_left(self.outline, (x, 0.0), 1, len(self.outline) - 1)
        (x0, y0), (x1, y1) = self.outline[after - 1], self.outline[after]
        return y0 if x <= x0 else y1 if x >= x1 else y0 + (y1 - y0) * (x - x0) / (x1 - x0)

    def largest(self, left: float, right: float) -> float:
        return max(self.size(left), self.size(right), *(y for x, y in self.outline if left < x < right))


def draw_spreads(canvas: Canvas, panel: BeamPanel, body: Body, frame: Frame) -> Iterator[Request]:
    spreads = panel.spreads
    peak = max((abs(value) for spread in spreads for value in spread.intensities), default=0.0) or 1.0
    tallest = _TALLEST * max(frame.squeeze, 0.7)
    if all(max(spread.intensities) == min(spread.intensities) for spread in spreads):
        tallest *= 0.75
    lobes = _stacked(canvas, spreads, peak, tallest, body, frame)
    highest = max((lobe.base + lobe.largest(lobe.left, lobe.right) for lobe in lobes), default=0.0)
    if highest > _TALLEST_STACK:
        lobes = _stacked(canvas, spreads, peak, tallest * max(0.55, _TALLEST_STACK / highest), body, frame)
    for lobe in lobes:
        _draw(canvas, lobe, body)
    for spread in spreads:
        own = [lobe for lobe in lobes if lobe.spread is spread]
        for at, label in spread.labels:
            x, tag = frame.x(at), canvas.tag(label, spread.role)
            flat = _Lobe(spread, 1, [(x, 0.0), (x, 0.0)], body.half(x))
            lobe = min(own, key=lambda lobe: max(lobe.left - x, x - lobe.right), default=flat)
            if lobe.uniform:
                x = _between_forces(x, tag, lobe, [frame.x(force.at) for force in panel.arrows])
            anchor = (x, lobe.side * (lobe.base + lobe.size(x)))
            yield Request(tag, _corners(tag, lobe, anchor, lobes), anchor, lobe.side)


def _between_forces(x: float, tag: Tag, lobe: _Lobe, forces: list[float]) -> float:
    """A place for a uniform load's label at which it will not be taken for a force's."""
    if all(abs(force - x) > tag.along / 2 + 10 for force in forces):
        return x
    stops = sorted([lobe.left, lobe.right, *(force for force in forces if lobe.left < force < lobe.right)])
    left, right = max(pairwise(stops), key=lambda gap: round(gap[1] - gap[0]))
    return (left + right) / 2 if right - left > tag.along + 8 else x


def _stacked(
    canvas: Canvas, spreads: tuple[Spread, ...], peak: float, tallest: float, body: Body, frame: Frame
) -> list[_Lobe]:
    lobes: list[_Lobe] = []
    for spread in sorted(spreads, key=lambda spread: (spread.added, spread.start - spread.end)):
        own = max(map(abs, spread.intensities))
        for lobe in _lobes(spread, own, max(tallest * own / peak, 0 if spread.to_scale else _LOWEST), frame):
            lobe.base = body.deepest(lobe.left, lobe.right)
            for other in lobes:
                left, right = max(lobe.left, other.left), min(lobe.right, other.right)
                if other.side == lobe.side and right - left > 0.01:
                    gap = _headroom(canvas, other, left, right, frame)
                    lobe.base = max(lobe.base, other.base + other.largest(left, right) + gap)
                    lobe.stacked = True
            lobes.append(lobe)
    return lobes


def _headroom(canvas: Canvas, lower: _Lobe, left: float, right: float, frame: Frame) -> float:
    """The gap over a load that another covers from `left` to `right`, with room for a label if need be."""
    gap = 1.5
    # On an upright beam the gap would be a label's whole width, and the load would seem to float.
    for at, label in () if canvas.upright else lower.spread.labels:
        tag = canvas.tag(label)
        can_slide = lower.uniform and max(left - lower.left, lower.right - right) > tag.along + 6
        if not can_slide and left - tag.along / 2 < frame.x(at) < right + tag.along / 2:
            gap = max(gap, tag.across + 2 * GAP + 1)
    return gap


def _lobes(spread: Spread, peak: float, height: float, frame: Frame) -> Iterator[_Lobe]:
    if not peak:
        return
    left, right, last = frame.x(spread.start), frame.x(spread.end), len(spread.intensities) - 1
    points = [
        (left + (right - left) * index / last, round(-value / peak * height, 6))
        for index, value in enumerate(spread.intensities)
    ]
    run, side = [points[0]], 0
    for (x0, y0), (x1, y1) in pairwise(points):
        side = side or (y0 > 0) - (y0 < 0)
        if side * y1 < 0:
            zero = (x0 + (x1 - x0) * y0 / (y0 - y1), 0.0)
            yield _Lobe(spread, side, [(x, abs(y)) for x, y in (*run, zero)])
            run, side = [zero], -side
        run.append((x1, y1))
    yield _Lobe(spread, side or (1 if run[-1][1] > 0 else -1), [(x, abs(y)) for x, y in run])


def _draw(canvas: Canvas, lobe: _Lobe, body: Body) -> None:
    spread, side, left, right = lobe.spread, lobe.side, lobe.left, lobe.right

    def foot(x: float) -> Point:
        return x, side * (lobe.base if lobe.stacked else body.half(x))

    edge = [(x, side * (lobe.base + size)) for x, size in lobe.outline]
    thin = Pen(spread.role, 0.5)
    if spread.ghost:
        closing = [foot(left)] if lobe.stacked else []
        canvas.line([foot(left), *edge, foot(right), *closing], thin._replace(dashes=DASHES))
        return
    canvas.line(edge, Pen(spread.role, 0.7, DASHES if spread.added else ()))
    if not spread.added:
        floor = side * lobe.base if lobe.stacked else 0.0  # the body hides the rest
        canvas.fill([(left, floor), *edge, (right, floor)], spread.role + "tint", BACK)
    if lobe.stacked:
        canvas.line((foot(left), foot(right)), thin)
    count = max(1, round((right - left) / _SPACING))
    places = [left + (right - left) * step / count for step in range(count + 1)]
    tails = [(x, side * (lobe.base + lobe.size(x))) for x in places]
    for tail in tails:
        tip = foot(tail[0])
        if abs(tail[1] - tip[1]) > SMALL_HEAD[0] + 0.5:
            canvas.trace((tail, (tip[0], tip[1] + side * 2)), thin)
            canvas.fill(head(tail, tip, SMALL_HEAD), spread.role)
        elif tail in (tails[0], tails[-1]):
            canvas.trace((tail, tip), thin)
        low, high = sorted((tail[1], tip[1]))
        canvas.reserve((tail[0] - 0.7, low, tail[0] + 0.7, high))
    for (x0, y0), (x1, y1) in pairwise(tails):
        low, high = sorted((side * lobe.base, side * min(abs(y0), abs(y1))))
        canvas.reserve((x0, low, x1, high))


def _corners(tag: Tag, lobe: _Lobe, anchor: Point, lobes: list[_Lobe]) -> Iterator[Point]:
    """On the outline near the anchor. A uniform load's label may slide all along it."""
    x, side = anchor[0], lobe.side
    inward = 1 if x < (lobe.left + lobe.right) / 2 else -1
    uniform = lobe.uniform
    reach = lobe.right - lobe.left if uniform else tag.along / 2 + 4
    shifts = [sign * step * 4.0 for step in range(1, math.ceil(reach / 4) + 1) for sign in (inward, -inward)]
    at_end = min(x - lobe.left, lobe.right - x) < 1
    crowded = any(other is not lobe and other.left - 1 < x < other.right + 1 for other in lobes)
    first = [inward * (tag.along / 2 + 1)] if at_end and crowded else []
    for shift in (*first, 0.0, *shifts):
        if not uniform or lobe.left <= x + shift <= lobe.right:
            left = x + shift - tag.along / 2
            level = lobe.base + lobe.largest(left - GAP, left + tag.along + GAP) + GAP
            if level - abs(anchor[1]) < 14:
                yield left, level if side > 0 else -level - tag.across
    for end in (lobe.left, lobe.right) if uniform else (x,):
        low, high = sorted((side * lobe.base, side * (lobe.base + lobe.size(end))))
        yield from around(tag, (end - 1, low, end + 1, high), outward(side, -inward)[-4:], (GAP,))
