"""One problem, ready to solve: every random choice made and every value worked out."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, TypeAlias

from solgen.algebra.exact import Exact
from solgen.algebra.function import Function
from solgen.algebra.units import Dimension, Unit, Units
from solgen.choices import Method
from solgen.errors import Mistake, Place
from solgen.mechanics.beam import Beam

Asked: TypeAlias = Literal[
    "reactions",
    "diagrams",
    "elastic_curve",
    "max_deflection",
    "max_slope",
    "max_moment",
    "max_shear",
    "max_stress",
    "deflection",
    "slope",
    "moment",
    "shear",
    "solve_for",
]


@dataclass(frozen=True)
class Notation:
    axis: str = "x"
    deflection: str = "v"
    slope: str = "theta"
    constants: Literal["C1", "A", "C1-D1"] = "C1"
    brackets: Literal["angle", "square"] = "angle"
    shear_sign: Literal["dM/dx", "-dM/dx"] = "dM/dx"


@dataclass(frozen=True)
class Target:
    """The condition of a design question: `quantity`, or its size, equals `limit`."""

    quantity: "Question"
    absolute: bool
    limit: Exact  # in working units; may hold the symbol that is solved for
    limit_text: str  # as typed, such as "L/360"
    span_ratio: Fraction | None = None  # 360, where the limit was typed as a length over a number


@dataclass(frozen=True)
class Question:
    """One entry of `find`. `solve_for` has `name`, `dimension` and `target`; a point value has `at`."""

    what: Asked
    at: Exact | None = None
    name: str = ""
    dimension: Dimension | None = None
    target: Target | None = None
    by_default: bool = field(default=False, compare=False)  # the problem has no `find`
    place: Place = field(default=Place(), compare=False)


@dataclass(frozen=True)
class Requirement:
    """One entry of `require`.

    `holds` takes the signed value of each of `needs`, in working units and with the signs of the JSON.
    """

    text: str
    needs: tuple[Question, ...]
    holds: Callable[[Mapping[Question, Exact]], bool]
    place: Place = field(default_factory=Place)


@dataclass(frozen=True)
class Stated:
    """A value as the instructor typed it: `value` is a number of `unit`."""

    name: str
    value: Function
    unit: Unit


@dataclass(frozen=True)
class Problem:
    """A problem. Everything but `given` and `stated` is in `units`, the working units."""

    id: str
    beam: Beam
    units: Units
    questions: tuple[Question, ...]
    methods: tuple[Method, ...] = ("auto",)
    symmetry: bool = False
    notation: Mapping[str, str] = field(default_factory=dict)  # the fields of Notation that were set
    statement: str | None = None
    marks: Fraction | None = None
    digits: int = 4
    given: tuple[Stated, ...] = ()
    # For each stretch of beam.stiffness: E, I, EI and the section's sizes, those that were typed.
    stated: tuple[Mapping[str, Stated], ...] = ()
    assumptions: tuple[tuple[Exact, Exact], ...] = ()  # `assume`, each as (larger, smaller)
    requirements: tuple[Requirement, ...] = ()
    canvas_answer: str | None = None  # the key of the one answer that a Canvas question asks for
    warnings: tuple[Mistake, ...] = ()
    place: Place = field(default_factory=Place)
    places: Mapping[str, Place] = field(default_factory=dict)  # of the problem's keys, by name

    def place_of(self, key: str) -> Place:
        return self.places.get(key, self.place)
