"""Loads, from their forms to the signs of the beam."""

from dataclasses import replace

from solgen.algebra.domain import Domain
from solgen.algebra.exact import ZERO, Exact
from solgen.algebra.function import Function
from solgen.errors import InputError, Refusal
from solgen.mechanics.beam import Couple, Distributed, Force, Load, Stiffness, Thermal
from solgen.problem.beam_forms import CoupleForm, DistributedForm, ForceForm, LoadForm, ThermalForm
from solgen.problem.functions import sampled, well_behaved
from solgen.problem.layout import Layout

_WAYS = {False: {"down": -1, "up": 1}, True: {"right": 1, "left": -1}}  # by `vertical`, the default first


def place_load(form: LoadForm, layout: Layout, vertical: bool) -> Load:
    """The load, signed up and counter-clockwise. A thermal load with no depth of its own has zero."""
    draw = layout.draw
    if isinstance(form, CoupleForm):
        sign = 1 if (form.direction == "ccw") != vertical else -1
        return Couple(layout.position(form.at), draw.exact(form.couple) * sign)
    if isinstance(form, ForceForm):
        return Force(layout.position(form.at), draw.exact(form.force) * _sign(form, vertical))
    start, end = layout.span(form.start, form.end, form.place)
    if isinstance(form, ThermalForm):
        depth = layout.positive(form.depth) if form.depth else ZERO
        return Thermal(start, end, draw.exact(form.thermal), layout.positive(form.alpha), depth)
    if len(form.distributed) == 1:
        intensity = draw.function(form.distributed[0])
    else:
        first, last = map(draw.exact, form.distributed)
        intensity = Function.line(start, first, end, last)
    return Distributed(start, end, intensity if _sign(form, vertical) > 0 else -intensity)


def _sign(form: ForceForm | DistributedForm, vertical: bool) -> int:
    ways = _WAYS[vertical]
    default, other = ways
    if form.direction and form.direction not in ways:
        member = "vertical member" if vertical else "horizontal beam"
        cause = f"A load on a {member} cannot point {form.direction}."
        raise Refusal(cause, f"Use {default} or {other}: axial loads are not covered.").at(
            form.places["direction"]
        )
    return ways[form.direction or default]


def is_zero(load: Load) -> bool:
    if isinstance(load, Distributed):
        return load.intensity == Function()
    return not (load.difference if isinstance(load, Thermal) else load.value)


def check_load(form: LoadForm, load: Load, layout: Layout, domain: Domain, vertical: bool) -> Load:
    """The checks that need the domain of the symbols."""
    if (
        isinstance(form, ForceForm)
        and not form.direction
        and domain.sign(layout.draw.exact(form.force)) == -1
    ):
        raise _unsigned(form, vertical)
    if not (isinstance(form, DistributedForm) and isinstance(load, Distributed)):
        return load
    try:
        intensity = well_behaved(load.intensity, load.start, load.end, domain)
    except Refusal as refusal:
        raise refusal.at(form.distributed[0].place) from None
    for value in () if form.direction else form.distributed:
        amount = layout.draw.amount(value)
        if isinstance(amount, Function):  # which may change sign, but not be negative throughout
            if (sampled(amount, load.start, load.end, domain)[1:-1] <= 0).all():
                raise _unsigned(form, vertical)
        elif domain.sign(amount) == -1:
            raise _unsigned(form, vertical)
    return load if intensity is load.intensity else replace(load, intensity=intensity)


def _unsigned(form: ForceForm | DistributedForm, vertical: bool) -> InputError:
    default, other = _WAYS[vertical]
    cure = f"Give its size with `direction: {default}` or `direction: {other}`."
    place = form.places["force" if isinstance(form, ForceForm) else "distributed"]
    return Refusal("This load is negative and has no direction, so it could point either way.", cure).at(
        place
    )


def with_depth(form: LoadForm, load: Load, stiffness: tuple[Stiffness, ...], domain: Domain) -> Load:
    """A thermal load that gives no depth takes the section's."""
    if not isinstance(load, Thermal) or load.depth:
        return load

    def before(first: Exact, second: Exact) -> bool:
        return domain.compare(first, second) < 0

    depths = {
        s.section.depth if s.section else None
        for s in stiffness
        if before(s.start, load.end) and before(load.start, s.end)
    }
    depth = depths.pop()
    if depths or depth is None or not depth.is_constant:
        cause = "A thermal load needs `depth`, unless the beam has a section of one depth under it."
        raise Refusal(cause, f"Add it, as in {ThermalForm.example}.").at(form.place)
    return replace(load, depth=depth(ZERO))
