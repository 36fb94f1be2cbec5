"""Typesets many students in one run of TeX, which costs little more than starting it."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from solgen.documents.composer import Kind, Student
from solgen.documents.engines import Engine
from solgen.documents.files import writing
from solgen.documents.leaves import back_mark, cut, part_mark
from solgen.documents.marking_table import MarkingRow, marking_tables
from solgen.documents.nameplates import Nameplate
from solgen.documents.page import Sheet
from solgen.documents.pdf import LatexWriter
from solgen.documents.styles import Style
from solgen.problem.sets import ProblemSet


@dataclass(frozen=True)
class Paper:
    """One student's problems. `title` is plain text, for the window of a PDF viewer."""

    student: Nameplate
    sheets: Sequence[Sheet]
    title: str


class ClassWriter:
    """Each method works in `folder`, which it leaves untidy."""

    def __init__(self, style: Style, problem_set: ProblemSet, engine: Engine) -> None:
        self._writer, self._engine = LatexWriter(style, problem_set), engine

    def papers(
        self, kind: Kind, papers: Sequence[Paper], folder: Path, paths: Sequence[Path], bound: Path | None
    ) -> None:
        """Write each student's sheet or key to their path, and all of them to `bound` for printing."""
        writer, bodies = self._writer, []
        for number, paper in enumerate(papers):
            student = Student(paper.student.name, paper.student.id)
            bodies += [
                part_mark(number),
                writer.composer.body(kind, writer.problem_set, paper.sheets, student),
            ]
            if bound:
                bodies += [back_mark(number), rf"\blankback{{{writer.composer.say.blank_back()}}}"]
            paper.student.write_drawings(folder)
        whole = writer.typeset(folder, writer.write(kind, bodies, folder, kind), self._engine).pdf
        cut(whole, [(path, paper.title) for path, paper in zip(paths, papers, strict=True)], bound)

    def marking_table(self, rows: Sequence[MarkingRow], folder: Path, path: Path) -> None:
        writer = self._writer
        for row in rows:
            row.student.write_drawings(folder)
        source = writer.write(
            "solutions", marking_tables(writer.problem_set, rows), folder, "answers", "marking"
        )
        pdf = writer.typeset(folder, source, self._engine).pdf
        with writing(path):
            pdf.replace(path)
