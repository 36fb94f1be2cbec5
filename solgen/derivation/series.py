"""Sums of terms in x that keep their written form through integration and substitution."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from math import comb
from typing import Any, NamedTuple, TypeAlias

import sympy

from solgen.algebra.domain import Domain
from solgen.algebra.exact import ONE, ZERO, Exact, from_sympy, to_sympy
from solgen.algebra.function import Function, X
from solgen.algebra.sampling import Sample
from solgen.maths.nodes import Name, Side

Linear: TypeAlias = dict[Name | None, Exact]  # the sum of coefficient * unknown; None keys the constant
Known: TypeAlias = Mapping[Name, Exact]


class Term(NamedTuple):
    """coefficient * unknown * (x - origin)^power, or with `shape` that SymPy expression for the power.

    A `bracket` is zero before its origin. Its negative powers stand for a force and a couple.
    """

    coefficient: Exact
    power: int = 0
    origin: Exact = ZERO
    bracket: bool = False
    unknown: Name | None = None
    shape: Any = None

    def times(self, factor: Exact | int) -> "Term":
        return Term(self.coefficient * factor, *self[1:])

    def is_on(self, x: Exact, side: Side, domain: Domain) -> bool:
        if not self.bracket:
            return True
        order = domain.compare(x, self.origin)
        return self.power >= 0 and (order > 0 or (order == 0 and side == "right"))


def bracket_term(coefficient: Exact, power: int, origin: Exact, unknown: Name | None = None) -> Term:
    """A singularity function. One that starts at x = 0 is always on, and is a plain power."""
    return Term(coefficient, power, origin, bool(origin) or power < 0, unknown)


@dataclass(frozen=True, slots=True)
class Series:
    terms: tuple[Term, ...] = ()

    @staticmethod
    def of(function: Function, unknown: Name | None = None) -> "Series":
        terms = [Term(c, n, unknown=unknown) for n, c in enumerate(function.coefficients) if c]
        for part in () if function.is_polynomial else sympy.Add.make_args(function.rest):
            factor, shape = part.as_independent(X, as_Add=False)
            terms.append(Term(from_sympy(factor), unknown=unknown, shape=shape))
        return Series(tuple(terms))

    def __add__(self, other: "Series") -> "Series":
        return Series(self.terms + other.terms)

    def plus(self, *terms: Term) -> "Series":
        return Series(self.terms + terms)

    def times(self, factor: Exact | int) -> "Series":
        return self if factor == 1 else Series(tuple(term.times(factor) for term in self.terms))

    @property
    def unknowns(self) -> list[Name]:
        return list(dict.fromkeys(term.unknown for term in self.terms if term.unknown))

    @property
    def has_brackets(self) -> bool:
        return any(term.bracket for term in self.terms)

    def merged(self) -> "Series":
        """Like terms added up, each where the first of its kind stood."""
        sums: dict[tuple[Any, ...], Exact] = {}
        for term in self.terms:
            kind = term[1:]
            sums[kind] = sums[kind] + term.coefficient if kind in sums else term.coefficient
        return Series(tuple(Term(total, *kind) for kind, total in sums.items() if total))

    def expanded(self) -> "Series":
        """Multiplied out into ascending powers of x. Brackets count as on."""
        parts = [Series.of(self.function_of(unknown), unknown) for unknown in (*self.unknowns, None)]
        return Series(tuple(term for part in parts for term in part.terms))

    def integrated(self, inside: Sample | None = None) -> "Series":
        terms: list[Term] = []
        for term in self.terms:
            coefficient, power, origin, bracket, unknown, shape = term
            if shape is not None:
                integral = Function((), shape).antiderivative(inside)
                terms += Series.of(integral, unknown).times(coefficient).terms
            else:
                still = bracket and (bool(origin) or power < -1)
                terms.append(
                    Term(
                        coefficient / (power + 1) if power > 0 else coefficient,
                        power + 1,
                        origin,
                        still,
                        unknown,
                    )
                )
        result = Series(tuple(terms))
        return result.merged() if any(term.shape is not None for term in self.terms) else result

    def derivative(self) -> "Series":
        """The derivative between the key points, so that steps vanish."""
        terms: list[Term] = []
        for term in self.terms:
            if term.shape is not None:
                terms += (
                    Series.of(Function((), term.shape).derivative(), term.unknown)
                    .times(term.coefficient)
                    .terms
                )
            elif term.power > 0:
                terms.append(Term(term.coefficient * term.power, term.power - 1, *term[2:]))
        return Series(tuple(terms)).merged()

    def with_values(self, known: Known) -> "Series":
        """With known values in place of their names, term by term."""
        terms = (
            Term(term.coefficient * known[term.unknown], *term[1:4], None, term.shape)
            if term.unknown and term.unknown in known
            else term
            for term in self.terms
        )
        return Series(tuple(term for term in terms if term.coefficient))

    def on_after(self, start: Exact, domain: Domain) -> "Series":
        """The terms that are on just past a point, with their brackets made plain."""
        on = (term for term in self.terms if term.is_on(start, "right", domain))
        return Series(tuple(Term(*term[:3], False, *term[4:]) if term.bracket else term for term in on))

    def linear_at(self, x: Exact, side: Side, domain: Domain) -> Linear:
        total: Linear = {}
        for term in self.terms:
            if term.is_on(x, side, domain):
                value = term.coefficient
                if term.shape is not None:
                    value *= Function((), term.shape)(x)
                elif term.power:
                    value *= (x - term.origin if term.origin else x) ** term.power
                total[term.unknown] = total[term.unknown] + value if term.unknown in total else value
        return total

    def function_of(self, unknown: Name | None = None) -> Function:
        """What multiplies one unknown, or none. Brackets count as on."""
        terms = [term for term in self.terms if term.unknown == unknown]
        coefficients: list[Exact] = [ZERO] * (max((term.power for term in terms), default=0) + 1)
        rest = None
        for coefficient, power, origin, _, _, shape in terms:
            if shape is not None:
                rest = to_sympy(coefficient) * shape + (rest or 0)
                continue
            for n in range(power, -1, -1) if origin else (power,):
                part = coefficient * comb(power, n) if 0 < n < power else coefficient
                coefficients[n] = coefficients[n] + part if coefficients[n] else part
                if origin and n:
                    coefficient *= -origin
        return Function.of(coefficients, rest)


def combined(*parts: tuple[Exact | int, Linear]) -> Linear:
    """A sum of multiples of linear forms, without the terms that cancel."""
    total: Linear = {}
    for factor, linear in parts:
        for unknown, coefficient in linear.items():
            value = coefficient if factor == 1 else coefficient * factor
            total[unknown] = total[unknown] + value if unknown in total else value
    return {unknown: value for unknown, value in total.items() if value}


def reduced(linear: Linear, known: Known) -> Linear:
    """With known values put in."""
    constant = linear.get(None, ZERO)
    rest: Linear = {}
    for unknown, coefficient in linear.items():
        if unknown in known:
            assert unknown is not None
            constant = constant + coefficient * known[unknown] if known[unknown] else constant
        elif unknown is not None and coefficient:
            rest[unknown] = coefficient
    return rest | {None: constant} if constant else rest


def open_in(linear: Linear, known: Known) -> list[Name]:
    return [name for name, coefficient in linear.items() if name and name not in known and coefficient]


def isolated(linear: Linear, unknown: Name) -> Linear:
    """What the unknown equals, if the form is zero."""
    scale = -ONE / linear[unknown]
    return {name: coefficient * scale for name, coefficient in linear.items() if name != unknown}


def solved(relations: Iterable[Linear]) -> dict[Name, Exact]:
    """The solution of as many relations, each equal to zero, as they have unknowns."""
    pending = list(relations)
    eliminated: list[tuple[Name, Linear]] = []
    while pending:
        relation = pending.pop(min(range(len(pending)), key=lambda i: len(pending[i])))
        unknown = min(
            open_in(relation, {}),
            key=lambda name: (not isinstance(relation[name], Fraction), sum(name in r for r in pending)),
        )
        value = isolated(relation, unknown)
        eliminated.append((unknown, value))
        pending = [
            combined((1, {k: c for k, c in r.items() if k != unknown}), (r[unknown], value))
            if unknown in r
            else r
            for r in pending
        ]
    known: dict[Name, Exact] = {}
    for unknown, value in reversed(eliminated):
        known[unknown] = reduced(value, known).get(None, ZERO)
    return known
