import csv
import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest

from solgen.classroom.grading import grade
from solgen.classroom.students import Student
from solgen.derivation.slips.likely import likely_slips
from solgen.errors import InputError
from tests.classroom.sets import CANTILEVER, SPAN, pool, problem_set, record_variants

# PL = 27 kN*m, PL^3/3EI = 11.25 mm and PL^2/2EI = 0.005625 rad. The moment at the tip is zero.
BEAM = """
  - id: beam
    marks: 12
    length: 3 m
    EI: 7200 kN*m^2
    supports: [{type: fixed, at: 0}]
    loads: [{force: 9 kN, at: 3 m}]
    find: [reactions, {deflection: 3 m}, {slope: 3 m}, max_moment, {moment: 3 m}]
"""
POST = BEAM.replace("id: beam", "id: post\n    orientation: vertical")
CLASS = [Student("007", "Ada"), Student("008", "Bo")]


def sign_slip(problem, tolerance):
    assert (problem.beam.length, tolerance * 100) == (3, 1)
    return {"v_B": (SimpleNamespace(name="sign", value=11.25, sentence="The sign is reversed."),)}


@pytest.fixture(scope="module")
def record(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    record_variants(problem_set(BEAM, POST), CLASS, folder)
    return folder / "variants.json"


@pytest.fixture
def mark(record, tmp_path):
    def marked(text, slips=sign_slip):
        (tmp_path / "responses.csv").write_text(text, "utf-8")
        return grade(record, tmp_path / "responses.csv", tmp_path / "marks.csv", slips)

    return marked


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


@pytest.mark.parametrize(
    ("answer", "right", "wrong", "unmarked"),
    [
        ("beam.v_B", "-11.25|−11,3|11.25 mm down|-11.2 mm ↓|-0.01125 m|-.443 in|-11.36", "11.25|-11.37", ""),
        ("beam.v_B", "", "11.25 mm up|-11.25 m|-11.25 kN|-1,000", "|n/a|-11.25 up|11.25 left|-11,250|-11 mn"),
        (
            "beam.R_A",
            "9|9000 N|9 kN upwards|9.000",
            "9 down|9000|9.000 N|9 GN^12*GN^12*GN^12/N^12/N^12/N^11",
            "9,000 N|9 cw|-9 down",
        ),
        ("beam.M_A", "27 kN·m ccw|27 kNm", "27 clockwise", "27 hogging"),
        ("beam.M_max", "27 kN m hogging|-27", "27 sagging", "27 ccw"),
        ("beam.theta_B", "0.005625 cw|-0.3223°|-0.3223 deg|-5.625×10⁻³ rad|-5.6 mrad", "-0.3223", ""),
        ("beam.moment_B", "0|-0.0|0.004|0 N*m", "0.02|27", ""),
        ("post.v_B", "11.25|11.25 mm to the right", "11.25 ←", "11.25 down"),
        ("post.R_A", "9 left", "9 right", ""),
        ("post.M_A", "27 ccw", "27 cw", ""),
        ("post.theta_B", "0.005625 cw|0.005625", "0.005625 ccw", ""),
    ],
)
def test_what_is_right_wrong_and_left_for_a_person(mark, answer, right, wrong, unmarked):
    for cells, marks in ((right, 2), (wrong, 0), (unmarked, None)):
        for cell in cells.split("|") if cells else ():
            (found,) = mark(f"id;{answer}\n007;{cell}\n").marks
            assert (found.value, found.marks, bool(found.cause)) == (cell, marks, not marks)


def test_a_students_other_answers_settle_a_comma(mark):
    grades = mark("id;beam.v_B;beam.R_A;beam.M_A\n007;-11,250;9,0;27\n008;-11.25;9,000 N;27\n")
    assert [own.marks for own in grades.marks] == [2] * 6


def test_the_three_files(mark):
    grades = mark("Timestamp,ID,beam.R_A,beam.v_B (m),post.R_A\nnow,7,9,0.01125,=1\nnow,8,1,11.25 mm,\n")
    marks, totals, mistakes = map(rows, grades.files)
    assert marks[:4] == [
        ["id", "problem", "answer", "value", "expected", "marks", "cause"],
        ["007", "beam", "R_A", "9", "9", "2", ""],
        ["007", "beam", "v_B", "0.01125", "-11.25", "0", "The sign is reversed."],
        ["007", "post", "R_A", "'=1", "-9", "0", "No usual slip was found that gives this value."],
    ]
    assert totals[1:] == [
        ["007", "Ada", "2", "24", "1", "2", "0", "9"],
        ["008", "Bo", "0", "24", "0", "2", "1", "9"],
    ]
    assert mistakes[1] == ["beam", "v_B", "sign", "2", "The sign is reversed."]


def test_doubtful_rows_are_reported_with_their_lines(mark):
    lines = ["7,beam,R_A,9", "7,beam,R_A,9", "7,beam,M_A,27", "7,beam,M_A,28", "9,beam,R_A,9", "7,arch,R_A,9"]
    lines += ["7,beam,R_Z,9", "7,beam,v_B,-11,25", "7,POST,r_a,-9"]
    grades = mark("\n".join(["id,problem,answer,value", *lines]))
    assert [own.place.line for own in grades.unmarked] == [3, 4, 5, 6, 7, 8, 9]
    assert [total.marks for total in grades.totals] == [4, None]


def test_a_column_that_names_no_answer_is_reported(mark):
    assert "“beam.v_Z”" in mark("id,beam.R_A,beam.v_Z\n007,9,1\n").warnings[0].cause
    with pytest.raises(InputError, match="No heading names an answer"):
        mark("id,first,second\n007,9,1\n")


def test_marks_do_not_depend_on_finding_causes(mark):
    grades = mark("id,beam.R_A,beam.v_B\n007,9,11.25\n", slips=lambda problem, tolerance: 1 / 0)
    assert [own.marks for own in grades.marks] == [2, 0]
    assert "marks are not affected" in grades.warnings[0].cause


def test_the_inputs_are_never_overwritten(record):
    answers = record.with_name("answers.csv")
    for output in (record, answers):
        with pytest.raises(InputError, match="written over"):
            grade(record, answers, output, sign_slip)


def test_the_answer_table_earns_full_marks_even_without_tolerance(tmp_path):
    problems = problem_set(
        pool(1, CANTILEVER, CANTILEVER.replace("id: tip", "id: -x.1")), SPAN, top="tolerance: 0.0000001%\n"
    )
    record_variants(problems, [*CLASS, Student("=9", "Cy"), Student("-3", "Di")], tmp_path)
    grades = grade(tmp_path / "variants.json", tmp_path / "answers.csv", tmp_path / "marks.csv", sign_slip)
    assert [(total.marks, total.out_of) for total in grades.totals] == [(7, 7)] * 4
    assert not grades.unmarked


def test_a_formula_is_left_for_a_person(tmp_path):
    record_variants(problem_set(CANTILEVER.replace("    EI: 9000 kN*m^2\n", "")), CLASS[:1], tmp_path)
    grades = grade(tmp_path / "variants.json", tmp_path / "answers.csv", tmp_path / "marks.csv", sign_slip)
    assert [own.marks for own in grades.marks] == [3, 3, None]


def test_a_format_1_record_can_still_be_graded(tmp_path):
    shutil.copy(Path(__file__).with_name("format-1.json"), tmp_path / "variants.json")
    (tmp_path / "in.csv").write_text("id,beam.v_B,beam.R_A\n007,11.25,9 kN up\n", "utf-8")
    grades = grade(tmp_path / "variants.json", tmp_path / "in.csv", tmp_path / "marks.csv", sign_slip)
    assert [(own.marks, own.slip) for own in grades.marks] == [(0, "sign"), (2, "")]


def test_one_answer_typed_in_two_ways_counts_once(mark):
    rows = ["id,problem,answer,value", "007,beam,v_B,-11.25 mm", "007,beam,v_B,1.125 cm down"]
    assert [own.marks for own in mark("\n".join(rows)).marks] == [2, None]


def test_responses_given_in_place_of_the_record_are_not_called_damaged(record, tmp_path):
    (tmp_path / "responses.csv").write_text("id,problem,answer,value")
    with pytest.raises(InputError, match="not a record of variants"):
        grade(tmp_path / "responses.csv", record, tmp_path / "marks.csv", sign_slip)


def test_causes_where_shear_has_the_other_sign_and_a_problem_has_no_numbers(tmp_path):
    span = """
  - id: span
    length: 4 m
    notation: {shear_sign: -dM/dx}
    supports: [{type: pin, at: 0}, {type: roller, at: 4 m}]
    loads: [{force: 8 kN, at: 1 m}]
    find: [reactions, {shear: 0}]
  - {id: formula, length: L, supports: [{type: fixed, at: 0}], loads: [{force: P, at: L}]}
"""
    record_variants(problem_set(span), CLASS, tmp_path)
    (tmp_path / "responses.csv").write_text("id,span.shear_A,span.R_A\n007,6,2\n008,-6,6")
    grades = grade(tmp_path / "variants.json", tmp_path / "responses.csv", tmp_path / "m.csv", likely_slips)
    assert [own.slip for own in grades.marks] == ["sign", "reactions_swapped", "", ""]
    assert "leave out formula" in grades.warnings[0].cause
