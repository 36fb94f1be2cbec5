"""Steps of the methods that add up a slope or a deflection at one point."""

from dataclasses import dataclass
from typing import Literal

from solgen.derivation.steps.base import Record, Result, Step
from solgen.maths.equation import Equation
from solgen.maths.nodes import Node, Side


@dataclass(frozen=True, eq=False)
class Spot(Record):
    """What is being found, and where. Only the middle of the beam can be without a `point`."""

    quantity: str
    point: Node | None
    side: Side | None = None
    largest: bool = False


@dataclass(frozen=True, eq=False)
class PeakInSight(Step):
    """Why the largest value is known to be at this spot."""

    spot: Spot
    reason: Literal["tip", "middle", "end"]


@dataclass(frozen=True, eq=False)
class HeldSpot(Step):
    """A support allows no such movement."""

    spot: Spot
    support: str


@dataclass(frozen=True, eq=False)
class DisplacementInUnits(Step):
    """A total in the units of the answer. It is `divided` where the value of EI goes in."""

    equation: Equation
    divided: bool


@dataclass(frozen=True, eq=False)
class SpotAnswers(Step):
    results: tuple[Result, ...]
