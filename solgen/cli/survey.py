"""What `check --variants` prints."""

from collections.abc import Iterator

from solgen.classroom.survey import AnswerRange, ProblemSurvey, survey
from solgen.cli.messages import count, tell
from solgen.problem.sets import ProblemSet

_MOST_REASONS = 5


def survey_lines(problem_set: ProblemSet, students: int) -> Iterator[str]:
    found = survey(problem_set, students)
    for problem in found.problems:
        yield from _problem(problem)
        for warning, versions in problem.warnings:
            tell(f"in {count(versions, 'version')}: {warning}", "warning", "yellow")
    for warning in found.warnings:
        tell(str(warning), "warning", "yellow")
    yield f"{problem_set.name}: {count(students, 'variant')} solved and checked."


def _problem(problem: ProblemSurvey) -> Iterator[str]:
    rejected = "" if problem.rejections else ", none rejected"
    yield (
        f"{problem.id}: {count(problem.versions, 'version')} from {count(problem.tried, 'draw')}{rejected} "
        f"({problem.size:,} possible)"
    )
    for rejection in problem.rejections[:_MOST_REASONS]:
        why = f"as broken: {rejection.reason.cause}" if rejection.broken else f"by {rejection.reason.cause}"
        line = f" (line {rejection.reason.place.line})" if rejection.reason.place.line else ""
        yield f"  {rejection.count} rejected {why}{line}"
    width = max((len(answer.key) for answer in problem.answers), default=0)
    for answer in problem.answers:
        yield f"  {answer.key:{width}}  {_range(answer)}"


def _range(answer: AnswerRange) -> str:
    lowest, highest = (f"{float(f'{value:.4g}'):g}" for value in (answer.lowest, answer.highest))
    if answer.lowest == answer.highest:
        return f"always {lowest} {answer.unit}".strip()
    notes = [f"{lowest} to {highest} {answer.unit}".strip()]
    if answer.changes_sign:
        notes.append("changes sign")
    if answer.near_zero:
        notes.append(f"near zero in {answer.near_zero} of {answer.count}")
    return "; ".join(notes)
