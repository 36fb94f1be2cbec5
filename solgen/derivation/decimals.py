"""Numbers that go above or below a fraction bar, where a second bar would be hard to read."""

from solgen.algebra.exact import Exact, as_number
from solgen.algebra.units import Dimension
from solgen.derivation.script import Script
from solgen.maths.nodes import Minus, Node, Ratio, with_unit
from solgen.maths.numbers import rounded_number


def decimal_value(script: Script, value: Exact) -> Node:
    """As the working has it, except that a small fraction is divided out."""
    node, number = script.value(value), as_number(value)
    is_ratio = isinstance(node.inner if isinstance(node, Minus) else node, Ratio)
    return rounded_number(number, script.working_digits) if is_ratio and number else node


def decimal_quantity(script: Script, value: Exact, dimension: Dimension) -> Node:
    return with_unit(decimal_value(script, value), script.units.of_numbers(value, dimension))
