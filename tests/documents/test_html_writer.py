import random
import re

import pytest

import solgen
from solgen.documents.styles import BUILT_IN
from solgen.errors import InputError, SolgenWarning
from tests.beams import random_problem, set_text
from tests.documents.web import UNIFORM, page_of, parsed, words

STYLES = sorted(path.parent.name for path in BUILT_IN.glob("*/style.toml"))


def macros(folder):
    """Each macro's name, with the names of its arguments."""
    found = re.findall(r"<% macro (\w+)\((.*?)\) %>", (BUILT_IN / folder / "macros.j2").read_text("utf-8"))
    return {name: re.findall(r"(?:^|, )(\w+)", arguments) for name, arguments in found}


def unfolded(element):
    """The words that show while every step is shut."""
    if element.tag == "details":
        return words(element.find("summary"))
    return (element.text or "") + "".join(unfolded(child) + (child.tail or "") for child in element)


def test_html_has_the_macros_of_latex():
    assert macros("latex")["table"] == ["header", "rows"]
    assert macros("html") == macros("latex")


@pytest.mark.parametrize("style", STYLES)
def test_answers_show_only_once_a_step_is_opened(style):
    compared = UNIFORM | {"method": ["sections", "macaulay"]}
    main = parsed(page_of(UNIFORM, compared, style=style)).find(".//main")
    assert "10.13" in words(main)
    assert not re.search(r"10\.1|36", unfolded(main))
    assert len(main.findall(".//h1")) == 1
    assert len(main.find("section").findall("details")) >= 3
    assert not main.findall(".//details//details")
    assert not [step for step in main.iter("details") if "open" in step.attrib or len(step) < 2]


def test_a_step_with_no_title_lies_inside_the_one_before():
    first = parsed(page_of(UNIFORM)).find(".//details")
    assert "Reactions" in words(first.find("summary"))
    assert "RA=36 kN" in words(first.find("div[@class='answer scrolls']"))


def test_the_sheet_poses_the_problem_and_describes_its_figure():
    main = parsed(page_of(UNIFORM, kind="problems")).find(".//main")
    assert "E=200 GPa" in words(main)
    assert not main.findall(".//details")
    assert "12 kN/m" in main.find(".//svg[@role='img']").get("aria-label")


@pytest.mark.parametrize("seed", range(len(STYLES)))
def test_any_beam_gives_a_page_with_no_latex_and_no_link_outside(seed):
    problem = random_problem(random.Random(seed), hard=seed % 2, symbolic=seed == 2)
    tree = parsed(page_of(problem, style=STYLES[seed]))
    assert not re.search(r"[\\\x00-\x08$]", words(tree.find(".//main")))
    ids = [element.get("id") for element in tree.iter() if element.get("id")]
    links = {element.get(key) for element in tree.iter() for key in ("href", "src") if element.get(key)}
    assert len(ids) == len(set(ids))
    assert links and links <= {f"#{own}" for own in ids}


def test_a_users_text_stays_text():
    typed = '</title><script>go()</script> <!--end--> &amp; "梁" costs $5 or $6'
    statement = typed + "\n\nIs $a<b \\text{<img src=x onerror=go()>}$?"
    tree = parsed(page_of(UNIFORM | {"statement": statement}, title=typed, course=typed, kind="problems"))
    assert tree.find(".//title").text == words(tree.find(".//h1")) == typed
    paragraphs = [words(paragraph) for paragraph in tree.iter("p")]
    assert paragraphs[:3] == [typed, typed, "Is a<b<img src=x onerror=go()>?"]
    assert len(tree.findall(".//script")) == 1
    assert not tree.findall(".//img")


def test_a_link_in_maths_is_refused():
    with pytest.raises(InputError, match=r"\\href may not be used"):
        page_of(UNIFORM | {"statement": r"See $\href{x}{y}$."})


def test_a_simple_macro_is_expanded_and_another_is_warned_about():
    problem = UNIFORM | {"statement": r"Take $\EI$ as $\SI{5}{m}$ and $x^$."}
    with pytest.warns(SolgenWarning) as caught:
        page = page_of(problem, preamble=r"\newcommand{\EI}{E_0 I}", kind="problems")
    assert "Take E0I as \\SI5m and x^." in words(parsed(page))
    unknown, unreadable = (str(warning.message) for warning in caught)
    assert r"cannot show \SI" in unknown
    assert "$x^$ cannot be read" in unreadable


def test_build_writes_two_pages_and_needs_no_tex(tmp_path):
    (tmp_path / "hw.yaml").write_text(set_text(UNIFORM))
    written = solgen.build(tmp_path / "hw.yaml", tmp_path / "out", format="html", engine="no-such-tex")
    assert [path.name for path in written] == ["hw-problems.html", "hw-solutions.html"]
    assert sorted((tmp_path / "out").iterdir()) == written
    assert ["10.13" in words(parsed(path.read_text("utf-8")).find(".//main")) for path in written] == [
        False,
        True,
    ]


def test_a_solution_shows_itself_in_a_notebook_and_styles_nothing_else(tmp_path):
    (tmp_path / "hw.yaml").write_text(set_text(UNIFORM, UNIFORM))
    (shown,) = parsed(solgen.solve(tmp_path / "hw.yaml")[1]._repr_html_())
    assert words(shown.find(".//h2")) == "Problem 2"
    assert "10.13" in words(shown.find(".//section"))
    assert shown.findall(".//details") and not shown.findall(".//script")
    rules = re.findall(r"([^{}]+)\{", re.sub(r"/\*.*?\*/", "", shown.find("style").text))
    selectors = [own.strip() for rule in rules if "@" not in rule for own in rule.split(",")]
    assert selectors and all(selector.startswith(".solgen") for selector in selectors)
