"""The values of the five source documents, each checked by an independent exact solver."""

import pytest
import sympy

from solgen.derivation.report import problem_json
from solgen.derivation.solve import derive
from solgen.documents.styles import load_style
from tests.beams import example

NAMES = {
    name: sympy.Symbol(name, positive=True)
    for name in ["E", "I", "I0", "L", "l", "P", "w", "w0", "M0", "a", "b"]
}


def read(text):
    return sympy.sympify(text.replace("EI", "(E*I)"), locals=NAMES)


def printed(solution):
    return " ".join(line for step in problem_json(solution)["steps"] for line in step["latex"])


@pytest.mark.parametrize(
    ("stem", "problem", "key", "value", "at"),
    [
        ("homework", "end-couples", "R_A", "-5000", "0"),
        ("homework", "stepped", "v_B", "-45000/(E*I0)", "2"),
        ("homework", "force-and-ramp", "R_A", "22500", "0"),
        ("homework", "timber-cantilever", "R_A", "16000", "0"),
        ("homework", "timber-cantilever", "M_A", "63000", "0"),
        ("homework", "timber-cantilever", "theta_B", "-63/5120", "6"),
        ("homework", "timber-cantilever", "v_B", "-1323/25600", "6"),
        ("homework", "left-overhang", "R_A", "430000", "3"),
        ("compact", "uniform-and-central", "v_max", "-5*w*L**4/(384*EI) - P*L**3/(48*EI)", "L/2"),
        ("compact", "uniform-and-central", "moment_C", "w*L**2/8 + P*L/4", "L/2"),
        ("compact", "couple-on-overhang", "R_A", "-2*M0/L", "0"),
        ("compact", "couple-on-overhang", "theta_C", "-M0*L/(6*EI)", "L/2"),
        ("compact", "couple-on-overhang", "v_B", "-5*M0*L**2/(24*EI)", "L"),
        ("slides", "cantilever", "v_max", "-P*L**3/(3*EI)", "L"),
        ("slides", "cantilever", "theta_max", "-P*L**2/(2*EI)", "L"),
        ("slides", "uniform", "v_max", "-5*w*L**4/(384*EI)", "L/2"),
        ("slides", "uniform", "theta_A", "-w*L**3/(24*EI)", "0"),
        ("slides", "central", "v_max", "-P*L**3/(48*EI)", "L/2"),
        ("notes", "post", "R_A", "P/2", "0"),
        ("notes", "post", "R_B", "-3*P/2", "2*a"),
        ("notes", "post", "theta_A", "-P*a**2/(3*EI)", "0"),
        ("notes", "post", "theta_B", "2*P*a**2/(3*EI)", "2*a"),
        ("notes", "post", "theta_C", "7*P*a**2/(6*EI)", "3*a"),
        ("notes", "post", "v_C", "P*a**3/EI", "3*a"),
        ("faq", "two-forces", "R_A", "250000/7", "0"),
        ("faq", "two-forces", "theta_C", "-1/80000", "7/2"),
        ("faq", "end-couple", "v_max", "-M0*l**2/(9*sqrt(3)*EI)", "l/sqrt(3)"),
        (
            "faq",
            "force-anywhere",
            "v_max",
            "-P*b*(a**2 + 2*a*b)**(3/2)/(9*sqrt(3)*(a + b)*EI)",
            "sqrt((a**2 + 2*a*b)/3)",
        ),
    ],
)
def test_exact_answers(stem, problem, key, value, at):
    answer = next(a for a in problem_json(derive(example(stem, problem)))["answers"] if a["key"] == key)
    assert sympy.simplify(read(answer["exact"]) - read(value)) == 0
    assert sympy.simplify(read(answer["at"]) - read(at)) == 0


@pytest.mark.parametrize(
    ("stem", "problem", "key", "value", "at"),
    [
        ("homework", "end-couples", "v_max", -0.014236, 2.7085),
        ("homework", "force-and-ramp", "v_max", -0.010992, 2.96997),
        ("faq", "two-forces", "v_C", -0.0020896, 3.5),
        ("faq", "ramp", "v_max", -0.0065222, 0.51933),
    ],
)
def test_answers_in_digits(stem, problem, key, value, at):
    answer = next(a for a in problem_json(derive(example(stem, problem)))["answers"] if a["key"] == key)
    ones = dict.fromkeys(NAMES.values(), 1)
    assert float(read(answer["exact"]).subs(ones)) == pytest.approx(value, rel=5e-5)
    assert float(read(answer["at"]).subs(ones)) == pytest.approx(at, rel=5e-6)


@pytest.mark.parametrize(
    ("stem", "problem", "lines"),
    [
        ("homework", "end-couples", ["M = 40 - 5x", "C_{1} = -90", "2.70850", "13.2915", "-14.2360"]),
        (
            "homework",
            "stepped",
            ["C_{1} = 36.25", r"C_{2} = -\tfrac{665}{6}", "C_{3} = 62.5", r"C_{4} = -\tfrac{625}{3}"],
        ),
        ("homework", "force-and-ramp", ["C_{1} = -77.625", "2.96997", "-26.9700"]),
        ("homework", "timber-cantilever", [r"-\frac{63}{5120}", "-0.7050", "-51.68"]),
        ("homework", "left-overhang", [r"C_{1} = -\tfrac{475}{3}", "C_{2} = 542.5"]),
        ("compact", "uniform-and-central", [r"C_{3} = -\frac{w L^{3}}{24} - \frac{P L^{2}}{16}"]),
        ("compact", "couple-on-overhang", [r"C_{3} = \frac{M_{0}L}{12}"]),
        (
            "slides",
            "central",
            [r"C_{1} = -\frac{P L^{2}}{16}", r"D_{1} = -\frac{3P L^{2}}{16}", r"D_{2} = \frac{P L^{3}}{48}"],
        ),
        ("faq", "two-forces", [r"\tfrac{250}{7}", "A = -187.5"]),
    ],
)
def test_constants_on_the_page(stem, problem, lines):
    page = printed(load_style(stem).derive(example(stem, problem)))
    assert [line for line in lines if line not in page] == []
