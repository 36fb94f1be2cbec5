"""Derives a problem by its methods, and checks the result."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from solgen.algebra.exact import Exact
from solgen.derivation.answers import Answer, design_questions
from solgen.derivation.checker import check
from solgen.derivation.habits import Habits
from solgen.derivation.methods.catalogue import chosen_methods, run_method, teachers_choice
from solgen.derivation.steps.base import Step
from solgen.derivation.steps.results import Agreement, Comparison, MethodStart
from solgen.derivation.work import Work
from solgen.errors import Mistake, Refusal
from solgen.maths.equation import Equation
from solgen.problem.resolved import Notation, Problem, Question


@dataclass(frozen=True)
class Solution:
    """A checked derivation. Each step comes with its method; the answers are the first method's."""

    problem: Problem
    methods: tuple[str, ...]
    steps: tuple[tuple[str, Step], ...]
    answers: tuple[Answer, ...]
    warnings: tuple[Mistake, ...]
    work: Work


def derive(problem: Problem, notation: Notation = Notation(), habits: Habits = Habits()) -> Solution:  # noqa: B008
    work = record(problem, notation, habits)
    largest_deflection = check(work)
    warnings = [*problem.warnings, *work.warnings]
    if work.script.numeric and largest_deflection > work.domain.approximate(problem.beam.length) / 10:
        cause = f"The beam of problem {problem.id} deflects by more than a tenth of its length."
        warnings.append(Mistake(cause, "Check the units of E and I.", problem.place))
    methods = tuple(
        step.method for _, step in work.steps if isinstance(step, MethodStart) and not step.instead_of
    )
    return Solution(problem, methods, tuple(work.steps), _as_asked(work), tuple(warnings), work)


def record(problem: Problem, notation: Notation, habits: Habits) -> Work:
    """The derivation, not yet checked."""
    work, methods = Work(problem, notation, habits), chosen_methods(problem)
    if problem.symmetry and not work.symmetric:
        raise Refusal(
            f"The beam of problem {problem.id} is not symmetric about its middle.",
            "Take out `symmetry: true`, or make its supports, loads and stiffness mirror each other.",
        ).at(problem.place_of("symmetry"))
    questions = list(dict.fromkeys(problem.questions))
    if len(methods) > 1 and all(q.what in ("reactions", "diagrams", "elastic_curve") for q in questions):
        questions += _key_values(problem)
    for number, method in enumerate(methods, 1):
        work.method = method
        work.record(MethodStart(method, number, len(methods)))
        try:
            run_method(work, method, questions)
        except Refusal as refusal:
            raise refusal.at(problem.place) from None
        questions = [question for question in questions if question.what not in ("reactions", "diagrams")]
    if len(methods) > 1:
        _compare(work, methods)
    return work


def quick_values(problem: Problem, questions: Iterable[Question]) -> dict[Question, Exact]:
    """The answers alone, for deciding whether a draw is kept. Where one jumps, it is the larger."""
    values = {}
    for question in questions:
        alone = replace(problem, questions=(question,), symmetry=False)
        work = record(replace(alone, methods=(teachers_choice(alone),)), Notation(), Habits())  # type: ignore[arg-type]
        found = [answer.value for _, answer in work.answers if answer.value is not None]
        values[question] = max(found, key=lambda value: abs(work.domain.approximate(value)))
    return values


def _key_values(problem: Problem) -> list[Question]:
    """Something for several methods to be compared on: where the beam is free to move, or to turn."""
    beam = problem.beam
    free = [x for x in beam.key_points if not beam.support_at(x)]
    turning = [
        support.at for support in beam.supports if not support.holds_slope and support.at not in beam.hinges
    ]
    questions = [Question("slope", x) for x in turning[:1]] + [Question("deflection", x) for x in free[-1:]]
    return questions or [Question("max_deflection", by_default=True)]


def _as_asked(work: Work) -> tuple[Answer, ...]:
    """The first answer to each question, in the order of `find`."""
    first: dict[str, Answer] = {}
    for _, answer in work.answers:
        first.setdefault(answer.key, answer)

    designs = {question: key for key, question in design_questions(work.problem).items()}
    found = (
        answer
        for question in work.problem.questions
        for answer in first.values()
        if answer.is_to(question) and designs.get(question, answer.key) == answer.key
    )
    return tuple({answer.key: answer for answer in found}.values())


def _compare(work: Work, methods: list[str]) -> None:
    found: dict[str, list[Answer]] = {}
    for _, answer in work.answers:
        found.setdefault(answer.key, []).append(answer)
    rows = []
    for answers in found.values():
        shown = [
            Equation((a.label, work.script.answer(a.value * a.page_sign, a.dimension, a.unit)))
            for a in answers
            if a.value is not None
        ]
        if len(shown) == len(methods):
            rows.append(Agreement(answers[0].label, tuple(shown)))
    work.record(Comparison(tuple(methods), tuple(rows)))
