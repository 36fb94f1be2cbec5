"""The equation of the elastic curve."""

from solgen.algebra.units import LENGTH
from solgen.derivation.answers import Answer, CurvePiece
from solgen.derivation.curves import Curves, Piece
from solgen.derivation.rigidity import show_rigidity
from solgen.derivation.steps.results import ElasticCurve
from solgen.maths.equation import Equation
from solgen.maths.nodes import NOUGHT, UNITY, Group, Name, Node, Sum, divide, multiply


def answer_curve(curves: Curves) -> None:
    work, script = curves.work, curves.work.script
    show_rigidity(work)
    equations = tuple(
        Equation((script.running("deflection"), _written(curves, piece)), piece.span)
        for piece in curves.pieces
    )
    stretches = tuple(script.stretch(*piece.span) for piece in curves.pieces)
    work.record(ElasticCurve(stretches, equations, bool(work.problem.units)))
    pieces = tuple(
        CurvePiece(
            start,
            end,
            curves.function("deflection", start) * (1 / curves.piece_at(start, "right").rigidity.value),
        )
        for start, end in curves.intervals
    )
    label = Name(f"{script.letters['deflection']}({script.x.latex})")
    work.give(
        Answer("elastic_curve", "elastic_curve", label, "the elastic curve", None, LENGTH, pieces=pieces)
    )


def _written(curves: Curves, piece: Piece) -> Node:
    """Factored where it is one short polynomial in symbols, else term by term behind 1/EI."""
    script, rigidity = curves.work.script, piece.rigidity
    series = piece.series["deflection"].with_values(curves.work.known).merged()
    expand = curves.work.habits.factored_curves and not series.has_brackets
    offsets = any(term.origin for term in series.terms) and not expand
    if not (script.decimal or rigidity.named or offsets or any(t.shape is not None for t in series.terms)):
        return script.factored(series.function_of() * (1 / rigidity.value), script.x)
    terms = script.series(series)
    if terms == NOUGHT:
        return terms
    below = script.value(rigidity.value) if rigidity.named else rigidity.node
    return multiply(divide(UNITY, below), Group(terms, square=isinstance(terms, Sum)))
