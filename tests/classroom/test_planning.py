import json
import shutil
from pathlib import Path

import pytest

from solgen.classroom.planning import plan_variants
from solgen.classroom.students import Student, numbered_students
from solgen.errors import InputError, Refusal
from solgen.problem.reader import read_text
from tests.classroom.sets import CANTILEVER, SPAN, pool, problem_set, record_variants

FORMAT_1 = Path(__file__).with_name("format-1.json")
CLASS = [Student(f"0{number}", f"Name {number}") for number in range(50, 56)]


def recorded(path):
    variants = json.loads(path.read_bytes())["variants"]
    return {
        variant["id"]: {p["id"]: [answer["value"] for answer in p["answers"]] for p in variant["problems"]}
        for variant in variants
    }


def run(folder, *problems, students=CLASS, **options):
    plan = record_variants(problem_set(*problems), students, folder, **options)
    return plan, recorded(folder / "variants.json")


def test_late_students_get_unused_versions_and_leavers_stay(tmp_path):
    _, before = run(tmp_path, CANTILEVER)
    plan, after = run(tmp_path, CANTILEVER, students=[*numbered_students(14), *CLASS[1:]])
    assert {student: after[student] for student in before} == before
    assert len({str(answers) for answers in after.values()}) == 20
    assert (plan.left, sum(own.recorded for own in plan.assignments), plan.warnings) == ((CLASS[0],), 5, ())
    assert "Name 50" not in (tmp_path / "answers.csv").read_text("utf-8")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("A cantilever.", "A balcony."),
        ("marks: 6", "marks: 9\n    method: macaulay"),
        ("from: 2 m, to: 4 m, step: 0.5 m", "from: 1 m, to: 9 m, step: 0.25 m"),
        ("[3 kN, 6 kN, 9 kN, 12 kN]", "[12 kN, 1 kN, 9 kN, 6 kN, 3 kN]"),
        ("{force: P, at: L}", "{one_of: [{distributed: P/L}, {force: P, at: L}]}"),
        ("    given:\n", "    given:\n      spare: {choose: [1 m, 2 m]}\n"),
    ],
)
def test_an_edit_that_leaves_the_beams_alone_keeps_everyones_numbers(tmp_path, old, new):
    _, before = run(tmp_path, CANTILEVER, SPAN)
    for _ in range(2):
        assert run(tmp_path, SPAN, CANTILEVER.replace(old, new))[1] == before


def test_a_leavers_version_stays_theirs_after_an_edit(tmp_path):
    _, before = run(tmp_path, CANTILEVER)
    wider = CANTILEVER.replace("from: 2 m", "from: 1.5 m")
    run(tmp_path, wider, students=CLASS[:1])
    _, after = run(tmp_path, wider, students=numbered_students(18))
    assert len({str(answers) for answers in after.values()}) == 24
    assert run(tmp_path, wider)[1].items() >= before.items()


@pytest.mark.parametrize(
    ("problems", "cause"),
    [
        ((CANTILEVER.replace("9000", "8000"), SPAN), r"tip has changed.* 6 students.*050"),
        ((CANTILEVER.replace("reactions, ", ""), SPAN), "tip has changed"),
        ((CANTILEVER, SPAN.replace("from: 1 kN/m, to: 50", "from: 51 kN/m, to: 99")), "span has changed"),
        ((CANTILEVER, SPAN + "    require: [w > 49 kN/m]\n"), "span has changed"),
        ((CANTILEVER,), "span is no longer"),
        ((CANTILEVER, SPAN, SPAN.replace("id: span", "id: extra")), "extra"),
        ((pool(1, CANTILEVER, SPAN),), "tip, span"),
    ],
)
def test_a_change_to_a_recorded_variant_stops_the_run(tmp_path, problems, cause):
    run(tmp_path, CANTILEVER, SPAN)
    before = (tmp_path / "variants.json").read_bytes()
    with pytest.raises(InputError, match=f"(?s){cause}.*--redraw") as caught:
        run(tmp_path, *problems)
    assert len(caught.value.mistakes) == 1
    assert (tmp_path / "variants.json").read_bytes() == before


def test_a_new_seed_needs_redraw_which_keeps_every_old_record(tmp_path):
    _, first = run(tmp_path, SPAN)
    with pytest.raises(InputError, match=r"(?s)seed 1.*span.*--redraw"):
        run(tmp_path, SPAN, seed="2")
    _, second = run(tmp_path, SPAN, seed="2", redraw=True)
    run(tmp_path, SPAN, seed="3", redraw=True)
    assert recorded(tmp_path / "variants-1.json") == first != second == recorded(tmp_path / "variants-2.json")


def test_ids_that_lost_their_zeros_are_the_same_students(tmp_path):
    _, before = run(tmp_path, SPAN)
    plan, after = run(tmp_path, SPAN, students=[Student(own.id[1:], own.name) for own in CLASS])
    assert after == before
    assert "50 was taken for 050" in plan.warnings[0].cause


def test_another_id_column_stops_the_run(tmp_path):
    run(tmp_path, SPAN)
    with pytest.raises(InputError, match=r"(?s)IDs have changed.*--id-column"):
        run(tmp_path, SPAN, students=[Student(f"u{own.id}", own.name) for own in CLASS])


def test_one_student_can_be_looked_up(tmp_path):
    plan = plan_variants(problem_set(SPAN), CLASS, tmp_path)
    assert plan.assignment("51").student == CLASS[1]
    with pytest.raises(Refusal, match="No student has the ID 99"):
        plan.assignment("99")


@pytest.mark.parametrize("redraw", [False, True])
@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda text: text[:300], "damaged"),
        (lambda text: "[]", "damaged"),
        (lambda text: text.replace('"draw"', '"drew"'), r"variants.0.*missing or wrong"),
        (lambda text: text.replace('"sources":{"', '"sources":{"x'), "damaged"),
        (lambda text: text.replace('"format":1', '"format":2').replace('"draw"', '"drew"'), "later solgen"),
    ],
)
def test_a_record_that_cannot_be_read_is_never_overwritten(tmp_path, damage, cause, redraw):
    text = damage(FORMAT_1.read_text("utf-8"))
    (tmp_path / "variants.json").write_text(text, "utf-8")
    with pytest.raises(InputError, match=cause):
        run(tmp_path, SPAN, redraw=redraw)
    assert (tmp_path / "variants.json").read_text("utf-8") == text


def test_a_format_1_record_is_still_honoured(tmp_path):
    shutil.copy(FORMAT_1, tmp_path / "variants.json")
    (source,) = json.loads(FORMAT_1.read_bytes())["sources"].values()
    before = recorded(FORMAT_1)
    plan = record_variants(read_text(source, "old.yaml"), [*map(Student, before), Student("late")], tmp_path)
    assert recorded(tmp_path / "variants.json").items() > before.items()
    assert sum(own.recorded for own in plan.assignments) == len(before)
