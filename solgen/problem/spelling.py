"""Words and names as people spell them."""

import re
import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches

_SMALL_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon "
    "phi chi psi omega"
)
_CAPITAL_GREEK = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
GREEK = {
    unicodedata.lookup(f"GREEK {case} LETTER {name.upper().replace('LAMBDA', 'LAMDA')}"): name
    for case, names in (("SMALL", _SMALL_GREEK), ("CAPITAL", _CAPITAL_GREEK))
    for name in names.split()
}
# The Greek capitals that look like Latin ones, and the sign for an increment.
_LOOK_ALIKES = str.maketrans("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧ∆", "ABEZHIKMNOPTYXΔ")
_GREEK_LETTER = re.compile(f"([{''.join(GREEK)}])(_?[0-9]+|_[A-Za-z0-9]+)?")
_SYMBOL = re.compile(f"(?:{'|'.join(GREEK.values())}|[A-Za-z])(?:[0-9]+|_[A-Za-z0-9]+)?")


def in_latin(text: str) -> str:
    """The text with plain letters for styled ones, and Greek letters spelt out between spaces."""
    text = unicodedata.normalize("NFKC", text).translate(_LOOK_ALIKES)
    text = re.sub(r"_\{([A-Za-z0-9]+)\}", r"_\1", re.sub(r"Δ(?=[A-Za-z])", "Delta_", text))
    return _GREEK_LETTER.sub(lambda found: f" {GREEK[found[1]]}{found[2] or ''} ", text)


def is_symbol(name: str) -> bool:
    """Whether it is one letter, Latin or Greek, with a subscript or without."""
    return bool(_SYMBOL.fullmatch(name))


def plain_word(text: str) -> str:
    """A key or a choice without its letter case, spaces, hyphens and underscores."""
    return re.sub(r"[\s_\-‐‑–—]+", "", text.casefold().replace("−", "-"))


def closest(word: str, known: Iterable[str], cutoff: float = 0.7) -> str | None:
    by_plain = {plain_word(name): name for name in reversed(list(known))}
    matches = get_close_matches(plain_word(word)[:50], by_plain, 1, cutoff)
    return by_plain[matches[0]] if matches else None


def quoted(text: str) -> str:
    """A user's text, short enough for a message."""
    line = "".join(c if c.isprintable() else " " for c in text[:81])
    return f"`{line}`" if len(line) <= 80 else f"`{line[:77]}...`"


def listed(words: Iterable[str], joiner: str = "or") -> str:
    *most, last = words
    return f"{', '.join(most)} {joiner} {last}" if most else last
