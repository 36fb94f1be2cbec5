"""A line of working."""

from dataclasses import dataclass

from solgen.algebra.exact import Exact
from solgen.maths.nodes import Node


@dataclass(frozen=True, slots=True, eq=False)
class Equation:
    """A chain of equal sides. One that holds the running coordinate is true all over `span`.

    A coordinate that is being solved for is a Name, not a Variable.
    """

    sides: tuple[Node, ...]
    span: tuple[Exact, Exact] | None = None

    @property
    def left(self) -> Node:
        return self.sides[0]

    @property
    def right(self) -> Node:
        return self.sides[-1]


def equate(*sides: Node, span: tuple[Exact, Exact] | None = None) -> Equation:
    """An equation without the sides that only repeat the one before."""
    kept = [side for i, side in enumerate(sides) if not i or side != sides[i - 1]]
    return Equation(tuple(kept if len(kept) > 1 else sides[:2]), span)
