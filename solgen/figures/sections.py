"""A cross-section with its sizes and its neutral axis."""

from solgen.derivation.sketches import SectionSketch
from solgen.figures.canvas import Canvas
from solgen.figures.geometry import bounds, circle, rectangle
from solgen.figures.placer import Request, around, outward, place_all
from solgen.figures.scene import Box, Pen, Point
from solgen.figures.symbols import DIMENSION, OUTLINE, SMALL_HEAD, arrow, span
from solgen.maths.nodes import Node, Words
from solgen.mechanics.section import SIZES

_THINNEST = 2.0
_OFFSET = 10.0  # of a dimension line from the section
_NEUTRAL_AXIS = Pen("internal", 0.6, (6.0, 1.8, 1.0, 1.8))


def draw_section(canvas: Canvas, sketch: SectionSketch, largest: float) -> None:
    """The section stands on y = 0, centred on x = 0, and its longer side is `largest`."""
    sizes = dict(zip(SIZES[sketch.shape], sketch.sizes, strict=True))
    (depth, depth_label), (breadth, _) = sizes.get("h") or sizes["d"], sizes.get("b") or sizes["d"]
    scale = largest / max(depth, breadth)
    height, half = max(depth * scale, 8.0), max(breadth * scale, 8.0) / 2
    thick = {name: max(size * scale, _THINNEST) for name, (size, _) in sizes.items()}
    outline = _outline(sketch, half, height, thick)
    canvas.shape(outline, "steel", OUTLINE)
    if "t" in sizes:
        t = min(thick["t"], half, height / 2)
        hole = (
            circle(0, half, half - t)
            if sketch.shape == "tube"
            else rectangle(t - half, t, half - t, height - t)
        )
        canvas.shape(hole, "paper", Pen("ink", 0.6))
    for box in _solid_parts(outline, sketch, half, height, thick):
        canvas.reserve(box)

    level = sketch.centroid / depth * height
    canvas.line(((-half - 5, level), (half + _OFFSET + 5, level)), _NEUTRAL_AXIS)
    name, end = canvas.tag(Words("N.A."), "internal"), (half + _OFFSET + 5, level)
    requests = [_upright_size(canvas, depth_label, -half - 2, 0, height, -1)]
    if "b" in sizes:
        y = height + _OFFSET
        for x in (-half, half):
            canvas.line(((x, height + 2), (x, y + 3)), DIMENSION)
        span(canvas, (-half, y), (half, y), DIMENSION)
        tag = canvas.tag(sizes["b"][1])
        requests.append(Request(tag, around(tag, (-half, y, half, y), outward(1)), (0, y), 1))
    if "tf" in sizes:
        requests.append(_upright_size(canvas, sizes["tf"][1], half + 2, height - thick["tf"], height, 1))
        y = (level + (thick["tf"] if sketch.shape == "i" else 0)) / 2
        requests.append(_thickness(canvas, sizes["tw"][1], (-thick["tw"] / 2, y), (thick["tw"] / 2, y)))
    if "t" in sizes:
        requests.append(_thickness(canvas, sizes["t"][1], (0, min(thick["t"], height / 2)), (0, 0)))
    if sketch.centroid_label:
        foot = thick["tw"] / 2 if sketch.shape == "tee" else half
        canvas.line(((foot + 2, 0), (half + 2, 0)), DIMENSION)
        requests.append(_upright_size(canvas, sketch.centroid_label, half + 2, 0, level, 1))
    requests.append(Request(name, around(name, (*end, *end), ((1, 0), (1, -1), (1, 1))), end, 1))
    place_all(canvas, requests)


def _outline(sketch: SectionSketch, half: float, height: float, thick: dict[str, float]) -> list[Point]:
    if sketch.shape in ("circle", "tube"):
        return circle(0, half, half)
    if sketch.shape in ("rectangle", "box"):
        return rectangle(-half, 0, half, height)
    web, flange = thick["tw"] / 2, thick["tf"]
    foot = [(half, 0.0), (half, flange), (web, flange)] if sketch.shape == "i" else [(web, 0.0)]
    right = [*foot, (web, height - flange), (half, height - flange), (half, height)]
    return [*right, *((-x, y) for x, y in reversed(right)), right[0]]


def _solid_parts(
    outline: list[Point], sketch: SectionSketch, half: float, height: float, thick: dict[str, float]
) -> list[Box]:
    if "tf" not in thick:
        return [bounds(outline)]
    parts = [(-thick["tw"] / 2, 0.0, thick["tw"] / 2, height), (-half, height - thick["tf"], half, height)]
    return [*parts, (-half, 0, half, thick["tf"])] if sketch.shape == "i" else parts


def _upright_size(canvas: Canvas, label: Node, edge: float, bottom: float, top: float, side: int) -> Request:
    x, tag = edge + side * (_OFFSET - 2), canvas.tag(label)
    for y in (bottom, top):
        canvas.line(((edge, y), (x + side * 3, y)), DIMENSION)
    if top - bottom > 10:
        span(canvas, (x, bottom), (x, top), DIMENSION)
    else:
        _pinch(canvas, (x, bottom), (x, top))
    corners = around(tag, (x, bottom, x, top), ((side, 0),), (3.0, 5.0))
    return Request(tag, corners, (x, (bottom + top) / 2), 1)


def _pinch(canvas: Canvas, one: Point, other: Point) -> Box:
    """Two arrows that point at a thin wall from outside. Returns the box of the one at `other`."""
    dx, dy = ((b > a) - (b < a) for a, b in zip(one, other, strict=True))
    arrow(canvas, (one[0] - 8 * dx, one[1] - 8 * dy), one, DIMENSION, SMALL_HEAD)
    return arrow(canvas, (other[0] + 8 * dx, other[1] + 8 * dy), other, DIMENSION, SMALL_HEAD)


def _thickness(canvas: Canvas, label: Node, one: Point, other: Point) -> Request:
    box, tag = _pinch(canvas, one, other), canvas.tag(label)
    directions = ((1, 0), (0.8, -1), (0.8, 1), (0, -1))
    return Request(tag, around(tag, box, directions), (box[2], (box[1] + box[3]) / 2), -1)
