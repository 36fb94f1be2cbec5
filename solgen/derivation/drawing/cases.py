"""A beam as the sum of its standard cases, each with its bent shape."""

from dataclasses import replace

from solgen.algebra.exact import ZERO
from solgen.algebra.function import Function
from solgen.derivation.actions import Action
from solgen.derivation.drawing.loaded_beam import beam_panel
from solgen.derivation.drawing.pieces import CURVE_POINTS, arrows_and_turns, letters, measures, spread
from solgen.derivation.methods.handbook import TABLE
from solgen.derivation.methods.standard_cases import Case
from solgen.derivation.sketches import XY, Bar, BeamPanel, Prop, Role, Sketch
from solgen.derivation.work import Work
from solgen.maths.nodes import Name
from solgen.mechanics.beam import Distributed

_MOST_PANELS = 5


def case_sketches(work: Work, cases: list[Case]) -> tuple[Sketch, ...]:
    """In as few sketches as will fit a page, of about equal size."""
    if not cases:
        return ()
    panels = [beam_panel(work, with_values=False)]
    for number, case in enumerate(cases, 1):
        title = Name(rf"{{{'=' if number == 1 else '+'}}}\;\;({number})")
        panels.append(replace(_panel(work, case), title=title))
    if len(cases) == 1:  # which is the beam itself
        panels = [replace(panels[1], title=None)]
    count = -(-len(panels) // _MOST_PANELS)
    size = -(-len(panels) // count)
    return tuple(
        Sketch(
            tuple(panels[first : first + size]),
            0,
            work.domain.approximate(work.beam.length),
            f"The beam as a sum of cases: those from {max(first, 1)} to {min(first + size - 1, len(cases))}, "
            "each with its one load and its bent shape.",
            work.beam.vertical,
        )
        for first in range(0, len(panels), size)
    )


def _panel(work: Work, case: Case) -> BeamPanel:
    """A span is drawn with its overhangs, which turn with it and stay straight."""
    member, approximate = case.member, work.domain.approximate
    is_span, at = member.structure == "span", member.position(case.reach)
    start, end = map(approximate, (ZERO, work.beam.length) if is_span else member.ends)
    first, last = map(approximate, member.ends)
    panel = BeamPanel(
        (Bar(start, end),),
        (Prop("pin", first), Prop("roller", last))
        if is_span
        else (Prop("fixed", approximate(member.origin)),),
        letters=letters(work, member.ends),
        measures=(measures(work, [*member.ends, at]),) if at not in member.ends else (),
        bent=_bent(work, case, start, end),
    )
    if case.shape in ("force", "couple"):
        role: Role = "reaction" if case.unknown else "load"
        arrows, turns = arrows_and_turns(
            work, [Action(at, case.size, case.shape == "couple", case.unknown, role)]
        )
        if case.unknown and case.handed_on:
            size = case.size if work.script.points_up(case.size) else -case.size
            turns = (replace(turns[0], label=work.script.term(size, case.unknown)),)
        return replace(panel, arrows=arrows, turns=turns)
    heights = (
        (ZERO if case.shape == "rising" else case.size),
        (ZERO if case.shape == "falling" else case.size),
    )
    intensity = Function.line(member.origin, heights[0], at, heights[1])
    low, high = (member.origin, at)[:: member.facing]
    return replace(panel, spreads=(spread(work, Distributed(low, high, intensity)),))


def _bent(work: Work, case: Case, start: float, end: float) -> tuple[XY, ...]:
    member, approximate = case.member, work.domain.approximate
    origin, length, reach = map(approximate, (member.origin, member.length, case.reach))
    scale = approximate(case.size) * (member.facing if case.shape == "couple" else 1)
    within, beyond = TABLE[member.structure, case.shape]

    def height(along: float) -> float:
        nearest, step = min(max(along, 0.0), length), length / 1000
        if abs(along - nearest) > step:
            return -height(nearest + (step if along < 0 else -step)) * abs(along - nearest) / step
        if nearest <= reach:
            return float(within(length, reach, length - reach, nearest))
        return float(
            beyond(length, reach, length - reach, length - nearest if member.structure == "span" else nearest)
        )

    places = (start + (end - start) * i / (CURVE_POINTS - 1) for i in range(CURVE_POINTS))
    return tuple((x, scale * height((x - origin) * member.facing)) for x in places)
