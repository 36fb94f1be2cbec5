"""Writes a LaTeX source with its figures, and typesets it."""

import shutil
from collections.abc import Sequence
from pathlib import Path

from solgen.documents.composer import Composer, Kind
from solgen.documents.engines import Engine
from solgen.documents.files import writing
from solgen.documents.guard import LOCKDOWN, checked_preamble
from solgen.documents.latex_medium import LatexMedium
from solgen.documents.page import Sheet
from solgen.documents.styles import BUILT_IN, Style
from solgen.documents.tex import Typeset, typeset
from solgen.errors import Place
from solgen.figures.painter import paint_pdf
from solgen.problem.sets import ProblemSet

_ARTWORK = (".pdf", ".png", ".jpg", ".jpeg", ".sty")


def figures_file(name: str) -> str:
    return f"{name}-figures.pdf"


class LatexWriter:
    """Compose bodies with `composer`, then `write` them as one source, then `typeset` that."""

    def __init__(self, style: Style, problem_set: ProblemSet) -> None:
        self.problem_set, self.medium = problem_set, LatexMedium()
        self.composer = Composer(style, self.medium)
        self._blame: dict[str, list[tuple[str, Place]]] = {}

    def write_sheets(self, kind: Kind, sheets: Sequence[Sheet], folder: Path) -> str:
        return self.write(kind, [self.composer.body(kind, self.problem_set, sheets)], folder, kind)

    def write(
        self, kind: Kind, bodies: Sequence[str], folder: Path, name: str, layout: str = "document"
    ) -> str:
        """Returns the name of the source file. The folder then compiles by itself."""
        place = self.problem_set.places.get("preamble", Place(self.problem_set.name))
        preamble = checked_preamble(self.problem_set.preamble, place) if self.problem_set.preamble else ""
        figures = figures_file(name)
        source = self.composer.document(
            kind, self.problem_set, bodies, layout, figures=figures, preamble=preamble, lockdown=LOCKDOWN
        )
        with writing(folder):
            folder.mkdir(parents=True, exist_ok=True)
            (folder / f"{name}.tex").write_text(source, encoding="utf-8", newline="\n")
            if self.medium.scenes:
                (folder / figures).write_bytes(paint_pdf(list(self.medium.scenes)))
            for templates in self.composer.style.folders:  # a department's logo, say
                for path in templates.iterdir() if templates != BUILT_IN else ():
                    if (
                        path.suffix.lower() in _ARTWORK
                        and path.stem in source
                        and not (folder / path.name).exists()
                    ):
                        shutil.copyfile(path, folder / path.name)
        self._blame[f"{name}.tex"] = [*([(preamble, place)] if preamble else []), *self.medium.blame.items()]
        self.medium.start_file()
        return f"{name}.tex"

    def typeset(self, folder: Path, source: str, engine: Engine) -> Typeset:
        return typeset(folder, source, engine, self._blame.pop(source))
