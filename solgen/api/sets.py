"""Loading, solving and building a problem set."""

import os
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TypeAlias, TypeVar, get_args

from solgen.api.results import ProblemSet, Solution
from solgen.choices import Method
from solgen.classroom.draws import first_variant
from solgen.derivation import solve as derivation
from solgen.documents.build import Format, build_documents
from solgen.documents.styles import Style, load_style
from solgen.errors import InputError, Mistake, Place, Refusal, SolgenWarning
from solgen.problem import sets
from solgen.problem.reader import read_set
from solgen.problem.resolved import Problem
from solgen.problem.spelling import closest, plain_word

PathLike: TypeAlias = str | os.PathLike[str]
_Choice = TypeVar("_Choice", bound=str)


def load(path: PathLike) -> ProblemSet:
    """Read a problem file. Raises InputError with every mistake in it."""
    inner = read_set(Path(path))
    warn(inner.warnings)
    return ProblemSet(inner)


def solve(source: PathLike | ProblemSet, *, method: str | None = None) -> list[Solution]:
    """Solve and check each problem; of a randomized set, its first variant."""
    problem_set = opened(source)
    style = load_style(problem_set.style)
    return [
        Solution(solution, problem_set, style, number)
        for number, solution in enumerate(derive_all(problem_set, method, derivation.derive), 1)
    ]


def build(
    source: PathLike | ProblemSet,
    output: PathLike = "output",
    *,
    style: str | None = None,
    method: str | None = None,
    format: str = "pdf",
    engine: str | None = None,
    templates: PathLike | None = None,
) -> list[Path]:
    """Write the problem sheet and the answer key. Returns the files and folders written."""
    problem_set = opened(source)
    kind: Format = chosen("format", format, get_args(Format))
    look = style_of(problem_set, style, templates)
    return build_documents(
        problem_set, derive_all(problem_set, method, look.derive), look, Path(output), kind, engine
    )


def opened(source: PathLike | ProblemSet) -> sets.ProblemSet:
    return (source if isinstance(source, ProblemSet) else load(source))._inner


def style_of(problem_set: sets.ProblemSet, style: str | None, templates: PathLike | None) -> Style:
    return load_style(
        style.lower() if style else problem_set.style, None if templates is None else Path(templates)
    )


def chosen(what: str, typed: str, choices: tuple[_Choice, ...]) -> _Choice:
    for choice in choices:
        if plain_word(choice) == plain_word(typed):
            return choice
    guess = closest(typed, choices)
    cure = f"Did you mean `{guess}`?" if guess else f"Choose from: {', '.join(choices)}."
    raise Refusal(f"There is no {what} `{typed}`.", cure).at(Place())


def derive_all(
    problem_set: sets.ProblemSet, method: str | None, derive: Callable[[Problem], derivation.Solution]
) -> list[derivation.Solution]:
    """Every problem is tried before any refusal is raised, so that all are reported at once."""
    names = method.split(",") if method else []
    methods: tuple[Method, ...] = tuple(dict.fromkeys(chosen("method", n, get_args(Method)) for n in names))
    solutions = []
    mistakes: list[Mistake] = []
    for problem in first_variant(problem_set):
        with _gathering(mistakes):
            solutions.append(derive(replace(problem, methods=methods) if methods else problem))
    if mistakes:
        raise InputError(mistakes)
    warn(
        mistake
        for solution in solutions
        for mistake in solution.warnings
        if mistake not in problem_set.warnings
    )
    return solutions


@contextmanager
def _gathering(mistakes: list[Mistake]) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        mistakes += error.mistakes


def warn(mistakes: Iterable[Mistake]) -> None:
    for mistake in dict.fromkeys(mistakes):
        warnings.warn(str(mistake), SolgenWarning, stacklevel=3)
