"""How much room a label takes when TeX sets it in Latin Modern, by TeX's rules for formulas in text."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from solgen.figures.glyphs import CUTS, LARGE_CUT, MATHS, UNKNOWN, UPRIGHT

_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_SCRIPT_SIZES: dict[float, tuple[float, float]] = {
    5: (5, 5),
    6: (5, 5),
    7: (5, 5),
    8: (6, 5),
    9: (6, 5),
    10: (7, 5),
    12: (8, 6),
}
_SPACES = {r"\,": 3 / 18, r"\:": 4 / 18, r"\;": 5 / 18, r"\!": -3 / 18, r"\ ": 1 / 3, "~": 1 / 3}
_SPACES |= {r"\quad": 1.0, r"\qquad": 2.0}
_KINDS = {
    token: kind
    for kind, tokens in {
        "binary": r"+ - * \cdot \times \pm \circ",
        "relation": r"= < > : \le \ge \approx \leftarrow \rightarrow \uparrow \downarrow",
        "open": r"( [ \langle",
        "close": r") ] \rangle",
        "comma": ", ;",
    }.items()
    for token in tokens.split()
}
_FUNCTIONS = frozenset({r"\sin", r"\cos", r"\tan", r"\ln", r"\arctan", r"\max", r"\min"})
_ACCENTS = frozenset({r"\bar", r"\hat", r"\tilde", r"\overline"})
_FENCE = re.compile(r"\\(bigg?)([lr])")
# Private characters that tell labels apart and take no room.
FIRST_MARK, MARKS = 0xE000, 256
_ALIKE = str.maketrans("123456789", "0" * 9, "".join(chr(FIRST_MARK + n) for n in range(MARKS)))
_AXIS = 0.25  # the height of a fraction's bar, in ems


class Size(NamedTuple):
    width: float
    height: float
    depth: float


class _Atom(NamedTuple):
    size: Size
    kind: str = "plain"
    lean: float = 0.0  # the italic correction, which a subscript tucks under
    glyph: bool = False


def same_size(latex: str) -> str:
    """One spelling for all formulas that differ only in their digits."""
    return latex.translate(_ALIKE)


def measure(latex: str, font_size: float) -> Size:
    """Width, height above the baseline and depth below it, in points."""
    return _measured(same_size(latex), font_size)


@lru_cache(maxsize=4096)
def _measured(latex: str, font_size: float) -> Size:
    return _Typesetter(latex, font_size).row(0, upright=False)


class _Typesetter:
    """Reads a formula from left to right. `level` is 0 in text, 1 in a script and 2 in a script's script."""

    def __init__(self, latex: str, font_size: float) -> None:
        self.tokens: list[str] = _TOKEN.findall(latex)[::-1]
        self.sizes = (font_size, *_SCRIPT_SIZES.get(font_size, (0.7 * font_size, 0.5 * font_size)))

    def em(self, level: int) -> float:
        return self.sizes[min(level, 2)]

    def wide_em(self, level: int) -> float:
        em = self.em(level)
        return em * next((widening for largest, widening in CUTS if em <= largest), LARGE_CUT)

    def peek(self) -> str:
        while self.tokens and self.tokens[-1].isspace():
            self.tokens.pop()
        return self.tokens[-1] if self.tokens else ""

    def take(self) -> str:
        return self.tokens.pop() if self.peek() else ""

    def row(self, level: int, upright: bool, until: str = "}") -> Size:
        atoms: list[_Atom] = []
        while self.peek() not in ("", until):
            bare = self.peek() in ("^", "_", "'")
            atoms.append(
                self.scripted(_Atom(Size(0, 0, 0)) if bare else self.atom(level, upright), level, upright)
            )
        self.take()
        spacing = _spacing([atom.kind for atom in atoms if atom.kind != "space"], level) * self.wide_em(level)
        return Size(
            sum(atom.size.width + atom.lean for atom in atoms) + spacing,
            max((atom.size.height for atom in atoms), default=0),
            max((atom.size.depth for atom in atoms), default=0),
        )

    def argument(self, level: int, upright: bool) -> Size:
        atom = self.atom(level, upright)
        return atom.size._replace(width=atom.size.width + atom.lean)

    def glyph(self, token: str, level: int, upright: bool) -> _Atom:
        first, second = (UPRIGHT, MATHS) if upright else (MATHS, UPRIGHT)
        width, height, depth, lean = (
            first.get(token) or second.get(token.removeprefix("\\")) or second.get(token, UNKNOWN)
        )
        em, wide = self.em(level), self.wide_em(level)
        return _Atom(Size(width * wide, height * em, depth * em), _KINDS.get(token, "plain"), lean * em, True)

    def word(self, tokens: list[str], level: int) -> Size:
        space = Size(self.wide_em(level) / 3, 0, 0)
        sizes = [space if t.isspace() or t in _SPACES else self.glyph(t, level, True).size for t in tokens]
        widths, heights, depths = zip(Size(0, 0, 0), *sizes, strict=True)
        return Size(sum(widths), max(heights), max(depths))

    def text(self, level: int) -> Size:
        self.take()
        tokens, depth = [], 1
        while self.tokens and (depth := depth + {"{": 1, "}": -1}.get(self.tokens[-1], 0)):
            tokens.append(self.tokens.pop())
        self.take()
        return self.word([token for token in tokens if token not in "{}"], level)

    def atom(self, level: int, upright: bool) -> _Atom:
        token, em = self.take(), self.em(level)
        if token == "{":
            return _Atom(self.row(level, upright))
        if token in _SPACES:
            return _Atom(Size(_SPACES[token] * self.wide_em(level), 0, 0), "space")
        if len(token) > 1 and (built := self.command(token, level, upright, em)):
            return built
        return self.glyph(token, level, upright and token.isalpha())

    def command(self, token: str, level: int, upright: bool, em: float) -> _Atom | None:
        if token in (r"\mathrm", r"\mathit"):
            return _Atom(self.argument(level, token == r"\mathrm"))
        if token == r"\text":
            return _Atom(self.text(level))
        if token in _FUNCTIONS:
            return _Atom(self.word(list(token[1:]), level), "function")
        if token in _ACCENTS:
            inner = self.argument(level, upright)
            return _Atom(inner._replace(height=inner.height + 0.2 * em))
        if token in (r"\frac", r"\tfrac"):
            return _Atom(self.fraction(0 if token == r"\tfrac" else level, upright))
        if token == r"\sqrt":
            return _Atom(self.root(level, upright))
        if token == r"\int":
            return _Atom(Size(4.8, _AXIS * em + 5.6, 5.6 - _AXIS * em), "function", 2.0)
        if token == r"\left":
            self.take()
            inner = self.row(level, upright, until=r"\right")
            bar = self.take() == "|"
            reach = max(inner.height - _AXIS * em, inner.depth + _AXIS * em, 0.5 * em)
            reach = _fence_reach(reach) if reach > 0.555 * em else reach
            width = inner.width + 2 * (max(3.4, 0.3 * em) if bar else 2.0 + 0.46 * reach)
            return _Atom(Size(width, reach + _AXIS * em, reach - _AXIS * em), "inner")
        if fence := _FENCE.fullmatch(token):
            self.take()
            reach = _fence_reach((1.2 if fence[1] == "bigg" else 0.6) * self.em(0))
            size = Size(2.0 + 0.46 * reach, reach + _AXIS * em, reach - _AXIS * em)
            return _Atom(size, "open" if fence[2] == "l" else "close")
        return None

    def fraction(self, level: int, upright: bool) -> Size:
        top, bottom, em = self.argument(level + 1, upright), self.argument(level + 1, upright), self.em(level)
        raised = max(0.41 * em, _AXIS * em + 0.6 + top.depth)
        lowered = max(0.36 * em, bottom.height + 0.6 - _AXIS * em)
        return Size(max(top.width, bottom.width) + 2.4, raised + top.height, lowered + bottom.depth)

    def root(self, level: int, upright: bool) -> Size:
        em, order = self.em(level), 0.0
        if self.peek() == "[":
            self.take()
            order = max(0.0, self.row(2, upright, until="]").width - 0.28 * em)
        inner = self.argument(level, upright)
        needed = inner.height + inner.depth + 0.9
        sign = next((tall for tall in (em, 12.0, 18.0, 24.0) if tall >= needed), needed)
        spare = (sign - needed) / 2
        width = 0.84 * self.wide_em(level) if sign == em else 10.0
        return Size(order + width + inner.width, inner.height + 1.3 + spare, inner.depth + 1.3 * spare)

    def scripted(self, atom: _Atom, level: int, upright: bool) -> _Atom:
        above = below = None
        while self.peek() in ("^", "_", "'"):
            token = self.take()
            if token == "_":
                below = self.argument(level + 1, upright)
                continue
            part = (
                self.argument(level + 1, upright)
                if token == "^"
                else self.glyph(r"\prime", level + 1, False).size
            )
            above = part._replace(width=part.width + above.width) if above else part
        if not above and not below:
            return atom
        (width, height, depth), em, small = atom.size, self.em(level), self.em(level + 1)
        extra = 0.0
        if above:
            raised = max(
                0.39 * em,
                min(0.47 * em, 3.3),
                0 if atom.glyph else height - 0.4 * small,
                above.depth + 0.11 * em,
            )
            raised += 0.1 * em if below else 0
            height, extra = max(height, raised + above.height), above.width + atom.lean
        if below:
            drop = 0.3 * em if above else max(0.15 * em, below.height - 0.345 * em)
            lowered = max(drop, 0 if atom.glyph else depth + 0.08 * small)
            depth, extra = max(depth, lowered + below.depth), max(extra, below.width)
        return _Atom(Size(width + extra + 0.5, height, depth), atom.kind)


def _fence_reach(wanted: float) -> float:
    """Half the height of a tall bracket. They come in steps of 6 points, and may fall a tenth short."""
    return max(wanted, 6.0, 3.0 * math.ceil(0.901 * wanted / 3))


def _spacing(kinds: list[str], level: int) -> float:
    """The space that TeX puts between atoms, in ems."""
    total, before = 0, ""
    for index, kind in enumerate(kinds):
        lonely = before in ("", "binary", "relation", "open", "comma", "function") or index == len(kinds) - 1
        if kind == "binary" and lonely:
            kind = "plain"
        pair = (before, kind)
        if not before or before == "open" or kind in ("close", "comma") or (level and "function" not in pair):
            pass
        elif "relation" in pair:
            total += 0 if before == kind else 5
        elif "binary" in pair:
            total += 4
        elif before == "comma" or "inner" in pair or ("function" in pair and kind != "open"):
            total += 3
        before = kind
    return total / 18
