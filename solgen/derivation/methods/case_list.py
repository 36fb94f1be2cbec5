"""The standard cases of a beam, listed with the values of their letters."""

from itertools import groupby

from solgen.algebra.exact import ZERO, Exact
from solgen.algebra.units import FORCE, INTENSITY, LENGTH, MOMENT, Dimension
from solgen.derivation.actions import point_loads
from solgen.derivation.displacements import chain
from solgen.derivation.drawing.cases import case_sketches
from solgen.derivation.methods.handbook import Reach
from solgen.derivation.methods.standard_cases import LEVERS, Case, Primary, moment_about_support
from solgen.derivation.series import Linear, reduced
from solgen.derivation.steps.superposition import SplitLoad, StandardCase, StandardCases
from solgen.derivation.work import Work
from solgen.maths.equation import Equation
from solgen.maths.latex import symbol_latex
from solgen.maths.nodes import Group, Name, Node, Number, Symbol, add, divide, multiply, negated, power
from solgen.mechanics.beam import Distributed

_LOAD_LETTERS = {"force": "P", "couple": "M_{0}"}
_LOAD_DIMENSIONS = {"force": FORCE, "couple": MOMENT}
_SPARE_LETTERS = {"P": "F", "w": "q", "L": r"\ell", "M_{0}": "M_{1}"}


class Lettering:
    """The table's letters, kept apart from the problem's own. A value may have to wait for the redundants."""

    def __init__(self, work: Work, primary: Primary) -> None:
        self.work, self.primary = work, primary
        self._waiting: dict[Name, Linear] = {}
        self.clashes = False  # with a value that the problem's statement gives the same letter

    def enter(self, name: Name, value: Linear) -> Name:
        self._waiting[name] = value
        return name

    def settle(self) -> None:
        """Give every name its value, once the redundants have theirs."""
        known = self.work.known
        known |= {name: reduced(value, known).get(None, ZERO) for name, value in self._waiting.items()}

    def letter(self, latex: str, value: Linear, dimension: Dimension = LENGTH) -> Node:
        """A value that is one symbol of the problem needs no other letter."""
        script = self.work.script
        if isinstance(own := script.linear(value), Symbol):
            return own
        units = self.work.problem.units
        self.clashes |= any(
            symbol_latex(given.name) == latex and {None: given.value(ZERO) * units.scale(given.unit)} != value
            for given in self.work.problem.given
            if self.work.problem.statement
        )
        ours = script.letters["deflection"], script.x.latex
        choices = latex, _SPARE_LETTERS.get(latex, latex)
        free = (one for one in choices if script.untaken(one) == one and one not in ours)
        return self.enter(self.work.unknown(next(free, rf"\bar{{{latex[0]}}}{latex[1:]}"), dimension), value)

    def load(self, case: Case, size: Linear) -> Node:
        return self.letter(_LOAD_LETTERS.get(case.shape, "w"), size, _dimension(case))

    def length(self, case: Case, letter: str, value: Exact) -> Node:
        """An overhang is c long, so that L is always the span."""
        overhang = letter == "L" and self.primary.span and case.member.structure == "cantilever"
        return self.letter("c" if overhang else letter, {None: value})


def _dimension(case: Case) -> Dimension:
    return _LOAD_DIMENSIONS.get(case.shape, INTENSITY)


def put_in(value: Node) -> Node:
    """A value in the place of a letter."""
    return value if isinstance(value, Symbol | Name) else Group(value)


def reach_of(case: Case) -> Reach:
    if case.reach == case.member.length:
        return "end"
    return (
        "middle" if case.member.structure == "span" and case.reach * 2 == case.member.length else "anywhere"
    )


def list_cases(lettering: Lettering, cases: list[Case]) -> None:
    work, primary = lettering.work, lettering.primary
    script = work.script
    numbered = list(enumerate(cases, 1))
    splits = [
        _split(work, load, list(group))
        for load, group in groupby(numbered, key=lambda entry: entry[1].source)
        if load
    ]
    kept = [support.at for support in primary.kept]
    unbending = (a.at for a in point_loads(work) if a.at in kept and not (a.couple and primary.span))
    work.record(
        StandardCases(
            case_sketches(work, cases),
            tuple(_listed(lettering, number, case) for number, case in numbered),
            tuple(split for split in splits if len(split.numbers) > 1),
            tuple(map(script.point, dict.fromkeys(unbending))),
            lettering.clashes,
        )
    )


def _split(work: Work, load: Distributed, group: list[tuple[int, Case]]) -> SplitLoad:
    script, member = work.script, group[0][1].member
    stretch, numbers = script.stretch(load.start, load.end), tuple(number for number, _ in group)
    if member.origin in (load.start, load.end):
        return SplitLoad(stretch, numbers, None, None)
    height = None
    if not load.intensity.is_constant:
        near, far = (load.start, load.end)[:: member.facing]
        sign = 1 if script.points_up(load.intensity(near) + load.intensity(far)) else -1
        first, last, reached = (load.intensity(x) * sign for x in (near, far, member.origin))
        gain = script.term(first - last, Group(script.value(member.distance(near))))
        terms = [script.value(first)] * bool(first) + [divide(gain, script.value(load.end - load.start))]
        height = chain(add(*terms), script.quantity(reached, INTENSITY))
    return SplitLoad(stretch, numbers, script.point(member.origin), height)


def _listed(lettering: Lettering, number: int, case: Case) -> StandardCase:
    work, member = lettering.work, case.member
    script, sign = work.script, 1 if work.script.points_up(case.size) else -1
    size: Linear = {case.unknown: case.size * sign}
    shown = script.linear(size) if case.unknown else script.size(case.size, _dimension(case))
    working = (
        [add(*(_moment(work, one, sign) for one in case.handed_on))]
        if case.handed_on and not case.unknown
        else []
    )

    def distance(letter: str, value: Exact) -> Equation:
        return chain(lettering.length(case, letter, value), script.quantity(value, LENGTH))

    reach = reach_of(case)
    return StandardCase(
        number,
        case.shape,
        script.stretch(*member.ends),
        "overhang" if lettering.primary.span and member.structure == "cantilever" else member.structure,
        script.point(member.origin),
        script.point(member.position(case.reach)),
        sign * (work.beam.turn if case.shape == "couple" else 1),
        chain(lettering.load(case, size), *(w for w in working if w != script.linear(size)), shown),
        distance("L", member.length),
        distance("a", case.reach) if reach == "anywhere" else None,
        distance("b", member.length - case.reach)
        if reach == "anywhere" and member.structure == "span"
        else None,
        script.point(member.far_end),
        reach == "middle",
        script.stretch(*case.handed_on[0].member.ends) if case.handed_on else None,
    )


def _moment(work: Work, case: Case, sense: int) -> Node:
    """The moment of one case about the support, positive in the `sense` of the couple that it adds to."""
    script, (order, divisor) = work.script, LEVERS[case.shape]
    size = script.value(case.size if script.points_up(case.size) else -case.size)
    lever = [power(put_in(script.value(case.reach)), order)] if order else []
    term = divide(multiply(size, *lever), Number(str(divisor)))
    return term if script.points_up(moment_about_support(case) * sense) else negated(term)
