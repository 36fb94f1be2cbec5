"""The real roots of a function of x, in closed form where that is short."""

from dataclasses import dataclass
from fractions import Fraction
from math import isqrt, lcm

import numpy as np
import sympy

from solgen.algebra.domain import Domain
from solgen.algebra.exact import (
    ONE,
    ZERO,
    Exact,
    factors_of,
    has_atoms,
    root,
    surd,
    symbol,
    symbols_in,
    to_sympy,
)
from solgen.algebra.function import Function, X
from solgen.algebra.sampling import Sample, as_number, number_at, with_atoms_in_digits
from solgen.errors import Undecided

DIGITS = 30
_SHORT_RADICANDS = [n for n in range(2, 200) if all(n % (p * p) for p in (2, 3, 5, 7, 11, 13))]


@dataclass(frozen=True, slots=True)
class Root:
    """`surd` is (a, b, d) where the value is a number a + b sqrt(d).

    An `inexact` value may have a `closed` form that is short to state but too long to work with.
    """

    value: Exact
    inexact: bool = False
    surd: tuple[Fraction, Fraction, int] | None = None
    closed: Exact | None = None

    def put_into(self, function: Function) -> Exact:
        if self.surd and function.is_polynomial and all(type(c) is Fraction for c in function.coefficients):
            (a, b, d), whole, multiple = self.surd, ZERO, ZERO
            for coefficient in reversed(function.coefficients):
                assert isinstance(coefficient, Fraction)
                whole, multiple = whole * a + multiple * b * d + coefficient, whole * b + multiple * a
            return surd(whole, multiple, d)
        return with_atoms_in_digits(function(self.value)) if self.inexact else function(self.value)


@dataclass(frozen=True, slots=True)
class Roots:
    """`inside` lie strictly within the interval. `unlisted` says that real roots outside it are left out."""

    inside: tuple[Root, ...]
    others: tuple[Root, ...]
    unlisted: bool = False


def roots_between(function: Function, start: Exact, end: Exact, domain: Domain) -> Roots:
    """Raises Undecided where the roots inside depend on the ratios of the symbols."""
    if not function.is_polynomial:
        return Roots(_transcendental_roots(function, start, end, domain), (), unlisted=True)
    found: list[Root] = []
    unlisted = False
    simple = _scaled_roots(function, end)
    for factor in _factors(function) if simple is None else ():
        roots = _scaled_roots(factor, end)
        crosses = roots is None and _crosses_somewhere(factor, start, end, domain)
        if roots is None and (crosses or factor.degree == 1):
            roots = _formula_roots(factor, domain)
        unlisted |= roots is None
        found += roots or []
    found = sorted(simple or found, key=lambda one: domain.approximate(one.value))
    inside = tuple(one for one in found if _lies_inside(one, start, end, domain))
    return Roots(inside, tuple(one for one in found if one not in inside), unlisted)


def may_vanish(function: Function, start: Exact, end: Exact) -> bool:
    """False where a polynomial in plain numbers is quickly shown to keep one sign inside the interval."""
    numbers = [c for c in (start, end, *function.coefficients) if type(c) is Fraction]
    if not function.is_polynomial or len(numbers) < len(function.coefficients) + 2:
        return True
    scale = lcm(*(c.denominator for c in numbers))
    low, high, *coefficients = (c.numerator * (scale // c.denominator) for c in numbers)
    # Descartes' rule of signs, after x = (high + low t)/(1 + t) has stretched the interval over t > 0.
    mapped, below = [0], [1]
    for coefficient in reversed(coefficients):
        below = [(a + b) * scale for a, b in zip([*below, 0], [0, *below], strict=True)]
        mapped = [
            a * high + b * low + coefficient * c
            for a, b, c in zip([*mapped, 0], [0, *mapped], below, strict=True)
        ]
    return min(mapped) < 0 < max(mapped)


def _undecided(*values: Exact) -> Undecided:
    return Undecided(" and ".join(sorted(symbols_in(*values))))


def _lies_inside(one: Root, start: Exact, end: Exact, domain: Domain) -> bool:
    value = as_number(one.value) if one.surd else one.value
    assert value is not None
    if isinstance(value, Fraction) and not one.inexact and not domain.names:
        return domain.compare(start, value) < 0 < domain.compare(end, value)
    clearance = (value - start) * (end - value)
    sign = domain.sign(clearance)
    if sign is None:
        raise _undecided(clearance)
    return sign > 0 and not (
        one.inexact and domain.approximate(clearance) < 1e-20 * domain.approximate(end) ** 2
    )


def _factors(function: Function) -> list[Function]:
    _, factors = factors_of(function(symbol(X.name)))
    return [Function.from_sympy(to_sympy(f)) for f, power in factors if power > 0 and X in f.generators]


def _scaled_roots(function: Function, scale: Exact) -> list[Root] | None:
    """The roots where they are plain numbers, or numbers times `scale`."""
    if function.degree < 1:
        return []
    leading = function.coefficients[-1]
    monic = [c / leading for c in function.coefficients]
    for unit in dict.fromkeys((ONE, scale)):
        scaled = monic if unit is ONE else [c / unit ** (function.degree - n) for n, c in enumerate(monic)]
        numbers = [number for number in map(as_number, scaled) if number is not None]
        if len(numbers) == len(scaled):
            if function.degree == 1:
                return [Root(-monic[0])]
            blurred = any(map(has_atoms, scaled))
            roots = _number_roots(numbers)
            if unit is ONE and not blurred:
                return roots
            return [_times(one, unit, blurred) for one in roots]
    return None


def _times(one: Root, unit: Exact, blurred: bool) -> Root:
    if one.surd and one.surd[0] and not blurred:
        return Root(number_at(one.value, {}) * unit, True, closed=one.value * unit)
    return Root(one.value * unit, one.inexact or blurred)


def _formula_roots(function: Function, domain: Domain) -> list[Root]:
    c, b, *rest = (coefficient / function.coefficients[-1] for coefficient in function.coefficients)
    if not rest:
        return [Root(-c)]
    if len(rest) > 1 or domain.sign(b * b / 4 - c) != 1:
        raise _undecided(c, b, *rest)
    reach = root(b * b / 4 - c)
    return [Root(-b / 2 - reach), Root(-b / 2 + reach)]


def _crosses_somewhere(function: Function, start: Exact, end: Exact, domain: Domain) -> bool:
    for sample in domain.spread[:150]:
        low, high = number_at(start, sample), number_at(end, sample)
        local = Function.of(number_at(c, sample) for c in function.coefficients).shifted(low)
        scaled = [float(number_at(c, {}) * (high - low) ** n) for n, c in enumerate(local.coefficients)]
        if any(abs(z.imag) < 1e-9 and 1e-9 < z.real < 1 - 1e-9 for z in np.roots(scaled[::-1])):
            return True
    return False


def _number_roots(monic: list[Fraction]) -> list[Root]:
    """The distinct real roots of a polynomial with rational coefficients, lowest power first."""
    if len(monic) == 1:
        return []
    if len(monic) == 3 and monic[0]:
        return _quadratic_roots(monic[1], monic[0])
    polynomial = Function(tuple(monic))
    estimates: list[complex] = (
        list(np.roots([float(c) for c in reversed(monic)])) if len(monic) > 2 and monic[0] else []
    )
    grid = lcm(*(c.denominator for c in monic))  # any rational root is a multiple of 1/grid
    near = (
        Fraction(round(z.real * grid), grid) if grid < 10**9 else Fraction(z.real).limit_denominator(2000)
        for z in estimates
    )
    guesses = list(near) or [-monic[0]]
    for guess in guesses:
        if not polynomial(guess):
            quotient = [ONE]
            for coefficient in monic[-2:0:-1]:
                quotient.insert(0, coefficient + quotient[0] * guess)
            return list(dict.fromkeys([Root(guess), *_number_roots(quotient)]))
    gaps = [abs(a - b) / max(abs(a), abs(b)) for i, a in enumerate(estimates) for b in estimates[:i]]
    if min(gaps) < 1e-3:  # floats cannot tell a close pair from a double or a complex one
        isolated = dict.fromkeys(sympy.Poly(polynomial.to_sympy(), X).real_roots())
        return [
            Root(Fraction(str(r if r.is_Rational else r.evalf(DIGITS))), not r.is_Rational) for r in isolated
        ]
    return [Root(_polished(polynomial, Fraction(z.real), {}), True) for z in estimates if not z.imag]


def _quadratic_roots(b: Fraction, c: Fraction) -> list[Root]:
    middle = -b / 2
    square = middle * middle - c
    if square <= 0:
        return [] if square else [Root(middle)]
    whole = square.numerator * square.denominator
    for d in (1, *_SHORT_RADICANDS):
        if whole % d == 0 and isqrt(whole // d) ** 2 * d == whole:
            reach = Fraction(isqrt(whole // d), square.denominator)
            if d == 1:
                return [Root(middle - reach), Root(middle + reach)]
            if len(f"{middle}{reach}") <= 9:
                return [Root(surd(middle, r, d), surd=(middle, r, d)) for r in (-reach, reach)]
    reach = Fraction(isqrt(whole * 100**DIGITS), square.denominator * 10**DIGITS)
    return [Root(middle - reach, True), Root(middle + reach, True)]


def _polished(function: Function, estimate: Fraction, sample: Sample) -> Fraction:
    """Newton's method, from a double's digits to thirty."""
    gradient = function.derivative()
    grid = 10**DIGITS * (1 + int(1 / abs(estimate)) if estimate else 1)
    for _ in range(2):
        estimate -= number_at(function(estimate), sample) / number_at(gradient(estimate), sample)
        estimate = Fraction(round(estimate * grid), grid)
    return estimate


def _transcendental_roots(function: Function, start: Exact, end: Exact, domain: Domain) -> tuple[Root, ...]:
    """Where the function changes sign, as fractions of `end` that must not depend on the symbols."""
    samples = [domain.typical, domain.generic, *domain.spread[1:12]]
    first, *rest = (_crossings(function, start, end, sample) for sample in samples)
    if any(len(other) != len(first) or not np.allclose(other, first, atol=1e-6) for other in rest):
        raise _undecided(*map(symbol, function.symbols), end)
    roots = []
    for fraction in first:
        guess = Fraction(fraction).limit_denominator(200)
        if abs(guess - fraction) < 1e-9 and domain.sign(function(guess * end)) == 0:
            roots.append(Root(guess * end))
        else:
            scale = number_at(end, domain.typical)
            roots.append(
                Root(_polished(function, Fraction(fraction) * scale, domain.typical) / scale * end, True)
            )
    return tuple(roots)


def _crossings(function: Function, start: Exact, end: Exact, sample: Sample) -> list[float]:
    low, high = float(number_at(start, sample)), float(number_at(end, sample))
    xs = low + (high - low) * np.linspace(1e-6, 1 - 1e-6, 2000)
    values = function.floats(xs, sample)
    clear = np.abs(values) > 1e-10 * np.abs(values).max()
    xs, positive = xs[clear], values[clear] > 0
    changes = np.flatnonzero(positive[:-1] != positive[1:])
    left, right = xs[changes], xs[changes + 1]
    for _ in range(50):
        middle = (left + right) / 2
        same = (function.floats(middle, sample) > 0) == positive[changes]
        left, right = np.where(same, middle, left), np.where(same, right, middle)
    return [float(x) / high for x in left]
