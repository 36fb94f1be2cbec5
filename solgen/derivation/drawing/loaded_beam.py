"""The beam as it is posed, and as bracket terms see it."""

from dataclasses import replace

from solgen.algebra.exact import ZERO
from solgen.algebra.units import INTENSITY, LENGTH, MOMENT, RADIAN, TEMPERATURE
from solgen.derivation.actions import Action, point_loads
from solgen.derivation.description import beam_in_words
from solgen.derivation.drawing.pieces import (
    arrows_and_turns,
    letters,
    measures,
    running_spread,
    samples,
    spread,
)
from solgen.derivation.givens import stiffness_label
from solgen.derivation.series import Term
from solgen.derivation.sketches import Bar, BeamPanel, Heat, Prop, Sketch
from solgen.derivation.work import Work
from solgen.maths.nodes import EQUALS, Name, Node, Phrase, Quantity, Symbol, Words
from solgen.mechanics.beam import Distributed, Support, Thermal


def labelled(letter: str, value: Node) -> Node:
    """Such as k = 5 kN/m. A lone symbol speaks for itself."""
    return value if isinstance(value, Symbol) else Phrase((Name(letter), EQUALS, value))


def prop(work: Work, support: Support, with_values: bool = True) -> Prop:
    labels = [labelled("k", work.script.quantity(support.k, INTENSITY))] if support.k else []
    if support.k_rot:
        rate = work.script.quantity(support.k_rot, MOMENT)
        rate = Quantity(rate.inner, rate.unit * RADIAN**-1) if isinstance(rate, Quantity) else rate
        labels.append(labelled("k_{r}", rate))
    if support.settlement:
        labels.append(
            labelled(r"\Delta", work.script.answer(support.settlement, LENGTH, work.problem.units.deflection))
        )
    return Prop(
        support.kind,
        work.domain.approximate(support.at),
        support.k is not None,
        support.k_rot is not None,
        bool(support.settlement),
        tuple(labels) if with_values else (),
    )


def _props(work: Work, with_values: bool) -> tuple[Prop, ...]:
    """A row of equal springs is labelled once."""
    props = [prop(work, support, with_values) for support in work.beam.supports]
    springs = [one for one in props if one.kind == "spring"]
    if len(springs) < 4 or len({one.labels for one in springs}) > 1 or len(springs[0].labels) != 1:
        return tuple(props)
    middle, each = springs[len(springs) // 2], Phrase((springs[0].labels[0], Words(" each")))
    return tuple(replace(p, labels=(each,) if p is middle else ()) if p in springs else p for p in props)


def bars(work: Work, with_values: bool = True) -> tuple[Bar, ...]:
    """The body, its depth suggesting its stiffness."""
    approximate, stretches = work.domain.approximate, work.beam.stiffness
    if work.beam.is_prismatic:
        return (Bar(0, approximate(work.beam.length)),)
    ends = [(approximate(stretch.start), approximate(stretch.end)) for stretch in stretches]
    profiles = [samples(work, stretch.rigidity, *pair) for stretch, pair in zip(stretches, ends, strict=True)]
    stiffest = max(map(max, profiles))
    return tuple(
        Bar(
            *ends[i],
            tuple(max(0.5, 1.6 * (max(value, 0) / stiffest) ** 0.5) for value in profile),
            stiffness_label(work, i) if with_values else None,
        )
        for i, profile in enumerate(profiles)
    )


def beam_panel(work: Work, with_values: bool = True) -> BeamPanel:
    """Without values it has only its loads: no dimensions, stiffnesses or spring rates."""
    beam, script, approximate = work.beam, work.script, work.domain.approximate
    arrows, turns = arrows_and_turns(work, point_loads(work))
    places = [point.at for point in beam.points]
    return BeamPanel(
        bars(work, with_values),
        _props(work, with_values),
        tuple(map(approximate, beam.hinges)),
        letters(work, places),
        arrows,
        turns,
        tuple(spread(work, load) for load in beam.loads if isinstance(load, Distributed)),
        tuple(
            Heat(
                approximate(load.start),
                approximate(load.end),
                labelled(r"\Delta T", script.quantity(load.difference, TEMPERATURE)),
            )
            for load in beam.loads
            if isinstance(load, Thermal)
        ),
        measures=(measures(work, [ZERO, beam.length, *places]),) if with_values else (),
    )


def whole_sketch(work: Work, panel: BeamPanel, description: str) -> Sketch:
    return Sketch((panel,), 0, work.domain.approximate(work.beam.length), description, work.beam.vertical)


def loaded_beam(work: Work) -> Sketch:
    return whole_sketch(work, beam_panel(work), beam_in_words(work))


def beam_with_axes(work: Work) -> Sketch:
    axes = work.script.x, Name(work.script.letters["deflection"])
    return whole_sketch(work, replace(beam_panel(work), axes=axes), beam_in_words(work))


def equivalent_loading(work: Work, running: list[Term], actions: list[Action] | None = None) -> Sketch:
    """Every distributed load run on to the end. With `actions`, they stand in place of the supports."""
    beam = work.beam
    starts = {load.start for load in beam.loads if isinstance(load, Distributed)}
    stops = {load.end for load in beam.loads if isinstance(load, Distributed)}
    end = work.domain.approximate(beam.length)
    spreads = tuple(
        running_spread(work, term, end, term.origin in stops or term.origin not in starts) for term in running
    )
    panel = replace(
        beam_panel(work, with_values=False),
        spreads=spreads,
        heats=(),
        measures=(measures(work, beam.key_points),),
    )
    if actions is not None:
        arrows, turns = arrows_and_turns(work, actions)
        panel = replace(panel, props=(), arrows=arrows, turns=turns)
    words = (
        "The beam with each distributed load run on to its end, and opposite loads that cancel the excess."
    )
    return whole_sketch(work, panel, words if running else "The beam with its loads and reactions.")
