"""The table of standard cases: a cantilever and a simple span, each under five kinds of load.

Distances run from one support. A force or a couple acts at a, and a distributed load lies between
the support and a; b is L - a. The point is at s, and t is L - s. Each formula is EI times the
deflection under a unit load that acts upward, or that turns the direction of s upward.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from math import prod
from typing import Any, Literal, TypeAlias

import sympy

from solgen.algebra.exact import ONE, ZERO, Exact, sympy_symbol
from solgen.algebra.function import Function
from solgen.maths.nodes import UNITY, Group, Minus, Node, Number, Quotient, Sum, add, divide, multiply, power

Structure: TypeAlias = Literal["cantilever", "span"]
Shape: TypeAlias = Literal["force", "couple", "uniform", "rising", "falling"]
Reach: TypeAlias = Literal["end", "middle", "anywhere"]  # where a is
Station: TypeAlias = Literal["start", "load", "middle", "end", "anywhere"]  # where the point is
_Rule: TypeAlias = Callable[[Any, Any, Any, Any], Any]  # of L, a, b, and s or t
_Terms: TypeAlias = tuple[tuple[int, tuple[int, ...]], ...]

LETTERS = "Labst"

# As far as the load, and beyond it. Beyond it a span is measured by t, from its other support.
TABLE: dict[tuple[Structure, Shape], tuple[_Rule, _Rule]] = {
    ("cantilever", "force"): (
        lambda _, a, __, s: s**2 * (3 * a - s) / 6,
        lambda _, a, __, s: a**2 * (3 * s - a) / 6,
    ),
    ("cantilever", "couple"): (
        lambda _, __, ___, s: s**2 / 2,
        lambda _, a, __, s: a * (2 * s - a) / 2,
    ),
    ("cantilever", "uniform"): (
        lambda _, a, __, s: s**2 * (6 * a**2 - 4 * a * s + s**2) / 24,
        lambda _, a, __, s: a**3 * (4 * s - a) / 24,
    ),
    ("cantilever", "rising"): (
        lambda _, a, __, s: s**2 * (20 * a**3 - 10 * a**2 * s + s**3) / (120 * a),
        lambda _, a, __, s: a**3 * (15 * s - 4 * a) / 120,
    ),
    ("cantilever", "falling"): (
        lambda _, a, __, s: s**2 * (10 * a**3 - 10 * a**2 * s + 5 * a * s**2 - s**3) / (120 * a),
        lambda _, a, __, s: a**3 * (5 * s - a) / 120,
    ),
    ("span", "force"): (
        lambda n, _, b, s: b * s * (n**2 - b**2 - s**2) / (6 * n),
        lambda n, a, _, t: a * t * (n**2 - a**2 - t**2) / (6 * n),
    ),
    ("span", "couple"): (
        lambda n, _, b, s: -s * (n**2 - 3 * b**2 - s**2) / (6 * n),
        lambda n, a, _, t: t * (n**2 - 3 * a**2 - t**2) / (6 * n),
    ),
    ("span", "uniform"): (
        lambda n, a, _, s: s * (a**2 * (2 * n - a) ** 2 - 2 * a * s**2 * (2 * n - a) + n * s**3) / (24 * n),
        lambda n, a, _, t: a**2 * t * (2 * n**2 - a**2 - 2 * t**2) / (24 * n),
    ),
    ("span", "rising"): (
        lambda n, a, _, s: (
            s
            * (
                a**3 * (40 * n**2 - 45 * n * a + 12 * a**2)
                - 10 * a**2 * s**2 * (3 * n - 2 * a)
                + 3 * n * s**4
            )
            / (360 * n * a)
        ),
        lambda n, a, _, t: a**2 * t * (5 * n**2 - 3 * a**2 - 5 * t**2) / (90 * n),
    ),
    ("span", "falling"): (
        lambda n, a, _, s: (
            s
            * (
                a**3 * (20 * n**2 - 15 * n * a + 3 * a**2)
                - 10 * a**2 * s**2 * (3 * n - a)
                + 3 * n * s**3 * (5 * a - s)
            )
            / (360 * n * a)
        ),
        lambda n, a, _, t: a**2 * t * (10 * n**2 - 3 * a**2 - 10 * t**2) / (360 * n),
    ),
}

# Each bracket is written so that it is positive for these values, as tables have them.
_NEAR_THE_START, _FAR_OUT = (100, 70, 30, 1, 1), (100, 10, 90, 60, 1)


@dataclass(frozen=True)
class Formula:
    """`number` times polynomials in LETTERS, each with its power, which is negative below the line."""

    number: Fraction
    factors: tuple[tuple[_Terms, int], ...] = ()

    @property
    def letters(self) -> list[str]:
        return [
            letter
            for i, letter in enumerate(LETTERS)
            if any(powers[i] for terms, _ in self.factors for _, powers in terms)
        ]

    def value(self, values: Mapping[str, Exact]) -> Exact:
        def monomial(powers: tuple[int, ...]) -> Exact:
            return prod(
                (values[letter] ** p for letter, p in zip(LETTERS, powers, strict=True) if p), start=ONE
            )

        sums = ((sum((c * monomial(powers) for c, powers in terms), ZERO), n) for terms, n in self.factors)
        return self.number * prod((total**n for total, n in sums), start=ONE)

    def function(self, values: Mapping[str, Exact], along: Function) -> Function:
        """With s, or t, running as `along`. Neither is ever below the line."""
        whole = Function.constant(self.number)
        for terms, exponent in self.factors:
            total = Function()
            for coefficient, powers in terms:
                fixed = prod((values[name] ** p for name, p in zip("Lab", powers, strict=False)), start=ONE)
                total += prod([along] * sum(powers[3:]), start=Function.constant(fixed * coefficient))
            whole = prod([total] * exponent, start=whole) if exponent > 0 else whole * total(ZERO) ** exponent
        return whole

    def written(self, sign: int, load: Node, letters: Mapping[str, Node], rigidity: Node) -> Node:
        """In letters or in numbers, whichever `load` and `letters` are."""
        above = [power(_polynomial(terms, letters), n) for terms, n in self.factors if n > 0]
        below = [power(_polynomial(terms, letters), -n) for terms, n in self.factors if n < 0]
        apart = isinstance(load, Group) and isinstance(load.inner, Quotient)  # no fraction upon a fraction
        top = multiply(Number(str(abs(self.number.numerator))), *[load] * (not apart), *above)
        below += [rigidity] * (rigidity != UNITY)
        node = divide(top, multiply(Number(str(self.number.denominator)), *below))
        node = multiply(load, node) if apart else node
        return node if self.number * sign > 0 else Minus(node)


def _polynomial(terms: _Terms, letters: Mapping[str, Node]) -> Node:
    written = []
    for coefficient, powers in terms:
        factors = [power(letters[letter], p) for letter, p in zip(LETTERS, powers, strict=True) if p]
        term = multiply(Number(str(abs(coefficient))), *factors)
        if len(terms) > 1 and isinstance(term, Group) and not isinstance(term.inner, Sum):
            term = term.inner
        written.append(term if coefficient > 0 else Minus(term))
    return add(*written)


@cache
def formula(
    structure: Structure, shape: Shape, slope: bool, beyond: bool, reach: Reach, station: Station
) -> Formula:
    """An entry of the table, or its derivative along s, made as short as its special positions allow."""
    symbols = length, a, b, s, t = [sympy_symbol(letter) for letter in LETTERS]
    from_far_end = beyond and structure == "span"
    along = t if from_far_end else s
    expression = TABLE[structure, shape][beyond](length, a, b, along)
    if slope:
        expression = expression.diff(along) * (-1 if from_far_end else 1)
    stations = {"start": 0, "load": a, "middle": length / 2, "end": length, "anywhere": s}
    if from_far_end:
        stations |= {"load": b, "end": 0, "anywhere": t}
    expression = expression.subs(along, stations[station])
    if reach != "anywhere":
        whole = length if reach == "end" else length / 2
        expression = expression.subs({a: whole, b: length - whole})
    elif structure == "span" and station == "load":
        expression = sympy.cancel(expression * length).subs(length, a + b) / length
    return _factored(expression, symbols, _FAR_OUT if beyond else _NEAR_THE_START)


def _factored(expression: Any, symbols: list[Any], sample: tuple[int, ...]) -> Formula:
    top, bottom = sympy.cancel(expression).as_numer_denom()
    if top == 0:
        return Formula(ZERO)
    (above, upper), (below, lower) = (sympy.Poly(part, *symbols).factor_list() for part in (top, bottom))
    number, brackets = Fraction(int(above), int(below)), [one for one in upper if not one[0].is_monomial]
    joined = prod((bracket**n for bracket, n in brackets), start=sympy.Poly(1, *symbols))
    if brackets and sum(len(bracket.terms()) for bracket, _ in brackets) > len(joined.terms()):
        brackets = [(joined, 1)]
    singles = sorted(
        (one for one in upper if one[0].is_monomial), key=lambda one: one[0].monoms(), reverse=True
    )
    factors = []
    for polynomial, exponent in (*singles, *brackets, *((one, -n) for one, n in lower)):
        sign = 1 if polynomial(*sample) > 0 else -1
        number *= sign ** abs(exponent)
        terms = [(int(c) * sign, powers) for powers, c in polynomial.terms()]
        terms.sort(key=lambda term: term[1][3:])
        terms.insert(0, terms.pop(next(i for i, (c, _) in enumerate(terms) if c > 0)))
        factors.append((tuple(terms), exponent))
    return Formula(number, tuple(factors))
