"""Holds every printed equation, and every answer, to the stiffness solution.

M, V, the slope and the deflection in an equation take the stiffness solver's values, so a line is
checked against the beam itself and not against the line before. Symbols, and x within each segment,
take exact values that have no relation to one another, at which a false identity cannot hold.
"""

import math
from collections.abc import Hashable, Iterator
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from operator import itemgetter

from solgen.algebra.exact import Exact, has_atoms, key_of
from solgen.algebra.sampling import number_at
from solgen.algebra.units import Unit
from solgen.derivation.answers import Answer
from solgen.derivation.design_check import is_largest_stress, meets_condition
from solgen.derivation.integral_check import integrals_hold
from solgen.derivation.sketches import Sketch
from solgen.derivation.steps.base import Result, Step, contents
from solgen.derivation.steps.integration import Integration
from solgen.derivation.work import Work
from solgen.errors import CheckFailure
from solgen.maths.equation import Equation
from solgen.maths.evaluation import Reading, agree, evaluate, reading
from solgen.maths.latex import equation_latex
from solgen.maths.nodes import Field, Name
from solgen.mechanics.stiffness import analyse

_SOMEWHERE_INSIDE = Fraction(618_033_988_749, 10**12 + 39)
_NUMERICAL, _IRRATIONAL = 1e-9, 1e-20  # relative errors of quadrature, and of roots held as digits
_ERROR = itemgetter(2)


def check(work: Work) -> float:
    """Raises CheckFailure at the first wrong line. Returns the size of the largest deflection."""
    checker = Checker(work)
    for method, step in work.steps:
        for fault in checker.faults_in(step):
            raise CheckFailure(f"Problem {work.problem.id}, {method}, {step.kind}: {fault}")
    for method, answer in work.answers:
        if not checker.confirms(answer):
            raise CheckFailure(
                f"Problem {work.problem.id}, {method}: {answer.key} is not the stiffness solver's."
            )
    return checker.response.largest("deflection")


class Checker:
    def __init__(self, work: Work) -> None:
        self.work, self.sample = work, work.domain.generic
        self.response = analyse(work.beam, self.sample)
        self._points: dict[tuple[Hashable, Hashable], list[Reading]] = {}
        self._fields: dict[tuple[str, int, int, str | None], Reading] = {}
        self._names: dict[tuple[str, str], Reading] = {}
        self._scales: dict[tuple[tuple[str, int], ...], Reading] = {}

    def faults_in(self, step: Step) -> Iterator[str]:
        if branch := self.work.branches.get(step):
            yield from Checker(branch).faults_in(step)
            return
        for item in contents(step):
            equations = (
                item.claims if isinstance(item, Sketch) else (item,) if isinstance(item, Equation) else ()
            )
            for equation in equations:
                if not self.holds(equation):
                    yield f"this does not hold: {equation_latex(equation)}"
            if isinstance(item, Result) and item.sign is not None:
                top, bottom, _ = evaluate(item.equation.right, self)
                if item.sign and top * bottom * item.sign <= 0:
                    yield f"this has the wrong direction: {equation_latex(item.equation)}"
        if isinstance(step, Integration) and not integrals_hold(step, self):
            yield "a line is not the integral of the one before."

    def holds(self, equation: Equation) -> bool:
        try:
            for x in self._points_in(equation.span) if equation.span else (None,):
                values = [evaluate(side, self, (x, None)) for side in equation.sides]
                surest = min(values, key=_ERROR)
                if not all(value is surest or agree(surest, value) for value in values):
                    return False
        except (LookupError, ArithmeticError, ValueError):
            return False
        return True

    def confirms(self, answer: Answer) -> bool:
        if answer.value is None:
            return all(
                agree(
                    self._number(piece.deflection(Fraction(x[0], x[1]))), self._truth("deflection", x, None)
                )
                for piece in answer.pieces
                for x in self._points_in((piece.start, piece.end))
            )
        if answer.what == "solve_for":
            return meets_condition(self.work.problem, answer, self.sample)
        if answer.what == "max_stress":
            return is_largest_stress(self.work.beam, answer, self.response, self.sample)
        assert answer.at is not None
        value, at = self._number(answer.value, answer.inexact), self._number(answer.at, answer.inexact_at)
        if answer.what.startswith("reaction"):
            turning = answer.what == "reaction_moment"
            found = self.response.reaction_moments if turning else self.response.reaction_forces
            truth = found[Fraction(at[0], at[1])] * (self.work.beam.turn if turning else 1)
            return agree(value, reading(truth, self._doubt("moment" if turning else "shear")))
        quantity = answer.what.removeprefix("max_")
        sides = [
            agree(value, self._truth(quantity, at, side))
            for side in ([answer.side] if answer.side else ["left", "right"])
        ]
        if quantity == answer.what:
            return all(sides)
        size = self.response.largest(quantity, closely=True)
        return any(sides) and abs(value[0] / value[1]) >= size * (1 - 1e-8) - self._doubt(quantity)

    def symbol(self, name: str) -> Reading:
        return reading(Fraction(math.pi), 1e-15) if name == "pi" else reading(self.sample[name])

    def name(self, name: Name) -> Reading:
        key = name.latex, name.key
        if key not in self._names:
            self._names[key] = self._number(self.work.known[name], name in self.work.inexact)
        return self._names[key]

    def field(self, field: Field, x: Reading | None) -> Reading:
        if field.at is not None:
            x = self._number(field.at)
            if field.argument is not None and not agree(x, evaluate(field.argument, self)):
                raise ValueError("the printed position is not the one meant")
        if x is None:
            raise LookupError(f"{field.latex} has no position")
        top, bottom, error = self._truth(field.quantity, x, field.side)
        return top * field.sign, bottom, error

    def scale(self, unit: Unit) -> Reading:
        if unit.parts not in self._scales:
            self._scales[unit.parts] = reading(
                self.work.problem.units.scale(unit), 1e-17 * (unit.parts == (("deg", 1),))
            )
        return self._scales[unit.parts]

    def is_key_point(self, x: Reading) -> bool:
        return any(agree(x, reading(node)) for node in self.response.nodes)

    def _number(self, value: Exact, inexact: bool = False) -> Reading:
        if type(value) is Fraction and not inexact:
            return reading(value)
        number = number_at(value, self.sample)
        return reading(number, abs(float(number)) * _IRRATIONAL if inexact or has_atoms(value) else 0.0)

    def _doubt(self, quantity: str) -> float:
        """The stiffness solver's own error in a quantity."""
        if self.response.exact:
            return _IRRATIONAL * self.response.largest(quantity) if self._has_atoms else 0.0
        length = float(self.response.nodes[-1])
        floor = self.response.largest("moment") / length if quantity == "shear" else 0.0
        return _NUMERICAL * max(self.response.largest(quantity), floor)

    @cached_property
    def _has_atoms(self) -> bool:
        """Whether the beam holds a number such as pi or sqrt(2), which the solver gets as digits."""
        return any(map(has_atoms, self.work.beam.values()))

    def _truth(self, quantity: str, x: Reading, side: str | None) -> Reading:
        key = quantity, x[0], x[1], side
        if key not in self._fields:
            doubt = self._doubt(quantity) + (_IRRATIONAL * self.response.largest(quantity) if x[2] else 0)
            self._fields[key] = reading(self.response.value(quantity, Fraction(x[0], x[1]), side), doubt)
        return self._fields[key]

    def _points_in(self, span: tuple[Exact, Exact]) -> list[Reading]:
        """One in each segment that the span meets."""
        key = key_of(span[0]), key_of(span[1])
        if key not in self._points:
            low, high = (number_at(end, self.sample) for end in span)
            edges = [low, *(node for node in self.response.nodes if low < node < high), high]
            self._points[key] = [reading(a + (b - a) * _SOMEWHERE_INSIDE) for a, b in pairwise(edges)]
        return self._points[key]
