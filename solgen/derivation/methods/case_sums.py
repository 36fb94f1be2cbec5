"""A slope or a deflection as the sum of the standard cases, and of the movement as a rigid body."""

from dataclasses import dataclass

from solgen.algebra.exact import ONE, ZERO, Exact
from solgen.algebra.units import LENGTH
from solgen.derivation.actions import reaction_name
from solgen.derivation.decimals import decimal_value
from solgen.derivation.displacements import Place, Total, chain, levered
from solgen.derivation.methods.case_list import Lettering, put_in, reach_of
from solgen.derivation.methods.handbook import Station, formula
from solgen.derivation.methods.standard_cases import Case, Member
from solgen.derivation.rigidity import reference_rigidity
from solgen.derivation.script import DIMENSIONS
from solgen.derivation.series import Linear, combined, reduced
from solgen.derivation.steps.base import Cite
from solgen.derivation.steps.superposition import CaseRecall, CaseShare, CaseSum, Distance
from solgen.derivation.work import Work
from solgen.maths.equation import Equation
from solgen.maths.nodes import NOUGHT, Group, Minus, Name, Node, Number, add, divide, negated
from solgen.mechanics.beam import Support


@dataclass(frozen=True)
class Share:
    working: tuple[Node, ...]
    value: Total


def support_movement(work: Work, support: Support, turning: bool) -> Share:
    """How far a support turns or moves under its reaction. The working is in names, and then in numbers."""
    script, name = work.script, reaction_name(work, support, turning)
    rate, sign = (support.k_rot, -work.beam.turn) if turning else (support.k, -1)
    sunk = ZERO if turning else support.settlement
    if rate is None:
        return Share((), Total(rest=reduced({None: -sunk}, {})))
    forces: list[Node] = [name, *([decimal_value(script, work.known[name])] if name in work.known else [])]
    ratios = (divide(Group(f) if isinstance(f, Minus) else f, script.value(rate)) for f in forces)
    working = tuple(script.offset(sunk, ratio if sign > 0 else negated(ratio)) for ratio in ratios)
    return Share(working, Total(rest=reduced({name: sign / rate, None: -sunk}, work.known)))


def acting_size(work: Work, case: Case) -> tuple[Linear, int]:
    """The size of a case's load, and the sign that the table's deflection takes for the way that it acts."""
    size = reduced({case.unknown: case.size}, work.known)
    acts = 1 if all(map(work.script.points_up, size.values())) else -1
    return combined((acts, size)), acts * (case.member.facing if case.shape == "couple" else 1)


class CaseSums:
    """Adds the cases up, with the redundants as unknowns for as long as they are."""

    def __init__(self, lettering: Lettering, cases: list[Case], slide: Name | None) -> None:
        self.lettering, self.work, self.primary = lettering, lettering.work, lettering.primary
        self.cases, self.slide, self.for_redundants = cases, slide, False
        self.found: dict[Place, tuple[Total, Equation]] = {}
        self._supports_shown: set[Place] = set()

    def total_at(self, place: Place, goal: Place | None = None) -> tuple[Total, Equation]:
        """With the line that has it. One that was found on the way to the redundants takes their values."""
        if place not in self.found:
            self._add_up(place, goal)
        elif (total := self.found[place][0]) != (known := total.with_values(self.work.known)):
            self._recall(place, goal, known, total.written(self.work, with_values=True))
        return self.found[place]

    def movement(self, place: Place) -> Total:
        """For an answer, which says where its value comes from even if the page has it already."""
        if place in self.found and (total := self.found[place][0]) == total.with_values(self.work.known):
            self._recall(place, None, total)
        return self.total_at(place)[0]

    def _recall(self, place: Place, goal: Place | None, total: Total, *working: Node) -> None:
        work, line = self.work, chain(place.label(self.work), *working, total.written(self.work))
        source = Cite(self.found[place][1])
        work.record(CaseRecall(place.spot(work), (goal or place).spot(work), source, bool(working), line))
        self.found[place] = total, line

    def _add_up(self, place: Place, goal: Place | None) -> None:
        work, primary = self.work, self.primary
        member = primary.member_at(work, place.at)
        pivot = Place("slope", member.origin) if member and primary.span and member != primary.span else None
        if pivot:
            self.total_at(pivot, place)
        supports: list[Equation] = []
        distances: dict[Exact, Distance] = {}
        support = next((s for s in primary.kept if s.at == place.at), None)
        shares: dict[int | str, Share] = {}
        if support and (place.quantity == "deflection" or not primary.span):
            self._supports_shown.discard(place)
            total = self._moved(support, place.quantity == "slope", supports)
        else:
            assert member is not None
            if carried := self._carried(place, member, pivot, supports):
                shares["r"] = carried
            for number, case in enumerate(self.cases, 1):
                if case.member.ends == member.ends:
                    shares[number] = self._from_table(case, place, distances)
            total = sum((share.value for share in shares.values()), Total())
        label, lines, summed = place.label(work), {}, None
        for index, share in shares.items():
            name = (
                self.lettering.enter(place.share(work, index), share.value.whole(work))
                if len(shares) > 1
                else label
            )
            lines[index] = chain(name, *share.working, share.value.written(work))
        if len(lines) > 1:
            values = [value for line in lines.values() if (value := line.right) != NOUGHT]
            summed = chain(
                label, add(*(line.left for line in lines.values())), add(*values), total.written(work)
            )
        elif not lines and not supports:
            summed = chain(label, total.written(work))
        self.found[place] = total, summed or [*supports, *lines.values()][-1]
        work.record(
            CaseSum(
                place.spot(work),
                (goal or place).spot(work),
                self.for_redundants,
                tuple(distances.values()),
                tuple(CaseShare(index, line) for index, line in lines.items() if isinstance(index, int)),
                tuple(supports),
                work.script.point(pivot.at) if pivot else None,
                Cite(self.found[pivot][1]) if pivot else None,
                lines.get("r"),
                summed,
            )
        )

    def _from_table(self, case: Case, place: Place, distances: dict[Exact, Distance]) -> Share:
        work, member, slope = self.work, case.member, place.quantity == "slope"
        script, along, reach = work.script, member.distance(place.at), reach_of(case)
        order = work.domain.compare(along, case.reach)
        spread = member.structure == "span" and case.shape not in ("force", "couple") and reach != "end"
        beyond = order > 0 or (order == 0 and spread)
        entry = formula(member.structure, case.shape, slope, beyond, reach, _station(case, along))
        size, sign = acting_size(work, case)
        if not entry.number or not size:
            return Share((), Total())
        sign *= member.facing if slope else 1
        values = {"L": member.length, "a": case.reach, "b": member.length - case.reach}
        values |= {"s": along, "t": member.length - along}
        letters = {}
        for letter in entry.letters:
            if letter in "st":
                origin = member.origin if letter == "s" else member.far_end
                from_right = member.structure == "span" and origin == member.ends[1]
                letters[letter] = self.lettering.letter("t" if from_right else "s", {None: values[letter]})
                equation = chain(letters[letter], script.quantity(values[letter], LENGTH))
                distances.setdefault(origin, Distance(script.point(origin), equation))
            else:
                letters[letter] = self.lettering.length(case, letter, values[letter])
        numbers = {letter: put_in(script.value(values[letter])) for letter in letters}
        load, rigidity = script.linear(size), reference_rigidity(work).node
        leads = abs(entry.number.numerator) == 1 and isinstance(load, Number)
        working = (
            entry.written(sign, self.lettering.load(case, size), letters, rigidity),
            entry.written(sign, load if leads else put_in(load), numbers, rigidity),
        )
        return Share(working, Total(combined((sign * entry.value(values), size))))

    def _moved(self, support: Support, turning: bool, lines: list[Equation]) -> Total:
        """The movement of a kept support, with a line for it unless it is nothing or just an unknown."""
        work, place = self.work, Place("slope" if turning else "deflection", support.at)
        if self.slide and not turning:
            share = Share((), Total(rest=reduced({self.slide: ONE}, work.known)))
        else:
            share = support_movement(work, support, turning)
        rest: Linear = share.value.rest
        if place in self._supports_shown:
            return share.value
        if rest.keys() == {None}:
            self._supports_shown.add(place)
            value = work.script.quantity(rest[None], DIMENSIONS[place.quantity])
            lines.append(chain(place.label(work), *share.working, value))
        elif share.working:
            lines.append(chain(place.label(work), *share.working, share.value.written(work)))
        return share.value

    def _carried(
        self, place: Place, member: Member, pivot: Place | None, lines: list[Equation]
    ) -> Share | None:
        """The share of the member's own supports moving and turning."""
        slope, distance = place.quantity == "slope", place.at - member.origin
        terms: list[tuple[Place, Total, Exact]] = []
        if member.structure == "span":
            weights = (-ONE, ONE) if slope else (member.length - distance, distance)
            for support, weight in zip(self.primary.kept, weights, strict=True):
                moved = self._moved(support, False, lines)
                terms.append((Place("deflection", support.at), moved, weight))
            return self._weighted(place.quantity, terms, member.length)
        support = next(support for support in self.primary.kept if support.at == member.origin)
        if not slope:
            terms.append((Place("deflection", support.at), self._moved(support, False, lines), ONE))
        turned = self.found[pivot][0] if pivot else self._moved(support, True, lines)
        return self._weighted(
            place.quantity, [*terms, (Place("slope", support.at), turned, ONE if slope else distance)], ONE
        )

    def _weighted(
        self, quantity: str, terms: list[tuple[Place, Total, Exact]], divisor: Exact
    ) -> Share | None:
        """Such as (4 v_A + 2 v_B)/6, in names and in numbers."""
        work, script = self.work, self.work.script
        terms = [term for term in terms if term[1].bending or term[1].rest]
        if not terms:
            return None

        def written(movements: list[Node]) -> Node:
            products = (
                levered(work, weight, one)
                if (place.quantity, quantity) == ("slope", "deflection")
                else script.term(weight, one)
                for one, (place, _, weight) in zip(movements, terms, strict=True)
            )
            return divide(add(*products), script.value(divisor))

        alone = len(terms) == 1 and terms[0][2] == divisor == 1
        names = written([place.label(work) for place, _, _ in terms])
        values = [value.written(work) for _, value, _ in terms]
        bare = len(terms) == 1 and terms[0][2] == 1 and quantity == "slope"
        numbers = [] if alone else [written(values if bare else list(map(Group, values)))]
        return Share(
            (names, *numbers), sum((value.times(weight / divisor) for _, value, weight in terms), Total())
        )


def _station(case: Case, along: Exact) -> Station:
    member = case.member
    special: dict[Exact, Station] = {member.length / 2: "middle"} if member.structure == "span" else {}
    special |= {case.reach: "load", ZERO: "start", member.length: "end"}
    return special.get(along, "anywhere")
