"""What one process does for a batch of students: solve, check, typeset and cut."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeVar

from solgen.classroom.draws import resolve_draws
from solgen.classroom.planning import Assignment
from solgen.classroom.record import Entry
from solgen.classroom.results import student_entry
from solgen.classroom.students import Student
from solgen.derivation.solve import Solution
from solgen.documents.class_writer import ClassWriter, typeset_answers
from solgen.documents.composer import Kind
from solgen.documents.engines import Engine
from solgen.documents.files import safe_file_name, writing
from solgen.documents.marking_table import MarkingRow, marking_row
from solgen.documents.nameplates import nameplate
from solgen.documents.page import Sheet
from solgen.documents.styles import Style
from solgen.errors import Mistake
from solgen.problem.reader import read_text
from solgen.problem.sets import ProblemSet

_Each = TypeVar("_Each")
# Enough batches to keep the cores busy, each large enough to repay starting TeX.
_SMALLEST, _LARGEST, _WANTED = 8, 40, 8


@dataclass(frozen=True)
class Job:
    """All that a process needs to know. `name` and `source` are the problem file's."""

    name: str
    source: str
    style: Style
    staged: Path


@dataclass(frozen=True)
class Batch:
    """Without an `engine` there are no pages. `bound` is where the sheets go for printing."""

    assignments: Sequence[Assignment]
    engine: Engine | None
    bound: Path | None = None


@dataclass(frozen=True, slots=True)
class Done:
    """One student. `row` is there if they have pages."""

    entry: Entry
    warnings: tuple[Mistake, ...]
    row: MarkingRow | None


def in_batches(students: Sequence[_Each]) -> list[Sequence[_Each]]:
    """A batch shares its fonts, so its size must not depend on the machine if the files are not to."""
    total = len(students)
    count = max(-(-total // _LARGEST), min(_WANTED, -(-total // _SMALLEST)))
    return [students[total * n // count : total * (n + 1) // count] for n in range(count)]


def pdf_of(kind: Kind, student_id: str) -> Path:
    return Path(kind, f"{safe_file_name(student_id)}.pdf")


def work_on(job: Job, batch: Batch) -> list[Done]:
    problem_set, done = _problem_set(job), []
    bound: dict[Kind, Path | None] = {"problems": batch.bound, "solutions": None} if batch.engine else {}
    writers = {kind: ClassWriter(job.style, problem_set, kind, path) for kind, path in bound.items()}
    for assignment in batch.assignments:
        solutions = [job.style.derive(problem) for problem in resolve_draws(problem_set, assignment.draws)]
        row = _add_pages(job, writers, assignment.student, solutions) if writers else None
        warnings = tuple(warning for solution in solutions for warning in solution.warnings)
        done.append(Done(student_entry(problem_set, assignment, solutions), warnings, row))
    if batch.engine:
        for writer in writers.values():
            with _scratch(job) as folder:
                writer.finish(batch.engine, folder)
    return done


def write_marking_table(job: Job, engine: Engine, rows: Sequence[MarkingRow], path: Path) -> None:
    with _scratch(job) as folder:
        typeset_answers(job.style, _problem_set(job), rows, engine, folder).replace(path)


def _add_pages(
    job: Job, writers: Mapping[Kind, ClassWriter], student: Student, solutions: Sequence[Solution]
) -> MarkingRow:
    problem_set, plate = _problem_set(job), nameplate(student.name, student.id)
    who = f"{student.name} ({student.id})" if student.name else student.id
    title = f"{problem_set.title or problem_set.stem}: {who}"
    sheets = [Sheet(number, solution) for number, solution in enumerate(solutions, 1)]
    for kind, writer in writers.items():
        writer.add(plate, sheets, job.staged / pdf_of(kind, student.id), title)
    return marking_row(plate, solutions)


@contextmanager
def _scratch(job: Job) -> Iterator[Path]:
    with writing(job.staged), TemporaryDirectory(dir=job.staged, ignore_cleanup_errors=True) as folder:
        yield Path(folder)


@lru_cache(maxsize=1)
def _problem_set(job: Job) -> ProblemSet:
    return read_text(job.source, job.name)
