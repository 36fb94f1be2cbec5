"""What the integration methods share: constants, and the two integrations from M to v."""

from solgen.algebra.exact import ONE
from solgen.algebra.function import X
from solgen.algebra.sampling import number_at
from solgen.algebra.units import LENGTH, MOMENT, Dimension
from solgen.derivation.constraints import Constraint, independent, support_constraints
from solgen.derivation.curves import Curves, Piece
from solgen.derivation.equilibrium import state_reactions
from solgen.derivation.series import Term, bracket_term, open_in
from solgen.derivation.solving import Solver
from solgen.derivation.work import Work
from solgen.maths.equation import Equation
from solgen.maths.nodes import FieldName, Name
from solgen.problem.resolved import Question

_STATICAL = ("diagrams", "moment", "shear", "max_moment", "max_shear", "max_stress")
_LETTERS = "ABCDFGHJKNSTUWZ"


class Constants:
    """Names the constants of integration as the notation has them."""

    def __init__(self, work: Work) -> None:
        self.work = work
        self.names: list[Name] = []
        self._in_segment = self._segment = 0

    def next_segment(self) -> None:
        self._segment, self._in_segment = self._segment + 1, 0

    def new(self, dimension: Dimension) -> Name:
        count, style = len(self.names), self.work.notation.constants
        self._in_segment += 1
        if style == "C1":
            latex = f"C_{{{count + 1}}}"
        elif style == "A":
            latex = _LETTERS[count % len(_LETTERS)] + (
                f"_{{{count // len(_LETTERS)}}}" if count >= len(_LETTERS) else ""
            )
        else:
            lap, letter = divmod(self._segment, len(_LETTERS) - 2)
            latex = f"{_LETTERS[2 + letter]}_{{{self._in_segment + 2 * lap}}}"
        self.names.append(self.work.unknown(self.work.script.untaken(latex), dimension))
        return self.names[-1]


def hinge_kinks(work: Work) -> list[Term]:
    """For one equation over the whole beam: EI times the unknown jump in slope at each hinge."""
    script, terms = work.script, []
    for hinge in work.beam.hinges:
        name = work.unknown(script.subscripted("J", script.point(hinge).latex), MOMENT * LENGTH)
        terms.append(bracket_term(ONE, 0, hinge, name))
    return terms


def integrate_twice(
    curves: Curves, piece: Piece, constants: Constants, kinks: list[Term]
) -> tuple[Equation, Equation]:
    """From the piece's curvature to its slope and deflection."""
    work, series = curves.work, piece.series["curvature"]
    inside = None
    if any(term.shape is not None for term in series.terms):
        inside = {
            **work.domain.typical,
            X.name: number_at((piece.start + piece.end) / 2, work.domain.typical),
        }
    stages: tuple[tuple[FieldName, list[Term]], ...] = (("slope", kinks), ("deflection", []))
    for quantity, added in stages:
        constant = Term(ONE, unknown=constants.new(curves.dimension(quantity)))
        series = piece.series[quantity] = series.integrated(inside).plus(*added, constant)
        piece.shown[quantity] = Equation(
            (curves.left(piece, quantity), work.script.series(series)), piece.span
        )
    return piece.shown["slope"], piece.shown["deflection"]


def at_supports(curves: Curves) -> list[Constraint]:
    """The conditions on one set of equations for the whole beam."""
    supports = curves.work.beam.supports
    return [c for s in supports for c in support_constraints(curves, s, "left" if s.at else "right")]


def needed(solver: Solver, constraints: list[Constraint], partial: bool = False) -> list[Constraint]:
    """Leave out the conditions that say nothing new. A full set of the right size has none."""
    work, given = solver.work, [pending.linear for pending in solver.pending]
    unknowns = {
        name for form in (*given, *(c.linear for c in constraints)) for name in open_in(form, work.known)
    }
    if not partial and len(given) + len(constraints) == len(unknowns):
        return constraints
    kept = independent(work, given, sorted(constraints, key=lambda c: not c.condition.is_continuity))
    return [constraint for constraint in constraints if constraint in kept]


def find_constants(solver: Solver, constants: Constants, constraints: list[Constraint]) -> None:
    constraints = needed(solver, constraints)
    solver.announce(constants.names, constraints)
    solver.apply(constraints, announced=True, watched=[])
    solver.finish()


def asks_for_bending(questions: list[Question]) -> bool:
    asked = (question.target.quantity if question.target else question for question in questions)
    return any(question.what not in ("reactions", *_STATICAL) for question in asked)


def conclude(curves: Curves, questions: list[Question], had_unknown_reactions: bool) -> None:
    """Restate what later lines will cite, where reading the constants off would be hard."""
    state_reactions(curves.work)
    quantities: list[FieldName] = []
    if had_unknown_reactions and any(question.what in _STATICAL for question in questions):
        quantities += ["moment"]
    if (curves.work.habits.restate_solution or had_unknown_reactions) and asks_for_bending(questions):
        quantities += ["slope", "deflection"]
    curves.restate(*quantities)
