"""CSV files that Excel opens properly, and in which no cell can run as a formula."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import TypeAlias

from solgen.classroom.tables import FORMULA_STARTS
from solgen.documents.files import write_atomically

Cell: TypeAlias = str | float | None

DIGITS = 10
_PLAIN_NUMBER = re.compile(r"[-+]?[0-9]*[.,]?[0-9]+([eE][-+]?[0-9]+)?")


def write_csv(path: Path, headings: Sequence[str], rows: Iterable[Sequence[Cell]]) -> None:
    write_atomically(path, chain([codecs.BOM_UTF8], _lines(chain([headings], rows))))


def _lines(rows: Iterable[Sequence[Cell]]) -> Iterator[bytes]:
    for row in rows:
        line = io.StringIO()
        csv.writer(line).writerow(map(_text, row))
        yield line.getvalue().encode(errors="replace")


def _text(cell: Cell) -> str:
    if cell is None:
        return ""
    if not isinstance(cell, str):
        return f"{cell or 0:.{DIGITS}g}"
    return f"'{cell}" if cell.startswith(FORMULA_STARTS) and not _PLAIN_NUMBER.fullmatch(cell) else cell
