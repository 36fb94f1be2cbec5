"""Moodle XML: a category for each problem, and in it a cloze question for each variant."""

import base64
import re
from collections.abc import Iterator, Mapping
from xml.etree.ElementTree import Element

from solgen.classroom.lms.markup import DECLARATION, element, encoded
from solgen.classroom.lms.quiz import Blank, Quiz, Response, Variant
from solgen.documents.html_medium import printable

ADDRESS = "@@PLUGINFILE@@/"
SUFFIX = ".xml"

_BOX = "<!--box-->"  # where templates/base/quiz.j2 wants each one
_LIKE_A_BOX = re.compile(r"\{(?=\d*:[A-Za-z]|#)")
_FEEDBACK = str.maketrans({"&": "&amp;", "}": r"\}", "#": r"\#", "~": "&#126;"})


def contents(quiz: Quiz) -> Iterator[bytes]:
    yield DECLARATION + b"<quiz>\n"
    for group in quiz.groups:
        for problem, draws in group.problems.items():
            levels = [quiz.title, *([group.name] if len(group.problems) > 1 else []), problem]
            for number, variant in enumerate(quiz.variants(draws)):
                if not number:
                    yield encoded(_category(levels))
                yield encoded(_cloze(quiz, variant))
    quiz.require_questions()
    yield b"</quiz>\n"


def _category(levels: list[str]) -> Element:
    # A slash in a name is doubled, and at either end kept apart from the one between levels.
    names = (re.sub("/$", "/ ", re.sub("^/", " /", printable(name).replace("/", "//"))) for name in levels)
    path = "/".join(["$course$", "top", *names])
    return element("question", element("category", element("text", path)), type="category")


def _cloze(quiz: Quiz, variant: Variant) -> Element:
    text, pictures = quiz.worded("quiz_question", variant, variant.blanks, quiz.problem_set.tolerance, _BOX)
    share = (variant.sheet.solution.problem.marks or 1) / len(variant.blanks)
    weight = int(share) if share == int(share) else 1
    first, *others = _LIKE_A_BOX.sub("&#123;", text).split(_BOX)
    boxes = (_box(blank, weight) + after for blank, after in zip(variant.blanks, others, strict=True))
    return element(
        "question",
        element("name", element("text", variant.name)),
        _field("questiontext", first + "".join(boxes), pictures),
        _field("generalfeedback", *quiz.worded("quiz_solution", variant)),
        type="cloze",
    )


def _field(tag: str, text: str, pictures: Mapping[str, bytes]) -> Element:
    files = (
        element("file", base64.b64encode(data).decode(), name=name, path="/", encoding="base64")
        for name, data in pictures.items()
    )
    return element(tag, element("text", text), *files, format="html")


def _box(blank: Blank, weight: int) -> str:
    return f"{{{weight}:NUMERICAL:={'~'.join(map(_alternative, (blank.right, *blank.wrong)))}}}"


def _alternative(response: Response) -> str:
    feedback = "#" + response.remark.translate(_FEEDBACK) if response.remark else ""
    return ":".join(f"{number:f}" for number in response.decimals) + feedback
