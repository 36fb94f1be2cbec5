"""The students of a class, from a course site's export or a spreadsheet."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from solgen.classroom import columns
from solgen.classroom.columns import column_for, columns_for, heading_error, named_column
from solgen.classroom.students import MAX_STUDENTS, Student, numbered_students
from solgen.classroom.tables import Row, Table, heading_key, read_table
from solgen.documents.files import safe_file_name
from solgen.errors import InputError, Mistake, Place

__all__ = ["Roster", "Student", "numbered_students", "read_roster"]

MAX_ID_LENGTH = 100
MAX_NAME_LENGTH = 200

_CANVAS_ID, _CANVAS_SIS_ID, _CANVAS_LOGIN = ("id",), ("sisuserid",), ("sisloginid",)
_ROLE, _SUSPENDED = ("role", "roles"), ("suspended",)
_KNOWN = {*columns.ID, *columns.FULL_NAME, *columns.FIRST_NAME, *columns.LAST_NAME}
_STUDENT_ROLE = re.compile("student|learner|participant|etudiant|estudiante|alumn|teilnehmer|studierende")
_SUMMARY = re.compile(
    r"#|(points possible|totals?|count|sum|average|mean|(exported|generated|printed|downloaded)|end of)\b"
    r"|\d+ (students|rows|records)\b",
    re.IGNORECASE,
)
_ROUNDED_BY_EXCEL = re.compile(r"\d([.,]\d+)?E\+\d+", re.IGNORECASE)


@dataclass(frozen=True)
class Roster:
    """`students` are in the file's order. `dropped` says why each other row was left out."""

    students: tuple[Student, ...]
    id_column: str
    dropped: tuple[Mistake, ...] = ()
    warnings: tuple[Mistake, ...] = ()


def read_roster(path: Path | str, id_column: str | None = None, name_column: str | None = None) -> Roster:
    named = {heading_key(heading) for heading in (id_column, name_column) if heading}

    def score(cells: Sequence[str]) -> int:
        keys = {heading_key(cell) for cell in cells}
        return 10 * len(keys & named) + len(keys & _KNOWN)

    table = read_table(Path(path), score)
    layout = _Layout(table, id_column, name_column)
    reasons = {row: layout.why_not_a_student(row) for row in table.rows}
    rows = [row for row, reason in reasons.items() if not reason]
    if not 1 <= len(rows) <= MAX_STUDENTS:
        cause = f"The roster has {len(rows):,} students."
        raise InputError([Mistake(cause, f"A class has 1 to {MAX_STUDENTS:,}.", Place(table.file))])
    column, notes = layout.id_column(rows)
    if mistakes := [*_bad_ids(layout, rows, column), *_repeated_ids(table, rows, column)]:
        raise InputError(sorted(mistakes, key=lambda mistake: mistake.place.line or 0))
    return Roster(
        tuple(Student(row[column], layout.name(row)) for row in rows),
        table.headings[column],
        tuple(Mistake(f"Left out: {why}.", place=table.place(row)) for row, why in reasons.items() if why),
        (*table.warnings, *notes, *_name_warnings(layout, rows)),
    )


class _Layout:
    """Which column of a roster holds what."""

    def __init__(self, table: Table, id_column: str | None, name_column: str | None) -> None:
        self.table = table
        headings = table.headings.cells
        self.ids = columns_for(columns.ID, headings)
        self.identities = list(self.ids)
        if id_column:
            self.ids = [named_column(table, id_column, "--id-column")]
            self.identities += self.ids
        if not self.ids:
            cure = "Name it with --id-column, or put a row of headings such as `id,name` above the students."
            raise heading_error(table, "No heading says which column holds the students' IDs.", cure)
        self.names = [named_column(table, name_column, "--name-column")] if name_column else self._names()
        self.role, self.suspended = column_for(_ROLE, headings), column_for(_SUSPENDED, headings)
        self.from_canvas = bool(columns_for(_CANVAS_SIS_ID + _CANVAS_LOGIN, headings))

    def _names(self) -> list[int]:
        full, first, last = (
            column_for(keys, self.table.headings.cells)
            for keys in (columns.FULL_NAME, columns.FIRST_NAME, columns.LAST_NAME)
        )
        # Beside "Surname" alone, "Name" is the first name; beside "Vorname" alone, it is the last.
        if full is not None and heading_key(self.table.headings[full]) == "name":
            first, last = (full if part is None else part for part in (first, last))
        parts = [first, last] if full is None or None not in (first, last) else [full]
        return [column for column in dict.fromkeys(parts) if column is not None]

    def name(self, row: Row) -> str:
        name = " ".join(filter(None, (row[column] for column in self.names)))
        if self.from_canvas and len(self.names) == 1 and name.count(",") == 1:
            last, first = name.split(",")
            name = f"{first} {last}".strip()
        return name[:MAX_NAME_LENGTH]

    def why_not_a_student(self, row: Row) -> str:
        name, ids = self.name(row), [row[column] for column in self.identities if row[column]]
        if not heading_key(name + "".join(ids)):
            return "it has neither a name nor an ID"
        if _is_a_note(name, ids):
            return "it is a total or a note"
        if heading_key(name) in ("teststudent", "studenttest") and self.from_canvas:
            return "it is Canvas's test student"
        if any(own.casefold().endswith("_previewuser") for own in ids):
            return "it is Blackboard's preview user"
        if row[self.role] and not _STUDENT_ROLE.search(heading_key(row[self.role])):
            return f"the role is {row[self.role]}"
        if heading_key(row[self.suspended]) in ("yes", "y", "true", "1", "suspended"):
            return "the enrolment is suspended"
        return ""

    def id_column(self, rows: Sequence[Row]) -> tuple[int, list[Mistake]]:
        """The most wanted column that is in use."""
        headings = self.table.headings
        column = next((column for column in self.ids if any(row[column] for row in rows)), self.ids[0])
        twins = [own for own in self.ids if heading_key(headings[own]) == heading_key(headings[column])]
        if any(row[own] != row[column] for own in twins for row in rows):
            cause = f"More than one column is headed “{headings[column]}”."
            raise heading_error(self.table, cause, "Rename all but the one that holds the IDs.")
        blank = next((row for row in rows if not row[column]), None)
        canvas_id = column_for(_CANVAS_ID, headings.cells)
        if blank and canvas_id in self.ids and heading_key(headings[column]) in _CANVAS_SIS_ID:
            assert canvas_id is not None
            cause = f"“{headings[column]}” is blank here, so Canvas's own “ID” is used for the whole class."
            return canvas_id, [Mistake(cause, "Keep to it with --id-column ID.", self.table.place(blank))]
        return column, []


def _is_a_note(name: str, ids: Sequence[str]) -> bool:
    """Sum and Mean are names too, and some systems put # before an ID."""
    if heading_key(name) in ("total", "totals", "count"):
        return True
    if not ids:
        return bool(_SUMMARY.match(name))
    return bool(_SUMMARY.match(ids[0])) and not re.fullmatch(r"#\w+|[^\s:]*[@\d]\S*", ids[0])


def _bad_ids(layout: _Layout, rows: Sequence[Row], column: int) -> Iterator[Mistake]:
    table = layout.table
    whole = [own for own in layout.identities if all(row[own] for row in rows)]
    instead = f', or use another column: --id-column "{table.headings[whole[0]]}"' if whole else ""
    for row in rows:
        if table.overflows(row) and len(layout.names) == 1 and layout.names[0] < column:
            cause = "This row has more cells than there are headings, so its ID is uncertain."
            cure = "Put quotation marks around a name that holds a comma."
        elif not row[column]:
            cause, cure = f"This student's “{table.headings[column]}” is blank.", f"Fill it in{instead}."
        elif _ROUNDED_BY_EXCEL.fullmatch(row[column]):
            cause = f"A spreadsheet has rounded this ID to {row[column]}."
            cure = "Export the roster again, and do not save it from Excel unless the column is set to Text."
        elif len(row[column]) > MAX_ID_LENGTH:
            cause, cure = f"This ID is longer than {MAX_ID_LENGTH} characters.", "Check --id-column."
        else:
            continue
        yield Mistake(cause, cure, table.place(row))


def _repeated_ids(table: Table, rows: Sequence[Row], column: int) -> Iterator[Mistake]:
    # Each ID names a file, and Windows and macOS ignore the case of a file's name.
    by_file_name = defaultdict(list)
    for row in rows:
        if row[column]:
            by_file_name[safe_file_name(row[column]).casefold()].append(row)
    for first, *others in by_file_name.values():
        for row in others:
            if row[column] == first[column]:
                cause = f"The ID {row[column]} is on line {first.line} and again on line {row.line}."
            else:
                cause = (
                    f"The ID {row[column]} would share a file name with {first[column]} on line {first.line}."
                )
            cure = "Give each student one row and an ID of their own, or choose another --id-column."
            yield Mistake(cause, cure, table.place(row))


def _name_warnings(layout: _Layout, rows: Sequence[Row]) -> Iterator[Mistake]:
    table = layout.table
    if not layout.names:
        cause = "No heading says which column holds the names, so the sheets will show IDs alone."
        yield Mistake(cause, "Name it with --name-column.", table.place(table.headings))
        return
    for row in rows:
        if not layout.name(row):
            yield Mistake(
                "This student has no name, so the sheet will show the ID alone.", "", table.place(row)
            )
        elif table.overflows(row):
            cause = (
                f"This row has more cells than there are headings. The name was read as “{layout.name(row)}”."
            )
            yield Mistake(cause, "Put quotation marks around a name that holds a comma.", table.place(row))
