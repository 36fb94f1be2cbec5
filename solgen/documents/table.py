"""Builds the formula sheet, by solving each standard case like any other problem."""

from dataclasses import replace
from pathlib import Path

from solgen.derivation.habits import Habits
from solgen.documents.engines import find_engine
from solgen.documents.files import publish, staging, writing
from solgen.documents.page import Sheet
from solgen.documents.pdf import LatexWriter
from solgen.documents.styles import BUILT_IN, Style
from solgen.problem.forms import Paper
from solgen.problem.reader import read_set
from solgen.problem.resolved import Notation, Problem, Question
from solgen.problem.sets import ProblemSet

CASES = BUILT_IN / "table" / "cases.yaml"
_FILE = "formula-table.pdf"
_STYLE = Style("table", (BUILT_IN,), Notation(deflection="y"), Habits(factored_curves=True))


def solved_cases(cases: ProblemSet) -> list[Sheet]:
    problems = (template.resolve() for pool in cases.pools for template in pool.templates)
    return [Sheet(number, _STYLE.derive(_with_centre(problem))) for number, problem in enumerate(problems, 1)]


def _with_centre(problem: Problem) -> Problem:
    return replace(problem, questions=(*problem.questions, Question("deflection", problem.beam.length / 2)))


def build_table(output: Path, paper: Paper, engine: str | None) -> Path:
    found, cases = find_engine(engine), replace(read_set(CASES), paper=paper)
    writer = LatexWriter(_STYLE, cases)
    with staging(output) as sources, staging(output) as staged:
        source = writer.write_sheets("solutions", solved_cases(cases), sources)
        pdf = writer.typeset(sources, source, found).pdf
        with writing(output):
            pdf.replace(staged / _FILE)
        publish(staged, output)
    return output / _FILE
