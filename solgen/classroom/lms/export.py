"""Writes a set's variants as one file that a learning platform imports."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal, TypeAlias

from solgen.classroom.causes import SlipFinder
from solgen.classroom.lms import canvas, moodle
from solgen.classroom.lms.quiz import Quiz
from solgen.documents.files import write_atomically
from solgen.errors import Mistake, Refusal
from solgen.problem.sets import ProblemSet

Platform: TypeAlias = Literal["moodle", "canvas"]


@dataclass(frozen=True)
class Exported:
    path: Path
    questions: int
    warnings: tuple[Mistake, ...]


def export_quiz(
    problem_set: ProblemSet,
    platform: Platform,
    count: int,
    seed: str | None,
    output: Path | None,
    find_slips: SlipFinder,
) -> Exported:
    """`output` is the file, or a folder that exists. Without it the file goes into the folder `output`."""
    writer = {"moodle": moodle, "canvas": canvas}[platform]
    path = output or Path("output")
    if output is None or output.is_dir():
        path /= f"{problem_set.stem}-{platform}{writer.SUFFIX}"
    if path.resolve() == Path(problem_set.name).resolve():
        raise Refusal(f"{path} is the problem set itself.", f"After -o, name a new {writer.SUFFIX} file.")
    quiz = Quiz(problem_set, count, seed, find_slips, writer.ADDRESS)
    write_atomically(path, writer.contents(quiz))
    return Exported(path, quiz.questions, tuple(quiz.warnings))
