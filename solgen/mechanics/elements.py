"""Beam elements for the stiffness solver, in a coordinate s that starts at each one's left end."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import comb
from typing import Protocol

import numpy as np
from numpy.polynomial import Chebyshev
from numpy.typing import NDArray

_Floats = NDArray[np.float64]
_Function = Callable[[_Floats], _Floats]
_CHEBYSHEV_DEGREE = 256
_TIP = 1e-10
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


class _Sampled:
    """A function in floating point, good to about twelve digits."""

    def __init__(self, function: _Function) -> None:
        self.function = function

    def __call__(self, s: Fraction) -> Fraction:
        return Fraction(float(self.function(np.array([float(s)]))[0]))

    def extremes(self, length: Fraction, closely: bool = True) -> list[float]:
        return [float(value) for value in self.function(np.linspace(0, float(length), 2001))]


class GeneralElement:
    """Any EI and load, integrated by Chebyshev series and so with no help from SymPy.

    A root of zero at an end, as in sqrt(x), is not smooth in s. With `has_roots` the series are in t,
    where s = L sin^2(pi t/2), in which it is.
    """

    def __init__(
        self, length: Fraction, rigidity: _Function, load: _Function, heat: Fraction, has_roots: bool
    ) -> None:
        self.length, self._rigidity, self._load, self._heat = length, rigidity, load, float(heat)
        self._reach, self._has_roots = float(length), has_roots
        a, b, c = (self._total(lambda s, n=n: s**n / rigidity(s)) for n in range(3))  # type: ignore[misc]
        self.flexibility = a, b, c
        _, shear, moment, _, slope, deflection = self.curves(_NIL, _NIL, _NIL, _NIL)
        self.loaded = shear(length), moment(length), slope(length), deflection(length)

    def _fit(self, function: _Function, integrated_from: Fraction | None = None) -> _Function:
        def in_t(t: _Floats) -> _Floats:
            if not self._has_roots:
                return function(self._reach * t) * (1 if integrated_from is None else self._reach)
            rate = 1 if integrated_from is None else self._reach * np.pi / 2 * np.sin(np.pi * t)
            return function(self._reach * np.sin(np.pi * t / 2) ** 2) * rate

        series = Chebyshev.interpolate(in_t, _CHEBYSHEV_DEGREE, domain=[0, 1])
        if integrated_from is not None:
            series = series.integ(k=float(integrated_from), lbnd=0)

        def in_s(s: _Floats) -> _Floats:
            part = np.clip(s / self._reach, 0, 1)
            return np.asarray(series(np.arcsin(np.sqrt(part)) * 2 / np.pi if self._has_roots else part))

        return in_s

    def _total(self, function: _Function) -> Fraction:
        return _Sampled(self._fit(function, _NIL))(self.length)

    def curves(self, shear: Fraction, moment: Fraction, slope: Fraction, deflection: Fraction) -> list[Curve]:
        shears = self._fit(self._load, shear)
        moments = self._fit(shears, moment)

        def bending(s: _Floats) -> _Floats:
            return moments(s) / self._rigidity(s) + self._heat

        def near_ends(s: _Floats) -> _Floats:  # where EI runs out, the curvature may be infinite
            return bending(np.clip(s, self._reach * _TIP, self._reach * (1 - _TIP)))

        curvatures, slopes = near_ends if self._has_roots else self._fit(bending), self._fit(bending, slope)
        functions = self._fit(self._load), shears, moments, curvatures, slopes, self._fit(slopes, deflection)
        return [_Sampled(function) for function in functions]
