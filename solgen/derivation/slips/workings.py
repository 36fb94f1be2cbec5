"""The working with one line wrong. Each class overrides that line, and the rest follows from it."""

from itertools import pairwise

import numpy as np

from solgen.algebra.exact import ZERO, Exact
from solgen.algebra.function import Function
from solgen.derivation.numeric.estimate import DEFLECTION_CONSTANT, SLOPE_CONSTANT, Estimate
from solgen.derivation.numeric.grid import Values
from solgen.mechanics.beam import Beam, Distributed


def triangular_parts(beam: Beam) -> list[Distributed]:
    """Of each straight-line load that keeps one sign, what is left when its rectangle is taken away."""
    parts, approximate = [], beam.domain.approximate
    for load in beam.loads:
        if isinstance(load, Distributed) and load.intensity.is_polynomial and load.intensity.degree == 1:
            first, last = load.intensity(load.start), load.intensity(load.end)
            if approximate(first * last) >= 0:
                base = first if abs(approximate(first)) < abs(approximate(last)) else last
                parts.append(Distributed(load.start, load.end, load.intensity - Function.constant(base)))
    return parts


def closing_ramps(beam: Beam) -> list[Distributed]:
    """The triangles that grow from nothing to the far end, so that every cut leaves a triangle."""
    parts = triangular_parts(beam)
    return [part for part in parts if part.end == beam.length and not part.intensity(part.start)]


class ForcesUnconverted(Estimate):
    """Loads in kN beside a stiffness in N, or in kip beside one in lb."""

    def rigidity(self) -> Values:
        return super().rigidity() * 1000

    def measure(self, what: str, at: Exact | None = None, side: str | None = None) -> float:
        return super().measure(what, at, side) / (1000 if what == "max_stress" else 1)


class FeetUnconverted(Estimate):
    """Lengths in ft beside a section in inches, with the result read as if all were in inches."""

    def rigidity(self) -> Values:
        return super().rigidity() * 12**2

    def measure(self, what: str, at: Exact | None = None, side: str | None = None) -> float:
        return super().measure(what, at, side) / (12 if what.endswith(("deflection", "stress")) else 1)


class ConstantsDropped(Estimate):
    dropped: tuple[int, ...] = (SLOPE_CONSTANT, DEFLECTION_CONSTANT)

    def multiples(self) -> Values:
        multiples = super().multiples()
        multiples[list(self.dropped)] = 0
        return multiples


class SlopeConstantDropped(ConstantsDropped):
    dropped = (SLOPE_CONSTANT,)


class DeflectionConstantDropped(ConstantsDropped):
    dropped = (DEFLECTION_CONSTANT,)


class LoadRunsOn(Estimate):
    """M(x) lacks the terms that cancel a load. The equations of equilibrium are right."""

    def shear_and_moment(self) -> tuple[Values, Values]:
        onward = (self.over(load.intensity, load.start, self.beam.length) for load in self.spreads)
        return self.actions(self.total(onward), self.couples)


class _LastSegment(Estimate):
    """With every bracket kept, the equation of the last segment is used all along the beam."""

    def continued(self, derivative: Values, right: Values) -> Values:
        """The integral of `derivative` that meets `right` at the far end."""
        integral = self.grid.integral(derivative)
        return integral + self.grid.at(right - integral, self.length)[..., None, None]

    def last_intensity(self) -> Values:
        reaching = (load for load in self.spreads if load.end == self.beam.length)
        return self.total(self.over(load.intensity, ZERO, load.end) for load in reaching)


class BracketsKept(_LastSegment):
    """In the conditions as well as at the point asked for."""

    def shear_and_moment(self) -> tuple[Values, Values]:
        shear, moment = super().shear_and_moment()
        shear = self.continued(self.of_loads(self.last_intensity()), shear)
        return shear, self.continued(shear, moment)


class BracketsKeptAtPoint(_LastSegment):
    """The constants are right."""

    def curve(self, quantity: str) -> Values:
        values = self.last_intensity()
        for name in ("shear", "moment", "slope", "deflection"):
            values = self.continued(
                values / self.rigidity() if name == "slope" else values, super().curve(name)
            )
            if name == quantity:
                break
        return values


class WrongThird(Estimate):
    """In the equations of equilibrium. Moving a resultant along the beam adds a couple to them."""

    def couples_in_equilibrium(self) -> Values:
        couples = self.couples.copy()
        for part in triangular_parts(self.beam):
            rise, run = part.intensity(part.end) - part.intensity(part.start), part.end - part.start
            couples[0, self.beam.key_points.index(part.end)] -= self.number(rise * run * run / 6)
        return couples


class RampDoubled(Estimate):
    """In M(x), where the wrong third and the missing half both double a triangle's moment."""

    def shear_and_moment(self) -> tuple[Values, Values]:
        shear, moment = super().shear_and_moment()
        ramps = self.total(self.over(r.intensity, r.start, r.end) for r in closing_ramps(self.beam))
        return shear, moment + self.of_loads(self.grid.integral(self.grid.integral(ramps)))


class MidspanForPeak(Estimate):
    def peak(self, values: Values) -> float:
        places = [self.number(support.at) for support in self.beam.supports]
        middles = [
            self.grid.at(values, (a + b) / 2, s) for a, b in pairwise(places) for s in ("left", "right")
        ]
        return float(middles[int(np.argmax(np.abs(middles)))])
