import importlib.util
import shutil
import subprocess
from pathlib import Path

import pytest

from solgen.cli.options import STYLES
from solgen.documents.engines import find_engine
from tests.cli.running import CANTILEVER, contents, in_a_process, printed, solgen, write


def test_the_key_has_the_answers_and_the_sheet_has_none():
    result = solgen("build", write(statement="50% & more_than #1, at $B$.", marks=7))
    assert (result.exit_code, result.stdout) == (0, "")
    names = ["set-problems.pdf", "set-solutions.pdf", "set-tex"]
    assert sorted(path.name for path in Path("output").iterdir()) == names
    assert all(name in result.stderr for name in names)
    sheet, key = printed("output/set-problems.pdf"), printed("output/set-solutions.pdf")
    for page in (sheet, key):
        assert "50% & more_than #1, at B." in page
        assert "7 marks" in page
    for answer in ("13.5", "36"):
        assert answer in key
        assert answer not in sheet


@pytest.mark.parametrize("style", STYLES)
def test_no_answer_hides_in_the_source_of_a_sheet(style):
    text = CANTILEVER.replace("12 kN", "12.347 kN")
    for format in ("tex", "html"):
        assert solgen("build", write(text=text), "--style", style, "--format", format).exit_code == 0
    for pattern in ("output/set-tex/{}.tex", "output/set-{}.html"):
        sheet, key = (Path(pattern.format(kind)).read_text("utf-8") for kind in ("problems", "solutions"))
        assert (">13.89<" if pattern.endswith("html") else "{-13.89") not in sheet
        assert "13.89" in key


def test_the_tex_folder_compiles_by_itself():
    assert solgen("build", write(), "--format", "tex").exit_code == 0
    assert [path.name for path in Path("output").iterdir()] == ["set-tex"]
    shutil.move("output/set-tex", "elsewhere")
    for name in ("problems", "solutions"):
        command = [find_engine().program, "-interaction=batchmode", "-halt-on-error", f"{name}.tex"]
        subprocess.run(command, cwd="elsewhere", capture_output=True, check=True)
    assert "13.5" in printed("elsewhere/solutions.pdf")


def test_with_no_tex_the_sources_are_still_written(monkeypatch):
    find = importlib.util.find_spec
    monkeypatch.setattr(
        importlib.util, "find_spec", lambda name, *rest: None if "tinytex" in name else find(name, *rest)
    )
    result = solgen("build", write(), PATH="nowhere", SOLGEN_ENGINE="")
    assert result.exit_code == 1
    assert "Install TeX with: " in result.stderr
    assert str(Path("output/set-tex")) in result.stderr
    assert "13.5" in Path("output/set-tex/solutions.tex").read_text()


def test_a_tex_error_names_its_text_and_leaves_the_earlier_output_whole():
    assert solgen("build", write()).exit_code == 0
    before = contents("output")
    for text, line, culprit in (
        (CANTILEVER + "    statement: Find $v_B_C$ now.\n", 9, "v_B_C"),
        (CANTILEVER + "    statement: Find $\\thetta$ now.\n", 9, "\\thetta"),
        (CANTILEVER + "preamble: \\usepackage{nosuchpackage}\n", 9, "nosuchpackage"),
    ):
        result = solgen("build", write(text=text))
        assert result.exit_code == 2
        assert f"set.yaml:{line}: " in result.stderr
        assert culprit in result.stderr
        assert ("In problem tip" in result.stderr) == ("statement" in text)
        assert len(result.stderr.splitlines()) <= 3
        assert contents("output") == before


@pytest.mark.parametrize("option", ["--style", "--method", "--format", "--engine", "--templates"])
def test_a_bad_option_is_bad_input(option):
    result = solgen("build", write(), option, "nonsense")
    assert result.exit_code == 2
    assert "nonsense" in result.stderr
    assert contents("output") == {}


def test_one_bad_set_does_not_stop_the_others():
    result = solgen("build", write("bad.yaml", "problems: 3"), write("good.yaml"), "--format", "tex")
    assert result.exit_code == 2
    assert [path.name for path in Path("output").iterdir()] == ["good-tex"]


def test_two_sets_may_not_share_their_output():
    result = solgen("build", write("a/set.yaml"), write("b/Set.yml"))
    assert result.exit_code == 2
    assert "the same files" in result.stderr


def test_an_output_that_cannot_be_written():
    result = solgen("build", write(), "-o", "set.yaml")
    assert result.exit_code == 1
    assert "Cannot write set.yaml" in result.stderr


def test_odd_ids_and_file_names():
    stem = "Übung 3.1 (50% & $HOME #2 [b] ~é)"
    text = CANTILEVER.replace("id: tip", r"id: '../a_b \c {%#&'").replace("title: Sheet 1\n", "")
    result = solgen("build", write(f"{stem}.yaml", text), "-o", "clés d'été")
    assert result.exit_code == 0, result.stderr
    assert f"{stem}-solutions.pdf" in result.stderr
    assert "13.5" in printed(f"clés d'été/{stem}-solutions.pdf")
    assert len(list(Path().iterdir())) == 2


def test_the_same_input_gives_the_same_bytes():
    solgen("init", "one")
    solgen("init", "another")
    for folder, seed, zone in (("one", "1", "UTC"), ("another", "2", "Asia/Tokyo")):
        assert (
            in_a_process("build", folder, "-o", f"{folder}/out", PYTHONHASHSEED=seed, TZ=zone).returncode == 0
        )
    assert contents("one/out") == contents("another/out")
    assert Path("homework-solutions.pdf") in contents("one/out")
