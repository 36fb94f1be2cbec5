"""An expression as it is shown: its terms in order, and each number with just its printed digits."""

from dataclasses import dataclass, fields, replace
from fractions import Fraction
from typing import Any, Literal, TypeAlias

from solgen.algebra.exact import Exact
from solgen.algebra.units import Unit

FieldName: TypeAlias = Literal["load", "shear", "moment", "curvature", "slope", "deflection"]
Side: TypeAlias = Literal["left", "right"]


@dataclass(frozen=True, slots=True)
class Number:
    """`digits` times ten to the `exponent`. Never negative. `digits` is text such as "22.5"."""

    digits: str
    exponent: int = 0
    rounded: bool = False


@dataclass(frozen=True, slots=True)
class Ratio:
    """A small fraction of whole numbers."""

    top: int
    bottom: int


@dataclass(frozen=True, slots=True)
class Symbol:
    """One of the problem's own symbols, or pi."""

    name: str


@dataclass(frozen=True, slots=True)
class Name:
    """Something that the working names, such as a reaction or a constant. `key` tells namesakes apart."""

    latex: str
    key: str = ""


@dataclass(frozen=True, slots=True)
class Variable:
    """The running coordinate, or with `dummy` a variable of integration."""

    latex: str
    dummy: bool = False


@dataclass(frozen=True, slots=True)
class Field:
    """A quantity of the real beam, whose value the checker takes from the stiffness solution.

    It is taken at `at`, or else at the running coordinate. `argument` is that position as printed in
    brackets, `marked` with its side. `sign` is -1 under the other convention for shear.
    """

    latex: str
    quantity: FieldName
    at: Exact | None = None
    side: Side | None = None
    argument: "Node | None" = None
    sign: int = 1
    marked: bool = False


@dataclass(frozen=True, slots=True)
class Minus:
    inner: "Node"


@dataclass(frozen=True, slots=True)
class Sum:
    terms: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class Product:
    factors: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class Quotient:
    top: "Node"
    bottom: "Node"


@dataclass(frozen=True, slots=True)
class Power:
    """An exponent of 1/2 is shown as a square root."""

    base: "Node"
    exponent: int | Fraction


@dataclass(frozen=True, slots=True)
class Bracket:
    """A singularity function: zero while `inner` is negative. Negative orders are zero off their point."""

    inner: "Node"
    order: int
    square: bool = False


@dataclass(frozen=True, slots=True)
class Group:
    """Brackets that are shown whether or not they are needed."""

    inner: "Node"
    square: bool = False


@dataclass(frozen=True, slots=True)
class Call:
    function: Literal["sin", "cos", "tan", "exp", "log", "atan", "abs"]
    argument: "Node"


@dataclass(frozen=True, slots=True)
class Integral:
    integrand: "Node"
    variable: Variable
    lower: "Node"
    upper: "Node"


@dataclass(frozen=True, slots=True)
class Quantity:
    inner: "Node"
    unit: Unit


@dataclass(frozen=True, slots=True)
class Words:
    """Plain text inside a label. It has no value."""

    text: str


@dataclass(frozen=True, slots=True)
class Phrase:
    """Nodes one after another, for labels such as "x = 2.97 m". It has no value."""

    parts: tuple["Node", ...]


Node: TypeAlias = (
    Number
    | Ratio
    | Symbol
    | Name
    | Variable
    | Field
    | Minus
    | Sum
    | Product
    | Quotient
    | Power
    | Bracket
    | Group
    | Call
    | Integral
    | Quantity
    | Words
    | Phrase
)

NOUGHT, UNITY = Number("0"), Number("1")
EQUALS = Name("{}={}")


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Sum(parts) | Product(parts) | Phrase(parts):
            return parts
        case Minus(inner) | Power(inner) | Bracket(inner) | Group(inner) | Quantity(inner) | Call(_, inner):
            return (inner,)
        case Quotient(top, bottom):
            return top, bottom
        case Integral(integrand, _, lower, upper):
            return integrand, lower, upper
        case Field(argument=argument) if argument is not None:
            return (argument,)
    return ()


def negated(node: Node) -> Node:
    if isinstance(node, Minus):
        return node.inner
    if isinstance(node, Sum):
        return Sum(tuple(map(negated, node.terms)))
    return node if node == NOUGHT else Minus(node)


def add(*terms: Node) -> Node:
    """A flat sum. Zeros that are passed in stay, because working shows them."""
    flat = terms
    if Sum in map(type, terms):
        flat = tuple(part for term in terms for part in (term.terms if isinstance(term, Sum) else (term,)))
    return Sum(flat) if len(flat) > 1 else flat[0] if flat else NOUGHT


def multiply(*factors: Node) -> Node:
    """A flat product, with a leading minus sign taken out and a leading 1 left off."""
    if factors and isinstance(factors[0], Minus):
        return negated(multiply(factors[0].inner, *factors[1:]))
    flat = factors
    if Product in map(type, factors):
        flat = tuple(part for f in factors for part in (f.factors if isinstance(f, Product) else (f,)))
    if len(flat) > 1 and type(flat[0]) is Number and flat[0] == UNITY:
        flat = flat[1:]
    return Product(flat) if len(flat) > 1 else flat[0] if flat else UNITY


def divide(top: Node, bottom: Node) -> Node:
    if bottom == UNITY:
        return top
    return Minus(Quotient(top.inner, bottom)) if isinstance(top, Minus) else Quotient(top, bottom)


def power(base: Node, exponent: int | Fraction) -> Node:
    return base if exponent == 1 else Power(base, exponent)


def with_unit(node: Node, unit: Unit | None) -> Node:
    if not unit or node == NOUGHT:
        return node
    if isinstance(node, Minus):
        return Minus(with_unit(node.inner, unit))
    if isinstance(node, Quotient) and isinstance(node.top, Number) and not isinstance(node.bottom, Number):
        return Quotient(Quantity(node.top, unit), node.bottom)  # 45 kN m^3 over EI
    return Quantity(node, unit)


def with_unit_on_number(node: Node, unit: Unit | None) -> Node:
    """As (3 m)w, for a term whose symbols have units of their own: 3w m would read as a length."""
    if not unit:
        return node
    match node:
        case Minus(inner):
            return Minus(with_unit_on_number(inner, unit))
        case Sum(terms):
            return Sum(tuple(with_unit_on_number(term, unit) for term in terms))
        case Number() | Ratio():
            return Quantity(node, unit)
        case Product((Number() | Ratio() as number, *rest)):
            return multiply(Quantity(number, unit), *rest)
        case Quotient(top, bottom):
            return Quotient(with_unit_on_number(top, unit), bottom)
    return multiply(Quantity(UNITY, unit), node)


def put_in(node: Node, symbol: str, value: Node) -> Node:
    """The same expression, with `value` wherever it has that symbol."""
    if node == Symbol(symbol):
        return value
    changes: dict[str, Any] = {}
    for field in fields(node):
        part = getattr(node, field.name)
        if isinstance(part, tuple):
            changes[field.name] = tuple(put_in(one, symbol, value) for one in part)
        elif isinstance(part, Node):
            changes[field.name] = put_in(part, symbol, value)
    return replace(node, **changes)
