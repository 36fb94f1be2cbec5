"""How the forms of a problem file are filled in from its YAML tree, noting each mistake and going on."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Annotated, Any, ClassVar, Self, TypeAlias, TypeVar, get_args

from pydantic import BaseModel, ConfigDict, PlainValidator, SkipValidation, ValidationError
from pydantic.json_schema import SkipJsonSchema
from pydantic_core import PydanticUseDefault

from solgen.algebra.units import Dimension
from solgen.errors import Mistake, Place, Refusal
from solgen.problem import limits
from solgen.problem.document import Listing, Node, Scalar, Table
from solgen.problem.spelling import closest, in_latin, listed, plain_word, quoted

T = TypeVar("T")
Typed: TypeAlias = str | float  # a value, as the JSON Schema has it
CLOSED = ConfigDict(extra="forbid", defer_build=True)


class AlreadyReported(Exception):
    """This part cannot be worked out, because of a mistake that has been noted."""


@dataclass(frozen=True)
class Role:
    """What a value stands for. A given has no dimension until its value is known."""

    dimension: Dimension | None = None
    varies: bool = False  # it may depend on x
    position: bool = False
    condition: bool = False


@dataclass(frozen=True, eq=False)
class Value:
    """The text of one value. It is empty where the file has something else in its place."""

    text: str
    key: str
    role: Role
    place: Place

    def __str__(self) -> str:
        return quoted(self.text)


@dataclass
class Findings:
    """What has turned up in one part of a file."""

    mistakes: list[Mistake] = field(default_factory=list)
    warnings: list[Mistake] = field(default_factory=list)
    values: list[Value] = field(default_factory=list)

    def note(self, refusal: Refusal, place: Place) -> None:
        self.mistakes.append(Mistake(refusal.cause, refusal.cure, place))


@dataclass(frozen=True)
class Entry:
    """A node, with the key that it stands under."""

    node: Node
    key: str
    findings: Findings
    required: bool = False

    def attempt(self, read: Callable[["Entry"], T]) -> T | None:
        try:
            return read(self)
        except Refusal as refusal:
            self.findings.note(refusal, self.node.place)
        except AlreadyReported:
            pass
        return None

    @property
    def is_empty(self) -> bool:
        return isinstance(self.node, Scalar) and not self.node.text.strip()

    def text(self) -> str:
        if not isinstance(self.node, Scalar):
            cure = "Remove the brackets, or put the text in quotes."
            if self.key == "hinges":
                cure = "List the positions alone, as in `hinges: [3 m]`."
            elif self.words & {"from", "choose", "step"}:
                cure = "Give the range or choice a name in `given`, and use the name here."
            raise Refusal(f"`{self.key}` takes a single value.", cure)
        if self.is_empty:
            raise Refusal(f"`{self.key}` has no value.", "Give it one, or remove it.")
        return self.node.text.strip()

    @property
    def words(self) -> set[str]:
        """The keys of a mapping, in their plain spelling."""
        return {plain_word(key.text) for key, _ in self.node.pairs} if isinstance(self.node, Table) else set()

    def items(self, limit: int) -> list["Entry"]:
        """The entries of a list. One that stands alone is a list of one."""
        nodes = self.node.items if isinstance(self.node, Listing) else () if self.is_empty else (self.node,)
        self._within(len(nodes), limit)
        return [replace(self, node=node) for node in nodes]

    def named(self, example: str, limit: int) -> list[tuple[Place, "Entry"]]:
        """The entries of a mapping whose keys are the user's own names."""
        found: dict[str, tuple[Place, Entry]] = {}
        for item in self.items(limit):
            if not isinstance(item.node, Table):
                raise Refusal(f"`{self.key}` takes names with their values.", f"Write it as {example}.")
            for key, node in item.node.pairs:
                name = in_latin(key.text).strip()
                if len(name) > limits.NAME_CHARACTERS:
                    cause = f"{quoted(name)} is longer than the limit of {limits.NAME_CHARACTERS} characters."
                    self.findings.note(Refusal(cause, "Shorten it."), key.place)
                elif not re.fullmatch(r"[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*", name):
                    cure = f"Start with a letter, and go on with letters, digits or _, as in {example}."
                    self.findings.note(Refusal(f"{quoted(key.text)} cannot be a name.", cure), key.place)
                elif name in found:
                    self.findings.note(_repeated(name, found[name][0]), key.place)
                else:
                    found[name] = key.place, replace(self, node=node, key=name)
        self._within(len(found), limit)
        return list(found.values())

    def value(self, role: Role) -> Value:
        value = Value(self.attempt(Entry.text) or "", self.key, role, self.node.place)
        self.findings.values.append(value)
        return value

    def word(self, choices: tuple[str, ...], synonyms: Mapping[str, str]) -> str:
        text = self.text()
        known = vocabulary(choices, synonyms)
        if plain_word(text) in known:
            return known[plain_word(text)]
        guess = closest(text, known)
        cure = f"Did you mean `{known[guess]}`?" if guess else f"Use {listed(choices)}."
        raise Refusal(f"{quoted(text)} is not a choice for `{self.key}`.", cure)

    def _within(self, count: int, limit: int) -> None:
        if count > limit:
            raise Refusal(f"`{self.key}` has {count:,} entries, and the limit is {limit:,}.", "Use fewer.")


def vocabulary(words: tuple[str, ...], synonyms: Mapping[str, str]) -> dict[str, str]:
    """Each plain spelling with its word. `synonyms` gives a word's other spellings, parted by spaces."""
    return {plain_word(s): word for word in words for s in (word, *synonyms.get(word, "").split())}


def _repeated(key: str, first: Place) -> Refusal:
    cure = "Remove one of them. If a new entry of a list starts here, put a dash before it."
    return Refusal(f"`{key}` is repeated: it is also on line {first.line}.", cure)


def read_by(read: Callable[[Entry], object], shown_as: Any) -> PlainValidator:
    """A field's validator. `shown_as` is the type that the JSON Schema gives for it."""

    def validate(entry: Entry) -> object:
        result = entry.attempt(read)
        if result is not None:
            return result
        raise ValueError("reported") if entry.required else PydanticUseDefault()

    return PlainValidator(validate, json_schema_input_type=shown_as)


def value_as(role: Role) -> PlainValidator:
    return read_by(lambda entry: entry.value(role), Typed)


def one_word(choices: Any, **synonyms: str) -> PlainValidator:
    """A validator for one of the words of a Literal."""
    return read_by(lambda entry: entry.word(get_args(choices), synonyms), choices)


def each(read: Callable[[Entry], T], limit: int) -> Callable[[Entry], tuple[T, ...]]:
    """A reader of a list, which leaves out the entries that have mistakes."""

    def read_all(entry: Entry) -> tuple[T, ...]:
        results = (item.attempt(read) for item in entry.items(limit))
        return tuple(result for result in results if result is not None)

    return read_all


class Form(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", arbitrary_types_allowed=True, defer_build=True)

    noun: ClassVar[str]
    example: ClassVar[str]
    synonyms: ClassVar[Mapping[str, str]] = {}
    hints: ClassVar[Mapping[str, str]] = {}  # the cure for a key that is missing, or belongs elsewhere

    place: SkipJsonSchema[SkipValidation[Place]] = Place()
    places: SkipJsonSchema[Annotated[Mapping[str, Place], SkipValidation]] = {}

    @classmethod
    @cache
    def required_by_key(cls) -> dict[str, bool]:
        fields = {name: info for name, info in cls.model_fields.items() if name not in Form.model_fields}
        return {info.alias or name: info.is_required() for name, info in fields.items()}

    @classmethod
    @cache
    def spellings(cls) -> dict[str, str]:
        return vocabulary(tuple(cls.required_by_key()), cls.synonyms)

    @classmethod
    def read(cls, entry: Entry) -> Self:
        if not isinstance(entry.node, Table):
            raise Refusal(f"This is not written as {cls.noun} is.", f"Write it like {cls.example}.")
        data: dict[str, object] = {}
        places: dict[str, Place] = {}
        for typed, node in entry.node.pairs:
            key = cls.spellings().get(plain_word(typed.text)) or cls._guess(typed, node, entry)
            if key in places:
                entry.findings.note(_repeated(key, places[key]), typed.place)
            elif key:
                places[key] = typed.place
                data[key] = Entry(node, key, entry.findings, cls.required_by_key()[key])
        try:
            return cls.model_validate({**data, "place": entry.node.place, "places": places})
        except ValidationError as error:
            for key in (str(fault["loc"][0]) for fault in error.errors() if fault["type"] == "missing"):
                cure = cls.hints.get(key, f"Add it, as in {cls.example}.")
                entry.findings.note(
                    Refusal(f"{cls.noun.capitalize()} needs `{key}`.", cure), entry.node.place
                )
            raise AlreadyReported from error

    @classmethod
    def _guess(cls, typed: Scalar, node: Node, entry: Entry) -> str | None:
        """Report an unknown key, and return the one that was probably meant."""
        present = {cls.spellings().get(key) for key in entry.words}
        hint = cls.hints.get(typed.text.lower())
        near = (
            None
            if hint
            else closest(typed.text, (s for s, key in cls.spellings().items() if key not in present))
        )
        guess = cls.spellings()[near] if near else None
        if guess:
            hint = f"Did you mean `{guess}`?"
        elif not hint and isinstance(node, Scalar) and not node.text:
            hint = "Inside {...} a comma ends a value: put text that holds one in quotes."
        cure = hint or f"Its keys are {listed(cls.required_by_key(), 'and')}."
        entry.findings.note(Refusal(f"{quoted(typed.text)} is not a key of {cls.noun}.", cure), typed.place)
        return guess
