"""Section properties and bending stresses, against values worked from the parts of each section."""

import math
from dataclasses import replace
from fractions import Fraction

import pytest

from solgen.algebra.exact import symbol
from solgen.derivation.checker import Checker
from solgen.derivation.report import asked_value
from solgen.derivation.solve import derive
from solgen.errors import InputError
from solgen.maths.latex import equation_latex
from solgen.maths.plain import plain
from tests.beams import problem_from

TEE = "{shape: tee, b: 120 mm, h: 140 mm, tf: 20 mm, tw: 20 mm}"
TEE_INERTIA = 120 * 20**3 / 12 + 20 * 120**3 / 12 + 2 * 2400 * 35**2  # the centroid is 95 mm up
CANTILEVER = "length: 2 m\nE: 200 GPa\nsupports: [{type: fixed, at: 0}]\nfind: [max_stress]\n"
TIP_LOAD = CANTILEVER + "loads: [{force: 3 kN, at: 2 m}]\n"


def solved(text):
    return derive(problem_from(text))


def steps(solution, kind):
    return [step for _, step in solution.steps if step.kind == kind]


def stress(solution):
    answer = next(answer for answer in solution.answers if answer.key == "sigma_max")
    return float(asked_value(solution, answer)), answer.fibre, solution.work.domain.approximate(answer.at)


@pytest.mark.parametrize(
    ("section", "inertia", "distance"),
    [
        ("{shape: rectangle, b: 60 mm, h: 100 mm}", 5e6, 50),
        ("{shape: circle, d: 100 mm}", math.pi * 50**4 / 4, 50),
        ("{shape: tube, d: 100 mm, t: 10 mm}", math.pi * (50**4 - 40**4) / 4, 50),
        ("{shape: box, b: 60 mm, h: 100 mm, t: 10 mm}", 2 * (10 * 80**3 / 12 + 5000 + 600 * 45**2), 50),
        (
            "{shape: i, b: 60 mm, h: 100 mm, tf: 10 mm, tw: 6 mm}",
            6 * 80**3 / 12 + 2 * (5000 + 600 * 45**2),
            50,
        ),
        (TEE, TEE_INERTIA, -95),
    ],
)
def test_each_shape(section, inertia, distance):
    solution = solved(f"{TIP_LOAD}section: {section}")
    (step,) = steps(solution, "section_properties")
    number, unit = plain(step.inertia.right).split()
    assert (float(number), unit) == (pytest.approx(inertia, rel=1e-5), "mm^4")
    assert len(step.inertia.sides) == 4  # I, the letters, the numbers and the value
    assert stress(solution) == (
        pytest.approx(6e6 * distance / inertia),
        "top" if distance > 0 else "bottom",
        0,
    )


def test_a_section_that_recurs_is_worked_once():
    middle = "segments: [{from: 0.5 m, to: 1 m, section: {shape: circle, d: 50 mm}}]\n"
    solution = solved(f"{TIP_LOAD}{middle}section: {{shape: rectangle, b: 60 mm, h: 100 mm}}")
    named = [[plain(s.name) for s in step.stretches] for step in steps(solution, "section_properties")]
    assert named == [["A B", "C D"], ["B C"]]
    assert stress(solution) == (pytest.approx(32 * 4.5e6 / (math.pi * 50**3)), "top", 0.5)


def test_a_tee_can_be_most_stressed_under_the_smaller_moment():
    solution = solved(f"""length: 5 m
section: {TEE}
supports: [{{type: pin, at: 0}}, {{type: roller, at: 4 m}}]
loads: [{{force: 11 kN, at: 2 m}}, {{force: 8 kN, at: 5 m}}]
find: [max_stress, max_moment]""")
    (largest,) = steps(solution, "largest_stress")
    tension, compression = (float(plain(e.result.equation.right).split()[0]) for e in largest.extremes)
    assert tension == pytest.approx(7e6 * 95 / TEE_INERTIA, rel=1e-3)  # 7 kN m sagging, against 8 hogging
    assert compression == pytest.approx(-8e6 * 95 / TEE_INERTIA, rel=1e-3)
    assert len(steps(solution, "peak_search")) == 1


def test_us_units_are_converted_in_view():
    solution = solved("""length: 10 ft
section: {shape: rectangle, b: 3 in, h: 8 in}
supports: [{type: pin, at: 0}, {type: roller, at: 10 ft}]
loads: [{distributed: 200 lb/ft}]
find: [max_stress]""")
    assert stress(solution) == (pytest.approx(30_000 / 32), "bottom", 5)
    assert [plain(side) for side in steps(solution, "fibre_stresses")[0].moment.sides[1:]] == [
        "2500 lb·ft",
        "30000 lb·in",
    ]


def test_symbols():
    solution = solved("""length: L
section: {shape: rectangle, b: b, h: 2b}
supports: [{type: fixed, at: 0}]
loads: [{force: P, at: L}]
find: [max_stress]""")
    assert solution.answers[0].value == symbol("P") * symbol("L") * 3 / 2 / symbol("b") ** 3
    assert equation_latex(steps(solution, "section_properties")[0].inertia).endswith(r"\frac{2b^{4}}{3}")


def test_a_cone_is_most_stressed_where_it_is_half_as_wide_again_as_its_tip():
    solution = solved(TIP_LOAD + "section: {shape: circle, d: 150 mm - x/20}")
    assert stress(solution) == (pytest.approx(32 * 1.5e6 / (math.pi * 75**3)), "top", 1.5)


def test_a_beam_of_uniform_strength():
    solution = solved(TIP_LOAD + "section: {shape: rectangle, b: 100 mm - x/20, h: 60 mm}")
    assert stress(solution)[0] == pytest.approx(6 * 6e6 / (100 * 60**2))


@pytest.mark.parametrize(
    ("stiffness", "said"),
    [
        ("I: 5e6 mm^4", "needs the shape of the section"),
        ("section: {shape: tee, b: 99 mm, h: 200 mm - x/20, tf: 9 mm, tw: 9 mm}", "symmetric section"),
        ("section: {shape: rectangle, b: 60 mm, h: 100 mm - x/20}", "runs out to nothing"),
    ],
)
def test_a_stress_that_cannot_be_found_is_refused_at_its_question(stiffness, said):
    with pytest.raises(InputError, match=said) as caught:
        solved(TIP_LOAD + stiffness)
    assert "max_stress" in caught.value.mistakes[0].place.text


def test_beside_a_symbolic_moment_the_sizes_are_converted_in_view():
    beam = "length: 2 m\nsupports: [{type: fixed, at: 0}]\nloads: [{force: P, at: 2 m}]\nfind: [max_stress]\n"
    solution = derive(problem_from(beam + "section: {shape: rectangle, b: 60 mm, h: 100 mm}"))
    (step,) = (step for _, step in solution.steps if step.kind == "fibre_stresses")
    assert [plain(side) for side in step.distances[0].sides[-2:]] == ["50 mm", "0.05 m"]
    assert "mm" not in plain(step.stresses[0].sides[2])


def test_a_wrong_stress_is_caught():
    solution = solved(TIP_LOAD + "section: {shape: rectangle, b: 60 mm, h: 100 mm}")
    (answer,), judge = solution.answers, Checker(solution.work)
    assert judge.confirms(answer)
    for wrong in (
        replace(answer, value=answer.value * Fraction(1001, 1000)),
        replace(answer, fibre="bottom"),
        replace(answer, fibre="bottom", value=-answer.value),  # true there, but tension wins a tie
        replace(answer, at=Fraction(1), value=answer.value / 2),  # true there, but not the largest
    ):
        assert not judge.confirms(wrong)
