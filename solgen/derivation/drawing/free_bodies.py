"""Free-body diagrams, each with exactly the forces of the equation that it goes with."""

from typing import TYPE_CHECKING

from solgen.algebra.exact import ZERO, Exact
from solgen.derivation.actions import Action, Loading
from solgen.derivation.drawing.pieces import arrows_and_turns, letters, measures, running_spread, spread
from solgen.derivation.sketches import Bar, BeamPanel, CutFace, Measure, Sketch
from solgen.derivation.work import Work
from solgen.maths.nodes import Name, add, negated
from solgen.maths.plain import plain

if TYPE_CHECKING:
    from solgen.derivation.cuts import Part


def _in_words(work: Work, opening: str, panel: BeamPanel) -> str:
    ways = ("to the left", "to the right") if work.beam.vertical else ("down", "up")
    items = [f"{plain(arrow.label)} {ways[arrow.up]}" for arrow in panel.arrows]
    for turn in panel.turns:
        sense = "counter-clockwise" if turn.counterclockwise != work.beam.vertical else "clockwise"
        items.append(f"a couple {plain(turn.label)} {sense}")
    items += [f"a distributed load {plain(load.labels[0][1])}" for load in panel.spreads if load.labels]
    return f"{opening}. It carries {', '.join(items) or 'no load'}."


def free_body(work: Work, start: Exact, end: Exact, actions: list[Action], loading: Loading) -> Sketch:
    """The whole beam, or a part between hinges."""
    first, last = work.domain.approximate(start), work.domain.approximate(end)
    arrows, turns = arrows_and_turns(work, actions)
    limits = [place for load in loading.kept for place in (load.start, load.end)]
    panel = BeamPanel(
        (Bar(first, last),),
        letters=letters(work, [start, end, *(action.at for action in actions if action.role != "load")]),
        arrows=arrows,
        turns=turns,
        spreads=(
            *(spread(work, load, ghost=True) for load in loading.replaced),
            *(spread(work, load) for load in loading.kept),
        ),
        measures=(measures(work, [start, end, *limits, *(action.at for action in actions)]),),
    )
    opening = f"Free body of the beam from {work.beam.name_at(start)} to {work.beam.name_at(end)}"
    return Sketch((panel,), first, last, _in_words(work, opening, panel), work.beam.vertical)


def cut_body(work: Work, part: "Part", cut: float, shear_up: bool) -> Sketch:
    script, approximate = work.script, work.domain.approximate
    far = ZERO if part.keeps_left else work.beam.length
    first, last = sorted((approximate(far), cut))
    spreads = [spread(work, load, ghost=True) for load in part.loading.replaced]
    spreads += [spread(work, load) for load in part.loading.kept]
    spreads += [running_spread(work, term, cut) for term in part.running]
    places = [far, *(action.at for action in part.actions), *(term.origin for term in part.running)]
    places += [place for load in part.loading.kept for place in (load.start, load.end)]
    for load in part.integrated:
        places.append(load.start if part.keeps_left else load.end)
        low, high = sorted((approximate(places[-1]), cut))
        spreads.append(spread(work, load, between=(low, high)))
    nearest = min(places, key=lambda place: abs(approximate(place) - cut))
    rows = [measures(work, places)]
    if part.keeps_left:
        rows[0] += (Measure(approximate(nearest), cut, script.offset(nearest)),)
        rows += [(Measure(first, cut, script.x),)] if nearest else []
    else:
        rows[0] = (
            Measure(cut, approximate(nearest), add(script.value(nearest), negated(script.x))),
            *rows[0],
        )
    arrows, turns = arrows_and_turns(work, part.actions)
    face = CutFace(
        cut, part.keeps_left, shear_up, Name(script.letters["shear"]), Name(script.letters["moment"])
    )
    panel = BeamPanel(
        (Bar(first, last),),
        letters=letters(work, [far, *(action.at for action in part.actions if action.role != "load")]),
        arrows=arrows,
        turns=turns,
        spreads=tuple(spreads),
        faces=(face,),
        measures=tuple(rows),
    )
    opening = f"Free body from {work.beam.name_at(far)} to a cut, where the shear and the bending moment act"
    return Sketch((panel,), first, last, _in_words(work, opening, panel), work.beam.vertical)
