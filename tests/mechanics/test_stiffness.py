"""The stiffness solver against handbook formulas, with L = 6, EI = 50 and loads of 7."""

from fractions import Fraction as F
from math import log, pi

import pytest

from solgen.mechanics.stiffness import analyse
from tests.beams import problem_from

L, EI, P = F(6), F(50), F(7)
FIXED, PIN, ROLLER = {"type": "fixed", "at": 0}, {"type": "pin", "at": 0}, {"type": "roller", "at": 6}
UNIFORM, TIP = {"distributed": 7}, {"force": 7, "at": 6}


def response(supports, loads, **keys):
    return analyse(
        problem_from({"length": 6, "EI": 50, "supports": supports, "loads": loads, **keys}).beam, {}
    )


@pytest.mark.parametrize(
    ("supports", "loads", "quantity", "x", "expected"),
    [
        ([FIXED], [TIP], "deflection", L, -P * L**3 / (3 * EI)),
        ([PIN, ROLLER], [UNIFORM], "deflection", L / 2, -5 * P * L**4 / (384 * EI)),
        ([PIN, ROLLER], [{"distributed": [0, 7]}], "slope", L, P * L**3 / (45 * EI)),
        ([FIXED, ROLLER], [UNIFORM], "moment", F(0), -P * L**2 / 8),
        ([FIXED, {"type": "guided", "at": 6}], [TIP], "deflection", L, -P * L**3 / (12 * EI)),
        ([FIXED, {"type": "spring", "at": 6, "k": 2}], [TIP], "deflection", L, -P / (2 + 3 * EI / L**3)),
        ([FIXED, {**ROLLER, "settlement": "1/10"}], [], "moment", F(0), -3 * EI / (10 * L**2)),
        ([FIXED], [{"thermal": 3, "alpha": "1/100", "depth": 2}], "deflection", L, F(3, 200) * L**2 / 2),
    ],
)
def test_exact_cases(supports, loads, quantity, x, expected):
    assert response(supports, loads).value(quantity, x) == expected


def test_a_hinge_passes_force_and_no_moment():
    found = response([FIXED, ROLLER], [{"force": 7, "at": 4}], hinges=[2])
    assert (found.reaction_forces, found.reaction_moments) == ({0: P / 2, 6: P / 2}, {0: P})


def test_a_sine_load():
    found = response([PIN, ROLLER], [{"distributed": "7*sin(pi*x/6)"}])
    assert float(found.value("deflection", L / 2)) == pytest.approx(-7 * 6**4 / (pi**4 * 50), rel=1e-11)


def test_a_taper():
    found = response([FIXED], [TIP], EI="50*(2 - x/6)")
    assert float(found.value("slope", L)) == pytest.approx(-7 * 36 * (1 - log(2)) / 50, rel=1e-11)
