"""answers.pdf: a row for each student and a column for each answer, in as many tables as it takes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple, TypeAlias

from pylatex import LongTable, MultiColumn, NoEscape

from solgen.derivation.report import asked_value
from solgen.derivation.solve import Solution
from solgen.documents.composer import source_of
from solgen.documents.nameplates import Nameplate
from solgen.documents.text import text_latex
from solgen.figures.metrics import measure
from solgen.maths.latex import latex, unit_latex
from solgen.problem.sets import ProblemSet

# In points, for the page of templates/latex/marking.j2.
_ROOM = {"a4": 770.0, "letter": 720.0}
_TYPE_SIZE, _GAP, _NARROWEST = 8.0, 10.0, 26.0
_LETTER_WIDTH, _WIDEST_ID, _WIDEST_NAME = 4.6, 110.0, 130.0
_ROWS_BETWEEN_GAPS = 5


class Column(NamedTuple):
    """`label` and `unit` are LaTeX maths."""

    problem: str
    key: str
    label: str
    unit: str


class Cell(NamedTuple):
    latex: str
    width: float


@dataclass(frozen=True, slots=True)
class MarkingRow:
    student: Nameplate
    cells: Mapping[Column, Cell]


_Widths: TypeAlias = Mapping[Column, float]


def marking_row(student: Nameplate, solutions: Sequence[Solution]) -> MarkingRow:
    cells = {}
    for solution in solutions:
        script = solution.work.script
        for answer in solution.answers:
            if answer.value is None:
                continue
            if (number := asked_value(solution, answer)) is not None:
                unit, value = unit_latex(answer.unit), script.result(number)
            else:
                unit, value = "", script.answer(answer.value * answer.page_sign, answer.dimension)
            source = source_of(value, small=True)
            column = Column(solution.problem.id, answer.key, latex(answer.label), unit)
            cells[column] = Cell(source, _width(source))
    return MarkingRow(student, cells)


def _width(maths: str) -> float:
    return measure(maths, _TYPE_SIZE).width


def marking_tables(problem_set: ProblemSet, rows: Sequence[MarkingRow]) -> list[str]:
    id_width = min(_WIDEST_ID, _LETTER_WIDTH * max(3, *(len(row.student.id) for row in rows)))
    name_width = min(_WIDEST_NAME, _LETTER_WIDTH * max(len(row.student.name) for row in rows))
    students = [id_width, *([max(name_width, _NARROWEST)] if name_width else [])]
    room = _ROOM[problem_set.paper] - sum(width + _GAP for width in students)
    widths: dict[Column, float] = {}
    for row in rows:
        for column, cell in row.cells.items():
            so_far = widths.get(column) or max(_NARROWEST, _width(column.label), _width(f"({column.unit})"))
            widths[column] = min(max(so_far, cell.width), room - _GAP)
    problems = (
        {column: width for column, width in widths.items() if column.problem == template.id}
        for pool in problem_set.pools
        for template in pool.templates
    )
    titles = dict(_titles(problem_set))
    return [_table(students, columns, rows, titles) for columns in _packed(list(problems), room)]


def _titles(problem_set: ProblemSet) -> Iterator[tuple[str, str]]:
    """Each problem's id, and its heading: sheets show only a number, which a pool may leave open."""
    first = 1
    for pool in problem_set.pools:
        spare = len(pool.templates) - pool.pick
        for index, template in enumerate(pool.templates):
            lowest, highest = first + max(0, index - spare), first + min(index, pool.pick - 1)
            number = f"{lowest}" if lowest == highest else f"{lowest}–{highest}"
            unnamed = template.id == f"p{number}"
            yield template.id, f"Problem {number}" if unnamed else f"{number}. {template.id}"
        first += pool.pick


def _packed(problems: Sequence[_Widths], room: float) -> Iterator[_Widths]:
    """A problem is parted between two tables only if it is too wide for one."""
    table: dict[Column, float] = {}
    for problem in problems:
        for piece in [problem] if _span(problem) <= room else [dict([own]) for own in problem.items()]:
            if table and _span(table) + _span(piece) > room:
                yield table
                table = {}
            table |= piece
    if table:
        yield table


def _span(columns: _Widths) -> float:
    return sum(width + _GAP for width in columns.values())


def _table(
    students: Sequence[float], columns: _Widths, rows: Sequence[MarkingRow], titles: Mapping[str, str]
) -> str:
    """Every column has a set width, so that one pass of TeX aligns them."""
    problems = {
        name: {column: columns[column] for column in own}
        for name, own in groupby(columns, key=lambda column: column.problem)
    }
    specs = [[f"w{{l}}{{{width:.1f}pt}}" for width in students]]
    specs += [[f"w{{r}}{{{width:.1f}pt}}" for width in own.values()] for own in problems.values()]
    table = LongTable(NoEscape("|".join(map("".join, specs))), width=len(students) + len(columns))
    blank = [""] * len(students)

    def add(cells: Sequence[object]) -> None:
        table.add_row(cells, escape=False)

    table.add_hline()
    last = list(problems)[-1]
    add([*blank, *(_problem_heading(titles[name], own, name == last) for name, own in problems.items())])
    add([*("ID", "Name")[: len(students)], *(f"${column.label}$" for column in columns)])
    if any(column.unit for column in columns):
        add([*blank, *(f"$({column.unit})$" if column.unit else "" for column in columns)])
    table.add_hline()
    table.end_table_header()
    asked = (row for row in rows if not columns.keys().isdisjoint(row.cells))
    for number, row in enumerate(asked):
        if number and number % _ROWS_BETWEEN_GAPS == 0:
            table.append(NoEscape(r"\rowgap"))
        who = map(_fitted, (row.student.id, row.student.name), students)
        add([*who, *(_cell(row.cells.get(column), width) for column, width in columns.items())])
    table.add_hline()
    return str(table.dumps())


def _problem_heading(title: str, columns: _Widths, last: bool) -> MultiColumn:
    heading = _fitted(rf"\bfseries {text_latex(title, maths=False)}", _span(columns) - _GAP / 2)
    return MultiColumn(
        len(columns), align="c" if last else "c|", data=NoEscape(rf"\makebox[0pt]{{{heading}}}")
    )


def _cell(cell: Cell | None, width: float) -> str:
    if cell is None:
        return ""
    return f"${cell.latex}$" if cell.width <= width else _fitted(f"${cell.latex}$", width)


def _fitted(text: str, width: float) -> str:
    return rf"\fitted{{{width:.1f}pt}}{{{text}}}"
