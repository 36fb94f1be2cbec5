"""Whether a beam is its own mirror image."""

from dataclasses import replace
from itertools import pairwise

from solgen.algebra.exact import ZERO, Exact
from solgen.algebra.function import Function
from solgen.mechanics.beam import Beam, Couple, Distributed, Force, Support, Thermal


def is_symmetric(beam: Beam) -> bool:
    length = beam.length

    def effect(support: Support) -> Support:
        return replace(support, kind="pin" if support.kind == "roller" else support.kind, at=ZERO)

    for support, other in zip(beam.supports, reversed(beam.supports), strict=True):
        if support.at + other.at != length or effect(support) != effect(other):
            return False
    if {length - hinge for hinge in beam.hinges} != set(beam.hinges):
        return False
    for kind, sign in ((Force, 1), (Couple, -1)):
        totals: dict[Exact, Exact] = {}
        for load in beam.loads:
            if isinstance(load, Force | Couple) and isinstance(load, kind):
                totals[load.at] = totals.get(load.at, ZERO) + load.value
        if any(totals.get(length - at, ZERO) * sign != total for at, total in totals.items()):
            return False
    places = {*beam.key_points, *(length - place for place in beam.key_points)}
    if any(beam.domain.sign(a - b) is None for a in places - set(beam.key_points) for b in places):
        return False
    stretches = [_along(beam, *ends) for ends in pairwise(beam.domain.ordered(places))]
    return all(
        not one.mirrored(length) - other
        for own, opposite in zip(stretches, reversed(stretches), strict=True)
        for one, other in zip(own, opposite, strict=True)
    )


def _along(beam: Beam, start: Exact, end: Exact) -> tuple[Function, Function, Function]:
    """The load, the heat and the rigidity between two neighbouring points."""
    load, heat = Function(), Function()
    for one in beam.loads:
        if isinstance(one, Distributed) and beam.covers(one, start, end):
            load += one.intensity
        elif isinstance(one, Thermal) and beam.covers(one, start, end):
            heat += Function.constant(one.curvature)
    return load, heat, beam.stiffness_after(start).rigidity
