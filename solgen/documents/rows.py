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


def _joined(equation: Equation, left: str, first_may_break: bool) -> str:
    """All but the left side. A line does not break to leave a short equation, or a lone zero, behind."""
    sides = [left, *map(breakable, equation.sides[1:])]
    may_break = len(sides) > 2 or len(sides[0]) + len(sides[1]) > _LONGEST_LEFT_SIDE
    marks = [
        RELATION_BREAK if may_break and side != "0" and (i > 1 or first_may_break) else ""
        for i, side in enumerate(sides)
    ]
    return " ".join(f"{marks[i]}{relation(equation, i)} {sides[i]}" for i in range(1, len(sides)))


def whole(equation: Equation) -> str:
    left = breakable(equation.left)
    return f"{left} {_joined(equation, left, True)}"


def make_row(equations: Iterable[Equation], tag: str | None, number: int | None, note: str) -> Row:
    """Equations that follow from one another. With a `tag` they stand whole behind it."""
    first, *others = equations
    implied = "".join(rf" {RELATION_BREAK}\;\;\Rightarrow\;\; {whole(other)}" for other in others)
    left = breakable(first.left)
    if tag is not None or isinstance(first.left, Sum) or len(left) > _LONGEST_LEFT_SIDE:
        lead = rf"{tag}\,{{:}}\quad" if tag else ""
        return Row(lead, f"{left} {_joined(first, left, True)}{implied}", number, note)
    return Row(left, "{}" + _joined(first, left, False) + implied, number, note)
