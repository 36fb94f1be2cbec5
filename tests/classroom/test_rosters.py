import pytest

from solgen.classroom.rosters import Student, read_roster
from solgen.errors import InputError

CLASS = (Student("0042", "Inès D'Arcy"), Student("0043", "Văn Trần"))
EXPORTS = {
    "plain": "id,name\n0042,Inès D'Arcy\n0043,Văn Trần\n",
    "canvas": """Student,ID,SIS User ID,SIS Login ID,Section,Quiz (7)
,,,,,Manual Posting
    Points Possible,,,,,5.00
"D'Arcy, Inès",881,0042,ida,A,
"Trần, Văn",882,0043,vtr,A,
"Student, Test",990,,f00d,A,
""",
    "moodle": """First name:Last name:ID number:Email address:Suspended
Inès:D'Arcy:0042:ida@example.edu:
Văn:Trần:0043:vtr@example.edu:
Gone:Away:0044:gaw@example.edu:Yes
""",
    "blackboard": """Last Name\tFirst Name\tUsername\tStudent ID\tAvailability
D'Arcy\tInès\tida\t0042\tYes\t
Trần\tVăn\tvtr\t0043\tYes\t
Roe_PreviewUser\tJo\tjroe_previewuser\t\tYes
""",
    "gradescope": """Name,SID,Email,Role
Jo Roe,,jroe@example.edu,Instructor
Inès D'Arcy,0042,ida@example.edu,Student
Văn Trần,0043,vtr@example.edu,Student
""",
    "german": "Statik\nMatr.-Nr.;Name;Vorname\n0042;D'Arcy;Inès\n0043;Trần;Văn\nTotal: 2;;\n",
}


def roster(tmp_path, text, **columns):
    path = tmp_path / "roster.csv"
    path.write_text(text, encoding="utf-8")
    return read_roster(path, **columns)


@pytest.mark.parametrize(
    ("export", "dropped"),
    [
        ("plain", []),
        ("canvas", [2, 3, 6]),
        ("moodle", [4]),
        ("blackboard", [4]),
        ("gradescope", [2]),
        ("german", [5]),
    ],
)
def test_every_export_gives_the_same_class(tmp_path, export, dropped):
    found = roster(tmp_path, EXPORTS[export])
    assert found.students == CLASS
    assert [row.place.line for row in found.dropped] == dropped
    assert not found.warnings


def test_an_unused_id_column_gives_way_to_the_next(tmp_path):
    found = roster(tmp_path, "First name,Last name,ID number,Email address\nJo,Roe,,jo@example.edu\n")
    assert (found.students, found.id_column) == ((Student("jo@example.edu", "Jo Roe"),), "Email address")


def test_canvas_falls_back_on_its_own_id_with_a_warning(tmp_path):
    found = roster(tmp_path, EXPORTS["canvas"].replace("0043", ""))
    assert [student.id for student in found.students] == ["881", "882"]
    assert found.warnings[0].place.line == 5


def test_blank_and_repeated_ids_are_all_reported_with_their_lines(tmp_path):
    with pytest.raises(InputError) as caught:
        roster(tmp_path, "id,name,email\nab1,A,a@x\n,B,b@x\nab1,C,c@x\nAB1,D,d@x\n1.23E+11,E,e@x\n")
    blank, repeated, cased, rounded = caught.value.mistakes
    assert [mistake.place.line for mistake in caught.value.mistakes] == [3, 4, 5, 6]
    assert '--id-column "email"' in blank.cure
    assert "line 2 and again on line 4" in repeated.cause
    assert "share a file name with ab1 on line 2" in cased.cause
    assert "rounded" in rounded.cause


def test_flags_name_the_columns_that_cannot_be_guessed(tmp_path):
    text = "Class list\nWho;Badge\nInès D'Arcy;0042\nVăn Trần;0043\n"
    with pytest.raises(InputError, match=r"(?s)Who, Badge.*--id-column"):
        roster(tmp_path, text)
    with pytest.raises(InputError, match="No column is headed “Bage”"):
        roster(tmp_path, text, id_column="Bage")
    assert "--name-column" in roster(tmp_path, text, id_column="badge").warnings[0].cure
    assert roster(tmp_path, text, id_column="badge", name_column="Who").students == CLASS


def test_students_who_only_look_like_notes_are_kept(tmp_path):
    found = roster(tmp_path, "name,id\nSum Ying,7\nCount Basie,#8\nMean Sok,mean.sok@example.edu\nTotal,3\n")
    assert [student.name for student in found.students] == ["Sum Ying", "Count Basie", "Mean Sok"]


def test_an_unquoted_comma_never_makes_a_name_the_id(tmp_path):
    with pytest.raises(InputError, match=r"roster.csv:2: This row has more cells"):
        roster(tmp_path, "name,id\nD'Arcy, Inès,0042\n")
    assert "read as “D'Arcy”" in roster(tmp_path, "id,name\n0042,D'Arcy, Inès\n").warnings[0].cause


@pytest.mark.parametrize(
    ("text", "cause"), [("id,name\n", "has 0 students"), ("id,name,ID\n1,A,2\n", "More than one column")]
)
def test_refusals(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        roster(tmp_path, text)
