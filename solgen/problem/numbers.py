"""Numbers as people write them: with separators, powers of ten, and feet and inches."""

import re
from fractions import Fraction

from solgen.errors import Refusal
from solgen.problem import limits
from solgen.problem.spelling import quoted

NUMBER = re.compile(
    r"(?P<digits>[1-9][0-9]{0,2}(?: [0-9]{3})+(?![0-9])(?:[.,][0-9]+)?"
    r"|[0-9]+(?:[.,][0-9]+)*(?:\.(?![0-9]))?|\.[0-9]+)"
    r"(?:[eE](?P<exponent>[-+]?[0-9]+))?"
)
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]*)?")
_GROUPED_BY_POINTS = re.compile(r"[1-9][0-9]{0,2}(?:(?:\.[0-9]{3})+,[0-9]+|(?:\.[0-9]{3}){2,})")
# What a reader who writes decimal commas would take differently.
TWO_READINGS = re.compile(r"(?<![\w.,])[1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9]|[.,][0-9])")
UNLIKELY_THOUSANDS = re.compile(r"(?<![\w.,])[1-9],[0-9]{3}(?= ?(?:m|kN|MN|GPa)\b)")
DECIMAL_COMMA = re.compile(r"[0-9],(?:[0-9]{1,2}|[0-9]{4,})(?![0-9])|(?<![0-9,])0,[0-9]")

_START = r"(?<![\w.,^/])"
_MIXED = re.compile(_START + r"([0-9]+) ([0-9]{1,2}/[0-9]{1,2})(?![0-9.,^])")
_AMOUNT = r"[0-9]+(?:[.,][0-9]+)?|\([0-9+/]+\)"
_FEET_AND_INCHES = re.compile(
    rf"{_START}([0-9]+) ?(?:' ?-?|(?:ft\.?|feet|foot)) ?({_AMOUNT}) ?(?:\"|in(?:ch|ches)?\b\.?)",
    re.IGNORECASE,
)
_AMBIGUOUS = (
    (
        re.compile(r"[0-9]\.10 ?\^ ?\(?[-0-9]+\)? ?[A-Za-z]"),
        "The point before the 10 could be a decimal point or a times sign.",
        "Write it as 2e5, or 2*10^5.",
    ),
    (
        re.compile(r"[0-9] ?(?:[×xX] ?10(?:[1-9]|1[0-2])(?![0-9.,^])|[×xX*(] ?10-[0-9]|\(10[1-9]\))"),
        "This looks like a power of ten that has lost its superscript.",
        "Write it as 65e6, or 65*10^-6. For a plain product use * and spaces.",
    ),
    (
        re.compile(_START + r"[0-9]+-[0-9]+/[0-9]+ ?(?:\"|'|in\b|ft\b)"),
        "The dash could be a minus sign, or part of a mixed number.",
        "Write 2 1/2 in or 2.5 in.",
    ),
    (
        re.compile(r"[0-9] ?ft\.?-[0-9.]+ ?in\b"),
        "The dash could be a minus sign, or join feet to inches.",
        "Write 12 ft 6 in for the sum, or 12 ft - 6 in for the difference.",
    ),
)


def plain_numbers(text: str) -> str:
    """Plain maths in which every number is one that NUMBER matches, and every unit is a word."""
    for pattern, cause, cure in _AMBIGUOUS:
        if pattern.search(text):
            raise Refusal(cause, cure)
    text = re.sub(r"(?<=[0-9.)]) ?[xX] ?(?=10 ?\^)", "*", text).replace("×", "*")
    text = _FEET_AND_INCHES.sub(r"(\1 ft + \2 in)", _MIXED.sub(r"(\1+\2)", text))
    return re.sub(r"(?<=[0-9)]) ?(['\"])", lambda mark: " ft " if mark[1] == "'" else " in ", text)


def number_of(found: re.Match[str]) -> Fraction:
    """The exact value of a match of NUMBER."""
    digits = found["digits"]
    if _GROUPED.fullmatch(digits):
        digits = digits.replace(",", "")
    elif _GROUPED_BY_POINTS.fullmatch(digits):
        digits = digits.replace(".", "")
    digits = digits.replace(" ", "").replace(",", ".")
    if digits.count(".") > 1:
        raise Refusal(
            f"{quoted(found[0])} is not a number.", "Write it with one decimal point, as in 1500.25."
        )
    exponent = int(found["exponent"] or 0)
    if abs(exponent) > limits.EXPONENT:
        raise Refusal(
            f"The exponent in {quoted(found[0])} is beyond the limit of {limits.EXPONENT}.", "Check it."
        )
    return Fraction(digits) * Fraction(10) ** exponent
