"""Cancelling and factoring of integer polynomials, kept quick where SymPy's slow with each further symbol."""

from fractions import Fraction
from functools import lru_cache
from math import prod
from typing import Any

from solgen.errors import Refusal

_Powers = tuple[int, ...]
MOST_TERMS = 400
_WORTH_FACTORING = 80  # terms
_QUICK_ANYWAY = 2000  # the product of the degrees, which the cost of a gcd follows


def cancelled(top: Any, bottom: Any) -> tuple[Any, Any]:
    if len(top) == 1 or len(bottom) == 1 or prod(n + 1 for n in map(max, *top, *bottom)) < _QUICK_ANYWAY:
        return _printable(*top.cancel(bottom))
    return _printable(*cancelled_by_groups(top, bottom))


def product_of(a: Any, b: Any, c: Any, d: Any) -> tuple[Any, Any]:
    """a/b times c/d, all in lowest terms. Cancelling first keeps the gcds small."""
    (a, d), (c, b) = cancelled(a, d), cancelled(c, b)
    return _printable(a * c, b * d)


def sum_of(a: Any, b: Any, c: Any, d: Any) -> tuple[Any, Any]:
    """a/b plus c/d, all in lowest terms and with b unlike d. Only a factor of both b and d can cancel."""
    only_b, only_d = cancelled(b, d)
    top, shared = cancelled(a * only_d + c * only_b, b.exquo(only_b))
    return _printable(top, shared * only_b * only_d)


def _printable(top: Any, bottom: Any) -> tuple[Any, Any]:
    if max(len(top), len(bottom)) > MOST_TERMS:
        raise Refusal(
            f"With so many symbols a formula grows past {MOST_TERMS} terms, which no page can show.",
            "Give some of them numbers, or write some in terms of others.",
        )
    return top, bottom


def factored(polynomial: Any) -> tuple[int, list[tuple[Any, int]]]:
    """A whole number, and factors with their powers. A very long polynomial only loses its common term."""
    lowest = tuple(min(column) for column in zip(*polynomial, strict=True))
    content = int(polynomial.content()) * (1 if polynomial.LC > 0 else -1)
    symbols = [(gen, power) for gen, power in zip(polynomial.ring.gens, lowest, strict=True) if power]
    if len(polynomial) == 1:
        return content, symbols
    return content, [*symbols, *_factors(polynomial.ring, polynomial.quo_term((lowest, content)))]


@lru_cache(maxsize=1024)
def _factors(_ring: Any, primitive: Any) -> tuple[tuple[Any, int], ...]:
    return tuple(primitive.factor_list()[1]) if len(primitive) <= _WORTH_FACTORING else ((primitive, 1),)


def cancelled_by_groups(top: Any, bottom: Any) -> tuple[Any, Any]:
    """Symbols come in fixed groups, such as kL^3/EI. Take the gcd in one of each, and put the others back."""
    ring, basis = top.ring, _directions(top, bottom)
    few = [
        _without_monomial(ring, {_only(powers, basis): c for powers, c in part.items()})
        for part in (top, bottom)
    ]
    common = few[0].gcd(few[1])
    if len(common) > 1:
        origin = next(iter(common))
        factor = _without_monomial(ring, {_restored(p, origin, basis): c for p, c in common.items()})
        top, bottom = top.exquo(factor), bottom.exquo(factor)
    content = ring.domain.gcd(top.content(), bottom.content()) * (1 if bottom.LC > 0 else -1)
    shared = tuple(map(min, *top, *bottom)), content
    return top.quo_term(shared), bottom.quo_term(shared)


def _directions(*polynomials: Any) -> dict[int, list[Fraction]]:
    """A reduced basis, by pivot, of the steps in the exponents from one term to another."""
    basis: dict[int, list[Fraction]] = {}
    for polynomial in polynomials:
        first, *others = polynomial
        for powers in others:
            step: list[Any] = [a - b for a, b in zip(powers, first, strict=True)]
            for pivot, row in basis.items():
                if multiple := step[pivot]:
                    step = [a - multiple * b if b else a for a, b in zip(step, row, strict=True)]
            if any(step):
                pivot = min((i for i, a in enumerate(step) if a), key=lambda i: abs(step[i]))
                row = [Fraction(a) / step[pivot] for a in step]
                for key, old in basis.items():
                    basis[key] = [a - old[pivot] * b for a, b in zip(old, row, strict=True)]
                basis[pivot] = row
                if len(basis) == len(first):
                    return basis
    return basis


def _only(powers: _Powers, basis: dict[int, list[Fraction]]) -> _Powers:
    return tuple(power if i in basis else 0 for i, power in enumerate(powers))


def _restored(powers: _Powers, origin: _Powers, basis: dict[int, list[Fraction]]) -> _Powers:
    rows = [[(powers[pivot] - origin[pivot]) * a for a in row] for pivot, row in basis.items()]
    return tuple(int(sum(column)) for column in zip(*rows, strict=True))


def _without_monomial(ring: Any, terms: dict[_Powers, int]) -> Any:
    lowest = tuple(map(min, *terms))
    return ring({tuple(a - b for a, b in zip(p, lowest, strict=True)): c for p, c in terms.items()})
