import csv
import json
from fractions import Fraction

import pytest

from solgen.classroom.planning import plan_variants
from solgen.classroom.results import record_variants, solved_entry, write_results
from solgen.classroom.students import Student, numbered_students
from solgen.documents.styles import load_style
from tests.classroom.sets import CANTILEVER, SPAN, problem_set

STYLE = load_style("homework")


def answers(folder):
    with (folder / "answers.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_the_record_and_the_answers_agree_with_the_textbook(tmp_path):
    record_variants(problem_set(CANTILEVER, SPAN), numbered_students(3), tmp_path)
    record = json.loads((tmp_path / "variants.json").read_bytes())
    assert (record["format"], record["seed"]) == (1, "1")
    expected = []
    for variant in record["variants"]:
        tip, span = variant["problems"]
        L, P, w = (float(Fraction(n)) for n in (tip["given"]["L"], tip["given"]["P"], span["given"]["w"]))
        assert [answer["asked"]["marks"] for answer in tip["answers"] + span["answers"]] == [2, 2, 2, 1]
        assert "steps" not in tip
        expected += [P / 1e3, P * L / 1e3, -P * L**3 / (3 * 9e6) * 1e3, w * 4**2 / 8 / 1e3]
    rows = answers(tmp_path)
    assert [float(row["value"]) for row in rows] == pytest.approx(expected)
    assert [(row["answer"], row["unit"]) for row in rows[:3]] == [
        ("R_A", "kN"),
        ("M_A", "kN*m"),
        ("v_B", "mm"),
    ]


def test_answers_open_in_excel_and_hold_no_formula(tmp_path):
    record_variants(problem_set(CANTILEVER), [Student("@7", '=HYPERLINK("x"), Zoë')], tmp_path)
    assert (
        (tmp_path / "answers.csv")
        .read_bytes()
        .startswith(b"\xef\xbb\xbfid,name,problem,answer,value,unit\r\n")
    )
    row = answers(tmp_path)[-1]
    assert (row["id"], row["name"], row["value"][0]) == ("'@7", '\'=HYPERLINK("x"), Zoë', "-")


@pytest.mark.parametrize(
    ("top", "shear"), [("", 1), ("notation: {shear_sign: -dM/dx}\n", -1), ("style: slides\n", -1)]
)
def test_a_shear_is_asked_for_with_the_sign_of_the_page(tmp_path, top, shear):
    text = SPAN.replace("to: 50", "to: 1").replace("moment: 2 m", "shear: 1 m")
    problems = problem_set(text, top=top)
    record_variants(problems, numbered_students(1), tmp_path)
    assert float(answers(tmp_path)[0]["value"]) == shear


def test_the_order_of_students_and_entries_leaves_no_trace(tmp_path):
    problems, students = problem_set(CANTILEVER), numbered_students(4)
    record_variants(problems, students, tmp_path / "one")
    plan = plan_variants(problems, students[::-1], tmp_path / "two")
    write_results(plan, [solved_entry(problems, STYLE, own) for own in plan.assignments[::-1]])
    for name in ("variants.json", "answers.csv"):
        assert (tmp_path / "one" / name).read_bytes() == (tmp_path / "two" / name).read_bytes()


def test_an_interrupted_run_leaves_the_record_as_it_was(tmp_path):
    problems = problem_set(CANTILEVER)
    record_variants(problems, numbered_students(2), tmp_path)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    plan = plan_variants(problems, numbered_students(4), tmp_path, redraw=True)

    def entries():
        yield solved_entry(problems, STYLE, plan.assignments[0])
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write_results(plan, entries())
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
