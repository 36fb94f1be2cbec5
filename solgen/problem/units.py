"""The units that a file may use, and the ways in which people write them."""

import re
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any

from solgen.algebra.units import DEGREE, NO_UNIT, Dimension, Unit
from solgen.errors import Refusal
from solgen.problem import limits
from solgen.problem.characters import plain_maths
from solgen.problem.spelling import closest, quoted

_SI = {
    "N": "[force]",
    "kN": "1000 * N",
    "MN": "1000 * kN",
    "GN": "1000 * MN",
    "m": "[length]",
    "cm": "m / 100",
    "mm": "m / 1000",
    "Pa": "N / m ** 2",
    "kPa": "1000 * Pa",
    "MPa": "1000 * kPa",
    "GPa": "1000 * MPa",
    "K": "[temperature]",
    "degC": "K",
}
_US = {
    "lb": "4.4482216152605 * N",
    "kip": "1000 * lb",
    "ft": "0.3048 * m",
    "in": "ft / 12",
    "psi": "144 * lb / ft ** 2",
    "ksi": "1000 * psi",
    "Msi": "1000 * ksi",
    "psf": "lb / ft ** 2",
    "ksf": "1000 * psf",
    "degF": "5 * K / 9",
}
_ANGLES = {"rad": Unit((("rad", 1),)), "mrad": Unit((("mrad", 1),), Fraction(1, 1000)), "deg": DEGREE}
_OTHER_NAMES = {
    "N": "newton newtons",
    "kN": "kilonewton kilonewtons",
    "m": "metre metres meter meters",
    "cm": "centimetre centimetres centimeter centimeters",
    "mm": "millimetre millimetres millimeter millimeters",
    "K": "kelvin",
    "lb": "lbf lbs pound pounds",
    "kip": "k kips klb",
    "ft": "foot feet",
    "in": "inch inches",
    "rad": "radian radians",
    "deg": "degree degrees",
}
_Parts = tuple[tuple[str, int], ...]
_SPELLINGS: dict[str, _Parts] = {
    **{name: ((name, 1),) for name in (*_SI, *_US, *_ANGLES)},
    **{other: ((name, 1),) for name, others in _OTHER_NAMES.items() for other in others.split()},
    **{f + d: ((f, 1), (d, 1)) for f in ("N", "kN", "MN", "GN") for d in ("m", "cm", "mm")},
    **{w: ((f, 1), (d, 1)) for f in ("lb", "kip") for d in ("ft", "in") for w in (f + d, d + f)},
    "kft": (("kip", 1), ("ft", 1)),
    "klf": (("kip", 1), ("ft", -1)),
    "plf": (("lb", 1), ("ft", -1)),
    "pli": (("lb", 1), ("in", -1)),
}
_ANY_CASE = {word.lower(): word for word in _SPELLINGS if len(word) > 1}
# In these the letter case is the difference between milli and mega, or nano and newton.
_CASE_MATTERS = re.compile(r"m[PpNn].*|Mm|nm+|Mrad")
_MASSES = ("kg", "kgf", "t", "tf", "ton", "tons", "tonne", "tonnes")

_WORD = re.compile(
    r"([A-Za-z]+)(?:([1-9])|\s*\^\s*(?:([-+]?[0-9]+)|\(\s*([-+]?[0-9]+)\s*\)))?(?![\w]|\.[0-9])"
)
_JOIN = re.compile(r"\.?\s*(/|per\b)\s*|\.?\s*[*-]\s*|\.\s*|\s+")
_PER_DEGREE = re.compile(r"(?:1?\s*/|per\b)\s*(?=(?:deg[CF]|K)\b)")


def is_us(unit: Unit) -> bool:
    return any(name in _US for name, _ in unit.parts)


@cache
def _registry() -> Any:
    import pint  # slow to import, and symbolic problems have no need of it

    registry: Any = pint.UnitRegistry(None, non_int_type=Fraction)
    for name, definition in (_SI | _US).items():
        registry.define(f"{name} = {definition}")
    return registry


@cache
def named(name: str) -> Unit:
    """One unit of our list, by its proper name."""
    if name in _ANGLES:
        return _ANGLES[name]
    registry = _registry()
    unit = registry.UnitsContainer({name: 1})
    powers = registry.get_dimensionality(unit)
    dimension = Dimension(*(int(powers[f"[{base}]"]) for base in ("force", "length", "temperature")))
    return Unit(((name, 1),), Fraction(registry.get_root_units(unit)[0]), dimension)


def _parts_of(word: str, follows_unit: bool) -> _Parts | None:
    if word in _SPELLINGS:
        return _SPELLINGS[word]
    if word == "M" and follows_unit:  # KN/M
        return _SPELLINGS["m"]
    return None if _CASE_MATTERS.fullmatch(word) else _SPELLINGS.get(_ANY_CASE.get(word.lower(), ""))


def _factor_at(text: str, start: int, follows_unit: bool) -> tuple[Unit, int] | None:
    if follows_unit and text.startswith("(", start) and not text.startswith("((", start):
        inner = unit_at(text, start + 1)
        return (inner[0], inner[1] + 1) if inner and text.startswith(")", inner[1]) else None
    found = _WORD.match(text, start)
    parts = _parts_of(found[1], follows_unit) if found else None
    if not found or not parts:
        return None
    power = int(found[2] or found[3] or found[4] or 1)
    if abs(power) > limits.DEGREE:
        raise Refusal(f"The power in {quoted(found[0])} is above the limit of {limits.DEGREE}.", "Check it.")
    *first, (last, own_power) = parts  # in kNm^2 only the metre is squared
    unit = NO_UNIT
    for name, exponent in (*first, (last, own_power * power)):
        unit *= named(name) ** exponent
    return unit, found.end()


def unit_at(text: str, start: int) -> tuple[Unit, int] | None:
    """The longest unit that begins there in plain maths, and where it ends."""
    per_degree = _PER_DEGREE.match(text, start)
    first = _factor_at(text, per_degree.end() if per_degree else start, follows_unit=False)
    if not first:
        return None
    unit, end = first[0] ** (-1 if per_degree else 1), first[1]
    while (join := _JOIN.match(text, end)) and (factor := _factor_at(text, join.end(), follows_unit=True)):
        unit, end = unit * factor[0] ** (-1 if join[1] else 1), factor[1]
    return unit, end + text.startswith(".", end)  # "6 in."


def unknown_unit(word: str) -> Refusal:
    cause = f"{quoted(word)} is not a unit that solgen knows."
    if word.lower() in _MASSES:
        return Refusal(cause, "Give a load as a force, in N, kN, lb or kip.")
    guess = {"C": "degC", "F": "degF", "k": "kN", "mn": "MN"}.get(word) or closest(word, _SPELLINGS, 0.6)
    return Refusal(cause, f"Did you mean {guess}?" if guess else f"Use {', '.join([*_SI, *_US])}.")


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """A unit by itself, such as "kN·m" or "mm⁴". Empty text is no unit."""
    if len(text) > limits.EXPRESSION_CHARACTERS:
        raise unknown_unit(text)
    plain = plain_maths(text).strip()
    plain = {"'": "ft", '"': "in"}.get(plain, plain)
    if not plain:
        return NO_UNIT
    found = unit_at(plain, 0)
    if found and found[1] == len(plain):
        return found[0]
    strange = [word for word in re.findall("[A-Za-z]+", plain) if not _parts_of(word, follows_unit=False)]
    raise unknown_unit(strange[0] if strange else text)
