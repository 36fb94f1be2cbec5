"""Functions along a beam, held as their values at the Chebyshev points of each segment.

The last two axes of an array are the segment and the point. Polynomials are held without error.
"""

from bisect import bisect_left, bisect_right
from typing import TypeAlias

import numpy as np
from numpy.polynomial.chebyshev import chebint, chebpts1
from numpy.typing import NDArray

Values: TypeAlias = NDArray[np.float64]

_COUNT = 32
_TIE = 1 - 1e-9


def _basis(places: Values | float, count: int = _COUNT) -> Values:
    return np.asarray(np.cos(np.multiply.outer(np.arccos(places), np.arange(count))))


_POINTS = chebpts1(_COUNT).astype(np.float64)
_TO_SERIES = np.linalg.inv(_basis(_POINTS))
_INTEGRATE = (_basis(np.append(_POINTS, 1.0), _COUNT + 1) @ chebint(_TO_SERIES, lbnd=-1)).T
_SEARCHED = np.linspace(-1.0, 1.0, 129)
_TO_SEARCHED = (_basis(_SEARCHED) @ _TO_SERIES).T


class Grid:
    def __init__(self, nodes: list[float]) -> None:
        self.nodes = nodes
        self._halves = np.diff(nodes)[:, None] / 2
        self.x: Values = np.array(nodes[:-1])[:, None] + self._halves * (_POINTS + 1)

    def between(self, start: float, end: float) -> NDArray[np.bool_]:
        return (start < self.x) & (self.x < end)

    def integral(self, values: Values) -> Values:
        """From the start of the beam."""
        parts = values @ _INTEGRATE * self._halves
        totals = parts[..., -1:]
        return np.asarray(parts[..., :-1] + np.cumsum(totals, axis=-2) - totals)

    def at(self, values: Values, x: float, side: str | None = None) -> Values:
        index = (bisect_left if side == "left" else bisect_right)(self.nodes, x) - 1
        index = min(max(index, 0), len(self.nodes) - 2)
        place = min(max((x - self.nodes[index]) / self._halves[index, 0] - 1, -1.0), 1.0)
        return np.asarray(values[..., index, :] @ (_basis(place) @ _TO_SERIES))

    @staticmethod
    def peak(values: Values) -> float:
        """The value of largest size, and of equal ones the first."""
        sizes = np.abs(values @ _TO_SEARCHED)
        segment, best = divmod(int(np.argmax(sizes >= sizes.max() * _TIE)), len(_SEARCHED))
        near = np.linspace(_SEARCHED[max(best - 1, 0)], _SEARCHED[min(best + 1, len(_SEARCHED) - 1)], 129)
        close = _basis(near) @ (_TO_SERIES @ values[segment])
        return float(close[np.argmax(np.abs(close))])
