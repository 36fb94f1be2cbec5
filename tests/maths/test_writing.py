from fractions import Fraction as F

import pytest

from solgen.algebra.domain import Domain
from solgen.algebra.exact import root, symbol
from solgen.maths.evaluation import agree, evaluate
from solgen.maths.latex import latex
from solgen.maths.nodes import Variable
from solgen.maths.numbers import rounded_number, working_number
from solgen.maths.writing import Writer

P, w, L, a, b, EI = (*map(symbol, "PwLab"), symbol("E") * symbol("I"))
WRITER = Writer(
    4, Domain("PwLabEI", [L - b]), {"w": 0, "P": 1, "L": 200, "a": 201, "b": 201, "E": 300, "I": 301}, False
)


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (F(45, 2), "22.5"),
        (F(5, 6), r"\tfrac{5}{6}"),
        (F(-665, 6), r"-\tfrac{665}{6}"),
        (F(-621, 8), "-77.625"),
        (F(13000), r"13\,000"),
        (F(65, 10**6), r"65\times 10^{-6}"),
        (F(2 * 10**8), r"200\times 10^{6}"),
        (F(328349, 17160), "19.1346"),
        (F(19999999, 10**7), "2.00000"),
        (F(10**9, 7919), r"126\,279"),
    ],
)
def test_numbers_in_working(value, text):
    assert latex(working_number(value, 6)) == text


@pytest.mark.parametrize(
    ("value", "text"), [(F(123456), r"123.5\times 10^{3}"), (F(29699, 10**4), "2.970"), (F(1, 8), "0.125")]
)
def test_numbers_in_answers(value, text):
    assert latex(rounded_number(value, 4)) == text


def test_a_rounded_number_holds_only_to_its_digits():
    shown = evaluate(rounded_number(F(29699, 10**4), 4), None)
    assert agree(shown, (29704, 10**4, 0.0))
    assert not agree(shown, (29706, 10**4, 0.0))
    assert not agree(evaluate(rounded_number(F(297, 100), 4), None), (297001, 10**5, 0.0))


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (-5 * w * L**4 / (384 * EI) - P * L**3 / (48 * EI), r"-\frac{5wL^{4}}{384EI}-\frac{PL^{3}}{48EI}"),
        (P * b * (L * L - b * b) / (6 * L * EI), r"\frac{Pb(L^{2}-b^{2})}{6LEI}"),
        (L / root(F(3)), r"\frac{L}{\sqrt{3}}"),
        (b - L, "-L+b"),
        (P * a * b * (a + 2 * b) / (6 * (a + b) * EI), r"\frac{Pab(a+2b)}{6(a+b)EI}"),
    ],
)
def test_formulas_as_a_handbook_prints_them(value, text):
    assert latex(WRITER.value(value)).replace(" ", "") == text


def test_no_coefficient_of_one():
    x = Variable("x")
    assert [latex(WRITER.term(c, x)) for c in (F(1), F(-1), w / 2)] == ["x", "-x", r"\frac{w x}{2}"]
