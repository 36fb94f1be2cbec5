"""A problem and its set, as a file gives them."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Annotated, Any, ClassVar, Generic, Literal, TypeAlias, TypeVar, cast, get_args

from pydantic import Field, create_model

from solgen.algebra.units import LENGTH
from solgen.choices import Method, Style
from solgen.errors import Place, Refusal
from solgen.problem import limits
from solgen.problem.beam_forms import POSITION, LoadForm, SegmentForm, StiffnessForm, SupportForm, read_load
from solgen.problem.characters import plain_maths
from solgen.problem.document import Scalar, Table
from solgen.problem.fields import CLOSED, Entry, Form, Role, Typed, Value, each, one_word, read_by, value_as
from solgen.problem.numbers import NUMBER, number_of
from solgen.problem.question_forms import CONDITION, QUESTION_SCHEMA, Ask, read_questions
from solgen.problem.spelling import in_latin, is_symbol, listed, quoted

T = TypeVar("T")
Paper: TypeAlias = Literal["a4", "letter"]
System: TypeAlias = Literal["si", "us"]
_GIVEN = Role(varies=True)


def _prose(entry: Entry) -> str | None:
    if entry.is_empty:
        return None
    text = entry.text() + cast(Scalar, entry.node).tail
    limit = limits.ID_CHARACTERS if entry.key == "id" else limits.TEXT_CHARACTERS
    if len(text) > limit:
        raise Refusal(f"`{entry.key}` is longer than the limit of {limit:,} characters.", "Shorten it.")
    return text if entry.key in ("statement", "preamble") else " ".join(text.split())


def _switch(entry: Entry) -> bool:
    return entry.word(("true", "false"), {"true": "yes on 1", "false": "no off 0"}) == "true"


def _number(entry: Entry, suffix: str, example: str) -> Fraction:
    text = re.sub(f" ?(?:{suffix})$", "", plain_maths(entry.text()[: limits.EXPRESSION_CHARACTERS]).lower())
    found = NUMBER.fullmatch(text)
    if not found or number_of(found) > 10**6:
        raise Refusal(
            f"{quoted(entry.text())} does not suit `{entry.key}`.", f"Give a number, such as {example}."
        )
    return number_of(found)


def _whole(entry: Entry, most: int) -> int:
    number = _number(entry, "", "3")
    if number.denominator != 1 or not 1 <= number <= most:
        raise Refusal(
            f"`{entry.key}` cannot be {quoted(entry.text())}.", f"Give a whole number from 1 to {most}."
        )
    return int(number)


def _tolerance(entry: Entry) -> Fraction:
    number, is_percent = _number(entry, "%", "1%"), entry.text().endswith("%")
    if number >= (100 if is_percent else Fraction(1, 2)):
        raise Refusal(
            f"A tolerance of {quoted(entry.text())} would pass almost any answer.", "Write it like 1%."
        )
    return number / 100 if is_percent else number


def _letter(entry: Entry) -> str:
    name = in_latin(entry.text()).strip().removeprefix("\\")
    if not is_symbol(name):
        raise Refusal(
            f"{quoted(name)} cannot stand for `{entry.key}`.", "Use one letter, such as y or theta."
        )
    return name


def _shear_sign(entry: Entry) -> str:
    sign = "-" if plain_maths(entry.text()).startswith("-") else ""
    return sign + entry.word(("dM/dx", "-dM/dx"), {"dM/dx": "+dM/dx"}).lstrip("-")


Prose: TypeAlias = Annotated[str | None, read_by(_prose, Typed)]
Switch: TypeAlias = Annotated[bool, read_by(_switch, bool)]
_Letter: TypeAlias = Annotated[str | None, read_by(_letter, str)]
_Given: TypeAlias = Annotated[Value, value_as(Role())]


class NotationForm(Form):
    """The letters and signs of the working. It never changes the answers."""

    noun = "`notation`"
    example = "{deflection: y, brackets: square}"

    axis: _Letter = None
    deflection: _Letter = None
    slope: _Letter = None
    constants: Annotated[str | None, one_word(Literal["C1", "A", "C1-D1"])] = None
    brackets: Annotated[str | None, one_word(Literal["angle", "square"], angle="angled")] = None
    shear_sign: Annotated[str | None, read_by(_shear_sign, Literal["dM/dx", "-dM/dx"])] = None

    @property
    def chosen(self) -> dict[str, str]:
        return {key: getattr(self, key) for key in self.places if getattr(self, key)}


class RangeForm(Form):
    """Every value from one to the other, in equal steps."""

    noun = "a range"
    example = "{from: 4 m, to: 8 m, step: 0.5 m}"
    synonyms: ClassVar = {"from": "min start", "to": "max end", "step": "by"}

    start: _Given = Field(alias="from")
    end: _Given = Field(alias="to")
    step: _Given

    @property
    def values(self) -> tuple[Value, ...]:
        return self.start, self.end, self.step


def _choices(entry: Entry) -> tuple[Value, ...]:
    if not (items := entry.items(limits.CHOICES)):
        raise Refusal("`choose` has nothing to choose from.", f"Write it like {ChooseForm.example}.")
    return tuple(item.value(_GIVEN) for item in items)


class ChooseForm(Form):
    """One of the values listed."""

    noun = "a choice"
    example = "{choose: [10 kN, 15 kN]}"
    synonyms: ClassVar = {"choose": "choice choices one_of"}

    values: Annotated[tuple[Value, ...], read_by(_choices, list[Typed])] = Field(alias="choose")


Definition: TypeAlias = Value | RangeForm | ChooseForm


def _definition(entry: Entry) -> Definition:
    if isinstance(entry.node, Scalar):
        return entry.value(_GIVEN)
    if not isinstance(entry.node, Table):
        raise Refusal(f"`{entry.key}` is given a list.", f"To pick one of them, write {ChooseForm.example}.")
    return ChooseForm.read(entry) if len(entry.node.pairs) == 1 else RangeForm.read(entry)


def _givens(entry: Entry) -> dict[str, Definition]:
    return {
        item.key: item.attempt(_definition) or Value("", item.key, _GIVEN, place)
        for place, item in entry.named("{P: 20 kN, a: 1.5 m}", limits.GIVENS)
    }


def _points(entry: Entry) -> dict[str, Value]:
    return {item.key: item.value(POSITION) for _, item in entry.named("{A: 0, B: 4 m}", limits.POINTS)}


@dataclass(frozen=True)
class OneOf(Generic[T]):
    """An entry of a list: its alternatives, each of any number of items. A plain entry has one."""

    options: tuple[tuple[T, ...], ...]
    place: Place
    is_drawn: bool = False


def _alternatives(read: Callable[[Entry], list[T]], limit: int, shown_as: Any, title: str) -> Any:
    def option(entry: Entry) -> tuple[T, ...]:
        return tuple(item for items in each(read, limit)(entry) for item in items)

    def one_of(entry: Entry) -> OneOf[T]:
        if "oneof" not in entry.words:
            return OneOf((option(entry),), entry.node.place)
        (_, node), *others = cast(Table, entry.node).pairs
        items = replace(entry, node=node, key="one_of").items(limits.CHOICES)
        if others or not items or any("oneof" in item.words for item in items):
            cause = "`one_of` stands alone in its entry, and lists plain alternatives."
            raise Refusal(cause, "Write `- one_of: [first, second]`. An alternative may be a list.")
        distinct = {item.node: replace(item, key=entry.key) for item in items}
        return OneOf(tuple(map(option, distinct.values())), entry.node.place, is_drawn=True)

    drawn: Any = create_model(title, __config__=CLOSED, one_of=(list[shown_as | list[shown_as]], ...))
    return read_by(each(one_of, limit), list[shown_as | drawn] | shown_as | drawn)


_METHOD_WORDS = {
    "sections": "section integration double-integration direct-integration",
    "macaulay": "macaulay's macaulays singularity singularity-functions discontinuity-functions",
    "moment-area": "area-moment",
    "conjugate-beam": "conjugate",
    "virtual-work": "unit-load",
}


def _methods(entry: Entry) -> tuple[str, ...]:
    choices = get_args(Method)
    return tuple(dict.fromkeys(each(lambda item: item.word(choices, _METHOD_WORDS), 2 * len(choices))(entry)))


def _values(role: Role, limit: int) -> Any:
    return read_by(each(lambda entry: entry.value(role), limit), list[Typed] | Typed)


_Methods: TypeAlias = Annotated[
    tuple[Method, ...],
    read_by(_methods, Method | list[Method]),
    Field(description="The hand method, or several to compare."),
]
_Notation: TypeAlias = Annotated[NotationForm | None, read_by(NotationForm.read, NotationForm)]


class ProblemForm(StiffnessForm):
    """One beam, and what to find."""

    noun = "a problem"
    example = "{length: 6 m, supports: [...], loads: [...]}"
    synonyms: ClassVar = {
        "length": "span",
        "given": "givens",
        "supports": "support",
        "loads": "load",
        "hinges": "hinge",
        "method": "methods",
        "symmetry": "symmetric",
        "E": "modulus",
        "I": "inertia",
    }
    hints: ClassVar = {
        "length": "Add the beam's whole length, as in `length: 6 m`.",
        **dict.fromkeys(
            ("title", "style", "units", "digits", "seed", "paper", "tolerance"),
            "It is a key of the whole set: move it above `problems`, without indenting it.",
        ),
    }

    id: Prose = Field(None, description="p1, p2, ... by default.")
    statement: Prose = Field(None, description="Text with $...$ maths. Written from the beam by default.")
    marks: Annotated[Fraction | None, read_by(lambda e: _number(e, "marks?|points?|pts", "10"), float)] = None
    given: Annotated[
        Mapping[str, Definition], read_by(_givens, dict[str, Typed | RangeForm | ChooseForm])
    ] = Field({}, description="Named values, ranges and choices.")
    length: Annotated[Value, value_as(Role(LENGTH))]
    points: Annotated[Mapping[str, Value], read_by(_points, dict[str, Typed])] = Field(
        {}, description="Names for positions."
    )
    orientation: Annotated[str, one_word(Literal["horizontal", "vertical"])] = "horizontal"
    segments: Annotated[
        tuple[SegmentForm, ...], read_by(each(SegmentForm.read, limits.SEGMENTS), list[SegmentForm])
    ] = ()
    supports: Annotated[
        tuple[OneOf[SupportForm], ...],
        _alternatives(lambda entry: [SupportForm.read(entry)], limits.SUPPORTS, SupportForm, "OneOfSupports"),
    ] = ()
    hinges: Annotated[tuple[Value, ...], _values(POSITION, limits.HINGES)] = ()
    loads: Annotated[
        tuple[OneOf[LoadForm], ...],
        _alternatives(lambda entry: [read_load(entry)], limits.LOADS, LoadForm, "OneOfLoads"),
    ] = ()
    find: Annotated[
        tuple[OneOf[Ask], ...],
        _alternatives(read_questions, limits.QUESTIONS, QUESTION_SCHEMA, "OneOfQuestions"),
    ] = ()
    assume: Annotated[tuple[Value, ...], _values(CONDITION, limits.CONDITIONS)] = Field(
        (), description="The order of symbols, such as a > b."
    )
    require: Annotated[tuple[Value, ...], _values(CONDITION, limits.CONDITIONS)] = Field(
        (), description="What every variant must meet, such as abs(max_deflection) < L/250."
    )
    method: _Methods = ()
    symmetry: Switch = Field(False, description="Solve half of a symmetric beam.")
    notation: _Notation = None
    canvas_answer: Prose = Field(None, description="The one answer that a Canvas question asks for.")


def _unread(entry: Entry) -> tuple[Entry, ...]:
    """Problems are read one by one, so that each keeps its own values and mistakes."""
    if not (items := entry.items(limits.PROBLEMS)):
        raise Refusal(f"`{entry.key}` lists no problems.", "Start each with a dash, as in `- length: 6 m`.")
    return tuple(items)


class PoolForm(Form):
    """Problems of which each student gets some."""

    noun = "a pool"
    example = "{pick: 1, from: [problem, problem]}"

    pick: Annotated[int, read_by(lambda entry: _whole(entry, limits.PROBLEMS), int)] = 1
    problems: Annotated[tuple[Entry, ...], read_by(_unread, list[ProblemForm])] = Field(alias="from")


class SetForm(Form):
    """A set of beam problems."""

    noun = "a problem set"
    example = (
        f"`problems:` followed by a list, in which each has {listed(('length', 'supports', 'loads'), 'and')}"
    )
    synonyms: ClassVar = {
        "method": "methods",
        "due": "due_date",
        "instructor": "lecturer",
        "problems": "problem",
    }
    hints: ClassVar = {
        "problems": "List the problems under `problems:`, each starting with a dash.",
        **dict.fromkeys(
            ("id", "length", "supports", "loads", "find", "given", "points", "e", "i", "ei", "marks"),
            "It is a key of a problem: indent it under that problem's dash.",
        ),
    }

    title: Prose = None
    course: Prose = None
    instructor: Prose = None
    due: Prose = None
    style: Annotated[Style, one_word(Style)] = "homework"
    paper: Annotated[Paper, one_word(Paper, letter="us-letter")] = "a4"
    seed: Prose = Field(None, description="Any text. The same seed gives the same variants.")
    units: Annotated[System | None, one_word(System, si="metric", us="imperial uscs us-customary")] = Field(
        None, description="The units of the working. Those of the input by default."
    )
    digits: Annotated[int, read_by(lambda entry: _whole(entry, 12), int)] = Field(
        4, description="Significant figures."
    )
    tolerance: Annotated[Fraction, read_by(_tolerance, Typed)] = Field(
        Fraction(1, 100), description="Relative, for marking. 1% by default."
    )
    marking_guide: Switch = False
    preamble: Prose = Field(None, description="LaTeX for the preamble of each document.")
    method: _Methods = ()
    notation: _Notation = None
    problems: Annotated[tuple[Entry, ...], read_by(_unread, list[ProblemForm | PoolForm])]
