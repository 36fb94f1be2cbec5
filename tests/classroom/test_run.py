"""The files of a whole class, and what a second run does to them."""

import json
import re
import shutil
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pikepdf
import pypdfium2
import pytest

import solgen
from solgen.errors import SolgenWarning
from tests.classroom.sets import CANTILEVER, SPAN, pool
from tests.cli.conftest import in_an_empty_folder  # noqa: F401
from tests.cli.running import contents, printed, write
from tests.cli.running import solgen as command

SET = f"title: Week 2\nseed: 1\nproblems:{CANTILEVER}"
NAMES = {"0101": "Zoë Alpha", "0102": r"B & $x_1$ 5% \input{y}", "0103": "Nguyễn Thị", "../../4": "محمد"}
CLASS_FILES = {"variants.json", "answers.csv", "all-problems.pdf", "answers.pdf"}


def roster(names, path="roster.csv"):
    return write(path, "id,name\n" + "".join(f"{id_},{name}\n" for id_, name in names.items()))


def pages(pdf):
    document = pypdfium2.PdfDocument(Path(pdf).read_bytes())
    return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def givens(folder):
    variants = json.loads((folder / "variants.json").read_bytes())["variants"]
    return {variant["id"]: variant["problems"][0]["given"] for variant in variants}


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    home = tmp_path_factory.mktemp("class")
    with pytest.warns(SolgenWarning, match=r"only an ID: محمد \(\.\./\.\./4\)"):
        solgen.variants(
            write(home / "set.yaml", SET), home / "output", roster=roster(NAMES, home / "roster.csv")
        )
    return home


@pytest.fixture
def folder(first_run):
    shutil.copytree(first_run, ".", dirs_exist_ok=True)
    return Path("output/set")


def again(*flags):
    result = command("variants", "set.yaml", "--roster", "roster.csv", *flags)
    assert result.exit_code == 0, result.stderr
    return result.stderr


def test_the_files_and_their_names(folder):
    assert {path.name for path in folder.iterdir()} == CLASS_FILES | {"problems", "solutions"}
    for kind in ("problems", "solutions"):
        *plain, odd = sorted(path.name for path in (folder / kind).iterdir())
        assert plain == ["0101.pdf", "0102.pdf", "0103.pdf"]
        assert re.fullmatch(r"_\.\._4~\w+\.pdf", odd)


@pytest.mark.parametrize("kind", ["problems", "solutions"])
def test_every_page_has_the_name_as_it_was_typed_and_the_id(folder, kind):
    for id_ in ("0101", "0102"):
        assert all(f"{NAMES[id_]} ({id_})" in page for page in pages(folder / kind / f"{id_}.pdf"))
    with (
        pikepdf.open(folder / kind / "0103.pdf") as lettered,
        pikepdf.open(folder / kind / "0101.pdf") as plain,
    ):
        assert len(lettered.pages[0].Resources.XObject) == len(plain.pages[0].Resources.XObject) + 1
    assert all("(0103)" in page and "Nguy" not in page for page in pages(folder / kind / "0103.pdf"))
    assert all("../4" in page for page in pages(*(folder / kind).glob("_*")))


def test_each_student_has_their_own_numbers_and_only_the_key_has_the_answer(folder):
    table = printed(folder / "answers.pdf")
    assert "1. tip" in table
    for id_, given in list(givens(folder).items())[:3]:
        force, length = int(given["P"]) // 1000, float(Fraction(given["L"]))
        deflection = f"{force * length**3 / 27:.4g}"  # PL^3/3EI, in mm
        sheet, key = (printed(folder / kind / f"{id_}.pdf") for kind in ("problems", "solutions"))
        assert all(f"{force} kN" in text and f"{length:g} m" in text for text in (sheet, key))
        assert re.search(rf"{deflection}0* mm", key)
        assert f"{deflection} mm" not in sheet
        assert re.search(rf"{id_} [^−]*−{deflection}", table)


def test_a_sheet_holds_nothing_that_its_own_page_does_not_use(folder):
    with pikepdf.open(folder / "problems/0101.pdf") as pdf:
        (page,) = pdf.pages
        drawn = {str(op.operands[0]) for op in pikepdf.parse_content_stream(page, "Do")}
        dictionaries = [one for one in pdf.objects if isinstance(one, pikepdf.Dictionary | pikepdf.Stream)]
        fonts = [one.get(key) for one in dictionaries for key in ("/FontFile", "/ToUnicode") if key in one]
        needed = [page.Contents, *(page.Resources.XObject[name] for name in drawn), *fonts]
        streams = {one.objgen for one in dictionaries if isinstance(one, pikepdf.Stream)}
        assert len(drawn) == 1
        assert streams == {one.objgen for one in needed}
        assert sum(one.get("/Type") == "/Page" for one in dictionaries) == 1
        assert dict(pdf.docinfo) == {"/Title": "Week 2: Zoë Alpha (0101)"}


def test_each_student_starts_a_leaf(folder):
    book = pages(folder / "all-problems.pdf")
    assert book[::2] == [page for sheet in sorted((folder / "problems").iterdir()) for page in pages(sheet)]
    assert all("left blank" in back and id_ in back for id_, back in zip(NAMES, book[1::2], strict=True))


def test_a_sheet_of_two_pages_needs_no_blank_one_and_a_pool_is_numbered_as_on_the_sheet():
    spans = [SPAN.replace("id: span", f"id: s{number}") for number in range(7)]
    pooled = pool(1, CANTILEVER) + "".join(spans)
    made = solgen.variants(write(text=f"problems:{pooled}"), n=2)
    first, second = (pages(made.folder / f"problems/{id_}.pdf") for id_ in made.ids)
    assert len(first) == 2
    assert all("001" in page for page in first)
    assert pages(made.folder / "all-problems.pdf") == first + second
    assert "8. s6" in printed(made.folder / "answers.pdf")


def test_one_joins_and_one_leaves(folder):
    before, sheet = givens(folder), pages(folder / "problems/0102.pdf")
    roster({"0100": "Late Comer", "0102": NAMES["0102"]})
    assert "2 students (1 new)" in again()
    after = givens(folder)
    assert after.pop("0100") not in before.values()
    assert after == before
    assert pages(folder / "all-problems.pdf")[::2] == pages(folder / "problems/0100.pdf") + sheet
    assert "0101" not in printed(folder / "answers.pdf") + (folder / "answers.csv").read_text("utf-8")


def test_only_makes_one_students_pages(folder):
    before = contents(folder)
    roster(NAMES | {"0105": "Late Comer"})
    assert "lack the 1 who joined" in again("--only", "0105")
    changed = {path.as_posix() for path, data in contents(folder).items() if before.get(path) != data}
    assert changed == {"problems/0105.pdf", "solutions/0105.pdf", "variants.json", "answers.csv"}
    assert command("variants", "set.yaml", "--roster", "roster.csv", "--only", "9").exit_code == 2


def test_a_changed_beam_stops_the_run_and_a_redraw_leaves_no_old_page(folder):
    before = contents(folder)
    write(text=SET.replace("9000", "8000"))
    refused = command("variants", "set.yaml", "--roster", "roster.csv")
    assert (refused.exit_code, "tip has changed" in refused.stderr, contents(folder)) == (2, True, before)
    assert "Removed 10 PDFs" in again("--redraw", "--no-pdf")
    after = contents(folder)
    assert {path.name for path in after} == {"variants.json", "variants-1.json", "answers.csv"}
    assert after[Path("variants-1.json")] == before[Path("variants.json")] != after[Path("variants.json")]


def test_no_pdf_needs_no_tex(monkeypatch):
    monkeypatch.setenv("SOLGEN_ENGINE", "no-such-tex")
    assert "no-such-tex" in command("variants", write(), "-n", "1").stderr
    assert {path.name for path in solgen.variants("set.yaml", n=1, pdf=False).files} == {
        "variants.json",
        "answers.csv",
    }


def test_neither_jobs_nor_row_order_changes_a_byte_even_from_a_script_that_spawns():
    names = {f"s{number}": f"Name {number}" for number in range(9)}  # two batches
    solgen.variants(write(text=SET), "one", roster=roster(names), jobs=1)
    roster(dict(reversed(names.items())))
    script = (
        "import concurrent.futures, multiprocessing, solgen\n"
        "concurrent.futures.Future.cancel = lambda _: False\n"  # so the other process does all the work
        "multiprocessing.set_start_method('spawn')\n"
        "print('once')\n"
        "solgen.variants('set.yaml', 'two', roster='roster.csv', jobs=2)\n"
    )
    done = subprocess.run([sys.executable, write("script.py", script)], capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, "once\n", "")
    assert contents("two") == contents("one")
