import pytest

from solgen.classroom.students import MAX_STUDENTS, IdFinder, id_order, numbered_students
from solgen.errors import Refusal


def test_numbered_ids_keep_their_text_and_order_as_the_class_grows():
    ids = [student.id for student in numbered_students(1200)]
    assert [student.id for student in numbered_students(2)] == ids[:2] == ["001", "002"]
    assert sorted(ids, key=id_order) == ids


@pytest.mark.parametrize("count", [0, -1, MAX_STUDENTS + 1])
def test_the_class_size_is_limited(count):
    with pytest.raises(Refusal, match="1 to 20,000"):
        numbered_students(count)


@pytest.mark.parametrize(
    ("typed", "found"),
    [("00420", "00420"), ("420", "00420"), ("420.0", "00420"), ("AB12", "ab12"), ("42", None), ("", None)],
)
def test_an_id_is_found_again(typed, found):
    assert IdFinder(["00420", "ab12"]).find(typed) == found


def test_an_id_that_could_be_two_students_is_not_guessed():
    finder = IdFinder(["07", "007"])
    assert (finder.find("7"), finder.find("07")) == (None, "07")
