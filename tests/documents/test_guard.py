import pytest

from solgen.documents.guard import checked_preamble
from solgen.documents.text import text_latex
from solgen.errors import BuildError, InputError, Place
from tests.documents.typesetting import document, every_engine, full_document, printed, run

PLACE = Place("set.yaml", 4)
ORDINARY = r"""\usepackage[utf8]{inputenc}\usepackage{ifthen} % no \input here {
\newcommand{\EI}{\mathit{EI}} \definecolor{ink}{rgb}{0,0,.5} \setlength{\parindent}{0pt}
\makeatletter\newcommand{\course@name}{CE 201}\pagestyle{fancy}\fancyhead[L]{\course@name}\makeatother"""


@every_engine
def test_an_ordinary_preamble_works(tmp_path, engine):
    source = full_document(text_latex(r"Find $\EI$"), checked_preamble(ORDINARY, PLACE))
    assert printed(run(tmp_path, source, engine)) == "CE 201 Find EI 1"


@pytest.mark.parametrize(
    "text",
    [
        *(r"\input{a}", r"\input@a", r"\@@input a", r"\InputIfFileExists{a}{}{}", r"\verbatiminput{a}"),
        *(r"\write18{a}", r"\openout1=a", r"\pdfobj file{a}", r"\pdffiledump{a}", r"\begin{input}{a}"),
        *(r"\csname a\endcsname", "^^5cinput", r"\catcode`a=0", r"\end{document}", r"\%\input{a}"),
        *("{a", "a}{", r"\includegraphics[width=1cm]{../a}"),
    ],
)
def test_what_could_reach_a_file_is_refused_in_a_preamble_and_in_maths(text):
    with pytest.raises(InputError, match=r"set\.yaml:4"):
        checked_preamble(text, PLACE)
    with pytest.raises(InputError, match=r"set\.yaml:4"):
        text_latex(f"${text}$", PLACE)


@pytest.mark.parametrize(
    "maths",
    [
        *(r"a\)b", r"\gdef\a{}", r"\egroup", r"\iffalse", r"\begin{cases}", r"\end{array}", r"\end{tabular}"),
        *("\\inp\u200but{a}", "\\\u200binput{a}", r"\α"),
    ],
)
def test_maths_cannot_break_out(maths):
    with pytest.raises(InputError, match=r"set\.yaml:4"):
        text_latex(f"${maths}$", PLACE)


@every_engine
@pytest.mark.parametrize(
    "disguised",
    [
        r"\csname pdfobj\endcsname",
        r"\csname tex_pdfobj:D\endcsname",
        r"\pdfprimitive\pdfobj",
        r"\^^70dfmapfile",
    ],
)
def test_the_lockdown_holds_where_the_text_is_disguised(tmp_path, engine, disguised):
    with pytest.raises(BuildError, match=r"can read any file|\\pdfprimitive is not defined"):
        run(tmp_path, document("a", disguised + "{}"), engine)
