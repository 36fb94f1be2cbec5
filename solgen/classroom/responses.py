"""What students handed in: a row per answer, or a row per student with a column per answer."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from solgen.classroom import columns
from solgen.classroom.columns import column_for, columns_for, heading_error
from solgen.classroom.students import IdFinder
from solgen.classroom.tables import Row, Table, heading_key, read_table
from solgen.errors import Mistake, Place

_LONG = ("problem", "answer", "value")
_ID = ("id", *(key for key in columns.ID if key != "id"))
_WITH_UNIT = re.compile(r"(?P<name>.*?) ?(?:[(\[](?P<unit>[^()\[\]]*)[)\]])?")


@dataclass(frozen=True, slots=True)
class Response:
    """One cell, as typed. `unit` is from a column or a heading, for a value that has none of its own."""

    student: str
    problem: str
    answer: str
    value: str
    unit: str
    place: Place
    shifted: bool = False  # its row has more cells than there are headings


def read_responses(
    path: Path, asked: set[tuple[str, str]], students: IdFinder
) -> tuple[list[Response], list[Mistake]]:
    """The responses and any warnings. `asked` holds every problem and answer key on record."""
    names = {f"{problem}.{key}".casefold(): problem for problem, key in asked}

    def score(cells: Sequence[str]) -> int:
        answers = sum(_split_heading(cell)[0].casefold() in names for cell in cells)
        return answers + len({heading_key(cell) for cell in cells} & {*_ID, *_LONG})

    table = read_table(path, score)
    ids = columns_for(_ID, table.headings.cells)
    if not ids:
        raise heading_error(table, "No heading says which column holds the students' IDs.", "Head it `id`.")
    # A web form may give an email address or a row number as well as the ID on the sheet.
    student = max(ids, key=lambda column: sum(bool(students.find(row[column])) for row in table.rows))
    warnings = list(table.warnings)
    if all(column_for([key], table.headings.cells) is not None for key in _LONG):
        return list(_row_per_answer(table, student)), warnings
    wanted, ignored = _answer_columns(table, names)
    if not wanted:
        example = ".".join(min(asked, default=("p1", "v_max")))
        cure = f"Use the columns id, problem, answer and value, or one for each answer, such as {example}."
        raise heading_error(table, "No heading names an answer that is on record.", cure)
    place = Place(table.file, table.headings.line)
    warnings += [
        Mistake(f"The column “{h}” names no answer on record, and was not read.", "", place) for h in ignored
    ]
    responses = [
        Response(row[student], problem, key, row[column], unit, _line(table, row), table.overflows(row))
        for row in table.rows
        for column, (problem, key, unit) in wanted.items()
    ]
    return responses, warnings


def _line(table: Table, row: Row) -> Place:
    return Place(table.file, row.line)


def _row_per_answer(table: Table, student: int) -> Iterator[Response]:
    headings = table.headings.cells
    for key in _LONG:
        if len(columns_for([key], headings)) > 1:
            raise heading_error(table, f"More than one column is headed “{key}”.", "Keep one of them.")
    problem, answer, value = columns_for(_LONG, headings)
    unit = column_for(("unit", "units"), headings)
    for row in table.rows:
        place, shifted = _line(table, row), table.overflows(row)
        yield Response(row[student], row[problem], row[answer], row[value], row[unit], place, shifted)


def _split_heading(heading: str) -> tuple[str, str]:
    match = _WITH_UNIT.fullmatch(heading)
    assert match is not None
    return match["name"], (match["unit"] or "").strip()


def _answer_columns(table: Table, names: dict[str, str]) -> tuple[dict[int, tuple[str, str, str]], list[str]]:
    """The problem, key and unit of each answer's column, and the headings that only look like one."""
    wanted, ignored = {}, []
    for column, heading in enumerate(table.headings.cells):
        name, unit = _split_heading(heading)
        if problem := names.get(name.casefold()):
            wanted[column] = (problem, name.rpartition(".")[2], unit)
        elif re.search(r"\w\.\w", name):
            ignored.append(heading)
    return wanted, ignored
