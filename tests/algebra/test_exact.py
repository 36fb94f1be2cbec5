import pickle
from fractions import Fraction as F

import pytest
import sympy

from solgen.algebra import calculus
from solgen.algebra.domain import Domain
from solgen.algebra.exact import from_sympy, root, symbol
from solgen.algebra.function import Function, X
from solgen.algebra.roots import roots_between
from solgen.algebra.sampling import number_at, substitute
from solgen.errors import Refusal, Undecided

a, b, L = symbol("a"), symbol("b"), symbol("L")
OUTER = (1 + (8 / 15) ** 0.5) ** 0.5


def polynomial(*coefficients):
    return Function.of(c + F(0) for c in coefficients)


def test_symbols_that_cancel_leave_a_fraction():
    assert (a * a - b * b) / (a - b) - a - b == 0
    assert type(6 * a / (4 * a)) is F
    assert (a / 6) * F(-3, 2) == -a / 4


def test_equal_values_hash_alike_whatever_they_were_made_from():
    assert len({a + b - b, a, (a * L) / L}) == 1


def test_roots_square_back():
    assert root(F(28)) == 2 * root(F(7))
    assert root(a * (a + 2 * b) / 3) ** 2 == a * (a + 2 * b) / 3
    assert root(16 * a**3, 3) ** 3 == 16 * a**3


def test_logarithms_combine():
    assert from_sympy(sympy.log(8) - sympy.log(4) - sympy.log(2)) == 0


def test_substitution_and_pickling():
    value = root(a + b) / L
    assert substitute(value, {"a": F(3), "b": F(1)}) == 2 / L
    assert number_at(pickle.loads(pickle.dumps(value)), {"a": F(5), "b": F(4), "L": F(2)}) == F(3, 2)


@pytest.mark.parametrize(
    ("value", "sign"),
    [(a - b, 1), (b * b - a * a, -1), (a - 2 * b, None), (1000 * b - a, None), (a - F(999, 1000) * b, 1)],
)
def test_signs_under_an_assumption(value, sign):
    assert Domain("ab", [a - b]).sign(value) == sign


def test_an_undecided_order_names_the_line_to_add():
    with pytest.raises(Undecided, match=r"assume: \[a > b\]"):
        Domain("ab").ordered([b, a])


@pytest.mark.parametrize(
    ("coefficients", "end", "inside", "others"),
    [
        ((36, -16, 1), 6, [8 - 2 * 7**0.5], [8 + 2 * 7**0.5]),
        ((-27, 27, -9, 1), 3, [], [3]),
        ((7, 0, -30, 0, 15), 1, [0.519329622359228], [-OUTER, -0.519329622359228, OUTER]),
        ((4, 0, -4, 0, 1), 2, [2**0.5], [-(2**0.5)]),
        ((1, 0, 1), 5, [], []),
    ],
)
def test_roots_of_numbers(coefficients, end, inside, others):
    found = roots_between(polynomial(*coefficients), F(0), F(end), Domain())
    assert [float(number_at(r.value, {})) for r in found.inside] == pytest.approx(inside, rel=1e-14)
    assert [float(number_at(r.value, {})) for r in found.others] == pytest.approx(others, rel=1e-8)


def test_a_short_root_stays_closed():
    (found,) = roots_between(polynomial(-L * L, 0, 3), F(0), L, Domain("L")).inside
    assert found.value == L / root(F(3))


def test_a_root_that_may_or_may_not_be_inside_is_undecided():
    with pytest.raises(Undecided):
        roots_between(polynomial(-a, 1), F(0), b, Domain("ab"))


def test_integration_without_a_closed_form_is_refused():
    with pytest.raises(Refusal, match="no closed form"):
        Function.from_sympy(sympy.exp(X**2)).antiderivative()


def test_integration_that_runs_out_of_time_is_refused(monkeypatch):
    monkeypatch.setattr(calculus, "INTEGRATION_SECONDS", 0)
    with pytest.raises(Refusal, match="seconds"):
        Function.from_sympy(X**2 * sympy.sin(17 * X)).antiderivative()
