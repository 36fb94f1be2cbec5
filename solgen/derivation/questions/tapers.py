"""Where the stress can be largest along a section whose sizes vary: Mc/I is then a function of x."""

from solgen.algebra.exact import ONE, Exact, Symbolic, symbol, to_sympy
from solgen.algebra.function import Function, X
from solgen.algebra.roots import Root, roots_between
from solgen.algebra.sampling import substitute
from solgen.derivation.curves import Curves
from solgen.derivation.questions.peaks import Contender
from solgen.derivation.questions.zeros import normalised, root_equation, root_name
from solgen.derivation.section_properties import factored
from solgen.derivation.series import Series
from solgen.derivation.steps.design import StressAlongTaper
from solgen.errors import Refusal
from solgen.maths.equation import Equation
from solgen.maths.nodes import NOUGHT, Group, Product, Quotient, Side
from solgen.mechanics.section import Section

_Span = tuple[Exact, Exact]
_X = symbol(X.name)
_CURE = "Ask for `max_moment`, or stand in for the taper with stretches of constant section."


def _as_fraction(value: Exact) -> tuple[Function, Function]:
    if not isinstance(value, Symbolic):
        return Function.constant(value), Function.constant(ONE)
    return Function.from_sympy(value.top.as_expr()), Function.from_sympy(value.bottom.as_expr())


def _modulus(section: Section) -> Exact:
    """I/c in lowest terms, with x as a symbol."""
    if section.shape == "tee" or not all(size.is_polynomial for size in section.sizes):
        raise Refusal(
            "The stress along a taper needs a symmetric section whose sizes are polynomials in x.",
            _CURE,
        )
    return section.inertia(_X) / section.centroid(_X)


def _gradient(curves: Curves, section: Section, start: Exact) -> Function:
    """What is zero where M/S is stationary: M' - M S'/S, cleared of its fraction."""
    moment = curves.function_at("moment", start, "right")
    top, bottom = _as_fraction(_modulus(section))
    above, below = _as_fraction(top.derivative()(_X) / top(_X) - bottom.derivative()(_X) / bottom(_X))
    return moment.derivative() * below - moment * above


def _stationary(curves: Curves, section: Section, span: _Span) -> tuple[Root, ...]:
    gradient = _gradient(curves, section, span[0])
    return roots_between(gradient, *span, curves.work.domain).inside if gradient else ()


def _check_tip(curves: Curves, section: Section, x: Exact, side: Side) -> None:
    """Where a section runs out to nothing, the stress must die away too, or be the same all along."""
    moment = curves.function_at("moment", x, side)
    try:
        stress = moment(_X) / _modulus(section)
        harmless = not substitute(stress, {X.name: x}) or stress == substitute(stress, {X.name: _X * 2})
    except (ZeroDivisionError, Refusal):
        harmless = False
    if not harmless:
        raise Refusal(
            f"The section runs out to nothing at {curves.work.beam.name_at(x)}, where Mc/I has no value.",
            "Leave the tip a small size.",
        )


def taper_contenders(curves: Curves, section: Section, spans: list[_Span]) -> list[Contender]:
    """The ends of each segment and the stationary points between, each with its moment."""
    found: dict[tuple[Exact, Exact], Contender] = {}
    for start, end in spans:
        moment = curves.function_at("moment", start, "right")
        places: list[tuple[Root, Side]] = [
            (root, "left") for root in _stationary(curves, section, (start, end))
        ]
        for at, side in ((Root(start), "right"), *places, (Root(end), "left")):
            if not at.put_into(section.inertia):
                _check_tip(curves, section, at.value, side)
                continue
            jumps = at.value in (start, end) and len(curves.sides_at("moment", at.value)) > 1
            value = at.put_into(moment)
            found.setdefault((at.value, value), Contender(at, side, "key", value, jumps))
    return [one for one in found.values() if one.value] or list(found.values())[:1]


def record_taper(curves: Curves, section: Section, spans: list[_Span]) -> None:
    work, script = curves.work, curves.work.script
    for span in spans:
        moment, roots = curves.function_at("moment", span[0], "right"), _stationary(curves, section, span)
        if not moment:
            continue
        distance = Group(script.function(section.centroid, script.x))
        inertia, modulus = (factored(work, to_sympy(v)) for v in (section.inertia(_X), _modulus(section)))
        flexure = Quotient(Product((script.running("moment"), distance)), inertia)
        stress = Equation((flexure, Quotient(script.function(moment, script.x), modulus)), span)
        stationary = None
        if roots:
            gradient = _gradient(curves, section, span[0])
            terms = Series.of(normalised(work, gradient) if gradient.is_polynomial else gradient).terms
            stationary = Equation((script.series(Series(terms[::-1]), root_name(work, roots[0])), NOUGHT))
        found = tuple(root_equation(work, root) for root in roots)
        work.record(StressAlongTaper(script.stretch(*span), stress, stationary, found))
