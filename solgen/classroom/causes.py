"""The likely cause of a wrong answer, found by rebuilding the student's problem from the record."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Protocol, TypeAlias

from solgen.classroom.draws import Draw
from solgen.classroom.judging import Judge, Verdict
from solgen.classroom.originals import Originals
from solgen.classroom.record import Entry, Record, RecordedAnswer, RecordedProblem
from solgen.errors import Mistake, Place
from solgen.problem.resolved import Problem


class KnownSlip(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def value(self) -> float: ...
    @property
    def sentence(self) -> str: ...


Slips: TypeAlias = Mapping[str, Sequence[KnownSlip]]
SlipFinder: TypeAlias = Callable[[Problem, Fraction], Slips]


class Diagnoser:
    def __init__(self, record: Record, find_slips: SlipFinder) -> None:
        self._record, self._find_slips = record, find_slips
        self._originals = Originals(record)
        self._slips: dict[tuple[str, Draw], Slips] = {}
        self._failed: set[str] = set()

    @property
    def warnings(self) -> list[Mistake]:
        cause = "Some likely causes in {} could not be worked out. The marks are not affected."
        return [
            Mistake(cause.format(name), place=Place(str(self._record.path))) for name in sorted(self._failed)
        ]

    def cause(self, entry: Entry, answer: RecordedAnswer, judge: Judge, verdict: Verdict) -> tuple[str, str]:
        """The name of the slip, and a sentence for the student."""
        if not verdict.values:
            return "unit", f"The unit is of the wrong kind: this answer is in {judge.asked.unit or 'rad'}."
        slips = self._slips_in(entry, judge.problem).get(answer.key, ())
        # Slips have the signs of the JSON, and a shear may have been asked for with the other.
        sign = -1 if (answer.value or 0) * judge.asked.value < 0 else 1
        for value in verdict.values:
            if near := [slip for slip in slips if judge.is_near(value, sign * slip.value)]:
                nearest = min(near, key=lambda slip: abs(sign * slip.value - value))
                return nearest.name, nearest.sentence
        return "unexplained", "No usual slip was found that gives this value."

    def _slips_in(self, entry: Entry, recorded: RecordedProblem) -> Slips:
        key = (entry.source, Draw(recorded.id, recorded.draw))
        if key not in self._slips:
            try:
                problem = self._originals.problem(entry, recorded)
                self._slips[key] = self._find_slips(problem, Fraction(str(recorded.tolerance)))
            except Exception:  # whatever goes wrong here, the marks stand on the record alone
                self._slips[key] = {}
                self._failed.add(recorded.id)
        return self._slips[key]
