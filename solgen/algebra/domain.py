"""The values that a problem's symbols may take, and the signs that follow from that."""

import math
import random
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property, cmp_to_key, lru_cache
from itertools import pairwise
from typing import Any

import sympy

from solgen.algebra.exact import Exact, Monomial, Symbolic, key_of, symbols_in, terms_of
from solgen.algebra.sampling import Sample, as_number
from solgen.errors import Refusal, Undecided

_Point = dict[str, float]
_FloatTerms = list[tuple[float, Monomial]]
_SPREAD_SAMPLES = 600
_NEGLIGIBLE = Fraction(1, 10**35)


class Domain:
    """Positive symbols, narrowed by `positive`: values that are known to exceed zero.

    A sign is proved from the coefficients where they all agree. Otherwise it is tried at several
    hundred samples that range over twelve decades and crowd up against every constraint.
    """

    def __init__(
        self, names: Iterable[str] = (), positive: Iterable[Exact] = (), landmarks: Iterable[Exact] = ()
    ) -> None:
        """`landmarks` are positions along the beam, which `typical` keeps well apart."""
        self.names = tuple(sorted(names))
        self.positive = tuple(value for value in positive if isinstance(value, Symbolic))
        self.landmarks = tuple(dict.fromkeys(landmarks))
        self._signs: dict[Symbolic, int | None] = {}

    def sign(self, value: Exact) -> int | None:
        """-1, 0 or 1, or None where it depends on the symbols."""
        if isinstance(value, Fraction):
            return (value.numerator > 0) - (value.numerator < 0)
        if value not in self._signs:
            self._signs[value] = self._symbolic_sign(value)
        return self._signs[value]

    def compare(self, first: Exact, second: Exact) -> int:
        """The sign of first - second. Raises Undecided, naming the assumption that would settle it."""
        if type(first) is Fraction and type(second) is Fraction:
            (a, b), (c, d) = first.as_integer_ratio(), second.as_integer_ratio()
            return (a * d > c * b) - (a * d < c * b)
        sign = self.sign(first - second)
        if sign is None:
            raise Undecided(
                f"Nothing says whether {first} or {second} is the larger.",
                f"Add `assume: [{first} > {second}]` or `assume: [{first} < {second}]` to the problem.",
            )
        return sign

    def ordered(self, values: Iterable[Exact]) -> list[Exact]:
        """The distinct values, smallest first."""
        return sorted({key_of(value): value for value in values}.values(), key=cmp_to_key(self.compare))

    def approximate(self, value: Exact) -> float:
        """The value at the typical sample, for drawing."""
        if isinstance(value, Fraction):
            top, bottom = value.as_integer_ratio()
            return top / bottom
        return _float_at(value, self._typical)[0]

    @cached_property
    def typical(self) -> Sample:
        """Values that draw well: near 1 where that is allowed, with the landmarks apart."""
        return {name: Fraction(value) for name, value in self._typical.items()}

    @cached_property
    def generic(self) -> Sample:
        """Values with no arithmetic relation between them, at which a false identity fails."""
        chance = random.Random(1)
        for closeness in (10**3, 10**6, 10**9):
            sample = {
                name: Fraction(f"{value:.11e}") * (1 + Fraction(chance.randrange(10**9), 10**9 * closeness))
                for name, value in self._typical.items()
            }
            if self._allows({name: float(value) for name, value in sample.items()}):
                return sample
        return self.typical

    @cached_property
    def spread(self) -> Sequence[Sample]:
        """Samples from all over the domain."""
        return [{name: Fraction(value) for name, value in point.items()} for point in self._spread]

    def _symbolic_sign(self, value: Symbolic) -> int | None:
        number = as_number(value)
        if number is not None:
            return 0 if abs(number) < _NEGLIGIBLE else self.sign(number)
        if all(g.is_positive for g in value.generators):
            above, below = ({c > 0 for c in part.coeffs()} for part in (value.top, value.bottom))
            if len(above) == len(below) == 1:
                return 1 if above == below else -1
        signs = set()
        for point in self._spread:
            estimate, trusted = _float_at(value, point)
            if trusted:
                signs.add(1 if estimate > 0 else -1)
            if len(signs) > 1:
                return None
        return signs.pop() if signs else 0

    def _allows(self, point: _Point) -> bool:
        return all(_float_at(value, point)[0] > 0 for value in self.positive)

    def _shortfall(self, point: _Point) -> float:
        """How far a point is from meeting the constraints, each measured against its own size."""
        total = 0.0
        for value in self.positive:
            top, size = _sum_at(_terms(value)[0], point)
            below = _sum_at(_terms(value)[1], point)[0]
            margin = (top if below > 0 else -top) / size if size else -1.0
            total += 0 if margin > 1e-9 else 1e-3 - margin
        return total

    def _awkwardness(self, point: _Point) -> tuple[float, float]:
        shortfall = self._shortfall(point)
        if shortfall:
            return shortfall, 0.0
        places = sorted(
            _float_at(v, point)[0] if isinstance(v, Symbolic) else float(v) for v in self.landmarks
        )
        gaps = [(b - a) / (places[-1] - places[0]) for a, b in pairwise(places) if b > a]
        crowding = sum(1 / gap for gap in gaps) + 1e6 * (len(places) - 1 - len(gaps) if places else 0)
        for value in self.positive:  # a > b should look it
            top, size = _sum_at(_terms(value)[0], point)
            crowding += 0.05 * size / abs(top)
        return 0.0, crowding + 0.01 * sum(math.log(value) ** 2 for value in point.values())

    @cached_property
    def _typical(self) -> _Point:
        # No two alike: w1 to w2 must draw as a trapezoid, and a taper from I1 to I2 divides by I2 - I1.
        namesakes = (
            sum(other[0] == name[0] for other in self.names[:i]) for i, name in enumerate(self.names)
        )
        point = {
            name: 1 + before / 2 + i / 64
            for i, (name, before) in enumerate(zip(self.names, namesakes, strict=True))
        }
        tied = sorted(symbols_in(*self.positive, *self.landmarks))
        if not tied:
            return point
        chance, score = random.Random(0), self._awkwardness(point)
        for attempt in range(20_000):
            if attempt > 100 * len(tied) ** 2 and not score[0]:
                break
            reach = chance.choice((0.01, 0.1, 0.5, 3.0))
            moved = chance.sample(tied, chance.randint(1, len(tied)))
            trial = point | {
                n: min(1e15, max(1e-15, point[n] * math.exp(chance.gauss(0, reach)))) for n in moved
            }
            if (trial_score := self._awkwardness(trial)) <= score:
                point, score = trial, trial_score
        if score[0]:
            raise Refusal(
                "No values of the symbols put every point on the beam and meet `assume`.",
                "Check the positions and the assumptions against each other.",
            )
        return point

    @cached_property
    def _spread(self) -> list[_Point]:
        chance, points = random.Random(2), [self._typical]
        while self.names and len(points) < _SPREAD_SAMPLES:
            point = self._typical
            for name in chance.sample(self.names * 2, chance.randint(1, 2 * len(self.names))):
                decades = chance.uniform(-1, 1) * chance.choice((0.5, 2, 6))
                point = self._towards(point, name, point[name] * 10**decades, chance)
            points.append(point)
        return points

    def _towards(self, point: _Point, name: str, goal: float, chance: random.Random) -> _Point:
        """Move one symbol to its goal, or close to the constraint that stops it."""
        if self._allows(point | {name: goal}):
            return point | {name: goal}
        allowed = point[name]
        for _ in range(chance.randint(3, 20)):
            middle = math.sqrt(allowed * goal)
            allowed, goal = (middle, goal) if self._allows(point | {name: middle}) else (allowed, middle)
        return point | {name: allowed}


@lru_cache(maxsize=4096)
def _terms(value: Symbolic) -> tuple[_FloatTerms, _FloatTerms]:
    """Both scaled alike, since powers of a 30-digit root give whole numbers that no float can hold."""
    top, bottom = terms_of(value.top), terms_of(value.bottom)
    scale = max(abs(c) for c, _ in bottom)
    return [(c / scale, m) for c, m in top], [(c / scale, m) for c, m in bottom]


@lru_cache(maxsize=1024)
def _compiled(atom: Any) -> tuple[list[str], Any]:
    symbols = sorted(atom.free_symbols, key=str)
    return [s.name for s in symbols], sympy.lambdify(symbols, atom, "math", dummify=True)


def _generator_at(generator: Any, point: _Point) -> float:
    if generator.is_Symbol:
        return point[generator.name]
    names, evaluate = _compiled(generator)
    return float(evaluate(*(point[name] for name in names)))


def _sum_at(terms: _FloatTerms, point: _Point) -> tuple[float, float]:
    """A polynomial's value, and the size of the terms that cancel in it."""
    try:
        parts = [c * math.prod(_generator_at(g, point) ** p for g, p in monomial) for c, monomial in terms]
    except (ValueError, OverflowError, ZeroDivisionError, TypeError):
        return 0.0, 0.0
    return sum(parts), sum(map(abs, parts))


def _float_at(value: Symbolic, point: _Point) -> tuple[float, bool]:
    """An estimate, and whether its sign can be trusted."""
    (top, top_size), (bottom, bottom_size) = (_sum_at(terms, point) for terms in _terms(value))
    trusted = abs(top) > 1e-11 * top_size and abs(bottom) > 1e-11 * bottom_size
    return top / bottom if bottom else 0.0, trusted
