"""Writes a sheet or a key as one self-contained web page, and a solution as a part of someone else's."""

from collections.abc import Sequence

from solgen.documents.composer import Composer, Kind
from solgen.documents.html_medium import HtmlMedium
from solgen.documents.page import Sheet
from solgen.documents.styles import Style
from solgen.problem.sets import ProblemSet


class HtmlWriter:
    def __init__(self, style: Style, problem_set: ProblemSet) -> None:
        self.problem_set, self.medium = problem_set, HtmlMedium(problem_set.preamble)
        self.composer = Composer(style, self.medium)

    def page(self, kind: Kind, sheets: Sequence[Sheet]) -> str:
        body = self.medium.finished(self.composer.body(kind, self.problem_set, sheets))
        return self.composer.document(kind, self.problem_set, [body])

    def fragment(self, sheet: Sheet) -> str:
        """One solved problem, whose styles reach nothing outside it."""
        self.composer.page.start_document()
        return self.composer.environment.get_template("html/fragment.j2").render(p=sheet)
