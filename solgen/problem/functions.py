"""Checks on a load or a stiffness that varies with x, over the stretch where it applies."""

from typing import Any

import numpy as np
import sympy
from numpy.typing import NDArray

from solgen.algebra.domain import Domain
from solgen.algebra.exact import Exact
from solgen.algebra.function import Function, X
from solgen.errors import Refusal

_SAMPLES = 721
_ROUNDING = 1e-12


def sampled(function: Function, start: Exact, end: Exact, domain: Domain) -> NDArray[np.float64]:
    """Values from one end to the other, with what is only rounding error made zero."""
    xs = np.linspace(domain.approximate(start), domain.approximate(end), _SAMPLES)
    with np.errstate(all="ignore"):
        values = function.floats(xs, domain.typical)
        size = np.abs(values[np.isfinite(values)]).max(initial=0)
        return np.where(np.abs(values) <= _ROUNDING * size, 0.0, values)


def well_behaved(function: Function, start: Exact, end: Exact, domain: Domain) -> Function:
    """The function without abs(...). Raises Refusal unless it is finite and real all along the stretch."""
    if function.rest is None:
        return function

    def along(expression: Any) -> NDArray[np.float64]:
        return sampled(Function.from_sympy(expression), start, end, domain)

    def unsigned(inside: Any) -> Any:
        values = along(inside)
        if values.min() < 0 < values.max():
            raise Refusal(
                "The value inside abs(...) changes sign along this stretch.", "Split it in two there."
            )
        return -inside if values.min() < 0 else inside

    if function.rest.has(sympy.Abs):
        return well_behaved(
            Function.from_sympy(function.to_sympy().replace(sympy.Abs, unsigned)), start, end, domain
        )
    divisors = (
        along(power.base) for power in function.rest.atoms(sympy.Pow) if power.exp < 0 and power.has(X)
    )
    inside = sampled(function, start, end, domain)[1:-1]
    if any(values.min() <= 0 <= values.max() for values in divisors) or not np.isfinite(inside).all():
        raise Refusal(
            "This has no finite, real value somewhere along its stretch.", "Check it, and its ends."
        )
    return function
