"""A whole run of `solgen variants`, from the students to the files."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TypeAlias, get_args

from solgen.classroom.batches import Batch, Done, Job, in_batches, pdf_of, work_on, write_marking_table
from solgen.classroom.handing_out import ALL_PROBLEMS, MARKING_TABLE, hand_out
from solgen.classroom.planning import Plan, plan_variants
from solgen.classroom.students import Student, some
from solgen.classroom.workers import Workers
from solgen.documents.composer import Kind
from solgen.documents.engines import Engine
from solgen.documents.files import staging, writing
from solgen.documents.leaves import bind
from solgen.documents.styles import Style
from solgen.errors import Mistake, Place
from solgen.problem.sets import ProblemSet

Progress: TypeAlias = Callable[[int, int], None]  # students done, and in all


@dataclass(frozen=True, kw_only=True)
class Options:
    """Without an `engine` there are no PDFs. With `only`, just those students get any."""

    style: Style
    engine: Engine | None = None
    seed: str | None = None
    redraw: bool = False
    only: Sequence[str] = ()
    jobs: int = 1


@dataclass(frozen=True)
class Outcome:
    plan: Plan
    files: tuple[Path, ...]
    warnings: tuple[Mistake, ...]


def run_variants(
    problem_set: ProblemSet,
    students: Sequence[Student],
    folder: Path,
    options: Options,
    progress: Progress | None = None,
) -> Outcome:
    """Nothing in `folder` changes until everything has been made."""
    progress = progress or (lambda _done, _total: None)
    count = min(options.jobs, len(in_batches(options.only or students)))
    with _claimed(folder) as staged, Workers(count, work_on.__module__) as workers:
        plan = plan_variants(problem_set, students, folder, options.seed, options.redraw, workers.map)
        job = Job(problem_set.name, problem_set.source, options.style, staged)
        batches = _batches(plan, options, staged)
        with writing(folder):
            for kind in get_args(Kind):
                (staged / kind).mkdir()
        done: list[Done] = []
        total = sum(len(batch.assignments) for batch in batches)
        progress(0, total)
        for finished in workers.map(partial(work_on, job), batches):
            done += finished
            progress(len(done), total)
        pdfs = [pdf_of(kind, own.entry.id) for kind in get_args(Kind) for own in done if own.row]
        if options.engine and not options.only:
            rows = [own.row for own in done if own.row]
            table = workers.begin(
                partial(write_marking_table, job, options.engine, rows, staged / MARKING_TABLE)
            )
            title = problem_set.title or problem_set.stem
            bind([batch.bound for batch in batches if batch.bound], staged / ALL_PROBLEMS, title)
            table()
            pdfs += [ALL_PROBLEMS, MARKING_TABLE]
        handed = hand_out(plan, [own.entry for own in done], staged, pdfs)
    warnings = (*plan.warnings, *_said_once(problem_set, done), *_unlettered(done), *handed.warnings)
    return Outcome(plan, handed.files, warnings)


@contextmanager
def _claimed(folder: Path) -> Iterator[Path]:
    try:
        with staging(folder, alone=True) as staged:
            yield staged
    except BaseException:
        with suppress(OSError):
            folder.rmdir()  # only if it is empty
        raise


def _batches(plan: Plan, options: Options, staged: Path) -> list[Batch]:
    engine = options.engine
    if not options.only:
        everyone = enumerate(in_batches(plan.assignments))
        return [Batch(own, engine, staged / f"{n}.leaves" if engine else None) for n, own in everyone]
    chosen = list(dict.fromkeys(map(plan.assignment, options.only)))
    # Whoever has been dealt numbers goes on record, with pages or without.
    others = [own for own in plan.assignments if not own.recorded and own not in chosen]
    return [
        *(Batch(own, engine) for own in in_batches(chosen)),
        *(Batch(own, None) for own in in_batches(others)),
    ]


def _said_once(problem_set: ProblemSet, done: Sequence[Done]) -> Iterator[Mistake]:
    """One warning may be worded with each student's own numbers."""
    kinds: dict[tuple[Place, str], dict[str, Mistake]] = {}
    for own in done:
        for warning in own.warnings:
            if warning not in problem_set.warnings:
                kinds.setdefault((warning.place, warning.cure), {}).setdefault(own.entry.id, warning)
    for alike in kinds.values():
        first = next(iter(alike.values()))
        who = "every student" if len(alike) == len(done) > 1 else some(list(alike))
        yield Mistake(f"{first.cause} (For {who}.)", first.cure, first.place)


def _unlettered(done: Sequence[Done]) -> Iterator[Mistake]:
    entries = [own.entry for own in done if own.row and not own.row.student.complete]
    if entries:
        who = some([f"{entry.name} ({entry.id})".strip() for entry in entries])
        yield Mistake(
            f"No font on this machine can set these names, so their pages show only an ID: {who}.",
            "Spell them in Latin letters in the roster, or for Chinese, Japanese or Korean install a font.",
        )
