"""The library of problems, the choice of method, and the examples of docs/methods.md."""

import re
from functools import cache

import pytest
import sympy

from solgen.classroom.draws import first_variant
from solgen.derivation.methods.catalogue import METHODS
from solgen.derivation.report import asked_value, problem_json
from solgen.derivation.solve import derive
from solgen.mechanics.section import SIZES
from solgen.problem.reader import read_set, read_text
from tests.beams import PROBLEM_SETS, problem_from

GUIDE = (PROBLEM_SETS.parent / "docs" / "methods.md").read_text(encoding="utf-8")
KSI = 6_894_757.293168


@cache
def library():
    """The version of each problem that `build` shows."""
    sets = map(read_set, sorted(PROBLEM_SETS.glob("library-*.yaml")))
    return {problem.id: derive(problem) for one in sets for problem in first_variant(one)}


def expression(text):
    return sympy.sympify(text, {name: sympy.Symbol(name) for name in "EI"})


def test_every_problem_is_ready_to_set():
    for solution in library().values():
        assert solution.problem.statement and solution.problem.marks and not solution.warnings


def test_the_library_has_every_method_and_every_section():
    solutions = library().values()
    sections = {stretch.section for one in solutions for stretch in one.problem.beam.stiffness}
    assert {method for one in solutions for method in one.methods} == set(METHODS)
    assert {section.shape for section in sections if section} == set(SIZES)


def test_no_problem_leaves_its_method_for_integration():
    starts = (step for one in library().values() for _, step in one.steps if step.kind == "method_start")
    assert not any(start.instead_of for start in starts)


@pytest.mark.parametrize(
    ("name", "key", "by_hand"),  # in N and m, from whichever givens were drawn
    [
        ("balcony", "v_B", "-w*L**4/(8*4.8e6)"),
        ("four-point-test", "v_max", "-23*P*L**3/(648*E*I)"),
        ("flood-post", "v_B", "w0*H**4/(30*5e6)"),
        ("hoist-beam", "v_C", "(w*L**3*a/24 - P*a**2*(L + a)/3)/17e6"),
        ("cross-beam", "R_B", "5*w*12**4/384/(12**3/48 + 36e6/k)"),
        ("cover-plates", "v_C", "-3*P*L**3/(256*E*I0)"),
        ("link-span", "v_B", "-P/2*a**3/(3*100e6)"),
        ("leaf-spring", "v_A", "-P*L**3/(2*E*I0)"),
        ("drop-in-span", "v_C", "-4*w*3**2*15/(3*300e6) - Delta*15/12"),
        ("sinking-pier", "R_B", "1.25*w*10 - 48*80e6*Delta/20**3"),
        ("plaster-ceiling", "I", f"5*w*L**3*360/(384*29000*{KSI})"),
        ("timber-joist", "h_2", "sqrt(6*w*L**2/8/(0.05*10e6))"),
        ("jacking", "F", "w*4**4/8/(a**2*(12 - a)/6)"),
    ],
)
def test_an_answer_by_hand(name, key, by_hand):
    found = problem_json(library()[name], steps=False)
    (exact,) = (answer["exact"] for answer in found["answers"] if answer["key"] == key)
    expected = expression(by_hand).subs({given: expression(value) for given, value in found["given"].items()})
    assert float(expression(exact) / expected) == pytest.approx(1)


def test_the_guide_lists_the_library():
    listed = re.findall(r"^\|[^|]*\| `([\w-]+)` ?([†‡]?) ?\|", GUIDE.partition("## The library")[2], re.M)
    problems = {name: solution.problem for name, solution in library().items()}
    marks = {
        name: "†" if not one.units else "‡" if str(one.units.length) == "ft" else ""
        for name, one in problems.items()
    }
    assert listed == list(marks.items())
    assert f"holds {len(problems)} problems" in GUIDE


@pytest.mark.parametrize("example", re.findall(r"```yaml\n(.*?)```", GUIDE, re.S))
def test_the_guide_gives_the_answers_in_its_comments(example):
    solutions = map(derive, first_variant(read_text(example)))
    found = [
        f"{asked_value(one, answer)} {answer.unit}" if one.problem.units else expression(entry["exact"])
        for one in solutions
        for answer, entry in zip(one.answers, problem_json(one, steps=False)["answers"], strict=True)
    ]
    for value, stated in zip(found, re.findall(r"# (.*)", example), strict=True):
        assert value == stated if isinstance(value, str) else (value - expression(stated)).equals(0)


@pytest.mark.parametrize(
    ("change", "method"),
    [
        ({}, "macaulay"),
        ({"loads": [{"distributed": "w"}]}, "sections"),
        ({"segments": [{"from": 0, "to": "L/2", "I": "2*I"}]}, "sections"),
        ({"loads": [{"distributed": "w*sin(pi*x/L)", "to": "L/2"}]}, "sections"),
        ({"find": ["max_moment", "diagrams"]}, "sections"),
        ({"find": ["reactions"], "supports": [{"type": "fixed", "at": at} for at in (0, "L")]}, "macaulay"),
    ],
)
def test_auto_picks_as_the_guide_says(change, method):
    beam = {
        "length": "L",
        "supports": [{"type": "pin", "at": 0}, {"type": "roller", "at": "L"}],
        "loads": [{"force": "P", "at": "L/3"}],
        "find": [{"slope": 0}],
    }
    assert derive(problem_from(beam | change)).methods == (method,)
