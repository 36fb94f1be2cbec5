"""A marking guide: a problem's marks split over its steps, and the values that the usual slips give."""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction

from solgen.derivation.slips.likely import slips_of
from solgen.derivation.solve import Solution
from solgen.maths.equation import Equation
from solgen.maths.nodes import with_unit
from solgen.problem.resolved import Question

# The stages that earn marks, by the kinds of step that show them.
_STAGES = {
    "reactions": ("equilibrium", "end_reactions"),
    "load": ("load_function",),
    "moment": ("cut", "bracket_moment"),
    "section": ("section_properties",),
    "integration": ("integration",),
    "conditions": ("conditions", "applications"),
    "cases": ("standard_cases",),
    "compatibility": ("compatibility",),
    "areas": ("area_diagram",),
    "tangent": ("reference_tangent",),
    "conjugate": ("conjugate_beam",),
    "unit_load": ("unit_load",),
    "work": ("work_sum",),
}
_STAGE_OF = {kind: stage for stage, kinds in _STAGES.items() for kind in kinds}
_WORKING, _ONE_VALUE = 2, 1  # weights: of a stage or a search, and of putting numbers into one formula
_PER_CENT = Fraction(100)
_IN_INTEGRATING = ("constant_dropped", "load_runs_on", "negative_bracket")


@dataclass(frozen=True)
class Share:
    """The marks for a stage of the working, or for the last steps to one answer."""

    earned_by: str | Question
    marks: Fraction


@dataclass(frozen=True)
class Symptom:
    """A slip, and each answer as it then comes out."""

    sentence: str
    values: tuple[Equation, ...]


def shares(solution: Solution) -> list[Share]:
    """They add up to the problem's marks, or to 100 where it has none."""
    weights: Counter[str | Question] = Counter()
    for _, stage in dict.fromkeys((method, _STAGE_OF.get(step.kind)) for method, step in solution.steps):
        if stage:
            weights[stage] += _ONE_VALUE if stage == "section" else _WORKING
    for question in solution.problem.questions:
        if question.what != "reactions" or not weights:
            weights[question] = _WORKING if question.at is None else _ONE_VALUE
    total = solution.problem.marks or _PER_CENT
    return list(map(Share, weights, _apportioned(total, list(weights.values()))))


def _apportioned(total: Fraction, weights: list[int]) -> list[Fraction]:
    """In the roundest steps that give each part something near its due."""
    due = [total * weight / sum(weights) for weight in weights]
    step = Fraction(5)
    while step > min(due):
        step = {Fraction(5): Fraction(1), Fraction(1, 4): Fraction(1, 10)}.get(step, step / 2)
    parts = [own // step * step for own in due]
    while left := total - sum(parts):
        neediest = max(range(len(parts)), key=lambda i: due[i] - parts[i])
        parts[neediest] += min(step, left)
    return parts


def symptoms(solution: Solution, tolerance: Fraction) -> list[Symptom]:
    """Signed as the page signs its answers."""
    script, found = solution.work.script, slips_of(solution, tolerance)
    values: dict[str, list[Equation]] = {}
    integrated = any(step.kind == "integration" for _, step in solution.steps)
    for answer in solution.answers:
        for slip in found.get(answer.key, ()):
            if slip.name in _IN_INTEGRATING and not integrated:
                continue
            number = script.result(Fraction(f"{slip.value * answer.page_sign:.7g}"))
            shown = Equation((answer.label, with_unit(number, answer.unit)))
            values.setdefault(slip.sentence, []).append(shown)
    return [Symptom(sentence, tuple(shown)) for sentence, shown in values.items()]
