"""The load equation: EI v'''' = q(x) in singularity functions, integrated four times."""

from solgen.algebra.exact import ONE, ZERO, Exact
from solgen.derivation.actions import (
    concentrated,
    distributed_within,
    point_loads,
    reactions,
    running_loads,
    running_terms,
)
from solgen.derivation.constraints import Constraint, independent, value_constraint
from solgen.derivation.curves import Curves, Piece
from solgen.derivation.drawing.loaded_beam import equivalent_loading
from solgen.derivation.equilibrium import count_restraints, find_reactions, reactions_known, state_reactions
from solgen.derivation.integrating import (
    Constants,
    asks_for_bending,
    at_supports,
    conclude,
    find_constants,
    hinge_kinks,
    integrate_twice,
)
from solgen.derivation.rigidity import needs_rigidity_early, reference_rigidity, show_rigidity
from solgen.derivation.series import Linear, Series, Term, bracket_term, combined, open_in
from solgen.derivation.solving import Solver
from solgen.derivation.steps.base import Cite
from solgen.derivation.steps.integration import EndReactions, Integration
from solgen.derivation.steps.statics import LoadFunction
from solgen.derivation.work import Work
from solgen.maths.equation import Equation, equate
from solgen.maths.latex import latex
from solgen.maths.nodes import Field, FieldName, Group, Node, Side, add
from solgen.problem.resolved import Question


def equations(work: Work, questions: list[Question]) -> Curves:
    beam = work.beam
    if beam.redundancy and not reactions_known(work):
        count_restraints(work)
    elif any(s.k or s.k_rot or s.at not in (ZERO, beam.length) for s in beam.supports):
        find_reactions(work)
    piece = Piece(ZERO, beam.length, reference_rigidity(work))
    curves, constants, solver = Curves(work, [piece]), Constants(work), Solver(work, [])
    integrate_load(curves, record_load(work, whole=False), constants)
    statical = _statical_conditions(curves)
    early = independent(work, [], statical)
    settled = len(early) == len(
        {name for c in statical for name in open_in(c.linear, work.known)}
        | set(piece.series["moment"].unknowns)
    )
    if settled:
        find_constants(solver, constants, early)
        curves.restate("shear", "moment")
    if not settled or asks_for_bending(questions):
        if needs_rigidity_early(work):
            show_rigidity(work)
        piece.series["curvature"], piece.shown["curvature"] = piece.series["moment"], piece.shown["moment"]
        kinks = hinge_kinks(work)
        lines = integrate_twice(curves, piece, constants, kinks)
        names = tuple(term.unknown for term in kinks if term.unknown)
        source = Cite(piece.shown["moment"])
        work.record(
            Integration(
                "bending",
                None,
                source,
                lines,
                tuple(constants.names[2:]),
                piece.series["moment"].has_brackets,
                kinks=names,
            )
        )
        find_constants(solver, constants, [*([] if settled else statical), *at_supports(curves)])
    if any(question.what == "reactions" for question in questions) or beam.redundancy:
        _read_end_reactions(curves)
    state_reactions(work)
    if curves.bends:
        conclude(curves, questions, not settled)
    return curves


def _times_rigidity(work: Work, order: int, quantity: FieldName) -> Node:
    """Such as EI v''', which is the quantity under another name."""
    return Field(rf"{latex(reference_rigidity(work).node)}\,{work.script.derivative(order)}", quantity)


def record_load(work: Work, whole: bool) -> tuple[Series, Equation]:
    """Write q(x). What acts at the far end is never in it, nor what acts at the start unless `whole`."""
    beam, script = work.beam, work.script
    loads = distributed_within(work, ZERO, beam.length)
    running = running_terms(work, loads, beam.length)
    inside = [a for a in concentrated(work) if a.at != beam.length and (whole or a.at)]
    terms = [bracket_term(-a.size if a.couple else a.size, -1 - a.couple, a.at, a.unknown) for a in inside]
    load = Series(tuple(sorted([*terms, *running], key=lambda term: work.domain.approximate(term.origin))))
    left = [] if whole else [_times_rigidity(work, 4, "load")]
    equation = Equation((*left, script.running("load"), script.series(load)), (ZERO, beam.length))
    actions = [
        a for a in (*(r.with_values(work.known) for r in reactions(work)), *point_loads(work)) if a.size
    ]
    work.record(
        LoadFunction(
            equivalent_loading(work, running, actions),
            running_loads(work, loads),
            any(not action.couple for action in inside),
            any(action.couple for action in inside),
            tuple(a.unknown for a in reactions(work) if a.unknown and a.at not in (ZERO, beam.length)),
            whole,
            equation,
        )
    )
    return load, equation


def integrate_load(curves: Curves, load: tuple[Series, Equation], constants: Constants | None) -> None:
    """From q to V and M. There are no `constants` where q holds the reactions at the start."""
    work, script, piece = curves.work, curves.work.script, curves.pieces[0]
    series, source = load
    stages: tuple[tuple[FieldName, int], ...] = (("shear", 3), ("moment", 2))
    for quantity, order in stages:
        series = series.integrated().times(script.shear_sign)
        if constants:
            series = series.plus(Term(ONE, unknown=constants.new(curves.dimension(quantity))))
        named = constants and script.sign_of(quantity) > 0
        left = [_times_rigidity(work, order, quantity)] if named else []
        piece.series[quantity] = series
        piece.shown[quantity] = Equation((*left, script.running(quantity), script.series(series)), piece.span)
    lines, names = (piece.shown["shear"], piece.shown["moment"]), tuple(constants.names) if constants else ()
    work.record(
        Integration(
            "statics", None, Cite(source), lines, names, series.has_brackets, negated=script.shear_sign < 0
        )
    )


def _ends(work: Work) -> list[tuple[Exact, Side, FieldName, Exact | int]]:
    """Just inside each end, V and M are a factor times the force and the couple that act there."""
    length, sign = work.beam.length, work.script.shear_sign
    return [
        (ZERO, "right", "moment", -1),
        (ZERO, "right", "shear", sign),
        (length, "left", "moment", 1),
        (length, "left", "shear", -sign),
    ]


def _statical_conditions(curves: Curves) -> list[Constraint]:
    work, conditions = curves.work, []
    for at, side, quantity, factor in _ends(work):
        support, couple = work.beam.support_at(at), quantity == "moment"
        if not (support and (support.holds_slope if couple else support.holds_deflection)):
            acting = [a for a in concentrated(work) if a.at == at and a.couple == couple]
            target: Linear = combined(*((factor, {a.unknown: a.size}) for a in acting))
            conditions.append(
                value_constraint(curves, "end_moment" if couple else "end_shear", quantity, at, side, target)
            )
    conditions += [
        value_constraint(curves, "hinge_moment", "moment", hinge, "left", {}) for hinge in work.beam.hinges
    ]
    return conditions


def _read_end_reactions(curves: Curves) -> None:
    work, script, piece = curves.work, curves.work.script, curves.pieces[0]
    lines, sources = [], []
    for reaction in reactions(work):
        name = reaction.unknown
        if name is None or name in work.known:
            continue
        quantity: FieldName = "moment" if reaction.couple else "shear"
        side, factor = next((s, f) for at, s, q, f in _ends(work) if at == reaction.at and q == quantity)
        applied = sum(
            (a.size for a in point_loads(work) if (a.at, a.couple) == (reaction.at, reaction.couple)), ZERO
        )
        rest = [script.value(-applied * reaction.size)] if applied else []
        work.known[name] = (curves.value(quantity, reaction.at, side) * factor - applied) * reaction.size
        inside = script.series_at(piece.series[quantity], reaction.at, side, work.known)
        sign = factor * reaction.size
        forms = script.at(quantity, reaction.at, side), inside if sign == 1 else Group(inside, square=True)
        lines.append(
            equate(name, *(add(script.term(sign, form), *rest) for form in forms), work.value_of(name).right)
        )
        sources.append(Cite(piece.shown[quantity]))
    if lines:
        work.record(EndReactions(tuple(dict.fromkeys(sources)), tuple(lines)))
