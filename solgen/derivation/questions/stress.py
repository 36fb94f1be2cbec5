"""The largest bending stress: the cross-sections where it can be, and the flexure formula at each."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

from solgen.algebra.exact import ZERO, Exact, symbols_in
from solgen.algebra.function import Function
from solgen.algebra.roots import Root
from solgen.algebra.sampling import as_number
from solgen.algebra.units import INERTIA, LENGTH, MOMENT, STRESS
from solgen.derivation.answers import Answer
from solgen.derivation.curves import Curves
from solgen.derivation.decimals import decimal_quantity, decimal_value
from solgen.derivation.questions.peaks import Contender, answer_peak, contenders, largest, search_spans
from solgen.derivation.questions.tapers import record_taper, taper_contenders
from solgen.derivation.section_properties import (
    TWO,
    Sizes,
    inertia_latex,
    is_tapered,
    less,
    section_stretches,
    show_section,
)
from solgen.derivation.steps.base import Result
from solgen.derivation.steps.design import FibreResult, FibreStresses, LargestStress, MomentAt, StressMoments
from solgen.derivation.work import Work
from solgen.errors import Undecided
from solgen.maths.equation import Equation, equate
from solgen.maths.nodes import Group, Minus, Node, Product, Quotient, with_unit
from solgen.mechanics.section import SIZES, Section
from solgen.problem.units import named

_Reason: TypeAlias = Literal["largest", "sagging", "hogging", "taper"]
_FIBRES = ("top", "bottom")
_PUT_IN = {"top": LENGTH, "bottom": LENGTH, "inertia": INERTIA}
_FORCE_IN = {"MPa": "N", "ksi": "kip", "psi": "lb"}


@dataclass(frozen=True)
class Stress:
    """In one fibre of a cross-section that is tried. `place` holds the moment there."""

    reason: _Reason
    section: Section
    place: Contender
    fibre: str

    @property
    def here(self) -> Section:
        x = self.place.at
        return Section(
            self.section.shape, tuple(Function.constant(x.put_into(s)) for s in self.section.sizes)
        )

    @property
    def distance(self) -> Exact:
        here = self.here
        return (here.centroid if self.fibre == "bottom" else here.depth - here.centroid)(ZERO)

    @property
    def value(self) -> Exact:
        size = self.place.value * self.distance / self.here.inertia(ZERO)
        return size if self.fibre == "bottom" else -size


def _spans_by_section(curves: Curves) -> dict[Section, list[tuple[Exact, Exact]]]:
    beam = curves.work.beam
    grouped: dict[Section, list[tuple[Exact, Exact]]] = {}
    sections = [stretch.section for stretch in beam.stiffness]
    for start, end in search_spans(curves) if sections == sections[::-1] else curves.intervals:
        section = beam.stiffness_after(start).section
        assert section is not None  # the reader refuses a stress without one
        grouped.setdefault(section, []).append((start, end))
    return grouped


def _moments_in(curves: Curves, spans: list[tuple[Exact, Exact]]) -> list[Contender]:
    """Where the moment may be largest in one section: at its peaks, and where the section starts or ends."""
    work, found = curves.work, []
    starts, ends = {start for start, _ in spans}, {end for _, end in spans}
    firsts = [i for i, (start, _) in enumerate(spans) if start not in ends]
    for first in firsts:
        last = next(i for i in range(first, len(spans)) if spans[i][1] not in starts)
        start = spans[first][0]
        jumps = len(curves.sides_at("moment", start)) > 1
        found.append(Contender(Root(start), "right", "key", curves.value("moment", start, "right"), jumps))
        found += [c for c in contenders(curves, "moment", spans[first : last + 1]) if c.at.value != start]
    return [one for one in found if work.domain.sign(one.value) != 0] or found[:1]


def _governing(work: Work, section: Section, found: list[Contender]) -> list[tuple[_Reason, Contender]]:
    groups: dict[_Reason, list[Contender]] = {}
    for one in found:
        sign = work.domain.sign(one.value) if section.shape == "tee" else 0
        if sign is None:
            raise Undecided(" and ".join(sorted(symbols_in(one.value))))
        groups.setdefault("sagging" if sign > 0 else "hogging" if sign else "largest", []).append(one)
    return [(why, group[largest(work, [one.value for one in group])[0]]) for why, group in groups.items()]


def _stresses(curves: Curves) -> list[Stress]:
    """Top and bottom of each cross-section that could govern."""
    tried: list[tuple[Section, _Reason, Contender]] = []
    for section, spans in _spans_by_section(curves).items():
        if is_tapered(section):
            tried += [(section, "taper", one) for one in taper_contenders(curves, section, spans)]
        else:
            tried += [(section, *one) for one in _governing(curves.work, section, _moments_in(curves, spans))]
    return [Stress(reason, section, place, fibre) for section, reason, place in tried for fibre in _FIBRES]


def _largest(work: Work, stresses: list[Stress]) -> Stress:
    """Tension, where a compression is as large."""
    ordered = sorted(stresses, key=lambda stress: work.domain.approximate(stress.value) < 0)
    return ordered[largest(work, [stress.value for stress in ordered])[0]]


def largest_stress(curves: Curves) -> Stress:
    """With no working shown. Raises Undecided where the ratios of symbols decide."""
    return _largest(curves.work, _stresses(curves))


def answer_stress(curves: Curves) -> None:
    work, stresses = curves.work, _stresses(curves)
    winner = _largest(work, stresses)
    _record_moments(curves, stresses)
    for top, bottom in zip(stresses[::2], stresses[1::2], strict=True):
        _record_fibres(work, top, bottom)
    extremes = []
    if any(stress.section.shape == "tee" for stress in stresses) and winner.value:
        for subscript, sign in (("t", 1), ("c", -1)):
            alike = [stress for stress in stresses if work.domain.approximate(stress.value) * sign > 0]
            extremes.append(_stated(work, _largest(work, alike), subscript))
    stated, at = _stated(work, winner, r"\max"), winner.place.at
    work.record(LargestStress(tuple(extremes), stated, len(stresses) > 2))
    work.give(
        Answer(
            "max_stress",
            "sigma_max",
            stated.result.equation.left,
            "the largest bending stress",
            winner.value,
            STRESS,
            work.problem.units.stress,
            at.value,
            inexact=at.inexact,
            inexact_at=at.inexact,
            fibre=winner.fibre,
        )
    )


def _sigma(work: Work, stress: Stress, subscript: str) -> Node:
    latex = work.script.subscripted(r"\sigma", subscript)
    return work.named(latex, stress.value, STRESS, stress.place.at.inexact)


def _stated(work: Work, stress: Stress, subscript: str) -> FibreResult:
    at, shown = stress.place.at, work.script.answer(stress.value, STRESS, work.problem.units.stress)
    where = work.position(at.value, at.inexact, final=True)
    equation = Equation((_sigma(work, stress, subscript), shown))
    return FibreResult(stress.fibre, Result(equation, "stress", work.domain.sign(stress.value), where=where))


def _record_moments(curves: Curves, stresses: list[Stress]) -> None:
    """The search for the largest moment, the sections, and any moment that the search did not print."""
    work, grouped = curves.work, _spans_by_section(curves)
    printed: list[Contender] = []
    if not all(map(is_tapered, grouped)):
        if not work.has_answered("max_moment"):
            answer_peak(curves, "moment")
        printed = contenders(curves, "moment", search_spans(curves))
    for stretch in work.beam.stiffness:
        show_section(work, stretch)
    needed = [stress.place for stress in stresses if stress.reason == "taper"]
    for section, spans in grouped.items():
        if is_tapered(section):
            record_taper(curves, section, spans)
        else:
            needed += _moments_in(curves, spans)
    moments, seen = [], {(one.at.value, one.value) for one in printed}
    for one in sorted(needed, key=lambda one: work.domain.approximate(one.at.value)):
        if (one.at.value, one.value) not in seen:
            seen.add((one.at.value, one.value))
            point = work.script.point(one.at.value) if work.beam.name_at(one.at.value) else None
            evaluation, _ = curves.evaluation("moment", one.at, one.side, None, one.jumps)
            moments.append(MomentAt(point, one.side if one.jumps else None, evaluation))
    if moments:
        work.record(StressMoments(any(map(is_tapered, grouped)), tuple(moments)))


def _fibre_mark(work: Work, fibre: str) -> str:
    """The top of a vertical member's section is on its right."""
    return {"top": "right", "bottom": "left"}[fibre] if work.beam.vertical else fibre[:3]


def _distances(sizes: Sizes, top: Stress, bottom: Stress) -> tuple[Equation, ...]:
    """From the neutral axis to the fibres, entered in `sizes` as "top" and "bottom"."""
    if sizes.section.shape != "tee":
        depth = "d" if "d" in sizes.letters else "h"
        half = sizes.worked("top", "c", top.distance, LENGTH, lambda v: Quotient(v[depth], TWO))
        sizes.add("bottom", "c", bottom.distance, LENGTH)
        return (half,)
    sizes.add("centroid", r"\bar{y}", bottom.distance, LENGTH)
    upper, lower = (rf"c_{{\mathrm{{{_fibre_mark(sizes.work, fibre)}}}}}" for fibre in _FIBRES)
    return (
        sizes.worked("top", upper, top.distance, LENGTH, lambda v: less(v["h"], v["centroid"])),
        sizes.worked("bottom", lower, bottom.distance, LENGTH, lambda v: v["centroid"]),
    )


def _sizes_there(sizes: Sizes, stress: Stress) -> Iterator[Equation]:
    """Those that vary, with the position put in."""
    script, section = sizes.work.script, stress.section
    x = Group(script.value(stress.place.at.value))
    for name, size in zip(SIZES[section.shape], section.sizes, strict=True):
        if not size.is_constant:
            put = with_unit(script.function(size, x), script.units.length if sizes.numeric else None)
            yield equate(sizes.letters[name], put, sizes.quantity(name, LENGTH))


def _record_fibres(work: Work, top: Stress, bottom: Stress) -> None:
    script, units, place, tapered = work.script, work.problem.units, top.place, top.reason == "taper"
    sizes = Sizes(work, top.here)
    distances = _distances(sizes, top, bottom)
    if tapered:
        distances = (*_sizes_there(sizes, top), *distances)
    elif not work.first_time(f"{work.method} fibres {top.section}"):
        distances = ()
    inertia = sizes.inertia("I") if tapered else None
    if inertia is None:
        sizes.add("inertia", inertia_latex(work, top.section), top.here.inertia(ZERO), INERTIA)
    moment = work.named(script.letters["moment"], place.value, MOMENT, place.at.inexact)
    forms, number = [decimal_quantity(script, place.value, MOMENT)], as_number(place.value)
    put = {key: sizes.quantity(key, dimension) for key, dimension in _PUT_IN.items()}
    if units and sizes.numeric and number is not None:
        unit = named(_FORCE_IN[str(units.stress)]) * units.deflection
        forms.append(with_unit(decimal_value(script, number / units.scale(unit)), unit))
    elif units and sizes.numeric and sizes.length != units.length:  # M holds a symbol, so it keeps its units
        put = {key: decimal_quantity(script, sizes.values[key], d) for key, d in _PUT_IN.items()}
        distances = (
            tuple(
                Equation((*line.sides, put[fibre])) for line, fibre in zip(distances, _FIBRES, strict=False)
            )
            if not tapered
            else (*distances, equate(sizes.letters["top"], put["top"]))
        )
        before = inertia.sides if inertia else (sizes.letters["inertia"], sizes.quantity("inertia", INERTIA))
        inertia = Equation((*before, put["inertia"]))
    lines = []
    for stress in (top, bottom):
        in_letters = Quotient(Product((moment, sizes.letters[stress.fibre])), sizes.letters["inertia"])
        above = Product((Group(forms[-1]), Group(put[stress.fibre])))
        in_numbers: Node = Quotient(above, put["inertia"])
        if not sizes.numeric and isinstance(script.value(sizes.values["inertia"]), Quotient):
            factors = place.value, stress.distance, 1 / sizes.values["inertia"]
            in_numbers = Product(tuple(Group(script.value(factor)) for factor in factors))
        working = [side if stress is bottom else Minus(side) for side in (in_letters, in_numbers)]
        label = _sigma(work, stress, rf"\mathrm{{{_fibre_mark(work, stress.fibre)}}}")
        lines.append(equate(label, *working, script.answer(stress.value, STRESS, units.stress)))
    work.record(
        FibreStresses(
            top.reason,
            section_stretches(work, top.section),
            work.position(place.at.value, place.at.inexact),
            equate(moment, *forms),
            distances,
            inertia,
            tuple(lines),
        )
    )
