"""Evaluates expressions from their printed digits.

A reading is (numerator, denominator, error). The error is zero unless a number was rounded or is
irrational, and then bounds the effect of that. Fractions are left unreduced, which is much faster.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import Any, Protocol, TypeAlias

from numpy.polynomial.legendre import leggauss

from solgen.algebra.units import Unit
from solgen.maths import nodes
from solgen.maths.nodes import Node, children

Reading: TypeAlias = tuple[int, int, float]
Coordinates: TypeAlias = tuple[Reading | None, Reading | None]  # x, and the variable of integration

_FLOAT_ERROR = 1e-13
_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "exp": math.exp,
    "log": math.log,
    "atan": math.atan,
}


class Meaning(Protocol):
    """What the letters in an expression stand for."""

    def symbol(self, name: str) -> Reading: ...
    def name(self, name: nodes.Name) -> Reading: ...
    def field(self, field: nodes.Field, x: Reading | None) -> Reading: ...
    def scale(self, unit: Unit) -> Reading: ...
    def is_key_point(self, x: Reading) -> bool: ...


def reading(value: Fraction, error: float = 0.0) -> Reading:
    return *value.as_integer_ratio(), error


def agree(first: Reading, second: Reading) -> bool:
    """Equal exactly, or within what the rounding in them allows."""
    (a, b, e), (c, d, f) = first, second
    gap = a * d - c * b
    return not gap or (bool(e or f) and abs(gap / (b * d)) <= (e + f) * (1 + 1e-9))


def plus(first: Reading, second: Reading) -> Reading:
    (a, b, e), (c, d, f) = first, second
    return (a + c, b, e + f) if b == d else (a * d + c * b, b * d, e + f)


def times(first: Reading, second: Reading) -> Reading:
    (a, b, e), (c, d, f) = first, second
    return a * c, b * d, abs(a / b) * f + abs(c / d) * e + e * f if e or f else 0.0


def evaluate(node: Node, meaning: Meaning, at: Coordinates = (None, None)) -> Reading:
    return _RULES[type(node)](node, meaning, at)


@lru_cache(maxsize=4096)
def _digits(digits: str, exponent: int, rounded: bool) -> Reading:
    whole, _, decimals = digits.partition(".")
    scale = exponent - len(decimals)
    return int(whole + decimals) * 10 ** max(scale, 0), 10 ** max(-scale, 0), 0.5 * 10.0**scale * rounded


def _minus(node: nodes.Minus, meaning: Meaning, at: Coordinates) -> Reading:
    top, bottom, error = _RULES[type(node.inner)](node.inner, meaning, at)
    return -top, bottom, error


def _sum(node: nodes.Sum, meaning: Meaning, at: Coordinates) -> Reading:
    a, b, e = 0, 1, 0.0
    for term in node.terms:
        c, d, f = _RULES[type(term)](term, meaning, at)
        if c:
            a, b = a * d + c * b, b * d
        e += f
    return a, b, e


def _product(node: nodes.Product, meaning: Meaning, at: Coordinates) -> Reading:
    a, b, e = 1, 1, 0.0
    for factor in node.factors:
        c, d, f = _RULES[type(factor)](factor, meaning, at)
        if e or f:
            e = abs(a / b) * f + abs(c / d) * e + e * f
        a, b = a * c, b * d
    return a, b, e


def _inverse(value: Reading) -> Reading:
    top, bottom, error = value
    size = abs(top / bottom) if error else 1.0
    if not top or error >= size:
        raise ZeroDivisionError
    return (bottom if top > 0 else -bottom), abs(top), error / (size * (size - error))


def _raised(value: Reading, exponent: int) -> Reading:
    top, bottom, error = value if exponent >= 0 else _inverse(value)
    n = abs(exponent)
    return top**n, bottom**n, n * error * (abs(top / bottom) + error) ** (n - 1) if error and n else 0.0


def _through(function: Callable[[float], float], value: Reading) -> Reading:
    middle = value[0] / value[1]
    reach = value[2] + _FLOAT_ERROR * abs(middle)
    result = function(middle)
    spread = max(abs(function(middle + step) - result) for step in (reach, -reach))
    return *result.as_integer_ratio(), spread + _FLOAT_ERROR * abs(result)


def _power(node: nodes.Power, meaning: Meaning, at: Coordinates) -> Reading:
    base = _RULES[type(node.base)](node.base, meaning, at)
    if isinstance(node.exponent, int):
        return _raised(base, node.exponent)
    return _through(lambda value: math.pow(max(value, 0), node.exponent), base)


def _bracket(node: nodes.Bracket, meaning: Meaning, at: Coordinates) -> Reading:
    inner = _RULES[type(node.inner)](node.inner, meaning, at)
    if node.order <= 0 and at[0] and not meaning.is_key_point(plus(at[0], (-inner[0], *inner[1:]))):
        raise ValueError("a step in the wrong place, which values between the key points would not show")
    return _raised(inner, node.order) if inner[0] >= 0 and node.order >= 0 else (0, 1, 0.0)


def _call(node: nodes.Call, meaning: Meaning, at: Coordinates) -> Reading:
    value = evaluate(node.argument, meaning, at)
    return (
        (abs(value[0]), *value[1:]) if node.function == "abs" else _through(_FUNCTIONS[node.function], value)
    )


def _variable(node: nodes.Variable, _: Meaning, at: Coordinates) -> Reading:
    value = at[node.dummy]
    if value is None:
        raise LookupError(f"{node.latex} has no range")
    return value


def _degree(node: Node) -> float:
    """A bound on the degree in the coordinates; infinite where it is no polynomial."""
    inner = [_degree(child) for child in children(node)]
    match node:
        case nodes.Variable():
            return 1
        case nodes.Field(at=None):
            return math.inf
        case nodes.Product():
            return sum(inner)
        case nodes.Power(_, int(exponent)) if exponent > 0:
            return inner[0] * exponent
        case nodes.Quotient():
            return math.inf if inner[1] else inner[0]
        case nodes.Power() | nodes.Call() | nodes.Bracket():
            return math.inf if inner[0] else 0
    return max(inner, default=0)


def _has_root(node: Node) -> bool:
    fractional = isinstance(node, nodes.Power) and not isinstance(node.exponent, int)
    return (fractional and _degree(node) > 0) or any(map(_has_root, children(node)))


@lru_cache(maxsize=2)
def _gauss_rule(crowded: bool) -> list[tuple[Reading, Reading]]:
    """Points in 0..1 and their weights. `crowded` towards the ends, they cope with a root of zero there."""
    places, weights = leggauss(160)
    places, weights = (1 + places) / 2, weights / 2
    if crowded:
        places, weights = places**2 * (3 - 2 * places), weights * 6 * places * (1 - places)
    doubt = 1e-9 if crowded else 2e-11
    pairs = zip(places.tolist(), weights.tolist(), strict=True)
    return [(reading(Fraction(x)), reading(Fraction(w), doubt * w)) for x, w in pairs]


@lru_cache(maxsize=64)
def _exact_rule(degree: int) -> list[tuple[Reading, Reading]]:
    """Points in 0..1 and their weights, exact for polynomials of that degree."""
    points = [Fraction(2 * i + 1, 2 * degree + 2) for i in range(degree + 1)]
    rule = []
    for point in points:
        basis = [Fraction(1)]
        for other in points:
            if other != point:
                pairs = zip([Fraction(0), *basis], [*basis, Fraction(0)], strict=True)
                basis = [(a - b * other) / (point - other) for a, b in pairs]
        rule.append((reading(point), reading(sum((c / n for n, c in enumerate(basis, 1)), Fraction(0)))))
    return rule


def _integral(node: nodes.Integral, meaning: Meaning, at: Coordinates) -> Reading:
    lower, upper = evaluate(node.lower, meaning, at), evaluate(node.upper, meaning, at)
    width = plus(upper, (-lower[0], *lower[1:]))
    total, error, degree = Fraction(0), 0.0, _degree(node.integrand)
    rule = _gauss_rule(_has_root(node.integrand)) if degree == math.inf else _exact_rule(int(degree))
    for point, weight in rule:
        place = plus(lower, times(width, point))
        inside = (at[0], place) if node.variable.dummy else (place, at[1])
        top, bottom, doubt = times(evaluate(node.integrand, meaning, inside), weight)
        total += Fraction(top / bottom) if degree == math.inf else Fraction(top, bottom)
        error += doubt
    return times(reading(total, error), width)


_RULES: dict[type, Callable[[Any, Meaning, Coordinates], Reading]] = {
    nodes.Number: lambda node, *_: _digits(node.digits, node.exponent, node.rounded),
    nodes.Ratio: lambda node, *_: (node.top, node.bottom, 0.0),
    nodes.Symbol: lambda node, meaning, _: meaning.symbol(node.name),
    nodes.Name: lambda node, meaning, _: meaning.name(node),
    nodes.Variable: _variable,
    nodes.Field: lambda node, meaning, at: meaning.field(node, at[0]),
    nodes.Minus: _minus,
    nodes.Sum: _sum,
    nodes.Product: _product,
    nodes.Quotient: lambda node, *rest: times(
        evaluate(node.top, *rest), _inverse(evaluate(node.bottom, *rest))
    ),
    nodes.Power: _power,
    nodes.Bracket: _bracket,
    nodes.Group: lambda node, *rest: evaluate(node.inner, *rest),
    nodes.Call: _call,
    nodes.Integral: _integral,
    nodes.Quantity: lambda node, meaning, at: times(
        evaluate(node.inner, meaning, at), meaning.scale(node.unit)
    ),
}
