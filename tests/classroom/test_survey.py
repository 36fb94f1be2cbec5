import pytest

from solgen.classroom.survey import survey
from tests.classroom.sets import CANTILEVER, SPAN, problem_set


def test_rejections_and_ranges():
    found = survey(problem_set(CANTILEVER + "    require: [P > 3 kN, L < 3 m]\n"), 10)
    (problem,) = found.problems
    assert (problem.size, problem.tried, problem.versions) == (20, 20, 6)
    assert [(r.reason.cause, r.count) for r in problem.rejections] == [("L < 3 m", 12), ("P > 3 kN", 5)]
    force, _, deflection = problem.answers
    assert (force.key, force.unit, force.lowest, force.highest) == ("R_A", "kN", 6, 12)
    assert (deflection.lowest, deflection.highest) == pytest.approx((-12 * 2.5**3 / 27, -6 * 2**3 / 27))
    assert not deflection.changes_sign and not deflection.near_zero
    assert "ran out" in found.warnings[0].cause


def test_an_answer_that_passes_through_zero_is_flagged():
    text = SPAN.replace("to: 50", "to: 9").replace("w}]", "w}, {force: 10 kN, at: 2 m, direction: up}]")
    (moment,) = survey(problem_set(text), 9).problems[0].answers
    assert (moment.lowest, moment.highest, moment.changes_sign, moment.near_zero) == (-8, 8, True, 1)


def test_one_fault_is_one_rejection_whatever_its_numbers():
    (problem,) = survey(problem_set(CANTILEVER.replace("at: L}]", "at: 3.5 m}]")), 9).problems
    assert [(rejection.count, rejection.broken) for rejection in problem.rejections] == [(12, True)]
