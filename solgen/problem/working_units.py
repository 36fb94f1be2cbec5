"""The choice of the units that a problem is worked in."""

from collections.abc import Sequence

from solgen.algebra.units import FORCE, LENGTH, TEMPERATURE, Dimension, Unit, Units
from solgen.problem.forms import System
from solgen.problem.units import is_us, named

_FORCE_BESIDE = {"mm": "N", "in": "lb", "ft": "kip"}


def working_units(
    lengths: Sequence[Unit], loads: Sequence[Unit], every: Sequence[Unit], system: System | None
) -> Units:
    """The instructor's own: of the beam's length and positions, and of its loads. Each list is as typed."""
    if not every:
        return Units()
    us = system == "us" if system else is_us([*lengths, *loads, *every][0])

    def first(dimension: Dimension, typed: Sequence[Unit], otherwise: str) -> Unit:
        parts = (named(name) for unit in typed for name, _ in unit.parts)
        return next(
            (part for part in parts if part.dimension == dimension and is_us(part) == us), named(otherwise)
        )

    length = first(LENGTH, [*lengths, *loads], "ft" if us else "m")
    force = first(FORCE, loads, _FORCE_BESIDE.get(str(length), "kN"))
    return Units(
        force=force,
        length=length,
        temperature=first(TEMPERATURE, every, "degF" if us else "K"),
        deflection=named("in" if us else "mm"),
        stress=named({"kip": "ksi", "lb": "psi"}.get(str(force), "MPa")),
    )
