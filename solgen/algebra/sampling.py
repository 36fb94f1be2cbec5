"""Puts values in place of the symbols of an exact value, and digits in place of its atoms."""

from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache
from math import prod
from typing import Any, TypeAlias

import sympy

from solgen.algebra.exact import (
    ONE,
    ZERO,
    Exact,
    Generator,
    Symbolic,
    from_sympy,
    generator_value,
    symbols_in,
    terms_of,
    to_sympy,
)
from solgen.errors import Refusal

Sample: TypeAlias = Mapping[str, Fraction]
ATOM_DIGITS = 50


def substitute(value: Exact, values: Mapping[str, Exact]) -> Exact:
    """Put values in place of some of the symbols."""
    if isinstance(value, Fraction):
        return value
    replaced: dict[Generator, Exact] = {}
    for generator in value.generators:
        if generator.is_Symbol:
            replaced[generator] = values.get(generator.name, generator_value(generator))
        else:
            inner = {s: to_sympy(values[s.name]) for s in generator.free_symbols if s.name in values}
            replaced[generator] = (
                from_sympy(generator.xreplace(inner)) if inner else generator_value(generator)
            )
    return _with_generators(value, replaced)


def _with_generators(value: Symbolic, replaced: Mapping[Generator, Exact]) -> Exact:
    top, bottom = (
        sum((c * prod((replaced[g] ** p for g, p in monomial), start=ONE) for c, monomial in terms), ZERO)
        for terms in (terms_of(value.top), terms_of(value.bottom))
    )
    return top / bottom


def number_at(value: Exact, sample: Sample) -> Fraction:
    """The value at a sample of its symbols: exact, or to 50 digits where it has atoms."""
    if isinstance(value, Fraction):
        return value
    result = _with_generators(value, {g: _generator_at(g, sample) for g in value.generators})
    assert isinstance(result, Fraction)
    return result


def _generator_at(generator: Generator, sample: Sample) -> Fraction:
    if generator.is_Symbol:
        return sample[generator.name]
    if generator.is_number:
        return _atom_value(generator)
    return _atom_value(generator.xreplace({s: to_sympy(sample[s.name]) for s in generator.free_symbols}))


@lru_cache(maxsize=4096)
def _atom_value(atom: Any) -> Fraction:
    number = atom.evalf(ATOM_DIGITS)
    if not number.is_Number or not number.is_finite:
        raise Refusal(f"{atom} has no finite, real value.")
    exact = sympy.Rational(number)
    return Fraction(int(exact.p), int(exact.q))


def with_atoms_in_digits(value: Exact) -> Exact:
    """Replace the atoms that are plain numbers by their digits, and keep the symbols."""
    if isinstance(value, Fraction):
        return value
    replaced = {g: generator_value(g) if g.free_symbols else _atom_value(g) for g in value.generators}
    return _with_generators(value, replaced)


def as_number(value: Exact) -> Fraction | None:
    """The value as a number (to 50 digits if irrational), or None while symbols remain."""
    if type(value) is Fraction:
        return value
    return None if symbols_in(value) else number_at(value, {})
