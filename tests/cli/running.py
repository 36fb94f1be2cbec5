"""Run the command, inside this process where that will do, and read what it wrote."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pypdfium2
from typer.testing import CliRunner

from solgen.cli.app import app

COMMAND = (sys.executable, "-m", "solgen")

# PL^3/3EI = 12(27)/(3 x 8000) m = 13.5 mm, and the wall's moment is 36 kN m.
CANTILEVER = """\
title: Sheet 1
problems:
  - id: tip
    length: 3 m
    EI: 8000 kN*m^2
    supports: [{type: fixed, at: 0}]
    loads: [{force: 12 kN, at: 3 m}]
    find: [reactions, {deflection: 3 m}]
"""


def solgen(*arguments, **environment):
    return CliRunner().invoke(app, arguments, "", environment, catch_exceptions=False, prog_name="solgen")


def in_a_process(*arguments, **environment):
    return subprocess.run(
        [*COMMAND, *arguments], env=os.environ | environment, capture_output=True, timeout=300
    )


def write(name="set.yaml", text=CANTILEVER, **keys):
    """`keys` are added to the last problem."""
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    added = "".join(f"    {key}: {json.dumps(value)}\n" for key, value in keys.items())
    path.write_text(text + added, encoding="utf-8")
    return str(path)


def printed(pdf):
    pages = pypdfium2.PdfDocument(Path(pdf).read_bytes())
    return " ".join(" ".join(page.get_textpage().get_text_range() for page in pages).split())


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}
