import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from solgen.algebra.polynomials import cancelled, cancelled_by_groups, factored, product_of, sum_of
from solgen.errors import Refusal

RING, E, L, P, K = sympy.ring("E L P k", sympy.ZZ)
MONOMIALS = [RING.one, E, L**2, P * L, K * L**3, E * K]


@st.composite
def ratios(draw):
    """Polynomials in a few groups of symbols, with a common factor."""
    groups = draw(st.lists(st.sampled_from(MONOMIALS), min_size=2, max_size=3))

    def polynomial():
        degree, (first, *others) = draw(st.integers(1, 2)), groups
        terms = (first**n * other ** (degree - n) for n in range(degree + 1) for other in others)
        total = sum(draw(st.integers(-6, 6)) * term for term in terms)
        return (total or RING.one) * draw(st.sampled_from(MONOMIALS))

    common = polynomial()
    return common * polynomial(), common * polynomial()


@settings(max_examples=100, derandomize=True, deadline=None, database=None)
@given(ratios())
def test_the_same_lowest_terms_as_sympy(ratio):
    top, bottom = ratio
    assume(len(top) > 1 and len(bottom) > 1)
    assert cancelled_by_groups(top, bottom) == top.cancel(bottom)


@settings(max_examples=100, derandomize=True, deadline=None, database=None)
@given(ratios(), ratios())
def test_sums_and_products_are_sympys(tops, bottoms):
    (a, b), (c, d) = tops[0].cancel(bottoms[0]), tops[1].cancel(bottoms[1])
    assume(b != d)
    assert sum_of(a, b, c, d) == (a * d + c * b).cancel(b * d)
    assert product_of(a, b, c, d) == (a * c).cancel(b * d)
    assert product_of(a, b, d, c) == (a * d).cancel(b * c)


def test_a_sum_loses_a_factor_of_both_denominators():
    assert sum_of(RING.one, L * (L + K), RING.one, K * (L + K)) == (RING.one, L * K)


def test_factors():
    content, factors = factored(-6 * P * L**2 * (L - 2 * K) ** 2 * (E + L))
    assert (content, dict(factors)) == (-6, {L: 2, P: 1, L - 2 * K: 2, E + L: 1})


def test_a_formula_too_long_for_any_page_is_refused():
    with pytest.raises(Refusal, match="so many symbols"):
        cancelled((E + L + P + K) ** 12, RING.one)
