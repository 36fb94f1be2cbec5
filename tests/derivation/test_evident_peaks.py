"""A peak is placed by inspection only where that is safe."""

import pytest

from solgen.derivation.habits import Habits
from solgen.derivation.questions.evident import evident_peak
from solgen.derivation.work import Work
from solgen.problem.resolved import Notation
from tests.beams import problem_from

LEFT, RIGHT = "{type: fixed, at: 0}", "{type: fixed, at: 8}"
SPAN = "{type: pin, at: 0}, {type: roller, at: 8}"


@pytest.mark.parametrize(
    ("supports", "loads", "deflection", "slope"),
    [
        (LEFT, "{force: 1, at: 3}, {couple: 1, direction: cw, at: 5}", 8, 8),
        (RIGHT, "{force: 1, at: 3}, {couple: 1, direction: ccw, at: 5}", 0, 0),
        (LEFT, "{force: 1, at: 3}, {couple: 1, direction: ccw, at: 5}", None, None),
        (LEFT, "{force: 9, at: 3}, {force: 1, direction: up, at: 8}", None, None),
        (LEFT, "{distributed: (x - 2)*(x - 7), direction: down}", None, None),
        ("{type: fixed, at: 0, settlement: 1}", "{force: 1, direction: up, at: 8}", None, None),
        (SPAN, "{distributed: 1}", 4, 0),
        (
            SPAN,
            "{couple: 1, direction: cw, at: 0}, {couple: 1, direction: ccw, at: 8}, {distributed: 1}",
            4,
            0,
        ),
        (
            SPAN,
            "{couple: 9, direction: ccw, at: 0}, {couple: 9, direction: cw, at: 8}, {distributed: 1}",
            None,
            None,
        ),
        (SPAN, "{force: 1, at: 3}", None, None),
        (f"{LEFT}, {RIGHT}", "{distributed: 1}", 4, None),
        ("{type: pin, at: 2}, {type: roller, at: 6}", "{distributed: 1}", None, None),
    ],
)
def test_where_the_peak_is_evident(supports, loads, deflection, slope):
    work = Work(problem_from(f"length: 8\nsupports: [{supports}]\nloads: [{loads}]"), Notation(), Habits())
    peaks = [evident_peak(work, quantity) for quantity in ("deflection", "slope")]
    assert [peak and peak.at for peak in peaks] == [deflection, slope]
