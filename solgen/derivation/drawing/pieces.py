"""The things that sketches are made of."""

from collections.abc import Iterable
from functools import cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from solgen.algebra.exact import ZERO, Exact
from solgen.algebra.function import Function
from solgen.algebra.units import FORCE, INTENSITY, LENGTH, MOMENT
from solgen.derivation.actions import Action, is_linear
from solgen.derivation.series import Term
from solgen.derivation.sketches import Arrow, Letter, Measure, Spread, Turn
from solgen.derivation.work import Work
from solgen.maths.nodes import Node, Sum, add, negated, power, with_unit
from solgen.mechanics.beam import Distributed

CURVE_POINTS = 33


def samples(work: Work, function: Function, start: float, end: float) -> tuple[float, ...]:
    count = 2 if is_linear(function) else CURVE_POINTS if function.is_polynomial else 4 * CURVE_POINTS
    return tuple(function.floats(start + (end - start) * _fractions(count), work.domain.typical).tolist())


@cache
def _fractions(count: int) -> NDArray[np.float64]:
    return np.linspace(0, 1, count)


def arrows_and_turns(work: Work, actions: Iterable[Action]) -> tuple[tuple[Arrow, ...], tuple[Turn, ...]]:
    arrows, turns = [], []
    for at, size, couple, unknown, role in actions:
        label = unknown or work.script.size(size, MOMENT if couple else FORCE)
        if couple:
            turns.append(Turn(work.domain.approximate(at), work.script.points_up(size), label, role))
        else:
            arrows.append(Arrow(work.domain.approximate(at), work.script.points_up(size), label, role))
    return tuple(arrows), tuple(turns)


def spread(
    work: Work, load: Distributed, ghost: bool = False, between: tuple[float, float] | None = None
) -> Spread:
    """A distributed load, or the piece of it `between` two positions, which is labelled by its formula."""
    script, intensity = work.script, load.intensity
    start, end = between or (work.domain.approximate(load.start), work.domain.approximate(load.end))
    values = samples(work, intensity, start, end)
    labels: list[tuple[float, Node]]
    if ghost:
        labels = []
    elif intensity.is_constant:
        labels = [((start + end) / 2, script.size(intensity(ZERO), INTENSITY))]
    elif is_linear(intensity) and not between:
        ends = ((start, intensity(load.start)), (end, intensity(load.end)))
        labels = [(at, script.size(value, INTENSITY)) for at, value in ends if value]
    else:
        sign = (
            1
            if sum(values) > 1e-9 * sum(map(abs, values)) or values[1] * (abs(sum(values)) < 1e-9) > 0
            else -1
        )
        formula = script.function(intensity * sign, script.dummy if between else script.x)
        peak = max(range(len(values)), key=lambda i: values[i] * sign)
        unit = None if intensity.symbols else work.problem.units.working(INTENSITY)
        labels = [(start + (end - start) * peak / (len(values) - 1), with_unit(formula, unit))]
    return Spread(start, end, values, tuple(labels), ghost)


def running_spread(work: Work, term: Term, stop: float, added: bool = False) -> Spread:
    """A load that grows as a power of the distance from its origin, as far as `stop`."""
    script, origin = work.script, work.domain.approximate(term.origin)
    start, end = sorted((origin, stop))
    scale, count = work.domain.approximate(term.coefficient), 2 if term.power <= 1 else CURVE_POINTS
    values = tuple(
        scale * abs(start + (end - start) * i / (count - 1) - origin) ** term.power for i in range(count)
    )
    if not term.power:
        return Spread(
            start, end, values, (((start + end) / 2, script.size(term.coefficient, INTENSITY)),), added=added
        )
    distance = (
        script.offset(term.origin) if stop > origin else add(script.value(term.origin), negated(script.x))
    )
    size = term.coefficient if scale > 0 else -term.coefficient
    label = (
        script.term(size, power(distance, term.power))
        if size != 1 or not isinstance(distance, Sum) or term.power > 1
        else distance
    )
    return Spread(start, end, values, ((stop, label),), added=added)


def measures(work: Work, places: Iterable[Exact]) -> tuple[Measure, ...]:
    """A row of dimensions from each place to the next."""
    ordered = sorted({work.domain.approximate(place): place for place in places}.items())
    return tuple(
        Measure(a, b, work.script.quantity(last - first, LENGTH))
        for (a, first), (b, last) in pairwise(ordered)
    )


def letters(work: Work, places: Iterable[Exact]) -> tuple[Letter, ...]:
    named = (place for place in dict.fromkeys(places) if work.beam.name_at(place))
    return tuple(Letter(work.domain.approximate(place), work.script.point(place)) for place in named)
