"""Superposition: standard cases added up, and redundants found from the supports that were released."""

from dataclasses import replace

from solgen.algebra.exact import ZERO
from solgen.algebra.units import LENGTH, RIGIDITY
from solgen.derivation.actions import Action, reactions
from solgen.derivation.displacements import Place, answer_sought, sort_questions
from solgen.derivation.equilibrium import count_restraints, find_reactions, state_reactions
from solgen.derivation.integrating import asks_for_bending
from solgen.derivation.methods import sections
from solgen.derivation.methods.case_curves import add_curves, curves_add_up
from solgen.derivation.methods.case_list import Lettering, list_cases
from solgen.derivation.methods.case_sums import CaseSums, support_movement
from solgen.derivation.methods.standard_cases import Primary, cases_of, primary_of
from solgen.derivation.questions.design import answer_designs, measured_by
from solgen.derivation.questions.dispatch import answer_all
from solgen.derivation.rigidity import needs_rigidity_early, reference_rigidity, show_rigidity
from solgen.derivation.script import DIMENSIONS
from solgen.derivation.series import combined, open_in, reduced, solved
from solgen.derivation.solving import Solver
from solgen.derivation.steps.base import Cite
from solgen.derivation.steps.integration import Condition, ConditionKind, System
from solgen.derivation.steps.superposition import Compatibility, Fit, Release
from solgen.derivation.work import Pending, Work
from solgen.maths.equation import Equation
from solgen.maths.nodes import Name
from solgen.problem.resolved import Question

MOST_REDUNDANTS = 3


def run(work: Work, questions: list[Question]) -> list[Question]:
    sought, left = sort_questions(work, questions)
    wants_reactions = any(question.what == "reactions" for question in questions)
    bends = any(not place.is_held(work) for one in sought for place in one.places(work))
    primary = primary_of(work)
    cases, (_, unplaced) = cases_of(work, primary), sort_questions(work, list(map(measured_by, left)))
    whole = asks_for_bending(unplaced) and curves_add_up(work, primary, cases)
    bends |= whole
    cut = whole and not all(asks_for_bending([question]) for question in left)
    releases = bool(primary.released) and (bends or bool(work.beam.redundancy))
    if work.beam.redundancy:
        _forget_reactions(work, primary)
        count_restraints(work)
    if _needs_statics(primary) or (wants_reactions and not work.beam.redundancy):
        find_reactions(work)
    lettering, slide = Lettering(work, primary), _slide(work, primary)
    sums = CaseSums(lettering, cases, slide)
    cuts = sections.equations(work, []) if cut and not releases else None
    if releases:
        kept = tuple(work.script.point(support.at) for support in primary.kept)
        work.record(Release(kept, tuple(a.unknown for a in primary.released if a.unknown), slide))
    if bends or releases:
        list_cases(lettering, cases)
    if releases:
        _restore_supports(sums)
        if wants_reactions:
            find_reactions(work)
            state_reactions(work)
        cuts = sections.equations(work, []) if cut else None
    if bends:
        show_rigidity(work)
    answer_sought(work, sought, sums.movement)
    left = answer_designs(work, left)
    if whole:
        answer_all(add_curves(sums, cuts), left)
    lettering.settle()
    return [] if whole else left


def _needs_statics(primary: Primary) -> bool:
    """Whether the reactions of the kept supports enter the movement, or are too few to balance the loads."""
    return any(s.k or not s.has_force or (s.k_rot and not primary.span) for s in primary.kept)


def _forget_reactions(work: Work, primary: Primary) -> None:
    """What an earlier method found from the deflected shape, this one finds again for itself."""
    statics = _needs_statics(primary)
    for action in reactions(work) if statics else primary.released:
        assert action.unknown is not None
        work.known.pop(action.unknown, None)
    if statics:
        work.shown.discard("statics")


def _slide(work: Work, primary: Primary) -> Name | None:
    support = primary.kept[0]
    return (
        None if support.has_force else work.unknown(Place("deflection", support.at).label(work).latex, LENGTH)
    )


def _restore_supports(sums: CaseSums) -> None:
    """One equation for each released reaction, solved with any that statics has left over."""
    work, rigidity = sums.work, reference_rigidity(sums.work)
    cancels = not needs_rigidity_early(work) and not sums.slide
    if not cancels:
        show_rigidity(work)
    sums.for_redundants = True
    fits = [_fit(sums, action) for action in sums.primary.released]
    sums.for_redundants = False
    relations = [Pending(reduced(one.linear, work.known), one.equation) for one in work.unused_balances]
    relations += [relation for _, relation in fits]
    work.unused_balances.clear()
    names = list(dict.fromkeys(name for relation in relations for name in open_in(relation.linear, {})))
    work.known |= solved(relation.linear for relation in relations)
    solutions = tuple(map(work.value_of, names))
    records = [fit for fit, _ in fits]
    if len(relations) == 1:
        plain = relations[0].equation.left == solutions[0].left
        records = [
            replace(records[0], collected=None if plain else records[0].collected, solved=solutions[0])
        ]
    value = Equation((rigidity.node, work.script.quantity(rigidity.value, RIGIDITY)))
    work.record(Compatibility(tuple(records), value if rigidity.named and not cancels else None))
    if len(relations) > 1:
        work.record(System(tuple(Cite(relation.equation) for relation in relations), (), solutions))


def _fit(sums: CaseSums, released: Action) -> tuple[Fit, Pending]:
    work, place = sums.work, Place("slope" if released.couple else "deflection", released.at)
    script, support = work.script, work.beam.support_at(released.at)
    assert support is not None
    total, source = sums.total_at(place)
    allowed = support_movement(work, support, released.couple)
    kind: ConditionKind
    if allowed.working:
        kind, stated = "rotational_spring" if released.couple else "spring", allowed.working[0]
    else:
        kind = "slope" if released.couple else "settlement" if support.settlement else "deflection"
        stated = script.quantity(allowed.value.rest.get(None, ZERO), DIMENSIONS[place.quantity])
    statement = Equation((place.label(work), stated))
    condition = Condition(kind, script.point(place.at), statement, support.kind, sources=(Cite(source),))
    rigidity = reference_rigidity(work).value
    linear = combined((rigidity, total.whole(work)), (-rigidity, allowed.value.rest))
    gathered = Solver(work, []).collected(linear)
    return Fit(condition, Equation((total.written(work), stated)), gathered, None), Pending(linear, gathered)
