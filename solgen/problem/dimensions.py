"""The check that every value has the right dimension, which also finds the dimension of each symbol."""

from collections.abc import Mapping
from dataclasses import astuple
from fractions import Fraction
from typing import TypeAlias

from solgen.algebra.units import (
    FORCE,
    INERTIA,
    INTENSITY,
    LENGTH,
    MOMENT,
    PURE,
    RIGIDITY,
    STRESS,
    TEMPERATURE,
    Dimension,
    Units,
)
from solgen.errors import Refusal
from solgen.problem.arithmetic import evaluate
from solgen.problem.fields import Value
from solgen.problem.spelling import listed
from solgen.problem.syntax import Tree
from solgen.problem.units import is_us

# Powers of the base dimensions and of the symbols' unknown dimensions. None is zero, which suits any.
Powers: TypeAlias = dict[str, Fraction]
_BASES = ("[force]", "[length]", "[temperature]")
_RESULTS = {"deflection": LENGTH, "slope": PURE, "moment": MOMENT, "shear": FORCE, "stress": STRESS}
_USUAL = {"E": STRESS, "I": INERTIA, "Llabhd": LENGTH, "PFQW": FORCE, "wq": INTENSITY, "M": MOMENT}
_NOUNS = {
    PURE: "a plain number",
    FORCE: "a force",
    LENGTH: "a length",
    MOMENT: "a moment (force × length)",
    INTENSITY: "a force per length",
    STRESS: "a stress (force per area)",
    INERTIA: "a length to the fourth power",
    RIGIDITY: "a force × length^2",
    TEMPERATURE: "a temperature difference",
    TEMPERATURE**-1: "an amount per degree",
}


class _Mismatch(Exception):
    def __init__(self, found: Powers, needed: Powers) -> None:
        self.found, self.needed = found, needed


def _powers(dimension: Dimension) -> Powers:
    return {base: Fraction(power) for base, power in zip(_BASES, astuple(dimension), strict=True) if power}


def _times(first: Powers, second: Powers, power: Fraction | int = 1) -> Powers:
    product = {name: first.get(name, 0) + power * second.get(name, Fraction(0)) for name in first | second}
    return {name: exponent for name, exponent in product.items() if exponent}


def _dimension(powers: Powers) -> Dimension | None:
    if any(name not in _BASES or power.denominator > 1 for name, power in powers.items()):
        return None
    return Dimension(*(int(powers.get(base, 0)) for base in _BASES))


def _noun(powers: Powers) -> str:
    dimension = _dimension(powers)
    if dimension in _NOUNS:
        return _NOUNS[dimension]
    return "a " + " × ".join(name.strip("[]") + (f"^{p}" if p != 1 else "") for name, p in powers.items())


class Dimensions:
    """A linear system in the symbols' dimensions, solved as each value adds its equations."""

    def __init__(self, units: Units) -> None:
        self.units = units
        self.defined: dict[str, Powers | None] = {}
        self._solved: dict[str, Powers] = {}
        self._first_use: dict[str, Value] = {}
        self._x = _powers(LENGTH)

    def check(self, value: Value, tree: Tree, x_may_be_number: bool, key: str | None = None) -> None:
        """Raise Refusal if the value has the wrong dimension. `key` is the name that it helps to define."""
        needed = (
            self.defined.get(key or "") if value.role.dimension is None else _powers(value.role.dimension)
        )
        before, refusals = dict(self._solved), []
        for self._x in (_powers(LENGTH), {}) if x_may_be_number else (_powers(LENGTH),):
            found = None
            try:
                found = self._of(tree)
                agreed = self._equate(found, needed)
            except _Mismatch as mismatch:
                self._solved = dict(before)
                refusals.append(self._explain(mismatch, value, tree, is_whole=found is not None))
                continue
            if key:
                self.defined[key] = agreed
            for name in tree.names("symbol"):
                self._first_use.setdefault(name, value)
            return
        raise refusals[0]

    def settle(self, names: list[str]) -> Mapping[str, Dimension]:
        """Each symbol's dimension. Where only a product is known, the usual letters decide the rest."""
        guesses = [(name, usual) for letters, usual in _USUAL.items() for name in names if name[0] in letters]
        for name, usual in (*guesses, *((name, PURE) for name in names)):
            if self._reduced({name: Fraction(1)}).keys() - _BASES:
                self._equate({name: Fraction(1)}, _powers(usual))
        settled = {}
        for name in names:
            dimension = _dimension(self._reduced({name: Fraction(1)}))
            if dimension is None:
                raise Refusal(
                    f"No whole powers of the units suit the symbol `{name}`.", "Check its exponents."
                )
            settled[name] = dimension
        return settled

    def of_definition(self, key: str) -> Dimension:
        return _dimension(self._reduced(self.defined.get(key) or {})) or PURE

    def _reduced(self, powers: Powers) -> Powers:
        while name := next((name for name in powers if name in self._solved), None):
            rest = {other: power for other, power in powers.items() if other != name}
            powers = _times(rest, self._solved[name], powers[name])
        return powers

    def _equate(self, found: Powers | None, needed: Powers | None) -> Powers | None:
        if found is None or needed is None:
            return needed if found is None else found
        gap = self._reduced(_times(found, needed, -1))
        if unknown := next((name for name in gap if name not in _BASES), None):
            power = gap.pop(unknown)
            self._solved[unknown] = _times({}, gap, -1 / power)
        elif gap:
            raise _Mismatch(self._reduced(found), self._reduced(needed))
        return found

    def _of(self, tree: Tree) -> Powers | None:
        parts = [self._of(part) for part in tree.parts]
        match tree.kind, parts:
            case "number", _:
                return {} if tree.number else None
            case "unit", _:
                return _powers(tree.unit.dimension)
            case "symbol", _:
                return {tree.name: Fraction(1)}
            case "defined", _:
                return self.defined.get(tree.name)
            case "x", _:
                return self._x
            case "result", _:
                self._equate(parts[0] if parts else None, _powers(LENGTH))
                return _powers(_RESULTS[tree.name.removeprefix("max_")])
            case "+" | "compare", [left, right]:
                return self._equate(left, right)
            case "*" | "/", [left, right]:
                if left is None and tree.parts[1].kind == "unit":  # 0 kN is still a force
                    return right
                return (
                    None
                    if left is None or right is None
                    else _times(left, right, 1 if tree.kind == "*" else -1)
                )
            case "^", [base, exponent]:
                self._equate(exponent, {})
                power = _plain_number(tree.parts[1])
                return self._equate(base, {}) if base is None or power is None else _times({}, base, power)
            case "call", [inner] if tree.name == "sqrt":
                return None if inner is None else _times({}, inner, Fraction(1, 2))
            case "call", [inner] if tree.name != "abs":
                self._equate(inner, {})
            case "call" | "negative", [inner]:
                return inner
        return {}

    def _explain(self, mismatch: _Mismatch, value: Value, tree: Tree, is_whole: bool) -> Refusal:
        found, needed = _noun(mismatch.found), _noun(mismatch.needed)
        unit = self.units.working(_dimension(mismatch.needed or mismatch.found) or PURE)
        usual = {STRESS: "ksi" if is_us(unit) else "GPa", INERTIA: f"{self.units.deflection}^4"}
        unit_text = usual.get(unit.dimension) or str(unit).removeprefix("1")
        earlier = [name for name in dict.fromkeys(tree.names("symbol")) if name in self._first_use]
        if is_whole and not mismatch.found and not tree.has("unit", "symbol", "x"):
            if tree.has("defined"):
                return Refusal(
                    f"{value} has no unit, but must be {needed}.",
                    f"Add one, such as {unit_text}, in `given`.",
                )
            cause = f"{value} has no unit, though other values in this problem have."
            return Refusal(cause, f"Add one, as in {value.text} {unit_text}.")
        if is_whole:
            wanted = f"`{value.key}` takes" if value.role.dimension else "the value before it is"
            cause, cure = f"{value} is {found}, but {wanted} {needed}.", f"Use a unit such as {unit_text}."
        else:
            cause = f"{value} has {found} where it needs {needed}, or the other way round."
            cure = f"Give each number its unit, in brackets if need be: (2 {unit_text})."
        if earlier:
            uses = (
                f"`{name}` is {_noun(self._reduced({name: Fraction(1)}))} "
                f"on line {self._first_use[name].place.line}"
                for name in earlier
            )
            cure = f"{listed(uses, 'and')}, and a symbol has one dimension. Use another letter."
        elif tree.has("x"):
            cure = f"x is a length: divide it by one, as in x/(6 {self.units.length})."
        return Refusal(cause, cure)


def _plain_number(tree: Tree) -> Fraction | None:
    if tree.has("defined", "result"):
        return None
    number = evaluate(tree, Units(), lambda _: Fraction(0))
    return number if isinstance(number, Fraction) else None
