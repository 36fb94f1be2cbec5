"""The slips that a beam invites, each as another beam or another working to solve it by."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from solgen.algebra.exact import ZERO
from solgen.derivation.numeric.estimate import Estimate
from solgen.derivation.slips import workings
from solgen.mechanics.beam import Beam, Couple, Distributed, Stiffness, Thermal
from solgen.mechanics.section import Section
from solgen.problem.resolved import Problem

_BENDING = ("deflection", "slope", "max_deflection", "max_slope")
_AT_POINTS = ("deflection", "slope", "moment", "shear")


@dataclass(frozen=True)
class Retry:
    """`only` names the kinds of answer that it can spoil, where that is not all of them."""

    name: str
    sentence: str
    beam: Beam
    solver: type[Estimate] = Estimate
    only: tuple[str, ...] | None = None


def retries(problem: Problem) -> Iterator[Retry]:
    """The likeliest first, because of two slips that give one value the first is kept."""
    yield from _units(problem)
    for family in (_midspan, _sections, _steps, _couples, _triangles, _constants, _brackets):
        yield from family(problem.beam)


def _units(problem: Problem) -> Iterator[Retry]:
    units, beam = problem.units, problem.beam
    typed = {name for stated in problem.stated for value in stated.values() for name, _ in value.unit.parts}
    force = str(units.force)
    if (force == "kN" and typed & {"N", "Pa", "MPa", "GPa"}) or (force == "kip" and typed & {"lb", "psi"}):
        sentence = f"The loads were left in {force}, not turned into {'N' if force == 'kN' else 'lb'}."
        yield Retry("force_unit", sentence, beam, workings.ForcesUnconverted, (*_BENDING, "max_stress"))
    if str(units.length) == "ft" and "in" in typed:
        sentence = "Lengths along the beam were left in feet where the other values need inches."
        yield Retry("feet", sentence, beam, workings.FeetUnconverted, (*_BENDING, "max_stress"))


def _midspan(beam: Beam) -> Iterator[Retry]:
    if len(beam.supports) > 1:
        sentence = "This is the value at midspan, but the largest value is somewhere else."
        peaks = ("max_deflection", "max_moment", "max_stress")
        yield Retry("midspan", sentence, beam, workings.MidspanForPeak, peaks)


def _on_its_side(stretch: Stiffness) -> Stiffness:
    if not stretch.section or not stretch.modulus or stretch.section.shape not in ("rectangle", "box"):
        return stretch
    b, h, *wall = stretch.section.sizes
    section = Section(stretch.section.shape, (h, b, *wall))
    inertia = section.inertia
    return replace(stretch, section=section, inertia=inertia, rigidity=stretch.modulus * inertia)


def _sections(beam: Beam) -> Iterator[Retry]:
    turned = tuple(map(_on_its_side, beam.stiffness))
    if turned != beam.stiffness:
        sentence = "The width and the depth were swapped: it is the depth that is cubed in I."
        yield Retry("swapped_sides", sentence, replace(beam, stiffness=turned))


def _steps(beam: Beam) -> Iterator[Retry]:
    kinds = {s.rigidity: s for s in reversed(beam.stiffness) if s.rigidity.is_constant}
    for kept in reversed(kinds.values()) if not beam.is_prismatic else ():
        ends = f"{beam.name_at(kept.start)} to {beam.name_at(kept.end)}"
        sentence = f"The change in EI was ignored: the stiffness from {ends} was used for the whole beam."
        uniform = tuple(replace(kept, start=s.start, end=s.end) for s in beam.stiffness)
        yield Retry("step_ignored", sentence, replace(beam, stiffness=uniform))


def _couples(beam: Beam) -> Iterator[Retry]:
    couples = [load for load in beam.loads if isinstance(load, Couple)]
    choices = [(f"The couple at {beam.name_at(couple.at)}", [couple]) for couple in couples]
    for which, turned in choices + [("Every couple", couples)] * (len(couples) > 1):
        loads = tuple(
            Couple(load.at, -load.value) if isinstance(load, Couple) and load in turned else load
            for load in beam.loads
        )
        yield Retry(
            "couple_reversed", f"{which} was taken to turn the wrong way.", replace(beam, loads=loads)
        )


def _triangles(beam: Beam) -> Iterator[Retry]:
    if parts := workings.triangular_parts(beam):
        sentence = "In finding the reactions, a triangular load's resultant was put at the wrong third."
        yield Retry("wrong_third", sentence, beam, workings.WrongThird)
        sentence = "A triangular load was taken as base times height, without the half."
        yield Retry("no_half", sentence, replace(beam, loads=(*beam.loads, *parts)))
    if workings.closing_ramps(beam):
        sentence = "In M(x) the triangular load's moment is doubled: check the half and the third."
        yield Retry("ramp_doubled", sentence, beam, workings.RampDoubled)


def _constants(beam: Beam) -> Iterator[Retry]:
    for solver, which in (
        (workings.SlopeConstantDropped, "The constant of the first integration was"),
        (workings.DeflectionConstantDropped, "The constant of the second integration was"),
        (workings.ConstantsDropped, "Both constants of integration were"),
    ):
        yield Retry("constant_dropped", f"{which} left out, or taken as zero.", beam, solver, _BENDING)


def _brackets(beam: Beam) -> Iterator[Retry]:
    spreads = [load for load in beam.loads if isinstance(load, Distributed)]
    if not all(load.intensity.is_polynomial for load in spreads):
        return
    if any(load.end != beam.length for load in spreads):
        sentence = "A distributed load was not cancelled where it ends, so in M(x) it runs on."
        yield Retry("load_runs_on", sentence, beam, workings.LoadRunsOn)
    heated = any(isinstance(load, Thermal) for load in beam.loads)
    if beam.is_prismatic and not beam.hinges and not heated and beam.key_points != (ZERO, beam.length):
        sentence = "A bracket that is negative at this point was kept, but it counts as zero."
        yield Retry("negative_bracket", sentence, beam, workings.BracketsKeptAtPoint, _AT_POINTS)
        sentence = "Negative brackets were kept all through the working, but they count as zero."
        yield Retry("negative_bracket", sentence, beam, workings.BracketsKept)
