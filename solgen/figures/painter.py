"""Paints scenes. matplotlib is slow to import, so each function imports the part that it needs."""

import html
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from io import BytesIO
from itertools import chain
from typing import TYPE_CHECKING, Any

from solgen.figures.scene import PALETTE, Pen, Point, Scene

if TYPE_CHECKING:
    from matplotlib.path import Path


def _merged(scene: Scene) -> Iterator[tuple[Pen, list[Sequence[Point]]]]:
    """Everything of one style together, in painting order. A pen of no width stands for a fill."""
    fills: dict[tuple[str, int], list[Sequence[Point]]] = defaultdict(list)
    for points, colour, layer in scene.fills:
        fills[colour, layer].append(points)
    groups = defaultdict(list, {Pen(colour, 0, (), layer): own for (colour, layer), own in fills.items()})
    for points, pen in scene.strokes:
        groups[pen].append(points)
    return iter(sorted(groups.items(), key=lambda group: (group[0].layer, group[0].width)))


def _path(polylines: list[Sequence[Point]]) -> "Path":
    import numpy
    from matplotlib.path import Path

    # Hundredths of a point are finer than any printer, and keep files small.
    vertices = numpy.fromiter(chain.from_iterable(chain.from_iterable(polylines)), float).round(2)
    move, line = bytes([Path.MOVETO]), bytes([Path.LINETO])
    codes = b"".join([move + line * (len(points) - 1) for points in polylines])
    return Path(vertices.reshape(-1, 2), numpy.frombuffer(codes, Path.code_type))


@lru_cache(maxsize=512)  # the batches of a class have many figures in common
def _pdf_content(scene: Scene) -> bytes:
    from matplotlib.backends import backend_pdf
    from matplotlib.transforms import IdentityTransform

    backend: Any = backend_pdf  # it has no type annotations
    identity, pieces = IdentityTransform(), list[bytes]()
    for pen, polylines in _merged(scene):
        before, after = _pdf_operators(pen)
        (path,) = backend.PdfFile.pathOperations(_path(polylines), identity, simplify=False)
        pieces += before, path.pdfRepr(), after
    return b"".join(pieces)


@lru_cache(maxsize=256)
def _pdf_operators(pen: Pen) -> tuple[bytes, bytes]:
    """What goes before a path and after it."""
    colour, dashes = " ".join(map(str, PALETTE[pen.colour])), " ".join(map(str, pen.dashes))
    if pen.width:
        return f"{colour} RG {pen.width:.3f} w [{dashes}] 0 d\n".encode(), b"S\n"
    return f"{colour} rg\n".encode(), b"f\n"


def paint_pdf(scenes: Sequence[Scene]) -> bytes:
    """A page for each scene, of just its size and without its labels. The same scenes give the same bytes."""
    from matplotlib import rc_context
    from matplotlib.backends import backend_pdf

    backend: Any = backend_pdf  # it has no type annotations
    buffer = BytesIO()
    with rc_context({"pdf.compression": 1}):  # nearly as small as the usual 6
        file = backend.PdfFile(buffer, metadata={"CreationDate": None, "Creator": None, "Producer": None})
        for scene in scenes:
            file.newPage(scene.width / 72, scene.height / 72)
            file.write(_pdf_content(scene))
        file.finalize()
        file.close()
    return buffer.getvalue()


def paint_png(scene: Scene, dpi: float = 150) -> bytes:
    """The scene with its labels, on white."""
    import numpy
    from matplotlib.backends import backend_agg
    from matplotlib.image import imsave
    from matplotlib.transforms import Affine2D

    from solgen.figures.geometry import rectangle
    from solgen.figures.outlines import outline

    backend: Any = backend_agg  # it has no type annotations
    zoom = dpi / 72
    renderer = backend.RendererAgg(math.ceil(scene.width * zoom), math.ceil(scene.height * zoom), dpi)

    def paint(path: "Path", pen: Pen, x: float = 0, y: float = 0) -> None:
        context = renderer.new_gc()
        context.set_snap(False)
        context.set_foreground(PALETTE[pen.colour])
        context.set_linewidth(pen.width)
        context.set_dashes(0, pen.dashes or None)
        face = None if pen.width else PALETTE[pen.colour]
        renderer.draw_path(context, path, Affine2D().translate(x, y).scale(zoom), face)

    paint(_path([rectangle(-1, -1, scene.width + 72, scene.height + 72)]), Pen("paper", 0))
    for pen, polylines in _merged(scene):
        paint(_path(polylines), pen)
    for label in scene.labels:
        paint(outline(label.latex, scene.font_size), Pen(label.colour, 0), label.x, label.y)
    buffer = BytesIO()
    imsave(buffer, numpy.asarray(renderer.buffer_rgba()), format="png", dpi=dpi, metadata={"Software": None})  # type: ignore[dict-item]
    return buffer.getvalue()


def paint_svg(scene: Scene, id_prefix: str) -> str:
    """An element to put into a page as it is. Labels are outlines, and every id starts with the prefix."""
    from solgen.figures.outlines import outline

    prefix = html.escape(id_prefix)
    ids = {
        latex: f"{prefix}-label{n}" for n, latex in enumerate(dict.fromkeys(t.latex for t in scene.labels))
    }
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {scene.width:g} {scene.height:g}"'
        f' width="{scene.width:g}pt" height="{scene.height:g}pt"><defs>',
        *(
            f'<path id="{id_}" d="{_svg_path(outline(latex, scene.font_size))}"/>'
            for latex, id_ in ids.items()
        ),
        f'</defs><g transform="matrix(1 0 0 -1 0 {scene.height:g})" stroke-linejoin="round">',
    ]
    for pen, polylines in _merged(scene):
        colour = _hex(pen.colour)
        style = (
            f'fill="none" stroke="{colour}" stroke-width="{pen.width:.3g}"'
            if pen.width
            else f'fill="{colour}"'
        )
        if pen.dashes:
            style += f' stroke-dasharray="{" ".join(map(str, pen.dashes))}"'
        data = "".join("M" + " ".join(f"{x:.2f} {y:.2f}" for x, y in points) for points in polylines)
        parts.append(f'<path {style} d="{data}"/>')
    parts += [
        f'<use href="#{ids[label.latex]}" x="{label.x:g}" y="{label.y:g}" fill="{_hex(label.colour)}"/>'
        for label in scene.labels
    ]
    return "".join(parts) + "</g></svg>"


def _hex(colour: str) -> str:
    return "#" + "".join(f"{round(255 * part):02x}" for part in PALETTE[colour])


def _svg_path(path: "Path") -> str:
    commands = {path.MOVETO: "M", path.LINETO: "L", path.CURVE3: "Q", path.CURVE4: "C"}
    return "".join(
        commands[code] + " ".join(f"{value:.2f}" for value in values) if code in commands else "Z"
        for values, code in path.iter_segments(simplify=False)
    )
