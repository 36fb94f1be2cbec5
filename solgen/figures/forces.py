"""Forces, couples, and the actions on a cut."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from solgen.derivation.sketches import Arrow, BeamPanel, CutFace, Turn
from solgen.figures.canvas import CLEARANCE, Canvas, Tag
from solgen.figures.frame import Body, Frame
from solgen.figures.geometry import bounds
from solgen.figures.placer import GAP, Request, around, outward, place_those_near
from solgen.figures.scene import Pen, Point
from solgen.figures.symbols import arrow, dot, turning_arrow

TURN_RADIUS = 14.0
FACE_REACH = 22.0  # how far the actions on a cut stand out from it
_SAME_PLACE = 3.6  # forces closer than this stand on one another
_TIERS = 9  # lengths that an arrow may take to make room for its label


@dataclass(slots=True)
class _Force:
    """`foot` and `end` are the distances of its two ends from the beam's axis."""

    arrow: Arrow
    tag: Tag
    x: float
    side: int
    foot: float
    end: float
    crosses_load: bool


def draw_forces(
    canvas: Canvas, panel: BeamPanel, body: Body, frame: Frame, first: list[Request]
) -> list[Request]:
    """Draws each force as long as it takes to give its label room. Returns the labels that found none.

    The `first` labels cannot move with their objects as a force's can, so they choose before.
    """
    length = 27 * max(frame.squeeze, 0.8)
    solid = [frame.x(prop.at) for prop in panel.props]
    clamps = [frame.x(prop.at) for prop in panel.props if prop.kind in ("fixed", "guided")]
    forces = []
    for one in sorted(panel.arrows, key=lambda one: (one.at, one.role != "reaction")):
        x, side = frame.x(one.at), -1 if one.up or one.role == "reaction" else 1
        taken, foot = canvas.reach(x - 2, x + 2, side), body.half(x)
        if any(abs(x - other) < 8 for other in solid) if side < 0 else x in clamps:
            foot = taken + 1
        end = max(foot + (length if side > 0 else length - 2), taken + 14)
        forces.append(_Force(one, canvas.tag(one.label, one.role), x, side, foot, end, taken > foot + 4))
    lanes = [bounds(((f.x - 2.3, 0), (f.x + 2.3, f.side * math.inf))) for f in forces]
    with canvas.keeping_clear(lanes):
        unplaced = place_those_near(canvas, first)
    for side in (1, -1):
        waiting = [force for force in forces if force.side == side]
        while waiting:
            # Working inward from either end of a crowd lets the labels climb like stairs.
            ends = (waiting[0], waiting[-1]) if len(waiting) > 1 else (waiting[0],)
            tries = ((force, tier) for tier in range(_TIERS) for force in ends)
            found = next(((f, c) for f, tier in tries if (c := _room(canvas, f, tier, waiting, frame))), None)
            force = found[0] if found else waiting[0]
            waiting = [other for other in waiting if other is not force]
            _draw_force(canvas, force)
            if found:
                canvas.write(force.tag, *found[1])
            else:
                unplaced.append(Request(force.tag, (), (force.x, side * force.end), side))
            for other in waiting:
                if abs(other.x - force.x) < _SAME_PLACE:
                    other.foot, other.end = force.end + 1.5, force.end + 17
    return unplaced


def _room(canvas: Canvas, force: _Force, tier: int, waiting: list[_Force], frame: Frame) -> Point | None:
    """A corner for a force's label that leaves the way clear for the forces still to come."""
    tag, x, side = force.tag, force.x, force.side
    end = force.end + tier * (tag.across + 3)
    inward, half = frame.inward(x), tag.along / 2
    past, level = end + GAP, max(end - tag.across, force.foot + (GAP if canvas.upright else 9))
    beyond = [(shift, past, 0.0) for shift in (0.0, -half + 2, half - 2)]
    alongside = [(sign * (half + 3.9), level, 8.0) for sign in (inward, -inward)]
    compact = not force.crosses_load and (side < 0 or (canvas.upright and tag.across > 16))
    spots = alongside + beyond if compact else beyond + alongside
    spots += [(sign * (half + 3.9), level, 0.0) for sign in (-inward, inward)] if len(waiting) > 1 else []
    others = [other.x for other in waiting if other is not force]
    for shift, distance, elbow in spots:
        wanted = x + shift - half, distance if side > 0 else -distance - tag.across
        left, bottom = canvas.on_page(tag, *wanted)
        if bottom != wanted[1] or (left != wanted[0] and distance != past):
            continue
        # A label beside a shaft must not be as close to the next one.
        low, high = left - (elbow if shift < 0 else 0), left + tag.along + (elbow if shift > 0 else 0)
        clear = all(not low - CLEARANCE - 2.4 < other < high + CLEARANCE + 2.4 for other in others)
        if clear and canvas.is_free(tag._replace(along=high - low), low, bottom):
            force.end = end
            return left, bottom
    return None


def _draw_force(canvas: Canvas, force: _Force) -> None:
    near, far = (force.x, force.side * force.foot), (force.x, force.side * force.end)
    away = force.arrow.up == (force.side > 0)
    arrow(canvas, *((near, far) if away else (far, near)), Pen(force.arrow.role, 1.2))


def draw_turns(canvas: Canvas, panel: BeamPanel, body: Body, frame: Frame) -> Iterator[Request]:
    drawn: list[float] = []
    walls = [frame.x(prop.at) for prop in panel.props if prop.kind in ("fixed", "guided") or prop.coiled]
    cuts = [frame.x(face.at) for face in panel.faces]
    for turn in panel.turns:
        x = frame.x(turn.at)
        radius = max(TURN_RADIUS, body.half(x) + 7) + 5 * min(2, sum(abs(x - other) < 4 for other in drawn))
        drawn.append(x)
        free = body.free_side(x)
        blocked = any(abs(x - other) < 1 for other in (*walls, *cuts))
        propped = any(prop.at == turn.at for prop in panel.props)
        yield _turn(canvas, turn, x, radius, -free if free and blocked else free, propped)


def _turn(canvas: Canvas, turn: Turn, x: float, radius: float, facing: int, propped: bool) -> Request:
    """At an end the arc stands clear of the beam. Elsewhere it goes round a dot that shows where it acts."""
    above = 72 if facing else 135
    below = 38 if facing and propped else above  # stopping short of the support's ground
    start, end = (-below, above) if facing > 0 else (180 - above, 180 + below)
    if not turn.counterclockwise:
        start, end = end, start
    radius -= 0 if facing else 2
    box = turning_arrow(canvas, (x, 0), radius, start, end, turn.role)
    if not facing:
        dot(canvas, x, 0, turn.role, 1.4)
    tag, out = canvas.tag(turn.label, turn.role), facing or -1
    level = ((out, 0),) if facing else ()
    directions = (*level, *outward(1, out)[:5], *outward(-1, out)[:5], (out, 0.7), (-out, 0.7))
    return Request(
        tag, around(tag, box, directions, (GAP, 4.5, 9.0)), (x + out * radius * 0.5, radius * 0.866), 1
    )


def draw_face(canvas: Canvas, face: CutFace, frame: Frame) -> Iterator[Request]:
    x, out = frame.x(face.at), 1 if face.looks_right else -1
    up = 1 if face.shear_up else -1
    shear = arrow(canvas, (x + out * 6, -up * 12), (x + out * 6, up * 14), Pen("internal", 1.2))
    # A sagging moment ends at the top of either face.
    start, end = (-58, 58) if face.looks_right else (238, 122)
    moment = turning_arrow(canvas, (x + out * (FACE_REACH - 15), 0), 14, start, end, "internal")
    tag = canvas.tag(face.shear, "internal")
    corners = around(tag, shear, ((0, up), (0.7 * out, up), (out, up), (0, -up), (0.7 * out, -up)))
    yield Request(tag, corners, (x + out * 6, up * 14), up)
    tag = canvas.tag(face.moment, "internal")
    corners = around(tag, moment, ((out, 0), (0.6 * out, -up), (0, -up), (out, -up), (0.6 * out, up)))
    yield Request(tag, corners, (x + out * (FACE_REACH - 1), 0), -up)
