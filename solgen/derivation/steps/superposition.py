"""Steps of superposition, and of compatibility where there are redundants."""

from dataclasses import dataclass
from typing import Literal

from solgen.derivation.sketches import Sketch
from solgen.derivation.steps.base import Cite, Record, Step
from solgen.derivation.steps.displacements import Spot
from solgen.derivation.steps.integration import Condition
from solgen.derivation.steps.statics import Stretch
from solgen.maths.equation import Equation
from solgen.maths.nodes import Node


@dataclass(frozen=True, eq=False)
class Release(Step):
    """The beam that is left on its `kept` supports. A guided support lets all of it move by `slide`."""

    kept: tuple[Node, ...]
    released: tuple[Node, ...]
    slide: Node | None


@dataclass(frozen=True, eq=False)
class StandardCase(Record):
    """One line of the table. `load`, `length`, `reach` and `rest` give the values of its letters.

    `reach` runs from `origin` to `point`, and is left out where that is an end or the middle.
    """

    number: int
    shape: str
    member: Stretch
    structure: Literal["span", "cantilever", "overhang"]
    origin: Node
    point: Node
    direction: int  # up, or counter-clockwise on the page
    load: Equation
    length: Equation
    reach: Equation | None
    rest: Equation | None
    far_end: Node
    halfway: bool
    overhang: Stretch | None  # whose loads this couple is the moment of


@dataclass(frozen=True, eq=False)
class SplitLoad(Record):
    """A distributed load that takes several cases. It may be `extended` to a support, at `height`."""

    stretch: Stretch
    numbers: tuple[int, ...]
    extended: Node | None
    height: Equation | None


@dataclass(frozen=True, eq=False)
class StandardCases(Step):
    """`unbending` are the points at which a load goes straight into a support.

    `relettered` if the problem gives one of the table's letters another value.
    """

    sketches: tuple[Sketch, ...]
    cases: tuple[StandardCase, ...]
    splits: tuple[SplitLoad, ...]
    unbending: tuple[Node, ...]
    relettered: bool


@dataclass(frozen=True, eq=False)
class Distance(Record):
    origin: Node
    equation: Equation


@dataclass(frozen=True, eq=False)
class CaseShare(Record):
    number: int
    equation: Equation


@dataclass(frozen=True, eq=False)
class CaseSum(Step):
    """A slope or a deflection, added up. It is found on the way to `goal`, or else for its own sake.

    `carried` is its share as a rigid body, which moves with the supports or with the span at `pivot`.
    """

    spot: Spot
    goal: Spot
    for_redundants: bool
    distances: tuple[Distance, ...]
    shares: tuple[CaseShare, ...]
    supports: tuple[Equation, ...]
    pivot: Node | None
    turning: Cite | None
    carried: Equation | None
    total: Equation | None


@dataclass(frozen=True, eq=False)
class CaseRecall(Step):
    """A sum that the page has already, perhaps `with_redundants` now put into it."""

    spot: Spot
    goal: Spot
    source: Cite
    with_redundants: bool
    equation: Equation


@dataclass(frozen=True, eq=False)
class CaseCurve(Record):
    """EI times the deflection that one case gives along a stretch, or that an overhang gets by `turning`."""

    number: int | None
    stretch: Stretch
    equation: Equation
    turning: Cite | None = None


@dataclass(frozen=True, eq=False)
class CurveSum(Step):
    """The curves of the cases, and their sum along each stretch."""

    shares: tuple[CaseCurve, ...]
    stretches: tuple[Stretch, ...]
    totals: tuple[Equation, ...]


@dataclass(frozen=True, eq=False)
class Fit(Record):
    """A released support's condition, put into the sum of the cases."""

    condition: Condition
    substituted: Equation
    collected: Equation | None
    solved: Equation | None


@dataclass(frozen=True, eq=False)
class Compatibility(Step):
    """`rigidity` is the value of EI, where it does not cancel."""

    fits: tuple[Fit, ...]
    rigidity: Equation | None
