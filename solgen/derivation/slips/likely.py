"""The wrong value that each usual slip gives for each numeric answer."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from solgen.algebra.sampling import Sample
from solgen.derivation.answers import Answer, design_questions
from solgen.derivation.numeric.estimate import Estimate
from solgen.derivation.numeric.search import Search
from solgen.derivation.report import asked_value
from solgen.derivation.slips.retries import Retry, retries
from solgen.derivation.solve import Solution, derive
from solgen.problem.resolved import Problem

_SAME = 1e-3  # closer than this, two values look alike on the page
_NOISE = 1e-7
_SMALL_ANGLE = 0.01


@dataclass(frozen=True)
class Slip:
    """`value` is signed as in the JSON, whatever the notation, and in the unit that is asked for."""

    name: str
    value: float
    sentence: str


def likely_slips(problem: Problem, tolerance: Fraction) -> Mapping[str, tuple[Slip, ...]]:
    """By the key of each numeric answer. None is within `tolerance` of it, and no two are alike."""
    return slips_of(derive(replace(problem, methods=("auto",), symmetry=False)), tolerance)


def slips_of(solution: Solution, tolerance: Fraction) -> Mapping[str, tuple[Slip, ...]]:
    """The same, for a problem that is already solved."""
    problem, domain = solution.problem, solution.problem.beam.domain
    rights = {a.key: asked_value(solution, a) for a in solution.answers}
    numeric = [(a, float(own) * a.page_sign) for a in solution.answers if (own := rights[a.key]) is not None]
    found = {answer.key: list(_misreadings(problem, answer, right)) for answer, right in numeric}
    # A slip's value counts only if it is the same for any values of the symbols that are left.
    samples: list[Sample] = [domain.typical, domain.generic] if domain.names else [{}]
    with np.errstate(all="ignore"):
        for retry in retries(problem) if numeric else ():
            solved = [retry.solver(retry.beam, sample) for sample in samples]
            for answer, right in numeric:
                value = _retried(problem, answer, right, retry, solved)
                found[answer.key] += [] if value is None else [Slip(retry.name, value, retry.sentence)]
    forces = [(answer, right) for answer, right in numeric if answer.what == "reaction_force"]
    for (answer, _), (_, other) in zip(forces, forces[::-1], strict=True) if len(forces) == 2 else ():
        found[answer.key].append(Slip("reactions_swapped", other, "The two reactions have changed places."))
    return {a.key: _distinct(found[a.key], right, _allowance(a, right, tolerance)) for a, right in numeric}


def _misreadings(problem: Problem, answer: Answer, right: float) -> Iterator[Slip]:
    """The right answer, handed in the wrong way."""
    if answer.what != "solve_for":
        yield Slip("sign", -right, "The size is right, but the sign or the direction is wrong.")
    if answer.what.endswith("slope"):
        yield Slip("degrees", math.degrees(right), "This is the slope in degrees, not in radians.")
    elif answer.dimension.length and not answer.dimension.force and problem.units.scale(answer.unit) != 1:
        sentence = (
            f"The value was left in {problem.units.length}, not turned into {problem.units.deflection}."
        )
        yield Slip("length_unit", right * float(problem.units.scale(answer.unit)), sentence)


def _retried(
    problem: Problem, answer: Answer, right: float, retry: Retry, solved: list[Estimate]
) -> float | None:
    target = design_questions(problem)[answer.key].target if answer.what == "solve_for" else None
    if retry.only and (target.quantity.what if target else answer.what) not in retry.only:
        return None
    scale = float(problem.units.scale(answer.unit))
    values: list[float] = []
    for one in solved[: 1 if problem.beam.domain.names == (answer.name,) else None]:
        if target:
            search = Search(retry.beam, answer.name, target, one.sample, retry.solver)
            value = search.nearest(values[0] * scale if values else right * scale)
        else:
            try:
                value = one.measure(answer.what, answer.at, answer.side)
            except ArithmeticError:  # with this slip a student reaches no number at all
                value = None
        if value is None or not math.isfinite(value):
            return None
        values.append(value / scale)
    if not math.isclose(values[0], values[-1], rel_tol=10 * _NOISE, abs_tol=_NOISE * abs(right)):
        return None
    return values[0] if abs(values[0]) > _NOISE * abs(right) else 0.0


def _allowance(answer: Answer, right: float, tolerance: Fraction) -> float:
    """How far off an answer may be and still be marked right."""
    size = abs(right) or (_SMALL_ANGLE if answer.what.endswith("slope") else 1.0)
    return max(float(tolerance), _SAME / 10) * size


def _distinct(slips: list[Slip], right: float, allowance: float) -> tuple[Slip, ...]:
    kept: list[Slip] = []
    for slip in slips:
        twin = next((i for i, k in enumerate(kept) if math.isclose(slip.value, k.value, rel_tol=_SAME)), None)
        if twin is None and abs(slip.value - right) > allowance:
            kept.append(slip)
        elif twin is not None and (kept[twin].name, slip.name) == ("length_unit", "force_unit"):
            either = f"{kept[twin].sentence[:-1]}, or t{slip.sentence[1:]}"  # each is a factor of 1000
            kept[twin] = replace(kept[twin], sentence=either)
    return tuple(kept)
