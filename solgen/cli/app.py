"""The `solgen` command."""

from typing import Annotated

import typer

from solgen import __version__
from solgen.cli import classes, export, sets, start, table

app = typer.Typer(
    help="Worked solutions to beam-deflection problems, from YAML to PDF.",
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _show_version(asked: bool) -> None:
    if asked:
        typer.echo(f"solgen {__version__}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version and exit."),
    ] = False,
) -> None:
    pass


for command in (
    start.init,
    sets.check,
    sets.solve,
    sets.build,
    classes.variants,
    classes.grade,
    table.table,
    export.export,
    start.schema,
):
    app.command()(command)
