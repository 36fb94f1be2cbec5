"""Steps of the two methods that work with areas of the M/EI diagram."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from solgen.derivation.sketches import Sketch
from solgen.derivation.steps.base import Record, Result, Step
from solgen.derivation.steps.statics import Balance, Stretch
from solgen.maths.equation import Equation
from solgen.maths.nodes import Node, Side

Cause: TypeAlias = Literal["moment", "shear", "reaction", "load", "spread", "heat"]
Conjugate: TypeAlias = Literal[
    "free", "fixed", "pin", "guided", "roller", "hinge", "propped hinge", "slider", "break"
]
Reference: TypeAlias = Literal["fixed", "guided", "spring", "middle", "chord"]


@dataclass(frozen=True, eq=False)
class AreaDiagram(Step):
    """The M/EI diagram by parts. It has no `sketch` where an earlier method drew it, or it is empty."""

    sketch: Sketch | None
    repeated: bool
    extent: Stretch | None  # where less than the whole beam is needed
    cuts: tuple[Node, ...]
    middle: Node | None  # if it is a cut and has no letter of its own
    stepped: bool
    needs_reactions: bool
    multiplier: Node | None  # the EI that the working is multiplied by
    orders: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class AreaPart(Record):
    """`order` is 0 for a rectangle, 1 for a triangle and more for a spandrel. It starts at `point`."""

    cause: Cause
    order: int
    point: Node
    height: Equation
    area: Equation
    centroid: Equation


@dataclass(frozen=True, eq=False)
class VaryingLoad(Record):
    """A load as its parts need it: its size at `first` and `last` if it is linear, else its `powers`."""

    first: Node
    last: Node
    sizes: tuple[Equation, ...]
    powers: Equation | None


@dataclass(frozen=True, eq=False)
class AreaStrip(Step):
    """The parts of one stretch, drawn from `point`. `carried` are the moment and the shear there."""

    stretch: Stretch
    point: Node
    from_left: bool
    factor: Equation | None  # the multiplier over its own EI, unless that is 1
    carried: tuple[Equation, ...]
    loads: tuple[VaryingLoad, ...]
    parts: tuple[AreaPart, ...]
    brief: bool  # its working is short enough for a table


@dataclass(frozen=True, eq=False)
class SupportMovements(Step):
    """The deflection or slope of each support that settles or gives way."""

    settled: tuple[Node, ...]
    sprung: tuple[Node, ...]
    lines: tuple[Equation, ...]


@dataclass(frozen=True, eq=False)
class ReferenceTangent(Step):
    """The tangent at `point`. The support at `anchor` fixes its slope (for a "chord") or its height."""

    reference: Reference
    point: Node
    position: Equation | None  # of a middle that has no letter
    anchor: Node | None
    moved: bool  # a support settles or gives way
    sketch: Sketch
    lines: tuple[Equation, ...]


@dataclass(frozen=True, eq=False)
class ConjugateSupport(Record):
    """`real` is what the real beam has at a point, in a word: "free", "hinge", "pin" and so on."""

    point: Node
    real: str
    conjugate: Conjugate
    moved: bool


@dataclass(frozen=True, eq=False)
class ConjugateBeam(Step):
    sketch: Sketch
    supports: tuple[ConjugateSupport, ...]
    shear: Node  # what equals the slope
    moment: Node
    joints: tuple[Node, ...]  # at which it is taken apart


@dataclass(frozen=True, eq=False)
class ConjugateEquilibrium(Step):
    """One free body: the whole conjugate beam, or the `part` between its joints."""

    sketch: Sketch
    part: Stretch | None
    balances: tuple[Balance, ...]


@dataclass(frozen=True, eq=False)
class AreaReading(Record):
    """The working for one slope or deflection. It is `known` where the page has it already.

    `source` is the point of the reference tangent, or the end of the conjugate part that is kept.
    """

    quantity: str
    point: Node
    side: Side | None  # where the quantity jumps
    known: bool
    source: Node
    backwards: bool  # `source` lies to the right
    lines: tuple[Equation, ...]
    sketch: Sketch | None = None
    on_axis: bool = False  # the reference tangent has not moved
    held: bool = False  # at zero, by a support


@dataclass(frozen=True, eq=False)
class AreaValue(Step):
    conjugate: bool
    reading: AreaReading
    conversion: Equation | None
    result: Result


@dataclass(frozen=True, eq=False)
class AreaSearch(Step):
    """Where a slope or a deflection can be largest. `slopes` are those at the cuts."""

    conjugate: bool
    quantity: str
    free_ends: tuple[Node, ...]
    hinges: tuple[Node, ...]
    half: bool
    one_sign: bool  # of the curvature
    slopes: tuple[AreaReading, ...]
    stationary: tuple[Node, ...]  # the stretches, or points, that hold a place where the derivative is zero
    hidden: tuple[Node, ...]  # those stretches whose ends have slopes of one sign


@dataclass(frozen=True, eq=False)
class AreaCandidate(Step):
    """A cut of the diagram at which a quantity may be largest."""

    conjugate: bool
    reading: AreaReading


@dataclass(frozen=True, eq=False)
class InnerCandidate(Step):
    """A place within a stretch, reached from its end `point` through parts that are cut short.

    Without an `equation` for it, the place is a key point at which the curvature jumps.
    """

    conjugate: bool
    quantity: str
    stretch: Stretch
    point: Node
    backwards: bool
    starts: tuple[Equation, ...]
    equation: Equation | None
    expanded: Equation | None
    position: Equation
    numerical: bool
    orders: tuple[int, ...]
    areas: tuple[Equation, ...]
    arms: tuple[Equation, ...]  # from the place back to the centroid of each area
    lines: tuple[Equation, ...]


@dataclass(frozen=True, eq=False)
class AreaWinner(Step):
    quantity: str
    rivals: int
    conversion: Equation | None
