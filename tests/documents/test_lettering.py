import pypdfium2
import pytest

from solgen.documents.lettering import letter_name


@pytest.mark.parametrize(
    ("name", "latex"),
    [("Zoe\u0308  Alpha", "Zoë Alpha"), ("Şule Łąka", "Şule Łąka"), ("A & $b$_1%", r"A \& \$b\$\_1\%")],
)
def test_a_name_that_the_text_font_holds_is_latex(name, latex):
    assert letter_name(name).latex == latex


@pytest.mark.parametrize(("name", "descends"), [("Thị Nguyễn", True), ("Иван", False), ("Γιώργος", True)])
def test_other_alphabets_are_drawn_to_stand_on_the_baseline(name, descends):
    lettered = letter_name(name)
    assert lettered.latex is None
    assert lettered == letter_name(name)
    page = pypdfium2.PdfDocument(lettered.pdf)[0]
    assert page.get_width() == pytest.approx(lettered.width, abs=0.01)
    assert 6 < page.get_height() - lettered.depth < 10
    assert (lettered.depth > 1.5) == descends
    assert 0.1 < (page.render(scale=4, grayscale=True).to_numpy() < 128).mean() < 0.5


@pytest.mark.parametrize("name", ["محمد علي", "דוד", "प्रिया", "Ann \u202eeel", "Li\0", "\ue000"])
def test_a_name_that_could_come_out_wrong_is_unavailable(name):
    lettered = letter_name(name)
    assert (lettered.latex, lettered.pdf) == (None, None)
