"""Which methods there are, which beams each suits, and the one that a teacher would pick."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeAlias

from solgen.derivation.actions import is_linear
from solgen.derivation.curves import Curves
from solgen.derivation.integrating import asks_for_bending
from solgen.derivation.methods import (
    conjugate_beam,
    load_equation,
    macaulay,
    moment_area,
    sections,
    superposition,
    virtual_work,
)
from solgen.derivation.questions.dispatch import answer_all
from solgen.derivation.steps.results import MethodStart
from solgen.derivation.work import Work
from solgen.errors import Mistake, Refusal
from solgen.mechanics.beam import Beam, Distributed, Thermal
from solgen.problem.resolved import Problem, Question

Run: TypeAlias = Callable[[Work, list[Question]], list[Question]]


@dataclass(frozen=True)
class Method:
    """`run` records its steps and answers, and returns the questions that it leaves to integration.

    `limits` are the features of a beam that it cannot take.
    """

    run: Run
    limits: tuple[str, ...] = ()


def _by_integration(equations: Callable[[Work, list[Question]], Curves]) -> Run:
    def run(work: Work, questions: list[Question]) -> list[Question]:
        answer_all(equations(work, questions), questions)
        return []

    return run


# Each completes "because ...".
FEATURES: dict[str, tuple[str, Callable[[Beam], bool]]] = {
    "taper": ("its EI varies with x", lambda beam: not all(s.rigidity.is_constant for s in beam.stiffness)),
    "steps": ("its EI is not constant", lambda beam: not beam.is_prismatic),
    "waves": (
        "it has a load that is not a polynomial",
        lambda beam: any(
            isinstance(load, Distributed) and not load.intensity.is_polynomial for load in beam.loads
        ),
    ),
    "redundants": ("it is statically indeterminate", lambda beam: beam.redundancy > 0),
    "many redundants": (
        f"it has more than {superposition.MOST_REDUNDANTS} redundant reactions",
        lambda beam: beam.redundancy > superposition.MOST_REDUNDANTS,
    ),
    "curved loads": (
        "it has a distributed load that is neither uniform nor linear",
        lambda beam: any(
            isinstance(load, Distributed) and not is_linear(load.intensity) for load in beam.loads
        ),
    ),
    "hinges": ("it has a hinge", lambda beam: bool(beam.hinges)),
    "heat": (
        "it has a temperature difference",
        lambda beam: any(isinstance(load, Thermal) for load in beam.loads),
    ),
}

METHODS: dict[str, Method] = {
    "sections": Method(_by_integration(sections.equations)),
    "macaulay": Method(_by_integration(macaulay.equations), ("taper", "waves")),
    "load-equation": Method(_by_integration(load_equation.equations), ("steps", "waves", "heat")),
    "superposition": Method(
        superposition.run, ("steps", "hinges", "curved loads", "heat", "many redundants")
    ),
    "moment-area": Method(moment_area.run, ("redundants", "hinges", "taper", "waves")),
    "conjugate-beam": Method(conjugate_beam.run, ("redundants", "taper", "waves")),
    "virtual-work": Method(virtual_work.run, ("redundants",)),
}


def objection(method: str, beam: Beam) -> str | None:
    """Why a method does not suit a beam, if it does not."""
    return next((FEATURES[limit][0] for limit in METHODS[method].limits if FEATURES[limit][1](beam)), None)


def teachers_choice(problem: Problem) -> str:
    """Sections if the constants are few or none, or brackets will not do; otherwise Macaulay's method."""
    beam = problem.beam
    segments = len(beam.key_points) - 1
    few = segments == 1 or (not beam.is_prismatic and segments <= 3)
    few |= not beam.redundancy and not asks_for_bending(list(problem.questions))
    return "sections" if few or problem.symmetry or objection("macaulay", beam) else "macaulay"


def chosen_methods(problem: Problem) -> list[str]:
    methods = list(
        dict.fromkeys(teachers_choice(problem) if name == "auto" else name for name in problem.methods)
    )
    for method in methods:
        if reason := objection(method, problem.beam):
            others = ", ".join(name for name in METHODS if not objection(name, problem.beam))
            raise Refusal(
                f"The method `{method}` does not suit the beam of problem {problem.id}, because {reason}.",
                f"These do: {others}.",
            ).at(problem.place_of("method"))
    return methods


def run_method(work: Work, method: str, questions: list[Question]) -> None:
    """What the method does not suit is done by integration, and the page says so."""
    left = METHODS[method].run(work, questions)
    if left:
        other = teachers_choice(replace(work.problem, questions=tuple(left)))
        bending = tuple(question for question in left if asks_for_bending([question]))
        if bending:
            work.record(MethodStart(other, 1, 1, bending, method))
        if (
            bending
            and len(left) == sum(q.what != "reactions" for q in questions)
            and not work.beam.redundancy
        ):
            cause = f"The method `{method}` suits nothing that problem {work.problem.id} asks."
            cure = "Its key integrates instead. To show the method, ask for a deflection at a point."
            work.warnings.append(Mistake(cause, cure, work.problem.place_of("method")))
        METHODS[other].run(work, left)
