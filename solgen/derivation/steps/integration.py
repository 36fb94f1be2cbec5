"""Steps of integrating, and of finding the constants."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from solgen.derivation.steps.base import Cite, Record, Step
from solgen.derivation.steps.statics import Stretch
from solgen.maths.equation import Equation
from solgen.maths.nodes import Node

ConditionKind: TypeAlias = Literal[
    "deflection",
    "slope",
    "settlement",
    "spring",
    "rotational_spring",
    "level_middle",
    "equal_reactions",
    "same_deflection",
    "same_slope",
    "end_shear",
    "end_moment",
    "hinge_moment",
    "equilibrium",
]


@dataclass(frozen=True, eq=False)
class Rigidities(Step):
    """EI in the working units, for each stretch if they differ."""

    equations: tuple[Equation, ...]
    converted: bool


@dataclass(frozen=True, eq=False)
class Heating(Step):
    """The curvature that a temperature difference gives each stretch."""

    stretches: tuple[Stretch, ...]
    equations: tuple[Equation, ...]


@dataclass(frozen=True, eq=False)
class StepInRigidity(Record):
    """The moment just past a step in EI, in powers of the distance from it, and the factor it takes."""

    point: Node
    factor: Equation
    moment: Equation


@dataclass(frozen=True, eq=False)
class SteppedCurvature(Step):
    """Bracket terms that switch on the change of 1/EI at each step."""

    rigidity: Node
    first_factor: Equation | None  # of the first stretch, unless it is 1
    steps: tuple[StepInRigidity, ...]


@dataclass(frozen=True, eq=False)
class Integration(Step):
    """Each of `lines` is the integral of the one before, and the first that of `source`, if given.

    `stage` is "statics" for the way from the load to V and M, and "bending" for that from M to v.
    """

    stage: Literal["statics", "bending"]
    stretch: Stretch | None
    source: Cite | None
    lines: tuple[Equation, ...]
    constants: tuple[Node, ...]
    has_brackets: bool = False
    tapered: Equation | None = None  # EI as a function of x
    heated: bool = False
    kinks: tuple[Node, ...] = ()  # the unknown jump in slope at each hinge
    negated: bool = False  # the shear is minus the integral, under V = -dM/dx


@dataclass(frozen=True, eq=False)
class Condition(Record):
    """Something known at a point. `support` is the kind of support there, or "free"."""

    kind: ConditionKind
    point: Node
    statement: Equation
    support: str = "free"
    stretches: tuple[Stretch, ...] = ()  # whose equations it is put into, where there are several
    sources: tuple[Cite, ...] = ()

    @property
    def is_continuity(self) -> bool:
        return self.kind in ("same_deflection", "same_slope")


@dataclass(frozen=True, eq=False)
class Conditions(Step):
    """The unknowns, counted against the conditions and any equilibrium equations still unused."""

    constants: tuple[Node, ...]
    other_unknowns: tuple[Node, ...]
    boundary: tuple[Condition, ...]
    continuity: tuple[Condition, ...]
    equilibrium: tuple[Cite, ...]


@dataclass(frozen=True, eq=False)
class Application(Record):
    """A condition put into its equation. It is `solved` if one unknown is left, else `collected`."""

    condition: Condition | None
    source: Cite | None  # an earlier relation, where there is no condition
    substituted: Equation | None
    collected: Equation | None
    solved: Equation | None


@dataclass(frozen=True, eq=False)
class Applications(Step):
    """Conditions in the order that a person would use them. `open` are still unknown afterwards."""

    items: tuple[Application, ...]
    open: tuple[Node, ...]
    announced: bool  # a Conditions step has already said each in words
    has_brackets: bool


@dataclass(frozen=True, eq=False)
class Move(Record):
    """One move in solving relations together."""

    kind: Literal["subtract", "express", "close", "back"]
    unknown: Node
    sources: tuple[Cite, ...]
    working: Equation | None
    result: Equation


@dataclass(frozen=True, eq=False)
class Elimination(Step):
    parameter: Node
    moves: tuple[Move, ...]


@dataclass(frozen=True, eq=False)
class System(Step):
    """Relations solved together, with no elimination shown. A small system is `restated`."""

    sources: tuple[Cite, ...]
    restated: tuple[Equation, ...]
    solutions: tuple[Equation, ...]


@dataclass(frozen=True, eq=False)
class SolvedEquations(Step):
    """Equations with the constants put in, or with `mirrored` reflected onto the other half."""

    stretches: tuple[Stretch, ...]
    equations: tuple[Equation, ...]
    mirrored: bool = False


@dataclass(frozen=True, eq=False)
class EndReactions(Step):
    """The reactions at the ends, read from the shear and the moment there."""

    sources: tuple[Cite, ...]
    equations: tuple[Equation, ...]
