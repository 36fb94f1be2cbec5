"""The answers that a derivation reaches."""

from dataclasses import dataclass

from solgen.algebra.exact import Exact
from solgen.algebra.function import Function
from solgen.algebra.units import NO_UNIT, PURE, Dimension, Unit
from solgen.maths.nodes import Node, Side


@dataclass(frozen=True, slots=True)
class CurvePiece:
    start: Exact
    end: Exact
    deflection: Function


@dataclass(frozen=True, slots=True)
class Answer:
    """One answer, in working units and with the signs of the JSON, whatever the notation.

    `key` names it in CSV files and never follows the notation: R_A, M_A (reactions), v_C, theta_B,
    moment_C, shear_C_left, v_max, theta_max, M_max, V_max, sigma_max, or the symbol solved for.
    """

    what: str  # as in the JSON
    key: str
    label: Node  # as on the page
    words: str  # "the deflection at C"
    value: Exact | None = None  # None for the elastic curve
    dimension: Dimension = PURE
    unit: Unit = NO_UNIT  # the one that a student is asked for
    at: Exact | None = None
    side: Side | None = None
    inexact: bool = False  # `value` holds 30 digits of a number that has no short closed form
    inexact_at: bool = False
    page_sign: int = 1  # -1 for a shear where the notation has V = -dM/dx
    pieces: tuple[CurvePiece, ...] = ()
    name: str = ""  # the symbol solved for
    fibre: str = ""  # "top" or "bottom", for a stress
