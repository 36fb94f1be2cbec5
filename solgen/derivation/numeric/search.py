"""The value of a symbol at which a design condition is met, by trial."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

import mpmath
import numpy as np

from solgen.algebra.sampling import Sample, number_at
from solgen.derivation.numeric.estimate import Estimate
from solgen.mechanics.beam import Beam
from solgen.problem.resolved import Target

_DECADES = 13  # searched either way from a typical value
_STRIDES = (0.3, 1.5, 4.0, 9.0)  # in the logarithm


@dataclass(frozen=True)
class Search:
    """Trials are made in the logarithm of the symbol `name`. The others keep their values in `sample`."""

    beam: Beam
    name: str
    target: Target
    sample: Sample
    solver: Callable[[Beam, Sample], Estimate] = Estimate

    def smallest(self) -> float | None:
        """The smallest positive value that meets the condition."""
        trials = [(log, excess) for log in self._logs() if (excess := self._excess(log)) is not None]
        found = next(self._roots(trials), None)
        for _ in range(6 if trials and found is None else 0):  # it may dip to the limit between two trials
            best = min(range(len(trials)), key=lambda i: abs(trials[i][1]))
            logs = np.linspace(trials[max(best - 1, 0)][0], trials[min(best + 1, len(trials) - 1)][0], 9)
            trials = [(log, excess) for log in logs if (excess := self._excess(log)) is not None]
            if (found := next(self._roots(trials), None)) is not None:
                break
        return found

    def nearest(self, guess: float) -> float | None:
        centre = math.log(guess)
        if (first := self._excess(centre)) is None:
            return None
        if abs(first) < 1e-7:
            return guess
        for log in (centre + way * stride for stride in _STRIDES for way in (1, -1)):
            excess = self._excess(log)
            if excess is not None and (found := next(self._roots([(centre, first), (log, excess)]), None)):
                return found
        return None

    def _at(self, log: float) -> Sample:
        return {**self.sample, self.name: Fraction(math.exp(log))}

    def _allows(self, log: float) -> bool:
        sample = self._at(log)
        return all(number_at(value, sample) > 0 for value in self.beam.domain.positive)

    def _logs(self) -> list[float]:
        """Two to a decade, and closer where the beam's own shape bounds the symbol."""
        centre = math.log(self.sample[self.name])
        logs = [centre + step * math.log(10) / 2 for step in range(-2 * _DECADES, 2 * _DECADES + 1)]
        for inside, outside in (*pairwise(logs), *pairwise(logs[::-1])):
            if self._allows(inside) and not self._allows(outside):
                for _ in range(30):
                    middle = (inside + outside) / 2
                    inside, outside = (middle, outside) if self._allows(middle) else (inside, middle)
                logs += [inside + step / 12 for step in range(-12, 13)]
        return sorted(logs)

    def _excess(self, log: float) -> float | None:
        """How far the quantity is over its limit, as a pure number. None where there is no such beam."""
        if not self._allows(log):
            return None
        asked, solved = self.target.quantity, self.solver(self.beam, self._at(log))
        try:
            value, limit = solved.measure(asked.what, asked.at), solved.number(self.target.limit)
            value = abs(value) if self.target.absolute else value
            if not limit:
                return value / abs(solved.measure("max_" + asked.what.removeprefix("max_")))
        except ArithmeticError:
            return None
        return math.asinh(value / limit) - math.asinh(1)

    def _roots(self, trials: list[tuple[float, float]]) -> Iterator[float]:
        for (low, before), (high, after) in pairwise(trials):
            if before * after <= 0 and before != after:
                log = mpmath.findroot(
                    lambda log: self._excess(float(log)) or 0.0,
                    (low, high),
                    solver="anderson",
                    tol=1e-11,
                    verify=False,
                )
                left = self._excess(float(log))
                if left is not None and abs(left) < 1e-6:  # else the sign changed at a jump
                    yield math.exp(log)
