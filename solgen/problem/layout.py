"""Positions along the beam: that they lie on it, their order, and their letters."""

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import cmp_to_key, lru_cache
from itertools import count
from string import ascii_uppercase

from solgen.algebra.domain import Domain
from solgen.algebra.exact import ZERO, Exact, symbols_in
from solgen.errors import InputError, Place, Refusal
from solgen.mechanics.beam import Point
from solgen.problem.draw import Draw
from solgen.problem.fields import Value
from solgen.problem.syntax import Tree

_RESERVED_LETTERS = {"V", "M", "R"}  # shear, moment and reaction


@lru_cache(maxsize=256)
def _domain(
    names: frozenset[str], positive: tuple[Exact, ...] = (), landmarks: tuple[Exact, ...] = ()
) -> Domain:
    """Shared between draws, since a domain remembers its samples and signs."""
    return Domain(names, positive, landmarks)


def evident_sign(value: Exact) -> int | None:
    """The sign for all positive values of the symbols, or None if it depends on them."""
    if isinstance(value, Fraction):
        return (value.numerator > 0) - (value.numerator < 0)
    return _domain(frozenset(symbols_in(value))).sign(value)


class Layout:
    """Gathers positions and what must be positive; `settle` then builds the domain that orders them."""

    def __init__(self, draw: Draw, length: Value) -> None:
        self.draw, self._length = draw, length
        self._positive: dict[Exact, Place] = {}
        self.length = self.positive(length)
        self._typed: dict[Exact, tuple[str, Place]] = {
            ZERO: ("0", length.place),
            self.length: (length.text, length.place),
        }

    @property
    def has_symbols(self) -> bool:
        """Whether the order of the positions rests on symbols."""
        return not all(isinstance(at, Fraction) for at in self._typed)

    def need(self, amount: Exact, place: Place, otherwise: Callable[[], Refusal]) -> None:
        """Have it exceed zero: a mistake if it cannot, and a fact about the symbols if it may."""
        sign = evident_sign(amount)
        if sign is None:
            self._positive.setdefault(amount, place)
        elif sign <= 0:
            raise otherwise().at(place)

    def positive(self, value: Value) -> Exact:
        amount = self.draw.exact(value)
        self.need(amount, value.place, lambda: not_positive(value))
        return amount

    def position(self, value: Value, part: Tree | None = None) -> Exact:
        at = self.draw.exact(value, part)
        if at not in self._typed:

            def off() -> Refusal:
                where = f"in {value}" if part else value
                cause = f"The position {where} is off the beam, which runs from 0 to {self._length}."
                return Refusal(cause, "Measure positions from the beam's start, and check `length`.")

            self.need(at, value.place, off)
            self.need(self.length - at, value.place, off)
            text = (
                f"{at} {self.draw.units.length if isinstance(at, Fraction) else ''}" if part else value.text
            )
            self._typed[at] = text.strip(), value.place
        return at

    def span(self, start: Value | None, end: Value | None, place: Place) -> tuple[Exact, Exact]:
        first = self.position(start) if start else ZERO
        last = self.position(end) if end else self.length

        def backwards() -> Refusal:
            ends = f"`from` ({start or 0})", f"`to` ({end or self._length})"
            if first == last:
                return Refusal(f"{ends[0]} and {ends[1]} are the same place.", "Give the stretch a length.")
            return Refusal(
                f"{ends[0]} is beyond {ends[1]}.", "Swap them: `from` is the one nearer the start."
            )

        self.need(last - first, start.place if start else place, backwards)
        return first, last

    def settle(self) -> tuple[Domain, list[Exact]]:
        """The domain of the symbols, and every position in order."""
        names = frozenset(self.draw.symbols)
        landmarks = tuple(self._typed) if self.has_symbols else ()
        domain = _domain(names, tuple(self._positive), landmarks)
        try:
            domain.typical  # noqa: B018 (fails if the constraints contradict each other)
        except Refusal as refusal:
            raise refusal.at([self._length.place, *self._positive.values()][-1]) from None

        def compare(first: Exact, second: Exact) -> int:
            try:
                return domain.compare(first, second)
            except Refusal:
                raise self._undecided(first, second) from None

        return domain, sorted(self._typed, key=cmp_to_key(compare))

    def _undecided(self, first: Exact, second: Exact) -> InputError:
        (one, _), (other, place) = (typed for at, typed in self._typed.items() if at in (first, second))
        cure = f"Add `assume: [{one} < {other}]` or `assume: [{one} > {other}]` to the problem."
        return Refusal(f"Nothing says whether `{one}` or `{other}` comes first along the beam.", cure).at(
            place
        )


def not_positive(value: Value) -> Refusal:
    return Refusal(f"`{value.key}` must be above zero, and {value} is not.", "Give a positive value.")


def lettered(positions: Iterable[Exact], names: dict[Exact, str], symbols: set[str]) -> tuple[Point, ...]:
    """The positions with the user's names, and unused letters for the rest."""
    taken = {name.replace("_", "") for name in (*names.values(), *symbols)}
    free = (name for name in _letters() if name not in taken)
    return tuple(Point(names.get(at) or next(free), at) for at in positions)


def _letters() -> Iterator[str]:
    for lap in count():
        yield from (f"{letter}{lap or ''}" for letter in ascii_uppercase if letter not in _RESERVED_LETTERS)
