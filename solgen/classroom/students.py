"""Students, and how their IDs are ordered and recognised."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from solgen.errors import Refusal

MAX_STUDENTS = 20_000
NAMED = 8  # in one message


@dataclass(frozen=True, slots=True)
class Student:
    id: str
    name: str = ""


def numbered_students(count: int) -> tuple[Student, ...]:
    """Nameless students 001, 002 and so on. An ID stays the same however large the count grows."""
    if not 1 <= count <= MAX_STUDENTS:
        raise Refusal(f"{count} variants cannot be made.", f"Ask for 1 to {MAX_STUDENTS:,}.")
    return tuple(Student(f"{number:03}") for number in range(1, count + 1))


def id_order(student_id: str) -> tuple[int, str]:
    """The order of dealing and of the record, in which 999 comes before 1000. It must never change."""
    return len(student_id), student_id


def some(names: Sequence[str]) -> str:
    more = f" and {len(names) - NAMED:,} more" if len(names) > NAMED else ""
    return ", ".join(names[:NAMED]) + more


class IdFinder:
    """Finds an ID again after a student has changed its case, or a spreadsheet has eaten its zeros."""

    def __init__(self, ids: Iterable[str]) -> None:
        self._ids = set(ids)
        self._alike: dict[str, list[str]] = defaultdict(list)
        for known in self._ids:
            self._alike[_loosely(known)].append(known)

    def find(self, typed: str) -> str | None:
        """The known ID that was meant, or None if there is none or more than one."""
        if typed in self._ids:
            return typed
        alike = self._alike.get(_loosely(typed), [])
        return alike[0] if len(alike) == 1 else None


def _loosely(student_id: str) -> str:
    digits = re.fullmatch(r"([0-9]+)(?:[.,]0+)?", student_id)
    return digits[1].lstrip("0") or "0" if digits else student_id.casefold()
