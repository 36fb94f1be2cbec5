"""The real and the unit-load system of virtual work, each above its moment diagram."""

from dataclasses import replace

from solgen.algebra.exact import ZERO, Exact
from solgen.algebra.function import Function
from solgen.derivation.actions import Action
from solgen.derivation.curves import Curves
from solgen.derivation.drawing.diagrams import moment_diagram
from solgen.derivation.drawing.loaded_beam import beam_panel
from solgen.derivation.drawing.pieces import arrows_and_turns, letters, measures
from solgen.derivation.series import Series
from solgen.derivation.sketches import XY, Arrow, Bar, BeamPanel, Mark, PlotPanel, Sketch, Turn
from solgen.derivation.work import Work
from solgen.maths.equation import Equation
from solgen.maths.nodes import UNITY, Name
from solgen.maths.plain import plain

_Span = tuple[Exact, Exact]


def real_system(work: Work, curves: Curves | None) -> Sketch:
    """Without `curves` there is no moment to draw."""
    if curves is None:
        words, length = "The beam, which carries no force.", work.domain.approximate(work.beam.length)
        return Sketch((beam_panel(work, with_values=False),), 0, length, words, work.beam.vertical)
    plot, claims, values = moment_diagram(curves)
    return Sketch(
        (beam_panel(work, with_values=False), plot),
        0,
        work.domain.approximate(work.beam.length),
        f"The beam with its real loads, above its moment diagram. {values}",
        work.beam.vertical,
        tuple(map(work.domain.approximate, work.beam.key_points)),
        claims,
    )


def unit_system(
    work: Work, unit: Action, parts: dict[_Span, list[Action]], moments: dict[_Span, Function], letter: Name
) -> Sketch:
    """The beam with only the unit load, the free body of each part that carries any of it, and m."""
    beam, approximate = work.beam, work.domain.approximate
    arrows, turns = _forces(work, [unit])
    supported = replace(beam_panel(work, with_values=False), arrows=arrows, turns=turns, spreads=(), heats=())
    supported = replace(supported, props=tuple(replace(prop, settles=False) for prop in supported.props))
    if not parts:
        supported = replace(supported, measures=(measures(work, [ZERO, unit.at, beam.length]),))
    plot, claims = _moment_diagram(work, moments, letter)
    load = f"a unit {'couple' if unit.couple else 'force'} at {beam.name_at(unit.at) or 'its middle'}"
    values = ", ".join(plain(mark.label) for mark in plot.marks) or "zero"
    return Sketch(
        (supported, *(_free_body(work, span, actions) for span, actions in parts.items()), plot),
        0,
        approximate(beam.length),
        f"The beam with only {load}, above its moment diagram: {values}.",
        beam.vertical,
        tuple(map(approximate, dict.fromkeys(x for span in moments for x in span))),
        claims,
    )


def _forces(work: Work, actions: list[Action]) -> tuple[tuple[Arrow, ...], tuple[Turn, ...]]:
    """The unit load is labelled with a bare 1."""
    arrows, turns = arrows_and_turns(work, actions)
    return (
        tuple(replace(one, label=UNITY) if one.role == "virtual" else one for one in arrows),
        tuple(replace(one, label=UNITY) if one.role == "virtual" else one for one in turns),
    )


def _free_body(work: Work, span: _Span, actions: list[Action]) -> BeamPanel:
    arrows, turns = _forces(work, actions)
    places = [*span, *(action.at for action in actions)]
    return BeamPanel(
        (Bar(work.domain.approximate(span[0]), work.domain.approximate(span[1])),),
        letters=letters(work, span) if work.beam.hinges else (),
        arrows=arrows,
        turns=turns,
        measures=(measures(work, places),),
    )


def _moment_diagram(
    work: Work, moments: dict[_Span, Function], letter: Name
) -> tuple[PlotPanel, tuple[Equation, ...]]:
    script, approximate = work.script, work.domain.approximate
    traces: list[list[XY]] = []
    marks: dict[tuple[Exact, Exact], Mark] = {}
    claims, reached = [], None
    for (start, end), function in moments.items():
        if start != reached:
            traces.append([])
        traces[-1] += [(approximate(x), approximate(function(x))) for x in (start, end)]
        reached = end
        for x in ((start + end) / 2,) if function.is_constant else (start, end):
            if value := function(x):
                marks[x, value] = Mark(approximate(x), approximate(value), script.result(value))
                worked = script.series_at(Series.of(function), x, "left", {})
                claims.append(Equation((worked, script.result(value))))
    return PlotPanel(letter, tuple(map(tuple, traces)), marks=tuple(marks.values())), tuple(claims)
