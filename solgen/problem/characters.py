"""Maths pasted from a word processor or a PDF, turned into what a keyboard would have typed."""

import re
import unicodedata

from solgen.problem.spelling import in_latin

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_SIGNS = str.maketrans(
    {
        **dict.fromkeys("−–—‐‑‒", "-"),
        **dict.fromkeys("·⋅•∙∗", "*"),
        **dict.fromkeys("÷⁄∕", "/"),
        **dict.fromkeys("’‘′´", "'"),
        **dict.fromkeys("”“″", '"'),
        **dict.fromkeys("º˚", "°"),
        **dict.fromkeys("≤⩽", "<="),
        **dict.fromkeys("≥⩾", ">="),
        **dict.fromkeys("\u200b\u2060\ufeff\u00ad", ""),
        "≠": "!=",
        "✕": "×",
    }
)


def plain_maths(text: str) -> str:
    """The text in ASCII, but for the sign × and whatever has no meaning in a value."""
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda found: f"^({found[0].translate(_SUPERSCRIPTS)})", text)
    text = re.sub("(?:([0-9]+) ?)?([¼-¾⅐-⅞])", _vulgar_fraction, text)
    text = in_latin(text.translate(_SIGNS)).translate(_SIGNS).replace("**", "^").replace("''", '"')
    text = re.sub(r"\^\{([-+]?[0-9]+)\}", r"^(\1)", text)
    text = re.sub(r"(?:°|\bdeg(?:rees?)?) ?([CF])\b", r" deg\1", text).replace("°", " deg")
    text = re.sub(r"√\s*([0-9.]+|[A-Za-z]\w*)", r" sqrt(\1)", text).replace("√", " sqrt")
    return re.sub(r"\s+", " ", text)


def _vulgar_fraction(found: re.Match[str]) -> str:
    fraction = unicodedata.normalize("NFKC", found[2])
    return f"{found[1]} {fraction}" if found[1] else f"({fraction})"
