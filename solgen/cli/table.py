"""The command that writes the formula sheet."""

from pathlib import Path
from typing import Annotated, get_args

import typer

from solgen.cli.messages import reporting, tell
from solgen.cli.options import Engine, Output, completing


def table(
    output: Output = Path("output"),
    paper: Annotated[
        str, typer.Option(metavar="P", help="a4 or letter.", autocompletion=completing(("a4", "letter")))
    ] = "a4",
    engine: Engine = None,
) -> None:
    """Write a formula sheet of the standard beams."""
    from solgen.api.sets import chosen
    from solgen.documents.table import build_table
    from solgen.problem.forms import Paper

    with reporting():
        tell(f"Wrote {build_table(output, chosen('paper', paper, get_args(Paper)), engine)}")
