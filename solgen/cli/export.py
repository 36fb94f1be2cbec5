"""The command that writes a quiz for a learning platform."""

from typing import Annotated, get_args

import typer

from solgen.cli.messages import count, progress_bar, reporting, tell
from solgen.cli.options import File, completing


def export(
    file: File,
    to: Annotated[
        str,
        typer.Option(
            metavar="LMS", help="moodle or canvas.", autocompletion=completing(("moodle", "canvas"))
        ),
    ],
    number: Annotated[int, typer.Option("-n", metavar="N", help="How many variants of each problem.")],
    seed: Annotated[str | None, typer.Option(metavar="S", help="In place of the file's.")] = None,
    output: Annotated[
        str | None,
        typer.Option(
            "-o", "--output", metavar="PATH", help="The file (.xml for Moodle, .zip for Canvas) or folder."
        ),
    ] = None,
) -> None:
    """Write variants as quiz questions for Moodle or Canvas."""
    from solgen.api.sets import chosen, opened, warn
    from solgen.classroom.lms.export import Platform, export_quiz
    from solgen.derivation.slips.likely import likely_slips

    with reporting():
        platform: Platform = chosen("platform", to, get_args(Platform))
        problem_set = opened(file)
        with progress_bar("variants") as progress:
            exported = export_quiz(problem_set, platform, number, seed, output, likely_slips, progress)
        warn(mistake for mistake in exported.warnings if mistake not in problem_set.warnings)
        tell(f"Wrote {count(exported.questions, 'question')} to {exported.path}")
