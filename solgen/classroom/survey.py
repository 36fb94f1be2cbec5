"""A trial run of a set's variants: what is rejected, and how far each answer ranges."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median

from solgen.classroom.deck import Deck, Rejection
from solgen.classroom.draws import deal
from solgen.classroom.screening import Choice
from solgen.classroom.students import numbered_students
from solgen.derivation.report import asked_value
from solgen.documents.styles import Style, load_style
from solgen.errors import Mistake, Place
from solgen.problem.sets import ProblemSet

NEAR_ZERO = 0.05  # of an answer's median size


@dataclass(frozen=True, slots=True)
class AnswerRange:
    """Over the `count` versions that ask for this answer. `near_zero` counts those where it is tiny."""

    key: str
    unit: str
    lowest: float
    highest: float
    count: int
    near_zero: int

    @property
    def changes_sign(self) -> bool:
        return self.lowest < 0 < self.highest


@dataclass(frozen=True)
class ProblemSurvey:
    """Of `size` combinations, `tried` were drawn to find `versions`. `warnings` come with their counts."""

    id: str
    size: int
    tried: int
    versions: int
    rejections: tuple[Rejection, ...]
    answers: tuple[AnswerRange, ...]
    warnings: tuple[tuple[Mistake, int], ...]


@dataclass(frozen=True)
class Survey:
    """`warnings` say where the versions ran out."""

    problems: tuple[ProblemSurvey, ...]
    warnings: tuple[Mistake, ...]


def survey(problem_set: ProblemSet, count: int, seed: str | None = None) -> Survey:
    """Solve the variants that `count` numbered students would get."""
    dealt = deal(problem_set, [student.id for student in numbered_students(count)], seed)
    choices: dict[str, list[Choice]] = defaultdict(list)
    for draw in dict.fromkeys(draw for draws in dealt.draws.values() for draw in draws):
        choices[draw.problem].append(draw.choice)
    style = load_style(problem_set.style)
    problems = tuple(_problem(deck, choices[name], style) for name, deck in dealt.decks.items())
    return Survey(problems, dealt.warnings)


def _problem(deck: Deck, choices: Sequence[Choice], style: Style) -> ProblemSurvey:
    values: dict[tuple[str, str], list[float]] = defaultdict(list)
    warnings: dict[tuple[Place, str], list[Mistake]] = defaultdict(list)
    for choice in choices:
        solution = style.derive(deck.template.resolve(choice))
        for answer in solution.answers:
            if (value := asked_value(solution, answer)) is not None:
                values[answer.key, str(answer.unit)].append(float(value))
        for warning in dict.fromkeys(solution.warnings):
            warnings[warning.place, warning.cure].append(warning)
    return ProblemSurvey(
        deck.template.id,
        deck.size,
        deck.tried,
        len(choices),
        tuple(deck.rejections()),
        tuple(_range(key, unit, own) for (key, unit), own in values.items()),
        tuple((alike[0], len(alike)) for alike in warnings.values()),
    )


def _range(key: str, unit: str, values: Sequence[float]) -> AnswerRange:
    tiny = NEAR_ZERO * median(map(abs, values))
    return AnswerRange(key, unit, min(values), max(values), len(values), sum(abs(v) <= tiny for v in values))
