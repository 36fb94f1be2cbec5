"""Holds a stress, and the answer to a design question, to the stiffness solution."""

from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise

import numpy as np

from solgen.algebra.sampling import Sample, number_at
from solgen.derivation.answers import Answer, design_questions
from solgen.mechanics.beam import Beam
from solgen.mechanics.section import Section
from solgen.mechanics.stiffness import Response, analyse
from solgen.problem.resolved import Problem

_CLOSE, _SAMPLED = 1e-9, 1e-6  # the second where the solver finds its largest values by sampling


def _stress_along(
    section: Section, fibre: str, response: Response, index: int, sample: Sample
) -> Callable[[float], float]:
    """In one element, by distance from the start of the beam."""
    centroid, inertia = section.centroid, section.inertia
    height = section.depth - centroid if fibre == "top" else -centroid
    moment, origin = response.curves[index]["moment"], response.nodes[index]

    def stress(x: float) -> float:
        y, second = (float(f.floats(np.array([x]), sample)[0]) for f in (height, inertia))
        return -float(moment(Fraction(x) - origin)) * y / second

    return stress


def _zoomed(function: Callable[[float], float], low: float, high: float) -> float:
    """The value of largest size. Ends are only approached, as a section may run out to nothing there."""
    for count in (40, *[6] * 16):
        edges = np.linspace(low, high, count + 2)
        values = [function(float(x)) for x in edges[1:-1]]
        best = int(np.argmax(np.abs(values)))
        low, high = edges[best], edges[best + 2]
    return values[best]


def _sections(beam: Beam) -> list[Section]:
    """One for each element."""
    stretches = (beam.stiffness_after(start) for start in beam.key_points[:-1])
    return [stretch.section for stretch in stretches if stretch.section]


def _extreme_stresses(beam: Beam, response: Response, sample: Sample) -> list[float]:
    found = []
    for index, (section, (low, high)) in enumerate(
        zip(_sections(beam), pairwise(response.nodes), strict=True)
    ):
        if all(size.is_constant for size in section.sizes):
            y, h, inertia = (
                number_at(f(low), sample) for f in (section.centroid, section.depth, section.inertia)
            )
            moments = response.curves[index]["moment"].extremes(high - low)
            found += [m * float(c / inertia) for m in (min(moments), max(moments)) for c in (y, y - h)]
        else:
            along = (_stress_along(section, fibre, response, index, sample) for fibre in ("top", "bottom"))
            found += [_zoomed(stress, float(low), float(high)) for stress in along]
    return found


def is_largest_stress(beam: Beam, answer: Answer, response: Response, sample: Sample) -> bool:
    """It is the stress at its place and fibre, and none is larger. A tension wins a tie."""
    assert answer.value is not None and answer.at is not None
    value, at = float(number_at(answer.value, sample)), number_at(answer.at, sample)
    extremes = _extreme_stresses(beam, response, sample)
    size = max(map(abs, extremes))
    there = [
        _stress_along(section, answer.fibre, response, index, sample)(float(at))
        for index, section in enumerate(_sections(beam))
        if response.nodes[index] <= at <= response.nodes[index + 1]
    ]
    return (
        any(abs(value - stress) <= size * _CLOSE * 10 for stress in there)
        and abs(value) >= size * (1 - _SAMPLED)
        and (value >= 0 or max(extremes) < size * (1 - _CLOSE))
    )


def meets_condition(problem: Problem, answer: Answer, sample: Sample) -> bool:
    """The beam is analysed afresh at the solved value."""
    beam, target = problem.beam, design_questions(problem)[answer.key].target
    assert answer.value is not None and target is not None
    sample = {**sample, answer.name: number_at(answer.value, sample)}
    if sample[answer.name] <= 0 or any(number_at(need, sample) <= 0 for need in beam.domain.positive):
        return False
    response, asked = analyse(beam, sample), target.quantity
    quantity = asked.what.removeprefix("max_")
    if quantity == "stress":
        values = _extreme_stresses(beam, response, sample)
    elif asked.at is None:
        lengths = (high - low for low, high in pairwise(response.nodes))
        values = [
            v
            for curves, s in zip(response.curves, lengths, strict=True)
            for v in curves[quantity].extremes(s)
        ]
    else:
        values = [float(response.value(quantity, number_at(asked.at, sample), s)) for s in ("left", "right")]
    size, limit = max(map(abs, values)), float(number_at(target.limit, sample))
    scale = abs(limit) or (size if quantity == "stress" else response.largest(quantity))
    doubt = scale * (_CLOSE if response.exact else _SAMPLED)
    largest = [size] if target.absolute else [value for value in values if abs(value) >= size - doubt]
    return any(abs(value - limit) <= doubt for value in largest)
