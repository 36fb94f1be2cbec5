"""Turns exact values into expressions in the form that a person would write."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import sympy

from solgen.algebra.domain import Domain
from solgen.algebra.exact import Exact, Generator, Symbolic, from_sympy
from solgen.algebra.function import Function, X
from solgen.algebra.sampling import as_number, with_atoms_in_digits
from solgen.errors import Refusal
from solgen.maths.factoring import Factoring
from solgen.maths.nodes import (
    UNITY,
    Call,
    Group,
    Minus,
    Node,
    Number,
    Power,
    Quotient,
    Ratio,
    Sum,
    Symbol,
    Variable,
    add,
    divide,
    multiply,
    negated,
    power,
)
from solgen.maths.numbers import rounded_number, working_number


class Writer(Factoring):
    def __init__(self, digits: int, domain: Domain, ranks: Mapping[str, int], decimal: bool) -> None:
        super().__init__(digits, domain, ranks, decimal)
        self._written: dict[tuple[Symbolic, int], Node] = {}

    def value(self, value: Exact) -> Node:
        """For working: exact where that is short, else with guard digits."""
        if isinstance(value, Fraction):
            return working_number(value, self.working_digits)
        number = as_number(value)
        if number is not None:
            return rounded_number(number, self.working_digits)
        assert isinstance(value, Symbolic)
        if not self.decimal and _has_one_logarithm(value):
            return self.closed(value)
        return self._symbolic(value, self.working_digits)

    def result(self, value: Exact) -> Node:
        """For an answer: a decimal to the figures asked for, or a factored formula."""
        number = as_number(value)
        if number is not None:
            return rounded_number(number, self.digits)
        assert isinstance(value, Symbolic)
        return self._symbolic(value, self.digits)

    def closed(self, value: Exact) -> Node:
        """With its roots and logarithms left standing."""
        return self.value(value) if isinstance(value, Fraction) else self._by_load(value, self.working_digits)

    def term(self, coefficient: Exact, *factors: Node) -> Node:
        """A coefficient times factors. Plain powers of x join the numerator, as in wx^4/24."""
        node = self.value(coefficient)
        if not factors:
            return node
        if (
            not self.decimal
            and isinstance(coefficient, Fraction)
            and 1 < coefficient.denominator < 1000 > abs(coefficient.numerator)
        ):
            ratio = Ratio(abs(coefficient.numerator), coefficient.denominator)  # no decimals among formulas
            node = ratio if coefficient > 0 else Minus(ratio)
        size = node.inner if isinstance(node, Minus) else node
        if isinstance(size, Sum) and isinstance(size.terms[0], Minus):
            return Minus(multiply(negated(size), *factors))
        if isinstance(size, Quotient) and all(map(_is_plain_power, factors)):
            joined = Quotient(multiply(size.top, *factors), size.bottom)
            return joined if size is node else Minus(joined)
        if isinstance(last := factors[-1], Quotient) and last.top == UNITY and not isinstance(size, Ratio):
            top, bottom = (size.top, size.bottom) if isinstance(size, Quotient) else (size, UNITY)
            joined = Quotient(multiply(top, *factors[:-1]), multiply(bottom, last.bottom))
            return joined if size is node else Minus(joined)
        return multiply(node, *factors)

    def function(self, function: Function, variable: Node) -> Node:
        """A function with its powers ascending."""
        terms = [
            self.term(coefficient, *([power(variable, n)] if n else []))
            for n, coefficient in enumerate(function.coefficients)
            if coefficient
        ]
        return add(*terms, *([] if function.is_polynomial else [self.formula(function.rest, variable)]))

    def factored(self, function: Function, variable: Variable) -> Node:
        """A polynomial with symbols as a handbook prints it: wx(l^3 - 2lx^2 + x^3)/24EI."""
        whole = function(from_sympy(X)) if function.is_polynomial else None
        if not isinstance(whole, Symbolic):
            return self.function(function, variable)
        return self._by_load(whole, self.working_digits, variable)

    def formula(self, expression: Any, variable: Node) -> Node:
        """A SymPy expression, with `variable` in place of x."""
        if expression == X:
            return variable
        if not expression.has(X):
            return self.value(from_sympy(expression))
        if expression.is_Add:
            ordered = sorted(expression.as_ordered_terms(), key=lambda term: bool(term.has(X)))
            terms = [_ungrouped(self.formula(term, variable)) for term in ordered]
            return add(*sorted(terms, key=lambda term: isinstance(term, Minus)))
        factor, shape = expression.as_independent(X, as_Add=False)
        if under := [p for p in sympy.Mul.make_args(shape) if p.is_Pow and p.exp.is_negative]:
            bottom = sympy.Mul(*(p.base**-p.exp for p in under))
            top = sympy.Mul(*(p for p in sympy.Mul.make_args(shape) if p not in under))
            return divide(self.formula(factor * top, variable), self.formula(bottom, variable))
        if shape == X and isinstance(size := self._rate(abs(factor)), Quotient):
            joined = divide(_ungrouped(multiply(size.top, variable)), size.bottom)
            return Minus(joined) if factor.is_negative else joined
        if factor != 1 or expression.is_Mul:
            parts = sorted(sympy.Mul.make_args(shape), key=lambda part: not part.is_polynomial(X))
            return self.term(from_sympy(factor), *(self.formula(part, variable) for part in parts))
        return self._call(expression, variable)

    def _rate(self, size: Any) -> Node:
        """What multiplies x. It keeps pi standing, as in sin(pi x/4)."""
        turns = size / sympy.pi
        if not turns.is_Rational or max(turns.p, turns.q) > 1000:
            return self.value(from_sympy(size))
        return Quotient(multiply(Number(str(turns.p)), Symbol("pi")), Number(str(turns.q)))

    def _call(self, expression: Any, variable: Node) -> Node:
        if expression.is_Pow and expression.exp.is_Rational:
            exponent = Fraction(int(expression.exp.p), int(expression.exp.q))
            base = self._argument(expression.base, variable)
            return Power(base, exponent if exponent.denominator > 1 else int(exponent))
        if expression.is_Pow:
            return Call("exp", self._argument(expression.exp * sympy.log(expression.base), variable))
        if expression is sympy.E:
            return Call("exp", UNITY)
        name = type(expression).__name__.lower()
        if name in ("sin", "cos", "tan", "exp", "log", "atan", "abs"):
            return Call(name, self._argument(expression.args[0], variable))  # type: ignore[arg-type]
        raise Refusal(f"solgen cannot write {expression} on a page.", "Use a simpler expression.")

    def _argument(self, expression: Any, variable: Node) -> Node:
        if not expression.has(X):
            return self.closed(from_sympy(expression))
        return _ungrouped(self.formula(expression, variable))

    def _symbolic(self, value: Symbolic, digits: int) -> Node:
        if (value, digits) not in self._written:
            numbers = [g for g in value.generators if g.is_number and g is not sympy.pi]
            in_digits = any(self.decimal or not g.is_Pow for g in numbers)
            shown = with_atoms_in_digits(value) if in_digits else value
            node = self._by_load(shown, digits) if isinstance(shown, Symbolic) else self.value(shown)
            self._written[value, digits] = node
        return self._written[value, digits]

    def _generator(self, generator: Generator, variable: Node) -> Node:
        if generator == X:
            return variable
        if generator.is_Symbol or generator is sympy.pi:
            return Symbol(str(generator))
        return self._call(generator, variable)


def _has_one_logarithm(value: Symbolic) -> bool:
    """Such as (2 ln 2 - 1)PL^3, which reads better than its digits."""
    atoms = [(i, g) for i, g in enumerate(value.top.ring.symbols) if g in value.generators and g.is_number]
    if len(atoms) != 1 or not isinstance(atoms[0][1], sympy.log):
        return False
    short = all(abs(c) < 1000 for part in (value.top, value.bottom) for c in part.values())
    return short and value.top.degree(atoms[0][0]) == 1 and not value.bottom.degree(atoms[0][0])


def _ungrouped(node: Node) -> Node:
    """A value put in for x needs no brackets of its own where it stands alone."""
    return node.inner if isinstance(node, Group) and not isinstance(node.inner, Minus) else node


def _is_plain_power(node: Node) -> bool:
    return isinstance(node.base if isinstance(node, Power) else node, Variable)
