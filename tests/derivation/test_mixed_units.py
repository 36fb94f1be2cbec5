"""Beside a symbol that has a unit of its own, the rest of the unit stands with the number."""

import pytest

from solgen.derivation.solve import derive
from solgen.maths.plain import plain
from tests.beams import problem_from

CANTILEVER = "length: 3 m\nsupports: [{type: fixed, at: 0}]\n"


@pytest.mark.parametrize(
    ("loads", "question", "shown"),
    [
        ("{distributed: w}", "{shear: 1 m}", "(2 m) w"),
        ("{distributed: w}", "{moment: 1 m}", "-(2 m^2) w"),
        ("{force: P, at: 3 m}", "{moment: 2 m}", "-(1 m) P"),
        ("{force: P, at: 3 m}", "{shear: 2 m}", "P"),
        ("{force: P, at: 3 m}", "{deflection: 3 m}", "-(9 m^3) P/(E I)"),
        ("{force: 2 kN, at: 3 m}", "{deflection: 3 m}", "-18 kN·m^3/(E I)"),
        ("{force: P, at: 2 m}, {force: Q, at: 3 m}", "{moment: 1 m}", "-(1 m) P - (2 m) Q"),
    ],
)
def test_the_unit_stands_with_the_number(loads, question, shown):
    solution = derive(problem_from(f"{CANTILEVER}loads: [{loads}]\nfind: [{question}]"))
    (answer,) = solution.answers
    assert plain(solution.work.script.answer(answer.value, answer.dimension, answer.unit)) == shown
