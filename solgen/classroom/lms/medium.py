"""HTML as a learning platform takes it: LaTeX for its MathJax, figures as files, and no style sheet."""

import hashlib
import html
import re
from io import BytesIO

from PIL import Image

from solgen.derivation.sketches import SectionSketch, Sketch
from solgen.documents.html_maths import MARKS
from solgen.documents.html_medium import FOLD_MARK, HtmlMedium, printable
from solgen.figures.layout import draw
from solgen.figures.painter import paint_png

_PIXELS_TO_A_POINT = 1.6
_DPI = 72 * _PIXELS_TO_A_POINT * 1.5  # finer than it is shown, for dense screens
_COLOURS = 64
_WORD_JOINER = "&#8288;"
_STYLES = {
    "line": "margin:.5em 0 .5em 1.5em",
    "number": "margin-left:2em",
    "circled": "border:1px solid;border-radius:1em;padding:0 .3em",
    "answer": "border:1px solid;margin:.5em 0;padding:.5em",
    "item": "margin-right:1.5em",
    "beside": "display:flex;flex-direction:column-reverse",  # a figure above the words that need it
    "scrolls": "overflow-x:auto",
}
_CELL = "border:1px solid #999;padding:.3em .6em"
_IMAGE = "max-width:100%;height:auto;box-sizing:border-box;padding:6px;background:#fff"  # pages are tinted


class LmsMedium(HtmlMedium):
    """`address` is what stands before the name of a figure's file."""

    def __init__(self, preamble: str, address: str) -> None:
        super().__init__(preamble)
        self._address = address
        self._pictures: dict[str, bytes] = {}

    def maths(self, source: str, display: bool = False) -> str:
        """A formula for each part between break marks, because MathJax does not break lines."""
        size = r"\displaystyle " if display else ""
        parts = filter(None, map(_trimmed, re.split(f"[{MARKS}]", source)))
        return " ".join(
            rf"\({size}{'{}' if number else ''}{html.escape(part, quote=False)}\)"
            for number, part in enumerate(parts)
        )

    def prose(self, text: str) -> str:
        """Parts what the platform would take for the start of maths or for a file."""
        return re.sub(r"\\|\$(?=\$)|@(?=@)", lambda found: found[0] + _WORD_JOINER, super().prose(text))

    def picture(self, sketch: Sketch | SectionSketch, width: float, height: float, font_size: float) -> str:
        scene, buffer = draw(sketch, width, height, font_size), BytesIO()
        # A palette makes the file a third of the size, and sites limit uploads.
        painted = Image.open(BytesIO(paint_png(scene, _DPI))).convert("RGB")
        painted.quantize(_COLOURS, Image.Quantize.MAXCOVERAGE).save(buffer, "PNG")
        # Canvas overwrites a file of the same name, whichever assignment it came with.
        name = f"beam_{hashlib.sha256(buffer.getvalue()).hexdigest()[:16]}.png"
        self._pictures[name] = buffer.getvalue()
        return (
            f'<img src="{self._address}{name}" alt="{html.escape(printable(sketch.description))}"'
            f' width="{round(scene.width * _PIXELS_TO_A_POINT)}" style="{_IMAGE}">'
        )

    def take_pictures(self) -> dict[str, bytes]:
        """The files of the figures that were drawn since the last call."""
        taken, self._pictures = self._pictures, {}
        return taken

    def finished(self, body: str) -> str:
        """Steps stand open under their headings, and the few styles that carry meaning are written in."""

        def styled(tag: re.Match[str]) -> str:
            style = _STYLES.get(tag[2].split()[0])
            return f'{tag[1]} style="{style}"' if style else tag[1]

        body = FOLD_MARK.sub(lambda mark: f"<h4>{mark[2]}</h4>" if mark[1] == "step" else "", body)
        body = re.sub(r"<t[hd]\b", rf'\g<0> style="{_CELL}"', body)
        body = body.replace("<table>", '<table style="border-collapse:collapse">')
        return re.sub(r"\n\s*\n", "\n", re.sub(r'(<\w+) class="([^"]+)"', styled, body)).strip()


def _trimmed(source: str) -> str:
    """A space that follows a backslash is a command, and stays."""
    return re.sub(r"(?<!\\) +$", "", source.lstrip())
