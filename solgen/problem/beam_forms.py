"""The parts of a beam, as a file gives them."""

from typing import Annotated, ClassVar, Literal, TypeAlias

from pydantic import Field

from solgen.algebra.units import FORCE, INERTIA, INTENSITY, LENGTH, MOMENT, RIGIDITY, STRESS, TEMPERATURE
from solgen.errors import Refusal
from solgen.mechanics.beam import SupportKind
from solgen.mechanics.section import SIZES, Shape
from solgen.problem.document import Listing
from solgen.problem.fields import Entry, Form, Role, Typed, Value, one_word, read_by, value_as
from solgen.problem.spelling import closest, listed

POSITION = Role(LENGTH, position=True)
MODULUS, SECOND_MOMENT, FLEXURAL_RIGIDITY = (Role(d, varies=True) for d in (STRESS, INERTIA, RIGIDITY))
Position: TypeAlias = Annotated[Value, value_as(POSITION)]
Start: TypeAlias = Annotated[
    Value | None, value_as(POSITION), Field(alias="from", description="0 by default.")
]
End: TypeAlias = Annotated[
    Value | None, value_as(POSITION), Field(alias="to", description="The end by default.")
]
Size: TypeAlias = Annotated[Value | None, value_as(Role(LENGTH, varies=True))]
Way: TypeAlias = Literal["down", "up", "right", "left"]
Turn: TypeAlias = Literal["cw", "ccw"]
Direction: TypeAlias = Annotated[
    Way | None,
    one_word(Way, **{way: f"{way}ward {way}wards" for way in ("down", "up", "right", "left")}),
    Field(description="`down` by default, or `right` on a vertical member."),
]
_SPELLINGS = {"at": "position location x", "from": "start", "to": "end", "direction": "dir sense"}


class SectionForm(Form):
    """A cross-section, by its outside sizes."""

    noun = "a section"
    example = "{shape: rectangle, b: 200 mm, h: 400 mm}"
    synonyms: ClassVar = {
        "shape": "type",
        "b": "width",
        "h": "height depth",
        "d": "diameter",
        "t": "thickness",
    }

    shape: Annotated[
        Shape,
        one_word(
            Shape,
            rectangle="rect rectangular",
            circle="circular round",
            tube="pipe tubular",
            i="i-beam i-section wide-flange",
            tee="t t-beam t-section",
        ),
    ]
    b: Size = Field(None, description="Width.")
    h: Size = Field(None, description="Depth.")
    d: Size = Field(None, description="Outside diameter.")
    t: Size = Field(None, description="Wall thickness.")
    tf: Size = Field(None, description="Flange thickness.")
    tw: Size = Field(None, description="Web thickness.")

    @property
    def sizes(self) -> dict[str, Value]:
        return {name: getattr(self, name) for name in SIZES[self.shape]}


def _section(entry: Entry) -> SectionForm:
    section = SectionForm.read(entry)
    needed = SIZES[section.shape]
    if set(section.places) != {"shape", *needed}:
        cause = f"A section of shape `{section.shape}` takes {listed(needed, 'and')}."
        raise Refusal(cause, "Give each of those sizes, and no other.")
    return section


class StiffnessForm(Form):
    E: Annotated[Value | None, value_as(MODULUS)] = Field(
        None, description="Young's modulus, such as 200 GPa."
    )
    I: Annotated[Value | None, value_as(SECOND_MOMENT)] = Field(  # noqa: E741
        None, description="Second moment of area, such as 65e6 mm^4."
    )
    EI: Annotated[Value | None, value_as(FLEXURAL_RIGIDITY)] = Field(None, description="In place of E and I.")
    section: Annotated[SectionForm | None, read_by(_section, SectionForm)] = None


class SegmentForm(StiffnessForm):
    """A stretch with a stiffness of its own. What it leaves out is the problem's."""

    noun = "a segment"
    example = "{from: 0, to: 2 m, I: 2*I0}"
    synonyms = _SPELLINGS

    start: Start = None
    end: End = None


class SupportForm(Form):
    """A support."""

    noun = "a support"
    example = "{type: pin, at: 0}"
    synonyms: ClassVar = {**_SPELLINGS, "type": "kind", "k": "stiffness"}

    type: Annotated[
        SupportKind,
        one_word(
            SupportKind,
            pin="pinned hinged simple",
            roller="rollers rocker",
            fixed="fix built-in clamped clamp encastre encastré wall",
            guided="guide slider sliding",
            spring="elastic",
        ),
    ]
    at: Position
    k: Annotated[Value | None, value_as(Role(INTENSITY))] = Field(None, description="Force per deflection.")
    k_rot: Annotated[Value | None, value_as(Role(MOMENT))] = Field(None, description="Moment per radian.")
    settlement: Annotated[Value | None, value_as(Role(LENGTH))] = Field(None, description="Downward.")


class ForceForm(Form):
    """A force at a point."""

    noun = "a force"
    example = "{force: 20 kN, at: 2 m}"
    synonyms: ClassVar = {**_SPELLINGS, "force": "point point-load point-force concentrated"}

    force: Annotated[Value, value_as(Role(FORCE))]
    at: Position
    direction: Direction = None


class CoupleForm(Form):
    """A couple at a point."""

    noun = "a couple"
    example = "{couple: 40 kN*m, at: 0, direction: cw}"
    synonyms: ClassVar = {**_SPELLINGS, "couple": "moment"}
    hints: ClassVar = {"direction": "Add `direction: cw` or `direction: ccw`."}

    couple: Annotated[Value, value_as(Role(MOMENT))]
    at: Position
    direction: Annotated[Turn, one_word(Turn, cw="clockwise", ccw="counter-clockwise anti-clockwise acw")] = (
        Field(description="As seen on the page.")
    )


def _intensity(entry: Entry) -> tuple[Value, ...]:
    if not isinstance(entry.node, Listing):
        return (entry.value(Role(INTENSITY, varies=True)),)
    if len(entry.node.items) != 2:
        cure = "Write it like [0, 1500 lb/ft], with no comma inside a number."
        raise Refusal("A list for `distributed` holds two values: at its start and at its end.", cure)
    return tuple(item.value(Role(INTENSITY)) for item in entry.items(2))


class DistributedForm(Form):
    """A load along a stretch of the beam."""

    noun = "a distributed load"
    example = "{distributed: 5 kN/m, from: 0, to: 3 m}"
    synonyms: ClassVar = {**_SPELLINGS, "distributed": "udl uniform distributed-load line-load"}
    hints: ClassVar = {"at": "Say where it lies with `from` and `to`."}

    distributed: Annotated[tuple[Value, ...], read_by(_intensity, Typed | tuple[Typed, Typed])] = Field(
        description="One value, [at its start, at its end], or a function of x."
    )
    start: Start = None
    end: End = None
    direction: Direction = None


class ThermalForm(Form):
    """A difference in temperature through the depth."""

    noun = "a thermal load"
    example = "{thermal: 20 K, alpha: 12e-6 /K, depth: 300 mm}"
    synonyms: ClassVar = {**_SPELLINGS, "thermal": "temperature", "alpha": "α", "depth": "h"}

    thermal: Annotated[Value, value_as(Role(TEMPERATURE))] = Field(description="Bottom minus top.")
    alpha: Annotated[Value, value_as(Role(TEMPERATURE**-1))] = Field(description="Expansion per degree.")
    depth: Annotated[Value | None, value_as(Role(LENGTH))] = Field(
        None, description="The section's by default."
    )
    start: Start = None
    end: End = None


LoadForm: TypeAlias = ForceForm | CoupleForm | DistributedForm | ThermalForm
_LOADS: dict[str, type[LoadForm]] = {
    "force": ForceForm,
    "couple": CoupleForm,
    "distributed": DistributedForm,
    "thermal": ThermalForm,
}


def read_load(entry: Entry) -> LoadForm:
    known = {s: kind for kind, form in _LOADS.items() for s, key in form.spellings().items() if key == kind}
    keys = entry.words
    kinds = {known[key] for key in keys if key in known}
    kinds = kinds or {known[near] for key in keys if (near := closest(key, known))}
    if len(kinds) != 1:
        cure = f"Write each as its own entry, like {ForceForm.example} or {DistributedForm.example}."
        raise Refusal(f"A load takes exactly one of the keys {listed(_LOADS, 'and')}.", cure)
    return _LOADS[kinds.pop()].read(entry)
