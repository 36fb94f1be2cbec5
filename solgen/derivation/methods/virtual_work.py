"""Virtual work: a unit load where the movement is wanted, and the integral of mM/EI."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import Literal

from solgen.algebra.exact import ZERO, Exact
from solgen.algebra.function import Function
from solgen.derivation.actions import reaction_name
from solgen.derivation.curves import Curves
from solgen.derivation.displacements import Place, Total, answer_sought, chain, sort_questions
from solgen.derivation.drawing.virtual_systems import real_system
from solgen.derivation.equilibrium import find_reactions
from solgen.derivation.integrating import asks_for_bending
from solgen.derivation.methods import sections
from solgen.derivation.methods.unit_load import VirtualSystem, apply_unit_load, moment_letter
from solgen.derivation.methods.work_integrals import Coordinate, shortest_coordinate
from solgen.derivation.questions.design import answer_designs
from solgen.derivation.questions.dispatch import answer_all
from solgen.derivation.rigidity import (
    heat_between,
    reference_rigidity,
    rigidity_of,
    show_heating,
    show_rigidity,
    taper_equation,
)
from solgen.derivation.script import DIMENSIONS
from solgen.derivation.steps.base import Cite
from solgen.derivation.steps.virtual_work import OwnCoordinate, WorkEquation, WorkShare, WorkSum
from solgen.derivation.work import Work
from solgen.maths.equation import Equation
from solgen.maths.nodes import Group, Node, Number, add, divide, multiply
from solgen.mechanics.beam import Thermal
from solgen.problem.resolved import Question


@dataclass(frozen=True)
class _Share:
    """One term of the work. The `value` of a bending term is times the beam's reference EI."""

    kind: Literal["bending", "heat", "spring", "coil", "settlement"]
    working: tuple[Node, ...]
    value: Exact
    point: Node | None = None
    source: Cite | None = None
    taper: Equation | None = None
    coordinate: OwnCoordinate | None = None


def run(work: Work, questions: list[Question]) -> list[Question]:
    sought, left = sort_questions(work, questions)
    if any(question.what == "reactions" for question in questions):
        find_reactions(work)
    if not sought:
        return left
    loaded = not all(isinstance(load, Thermal) for load in work.beam.loads)
    curves = sections.equations(work, []) if loaded else None  # else M is zero, the beam being determinate
    if not all(place.is_held(work) for one in sought for place in one.places(work)):
        _prepare(work, curves)
    answer_sought(work, sought, partial(_add_up, work, curves))
    left = answer_designs(work, left)
    if curves is None or asks_for_bending(left):
        return left
    answer_all(curves, left)  # M(x) is on the page, and that is all they need
    return []


def _prepare(work: Work, curves: Curves | None) -> None:
    supports, loaded = work.beam.supports, curves is not None
    if loaded:
        show_rigidity(work)
    show_heating(work)
    work.record(
        WorkEquation(
            real_system(work, curves),
            moment_letter(work),
            loaded,
            any(isinstance(load, Thermal) for load in work.beam.loads),
            loaded and any(support.k for support in supports),
            loaded and any(support.k_rot for support in supports),
            any(support.settlement for support in supports),
        )
    )


def _add_up(work: Work, curves: Curves | None, place: Place) -> Total:
    script, system = work.script, apply_unit_load(work, place)
    doubled = work.symmetric and place.quantity == "deflection" and place.at * 2 == work.beam.length
    shares = [*_bending(curves, system, doubled)] if curves else []
    shares += [*_heat(work, system, doubled), *_supports(work, system, curves is not None)]
    names, values, records, total = [], [], [], Total()
    for number, share in enumerate(shares, 1):
        bends = share.kind == "bending"
        part = Total({None: share.value}) if bends else Total(rest={None: share.value})
        total += part
        name = place.share(work, number) if len(shares) > 1 else None
        if name:
            work.known[name] = part.whole(work).get(None, ZERO)
            names.append(name)
        values.append(part.written(work))
        shown = values[-1] if bends else script.quantity(share.value, DIMENSIONS[place.quantity])
        line = chain(name or place.label(work), *share.working, shown)
        records.append(WorkShare(share.kind, line, share.point, share.coordinate))
    work.record(
        WorkSum(
            moment_letter(work),
            tuple(dict.fromkeys(share.source for share in shares if share.source)),
            tuple({share.taper.span: share.taper for share in shares if share.taper}.values()),
            tuple(records),
            chain(place.label(work), *([add(*names), add(*values)] if names else []), total.written(work)),
            doubled,
        )
    )
    return total


def _stretches(
    work: Work, system: VirtualSystem, breaks: list[Exact], doubled: bool
) -> Iterator[tuple[Exact, Exact, Function]]:
    """Those on which m is not zero, divided at the `breaks`. If `doubled`, the left half stands for both."""
    compare = work.domain.compare
    for (first, last), virtual in system.moments.items():
        inside = [x for x in breaks if compare(first, x) < 0 < compare(last, x)]
        for start, end in pairwise(work.domain.ordered([first, *inside, last])):
            if not doubled or compare(start * 2, work.beam.length) < 0:
                yield start, end, virtual


def _bending(curves: Curves, system: VirtualSystem, doubled: bool) -> Iterator[_Share]:
    work, script = curves.work, curves.work.script
    breaks = [one.start for one in curves.pieces] + [one.start for one in work.beam.stiffness]
    for start, end, virtual in _stretches(work, system, breaks, doubled):
        piece, stiffness = curves.piece_at(start, "right"), work.beam.stiffness_after(start)
        moment = curves.series(piece, "moment").with_values(work.known)
        integrand = virtual * moment.function_of()
        if not integrand:
            continue
        rigidity = rigidity_of(work, stiffness)
        along = (
            Coordinate(work, start, end)
            if rigidity.taper
            else shortest_coordinate(work, integrand, start, end)
        )
        real = script.series(moment) if along.origin is None else along.written(moment.function_of())
        product = multiply(Group(along.written(virtual)), Group(real))
        if rigidity.taper:
            product = divide(product, script.profile(rigidity.taper))
            integrand /= rigidity.taper
        value, at_limits = along.evaluated(integrand, rigidity.taper)
        forms = [along.integral(product), along.integral(along.written(integrand)), *at_limits]
        yield _Share(
            "bending",
            tuple(multiply(divide(Number(str(1 + doubled)), rigidity.node), form) for form in forms),
            value * (1 + doubled) * reference_rigidity(work).value / rigidity.value,
            source=curves.cite(piece, "moment"),
            taper=taper_equation(work, stiffness, rigidity),
            coordinate=along.announced(moment.function_of()),
        )


def _heat(work: Work, system: VirtualSystem, doubled: bool) -> Iterator[_Share]:
    script = work.script
    breaks = [x for load in work.beam.loads if isinstance(load, Thermal) for x in (load.start, load.end)]
    for start, end, virtual in _stretches(work, system, breaks, doubled):
        if curvature := heat_between(work, start, end):
            along = shortest_coordinate(work, virtual, start, end)
            area, at_limits = along.evaluated(virtual)
            factor = [Number("2")] * doubled + [Group(script.value(curvature))]
            forms = along.integral(along.written(virtual)), *at_limits
            working = tuple(multiply(*factor, form) for form in forms)
            yield _Share("heat", working, curvature * area * (1 + doubled), coordinate=along.announced())


def _supports(work: Work, system: VirtualSystem, loaded: bool) -> Iterator[_Share]:
    """The work of the virtual reactions, where the real supports move."""
    script = work.script
    for support in work.beam.supports:
        point = script.point(support.at)
        for couple, rate in ((False, support.k), (True, support.k_rot)):
            virtual = system.reactions.get((support.at, couple))
            if virtual is None or not work.known[virtual]:
                continue
            size = Group(script.value(work.known[virtual]))
            if rate and loaded:
                real = reaction_name(work, support, couple)
                tops = multiply(virtual, real), multiply(size, Group(script.value(work.known[real])))
                working = tuple(divide(top, script.value(rate)) for top in tops)
                yield _Share(
                    "coil" if couple else "spring",
                    working,
                    work.known[virtual] * work.known[real] / rate,
                    point,
                )
            if support.settlement and not couple:
                working = script.term(support.settlement, virtual), script.term(support.settlement, size)
                yield _Share("settlement", working, work.known[virtual] * support.settlement, point)
