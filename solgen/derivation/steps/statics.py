"""Steps that need only equilibrium: reactions, cuts and the bending moment."""

from dataclasses import dataclass
from typing import Literal

from solgen.derivation.sketches import Sketch
from solgen.derivation.steps.base import Cite, Record, Result, Step
from solgen.maths.equation import Equation
from solgen.maths.nodes import Node
from solgen.mechanics.beam import SupportKind


@dataclass(frozen=True, eq=False)
class Stretch(Record):
    """A part of the beam, named by the points at its ends."""

    name: Node
    first: Node
    last: Node
    start: Node
    end: Node


@dataclass(frozen=True, eq=False)
class Restraint(Record):
    kind: SupportKind
    point: Node
    force: Node | None
    moment: Node | None


@dataclass(frozen=True, eq=False)
class Restraints(Step):
    """The reactions, counted against the equations of statics. `degree` are left over."""

    supports: tuple[Restraint, ...]
    reactions: tuple[Node, ...]
    hinges: tuple[Node, ...]
    loaded_hinges: tuple[Node, ...]  # with a force or a support on them, counted on the left part
    degree: int


@dataclass(frozen=True, eq=False)
class Resultant(Record):
    """A distributed load, or with `split` one piece of a trapezoid, replaced by its area."""

    shape: Literal["uniform", "triangle"]
    stretch: Stretch
    area: Equation
    heavy_end: Node | None = None
    split: bool = False


@dataclass(frozen=True, eq=False)
class Balance(Record):
    """Moments about a point, or forces where `about` is None. No `result` while two unknowns remain."""

    about: Node | None
    equation: Equation
    result: Result | None


@dataclass(frozen=True, eq=False)
class Equilibrium(Step):
    """One free body: the whole beam, or the `part` between hinges."""

    sketch: Sketch
    part: Stretch | None
    resultants: tuple[Resultant, ...]
    integrated: bool  # some load enters as an integral
    balances: tuple[Balance, ...]


@dataclass(frozen=True, eq=False)
class Reactions(Step):
    results: tuple[Result, ...]


@dataclass(frozen=True, eq=False)
class Segments(Step):
    """How the beam divides for the method of sections, and why."""

    stretches: tuple[Stretch, ...]
    cuts: int
    stepped: bool
    half: bool  # only the left half of a symmetric beam
    needs_reactions: bool


@dataclass(frozen=True, eq=False)
class Cut(Step):
    """The free body on one side of a cut in `stretch`, and the moment that holds it."""

    sketch: Sketch
    stretch: Stretch
    only: bool
    keeps_left: bool
    resultants: tuple[Resultant, ...]  # of loads that lie wholly on the part
    partial: Literal["", "uniform", "ramp", "both", "curved"]  # the load that the cut passes through
    integrated: bool
    force_balance: Equation | None
    shear: Equation | None
    moment_balance: Equation
    moment: Equation


@dataclass(frozen=True, eq=False)
class RunningLoad(Record):
    """A load as bracket terms must have it. A `gradient` is how fast a linear load changes."""

    stretch: Stretch
    shape: Literal["uniform", "ramp", "trapezoid", "curved"]
    gradient: Equation | None
    falling: bool
    stops_early: bool


@dataclass(frozen=True, eq=False)
class EquivalentLoading(Step):
    """Loads that stop early, run on to the end of the beam and cancelled there."""

    sketch: Sketch
    loads: tuple[RunningLoad, ...]


@dataclass(frozen=True, eq=False)
class BracketMoment(Step):
    """One cut in the last segment, and one moment equation for the whole beam."""

    sketch: Sketch
    stretch: Stretch
    beam: Stretch
    loads: tuple[RunningLoad, ...]
    loaded_end: bool  # something acts at the far end, beyond every cut
    has_brackets: bool
    moment_balance: Equation
    moment: Equation


@dataclass(frozen=True, eq=False)
class LoadFunction(Step):
    """The loading as one function. With `whole`, the forces at the start are terms of it too."""

    sketch: Sketch
    loads: tuple[RunningLoad, ...]
    has_forces: bool
    has_couples: bool
    inner_reactions: tuple[Node, ...]
    whole: bool
    load: Equation


@dataclass(frozen=True, eq=False)
class Derivative(Step):
    """A function that follows from an earlier one by differentiation, such as V from M."""

    quantity: str
    stretches: tuple[Stretch, ...]
    sources: tuple[Cite, ...]
    equations: tuple[Equation, ...]
