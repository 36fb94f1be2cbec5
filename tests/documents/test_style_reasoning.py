"""What each style says and shows for the harder beams, the later methods and another notation."""

import re
from functools import cache

import pytest

from solgen.documents.styles import BUILT_IN
from tests.beams import example, problem_from
from tests.documents.test_styles import STYLES, in_order, source, typeset, writer_for

PROPPED = """
    length: 6 m
    EI: 20 MN*m^2
    supports: [{type: fixed, at: 0}, {type: roller, at: 6 m, settlement: 5 mm}]
    loads: [{force: 21 kN, at: 2 m}, {force: 22 kN, at: 3 m}, {force: 23 kN, at: 4 m}, {distributed: 5 kN/m}]
    find: [reactions, {deflection: 2 m}]
    method: superposition
"""
HINGED = """
    length: 6 m
    EI: 20 MN*m^2
    hinges: [3 m]
    supports: [{type: fixed, at: 0}, {type: spring, k: 2000 kN/m, at: 6 m}]
    loads: [{force: 20 kN, at: 4 m}, {thermal: 30 K, alpha: 12e-6 /K, depth: 300 mm}]
    find: [{deflection: 3 m}]
    method: [macaulay, virtual-work]
"""
TEE = """
    length: 4 m
    E: 200 GPa
    section: {shape: tee, b: 150 mm, h: 200 mm, tf: 20 mm, tw: 12 mm}
    supports: [{type: fixed, at: 0}]
    loads: [{force: 5 kN, at: 4 m}]
    find: [max_stress, {slope: 4 m}]
    method: [moment-area, conjugate-beam]
"""


def key(style, *problems):
    writer, sheets = writer_for(style, problems)
    return " ".join(writer.composer.body("solutions", writer.problem_set, sheets).split())


@cache
def propped_slides():
    return typeset("slides", [problem_from(PROPPED)], marking_guide=True)


def slides_titled(title):
    return [page for page in propped_slides()[0] if title in page]


@pytest.mark.parametrize("style", STYLES)
def test_a_styles_macro_takes_as_many_arguments_as_the_one_that_it_replaces(style):
    def arities(folder):
        text = "".join(path.read_text(encoding="utf-8") for path in (BUILT_IN / folder).glob("*.j2"))
        found = re.findall(r"<% macro (\w+)\((.*)\) %>", re.sub(r"\) %>.*", ") %>", text))
        return {name: len(re.findall(r"[^,]+", arguments)) for name, arguments in found}

    base, own = arities("base"), arities(style)
    shared = base.keys() & own.keys()
    assert len(shared) > 10
    assert {name: own[name] for name in shared} == {name: base[name] for name in shared}


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize(
    ("beam", "reasons"),
    [
        (PROPPED, ["indeterminate", "redundant", "settlement at|has moved"]),
        (HINGED, ["no moment", "jump", "spring at", "warmer face", "unit force"]),
        (TEE, ["parallel.ax", "neutral axis", "first (theorem|says)", "star"]),
    ],
    ids=["propped", "hinged", "tee"],
)
def test_every_style_gives_its_reasons(style, beam, reasons):
    text = source(style, problem_from(beam))
    assert [reason for reason in reasons if not re.search(reason, text, re.I)] == []


@pytest.mark.parametrize("style", STYLES)
def test_a_sets_notation_replaces_the_styles_in_words_equations_and_figures(style):
    notation = {"axis": "z", "deflection": "u", "slope": "phi", "constants": "C1", "brackets": "square"}
    beam = {
        "length": "L",
        "supports": [{"type": "pin", "at": 0}, {"type": "roller", "at": "L"}],
        "loads": [{"force": "P", "at": "L/3"}],
        "find": ["diagrams", "max_deflection", {"slope": 0}],
        "method": ["macaulay", "sections"],
        "notation": {**notation, "shear_sign": "-dM/dx"},
    }
    text = " ".join(typeset(style, [problem_from(beam)])[0])
    assert not re.search(r"(?<![A-Za-z])d?[xv](?![a-z])|θ|⟨|D1", text)
    for expected in ("[z − L/3]", "umax", "C4", "−dM/dz"):
        assert expected in text


def test_each_standard_case_is_on_the_slide_that_draws_it():
    for load in ("21 kN", "22 kN", "23 kN"):
        (page,) = (page for page in propped_slides()[0] if re.search(rf"• Case \d, [^•]*{load}", page))
        assert page.count(load) >= 2  # in the words, and on the arrow
        assert "Figure 1" in page


def test_a_sum_of_cases_has_the_cases_beside_it_even_after_a_free_body():
    assert in_order(" ".join(propped_slides()[0]), "FBD 1", "Deflection at B")
    assert all("Figure 1" in page and "FBD" not in page for page in slides_titled("Deflection at B"))


def test_no_slide_is_left_with_only_a_figure_or_an_answer():
    pages, _, log = propped_slides()
    assert [page for page in pages if "•" not in page and "Marking guide" not in page] == []
    assert "Overfull" not in log


def test_a_slide_shows_again_the_equation_that_it_cites():
    pages = typeset("slides", [example("slides", "cantilever")])[0]
    (page,) = (page for page in pages if "Apply the conditions" in page)
    assert re.search(r"C1x \+ C2 \(\d\)", page)
    (page,) = (page for page in pages if "The flexure equation" in page)
    assert page.count("C1x + C2") == 1


def test_notes_letter_the_figures_of_each_example_afresh_but_number_on():
    text = key("notes", example("slides", "cantilever"), example("slides", "uniform"))
    assert text.count("of Figure~(a).") == 2
    assert text.count("{(1)}") == 1


def test_faq_ends_with_a_table_of_its_symbolic_cases_only():
    cases = [example("faq", name) for name in ("two-forces", "uniform", "end-couple")]
    table = key("faq", *cases).partition("How do these cases compare?")[2]
    assert re.findall(r"\\caserow\{(\d)\}\{\\fig", table) == ["2", "3"]
    assert in_order(table.replace(" ", ""), "{384EI}", "{6EI}", "{3EI}")
    assert "compare?" not in key("faq", *cases[:2])


def test_more_boxed_answers_than_a_slide_holds_go_on_to_the_next():
    loads = [{"force": f"{n} kN", "at": f"{n} m"} for n in range(1, 12)]
    beam = {"length": "12 m", "supports": [{"type": "fixed", "at": "12 m"}], "loads": loads}
    problem = problem_from({**beam, "find": ["elastic_curve"], "method": "sections"})
    pages, _, log = typeset("slides", [problem])
    boxes = [page.count("≤ x ≤") for page in pages if "Elastic curve" in page]
    assert (sum(boxes), len(boxes) > 1, min(boxes) > 0) == (12, True, True)
    assert "Overfull" not in log


def test_a_few_equations_that_are_taller_than_a_slide_go_on_to_the_next():
    beam = {
        "length": "L",
        "supports": [{"type": "pin", "at": 0}, {"type": "roller", "at": "L"}],
        "loads": [{"distributed": ["3*w", "2*w"], "from": "L/4", "to": "3*L/4"}],
        "find": [{"deflection": "L/2"}],
        "method": "superposition",
    }
    pages, _, log = typeset("slides", [problem_from(beam)], paper="letter")
    assert all("•" in page or "EI" in page for page in pages)
    assert "Overfull" not in log


@pytest.mark.parametrize("style", STYLES)
def test_a_slope_from_a_summed_curve_is_called_a_slope(style):
    beam = {
        "length": "L",
        "supports": [{"type": "pin", "at": 0}, {"type": "roller", "at": "L"}],
        "loads": [{"force": "P", "at": "L/3"}],
        "find": ["max_deflection"],
        "method": "superposition",
    }
    text = source(style, problem_from(beam))
    assert re.search("differentiat", text, re.I)
    assert not re.search("curvature|Maximum slope", text)
