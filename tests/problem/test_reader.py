import json
import re
import subprocess
import sys
from fractions import Fraction as F
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solgen.errors import InputError
from solgen.problem.reader import read_set, read_text
from solgen.problem.schema import json_schema
from tests.problem.files import SYMBOLIC, mistakes, problem, text_of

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


CAPPED = """
import json, resource, sys
from solgen.errors import InputError
from solgen.problem.reader import read_text
resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
for text in json.load(sys.stdin):
    try:
        read_text(text)
    except InputError as error:
        print(json.dumps(error.mistakes[0].cause))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")
def test_files_past_the_limits_are_refused_within_caps_on_memory_and_time():
    aliases = "a0: &a0 [1, 1]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(60))
    squares = "{g0: 99, " + ", ".join(f"g{n + 1}: g{n}*g{n}" for n in range(60)) + "}"
    values = ["9^9^9^9", "1e999999999", "(a+b+c+d+e+f+g)^12", "(x^12)^12", "exp(1e9)", "1+" * 999 + "1"]
    files = [(text_of(SYMBOLIC, EI=value), "limit") for value in values] + [
        ("#" * 600_000, "limit"),
        ("problems: " + "[" * 50_000, "nested"),
        (aliases, "limit"),
        (text_of(SYMBOLIC, EI="(" * 99 + "1" + ")" * 99), "nested"),
        (text_of(SYMBOLIC, given=squares), "limits"),
        (text_of(loads="[" + "{force: 1 kN, at: 0}, " * 51 + "]"), "limit"),
    ]
    texts = json.dumps([text for text, _ in files])
    run = subprocess.run(
        [sys.executable, "-c", CAPPED], input=texts, capture_output=True, text=True, check=True
    )
    for cause, (_, said) in zip(run.stdout.splitlines(), files, strict=True):
        assert said in cause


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
