"""Macaulay's method: one M(x) in singularity functions, integrated twice."""

from itertools import pairwise

from solgen.algebra.exact import ZERO, Exact
from solgen.derivation.actions import (
    Loading,
    along_beam,
    concentrated,
    distributed_within,
    reactions,
    running_loads,
    running_terms,
)
from solgen.derivation.curves import Curves, Piece
from solgen.derivation.cuts import Part, acting_on, cut_position, moment_balance, shear_acts_up
from solgen.derivation.drawing.free_bodies import cut_body
from solgen.derivation.drawing.loaded_beam import equivalent_loading
from solgen.derivation.equilibrium import find_reactions
from solgen.derivation.integrating import (
    Constants,
    asks_for_bending,
    at_supports,
    conclude,
    find_constants,
    hinge_kinks,
    integrate_twice,
)
from solgen.derivation.methods.load_equation import integrate_load, record_load
from solgen.derivation.rigidity import (
    needs_rigidity_early,
    reference_rigidity,
    rigidity_of,
    show_heating,
    show_rigidity,
)
from solgen.derivation.series import Series, Term, bracket_term
from solgen.derivation.solving import Solver
from solgen.derivation.steps.integration import Integration, StepInRigidity, SteppedCurvature
from solgen.derivation.steps.statics import BracketMoment, EquivalentLoading
from solgen.derivation.work import Work
from solgen.maths.equation import Equation, equate
from solgen.maths.nodes import Minus, add, divide
from solgen.mechanics.beam import Thermal
from solgen.problem.resolved import Question


def equations(work: Work, questions: list[Question]) -> Curves:
    beam, script = work.beam, work.script
    free_start = all(action.at == beam.length for action in reactions(work))
    if (
        not free_start
        or any(s.k or s.k_rot for s in beam.supports)
        or any(q.what == "reactions" for q in questions)
    ):
        find_reactions(work)
    open_reactions = bool(work.unused_balances)
    piece = Piece(ZERO, beam.length, reference_rigidity(work))
    curves = Curves(work, [piece])
    if work.habits.macaulay_from_load:
        integrate_load(curves, record_load(work, whole=True), None)
    else:
        _moment_from_cut(work, piece)
    if not open_reactions and not asks_for_bending(questions):
        return curves
    if needs_rigidity_early(work):
        show_rigidity(work)
        show_heating(work)
    moment, heat = piece.series["moment"], _heat_terms(work, piece.rigidity.value)
    curvature = piece.series["curvature"] = (
        (moment if beam.is_prismatic else _over_steps(work, piece)).plus(*heat).merged()
    )
    cause = [script.running("moment")] if beam.is_prismatic and not heat else []
    first = piece.shown["curvature"] = equate(
        curves.left(piece, "curvature"), *cause, script.series(curvature), span=piece.span
    )
    constants, kinks = Constants(work), hinge_kinks(work)
    lines = first, *integrate_twice(curves, piece, constants, kinks)
    names = tuple(term.unknown for term in kinks if term.unknown)
    work.record(
        Integration(
            "bending",
            None,
            None,
            lines,
            tuple(constants.names),
            curvature.has_brackets,
            heated=bool(heat),
            kinks=names,
        )
    )
    find_constants(Solver(work, work.unused_balances), constants, at_supports(curves))
    conclude(curves, questions, open_reactions)
    return curves


def _moment_from_cut(work: Work, piece: Piece) -> None:
    beam, script = work.beam, work.script
    loads = distributed_within(work, ZERO, beam.length)
    running, described = running_terms(work, loads, beam.length), running_loads(work, loads)
    if any(term.origin == load.end for load in loads for term in running):
        work.record(EquivalentLoading(equivalent_loading(work, running), described))
        described = ()
    start = beam.key_points[-2]
    actions = along_beam(work, acting_on(work, concentrated(work), start, True))
    part = Part(start, beam.length, True, actions, Loading((), (), (), ()), running, [])
    terms = [
        *(action.moment_term() for action in actions),
        *Series(tuple(running)).integrated().integrated().terms,
    ]
    moment = piece.series["moment"] = Series(
        tuple(sorted(terms, key=lambda term: work.domain.approximate(term.origin)))
    ).merged()
    piece.shown["moment"] = Equation((script.running("moment"), script.series(moment)), piece.span)
    work.record(
        BracketMoment(
            cut_body(work, part, cut_position(work, part), shear_acts_up(work, part)),
            script.stretch(start, beam.length),
            script.stretch(*piece.span),
            described,
            any(action.at == beam.length and action.role == "load" for action in concentrated(work)),
            moment.has_brackets,
            moment_balance(work, part),
            piece.shown["moment"],
        )
    )


def _heat_terms(work: Work, rigidity: Exact) -> list[Term]:
    edges = (
        (load, at, sign)
        for load in work.beam.loads
        if isinstance(load, Thermal)
        for at, sign in ((load.start, 1), (load.end, -1))
    )
    return [
        bracket_term(rigidity * load.curvature * sign, 0, at)
        for load, at, sign in edges
        if at != work.beam.length
    ]


def _from_point(work: Work, moment: Series, at: Exact) -> Series:
    """M switched on at a point: the terms already on are written in powers of the distance from it."""
    on = moment.on_after(at, work.domain)
    terms = [
        bracket_term(c, n, at, name)
        for name in (*on.unknowns, None)
        for n, c in enumerate(on.function_of(name).shifted(at).coefficients)
    ]
    return Series(
        (*terms, *(term for term in moment.terms if not term.is_on(at, "right", work.domain)))
    ).merged()


def _over_steps(work: Work, piece: Piece) -> Series:
    """The reference EI times M/EI, as one series."""
    script, moment, reference = work.script, piece.series["moment"], piece.rigidity
    rigidities = [(stretch.start, rigidity_of(work, stretch)) for stretch in work.beam.stiffness]
    total, steps = moment.times(reference.value / rigidities[0][1].value), []
    for (_, before), (at, after) in pairwise(rigidities):
        factor = reference.value / after.value - reference.value / before.value
        if factor:
            beyond = _from_point(work, moment, at)
            change = add(divide(reference.node, after.node), Minus(divide(reference.node, before.node)))
            restated = Equation((script.running("moment"), script.series(beyond)), (at, piece.end))
            steps.append(StepInRigidity(script.point(at), Equation((change, script.value(factor))), restated))
            total += beyond.times(factor)
    first = equate(
        divide(reference.node, rigidities[0][1].node), script.value(reference.value / rigidities[0][1].value)
    )
    work.record(
        SteppedCurvature(
            reference.node, None if reference.value == rigidities[0][1].value else first, tuple(steps)
        )
    )
    return Series(tuple(sorted(total.terms, key=lambda term: work.domain.approximate(term.origin))))
