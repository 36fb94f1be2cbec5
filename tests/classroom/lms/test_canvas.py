import re

import pytest
from text2qti.config import Config
from text2qti.qti import QTI
from text2qti.quiz import Quiz

from solgen.errors import InputError
from tests.classroom.lms.exports import (
    CANTILEVER,
    FIFTEEN,
    exported,
    package,
    slips_of,
    without_namespaces,
)
from tests.documents.web import UNIFORM, parsed

SAME_IN_TEXT2QTI = """GROUP
pick: 1

1.  One
... Answer.
-   Mistakes.
=   [-2.02, -1.98]

END_GROUP
"""


def canvas(folder, *problems, **options):
    return package(exported(folder, "canvas", *problems, **options).path)


def asked(item):
    """The unit that the question ends with, and the range that it accepts."""
    unit = re.search(r"(?:, in (?:units of )?\\\(([^(]*)\\\))?\.</strong></p>$", item.findtext(".//mattext"))
    return unit[1], item.findtext(".//vargte"), item.findtext(".//varlte")


def outline(element, above=""):
    path = f"{above}/{element.tag}"
    return {path, *(f"{path}@{key}" for key in element.attrib)}.union(*(outline(c, path) for c in element))


def test_it_uses_only_the_structure_that_text2qti_writes(tmp_path):
    QTI(Quiz(SAME_IN_TEXT2QTI, config=Config())).save(tmp_path / "theirs.zip")
    theirs = package(tmp_path / "theirs.zip")
    ours = canvas(tmp_path, FIFTEEN, slips=slips_of(v_B=[(2, "Sign.")]))
    assert outline(ours.assessment) <= outline(theirs.assessment)
    assert outline(ours.manifest.find("resources")) <= outline(theirs.manifest.find("resources"))
    for path, read in (
        (".//vargte", lambda bound: float(bound.text)),
        (".//varlte", lambda bound: float(bound.text)),
        (".//respcondition", lambda condition: (condition.attrib, condition[-1].attrib)),
        (".//itemfeedback", lambda feedback: feedback.attrib),
    ):
        assert [*map(read, ours.assessment.findall(path))] == [*map(read, theirs.assessment.findall(path))]


def test_a_group_picks_one_variant_and_the_package_holds_what_it_names(tmp_path):
    made = canvas(tmp_path, CANTILEVER | {"marks": 2.5}, UNIFORM, count=3, title="A & <B>")
    groups = made.assessment.findall("section/section")
    assert [
        (own.findtext(".//selection_number"), own.findtext(".//points_per_item"), len(own.findall("item")))
        for own in groups
    ] == [("1", "2.5", 3), ("1", "1", 3)]
    settings = without_namespaces(made.files[f"{made.assessment.get('ident')}/assessment_meta.xml"])
    assert (settings.findtext("title"), settings.findtext("points_possible")) == ("A & <B>", "3.5")
    assert {file.get("href") for file in made.manifest.iter("file")} == set(made.files) - {"imsmanifest.xml"}
    for item in groups[0].iter("item"):
        (image,) = parsed(item.findtext(".//mattext")).iter("img")
        assert made.files[image.get("src").removeprefix("%24IMS-CC-FILEBASE%24/")].startswith(b"\x89PNG")
        sag = 2 * int(re.search(r"Loads: (\d+) kN", image.get("alt"))[1]) / 15
        assert asked(item) == (r"\mathrm{mm}", f"{-sag * 1.01:.4f}", f"{-sag * 0.99:.4f}")


@pytest.mark.parametrize(
    ("changes", "keys", "expected"),
    [
        ({"canvas_answer": "M_A"}, {}, (r"\mathrm{kN{\cdot}m}", "29.7000", "30.3000")),
        ({"canvas_answer": "theta_B"}, {}, (r"\mathrm{mrad}", "-1.5150", "-1.4850")),
        ({"given": {"P": "15 N"}}, {}, (r"\mathrm{\mu m}", "-2.0200", "-1.9800")),
        ({"given": {"P": "0.015 N"}}, {}, (r"10^{-6}\ \mathrm{mm}", "-2.0200", "-1.9800")),
        # 2/15 mm is 0.13333, so the bounds -0.134667 and -0.132 are rounded outward.
        ({"given": {"P": "1 kN"}}, {}, (r"\mathrm{mm}", "-0.1347", "-0.1320")),
        ({"given": {"P": "0.15 kN"}}, {"tolerance": "0.1%"}, (r"\mathrm{\mu m}", "-20.0200", "-19.9800")),
        ({"find": [{"moment": "2 m"}]}, {}, (r"\mathrm{kN{\cdot}m}", "-0.0100", "0.0100")),
    ],
)
def test_the_one_answer_is_asked_in_a_unit_that_survives_four_decimals(tmp_path, changes, keys, expected):
    assert asked(canvas(tmp_path, FIFTEEN | changes, **keys).assessment.find(".//item")) == expected


def test_an_answer_that_the_problem_lacks_is_refused_with_those_it_has(tmp_path):
    with pytest.raises(InputError, match=r"(?s)no answer `v_C`.*R_A, M_A, theta_B, v_B"):
        canvas(tmp_path, FIFTEEN | {"canvas_answer": "v_C"})


def test_mistakes_are_words_in_the_asked_unit_and_never_a_range(tmp_path):
    slips = slips_of(theta_B=[(0.003 * 2**n, f"Slip {n}. " + "é" * 900) for n in range(8)])
    item = canvas(tmp_path, FIFTEEN | {"canvas_answer": "theta_B"}, slips=slips).assessment.find(".//item")
    assert len(item.findall(".//vargte")) == len(item.findall(".//setvar")) == 1
    mistakes = item.findtext("itemfeedback[@ident='general_incorrect_fb']//mattext")
    assert r"\(3\): Slip 0." in mistakes
    assert len(mistakes) <= 5120
    assert r"-1.5\ \mathrm{mrad}" in item.findtext("itemfeedback[@ident='general_fb']//mattext")


def test_a_question_that_canvas_would_drop_is_refused(tmp_path):
    with pytest.raises(InputError, match="too long for Canvas"):
        canvas(tmp_path, FIFTEEN | {"statement": "<&> " * 1200})


def test_identifiers_are_plain_and_belong_to_one_assignment(tmp_path):
    def identifiers(**options):
        made = canvas(tmp_path, CANTILEVER, count=2, **options).assessment
        own = [made, *made.findall("section/section"), *made.iter("item")]
        return [element.get("ident") for element in own]

    found = identifiers(title="One") + identifiers(title="Two") + identifiers(title="One", seed="resit")
    assert len(set(found)) == len(found) == 12
    assert all(re.fullmatch(r"[A-Za-z]\w*", name, re.A) for name in found)


def test_a_pool_becomes_groups_that_share_no_problem(tmp_path):
    pool = {"pick": 2, "from": [FIFTEEN | {"id": name} for name in "abc"]}
    groups = canvas(tmp_path, pool, count=3).assessment.findall("section/section")
    assert [{item.get("title")[0] for item in own.iter("item")} for own in groups] == [{"a", "c"}, {"b"}]
