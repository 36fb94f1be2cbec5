from itertools import pairwise

import pytest

from solgen.derivation.sketches import Arrow, CutFace, Letter, Measure, Prop, Spread, Turn
from solgen.figures.layout import draw
from solgen.maths.nodes import Name
from tests.figures.sketching import SPAN, beam, body, heads, label


def sense(scene, colour):
    """Positive where the one curved arrow of a colour turns counter-clockwise on the page."""
    arc = max((stroke.points for stroke in scene.strokes if stroke.pen.colour == colour), key=len)
    tip = min((tip for tip, _ in heads(scene, colour)), key=lambda t: abs(complex(*t) - complex(*arc[-1])))
    (ax, ay), (bx, by), (cx, cy) = arc[0], arc[len(arc) // 2], tip
    return (bx - ax) * (cy - by) - (by - ay) * (cx - bx)


@pytest.mark.parametrize(
    ("up", "role", "above"),
    [(False, "load", True), (True, "load", False), (True, "reaction", False), (False, "reaction", False)],
)
def test_a_force_points_its_way_on_its_side(up, role, above):
    scene = draw(beam(arrows=(Arrow(2.5, up, Name("P"), role),)), 300)
    left, _, right, top = body(scene)
    (((x, y), (_, dy)),) = heads(scene, role)
    assert x == pytest.approx(left + (right - left) / 4)
    assert (dy > 0) == up
    assert (y > top - 0.01) == above == (label(scene, "P").y > top)


def test_up_is_to_the_right_on_a_vertical_member():
    scene = draw(beam(True, arrows=(Arrow(2.5, True, Name("P")),)), 300)
    _, bottom, _, top = body(scene)
    (((_, y), (dx, _)),) = heads(scene, "load")
    assert dx > 0
    assert y == pytest.approx(bottom + (top - bottom) / 4)


@pytest.mark.parametrize("vertical", [False, True])
@pytest.mark.parametrize("counterclockwise", [False, True])
@pytest.mark.parametrize("at", [0, 4, SPAN])
def test_a_couple_turns_its_way_and_the_mirror_flips_it(vertical, counterclockwise, at):
    scene = draw(beam(vertical, turns=(Turn(at, counterclockwise, Name("M")),)), 300)
    assert (sense(scene, "load") > 0) == (counterclockwise != vertical)


@pytest.mark.parametrize("shear_up", [False, True])
@pytest.mark.parametrize(("at", "looks_right"), [(SPAN, True), (0, False)])
def test_a_cut_carries_a_sagging_moment(at, looks_right, shear_up):
    scene = draw(beam(faces=(CutFace(at, looks_right, shear_up, Name("V"), Name("M")),)), 235)
    assert (sense(scene, "internal") > 0) == looks_right
    (shear,) = [dy for _, (dx, dy) in heads(scene, "internal") if abs(dx) < 1e-6]
    assert (shear > 0) == shear_up


def test_forces_at_one_place_keep_their_own_heads():
    scene = draw(beam(arrows=tuple(Arrow(5, False, Name(name)) for name in "PQR")), 235)
    tips = sorted(y for (_, y), _ in heads(scene, "load"))
    assert all(higher - lower > 12 for lower, higher in pairwise(tips))
    assert all(tip < label(scene, name).y for tip, name in zip(tips, "PQR", strict=True))


@pytest.mark.parametrize("first", [0, 4, 7.5])
def test_each_label_in_a_row_of_close_forces_is_at_its_own_tail(first):
    arrows = tuple(Arrow(first + 0.35 * n, False, Name(rf"1{n}\ \mathrm{{kN}}")) for n in range(8))
    scene = draw(beam(arrows=arrows), 235)
    tails = sorted(stroke.points[0] for stroke in scene.strokes if stroke.pen.colour == "load")
    for force, (x, y) in zip(arrows, tails, strict=True):
        left, bottom, right, top = label(scene, force.label.latex).box(9)
        assert left - 5 < x < right + 5
        assert bottom - 5 < y < top + 5


def tints(scene):
    return [[y for _, y in fill.points] for fill in scene.fills if fill.colour == "loadtint"]


def test_distributed_loads_share_a_scale():
    scene = draw(beam(spreads=(Spread(0, 4, (-10, -10)), Spread(6, SPAN, (-5, -5)))), 300)
    heavy, light = (max(ys) - body(scene)[3] for ys in tints(scene))
    assert heavy == pytest.approx(2 * light)


def test_overlapping_loads_are_stacked():
    lower, upper = tints(draw(beam(spreads=(Spread(0, SPAN, (-4, -4)), Spread(2, 6, (0, -9)))), 300))
    assert min(upper) > max(lower)


def test_a_load_that_changes_sign_changes_side():
    scene = draw(beam(spreads=(Spread(0, SPAN, (-6, 6)),)), 300)
    left, _, right, _ = body(scene)
    assert {(x > (left + right) / 2, dy > 0) for (x, _), (_, dy) in heads(scene, "load")} == {
        (False, False),
        (True, True),
    }


@pytest.mark.parametrize(("kind", "has_arrows"), [("ghost", False), ("added", True)])
def test_ghosts_and_added_loads_are_dashed(kind, has_arrows):
    scene = draw(beam(spreads=(Spread(0, SPAN, (-4, -4), **{kind: True}),)), 300)
    assert any(stroke.pen.dashes for stroke in scene.strokes)
    assert bool(heads(scene, "load")) == has_arrows


def test_every_support_has_a_symbol_of_its_own():
    props = [Prop(kind, at) for kind in ("pin", "roller", "fixed", "guided", "spring") for at in (0, 5, SPAN)]
    props += [Prop("pin", 0, coiled=True), Prop("pin", 0, settles=True), Prop("guided", 0, springy=True)]
    assert len({draw(beam(props=(prop,)), 235).strokes for prop in props}) == len(props)


def test_fifteen_springs_keep_their_letters_and_share_one_dimension():
    places = [SPAN * n / 14 for n in range(15)]
    sketch = beam(
        props=tuple(Prop("spring", at, labels=(Name("k"),)) for at in places),
        letters=tuple(Letter(at, Name(chr(65 + n))) for n, at in enumerate(places)),
        measures=(tuple(Measure(a, b, Name(r"0.5\ \mathrm{m}")) for a, b in pairwise(places)),),
    )
    scene = draw(sketch, 300)
    left, _, right, _ = body(scene)
    assert scene.collisions() == []
    assert label(scene, "H").x == pytest.approx((left + right) / 2, abs=0.02)
    assert label(scene, r"14\times 0.5\ \mathrm{m}").x == pytest.approx((left + right) / 2, abs=0.02)


@pytest.mark.parametrize("count", [4, 12])
def test_dimensions_too_wide_for_their_spans_move_out_in_order(count):
    row = tuple(
        Measure(4 + n / 20, 4 + (n + 1) / 20, Name(rf"0.{n + 10}\ \mathrm{{m}}")) for n in range(count)
    )
    scene = draw(beam(measures=(row,)), 235)
    xs = [label(scene, measure.label.latex).x for measure in row]
    assert scene.collisions() == []
    assert xs == sorted(xs)


def test_the_label_of_a_uniform_load_keeps_away_from_a_force():
    load = Spread(0, SPAN, (-1, -1), ((5, Name("w")),))
    scene = draw(beam(arrows=(Arrow(5, False, Name("P")),), spreads=(load,)), 235)
    assert abs(label(scene, "w").x - label(scene, "P").x) > 30
