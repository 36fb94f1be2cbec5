"""A slope, deflection, moment or shear at a point."""

from solgen.algebra.exact import Exact
from solgen.algebra.roots import Root
from solgen.algebra.sampling import as_number
from solgen.algebra.units import DEGREE
from solgen.derivation.answers import Answer
from solgen.derivation.curves import BENDING, Curves
from solgen.derivation.script import DIMENSIONS
from solgen.derivation.steps.base import Result, Sense
from solgen.derivation.steps.results import PointValue
from solgen.derivation.work import Work
from solgen.maths.equation import Equation
from solgen.maths.nodes import FieldName, Node, Side

_SENSES: dict[FieldName, Sense] = {
    "deflection": "force",
    "slope": "turn",
    "moment": "moment",
    "shear": "none",
}
_KEYS = {"deflection": "v", "slope": "theta"}
IN_WORDS = {"moment": "bending moment", "shear": "shear force", "slope": "slope", "deflection": "deflection"}


def final_result(
    work: Work, label: Node, quantity: FieldName, value: Exact, where: Equation | None = None
) -> Result:
    """A value as it is boxed. A slope is given in radians and in degrees."""
    script, dimension = work.script, DIMENSIONS[quantity]
    sides = [script.answer(value, dimension, script.asked_unit(quantity, dimension))]
    if quantity == "slope" and value and as_number(value) is not None:
        sides.append(script.answer(value, dimension, DEGREE))
    flip = work.beam.turn if quantity == "slope" else 1
    return Result(Equation((label, *sides)), _SENSES[quantity], work.domain.sign(value), flip, where)


def give_point_value(work: Work, quantity: FieldName, x: Exact, side: Side | None, value: Exact) -> Result:
    """Enter an answer, whose `value` has the page's sign. `side` is given only where the quantity jumps."""
    script, name, dimension = work.script, work.beam.name_at(x), DIMENSIONS[quantity]
    label, sign = script.of_point(quantity, x, side, marked=bool(side)), script.sign_of(quantity)
    key = "_".join(filter(None, (_KEYS.get(quantity, quantity), name, side)))
    beside = {"left": "below", "right": "above"}[side] if side and work.beam.vertical else f"{side} of"
    words = f"the {IN_WORDS[quantity]} {f'just {beside}' if side else 'at'} {name}"
    unit = script.asked_unit(quantity, dimension)
    work.give(Answer(quantity, key, label, words, value * sign, dimension, unit, x, side, page_sign=sign))
    return final_result(work, label, quantity, value)


def answer_at_point(curves: Curves, quantity: FieldName, x: Exact) -> Exact:
    """Returns the value, or where it jumps the one to the right."""
    work, sides = curves.work, curves.sides_at(quantity, x)
    jumps = len(sides) > 1
    for side in sides:
        own, other = curves.piece_at(x, side), curves.piece_at(x, "right")
        checked = not jumps and own is not other and not other.mirrored and quantity in BENDING
        label = work.script.of_point(quantity, x, side, marked=jumps)
        divided = own.rigidity.named or (checked and own.rigidity.value != other.rigidity.value)
        evaluation, value = curves.evaluation(quantity, Root(x), side, label if divided else None, jumps)
        check = (
            curves.evaluation(
                quantity, Root(x), "right", label if own.rigidity.value != other.rigidity.value else None
            )[0]
            if checked
            else None
        )
        result = give_point_value(work, quantity, x, side if jumps else None, value)
        work.record(
            PointValue(
                quantity,
                work.script.point(x),
                work.position(x),
                side if jumps else None,
                evaluation,
                check,
                result,
            )
        )
    return value
