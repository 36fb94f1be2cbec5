"""Prints expressions as LaTeX that needs only amsmath, so that MathJax and MathML can follow it."""

import re
from fractions import Fraction
from functools import lru_cache

from solgen.algebra.units import Unit
from solgen.maths.equation import Equation
from solgen.maths.nodes import (
    Bracket,
    Call,
    Field,
    Group,
    Integral,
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
    children,
)

# Marks where a long line may break: before a sign, before a sign inside brackets, between factors.
BREAK, INNER_BREAK = "\x01", "\x02"
_NO_BREAKS = {ord(BREAK): None, ord(INNER_BREAK): None}

GREEK = frozenset(
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon "  # noqa: SIM905
    "phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega".split()
)
_WIDEST_FRACTION = 48
_FUNCTIONS = {"log": r"\ln", "atan": r"\arctan"}
_UNIT_NAMES = {"degC": r"{}^{\circ}C", "degF": r"{}^{\circ}F", "um": r"\mu m"}


def latex(node: Node) -> str:
    """An expression on one line."""
    return breakable(node).translate(_NO_BREAKS)


def relation(equation: Equation, index: int) -> str:
    """The sign in front of side `index`: an approximate one where a result has just been rounded."""
    fresh = _is_rounded_result(equation.sides[index]) and not _is_rounded_result(equation.sides[index - 1])
    return r"\approx" if fresh else "="


def equation_latex(equation: Equation) -> str:
    rest = (f" {relation(equation, i)} {latex(side)}" for i, side in enumerate(equation.sides) if i)
    return latex(equation.left) + "".join(rest)


def _is_rounded_result(node: Node) -> bool:
    if isinstance(node, Minus | Quantity):
        return _is_rounded_result(node.inner)
    return isinstance(node, Number) and node.rounded


@lru_cache(maxsize=1024)
def symbol_latex(name: str) -> str:
    """w0 and w_0 get a subscript, and omega is Greek."""
    parts = re.fullmatch(r"([A-Za-z]+)_?([A-Za-z0-9_]*)('*)", name)
    if not parts:
        return rf"\text{{{re.sub(r'[^A-Za-z0-9 .-]', '', name)}}}"
    stem, subscript, primes = parts.groups()
    stem = f"\\{stem}" if stem in GREEK else rf"\mathit{{{stem}}}" if len(stem) > 2 else stem
    subscript = f"\\{subscript}" if subscript in GREEK else subscript.replace("_", ",")
    return stem + primes + (f"_{{{subscript}}}" if subscript else "")


@lru_cache(maxsize=256)
def unit_latex(unit: Unit) -> str:
    def part(name: str, power: int) -> str:
        return _UNIT_NAMES.get(name, name) + (f"^{{{power}}}" if power != 1 else "")

    above = [part(name, power) for name, power in unit.parts if power > 0]
    below = [part(name, -power) for name, power in unit.parts if power < 0]
    if not above:
        above, below = [part(name, power) for name, power in unit.parts], []
    return r"\mathrm{" + "/".join([r"{\cdot}".join(above), *below]) + "}"


def breakable(node: Node) -> str:
    """An expression with BREAK and INNER_BREAK wherever a line may end."""
    match node:
        case Number():
            return _number(node)
        case Product():
            return _product(node)
        case Sum(terms):
            signed = (
                f"{BREAK}- {_term(t.inner)}" if isinstance(t, Minus) else f"{BREAK}+ {_term(t)}"
                for t in terms[1:]
            )
            return " ".join([breakable(terms[0]), *signed])
        case Minus(inner):
            return "-" + _term(inner)
        case Name(text) | Variable(text):
            return text
        case Ratio(top, bottom):
            return rf"\tfrac{{{top}}}{{{bottom}}}"
        case Power():
            return _power(node)
        case Bracket(inner, order, square):
            opening, closing = ("[", "]") if square else (r"\langle ", r"\rangle")
            exponent = "" if square and order == 1 else f"^{{{order}}}"
            return f"{opening}{slashed(inner)}{closing}{exponent}"
        case Symbol(name):
            return symbol_latex(name)
        case Quantity():
            return _quantity(node)
        case Quotient(top, bottom):
            return _quotient(top, bottom)
        case Field():
            mark = {"left": "^{-}", "right": "^{+}", None: ""}[node.side] if node.marked else ""
            return node.latex if node.argument is None else f"{node.latex}({slashed(node.argument)}{mark})"
        case Group(inner, square):
            return _fenced(inner, square)
        case Call("abs", argument):
            return rf"\left|{latex(argument)}\right|"
        case Call("exp", argument):
            return rf"\mathrm{{e}}^{{{slashed(argument)}}}"
        case Call(function, argument):
            return _FUNCTIONS.get(function, f"\\{function}") + _fenced(argument).translate(_NO_BREAKS)
        case Integral(integrand, variable, lower, upper):
            return rf"\int_{{{slashed(lower)}}}^{{{slashed(upper)}}} {_term(integrand)}\,d{variable.latex}"
        case Words(text):
            return rf"\text{{{text}}}"
        case Phrase(parts):
            return " ".join(map(latex, parts))
    raise TypeError(node)


def slashed(node: Node) -> str:
    """An expression with its fractions written as L/2, for labels, limits and brackets."""
    match node:
        case Ratio(top, bottom):
            return f"{top}/{bottom}"
        case Quotient(top, bottom):
            above = f"({slashed(top)})" if isinstance(top, Sum | Quotient | Ratio) else slashed(top)
            simple = not isinstance(bottom, Sum | Quotient | Ratio | Minus)
            return f"{above}/{slashed(bottom)}" if simple else f"{above}/({slashed(bottom)})"
        case Minus(inner) if not isinstance(inner, Sum | Minus):
            return "-" + slashed(inner)
        case Sum(terms) if not any(isinstance(t.inner if isinstance(t, Minus) else t, Sum) for t in terms):
            rest = (
                f" - {slashed(t.inner)}" if isinstance(t, Minus) else f" + {slashed(t)}" for t in terms[1:]
            )
            return slashed(terms[0]) + "".join(rest)
        case Phrase(parts):
            return " ".join(map(slashed, parts))
    return latex(node)


def _number(number: Number) -> str:
    whole, point, decimals = number.digits.partition(".")
    if len(whole) > 4:
        whole = f"{int(whole):,}".replace(",", r"\,")
    digits = whole + point + decimals
    if not number.exponent:
        return digits
    scale = f"10^{{{number.exponent}}}"
    return scale if digits == "1" else rf"{digits}\times {scale}"


def _quotient(top: Node, bottom: Node) -> str:
    """A fraction, unless it would be wider than a line, across which it could not break."""
    above, below = latex(top), latex(bottom)
    if max(_glyphs(above), _glyphs(below)) <= _WIDEST_FRACTION:
        return rf"\frac{{{above}}}{{{below}}}"
    if _glyphs(below) <= _WIDEST_FRACTION:
        return rf"\frac{{1}}{{{below}}}{INNER_BREAK}{_fenced(top, square=True)}"
    return rf"{_fenced(top, square=True)}{INNER_BREAK}\big/{_fenced(bottom, square=True)}"


def _glyphs(text: str) -> int:
    return len(text) if len(text) <= _WIDEST_FRACTION else len(re.sub(r"\\[a-zA-Z]+|[{}^_]", "", text))


def _term(node: Node) -> str:
    return _fenced(node) if isinstance(node, Sum | Minus) else breakable(node)


def _is_tall(node: Node) -> bool:
    if isinstance(node, Quotient | Integral):
        return True
    if isinstance(node, Field | Name):
        return r"\frac" in node.latex
    return not isinstance(node, Bracket) and any(map(_is_tall, children(node)))


def _fenced(node: Node, square: bool = False) -> str:
    """Brackets of a fixed size, because a line cannot break between \\left and \\right."""
    inner = breakable(node).replace(BREAK, INNER_BREAK)
    opening, closing = "[]" if square else "()"
    if len(inner) < 24 and not square:
        inner = inner.translate(_NO_BREAKS)
    size = r"\bigg" if _is_tall(node) else r"\big" if square or "(" in inner or r"\tfrac" in inner else ""
    return f"{size}l{opening}{inner}{size}r{closing}" if size else f"{opening}{inner}{closing}"


def _starts_with_digit(node: Node) -> bool:
    if isinstance(node, Power):
        return False  # its base gets brackets of its own
    if isinstance(node, Product):
        return _starts_with_digit(node.factors[0])
    return isinstance(node, Number | Ratio | Quantity)


def _product(product: Product) -> str:
    text, before = "", None
    for factor in product.factors:
        long_number = isinstance(factor, Quantity) or (isinstance(factor, Number) and factor.exponent)
        if isinstance(factor, Sum | Minus) or long_number or (before and _starts_with_digit(factor)):
            shown = _fenced(factor)
        elif isinstance(factor, Quotient) and isinstance(before, Number | Ratio):
            shown = _fenced(factor)  # 2 followed by a fraction would read as a mixed number
        else:
            shown = breakable(factor)
        if before is not None:
            apart = isinstance(factor, Field | Quotient | Integral) or isinstance(before, Field | Call)
            named = isinstance(factor, Name) and isinstance(before, Symbol | Name)
            text += r"\," if apart or named else " " if shown[0].isalpha() and text[-1].isalpha() else ""
            if len(text) + len(shown) > 120:
                text += INNER_BREAK
        text, before = text + shown, factor
    return text


def _power(node: Power) -> str:
    base, exponent = node.base, node.exponent
    if exponent == Fraction(1, 2):
        return rf"\sqrt{{{latex(base)}}}"
    bare = isinstance(base, Symbol | Variable | Group) or (isinstance(base, Name) and "^" not in base.latex)
    return f"{breakable(base) if bare else _fenced(base)}^{{{exponent}}}"


def _quantity(quantity: Quantity) -> str:
    if quantity.unit.parts == (("deg", 1),):
        raised = isinstance(quantity.inner, Number) and quantity.inner.exponent
        return _term(quantity.inner) + (r"\ \mathrm{deg}" if raised else r"{}^{\circ}")
    return rf"{_term(quantity.inner)}\ {unit_latex(quantity.unit)}"
