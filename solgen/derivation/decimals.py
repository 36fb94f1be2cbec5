"""Numbers inside fractions and among formulas, written so that they are easy to read there."""

from fractions import Fraction

from solgen.algebra.exact import Exact
from solgen.algebra.sampling import as_number
from solgen.algebra.units import Dimension
from solgen.derivation.script import Script
from solgen.maths.nodes import Minus, Node, Ratio
from solgen.maths.numbers import rounded_number


def decimal_value(script: Script, value: Exact) -> Node:
    """As the working has it, except that a small fraction is divided out."""
    node, number = script.value(value), as_number(value)
    is_ratio = isinstance(node.inner if isinstance(node, Minus) else node, Ratio)
    return rounded_number(number, script.working_digits) if is_ratio and number else node


def decimal_quantity(script: Script, value: Exact, dimension: Dimension) -> Node:
    return script.with_its_unit(decimal_value(script, value), value, dimension)


def pure_ratio(script: Script, value: Exact) -> Node:
    """1/2 rather than 0.5, where the fraction is that simple."""
    if not isinstance(value, Fraction) or not 1 < value.denominator < 10 or abs(value.numerator) > 9:
        return script.value(value)
    size = Ratio(abs(value.numerator), value.denominator)
    return size if value > 0 else Minus(size)
