"""A problem set as it was read, before any random choice is made."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TypeVar

from solgen.algebra.exact import ZERO
from solgen.choices import Style
from solgen.errors import InputError, Mistake, Place
from solgen.problem.arithmetic import scale_of
from solgen.problem.assembly import Assembly, Picked
from solgen.problem.draw import Draw, Shared
from solgen.problem.fields import Findings
from solgen.problem.forms import OneOf, Paper, ProblemForm, RangeForm, SetForm
from solgen.problem.resolved import Problem, Stated
from solgen.problem.rigidity import with_default_stiffness
from solgen.problem.scope import Scope

T = TypeVar("T")


@dataclass(frozen=True)
class Axis:
    """One random choice, such as "given.L" or "loads.0", with the number of ways to make it."""

    name: str
    size: int


class Template:
    """A problem with its random choices still open. Its texts are parsed and checked once, here."""

    def __init__(self, identifier: str, form: ProblemForm, settings: SetForm, findings: Findings) -> None:
        self.id, self.place = identifier, form.place
        self._form, self._settings = form, settings
        self._is_complete = not findings.mistakes
        notations = [level.notation.chosen for level in (settings, form) if level.notation]
        self._notation = {key: choice for notation in notations for key, choice in notation.items()}
        filled = with_default_stiffness(form, findings)
        self._shared = Shared(Scope(filled, findings, settings.units, self._notation.get("axis", "x")))
        axes = [Axis(f"given.{name}", max(size, 1)) for name, size in self._shared.sizes.items()]
        for key in ("supports", "loads", "find"):
            entries = enumerate(getattr(form, key))
            axes += [Axis(f"{key}.{index}", len(entry.options)) for index, entry in entries if entry.is_drawn]
        self.axes = tuple(axes)

    def resolve(self, choice: tuple[int, ...] = ()) -> Problem:
        """The problem with one index for each axis, or with the first of each. Raises InputError."""
        choice = choice or (0,) * len(self.axes)
        if len(choice) != len(self.axes) or not all(
            0 <= i < a.size for i, a in zip(choice, self.axes, strict=True)
        ):
            raise ValueError(f"{choice} is not a choice for {self.axes}")
        picks = {axis.name: index for axis, index in zip(self.axes, choice, strict=True)}
        form = self._form

        def picked(key: str, entries: Sequence[OneOf[T]]) -> list[T]:
            return [
                item for i, entry in enumerate(entries) for item in entry.options[picks.get(f"{key}.{i}", 0)]
            ]

        lists = Picked(
            picked("supports", form.supports), picked("loads", form.loads), picked("find", form.find)
        )
        draw = Draw(self._shared, {name: picks[f"given.{name}"] for name in self._shared.sizes})
        problem = draw.attempt(lambda: Assembly(draw, lists).problem(self.id, self._is_complete))
        if problem is None:
            raise InputError(dict.fromkeys(draw.mistakes))
        inherited = {
            key: place for key, place in self._settings.places.items() if key in ("method", "notation")
        }
        return replace(
            problem,
            methods=form.method or self._settings.method or problem.methods,
            symmetry=form.symmetry,
            notation=self._notation,
            statement=form.statement,
            marks=form.marks,
            digits=self._settings.digits,
            canvas_answer=form.canvas_answer,
            place=self.place,
            places={**inherited, **form.places},
        )

    def indices_for(self, given: Stated) -> list[int]:
        """The indices along a random given's axis that may give it this value."""
        draw, definition = Draw(self._shared, None), self._form.given[given.name]
        wanted = given.value * scale_of(given.unit, draw.units)
        if isinstance(definition, RangeForm):
            index = (wanted(ZERO) - draw.exact(definition.start)) / draw.exact(definition.step)
            if not isinstance(index, Fraction) or index.denominator != 1:
                return []
            return [int(index)] if 0 <= index < self._shared.sizes[given.name] else []
        options = enumerate(self._shared.options[given.name])
        return [i for i, own in options if own in self._shared.random or draw.function(own) == wanted]


@dataclass(frozen=True)
class Pool:
    """Problems of which each student gets `pick`. A plain problem is a pool of one."""

    pick: int
    templates: tuple[Template, ...]
    place: Place


@dataclass(frozen=True)
class ProblemSet:
    name: str  # the file, as it was given
    stem: str
    source: str
    title: str | None
    course: str | None
    instructor: str | None
    due: str | None
    style: Style
    paper: Paper
    seed: str
    tolerance: Fraction
    marking_guide: bool
    preamble: str
    pools: tuple[Pool, ...]
    warnings: tuple[Mistake, ...]
    places: Mapping[str, Place]  # of the set's keys, by name
