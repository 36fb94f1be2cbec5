"""How a number is written: as a short decimal, a small fraction, or rounded."""

from decimal import ROUND_HALF_UP, Context
from fractions import Fraction
from functools import cache, lru_cache

from solgen.maths.nodes import NOUGHT, Minus, Node, Number, Ratio


def working_number(value: Fraction, digits: int) -> Node:
    """Exact where that is short, else rounded to `digits` figures."""
    return _written(*value.as_integer_ratio(), digits, True)


def rounded_number(value: Fraction, digits: int) -> Node:
    """A decimal of at most `digits` figures."""
    return _written(*value.as_integer_ratio(), digits, False)


@lru_cache(maxsize=4096)
def _written(top: int, bottom: int, digits: int, generous: bool) -> Node:
    if top <= 0:
        return Minus(_written(-top, bottom, digits, generous)) if top else NOUGHT
    figures, scale, exact = _figures(top, bottom, digits + generous)
    if exact:
        stripped = figures.rstrip("0")
        return _placed(stripped, scale + len(figures) - len(stripped), False)
    if generous and (
        (1 < bottom <= 24 and len(f"{top}{bottom}") <= 5)
        or (top < 100 and 1 < bottom <= 720 and 5040 % bottom == 0)
    ):
        return Ratio(top, bottom)
    figures, scale, _ = _figures(top, bottom, digits)
    return _placed(figures.ljust(digits, "0"), scale - max(0, digits - len(figures)), True)


@cache
def _context(digits: int) -> Context:
    return Context(prec=digits, rounding=ROUND_HALF_UP)


def _figures(top: int, bottom: int, digits: int) -> tuple[str, int, bool]:
    """The leading figures, the power of ten of the last one, and whether that is all of them."""
    decimal = _context(digits).divide(top, bottom)
    _, figures, scale = decimal.as_tuple()
    return "".join(map(str, figures)), int(scale), decimal.as_integer_ratio() == (top, bottom)


def _placed(figures: str, scale: int, rounded: bool) -> Number:
    """Put in the decimal point, with a power of a thousand where zeros would pile up or mislead."""
    leading = scale + len(figures) - 1
    padded = rounded and scale > 0
    exponent = 0 if -5 < leading < 6 + (scale <= 0) and scale > -10 and not padded else leading // 3 * 3
    if rounded and scale > exponent:
        exponent = leading
    decimals = exponent - scale
    if decimals <= 0:
        return Number(figures + "0" * -decimals, exponent, rounded)
    figures = figures.rjust(decimals + 1, "0")
    return Number(f"{figures[:-decimals]}.{figures[-decimals:]}", exponent, rounded)
