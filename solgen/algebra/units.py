"""Dimensions, units, and the system of units that a problem is worked in."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from solgen.algebra.exact import ONE, Exact, Symbolic, symbol, symbols_in, terms_of
from solgen.algebra.sampling import substitute


@dataclass(frozen=True, slots=True)
class Dimension:
    force: int = 0
    length: int = 0
    temperature: int = 0

    def __mul__(self, other: "Dimension") -> "Dimension":
        return Dimension(
            self.force + other.force, self.length + other.length, self.temperature + other.temperature
        )

    def __pow__(self, power: int) -> "Dimension":
        return Dimension(self.force * power, self.length * power, self.temperature * power)

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return self * other**-1


PURE = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
TEMPERATURE = Dimension(temperature=1)
MOMENT = FORCE * LENGTH
INTENSITY = FORCE / LENGTH
STRESS = FORCE / LENGTH**2
INERTIA = LENGTH**4
RIGIDITY = FORCE * LENGTH**2


@dataclass(frozen=True, slots=True)
class Unit:
    """A product of named units, such as (("kN", 1), ("m", 2)). `size` is in N, m and K."""

    parts: tuple[tuple[str, int], ...] = ()
    size: Fraction = field(default=ONE, hash=False)  # the parts decide these, and a Fraction is slow to hash
    dimension: Dimension = field(default=PURE, hash=False)

    def __mul__(self, other: "Unit") -> "Unit":
        powers = dict(self.parts)
        for name, power in other.parts:
            powers[name] = powers.get(name, 0) + power
        parts = tuple((name, power) for name, power in powers.items() if power)
        return Unit(parts, self.size * other.size, self.dimension * other.dimension)

    def __pow__(self, power: int) -> "Unit":
        parts = tuple((name, own * power) for name, own in self.parts if power)
        return Unit(parts, self.size**power, self.dimension**power)

    def __bool__(self) -> bool:
        return bool(self.parts)

    def __str__(self) -> str:
        """As a problem file would have it: kN*m^2, kip/ft."""
        above = "*".join(name + (f"^{p}" if p > 1 else "") for name, p in self.parts if p > 0)
        below = "".join(f"/{name}" + (f"^{-p}" if p < -1 else "") for name, p in self.parts if p < 0)
        return (above or "1") + below if below else above


NO_UNIT = Unit()
RADIAN = Unit((("rad", 1),))
DEGREE = Unit((("deg", 1),), Fraction(math.pi) / 180)


@dataclass(frozen=True)
class Units:
    """The units of a problem's working and of its answers. All are NO_UNIT where it has none.

    Every value on a beam is in the working units, and so is every symbol: beside loads in kN, a
    force P stands for a number of kN.
    """

    force: Unit = NO_UNIT
    length: Unit = NO_UNIT
    temperature: Unit = NO_UNIT
    deflection: Unit = NO_UNIT  # mm or in; also for the sizes of a section
    stress: Unit = NO_UNIT
    symbols: Mapping[str, Dimension] = field(default_factory=dict)
    _made: dict[Dimension, Unit] = field(default_factory=dict, compare=False, repr=False)

    def __bool__(self) -> bool:
        return bool(self.length)

    def working(self, dimension: Dimension) -> Unit:
        unit = self._made.get(dimension)
        if unit is None:
            mechanical = self.force**dimension.force * self.length**dimension.length
            unit = self._made[dimension] = (
                mechanical * self.temperature**dimension.temperature if self else NO_UNIT
            )
        return unit

    def scale(self, unit: Unit) -> Fraction:
        """How many working units one of `unit` is."""
        working = self.working(unit.dimension)
        return ONE if working is unit else unit.size / working.size

    def symbols_to_si(self, names: set[str]) -> dict[str, Exact]:
        """What each symbol in working units is, in terms of the same symbol in N and m."""
        sizes = {name: self.working(self.symbols.get(name, PURE)).size for name in names}
        return {name: symbol(name) / size for name, size in sizes.items() if size != 1}

    def to_si(self, value: Exact, dimension: Dimension) -> Exact:
        """The value in N and m, with its symbols in N and m too."""
        return substitute(value, self.symbols_to_si(symbols_in(value))) * self.working(dimension).size

    def of_numbers(self, value: Exact, dimension: Dimension) -> Unit | None:
        """The unit left for the numbers in a value, as kN*m^3 is in a deflection of 45/EI.

        None where its terms disagree, as they do in a force of P + 5.
        """
        if type(value) is Fraction or not self or not symbols_in(value):
            return self.working(dimension)
        assert isinstance(value, Symbolic)
        above, below = (self._term_dimensions(part) for part in (value.top, value.bottom))
        if len(above) > 1 or len(below) > 1 or None in above | below:
            return None
        top, bottom = above.pop(), below.pop()
        assert top is not None and bottom is not None
        return self.working(dimension * bottom / top)

    def _term_dimensions(self, polynomial: object) -> set[Dimension | None]:
        found: set[Dimension | None] = set()
        for _, monomial in terms_of(polynomial):
            dimension = PURE
            for generator, power in monomial:
                if generator.is_Symbol:
                    dimension *= self.symbols.get(generator.name, PURE) ** power
                elif generator.free_symbols:
                    found.add(None)
            found.add(dimension)
        return found
