"""How the page names EI, and the working that gives it a number."""

from dataclasses import dataclass

from solgen.algebra.exact import ONE, ZERO, Exact, Symbolic, symbols_in
from solgen.algebra.function import Function
from solgen.algebra.sampling import as_number
from solgen.algebra.units import INERTIA, LENGTH, RIGIDITY, STRESS
from solgen.derivation.givens import typed
from solgen.derivation.section_properties import show_section
from solgen.derivation.steps.integration import Heating, Rigidities
from solgen.derivation.work import Work
from solgen.maths.equation import Equation, equate
from solgen.maths.nodes import UNITY, Group, Name, Node, Symbol, divide, multiply
from solgen.mechanics.beam import Stiffness, Thermal


@dataclass(frozen=True)
class Rigidity:
    """The EI that multiplies a stretch's equations. Along a taper the real one is that times `taper`.

    It is `named` where the page carries it as a name and puts its value in at the end.
    """

    node: Node
    value: Exact
    named: bool = False
    taper: Function | None = None


NO_RIGIDITY = Rigidity(UNITY, ONE)


def _base_value(stretch: Stiffness) -> Exact:
    return stretch.rigidity(stretch.datum)


def _is_plain(work: Work, stretch: Stiffness) -> bool:
    """Whether it is just symbols, such as 2 E I0, and so its own best name."""
    value, units = _base_value(stretch), work.problem.units
    if not isinstance(value, Symbolic) or stretch.section or len(value.top) > 1 or not value.bottom.is_ground:
        return False
    return not units.of_numbers(value, RIGIDITY) and len(symbols_in(value)) > (
        max(value.top.LC, value.bottom.LC) > 100
    )


def _reference_stretch(work: Work) -> Stiffness:
    return (
        min(work.beam.stiffness, key=lambda stretch: work.domain.approximate(_base_value(stretch)))
        if work.script.numeric
        else work.beam.stiffness[0]
    )


def _name(work: Work, stretch: Stiffness) -> Name:
    script = work.script
    if work.beam.is_prismatic:
        subscript = ""
    elif stretch.rigidity.is_constant:
        subscript = f"_{{{script.span_name(stretch.start, stretch.end)}}}"
    else:
        subscript = f"_{{{script.point(stretch.datum).latex}}}"
    name = Name(f"EI{subscript}", "rigidity")
    work.known[name], work.dimensions[name] = _base_value(stretch), RIGIDITY
    return name


def rigidity_of(work: Work, stretch: Stiffness) -> Rigidity:
    value = _base_value(stretch)
    taper = None if stretch.rigidity.is_constant else stretch.rigidity * (1 / value)
    if all(_is_plain(work, one) for one in work.beam.stiffness):
        return Rigidity(work.script.value(value), value, taper=taper)
    datum = _reference_stretch(work)
    return Rigidity(work.script.term(value / _base_value(datum), _name(work, datum)), value, True, taper)


def reference_rigidity(work: Work) -> Rigidity:
    """The one EI in terms of which a whole beam is written."""
    return rigidity_of(work, _reference_stretch(work))


def show_rigidity(work: Work) -> None:
    """Work out EI, once, unless it is only symbols."""
    if not work.first_time("rigidity") or not reference_rigidity(work).named:
        return
    script, equations, converted = work.script, [], False
    for index, stretch in enumerate(work.beam.stiffness):
        name, stated, datum = _name(work, stretch), work.problem.stated[index], stretch.datum
        sides: list[Node] = [name]
        if stretch.modulus and stretch.inertia:
            inertia = (
                show_section(work, stretch)
                if stretch.section
                else typed(work, stated["I"])
                if "I" in stated
                else Symbol("I")
            )
            as_typed = [typed(work, stated["E"]) if "E" in stated else Symbol("E"), inertia]
            working = [
                script.quantity(stretch.modulus(datum), STRESS),
                script.quantity(stretch.inertia(datum), INERTIA),
            ]
            forms = (as_typed, working) if stretch.rigidity.is_constant else (working,)
            sides += [multiply(*(n if isinstance(n, Symbol) else Group(n) for n in form)) for form in forms]
            converted |= as_typed != working
        elif "EI" in stated and stretch.rigidity.is_constant:
            sides.append(typed(work, stated["EI"]))
        sides.append(script.quantity(work.known[name], RIGIDITY))
        multiple = rigidity_of(work, stretch).node
        equations.append(equate(*sides, *([multiple] if multiple != name else [])))
    work.record(Rigidities(tuple(equations), converted))


def show_heating(work: Work) -> None:
    """Work out the curvature that each temperature difference gives, once."""
    loads = [load for load in work.beam.loads if isinstance(load, Thermal)]
    if loads and work.first_time("heating"):
        script, equations = work.script, []
        for load in loads:
            name = work.named(r"\kappa_{T}", load.curvature, LENGTH**-1)
            given = [
                Group(script.value(value)) if as_number(value) is not None else script.value(value)
                for value in (load.alpha, load.difference)
            ]
            equations.append(
                equate(
                    name,
                    divide(multiply(*given), script.value(load.depth)),
                    script.quantity(load.curvature, LENGTH**-1),
                )
            )
        work.record(Heating(tuple(script.stretch(load.start, load.end) for load in loads), tuple(equations)))


def heat_between(work: Work, start: Exact, end: Exact) -> Exact:
    loads = work.beam.loads
    return sum(
        (
            load.curvature
            for load in loads
            if isinstance(load, Thermal) and work.beam.covers(load, start, end)
        ),
        ZERO,
    )


def needs_rigidity_early(work: Work) -> bool:
    """Whether the value of EI, or a ratio of two, enters before the constants are found."""
    beam = work.beam
    yields = any(s.k is not None or s.k_rot is not None or s.settlement for s in beam.supports)
    return yields or not beam.is_prismatic or any(isinstance(load, Thermal) for load in beam.loads)


def taper_equation(work: Work, stretch: Stiffness, rigidity: Rigidity) -> Equation | None:
    if rigidity.taper is None:
        return None
    script = work.script
    shape = multiply(rigidity.node, script.profile(rigidity.taper))
    return Equation((script.profile(stretch.rigidity), shape), (stretch.start, stretch.end))
