"""The method of sections: a cut and M(x) for each segment, integrated twice."""

from itertools import pairwise

from solgen.algebra.exact import ZERO, Exact, symbols_in
from solgen.derivation.actions import concentrated, distributed_within, reactions
from solgen.derivation.constraints import (
    Constraint,
    continuity_constraint,
    mirror_constraint,
    support_constraints,
    value_constraint,
)
from solgen.derivation.curves import Curves, Piece
from solgen.derivation.cuts import acting_on, moment_of, part_beside, record_cut
from solgen.derivation.equilibrium import find_reactions, reactions_known
from solgen.derivation.integrating import (
    Constants,
    asks_for_bending,
    conclude,
    find_constants,
    integrate_twice,
    needed,
)
from solgen.derivation.rigidity import (
    heat_between,
    needs_rigidity_early,
    rigidity_of,
    show_heating,
    show_rigidity,
    taper_equation,
)
from solgen.derivation.series import Series, Term
from solgen.derivation.solving import Solver
from solgen.derivation.steps.integration import Integration
from solgen.derivation.steps.statics import Segments
from solgen.derivation.work import Work
from solgen.maths.equation import equate
from solgen.maths.nodes import FieldName, Group, Node, add, divide, multiply
from solgen.mechanics.beam import Distributed
from solgen.problem.resolved import Question


def equations(work: Work, questions: list[Question]) -> Curves:
    beam = work.beam
    last = beam.length / 2 if work.problem.symmetry else beam.length
    places = [place for place in beam.key_points if work.domain.compare(place, last) < 0]
    spans = list(pairwise([*places, last]))
    cuts = _cut_spans(work, spans)
    needs_reactions = any(
        acting_on(work, reactions(work), start, _keeps_left(work, start, end)) for start, end in cuts
    )
    if (
        needs_reactions
        or beam.redundancy
        or any(s.k or s.k_rot for s in beam.supports)
        or any(q.what == "reactions" for q in questions)
    ):
        find_reactions(work)
    open_reactions = bool(work.unused_balances)
    bends = open_reactions or asks_for_bending(questions)
    spans = spans if bends else cuts
    stretches = tuple(work.script.stretch(*span) for span in spans)
    work.record(Segments(stretches, len(cuts), not beam.is_prismatic, work.problem.symmetry, needs_reactions))
    curves = Curves(work, [Piece(*span, rigidity_of(work, beam.stiffness_after(span[0]))) for span in spans])
    if bends and work.habits.domain_by_domain:
        _domain_by_domain(curves, cuts)
    else:
        for cut in cuts:
            _cut(curves, cut, only=len(cuts) == 1)
        if bends:
            _prepare(work)
            constants = Constants(work)
            for piece in curves.pieces:
                _integrate(curves, piece, constants)
            own = [c for piece in curves.pieces for c in _own_conditions(curves, piece)]
            find_constants(Solver(work, work.unused_balances), constants, [*own, *_joint_conditions(curves)])
    if bends:
        conclude(curves, questions, open_reactions)
    if work.problem.symmetry:
        curves.add_pieces([_mirror_image(curves, piece) for piece in reversed(curves.pieces)])
    return curves


def _cut_spans(work: Work, spans: list[tuple[Exact, Exact]]) -> list[tuple[Exact, Exact]]:
    """Neighbouring segments share one cut where no load starts, stops or acts between them."""
    loaded = {action.at for action in concentrated(work)} | {support.at for support in work.beam.supports}
    loaded |= {
        place for load in work.beam.loads if isinstance(load, Distributed) for place in (load.start, load.end)
    }
    return list(pairwise([ZERO, *(start for start, _ in spans[1:] if start in loaded), spans[-1][1]]))


def _keeps_offsets(work: Work) -> bool:
    """Whether (x - a) is better left as it is than multiplied out."""
    return bool(work.beam.redundancy) or len(symbols_in(*work.beam.key_points)) + work.script.decimal > 1


def _keeps_left(work: Work, start: Exact, end: Exact) -> bool:
    """Keep the left part, unless the right one is an overhang or much less loaded."""
    beam = work.beam
    if beam.redundancy:
        return True
    if len(beam.supports) > 1 and work.domain.compare(start, beam.supports[-1].at) >= 0:
        return False
    actions = [*reactions(work), *(action for action in concentrated(work) if action.role == "load")]
    left = len(acting_on(work, actions, start, True)) + len(distributed_within(work, ZERO, end))
    right = len(acting_on(work, actions, start, False)) + len(distributed_within(work, start, beam.length))
    return _keeps_offsets(work) or left < right + 3


def _cut(curves: Curves, span: tuple[Exact, Exact], only: bool) -> None:
    work = curves.work
    part = part_beside(work, *span, _keeps_left(work, *span))
    moment = moment_of(work, part)
    moment = moment.merged() if _keeps_offsets(work) and part.keeps_left else moment.expanded()
    step = record_cut(work, part, moment, only)
    for piece in curves.pieces:
        if work.domain.compare(span[0], piece.start) <= 0 <= work.domain.compare(span[1], piece.end):
            piece.series["moment"], piece.shown["moment"] = moment, step.moment
            if step.shear and not moment.unknowns:
                piece.shown["shear"] = step.shear


def _prepare(work: Work) -> None:
    if needs_rigidity_early(work):
        show_rigidity(work)
        show_heating(work)


def _integrate(curves: Curves, piece: Piece, constants: Constants) -> None:
    work, script, rigidity = curves.work, curves.work.script, piece.rigidity
    curvature = piece.series["moment"]
    cause: Node = script.running("moment")
    if rigidity.taper is not None:
        cause = divide(cause, script.profile(rigidity.taper))
        parts = (
            Series.of(curvature.function_of(name) / rigidity.taper, name)
            for name in (*curvature.unknowns, None)
        )
        curvature = sum(parts, Series())
    if heat := heat_between(work, *piece.span):
        cause = add(cause, multiply(rigidity.node, Group(script.value(heat))))
        curvature = curvature.plus(Term(rigidity.value * heat)).merged()
    piece.series["curvature"] = curvature
    first = piece.shown["curvature"] = equate(
        curves.left(piece, "curvature"), cause, script.series(curvature), span=piece.span
    )
    lines = first, *integrate_twice(curves, piece, constants, [])
    taper = taper_equation(work, work.beam.stiffness_after(piece.start), rigidity)
    work.record(
        Integration(
            "bending",
            curves.stretch_of(piece),
            None,
            lines,
            tuple(constants.names[-2:]),
            tapered=taper,
            heated=bool(heat),
        )
    )
    constants.next_segment()


def _own_conditions(curves: Curves, piece: Piece) -> list[Constraint]:
    """At the piece's two ends. A spring between two pieces is taken with the left one."""
    work, beam, conditions = curves.work, curves.work.beam, []
    if support := beam.support_at(piece.start):
        conditions += support_constraints(curves, support, "right", springs=not piece.start)
    if support := beam.support_at(piece.end):
        conditions += support_constraints(curves, support, "left")
    if work.problem.symmetry and piece is curves.pieces[-1] and piece.end not in beam.hinges:
        conditions.append(value_constraint(curves, "level_middle", "slope", piece.end, "left", {}))
    return conditions


def _joint_conditions(curves: Curves) -> list[Constraint]:
    work, beam, conditions = curves.work, curves.work.beam, []
    for left, right in pairwise(curves.pieces):
        support = beam.support_at(left.end)
        if left.end not in beam.hinges and not (support and support.holds_slope):
            conditions.append(continuity_constraint(curves, "slope", left, right))
        if not (support and support.holds_deflection):
            conditions.append(continuity_constraint(curves, "deflection", left, right))
    if work.problem.symmetry and not reactions_known(work):
        names = {(action.at, action.couple): action.unknown for action in reactions(work)}
        for (at, couple), name in names.items():
            image = names[beam.length - at, couple]
            if name and image and work.domain.compare(at * 2, beam.length) < couple:
                conditions.append(mirror_constraint(work, name, image, -1 if couple else 1, at))
    return conditions


def _domain_by_domain(curves: Curves, cuts: list[tuple[Exact, Exact]]) -> None:
    """Take each segment as far as its own conditions go, and then match the segments."""
    work = curves.work
    constants, solver = Constants(work), Solver(work, work.unused_balances)
    starts = {cut[0]: cut for cut in cuts}
    for piece in curves.pieces:
        if piece.start in starts:
            _cut(curves, starts[piece.start], only=len(cuts) == 1)
        _prepare(work)
        _integrate(curves, piece, constants)
        solver.apply(
            needed(solver, _own_conditions(curves, piece), partial=True),
            announced=False,
            watched=constants.names[-2:],
        )
    if joints := needed(solver, _joint_conditions(curves), partial=True):
        solver.apply(joints, announced=False, watched=[])
    solver.finish()


def _mirror_image(curves: Curves, piece: Piece) -> Piece:
    length = curves.work.beam.length
    image = Piece(length - piece.end, length - piece.start, piece.rigidity, mirrored=True)
    even: tuple[FieldName, ...] = ("moment", "deflection")
    for quantity in even:
        if quantity in piece.series:
            image.series[quantity] = Series.of(curves.function(quantity, piece.start).mirrored(length))
    return image
