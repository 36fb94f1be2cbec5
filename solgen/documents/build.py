"""Builds the problem sheet and the answer key of one set."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Literal, TypeAlias, get_args

from solgen.derivation.solve import Solution
from solgen.documents.composer import Kind
from solgen.documents.engines import find_engine
from solgen.documents.files import publish, staging, writing
from solgen.documents.html_writer import HtmlWriter
from solgen.documents.page import Sheet
from solgen.documents.pdf import LatexWriter
from solgen.documents.styles import Style
from solgen.errors import BuildError, InputError, Mistake
from solgen.problem.sets import ProblemSet

Format: TypeAlias = Literal["pdf", "tex", "html"]


def build_documents(
    problem_set: ProblemSet,
    solutions: Sequence[Solution],
    style: Style,
    output: Path,
    format: Format,
    engine: str | None,
) -> list[Path]:
    """Returns what was written. Nothing in `output` changes unless all of it was made."""
    sheets = [Sheet(number, solution) for number, solution in enumerate(solutions, 1)]
    with staging(output) as staged:
        if format == "html":
            _write_pages(HtmlWriter(style, problem_set), sheets, staged)
        else:
            _write_latex(LatexWriter(style, problem_set), sheets, staged, output, format, engine)
        written = sorted(output / path.name for path in staged.iterdir() if not path.name.startswith("."))
        publish(staged, output)
    return written


def _write_pages(writer: HtmlWriter, sheets: Sequence[Sheet], staged: Path) -> None:
    for kind in get_args(Kind):
        page, path = writer.page(kind, sheets), staged / f"{writer.problem_set.stem}-{kind}.html"
        with writing(path):
            path.write_text(page, encoding="utf-8", newline="\n")


def _write_latex(
    writer: LatexWriter,
    sheets: Sequence[Sheet],
    staged: Path,
    output: Path,
    format: Format,
    engine: str | None,
) -> None:
    sources = staged / f"{writer.problem_set.stem}-tex"
    names = {kind: writer.write_sheets(kind, sheets, sources) for kind in get_args(Kind)}
    if format == "pdf":
        try:
            found = find_engine(engine)
        except BuildError as error:
            publish(staged, output)
            raise BuildError(f"{error} The LaTeX sources are in {output / sources.name}.") from None
        for kind, name in names.items():
            try:
                pdf = writer.typeset(sources, name, found).pdf
            except InputError as error:
                raise InputError(_with_its_problem(mistake, sheets) for mistake in error.mistakes) from None
            with writing(output):
                pdf.replace(staged / f"{writer.problem_set.stem}-{kind}.pdf")


def _with_its_problem(mistake: Mistake, sheets: Sequence[Sheet]) -> Mistake:
    for problem in (sheet.solution.problem for sheet in sheets):
        if mistake.place == problem.places.get("statement"):
            return replace(mistake, cause=f"In problem {problem.id}, {mistake.cause}")
    return mistake
