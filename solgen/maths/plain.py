"""Prints expressions as plain text, for the terminal and for descriptions of figures."""

import re

from solgen.algebra.units import Unit
from solgen.maths.nodes import (
    Bracket,
    Call,
    Field,
    Group,
    Minus,
    Name,
    Node,
    Number,
    Phrase,
    Power,
    Product,
    Quantity,
    Quotient,
    Ratio,
    Sum,
    Symbol,
    Variable,
    Words,
)


def plain(node: Node) -> str:
    match node:
        case Number(digits, exponent):
            return f"{digits}e{exponent}" if exponent else digits
        case Ratio(top, bottom):
            return f"{top}/{bottom}"
        case Symbol(text) | Words(text):
            return text
        case Name(text) | Variable(text) | Field(text, argument=None):
            return re.sub(r"\\mathrm|\\mathit|\\text|[\\{}]", "", text)
        case Field(text, argument=argument) if argument is not None:
            return f"{plain(Name(text))}({plain(argument)})"
        case Minus(inner):
            return "-" + _wrapped(inner, Sum | Minus)
        case Sum(terms):
            return " + ".join(map(plain, terms)).replace("+ -", "- ")
        case Product(factors):
            return " ".join(_wrapped(factor, Sum | Minus | Ratio | Quotient | Quantity) for factor in factors)
        case Quotient(top, bottom):
            return f"{_wrapped(top, Sum)}/{_wrapped(bottom, Sum | Product | Quotient | Ratio)}"
        case Power(base, exponent):
            if exponent * 2 == 1:
                return f"sqrt({plain(base)})"
            shown = plain(base) if isinstance(base, Symbol | Variable | Number | Name) else f"({plain(base)})"
            return f"{shown}^{exponent}" if isinstance(exponent, int) else f"{shown}^({exponent})"
        case Bracket(inner, order):
            return f"<{plain(inner)}>^{order}"
        case Group(inner):
            return f"({plain(inner)})"
        case Call(function, argument):
            return f"{function}({plain(argument)})"
        case Quantity(inner, unit):
            return f"{_wrapped(inner, Sum)} {plain_unit(unit)}"
        case Phrase(parts):
            return " ".join(map(plain, parts))
    raise TypeError(node)


def plain_unit(unit: Unit) -> str:
    return str(unit).replace("*", "·")


def _wrapped(node: Node, kinds: object) -> str:
    return f"({plain(node)})" if isinstance(node, kinds) else plain(node)  # type: ignore[arg-type]
