"""The direct stiffness method: the second opinion that every derivation is held to.

It solves for nodal displacements, where the hand methods solve for forces and constants, and it does
its own arithmetic. Symbols are given the values of a sample first.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise, zip_longest

import numpy as np

from solgen.algebra.exact import Exact
from solgen.algebra.sampling import Sample, number_at
from solgen.mechanics.beam import Beam, Couple, Distributed, Force, Thermal
from solgen.mechanics.elements import Curve, Element, GeneralElement, UniformElement

QUANTITIES = ("load", "shear", "moment", "curvature", "slope", "deflection")
_NIL = Fraction(0)
_Row = dict[int, Fraction]


@dataclass
class Response:
    """The solved beam. `exact` is false where an element was integrated numerically."""

    nodes: list[Fraction]
    curves: list[dict[str, Curve]]
    reaction_forces: dict[Fraction, Fraction]
    reaction_moments: dict[Fraction, Fraction]
    exact: bool
    _largest: dict[tuple[str, bool], float] = field(default_factory=dict)

    def value(self, quantity: str, x: Fraction, side: str | None = None) -> Fraction:
        index = (bisect_left if side == "left" else bisect_right)(self.nodes, x) - 1
        index = min(max(index, 0), len(self.curves) - 1)
        return self.curves[index][quantity](x - self.nodes[index])

    def largest(self, quantity: str, closely: bool = False) -> float:
        """The largest size anywhere: within a few per cent, unless it is wanted `closely`."""
        if (quantity, closely) not in self._largest:
            elements = zip(self.curves, pairwise(self.nodes), strict=True)
            values = (v for curves, (a, b) in elements for v in curves[quantity].extremes(b - a, closely))
            self._largest[quantity, closely] = max(map(abs, values))
        return self._largest[quantity, closely]


def analyse(beam: Beam, sample: Sample) -> Response:
    def number(value: Exact) -> Fraction:
        return number_at(value, sample)

    node_of = {place: index for index, place in enumerate(beam.key_points)}
    nodes = [number(place) for place in beam.key_points]
    elements = [_element(beam, start, end, sample) for start, end in pairwise(beam.key_points)]
    # Each node moves (3n) and turns (3n + 1); at a hinge its right side turns by itself (3n + 2).
    hinged = {node_of[hinge] for hinge in beam.hinges}
    freedoms = [(3 * i, 3 * i + 1 + (i in hinged), 3 * i + 3, 3 * i + 4) for i in range(len(elements))]
    stiffness: dict[int, _Row] = defaultdict(dict)
    applied: _Row = defaultdict(Fraction)
    for load in beam.loads:
        if isinstance(load, Force | Couple):
            applied[3 * node_of[load.at] + isinstance(load, Couple)] += number(load.value)
    matrices = [_end_forces(element) for element in elements]
    for own, matrix in zip(freedoms, matrices, strict=True):
        for row, (*entries, fixed_end) in zip(own, matrix, strict=True):
            for column, entry in zip(own, entries, strict=True):
                stiffness[row][column] = stiffness[row][column] + entry if column in stiffness[row] else entry
            if fixed_end:
                applied[row] -= fixed_end

    held: _Row = {}
    springs: dict[int, tuple[Fraction, Fraction]] = {}
    for support in beam.supports:
        moves, sinks = 3 * node_of[support.at], -number(support.settlement)
        held |= {moves: sinks} if support.holds_deflection else {}
        held |= {moves + 1: _NIL} if support.holds_slope else {}
        springs |= {} if support.k is None else {moves: (number(support.k), sinks)}
        springs |= {} if support.k_rot is None else {moves + 1: (number(support.k_rot), _NIL)}
    moved = _displacements(stiffness, applied, held, springs)

    def reaction(row: int) -> Fraction:
        return sum(
            (k * moved[column] for column, k in stiffness[row].items() if moved[column]), -applied[row]
        )

    curves = []
    for own, matrix, element in zip(freedoms, matrices, elements, strict=True):
        shear, turning = (
            sum((k * moved[f] for k, f in zip(row, own, strict=False) if moved[f]), row[4])
            for row in matrix[:2]
        )
        curves.append(
            dict(zip(QUANTITIES, element.curves(shear, -turning, moved[own[1]], moved[own[0]]), strict=True))
        )
    return Response(
        nodes,
        curves,
        {number(s.at): reaction(3 * node_of[s.at]) for s in beam.supports if s.has_force},
        {number(s.at): reaction(3 * node_of[s.at] + 1) for s in beam.supports if s.has_moment},
        all(isinstance(element, UniformElement) for element in elements),
    )


def _element(beam: Beam, start: Exact, end: Exact, sample: Sample) -> Element:
    origin = number_at(start, sample)
    length = number_at(end, sample) - origin
    over = [
        load
        for load in beam.loads
        if isinstance(load, Distributed | Thermal) and beam.covers(load, start, end)
    ]
    spread = [load.intensity for load in over if isinstance(load, Distributed)]
    heat = sum((number_at(load.curvature, sample) for load in over if isinstance(load, Thermal)), _NIL)
    rigidity = beam.stiffness_after(start).rigidity
    if rigidity.is_constant and all(intensity.is_polynomial for intensity in spread):
        columns = zip_longest(*(intensity.coefficients for intensity in spread), fillvalue=_NIL)
        load = [sum((number_at(c, sample) for c in column), _NIL) for column in columns]
        return UniformElement(origin, length, number_at(rigidity.coefficients[0], sample), load, heat)
    return GeneralElement(
        length,
        lambda s: rigidity.floats(s + float(origin), sample),
        lambda s: sum(
            (intensity.floats(s + float(origin), sample) for intensity in spread), np.zeros_like(s)
        ),
        heat,
        any(function.has_roots for function in (rigidity, *spread)),
    )


def _end_forces(element: Element) -> list[list[Fraction]]:
    """Force and moment on each end: four rows of stiffness, each followed by its fixed-end value."""
    (a, b, c), length = element.flexibility, element.length
    determinant = a * c - b * b
    a, b, c = a / determinant, b / determinant, c / determinant
    d = length * a - b
    e = length * b - c
    f = length * d - e
    shear, moment, slope, deflection = element.loaded
    force_left = a * deflection - d * slope if slope or deflection else _NIL
    moment_left = b * deflection - e * slope if slope or deflection else _NIL
    return [
        [a, b, -a, d, force_left],
        [b, c, -b, e, moment_left],
        [-a, -b, a, -d, -force_left - shear],
        [d, e, -d, f, force_left * length - moment_left + moment],
    ]


def _displacements(
    stiffness: dict[int, _Row], applied: _Row, held: _Row, springs: dict[int, tuple[Fraction, Fraction]]
) -> _Row:
    """Banded elimination. A stable beam's matrix is positive definite, so it needs no pivoting."""
    free = sorted(stiffness.keys() - held.keys())
    rows = {i: {j: k for j, k in stiffness[i].items() if j >= i and j not in held} for i in free}
    right = {i: applied[i] for i in free}
    for i, (k, base) in springs.items():
        rows[i][i] += k
        right[i] += k * base
    for j, imposed in held.items():
        for i in stiffness[j].keys() - held.keys() if imposed else ():
            right[i] -= stiffness[i][j] * imposed
    for i in free:
        for j, entry in rows[i].items():
            if j > i and entry:
                factor = entry / rows[i][i]
                right[j] -= factor * right[i]
                for column, k in rows[i].items():
                    if column >= j and k:
                        rows[j][column] = rows[j].get(column, _NIL) - factor * k
    moved = dict(held)
    for i in reversed(free):
        moved[i] = (right[i] - sum(k * moved[j] for j, k in rows[i].items() if j > i and k)) / rows[i][i]
    return moved
