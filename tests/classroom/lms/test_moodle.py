import base64
import html
import re
from io import BytesIO
from xml.etree import ElementTree

import pytest
from moodle_xml_parser.parser import parse_file
from PIL import Image

from solgen.derivation.slips.likely import likely_slips
from solgen.errors import InputError
from tests.classroom.lms.exports import CANTILEVER, FIFTEEN, SYMBOLIC, cloze_boxes, exported, slips_of
from tests.documents.web import UNIFORM, parsed, words


def quiz(folder, *problems, **options):
    return ElementTree.parse(exported(folder, "moodle", *problems, **options).path).getroot()


def question(folder, problem, **options):
    return quiz(folder, problem, **options).findtext("question[@type='cloze']/questiontext/text")


def test_an_independent_reader_finds_each_variants_own_answers(tmp_path):
    path = exported(tmp_path, "moodle", CANTILEVER | {"marks": 8}, count=4, tolerance="2%").path
    forces = []
    for number, cloze in enumerate(parse_file(str(path))["cloze"], 1):
        assert cloze.name == f"tip variant 00{number}"
        force = int(re.search(r"Loads: (\d+) kN down", cloze.text_pre_parse)[1])
        gaps = [gap for gap in cloze.gaps if gap.sub_type == "NUMERICAL"]
        for gap, value in zip(gaps, [force, 2 * force, -force / 10_000, -2 * force / 15], strict=True):
            assert (gap.sub_grade, gap.options[0].score) == (2, 100)
            read = [float(part) for part in gap.options[0].answer.split(":")]
            assert read == pytest.approx([value, abs(value) * 0.02])
        forces.append(force)
    assert sorted(forces) == [15, 30, 45, 60]


def test_each_box_has_its_unit_and_the_signs_are_stated(tmp_path):
    text = question(tmp_path, FIFTEEN)
    assert re.findall(r"\} \\\(\\mathrm\{(.*?)\}\\\)</p>", text) == ["kN", r"kN{\cdot}m", "rad", "mm"]
    assert "Forces and deflections are positive upward" in text
    assert "Slopes are positive counter-clockwise" in text
    assert "right within 1%." in text


@pytest.mark.parametrize(
    ("keys", "sign"), [({}, 1), ({"notation": {"shear_sign": "-dM/dx"}}, -1), ({"style": "slides"}, -1)]
)
def test_a_shear_and_its_mistakes_have_the_sign_of_the_notation(tmp_path, keys, sign):
    # The wall carries half of 15 kN/m over 2 m, or all of it if the half is forgotten.
    ramp = {"given": {}, "loads": [{"distributed": [0, "15 kN/m"]}], "find": [{"shear": 0}]}
    text = question(tmp_path, FIFTEEN | ramp, slips=likely_slips, **keys)
    ((_, alternatives),) = cloze_boxes(text)
    assert [value * sign for _, value, _, _ in alternatives] == [15, -15, 30]
    assert ("-dM" in text) == (sign < 0)


def test_zero_has_an_absolute_tolerance(tmp_path):
    text = question(tmp_path, UNIFORM | {"find": [{"slope": "3 m"}, {"shear": "3 m"}]})
    assert [box[1] for box in cloze_boxes(text)] == [[(True, 0, 1e-4, "")], [(True, 0, 0.01, "")]]


def test_likely_mistakes_earn_nothing_never_overlap_and_keep_their_words(tmp_path):
    awkward = "Is {a} ~ #1 & <b> 100%?"
    slips = slips_of(v_B=[(-2.03, "Too near."), (2, awkward), (2.01, "Taken."), (-2e15, "Far off.")])
    _, alternatives = cloze_boxes(question(tmp_path, FIFTEEN, slips=slips))[-1]
    assert [(right, value, html.unescape(said)) for right, value, _, said in alternatives] == [
        (True, -2, ""),
        (False, 2, awkward),
        (False, -2e15, "Far off."),
    ]


def test_each_field_carries_its_own_figures_and_only_maths_that_mathjax_knows(tmp_path):
    cloze = quiz(tmp_path, FIFTEEN).find("question[@type='cloze']")
    for field in (cloze.find("questiontext"), cloze.find("generalfeedback")):
        images = list(parsed(field.findtext("text")).iter("img"))
        files = {f"@@PLUGINFILE@@/{file.get('name')}": file.text for file in field.iter("file")}
        assert images and {image.get("src") for image in images} == set(files)
        assert all(len(image.get("alt")) > 20 for image in images)
        assert all(Image.open(BytesIO(base64.b64decode(data))).format == "PNG" for data in files.values())
    solution = cloze.findtext("generalfeedback/text")
    assert "<h4>1. Reactions</h4>" in solution
    assert r"2\ \mathrm{mm}" in solution
    assert not re.search(r"\\(brk|c?cw|tick|circled|eqrow)\b|<!--|<math|<svg|class=", solution)
    assert "\\" not in re.sub(r"\\\(.*?\\\)", "", solution)


def test_a_users_text_makes_no_box_no_maths_and_no_tag(tmp_path):
    statement = "{1:SA:=x} {#1} \\(a\\) <b> @@PLUGINFILE@@ $a<b {1:NM:=2} \\EI \\style{x}{y}$"
    with pytest.warns(UserWarning, match="style"):
        text = question(tmp_path, FIFTEEN | {"statement": statement}, preamble=r"\newcommand{\EI}{E I}")
    assert len(cloze_boxes(text)) == 4
    assert "{#" not in text
    assert text.count("@@PLUGINFILE@@") == 1
    shown = words(parsed(text)[0])
    assert shown.count(r"\(") == 1
    assert shown.replace("\u2060", "") == (
        r"{1:SA:=x} {#1} \(a\) <b> @@PLUGINFILE@@ \(a<b {1:NM:=2} E I \backslash\text{style}{x}{y}\)"
    )


def test_each_problem_has_a_category_and_a_pool_one_above_them(tmp_path):
    pool = {"pick": 1, "from": [FIFTEEN | {"id": "a"}, FIFTEEN | {"id": "b"}]}
    root = quiz(tmp_path, FIFTEEN, pool, count=2, title="HW 1/2")
    assert [path.text for path in root.findall("question/category/text")] == [
        "$course$/top/HW 1//2/tip",
        "$course$/top/HW 1//2/a or b/a",
        "$course$/top/HW 1//2/a or b/b",
    ]
    assert [own.get("type")[:2] for own in root] == ["ca", "cl", "cl", "ca", "cl", "ca", "cl"]


def test_what_is_not_a_number_is_left_out_with_a_message(tmp_path):
    curve = FIFTEEN | {"find": ["elastic_curve", "diagrams", "max_deflection"]}
    result = exported(tmp_path, "moodle", curve, SYMBOLIC)
    assert result.questions == 1
    assert [mistake.cause for mistake in result.warnings] == [
        "Only numbers can be marked, so tip leaves out elastic_curve, diagrams.",
        "letters is left out, because none of its answers is a number.",
    ]


@pytest.mark.parametrize(("platform", "name"), [("moodle", "quiz.xml"), ("canvas", "quiz.zip")])
def test_a_set_with_no_numbers_is_refused_and_the_old_file_stays(tmp_path, platform, name):
    (tmp_path / name).write_text("old")
    with pytest.raises(InputError, match="nothing to export"):
        exported(tmp_path, platform, SYMBOLIC)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
