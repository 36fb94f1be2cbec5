"""Each style, as it is printed."""

import random
import re
from dataclasses import replace
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import pypdfium2
import pytest

from solgen.derivation.methods.catalogue import METHODS, objection
from solgen.documents.composer import Student
from solgen.documents.engines import find_engine
from solgen.documents.page import Sheet
from solgen.documents.pdf import LatexWriter
from solgen.documents.styles import load_style
from solgen.problem.reader import read_set
from tests.beams import PROBLEM_SETS, example, problem_from, random_problem

STYLES = ["compact", "slides", "notes", "faq"]
OWN_EXAMPLES = {"compact": "uniform-and-central", "slides": "central", "notes": "post", "faq": "two-forces"}


def writer_for(style, problems, **changes):
    look = load_style(style)
    writer = LatexWriter(look, replace(read_set(PROBLEM_SETS / f"{style}.yaml"), **changes))
    return writer, [Sheet(number, look.derive(problem)) for number, problem in enumerate(problems, 1)]


def typeset(style, problems, kind="solutions", student=None, **changes):
    """The text of each page, the size of the paper, and TeX's log."""
    writer, sheets = writer_for(style, problems, **changes)
    body = writer.composer.body(kind, writer.problem_set, sheets, student)
    with TemporaryDirectory() as name:
        result = writer.typeset(Path(name), writer.write(kind, [body], Path(name), kind), find_engine())
        pdf = pypdfium2.PdfDocument(result.pdf.read_bytes())
    pages = [" ".join(page.get_textpage().get_text_range().split()) for page in pdf]
    return pages, tuple(map(round, pdf[0].get_size())), result.log


@cache
def own_key(style):
    return typeset(style, [example(style, OWN_EXAMPLES[style])], student=Student("Ada Byron", "s042"))


def source(style, problem):
    writer, sheets = writer_for(style, [problem])
    return " ".join(writer.composer.body("solutions", writer.problem_set, sheets).split())


def in_order(text, *phrases):
    return re.search(".*".join(map(re.escape, phrases)), text)


@pytest.mark.parametrize("style", STYLES)
def test_every_page_of_a_students_key_has_their_name(style):
    pages, _, log = own_key(style)
    assert all("Ada Byron (s042)" in page for page in pages)
    assert "Overfull" not in log


@pytest.mark.parametrize("style", STYLES)
def test_a_sheet_on_letter_paper_asks_and_gives_nothing_away(style):
    (page,), size, _ = typeset(style, [example("faq", "two-forces")], "problems", paper="letter")
    assert size == ((792, 612) if style == "slides" else (612, 792))
    assert "30 kN" in page
    assert "35.71" not in page


def test_compact_has_bulleted_methods_and_both_diagrams():
    text = " ".join(own_key("compact")[0])
    assert in_order(text, "• Singularity functions", "SFD:", "BMD:", "• Method of sections", "Symmetric")


def test_slides_take_each_domain_as_far_as_it_goes_and_then_match_them():
    pages, size, _ = own_key("slides")
    assert size == (842, 595)
    steps = ["Draw the FBD", "Domain AC", "Not yet known: C1", "Domain CB", "D1 and D2", "Match the domains"]
    assert in_order(" ".join(pages), *steps)
    assert "Useful results" in pages[-1]
    assert all("•" in page and ("L/2" in page or "P/2" in page) for page in pages)  # words, and a figure


def test_slides_integrate_a_load_in_a_dummy_variable_with_the_other_sign_of_shear():
    text = source("slides", example("slides", "uniform"))
    assert r"d \xi" in text.replace(r"d\xi", r"d \xi")
    assert "V = -dM/d x" in text


def test_a_long_step_goes_on_to_further_slides_with_its_title():
    loads = [{"force": f"{n} kN", "at": f"{n} m"} for n in range(1, 12)]
    beam = {"length": "12 m", "supports": [{"type": "fixed", "at": "12 m"}], "loads": loads}
    pages, _, log = typeset("slides", [problem_from({**beam, "find": ["diagrams"], "method": "macaulay"})])
    continued = [page for page in pages if "(continued)" in page]
    assert continued
    assert all("=" in page and "11 kN" in page for page in continued)
    assert "Overfull" not in log


def test_notes_tick_each_value_against_the_number_that_it_first_had():
    text = source("notes", example("notes", "post"))
    boxes = re.findall(r"\\notedanswer\{(.*?)\}\{(\\tick\{\} as in )?\((\d+)\)\}", text)
    first = {number: value for value, ticked, number in boxes if not ticked}
    again = {number: value for value, ticked, number in boxes if ticked}
    assert len(again) == 4
    assert again.items() <= first.items()
    assert r"\steptitle" not in text


def test_faq_puts_numbers_into_square_brackets_and_drops_the_negative_ones():
    text = " ".join(own_key("faq")[0])
    assert in_order(text, "1. What are", "?", "Answer.", "[x − 4.5]", "B = 0", "A = −187.5", "(iv)")
    assert in_order(text, "Drop the negative brackets", "[3.5 − 4.5]", "2.090 mm")


def test_where_constants_are_letters_the_points_are_upright():
    text = source("faq", example("faq", "uniform"))
    assert r"the constants $A$ and $B$" in text
    assert r"pin at $\mathrm{A}$" in text


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("method", METHODS)
def test_any_method_on_a_random_beam_boxes_every_answer(style, method):
    chance = random.Random(f"{style} {method}")
    while objection(method, (problem := problem_from(random_problem(chance, hard=style == "notes"))).beam):
        pass
    text = source(style, replace(problem, methods=(method,)))
    assert len(re.findall(r"\\(noted)?answer\{", text)) >= 3  # reactions, a deflection and the largest
    assert not re.search(r"\bNone\b|Undefined|<<|<%", text)
