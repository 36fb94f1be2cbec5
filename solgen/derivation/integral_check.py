"""Checks an integration term by term.

Values along the beam cannot show a fault in a term that is zero nearly everywhere: a point load in
q(x), or a constant that later turns out to be zero. Differentiating each line back can.
"""

from collections import defaultdict
from fractions import Fraction
from itertools import pairwise

from solgen.algebra.units import Unit
from solgen.derivation.steps.integration import Integration
from solgen.maths.equation import Equation
from solgen.maths.evaluation import Meaning, Reading, agree, evaluate, plus, times
from solgen.maths.nodes import (
    Bracket,
    Field,
    Group,
    Minus,
    Name,
    Node,
    Power,
    Product,
    Quotient,
    Sum,
    Variable,
    children,
)

_Key = tuple[tuple[int, int], int]  # the origin and the power of a term
_START = 0, 1
_ZERO: Reading = (0, 1, 0.0)


class _NotPowers(Exception):
    """The line holds a sine, a logarithm or the like."""


class _WithoutZeros:
    """A meaning in which no name is zero."""

    def __init__(self, meaning: Meaning) -> None:
        self.meaning = meaning

    def name(self, name: Name) -> Reading:
        value = self.meaning.name(name)
        return value if value[0] else (1009 + sum(map(ord, name.latex)), 997, 0.0)

    def symbol(self, name: str) -> Reading:
        return self.meaning.symbol(name)

    def field(self, field: Field, x: Reading | None) -> Reading:
        raise _NotPowers

    def scale(self, unit: Unit) -> Reading:
        return self.meaning.scale(unit)

    def is_key_point(self, x: Reading) -> bool:
        return self.meaning.is_key_point(x)


def integrals_hold(step: Integration, meaning: Meaning) -> bool:
    lines = [step.source.equation, *step.lines] if step.source else step.lines
    try:
        read = [(_sign(line), _terms(line.right, _WithoutZeros(meaning))) for line in lines]
    except _NotPowers:
        return True
    for (before, source), (after, result) in pairwise(read):
        derivative = {
            (origin, power - 1): times(value, (max(power, 1) * before * after, 1, 0.0))
            for (origin, power), value in result.items()
            if power or (step.stage == "statics" and (origin, -1) in source)
        }
        if not all(agree(source.get(key, _ZERO), derivative.get(key, _ZERO)) for key in source | derivative):
            return False
    return True


def _sign(line: Equation) -> int:
    quantity = line.sides[-2]
    return quantity.sign if isinstance(quantity, Field) else 1


def _has_x(node: Node) -> bool:
    return isinstance(node, Variable) or any(map(_has_x, children(node)))


def _terms(node: Node, meaning: Meaning) -> dict[_Key, Reading]:
    terms: dict[_Key, Reading] = defaultdict(lambda: _ZERO)
    for term in node.terms if isinstance(node, Sum) else (node,):
        key, value = _term(term, meaning)
        terms[key] = plus(terms[key], value)
    return terms


def _term(node: Node, meaning: Meaning) -> tuple[_Key, Reading]:
    match node:
        case Variable():
            return (_START, 1), (1, 1, 0.0)
        case Bracket(inner, int(power)) | Power(Variable() | Sum() as inner, int(power)) if _has_x(inner):
            return (_origin(inner, meaning), power), (1, 1, 0.0)
        case Group(Sum() as inner) if _has_x(inner):
            return (_origin(inner, meaning), 1), (1, 1, 0.0)
        case Minus(inner):
            key, value = _term(inner, meaning)
            return key, (-value[0], *value[1:])
        case Quotient(top, bottom) if not _has_x(bottom):
            key, value = _term(top, meaning)
            return key, times(value, evaluate(Power(bottom, -1), meaning))
        case Product(factors) if _has_x(factors[-1]) and not any(map(_has_x, factors[:-1])):
            key, value = _term(factors[-1], meaning)
            return key, times(value, evaluate(Product(factors[:-1]), meaning))
    if _has_x(node):
        raise _NotPowers
    return (_START, 0), evaluate(node, meaning)


def _origin(offset: Node, meaning: Meaning) -> tuple[int, int]:
    """The a of x - a."""
    if isinstance(offset, Sum) and (
        not isinstance(offset.terms[0], Variable) or any(map(_has_x, offset.terms[1:]))
    ):
        raise _NotPowers
    top, bottom, _ = evaluate(offset, meaning, (_ZERO, None))
    return Fraction(-top, bottom).as_integer_ratio()
