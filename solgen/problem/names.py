"""What each name in a problem stands for: a given, a point, a symbol, a unit or a product of letters."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import reduce

from solgen.algebra.units import LENGTH, PURE
from solgen.errors import Refusal
from solgen.problem.fields import Findings, Value
from solgen.problem.forms import Definition, ProblemForm
from solgen.problem.spelling import closest, is_symbol, quoted
from solgen.problem.syntax import FUNCTIONS, RESULTS, RESULTS_AT, Tree, Word, parse
from solgen.problem.units import is_us, unit_at, unknown_unit

POINT = "points."  # before a point's name, among the definitions
BEAM_LENGTH = "beam.length"
_ALWAYS_UNITS = ("m", "N", "mm", "cm", "kN", "ft", "in")
_LIKE_UNITS = ("M", "n", "t", "C", "F", "k")  # behind a number and a space, these are seldom symbols
_STIFFNESS = re.compile(r"E?I(?:[0-9]+|_\w+)?|E")


def values_of(definition: Definition) -> tuple[Value, ...]:
    return (definition,) if isinstance(definition, Value) else definition.values


def same_name(name: str) -> str:
    """One spelling for w0 and w_0, which print alike."""
    return re.sub(r"_(?=[0-9]+$)", "", name)


class Names:
    """Binds the names in a problem's values. A value with a mistake has no entry in `trees`."""

    def __init__(self, form: ProblemForm, findings: Findings, axis: str) -> None:
        self.form, self.findings, self.axis = form, findings, axis
        self.definitions: dict[str, Definition] = {**form.given, BEAM_LENGTH: form.length}
        self.definitions |= {POINT + name: value for name, value in form.points.items()}
        self.defined = {same_name(name): name for name in form.given}
        self.symbols: dict[str, str] = {}  # each as it was first spelt
        self.trees: dict[Value, Tree] = {}
        self._check_givens()
        self.parsed = self._parse(frozenset())
        self.alone = self._standing_alone()
        if not_units := self._not_units():
            self.parsed = self._parse(not_units)
            self.alone = self._standing_alone()
        self.units = [
            n.unit for tree in self.parsed.values() for n in tree.walk() if n.unit.dimension != PURE
        ]
        self._define_stiffness()
        # Conditions come last: what their names mean depends on the symbols of the beam.
        for value in sorted(findings.values, key=lambda value: value.role.condition):
            try:
                if value.text:
                    self.trees[value] = self._bind(parse(value.text, value.role.condition, not_units), value)
            except Refusal as refusal:
                findings.note(refusal, value.place)

    def _check_givens(self) -> None:
        for name, definition in self.form.given.items():
            if name in ("x", "pi") or name.lower() in (*FUNCTIONS, *RESULTS):
                cure = "Give it another name. `x` is the distance from the beam's start."
                self.findings.note(Refusal(f"`{name}` has a meaning of its own.", cure), definition.place)
            elif self.defined[same_name(name)] != name:
                cause = f"`{name}` and `{self.defined[same_name(name)]}` are the same name."
                self.findings.note(Refusal(cause, "Remove or rename one."), definition.place)

    def _parse(self, not_units: frozenset[Word]) -> dict[Value, Tree]:
        parsed = {}
        for value in self.findings.values:
            try:
                parsed[value] = parse(value.text, value.role.condition, not_units)
            except Refusal:
                continue  # reported when it is bound
        return parsed

    def _standing_alone(self) -> set[str]:
        """The symbols that stand by themselves somewhere, and so may be letters of a product."""
        return {
            same_name(node.name)
            for value, tree in self.parsed.items()
            for node in tree.walk()
            if node.kind == "name" and is_symbol(node.name) and not (node.gap and node.name in _LIKE_UNITS)
            if not (value.role.position and node.name in self.form.points)
        }

    def _not_units(self) -> frozenset[Word]:
        """The words, such as those of `2Pa` and `3k`, that are products or symbols in this problem."""
        nodes = [node for tree in self.parsed.values() for node in tree.walk() if node.kind == "unit"]
        doubtful = [n for n in nodes if n.name not in _ALWAYS_UNITS and self._letters(n.name)]
        lone = [n for n in nodes if n.name in ("k", "K") and len(n.unit.parts) == 1]
        certain = [n.unit for n in nodes if n not in doubtful and n not in lone and n.unit.dimension != PURE]
        words = [n for n in doubtful if not (certain and n.gap)]
        words += [n for n in lone if not certain or (n.name == "k" and not any(map(is_us, certain)))]
        return frozenset(Word(node.name, node.gap) for node in words)

    def _define_stiffness(self) -> None:
        """With `I: 60e6 mm^4` on the problem, a segment's `2*I` is twice that."""
        for name in ("E", "I", "EI"):
            value = getattr(self.form, name)
            if value in self.parsed and name not in self.defined:
                names = self.parsed[value].names("name")
                if not any(other == name or {other, name} in ({"EI", "E"}, {"EI", "I"}) for other in names):
                    self.definitions[name], self.defined[name] = value, name

    def _letters(self, run: str) -> list[str] | None:
        """The known names of which a run of letters is the product."""
        splits: dict[int, list[str]] = {len(run): []}
        for start in reversed(range(len(run))):
            for end in sorted(splits, reverse=True):
                piece = run[start:end]
                if same_name(piece) in self.defined or same_name(piece) in self.alone or piece in ("x", "pi"):
                    splits[start] = [piece, *splits[end]]
                    break
                if piece.startswith("EI") and _STIFFNESS.fullmatch(piece):
                    splits[start] = ["E", piece[1:], *splits[end]]
                    break
        return splits.get(0)

    def _bind(self, tree: Tree, value: Value, sees_points: bool = False) -> Tree:
        if tree.kind == "name":
            return self._name(tree, value, sees_points)
        if tree.kind == "unit" and not tree.gap and tree.name in self.form.given:
            cause = f"In {value}, `{tree.name}` could be the unit or the given."
            raise Refusal(cause, "Put a space before a unit, and a * before a given.")
        if tree.kind == "result":
            if value.key not in ("require", "so_that"):
                raise Refusal(
                    f"`{tree.name}` is a result.", "Results may stand only in `require` and `so_that`."
                )
            sees_points = True
        elif tree.kind == "+":  # x - B
            names = tree.names("name")
            sees_points |= all(name in self.form.points or name == "x" for name in names) and len(names) > 1
        elif tree.kind == "^" and tree.parts[0].kind == "name":  # in wL^2 only L is squared
            base, exponent = (self._bind(part, value, sees_points) for part in tree.parts)
            if base.kind == "*":
                return Tree("*", (base.parts[0], Tree("^", (base.parts[1], exponent))))
            return Tree("^", (base, exponent))
        parts = tuple(self._bind(part, value, sees_points) for part in tree.parts)
        if tree.kind == "measured":
            return self._measured(*parts)
        return parts[0] if tree.kind == "brackets" else replace(tree, parts=parts)

    def _measured(self, quotient: Tree, unit: Tree) -> Tree:
        """3/2 m is a length, but in 12 kN/3 m and x/6 m the unit belongs below the line."""
        above, below = quotient.parts
        is_length = unit.unit.dimension == LENGTH
        if (
            above.has("unit")
            or self._has_unit(above.names("defined"))
            or (is_length and above.has("x", "symbol"))
        ):
            return Tree("/", (above, Tree("*", (below, unit))))
        return Tree("*", (quotient, unit))

    def _has_unit(self, keys: list[str]) -> bool:
        for key in keys:  # the list grows
            for tree in (self.parsed[v] for v in values_of(self.definitions[key]) if v in self.parsed):
                if tree.has("unit"):
                    return True
                inner = (self.defined.get(same_name(name)) for name in tree.names("name"))
                keys += [other for other in inner if other and other not in keys]
        return False

    def _name(self, tree: Tree, value: Value, sees_points: bool) -> Tree:
        name, plain = tree.name, same_name(tree.name)
        if name in self.form.points and self._is_point(name, value, sees_points):
            return Tree("defined", name=POINT + name)
        if plain in self.defined:
            return Tree("defined", name=self.defined[plain])
        if name == "x" or name.lower() == "pi":
            return Tree("x" if name == "x" else "pi")
        if name == "L" and value.key in ("require", "so_that") and "L" not in self.symbols:
            return Tree("defined", name=BEAM_LENGTH)
        if is_symbol(name):
            self._check_symbol(tree, value)
            return Tree("symbol", name=self.symbols.setdefault(plain, name))
        letters = self._letters(name)
        if not letters:
            raise self._unknown(tree, value)
        factors = [self._name(Tree("name", name=letter), value, False) for letter in letters]
        return reduce(lambda left, right: Tree("*", (left, right)), factors)

    def _is_point(self, name: str, value: Value, sees_points: bool) -> bool:
        point = self.form.points[name]
        if point.text == name or point is value:
            return False
        if value.role.position and name in self.form.given:
            raise Refusal(f"`{name}` is both a point and a given.", "Rename one of them.")
        if value.role.condition:
            return sees_points or (name not in self.defined and name not in self.symbols)
        return sees_points or value.role.position or value is self.form.length

    def _check_symbol(self, tree: Tree, value: Value) -> None:
        """Refuse a symbol that is far more likely a slip."""
        name = tree.name
        if tree.gap and self.units and name in _LIKE_UNITS and name not in self.alone:
            refusal = unknown_unit(name)
            raise Refusal(refusal.cause, f"{refusal.cure} For a symbol, put a * before it.")
        if (
            tree.gap is None
            and name in ("m", "N")
            and self.units
            and value.text != name
            and " " + name in value.text
        ):
            raise Refusal(
                f"In {value}, `{name}` is not behind a number.", f"For the unit, write (...) {name}."
            )
        is_load = value.key == "force" and tree.gap is not None
        if name == "k" and is_load and self.units and name not in self.form.given:
            raise Refusal(f"In {value}, `k` could be kN, kip or a symbol.", "Write the unit in full, or *k.")
        if name in ("E", "I") and "EI" in self.defined and self._is_number(self.defined["EI"]):
            raise Refusal(
                f"`{name}` has no value of its own: only EI has.", "Write EI as one word, as in 2*EI."
            )
        if name == self.axis:
            raise Refusal(
                f"`{name}` is the axis in `notation`.", "In values, the distance along the beam is x."
            )
        if name == "I" and self.form.section:
            raise Refusal(
                "`I` is a symbol here, yet the problem has a section.", "Give a value, or a section."
            )
        is_slip = (
            name == "L"
            or (name == "l" and self._is_measure("L"))
            or (name == value.text and name[0].isupper())
        )
        if value.role.position and is_slip and not self._is_measure(name):
            if name in ("L", "l"):
                cure = f"The beam's length is {self.form.length}. To call it {name}, add {name} to `given`."
            else:
                cure = f"Name it in `points`, as in `points: {{A: 0, {name}: ...}}`, or give its position."
            raise Refusal(f"`{name}` is not a point, a given or a part of `length`.", cure)

    def _is_number(self, key: str) -> bool:
        values = values_of(self.definitions[key])
        return all(value in self.parsed and not self.parsed[value].has("name") for value in values)

    def _is_measure(self, name: str) -> bool:
        """Whether the length, a given or an assumption shows that this symbol is meant."""
        givens = (value for definition in self.form.given.values() for value in values_of(definition))
        values = [self.form.length, *self.form.assume, *givens]
        if self.form.length.text in self.form.points:
            values.append(self.form.points[self.form.length.text])
        return any(
            value not in self.parsed or any(name in other for other in self.parsed[value].names("name"))
            for value in values
        )

    def _unknown(self, tree: Tree, value: Value) -> Refusal:
        name = tree.name
        known: Mapping[str, object] = {**self.form.given, **self.form.points}
        results = (*RESULTS, *(f"{result}(...)" for result in RESULTS_AT)) if value.role.condition else ()
        cause = f"{quoted(name)} is not a given, a point or a symbol."
        if guess := closest(name, (other for other in (*known, *results) if other != name), 0.75):
            return Refusal(cause, f"Did you mean `{guess}`?")
        if name.lower() in ("up", "down", "left", "right", "cw", "ccw"):
            return Refusal(f"`{name}` is not part of a value.", f"Give it its own key: `direction: {name}`.")
        if unit_at(name, 0):
            cause = f"In {value}, the unit `{name}` is not behind a number or a closing bracket."
            return Refusal(cause, "Put what comes before the unit in brackets, as in (2*x) kN/m.")
        product = "*".join(re.findall(r"[A-Za-z](?:[0-9]+|_\w+)?", name))
        if tree.gap is not None and (tree.gap or unknown_unit(name).cure.startswith("Did")):
            refusal = unknown_unit(name)
            return Refusal(refusal.cause, f"{refusal.cure} For a product of symbols, write {product}.")
        if len(name) > 3:
            return Refusal(
                cause, "Define it in `given` or `points`, or use one letter with a subscript, as in P1."
            )
        return Refusal(
            cause,
            f"Write {product} for a product or {name[0]}_{name[1:]} for a symbol, or define it.",
        )
