"""Labels as outlines in Computer Modern, for pictures that no TeX will letter."""

import re
from functools import lru_cache

import numpy
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D

from solgen.figures.metrics import measure

_SLACK = 0.8  # how far an outline may stand above or below the size that TeX would give it
_TEXT = re.compile(r"\\text\{((?:[^{}\\]|\\.)*)\}")
_TRANSLATIONS = (
    (r"\\tfrac", r"\\frac"),
    (r"\\bigg?[lr]", ""),
    (r"\\([lg]e)(?![a-z])", r"\\\1q"),
    (r"\{\}", ""),
    (r"\{\\cdot\}", r"\\!\\cdot\\!"),
    (r"(^|[(=]\s*)-", r"\1{-}"),
)


def mathtext(latex: str) -> str:
    """The same formula in the part of LaTeX that matplotlib reads."""
    latex = _TEXT.sub(lambda words: r"\mathrm{" + re.sub(r"\\? ", r"\\ ", words[1]) + "}", latex)
    for pattern, replacement in _TRANSLATIONS:
        latex = re.sub(pattern, replacement, latex)
    return f"${latex}$"


@lru_cache(maxsize=4096)
def outline(latex: str, font_size: float) -> Path:
    """A label about the centre of its baseline, never larger than the room that was kept for it."""
    if not latex.strip("{}\\, "):
        return Path([(0, 0)], [Path.MOVETO])
    font = FontProperties(family="DejaVu Serif", math_fontfamily="cm")
    try:
        path = TextPath((0, 0), mathtext(latex), size=font_size, prop=font, usetex=False)
    except ValueError:  # a command that matplotlib lacks: its name is better than no label
        path = TextPath((0, 0), re.sub(r"[\\{}$]", "", latex), size=font_size, prop=font, usetex=False)
    ink = numpy.concatenate([numpy.zeros((1, 2)), *map(numpy.asarray, path.to_polygons())])
    (left, bottom), (right, top) = ink.min(axis=0), ink.max(axis=0)
    width, height, depth = measure(latex, font_size)
    narrower = width / max(right - left, width, 0.01)
    lower = 1 / max(1.0, top / (height + _SLACK), -bottom / (depth + _SLACK))
    return Affine2D().translate(-(left + right) / 2, 0).scale(narrower, lower).transform_path(path)
