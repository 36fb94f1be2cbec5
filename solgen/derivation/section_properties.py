"""The working for a cross-section's centroid and second moment of area."""

from solgen.algebra.units import INERTIA
from solgen.derivation.givens import typed
from solgen.derivation.steps.integration import SectionProperties
from solgen.derivation.work import Work
from solgen.maths.equation import equate
from solgen.maths.nodes import Group, Node, Number, Power, Quotient, multiply


def show_section(work: Work, index: int) -> Node:
    """Record the properties of one stretch's section, once. Returns I as that working leaves it."""
    script, stretch, stated = work.script, work.beam.stiffness[index], work.problem.stated[index]
    assert stretch.section is not None and stretch.inertia is not None
    value = stretch.inertia(stretch.start)
    shown = script.answer(value, INERTIA, work.problem.units.deflection**4)
    if work.first_time(f"section {index}"):
        sides = []
        if stretch.section.shape == "rectangle" and stretch.inertia.is_constant:
            b, h = (Group(typed(work, stated[size])) for size in "bh")
            sides.append(Quotient(multiply(b, Power(h, 3)), Number("12")))
        equation = equate(work.named("I", value, INERTIA), *sides, shown)
        work.record(SectionProperties(stretch.section.shape, None, None, (), None, equation))
    return shown
