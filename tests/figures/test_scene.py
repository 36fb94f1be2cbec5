import pytest

from solgen.figures.scene import BACK, Fill, Label, Pen, Scene, Stroke

LABEL = Label(50, 50, "M")  # about 10 points wide and 6 high
SQUARE = ((30, 30), (70, 30), (70, 70), (30, 70))


def scene(strokes=(), fills=(), labels=()):
    return Scene(100, 100, strokes, fills, (LABEL, *labels))


@pytest.mark.parametrize(
    ("faulty", "words"),
    [
        (scene(labels=(Label(56, 53, "V"),)), "M touches V"),
        (scene(labels=(Label(99, 10, "V"),)), "V leaves the scene"),
        (scene(strokes=(Stroke(((0, 3), (97, 100)), Pen("ink", 0.5)),)), "M touches a stroke in ink"),
        (scene(strokes=(Stroke(((0, 49), (99, 49)), Pen("load", 3)),)), "M touches a stroke in load"),
        (scene(fills=(Fill(SQUARE, "steel"),)), "M touches a fill in steel"),
    ],
)
def test_each_kind_of_collision_is_found(faulty, words):
    assert faulty.collisions() == [words]


def test_near_misses_and_tints_are_not_collisions():
    past_a_corner = Stroke(((0, 14), (86, 100)), Pen("ink", 0.5))
    assert (
        scene((past_a_corner,), (Fill(SQUARE, "loadtint", BACK),), (Label(62, 50, "V"),)).collisions() == []
    )
