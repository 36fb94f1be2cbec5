"""Who gets what, given what is already on record."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from solgen.classroom.draws import Draw, deal
from solgen.classroom.keeping import Keeper
from solgen.classroom.record import RECORD_NAME, Entry, Record, read_record
from solgen.classroom.screening import Mapper
from solgen.classroom.students import IdFinder, Student, id_order
from solgen.errors import InputError, Mistake, Place, Refusal
from solgen.problem.sets import ProblemSet


@dataclass(frozen=True, slots=True)
class Assignment:
    """`recorded` is true for a student who keeps the numbers of an earlier run."""

    student: Student
    draws: tuple[Draw, ...]
    recorded: bool = False


@dataclass(frozen=True)
class Plan:
    """`assignments` are in the order of their IDs. `record` is the one that this run adds to, if any."""

    problem_set: ProblemSet
    seed: str
    folder: Path
    assignments: tuple[Assignment, ...]
    left: tuple[Student, ...]  # on record, but no longer in the class
    record: Record | None
    replaced: tuple[str, ...] | None  # the IDs of a record that this run redraws
    warnings: tuple[Mistake, ...]

    def assignment(self, student_id: str) -> Assignment:
        by_id = {assignment.student.id: assignment for assignment in self.assignments}
        found = IdFinder(by_id).find(student_id)
        if found is None:
            raise Refusal(f"No student has the ID {student_id}.", f"The first ID is {next(iter(by_id))}.")
        return by_id[found]


def plan_variants(
    problem_set: ProblemSet,
    students: Sequence[Student],
    folder: Path,
    seed: str | None = None,
    redraw: bool = False,
    mapper: Mapper | None = None,
) -> Plan:
    """Read the record in `folder`, if there is one, and deal to everyone it lacks. Nothing is written."""
    seed = problem_set.seed if seed is None else seed
    existing = read_record(folder / RECORD_NAME) if (folder / RECORD_NAME).exists() else None
    record = None if redraw else existing
    kept: Mapping[str, tuple[Draw, ...]] = {}
    left: list[Entry] = []
    warnings: list[Mistake] = []
    used = None
    if record:
        students, warnings = _under_recorded_ids(students, record)
        present = {student.id for student in students}
        left = [entry for entry in record.entries.values() if entry.id not in present]
        late = [student for student in students if student.id not in record.entries]
        warnings += _namesakes(late, left, record)
        keeper = Keeper(problem_set, record)
        keeper.check_seed(seed)
        kept = keeper.draws(entry for entry in record.entries.values() if entry.id in present)
        used = keeper.used() if late else None
    dealt = deal(problem_set, [own.id for own in students if own.id not in kept], seed, mapper, used)
    assignments = tuple(
        Assignment(student, kept.get(student.id) or dealt.draws[student.id], student.id in kept)
        for student in sorted(students, key=lambda student: id_order(student.id))
    )
    leavers = tuple(Student(entry.id, entry.name) for entry in left)
    replaced = tuple(existing.entries) if existing and redraw else None
    return Plan(
        problem_set, seed, folder, assignments, leavers, record, replaced, (*warnings, *dealt.warnings)
    )


def _under_recorded_ids(students: Sequence[Student], record: Record) -> tuple[list[Student], list[Mistake]]:
    """Give back the IDs that have lost their zeros or changed their case since they were recorded."""
    absent = IdFinder(record.entries.keys() - {student.id for student in students})
    claims = defaultdict(list)
    for student in students:
        found = None if student.id in record.entries else absent.find(student.id)
        # 7 on a roster is not the nameless 007 of a trial run.
        if found and bool(record.entries[found].name) == bool(student.name):
            claims[found].append(student.id)
    renamed = {typed[0]: found for found, typed in claims.items() if len(typed) == 1}
    if not renamed:
        return list(students), []
    typed, found = next(iter(renamed.items()))
    cause = (
        f"{len(renamed):,} IDs are spelt as on record, not as on the roster: {typed} was taken for {found}."
    )
    same = [Student(renamed.get(student.id, student.id), student.name) for student in students]
    return same, [Mistake(cause, place=Place(str(record.path)))]


def _namesakes(late: Iterable[Student], left: Sequence[Entry], record: Record) -> list[Mistake]:
    """A student who seems both to leave and to join has a new ID, and would get new numbers."""

    def words(name: str) -> frozenset[str]:
        return frozenset(name.casefold().replace(",", " ").split())

    former = {words(entry.name): entry.id for entry in left if entry.name}
    moved = [(student, former[words(student.name)]) for student in late if words(student.name) in former]
    causes = [
        f"{student.name} is on record as {old}, but now has the ID {student.id}." for student, old in moved
    ]
    place = Place(str(record.path))
    if len(moved) > max(1, len(record.entries) // 2):
        cure = "Choose the same column as before with --id-column, or start afresh with --redraw."
        raise InputError([Mistake(f"Most students' IDs have changed. {causes[0]}", cure, place)])
    return [Mistake(cause, "They were given new numbers under the new ID.", place) for cause in causes]
