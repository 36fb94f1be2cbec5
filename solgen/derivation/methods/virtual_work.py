"""Virtual work: a unit load where the movement is wanted, and the integral of mM/EI."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import Literal

from solgen.algebra.exact import ZERO, Exact, number_at
from solgen.algebra.function import Function, X
from solgen.derivation.actions import reaction_name
from solgen.derivation.curves import Curves
from solgen.derivation.displacements import Place, Total, answer_sought, chain, sort_questions
from solgen.derivation.drawing.virtual_systems import real_system
from solgen.derivation.equilibrium import find_reactions
from solgen.derivation.integrating import asks_for_bending
from solgen.derivation.methods import sections
from solgen.derivation.methods.unit_load import VirtualSystem, apply_unit_load, moment_letter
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
from solgen.derivation.series import Series
from solgen.derivation.steps.base import Cite
from solgen.derivation.steps.virtual_work import WorkEquation, WorkShare, WorkSum
from solgen.derivation.work import Work
from solgen.maths.equation import Equation
from solgen.maths.nodes import Group, Integral, Node, Number, add, divide, multiply, negated, power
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


def run(work: Work, questions: list[Question]) -> list[Question]:
    sought, left = sort_questions(work, questions)
    if any(question.what == "reactions" for question in questions):
        find_reactions(work)
    if not sought:
        return left
    curves = sections.equations(work, [])
    if not all(place.is_held(work) for one in sought for place in one.places(work)):
        _prepare(curves)
    answer_sought(work, sought, partial(_add_up, curves))
    if asks_for_bending(left) or any(question.what == "solve_for" for question in left):
        return left
    answer_all(curves, left)  # M(x) is on the page, and that is all they need
    return []


def _prepare(curves: Curves) -> None:
    work, supports = curves.work, curves.work.beam.supports
    show_rigidity(work)
    show_heating(work)
    work.record(
        WorkEquation(
            real_system(curves),
            moment_letter(work),
            any(isinstance(load, Thermal) for load in work.beam.loads),
            any(support.k for support in supports),
            any(support.k_rot for support in supports),
            any(support.settlement for support in supports),
        )
    )


def _add_up(curves: Curves, place: Place) -> Total:
    work, script = curves.work, curves.work.script
    system = apply_unit_load(work, place)
    doubled = work.symmetric and place.quantity == "deflection" and place.at * 2 == work.beam.length
    shares = [*_bending(curves, system, doubled), *_heat(work, system), *_supports(work, system)]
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
        records.append(
            WorkShare(share.kind, chain(name or place.label(work), *share.working, shown), share.point)
        )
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
    work: Work, system: VirtualSystem, breaks: list[Exact]
) -> Iterator[tuple[Exact, Exact, Function]]:
    """Those on which m is not zero, divided at the `breaks`."""
    compare = work.domain.compare
    for (first, last), virtual in system.moments.items():
        inside = [x for x in breaks if compare(first, x) < 0 < compare(last, x)]
        for start, end in pairwise(work.domain.ordered([first, *inside, last])):
            yield start, end, virtual


def _bending(curves: Curves, system: VirtualSystem, doubled: bool) -> Iterator[_Share]:
    """If `doubled`, the left half of a symmetric beam counts twice."""
    work, script = curves.work, curves.work.script
    breaks = [one.start for one in curves.pieces] + [one.start for one in work.beam.stiffness]
    for start, end, virtual in _stretches(work, system, breaks):
        if doubled and work.domain.compare(start * 2, work.beam.length) >= 0:
            return
        piece, stiffness = curves.piece_at(start, "right"), work.beam.stiffness_after(start)
        moment = curves.series(piece, "moment").with_values(work.known)
        integrand = virtual * moment.function_of()
        if not integrand:
            continue
        rigidity = rigidity_of(work, stiffness)
        product = multiply(Group(script.function(virtual, script.x)), Group(script.series(moment)))
        if rigidity.taper:
            product = divide(product, script.function(rigidity.taper, script.x))
            integrand /= rigidity.taper
        limits = script.x, script.value(start), script.value(end)
        value, at_limits = _integrated(work, integrand, start, end, rigidity.taper)
        forms = [
            Integral(product, *limits),
            Integral(script.function(integrand, script.x), *limits),
            *at_limits,
        ]
        yield _Share(
            "bending",
            tuple(multiply(divide(Number(str(1 + doubled)), rigidity.node), form) for form in forms),
            value * (1 + doubled) * reference_rigidity(work).value / rigidity.value,
            source=curves.cite(piece, "moment"),
            taper=taper_equation(work, stiffness, rigidity),
        )


def _integrated(
    work: Work, integrand: Function, start: Exact, end: Exact, taper: Function | None = None
) -> tuple[Exact, list[Node]]:
    """The integral, and the line that puts in its limits, where that says something."""
    script, typical = work.script, work.domain.typical
    primitive = integrand.antiderivative({**typical, X.name: number_at((start + end) / 2, typical)})
    value = primitive(end) - primitive(start)
    if integrand.is_constant and not start:
        return value, []
    if integrand.is_polynomial:
        terms = (_power_between(work, c, n, start, end) for n, c in enumerate(integrand.coefficients, 1) if c)
        return value, [Group(add(*terms), square=True)]
    if taper and not (taper(start) and taper(end)):
        return value, []
    upper, lower = (Group(script.series_at(Series.of(primitive), x, "left", {})) for x in (end, start))
    return value, [Group(add(upper, negated(lower)), square=True)]


def _power_between(work: Work, coefficient: Exact, order: int, start: Exact, end: Exact) -> Node:
    """Such as 7.5 (6^3 - 3^3)/3."""
    script = work.script
    upper, lower = (power(script.value(x), order) for x in (end, start))
    difference = add(upper, negated(lower)) if start else upper
    fraction = divide(difference, Number(str(order)))
    return script.term(coefficient, Group(fraction))


def _heat(work: Work, system: VirtualSystem) -> Iterator[_Share]:
    script = work.script
    breaks = [x for load in work.beam.loads if isinstance(load, Thermal) for x in (load.start, load.end)]
    for start, end, virtual in _stretches(work, system, breaks):
        if curvature := heat_between(work, start, end):
            area, at_limits = _integrated(work, virtual, start, end)
            integral = Integral(
                script.function(virtual, script.x), script.x, script.value(start), script.value(end)
            )
            working = tuple(script.term(curvature, form) for form in (integral, *at_limits))
            yield _Share("heat", working, curvature * area)


def _supports(work: Work, system: VirtualSystem) -> Iterator[_Share]:
    """The work of the virtual reactions, where the real supports move."""
    script = work.script
    for support in work.beam.supports:
        point = script.point(support.at)
        for couple, rate in ((False, support.k), (True, support.k_rot)):
            virtual = system.reactions.get((support.at, couple))
            if virtual is None or not work.known[virtual]:
                continue
            size = Group(script.value(work.known[virtual]))
            if rate:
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
