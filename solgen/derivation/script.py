"""Writes one problem's quantities as expressions, in its notation and its units."""

from fractions import Fraction
from functools import cached_property

from solgen.algebra.exact import ONE, Exact, symbols_in
from solgen.algebra.function import Function
from solgen.algebra.sampling import as_number
from solgen.algebra.units import FORCE, INTENSITY, LENGTH, MOMENT, PURE, RADIAN, STRESS, Dimension, Unit
from solgen.derivation.habits import Habits
from solgen.derivation.series import Known, Linear, Series, Term
from solgen.derivation.steps.statics import Stretch
from solgen.maths.factoring import LENGTH_RANK, LOAD_RANK, STIFFNESS_RANK
from solgen.maths.latex import symbol_latex
from solgen.maths.nodes import (
    NOUGHT,
    UNITY,
    Bracket,
    Field,
    FieldName,
    Group,
    Minus,
    Name,
    Node,
    Number,
    Side,
    Sum,
    Symbol,
    Variable,
    add,
    multiply,
    negated,
    power,
    with_unit,
    with_unit_on_number,
)
from solgen.maths.writing import Writer
from solgen.mechanics.beam import Couple, Distributed, Force, Thermal
from solgen.problem.resolved import Notation, Problem

DIMENSIONS: dict[FieldName, Dimension] = {
    "load": INTENSITY,
    "shear": FORCE,
    "moment": MOMENT,
    "curvature": LENGTH**-1,
    "slope": PURE,
    "deflection": LENGTH,
}


def _ranks(problem: Problem) -> dict[str, int]:
    """Loads first, then other symbols, lengths, and E and I."""
    beam = problem.beam
    loads: list[str] = []
    for load in beam.loads:
        if isinstance(load, Force | Couple):
            loads += sorted(symbols_in(load.value))
        else:
            loads += sorted(
                load.intensity.symbols
                if isinstance(load, Distributed)
                else symbols_in(load.curvature * load.depth)
            )
    loads += sorted(symbols_in(*(support.settlement for support in beam.supports)))
    ranks = {name: LOAD_RANK + i for i, name in enumerate(dict.fromkeys(loads))}
    for stretch in beam.stiffness:
        ranks |= {name: STIFFNESS_RANK + (not name.startswith("E")) for name in stretch.rigidity.symbols}
    ranks |= dict.fromkeys(symbols_in(*(point.at for point in beam.points)), LENGTH_RANK + 1)
    ranks |= dict.fromkeys(symbols_in(beam.length), LENGTH_RANK)
    depths = symbols_in(*(load.depth for load in beam.loads if isinstance(load, Thermal)))
    return dict.fromkeys(depths, LENGTH_RANK + 1) | ranks


class Script(Writer):
    def __init__(self, problem: Problem, notation: Notation, habits: Habits) -> None:
        self.beam, self.units, self.notation, self.habits = problem.beam, problem.units, notation, habits
        self.numeric = not self.beam.domain.names
        super().__init__(
            problem.digits,
            self.beam.domain,
            {} if self.numeric else _ranks(problem),
            not symbols_in(self.beam.length),
        )
        self.x = Variable(symbol_latex(notation.axis))
        self.dummy = Variable(r"\eta" if "xi" in (notation.axis, *self.domain.names) else r"\xi", dummy=True)
        self.shear_sign = -1 if notation.shear_sign == "-dM/dx" else 1
        self._taken = {symbol_latex(name) for name in self.domain.names}

    def untaken(self, latex: str) -> str:
        """A letter for something of ours, set apart if one of the problem's symbols looks the same."""
        return rf"\bar{{{latex[0]}}}{latex[1:]}" if latex in self._taken and latex[0] != "\\" else latex

    def subscripted(self, letter: str, subscript: str) -> str:
        return self.untaken(f"{{{letter}}}_{{{subscript}}}" if "_" in letter else f"{letter}_{{{subscript}}}")

    @cached_property
    def letters(self) -> dict[FieldName, str]:
        v, x = self.untaken(symbol_latex(self.notation.deflection)), self.x.latex
        return {
            "load": "p" if "q" in self._taken and "p" not in self._taken else self.untaken("q"),
            "shear": self.untaken("V"),
            "moment": self.untaken("M"),
            "curvature": self.derivative(2, v, x),
            "slope": symbol_latex(self.notation.slope),
            "deflection": v,
        }

    def derivative(self, order: int, of: str = "", along: str = "") -> str:
        of, along = of or self.letters["deflection"], along or self.x.latex
        if self.habits.primes:
            return of + "'" * order
        raised = f"^{{{order}}}" if order > 1 else ""
        return rf"\frac{{d{raised} {of}}}{{d {along}{raised}}}"

    def running(self, quantity: FieldName) -> Field:
        """A quantity as the left side of its equation."""
        latex = self.derivative(1) if quantity == "slope" else self.letters[quantity]
        return Field(latex, quantity, sign=self.sign_of(quantity))

    def sign_of(self, quantity: FieldName) -> int:
        return self.shear_sign if quantity == "shear" else 1

    def at(
        self, quantity: FieldName, x: Exact, side: Side | None = None, marked: bool = False, on: str = ""
    ) -> Field:
        """Such as v(6), V(2+) or, `on` a segment, v_AB(2)."""
        latex = self.derivative(1) if quantity == "slope" and self.habits.primes else self.letters[quantity]
        latex = f"{latex}_{{{on}}}" if on else latex
        return Field(latex, quantity, x, side, self.value(x), self.sign_of(quantity), marked)

    def of_point(
        self, quantity: FieldName, x: Exact, side: Side | None = None, marked: bool = False
    ) -> Field:
        """Such as v_B. The moment at a wall is M(0), since M_A is its reaction."""
        support = self.beam.support_at(x)
        if not self.beam.name_at(x) or (quantity == "moment" and support and support.has_moment):
            return self.at(quantity, x, side, marked)
        mark = {"left": "^{-}", "right": "^{+}"}[side] if marked and side else ""
        latex = self.subscripted(self.letters[quantity], self.point(x).latex + mark)
        return Field(latex, quantity, x, side, sign=self.sign_of(quantity))

    def point(self, x: Exact) -> Name:
        """The letter of a point. The middle of a symmetric beam may have none, and is then m."""
        latex = symbol_latex(self.beam.name_at(x) or "m")
        upright = self.notation.constants == "A" and len(latex) == 1  # unlike the constant of that letter
        return Name(rf"\mathrm{{{latex}}}" if upright else latex, "point")

    def span_name(self, start: Exact, end: Exact) -> str:
        first, last = self.point(start).latex, self.point(end).latex
        return rf"{first}\text{{-}}{last}" if "mathit" in first + last else f"{first} {last}"

    def stretch(self, start: Exact, end: Exact) -> Stretch:
        name = Name(self.span_name(start, end), "stretch")
        return Stretch(name, self.point(start), self.point(end), self.value(start), self.value(end))

    def quantity(self, value: Exact, dimension: Dimension) -> Node:
        """A value in working, with the unit of its numbers."""
        return self.with_its_unit(self.value(value), value, dimension)

    def with_its_unit(self, shown: Node, value: Exact, dimension: Dimension) -> Node:
        """`shown` with the unit that the symbols in its value leave for the numbers."""
        unit = self.units.of_numbers(value, dimension)
        whole = unit is self.units.working(dimension)
        return with_unit(shown, unit) if whole else with_unit_on_number(shown, unit)

    def size(self, value: Exact, dimension: Dimension) -> Node:
        """The label of an arrow, which is drawn the way that the value points."""
        return self.quantity(value if self.points_up(value) else -value, dimension)

    def points_up(self, value: Exact) -> bool:
        return self.domain.approximate(value) >= 0

    def asked_unit(self, quantity: FieldName | None, dimension: Dimension) -> Unit:
        if quantity == "slope":
            return RADIAN
        special = {LENGTH: self.units.deflection, STRESS: self.units.stress}
        return special[dimension] if dimension in special else self.units.working(dimension)

    def answer(self, value: Exact, dimension: Dimension, unit: Unit | None = None) -> Node:
        """A final value, in `unit` if it is a number."""
        number = as_number(value)
        if number is None or unit is None:
            return self.with_its_unit(self.result(value), value, dimension)
        return with_unit(self.result(number / self.units.scale(unit)), unit)

    def profile(self, function: Function) -> Node:
        """How a size or a stiffness varies: as I0(1 + x/L)^3 where it is such a power."""
        found = function.as_power(self.beam.length)
        if found is None or (found[2] == 1 and not (found[1].coefficients[0] and symbols_in(found[0]))):
            return self.function(function, self.x)
        scale, base, exponent = found
        line = self.formula(base.to_sympy(), self.x)
        return self.term(scale, power(line, int(exponent) if exponent.denominator == 1 else exponent))

    def offset(self, origin: Exact, variable: Node | None = None) -> Node:
        """x - a."""
        variable = variable or self.x
        return add(variable, negated(self.value(origin))) if origin else variable

    def series(self, series: Series, variable: Node | None = None) -> Node:
        return add(*(self._term(term, variable or self.x) for term in series.terms))

    def _term(self, term: Term, variable: Node) -> Node:
        factors: list[Node] = [term.unknown] if term.unknown else []
        if term.shape is not None:
            shape = self.formula(term.shape, variable)
            return self.term(term.coefficient, *factors, shape)
        if term.bracket:
            inner = self.offset(term.origin, variable)
            factors.append(Bracket(inner, term.power, self.notation.brackets == "square"))
        elif term.power:
            base = self.offset(term.origin, variable)
            alone = term.power == 1 and isinstance(base, Sum)
            factors.append(Group(base) if alone else power(base, term.power))
        return self.term(term.coefficient, *factors)

    def series_at(self, series: Series, x: Exact, side: Side, known: Known, brackets: bool = False) -> Node:
        """With a position and the known values put in, and nothing yet multiplied out.

        With `brackets` each singularity function is shown with its numbers, negative or not.
        """
        terms = [self._term_at(term, x, side, known, brackets) for term in series.terms]
        if sum(term in (NOUGHT, Minus(NOUGHT)) for term in terms) > 5:
            terms = [term for term in terms if term not in (NOUGHT, Minus(NOUGHT))]
            terms = [NOUGHT, *terms] if len(terms) == 1 else terms
        return add(*(NOUGHT if i == 0 and term == Minus(NOUGHT) else term for i, term in enumerate(terms)))

    def _term_at(self, term: Term, x: Exact, side: Side, known: Known, brackets: bool) -> Node:
        coefficient, order, origin, bracket, unknown, shape = term
        factors: list[Node] = []
        if unknown and unknown not in known:
            factors.append(unknown)
        elif unknown and (coefficient == 1 or not known[unknown]):
            coefficient = known[unknown]
        elif unknown:
            factors.append(Group(self.value(known[unknown])))
        distance = x - origin if origin else x
        if bracket and brackets and coefficient and (order or distance):
            factors.append(
                Bracket(self.offset(origin, self.value(x)), order, self.notation.brackets == "square")
            )
        elif not coefficient or not term.is_on(x, side, self.domain) or (order and not distance):
            return NOUGHT if self.points_up(coefficient) else Minus(NOUGHT)
        elif shape is not None:
            factors.append(self.formula(shape, Group(self.value(x))))
        elif order:
            base = self.value(distance)
            bare = isinstance(base, Symbol) and coefficient == 1
            factors.append(power(base if bare else Group(base), order))
        return self.term(coefficient, *factors)

    def linear(self, linear: Linear, values: dict[Name, Node] | None = None) -> Node:
        """A sum of unknowns and a constant, with expressions in place of some of the unknowns."""
        terms: list[Node] = []
        for unknown, coefficient in linear.items():
            if unknown is not None:
                put = values.get(unknown) if values else None
                plain = put is not None and coefficient == ONE and (not terms or isinstance(put, Number))
                terms.append(put if put and plain else self.term(coefficient, Group(put) if put else unknown))
        constant = [self.value(linear[None])] if linear.get(None) else []
        return add(*terms, *constant)

    def scaled(self, rigidity: Node, quantity: Field) -> Node:
        """EI times a slope or a deflection. A force or a moment stands alone."""
        return quantity if rigidity == UNITY else multiply(rigidity, quantity)

    def is_short(self, value: Exact) -> bool:
        """Whether a number is a short fraction, such as -63/5120, whose decimal would end in time."""
        return (
            isinstance(value, Fraction)
            and abs(value.numerator) < 100
            and 1 < value.denominator < 10**4
            and 10**14 % value.denominator == 0
        )
