"""The LaTeX format: maths as it is, figures as pages of one PDF with their labels laid over them."""

from solgen.derivation.sketches import SectionSketch, Sketch
from solgen.documents.composer import source_of
from solgen.documents.rows import RELATION_BREAK, whole
from solgen.documents.text import text_latex
from solgen.errors import Place
from solgen.figures.layout import draw
from solgen.figures.scene import PALETTE, Scene
from solgen.maths.equation import Equation
from solgen.maths.latex import BREAK, INNER_BREAK, breakable
from solgen.maths.nodes import Node

_INLINE_BREAKS = str.maketrans(dict.fromkeys((BREAK, INNER_BREAK, RELATION_BREAK), r"\allowbreak "))
_LONGEST_UNBROKEN = 90


class LatexMedium:
    folder = "latex"
    palette = PALETTE

    def __init__(self) -> None:
        self.start_file()

    def start_file(self) -> None:
        self.scenes: dict[Scene, int] = {}  # without their labels, each with its page in the figures' PDF
        self.blame: dict[str, Place] = {}  # the LaTeX that came from a user's text

    def inline(self, maths: Equation | Node | str) -> str:
        source = source_of(maths, small=True)
        if len(source) > _LONGEST_UNBROKEN and not isinstance(maths, str):
            source = (whole(maths) if isinstance(maths, Equation) else breakable(maths)).translate(
                _INLINE_BREAKS
            )
        return f"${source}$"

    def text(self, typed: str, place: Place, maths: bool = True) -> str:
        source = text_latex(typed, place, maths) if typed else ""
        if source:
            self.blame[source] = place
        return source

    @staticmethod
    def displayed(source: str) -> str:
        """Maths whose break marks have become the preamble's macros."""
        return (
            source.replace(BREAK, r"\brk ")
            .replace(INNER_BREAK, r"\brkin ")
            .replace(RELATION_BREAK, r"\brkeq ")
        )

    def whole(self, equation: Equation) -> str:
        return self.displayed(whole(equation))

    def figure(
        self, sketch: Sketch | SectionSketch, width: float, height: float, font_size: float
    ) -> tuple[int, Scene, str]:
        """Its page in the figures' PDF, its scene, and its labels as commands."""
        scene = draw(sketch, width, height, font_size)
        # In a class, most figures differ from another student's only in their labels.
        bare = Scene(scene.width, scene.height, scene.strokes, scene.fills, ())
        page = self.scenes.setdefault(bare, len(self.scenes) + 1)
        labels = "".join(
            f"\\lab{{{label.x:.1f}}}{{{label.y:.1f}}}{{{label.colour}}}{{{label.latex}}}%\n"
            for label in scene.labels
        )
        return page, scene, labels
