"""Tables as spreadsheets and course sites export them: delimited text, or an Excel workbook."""

import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any, TypeAlias

from solgen.errors import InputError, Mistake, Place
from solgen.problem.decoding import decode

MAX_TABLE_BYTES = 50_000_000
MAX_ROWS = 1_000_000
MAX_COLUMNS = 2_000
MAX_CELLS = 5_000_000
MAX_LINE_CHARACTERS = 1_000_000
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")

_ROWS_ABOVE_HEADINGS = 50
_SEPARATORS = ",;\t|:"
_MAX_LINES = 2 * MAX_ROWS  # a spreadsheet may export a million blank rows
_SAVE_AS = "Save it as CSV or as .xlsx."
# Joiners stay, since Persian and Indic names are spelt with them.
_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]"
)

# Says how well a row's cells would do as the headings: 0 for not at all.
HeadingScore: TypeAlias = Callable[[Sequence[str]], int]


@dataclass(frozen=True, slots=True)
class Row:
    """`cells` are trimmed, and stop at the last that is not empty. `width` counts the empty ones too."""

    line: int
    cells: tuple[str, ...]
    width: int

    def __getitem__(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass(frozen=True)
class Table:
    """The rows under the headings, without blank ones. Where no row scored, the headings are a guess."""

    file: str
    headings: Row
    rows: tuple[Row, ...]
    warnings: tuple[Mistake, ...] = ()

    def place(self, row: Row) -> Place:
        return Place(self.file, row.line, ", ".join(row.cells)[:200])

    def overflows(self, row: Row) -> bool:
        """Whether a row runs past the headings, as it does when a separator in a cell was not quoted."""
        return len(row.cells) > self.headings.width


def heading_key(heading: str) -> str:
    """A heading without its case, accents, spaces and punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", heading.casefold())))


def read_table(path: Path, score: HeadingScore) -> Table:
    """Read the table under the row that scores best, with the separator or on the sheet that gives it."""
    name = str(path)
    try:
        with path.open("rb") as file:
            data = file.read(MAX_TABLE_BYTES + 1)
    except OSError as error:
        raise _refusal(name, f"The file cannot be read: {error.strerror}.", "Check its path.") from error
    _check_size(len(data), name)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise _refusal(name, "This is an old Excel workbook, or one with a password.", _SAVE_AS)
    if data.startswith(b"PK\x03\x04"):
        return _read_workbook(data, name, score)
    return _read_text(data, name, score)


def _refusal(name: str, cause: str, cure: str = "", line: int | None = None) -> InputError:
    return InputError([Mistake(cause, cure, Place(name, line))])


def _too_many(name: str, limit: int, things: str) -> InputError:
    return _refusal(name, f"The table has more than {limit:,} {things}.", "Split it up.")


def _check_size(size: int, name: str) -> None:
    if size > MAX_TABLE_BYTES:
        raise _refusal(name, f"The table is larger than {MAX_TABLE_BYTES // 10**6} MB.", "Split it up.")


def _read_text(data: bytes, name: str, score: HeadingScore) -> Table:
    text, notes = decode(data, name)
    separators = _SEPARATORS
    if declared := re.match(r'"?sep=(.)"?[,;\t ]*(?=\n|$)', text, re.IGNORECASE):
        separators, text = declared[1] if declared[1] != '"' else separators, text[declared.end() :]
    lines = _lines(text, separators, name)

    def merit(separator: str) -> tuple[int, int]:
        top = list(islice(_text_rows(lines, separator, name, checked=False), _ROWS_ABOVE_HEADINGS))
        headings = _best_row(top, score)
        return (score(headings.cells), len(headings.cells)) if headings else (0, 0)

    return _table(name, _text_rows(lines, max(separators, key=merit), name, checked=True), score, notes)


def _lines(text: str, separators: str, name: str) -> list[str]:
    """Measured before they are split, since a short cell takes twenty times its size in memory."""
    if text.count("\n") > _MAX_LINES:
        raise _too_many(name, MAX_ROWS, "rows")
    filled_cells = re.finditer(f"[^\n{re.escape(separators)}]+", text)
    if next(islice(filled_cells, MAX_CELLS, None), None):
        raise _too_many(name, MAX_CELLS, "filled cells")
    lines = io.StringIO(text, newline="\n").readlines()
    for number, line in enumerate(lines, 1):
        if len(line) > MAX_LINE_CHARACTERS:
            raise _refusal(
                name, f"The line has more than {MAX_LINE_CHARACTERS:,} characters.", _SAVE_AS, number
            )
    return lines


def _text_rows(lines: list[str], separator: str, name: str, checked: bool) -> Iterator[Row]:
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=separator != " ")
    start = 0
    try:
        for cells in reader:
            if checked and reader.line_num > start + 1:
                # An open quotation mark swallows the rows after it; a cell of several lines is well formed.
                swallowed = lines[start : reader.line_num]
                next(csv.reader(swallowed, delimiter=separator, skipinitialspace=True, strict=True))
            if (row := _row(start + 1, cells)).cells:
                yield row
            start = reader.line_num
    except csv.Error as error:
        if checked:
            cause = "A quotation mark opens on this line and is not closed, or a cell is far too long."
            raise _refusal(name, cause, "Close the quotation mark or remove it.", start + 1) from error


def _row(line: int, cells: Sequence[str]) -> Row:
    cleaned = [_cleaned(cell) if cell else "" for cell in cells]
    while cleaned and not cleaned[-1]:
        cleaned.pop()
    return Row(line, tuple(cleaned), len(cells))


def _cleaned(cell: str) -> str:
    text = " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", cell)).split())
    # Exporters keep a cell from running as a formula, or from losing its zeros, in these two ways.
    if wrapped := re.fullmatch(r'="(.*)"', text):
        return wrapped[1].replace('""', '"').strip()
    if text.startswith("'") and (text[1:].startswith(FORMULA_STARTS) or text[1:].isdigit()):
        return text[1:]
    return text


def _best_row(rows: Sequence[Row], score: HeadingScore) -> Row | None:
    """The first row of the best score. Where none scores, the first of the widest."""

    def merit(row: Row) -> tuple[int, int]:
        points = score(row.cells)
        return points, 0 if points else len(row.cells)

    return max(rows[:_ROWS_ABOVE_HEADINGS], key=merit, default=None)


def _table(name: str, rows: Iterable[Row], score: HeadingScore, notes: tuple[Mistake, ...] = ()) -> Table:
    found = list(islice(rows, MAX_ROWS + 1))
    if len(found) > MAX_ROWS:
        raise _too_many(name, MAX_ROWS, "rows")
    headings = _best_row(found, score)
    if headings is None:
        raise _refusal(name, "The file is empty.", "Export it again.")
    keys = [heading_key(cell) for cell in headings.cells]
    # Exports that were pasted together repeat their headings.
    below = (row for row in found if row.line > headings.line and not _has_keys(row, keys))
    return Table(name, headings, tuple(below), notes)


def _has_keys(row: Row, keys: list[str]) -> bool:
    return len(row.cells) == len(keys) and all(
        heading_key(cell) == key for cell, key in zip(row.cells, keys, strict=True)
    )


def _read_workbook(data: bytes, name: str, score: HeadingScore) -> Table:
    sheets = {title: rows for title, rows in _sheets(data, name).items() if rows}
    scores = {
        title: max(score(row.cells) for row in rows[:_ROWS_ABOVE_HEADINGS]) for title, rows in sheets.items()
    }
    best = max(scores, key=scores.__getitem__, default="")
    notes = tuple(
        Mistake(
            f"Only the sheet “{best}” was read, not “{title}”.", "Put all rows on one sheet.", Place(name)
        )
        for title, points in scores.items()
        if points and title != best
    )
    return _table(name, sheets.get(best, ()), score, notes)


def _sheets(data: bytes, name: str) -> dict[str, list[Row]]:
    import openpyxl  # slow to import, and seldom needed

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            _check_size(sum(part.file_size for part in archive.infolist()), name)
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            return {s.title: list(_sheet_rows(s)) for s in book.worksheets if s.sheet_state == "visible"}
    except InputError:
        raise
    except Exception as error:  # openpyxl has no one error for a file that it cannot read
        raise _refusal(name, "This is not an Excel workbook, or it is damaged.", _SAVE_AS) from error


def _sheet_rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some writers state too small a size, which would hide rows
    for line, cells in enumerate(islice(sheet.iter_rows(), _MAX_LINES), 1):
        if (row := _row(line, [_cell_text(cell) for cell in cells[:MAX_COLUMNS]])).cells:
            yield Row(line, row.cells, MAX_COLUMNS)


def _cell_text(cell: Any) -> str:
    """What the cell holds, with the leading zeros that its format shows."""
    value = cell.value
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        value = int(value)
    if type(value) is int and re.fullmatch("0+", cell.number_format or ""):
        return str(value).zfill(len(cell.number_format))
    return "" if value is None else str(value)
