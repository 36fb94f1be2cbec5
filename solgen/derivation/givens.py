"""The data of a problem that its figure does not show, as they were typed."""

from dataclasses import dataclass

from solgen.algebra.exact import ZERO, symbol
from solgen.algebra.function import Function
from solgen.algebra.units import LENGTH, PURE, TEMPERATURE
from solgen.derivation.steps.statics import Stretch
from solgen.derivation.work import Work
from solgen.maths.latex import symbol_latex
from solgen.maths.nodes import EQUALS, Name, Node, Phrase, Words, with_unit
from solgen.mechanics.beam import Thermal
from solgen.problem.resolved import Stated

_LETTERS = {"tf": "t_{f}", "tw": "t_{w}"}


@dataclass(frozen=True)
class Given:
    """One line of data, for the whole beam unless it has a `stretch`."""

    facts: tuple[Node, ...]
    stretch: Stretch | None = None
    shape: str = ""  # of the section that the facts describe


@dataclass(frozen=True)
class Givens:
    named: tuple[Node, ...]  # the entries of `given`, which a statement may refer to
    stiffness: tuple[Given, ...]
    constant: str  # "EI", "E" or "I" where that is only known to be constant
    heat: tuple[Given, ...]
    assumptions: tuple[Node, ...]


def letter_for(name: str) -> str:
    return _LETTERS.get(name, symbol_latex(name))


def typed(work: Work, stated: Stated) -> Node:
    """A symbol carries its own unit, so I0 gets none."""
    value, unit = stated.value, stated.unit
    bare = (
        value.is_constant and value.symbols and not work.problem.units.of_numbers(value(ZERO), unit.dimension)
    )
    return with_unit(work.script.profile(value), None if bare else unit)


def _fact(work: Work, stated: Stated) -> Node:
    fact = Name(letter_for(stated.name)), EQUALS, typed(work, stated)
    if stated.value.is_constant or not stated.unit or not work.script.decimal:
        return Phrase(fact)
    return Phrase((*fact, Words(", with "), work.script.x, Words(f" in {work.problem.units.length}")))


def _says_something(stated: Stated) -> bool:
    """False for I: I."""
    own = symbol("E") * symbol("I") if stated.name == "EI" else symbol(stated.name)
    return stated.value != Function.constant(own)


def stiffness_label(work: Work, index: int) -> Node | None:
    """What tells a stretch from its neighbours, if that is short: 2 I0."""
    stated = work.problem.stated
    own = [
        value for name, value in stated[index].items() if any(other.get(name) != value for other in stated)
    ]
    if (
        len(own) == 1
        and own[0].value.is_constant
        and own[0].value.symbols
        and own[0].name in ("E", "I", "EI")
    ):
        return typed(work, own[0])
    return None


def givens(work: Work) -> Givens:
    problem, script, beam = work.problem, work.script, work.beam
    everywhere = {
        name: value
        for name, value in problem.stated[0].items()
        if all(other.get(name) == value for other in problem.stated)
    }
    sections = [stretch.section for stretch in beam.stiffness]
    one_section = all(section == sections[0] for section in sections)
    rows: list[Given] = []
    for stretch, stated in ((None, problem.stated[0]), *zip(beam.stiffness, problem.stated, strict=True)):
        where = None if stretch is None else script.stretch(stretch.start, stretch.end)
        moduli = [
            v for n, v in stated.items() if n in ("E", "I", "EI") and (n in everywhere) == (stretch is None)
        ]
        rows += [Given((_fact(work, value),), where) for value in moduli if stretch or _says_something(value)]
        section = sections[0] if stretch is None else stretch.section
        if section and one_section == (stretch is None):
            sizes = [v for n, v in stated.items() if n not in ("E", "I", "EI") and _says_something(v)]
            rows.append(Given(tuple(_fact(work, size) for size in sizes), where, section.shape))
    heat = []
    for load in beam.loads:
        if isinstance(load, Thermal):
            facts = (
                (r"\Delta T", load.difference, TEMPERATURE),
                (r"\alpha", load.alpha, PURE / TEMPERATURE),
                ("h", load.depth, LENGTH),
            )
            nodes = tuple(
                Phrase((Name(letter), EQUALS, script.quantity(value, unit)))
                for letter, value, unit in facts
                if value != symbol(letter.strip("\\"))
            )
            heat.append(Given(nodes, script.stretch(load.start, load.end)))
    listed = {fact for row in rows if row.stretch is None for fact in row.facts}
    return Givens(
        tuple(fact for value in problem.given if (fact := _fact(work, value)) not in listed),
        tuple(rows),
        "".join(c for c in _only_constant(work) if all(q.name != c for q in problem.questions)),
        tuple(heat),
        tuple(Phrase((script.value(a), Name("{}>{}"), script.value(b))) for a, b in problem.assumptions),
    )


def _only_constant(work: Work) -> str:
    def is_bare(name: str, functions: list[Function | None]) -> bool:
        return all(f is not None and f.is_constant and f(ZERO) == symbol(name) for f in functions)

    stretches = work.beam.stiffness
    if all(s.rigidity == Function.constant(symbol("E") * symbol("I")) for s in stretches):
        return "EI"
    return "E" * is_bare("E", [s.modulus for s in stretches]) + "I" * is_bare(
        "I", [s.inertia for s in stretches]
    )
