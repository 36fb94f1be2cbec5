"""Draws words from the outlines of this machine's fonts."""

import io
from collections.abc import Sequence
from functools import cache

from matplotlib import font_manager
from matplotlib.backends.backend_pdf import FigureCanvasPdf
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path as Outline
from matplotlib.textpath import TextToPath
from matplotlib.transforms import Affine2D

# In points. At this size DejaVu's capitals are as tall as those of 10 pt Latin Modern.
_SIZE = 9.3
_WORD_GAP, _LETTER_GAP, _PADDING = 3.8, 0.8, 0.3


def traced(words: Sequence[str]) -> tuple[bytes, float, float] | None:
    """A PDF with its width and its depth below the baseline, unless no font has one of the characters."""
    outlines: list[Outline] = []
    right = 0.0
    for word in words:
        left = right + _WORD_GAP
        # One font for a word where there is one, so that its letters match.
        for run in [word] if _outline(word) else word:
            if (outline := _outline(run)) is None:
                return None
            ink = outline.get_extents()
            outlines.append(outline.transformed(Affine2D().translate(left - ink.x0, 0)))
            right = left + ink.width
            left = right + _LETTER_GAP
    return _drawn(Outline.make_compound_path(*outlines))


def _outline(text: str) -> Outline | None:
    """The text in the first font that has all of it."""
    for file in _font_files():
        try:
            font = font_manager.get_font(file)
            if not all(font.get_char_index(ord(character)) for character in text):
                continue
            tracer = TextToPath()
            vertices, codes = tracer.get_text_path(font_manager.FontProperties(fname=file), text)
        except (OSError, RuntimeError):  # The font has been removed, or holds only bitmaps.
            continue
        if len(vertices):
            return Outline(vertices, codes).transformed(Affine2D().scale(_SIZE / tracer.FONT_SCALE))
    return None


@cache
def _font_files() -> tuple[str, ...]:
    """Upright fonts, best first. A last-resort font claims every character but draws only boxes."""
    fonts = [
        font
        for font in font_manager.fontManager.ttflist
        if font.style == "normal" and "lastresort" not in font.name.lower().replace(" ", "")
    ]

    def rank(font: font_manager.FontEntry) -> tuple[bool, bool, bool, str, str]:
        regular = font.weight in (400, "normal", "regular") and font.stretch == "normal"
        return not regular, font.name != "DejaVu Serif", "Serif" not in font.name, font.name, font.fname

    return tuple(dict.fromkeys(font.fname for font in sorted(fonts, key=rank)))


def _drawn(outline: Outline) -> tuple[bytes, float, float]:
    box = outline.get_extents().padded(_PADDING)
    figure = Figure(figsize=(box.width / 72, box.height / 72), frameon=False)
    placed = Affine2D().translate(-box.x0, -box.y0).scale(1 / 72) + figure.dpi_scale_trans
    figure.add_artist(PathPatch(outline, transform=placed, facecolor="black", linewidth=0, snap=False))
    pdf = io.BytesIO()
    undated = dict.fromkeys(("CreationDate", "Creator", "Producer"))
    FigureCanvasPdf(figure).print_pdf(pdf, metadata=undated)  # type: ignore[no-untyped-call]
    return pdf.getvalue(), round(float(box.width), 2), round(float(-box.y0), 2)
