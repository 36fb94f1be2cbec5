"""The commands for a whole class: variants, and grading."""

import atexit
import gc
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from solgen.cli.messages import count, progress_bar, reporting, tell
from solgen.cli.options import Engine, File, Output, Style, Templates

if TYPE_CHECKING:
    from solgen.api import Variants
    from solgen.classroom.grading import Grades

_MOST_UNMARKED, _MOST_MISTAKES = 20, 5


def variants(
    file: File,
    n: Annotated[
        int | None, typer.Option("-n", metavar="N", help="For N students, numbered from 001.")
    ] = None,
    roster: Annotated[
        Path | None, typer.Option(metavar="CSV", help="For the students of this roster (CSV or .xlsx).")
    ] = None,
    id_column: Annotated[str | None, typer.Option(metavar="H", help="The roster's heading for IDs.")] = None,
    name_column: Annotated[
        str | None, typer.Option(metavar="H", help="The roster's heading for names.")
    ] = None,
    seed: Annotated[str | None, typer.Option(metavar="S", help="In place of the file's.")] = None,
    output: Output = Path("output"),
    only: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="Make only this student's PDFs. May be repeated.")
    ] = None,
    no_pdf: Annotated[
        bool, typer.Option("--no-pdf", help="Write only variants.json and answers.csv.")
    ] = False,
    redraw: Annotated[
        bool, typer.Option("--redraw", help="Deal everyone afresh. The old record is kept beside the new.")
    ] = False,
    jobs: Annotated[
        int | None, typer.Option("--jobs", "-j", metavar="J", help="Processes to use: all cores by default.")
    ] = None,
    style: Style = None,
    engine: Engine = None,
    templates: Templates = None,
) -> None:
    """Write a different sheet and key for each student."""
    atexit.register(gc.freeze)  # else Python spends a last half second looking for rubbish
    with reporting():
        from solgen import api

        with progress_bar("students") as progress:
            made = api.variants(
                file,
                output,
                n=n,
                roster=roster,
                id_column=id_column,
                name_column=name_column,
                seed=seed,
                only=only or (),
                pdf=not no_pdf,
                redraw=redraw,
                jobs=jobs,
                style=style,
                engine=engine,
                templates=templates,
                progress=progress,
            )
        tell(_closing_line(made))


def _closing_line(made: "Variants") -> str:
    students = count(len(made.ids), "student")
    if len(made.new) < len(made.ids):
        students += f" ({len(made.new) or 'none'} new)"
    sheets = [path for path in made.files if path.parent == made.folder / "problems"]
    written = [path.name for path in made.files if path.parent == made.folder]
    if len(sheets) == 1:
        written += [f"problems/{sheets[0].name}", f"solutions/{sheets[0].name}"]
    elif sheets:
        written += [f"{len(sheets)} sheets in problems/", f"{len(sheets)} keys in solutions/"]
    return f"Wrote to {made.folder} for {students}: {', '.join(written)}."


def grade(
    record: Annotated[
        Path, typer.Argument(metavar="RECORD", help="The variants.json of the class.", show_default=False)
    ],
    responses: Annotated[
        Path, typer.Argument(metavar="RESPONSES", help="What the students answered.", show_default=False)
    ],
    output: Annotated[
        Path, typer.Option("-o", "--output", metavar="PATH", help="The CSV file for the marks.")
    ] = Path("output/marks.csv"),
) -> None:
    """Mark the students' answers, and say what probably went wrong."""
    with reporting():
        from solgen.classroom import grading
        from solgen.derivation.slips.likely import likely_slips

        grades = grading.grade(record, responses, output, likely_slips)
        for warning in (*grades.warnings, *grades.unmarked[:_MOST_UNMARKED]):
            tell(str(warning), "warning", "yellow")
        if (more := len(grades.unmarked) - _MOST_UNMARKED) > 0:
            tell(f"{more} more were not marked: their marks are empty in {output}.", "warning", "yellow")
        typer.echo("\n".join(_summary(grades)))
        tell(f"Wrote {', '.join(map(str, grades.files))}")


def _summary(grades: "Grades") -> list[str]:
    answered = [total for total in grades.totals if total.marks is not None]
    right, wrong = sum(total.right for total in answered), sum(total.wrong for total in answered)
    lines = [
        f"{len(answered)} of {count(len(grades.totals), 'student')} answered: "
        f"{right} right, {wrong} wrong, {len(grades.unmarked)} not marked."
    ]
    if grades.mistakes:
        lines.append("Commonest mistakes:")
    return lines + [
        f"  {mistake.problem}.{mistake.answer}, {count(mistake.students, 'student')}: {mistake.cause}"
        for mistake in grades.mistakes[:_MOST_MISTAKES]
    ]
