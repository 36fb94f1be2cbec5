import io
import subprocess
import sys
from xml.etree import ElementTree

import numpy
import pikepdf
import pypdfium2
import pytest
from matplotlib.image import imread
from matplotlib.mathtext import MathTextParser

from solgen.figures.metrics import measure
from solgen.figures.outlines import mathtext, outline
from solgen.figures.painter import paint_pdf, paint_png, paint_svg
from solgen.figures.scene import BODY, PALETTE, TOP, Fill, Label, Pen, Scene, Stroke
from tests.figures.sketching import FORMULAS

SCENE = Scene(
    100,
    60,
    (Stroke(((0, 10), (100, 10)), Pen("reaction", 4)), Stroke(((0, 30), (40, 30)), Pen("ink", 2, (10, 10)))),
    (
        Fill(((70, 40), (80, 40), (80, 50), (70, 50)), "internal", TOP),
        Fill(((60, 30), (90, 30), (90, 55), (60, 55)), "load", BODY),
    ),
    (Label(25, 45, "R_{A}"),),
)


def from_pdf():
    return pypdfium2.PdfDocument(paint_pdf([SCENE]))[0].render(scale=2, rev_byteorder=True).to_numpy() / 255


def from_png():
    return imread(io.BytesIO(paint_png(SCENE, dpi=144)))


@pytest.mark.parametrize(("painted", "lettered"), [(from_pdf, False), (from_png, True)])
def test_marks_land_where_the_scene_puts_them(painted, lettered):
    pixels = painted()[::-1, :, :3]
    assert pixels.shape == (120, 200, 3)
    expected = {
        (50, 10): "reaction",
        (65, 35): "load",
        (75, 45): "internal",
        (5, 30): "ink",
        (15, 30): "paper",
    }
    for (x, y), colour in expected.items():
        assert pixels[2 * y, 2 * x] == pytest.approx(PALETTE[colour], abs=0.01)
    assert (pixels[84:106, 36:64].min() < 0.5) == lettered


def test_a_pdf_has_a_page_of_each_scene_and_no_fonts_or_dates():
    scenes = [SCENE, Scene(235.27, 81.5, (), (), ())]
    data = paint_pdf(scenes)
    with pikepdf.open(io.BytesIO(data)) as pdf:
        assert [[float(side) for side in page.MediaBox] for page in pdf.pages] == [
            [0, 0, 100, 60],
            [0, 0, 235.27, 81.5],
        ]
        assert not pdf.pages[0].Resources.Font.keys()
    assert b"Date" not in data
    assert data == paint_pdf(scenes)


def test_an_svg_stands_alone_and_keeps_its_ids_to_itself():
    root = ElementTree.fromstring(paint_svg(SCENE, 'a"<1'))
    ids = [element.get("id") for element in root.iter() if element.get("id")]
    assert root.get("viewBox") == "0 0 100 60"
    assert [use.get("href") for use in root.findall(".//{*}use")] == [f"#{id_}" for id_ in ids]
    assert [id_[:4] for id_ in ids] == ['a"<1']
    assert not root.findall(".//{*}text")


@pytest.mark.parametrize("latex", FORMULAS)
def test_mathtext_reads_every_formula_and_stays_in_its_room(latex):
    assert MathTextParser("path").parse(mathtext(latex)).glyphs
    ink = numpy.concatenate(outline(latex, 9).to_polygons())
    width, height, depth = measure(latex, 9)
    assert 0.5 * width < 2 * abs(ink[:, 0]).max() <= width + 0.01
    assert -depth - 1 <= ink[:, 1].min() < ink[:, 1].max() <= height + 1


def test_a_command_that_mathtext_lacks_is_still_lettered():
    assert len(outline(r"\unheard{x}", 9).vertices) > 20


def test_matplotlib_is_imported_only_to_paint():
    code = "import sys, solgen.figures.layout, solgen.figures.painter; print('matplotlib' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "False\n"
