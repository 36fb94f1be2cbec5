"""Exact values: fractions, and ratios of polynomials in symbols.

`Exact` values mix freely with each other and with integers. A result without symbols is always a
plain `Fraction`, so numeric beams never touch SymPy. Irrational parts such as pi, sqrt(3) and
sin(20) are carried as extra generators of the polynomial ring, called atoms.
"""

from collections.abc import Hashable
from fractions import Fraction
from functools import lru_cache
from math import gcd, lcm, prod
from typing import Any, TypeAlias

import sympy
from sympy.polys.rings import PolyRing

from solgen.algebra.polynomials import cancelled, factored, product_of, sum_of
from solgen.errors import Refusal

Generator: TypeAlias = Any  # a positive SymPy symbol, or an atom
Monomial: TypeAlias = tuple[tuple[Generator, int], ...]
Terms: TypeAlias = list[tuple[int, Monomial]]

ZERO, ONE = Fraction(0), Fraction(1)


class Symbolic:
    """A ratio of integer polynomials in lowest terms. Never zero, and never a plain number."""

    __slots__ = ("_hash", "bottom", "top")

    def __init__(self, top: Any, bottom: Any) -> None:
        self.top, self.bottom = top, bottom
        self._hash: int | None = None

    def __add__(self, other: "Exact | int") -> "Exact":
        if not isinstance(other, Symbolic | Fraction | int):
            return NotImplemented
        if not other:
            return self
        a, b, c, d = self._beside(other)
        if b == d:
            return _ratio(a + c, b)
        return _value(*sum_of(a, b, c, d)) if _cancels_first(b, d) else _ratio(a * d + c * b, b * d)

    __radd__ = __add__

    def __neg__(self) -> "Symbolic":
        return Symbolic(-self.top, self.bottom)

    def __sub__(self, other: "Exact | int") -> "Exact":
        return self + -other

    def __rsub__(self, other: "Exact | int") -> "Exact":
        return -self + other

    def __mul__(self, other: "Exact | int") -> "Exact":
        if not isinstance(other, Symbolic | Fraction | int):
            return NotImplemented
        if not other:
            return ZERO
        if not isinstance(other, Symbolic):
            return self._scaled(other.numerator, other.denominator)
        return _product(*self._beside(other))

    __rmul__ = __mul__

    def __truediv__(self, other: "Exact | int") -> "Exact":
        if not other:
            raise ZeroDivisionError
        if not isinstance(other, Symbolic):
            return self * (ONE / other)
        a, b, c, d = self._beside(other)
        return _product(a, b, d, c)

    def __rtruediv__(self, other: "Exact | int") -> "Exact":
        a, b, c, d = self._beside(other)
        return _ratio(c * b, d * a)

    def __pow__(self, power: int) -> "Exact":
        top, bottom = (self.top, self.bottom) if power >= 0 else (self.bottom, self.top)
        return _ratio(top ** abs(power), bottom ** abs(power))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Symbolic):
            return False
        a, b, c, d = self._beside(other)
        return bool(a == c and b == d)

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = hash((frozenset(terms_of(self.top)), frozenset(terms_of(self.bottom))))
        return self._hash

    def __repr__(self) -> str:
        return str(to_sympy(self))

    def __reduce__(self) -> tuple[Any, ...]:
        return from_sympy, (to_sympy(self),)

    @property
    def generators(self) -> list[Generator]:
        """The symbols and atoms that really occur."""
        degrees = zip(self.top.ring.symbols, self.top.degrees(), self.bottom.degrees(), strict=True)
        return [generator for generator, above, below in degrees if above or below]

    def _scaled(self, above: int, below: int) -> "Symbolic":
        """Times a number, which needs no polynomial arithmetic."""
        common = gcd(above * gcd(*self.top.values()), below * gcd(*self.bottom.values()))
        return Symbolic(
            self.top.mul_ground(above).quo_ground(common), self.bottom.mul_ground(below).quo_ground(common)
        )

    def _beside(self, other: "Exact | int") -> tuple[Any, Any, Any, Any]:
        """Both numerators and denominators in one ring."""
        ring = self.top.ring
        if not isinstance(other, Symbolic):
            return self.top, self.bottom, ring.ground_new(other.numerator), ring.ground_new(other.denominator)
        if other.top.ring is ring:
            return self.top, self.bottom, other.top, other.bottom
        ring = _ring(frozenset(ring.symbols + other.top.ring.symbols))
        a, b, c, d = (part.set_ring(ring) for part in (self.top, self.bottom, other.top, other.bottom))
        return a, b, c, d


Exact: TypeAlias = Fraction | Symbolic


@lru_cache(maxsize=1024)
def _ring(generators: frozenset[Generator]) -> Any:
    return PolyRing(sorted(generators, key=str), sympy.ZZ)


@lru_cache(maxsize=1024)
def _radicals(ring: Any) -> list[tuple[int, int]]:
    return [(i, g.exp.q) for i, g in enumerate(ring.symbols) if g.is_Pow and g.exp.is_Rational]


def _ratio(top: Any, bottom: Any) -> Exact:
    if not top:
        return ZERO
    if any(max(top.degree(i), bottom.degree(i)) >= order for i, order in _radicals(top.ring)):
        return _without_whole_powers(top) / _without_whole_powers(bottom)
    for i, order in _radicals(top.ring):
        if lowest := min(powers[i] for powers in bottom):  # one form for each value: roots go above the line
            multiple = top.ring.gens[i] ** (order - lowest)
            return _ratio(top * multiple, bottom * multiple)
    return _value(*cancelled(top, bottom))


def _cancels_first(*bottoms: Any) -> bool:
    """It pays where a denominator is a sum. With roots it is not enough, since their powers collapse."""
    return max(map(len, bottoms)) > 1 and not _radicals(bottoms[0].ring)


def _product(a: Any, b: Any, c: Any, d: Any) -> Exact:
    return _value(*product_of(a, b, c, d)) if _cancels_first(b, d) else _ratio(a * c, b * d)


def _value(top: Any, bottom: Any) -> Exact:
    if top.is_ground and bottom.is_ground:
        return Fraction(int(top.LC), int(bottom.LC))
    return Symbolic(top, bottom)


def _without_whole_powers(polynomial: Any) -> Exact:
    """Replace sqrt(r)^2 by r, and likewise for higher roots."""
    total: Exact = ZERO
    for coefficient, monomial in terms_of(polynomial):
        term: Exact = Fraction(coefficient)
        for generator, power in monomial:
            if generator.is_Pow and generator.exp.is_Rational:
                whole, power = divmod(power, generator.exp.q)
                term *= from_sympy(generator.base) ** whole
            term *= generator_value(generator) ** power
        total += term
    return total


def terms_of(polynomial: Any) -> Terms:
    """The terms of `Symbolic.top` or `Symbolic.bottom`."""
    generators = polynomial.ring.symbols
    return [
        (int(coefficient), tuple((g, p) for g, p in zip(generators, powers, strict=True) if p))
        for powers, coefficient in polynomial.terms()
    ]


def generator_value(generator: Generator) -> Symbolic:
    """A symbol or an atom, as a value."""
    ring = _ring(frozenset([generator]))
    return Symbolic(ring.gens[0], ring.one)


def sympy_symbol(name: str) -> Any:
    return sympy.Symbol(name, positive=True)


def symbol(name: str) -> Symbolic:
    """The positive symbol of that name."""
    return generator_value(sympy_symbol(name))


def key_of(value: Exact) -> Hashable:
    """A dictionary key. Hashing a Fraction itself takes a modular inverse, which is slow."""
    return value if isinstance(value, Symbolic) else value.as_integer_ratio()


def symbols_in(*values: Exact) -> set[str]:
    generators = (g for value in values if isinstance(value, Symbolic) for g in value.generators)
    return {free.name for generator in generators for free in generator.free_symbols}


def has_atoms(value: Exact) -> bool:
    return isinstance(value, Symbolic) and not all(g.is_Symbol for g in value.generators)


def to_sympy(value: Exact) -> Any:
    if isinstance(value, Symbolic):
        return value.top.as_expr() / value.bottom.as_expr()
    return sympy.Rational(value.numerator, value.denominator)


def from_sympy(expression: Any) -> Exact:
    """The exact value of a real, finite SymPy expression in symbols made by `sympy_symbol`."""
    if expression.is_Rational:
        return Fraction(int(expression.p), int(expression.q))
    if expression.is_Add:
        return sum(map(from_sympy, expression.args), ZERO)
    if expression.is_Mul:
        return prod(map(from_sympy, expression.args), start=ONE)
    if expression.is_Pow and expression.exp.is_Integer:
        return from_sympy(expression.base) ** int(expression.exp)
    if expression.has(sympy.I, sympy.zoo, sympy.nan, sympy.oo, -sympy.oo):
        raise Refusal("This has no finite, real value.")
    if expression.is_Pow and expression.exp.is_Rational:
        return root(from_sympy(expression.base), int(expression.exp.q)) ** int(expression.exp.p)
    if isinstance(expression, sympy.log):
        return _logarithm(from_sympy(expression.args[0]))
    return generator_value(expression)


def factors_of(value: Exact) -> tuple[Fraction, list[tuple[Symbolic, int]]]:
    """A number, and irreducible polynomials with their powers (negative below the line)."""
    if isinstance(value, Fraction):
        return value, []
    (above, upper), (below, lower) = factored(value.top), factored(value.bottom)
    powers = [*upper, *((factor, -power) for factor, power in lower)]
    return Fraction(above, below), [(Symbolic(f, f.ring.one), power) for f, power in powers]


def _logarithm(value: Exact) -> Exact:
    """Split a logarithm over its factors, so that log(8) - log(4) is log(2)."""
    number, factors = factors_of(value)
    if number < 0 or any(len(factor.top) > 1 for factor, _ in factors):
        return generator_value(sympy.log(to_sympy(value)))
    parts = [*sympy.factorrat(to_sympy(number), limit=1000).items()]
    parts += [(to_sympy(factor), power) for factor, power in factors]
    logs = [(sympy.log(base), int(power)) for base, power in parts]
    return sum(
        (p * (generator_value(g) if isinstance(g, sympy.log) else from_sympy(g)) for g, p in logs), ZERO
    )


def root(value: Exact, order: int = 2) -> Exact:
    """The positive root of a positive value, with whole powers taken outside."""
    number, factors = factors_of(value)
    if isinstance(value, Fraction) and number < 0:
        raise Refusal("A negative number has no real root.")
    outside: Exact = ONE
    inside: Exact = -ONE if number < 0 else ONE
    for factor, power in factors:
        positive = all(c > 0 for c in factor.top.coeffs())
        whole, left = divmod(power, order) if positive else (0, power)
        outside *= factor**whole
        inside *= factor**left
    exponent = sympy.Rational(1, order)
    whole_number = abs(number.numerator) * number.denominator ** (order - 1)
    free, surd = sympy.Pow(whole_number, exponent).as_coeff_Mul()
    outside *= from_sympy(free) / number.denominator
    for radicand in (surd**order, to_sympy(inside)):
        if radicand != 1:
            outside *= generator_value(sympy.Pow(radicand, exponent, evaluate=False))
    return outside


def radical(value: Exact, order: int) -> Exact:
    """The same root kept whole, with all of the value under one sign."""
    return generator_value(sympy.Pow(to_sympy(value), sympy.Rational(1, order), evaluate=False))


def surd(whole: Fraction, multiple: Fraction, radicand: int) -> Exact:
    """whole + multiple * sqrt(radicand), for a radicand with no square factor. A quick path."""
    if not multiple:
        return whole
    ring, bottom = _surd_ring(radicand), lcm(whole.denominator, multiple.denominator)
    return Symbolic(ring({(1,): int(multiple * bottom), (0,): int(whole * bottom)}), ring.ground_new(bottom))


@lru_cache(maxsize=256)
def _surd_ring(radicand: int) -> Any:
    return _ring(frozenset([sympy.sqrt(radicand)]))
