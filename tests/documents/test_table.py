"""The formula sheet, against the formulas of the handbooks."""

from functools import cache

import pypdfium2
import pytest
from sympy import Rational, sqrt, symbols, sympify
from typer.testing import CliRunner

from solgen.cli.app import app
from solgen.derivation.report import problem_json
from solgen.documents.table import CASES, solved_cases
from solgen.maths.latex import latex
from solgen.problem.reader import read_set

NAMES = "P w w0 M0 l a b E I"
P, w, w0, M0, span, a, b, E, inertia = SYMBOLS = symbols(NAMES)
SAMPLE = dict(zip(SYMBOLS, (3, 5, 7, 11, 13, 8, 4, 1, 1), strict=True))

# Times EI: the slopes at A and B, the largest deflection and the central one.
HANDBOOK = {
    "simple-central-force": (-P * span**2 / 16, P * span**2 / 16, -P * span**3 / 48, -P * span**3 / 48),
    "simple-force": (
        -P * b * (span**2 - b**2) / (6 * span),
        P * (span - b) * b * (2 * span - b) / (6 * span),
        -P * b * (span**2 - b**2) ** Rational(3, 2) / (9 * sqrt(3) * span),
        -P * b * (3 * span**2 - 4 * b**2) / 48,
    ),
    "simple-uniform": (-w * span**3 / 24, w * span**3 / 24, -5 * w * span**4 / 384, -5 * w * span**4 / 384),
    "simple-couple": (-M0 * span / 6, M0 * span / 3, -M0 * span**2 / (9 * sqrt(3)), -M0 * span**2 / 16),
    "simple-ramp": (
        -7 * w0 * span**3 / 360,
        w0 * span**3 / 45,
        -0.0065222 * w0 * span**4,
        -5 * w0 * span**4 / 768,
    ),
    "cantilever-end-force": (0, -P * span**2 / 2, -P * span**3 / 3, -5 * P * span**3 / 48),
    "cantilever-force": (
        0,
        -P * a**2 / 2,
        -P * a**2 * (3 * span - a) / 6,
        -P * span**2 * (6 * a - span) / 48,
    ),
    "cantilever-uniform": (0, -w * span**3 / 6, -w * span**4 / 8, -17 * w * span**4 / 384),
    "cantilever-falling-ramp": (0, -w0 * span**3 / 24, -w0 * span**4 / 30, -49 * w0 * span**4 / 3840),
    "cantilever-rising-ramp": (0, -w0 * span**3 / 8, -11 * w0 * span**4 / 120, -121 * w0 * span**4 / 3840),
    "cantilever-couple": (0, -M0 * span, -M0 * span**2 / 2, -M0 * span**2 / 8),
}


@cache
def sheets():
    return {sheet.id: sheet for sheet in solved_cases(read_set(CASES))}


def at_sample(formula):
    return float(sympify(formula, dict(zip(NAMES.split(), SYMBOLS, strict=True))).subs(SAMPLE))


@pytest.mark.parametrize("case", HANDBOOK)
def test_each_case_has_the_handbooks_values(case):
    answers = problem_json(sheets()[case].solution, steps=False)["answers"]
    found = [at_sample(answer["exact"]) for answer in answers if answer["what"] != "elastic_curve"]
    assert found == pytest.approx(list(map(at_sample, HANDBOOK[case])), rel=1e-5)
    assert len(sheets()[case].results) == 4


@pytest.mark.parametrize(
    ("case", "size", "place"),
    [
        ("simple-force", r"\frac{Pb(l^{2}-b^{2})^{3/2}}{9\sqrt{3}lEI}", r"\sqrt{l^{2}-b^{2}}"),
        ("simple-ramp", r"\frac{0.006522w_{0}l^{4}}{EI}", "0.5193l"),
    ],
)
def test_the_largest_deflection_has_the_handbooks_form(case, size, place):
    def bare(node):
        return "".join(latex(node).replace(r"\,", "").replace(r"\bigl", "").replace(r"\bigr", "").split())

    (result,) = (result for answer, result in sheets()[case].results if answer.what == "max_deflection")
    assert bare(result.sizes.right) == size
    assert place in bare(result.where.right)


def test_the_command_writes_one_file_with_every_case(tmp_path):
    assert CliRunner().invoke(app, ["table", "-o", str(tmp_path), "--paper", "Letter"]).exit_code == 0
    assert [path.name for path in tmp_path.iterdir()] == ["formula-table.pdf"]
    pdf = pypdfium2.PdfDocument((tmp_path / "formula-table.pdf").read_bytes())
    text = " ".join(page.get_textpage().get_text_range() for page in pdf)
    assert [page.get_size() for page in pdf] == [pytest.approx((792, 612), abs=0.1)] * 2
    assert (text.count("Simply supported"), text.count("Cantilever"), text.count("max")) == (5, 6, 11)


def test_an_unknown_paper_is_refused(tmp_path):
    result = CliRunner().invoke(app, ["table", "-o", str(tmp_path), "--paper", "a5"])
    assert result.exit_code == 2
    assert "a4, letter" in result.stderr
