"""Sends each question to the module that answers it."""

from solgen.derivation.curves import Curves
from solgen.derivation.questions.design import answer_design
from solgen.derivation.questions.diagrams import draw_diagrams, work_out_key_values
from solgen.derivation.questions.elastic_curve import answer_curve
from solgen.derivation.questions.measures import answer_measure
from solgen.derivation.steps.results import NoPeak
from solgen.derivation.work import Work
from solgen.errors import Mistake, Refusal, Undecided
from solgen.maths.nodes import Symbol
from solgen.problem.resolved import Question


def answer_all(curves: Curves, questions: list[Question]) -> None:
    """In the order asked, except that the diagrams come last."""
    for question in questions:
        try:
            _answer(curves, question)
        except Undecided as undecided:
            _leave_undecided(curves.work, question, undecided)
        except Refusal as refusal:
            raise refusal.at(question.place) from None
    asked = any(question.what == "diagrams" for question in questions)
    if asked:
        work_out_key_values(curves)
    designed = any(question.target for question in questions)  # a sample value would draw another beam
    if asked or (curves.work.habits.always_diagrams and curves.bends and not designed):
        draw_diagrams(curves)


def _answer(curves: Curves, question: Question) -> None:
    if question.what == "elastic_curve":
        answer_curve(curves)
    elif question.what == "solve_for":
        answer_design(curves, question)
    elif question.what not in ("reactions", "diagrams"):
        answer_measure(curves, question)


def _leave_undecided(work: Work, question: Question, undecided: Undecided) -> None:
    """A question asked in so many words is refused. A default one is left out, and the page says so."""
    if undecided.cure:
        raise undecided.at(question.place) from None
    quantity = (question.target.quantity if question.target else question).what.removeprefix("max_")
    names = undecided.cause.split(" and ")
    cause = f"Where the {quantity} is largest depends on {_sizes_of(names)}."
    cure = (
        "Give numbers, write one symbol in terms of another, narrow them with `assume`, "
        "or ask for the value at a point."
    )
    if not question.by_default:
        raise Refusal(cause, cure).at(question.place) from None
    if work.first_time(f"no {question.what}"):
        work.warnings.append(Mistake(f"{cause} The key leaves it out.", cure, work.problem.place))
        work.record(NoPeak(quantity, tuple(map(Symbol, names))))


def _sizes_of(names: list[str]) -> str:
    *others, last = names
    return f"the ratio of {', '.join(others)} and {last}" if others else f"the size of {last}"
