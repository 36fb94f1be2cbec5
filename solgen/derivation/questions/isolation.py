"""Solves a condition for one symbol, where it comes down to one power of that symbol."""

from dataclasses import dataclass
from fractions import Fraction

import sympy

from solgen.algebra.domain import Domain
from solgen.algebra.exact import (
    Exact,
    Symbolic,
    factors_of,
    from_sympy,
    has_atoms,
    radical,
    root,
    symbols_in,
    sympy_symbol,
    to_sympy,
)
from solgen.algebra.roots import DIGITS
from solgen.algebra.sampling import substitute, with_atoms_in_digits


@dataclass(frozen=True)
class Isolation:
    """`size` equals the limit when coefficient * symbol^power = rest. `collected` if terms were gathered."""

    size: Exact
    coefficient: Exact
    power: int
    rest: Exact
    collected: bool
    value: Exact
    inexact: bool


def _by_powers(value: Exact, name: str) -> dict[int, Exact] | None:
    """The coefficient of each power of the symbol, after clearing any sum below the line that holds it."""
    letter = sympy_symbol(name)
    if not isinstance(value, Symbolic) or letter not in value.generators:
        return {0: value} if value else {}
    if any(generator != letter and generator.has(letter) for generator in value.generators):
        return None
    above, below = (sympy.Poly(part.as_expr(), letter).terms() for part in (value.top, value.bottom))
    (lowest,), scale = below[0] if len(below) == 1 else ((0,), above[0][1])
    return {power - lowest: from_sympy(coefficient) / from_sympy(scale) for (power,), coefficient in above}


def _root(value: Exact, order: int, inexact: bool) -> tuple[Exact, bool]:
    """In digits where the value is, or where the root would be of another root."""
    if order == 1:
        return value, inexact
    nested = isinstance(value, Symbolic) and any(g.is_number and g is not sympy.pi for g in value.generators)
    if not inexact and not nested:
        exact = root(value, order)
        return radical(value, order) if symbols_in(value) and has_atoms(exact) else exact, False
    value = with_atoms_in_digits(value)
    number = abs(factors_of(value)[0])
    digits = Fraction(str(sympy.root(to_sympy(number).evalf(DIGITS), order)))
    return digits * _root(value / number, order, False)[0], True


def isolations(
    domain: Domain, name: str, sizes: list[Exact], limit: Exact, inexact: bool
) -> list[Isolation] | None:
    """The positive solutions of size = limit, for each size. None where there is no short way to them."""
    found = []
    for size in sizes:
        powers = _by_powers(size - limit, name)
        if powers is None or len(powers) > 2:
            return None
        if len(powers) < 2:
            continue
        (low, rest), (high, coefficient) = sorted(powers.items())
        flip = 1 if domain.approximate(coefficient) > 0 else -1
        coefficient, rest = coefficient * flip, -rest * flip
        if domain.sign(rest / coefficient) == -1:
            continue
        value, in_digits = _root(rest / coefficient, high - low, inexact)
        if all(domain.sign(substitute(need, {name: value})) != -1 for need in domain.positive):
            collected = limit not in (coefficient, rest) or len(_by_powers(size, name) or ()) > 1
            found.append(Isolation(size, coefficient, high - low, rest, collected, value, in_digits))
    return found
