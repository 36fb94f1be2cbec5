"""Writes a set's variants as one file that a learning platform imports."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, TypeAlias

from solgen.classroom.causes import SlipFinder
from solgen.classroom.lms import canvas, moodle
from solgen.classroom.lms.quiz import Progress, Quiz
from solgen.documents.files import write_atomically
from solgen.errors import Mistake, Place, Refusal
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
    output: str | Path | None,
    find_slips: SlipFinder,
    progress: Progress = lambda done, total: None,
) -> Exported:
    """`output` is the file, or a folder that exists or ends in a slash. By default it is `output/`."""
    writer = {"moodle": moodle, "canvas": canvas}[platform]
    typed = str(output or "output/")
    path = Path(typed)
    if typed.endswith(("/", os.sep)) or path.is_dir():
        path /= f"{problem_set.stem}-{platform}{writer.SUFFIX}"
    if path.resolve() == Path(problem_set.name).resolve():
        raise Refusal(f"{path} is the problem set itself.", f"After -o, name a new {writer.SUFFIX} file.")
    quiz = Quiz(problem_set, count, seed, find_slips, writer.ADDRESS, progress)
    if path.suffix.lower() != writer.SUFFIX:
        quiz.warn(f"{platform.title()} expects a name that ends in {writer.SUFFIX}.", "", Place(str(path)))
    write_atomically(path, writer.contents(quiz))
    return Exported(path, quiz.questions, tuple(quiz.warnings))
