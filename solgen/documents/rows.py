"""Lines of displayed maths, cut into the columns that they are aligned by."""

from collections.abc import Iterable
from dataclasses import dataclass

from solgen.maths.equation import Equation
from solgen.maths.latex import breakable, relation
from solgen.maths.nodes import Sum

RELATION_BREAK = "\x03"  # beside maths.latex.BREAK and INNER_BREAK
_LONGEST_LEFT_SIDE = 60


@dataclass(frozen=True)
class Row:
    """`left` is set flush right against `rest`. Both are LaTeX; `note` is already in the page's format."""

    left: str
    rest: str
    number: int | None = None
    note: str = ""


def after_left(equation: Equation) -> str:
    sides = enumerate(equation.sides[1:], 1)
    return " ".join(
        f"{RELATION_BREAK * (i > 1 and side_is_long(equation, i))}{relation(equation, i)} {breakable(side)}"
        for i, side in sides
    )


def side_is_long(equation: Equation, index: int) -> bool:
    return index < len(equation.sides) - 1 or len(breakable(equation.sides[index])) > 1


def whole(equation: Equation) -> str:
    alone = RELATION_BREAK if side_is_long(equation, 1) else ""
    return f"{breakable(equation.left)} {alone}{after_left(equation)}"


def make_row(equations: Iterable[Equation], tag: str | None, number: int | None, note: str) -> Row:
    """Equations that follow from one another. With a `tag` they stand whole behind it."""
    first, *others = equations
    implied = "".join(rf" {RELATION_BREAK}\;\;\Rightarrow\;\; {whole(other)}" for other in others)
    left = breakable(first.left)
    if tag is not None or isinstance(first.left, Sum) or len(left) > _LONGEST_LEFT_SIDE:
        return Row(rf"{tag}\,{{:}}\quad" if tag else "", whole(first) + implied, number, note)
    return Row(left, "{}" + after_left(first) + implied, number, note)
