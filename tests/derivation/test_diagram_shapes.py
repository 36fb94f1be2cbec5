"""A diagram whose shape depends on the symbols says that it is drawn for sample values."""

import pytest

from solgen.derivation.solve import derive
from solgen.derivation.steps.results import Diagrams
from tests.beams import problem_from

WALL, SPRING = "{type: fixed, at: 0}", "{type: spring, at: L, k: k}"
UNIFORM = "loads: [{distributed: w}]\n"
STEPPED = "segments: [{from: 0, to: L/2, I: I1}, {from: L/2, to: L, I: I2}]\n"


@pytest.mark.parametrize(
    ("supports", "rest", "to_scale"),
    [
        (WALL, UNIFORM, True),
        (f"{WALL}, {SPRING}", UNIFORM, False),
        (WALL, UNIFORM + STEPPED, False),
        (WALL, "loads: [{distributed: [w1, w2]}]\n", False),
    ],
)
def test_a_shape_that_symbols_decide_is_not_to_scale(supports, rest, to_scale):
    text = f"length: L\nsupports: [{supports}]\n{rest}find: [{{deflection: L}}, diagrams]"
    (step,) = (step for _, step in derive(problem_from(text)).steps if isinstance(step, Diagrams))
    assert step.to_scale is to_scale
