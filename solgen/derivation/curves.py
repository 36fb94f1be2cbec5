"""The equations that a method has reached along the beam, and the working to read values off them."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from solgen.algebra.exact import Exact, key_of
from solgen.algebra.function import Function
from solgen.algebra.roots import Root, Roots, roots_between
from solgen.algebra.sampling import as_number
from solgen.algebra.units import DEGREE, RADIAN, RIGIDITY, Dimension
from solgen.derivation.decimals import decimal_quantity, decimal_value
from solgen.derivation.rigidity import NO_RIGIDITY, Rigidity, show_rigidity
from solgen.derivation.script import DIMENSIONS
from solgen.derivation.series import Series
from solgen.derivation.steps.base import Cite
from solgen.derivation.steps.integration import SolvedEquations
from solgen.derivation.steps.results import Evaluation
from solgen.derivation.steps.statics import Derivative, Stretch
from solgen.derivation.work import Work
from solgen.maths.equation import Equation, equate
from solgen.maths.nodes import Field, FieldName, Minus, Node, Number, Side, add, divide, with_unit

DERIVATIVE_OF: dict[FieldName, FieldName] = {
    "deflection": "slope",
    "slope": "curvature",
    "moment": "shear",
    "shear": "load",
}
_INTEGRAL_OF = {derivative: quantity for quantity, derivative in DERIVATIVE_OF.items()}
BENDING: tuple[FieldName, ...] = ("curvature", "slope", "deflection")


@dataclass(eq=False)
class Piece:
    """A stretch with one set of equations, each a series that equals `Curves.left` of its quantity."""

    start: Exact
    end: Exact
    rigidity: Rigidity = NO_RIGIDITY
    series: dict[FieldName, Series] = field(default_factory=dict)
    shown: dict[FieldName, Equation] = field(default_factory=dict)
    mirrored: bool = False

    @property
    def span(self) -> tuple[Exact, Exact]:
        return self.start, self.end


class Curves:
    def __init__(self, work: Work, pieces: list[Piece]) -> None:
        self.work, self.pieces = work, pieces
        self._indices: dict[tuple[Hashable, Side], int] = {}
        self._functions: dict[tuple[FieldName, int], Function] = {}
        self._values: dict[tuple[FieldName, Hashable, Side], Exact] = {}
        self._roots: dict[tuple[FieldName, Exact, Exact], Roots] = {}

    @property
    def bends(self) -> bool:
        return "deflection" in self.pieces[0].series

    @cached_property
    def intervals(self) -> list[tuple[Exact, Exact]]:
        """The stretches between key points, over each of which every quantity is smooth."""
        places = [*self.work.beam.key_points, *(piece.start for piece in self.pieces)]
        return list(pairwise(self.work.domain.ordered(places)))

    def add_pieces(self, pieces: list[Piece]) -> None:
        self.pieces = [*self.pieces, *pieces]
        vars(self).pop("intervals", None)
        self._indices.clear()

    def _index(self, x: Exact, side: Side) -> int:
        """Of the interval on that side of x."""
        key = key_of(x), side
        if key not in self._indices:
            bound, compare = 1 if side == "left" else 0, self.work.domain.compare
            before = (i for i, (_, end) in enumerate(self.intervals) if compare(x, end) < bound)
            self._indices[key] = next(before, len(self.intervals) - 1)
        return self._indices[key]

    def piece_at(self, x: Exact, side: Side) -> Piece:
        bound = 1 if side == "left" else 0
        return next(
            (p for p in self.pieces[:-1] if self.work.domain.compare(x, p.end) < bound), self.pieces[-1]
        )

    def stretch_of(self, piece: Piece) -> Stretch | None:
        return self.work.script.stretch(*piece.span) if len(self.pieces) > 1 else None

    def rigidity(self, piece: Piece, quantity: FieldName) -> Rigidity:
        return piece.rigidity if quantity in BENDING else NO_RIGIDITY

    def dimension(self, quantity: FieldName) -> Dimension:
        """Of the series, which for slope and deflection holds a factor EI."""
        return DIMENSIONS[quantity] * RIGIDITY if quantity in BENDING else DIMENSIONS[quantity]

    def left(self, piece: Piece, quantity: FieldName) -> Node:
        script = self.work.script
        if quantity == "load":
            return Field(script.derivative(1, script.letters["shear"]), "load", sign=script.shear_sign)
        return script.scaled(self.rigidity(piece, quantity).node, script.running(quantity))

    def series(self, piece: Piece, quantity: FieldName) -> Series:
        if quantity not in piece.series:
            above = self.series(piece, _INTEGRAL_OF[quantity]).with_values(self.work.known)
            piece.series[quantity] = above.derivative().times(self.work.script.sign_of(quantity))
        return piece.series[quantity]

    def equation(self, piece: Piece, quantity: FieldName) -> Equation:
        """With the constants put in."""
        series = self.series(piece, quantity).with_values(self.work.known).merged()
        return Equation((self.left(piece, quantity), self.work.script.series(series)), piece.span)

    def cite(self, piece: Piece, quantity: FieldName) -> Cite:
        """Refer to an equation, first deriving it on the page if it is not there yet."""
        if quantity not in piece.shown:
            pieces = [p for p in self.pieces if p.mirrored == piece.mirrored and quantity not in p.shown]
            sources = (
                ()
                if piece.mirrored
                else tuple(dict.fromkeys(self.cite(p, _INTEGRAL_OF[quantity]) for p in pieces))
            )
            for one in pieces:
                one.shown[quantity] = self.equation(one, quantity)
            stretches = tuple(self.work.script.stretch(*one.span) for one in pieces)
            equations = tuple(one.shown[quantity] for one in pieces)
            step = (
                SolvedEquations(stretches, equations, True)
                if piece.mirrored
                else Derivative(quantity, stretches, sources, equations)
            )
            self.work.record(step)
        return Cite(piece.shown[quantity])

    def restate(self, *quantities: FieldName) -> None:
        """Write equations again with their constants, for later lines to cite."""
        stretches, equations = [], []
        for piece in self.pieces:
            for quantity in quantities if not piece.mirrored else ():
                if piece.series[quantity].unknowns:
                    piece.series[quantity] = piece.series[quantity].with_values(self.work.known).merged()
                    piece.shown[quantity] = self.equation(piece, quantity)
                    stretches.append(self.work.script.stretch(*piece.span))
                    equations.append(piece.shown[quantity])
        if equations:
            self.work.record(SolvedEquations(tuple(stretches), tuple(equations)))

    def active(self, quantity: FieldName, start: Exact) -> Series:
        """The terms that count in the interval that starts here."""
        series = self.series(self.piece_at(start, "right"), quantity)
        return series.with_values(self.work.known).on_after(start, self.work.domain)

    def function(self, quantity: FieldName, start: Exact) -> Function:
        """The series of the interval that starts here, multiplied out."""
        return self.function_at(quantity, start, "right")

    def function_at(self, quantity: FieldName, x: Exact, side: Side) -> Function:
        key = quantity, self._index(x, side)
        if key not in self._functions:
            self._functions[key] = self.active(quantity, self.intervals[key[1]][0]).function_of()
        return self._functions[key]

    def value(self, quantity: FieldName, x: Exact, side: Side) -> Exact:
        """The quantity itself, with the sign that the page gives it."""
        key = quantity, key_of(x), side
        if key not in self._values:
            scaled = self.function_at(quantity, x, side)(x)
            self._values[key] = (
                scaled / self.piece_at(x, side).rigidity.value if quantity in BENDING else scaled
            )
        return self._values[key]

    def sides_at(self, quantity: FieldName, x: Exact) -> list[Side]:
        """Both sides where the quantity jumps, else the one to work from."""
        if not x or x == self.work.beam.length:
            return ["left" if x else "right"]
        left, right = self.value(quantity, x, "left"), self.value(quantity, x, "right")
        return ["left"] if left == right or self.work.domain.sign(left - right) == 0 else ["left", "right"]

    def zeros(self, quantity: FieldName, start: Exact, end: Exact) -> Roots:
        if (quantity, start, end) not in self._roots:
            function = self.function_at(quantity, start, "right")
            self._roots[quantity, start, end] = roots_between(function, start, end, self.work.domain)
        return self._roots[quantity, start, end]

    def substitution(
        self, quantity: FieldName, x: Exact, side: Side, scaled: Exact, marked: bool = False
    ) -> Equation:
        """Such as EI v(6) = 3.75(6)^3 - ... = -142.9, where `scaled` is that last value."""
        work, script, piece = self.work, self.work.script, self.piece_at(x, side)
        series = self.series(piece, quantity)
        left = script.scaled(self.rigidity(piece, quantity).node, script.at(quantity, x, side, marked))
        forms = [
            script.series_at(series, x, side, work.known, brackets)
            for brackets in ((True, False) if work.habits.brackets_in_numbers else (False,))
        ]
        if not script.decimal and len(series.terms) < 9:
            terms = (
                Series((term,)).linear_at(x, side, work.domain).get(None)
                for term in series.with_values(work.known).terms
            )
            values = [script.value(value) for value in terms if value]
            forms += [add(*values)] if len(values) > 1 else []
        total = script.quantity(scaled, self.dimension(quantity))
        return equate(left, *(form for form in forms if form != script.value(scaled)), total)

    def evaluation(
        self, quantity: FieldName, at: Root, side: Side, label: Node | None, marked: bool = False
    ) -> tuple[Evaluation, Exact]:
        """The working for one value, and that value. With a `label`, EI is divided out in view."""
        x = as_number(at.value) if at.surd else at.value
        assert x is not None
        piece = self.piece_at(x, side)
        source, rigidity = self.cite(piece, quantity), self.rigidity(piece, quantity)
        scaled = at.put_into(self.function_at(quantity, x, side))
        lines = [self.substitution(quantity, x, side, scaled, marked)]
        if label is not None and quantity in BENDING and scaled:
            lines.append(conversion(self.work, label, quantity, scaled, rigidity))
        terms = self.series(piece, quantity).terms
        negative = any(term.bracket and self.work.domain.compare(x, term.origin) < 0 for term in terms)
        return Evaluation(self.stretch_of(piece), source, tuple(lines), negative), scaled / rigidity.value


def conversion(work: Work, label: Node, quantity: FieldName, scaled: Exact, rigidity: Rigidity) -> Equation:
    """From EI times a slope or a deflection to the thing itself, in the units of the answer."""
    script, units, dimension = work.script, work.problem.units, DIMENSIONS[quantity]
    value = scaled / rigidity.value
    sides: list[Node] = [label]
    if rigidity.named:
        show_rigidity(work)
        above = decimal_quantity(script, scaled, dimension * RIGIDITY)
        sides.append(divide(above, decimal_quantity(script, rigidity.value, RIGIDITY)))
    number = as_number(value)
    if number is None:
        return equate(*sides, script.quantity(value, dimension))
    if quantity == "slope":
        rounded = decimal_value(script, number)
        if script.is_short(value) and getattr(getattr(rounded, "inner", rounded), "rounded", False):
            fraction = divide(Number(str(abs(number.numerator))), Number(str(number.denominator)))
            sides.append(fraction if number > 0 else Minus(fraction))
        return equate(*sides, with_unit(rounded, RADIAN), script.answer(number, dimension, DEGREE))
    in_small_units = decimal_value(script, number / units.scale(units.deflection))
    return equate(
        *sides, decimal_quantity(script, number, dimension), with_unit(in_small_units, units.deflection)
    )
