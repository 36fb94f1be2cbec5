"""Steps of the unit-load method."""

from dataclasses import dataclass
from typing import Literal

from solgen.derivation.sketches import Sketch
from solgen.derivation.steps.base import Cite, Record, Step
from solgen.derivation.steps.displacements import Spot
from solgen.derivation.steps.statics import Balance, Stretch
from solgen.maths.equation import Equation
from solgen.maths.nodes import Node


@dataclass(frozen=True, eq=False)
class WorkEquation(Step):
    """The real system with its moment diagram, and which terms the equation of virtual work needs."""

    sketch: Sketch
    moment: Node  # the letter of the virtual moment
    bending: bool
    heat: bool
    springs: bool
    coils: bool
    settlement: bool


@dataclass(frozen=True, eq=False)
class VirtualBody(Record):
    """The whole beam, or the `part` between hinges."""

    part: Stretch | None
    balances: tuple[Balance, ...]


@dataclass(frozen=True, eq=False)
class VirtualMoment(Record):
    """m along a stretch: from the forces on one side of a cut, and then tidied."""

    stretch: Stretch
    keeps_left: bool
    equation: Equation


@dataclass(frozen=True, eq=False)
class UnitLoad(Step):
    """`idle` parts carry nothing. Outside the stretches of `moments`, m is zero."""

    spot: Spot
    sketch: Sketch
    bodies: tuple[VirtualBody, ...]
    idle: tuple[Stretch, ...]
    letter: Node
    moments: tuple[VirtualMoment, ...]
    everywhere: bool


@dataclass(frozen=True, eq=False)
class OwnCoordinate(Record):
    """Along one stretch, `letter` stands for the `distance` from `origin`. `moment` is M in its powers."""

    stretch: Stretch
    origin: Node
    letter: Node
    distance: Node
    moment: Equation | None


@dataclass(frozen=True, eq=False)
class WorkShare(Record):
    """One term of the work: along a stretch, or at the support at `point`."""

    kind: Literal["bending", "heat", "spring", "coil", "settlement"]
    equation: Equation
    point: Node | None = None
    coordinate: OwnCoordinate | None = None


@dataclass(frozen=True, eq=False)
class WorkSum(Step):
    letter: Node
    sources: tuple[Cite, ...]  # of M
    tapers: tuple[Equation, ...]
    shares: tuple[WorkShare, ...]
    total: Equation
    doubled: bool  # the bending of one half stands for both
