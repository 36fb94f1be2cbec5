import shutil
from types import SimpleNamespace

import pikepdf
import pytest

from solgen.errors import BuildError, InputError, Place
from tests.documents.typesetting import document, every_engine, full_document, printed, run

STATEMENT, PREAMBLE, TITLE = Place("set.yaml", 7), Place("set.yaml", 2), Place("set.yaml", 1)


@every_engine
def test_the_same_source_gives_the_same_bytes_in_any_folder(tmp_path, engine):
    source = full_document(r"Beam \includegraphics[page=2,width=1cm]{figures.pdf}")
    figures = pikepdf.new()
    figures.add_blank_page()
    figures.add_blank_page()
    results = []
    for folder, main in ((tmp_path / "a", "a.tex"), (tmp_path / "Año dos", "~é 50% $x.tex")):
        folder.mkdir()
        figures.save(folder / "figures.pdf", deterministic_id=True)
        results.append(run(folder, source, engine, main))
        assert {path.name for path in folder.iterdir()} == {main, main[:-3] + "pdf", "figures.pdf"}
    assert results[0].pdf.read_bytes() == results[1].pdf.read_bytes()
    assert "/CreationDate" not in pikepdf.open(results[0].pdf).docinfo
    assert printed(results[0]) == "Beam 1"


@pytest.mark.parametrize(
    ("statement", "preamble", "place", "complaint"),
    [
        (r"Find $\thetta$.", "", STATEMENT, r"the command \thetta is not defined"),
        ("Find $x^2^3$.", "", STATEMENT, "two superscripts"),
        (r"Find $\EI$.", "\\newcommand{\\EI}{EI}\n\\usepackage{absent}", PREAMBLE, "absent is not installed"),
        ("Find $x$.", "stray words", PREAMBLE, "no text"),
    ],
)
def test_an_error_in_a_users_text_names_its_place(tmp_path, statement, preamble, place, complaint):
    # Inside an argument, TeX reports the line of the closing brace.
    body = f"\\parbox{{5cm}}{{{statement}\nSheet $1$\n}}"
    blame = [("Sheet $1$", TITLE), (statement, STATEMENT), (preamble, PREAMBLE)]
    with pytest.raises(InputError) as caught:
        run(tmp_path, document(body, preamble), blame=blame)
    (mistake,) = caught.value.mistakes
    assert mistake.place == place
    assert complaint in mistake.cause
    assert (statement if place == STATEMENT else preamble.split("\n")[-1]) in mistake.cure


def test_an_error_in_a_template_is_not_laid_on_the_users_text(tmp_path):
    statement, preamble = r"Find $\EI$.", r"\newcommand{\EI}{EI}"
    source = document(statement + r" \heading{A}", preamble)
    with pytest.raises(BuildError, match=r"\\heading is not defined\.\n +\d+ \| Find .* \\heading\{A\}\n"):
        run(tmp_path, source, blame=[(statement, STATEMENT), (preamble, PREAMBLE)])


def test_a_character_that_the_font_lacks_is_not_dropped(tmp_path):
    with pytest.raises(BuildError, match="Missing character"):
        run(tmp_path, document(r'a $\mathchar"01F0$'))


def test_an_endless_run_is_stopped(tmp_path):
    with pytest.raises(BuildError, match=r"stopped after 0\.5 seconds"):
        run(tmp_path, document(r"\def\a{\a}\a"), seconds=0.5)


def test_a_failure_on_a_full_disk_is_put_down_to_the_disk(tmp_path, monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=0))
    with pytest.raises(BuildError, match="the disk is full"):
        run(tmp_path, r"\documentclass{article}\begin{document}")


@every_engine
@pytest.mark.parametrize(
    "reading",
    [r"\input{FILE}", r"\input{$OUTSIDE/private.tex}", r"\immediate\pdfobj stream file{FILE}"],
)
def test_no_pdf_comes_of_reading_a_file_outside_the_build(tmp_path, monkeypatch, engine, reading):
    (tmp_path / "private.tex").write_text("private")
    monkeypatch.setenv("OUTSIDE", tmp_path.as_posix())
    body = "a " + reading.replace("FILE", (tmp_path / "private.tex").as_posix())
    with pytest.raises(BuildError, match=r"(no file|it reads) .*private"):
        run(tmp_path / "build", document(body, lockdown=""), engine)
    assert not list(tmp_path.rglob("*.pdf"))


@every_engine
def test_tex_can_neither_run_a_program_nor_write_outside_the_build(tmp_path, engine):
    assert printed(run(tmp_path / "build", document(r"shell \the\pdfshellescape"), engine)) == "shell 0 1"
    with pytest.raises(BuildError, match="can't write"):
        run(tmp_path / "build", document(r"a \immediate\openout5=../written.tex"), engine)
    assert not (tmp_path / "written.tex").exists()
