import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solgen.documents.characters import MATHS_SYMBOLS, SUBSCRIPTS, SUPERSCRIPTS, text_character
from solgen.documents.text import split_maths, text_latex
from solgen.errors import InputError, Place
from tests.documents.typesetting import document, every_engine, printed, run


@pytest.mark.parametrize(
    ("text", "formulas"),
    [
        ("Find $v(x)$ and $2EI$.", ["v(x)", "2EI"]),
        (r"2$\times$3, $5$, $a$$b$", [r"\times", "5", "a", "b"]),
        ("$ x = 3 $ and $$y$$", [" x = 3 ", "y"]),
        ("costs $5 or $6", []),
        ("$5-$6, US$7/US$8", []),
        ("5$, 6$ or 7 $ or 8 $", []),
        ("$5 when L = 3; find $x$", ["x"]),
        (r"\$x\$ and $a\$b$", [r"a\$b"]),
        ("$a\n\nb$", []),
    ],
)
def test_formulas_are_told_from_prices(text, formulas):
    assert [part for is_maths, part in split_maths(text) if is_maths] == formulas


@every_engine
def test_text_prints_as_typed(tmp_path, engine):
    text = """50% & more_than #1 <<a>> | ~ ^ \\par {b} [c] "d" ''e'' ‘‘f’’ “g” -- --- ,, !` costs $5 or $6"""
    source = document(text_latex(text + r" \$7 20°C 3×4 −1 é"))
    assert printed(run(tmp_path, source, engine)) == text + " $7 20°C 3×4 −1 é 1"


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("a\nb\r\n \r\nc", "a b\n\nc"),
        ("10⁻⁶ θ₁", r"10\textsuperscript{\textminus{}6} \ensuremath{\theta}\textsubscript{1}"),
        ("$θx²³−5%$", r"$\theta x^{23}-5\%$"),
        (r"$\text{at θ}$", r"$\text{at \ensuremath{\theta}}$"),
        (r"$a\iff\begin{cases}1&2\end{cases}&$", r"$a\iff\begin{cases}1&2\end{cases}\&$"),
        ("1⅓ ﬁ e\u0301", r"1\ensuremath{\frac{1}{3}} fi é"),
    ],
)
def test_pasted_characters_become_their_latex(text, latex):
    assert text_latex(text) == latex


def test_without_maths_dollars_are_dollars():
    assert text_latex("$x$", maths=False) == r"\$x\$"


@every_engine
def test_every_accepted_character_can_be_set_and_long_words_fit(tmp_path, engine):
    letters = [chr(code) for code in range(0xA1, 0x2200) if text_character(chr(code))]
    characters = [c for c in (*letters, *MATHS_SYMBOLS, *SUPERSCRIPTS, *SUBSCRIPTS) if not c.isspace()]
    text = "\n\n".join([*(f"{c} $a{c}b$" for c in characters), "W" * 200, "https://" + "a/b_" * 50])
    log = run(tmp_path, document(text_latex(text)), engine).log
    assert "Overfull" not in log
    assert "Warning: Command" not in log


@pytest.mark.parametrize(
    ("text", "code"), [("a 王", "738B"), ("$Ж$", "0416"), ("ℝ", "211D"), ("a\0", "0000")]
)
def test_a_character_that_cannot_be_set_is_an_error_at_its_place(text, code):
    with pytest.raises(InputError, match=rf"set\.yaml:3: .*U\+{code}"):
        text_latex(text, Place("set.yaml", 3))


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.text() | st.text("$$\\{}%^_ a1²θ\n"))
def test_any_text_gives_balanced_latex_or_our_own_error(text):
    try:
        latex = text_latex(text)
    except InputError:
        return
    for escaped in ("\\\\", r"\{", r"\}", r"\$", r"\%"):
        latex = latex.replace(escaped, "")
    assert latex.count("{") == latex.count("}")
    assert latex.count("$") % 2 == 0
    assert "%" not in latex
