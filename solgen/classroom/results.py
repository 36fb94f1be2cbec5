"""From solved problems to the record and answers.csv."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

from solgen.classroom.csv_output import Cell, write_csv
from solgen.classroom.draws import Draw
from solgen.classroom.planning import Assignment, Plan
from solgen.classroom.record import RECORD_NAME, Entry, entry_from, source_name, write_record
from solgen.classroom.students import id_order
from solgen.derivation.report import asked_value, problem_json
from solgen.derivation.solve import Solution
from solgen.problem.sets import ProblemSet

ANSWERS_NAME = "answers.csv"


def student_entry(problem_set: ProblemSet, assignment: Assignment, solutions: Sequence[Solution]) -> Entry:
    """One student's part of the record. `solutions` are in the order of the assignment's draws."""
    pairs = zip(assignment.draws, solutions, strict=True)
    return entry_from(
        {
            "id": assignment.student.id,
            "name": assignment.student.name,
            "source": source_name(problem_set.source),
            "problems": [_problem(draw, solution, problem_set.tolerance) for draw, solution in pairs],
        }
    )


def _problem(draw: Draw, solution: Solution, tolerance: Fraction) -> dict[str, Any]:
    recorded = problem_json(solution, steps=False)
    values = [asked_value(solution, answer) for answer in solution.answers]
    numeric, marks = sum(value is not None for value in values), solution.problem.marks
    for written, answer, value in zip(recorded["answers"], solution.answers, values, strict=True):
        if value is not None:
            share = 1.0 if marks is None else float(marks / numeric)
            written["asked"] = {"value": float(value), "unit": str(answer.unit), "marks": share}
    orientation = "vertical" if solution.problem.beam.vertical else "horizontal"
    return {**recorded, "draw": draw.choice, "tolerance": float(tolerance), "orientation": orientation}


def write_results(plan: Plan, entries: Iterable[Entry], folder: Path) -> None:
    """Write the record and answers.csv.

    `entries` may come in any order. A student without one stays on record as they were.
    """
    earlier = plan.record
    by_id = {**(earlier.entries if earlier else {}), **{entry.id: entry for entry in entries}}
    ordered = [by_id[student] for student in sorted(by_id, key=id_order)]
    source = plan.problem_set.source
    sources = {**(earlier.sources if earlier else {}), source_name(source): source}
    write_record(folder / RECORD_NAME, plan.seed, ordered, sources)
    gone = {student.id for student in plan.left}
    rows = (row for entry in ordered if entry.id not in gone for row in answer_rows(entry))
    write_csv(folder / ANSWERS_NAME, ("id", "name", "problem", "answer", "value", "unit"), rows)


def answer_rows(entry: Entry) -> Iterator[tuple[str, str, str, str, Cell, str]]:
    """A row for each answer that is one value. A formula is given as in the JSON, in N and m."""
    for problem in entry.problems:
        for answer in problem.answers:
            if answer.asked:
                yield entry.id, entry.name, problem.id, answer.key, answer.asked.value, answer.asked.unit
            elif answer.exact:
                yield entry.id, entry.name, problem.id, answer.key, answer.exact, answer.unit or ""
