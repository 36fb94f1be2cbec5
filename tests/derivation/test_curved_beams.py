"""Loads and stiffnesses that are no polynomial, against the unit-load integral taken numerically."""

from fractions import Fraction

import mpmath
import pytest
from mpmath import cbrt, cos, exp, pi, sin, sqrt

from solgen.algebra.sampling import number_at
from solgen.derivation.report import problem_json
from solgen.derivation.solve import derive
from solgen.errors import InputError
from tests.beams import problem_from

CANTILEVER = "length: L\nsupports: [{type: fixed, at: 0}]\nfind: [{deflection: L}]\n"
TIP_FORCE = CANTILEVER + "loads: [{force: P, at: L}]\n"


def first_answer(text):
    """With every symbol 1."""
    problem = problem_from(text)
    sample = dict.fromkeys(problem.beam.domain.names, Fraction(1))
    return float(number_at(derive(problem).answers[0].value, sample))


def printed(text):
    return " ".join(
        line for step in problem_json(derive(problem_from(text)))["steps"] for line in step["latex"]
    )


@pytest.mark.parametrize(
    ("typed", "load"),
    [
        ("w*sqrt(x/L)", sqrt),
        ("w*sqrt(1 - x/L)", lambda x: sqrt(1 - x)),
        ("w*(x/L)^(1/3)", cbrt),
        ("w*cos(pi*x/(2*L))", lambda x: cos(pi * x / 2)),
        ("w*exp(-x/L)", lambda x: exp(-x)),
    ],
)
@pytest.mark.parametrize("method", ["sections", "virtual-work"])
def test_a_curved_load(typed, load, method):
    sag = mpmath.quad(lambda x: load(x) * x**2 * (3 - x) / 6, [0, 1])
    text = CANTILEVER + f"loads: [{{distributed: {typed}}}]\nmethod: {method}"
    assert first_answer(text) == pytest.approx(-float(sag))


@pytest.mark.parametrize(
    ("typed", "inertia"),
    [
        ("I: I0*(2 - x/L)", lambda x: 2 - x),
        ("I: I0*(1 - x/L)", lambda x: 1 - x),
        ("I: I0*exp(-x/L)", lambda x: exp(-x)),
        ("section: {shape: circle, d: d*(2 - x/L)}", lambda x: pi * (2 - x) ** 4 / 64),
        ("section: {shape: rectangle, b: b, h: h*sqrt(1 - x/L)}", lambda x: (1 - x) ** 1.5 / 12),
    ],
)
@pytest.mark.parametrize("method", ["sections", "virtual-work"])
def test_a_taper(typed, inertia, method):
    sag = mpmath.quad(lambda x: (1 - x) ** 2 / inertia(x), [0, 1], method="gauss-legendre")
    assert first_answer(f"{TIP_FORCE}{typed}\nmethod: {method}") == pytest.approx(-float(sag), rel=1e-5)


def test_a_beam_of_uniform_strength_that_starts_from_nothing():
    text = """length: L
section: {shape: rectangle, b: b, h: h*sqrt(x/L)}
supports: [{type: fixed, at: L}]
loads: [{force: P, at: 0}]
find: [{deflection: 0}]"""
    assert first_answer(text) == -8


def test_the_peak_under_half_a_sine_and_a_force():
    def influence(x, a):
        x, a = (x, a) if x <= a else (1 - x, 1 - a)
        return (1 - a) * x * (1 - (1 - a) ** 2 - x**2) / 6

    def sag(x):
        return influence(x, 0.75) + mpmath.quad(lambda a: sin(pi * a) * influence(x, a), [0, 0.5])

    text = """length: L
supports: [{type: pin, at: 0}, {type: roller, at: L}]
loads: [{distributed: w*sin(pi*x/L), to: L/2}, {force: w*L, at: 3L/4}]
find: [max_deflection]"""
    assert first_answer(text) == pytest.approx(-float(max(sag(n / 1000) for n in range(520, 550))), rel=1e-5)


def test_a_taper_is_written_as_a_power_and_its_logarithms_have_no_unit():
    assert r"\biggl(1 + \frac{x}{L}\biggr)^{3}" in printed(TIP_FORCE + "I: I0*(1 + x/L)^3")
    lines = printed(TIP_FORCE + "I: I0*(2 - x/L)")
    assert r"\ln\biggl(1 - \frac{x}{2L}\biggr)" in lines
    assert r"\ln(2)" in lines
    assert r"\ln(L)" not in lines


def test_pi_stands_in_a_sine_of_numbers():
    text = "length: 4 m\nsupports: [{type: fixed, at: 0}]\nloads: [{distributed: (5*sin(pi*x/4)) kN/m}]"
    assert r"\sin\biggl(\frac{\pi x}{4}\biggr)" in printed(text)


def test_no_closed_form_is_said_plainly():
    with pytest.raises(InputError, match="closed form"):
        derive(problem_from(CANTILEVER + "loads: [{distributed: w*exp(-(x/L)^2)}]"))
