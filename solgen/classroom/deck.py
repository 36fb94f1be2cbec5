"""The versions of one problem, shuffled, with a count of how often each has been handed out."""

import math
import re
import time
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from solgen.classroom.screening import Choice, Mapper, Screening, screen, screen_many
from solgen.classroom.shuffle import Shuffle, stable_hash
from solgen.errors import InputError, Mistake
from solgen.problem.sets import Template

# Draws in a row that may fail: before any has passed, and once one has.
HOPELESS_DRAWS = 3_000
FRUITLESS_DRAWS = 20_000
# Slow beams give up sooner. The clock can only stop a run: it never changes what is drawn.
_HOPELESS_SECONDS = 5


@dataclass(frozen=True, slots=True)
class Offer:
    choice: Choice
    fingerprint: bytes
    uses: int


@dataclass(frozen=True, slots=True)
class Rejection:
    """A condition that `count` draws failed, or, if `broken`, a fault that they had."""

    reason: Mistake
    count: int
    broken: bool


class Deck:
    """A student cuts the deck by their ID, and takes the first sound version there that is least used.

    What a student gets must stay the same in every release.
    """

    def __init__(self, template: Template, seed: str, used: Iterable[bytes] = ()) -> None:
        self.template, self.seed = template, seed
        self.size = math.prod(axis.size for axis in template.axes)
        self.uses = Counter(used)
        self._shuffle = Shuffle(self.size, seed, template.id)
        self._ahead: dict[int, Screening] = {}  # screened early, which must not sway the dealing
        self._seen: dict[int, Screening] = {}
        self._sound: dict[bytes, int] = {}  # each distinct version, and where it was first seen
        self._ran_out = False

    @property
    def tried(self) -> int:
        return len(self._seen)

    def _choice(self, position: int) -> Choice:
        number, choice = self._shuffle[position], []
        for axis in self.template.axes:
            number, index = divmod(number, axis.size)
            choice.append(index)
        return tuple(choice)

    def _cut(self, student: str) -> int:
        return stable_hash(self.seed, self.template.id, student) % self.size

    def _from(self, start: int) -> Iterator[int]:
        return ((start + step) % self.size for step in range(self.size))

    def _screening(self, position: int) -> Screening:
        if position not in self._seen:
            found = self._ahead.pop(position, None) or screen(self.template, self._choice(position))
            self._seen[position] = found
            if not found.failed:
                self._sound.setdefault(found.fingerprint, position)
        return self._seen[position]

    def offer(self, student: str) -> Offer:
        """The version for this student. It counts as used only after `take`."""
        position = None if self._ran_out else self._unused(student)
        if position is None:
            self._ran_out = True
            fewest = min(self.uses[version] for version in self._sound)
            rarest = [own for version, own in self._sound.items() if self.uses[version] == fewest]
            position = rarest[stable_hash(self.seed, self.template.id, student, "again") % len(rarest)]
        version = self._seen[position].fingerprint
        return Offer(self._choice(position), version, self.uses[version])

    def take(self, offer: Offer) -> None:
        self.uses[offer.fingerprint] += 1

    def _unused(self, student: str) -> int | None:
        wasted, deadline = 0, time.process_time() + _HOPELESS_SECONDS
        for position in self._from(self._cut(student)):
            found = self._screening(position)
            if not found.failed and not self.uses[found.fingerprint]:
                return position
            wasted += self._sound.get(found.fingerprint) != position
            if wasted >= FRUITLESS_DRAWS:
                break
            if not self._sound and (wasted >= HOPELESS_DRAWS or time.process_time() > deadline):
                break
        if not self._sound:
            raise self._hopeless()
        return None

    def screen_ahead(self, students: list[str], mapper: Mapper) -> None:
        """Screen in bulk what these students are likely to need. It changes only how long dealing takes."""
        probe = Deck(self.template, self.seed)
        probe.offer(students[0])  # a hopeless problem stops here
        self._ahead.update(probe._seen)
        walks = [self._from(self._cut(student)) for student in students]
        claimed: set[int] = set()
        versions = set(self.uses)
        while len(walks) > 1 and len(claimed) < min(self.size, FRUITLESS_DRAWS):
            walking = {}
            for walk in walks[: self.size - len(claimed)]:
                position = next(own for own in walk if own not in claimed)
                claimed.add(position)
                walking[position] = walk
            new = [position for position in walking if position not in self._ahead]
            found = screen_many(self.template, [self._choice(position) for position in new], mapper)
            self._ahead.update(zip(new, found, strict=True))
            walks = []
            for position, walk in walking.items():
                own = self._ahead[position]
                walks += [walk] if own.failed or own.fingerprint in versions else []
                versions.add(own.fingerprint)

    def rejections(self) -> list[Rejection]:
        """Why draws were turned down, the commonest reason first."""
        kinds: dict[tuple[object, ...], list[Mistake]] = {}
        for found in self._seen.values():
            # One fault is worded with each draw's own numbers.
            own = {
                (re.sub(r"-?\d[\d./]*", "", m.cause) if found.broken else m.cause, m.place): m
                for m in found.failed
            }
            for kind, mistake in own.items():
                kinds.setdefault((found.broken, *kind), []).append(mistake)
        tally = (Rejection(each[0], len(each), bool(kind[0])) for kind, each in kinds.items())
        return sorted(tally, key=lambda rejection: -rejection.count)

    def _hopeless(self) -> InputError:
        worst = self.rejections()[0]
        if self.size == 1 and worst.broken:
            return InputError(self._seen[0].failed)
        every = "all" if self.tried == self.size else "the"
        share = f"{worst.count:,} of {every} {self.tried:,} draws tried"
        start = f"No version of {self.template.id} can be handed out."
        if worst.broken:
            cause, cure = f"{start} This is wrong with {share}: {worst.reason.cause}", worst.reason.cure
        elif self.size == 1:
            cause, cure = (
                f"{self.template.id} does not meet `{worst.reason.cause}`.",
                "Change it, or the givens.",
            )
        else:
            cause = f"{start} The condition that rejects most is `{worst.reason.cause}`: {share}."
            cure = "Loosen it, or change the ranges of the givens."
        return InputError([Mistake(cause, cure, worst.reason.place)])
