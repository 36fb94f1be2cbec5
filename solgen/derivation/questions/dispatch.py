"""Sends each question to the module that answers it."""

from solgen.derivation.curves import Curves
from solgen.derivation.questions.diagrams import draw_diagrams, work_out_key_values
from solgen.derivation.questions.elastic_curve import answer_curve
from solgen.derivation.questions.peaks import answer_peak
from solgen.derivation.questions.points import answer_at_point
from solgen.derivation.steps.results import NoPeak
from solgen.derivation.work import Work
from solgen.errors import Mistake, Refusal, Undecided
from solgen.maths.nodes import FieldName, Symbol
from solgen.problem.resolved import Question

QUANTITIES: dict[str, FieldName] = {name: name for name in ("deflection", "slope", "moment", "shear")}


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
    if asked or (curves.work.habits.always_diagrams and curves.bends):
        draw_diagrams(curves)


def _answer(curves: Curves, question: Question) -> None:
    if question.what == "elastic_curve":
        answer_curve(curves)
    elif question.what in QUANTITIES:
        assert question.at is not None
        answer_at_point(curves, QUANTITIES[question.what], question.at)
    elif question.what.removeprefix("max_") in QUANTITIES:
        answer_peak(curves, QUANTITIES[question.what.removeprefix("max_")])


def _leave_undecided(work: Work, question: Question, undecided: Undecided) -> None:
    """A question that was asked in so many words is refused. A default one is left out, and the page says so."""
    if undecided.cure:
        raise undecided.at(question.place) from None
    quantity = question.what.removeprefix("max_")
    cause = f"Where the {quantity} is largest depends on the ratio of {undecided.cause}."
    cure = "Give them numbers, write one in terms of another, narrow them with `assume`, or ask for the value at a point."
    if not question.by_default:
        raise Refusal(cause, cure).at(question.place) from None
    if work.first_time(f"no {question.what}"):
        work.warnings.append(Mistake(f"{cause} The key leaves it out.", cure, work.problem.place))
        work.record(NoPeak(quantity, tuple(map(Symbol, undecided.cause.split(" and ")))))
