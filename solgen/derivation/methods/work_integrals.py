"""One integral of virtual work, in the coordinate that makes it shortest."""

from dataclasses import dataclass

from solgen.algebra.exact import ZERO, Exact
from solgen.algebra.function import Function, X
from solgen.algebra.sampling import number_at
from solgen.derivation.methods.area_working import distance_from
from solgen.derivation.series import Series
from solgen.derivation.steps.virtual_work import OwnCoordinate
from solgen.derivation.work import Work
from solgen.maths.equation import Equation
from solgen.maths.nodes import Group, Integral, Node, Number, Variable, add, divide, negated, power


@dataclass(frozen=True)
class Coordinate:
    """For the stretch from `start` to `end`: x itself, or the distance from the end at `origin`."""

    work: Work
    start: Exact
    end: Exact
    origin: Exact | None = None

    @property
    def variable(self) -> Variable:
        script = self.work.script
        if self.origin is None:
            return script.x
        names = (*script.domain.names, *(given.name for given in self.work.problem.given))
        taken = "u" in (script.x.latex, script.letters["deflection"], *names)
        return script.dummy if taken else Variable("u", dummy=True)

    @property
    def limits(self) -> tuple[Exact, Exact]:
        return (self.start, self.end) if self.origin is None else (ZERO, self.end - self.start)

    def of(self, function: Function) -> Function:
        """A function of x as a function of this coordinate."""
        if self.origin is None:
            return function
        return function.shifted(self.start) if self.origin == self.start else function.mirrored(self.end)

    def written(self, function: Function) -> Node:
        return self.work.script.function(self.of(function), self.variable)

    def integral(self, integrand: Node) -> Node:
        lower, upper = map(self.work.script.value, self.limits)
        return Integral(integrand, self.variable, lower, upper)

    def announced(self, moment: Function | None = None) -> OwnCoordinate | None:
        """What the page says before it uses a coordinate other than x, with the real `moment` regrouped."""
        if self.origin is None:
            return None
        script, line = self.work.script, None
        distance = distance_from(self.work, self.origin, 1 if self.origin == self.start else -1, script.x)
        if moment is not None and not moment.is_constant:
            regrouped = script.function(self.of(moment), Group(distance))
            line = Equation((script.running("moment"), regrouped), (self.start, self.end))
        stretch = script.stretch(self.start, self.end)
        return OwnCoordinate(stretch, script.point(self.origin), self.variable, distance, line)

    def evaluated(self, integrand: Function, taper: Function | None = None) -> tuple[Exact, list[Node]]:
        """The integral of a function of x, and the line that puts in its limits, if that says anything."""
        work, script, typical = self.work, self.work.script, self.work.domain.typical
        integrand, (start, end) = self.of(integrand), self.limits
        primitive = integrand.antiderivative({**typical, X.name: number_at((start + end) / 2, typical)})
        value = primitive(end) - primitive(start)
        if integrand.is_constant and not start:
            return value, []
        if integrand.is_polynomial:
            powers = enumerate(integrand.coefficients, 1)
            terms = (_power_between(work, c, n, start, end) for n, c in powers if c)
            return value, [Group(add(*terms), square=True)]
        if taper and not (taper(start) and taper(end)):
            return value, []
        upper, lower = (Group(script.series_at(Series.of(primitive), x, "left", {})) for x in (end, start))
        return value, [Group(add(upper, negated(lower)), square=True)]


def shortest_coordinate(work: Work, integrand: Function, start: Exact, end: Exact) -> Coordinate:
    """From a far origin the terms are large and nearly cancel. A new coordinate is worth one term's work."""

    def effort(one: Coordinate) -> int:
        terms = sum(map(bool, one.of(integrand).coefficients))
        return terms + 1 if one.origin is not None else terms * (2 if start else 1)

    origins = (None, end, *([start] if start else [])) if integrand.is_polynomial else (None,)
    return min((Coordinate(work, start, end, origin) for origin in origins), key=effort)


def _power_between(work: Work, coefficient: Exact, order: int, start: Exact, end: Exact) -> Node:
    """Such as 7.5 (6^3 - 3^3)/3."""
    script = work.script
    upper, lower = (power(script.value(x), order) for x in (end, start))
    difference = add(upper, negated(lower)) if start else upper
    if not all(isinstance(script.value(x), Number) for x in (start, end)):  # no fraction upon a fraction
        return script.term(coefficient / order, Group(difference) if start or order == 1 else difference)
    return script.term(coefficient, Group(divide(difference, Number(str(order)))))
