"""Problem files for the classroom tests."""

from solgen.classroom.run import Options, run_variants
from solgen.documents.styles import load_style
from solgen.problem.reader import read_text

CANTILEVER = """
  - id: tip
    statement: A cantilever.
    marks: 6
    given:
      L: {from: 2 m, to: 4 m, step: 0.5 m}
      P: {choose: [3 kN, 6 kN, 9 kN, 12 kN]}
    length: L
    EI: 9000 kN*m^2
    supports: [{type: fixed, at: 0}]
    loads: [{force: P, at: L}]
    find: [reactions, {deflection: L}]
"""
SPAN = """
  - id: span
    given:
      w: {from: 1 kN/m, to: 50 kN/m, step: 1 kN/m}
    length: 4 m
    EI: 9000 kN*m^2
    supports: [{type: pin, at: 0}, {type: roller, at: 4 m}]
    loads: [{distributed: w}]
    find: [{moment: 2 m}]
"""


def problem_set(*problems, top="seed: 1\n"):
    return read_text(f"{top}problems:" + "".join(problems), "homework.yaml")


def record_variants(problems, students, folder, **options):
    """A run without pages, in this process."""
    return run_variants(problems, students, folder, Options(style=load_style(problems.style), **options)).plan


def pool(pick, *problems):
    return f"\n  - pick: {pick}\n    from:" + "".join(problems).replace("\n", "\n    ") + "\n"


def givens(problem):
    """A resolved problem's givens, in the units that they were typed in."""
    return {stated.name: stated.value(0) for stated in problem.given}
