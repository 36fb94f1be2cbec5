import re
import shutil
import subprocess

import pytest

from solgen.figures.metrics import measure
from tests.figures.sketching import FORMULAS

SIZES = (7, 8, 8.55, 9, 10, 11)


@pytest.fixture(scope="module")
def typeset(tmp_path_factory):
    """The width, height and depth that pdflatex gives each formula at each size."""
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")
    cases = [(latex, size) for latex in FORMULAS for size in SIZES]
    boxes = "\n".join(
        rf"\sbox0{{\fontsize{{{size}}}{{12}}\selectfont${latex}$}}\typeout{{BOX \the\wd0 \the\ht0 \the\dp0}}"
        for latex, size in cases
    )
    folder = tmp_path_factory.mktemp("metrics")
    preamble = r"\documentclass{article}\usepackage[T1]{fontenc}\usepackage{lmodern,amsmath}"
    (folder / "boxes.tex").write_text(rf"{preamble}\begin{{document}}{boxes}\end{{document}}")
    command = ["pdflatex", "-interaction=nonstopmode", "boxes.tex"]
    log = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True).stdout
    sizes = [tuple(map(float, found)) for found in re.findall(r"BOX (\S+?)pt(\S+?)pt(\S+?)pt", log)]
    return dict(zip(cases, sizes, strict=True))


@pytest.mark.parametrize("latex", FORMULAS)
def test_sizes_are_those_of_pdflatex(typeset, latex):
    # A root or a tall bracket may be given the next larger size of sign.
    spare = 4 if re.search("sqrt|left", latex) else 1.8
    for size in SIZES:
        width, height, depth = typeset[latex, size]
        ours = measure(latex, size)
        # Too small is the dangerous side: a label's clearance is 1.4 points.
        assert width - 1 <= ours.width <= 1.1 * width + 1, size
        assert height - 0.6 <= ours.height <= height + spare, size
        assert depth - 0.6 <= ours.depth <= depth + spare, size


@pytest.mark.parametrize("latex", [r"\unheard{x}", "x^", "{x", r"\text{é", r"\left(x", r"\frac{1}"])
def test_an_odd_formula_still_gets_room(latex):
    assert measure(latex, 9).width > 3
