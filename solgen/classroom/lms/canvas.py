"""A Canvas QTI 1.2 package: a pick-one group for each problem, and one number for each question."""

import hashlib
import zipfile
from collections.abc import Iterator, Mapping
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from fractions import Fraction
from io import BytesIO
from xml.etree.ElementTree import Element

from solgen.algebra.units import Unit
from solgen.classroom.lms.markup import DECLARATION, element, encoded
from solgen.classroom.lms.quiz import Blank, Group, Quiz, Variant
from solgen.errors import Refusal
from solgen.maths.latex import unit_latex

ADDRESS = "%24IMS-CC-FILEBASE%24/images/"
SUFFIX = ".zip"

_LONGEST_QUESTION, _LONGEST_FEEDBACK = 16_384, 5_120
_LAST_DECIMAL = Decimal("0.0001")  # Canvas rounds what a student types to this
_THOUSANDTHS = {
    **{"rad": "mrad", "m": "mm", "mm": "um"},
    **{"MN": "kN", "kN": "N", "kip": "lb"},
    **{"GPa": "MPa", "MPa": "kPa", "kPa": "Pa", "ksi": "psi"},
}


def contents(quiz: Quiz) -> Iterator[bytes]:
    # Canvas overwrites a question whose identifier it knows, so each set and seed has its own.
    facts = repr((quiz.problem_set.stem, quiz.problem_set.source, quiz.seed))
    ident = f"solgen_{hashlib.sha256(facts.encode()).hexdigest()[:16]}"
    pictures: dict[str, bytes] = {}
    made = (_group(quiz, group, f"{ident}_g{n}", pictures) for n, group in enumerate(quiz.groups, 1))
    groups = [group for group in made if group]
    quiz.require_questions()
    root = element("section", *(section for section, _ in groups), ident="root_section")
    assessment = element(
        "questestinterop",
        element("assessment", root, ident=ident, title=quiz.title),
        xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2",
    )
    settings = element(
        "quiz",
        element("title", quiz.title),
        element("quiz_type", "assignment"),
        element("points_possible", _points(sum((points for _, points in groups), Fraction(0)))),
        element("allowed_attempts", "1"),
        identifier=ident,
        xmlns="http://canvas.instructure.com/xsd/cccv1p0",
    )
    yield _zipped(
        {
            "imsmanifest.xml": DECLARATION + encoded(_manifest(ident, list(pictures))),
            f"{ident}/{ident}.xml": DECLARATION + encoded(assessment),
            f"{ident}/assessment_meta.xml": DECLARATION + encoded(settings),
            **{f"images/{name}": data for name, data in pictures.items()},
        }
    )


def _points(marks: Fraction) -> str:
    return f"{float(marks):g}"


def _group(
    quiz: Quiz, group: Group, ident: str, pictures: dict[str, bytes]
) -> tuple[Element, Fraction] | None:
    """The group and its points, or None if it has no questions. Its figures are added to `pictures`."""
    items, points = [], None
    for number, draws in enumerate(group.problems.values(), 1):
        for variant in quiz.variants(draws):
            problem = variant.sheet.solution.problem
            marks = problem.marks or Fraction(1)
            points = points or marks
            if marks != points:
                cause = f"A Canvas group has one mark, so {problem.id} is worth {_points(points)} there."
                quiz.warn(cause, "Give the problems of a pool the same `marks`.", problem.place_of("marks"))
            items.append(_item(quiz, variant, f"{ident}_p{number}_v{variant.id}", points, pictures))
    if points is None:
        return None
    selection = element(
        "selection",
        element("selection_number", "1"),
        element("selection_extension", element("points_per_item", _points(points))),
    )
    ordering = element("selection_ordering", selection)
    return element("section", ordering, *items, ident=ident, title=group.name), points


def _asked(variant: Variant) -> Blank:
    problem, by_key = variant.sheet.solution.problem, {blank.answer.key: blank for blank in variant.blanks}
    if problem.canvas_answer is None:
        return variant.blanks[-1]
    if problem.canvas_answer not in by_key:
        raise Refusal(
            f"{variant.name} has no answer `{problem.canvas_answer}` that is a number.",
            f"Choose from: {', '.join(by_key)}.",
        ).at(problem.place_of("canvas_answer"))
    return by_key[problem.canvas_answer]


def _surviving_rounding(blank: Blank) -> Blank:
    """In a unit so small that four decimals hold both a hundredth of the answer and its tolerance."""
    size, unit = abs(blank.right.value), blank.answer.unit
    # No unit could hold a tolerance of nothing, so six figures are the most that are asked for.
    finest = min(size / 100, max(blank.right.margin, size / 1e6)) if size else max(blank.right.margin, 1e-7)
    thousands = int(unit.parts == (("rad", 1),))
    while finest * 1000**thousands < float(_LAST_DECIMAL):
        thousands += 1
    return blank.rescaled(1000**thousands, _smaller_unit(unit, thousands)) if thousands else blank


def _smaller_unit(unit: Unit, thousands: int) -> str:
    """By its name if it has one, else as a power of ten times `unit`."""
    name, power = unit.parts[0] if unit else ("", 0)
    for _ in range(thousands):
        name = _THOUSANDTHS.get(name, "")
    if name and power == 1:
        return unit_latex(Unit(((name, 1), *unit.parts[1:])))
    return f"10^{{{-3 * thousands}}}" + (rf"\ {unit_latex(unit)}" if unit else "")


def _bound(number: Decimal, rounding: str) -> str:
    rounded = number.quantize(_LAST_DECIMAL, rounding, Context(prec=400))
    return f"{rounded or abs(rounded):f}"


def _item(quiz: Quiz, variant: Variant, ident: str, points: Fraction, pictures: dict[str, bytes]) -> Element:
    blank, problem = _surviving_rounding(_asked(variant)), variant.sheet.solution.problem
    text, own = quiz.worded("quiz_question", variant, [blank], quiz.problem_set.tolerance, "")
    if len(text.encode()) > _LONGEST_QUESTION:
        raise Refusal(
            f"{variant.name} is too long for Canvas, which takes {_LONGEST_QUESTION:,} characters of HTML.",
            "Shorten its statement, or give it fewer loads.",
        ).at(problem.place_of("statement"))
    pictures |= own
    feedback = {"general_fb": quiz.worded("quiz_answer", variant, blank, variant.id)[0]}
    for kept in range(len(blank.wrong), 0, -1):
        mistakes, _ = quiz.worded("quiz_mistakes", variant, blank.wrong[:kept])
        if len(mistakes.encode()) <= _LONGEST_FEEDBACK:
            feedback["general_incorrect_fb"] = mistakes
            break
    facts = {"question_type": "numerical_question", "points_possible": _points(points)}
    fields = (
        element("qtimetadatafield", element("fieldlabel", label), element("fieldentry", entry))
        for label, entry in facts.items()
    )
    box = element("render_fib", element("response_label", ident="answer1"), fibtype="Decimal")
    return element(
        "item",
        element("itemmetadata", element("qtimetadata", *fields)),
        element(
            "presentation",
            _material(text),
            element("response_str", box, ident="response1", rcardinality="Single"),
        ),
        _marking(blank, "general_incorrect_fb" in feedback),
        *(
            element("itemfeedback", element("flow_mat", _material(words)), ident=name)
            for name, words in feedback.items()
        ),
        ident=ident,
        title=variant.name,
    )


def _material(text: str) -> Element:
    return element("material", element("mattext", text, texttype="text/html"))


def _marking(blank: Blank, has_mistakes: bool) -> Element:
    """Only the right answer is a range, because Canvas gives full marks for every range."""

    def condition(tests: list[Element], outcome: Element, go_on: str) -> Element:
        return element("respcondition", element("conditionvar", *tests), outcome, **{"continue": go_on})

    def showing(feedback: str) -> Element:
        link = element("displayfeedback", feedbacktype="Response", linkrefid=feedback)
        return condition([element("other")], link, "Yes")

    value, margin = blank.right.decimals
    within = [
        element("vargte", _bound(value - margin, ROUND_FLOOR), respident="response1"),
        element("varlte", _bound(value + margin, ROUND_CEILING), respident="response1"),
    ]
    score = element("decvar", varname="SCORE", vartype="Decimal", minvalue="0", maxvalue="100")
    return element(
        "resprocessing",
        element("outcomes", score),
        showing("general_fb"),
        condition(within, element("setvar", "100", action="Set", varname="SCORE"), "No"),
        *([showing("general_incorrect_fb")] if has_mistakes else []),
    )


def _manifest(ident: str, pictures: list[str]) -> Element:
    def resource(identifier: str, kind: str, path: str) -> Element:
        return element("resource", element("file", href=path), identifier=identifier, type=kind, href=path)

    questions = element(
        "resource",
        element("file", href=f"{ident}/{ident}.xml"),
        element("dependency", identifierref=f"{ident}_meta"),
        identifier=ident,
        type="imsqti_xmlv1p2",
    )
    kind = "associatedcontent/imscc_xmlv1p1/learning-application-resource"
    settings = resource(f"{ident}_meta", kind, f"{ident}/assessment_meta.xml")
    images = (resource(name.removesuffix(".png"), "webcontent", f"images/{name}") for name in pictures)
    return element(
        "manifest",
        element("metadata", element("schema", "IMS Content"), element("schemaversion", "1.1.3")),
        element("organizations"),
        element("resources", questions, settings, *images),
        identifier=f"{ident}_manifest",
        xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1",
    )


def _zipped(files: Mapping[str, bytes]) -> bytes:
    """With no date or system of its own, so that the same files give the same bytes."""
    buffer = BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system, entry.external_attr = 3, 0o100644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
