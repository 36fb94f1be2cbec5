"""The working for each part of an M/EI diagram: where it comes from, its area and its centroid."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from solgen.algebra.exact import Exact
from solgen.algebra.units import FORCE, INTENSITY, LENGTH, MOMENT
from solgen.derivation.actions import is_linear, loading
from solgen.derivation.decimals import pure_ratio
from solgen.derivation.equilibrium import load_integral
from solgen.derivation.methods.area_parts import Behind, Part, Strip
from solgen.derivation.rigidity import Rigidity, rigidity_of
from solgen.derivation.steps.areas import AreaPart, AreaStrip, VaryingLoad
from solgen.derivation.work import Work
from solgen.maths.equation import Equation, equate
from solgen.maths.nodes import (
    UNITY,
    Group,
    Minus,
    Node,
    Quantity,
    Ratio,
    add,
    divide,
    multiply,
    negated,
    power,
)
from solgen.maths.plain import plain
from solgen.mechanics.beam import Distributed

if TYPE_CHECKING:
    from solgen.derivation.methods.area_diagram import Diagram

_LONGEST_TABLE_ROW = 105


def worked(left: Node, forms: Iterable[Node], total: Node) -> Equation:
    """Without a form that is only the total again, short of its unit."""
    size = total.inner if isinstance(total, Minus) else total
    bare = size.inner if isinstance(size, Quantity) else size
    return equate(left, *(form for form in forms if form != (bare if size is total else Minus(bare))), total)


def strip_step(diagram: "Diagram", strip: Strip) -> AreaStrip:
    work, script = diagram.work, diagram.script
    own = rigidity_of(work, work.beam.stiffness_after(strip.start))
    factor = diagram.rigidity.value / own.value
    parts = tuple(_part_working(diagram, part, own) for part in strip.parts)
    rows = [(*part.height.sides[1:], *part.area.sides[1:], *part.centroid.sides[1:]) for part in parts]
    return AreaStrip(
        script.stretch(strip.start, strip.end),
        script.point(strip.near_end),
        strip.facing > 0,
        None if factor == 1 else equate(divide(diagram.rigidity.node, own.node), pure_ratio(script, factor)),
        _carried(work, strip, strip.behind) if strip.behind else (),
        tuple(_varying_loads(work, strip)),
        parts,
        all(sum(len(plain(side)) for side in row) <= _LONGEST_TABLE_ROW for row in rows),
    )


def _part_working(diagram: "Diagram", part: Part, own: Rigidity) -> AreaPart:
    work, script, order = diagram.work, diagram.script, part.order
    number, base = str(list(diagram.names).index(part) + 1), Group(script.value(part.base))
    height: Node = script.value(part.height)
    if part.cause == "heat":
        height = multiply(Group(script.value(own.value)), Group(script.value(part.height / own.value)))
    elif order == 1:
        height = script.term(part.coefficient, base)
    elif order:
        intensity = part.coefficient * part.base ** (order - 2) * order * (order - 1)
        sign = 1 if script.points_up(intensity) else -1
        height = multiply(
            Ratio(1, order * (order - 1)), Group(script.value(intensity * sign)), power(base, 2)
        )
        height = height if sign > 0 else negated(height)
    factors = [
        Group(script.value(part.height)),
        *([Group(pure_ratio(script, part.factor))] * (part.factor != 1)),
    ]
    area = multiply(Ratio(1, order + 1) if order else UNITY, base, *factors)
    back = multiply(Ratio(1, order + 2), base)
    centroid = add(
        *([script.value(part.tall_end)] if part.tall_end else []),
        negated(back) if part.facing > 0 else back,
    )
    place = work.named(script.subscripted(rf"\bar{{{script.x.latex}}}", number), part.centroid, LENGTH)
    return AreaPart(
        part.cause,
        order,
        script.point(part.origin),
        equate(
            work.named(script.subscripted("h", number), part.height, MOMENT),
            height,
            script.value(part.height),
        ),
        equate(diagram.times_rigidity(diagram.names[part]), area, script.value(part.area)),
        equate(place, centroid, script.value(part.centroid)),
    )


def _carried(work: Work, strip: Strip, behind: Behind) -> tuple[Equation, ...]:
    """The moment and the net upward force at the near end, from what acts behind it."""
    script, x, facing = work.script, strip.near_end, strip.facing
    spread = loading(work, behind.loads)
    sizes = [(action, script.value(action.size)) for action in behind.actions]
    for action, resultant in zip(spread.forces, spread.resultants, strict=True):
        area = resultant.area.left
        sizes.append((action, area if script.points_up(action.size) else negated(area)))
    forces, moments = [], []
    for action, size in sorted(sizes, key=lambda pair: work.domain.approximate(pair[0].at) * facing):
        if action.couple:
            moments.append(negated(size) if facing > 0 else size)
            continue
        forces.append(size)
        if action.at != x:
            moments.append(multiply(size, Group(script.value((x - action.at) * facing))))
    forces += [load_integral(work, load, None, 1) for load in spread.kept]
    moments += [load_integral(work, load, x, -facing) for load in spread.kept]
    here = [action.couple for action in behind.actions if action.at == x]
    shear: Node = script.of_point("shear", x, strip.inward, marked=False in here)
    moment = script.of_point("moment", x, strip.inward, marked=True in here)
    upward = shear if facing * script.shear_sign > 0 else Minus(shear)
    lines = (
        worked(moment, [add(*moments)], script.quantity(behind.moment, MOMENT)),
        worked(upward, [add(*forces)], script.quantity(behind.force, FORCE)),
    )
    return lines[1:] if x in work.beam.hinges else lines


def _varying_loads(work: Work, strip: Strip) -> Iterator[VaryingLoad]:
    """Those that are not a single part just as they are given."""
    script, compare = work.script, work.domain.compare
    for load in work.beam.loads:
        if not isinstance(load, Distributed) or load.intensity.is_constant:
            continue
        low = strip.start if compare(load.start, strip.start) < 0 else load.start
        high = strip.end if compare(load.end, strip.end) > 0 else load.end
        if compare(low, high) >= 0:
            continue
        first, last = (low, high)[:: strip.facing]
        size = load.intensity * (1 if script.points_up(load.intensity((2 * low + high) / 3)) else -1)
        points = script.point(first), script.point(last)
        if not is_linear(size):
            reach = Group(distance_from(work, first, strip.facing, script.x))
            terms = [
                script.term(c * strip.facing**n, *([power(reach if first else script.x, n)] if n else []))
                for n, c in enumerate(size.shifted(first).coefficients)
                if c
            ]
            powers = Equation((script.function(size, script.x), add(*terms)), (low, high))
            yield from [VaryingLoad(*points, (), powers)] if first else []
        elif size(first) or last not in (load.start, load.end):
            whole = Distributed(load.start, load.end, size)
            yield VaryingLoad(*points, tuple(_interpolated(work, whole, x) for x in (first, last)), None)


def _interpolated(work: Work, load: Distributed, x: Exact) -> Equation:
    script, size = work.script, load.intensity
    name = work.named(script.subscripted("w", script.point(x).latex), size(x), INTENSITY)
    start, forms = size(load.start), []
    if x not in (load.start, load.end):
        rise = script.term(size(load.end) - start, Group(script.value(x - load.start)))
        gained = divide(rise, script.value(load.end - load.start))
        forms.append(add(*([script.value(start)] if start else []), gained))
    return worked(name, forms, script.quantity(size(x), INTENSITY))


def distance_from(work: Work, origin: Exact, facing: int, x: Node) -> Node:
    return work.script.offset(origin, x) if facing > 0 else add(work.script.value(origin), negated(x))
