"""A problem's values under one set of random choices."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import ParamSpec, TypeVar

from solgen.algebra.exact import Exact, symbols_in
from solgen.algebra.function import Function
from solgen.algebra.units import Unit
from solgen.errors import InputError, Mistake, Refusal
from solgen.problem import limits
from solgen.problem.arithmetic import Amount, as_function, evaluate, scale_of
from solgen.problem.fields import AlreadyReported, Value
from solgen.problem.forms import ChooseForm, Definition, RangeForm
from solgen.problem.resolved import Stated
from solgen.problem.scope import Scope
from solgen.problem.syntax import Tree

P = ParamSpec("P")
T = TypeVar("T")
_LARGEST = 10**limits.DECADES


class Shared:
    """What the draws of one problem have in common, so that it is worked out once."""

    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self.random = {value for value in scope.trees if scope.is_random(value)}
        self.amounts: dict[Value, Amount] = {}
        self.units: dict[Value | str, tuple[Unit, Exact]] = {}
        self.options: dict[str, tuple[Value, ...]] = {}  # of each `choose`, without repeats
        self.sizes: dict[str, int] = {}
        draw = Draw(self, None)
        for name, definition in scope.form.given.items():
            if isinstance(definition, RangeForm):
                self.sizes[name] = draw.attempt(self._steps, definition, draw) or 0
            elif isinstance(definition, ChooseForm):
                self.options[name] = self._distinct(definition, draw)
                self.sizes[name] = len(self.options[name])
        for value, tree in scope.trees.items():
            if value not in self.random and not value.role.condition and not tree.has("result"):
                draw.attempt(draw.amount, value)
        scope.findings.mistakes += draw.mistakes

    def _steps(self, form: RangeForm, draw: "Draw") -> int:
        if self.random.intersection(form.values):
            cure = "Give it fixed ends, and keep the draws that you want with `require`, as in a < L."
            raise Refusal("A range cannot depend on another random value.", cure).at(form.place)
        start, end, step = map(draw.amount, form.values)
        if not (isinstance(start, Fraction) and isinstance(end, Fraction) and isinstance(step, Fraction)):
            cure = "For multiples of a symbol, draw a plain number n and write n*L."
            raise Refusal("A range takes numbers, with or without units.", cure).at(form.place)
        if step <= 0:
            raise Refusal(f"The step {form.step} is not above zero.", "Give a positive step.").at(
                form.step.place
            )
        if start > end:
            raise Refusal(f"`from` ({form.start}) is beyond `to` ({form.end}).", "Swap them.").at(form.place)
        if start < end < start + step:
            cause = f"The step {form.step} is wider than the range, so the value never changes."
            self.scope.findings.warnings.append(Mistake(cause, "Check its unit.", form.step.place))
        return (end - start) // step + 1

    def _distinct(self, form: ChooseForm, draw: "Draw") -> tuple[Value, ...]:
        distinct: dict[object, Value] = {}
        for value in form.values:
            same = self.scope.trees[value] if value in self.random else draw.attempt(draw.amount, value)
            distinct.setdefault(same, value)
        return tuple(distinct.values())


class Draw:
    """Works out values, and gathers the mistakes and symbols that turn up. `picks` is by given."""

    def __init__(self, shared: Shared, picks: Mapping[str, int] | None) -> None:
        self.shared, self.scope, self.units = shared, shared.scope, shared.scope.units
        self.mistakes: list[Mistake] = []
        self.is_whole = True  # nothing has been left out because of a mistake
        self.symbols: set[str] = set()
        self._defined: dict[str, Amount] = {}
        for key in self.scope.order:
            if picks is not None or key not in self.scope.random:
                self.attempt(self._define, key, self.scope.definitions[key], picks or {})

    def attempt(self, work: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T | None:
        """The result, or None if there is a mistake, which is kept."""
        try:
            return work(*args, **kwargs)
        except InputError as error:
            self.mistakes += error.mistakes
        except AlreadyReported:
            pass
        self.is_whole = False
        return None

    def _define(self, key: str, definition: Definition, picks: Mapping[str, int]) -> None:
        if isinstance(definition, Value):
            self._defined[key] = self.amount(definition)
        elif not self.shared.sizes[key]:
            raise AlreadyReported
        elif isinstance(definition, ChooseForm):
            self._defined[key] = self.amount(self.shared.options[key][picks[key]])
        else:
            self._defined[key] = self.exact(definition.start) + self.exact(definition.step) * picks[key]

    def look_up(self, tree: Tree) -> Amount:
        if tree.kind == "result":
            raise Refusal(
                f"`{tree.name}` cannot be used here.", "A position or a limit must be known beforehand."
            )
        if tree.name not in self._defined:
            raise AlreadyReported
        return self._defined[tree.name]

    def tree(self, value: Value) -> Tree:
        if value not in self.scope.trees:
            raise AlreadyReported
        return self.scope.trees[value]

    def amount(self, value: Value) -> Amount:
        amount = self.shared.amounts.get(value)
        if amount is None:
            amount = self._work_out(self.tree(value), value)
            if value not in self.shared.random:
                self.shared.amounts[value] = amount
        return amount

    def _work_out(self, tree: Tree, value: Value) -> Amount:
        try:
            amount = evaluate(tree, self.units, self.look_up)
        except Refusal as refusal:
            raise refusal.at(value.place) from None
        if isinstance(amount, Function) and not value.role.varies:
            cure = "Only a distributed load written as one value, a stiffness or a section's size may."
            raise Refusal(f"`{value.key}` cannot depend on x, the distance along the beam.", cure).at(
                value.place
            )
        if isinstance(amount, Fraction) and amount:
            above, below = abs(amount.numerator), amount.denominator
            if above > below * _LARGEST or below > above * _LARGEST:
                cause = f"{value} is beyond the limits of 1e-{limits.DECADES} and 1e{limits.DECADES}."
                raise Refusal(cause, "Check its exponent.").at(value.place)
        return amount

    def exact(self, value: Value, part: Tree | None = None) -> Exact:
        """A value that cannot depend on x, or one part of a condition."""
        amount = self.amount(value) if part is None else self._work_out(part, value)
        assert not isinstance(amount, Function)
        if not isinstance(amount, Fraction):
            self.symbols |= symbols_in(amount)
        return amount

    def function(self, value: Value) -> Function:
        amount = self.amount(value)
        function = as_function(amount)
        if not isinstance(amount, Fraction):
            self.symbols |= function.symbols
        return function

    def stated(self, name: str, value: Value | None = None) -> Stated:
        """A value in the unit that it was typed in; without one, the given of that name."""
        key = value or name
        if key not in self.shared.units:
            unit = self.scope.unit_of(value) if value else self.scope.unit_of_given(name)
            self.shared.units[key] = unit, 1 / scale_of(unit, self.units)
        unit, factor = self.shared.units[key]
        amount = self.amount(value) if value else self._defined[name]
        return Stated(name, as_function(amount * factor), unit)
