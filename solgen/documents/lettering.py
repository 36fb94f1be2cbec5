"""Set a student's name: in LaTeX where its font can, else drawn from another font, else not at all."""

import unicodedata
from dataclasses import dataclass

from solgen.documents.characters import text_character
from solgen.documents.text import text_latex

# Scripts that run left to right with one fixed shape per character.
_UNSHAPED_SCRIPTS = (
    *("LATIN", "GREEK", "CYRILLIC", "ARMENIAN", "GEORGIAN", "ETHIOPIC", "CHEROKEE", "CANADIAN", "MODIFIER"),
    *("CJK", "IDEOGRAPHIC", "HIRAGANA", "KATAKANA", "HANGUL SYLLABLE", "BOPOMOFO", "FULLWIDTH"),
)


@dataclass(frozen=True)
class Lettered:
    """A name as `latex`, or as a `pdf` to go with 10 pt text, or neither.

    The PDF is `width` wide and reaches `depth` below the baseline, both in PDF points (TeX's bp).
    """

    latex: str | None = None
    pdf: bytes | None = None
    width: float = 0.0
    depth: float = 0.0


def letter_name(name: str) -> Lettered:
    visible = "".join(c for c in unicodedata.normalize("NFC", name) if text_character(c) != "")
    words = visible.split()
    characters = "".join(words)
    if all(map(text_character, characters)):
        return Lettered(latex=text_latex(" ".join(words), maths=False))
    if not all(map(_is_unshaped, characters)):
        return Lettered()
    from solgen.documents.tracing import traced  # matplotlib is slow to import, and most names need none

    drawing = traced(words)
    return Lettered(None, *drawing) if drawing else Lettered()


def _is_unshaped(character: str) -> bool:
    if unicodedata.category(character)[0] in "MC":
        return False
    return bool(text_character(character)) or unicodedata.name(character, "").startswith(_UNSHAPED_SCRIPTS)
