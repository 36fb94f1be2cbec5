"""The stiffness along the beam, from the keys of the problem and of its segments."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

from solgen.algebra.domain import Domain
from solgen.algebra.exact import ZERO, Exact
from solgen.algebra.function import Function
from solgen.errors import Mistake, Place, Refusal
from solgen.mechanics.beam import Stiffness
from solgen.mechanics.section import Section
from solgen.problem.beam_forms import FLEXURAL_RIGIDITY, MODULUS, SECOND_MOMENT, SegmentForm, StiffnessForm
from solgen.problem.fields import AlreadyReported, Findings, Value
from solgen.problem.forms import ProblemForm
from solgen.problem.functions import sampled, well_behaved
from solgen.problem.layout import Layout, not_positive
from solgen.problem.resolved import Stated

# Each wall, how many of it there are, and the size that they must stay within.
_WALLS = {
    "tube": (("t", 2, "d"),),
    "box": (("t", 2, "b"), ("t", 2, "h")),
    "i": (("tf", 2, "h"), ("tw", 1, "b")),
    "tee": (("tf", 1, "h"), ("tw", 1, "b")),
}


def with_default_stiffness(form: ProblemForm, findings: Findings) -> ProblemForm:
    """Fill in what is left out with the names E and I, which are symbols unless they are given."""
    for level in (form, *form.segments):
        for first, second in (("EI", "E"), ("EI", "I"), ("I", "section")):
            if getattr(level, first) and getattr(level, second):
                refusal = Refusal(
                    f"`{first}` and `{second}` are both given.", "Give E with I, E with a section, or EI."
                )
                findings.note(refusal, level.places[second])
    roles = {"E": MODULUS, "I": SECOND_MOMENT}
    if form.EI:
        roles = {}
    elif "EI" in form.given and not (form.E or form.I):
        roles = {"EI": FLEXURAL_RIGIDITY}
    elif form.section:
        del roles["I"]
    defaults = {
        key: Value(key, key, role, form.place) for key, role in roles.items() if not getattr(form, key)
    }
    findings.values += defaults.values()
    return form.model_copy(update=defaults)


@dataclass(frozen=True)
class Stretch:
    """A stiffness, what was typed for it, and the parts of it that vary and must stay positive."""

    stiffness: Stiffness
    stated: Mapping[str, Stated]
    varying: tuple[tuple[Function, Place], ...]
    place: Place


def place_stretches(form: ProblemForm, layout: Layout) -> tuple[list[Stretch], Stretch | None]:
    """The segments, and the stiffness of the rest of the beam if they leave any."""
    draw = layout.draw
    attempts = [draw.attempt(_segment, segment, form, layout) for segment in form.segments]
    segments = [segment for segment in attempts if segment]
    if len(segments) < len(attempts):
        raise AlreadyReported
    starts, ends = {s.stiffness.start for s in segments}, {s.stiffness.end for s in segments}
    if starts | {layout.length} == ends | {ZERO}:
        return segments, None
    return segments, _stretch(form, form, (ZERO, layout.length), layout)


def _segment(segment: SegmentForm, form: ProblemForm, layout: Layout) -> Stretch:
    return _stretch(segment, form, layout.span(segment.start, segment.end, segment.place), layout)


def _stretch(own: StiffnessForm, form: ProblemForm, span: tuple[Exact, Exact], layout: Layout) -> Stretch:
    draw = layout.draw
    shaped = own if own.I or own.section or own.EI else form
    section_form = shaped.section
    product = own.EI or (None if own.E or own.I or own.section else form.EI)
    typed = {"EI": product} if product else {"E": own.E or form.E, "I": shaped.I}
    if not product and not (typed["E"] and (typed["I"] or section_form)):
        cause = "This segment gives only one of E and I, and the problem gives only their product."
        raise Refusal(cause, "Give the segment its own EI, or give the problem E and I.").at(own.place)
    values = {key: value for key, value in typed.items() if value} | (
        section_form.sizes if section_form else {}
    )
    parts = {key: draw.function(value) for key, value in values.items()}
    varying = []
    for key, value in values.items():
        if parts[key].is_constant:
            layout.need(parts[key](ZERO), value.place, partial(not_positive, value))
        else:
            varying.append((parts[key], value.place))
    section, inertia = None, parts.get("I")
    if section_form:
        for wall, number, size in _WALLS.get(section_form.shape, ()):
            room = parts[size] - parts[wall] * number
            cause = f"The section's `{size}` must be more than {'twice ' * (number - 1)}its `{wall}`."
            if room.is_constant:
                layout.need(
                    room(ZERO), values[wall].place, partial(Refusal, cause, "Check its sizes and units.")
                )
            else:
                varying.append((room, values[wall].place))
        section = Section(section_form.shape, tuple(parts[name] for name in section_form.sizes))
        inertia = section.inertia
    rigidity = parts["EI"] if product or inertia is None else parts["E"] * inertia
    stated = {
        key: draw.stated(key, value)
        for key, value in values.items()
        if key in own.places or key in form.places or key in form.given or key not in ("E", "I")
    }
    return Stretch(
        Stiffness(*span, rigidity, parts.get("E"), inertia, section), stated, tuple(varying), own.place
    )


def tile(segments: list[Stretch], rest: Stretch | None, order: list[Exact]) -> list[Stretch]:
    """Stretches that cover the beam from left to right, each different from the one before."""
    rank = {at: index for index, at in enumerate(order)}
    segments = sorted(segments, key=lambda segment: rank[segment.stiffness.start])
    for left, right in pairwise(segments):
        if rank[left.stiffness.end] > rank[right.stiffness.start]:
            cause = f"This segment overlaps the one on line {left.place.line}."
            raise Refusal(cause, "Start each where the one before it ends.").at(right.place)
    tiles: list[Stretch] = []

    def lay(stretch: Stretch | None, end: Exact) -> None:
        start = tiles[-1].stiffness.end if tiles else ZERO
        if stretch and start != end:
            last = tiles[-1].stiffness if tiles else None
            if last and replace(stretch.stiffness, start=last.start, end=last.end) == last:
                stretch, start = tiles.pop(), last.start
            tiles.append(replace(stretch, stiffness=replace(stretch.stiffness, start=start, end=end)))

    for segment in segments:
        lay(rest, segment.stiffness.start)
        lay(segment, segment.stiffness.end)
    lay(rest, order[-1])
    return tiles


def check_varying(stretch: Stretch, free_ends: set[Exact], domain: Domain) -> None:
    """A stiffness stays above zero, though it may run out to nothing at a free end."""
    start, end = stretch.stiffness.start, stretch.stiffness.end
    for function, place in stretch.varying:
        try:
            if well_behaved(function, start, end, domain) is not function:
                raise Refusal(
                    "A stiffness cannot hold abs(...) of x.", "Write it without, segment by segment."
                )
            signs = [domain.sign(function(at)) for at in (start, end)]
        except Refusal as refusal:
            raise refusal.at(place) from None
        bad_end = any(
            s == -1 or (s == 0 and at not in free_ends) for s, at in zip(signs, (start, end), strict=True)
        )
        if bad_end or (sampled(function, start, end, domain)[1:-1] <= 0).any():
            cause = (
                "The stiffness, or a part of the section, is zero or negative somewhere along this stretch."
            )
            raise Refusal(cause, "It may reach zero only at a free end. x runs from the beam's start.").at(
                place
            )


def gap_warning(form: ProblemForm, segments: list[Stretch], rest: Stretch | None) -> list[Mistake]:
    if not rest or not segments or not rest.stiffness.rigidity.symbols:
        return []
    if any(segment.stiffness.rigidity.symbols for segment in segments):
        return []
    cause = "The segments leave part of the beam out, so its stiffness stays a symbol."
    return [
        Mistake(
            cause, "Check their ends, or give the problem a stiffness of its own.", form.places["segments"]
        )
    ]
