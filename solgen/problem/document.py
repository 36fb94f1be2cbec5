"""YAML as a tree that knows its lines. Every scalar stays the text that was typed."""

import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any, TypeAlias

from ruamel.yaml import YAML, events
from ruamel.yaml.error import MarkedYAMLError, YAMLError

from solgen.errors import InputError, Mistake, Place, Refusal
from solgen.problem import limits
from solgen.problem.spelling import quoted
from solgen.problem.yaml_text import Source


@dataclass(frozen=True)
class Scalar:
    text: str
    place: Place = field(compare=False)
    span: tuple[int, int] | None = field(default=None, compare=False)  # in the file, if it has no quotes
    tail: str = field(default="", compare=False)  # "#3" in `title: Homework #3`, a comment to YAML


@dataclass(frozen=True)
class Listing:
    items: tuple["Node", ...]
    place: Place = field(compare=False)


@dataclass(frozen=True)
class Table:
    pairs: tuple[tuple[Scalar, "Node"], ...]
    place: Place = field(compare=False)


Node: TypeAlias = Scalar | Listing | Table

_ENDS_IN_NUMBER = re.compile(r"(?:.*[<>=] *)?[-−]?[0-9][0-9,.]*")
_LATEX_ESCAPE = re.compile(r"(?<!\\)(?:\\\\)*\\[abefnrtvLNP][a-z]")


def read_document(text: str, name: str) -> tuple[Node, list[Mistake]]:
    """The tree, and the mistakes that did not stop the reading. Raises InputError for those that did."""
    source = Source(text, name)
    if mistakes := source.bad_characters():
        raise InputError(mistakes)
    while True:
        builder = _Builder(source)
        try:
            with warnings.catch_warnings(action="ignore"):
                return builder.document(), builder.mistakes
        except MarkedYAMLError as error:
            if not source.straighten_quotes():
                raise InputError([*builder.mistakes, source.explain(error)]) from error
        except (YAMLError, ValueError, OverflowError, AssertionError) as error:  # a bad escape or directive
            cure = "Look for a backslash between double quotes, or a line that starts with %."
            raise Refusal("This is not valid YAML.", cure).at(Place(name)) from error


class _Builder:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.events: Iterator[Any] = YAML(typ="base", pure=True).parse(source.text)
        self.mistakes: list[Mistake] = []
        self.anchors: dict[str, tuple[Node, int]] = {}
        self.size = self.aliases = 0

    def document(self) -> Node:
        starts = (event for event in self.events if isinstance(event, events.DocumentStartEvent))
        documents = (self.node(next(self.events), 0) for _ in starts)
        filled = (node for node in documents if not (isinstance(node, Scalar) and not node.text))
        first = next(filled, None)
        if first is None:
            raise Refusal("The file is empty.", "`solgen init` writes one to start from.").at(
                Place(self.source.name)
            )
        if second := next(filled, None):
            raise Refusal("A second YAML document starts here.", "Remove the `---` above it.").at(
                second.place
            )
        return first

    def node(self, event: Any, depth: int) -> Node:
        place, size_before = self.source.place(event.start_mark.line), self.size
        if isinstance(event, events.AliasEvent):
            return self.alias(event.anchor, place)
        self.grow(1, place)
        if depth > limits.NESTING:
            cause = f"Lists and mappings are nested more than {limits.NESTING} deep."
            raise Refusal(cause, "Check the brackets.").at(place)
        if event.tag and str(event.tag).rpartition(":")[2] not in (
            "str",
            "int",
            "float",
            "bool",
            "map",
            "seq",
        ):
            self.mistakes.append(Mistake("YAML tags, which start with !, are not read.", "Remove it.", place))
        node: Node
        if isinstance(event, events.ScalarEvent):
            node = self.scalar(event, place)
        else:
            children = []
            while not isinstance(inner := next(self.events), events.CollectionEndEvent):
                children.append(self.node(inner, depth + 1))
            is_list = isinstance(event, events.SequenceStartEvent)
            node = self.listing(children, place) if is_list else self.table(children, place)
        if event.anchor:
            self.anchors[event.anchor] = node, self.size - size_before
        return node

    def grow(self, count: int, place: Place) -> None:
        self.size += count
        if self.size > limits.NODES or self.aliases > limits.ALIASES:
            cause = f"The file is past the limit of {limits.NODES:,} values or {limits.ALIASES:,} aliases."
            raise Refusal(cause, "Split it into smaller sets.").at(place)

    def alias(self, name: str, place: Place) -> Node:
        if name not in self.anchors:
            cure = "Define it earlier with &, or put the text in quotes."
            raise Refusal(f"{quoted('*' + name)} refers to nothing above it.", cure).at(place)
        node, size = self.anchors[name]
        self.aliases += 1
        self.grow(size, place)
        return node

    def scalar(self, event: Any, place: Place) -> Scalar:
        start, end = event.start_mark.index, event.end_mark.index
        text: str = event.value
        if not event.style:
            tail = re.compile(r" +#[0-9].*").match(self.source.text, end)
            text = "" if text in ("~", "null") else _unquoted(text)
            return Scalar(text, place, (start, end), tail[0] if tail else "")
        if event.style == '"':
            text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")  # JSON's pairs
            maths = self.source.text[start:end].split("$")[1:-1:2]
            if any(map(_LATEX_ESCAPE.search, maths)) or re.search("[\x00-\x08\x0b\x0c\x0e-\x1f]", text):
                cause = "Between double quotes YAML takes a backslash for an escape, as the \\t of \\theta."
                self.mistakes.append(Mistake(cause, "Use single quotes.", place))
        return Scalar(text, place)

    def split_number(self, first: Node, second: Node) -> Scalar | None:
        """The two as one, if a comma with a digit on each side is all that parts them."""
        if not (isinstance(first, Scalar) and isinstance(second, Scalar) and first.span and second.span):
            return None
        seam = self.source.text[first.span[1] - 1 : second.span[0] + 1]
        if not re.fullmatch("[0-9],[0-9]", seam):
            return None
        return Scalar(_unquoted(f"{first.text},{second.text}"), first.place, (first.span[0], second.span[1]))

    def listing(self, children: list[Node], place: Place) -> Listing:
        # In [0,100] the comma parts two entries. It is suspect only where other commas have a space.
        spans = [child.span for child in children if isinstance(child, Scalar) and child.span]
        spaced = any(after[0] - before[1] > 1 for before, after in pairwise(spans))
        items = children[:1]
        for child in children[1:]:
            last = items[-1]
            joined = self.split_number(last, child)
            if not (joined and isinstance(last, Scalar) and _ENDS_IN_NUMBER.fullmatch(last.text.lstrip("“"))):
                items.append(child)
            elif spaced or re.search("[<>=]", last.text) or re.search(",0[0-9]", joined.text):
                items[-1] = joined
            else:
                items.append(child)
        for item in items:
            mended = isinstance(item, Scalar) and all(item is not child for child in children)
            if (
                mended
                and isinstance(item, Scalar)
                and not re.fullmatch(r"(?!0,).*[0-9] ?[A-Za-z'\"].*", item.text)
            ):
                cause = f"Inside [...], {quoted(item.text)} could be one number or two."
                self.mistakes.append(
                    Mistake(cause, "Put a space after the comma, or write the number without it.", place)
                )
        return Listing(tuple(items), place)

    def table(self, children: list[Node], place: Place) -> Table:
        pairs: list[tuple[Scalar, Node]] = []
        inherited: list[tuple[Scalar, Node]] = []
        for key, value in zip(children[::2], children[1::2], strict=True):
            empty = isinstance(value, Scalar) and not value.text
            if not isinstance(key, Scalar):
                self.mistakes.append(
                    Mistake("A key must be a word.", "Check the brackets and colons.", key.place)
                )
            elif empty and pairs and (joined := self.split_number(pairs[-1][1], key)):
                pairs[-1] = pairs[-1][0], joined
            elif empty and key.span and ":" in key.text:  # {at:0}
                word, _, rest = key.text.partition(":")
                pairs.append((replace(key, text=word.strip()), replace(key, text=rest.strip())))
            elif key.text == "<<":
                inherited += self.merged(value)
            else:
                pairs.append((key, replace(value, place=key.place) if empty else value))
        taken = {key.text for key, _ in pairs}
        for key, value in inherited:
            if key.text not in taken:
                taken.add(key.text)
                pairs.append((key, value))
        return Table(tuple(pairs), place)

    def merged(self, value: Node) -> Iterator[tuple[Scalar, Node]]:
        for table in value.items if isinstance(value, Listing) else (value,):
            if isinstance(table, Table):
                yield from table.pairs
            else:
                self.mistakes.append(Mistake("`<<` merges only mappings.", "Write `<<: *name`.", table.place))


def _unquoted(text: str) -> str:
    found = re.fullmatch("[“„]([^“”]*)[”“]|‘([^‘’]*)’", text)
    return found[1] or found[2] or "" if found else text
