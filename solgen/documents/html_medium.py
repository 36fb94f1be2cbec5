"""The HTML format: maths as MathML, figures as SVG, and each step behind its heading."""

import hashlib
import html
import re
import unicodedata
import warnings
from itertools import count

from solgen.derivation.sketches import SectionSketch, Sketch
from solgen.documents.composer import source_of
from solgen.documents.guard import checked_maths
from solgen.documents.html_commands import definitions, portable
from solgen.documents.html_maths import mathml
from solgen.documents.rows import whole
from solgen.documents.text import split_maths
from solgen.errors import Mistake, Place, SolgenWarning
from solgen.figures.layout import draw
from solgen.figures.painter import paint_svg
from solgen.figures.scene import Scene
from solgen.maths.equation import Equation
from solgen.maths.latex import breakable
from solgen.maths.nodes import Node

# Neither HTML nor XML may hold these.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
FOLD_MARK = re.compile(r"<!--(step|more|end)-->(?:(?<!end-->)(.*?)<!--/-->)?", re.S)
_PUNCTUATED_MATHS = re.compile(r"(\(?)(<math.*?</math>)([,.;:?)]*)")
_LONGEST_UNBROKEN = 40
_PHONE_FIGURE = 270.0  # points, at which a phone still shows 9-point labels legibly
_POINTS_TO_AN_EM = 10


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", unicodedata.normalize("NFC", text))


class HtmlMedium:
    folder = "html"

    def __init__(self, preamble: str) -> None:
        self._macros = definitions(preamble)
        self._figures = count(1)
        self._warned: set[Mistake] = set()

    def maths(self, source: str, display: bool = False) -> str:
        """`source` is LaTeX, with or without break marks."""
        return mathml(source, display)

    def prose(self, text: str) -> str:
        # The templates squeeze every kind of space, so those that must stay are written as references.
        return re.sub(r"[^\S ]", lambda space: f"&#{ord(space[0])};", html.escape(text, quote=False))

    def inline(self, maths: Equation | Node | str) -> str:
        source = source_of(maths, small=True)
        if len(source) > _LONGEST_UNBROKEN and not isinstance(maths, str):
            source = whole(maths) if isinstance(maths, Equation) else breakable(maths)
        return self.maths(source)

    def displayed(self, source: str) -> str:
        return self.maths(source, display=True)

    def whole(self, equation: Equation) -> str:
        return self.displayed(whole(equation))

    def text(self, typed: str, place: Place, maths: bool = True) -> str:
        """Paragraphs are parted by a blank line."""
        paragraphs = (
            re.sub(r"[ \t\r\n]+", " ", paragraph).strip()
            for paragraph in re.split(r"\n\s*\n|\u2029", printable(typed))
        )
        return "\n\n".join(
            "".join(
                self._typed_maths(part, place) if is_maths else self.prose(part)
                for is_maths, part in (split_maths(paragraph) if maths else [(False, paragraph)])
            )
            for paragraph in paragraphs
            if paragraph
        )

    def _typed_maths(self, typed: str, place: Place) -> str:
        source, unknown = portable(checked_maths(typed, place), self._macros)
        for command in unknown:
            cause = f"A web page cannot show {command}, so its name is printed instead."
            cure = r"Use standard LaTeX maths, or define it in `preamble` with a plain \newcommand."
            self._warn(Mistake(cause, cure, place))
        try:
            mathml(source)
        except Exception:  # the converter's errors have no common base
            cause = f"${typed}$ cannot be read as maths, so it is printed as typed."
            self._warn(Mistake(cause, "Check that each command, ^ and _ has its arguments.", place))
            return self.prose(typed)
        return self.maths(source)

    def _warn(self, mistake: Mistake) -> None:
        if mistake not in self._warned:
            self._warned.add(mistake)
            warnings.warn(str(mistake), SolgenWarning, stacklevel=2)

    def picture(self, sketch: Sketch | SectionSketch, width: float, height: float, font_size: float) -> str:
        """A wide figure is drawn again for narrow screens, where shrinking it would lose its labels."""
        scene = draw(sketch, width, height, font_size)
        if scene.width <= 1.1 * _PHONE_FIGURE:
            return self._svg(scene, sketch.description, "any")
        narrow = draw(sketch, _PHONE_FIGURE, 2 * height, font_size)
        return self._svg(scene, sketch.description, "wide") + self._svg(narrow, sketch.description, "narrow")

    def _svg(self, scene: Scene, description: str, screens: str) -> str:
        # A notebook puts many outputs on one page, where an id may be shared only by equal labels.
        digest = hashlib.sha256(repr((scene.labels, scene.font_size)).encode()).hexdigest()[:8]
        attributes = (
            f'role="img" aria-label="{html.escape(printable(description))}" class="{screens}"'
            f' style="width:{scene.width / _POINTS_TO_AN_EM:.1f}em"'
        )
        return paint_svg(scene, f"f{next(self._figures)}-{digest}").replace("<svg", f"<svg {attributes}", 1)

    def finished(self, body: str) -> str:
        """Put each step behind its heading, with the untitled steps that follow it."""
        inside = False

        def fold(mark: re.Match[str]) -> str:
            nonlocal inside
            if mark[1] == "more" and inside:
                return ""
            closing, inside = "</details>\n" * inside, mark[1] != "end"
            return closing + f"<details><summary>{mark[2]}</summary>" * inside

        body = FOLD_MARK.sub(fold, body + "<!--end-->")
        return _PUNCTUATED_MATHS.sub(
            lambda found: f'<span class="tied">{found[0]}</span>' if found[1] or found[3] else found[0], body
        )
