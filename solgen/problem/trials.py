"""Trial draws of a problem, to find the mistakes that do not depend on the draw."""

import random
import time
from collections.abc import Iterator, Mapping
from dataclasses import replace

from solgen.errors import InputError, Mistake
from solgen.problem import limits
from solgen.problem.sets import Template

_DRAWS = 300


class Trials:
    """Once a file's time is used up, a random problem's mistakes are left for its real draws to meet."""

    def __init__(self) -> None:
        self._deadline = time.monotonic() + limits.TRIAL_SECONDS

    def certain_mistakes(self, template: Template, held: Mapping[str, int] | None = None) -> list[Mistake]:
        """The mistakes that every draw shares. `held` fixes some of the choices, by axis."""
        shared: list[Mistake] | None = None
        for choice in _choices(template, held or {}):
            if template.axes and time.monotonic() > self._deadline:
                return []
            try:
                template.resolve(choice)
            except InputError as error:
                shared = [mistake for mistake in error.mistakes if shared is None or mistake in shared]
                if shared:
                    continue
            return []
        return shared or []

    def lost_alternatives(self, template: Template) -> Iterator[Mistake]:
        """Warnings for the alternatives of a `one_of` that are broken in every draw."""
        for axis in template.axes:
            for index in () if axis.name.startswith("given.") else range(axis.size):
                for mistake in self.certain_mistakes(template, {axis.name: index}):
                    cause = f"Alternative {index + 1} of a `one_of` is never handed out. {mistake.cause}"
                    yield replace(mistake, cause=cause)


def _choices(template: Template, held: Mapping[str, int]) -> Iterator[tuple[int, ...]]:
    chance, seen = random.Random(0), set()
    for trial in range(_DRAWS if template.axes else 1):
        # Every other trial is a corner, where a narrow set of sound draws is likeliest to lie.
        choice = tuple(
            held.get(a.name, chance.randrange(a.size) if trial % 2 else chance.choice((0, a.size - 1)))
            for a in template.axes
        )
        if choice not in seen:
            seen.add(choice)
            yield choice
