"""The commands that check, solve and build a problem set."""

import json
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from solgen.cli.messages import attempt, count, reporting, tell
from solgen.cli.options import Engine, File, Files, Method, Output, Style, Templates, completing
from solgen.errors import Refusal


def check(files: Files) -> None:
    """Read and solve, and write nothing."""

    def check_one(path: Path) -> None:
        from solgen import api

        typer.echo(f"{path}: {count(len(api.solve(path)), 'problem')} solved and checked.")

    raise typer.Exit(max([attempt(partial(check_one, path)) for path in files]))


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
    files: Files,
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
) -> None:
    """Write a problem sheet and an answer key for each set."""
    from solgen import api

    def build_one(path: Path) -> None:
        written = api.build(
            path, output, style=style, method=method, format=format, engine=engine, templates=templates
        )
        tell(f"Wrote {', '.join(map(str, written))}")

    with reporting():
        _require_distinct_names(files)
    raise typer.Exit(max([attempt(partial(build_one, path)) for path in files]))


def _require_distinct_names(files: list[Path]) -> None:
    seen: dict[str, Path] = {}
    for path in files:
        if (other := seen.setdefault(path.stem.casefold(), path)).resolve() != path.resolve():
            raise Refusal(
                f"{other} and {path} would be written to the same files.",
                "Rename one, or build it with another -o.",
            )
