"""A set's variants, solved and sorted into the groups that a quiz draws one question from."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from solgen.classroom.causes import SlipFinder
from solgen.classroom.csv_output import DIGITS
from solgen.classroom.draws import Draw, deal, resolve_draws
from solgen.classroom.judging import margin
from solgen.classroom.lms.medium import LmsMedium
from solgen.classroom.students import numbered_students
from solgen.derivation.answers import Answer
from solgen.derivation.report import asked_value
from solgen.documents.composer import Composer
from solgen.documents.html_medium import printable
from solgen.documents.page import Sheet
from solgen.documents.styles import load_style
from solgen.errors import InputError, Mistake, Place, Refusal
from solgen.maths.latex import unit_latex
from solgen.maths.nodes import Node
from solgen.maths.numbers import rounded_number
from solgen.problem.sets import ProblemSet

Progress: TypeAlias = Callable[[int, int], None]  # called with how many variants are done, and of how many


@dataclass(frozen=True)
class Response:
    """A number, and how far from it a student's may be. `remark` is HTML."""

    value: float
    margin: float
    remark: str = ""

    @property
    def decimals(self) -> tuple[Decimal, Decimal]:
        """The value and the margin, without the litter in the last places of a float."""
        return Decimal(f"{self.value:.{DIGITS}g}"), Decimal(f"{self.margin:.6g}")

    def shown(self, digits: int) -> Node:
        return rounded_number(Fraction(self.decimals[0]), digits)

    def overlaps(self, other: "Response") -> bool:
        return abs(self.value - other.value) <= self.margin + other.margin


@dataclass(frozen=True)
class Blank:
    """One number to type, with the sign that it has on the page. `unit` is LaTeX. No two ranges overlap."""

    answer: Answer
    unit: str
    right: Response
    wrong: tuple[Response, ...]

    def rescaled(self, factor: int, unit: str) -> "Blank":
        right, *wrong = (
            Response(own.value * factor, own.margin * factor, own.remark) for own in (self.right, *self.wrong)
        )
        return replace(self, unit=unit, right=right, wrong=tuple(wrong))


@dataclass(frozen=True)
class Variant:
    id: str  # of the student who has it in `solgen variants -n`
    sheet: Sheet
    blanks: tuple[Blank, ...]

    @property
    def name(self) -> str:
        return printable(f"{self.sheet.id} variant {self.id}")


@dataclass(frozen=True)
class Group:
    """Each of its problems, with the draws of that problem by student."""

    name: str
    problems: Mapping[str, Mapping[str, Draw]]


class Quiz:
    """`address` is how the platform refers to a figure's file. `warnings` grow as variants are read."""

    def __init__(
        self,
        problem_set: ProblemSet,
        count: int,
        seed: str | None,
        find_slips: SlipFinder,
        address: str,
        progress: Progress,
    ) -> None:
        self.problem_set, self._find_slips, self._progress = problem_set, find_slips, progress
        self.seed = problem_set.seed if seed is None else seed
        self.title = " ".join(printable(problem_set.title or "").split()) or printable(problem_set.stem)
        self.medium = LmsMedium(problem_set.preamble, address)
        self._composer = Composer(load_style(problem_set.style), self.medium)
        dealt = deal(problem_set, [student.id for student in numbered_students(count)], seed)
        self.groups = _groups(problem_set, dealt.draws)
        self.warnings = dict.fromkeys(dealt.warnings)
        self.questions = 0
        self._solved, self._dealt = 0, sum(map(len, dealt.draws.values()))

    def variants(self, draws: Mapping[str, Draw]) -> Iterator[Variant]:
        """Those that have a number to ask for."""
        for student, draw in draws.items():
            self._progress(self._solved, self._dealt)
            self._solved += 1
            (problem,) = resolve_draws(self.problem_set, [draw])
            sheet = Sheet(1, self._composer.style.derive(problem))
            self.warnings |= dict.fromkeys(sheet.solution.warnings)
            if blanks := self._blanks(sheet):
                self.questions += 1
                yield Variant(student, sheet, blanks)

    def _blanks(self, sheet: Sheet) -> tuple[Blank, ...]:
        solution, problem, tolerance = sheet.solution, sheet.solution.problem, self.problem_set.tolerance
        found = ((answer, asked_value(solution, answer)) for answer in solution.answers)
        numbers = [(answer, float(value)) for answer, value in found if value is not None]
        self._note_left_out(sheet, {answer.key for answer, _ in numbers})
        # The finder does not know the style's sign of shear, so it is asked with the usual one.
        usual = replace(problem, notation={**problem.notation, "shear_sign": "dM/dx"})
        slips = self._find_slips(usual, tolerance) if numbers else {}
        blanks = []
        for answer, value in numbers:
            alike = [size for other, size in numbers if other.unit == answer.unit]
            kept: list[Response] = []
            mistaken = [(slip.value * answer.page_sign, slip.sentence) for slip in slips.get(answer.key, ())]
            for number, sentence in [(value, ""), *mistaken]:
                within = margin(number, float(tolerance), answer.what, alike)
                remark = self.medium.text(sentence, problem.place, maths=False)
                response = Response(number or 0.0, within, remark)
                kept += [] if any(map(response.overlaps, kept)) else [response]
            blanks.append(
                Blank(answer, unit_latex(answer.unit) if answer.unit else "", kept[0], tuple(kept[1:]))
            )
        return tuple(blanks)

    def _note_left_out(self, sheet: Sheet, numeric: set[str]) -> None:
        problem = sheet.solution.problem
        left_out = [answer.key for answer in sheet.solution.answers if answer.key not in numeric]
        left_out += ["diagrams"] if sheet.asks("diagrams") else []
        if not numeric:
            cause = f"{problem.id} is left out, because none of its answers is a number."
            self.warn(cause, "Give each symbol a value, and ask for a value in `find`.", problem.place)
        elif left_out:
            cause = f"Only numbers can be marked, so {problem.id} leaves out {', '.join(left_out)}."
            self.warn(cause, "", problem.place_of("find"))

    def warn(self, cause: str, cure: str, place: Place) -> None:
        self.warnings[Mistake(cause, cure, place)] = None

    def require_questions(self) -> None:
        if not self.questions:
            refusal = Refusal("There is nothing to export.", "A quiz can mark only answers that are numbers.")
            raise InputError([*self.warnings, *refusal.at(Place(self.problem_set.name)).mistakes])

    def worded(self, macro: str, variant: Variant, *arguments: Any) -> tuple[str, dict[str, bytes]]:
        """What a macro of templates/base/quiz.j2 writes, and the files of its figures."""
        say = self._composer.say
        self._composer.page.start_document()
        say.start_problem(variant.sheet)
        text = self.medium.finished(str(getattr(say, macro)(variant.sheet, *arguments)))
        return text, {name: data for name, data in self.medium.take_pictures().items() if name in text}


def _groups(problem_set: ProblemSet, dealt: Mapping[str, Sequence[Draw]]) -> list[Group]:
    """Groups draw independently, so a pool is split in `pick` parts, and no one gets a problem twice."""
    draws: dict[str, dict[str, Draw]] = {}
    for student, own in dealt.items():
        for draw in own:
            draws.setdefault(draw.problem, {})[student] = draw
    groups = []
    for pool in problem_set.pools:
        drawn = [template.id for template in pool.templates if template.id in draws]
        for names in (drawn[part :: pool.pick] for part in range(pool.pick)):
            groups.append(Group(printable(" or ".join(names)), {name: draws[name] for name in names}))
    return groups
