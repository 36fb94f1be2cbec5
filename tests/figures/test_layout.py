from dataclasses import replace

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from solgen.derivation.sketches import Arrow, Letter, Mark, PlotPanel, Prop
from solgen.figures.layout import draw
from solgen.maths.nodes import Name, Phrase, Words
from tests.figures.sketching import SPAN, beam, body, label, section_sketches, sketches

RANDOM = settings(derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck))
PAGES = st.sampled_from([(235, 600, 9), (300, 600, 9), (450, 600, 9), (330, 330, 11)])


def assert_clean(scene, width):
    assert scene.collisions() == []
    assert scene.width <= width
    points = [point for mark in (*scene.strokes, *scene.fills) for point in mark.points]
    assert [(x, y) for x, y in points if not (0 <= x <= scene.width and 0 <= y <= scene.height)] == []


def labels_in(panel):
    """How many labels a panel asks for, but for its dimensions, which may share one."""
    count = len(panel.letters) + (panel.title is not None)
    if isinstance(panel, PlotPanel):
        return count + len(panel.marks) + len(panel.lines)
    count += sum(len(part.labels) for part in (*panel.props, *panel.spreads))
    count += len(panel.arrows) + len(panel.turns) + len(panel.heats) + 2 * len(panel.faces)
    return count + sum(bar.label is not None for bar in panel.bars) + len(panel.axes or ())


@pytest.mark.parametrize("vertical", [False, True])
@settings(RANDOM, max_examples=50)
@given(data=st.data(), page=PAGES)
def test_no_label_touches_anything_or_is_lost(vertical, data, page):
    sketch = data.draw(sketches(vertical))
    scene = draw(sketch, *page)
    assert_clean(scene, page[0])
    rows = [row for panel in sketch.panels for row in panel.measures]
    dimensions = len(scene.labels) - sum(map(labels_in, sketch.panels))
    assert len(rows) <= dimensions <= sum(map(len, rows))


@settings(RANDOM, max_examples=60)
@given(section_sketches(), PAGES)
def test_no_label_of_a_section_touches_anything(sketch, page):
    scene = draw(sketch, *page)
    assert_clean(scene, page[0])
    assert len(scene.labels) == len(sketch.sizes) + 1 + (sketch.centroid_label is not None)


def diagrams(vertical=False):
    plots = [
        PlotPanel(Name(title), (((0, 0), (4, 7), (SPAN, 0)),), marks=(Mark(4, 7, Name(f"{title}_{{1}}")),))
        for title in ("V", "M", "v")
    ]
    loaded = beam(
        vertical, props=(Prop("pin", 0), Prop("roller", SPAN)), arrows=(Arrow(4, False, Name("P")),)
    )
    return replace(loaded, panels=(*loaded.panels, *plots), guides=(0, 4, SPAN))


def test_panels_stand_one_under_another_to_one_scale():
    scene = draw(diagrams(), 400)
    left, _, right, _ = body(scene)
    peaks = [label(scene, latex) for latex in ("P", "V_{1}", "M_{1}", "v_{1}")]
    assert [peak.x for peak in peaks] == pytest.approx([left + 0.4 * (right - left)] * 4, abs=0.02)
    assert [peak.y for peak in peaks] == sorted((peak.y for peak in peaks), reverse=True)
    title_ends = [label(scene, title).box(9)[2] for title in "VMv"]
    assert title_ends == pytest.approx([title_ends[0]] * 3, abs=0.02)
    assert title_ends[0] < left


def test_upright_panels_stand_side_by_side():
    scene = draw(diagrams(vertical=True), 400)
    left, bottom, right, top = body(scene)
    assert 150 <= top - bottom <= 200
    assert right < label(scene, "V").x < label(scene, "M").x < label(scene, "v").x
    assert right - left < 10


def test_panels_flatten_to_honour_the_height():
    free = draw(diagrams(), 400)
    flat = draw(diagrams(), 400, max_height=0.8 * free.height)
    assert flat.height <= 0.8 * free.height
    assert flat.font_size == 9


def test_a_label_wider_than_the_page_shrinks_the_lettering():
    scene = draw(beam(letters=(Letter(5, Name("+".join("abcdefghijklmnopq"))),)), 235)
    assert_clean(scene, 235)
    assert 5 < scene.font_size < 9


@pytest.mark.parametrize("vertical", [False, True])
@pytest.mark.parametrize("copies", [1, 2])
def test_many_panels_fit_a_slide(vertical, copies):
    sketch = diagrams(vertical)
    scene = draw(replace(sketch, panels=sketch.panels * copies), 330, 330, 11)
    assert_clean(scene, 330)
    assert scene.height <= 330
    assert scene.font_size >= 8


def test_an_upright_plot_writes_a_place_under_its_value():
    mark = Mark(4, 7, Phrase((Name("-10.99"), Words(" at "), Name("L/2"))), dot=True)
    plot = PlotPanel(Name("v"), (((0, 0), (4, 7), (SPAN, 0)),), marks=(mark,))
    scene = draw(replace(beam(vertical=True), panels=(plot,)), 235)
    value, place = label(scene, "-10.99"), label(scene, r"\text{ at } L/2")
    assert_clean(scene, 235)
    assert value.x == place.x
    assert 9 < value.y - place.y < 13


def test_rounding_noise_in_a_trace_is_not_taken_for_a_jump():
    trace = ((0, 0), (5, 7), (5, 7 + 1e-12), (SPAN, 0))
    plot = PlotPanel(Name("M"), (trace,), marks=(Mark(5, 7, Name("7"), dot=True),))
    sketch = beam(arrows=(Arrow(5, False, Name("P")),))
    scene = draw(replace(sketch, panels=(*sketch.panels, plot)), 300)
    assert label(scene, "7").x == pytest.approx(label(scene, "P").x, abs=0.02)
