"""The commands that help with writing a first problem set."""

import json
from pathlib import Path
from typing import Annotated

import typer

from solgen.cli.messages import reporting, tell
from solgen.errors import Place, Refusal

STARTER = "homework.yaml"
SCHEMA = "solgen.schema.json"  # the starter's first line names it


def init(
    folder: Annotated[
        Path,
        typer.Argument(metavar="DIR", help="Where to put it; this folder by default.", show_default=False),
    ] = Path(),
) -> None:
    """Write a commented problem set to start from."""
    from solgen.documents.files import write_atomically
    from solgen.documents.styles import BUILT_IN

    starter = folder / STARTER
    with reporting():
        if starter.exists():
            raise Refusal(
                "This file exists already, so nothing was written.",
                "Rename it, or name a new folder: solgen init DIR",
            ).at(Place(str(starter)))
        if not (folder / SCHEMA).exists():
            write_atomically(folder / SCHEMA, f"{_schema_text()}\n".encode())
        write_atomically(starter, (BUILT_IN / "starter.yaml").read_bytes())
        where = "" if folder.samefile(Path()) else " in that folder"
        tell(f"Wrote {starter}. Edit it, and run `solgen build`{where}.")


def schema() -> None:
    """Print the JSON Schema of a problem set, for editors."""
    typer.echo(_schema_text())


def _schema_text() -> str:
    from solgen.problem.schema import json_schema

    return json.dumps(json_schema(), indent=1)
