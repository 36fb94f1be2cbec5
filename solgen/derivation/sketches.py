"""What a figure shows, as data. The figures package decides how it looks.

Positions are floats along the beam, taken at typical values where the beam is symbolic. Directions
are those of the horizontal beam, even in the sketch of a vertical member.
"""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from solgen.maths.equation import Equation
from solgen.maths.nodes import Node
from solgen.mechanics.beam import SupportKind
from solgen.mechanics.section import Shape

Role: TypeAlias = Literal["load", "reaction", "internal", "virtual"]
XY: TypeAlias = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Bar:
    """A stretch of the beam's body. `depths` are evenly spaced along it; 1 is the usual thickness."""

    start: float
    end: float
    depths: tuple[float, ...] = (1.0, 1.0)
    label: Node | None = None  # its stiffness


@dataclass(frozen=True, slots=True)
class Prop:
    """A support symbol. `springy` adds a coil under it, and `coiled` a spiral around it."""

    kind: SupportKind
    at: float
    springy: bool = False
    coiled: bool = False
    settles: bool = False
    labels: tuple[Node, ...] = ()


@dataclass(frozen=True, slots=True)
class Arrow:
    at: float
    up: bool
    label: Node
    role: Role = "load"


@dataclass(frozen=True, slots=True)
class Turn:
    at: float
    counterclockwise: bool
    label: Node
    role: Role = "load"


@dataclass(frozen=True, slots=True)
class Spread:
    """A distributed load. `intensities` are evenly spaced and positive up, and may change sign.

    A `ghost` is the dashed outline of a load that a resultant has replaced. An `added` load is one
    that extends or cancels a real one.
    """

    start: float
    end: float
    intensities: tuple[float, ...]
    labels: tuple[tuple[float, Node], ...] = ()  # each near its position
    ghost: bool = False
    added: bool = False
    role: Role = "load"
    to_scale: bool = False  # a piece of a longer load, which is not enlarged however small it is


@dataclass(frozen=True, slots=True)
class Heat:
    start: float
    end: float
    label: Node


@dataclass(frozen=True, slots=True)
class CutFace:
    """Shear and sagging moment on a cut. A face that `looks_right` ends the part to its left."""

    at: float
    looks_right: bool
    shear_up: bool
    shear: Node
    moment: Node


@dataclass(frozen=True, slots=True)
class Measure:
    start: float
    end: float
    label: Node


@dataclass(frozen=True, slots=True)
class Letter:
    at: float
    label: Node


@dataclass(frozen=True, slots=True)
class BeamPanel:
    """A beam or a free body. `measures` are rows of dimension lines, the nearest row first."""

    bars: tuple[Bar, ...]
    props: tuple[Prop, ...] = ()
    hinges: tuple[float, ...] = ()
    letters: tuple[Letter, ...] = ()
    arrows: tuple[Arrow, ...] = ()
    turns: tuple[Turn, ...] = ()
    spreads: tuple[Spread, ...] = ()
    heats: tuple[Heat, ...] = ()
    faces: tuple[CutFace, ...] = ()
    measures: tuple[tuple[Measure, ...], ...] = ()
    axes: tuple[Node, Node] | None = None  # the letters along and across the beam, drawn at x = 0
    bent: tuple[XY, ...] = ()  # the deflected shape, to any scale, drawn dashed over the beam
    title: Node | None = None  # beside the panel: "=", "+", or the name of a case


@dataclass(frozen=True, slots=True)
class Mark:
    """A key value on a plot, or with `centroid` the centroid of an area."""

    at: float
    value: float
    label: Node
    dot: bool = False
    centroid: bool = False


@dataclass(frozen=True, slots=True)
class Line:
    """A straight construction line on a plot: a tangent, or with `measured` a deviation."""

    start: XY
    end: XY
    label: Node | None = None
    measured: bool = False


@dataclass(frozen=True, slots=True)
class PlotPanel:
    """A diagram along the beam. Each trace is a polyline; a jump is two points at one position."""

    title: Node
    traces: tuple[tuple[XY, ...], ...]
    filled: bool = True
    marks: tuple[Mark, ...] = ()
    lines: tuple[Line, ...] = ()
    letters: tuple[Letter, ...] = ()
    measures: tuple[tuple[Measure, ...], ...] = ()
    height: float = 1.0  # as a multiple of the usual one


@dataclass(frozen=True, slots=True, eq=False)
class Sketch:
    """Panels one under another, to one scale from `start` to `end`, with guide lines through them.

    `claims` are not printed: they hold the labels' values for the checker.
    """

    panels: tuple[BeamPanel | PlotPanel, ...]
    start: float
    end: float
    description: str  # in words, for a reader who cannot see it
    vertical: bool = False
    guides: tuple[float, ...] = ()
    claims: tuple[Equation, ...] = ()


@dataclass(frozen=True, slots=True, eq=False)
class SectionSketch:
    """A cross-section: each size of mechanics.section.SIZES with its label, and the neutral axis."""

    shape: Shape
    sizes: tuple[tuple[float, Node], ...]
    centroid: float  # above the bottom
    centroid_label: Node | None
    description: str
