"""Beam elements for the stiffness solver, in a coordinate s that starts at each one's left end."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import comb
from typing import Protocol

import numpy as np
from numpy.polynomial import Chebyshev
from numpy.typing import NDArray

_Floats = NDArray[np.float64]
_CHEBYSHEV_DEGREE = 256
_ROUGH_PLACES = [0.2, 0.35, 0.5, 0.65, 0.8]
_NIL = Fraction(0)


class Curve(Protocol):
    def __call__(self, s: Fraction) -> Fraction: ...
    def extremes(self, length: Fraction, closely: bool = True) -> list[float]:
        """Values among which is the largest, or without `closely` one near it."""


class Element(Protocol):
    """`flexibility` holds the integrals of 1/EI, s/EI and s^2/EI.

    `loaded` is the shear, moment, slope and deflection at the right end from the element's own load
    and heat, with all four zero at its left end.
    """

    length: Fraction
    flexibility: tuple[Fraction, Fraction, Fraction]
    loaded: tuple[Fraction, Fraction, Fraction, Fraction]

    def curves(self, shear: Fraction, moment: Fraction, slope: Fraction, deflection: Fraction) -> list[Curve]:
        """Load, shear, moment, curvature, slope and deflection, from their values at the left end."""


class _Powers:
    """A polynomial with exact coefficients."""

    def __init__(self, coefficients: Sequence[Fraction]) -> None:
        self.coefficients = coefficients
        self._downward = [c.as_integer_ratio() for c in reversed(coefficients)]

    def __call__(self, s: Fraction) -> Fraction:
        (p, q), top, bottom = s.as_integer_ratio(), 0, 1
        for above, below in self._downward:
            top, bottom = top * p * below + above * bottom * q, bottom * q * below
        return Fraction(top, bottom)

    def integrated(self, start: Fraction) -> "_Powers":
        return _Powers([start, *(c / n if n > 1 and c else c for n, c in enumerate(self.coefficients, 1))])

    def extremes(self, length: Fraction, closely: bool = True) -> list[float]:
        reach, degree = float(length), len(self._downward) - 1
        scaled = [above / below * reach ** (degree - i) for i, (above, below) in enumerate(self._downward)]
        gradient = [(degree - i) * c for i, c in enumerate(scaled[:-1])]
        inner = [root.real for root in np.roots(gradient) if 0 < root.real < 1] if closely else _ROUGH_PLACES
        values = []
        for place in (0.0, 1.0, *inner):
            value = 0.0
            for c in scaled:
                value = value * place + c
            values.append(value)
        return values


class UniformElement:
    """Constant EI under a polynomial load, in exact arithmetic. `load` is in powers of x."""

    def __init__(
        self, start: Fraction, length: Fraction, rigidity: Fraction, load: Sequence[Fraction], heat: Fraction
    ) -> None:
        self.length, self._compliance, self._heat = length, 1 / rigidity, heat
        self._load = _Powers(
            [
                sum((load[m] * comb(m, n) * start ** (m - n) for m in range(n + 1, len(load))), load[n])
                for n in range(len(load))
            ]
        )
        first = length * self._compliance
        self.flexibility = first, first * length / 2, first * length * length / 3
        self.loaded = _NIL, _NIL, _NIL, _NIL
        if load or heat:
            _, shear, moment, _, slope, deflection = self.curves(_NIL, _NIL, _NIL, _NIL)
            self.loaded = shear(length), moment(length), slope(length), deflection(length)

    def curves(self, shear: Fraction, moment: Fraction, slope: Fraction, deflection: Fraction) -> list[Curve]:
        shears = self._load.integrated(shear)
        moments = shears.integrated(moment)
        bending = [c * self._compliance if c else c for c in moments.coefficients]
        curvatures = _Powers([bending[0] + self._heat, *bending[1:]])
        slopes = curvatures.integrated(slope)
        return [self._load, shears, moments, curvatures, slopes, slopes.integrated(deflection)]


class _Fitted:
    """A Chebyshev series, good to about twelve digits."""

    def __init__(self, series: Chebyshev) -> None:
        self.series = series

    def __call__(self, s: Fraction) -> Fraction:
        return Fraction(float(self.series(float(s))))

    def extremes(self, length: Fraction, closely: bool = True) -> list[float]:
        return [float(value) for value in self.series(np.linspace(0, float(length), 2001))]


class GeneralElement:
    """Any smooth EI and load, integrated numerically and so with no help from SymPy."""

    def __init__(
        self,
        length: Fraction,
        rigidity: Callable[[_Floats], _Floats],
        load: Callable[[_Floats], _Floats],
        heat: Fraction,
    ) -> None:
        self.length, self._rigidity, self._heat = length, rigidity, float(heat)
        self._load = self._fit(load)
        a, b, c = (self._total(lambda s, n=n: s**n / rigidity(s)) for n in range(3))  # type: ignore[misc]
        self.flexibility = a, b, c
        shear, moment = self._load.integ(lbnd=0), self._load.integ(2, lbnd=0)
        slope = self._total(lambda s: moment(s) / rigidity(s) + self._heat)
        deflection = self._total(lambda s: (float(length) - s) * (moment(s) / rigidity(s) + self._heat))
        self.loaded = _Fitted(shear)(length), _Fitted(moment)(length), slope, deflection

    def _fit(self, function: Callable[[_Floats], _Floats]) -> Chebyshev:
        return Chebyshev.interpolate(function, _CHEBYSHEV_DEGREE, domain=[0, float(self.length)])

    def _total(self, function: Callable[[_Floats], _Floats]) -> Fraction:
        return _Fitted(self._fit(function).integ(lbnd=0))(self.length)

    def curves(self, shear: Fraction, moment: Fraction, slope: Fraction, deflection: Fraction) -> list[Curve]:
        shears = self._load.integ(k=float(shear), lbnd=0)
        moments = shears.integ(k=float(moment), lbnd=0)
        curvatures = self._fit(lambda s: moments(s) / self._rigidity(s) + self._heat)
        slopes = curvatures.integ(k=float(slope), lbnd=0)
        series = self._load, shears, moments, curvatures, slopes, slopes.integ(k=float(deflection), lbnd=0)
        return [_Fitted(one) for one in series]
