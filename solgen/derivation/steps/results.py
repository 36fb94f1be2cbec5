"""Steps that answer the questions."""

from dataclasses import dataclass
from typing import Literal

from solgen.derivation.sketches import Sketch
from solgen.derivation.steps.base import Cite, Record, Result, Step
from solgen.derivation.steps.statics import Stretch
from solgen.maths.equation import Equation
from solgen.maths.nodes import Node, Side
from solgen.problem.resolved import Question


@dataclass(frozen=True, eq=False)
class MethodStart(Step):
    """`only_for` lists the questions that this method does in place of one that does not suit them."""

    method: str
    number: int
    count: int
    only_for: tuple[Question, ...] = ()
    instead_of: str = ""


@dataclass(frozen=True, eq=False)
class ElasticCurve(Step):
    stretches: tuple[Stretch, ...]
    equations: tuple[Equation, ...]
    in_units: bool  # its numbers hold only in the working units


@dataclass(frozen=True, eq=False)
class Evaluation(Record):
    """An equation with a position put in, then divided by EI and converted where that is needed."""

    stretch: Stretch | None
    source: Cite
    lines: tuple[Equation, ...]
    drops_brackets: bool = False  # some are negative here


@dataclass(frozen=True, eq=False)
class PointValue(Step):
    """`side` is set where the quantity jumps. `check` repeats it from the neighbouring segment."""

    quantity: str
    point: Node
    position: Equation
    side: Side | None
    evaluation: Evaluation
    check: Evaluation | None
    result: Result


@dataclass(frozen=True, eq=False)
class KeyValue(Record):
    point: Node
    side: Side | None
    equation: Equation


@dataclass(frozen=True, eq=False)
class Crossing(Record):
    """A segment in which the derivative is zero. Without `changes_sign` its ends have like signs."""

    stretch: Stretch
    changes_sign: bool


@dataclass(frozen=True, eq=False)
class PeakSearch(Step):
    """Where a quantity can be largest, judged by its derivative at the key points."""

    quantity: str
    sources: tuple[Cite, ...]
    gradients: tuple[KeyValue, ...]
    crossings: tuple[Crossing, ...]
    level_points: tuple[Node, ...]  # key points at which the derivative is zero
    level_stretches: tuple[Stretch, ...]  # over which it is zero throughout
    free_ends: tuple[Node, ...]
    ends_supported: bool  # one of `free_ends` moves on a spring, a slide or a settling support
    hinges: tuple[Node, ...]
    half: bool  # the beam is symmetric, so its left half is enough
    by_symmetry: bool  # a SymmetricPeak follows


@dataclass(frozen=True, eq=False)
class SymmetricPeak(Step):
    """The slope at the middle, shown to be zero."""

    point: Node | None
    position: Equation
    check: Evaluation


@dataclass(frozen=True, eq=False)
class FoundRoot(Record):
    equation: Equation
    verdict: Literal["inside", "end", "outside", "off"]  # of the segment; "off" the beam


@dataclass(frozen=True, eq=False)
class Roots(Step):
    """The derivative set to zero in one segment. `complex` roots and `unlisted` ones are not shown."""

    quantity: str
    stretch: Stretch
    source: Cite
    dropped_brackets: bool
    equation: Equation
    reduced: Equation | None
    roots: tuple[FoundRoot, ...]
    numerical: bool
    complex: int
    unlisted: bool


@dataclass(frozen=True, eq=False)
class Candidate(Record):
    reason: Literal["stationary", "end", "hinge", "key"]
    point: Node | None
    side: Side | None
    evaluation: Evaluation


@dataclass(frozen=True, eq=False)
class Peak(Step):
    """The candidates' values, and the largest. `span_ratio` is the length over the deflection."""

    quantity: str
    candidates: tuple[Candidate, ...]
    result: Result
    tied: bool = False
    mirrored: bool = False  # the same size occurs in the other half
    span_ratio: Equation | None = None
    small: bool = True


@dataclass(frozen=True, eq=False)
class NoPeak(Step):
    """The largest value cannot be placed without the ratios of `symbols`."""

    quantity: str
    symbols: tuple[Node, ...]


@dataclass(frozen=True, eq=False)
class KeyValues(Step):
    """V or M worked out at the key points, on either side of each jump."""

    quantity: str
    sources: tuple[Cite, ...]
    values: tuple[KeyValue, ...]
    turning: tuple[Equation, ...] = ()  # V = 0 between key points, and M there


@dataclass(frozen=True, eq=False)
class Diagrams(Step):
    sketch: Sketch
    has_curve: bool
    to_scale: bool  # false where its proportions come from sample values of the symbols


@dataclass(frozen=True, eq=False)
class Agreement(Record):
    """One quantity as each method found it."""

    label: Node
    values: tuple[Equation, ...]


@dataclass(frozen=True, eq=False)
class Comparison(Step):
    methods: tuple[str, ...]
    rows: tuple[Agreement, ...]
