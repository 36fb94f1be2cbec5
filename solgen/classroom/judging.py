"""Whether what a student typed is the answer on record."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from fractions import Fraction

from solgen.algebra.units import NO_UNIT, Unit
from solgen.classroom.csv_output import DIGITS
from solgen.classroom.record import Asked, RecordedProblem
from solgen.classroom.typed import Typed, parse_typed
from solgen.errors import Refusal
from solgen.problem.units import parse_unit

_ROUNDING = 10.0 ** (1 - DIGITS)  # so that answers.csv is right even at a tolerance of nothing
_LARGEST_SCALE = Fraction(10**50)  # an absurd unit must not overflow a float
_SMALL_ANGLE = 0.01
_ANGLES = ("slope", "max_slope")

# The words for a positive and for a negative value: on a horizontal member, then on a vertical one.
_ACROSS = (("up", "down"), ("right", "left"))
_SLOPE = (("ccw", "cw"), ("cw", "ccw"))
_BENDING = (("sagging", "hogging"), ())
_DIRECTIONS: dict[str, tuple[tuple[str, ...], ...]] = {
    "reaction_force": _ACROSS,
    "deflection": _ACROSS,
    "max_deflection": _ACROSS,
    "reaction_moment": (("ccw", "cw"),) * 2,
    "slope": _SLOPE,
    "max_slope": _SLOPE,
    "moment": _BENDING,
    "max_moment": _BENDING,
    "max_stress": (("tension", "compression"),) * 2,
}


@dataclass(frozen=True)
class Verdict:
    """`values` are the readings in the asked unit, the likeliest first: none if of another dimension."""

    right: bool
    values: tuple[float, ...]


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """The decimal marks that these cells leave no doubt about."""
    marks: set[str] = set()
    for cell in cells:
        try:
            numbers = parse_typed(cell).numbers
        except Refusal:
            continue
        if len(numbers) == 1:
            marks.update(numbers)
    return marks


def margin(target: float, tolerance: float, what: str, alike: Iterable[float]) -> float:
    """How far from `target` a response may be. `alike` are the problem's answers in the same unit.

    Zero is measured against one of that unit, or less where those answers are all smaller.
    """
    ceiling = _SMALL_ANGLE if what in _ANGLES else 1.0
    size = abs(target) or min(ceiling, max((abs(value) for value in alike if value), default=ceiling))
    return (tolerance + _ROUNDING) * size


@dataclass(frozen=True)
class Judge:
    """Marks responses to one numeric answer of one student's problem."""

    problem: RecordedProblem
    what: str
    asked: Asked

    def is_near(self, value: float, target: float) -> bool:
        others = (answer.asked for answer in self.problem.answers if answer.asked)
        alike = (other.value for other in others if other.unit == self.asked.unit)
        return abs(value - target) <= margin(target, self.problem.tolerance, self.what, alike)

    def verdict(self, cell: str, default_unit: str, habits: Collection[str]) -> Verdict:
        """Raises Refusal where a person should look. `habits` are the student's own decimal marks."""
        typed = parse_typed(cell)
        scale = self._scale(typed.unit or default_unit)
        if scale is None:
            return Verdict(False, ())
        numbers, numbers_sure = _numbers(typed, habits)
        signs, signs_sure = self._signs(typed.direction, negative=numbers[0] < 0)
        values = tuple(number * sign * scale for number in numbers for sign in signs)
        right = [self.is_near(value, self.asked.value) for value in values]
        if all(right) or not any(right) or (right[0] and numbers_sure and signs_sure):
            return Verdict(right[0], values)
        readings = " or ".join(f"{value:.6g}" for value in values)
        raise Refusal(f"This could mean {readings} {self.asked.unit}".strip() + ", and only one is right.")

    def _scale(self, typed_unit: str) -> float | None:
        if not typed_unit or typed_unit == self.asked.unit:
            return 1.0
        asked = self.asked.unit or ("rad" if self.what in _ANGLES else "")
        if not asked:
            raise Refusal(f"This has “{typed_unit}” after it, but the answer has no unit.")
        typed, wanted = _unit(typed_unit), _unit(asked)
        if typed.dimension != wanted.dimension:
            return None
        return float(min(typed.size / wanted.size, _LARGEST_SCALE))

    def _signs(self, direction: str, negative: bool) -> tuple[list[int], bool]:
        """What the number may have to be multiplied by, and whether the first of them can be trusted."""
        if not direction:
            return [1], True
        words = _DIRECTIONS.get(self.what, ((), ()))[self.problem.orientation == "vertical"]
        if direction not in words:
            raise Refusal(f"“{direction}” does not settle the sign of this answer.")
        positive = direction == words[0]
        if not negative:
            return [1 if positive else -1], True
        # "-5 down" nearly always says one thing twice. "-5 up" may follow either convention.
        return [1, -1], not positive


def _numbers(typed: Typed, habits: Collection[str]) -> tuple[list[float], bool]:
    """What the digits may mean, and whether the first of them can be trusted."""
    if len(set(typed.numbers.values())) == 1:
        return [float(next(iter(typed.numbers.values())))], True
    mark = min(typed.numbers, key=lambda own: abs(typed.numbers[own]))  # the one that was typed
    decimal, thousands = sorted(map(float, typed.numbers.values()), key=abs)
    if "," not in habits:
        return ([decimal], True) if mark == "." else ([thousands, decimal], "." in habits)
    return ([decimal] if set(habits) == {mark} else [decimal, thousands]), True


def _unit(text: str) -> Unit:
    try:
        return parse_unit(text) if text else NO_UNIT
    except Refusal as refusal:
        raise Refusal(f"“{text}” is not a unit or a direction.") from refusal
