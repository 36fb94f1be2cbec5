"""The text of a value or a condition, parsed into a tree. Nothing in it is ever run."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

from solgen.algebra.units import NO_UNIT, Unit
from solgen.errors import Refusal
from solgen.problem import limits
from solgen.problem.characters import plain_maths
from solgen.problem.numbers import NUMBER, number_of, plain_numbers
from solgen.problem.spelling import quoted
from solgen.problem.units import unit_at

FUNCTIONS = ("sqrt", "sin", "cos", "exp", "abs")
RESULTS_AT = ("deflection", "slope", "moment", "shear")
RESULTS = ("max_deflection", "max_slope", "max_moment", "max_shear", "max_stress")
_NOT_OFFERED = ("tan", "log", "ln", "min", "max", "sinh", "cosh", "atan", "round")

Kind: TypeAlias = Literal[
    "number", "unit", "+", "*", "/", "^", "negative", "brackets", "call", "result", "compare", "chain",
    # Only as parsed: a name, and `a/2 m`, whose unit belongs either to the whole or to the 2.
    "name", "measured",
    # Only once the names are bound.
    "symbol", "defined", "x", "pi",
]  # fmt: skip


@dataclass(frozen=True, slots=True)
class Tree:
    kind: Kind
    parts: tuple["Tree", ...] = ()
    name: str = ""
    number: Fraction = Fraction(0)
    unit: Unit = NO_UNIT
    gap: str | None = None  # for a name or a unit behind a number: the space between them, if any

    def walk(self) -> Iterator["Tree"]:
        yield self
        for part in self.parts:
            yield from part.walk()

    def names(self, kind: Kind) -> list[str]:
        return [node.name for node in self.walk() if node.kind == kind]

    def has(self, *kinds: Kind) -> bool:
        return any(node.kind in kinds for node in self.walk())


class Word(NamedTuple):
    """A word behind a number, with the space between them."""

    name: str
    gap: str | None


_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]*(?:_[A-Za-z0-9]+)*")
_COMPARISON = re.compile(r"<=|>=|=<|=>|==|!=|<|>|=")
_CLOSERS = {"(": ")", "[": "]"}


@lru_cache(maxsize=4096)
def parse(text: str, condition: bool = False, not_units: frozenset[Word] = frozenset()) -> Tree:
    """The tree of a value, or the chain of comparisons of a condition. Raises Refusal."""
    if len(text) > limits.EXPRESSION_CHARACTERS:
        cause = f"This is longer than the limit of {limits.EXPRESSION_CHARACTERS} characters."
        raise Refusal(cause, "Name its parts in `given`.")
    plain = re.sub(r"\|([^|]+)\|", r" abs(\1)", plain_numbers(plain_maths(text))).strip()
    parser = _Parser(plain, text, not_units)
    tree = parser.chain() if condition else parser.sum()
    if parser.peek():
        raise parser.unexpected()
    return tree


class _Parser:
    def __init__(self, text: str, typed: str, not_units: frozenset[Word]) -> None:
        self.text, self.typed, self.not_units = text, quoted(typed), not_units
        self.at = self.depth = 0
        self.number_end = -1  # where the last number or closing bracket ended

    def peek(self) -> str:
        while self.text.startswith(" ", self.at):
            self.at += 1
        return self.text[self.at : self.at + 1]

    def take(self, signs: str) -> str:
        sign = self.peek()
        if not sign or sign not in signs:
            return ""
        self.at += 1
        return sign

    def gap(self) -> str | None:
        gap = self.text[self.number_end : self.at]
        return gap if self.number_end >= 0 and not gap.strip() else None

    def unexpected(self) -> Refusal:
        rest = self.text[self.at :].strip()
        if not rest:
            return Refusal(f"{self.typed} stops short.", "Complete it, and close every bracket.")
        cure = "Write a value such as 6 m, 65e6 mm^4 or 3*L/4."
        if re.search(r"\d.*?(\bto\b|\.\.).*\d", self.text):
            cure = "Write a range in `given`, as {from: 4 m, to: 8 m, step: 0.5 m}."
        elif rest[0].isdigit():
            cure = "Put a sign such as * or + before that number."
        elif rest[0] in "$\\":
            cure = "Write values without LaTeX: w_0, omega, L/2."
        return Refusal(f"{self.typed} cannot be read from {quoted(rest)} on.", cure)

    def chain(self) -> Tree:
        left, links = self.sum(), []
        while self.peek() and (found := _COMPARISON.match(self.text, self.at)):
            self.at = found.end()
            right = self.sum()
            sign = {"==": "=", "=<": "<=", "=>": ">="}.get(found[0], found[0])
            links.append(Tree("compare", (left, right), sign))
            left = right
        if not links and not self.peek():
            raise Refusal(f"{self.typed} compares nothing.", "Write a comparison, such as a > b.")
        return Tree("chain", tuple(links))

    def sum(self) -> Tree:
        total = self.product()
        while sign := self.take("+-"):
            term = self.product()
            unit = None
            if term.kind == "*" and term.parts[1].kind == "unit" and not total.has("name", "unit", "result"):
                term, unit = term.parts  # 4 + sqrt(2) m: the unit is that of the whole
            total = Tree("+", (total, term if sign == "+" else Tree("negative", (term,))))
            total = Tree("*", (total, unit)) if unit else total
        return total

    def product(self) -> Tree:
        product = self.signed()
        while True:
            if unit := self.unit():
                product = Tree("measured" if product.kind == "/" else "*", (product, unit))
            elif sign := self.take("*/"):
                product = Tree("*" if sign == "*" else "/", (product, self.signed()))
            elif self.peek() in _CLOSERS or _NAME.match(self.text, self.at):
                # Only a plain fraction and a space, as in 3/4 L, has one reading.
                if product.kind == "/" and (product.has("name", "unit") or not self.gap()):
                    cause = f"In {self.typed} it is not clear how much lies below the line."
                    raise Refusal(cause, "Add brackets or a *, as in P/(2*a) or 3/4*L.")
                product = Tree("*", (product, self.power()))
            else:
                return product

    def unit(self) -> Tree | None:
        self.peek()
        gap = self.gap()
        word = _NAME.search(self.text, self.at)
        if gap is None or not word or Word(word[0], gap) in self.not_units:
            return None
        found = unit_at(self.text, self.at)
        if not found:
            return None
        self.at = found[1]
        return Tree("unit", name=word[0], unit=found[0], gap=gap)

    def signed(self) -> Tree:
        self.depth += 1
        if self.depth > limits.NESTING:
            raise Refusal(
                f"{self.typed} is nested more than {limits.NESTING} deep.", "Name its parts in `given`."
            )
        sign = self.take("+-")
        tree = self.signed() if sign else self.power()
        self.depth -= 1
        return Tree("negative", (tree,)) if sign == "-" else tree

    def power(self) -> Tree:
        base = self.atom()
        return Tree("^", (base, self.signed())) if self.take("^") else base

    def atom(self) -> Tree:
        if self.peek() in _CLOSERS:
            return Tree("brackets", (self.bracketed(),))
        if found := NUMBER.match(self.text, self.at):
            self.at = self.number_end = found.end()
            return Tree("number", number=number_of(found))
        found = _NAME.match(self.text, self.at)
        if not found:
            raise self.unexpected()
        name, word, gap = found[0], found[0].lower(), self.gap()
        self.at = found.end()
        called = self.peek() == "("
        if word in RESULTS:
            return Tree("result", name=word)
        if called and word in (*FUNCTIONS, *RESULTS_AT):
            return Tree("call" if word in FUNCTIONS else "result", (self.bracketed(),), word)
        if word in FUNCTIONS:
            raise Refusal(f"`{name}` needs brackets.", f"Write {word}(...).")
        if called and word in _NOT_OFFERED:
            raise Refusal(f"`{name}` is not a function that solgen knows.", f"Use {', '.join(FUNCTIONS)}.")
        return Tree("name", name=name, gap=gap)

    def bracketed(self) -> Tree:
        closer = _CLOSERS[self.take("([")]
        inside = self.sum()
        if not self.take(closer):
            raise self.unexpected()
        self.number_end = self.at
        return inside
