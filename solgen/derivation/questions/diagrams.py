"""V and M at the key points, and the figure of shear, moment and elastic curve."""

from solgen.algebra.exact import ZERO, Exact
from solgen.derivation.curves import Curves
from solgen.derivation.drawing.diagrams import diagrams, known_turning_points
from solgen.derivation.questions.zeros import root_equation
from solgen.derivation.steps.results import Diagrams, KeyValue, KeyValues
from solgen.maths.equation import Equation
from solgen.maths.nodes import FieldName


def work_out_key_values(curves: Curves) -> None:
    work = curves.work
    places: list[Exact] = [ZERO, *(end for _, end in curves.intervals)]
    quantities: tuple[FieldName, ...] = ("shear", "moment")
    for quantity in quantities:
        sources = tuple(dict.fromkeys(curves.cite(piece, quantity) for piece in curves.pieces))
        values = []
        for x in places:
            sides = curves.sides_at(quantity, x)
            for side in sides if x in work.beam.key_points else ():
                line = curves.substitution(quantity, x, side, curves.value(quantity, x, side), len(sides) > 1)
                values.append(KeyValue(work.script.point(x), side if len(sides) > 1 else None, line))
        turning: list[Equation] = []
        for peak in known_turning_points(curves, quantity) if quantity == "moment" else ():
            turning += [
                root_equation(work, peak.at),
                curves.evaluation(quantity, peak.at, "left", None)[0].lines[0],
            ]
        work.record(KeyValues(quantity, sources, tuple(values), tuple(turning)))


def draw_diagrams(curves: Curves) -> None:
    if curves.work.first_time("diagrams"):
        sketch, to_scale = diagrams(curves)
        curves.work.record(Diagrams(sketch, curves.bends, to_scale))
