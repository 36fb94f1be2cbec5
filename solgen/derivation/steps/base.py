"""What all steps share."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Literal, TypeAlias

from solgen.derivation.sketches import SectionSketch, Sketch
from solgen.maths.equation import Equation
from solgen.maths.nodes import Minus, Node, Quantity, Sum, negated

Sense: TypeAlias = Literal["force", "turn", "moment", "stress", "none"]


@dataclass(frozen=True, eq=False)
class Record:
    """A step, or a part of one. The checker finds every equation in its fields."""


@dataclass(frozen=True, eq=False)
class Step(Record):
    @property
    def kind(self) -> str:
        return _snake_case(type(self).__name__)


@dataclass(frozen=True)
class Cite:
    """A reference to an earlier equation, which therefore gets a number."""

    equation: Equation


@dataclass(frozen=True, eq=False)
class Result(Record):
    """A value to be stated with its direction.

    `sign` is that of the value (None if the symbols decide), and `sense` says what a sign means. A
    positive force is up and a positive turn counter-clockwise, as seen on the page, times `flip`.
    """

    equation: Equation
    sense: Sense = "none"
    sign: int | None = None
    flip: int = 1
    where: Equation | None = None

    @property
    def direction(self) -> int:
        """+1 or -1 where the value can be given as a size and an arrow, else 0."""
        plain = all(_has_one_sign(side, self.sign) for side in self.equation.sides[1:])
        return self.sign * self.flip if self.sign and plain and self.sense in ("force", "turn") else 0

    @property
    def sizes(self) -> Equation:
        """The equation without its minus signs, to go with an arrow."""
        if not self.direction or self.sign == 1:
            return self.equation
        return Equation((self.equation.left, *map(negated, self.equation.sides[1:])))


def _has_one_sign(node: Node, sign: int | None) -> bool:
    if isinstance(node, Quantity):
        return sign == 1 and _has_one_sign(node.inner, sign)
    terms = node.terms if isinstance(node, Sum) else (node,)
    return sign == 1 or all(isinstance(term, Minus) for term in terms)


Content: TypeAlias = Record | Equation | Cite | Sketch | SectionSketch


def contents(record: Record) -> Iterator[Content]:
    """The record, and all the records, equations, citations and sketches in it, in order."""
    yield record
    for value in vars(record).values():
        for item in value if type(value) is tuple else (value,):
            if isinstance(item, Record):
                yield from contents(item)
            elif isinstance(item, Equation | Cite | Sketch | SectionSketch):
                yield item


@cache
def _snake_case(name: str) -> str:
    return re.sub(r"(?<!^)(?=[A-Z])", "_", name).lower()
