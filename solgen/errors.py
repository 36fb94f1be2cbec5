"""What can go wrong: a user's mistake, a machine that lacks something, or a bug of ours."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Place:
    """A line of a user's file, counted from 1, with its text."""

    file: str = ""
    line: int | None = None
    text: str = ""

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


@dataclass(frozen=True)
class Mistake:
    """One thing wrong, or worth a warning, in what a user gave us."""

    cause: str
    cure: str = ""
    place: Place = Place()

    def __str__(self) -> str:
        lines = [f"{self.place}: {self.cause}" if self.place.file else self.cause]
        if self.place.text:
            lines.append(f"    {self.place.line} | {self.place.text.strip()}")
        if self.cure:
            lines.append(f"    {self.cure}")
        return "\n".join(lines)


class SolgenError(Exception):
    """Base of every error that solgen raises on purpose."""


class InputError(SolgenError):
    """Bad input. The message gives the file, line, cause and cure of each mistake."""

    def __init__(self, mistakes: Iterable[Mistake]) -> None:
        self.mistakes = tuple(mistakes)
        super().__init__(self.mistakes)

    def __str__(self) -> str:
        return "\n".join(map(str, self.mistakes))


class Refusal(SolgenError):
    """Bad input, found by code that does not know the line. A caller that does adds it with `at`."""

    def __init__(self, cause: str, cure: str = "") -> None:
        super().__init__(cause, cure)
        self.cause, self.cure = cause, cure

    def __str__(self) -> str:
        return f"{self.cause} {self.cure}".strip()

    def at(self, place: Place) -> InputError:
        return InputError([Mistake(self.cause, self.cure, place)])


class Undecided(Refusal):
    """The outcome depends on values that the symbols have not been given."""


class BuildError(SolgenError):
    """The input is fine but the machine could not finish: no TeX, a full disk."""


class CheckFailure(SolgenError):
    """A derived line or answer is wrong. This is a bug in solgen, and nothing is written."""


class SolgenWarning(UserWarning):
    """Something that a user should know, though the work went on."""
