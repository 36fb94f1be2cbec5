"""All that can be known of a problem's values before any random choice is made."""

from dataclasses import replace
from graphlib import CycleError, TopologicalSorter

from solgen.algebra.units import LENGTH, Dimension, Unit
from solgen.errors import Mistake, Refusal
from solgen.problem import limits
from solgen.problem.dimensions import Dimensions
from solgen.problem.fields import Findings, Value
from solgen.problem.forms import ProblemForm, System
from solgen.problem.names import BEAM_LENGTH, POINT, Names, values_of
from solgen.problem.syntax import Tree
from solgen.problem.working_units import working_units

_LOAD_KEYS = ("force", "couple", "distributed")


class Scope:
    """A problem's values, bound and checked. One that has a mistake has no entry in `trees`."""

    def __init__(self, form: ProblemForm, findings: Findings, system: System | None, axis: str) -> None:
        names = Names(form, findings, axis)
        self.form, self.findings = form, findings
        self.trees, self.definitions, self.symbols = names.trees, names.definitions, names.symbols
        self.order = self._dependency_order()
        self.random: set[str] = set()  # the definitions that differ from one variant to the next
        self._typed: dict[str, list[Unit]] = {}
        for key in self.order:
            values = values_of(self.definitions[key])
            self._typed[key] = list(dict.fromkeys(unit for value in values for unit in self._units_in(value)))
            if not isinstance(self.definitions[key], Value) or any(map(self.is_random, values)):
                self.random.add(key)
        positions = [form.length, *(value for value in findings.values if value.role.position)]
        lengths = [unit for value in positions for unit in self._units_in(value) if unit.dimension == LENGTH]
        loads = [
            unit for value in findings.values if value.key in _LOAD_KEYS for unit in self._units_in(value)
        ]
        self.units = working_units(lengths, loads, names.units, system)
        self._dimensions = Dimensions(self.units)
        if len(self.symbols) > limits.SYMBOLS:
            cause = f"The problem has {len(self.symbols)} symbols, and the limit is {limits.SYMBOLS}."
            findings.note(Refusal(cause, "Give some of them values."), form.place)
            self.trees.clear()
        if self.units:
            self._check_dimensions({*lengths, self.units.length})
        self._warn_of_unused()

    def is_random(self, value: Value) -> bool:
        return any(key in self.random for key in self._uses(value))

    def unit_of(self, value: Value) -> Unit:
        """The unit that it was typed in, itself or through its givens, or else the working unit."""
        assert value.role.dimension
        return self._unit_among(self._units_in(value), value.role.dimension)

    def unit_of_given(self, name: str) -> Unit:
        return self._unit_among(self._typed[name], self._dimensions.of_definition(name))

    def _unit_among(self, typed: list[Unit], dimension: Dimension) -> Unit:
        return next((unit for unit in typed if unit.dimension == dimension), self.units.working(dimension))

    def _uses(self, value: Value) -> list[str]:
        return self.trees[value].names("defined") if value in self.trees else []

    def _units_in(self, value: Value) -> list[Unit]:
        units = []
        for node in self.trees[value].walk() if value in self.trees else ():
            if node.kind == "unit":
                units.append(node.unit)
            elif node.kind == "defined":
                units += self._typed[node.name]
        return units

    def _dependency_order(self) -> list[str]:
        while True:
            graph = {
                key: [used for value in values_of(definition) for used in self._uses(value)]
                for key, definition in self.definitions.items()
            }
            try:
                return list(TopologicalSorter(graph).static_order())
            except CycleError as error:
                circle = error.args[1][::-1]
                shown = " → ".join(key.removeprefix(POINT).replace(BEAM_LENGTH, "length") for key in circle)
                refusal = Refusal(
                    f"These are defined in a circle: {shown}.", "Give one of them a value of its own."
                )
                self.findings.note(refusal, self.definitions[circle[0]].place)
                for value in values_of(self.definitions[circle[0]]):
                    self.trees.pop(value, None)

    def _check_dimensions(self, lengths: set[Unit]) -> None:
        keys = {value: key for key in self.order for value in values_of(self.definitions[key])}
        for value in dict.fromkeys([*keys, *self.findings.values]):
            if tree := self.trees.get(value):
                try:
                    self._dimensions.check(value, tree, _x_may_be_number(tree, lengths), keys.get(value))
                except Refusal as refusal:
                    self.findings.note(refusal, value.place)
                    del self.trees[value]
        try:
            self.units = replace(self.units, symbols=self._dimensions.settle(list(self.symbols.values())))
        except Refusal as refusal:
            self.findings.note(refusal, self.form.place)

    def _warn_of_unused(self) -> None:
        used = {key for value in self.trees for key in self._uses(value)}
        for name, definition in self.form.given.items():
            if name not in used:
                cure = "Use it, or remove it. Capital and small letters are different names."
                self.findings.warnings.append(
                    Mistake(f"`{name}` is given but never used.", cure, definition.place)
                )


def _x_may_be_number(tree: Tree, lengths: set[Unit]) -> bool:
    """Textbooks write (3x^2) kN/m with x in metres. That is safe where only one unit of length is about."""
    if tree.kind != "*" or tree.parts[1].kind != "unit" or not tree.has("x") or tree.parts[0].has("unit"):
        return False
    return len(lengths) == 1 and str(next(iter(lengths))) in dict(tree.parts[1].unit.parts)
