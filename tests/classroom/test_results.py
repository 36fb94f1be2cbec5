import csv
import json
from fractions import Fraction

import pytest

from solgen.classroom.students import Student, numbered_students
from tests.classroom.sets import CANTILEVER, SPAN, problem_set, record_variants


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


def test_the_order_of_students_leaves_no_trace(tmp_path):
    problems, students = problem_set(CANTILEVER), numbered_students(4)
    record_variants(problems, students, tmp_path / "one")
    record_variants(problems, students[::-1], tmp_path / "two")
    for name in ("variants.json", "answers.csv"):
        assert (tmp_path / "one" / name).read_bytes() == (tmp_path / "two" / name).read_bytes()
