import json
import re
from fractions import Fraction as F
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solgen.errors import InputError
from solgen.problem.reader import read_set, read_text
from solgen.problem.schema import json_schema
from tests.problem.files import mistakes, problem, text_of

MANUAL = (Path(__file__).parents[2] / "docs" / "problem-files.md").read_text(encoding="utf-8")
EXAMPLES = [
    text for text in re.findall(r"```yaml\n(.*?)```", MANUAL, re.S) if not text.startswith("# fragment")
]


@pytest.mark.parametrize("text", EXAMPLES, ids=range(len(EXAMPLES)))
def test_the_manuals_examples_load_without_warnings(text):
    assert read_text(text).warnings == ()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_encodings(tmp_path, encoding):
    path = tmp_path / "week 1.yaml"
    path.write_bytes(text_of(head="title: Flèche\n", I="2 m²·m²").replace("\n", "\r\n").encode(encoding))
    found = read_set(path)
    assert (found.title, found.stem, len(found.warnings)) == ("Flèche", "week 1", encoding == "cp1252")


def test_a_stray_byte_does_not_garble_the_rest(tmp_path):
    path = tmp_path / "set.yaml"
    path.write_bytes("title: Flèche élastique\n".encode() + text_of(id="café").encode("cp1252"))
    with pytest.raises(InputError, match=r"set\.yaml:6: .*another encoding"):
        read_set(path)


def test_a_guessed_encoding_is_named_beside_the_mistake_that_it_causes(tmp_path):
    path = tmp_path / "set.yaml"
    path.write_bytes(text_of(EI="9000 kN·m^2").encode("gbk"))
    with pytest.raises(InputError, match=r"(?s)cannot be read.*read as Windows-1252"):
        read_set(path)


def test_an_accent_saved_as_its_own_character_gives_the_same_id_and_seed():
    found = read_text(text_of(head="seed: e\u0301te\u0301\n", id="cafe\u0301"))
    assert (found.seed, found.pools[0].templates[0].id) == ("\xe9t\xe9", "caf\xe9")


def test_a_markdown_fence_is_ignored():
    assert read_text("```yaml\n" + text_of(head="title: Beams\n") + "```\n").title == "Beams"


def test_scalars_stay_as_typed():
    head = "seed: 007\nDue: 2026-01-05\ntitle: Homework #3\ncourse: no # a remark\ntolerance: 0,5 %\n"
    found = read_text(text_of(head=head, id="1.10"))
    assert (found.seed, found.due, found.title, found.course) == ("007", "2026-01-05", "Homework #3", "no")
    assert (found.tolerance, found.pools[0].templates[0].id) == (F(1, 200), "1.10")


def test_json_with_tabs_loads():
    beam = {"length": 0.1, "supports": [{"type": "fixed", "at": 0}], "loads": [{"distributed": 1e-7}]}
    found = read_text(json.dumps({"title": "😀", "problems": [beam]}, indent="\t"))
    assert (found.title, found.pools[0].templates[0].resolve().beam.length) == ("😀", F(1, 10))


def test_commas_inside_brackets_are_mended():
    loads = "[{force: 1,500 N, at:2 m}, {distributed: [1,500 N/m, 0]}, {distributed: [0,100 kN/m]}]"
    force, falling, rising = problem(loads=loads).beam.loads
    assert (force.value, falling.intensity(F(0)), rising.intensity(F(6))) == (-1500, -1500, -100_000)


def test_pools_aliases_and_defaults_of_the_set():
    text = text_of(head="method: Macaulay\nnotation: {axis: y}\n").replace("  - ", "  - &beam\n    ")
    text += "  - {pick: 2, from: [*beam, {<<: *beam, method: [sections], notation: {slope: φ}}]}\n"
    _, pool = read_text(text).pools
    same, other = (template.resolve() for template in pool.templates)
    assert (pool.pick, same.id, same.methods, other.methods) == (2, "p2", ("macaulay",), ("sections",))
    assert other.notation == {"axis": "y", "slope": "phi"}


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"given": "{p: 2 kN}"}, "`p` is given but never used"),
        ({"loads": "[{force: 2,500 kN, at: 0}]"}, "read as 2500"),
        ({"loads": "[{one_of: [{udl: 1 kN/m}, {udl: -1 kN/m}]}]"}, "Alternative 2"),
    ],
)
def test_likely_slips_get_a_warning(keys, said):
    (warning,) = read_text(text_of(**keys)).warnings
    assert said in warning.cause


def test_all_mistakes_come_at_once():
    loads = "\n      - {forse: 2 kN, at: 9 m}\n      - {udl: 2 kNN/m}"
    text = text_of(head="styel: faq\n", loads=loads, E="200 mPa") + "    E: 1 GPa\n  - {supports: []}\n"
    found = mistakes(text)
    assert [mistake.place.line for mistake in found] == [1, 6, 6, 7, 8, 9, 10]
    assert "Did you mean `style`?" in str(found[0]) and "1 | styel: faq" in str(found[0])


@pytest.mark.parametrize(
    ("text", "line", "said"),
    [
        (text_of().replace("    loads", "\tloads"), 4, "tab"),
        (text_of().replace("    loads", "   loads"), 4, "out of line"),
        (text_of().replace("length: ", "length:"), 2, "space after"),
        (text_of(loads="[{force: 2 kN, at: 0]"), 4, "not closed"),
        (text_of(statement="Part 1: beams"), 5, "single quotes"),
        (text_of(statement=r'"Find $\theta$"'), 5, "single quotes"),
        (text_of(E="!!python/name:os.getcwd 1 GPa"), 5, "tags"),
        (text_of(E="1,5 GPa", I="1,500 cm4"), 6, "two readings"),
        (text_of(id="a") + text_of(id="A").removeprefix("problems:\n"), 9, "id of its own"),
        ("# nothing\n", None, "empty"),
    ],
    ids=range(10),
)
def test_broken_files_are_explained(text, line, said):
    (mistake,) = mistakes(text)
    assert said in str(mistake)
    assert mistake.place.line == line


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.sampled_from(EXAMPLES), st.data())
def test_any_damage_to_a_file_is_read_or_refused(text, data):
    at = data.draw(st.integers(0, len(text)))
    noise = data.draw(st.text("{}[],:-#&*!|>'\"\n x0", max_size=2) | st.text(max_size=3))
    try:
        assert read_text(text[:at] + noise + text[at + data.draw(st.integers(0, 6)) :]).pools
    except InputError as error:
        assert error.mistakes


def test_the_schema_has_the_keys_and_choices_of_a_file():
    schema = json.loads(json.dumps(json_schema()))
    forms = schema["$defs"]
    assert schema["required"] == ["problems"] and not schema["additionalProperties"]
    assert set(forms["DistributedForm"]["properties"]) == {"distributed", "from", "to", "direction"}
    assert forms["SupportForm"]["properties"]["type"]["enum"] == [
        "pin",
        "roller",
        "fixed",
        "guided",
        "spring",
    ]
    assert [key for form in forms.values() for key in form["properties"] if key not in MANUAL] == []


@pytest.mark.parametrize(
    ("condition", "warned"),
    [
        ("max_deflection < L/360", True),
        ("20 mm >= deflection(2 m)", True),
        ("abs(max_deflection) < L/360", False),
        ("max_deflection < 0", False),
        ("max_deflection < -2 mm", False),
        ("-L/360 < max_deflection < L/360", False),
    ],
)
def test_a_limit_that_every_sag_meets_gets_a_warning(condition, warned):
    found = read_text(
        text_of(given="{L: 6 m}", length="L", EI="9000 kN*m^2", require=f"['{condition}']")
    ).warnings
    assert ["abs(" in warning.cure for warning in found] == [True] * warned


def test_a_range_in_words_is_shown_its_form():
    (mistake,) = mistakes(text_of(given="{w: 80 to 160 lb/ft}"))
    assert "{from:" in mistake.cure
