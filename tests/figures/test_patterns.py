from solgen.derivation.sketches import Arrow, Bar, BeamPanel, Measure, Sketch, Spread
from solgen.figures.layout import draw
from solgen.maths.nodes import Name, Number, Sum, Symbol


def loaded(length, at, force, spans=(), loads=(-1.0, -2.0)):
    step = length / max(1, len(spans))
    panel = BeamPanel(
        (Bar(0, length),),
        arrows=(Arrow(at, False, Number(force)), Arrow(length, False, Name("P_{1}"))),
        spreads=(Spread(0, length / 4, loads),),
        measures=(tuple(Measure(n * step, (n + 1) * step, span) for n, span in enumerate(spans)),),
    )
    return draw(Sketch((panel,), 0, length, ""), 200)


def texts(scene):
    return sorted(label.latex for label in scene.labels)


def test_beams_that_differ_in_scale_and_digits_share_a_layout_but_not_their_labels():
    one, other = loaded(6, 2, "12"), loaded(0.9, 0.3, "57", loads=(-35.0, -70.0))
    assert one.strokes is other.strokes
    assert (texts(one), texts(other)) == (["12", "P_{1}"], ["57", "P_{1}"])


def test_another_place_shape_or_length_of_label_is_laid_out_anew():
    scenes = [
        loaded(6, 2, "12"),
        loaded(6, 2.1, "12"),
        loaded(6, 2, "12.5"),
        loaded(6, 2, "12", loads=(-1, -3)),
    ]
    assert len({id(scene.strokes) for scene in scenes}) == 4


def test_only_spans_with_the_same_digits_are_written_once():
    assert r"12\times 1.25" in texts(loaded(6, 2, "1", [Number("1.25")] * 12))
    unequal = [f"1.{n}" for n in range(20, 32)]
    assert set(unequal) < set(texts(loaded(6, 2, "1", list(map(Number, unequal)))))
    assert r"12\times (a + 25)" in texts(loaded(6, 2, "1", [Sum((Symbol("a"), Number("25")))] * 12))
