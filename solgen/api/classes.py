"""A different variant for each student of a class."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from solgen.api.results import ProblemSet
from solgen.api.sets import PathLike, opened, style_of, warn
from solgen.classroom.rosters import read_roster
from solgen.classroom.students import Student, numbered_students
from solgen.classroom.workers import usable_cores
from solgen.documents.engines import Engine, find_engine
from solgen.errors import BuildError, Place, Refusal


@dataclass(frozen=True, kw_only=True)
class Variants:
    """`ids` are the class, of whom `new` got their numbers in this run. `files` is all that was written."""

    folder: Path
    ids: tuple[str, ...]
    new: tuple[str, ...]
    files: tuple[Path, ...]

    def __repr__(self) -> str:
        return f"<solgen.Variants {self.folder}: {len(self.ids)} students>"


def variants(
    source: PathLike | ProblemSet,
    output: PathLike = "output",
    *,
    n: int | None = None,
    roster: PathLike | None = None,
    id_column: str | None = None,
    name_column: str | None = None,
    seed: str | int | None = None,
    only: str | Sequence[str] = (),
    pdf: bool = True,
    redraw: bool = False,
    jobs: int | None = None,
    style: str | None = None,
    engine: str | None = None,
    templates: PathLike | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Variants:
    """Write a sheet and a key for `n` numbered students, or for those of a `roster`, with their record.

    `progress` is called with the number of students done and the number in all.
    """
    from solgen.classroom.run import Options, run_variants  # pikepdf and the fonts are slow to import

    problem_set = opened(source)
    try:
        if jobs is not None and jobs < 1:
            raise Refusal(
                f"{jobs} jobs cannot do the work.", "Ask for 1 or more, or leave it out for all cores."
            )
        students = _students(n, roster, id_column, name_column)
        options = Options(
            style=style_of(problem_set, style, templates),
            engine=_engine(engine) if pdf else None,
            seed=None if seed is None else str(seed),
            redraw=redraw,
            only=[only] if isinstance(only, str) else only,
            jobs=jobs or usable_cores(),
        )
        outcome = run_variants(problem_set, students, Path(output, problem_set.stem), options, progress)
    except Refusal as refusal:
        raise refusal.at(Place()) from None
    warn(outcome.warnings)
    assignments = outcome.plan.assignments
    return Variants(
        folder=outcome.plan.folder,
        ids=tuple(own.student.id for own in assignments),
        new=tuple(own.student.id for own in assignments if not own.recorded),
        files=outcome.files,
    )


def _students(
    count: int | None, path: PathLike | None, id_column: str | None, name_column: str | None
) -> Sequence[Student]:
    if path is not None and count is None:
        roster = read_roster(Path(path), id_column, name_column)
        warn((*roster.dropped, *roster.warnings))
        return roster.students
    if count is None or path is not None:
        raise Refusal("Who is in the class?", "Give either a number of students (-n) or a roster (--roster).")
    if id_column or name_column:
        raise Refusal("--id-column and --name-column choose columns of a roster.", "Use --roster, not -n.")
    return numbered_students(count)


def _engine(choice: str | None) -> Engine:
    try:
        return find_engine(choice)
    except BuildError as error:
        raise BuildError(f"{error}\n    --no-pdf writes the record and answers.csv without TeX.") from None
