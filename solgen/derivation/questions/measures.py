"""The questions whose answer is one value: that value alone, or with its working."""

from solgen.algebra.exact import Exact
from solgen.derivation.curves import Curves
from solgen.derivation.questions.peaks import answer_peak, contenders, largest, search_spans
from solgen.derivation.questions.points import answer_at_point
from solgen.derivation.questions.stress import answer_stress, largest_stress
from solgen.maths.nodes import FieldName
from solgen.problem.resolved import Question

_QUANTITIES: dict[str, FieldName] = {name: name for name in ("deflection", "slope", "moment", "shear")}


def field_of(question: Question) -> FieldName | None:
    """None for a stress."""
    return _QUANTITIES.get(question.what.removeprefix("max_"))


def measure(curves: Curves, question: Question) -> tuple[Exact, bool]:
    """The value with the signs of the JSON, and whether it is in digits. At a jump it is the larger."""
    work, quantity = curves.work, field_of(question)
    if quantity is None:
        stress = largest_stress(curves)
        return stress.value, stress.place.at.inexact
    if question.at is None:
        found = [(one.value, one.at.inexact) for one in contenders(curves, quantity, search_spans(curves))]
    else:
        sides = curves.sides_at(quantity, question.at)
        found = [(curves.value(quantity, question.at, side), False) for side in sides]
    found = [one for one in found if one[0]] or found
    value, inexact = found[largest(work, [value for value, _ in found])[0]]
    return value * work.script.sign_of(quantity), inexact


def answer_measure(curves: Curves, question: Question) -> None:
    """Show the working, unless an earlier question needed it too."""
    quantity = field_of(question)
    if curves.work.has_answered(question.what, question.at):
        return
    if quantity is None:
        answer_stress(curves)
    elif question.at is None:
        answer_peak(curves, quantity)
    else:
        answer_at_point(curves, quantity, question.at)
