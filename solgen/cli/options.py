"""The arguments and options that several commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated, get_args

import typer

from solgen import choices as names

STYLES, METHODS = get_args(names.Style), get_args(names.Method)


def completing(choices: tuple[str, ...]) -> Callable[[str], list[str]]:
    def complete(incomplete: str) -> list[str]:
        return [choice for choice in choices if choice.startswith(incomplete)]

    return complete


File = Annotated[Path, typer.Argument(metavar="FILE", help="A problem set, in YAML.", show_default=False)]
Files = Annotated[
    list[Path] | None,
    typer.Argument(
        metavar="FILE",
        help="Problem sets in YAML, or folders of them. By default, those here and in problem_sets/.",
        show_default=False,
    ),
]
Output = Annotated[Path, typer.Option("-o", "--output", metavar="DIR", help="The folder to write into.")]
Style = Annotated[
    str | None,
    typer.Option(
        metavar="S", help=f"In place of the file's: {', '.join(STYLES)}.", autocompletion=completing(STYLES)
    ),
]
Method = Annotated[
    str | None,
    typer.Option(
        metavar="M",
        help=f"For every problem: {', '.join(METHODS)}; or several, with commas.",
        autocompletion=completing(METHODS),
    ),
]
Engine = Annotated[
    str | None, typer.Option(metavar="E", help="auto, bundled, or the name or path of a pdflatex.")
]
Templates = Annotated[
    Path | None, typer.Option(metavar="DIR", help="A folder of templates that replace the built-in ones.")
]
