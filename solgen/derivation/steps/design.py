"""Steps about the cross-section, its stresses, and design questions."""

from dataclasses import dataclass
from typing import Literal

from solgen.derivation.sketches import SectionSketch
from solgen.derivation.steps.base import Record, Result, Step
from solgen.derivation.steps.results import Evaluation
from solgen.derivation.steps.statics import Stretch
from solgen.maths.equation import Equation
from solgen.maths.nodes import Node, Side
from solgen.problem.resolved import Target


@dataclass(frozen=True, eq=False)
class TeeParts(Record):
    """The flange and then the web: their areas, the heights of their centroids, and their shares of I."""

    areas: tuple[Equation, ...]
    heights: tuple[Equation, ...]
    centroid: Equation
    shares: tuple[Equation, ...]


@dataclass(frozen=True, eq=False)
class SectionProperties(Step):
    """One section's second moment of area. `stretches` have it, unless the whole beam does.

    Where its sizes vary it is worked out at the point `datum`, and `varying` is I as a function of x.
    """

    shape: str
    stretches: tuple[Stretch, ...]
    sketch: SectionSketch
    unit: Node | None  # of the sizes, where symbols keep them in the working units
    parts: TeeParts | None
    inertia: Equation
    datum: Node | None
    varying: Equation | None


@dataclass(frozen=True, eq=False)
class MomentAt(Record):
    point: Node | None
    side: Side | None
    evaluation: Evaluation


@dataclass(frozen=True, eq=False)
class StressAlongTaper(Step):
    """Mc/I as a function of x in one segment, and where it is stationary there."""

    stretch: Stretch
    stress: Equation
    stationary: Equation | None
    roots: tuple[Equation, ...]


@dataclass(frozen=True, eq=False)
class StressMoments(Step):
    """The moments that the search for the largest one did not print."""

    tapered: bool
    moments: tuple[MomentAt, ...]


@dataclass(frozen=True, eq=False)
class FibreStresses(Step):
    """The flexure formula at one cross-section. `moment` converts M, and `distances` lead to c.

    `reason` says why it is tried: for its section's largest moment, or largest of one sign, or along a taper.
    """

    reason: Literal["largest", "sagging", "hogging", "taper"]
    stretches: tuple[Stretch, ...]
    position: Equation
    moment: Equation
    distances: tuple[Equation, ...]
    inertia: Equation | None  # along a taper
    stresses: tuple[Equation, ...]  # at the top, then at the bottom


@dataclass(frozen=True, eq=False)
class FibreResult(Record):
    fibre: str
    result: Result


@dataclass(frozen=True, eq=False)
class LargestStress(Step):
    """`extremes` are the largest tension and compression, where they differ in size."""

    extremes: tuple[FibreResult, ...]
    largest: FibreResult
    compared: bool  # several cross-sections were tried


@dataclass(frozen=True, eq=False)
class DesignByTrial(Step):
    """The value was found numerically, and `equations` are those of the beam at that value."""

    symbol: Node
    target: Target
    limit: Equation | None
    value: Equation
    stretches: tuple[Stretch, ...]
    equations: tuple[Equation, ...]


@dataclass(frozen=True, eq=False)
class Design(Step):
    """The condition solved for its symbol. With a `check`, that was done numerically.

    It has no `condition` where it ends the working that follows a DesignByTrial.
    """

    symbol: Node
    target: Target
    limit: Equation | None
    condition: Equation | None
    lines: tuple[Equation, ...]
    check: Equation | None
    result: Result
    bound: Literal["least", "greatest"] | None
    cleared: bool = False  # the condition is multiplied by EI


@dataclass(frozen=True, eq=False)
class GoverningLimit(Step):
    """Of `count` limits on one symbol, the one that leaves it least room."""

    target: Target
    value: Equation
    bound: Literal["least", "greatest"]
    count: int
