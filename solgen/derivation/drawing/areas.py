"""The M/EI diagram by parts, and the elastic curve with its tangent and deviations."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from solgen.algebra.exact import Exact
from solgen.derivation.curves import Curves
from solgen.derivation.drawing.diagrams import trace
from solgen.derivation.drawing.loaded_beam import beam_panel
from solgen.derivation.drawing.pieces import measures, samples
from solgen.derivation.methods.area_parts import Part, Strip
from solgen.derivation.sketches import XY, Letter, Line, Mark, PlotPanel, Sketch
from solgen.maths.equation import Equation
from solgen.maths.nodes import Name, Node, Phrase, Words, divide
from solgen.maths.plain import plain

if TYPE_CHECKING:
    from solgen.derivation.methods.area_diagram import Diagram

_LONGEST_ORDINATE = 22
_MOST_ORDINATES = 10


@dataclass(frozen=True)
class Tangent:
    """The reference tangent with its scaled height and slope, and the points that are measured from it."""

    at: Exact
    height: Exact
    slope: Exact
    deviations: dict[Exact, Name]
    deflections: dict[Exact, Exact]
    level_point: Exact | None  # of the largest deflection, where that lies between the cuts


def is_short(label: Node) -> bool:
    return len(plain(label)) <= _LONGEST_ORDINATE


def curvature_label(diagram: "Diagram") -> Node:
    return divide(Name(diagram.script.letters["moment"]), Name("EI"))


def cut_letters(diagram: "Diagram", places: list[Exact]) -> tuple[Letter, ...]:
    """The middle of a symmetric beam is lettered too."""
    named = (x for x in dict.fromkeys(places) if x == diagram.middle or diagram.work.beam.name_at(x))
    return tuple(Letter(diagram.work.domain.approximate(x), diagram.script.point(x)) for x in named)


def outline(diagram: "Diagram", part: Part) -> tuple[XY, ...]:
    approximate = diagram.work.domain.approximate
    low, high = sorted((approximate(part.origin), approximate(part.tall_end)))
    values, factor = samples(diagram.work, part.moment, low, high), approximate(part.factor)
    return tuple((low + (high - low) * i / (len(values) - 1), v * factor) for i, v in enumerate(values))


def _lanes(diagram: "Diagram", strips: list[Strip]) -> list[list[Part]]:
    """Parts that would lie on top of one another go in separate plots."""
    lanes: list[list[Part]] = []
    for strip in strips:
        for up in (True, False):
            for index, part in enumerate(p for p in strip.parts if diagram.script.points_up(p.height) == up):
                lanes += [[]] if index == len(lanes) else []
                lanes[index].append(part)
    return lanes


def parts_sketch(diagram: "Diagram", strips: list[Strip]) -> Sketch:
    work, approximate = diagram.work, diagram.work.domain.approximate
    panels: list[PlotPanel] = []
    claims, extents = [], []
    for lane in _lanes(diagram, strips):
        marks, heights = [], [0.0]
        for part in lane:
            scaled, label = part.height * part.factor, diagram.unscaled(part.height * part.factor)
            heights.append(approximate(scaled))
            level = heights[-1] * (part.order + 1) / (4 * part.order + 2)
            marks.append(Mark(approximate(part.centroid), level, diagram.names[part], centroid=True))
            ordinate = Mark(approximate(part.tall_end), heights[-1], label)
            short = is_short(label) and len(diagram.names) <= _MOST_ORDINATES
            if short and ordinate not in marks:
                marks.append(ordinate)
                claims.append(Equation((label, _ordinate(diagram, part))))
        extents.append(max(heights) - min(heights))
        traces = tuple(outline(diagram, part) for part in lane)
        panels.append(
            PlotPanel(Name("+") if panels else curvature_label(diagram), traces, marks=tuple(marks))
        )
    panels = [
        replace(p, height=max(0.4, 1.6 * e / max(extents))) for p, e in zip(panels, extents, strict=True)
    ]
    places = [strips[0].start, *(s.end for s in strips), *(part.origin for part in diagram.names)]
    points = [*(point.at for point in work.beam.points), *diagram.cuts]
    beam = replace(beam_panel(work, with_values=False), letters=cut_letters(diagram, points))
    dimensions = (measures(work, [diagram.cuts[0], *places]),)
    if work.beam.vertical:
        beam = replace(beam, measures=dimensions)
    else:
        panels[-1] = replace(panels[-1], measures=dimensions)
    areas = ", ".join(
        f"{plain(name)} = {plain(diagram.unscaled(p.area))}" for p, name in diagram.names.items()
    )
    return Sketch(
        (beam, *panels),
        0,
        approximate(work.beam.length),
        f"The beam, and its M/EI diagram by parts with the centroid of each. The areas are {areas}.",
        work.beam.vertical,
        tuple(dict.fromkeys(map(approximate, places))),
        tuple(claims),
    )


def _ordinate(diagram: "Diagram", part: Part) -> Node:
    own = diagram.rigidity.value / part.factor
    return divide(diagram.script.value(part.height), diagram.script.value(own))


def tangent_sketch(diagram: "Diagram", curves: Curves, tangent: Tangent) -> Sketch:
    work, script, approximate = diagram.work, diagram.script, diagram.work.domain.approximate
    scale, length, at = (
        approximate(diagram.rigidity.value),
        approximate(work.beam.length),
        approximate(tangent.at),
    )

    def on_tangent(x: float) -> XY:
        return x, (approximate(tangent.height) + approximate(tangent.slope) * (x - at)) / scale

    on_curve = {x: (approximate(x), approximate(value) / scale) for x, value in tangent.deflections.items()}
    reach = [max(0, at - length / 4), min(length, at + length / 4), *map(approximate, tangent.deviations)]
    title = Phrase((Words("tangent at "), script.point(tangent.at)))
    on_axis = not tangent.height and not tangent.slope
    lines = [] if on_axis else [Line(on_tangent(min(reach)), on_tangent(max(reach)), title)]
    for x, name in tangent.deviations.items():
        lines.append(Line(on_tangent(approximate(x)), on_curve[x], name, measured=True))
    marks = [
        Mark(*point, diagram.field("deflection", x), dot=True)
        for x, point in on_curve.items()
        if point[1] and not on_axis
    ]
    if tangent.level_point is not None:
        place, value = (
            approximate(tangent.level_point),
            approximate(curves.value("deflection", tangent.level_point, "left")),
        )
        lines.append(Line((max(0, place - length / 8), value), (min(length, place + length / 8), value)))
        marks.append(
            Mark(place, value, Name(script.subscripted(script.letters["deflection"], r"\max")), dot=True)
        )
    panel = PlotPanel(
        Name(script.letters["deflection"]),
        (trace(curves, "deflection"),),
        False,
        tuple(marks),
        tuple(lines),
        cut_letters(diagram, [*diagram.cuts]),
        height=1.6 if tangent.slope else 0.9,
    )
    measured = ", ".join(map(plain, tangent.deviations.values()))
    words = f"The elastic curve, exaggerated, with its {plain(title)}"
    return Sketch(
        (panel,),
        0,
        length,
        f"{words} and the deviations {measured}." if measured else f"{words}.",
        work.beam.vertical,
    )
