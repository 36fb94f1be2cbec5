"""What the public functions return."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from solgen.derivation import solve as derivation
from solgen.derivation.report import problem_json
from solgen.documents.html_writer import HtmlWriter
from solgen.documents.page import Sheet
from solgen.documents.styles import Style
from solgen.problem import sets


class ProblemSet:
    """A problem file that has been read and found valid."""

    def __init__(self, inner: sets.ProblemSet) -> None:
        self._inner = inner

    @property
    def title(self) -> str | None:
        return self._inner.title or None

    @property
    def ids(self) -> tuple[str, ...]:
        """Of every problem in the file, those in pools included."""
        return tuple(template.id for pool in self._inner.pools for template in pool.templates)

    def __repr__(self) -> str:
        return f"<solgen.ProblemSet {self._inner.name}: {', '.join(self.ids)}>"


@dataclass(frozen=True, kw_only=True)
class Answer:
    """One answer, with the fields of the JSON. Those that do not apply are None."""

    what: str
    key: str
    unit: str
    value: float | None
    exact: str | None = None
    at: str | None = None
    side: str | None = None
    name: str | None = None
    fibre: str | None = None
    pieces: list[dict[str, str]] | None = None


class Solution:
    """One problem, solved and checked."""

    def __init__(
        self, inner: derivation.Solution, problem_set: sets.ProblemSet, style: Style, number: int
    ) -> None:
        self._inner, self._set, self._style, self._number = inner, problem_set, style, number

    @property
    def id(self) -> str:
        return self._inner.problem.id

    @cached_property
    def answers(self) -> tuple[Answer, ...]:
        return tuple(Answer(**entry) for entry in problem_json(self._inner, steps=False)["answers"])

    def __getitem__(self, key: str) -> Answer:
        """The answer with that key, such as "R_A" or "v_max"."""
        return {answer.key: answer for answer in self.answers}[key]

    def to_json(self) -> dict[str, Any]:
        """This problem's entry in the output of `solgen solve --json`."""
        return problem_json(self._inner)

    def _repr_html_(self) -> str:
        """For Jupyter: the worked solution, as `build` would write it."""
        sheet = Sheet(self._number, self._style.derive(self._inner.problem))
        return HtmlWriter(self._style, self._set).fragment(sheet)

    def __repr__(self) -> str:
        return f"<solgen.Solution {self.id}: {', '.join(answer.key for answer in self.answers)}>"
