"""Moves a finished run into its folder. Stopped anywhere, it leaves no PDF that the record contradicts."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import get_args

from solgen.classroom.batches import pdf_of
from solgen.classroom.planning import Plan
from solgen.classroom.record import RECORD_NAME, Entry, keep_copy
from solgen.classroom.results import ANSWERS_NAME, write_results
from solgen.classroom.students import some
from solgen.documents.composer import Kind
from solgen.documents.files import writing
from solgen.errors import Mistake, Place

ALL_PROBLEMS, MARKING_TABLE = Path("all-problems.pdf"), Path("answers.pdf")


@dataclass(frozen=True)
class HandedOut:
    files: tuple[Path, ...]
    warnings: tuple[Mistake, ...]


def hand_out(plan: Plan, entries: Sequence[Entry], staged: Path, pdfs: Sequence[Path]) -> HandedOut:
    """`pdfs` are ready in `staged`. All that takes room on the disk comes before anything is replaced."""
    folder = plan.folder
    write_results(plan, entries, staged)
    copies = [] if plan.replaced is None else [keep_copy(folder / RECORD_NAME)]
    with writing(folder):
        for parent in {pdf.parent for pdf in pdfs}:
            (folder / parent).mkdir(exist_ok=True)
    stale = [path for path in _stale(plan, entries) if (folder / path).is_file()]
    for path in stale:
        with writing(folder / path):
            (folder / path).unlink()
    written = [Path(RECORD_NAME), Path(ANSWERS_NAME), *pdfs]
    for path in written:
        with writing(folder / path):
            (staged / path).replace(folder / path)
    warnings = _notes(plan, len(set(stale) - set(pdfs)), ALL_PROBLEMS in pdfs)
    return HandedOut((*(folder / path for path in written), *copies), tuple(warnings))


def _stale(plan: Plan, entries: Sequence[Entry]) -> list[Path]:
    earlier = plan.record.entries if plan.record else {}
    changed = [entry.id for entry in entries if entry != earlier.get(entry.id)]
    own = [path for student in {*changed, *(plan.replaced or ())} for path in _pdfs_of(student)]
    only_joined = plan.record and earlier.keys().isdisjoint(changed)
    return own if only_joined else [*own, ALL_PROBLEMS, MARKING_TABLE]


def _pdfs_of(student_id: str) -> Iterable[Path]:
    return (pdf_of(kind, student_id) for kind in get_args(Kind))


def _notes(plan: Plan, removed: int, whole_class: bool) -> Iterable[Mistake]:
    place, cure = Place(str(plan.folder)), "Run again without --no-pdf and --only to make the whole class's."
    if removed:
        cause = f"Removed {removed:,} PDF{'s' * (removed > 1)} that no longer matched the record."
        yield Mistake(cause, "" if whole_class else cure, place)
    if plan.left:
        yield Mistake(
            f"On record but not in this class, and so left out of {ANSWERS_NAME} and the class's PDFs: "
            f"{some([student.id for student in plan.left])}.",
            "They keep their numbers. To add a late student, put them on the whole roster.",
            place,
        )
    joined = sum(not own.recorded for own in plan.assignments)
    if joined and not whole_class and (plan.folder / ALL_PROBLEMS).exists():
        cause = f"{ALL_PROBLEMS} and {MARKING_TABLE} lack the {joined:,} who joined just now."
        yield Mistake(cause, cure, place)
    on_record = (*(own.student for own in plan.assignments), *plan.left)
    known = {plan.folder / path for student in on_record for path in _pdfs_of(student.id)}
    found = (path for kind in get_args(Kind) for path in (plan.folder / kind).glob("*.pdf"))
    if strays := sorted(set(found) - known):
        cause = f"{len(strays):,} of the PDFs here belong to nobody on record, such as {strays[0]}."
        yield Mistake(cause, "They cannot be graded, so do not hand them out.", place)
