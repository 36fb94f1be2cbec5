"""The integrals and limits that need SymPy, in forms that a student can use and within a time limit."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from types import FrameType
from typing import Any

import sympy
from sympy.polys.polyerrors import BasePolynomialError

from solgen.algebra.domain import Domain
from solgen.algebra.exact import sympy_symbol, to_sympy
from solgen.errors import Refusal

X = sympy_symbol("x")
INTEGRATION_SECONDS = 10
_ELEMENTARY = (sympy.sin, sympy.cos, sympy.exp, sympy.log, sympy.atan)


def value_or_limit(expression: Any, x: Any) -> Any:
    value = expression.xreplace({X: x})
    if value.has(sympy.nan, sympy.zoo):  # x log(x) where a taper runs out to nothing
        with _time_limit():
            return sympy.limit(expression, X, x, "+" if x == 0 else "-")
    return value


def termwise(quotient: Any) -> Any:
    """As a sum that can be integrated a term at a time."""
    with _time_limit():
        rational = quotient.is_rational_function(X)
        base = _linear_divisor(quotient) if rational else linear_radicand(quotient)
        terms = None if base is None else in_powers_of(base, quotient)
        if terms is None:
            return sympy.apart(quotient, X) if rational else sympy.expand_mul(quotient)
        return sympy.Add(*(factor * base**power for factor, power in terms))


@lru_cache(maxsize=1024)
def integral(term: Any) -> Any:
    factor, shape = term.as_independent(X, as_Add=False)
    with _time_limit():
        found = _by_substitution(shape) or _of_logarithm(shape) or _by_search(shape)
    if found is None or not _is_usable(found):
        raise _no_closed_form(f"The integral of {shape} has no closed form that a student could use.")
    return sympy.Add(*(factor * _with_pure_logarithm(part) for part in sympy.Add.make_args(found)))


def linear_radicand(expression: Any) -> Any:
    """An a + bx that stands under a root, or None."""
    roots = (p.base for p in expression.atoms(sympy.Pow) if not p.exp.is_Integer and p.base.has(X))
    return min((base for base in roots if not base.diff(X).has(X)), key=str, default=None)


def _linear_divisor(expression: Any) -> Any:
    """The 1 + kx, or the x, of which a denominator is a power. None if it is no such power."""
    bottom = sympy.denom(sympy.together(expression))
    factors = [f for f, _ in sympy.factor_list(bottom)[1] if f.has(X)] if bottom.is_polynomial(X) else []
    if len(factors) != 1 or factors[0].diff(X).has(X):
        return None
    start = factors[0].xreplace({X: 0})
    return sympy.expand(factors[0] / start) if start != 0 else X


def in_powers_of(base: Any, expression: Any) -> list[tuple[Any, Any]] | None:
    """Coefficients and exponents, where u = `base` leaves only powers of u."""
    u = sympy.Dummy(positive=True)
    in_u = expression.xreplace({X: (u - base.xreplace({X: 0})) / base.diff(X)})
    in_u = sympy.expand(in_u.replace(lambda e: e.is_Pow, lambda p: sympy.factor(p.base) ** p.exp))
    terms = [term.as_coeff_exponent(u) for term in sympy.Add.make_args(in_u)]
    return None if any(factor.has(u) for factor, _ in terms) else terms


def _by_substitution(shape: Any) -> Any:
    """SymPy's own search loses its way in sqrt(1 - x/L), and multiplies (1 + x/L)^2 out."""
    base = _linear_divisor(shape) if shape.is_rational_function(X) else linear_radicand(shape)
    terms = None if base is None else in_powers_of(base, shape)
    if terms is None:
        return None
    raised = (c * (sympy.log(base) if n == -1 else base ** (n + 1) / (n + 1)) for c, n in terms)
    return sympy.Add(*(term / base.diff(X) for term in raised))


def _of_logarithm(shape: Any) -> Any:
    """The integral of ln(a + bx), for which SymPy would want to know the sign of b."""
    if not isinstance(shape, sympy.log) or (gradient := shape.args[0].diff(X)).has(X):
        return None
    return X * shape + shape * sympy.factor(shape.args[0].xreplace({X: 0}) / gradient) - X


def _by_search(shape: Any) -> Any:
    """SymPy's integral, or None. With a divisor that it cannot factor, it may raise or return a false 0."""
    try:
        found = sympy.integrate(shape, X)
    except (BasePolynomialError, NotImplementedError):
        return None
    return found if _is_usable(found) and _agree(found.diff(X), shape) else None


def _agree(one: Any, other: Any) -> bool:
    """Whether two expressions are equal at one generic point."""
    generic = Domain(symbol.name for symbol in one.free_symbols | other.free_symbols).generic
    point = {sympy_symbol(name): to_sympy(value) for name, value in generic.items()}
    ratio = (one / other).evalf(30, subs=point)
    return bool(ratio.is_finite and abs(ratio - 1) < 1e-20)


def _is_usable(found: Any) -> bool:
    """Whether it has only a first course's functions, and no root of a root, which runs to pages."""
    roots = [power for power in found.atoms(sympy.Pow) if power.is_number and not power.exp.is_Integer]
    return (
        all(isinstance(call, _ELEMENTARY) for call in found.atoms(sympy.Function))
        and not found.has(sympy.Integral, sympy.I, sympy.RootSum, sympy.Piecewise)
        and not any(root.base.has(*roots) for root in roots)
    )


def _with_pure_logarithm(term: Any) -> Any:
    """ln(1 + x/L) for ln(L + x). They differ by a constant, and only the first is free of units."""
    factor, shape = term.as_independent(X, as_Add=False)
    if not isinstance(shape, sympy.log) or not shape.args[0].is_polynomial(X):
        return term
    start = shape.args[0].xreplace({X: 0})
    return factor * sympy.log(sympy.expand(shape.args[0] / start)) if start != 0 else term


def _no_closed_form(cause: str) -> Refusal:
    return Refusal(
        cause, "Use a simpler function of x, or stand in for it with constant or linear stretches."
    )


class _OutOfTime(BaseException):
    """Not an Exception, so that SymPy's own handlers let it through."""


@contextmanager
def _time_limit() -> Iterator[None]:
    """Stop SymPy from a profiling hook, which unlike an alarm works on Windows and in threads."""
    deadline = time.monotonic() + INTEGRATION_SECONDS

    def watch(frame: FrameType, *_: object) -> None:
        if time.monotonic() > deadline and "sympy" in frame.f_code.co_filename:
            raise _OutOfTime

    earlier = sys.getprofile()
    sys.setprofile(watch)
    try:
        yield
    except _OutOfTime:
        raise _no_closed_form(f"No closed form was found in {INTEGRATION_SECONDS} seconds.") from None
    finally:
        sys.setprofile(earlier if callable(earlier) else None)
