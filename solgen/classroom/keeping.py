"""Find each recorded version again in a problem file that may have been edited since."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice, product

from solgen.classroom.draws import Draw, templates_of
from solgen.classroom.originals import Originals
from solgen.classroom.record import Entry, Record, RecordedProblem
from solgen.classroom.screening import Choice, fingerprint, screen
from solgen.classroom.students import NAMED, some
from solgen.errors import InputError, Mistake, Place
from solgen.problem.resolved import Problem
from solgen.problem.sets import ProblemSet, Template

_SEARCH = 200  # choices tried for one recorded version
_REDRAW = "To deal everyone new numbers, use --redraw: the old record is kept beside the new."


class Keeper:
    def __init__(self, problem_set: ProblemSet, record: Record) -> None:
        self._set, self._record = problem_set, record
        self._templates, self._originals = templates_of(problem_set), Originals(record)
        self._affected: dict[tuple[str, Place], list[str]] = defaultdict(list)

    def check_seed(self, seed: str) -> None:
        pools = self._set.pools
        drawn = [t.id for pool in pools for t in pool.templates if t.axes or len(pool.templates) > pool.pick]
        if drawn and seed != self._record.seed:
            old, new = (f"the seed {own}" if own else "no seed" for own in (self._record.seed, seed))
            cause = (
                f"The record was drawn with {old}. With {new}, the variants of {some(drawn)} would differ."
            )
            cure = f'To keep them, use --seed "{self._record.seed}". {_REDRAW}'
            raise InputError([Mistake(cause, cure, Place(str(self._record.path)))])

    def draws(self, entries: Iterable[Entry]) -> dict[str, tuple[Draw, ...]]:
        """What gives these students their recorded problems now. Raises InputError if nothing does."""
        kept = {entry.id: tuple(self._draws(entry)) for entry in entries}
        if self._affected:
            raise InputError(
                Mistake(
                    f"{change}, so the recorded variant would differ for {len(ids):,} "
                    f"student{'s' * (len(ids) > 1)}: {some(ids)}.",
                    f"Undo the change. {_REDRAW}",
                    place,
                )
                for (change, place), ids in self._affected.items()
            )
        return kept

    def used(self) -> dict[str, list[bytes]]:
        """The fingerprint of every version on record, by problem."""
        used = defaultdict(list)
        for entry in self._record.entries.values():
            for problem in entry.problems:
                used[problem.id].append(fingerprint(self._originals.problem(entry, problem)))
        return used

    def _draws(self, entry: Entry) -> Iterator[Draw]:
        recorded = {problem.id: problem for problem in entry.problems}
        for name in recorded:
            if name not in self._templates:
                self._affected[f"{name} is no longer in the file", Place(self._set.name)].append(entry.id)
        for pool in self._set.pools:
            had = [template for template in pool.templates if template.id in recorded]
            names = some([template.id for template in pool.templates])
            if len(pool.templates) == 1 and not had:
                self._affected[f"{names} is new", pool.place].append(entry.id)
            elif len(had) != pool.pick:
                self._affected[f"The pool of {names} has changed", pool.place].append(entry.id)
            for template in had:
                if (choice := self._find(template, entry, recorded[template.id])) is not None:
                    yield Draw(template.id, choice)

    def _find(self, template: Template, entry: Entry, recorded: RecordedProblem) -> Choice | None:
        fits = len(recorded.draw) == len(template.axes) and all(
            index < axis.size for index, axis in zip(recorded.draw, template.axes, strict=True)
        )
        if fits and self._record.sources[entry.source] == self._set.source:
            return recorded.draw
        old = self._originals.problem(entry, recorded)
        change, wanted = (f"{template.id} has changed", template.place), fingerprint(old)
        axes = self._originals.template(entry, template.id).axes
        before = {axis.name: index for axis, index in zip(axes, recorded.draw, strict=True)}
        # Once the run is sure to stop, a long search for each student would only keep the user waiting.
        patience = _SEARCH if len(self._affected.get(change, ())) < NAMED else 1
        for choice in islice(product(*_candidates(template, old, before)), patience):
            if screen(template, choice).fingerprint == wanted:
                return choice
        self._affected[change].append(entry.id)
        return None


def _candidates(template: Template, old: Problem, before: dict[str, int]) -> Iterator[list[int]]:
    """For each axis, the indices that may give the old problem, the likeliest first."""
    givens = {f"given.{stated.name}": stated for stated in old.given}
    for axis in template.axes:
        if axis.name in givens:
            indices = template.indices_for(givens[axis.name]) or [0]  # any will do if the beam ignores it
        else:
            indices = list(range(min(axis.size, _SEARCH)))
        yield sorted(indices, key=lambda index: index != before.get(axis.name))
