"""The working for the zeros of a quantity in one segment."""

from fractions import Fraction
from math import lcm
from typing import Literal

from solgen.algebra.exact import Exact
from solgen.algebra.function import Function
from solgen.algebra.roots import Root
from solgen.algebra.sampling import as_number
from solgen.algebra.units import LENGTH
from solgen.derivation.curves import Curves
from solgen.derivation.series import Series
from solgen.derivation.steps.results import FoundRoot, Roots
from solgen.derivation.work import Work
from solgen.maths.equation import Equation, equate
from solgen.maths.nodes import NOUGHT, FieldName, Name


def root_name(work: Work, root: Root) -> Name:
    """x, standing for one root."""
    return work.named(work.script.x.latex, root.value, LENGTH, root.inexact)


def root_equation(work: Work, root: Root) -> Equation:
    closed = [work.script.closed(root.closed or root.value)] if root.surd or root.closed else []
    return equate(root_name(work, root), *closed, work.script.quantity(root.value, LENGTH))


def record_roots(curves: Curves, quantity: FieldName, start: Exact, end: Exact) -> None:
    work, script = curves.work, curves.work.script
    piece, zeros = curves.piece_at(start, "right"), curves.zeros(quantity, start, end)
    roots = sorted((*zeros.inside, *zeros.others), key=lambda root: work.domain.approximate(root.value))
    if not roots:
        return
    x, function = root_name(work, (zeros.inside or roots)[0]), curves.function_at(quantity, start, "right")
    terms = curves.active(quantity, start).merged()
    equation = Equation((script.series(terms, x), NOUGHT))
    reduced = None
    if function.is_polynomial and function.degree > 1:
        descending = Series(Series.of(normalised(work, function)).terms[::-1])
        reduced = Equation((script.series(descending, x), NOUGHT))
    numerical = any(root.inexact and not root.closed for root in zeros.inside) and (
        function.degree > 2 or not function.is_polynomial
    )
    work.record(
        Roots(
            quantity,
            script.stretch(start, end),
            curves.cite(piece, quantity),
            curves.series(piece, quantity).has_brackets
            and len(terms.terms) < len(curves.series(piece, quantity).with_values(work.known).merged().terms),
            equation,
            reduced,
            tuple(
                FoundRoot(
                    root_equation(work, root),
                    "inside" if root in zeros.inside else _verdict(work, root, start, end),
                )
                for root in roots
            ),
            numerical,
            0 if zeros.unlisted else _complex_count(function, roots),
            zeros.unlisted,
        )
    )


def normalised(work: Work, function: Function) -> Function:
    """Divided by its leading coefficient, then cleared of fractions if they are small."""
    monic = function * (1 / function.coefficients[-1])
    bottoms = [
        c.denominator if isinstance(c, Fraction) else int(c.bottom.content()) for c in monic.coefficients
    ]
    multiple = lcm(*bottoms)
    ends_in_decimals = work.script.decimal and 1000 % multiple == 0
    return monic if ends_in_decimals or multiple > 200 else monic * multiple


def _verdict(work: Work, root: Root, start: Exact, end: Exact) -> Literal["end", "outside", "off"]:
    if root.value in (start, end):
        return "end"
    value = as_number(root.value)
    at = root.value if value is None else value
    return "off" if work.domain.sign(at * (work.beam.length - at)) == -1 else "outside"


def _complex_count(function: Function, roots: list[Root]) -> int:
    """The degree, less the real roots with their multiplicities."""
    count = function.degree
    for root in roots:
        count, derivative = count - 1, function.derivative()
        while derivative and not root.inexact and not root.put_into(derivative):
            count, derivative = count - 1, derivative.derivative()
    return count // 2 * 2
