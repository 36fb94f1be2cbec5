"""Cross-sections and their properties for bending."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

import sympy

from solgen.algebra.exact import ZERO, Exact, from_sympy
from solgen.algebra.function import Function

Shape: TypeAlias = Literal["rectangle", "circle", "tube", "box", "i", "tee"]

SIZES: Mapping[Shape, tuple[str, ...]] = {
    "rectangle": ("b", "h"),
    "circle": ("d",),
    "tube": ("d", "t"),
    "box": ("b", "h", "t"),
    "i": ("b", "h", "tf", "tw"),
    "tee": ("b", "h", "tf", "tw"),
}


@dataclass(frozen=True, slots=True)
class Section:
    """`sizes` are outside sizes, in the order of SIZES, and may vary with x. A tee's flange is on top."""

    shape: Shape
    sizes: tuple[Function, ...]

    def size(self, name: str) -> Function:
        return self.sizes[SIZES[self.shape].index(name)]

    @property
    def depth(self) -> Function:
        return self.size("d" if self.shape in ("circle", "tube") else "h")

    @property
    def centroid(self) -> Function:
        """The height of the neutral axis above the bottom."""
        if self.shape != "tee":
            return self.depth * Fraction(1, 2)
        b, h, tf, tw = self.sizes
        flange, web = b * tf, tw * (h - tf)
        return (flange * (h * 2 - tf) + web * (h - tf)) / ((flange + web) * 2)

    @property
    def inertia(self) -> Function:
        match self.shape, self.sizes:
            case "rectangle", (b, h):
                return _rectangle(b, h)
            case "circle", (d,):
                return _circle(d)
            case "tube", (d, t):
                return _circle(d) - _circle(d - t * 2)
            case "box", (b, h, t):
                return _rectangle(b, h) - _rectangle(b - t * 2, h - t * 2)
            case "i", (b, h, tf, tw):
                return _rectangle(b, h) - _rectangle(b - tw, h - tf * 2)
        b, h, tf, tw = self.sizes
        about_bottom = (_rectangle(b, h) - _rectangle(b - tw, h - tf)) * 4
        return about_bottom - (b * tf + tw * (h - tf)) * self.centroid * self.centroid

    def at(self, x: Exact = ZERO) -> "Section":
        return Section(self.shape, tuple(Function.constant(size(x)) for size in self.sizes))

    def substituted(self, values: Mapping[str, Exact]) -> "Section":
        return Section(self.shape, tuple(size.substituted(values) for size in self.sizes))


def _rectangle(b: Function, h: Function) -> Function:
    return b * h * h * h * Fraction(1, 12)


def _circle(d: Function) -> Function:
    return d * d * d * d * (from_sympy(sympy.pi) / 64)
