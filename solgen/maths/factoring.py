"""Writes a formula in symbols as a handbook does: one factored fraction for each load."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from fractions import Fraction
from itertools import combinations
from math import prod

import sympy

from solgen.algebra.domain import Domain
from solgen.algebra.exact import (
    ONE,
    Exact,
    Generator,
    Monomial,
    Symbolic,
    factors_of,
    from_sympy,
    terms_of,
)
from solgen.algebra.function import Function, X
from solgen.maths.nodes import (
    UNITY,
    Group,
    Minus,
    Node,
    Number,
    Power,
    add,
    divide,
    multiply,
    negated,
    power,
)
from solgen.maths.numbers import working_number

GUARD_DIGITS = 2
LOAD_RANK, OTHER_RANK, LENGTH_RANK, STIFFNESS_RANK = 0, 100, 200, 300
_LONGEST_WHOLE_NUMBER = 10**6
_Powers = list[tuple[Symbolic, int]]


class Factoring(ABC):
    """`ranks` order the symbols in a product, as in wL^4/EI, and the terms of a sum, by load.

    With `decimal`, 22.5P is preferred to 45P/2: the lengths are numbers, so all else is decimal.
    """

    def __init__(self, digits: int, domain: Domain, ranks: Mapping[str, int], decimal: bool) -> None:
        self.digits, self.domain, self.ranks, self.decimal = digits, domain, ranks, decimal
        self.working_digits = max(6, digits + GUARD_DIGITS)

    @abstractmethod
    def _generator(self, generator: Generator, variable: Node) -> Node:
        """One symbol, or an atom such as a root or a logarithm."""

    def _rank(self, generator: Generator) -> tuple[float, str]:
        if not generator.is_Symbol:
            return -1 if generator.is_number else 1000, str(generator)
        return STIFFNESS_RANK - 1 if generator == X else self.ranks.get(
            generator.name, OTHER_RANK
        ), generator.name

    def _by_load(self, value: Symbolic, digits: int, variable: Node = UNITY) -> Node:
        """One factored fraction for each load."""
        ring = value.top.ring
        loads = [i for i, g in enumerate(ring.symbols) if 0 <= self._rank(g)[0] < OTHER_RANK]
        loads.sort(key=lambda i: self._rank(ring.symbols[i]))
        groups: dict[tuple[int, ...], dict[tuple[int, ...], int]] = {}
        for powers, coefficient in value.top.items():
            groups.setdefault(tuple(-powers[i] for i in loads), {})[powers] = coefficient
        if len(groups) == 1 or any(value.bottom.degree(i) for i in loads):
            return self._fraction(value, digits, variable)
        below = ONE / Symbolic(value.bottom, ring.one)
        parts = [Symbolic(ring(groups[key]), ring.one) * below for key in sorted(groups)]
        return add(*(self._fraction(part, digits, variable) for part in parts))

    def _fraction(self, value: Exact, digits: int, variable: Node) -> Node:
        number, powers = self._tidy_factors(value)
        sums = [entry for entry in powers if len(entry[0].top) > 1 and entry[1] > 0]
        if self.decimal and len(sums) > 1:  # among decimals, factors such as 200d - 1 mean nothing
            whole = prod((factor**exponent for factor, exponent in sums), start=ONE)
            assert isinstance(whole, Symbolic)
            others = value / whole / number
            return multiply(
                self._fraction(others, digits, variable),
                Group(self._polynomial(whole, number, digits, variable)),
            )
        if self.decimal and len(powers) == 1 and powers[0][1] == 1 and len(powers[0][0].top) > 1:
            return self._polynomial(powers[0][0], number, digits, variable)
        above: list[Node] = []
        below: list[Node] = []
        radicals = {f.generators[0]: f for f, p in powers if p == 1 and _is_square_root(f)}
        for generator, radical in radicals.items():
            radicand = from_sympy(generator.base)
            if isinstance(radicand, Fraction) and number.denominator % radicand == 0:
                number *= radicand  # l/sqrt(3), not sqrt(3) l/3
                powers[powers.index((radical, 1))] = radical, -1
            for index, (factor, exponent) in enumerate(powers):
                if factor == radicand and exponent < 0:  # 1/L^(3/2), not sqrt(L)/L^2
                    powers[index], powers[powers.index((radical, 1))] = (factor, exponent + 1), (radical, -1)
        for factor, exponent in powers:
            if not exponent:
                continue
            if len(factor.top) == 1:
                node = self._generator(factor.generators[0], variable)
            else:
                largest = max(abs(int(c)) for c in factor.top.values())
                scale = Fraction(1, largest) if largest >= _LONGEST_WHOLE_NUMBER else ONE
                number /= scale**exponent
                node = self._polynomial(factor, scale, self.working_digits, variable)
            (above if exponent > 0 else below).append(power(node, abs(exponent)))
        top, bottom = self._coefficient(abs(number), digits)
        if bottom == UNITY and not below and len(above) == 1 and top == UNITY and number < 0:
            return negated(above[0])
        node = divide(multiply(top, *_joined_roots(above)), multiply(bottom, *_joined_roots(below)))
        return Minus(node) if number < 0 else node

    def _tidy_factors(self, value: Exact) -> tuple[Fraction, _Powers]:
        """Positive factors in writing order, with l^2 - b^2 left in one piece."""
        number, found = factors_of(value)
        for (first, m), (second, n) in combinations(list(found), 2):
            if (
                m == n
                and len(first.top) > 1 < len(second.top)
                and (first, m) in found
                and (second, n) in found
            ):
                joined = first * second
                if isinstance(joined, Symbolic) and len(joined.top) == 2:
                    found = [f for f in found if f[0] not in (first, second)] + [(joined, m)]
        powers = []
        for factor, exponent in found:
            if len(factor.top) > 1 and self._looks_negative(factor):
                factor, number = -factor, number * (-1) ** abs(exponent)
            powers.append((factor, exponent))

        def order(entry: tuple[Symbolic, int]) -> tuple[float, str]:
            ranks = [self._rank(generator) for generator in entry[0].generators]
            return (
                (STIFFNESS_RANK - 0.5, str(ranks))
                if len(entry[0].top) > 1 and entry[1] < 0
                else ((500, str(ranks)) if len(entry[0].top) > 1 else ranks[0])
            )

        return number, sorted(powers, key=order)

    def _looks_negative(self, factor: Symbolic) -> bool:
        if X not in factor.generators:
            return self.domain.approximate(factor) < 0
        lowest = next(c for c in Function.from_sympy(factor.top.as_expr()).coefficients if c)
        return self.domain.approximate(lowest) < 0

    def _coefficient(self, size: Fraction, digits: int) -> tuple[Node, Node]:
        """A number as a numerator and a denominator."""
        as_decimal = working_number(size, digits)
        if size.denominator == 1 or (
            self.decimal and isinstance(as_decimal, Number) and size >= Fraction(1, 100)
        ):
            return as_decimal, UNITY
        if max(size.numerator, size.denominator) >= (10**3 if self.decimal else _LONGEST_WHOLE_NUMBER):
            return as_decimal, UNITY
        return Number(str(size.numerator)), Number(str(size.denominator))

    def _polynomial(self, polynomial: Symbolic, scale: Fraction, digits: int, variable: Node) -> Node:
        def order(term: tuple[int, Monomial]) -> tuple[int, list[tuple[tuple[float, str], int]]]:
            ranked = sorted((self._rank(g), -p) for g, p in term[1] if g != X and not g.is_number)
            irrational = any(g.is_number for g, _ in term[1])
            return dict(term[1]).get(X, 0), ranked or [((2000 + irrational, ""), 0)]

        terms = []
        for coefficient, monomial in sorted(terms_of(polynomial.top), key=order):
            ranked = sorted(monomial, key=lambda entry: self._rank(entry[0]))
            factors = [power(self._generator(g, variable), p) for g, p in ranked]
            terms.append(multiply(working_number(coefficient * scale, digits), *factors))
        if isinstance(terms[0], Minus):
            lead = next((term for term in terms if not isinstance(term, Minus)), terms[0])
            terms.remove(lead)
            terms.insert(0, lead)
        return add(*terms)


def _is_square_root(factor: Symbolic) -> bool:
    return len(factor.top) == 1 and bool(
        factor.generators[0].is_Pow and factor.generators[0].exp == sympy.S.Half
    )


def _joined_roots(factors: list[Node]) -> list[Node]:
    """Write r sqrt(r) as r^(3/2)."""
    for factor in factors:
        if isinstance(factor, Power) and factor.exponent == Fraction(1, 2) and factor.base in factors:
            others = [other for other in factors if other not in (factor, factor.base)]
            return [*others, Power(factor.base, Fraction(3, 2))]
    return factors
