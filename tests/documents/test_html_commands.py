import pytest

from solgen.documents.html_commands import definitions, portable

PREAMBLE = r"""
\newcommand{\EI}{E\,I} % \newcommand{\hidden}{h}
\newcommand\dd[2]{\frac{d#1}{d#2}}
\def\stiff{\EI}
\DeclareMathOperator{\sgn}{sgn}
\newcommand{\kN}{\ensuremath{\mathrm{kN}}}
\newcommand{\optional}[1][x]{#1}
\newcommand{\link}[1]{\href{#1}{here}}
\newcommand{\relink}{\link{x}}
\newcommand{\again}{x\again\again}
"""


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        (r"\EI v", r"E\,I v"),
        (r"\dd{v}{x} + \dd \theta x", r"\frac{dv}{dx} + \frac{d\theta}{dx}"),
        (r"\dd{\stiff}{x}", r"\frac{dE\,I}{dx}"),
        (r"\sgn x", r"\operatorname{sgn} x"),
        (r"5\kN", r"5{\mathrm{kN}}"),
        (r"\alpha\EI", r"\alpha E\,I"),
        ("θx² ≤ 5%", r"\theta x^{2} \leq 5\%"),
        (r"\text{θ & co}", r"\text{θ \& co}"),
        (r"\begin{cases}a&b\end{cases}", r"\begin{cases}a&b\end{cases}"),
    ],
)
def test_maths_comes_out_in_standard_commands(typed, expected):
    assert portable(typed, definitions(PREAMBLE)) == (expected, [])


@pytest.mark.parametrize(
    "name",
    ["hidden", "optional", "link", "relink", "again", "SI", "style", "class", "cssId", "require", "unicode"],
)
def test_any_other_command_is_only_spelt_out(name):
    assert portable(f"\\{name}", definitions(PREAMBLE)) == (rf"\backslash\text{{{name}}}", [f"\\{name}"])
