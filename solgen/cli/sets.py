"""The commands that check, solve and build a problem set."""

import json
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from solgen.cli.finding import require_distinct_names, sets_to_use
from solgen.cli.messages import attempt, count, reporting, tell
from solgen.cli.options import Engine, File, Files, Method, Output, Style, Templates, completing
from solgen.cli.watch import keep_building


def check(
    files: Files = None,
    variants: Annotated[
        int | None, typer.Option(metavar="N", help="Try N variants, and report each answer's range.")
    ] = None,
) -> None:
    """Read and solve, and write nothing."""

    def check_one(path: Path) -> None:
        from solgen import api

        if variants is None:
            typer.echo(f"{path}: {count(len(api.solve(path)), 'problem')} solved and checked.")
            return
        from solgen.cli.survey import survey_lines

        for line in survey_lines(api.load(path)._inner, variants):
            typer.echo(line)

    with reporting():
        paths = sets_to_use(files)
    raise typer.Exit(max([attempt(partial(check_one, path)) for path in paths]))


def solve(
    file: File,
    as_json: Annotated[bool, typer.Option("--json", help="Print the answers and the steps as JSON.")] = False,
    method: Method = None,
) -> None:
    """Print the answers."""
    from solgen import api
    from solgen.derivation.report import answer_lines

    with reporting():
        solutions = api.solve(file, method=method)
        if as_json:
            typer.echo(
                json.dumps(
                    {"format": 1, "problems": [solution.to_json() for solution in solutions]}, indent=1
                )
            )
        else:
            typer.echo("\n\n".join("\n".join(answer_lines(solution._inner)) for solution in solutions))


def build(
    files: Files = None,
    output: Output = Path("output"),
    style: Style = None,
    method: Method = None,
    format: Annotated[
        str,
        typer.Option(
            metavar="F", help="pdf, tex or html.", autocompletion=completing(("pdf", "tex", "html"))
        ),
    ] = "pdf",
    engine: Engine = None,
    templates: Templates = None,
    watch: Annotated[bool, typer.Option("--watch", help="Build again each time a file is saved.")] = False,
) -> None:
    """Write a problem sheet and an answer key for each set."""
    from solgen import api

    def build_one(path: Path) -> None:
        written = api.build(
            path, output, style=style, method=method, format=format, engine=engine, templates=templates
        )
        tell(f"Wrote {', '.join(map(str, written))}")

    with reporting():
        paths = sets_to_use(files)
        require_distinct_names(paths)
        if watch:
            keep_building(paths, templates, output, build_one)
    raise typer.Exit(max([attempt(partial(build_one, path)) for path in paths]))
