"""A file past any stated limit is refused, in a process whose memory and CPU time are capped."""

import re

import pytest

from solgen.problem import limits
from tests.capped import capped_refusals, needs_caps
from tests.problem.files import SYMBOLIC, text_of

pytestmark = needs_caps


def several(pattern, count, brackets="[]"):
    return brackets[0] + ", ".join(pattern.replace("#", str(n + 1)) for n in range(count)) + brackets[1]


def value(typed):
    return text_of(SYMBOLIC, EI=typed)


DOUBLING = "a0: &a0 [1, 1]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(60))
SQUARING = "{g0: 99, " + ", ".join(f"g{n + 1}: g{n}*g{n}" for n in range(60)) + "}"
# By the name of each limit: files that pass it, and what the refusal says.
PAST = {
    "FILE_BYTES": [("#" * 600_000, "500 kB")],
    "NESTING": [("problems: " + "[" * 50_000, "nested"), (value("(" * 99 + "1" + ")" * 99), "nested")],
    "ALIASES": [("a: &a 1\nb: " + several("*a", 1001), "1,000")],
    "NODES": [(DOUBLING, "100,000")],
    "PROBLEMS": [("problems: " + several("{}", 501), "500")],
    "TEXT_CHARACTERS": [(text_of(statement="a" * 10_001), "10,000")],
    "NAME_CHARACTERS": [(text_of(given=f"{{{'a' * 41}: 1 m}}"), "40")],
    "ID_CHARACTERS": [(text_of(id="a" * 81), "80")],
    "EXPRESSION_CHARACTERS": [(value("1+" * 999 + "1"), "300")],
    "EXPONENT": [(value("9^9^9^9"), "limit"), (value("1e999999999"), "limit")],
    "DEGREE": [(value("(x^12)^12"), "12")],
    "ROOT": [(value("2^(1/7)"), "limit")],
    "TERMS": [(value("(a+b+c+d+e+f+g)^12"), "40")],
    "DIGITS": [(value("(1.0000001^40)^40"), "100 digits"), (text_of(SYMBOLIC, given=SQUARING), "limit")],
    "DECADES": [(value("1e31"), "limit")],
    "FUNCTION_ARGUMENT": [(value("exp(1e9)"), "limit")],
    "SYMBOLS": [(text_of(SYMBOLIC, loads=several("{force: P#, at: L}", 21)), "20")],
    "LOADS": [(text_of(loads=several("{force: # kN, at: 0}", 51)), "50")],
    "SUPPORTS": [(text_of(supports=several("{type: pin, at: # cm}", 31)), "30")],
    "HINGES": [(text_of(hinges=several("# cm", 21)), "20")],
    "SEGMENTS": [(text_of(segments=several("{from: # cm, to: #.5 cm, I: I#}", 31)), "30")],
    "POINTS": [(text_of(points=several("A#: # cm", 101, "{}")), "100")],
    "QUESTIONS": [
        (text_of(find=several("{slope: # cm}", 51)), "50"),
        (text_of(find=several(f"{{slope: {several('# cm', 50)}}}", 2).replace("cm", "mm", 50)), "50"),
    ],
    "GIVENS": [(text_of(given=several("g#: # m", 101, "{}")), "100")],
    "CONDITIONS": [
        (text_of(SYMBOLIC, **{key: several("L > #*a", 51)}), "50") for key in ("assume", "require")
    ],
    "CHOICES": [(text_of(given=f"{{P: {{choose: {several('# kN', 1001)}}}}}"), "1,000")],
}
CASES = [(name, text, said) for name, files in PAST.items() for text, said in files]


@pytest.fixture(scope="module")
def refusals():
    imports = "from solgen.problem.reader import read_text"
    return capped_refusals(imports, "read_text(text)", [text for _, text, _ in CASES])


@pytest.mark.parametrize("case", range(len(CASES)), ids=[name for name, _, _ in CASES])
def test_past_a_limit_comes_a_refusal_that_names_it(refusals, case):
    assert CASES[case][2] in refusals[case]
    assert re.search("limit|nested|more than", refusals[case])


def test_every_limit_is_tried():
    # Running out of time for trials refuses nothing.
    assert {name for name in vars(limits) if name.isupper()} == {*PAST, "TRIAL_SECONDS"}
