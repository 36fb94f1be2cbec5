"""Whether one version of a problem may be handed out, and which versions are really the same."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from hashlib import sha256
from typing import Any, TypeAlias

from solgen.algebra.exact import Exact
from solgen.derivation.solve import derive, quick_values
from solgen.errors import InputError, Mistake
from solgen.problem.resolved import Problem, Question, Requirement
from solgen.problem.sets import Template

Choice: TypeAlias = tuple[int, ...]
# Like `map`, or a process pool's: the function and the items can be pickled, and results keep their order.
Mapper: TypeAlias = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]

_BATCH = 25
# These solve any stable beam. Any other method, or a design question, may turn one version down.
_GENERAL_METHODS = {"auto", "sections", "macaulay", "load-equation"}


@dataclass(frozen=True, slots=True)
class Screening:
    """`failed` are the conditions that a version does not meet, or what is wrong with it if `broken`."""

    fingerprint: bytes = b""
    failed: tuple[Mistake, ...] = ()
    broken: bool = False


def screen(template: Template, choice: Choice) -> Screening:
    try:
        problem = template.resolve(choice)
        failed = _unmet(problem)
    except InputError as error:
        return Screening(failed=error.mistakes, broken=True)
    return Screening(b"" if failed else fingerprint(problem), failed)


def screen_many(template: Template, choices: Sequence[Choice], mapper: Mapper | None) -> list[Screening]:
    batches = [choices[start : start + _BATCH] for start in range(0, len(choices), _BATCH)]
    results = (mapper if mapper and len(batches) > 1 else map)(partial(_screen_batch, template), batches)
    return [screening for batch in results for screening in batch]


def _screen_batch(template: Template, choices: Sequence[Choice]) -> list[Screening]:
    return [screen(template, choice) for choice in choices]


def _unmet(problem: Problem) -> tuple[Mistake, ...]:
    """Conditions on the givens come first, since they cost no solving."""
    if failed := _failures([r for r in problem.requirements if not r.needs], {}):
        return failed
    on_results = [requirement for requirement in problem.requirements if requirement.needs]
    needs = tuple(dict.fromkeys(need for requirement in on_results for need in requirement.needs))
    if failed := _failures(on_results, quick_values(problem, needs)):
        return failed
    designs = any(question.what == "solve_for" for question in problem.questions)
    if designs or problem.symmetry or not _GENERAL_METHODS.issuperset(problem.methods):
        derive(problem)
    return ()


def _failures(requirements: Iterable[Requirement], values: Mapping[Question, Exact]) -> tuple[Mistake, ...]:
    return tuple(Mistake(own.text, place=own.place) for own in requirements if not own.holds(values))


def fingerprint(problem: Problem) -> bytes:
    """Equal for problems with the same beam, questions and units, however they are worded or solved.

    It is never stored, so it is free to change between releases.
    """
    beam, units = problem.beam, problem.units
    parts = (
        (beam.length, beam.supports, beam.hinges, beam.stiffness, beam.points, beam.vertical),
        sorted(map(repr, beam.loads)),
        sorted(map(_question, problem.questions)),
        [str(unit) for unit in (units.force, units.length, units.deflection, units.stress)],
    )
    return sha256(repr(parts).encode()).digest()[:16]


def _question(question: Question) -> str:
    target = question.target and (
        _question(question.target.quantity),
        question.target.absolute,
        question.target.limit,
    )
    return repr((question.what, question.at, question.name, target))
