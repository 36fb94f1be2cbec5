"""Functions of x: a polynomial with exact coefficients, plus any part that is not one."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import zip_longest
from typing import Any

import numpy as np
import sympy
from numpy.typing import NDArray

from solgen.algebra import calculus
from solgen.algebra.exact import ONE, ZERO, Exact, Symbolic, from_sympy, symbols_in, sympy_symbol, to_sympy
from solgen.algebra.sampling import Sample, number_at, substitute

X = calculus.X


@dataclass(frozen=True, slots=True)
class Function:
    """The sum of `coefficients[n] * x^n`, plus `rest`: a SymPy expression in `X`, or None."""

    coefficients: tuple[Exact, ...] = ()
    rest: Any = None

    @staticmethod
    def of(coefficients: Iterable[Exact], rest: Any = None) -> "Function":
        kept = list(coefficients)
        while kept and not kept[-1]:
            kept.pop()
        return Function(tuple(kept), None if rest is None or rest == 0 else rest)

    @staticmethod
    def constant(value: Exact) -> "Function":
        return Function.of([value])

    @staticmethod
    def line(start: Exact, first: Exact, end: Exact, last: Exact) -> "Function":
        """The straight line through (start, first) and (end, last)."""
        gradient = (last - first) / (end - start)
        return Function.of([first - gradient * start, gradient])

    @staticmethod
    def from_sympy(expression: Any) -> "Function":
        if expression.is_polynomial(X):
            return Function.of(from_sympy(c) for c in reversed(sympy.Poly(expression, X).all_coeffs()))
        parts = sympy.Add.make_args(expression)
        polynomial = sympy.Add(*(part for part in parts if part.is_polynomial(X)))
        rest = sympy.Add(*(part for part in parts if not part.is_polynomial(X)))
        return Function.of(Function.from_sympy(polynomial).coefficients, rest)

    def to_sympy(self) -> Any:
        polynomial = sympy.Add(*(to_sympy(c) * X**n for n, c in enumerate(self.coefficients)))
        return polynomial if self.rest is None else polynomial + self.rest

    @property
    def is_polynomial(self) -> bool:
        return self.rest is None

    @property
    def is_constant(self) -> bool:
        return self.rest is None and len(self.coefficients) <= 1

    @property
    def has_roots(self) -> bool:
        """Whether it holds a fractional power of something that varies with x."""
        powers = () if self.rest is None else self.rest.atoms(sympy.Pow)
        return any(power.base.has(X) and not power.exp.is_Integer for power in powers)

    @property
    def degree(self) -> int:
        return len(self.coefficients) - 1

    @property
    def symbols(self) -> set[str]:
        rest = set() if self.rest is None else {s.name for s in self.rest.free_symbols - {X}}
        return symbols_in(*self.coefficients) | rest

    def __bool__(self) -> bool:
        return bool(self.coefficients) or self.rest is not None

    def __call__(self, x: Exact) -> Exact:
        total = _polynomial_at(self.coefficients, x)
        return (
            total
            if self.rest is None
            else total + from_sympy(calculus.value_or_limit(self.rest, to_sympy(x)))
        )

    def __add__(self, other: "Function") -> "Function":
        pairs = zip_longest(self.coefficients, other.coefficients, fillvalue=ZERO)
        rests = [f.rest for f in (self, other) if f.rest is not None]
        return Function.of((a + b if a and b else a or b for a, b in pairs), sum(rests) if rests else None)

    def __neg__(self) -> "Function":
        return Function(tuple(-c for c in self.coefficients), None if self.rest is None else -self.rest)

    def __sub__(self, other: "Function") -> "Function":
        return self + -other

    def __mul__(self, other: "Function | Exact | int") -> "Function":
        if not isinstance(other, Function):
            rest = None
            if self.rest is not None:
                factor = to_sympy(ZERO + other)
                rest = sympy.Add(*(part * factor for part in sympy.Add.make_args(self.rest)))
            return Function.of((c * other if c else c for c in self.coefficients), rest)
        if self.rest is not None or other.rest is not None:
            return Function.from_sympy(sympy.expand_mul(self.to_sympy() * other.to_sympy()))
        product: list[Exact] = [ZERO] * (len(self.coefficients) + len(other.coefficients))
        for i, a in enumerate(self.coefficients):
            for j, b in enumerate(other.coefficients):
                product[i + j] += a * b
        return Function.of(product)

    def __truediv__(self, other: "Function") -> "Function":
        """The quotient, in partial fractions where both are polynomials."""
        if other.is_constant:
            return self * (1 / other(ZERO))
        return Function.from_sympy(calculus.termwise(self.to_sympy() / other.to_sympy()))

    def as_power(self, length: Exact) -> "tuple[Exact, Function, Fraction] | None":
        """(c, u, n) where this is c u^n, with u = 1 + kx or u = x/length: how a taper is written."""
        if self.is_polynomial:
            n = self.degree
            zero = -self.coefficients[-2] / (self.coefficients[-1] * n) if n > 0 else None
            if zero is None or any(self.shifted(zero).coefficients[:-1]):
                return None
            line = Function.line(zero, ZERO, ZERO if zero else length, ONE)
            return self(ZERO if zero else length), line, Fraction(n)
        base = calculus.linear_radicand(self.rest)
        base = X / to_sympy(length) if base == X else base
        terms = None if base is None else calculus.in_powers_of(base, self.to_sympy())
        if terms is None or len(terms) != 1:
            return None
        return from_sympy(terms[0][0]), Function.from_sympy(base), Fraction(str(terms[0][1]))

    def derivative(self) -> "Function":
        powers = Function.of(c * n for n, c in enumerate(self.coefficients) if n)
        return powers if self.rest is None else powers + Function.from_sympy(self.rest.diff(X))

    def antiderivative(self, inside: Mapping[str, Fraction] | None = None) -> "Function":
        """An integral. `inside` is a sample of x and the symbols at which logarithms must be real."""
        powers = Function.of([ZERO, *(c / n if c else c for n, c in enumerate(self.coefficients, 1))])
        if self.rest is None:
            return powers
        integral = sympy.Add(*map(calculus.integral, sympy.Add.make_args(self.rest)))
        if inside:
            point = {sympy_symbol(name): to_sympy(value) for name, value in inside.items()}
            flipped = {
                log: sympy.log(-log.args[0])
                for log in integral.atoms(sympy.log)
                if log.args[0].xreplace(point).is_negative
            }
            integral = integral.xreplace(flipped)
        return powers + Function.from_sympy(integral)

    def integral(self, start: Exact, end: Exact) -> Exact:
        antiderivative = self.antiderivative()
        return antiderivative(end) - antiderivative(start)

    def shifted(self, origin: Exact) -> "Function":
        """The function of s that this one is at x = origin + s."""
        if not origin:
            return self
        shifted = list(self.coefficients)
        for first in range(len(shifted) - 1):
            for n in range(len(shifted) - 2, first - 1, -1):
                shifted[n] += shifted[n + 1] * origin
        rest = None if self.rest is None else self.rest.xreplace({X: X + to_sympy(origin)})
        return Function(tuple(shifted), rest)

    def mirrored(self, length: Exact) -> "Function":
        """The function that this one is at length - x."""
        shifted = self.shifted(length)
        rest = None if shifted.rest is None else sympy.expand(shifted.rest.xreplace({X: -X}))
        return Function(tuple(-c if n % 2 else c for n, c in enumerate(shifted.coefficients)), rest)

    def substituted(self, values: Mapping[str, Exact]) -> "Function":
        polynomial = Function.of(substitute(c, values) for c in self.coefficients)
        if self.rest is None:
            return polynomial
        rest = self.rest.xreplace({sympy_symbol(name): to_sympy(v) for name, v in values.items()})
        return polynomial + Function.from_sympy(rest)

    def floats(self, xs: NDArray[np.float64], sample: Sample) -> NDArray[np.float64]:
        """Approximate values, for drawing and for bracketing roots."""
        total = np.zeros_like(xs)
        for coefficient in reversed(self.coefficients):
            total = total * xs + float(number_at(coefficient, sample))
        if self.rest is not None:
            names, evaluate = _compiled(self.rest)
            with np.errstate(all="ignore"):
                total = total + evaluate(xs, *(float(sample[name]) for name in names))
        return total


def _polynomial_at(coefficients: tuple[Exact, ...], x: Exact) -> Exact:
    if len(coefficients) < 2 or not x:
        return coefficients[0] if coefficients else ZERO
    if not isinstance(x, Symbolic):  # in whole numbers, reduced once at the end
        (p, q), top, bottom = x.as_integer_ratio(), 0, 1
        for coefficient in reversed(coefficients):
            if isinstance(coefficient, Symbolic):
                break
            above, below = coefficient.as_integer_ratio()
            top, bottom = top * p * below + above * bottom * q, bottom * q * below
        else:
            return Fraction(top, bottom)
    total = coefficients[-1]
    for coefficient in coefficients[-2::-1]:
        total = total * x + coefficient
    return total


@lru_cache(maxsize=256)
def _compiled(expression: Any) -> tuple[list[str], Any]:
    symbols = sorted(expression.free_symbols - {X}, key=str)
    return [s.name for s in symbols], sympy.lambdify([X, *symbols], expression, "numpy", dummify=True)
