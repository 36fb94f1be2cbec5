"""Typesets many students in one run of TeX, which costs little more than starting it."""

from collections.abc import Sequence
from pathlib import Path

from solgen.documents.composer import Kind, Student
from solgen.documents.engines import Engine
from solgen.documents.leaves import back_mark, cut, part_mark
from solgen.documents.marking_table import MarkingRow, marking_tables
from solgen.documents.nameplates import Nameplate
from solgen.documents.page import Sheet
from solgen.documents.pdf import LatexWriter, figures_file
from solgen.documents.styles import Style
from solgen.problem.sets import ProblemSet

# Level 9, TeX's own, takes several times as long to save a few per cent.
_COMPRESSION = r"\pdfcompresslevel=4"


class ClassWriter:
    """Sheets or keys. Each student is composed when added, so that their solutions need not be kept."""

    def __init__(self, style: Style, problem_set: ProblemSet, kind: Kind, bound: Path | None = None) -> None:
        """`bound` is where they all go for printing."""
        self._writer, self._kind, self._bound = LatexWriter(style, problem_set), kind, bound
        self._bodies: list[str] = []
        self._students: list[Nameplate] = []
        self._parts: list[tuple[Path, str]] = []

    def add(self, student: Nameplate, sheets: Sequence[Sheet], path: Path, title: str) -> None:
        """`title` is plain text, for the window of a PDF viewer."""
        composer, number = self._writer.composer, len(self._parts)
        body = composer.body(self._kind, self._writer.problem_set, sheets, Student(student.name, student.id))
        self._bodies += [part_mark(number), body]
        if self._bound:
            self._bodies += [back_mark(number), rf"\blankback{{{composer.say.blank_back()}}}"]
        self._students.append(student)
        self._parts.append((path, title))

    def finish(self, engine: Engine, folder: Path) -> None:
        """Write each student's file, working in `folder`."""
        # pdfTeX reads the figures' whole index again for each page, unless an unused image holds it open.
        held = rf"\pdfximage{{{figures_file(self._kind)}}}" if self._writer.medium.scenes else ""
        source = self._writer.write(self._kind, [_COMPRESSION, held, *self._bodies], folder, self._kind)
        for student in self._students:
            student.write_drawings(folder)
        cut(self._writer.typeset(folder, source, engine).pdf, self._parts, self._bound)


def typeset_answers(
    style: Style, problem_set: ProblemSet, rows: Sequence[MarkingRow], engine: Engine, folder: Path
) -> Path:
    """The table for marking, as a PDF in `folder`."""
    writer = LatexWriter(style, problem_set)
    for row in rows:
        row.student.write_drawings(folder)
    source = writer.write("solutions", marking_tables(problem_set, rows), folder, "answers", "marking")
    return writer.typeset(folder, source, engine).pdf
