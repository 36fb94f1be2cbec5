import random
import re

import pytest

from solgen.derivation.solve import derive
from solgen.derivation.steps.base import contents
from solgen.documents.html_maths import mathml
from solgen.documents.rows import whole
from solgen.maths.equation import Equation
from tests.beams import problem_from, random_problem
from tests.documents.web import parsed, words


def tokens(source, tag):
    return list(parsed(mathml(source)).iter(tag))


@pytest.mark.parametrize("unit", ["m", "kN", "GPa", "mrad"])
def test_a_unit_is_one_upright_word(unit):
    (word,) = tokens(rf"2\ \mathrm{{{unit}}}", "mi")
    assert (word.text, word.get("mathvariant")) == (unit, "normal")


def test_a_power_belongs_to_the_whole_unit():
    (power,) = tokens(r"\mathrm{mm^{4}}", "msup")
    assert [part.text for part in power] == ["mm", "4"]


def test_a_long_number_is_one_number():
    assert [number.text for number in tokens(r"1\,234\,567.25", "mn")] == ["1\u202f234\u202f567.25"]


def test_a_sign_is_tight_only_where_nothing_stands_before_it():
    signs = [sign for sign in tokens("a = -b \x01- (-c) - d", "mo") if sign.text == "−"]
    assert [sign.get("form") for sign in signs] == ["prefix", "infix", "prefix", "infix"]


def test_break_marks_become_rows_within_rows_of_one_formula():
    (formula,) = tokens("a \x03= b \x01+ c(d \x02+ e)", "math")
    assert [words(row) for row in formula] == ["a", "=b+c(d+e)"]
    assert [words(row) for row in formula[1]] == ["=b", "+c(d+e)"]
    assert [words(row) for row in formula[1][1]] == ["+c(d", "+e)"]


@pytest.mark.parametrize(
    "source",
    [
        r"\href{javascript:go()}{x}",
        r"\style{position:fixed}{x}",
        r"\class{answer}{x}",
        r"\text{<script>go()</script>}",
        r"\text{&#x0003C;b&#x0003E;}",
        r'\hspace{1em" onclick="go()}',
        r"\color{url(x)} x",
    ],
)
def test_only_mathematics_gets_through(source):
    for element in parsed(mathml(source))[0].iter():
        assert element.tag.startswith("m")
        assert not set(element.attrib) - {"width", "form", "lspace", "rspace"}
        assert all(re.fullmatch(r"[\w.]+", value) for value in element.attrib.values())


@pytest.mark.parametrize("seed", range(6))
def test_no_letter_digit_or_sign_is_lost_or_added(seed):
    description = random_problem(random.Random(seed), hard=seed % 2, symbolic=seed % 3 == 0)
    steps = derive(problem_from(description)).steps
    sources = {whole(item) for _, step in steps for item in contents(step) if isinstance(item, Equation)}
    assert sources
    for source in sources:
        typed = re.sub(r"\\(?!max|sin|cos|ln|arctan)[A-Za-z]+", "", source)
        shown = words(parsed(mathml(source))).replace("−", "-")
        assert "\\" not in shown
        assert sorted(re.findall(r"[-+=().\w]", shown, re.A)) == sorted(
            re.findall(r"[-+=().0-9A-Za-z]", typed)
        ), source
