"""Turns solutions into the text of a document, through the templates of a style and a format."""

import os
import re
import traceback
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any, Literal, Protocol, TypeAlias

import jinja2
from jinja2.debug import rewrite_traceback_stack
from jinja2.ext import Extension

from solgen.documents.macros import Compiled, Macros, QuickContext, homes_of
from solgen.documents.overrides import files_in
from solgen.documents.page import Page, Sheet
from solgen.documents.styles import BUILT_IN, Style
from solgen.errors import Place, Refusal
from solgen.maths.equation import Equation
from solgen.maths.latex import equation_latex, latex, slashed
from solgen.maths.nodes import Node
from solgen.problem.sets import ProblemSet

Kind: TypeAlias = Literal["problems", "solutions"]
_COMPILED = Compiled()
_SPACE_BEFORE_STOP = re.compile(r" (?=[,.;:](?: |$))")
_TEMPLATE_FAULTS = (
    jinja2.TemplateError,
    ArithmeticError,
    AttributeError,
    LookupError,
    RecursionError,
    TypeError,
    ValueError,
)


class Medium(Protocol):
    """What a format does in Python. Its macros, in templates/FOLDER/macros.j2, reach it as `medium`."""

    folder: str

    def inline(self, maths: Equation | Node | str) -> str:
        """Maths within a sentence. A string is LaTeX that a template wrote."""

    def text(self, typed: str, place: Place, maths: bool = True) -> str:
        """A user's text, which stays text."""


@dataclass(frozen=True)
class Student:
    """Both already in the page's format."""

    name: str
    id: str


def source_of(maths: Equation | Node | str, small: bool = False) -> str:
    """LaTeX on one line. With `small`, a lone expression has its fractions written as L/2."""
    if isinstance(maths, str):
        return maths
    return equation_latex(maths) if isinstance(maths, Equation) else slashed(maths) if small else latex(maths)


def _squeezed(text: str) -> str:
    """Prose on one line, however the template spread it out."""
    return _SPACE_BEFORE_STOP.sub("", " ".join(str(text).split()))


def _listed(items: Sequence[str], last: str = "and") -> str:
    words = [_squeezed(item) for item in items]
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def _in_words(count: int) -> str:
    words = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"]
    return words[count] if count < len(words) else str(count)


def _sentence_case(text: str) -> str:
    text = _squeezed(text)
    return text[:1].upper() + text[1:]


class _KeepSpaces(Extension):
    """A line of only tags vanishes. One that ends in a tag keeps its line break, which parts two words."""

    def preprocess(self, source: str, name: str | None, filename: str | None = None) -> str:
        lines = source.split("\n")
        worded = (re.sub(r"<%.*?%>", "", line).strip() and line.endswith(" %>") for line in lines)
        return "\n".join(
            line[:-2] + "+%>" if keep else line for line, keep in zip(lines, worded, strict=True)
        )


def _sentences(text: str) -> list[str]:
    """Prose cut at its full stops, but not at those within braces."""
    found: list[str] = []
    for piece in re.split(r"(?<=[.?]) (?![a-z(])", _squeezed(text)):
        if found and found[-1].count("{") != found[-1].count("}"):
            found[-1] += f" {piece}"
        elif piece:
            found.append(piece)
    return found


class Composer:
    """In a template, `say` holds the wording and layout of the style, and `base` what it overrides.

    `f` holds the macros of the format, and `page` the state of the document.
    """

    def __init__(self, style: Style, medium: Medium) -> None:
        self.style, self.medium, self.page = style, medium, Page()
        self.environment = jinja2.Environment(
            loader=jinja2.ChoiceLoader(
                [
                    jinja2.PrefixLoader({"built-in": jinja2.FileSystemLoader(BUILT_IN)}),
                    jinja2.FileSystemLoader(style.folders, encoding="utf-8-sig"),
                ]
            ),
            block_start_string="<%",
            block_end_string="%>",
            variable_start_string="<<",
            variable_end_string=">>",
            comment_start_string="<#",
            comment_end_string="#>",
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
            bytecode_cache=_COMPILED,
            optimized=False,  # it takes longer than it saves
            extensions=[_KeepSpaces],
            undefined=jinja2.StrictUndefined,
        )
        self.environment.context_class = QuickContext
        homes: dict[str, dict[str, str]] = {"say": {}, "base": {}, "f": {}}
        macros = {name: Macros(self.environment, own) for name, own in homes.items()}
        self.say = macros["say"]
        self.environment.filters |= {
            "squeeze": _squeezed,
            "listed": _listed,
            "in_words": _in_words,
            "sentence": _sentence_case,
            "sentences": _sentences,
            # Taking the context stops Jinja from running it while compiling, for one format alone.
            "m": jinja2.pass_context(lambda _, maths: medium.inline(maths)),
            "source": source_of,
        }
        self.environment.globals |= {
            **macros,
            "page": self.page,
            "medium": medium,
            "m": medium.inline,
            "style": style,
        }
        found, own = partial(homes_of, self.environment, style.folders), re.escape(style.name)
        with self._template_errors():
            homes["base"] |= found("base/[^/]+")
            homes["say"] |= homes["base"] | found(f"{own}/[^/.]+")
            homes["f"] |= found(f"{medium.folder}/macros") | found(f"{own}/{medium.folder}/macros")

    def body(
        self, kind: Kind, problem_set: ProblemSet, sheets: Sequence[Sheet], student: Student | None = None
    ) -> str:
        """One sheet or one key. A document may hold several, for several students."""
        self.page.start_document()
        with self._template_errors():
            return str(self.say.body(kind, self._heading(kind, problem_set, student), sheets))

    def document(
        self,
        kind: Kind,
        problem_set: ProblemSet,
        bodies: Sequence[str],
        layout: str = "document",
        **extra: Any,
    ) -> str:
        with self._template_errors():
            template = self.environment.get_template(f"{self.medium.folder}/{layout}.j2")
            return (
                template.render(kind=kind, set=self._heading(kind, problem_set, None), bodies=bodies, **extra)
                + "\n"
            )

    def _heading(self, kind: Kind, problem_set: ProblemSet, student: Student | None) -> Mapping[str, Any]:
        """The set's own facts, with its text made safe."""
        typed = {key: getattr(problem_set, key) or "" for key in ("title", "course", "instructor", "due")}
        texts = {
            key: self.medium.text(value, problem_set.places.get(key, Place(problem_set.name)))
            for key, value in typed.items()
        }
        marking = {"marking_guide": problem_set.marking_guide, "tolerance": problem_set.tolerance}
        return {**texts, **marking, "kind": kind, "paper": problem_set.paper, "student": student}

    @contextmanager
    def _template_errors(self) -> Iterator[None]:
        """A fault in a user's own template is their input. One in ours is a bug, and stays one."""
        try:
            yield
        except _TEMPLATE_FAULTS as error:
            theirs = [folder for folder in self.style.folders if folder != BUILT_IN]
            if not theirs:
                raise
            files = {os.path.normpath(folder / name) for folder in theirs for name in files_in(folder)}
            frames = traceback.extract_tb(rewrite_traceback_stack().__traceback__)
            places = [Place(frame.filename, frame.lineno) for frame in frames if frame.filename in files]
            place = places[-1] if places else Place(str(theirs[0]))
            raise Refusal(
                f"A template cannot be used: {error}", "Compare it with the built-in one that it replaces."
            ).at(place) from None
