"""The entries of `find`, as a file gives them."""

import re
from dataclasses import dataclass, replace
from typing import Annotated, Any, ClassVar, Literal, cast

from pydantic import create_model

from solgen.errors import Place, Refusal
from solgen.problem import limits
from solgen.problem.beam_forms import POSITION
from solgen.problem.document import Scalar, Table
from solgen.problem.fields import CLOSED, Entry, Form, Role, Typed, Value, read_by
from solgen.problem.resolved import Asked
from solgen.problem.spelling import in_latin
from solgen.problem.syntax import RESULTS, RESULTS_AT

CONDITION = Role(condition=True)


@dataclass(frozen=True)
class Ask:
    """One question of `find`. `value` is its position, or the condition of `solve_for`."""

    what: Asked
    place: Place
    value: Value | None = None
    name: str = ""


class DesignForm(Form):
    """The value of a symbol at which a result reaches a limit."""

    noun = "a design question"
    example = '{solve_for: I, so_that: "abs(max_deflection) = L/360"}'
    synonyms: ClassVar = {"so_that": "such_that"}

    solve_for: Annotated[str, read_by(lambda entry: in_latin(entry.text()).strip(), str)]
    so_that: Annotated[Value, read_by(lambda entry: entry.value(CONDITION), str)]


_WHOLE_BEAM = ("reactions", "diagrams", "elastic_curve", *RESULTS)
_QUESTION_WORDS = {
    "reactions": "reaction support_reactions",
    "diagrams": "diagram",
    "elastic_curve": "deflection_curve",
    "slope": "rotation",
    "moment": "bending_moment",
    "shear": "shear_force",
    **{name: name.replace("max", "maximum") for name in RESULTS},
}


def read_questions(entry: Entry) -> list[Ask]:
    node = entry.node
    if entry.words & DesignForm.spellings().keys():
        design = DesignForm.read(entry)
        return [Ask("solve_for", node.place, design.so_that, design.solve_for)]
    if isinstance(node, Table):
        pairs = node.pairs
    else:
        found = re.fullmatch(r"(\w+)(?: at (.+)| ?\((.+)\))", entry.text())
        word, at = (found[1], found[2] or found[3]) if found else (entry.text(), "")
        pairs = ((Scalar(word, node.place), Scalar(at, node.place)),)
    asks = []
    for key, where in pairs:
        what = cast(Asked, replace(entry, node=key).word((*_WHOLE_BEAM, *RESULTS_AT), _QUESTION_WORDS))
        positions = replace(entry, node=where, key=what).items(limits.QUESTIONS)
        if what in RESULTS_AT and not positions:
            raise Refusal(f"`{what}` needs a position.", f"Write {{{what}: 2 m}}, or ask for max_{what}.")
        if what in _WHOLE_BEAM and positions:
            raise Refusal(f"`{what}` takes no position or value.", f"Write `find: [{what}]`.")
        asks += [Ask(what, key.place, item.value(POSITION)) for item in positions] or [Ask(what, key.place)]
    return asks


_AT_POINTS: dict[str, Any] = dict.fromkeys(RESULTS_AT, (Typed | list[Typed], None))
QUESTION_SCHEMA: Any = (
    Literal[_WHOLE_BEAM] | create_model("ValueAt", __config__=CLOSED, **_AT_POINTS) | DesignForm
)
