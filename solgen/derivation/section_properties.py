"""The working for a cross-section's centroid and second moment of area."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any, TypeAlias

import sympy

from solgen.algebra.exact import ZERO, Exact, symbol
from solgen.algebra.function import Function
from solgen.algebra.units import INERTIA, LENGTH, Dimension, Unit
from solgen.derivation.givens import letter_for
from solgen.derivation.sketches import SectionSketch
from solgen.derivation.steps.design import SectionProperties, TeeParts
from solgen.derivation.steps.statics import Stretch
from solgen.derivation.work import Work
from solgen.maths.equation import Equation, equate
from solgen.maths.latex import latex as latex_of
from solgen.maths.latex import unit_latex
from solgen.maths.nodes import (
    EQUALS,
    Group,
    Minus,
    Name,
    Node,
    Number,
    Phrase,
    Power,
    Product,
    Quotient,
    Sum,
    Symbol,
    with_unit,
)
from solgen.maths.plain import plain
from solgen.mechanics.beam import Stiffness
from solgen.mechanics.section import SIZES, Section, Shape

Formula: TypeAlias = Callable[[Mapping[str, Node]], Node]  # of letters, or of the numbers put in for them

TWO = Number("2")
_TWELVE, _SIXTY_FOUR, _PI = Number("12"), Number("64"), Symbol("pi")
# For drawing a section whose sizes are symbols.
_PROPORTIONS = {"b": 0.7, "h": 1.0, "d": 1.0, "t": 0.1, "tf": 0.15, "tw": 0.12}


def less(first: Node, *factors: Node) -> Node:
    return Sum((first, Minus(_times(*factors))))


def _times(*factors: Node) -> Node:
    """Numbers get brackets, so that they stay apart."""
    if len(factors) == 1:
        return factors[0]
    return Product(
        tuple(f if isinstance(f, Name | Symbol | Power | Sum) or (f is TWO) else Group(f) for f in factors)
    )


def _rectangle(b: Node, h: Node) -> Node:
    return Quotient(_times(b, Power(h, 3)), _TWELVE)


_INERTIAS: Mapping[Shape, Formula] = {
    "rectangle": lambda v: _rectangle(v["b"], v["h"]),
    "circle": lambda v: Quotient(_times(_PI, Power(v["d"], 4)), _SIXTY_FOUR),
    "tube": lambda v: Product(
        (
            Quotient(_PI, _SIXTY_FOUR),
            Group(less(Power(v["d"], 4), Power(less(v["d"], TWO, v["t"]), 4)), square=True),
        )
    ),
    "box": lambda v: less(
        _rectangle(v["b"], v["h"]), _rectangle(less(v["b"], TWO, v["t"]), less(v["h"], TWO, v["t"]))
    ),
    "i": lambda v: less(
        _rectangle(v["b"], v["h"]), _rectangle(less(v["b"], v["tw"]), less(v["h"], TWO, v["tf"]))
    ),
    "tee": lambda v: Sum((v["I1"], v["I2"])),
}


class Sizes:
    """The letters of one cross-section and their values: in mm or in, or beside symbols in working units."""

    def __init__(self, work: Work, section: Section) -> None:
        self.work, self.section, units = work, section, work.problem.units
        self.numeric = not any(size.symbols for size in section.sizes)
        self.length: Unit = units.deflection if self.numeric else units.length
        self.letters: dict[str, Node] = {}
        self.numbers: dict[str, Node] = {}
        self.values: dict[str, Exact] = {}
        for name, size in zip(SIZES[section.shape], section.sizes, strict=True):
            self.add(name, letter_for(name), size(ZERO), LENGTH)

    def add(self, key: str, latex: str, value: Exact, dimension: Dimension) -> None:
        script, own = self.work.script, value == symbol(key)
        self.letters[key] = Symbol(key) if own else self.work.named(script.untaken(latex), value, dimension)
        self.numbers[key] = script.value(value / self.work.problem.units.scale(self.length**dimension.length))
        self.values[key] = value

    def quantity(self, key: str, dimension: Dimension) -> Node:
        if self.numeric:
            return with_unit(self.numbers[key], self.length**dimension.length)
        return self.work.script.quantity(self.values[key], dimension)

    def worked(self, key: str, latex: str, value: Exact, dimension: Dimension, formula: Formula) -> Equation:
        """The formula, the numbers put into it, and its value, which later formulas may use."""
        in_letters, in_numbers = formula(self.letters), formula(self.numbers)
        self.add(key, latex, value, dimension)
        if self.numeric and self.length:
            in_numbers = with_unit(in_numbers, self.length**dimension.length)
        sides = (self.letters[key], in_letters, in_numbers, self.quantity(key, dimension))
        return equate(*{plain(side): side for side in sides}.values())

    def inertia(self, latex: str) -> Equation:
        return self.worked(
            "inertia", latex, self.section.inertia(ZERO), INERTIA, _INERTIAS[self.section.shape]
        )


def section_stretches(work: Work, section: Section) -> tuple[Stretch, ...]:
    """Those that have this section, or none if the whole beam has."""
    having = [stretch for stretch in work.beam.stiffness if stretch.section == section]
    if len(having) == len(work.beam.stiffness):
        return ()
    return tuple(work.script.stretch(stretch.start, stretch.end) for stretch in having)


def is_tapered(section: Section) -> bool:
    return not all(size.is_constant for size in section.sizes)


def inertia_latex(work: Work, section: Section) -> str:
    stretches = section_stretches(work, section)
    return work.script.subscripted("I", latex_of(stretches[0].name)) if stretches else "I"


def show_section(work: Work, stretch: Stiffness) -> Node:
    """Record the properties of a stretch's section, once. Returns I as that working leaves it."""
    section, script = stretch.section, work.script
    assert section is not None
    tapered, datum = is_tapered(section), script.point(stretch.datum)
    sizes = Sizes(work, section.at(stretch.datum))
    parts = _tee_parts(sizes) if section.shape == "tee" else None
    latex = script.subscripted("I", datum.latex) if tapered else inertia_latex(work, section)
    inertia = sizes.inertia(latex)
    if work.first_time(f"section {section}"):
        work.record(
            SectionProperties(
                section.shape,
                section_stretches(work, section),
                _sketch(sizes),
                Name(unit_latex(sizes.length)) if sizes.length and not sizes.numeric else None,
                parts,
                inertia,
                datum if tapered else None,
                _varying(work, stretch, section) if tapered and not parts else None,
            )
        )
    return inertia.right


def _tee_parts(sizes: Sizes) -> TeeParts:
    """Heights are measured from the bottom, and each part is moved to the neutral axis."""
    b, h, tf, tw = (sizes.values[name] for name in SIZES["tee"])
    flange, web, centroid = b * tf, tw * (h - tf), sizes.section.centroid(ZERO)

    def web_height(v: Mapping[str, Node]) -> Node:
        return less(v["h"], v["tf"])

    def mean_height(v: Mapping[str, Node]) -> Node:
        return Quotient(Sum((_times(v["A1"], v["y1"]), _times(v["A2"], v["y2"]))), Sum((v["A1"], v["A2"])))

    def share(n: int, own: Exact, formula: Formula) -> Equation:
        def moved(v: Mapping[str, Node]) -> Node:
            return Sum((formula(v), _times(v[f"A{n}"], Power(less(v[f"y{n}"], v["centroid"]), 2))))

        value = own + sizes.values[f"A{n}"] * (sizes.values[f"y{n}"] - centroid) ** 2
        return sizes.worked(f"I{n}", f"I_{{{n}}}", value, INERTIA, moved)

    return TeeParts(
        (
            sizes.worked("A1", "A_{1}", flange, LENGTH**2, lambda v: _times(v["b"], v["tf"])),
            sizes.worked("A2", "A_{2}", web, LENGTH**2, lambda v: _times(v["tw"], web_height(v))),
        ),
        (
            sizes.worked("y1", "y_{1}", h - tf / 2, LENGTH, lambda v: less(v["h"], Quotient(v["tf"], TWO))),
            sizes.worked("y2", "y_{2}", (h - tf) / 2, LENGTH, lambda v: Quotient(web_height(v), TWO)),
        ),
        sizes.worked("centroid", r"\bar{y}", centroid, LENGTH, mean_height),
        (
            share(1, flange * tf**2 / 12, lambda v: _rectangle(v["b"], v["tf"])),
            share(2, web * (h - tf) ** 2 / 12, lambda v: _rectangle(v["tw"], web_height(v))),
        ),
    )


def factored(work: Work, expression: Any) -> Node:
    """A function of x in a few factors, where its powers would take a line."""
    return work.script.formula(sympy.factor(expression), work.script.x)


def _varying(work: Work, stretch: Stiffness, section: Section) -> Equation:
    script = work.script
    sizes = {name: script.function(section.size(name), script.x) for name in SIZES[section.shape]}
    sides = _INERTIAS[section.shape](sizes), factored(work, section.inertia.to_sympy())
    return Equation(sides, (stretch.start, stretch.end))


def _sketch(sizes: Sizes) -> SectionSketch:
    shape, domain = sizes.section.shape, sizes.work.domain
    names = SIZES[shape]
    lengths = [domain.approximate(sizes.values[name]) for name in names]
    if not sizes.numeric and any(
        not isinstance(sizes.values[n] / sizes.values[names[0]], Fraction) for n in names
    ):
        lengths = [_PROPORTIONS[name] for name in names]
    drawn = Section(shape, tuple(Function.constant(Fraction(length)) for length in lengths))
    labels = [sizes.quantity(name, LENGTH) for name in names]
    facts = [
        label if label == sizes.letters[name] else Phrase((sizes.letters[name], EQUALS, label))
        for name, label in zip(names, labels, strict=True)
    ]
    return SectionSketch(
        shape,
        tuple(zip(lengths, facts, strict=True)),
        domain.approximate(drawn.centroid(ZERO)),
        sizes.letters.get("centroid"),
        f"The cross-section, of shape {shape}, and its neutral axis: {', '.join(map(plain, facts))}.",
    )
