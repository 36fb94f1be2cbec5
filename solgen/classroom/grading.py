"""Mark a file of responses against the record, and write the marks, totals and commonest mistakes."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from solgen.classroom.causes import Diagnoser, SlipFinder
from solgen.classroom.csv_output import write_csv
from solgen.classroom.judging import Judge, decimal_marks
from solgen.classroom.record import Entry, Record, RecordedAnswer, RecordedProblem, read_record
from solgen.classroom.responses import Response, read_responses
from solgen.classroom.students import IdFinder
from solgen.errors import InputError, Mistake, Place, Refusal


@dataclass(frozen=True, slots=True)
class Mark:
    """One response. `marks` is None where it was left for a person, and `slip` names a wrong one's cause."""

    id: str
    problem: str
    answer: str
    value: str
    expected: float | str | None
    marks: float | None
    cause: str
    slip: str
    place: Place


@dataclass(frozen=True, slots=True)
class Total:
    """`marks` is None for a student with no responses. The rest count their numeric answers."""

    id: str
    name: str
    marks: float | None
    out_of: float
    right: int
    wrong: int
    unmarked: int
    missing: int


@dataclass(frozen=True, slots=True)
class CommonMistake:
    problem: str
    answer: str
    slip: str
    students: int
    cause: str


@dataclass(frozen=True)
class Grades:
    """`mistakes` has the commonest first. `files` are the marks, the totals and the mistakes."""

    marks: tuple[Mark, ...]
    totals: tuple[Total, ...]
    mistakes: tuple[CommonMistake, ...]
    warnings: tuple[Mistake, ...]
    files: tuple[Path, Path, Path]

    @property
    def unmarked(self) -> tuple[Mistake, ...]:
        """Each response that a person has to look at, with its line."""
        return tuple(
            Mistake(f"{mark.id} {mark.problem}.{mark.answer} “{mark.value}”: {mark.cause}", place=mark.place)
            for mark in self.marks
            if mark.marks is None
        )


def grade(
    record_path: Path | str, responses_path: Path | str, output_path: Path | str, slips: SlipFinder
) -> Grades:
    output = Path(output_path)
    files = (output, *(output.with_name(f"{output.stem}-{name}.csv") for name in ("totals", "mistakes")))
    record = read_record(Path(record_path))
    _protect([record.path, Path(responses_path)], files)
    asked = {(p.id, answer.key) for e in record.entries.values() for p in e.problems for answer in p.answers}
    students = IdFinder(record.entries)
    responses, warnings = read_responses(Path(responses_path), asked, students)
    marker = _Marker(record, students, responses, Diagnoser(record, slips))
    marks = tuple(marker.marks())
    grades = Grades(
        marks,
        tuple(_totals(record, marks)),
        _commonest(marks),
        (*warnings, *marker.diagnoser.warnings, *_left_to_hand(record)),
        (files[0], files[1], files[2]),
    )
    _write(grades)
    return grades


def _protect(inputs: Sequence[Path], outputs: Sequence[Path]) -> None:
    for output in outputs:
        if output.exists() and any(path.exists() and output.samefile(path) for path in inputs):
            cause = "The marks would be written over a file that they are made from."
            raise InputError([Mistake(cause, "Give -o another name.", Place(str(output)))])


@dataclass(frozen=True, slots=True)
class _Target:
    """The answer on record that a response is meant for."""

    entry: Entry
    problem: RecordedProblem
    answer: RecordedAnswer

    @property
    def names(self) -> tuple[str, str, str]:
        return self.entry.id, self.problem.id, self.answer.key


class _Marker:
    def __init__(
        self, record: Record, students: IdFinder, responses: Sequence[Response], diagnoser: Diagnoser
    ) -> None:
        self.record, self.students, self.diagnoser = record, students, diagnoser
        self.aimed = [(response, self._target(response)) for response in responses]
        self.rivals: dict[tuple[str, str, str], list[Response]] = defaultdict(list)
        cells = defaultdict(list)
        for response, target in self.aimed:
            if isinstance(target, _Target):
                self.rivals[target.names].append(response)
                cells[target.entry.id].append(response.value)
        self.habits = {student: decimal_marks(own) for student, own in cells.items()}

    def _target(self, response: Response) -> _Target | str:
        """What the response answers, or why that is not known."""
        student = self.students.find(response.student)
        if student is None:
            return "This ID is not on record." if response.student else "The ID is blank."
        entry = self.record.entries[student]
        problems = {problem.id: problem for problem in entry.problems}
        if (problem := _by_name(problems, response.problem)) is None:
            return f"This student's problems are {', '.join(problems)}."
        answers = {answer.key: answer for answer in problems[problem].answers}
        if (key := _by_name(answers, response.answer)) is None:
            return f"This student was asked for {', '.join(answers) or 'nothing'} in this problem."
        return _Target(entry, problems[problem], answers[key])

    def marks(self) -> Iterator[Mark]:
        for response, target in self.aimed:
            if isinstance(target, _Target):
                yield self._mark(response, target)
            # A form has a box for every problem of a pool, and a student leaves the others empty.
            elif response.value or not self.students.find(response.student):
                typed = (response.student, response.problem, response.answer, response.value)
                yield Mark(*typed, None, None, f"Not marked. {target}", "", response.place)

    def _mark(self, response: Response, target: _Target) -> Mark:
        asked = target.answer.asked
        try:
            marks, slip, cause = self._judged(response, target)
        except Refusal as refusal:
            marks, slip, cause = None, "", f"Not marked. {refusal}"
        expected = asked.value if asked else target.answer.exact
        return Mark(*target.names, response.value, expected, marks, cause, slip, response.place)

    def _judged(self, response: Response, target: _Target) -> tuple[float, str, str]:
        asked = target.answer.asked
        if response.shifted:
            raise Refusal("Its row has more cells than there are headings: is a decimal comma unquoted?")
        if not response.value:
            raise Refusal("It is blank.")
        if asked is None:
            raise Refusal("The answer is a formula, to be marked by hand.")
        rivals = [rival for rival in self.rivals[target.names] if rival.value]
        judge, habits = Judge(target.problem, target.answer.what, asked), self.habits[target.entry.id]
        if len(rivals) > 1 and len({_meaning(judge, rival, habits) for rival in rivals}) > 1:
            lines = ", ".join(str(rival.place.line) for rival in rivals[:10])
            raise Refusal(f"It was answered in different ways on lines {lines}: keep one.")
        if rivals[0] is not response:
            raise Refusal(f"It repeats line {rivals[0].place.line}, which counts.")
        verdict = judge.verdict(response.value, response.unit, habits)
        if verdict.right:
            return asked.marks, "", ""
        return 0.0, *self.diagnoser.cause(target.entry, target.answer, judge, verdict)


def _meaning(judge: Judge, response: Response, habits: set[str]) -> tuple[str, ...]:
    """The same for 9.82 in and 9.82 inches."""
    try:
        values = judge.verdict(response.value, response.unit, habits).values
    except Refusal:
        values = ()
    return tuple(f"{value:.12g}" for value in values) or (response.value, response.unit)


def _left_to_hand(record: Record) -> Iterator[Mistake]:
    problems = (problem for entry in record.entries.values() for problem in entry.problems)
    names = sorted({problem.id for problem in problems if not any(a.asked for a in problem.answers)})
    if names:
        cause = f"The totals leave out {', '.join(names)}, where no answer is a number."
        yield Mistake(cause, "Add those marks by hand.", Place(str(record.path)))


def _by_name(known: Mapping[str, object], typed: str) -> str | None:
    """Case is forgiven only where it decides nothing: v_max and V_max are different answers."""
    alike = [typed] if typed in known else [name for name in known if name.casefold() == typed.casefold()]
    return alike[0] if len(alike) == 1 else None


def _totals(record: Record, marks: Sequence[Mark]) -> Iterator[Total]:
    best: dict[str, dict[tuple[str, str], Mark]] = defaultdict(dict)
    for mark in marks:
        if mark.marks is not None or (mark.problem, mark.answer) not in best[mark.id]:
            best[mark.id][mark.problem, mark.answer] = mark
    for entry in record.entries.values():
        worth = {(p.id, a.key): a.asked.marks for p in entry.problems for a in p.answers if a.asked}
        own = [mark for name, mark in best[entry.id].items() if name in worth]
        marked = [mark.marks for mark in own if mark.marks is not None]
        wrong = sum(bool(mark.slip) for mark in own)
        counts = (len(marked) - wrong, wrong, len(own) - len(marked), len(worth) - len(own))
        earned = round(sum(marked), 6) if own else None
        yield Total(entry.id, entry.name, earned, round(sum(worth.values()), 6), *counts)


def _commonest(marks: Sequence[Mark]) -> tuple[CommonMistake, ...]:
    wrong = [mark for mark in marks if mark.slip]
    counts = Counter((mark.problem, mark.answer, mark.slip) for mark in wrong)
    causes = {(mark.problem, mark.answer, mark.slip): mark.cause for mark in reversed(wrong)}
    ranked = sorted(counts, key=lambda kind: (-counts[kind], kind))
    return tuple(CommonMistake(*kind, counts[kind], causes[kind]) for kind in ranked)


def _write(grades: Grades) -> None:
    tables = (
        (grades.marks, ("id", "problem", "answer", "value", "expected", "marks", "cause")),
        (grades.totals, ("id", "name", "marks", "out_of", "right", "wrong", "unmarked", "missing")),
        (grades.mistakes, ("problem", "answer", "slip", "students", "cause")),
    )
    for path, (rows, headings) in zip(grades.files, tables, strict=True):
        write_csv(path, headings, ([getattr(row, heading) for heading in headings] for row in rows))
