"""The exact value of a bound tree, within limits that keep a file from tying up the machine."""

from collections.abc import Callable
from fractions import Fraction
from math import comb
from typing import Any, TypeAlias

import sympy

from solgen.algebra.domain import Domain
from solgen.algebra.exact import ONE, ZERO, Exact, Symbolic, from_sympy, root, symbol, symbols_in, to_sympy
from solgen.algebra.function import Function, X
from solgen.algebra.sampling import number_at
from solgen.algebra.units import DEGREE, Unit, Units
from solgen.errors import Refusal
from solgen.problem import limits
from solgen.problem.syntax import Tree

Amount: TypeAlias = Exact | Function  # a Function only where it does depend on x
_LARGEST = 10**limits.DIGITS
_WAVES = {"sin": sympy.sin, "cos": sympy.cos, "exp": sympy.exp}


def as_function(amount: Amount) -> Function:
    return amount if isinstance(amount, Function) else Function.constant(amount)


def scale_of(unit: Unit, units: Units) -> Exact:
    """How many working units one of `unit` is. A degree is pi/180 exactly."""
    degrees = dict(unit.parts).get("deg", 0)
    scale: Exact = units.scale(unit)
    return scale * (from_sympy(sympy.pi) / 180 / DEGREE.size) ** degrees if degrees else scale


def evaluate(
    tree: Tree, units: Units, look_up: Callable[[Tree], Amount], domain: Domain | None = None
) -> Amount:
    """The value in working units. Raises Refusal.

    `look_up` supplies the definitions and results, and `domain` decides the sign inside abs(...).
    """
    match tree.kind:
        case "number":
            return _within_limits(tree.number)
        case "defined" | "result":
            return look_up(tree)
        case "unit":
            return scale_of(tree.unit, units)
        case "symbol":
            return symbol(tree.name)
        case "x":
            return Function((ZERO, ONE))
        case "pi":
            return from_sympy(sympy.pi)
    first, *rest = (evaluate(part, units, look_up, domain) for part in tree.parts)
    try:
        if tree.kind == "negative":
            return -first
        if tree.kind == "call":
            amount = _size(first, domain) if tree.name == "abs" else _call(tree.name, first)
        else:
            amount = _power(first, rest[0]) if tree.kind == "^" else _combine(tree.kind, first, rest[0])
        # A result may have any number of digits, so only its powers are held to the limits.
        return amount if domain and tree.kind != "^" and tree.has("result") else _within_limits(amount)
    except ZeroDivisionError:
        raise Refusal("This divides by zero.", "Check the values below the line.") from None


def _combine(sign: str, left: Any, right: Any) -> Any:
    if isinstance(left, Function) or isinstance(right, Function):
        left, right = as_function(left), as_function(right)
    return left + right if sign == "+" else left * right if sign == "*" else left / right


def _power(base: Amount, exponent: Amount) -> Amount:
    if not isinstance(exponent, Fraction):
        raise Refusal(
            "An exponent must be a plain number.", "Give it a value. For a power of e, write exp(...)."
        )
    most = limits.EXPONENT if isinstance(base, Fraction) else limits.DEGREE
    if abs(exponent.numerator) > most or exponent.denominator > limits.ROOT:
        cause = (
            f"The exponent is beyond the limits: powers up to {most}, and roots up to the {limits.ROOT}th."
        )
        raise Refusal(cause, "Use a simpler one.")
    if comb(_terms(base) + abs(exponent.numerator) - 1, abs(exponent.numerator)) > 50 * limits.TERMS:
        raise _too_long()
    if not isinstance(base, Function):
        if exponent.denominator > 1 and base:
            if Domain(symbols_in(base)).sign(base) == -1:
                raise Refusal("This takes the root of a negative value.", "Check the signs.")
            base = root(base, exponent.denominator)
        return base**exponent.numerator
    if exponent.denominator > 1 or exponent < 0:
        return Function.from_sympy(base.to_sympy() ** to_sympy(exponent))
    product: Amount = ONE
    for _ in range(exponent.numerator):
        product = _within_limits(_combine("*", product, base))
    return product


def _size(amount: Amount, domain: Domain | None) -> Amount:
    if isinstance(amount, Function):
        return Function.from_sympy(sympy.Abs(amount.to_sympy()))
    names = symbols_in(amount)
    sign = (domain if domain and names <= set(domain.names) else Domain(names)).sign(amount)
    if sign is None:
        raise Refusal("The sign inside abs(...) depends on the symbols.", "Write it without abs.")
    return amount * sign


def _call(name: str, argument: Amount) -> Amount:
    if name == "sqrt":
        return _power(argument, Fraction(1, 2))
    function = as_function(argument)
    inner = function.to_sympy()
    if any(call.free_symbols for call in inner.atoms(*_WAVES.values())):
        raise Refusal(f"`{name}` holds another function.", "Use sin, cos and exp of simple values only.")
    sizes = (abs(number_at(c, Domain(function.symbols).generic)) for c in function.coefficients)
    if any(size > limits.FUNCTION_ARGUMENT for size in sizes):
        raise Refusal(
            f"The value inside `{name}` is beyond the limit of {limits.FUNCTION_ARGUMENT}.", "Check it."
        )
    result = _WAVES[name](inner)
    return Function.from_sympy(result) if result.has(X) else from_sympy(result)


def _terms(amount: Amount) -> int:
    if isinstance(amount, Function):
        rest = 0 if amount.rest is None else int(sympy.count_ops(amount.rest)) // 2 + 1
        return rest + sum(_terms(c) for c in amount.coefficients if c)
    return len(amount.top) + len(amount.bottom) - 1 if isinstance(amount, Symbolic) else 1


def _within_limits(amount: Amount) -> Amount:
    if isinstance(amount, Fraction):
        numbers, degree = [amount.numerator, amount.denominator], 0
    elif _terms(amount) > limits.TERMS:
        raise _too_long()
    elif isinstance(amount, Symbolic):
        numbers = [*amount.top.coeffs(), *amount.bottom.coeffs()]
        degree = max(*amount.top.degrees(), *amount.bottom.degrees())
    else:
        for coefficient in amount.coefficients:
            _within_limits(coefficient)
        if amount.is_constant:
            return amount(ZERO)
        rest = sympy.S.Zero if amount.rest is None else amount.rest
        numbers = [part for number in rest.atoms(sympy.Rational) for part in (number.p, number.q)]
        degree = max(
            [amount.degree, *(abs(power.exp) for power in rest.atoms(sympy.Pow) if power.exp.is_Number)]
        )
    if any(abs(number) >= _LARGEST for number in numbers):
        raise Refusal(f"This makes a number of more than {limits.DIGITS} digits.", "Check its exponents.")
    if degree > limits.DEGREE:
        raise Refusal(f"This has a power above the limit of {limits.DEGREE}.", "Use a simpler expression.")
    return amount


def _too_long() -> Refusal:
    return Refusal(
        f"Multiplied out, this is past the limit of {limits.TERMS} terms.", "Use a simpler expression."
    )
