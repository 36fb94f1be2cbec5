"""Macaulay's method in floating point, with each line of the working a method that a slip can override.

Until the unknowns are found, an array has a first axis of cases: the loads alone, then one unit of each
reaction, of the kink at each hinge, and of the two constants of integration.
"""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from solgen.algebra.exact import Exact
from solgen.algebra.function import Function
from solgen.algebra.sampling import Sample, number_at
from solgen.derivation.numeric.grid import Grid, Values
from solgen.mechanics.beam import Beam, Couple, Distributed, Force, Stiffness, Thermal

_WORST_CONDITION = 1e13
SLOPE_CONSTANT, DEFLECTION_CONSTANT = -2, -1


class Estimate:
    """Raises ArithmeticError where the conditions do not settle the unknowns."""

    def __init__(self, beam: Beam, sample: Sample) -> None:
        self.beam, self.sample = beam, sample
        self.grid = Grid([self.number(x) for x in beam.key_points])
        self.length = self.grid.nodes[-1]
        self.spreads = [load for load in beam.loads if isinstance(load, Distributed)]
        self._reactions = [("reaction_force", s) for s in beam.supports if s.has_force]
        self._reactions += [("reaction_moment", s) for s in beam.supports if s.has_moment]
        self._unit = np.eye(1 + len(self._reactions) + len(beam.hinges) + 2)
        self.forces, self.couples = np.zeros((2, len(self._unit), len(beam.key_points)))
        node_of = {place: index for index, place in enumerate(beam.key_points)}
        for load in beam.loads:
            if isinstance(load, Force | Couple):
                actions = self.forces if isinstance(load, Force) else self.couples
                actions[0, node_of[load.at]] += self.number(load.value)
        for case, (what, support) in enumerate(self._reactions, 1):
            (self.forces if what == "reaction_force" else self.couples)[case, node_of[support.at]] = 1

    def number(self, value: Exact) -> float:
        return float(number_at(value, self.sample))

    def over(self, function: Function, start: Exact, end: Exact) -> Values:
        """A function between two points, and zero elsewhere."""
        inside = self.grid.between(self.number(start), self.number(end))
        return np.where(inside, function.floats(self.grid.x, self.sample), 0.0)

    def total(self, parts: Iterable[Values]) -> Values:
        return sum(parts, np.zeros_like(self.grid.x))

    def of_loads(self, values: Values) -> Values:
        """As the case of the loads alone."""
        return np.asarray(np.multiply.outer(self._unit[0], values))

    @cached_property
    def intensity(self) -> Values:
        return self.total(self.over(load.intensity, load.start, load.end) for load in self.spreads)

    def actions(self, intensity: Values, couples: Values) -> tuple[Values, Values]:
        """Shear and moment, from all that acts to the left."""
        shear = self.of_loads(self.grid.integral(intensity)) + self.forces.cumsum(1)[:, :-1, None]
        return shear, self.grid.integral(shear) - couples.cumsum(1)[:, :-1, None]

    def couples_in_equilibrium(self) -> Values:
        return self.couples

    def shear_and_moment(self) -> tuple[Values, Values]:
        """The equations that are integrated."""
        return self.actions(self.intensity, self.couples)

    def rigidity(self) -> Values:
        return self.total(self.over(s.rigidity, s.start, s.end) for s in self.beam.stiffness)

    def integrated(self, moment: Values) -> tuple[Values, Values]:
        """Slope and deflection."""
        heated = (load for load in self.beam.loads if isinstance(load, Thermal))
        heat = self.total(self.over(Function.constant(h.curvature), h.start, h.end) for h in heated)
        slope = self.grid.integral(moment / self.rigidity() + self.of_loads(heat))
        for case, hinge in enumerate(self.beam.hinges, 1 + len(self._reactions)):
            slope[case] = self.grid.between(self.number(hinge), self.length)
        slope[SLOPE_CONSTANT] = 1
        deflection = self.grid.integral(slope)
        deflection[DEFLECTION_CONSTANT] = 1
        return slope, deflection

    def _conditions(self, slope: Values, deflection: Values) -> Values:
        """Each row times the cases' multiples is zero."""
        at, couples = self.grid.at, self.couples_in_equilibrium()
        shear, moment = self.actions(self.intensity, couples)
        rows = [at(shear, self.length) + self.forces[:, -1], at(moment, self.length) - couples[:, -1]]
        rows += [at(moment, self.number(hinge)) for hinge in self.beam.hinges]
        for case, (what, support) in enumerate(self._reactions, 1):
            x = self.number(support.at)
            if what == "reaction_force":
                row, k = at(deflection, x) + self._unit[0] * self.number(support.settlement), support.k
            else:
                row, k = at(slope, x, "left"), support.k_rot
            rows.append(row if k is None else row + self._unit[case] / self.number(k))
        return np.array(rows)

    @cached_property
    def _cases(self) -> dict[str, Values]:
        shear, moment = self.shear_and_moment()
        slope, deflection = self.integrated(moment)
        return {"shear": shear, "moment": moment, "slope": slope, "deflection": deflection}

    @cached_property
    def _solution(self) -> Values:
        rows = self._conditions(self._cases["slope"], self._cases["deflection"])
        # Scale forces by the flexibility, so that the size of EI does not pass for a singular system.
        flexibility = float(np.mean(1 / self.rigidity()))
        columns = np.ones(len(rows))
        columns[: len(self._reactions)] = 1 / flexibility
        matrix = rows[:, 1:] * columns
        sizes = np.abs(matrix).max(axis=1)
        if not np.isfinite(rows).all() or not sizes.all():
            raise ArithmeticError
        matrix /= sizes[:, None]
        if np.linalg.cond(matrix) > _WORST_CONDITION:
            raise ArithmeticError
        return np.append(1.0, np.linalg.solve(matrix, -rows[:, 0] / sizes) * columns)

    def multiples(self) -> Values:
        """Of each case: 1 for the loads, then the value of each unknown."""
        return self._solution.copy()

    def curve(self, quantity: str) -> Values:
        return np.einsum("i,ijk->jk", self.multiples(), self._cases[quantity])  # type: ignore[no-any-return]

    def peak(self, values: Values) -> float:
        return self.grid.peak(values)

    def _stress_per_moment(self, stretch: Stiffness, fibre: str) -> Values:
        section, span = stretch.section, (stretch.start, stretch.end)
        assert section is not None and stretch.inertia is not None
        below = section.centroid if fibre == "bottom" else section.centroid - section.depth
        inertia = self.over(stretch.inertia, *span)
        return self.over(below, *span) / np.where(inertia == 0, 1.0, inertia)

    def _largest_stress(self) -> float:
        moment, stretches = self.curve("moment"), self.beam.stiffness
        lower, higher = sorted(
            self.peak(moment * self.total(self._stress_per_moment(s, fibre) for s in stretches))
            for fibre in ("top", "bottom")
        )
        return lower if -lower > abs(higher) * (1 + 1e-9) else higher

    def measure(self, what: str, at: Exact | None = None, side: str | None = None) -> float:
        """An answer, by its name in the JSON. At a jump it is the larger value, unless `side` is given."""
        if what == "max_stress":
            return self._largest_stress()
        if what.startswith("max_"):
            return self.peak(self.curve(what.removeprefix("max_")))
        assert at is not None
        if what.startswith("reaction"):
            case = 1 + [(kind, support.at) for kind, support in self._reactions].index((what, at))
            return float(self.multiples()[case]) * (self.beam.turn if what == "reaction_moment" else 1)
        curve, x = self.curve(what), self.number(at)
        return max(
            (float(self.grid.at(curve, x, s)) for s in ([side] if side else ["left", "right"])), key=abs
        )
