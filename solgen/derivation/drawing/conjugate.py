"""The conjugate beam under its M/EI loading, and free bodies of it."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TYPE_CHECKING

from solgen.algebra.exact import ZERO, Exact
from solgen.algebra.function import Function
from solgen.derivation.actions import Action
from solgen.derivation.drawing.areas import curvature_label, cut_letters, is_short
from solgen.derivation.drawing.pieces import measures, samples
from solgen.derivation.sketches import Arrow, Bar, BeamPanel, CutFace, Prop, Sketch, Spread, Turn
from solgen.derivation.steps.areas import Conjugate
from solgen.maths.equation import Equation
from solgen.maths.nodes import Field, Node, Side
from solgen.maths.plain import plain
from solgen.mechanics.beam import SupportKind

if TYPE_CHECKING:
    from solgen.derivation.methods.area_diagram import Diagram

_PROPS: dict[Conjugate, SupportKind] = {
    "fixed": "fixed",
    "pin": "pin",
    "guided": "guided",
    "roller": "roller",
    "propped hinge": "roller",
}
_GAP = 0.006  # of the length, on each side of a joint that is open
_MOST_ORDINATES = 6
_PLATE = (2.6, 2.6)


@dataclass(frozen=True, eq=False)
class Body:
    """A part of the conjugate beam, with the scaled forces and couples on it."""

    start: Exact
    end: Exact
    actions: list[Action]


def _arrows_and_turns(
    diagram: "Diagram", actions: list[Action]
) -> tuple[tuple[Arrow, ...], tuple[Turn, ...]]:
    arrows, turns = [], []
    for at, size, couple, unknown, role in actions:
        up, x = diagram.script.points_up(size), diagram.work.domain.approximate(at)
        label = unknown or diagram.unscaled(size if up else -size)
        if couple:
            turns.append(Turn(x, up, label, role))
        else:
            arrows.append(Arrow(x, up, label, role))
    return tuple(arrows), tuple(turns)


def _loading(diagram: "Diagram") -> list[tuple[Exact, Exact, Function]]:
    """The parts added up, over each stretch where their sum is smooth."""
    approximate, pieces = diagram.work.domain.approximate, []
    for strip in diagram.strips:
        edges = sorted({strip.start, strip.end, *(part.origin for part in strip.parts)}, key=approximate)
        for low, high in pairwise(edges):
            on = (p for p in strip.parts if approximate((low + high) / 2 - p.origin) * strip.facing > 0)
            if total := sum((part.moment * part.factor for part in on), Function()):
                pieces.append((low, high, total))
    return pieces


def _spreads(diagram: "Diagram", crowded: bool) -> tuple[tuple[Spread, ...], tuple[Equation, ...]]:
    """Labelled with the sizes at their ends if those are few and short, else just M/EI; and the claims."""
    work, approximate, pieces = diagram.work, diagram.work.domain.approximate, _loading(diagram)
    labels: list[list[tuple[float, Node]]] = [[] for _ in pieces]
    claims, seen = [], set()
    for own, (low, high, total) in zip(labels, pieces, strict=True):
        ends: tuple[tuple[Exact, Side], ...] = ((low, "right"), (high, "left"))
        for x, side in ends:
            value = total(x)
            if value and (x, value) not in seen:
                sign = 1 if diagram.script.points_up(value) else -1
                own.append(
                    (
                        approximate((low + high) / 2 if total.is_constant else x),
                        diagram.unscaled(value * sign),
                    )
                )
                claims.append(Equation((Field("", "curvature", x, side, sign=sign), own[-1][1])))
            seen |= {(x, value), *([(high, value)] if total.is_constant else [])}
    readable = 0 < len(claims) <= _MOST_ORDINATES and all(is_short(claim.right) for claim in claims)
    if pieces and (crowded or not readable):
        middles = [(low + high) / 2 for low, high, _ in pieces]
        peak = max(range(len(pieces)), key=lambda i: abs(approximate(pieces[i][2](middles[i]))))
        labels, claims = [[] for _ in pieces], []
        labels[peak].append((approximate(middles[peak]), curvature_label(diagram)))
    spreads = []
    for own, (low, high, total) in zip(labels, pieces, strict=True):
        span = approximate(low), approximate(high)
        spreads.append(Spread(*span, samples(work, total, *span), tuple(own), to_scale=True))
    return tuple(spreads), tuple(claims)


def conjugate_sketch(diagram: "Diagram", kinds: dict[Exact, Conjugate], bodies: list[Body]) -> Sketch:
    work, approximate = diagram.work, diagram.work.domain.approximate
    length = approximate(work.beam.length)
    bars, start, gap = [], 0.0, length * _GAP
    for at, kind in kinds.items():
        x = approximate(at)
        if kind == "slider":
            bars += [
                Bar(start, x - 2 * gap),
                Bar(x - 2 * gap, x - gap, _PLATE),
                Bar(x + gap, x + 2 * gap, _PLATE),
            ]
        elif kind == "break":
            bars.append(Bar(start, x - 2 * gap))
        else:
            continue
        start = x + 2 * gap
    movements = [
        a for body in bodies for a in body.actions if a.at in (body.start, body.end) and not a.unknown
    ]
    arrows, turns = _arrows_and_turns(diagram, movements)
    places = [ZERO, *(point.at for point in work.beam.points), *diagram.cuts]
    spreads, claims = _spreads(diagram, crowded=bool(movements))
    props = [Prop(_PROPS[kind], approximate(x)) for x, kind in kinds.items() if kind in _PROPS]
    if [prop.kind for prop in props] == ["pin", "pin"]:
        props[1] = replace(props[1], kind="roller")
    panel = BeamPanel(
        (*bars, Bar(start, length)),
        tuple(props),
        tuple(approximate(x) for x, kind in kinds.items() if kind.endswith("hinge")),
        cut_letters(diagram, places),
        arrows,
        turns,
        spreads,
        measures=(measures(work, places),),
    )
    supports = ", ".join(f"{kind} at {work.beam.name_at(x)}" for x, kind in kinds.items())
    words = f"The conjugate beam, loaded with M/EI: {supports}."
    return Sketch((panel,), 0, length, words, work.beam.vertical, claims=claims)


def conjugate_body(diagram: "Diagram", body: Body, face: CutFace | None = None) -> Sketch:
    """Each area stands as one force at its centroid."""
    work = diagram.work
    first, last = work.domain.approximate(body.start), work.domain.approximate(body.end)
    arrows, turns = _arrows_and_turns(diagram, body.actions)
    panel = BeamPanel(
        (Bar(first, last),),
        letters=cut_letters(
            diagram, [body.start, body.end, *(a.at for a in body.actions if a.role != "load")]
        ),
        arrows=arrows,
        turns=turns,
        faces=(face,) if face else (),
        measures=(measures(work, [body.start, body.end, *(action.at for action in body.actions)]),),
    )
    ways = ("to the left", "to the right") if work.beam.vertical else ("down", "up")
    items = [f"{plain(arrow.label)} {ways[arrow.up]}" for arrow in arrows]
    items += [f"a couple {plain(turn.label)}" for turn in turns]
    ends = " to ".join(plain(diagram.script.point(x)) for x in (body.start, body.end))
    words = f"Free body of the conjugate beam from {ends}. It carries {', '.join(items) or 'no load'}."
    return Sketch((panel,), first, last, words, work.beam.vertical)
