"""A beam's equations with a number put in for one of its symbols."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace
from fractions import Fraction
from typing import Any, TypeVar

from solgen.algebra.domain import Domain
from solgen.algebra.exact import Exact, Symbolic
from solgen.algebra.function import Function
from solgen.algebra.sampling import substitute
from solgen.algebra.units import PURE
from solgen.derivation.curves import BENDING, DERIVATIVE_OF, Curves, Piece
from solgen.derivation.questions.measures import field_of, measure
from solgen.derivation.rigidity import show_rigidity
from solgen.derivation.series import Series, Term
from solgen.derivation.steps.statics import Stretch
from solgen.maths.equation import Equation
from solgen.maths.latex import symbol_latex
from solgen.maths.nodes import put_in
from solgen.problem.resolved import Question

_T = TypeVar("_T")


def _with_values(part: _T, values: Mapping[str, Exact]) -> _T:
    """Any part of a beam."""
    changed: Any = part
    if isinstance(part, Symbolic):
        changed = substitute(part, values)
    elif isinstance(part, Function):
        changed = part.substituted(values)
    elif isinstance(part, tuple):
        changed = tuple(_with_values(item, values) for item in part)
    elif is_dataclass(part) and not isinstance(part, type):
        changed = replace(part, **{f.name: _with_values(getattr(part, f.name), values) for f in fields(part)})
    return changed  # type: ignore[no-any-return]


def _series_with(series: Series, values: Mapping[str, Exact]) -> Series:
    terms: list[Term] = []
    for term in series.terms:
        coefficient = substitute(term.coefficient, values)
        if term.shape is None:
            terms.append(term._replace(coefficient=coefficient, origin=substitute(term.origin, values)))
        else:
            terms += Series.of(Function((), term.shape).substituted(values)).times(coefficient).terms
    return Series(tuple(terms)).merged()


def curves_at(curves: Curves, name: str, value: Fraction) -> Curves:
    """They belong to a Work of their own, which is checked against the beam with that value."""
    work, values, old = curves.work, {name: value}, curves.work.domain
    positive, landmarks = _with_values((old.positive, old.landmarks), values)
    domain = Domain(set(old.names) - {name}, positive, landmarks)
    beam = replace(_with_values(work.beam, values), domain=domain)
    trial = work.branch(replace(work.problem, beam=beam))
    trial.known = {key: substitute(known, values) for key, known in work.known.items()}
    letter = trial.named(symbol_latex(name), value, work.problem.units.symbols.get(name, PURE))
    pieces = []
    for piece in curves.pieces:
        rigidity = piece.rigidity
        rigidity = replace(
            rigidity,
            node=put_in(rigidity.node, name, letter),
            value=substitute(rigidity.value, values),
            taper=_with_values(rigidity.taper, values),
        )
        series = {q: _series_with(one.with_values(work.known), values) for q, one in piece.series.items()}
        pieces.append(Piece(*_with_values(piece.span, values), rigidity, series, mirrored=piece.mirrored))
    return Curves(trial, pieces)


def measure_at(curves: Curves, question: Question, name: str, value: Fraction) -> Exact:
    return measure(curves_at(curves, name, value), _with_values(question, {name: value}))[0]


def restated(
    curves: Curves, trial: Curves, question: Question
) -> tuple[tuple[Stretch, ...], tuple[Equation, ...]]:
    """The equations that a largest value is found from, for the trial's working to cite."""
    quantity = field_of(question) or "moment"
    if quantity in BENDING:
        show_rigidity(curves.work)
        trial.work.shown.add("rigidity")
    quantities = (DERIVATIVE_OF[quantity], quantity) if quantity == "deflection" else (quantity,)
    pieces = [piece for piece in trial.pieces if not piece.mirrored]
    for piece in pieces:
        piece.shown = {one: trial.equation(piece, one) for one in quantities}
    stretches = tuple(trial.work.script.stretch(*piece.span) for piece in pieces for _ in quantities)
    return stretches, tuple(equation for piece in pieces for equation in piece.shown.values())
