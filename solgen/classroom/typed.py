"""An answer as a student types it: a number, perhaps with a label, a unit and a direction."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from solgen.errors import Refusal

_LONGEST = 120
_DIRECTIONS = {
    "ccw": r"(?:counter|anti)[- ]?clock[- ]?wise|ccw|acw|c\.c\.w\.?|[↺⟲↶🔄]",
    "cw": r"clock[- ]?wise|cw|c\.w\.?|[↻⟳↷🔃]",
    "up": r"up(?:wards?)?|[↑⬆⇑]",
    "down": r"down(?:wards?)?|[↓⬇⇓]",
    "left": r"(?:to (?:the )?)?left(?:wards?)?|[←⬅⇐]",
    "right": r"(?:to (?:the )?)?right(?:wards?)?|[→➡⇒]",
    "sagging": r"sag(?:ging)?",
    "hogging": r"hog(?:ging)?",
    "tension": r"(?:in )?tension|tensile|\(t\)",
    "compression": r"(?:in )?compression|compressive|\(c\)",
}
# A word must stand apart from other letters, but an arrow may touch the unit.
_DIRECTION_PATTERNS = {
    word: re.compile(rf"(?:(?<![a-z])|(?![a-z]))(?:{forms})(?![a-z])", re.IGNORECASE)
    for word, forms in _DIRECTIONS.items()
}
_SUPERSCRIPTS = re.compile("[⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOOK_ALIKES = str.maketrans(
    {**dict.fromkeys("−–—‐‑‒", "-"), "’": "'", "”": '"', "≈": "=", "~": "=", "º": "°", "\ufe0f": None}
)
_NUMBER = re.compile(
    r"""(?P<sign>[-+])?\ ?
    (?P<digits>[.,]?[0-9]+(?:[.,][0-9]+|[ '][0-9]{3}(?![0-9]))*\.?)
    (?: e(?P<e>[-+]?[0-9]{1,2})
      | \ ?(?:[x×*·⋅]\ ?|(?P<open>\())10\ ?(?:\^|\*\*)\ ?[({]?(?P<power>[-+]?[0-9]{1,2})[)}]?(?(open)\))
      | \ ?/\ ?(?P<below>[1-9][0-9]*)
      | (?<=[0-9])\ (?P<part>[0-9]{1,2}/[1-9][0-9]?)
    )?
    (?P<unit>(?![0-9]).*)""",
    re.VERBOSE | re.IGNORECASE,
)


@dataclass(frozen=True)
class Typed:
    """`numbers` gives the value for each decimal mark that it can be read with: 1,234 has two values."""

    numbers: Mapping[str, Fraction]
    unit: str = ""
    direction: str = ""


def parse_typed(text: str) -> Typed:
    """Raises Refusal for anything but one number."""
    unreadable = Refusal("This cannot be read as one number.")
    if len(text) > _LONGEST:
        raise unreadable
    rest, direction = _take_direction(_plain(text))
    rest = re.sub(r"^(?:[^\W\d][\w.,{}() ]*)?[=:]", "", rest).strip(" ;")
    match = _NUMBER.fullmatch(rest.removesuffix(",").strip())
    if not match:
        raise unreadable
    scale = Fraction(10) ** int(match["e"] or match["power"] or 0) / int(match["below"] or 1)
    scale *= -1 if match["sign"] == "-" else 1
    readings = {mark: _with_decimal_mark(match["digits"].removesuffix("."), mark) for mark in ".,"}
    part = Fraction(match["part"] or 0)  # of a mixed number, such as 10 1/4
    if part and not (part < 1 and match["digits"].isdigit()):
        raise unreadable
    numbers = {mark: (number + part) * scale for mark, number in readings.items() if number is not None}
    unit = match["unit"].strip(" .,")
    unit = unit[1:-1].strip() if unit[:1] + unit[-1:] in ("()", "[]") else unit
    if not numbers or re.match(r"[^\w°\"']|\d|.*\0", unit):
        raise unreadable
    return Typed(numbers, unit, direction)


def _plain(text: str) -> str:
    text = _SUPERSCRIPTS.sub(lambda raised: "^" + raised[0], text.translate(_LOOK_ALIKES))
    # Normalising would run a vulgar fraction into the digits before it, and make 11/2 of 1½.
    text = re.sub(
        "[¼-¾⅐-⅞]", lambda part: " " + unicodedata.normalize("NFKC", part[0]).replace("⁄", "/"), text
    )
    return " ".join(unicodedata.normalize("NFKC", text).translate(_LOOK_ALIKES).split())


def _take_direction(text: str) -> tuple[str, str]:
    found = []
    for word, pattern in _DIRECTION_PATTERNS.items():
        text, count = pattern.subn("\0", text)
        found += [word] if count else []
    if len(found) > 1:
        raise Refusal(f"This says both {found[0]} and {found[1]}.")
    # A direction counts at either end. Anywhere else its mark stays, and makes the text unreadable.
    text = re.sub(r"[(\[] ?\0[\0 ]*[)\]]", "\0", text)
    return re.sub(r"^[\0 ]+|\0[\0 .]*$", "", text), "".join(found)


def _with_decimal_mark(digits: str, mark: str) -> Fraction | None:
    whole, _, decimals = digits.partition(mark)
    grouped = re.fullmatch(r"[1-9][0-9]{0,2}([^0-9])[0-9]{3}(?:\1[0-9]{3})*", whole)
    decimals = decimals.replace(" ", "")
    if not (grouped or re.fullmatch("[0-9]*", whole)) or not re.fullmatch("[0-9]*", decimals):
        return None
    return Fraction(int(re.sub("[^0-9]", "", whole) + decimals), 10 ** len(decimals))
