"""The answers that a derivation reaches."""

from dataclasses import dataclass

from solgen.algebra.exact import Exact
from solgen.algebra.function import Function
from solgen.algebra.units import NO_UNIT, PURE, Dimension, Unit
from solgen.maths.nodes import Node, Side
from solgen.problem.resolved import Problem, Question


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

    def is_to(self, question: Question) -> bool:
        if question.what == "reactions":
            return self.what.startswith("reaction")
        return self.what == question.what and question.at in (None, self.at) and question.name == self.name


def design_questions(problem: Problem) -> dict[str, Question]:
    """Each `solve_for` by its key: the symbol, numbered from 2 where it is solved for again."""
    keyed: dict[str, Question] = {}
    for question in dict.fromkeys(q for q in problem.questions if q.what == "solve_for"):
        count = 1 + sum(other.name == question.name for other in keyed.values())
        keyed[question.name if count == 1 else f"{question.name}_{count}"] = question
    return keyed
