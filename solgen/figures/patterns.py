"""Most of a class's beams differ only in their scale and their digits, so they can share one layout.

A pattern is a sketch as nested tuples, without the scale and the digits. It is always the pattern that is
laid out, so a figure never depends on what was drawn before it.
"""

import re
from dataclasses import dataclass, fields, replace
from functools import cache, lru_cache
from typing import Any, get_args

from solgen.derivation.sketches import BeamPanel, SectionSketch, Sketch
from solgen.figures.metrics import FIRST_MARK, MARKS, same_size
from solgen.figures.scene import Label, Scene
from solgen.maths.latex import slashed
from solgen.maths.nodes import Name, Node, Sum

_NODES = frozenset(get_args(Node))
_MARK = re.compile(f"[{chr(FIRST_MARK)}-{chr(FIRST_MARK + MARKS - 1)}]")
_DECIMALS = 10


@dataclass(frozen=True, slots=True)
class Pattern:
    """`texts` are the labels' own LaTeX, in the order of their marks."""

    shape: tuple[Any, ...]
    texts: tuple[str, ...]

    def lettered(self, scene: Scene) -> Scene:
        """The scene of the pattern, with this sketch's labels."""
        labels = [Label(own.x, own.y, self._text(own.latex), own.colour) for own in scene.labels]
        return Scene(scene.width, scene.height, scene.strokes, scene.fills, tuple(labels), scene.font_size)

    def _text(self, marked: str) -> str:
        if not (mark := _MARK.search(marked)):
            return marked
        # The layout may have put something around it, as in 3 × (a + b).
        text = self.texts[ord(mark[0]) - FIRST_MARK]
        return marked[: mark.start() - len(text)] + text + marked[mark.end() :]


def pattern_of(sketch: Sketch | SectionSketch) -> Pattern | None:
    """None where a layout is unlikely to come again, as with curves, or takes labels apart, as if upright."""
    if isinstance(sketch, SectionSketch) or sketch.vertical or sketch.start == sketch.end:
        return None
    beams = [panel for panel in sketch.panels if isinstance(panel, BeamPanel) and not panel.bent]
    if len(beams) < len(sketch.panels):
        return None
    length, marks = sketch.end - sketch.start, dict[str, int]()
    peak = max((abs(w) for beam in beams for load in beam.spreads for w in load.intensities), default=0)
    scales = {"depths": 1.0, "intensities": peak or 1.0}  # every other number is a position

    def shape(part: Any, scale: float) -> Any:
        kind: Any = type(part)
        if kind is tuple:
            return tuple([shape(item, scale) for item in part]) if part else part
        if kind is str or kind is bool or part is None:
            return part
        if kind in _NODES:
            text, blank = _latex(part)
            name = Name, blank + chr(FIRST_MARK + marks.setdefault(text, len(marks)))
            return (Sum, (name,)) if kind is Sum else name  # a sum may need brackets
        if isinstance(part, float | int):
            return round(part / scale, _DECIMALS)
        return kind, *[shape(getattr(part, name), scales.get(name, length)) for name in _fields(kind)]

    whole = shape(replace(sketch, description="", claims=()), length)
    return Pattern(whole, tuple(marks)) if len(marks) <= MARKS else None


def sketch_of(shape: Any) -> Any:
    """The sketch that stands for all those of a pattern."""
    if type(shape) is not tuple or not shape:
        return shape
    if isinstance(shape[0], type):
        return shape[0](*map(sketch_of, shape[1:]))
    return tuple(map(sketch_of, shape))


@cache
def _fields(kind: Any) -> tuple[str, ...]:
    return tuple(field.name for field in fields(kind))


@lru_cache(maxsize=2048)
def _latex(node: Node) -> tuple[str, str]:
    text = slashed(node)
    return text, same_size(text)
