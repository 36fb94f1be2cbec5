"""Finds the constants in the order that a person would: the easiest condition first."""

from solgen.algebra.exact import ZERO
from solgen.derivation.constraints import Constraint
from solgen.derivation.series import Linear, combined, isolated, open_in, reduced, solved
from solgen.derivation.steps.base import Cite
from solgen.derivation.steps.integration import (
    Application,
    Applications,
    Conditions,
    Elimination,
    Move,
    System,
)
from solgen.derivation.work import Pending, Work
from solgen.maths.equation import Equation, equate
from solgen.maths.nodes import NOUGHT, Name, Node, negated

MOST_BY_SUBSTITUTION = 7
MOST_RESTATED = 6
MOST_WRITTEN_OUT = 12  # beyond this many conditions, each is shown already collected


class Solver:
    def __init__(self, work: Work, pending: list[Pending]) -> None:
        self.work, self.pending = work, pending

    def announce(self, constants: list[Name], constraints: list[Constraint]) -> None:
        """Count the unknowns against the conditions."""
        forms = [*(p.linear for p in self.pending), *(c.linear for c in constraints)]
        names = dict.fromkeys(name for form in forms for name in open_in(form, self.work.known))
        conditions = [constraint.condition for constraint in constraints]
        self.work.record(
            Conditions(
                tuple(name for name in constants if name in names),
                tuple(name for name in names if name not in constants),
                tuple(c for c in conditions if not c.is_continuity),
                tuple(c for c in conditions if c.is_continuity),
                tuple(Cite(p.equation) for p in self.pending),
            )
        )

    def apply(self, constraints: list[Constraint], announced: bool, watched: list[Name]) -> None:
        """Use each condition. Those with one unknown come first, and the rest are left pending."""
        known, waiting, items = self.work.known, list(constraints), []
        brief = len(constraints) > MOST_WRITTEN_OUT
        while True:
            easy = [c for c in waiting if len(open_in(c.linear, known)) == 1]
            ripe = next((p for p in self.pending if len(open_in(p.linear, known)) == 1), None)
            if ripe:
                self.pending.remove(ripe)
                items.append(
                    Application(
                        None,
                        Cite(ripe.equation),
                        self._with_values(ripe.linear),
                        None,
                        self._solve(ripe.linear),
                    )
                )
            elif easy:
                chosen = min(easy, key=lambda c: (c.condition.is_continuity, len(c.linear)))
                waiting.remove(chosen)
                items.append(self._settle(chosen))
            else:
                break
        for constraint in waiting:
            collected = self.collected(constraint.linear)
            self.pending.append(Pending(reduced(constraint.linear, known), collected))
            skipped = brief or constraint.condition.kind == "equal_reactions"
            items.append(
                Application(
                    constraint.condition, None, None if skipped else constraint.substituted(), collected, None
                )
            )
        still_open = tuple(name for name in watched if name not in known)
        self.work.record(
            Applications(tuple(items), still_open, announced, any(c.has_brackets for c in constraints))
        )

    def _settle(self, constraint: Constraint) -> Application:
        """A condition with one unknown, without the lines that would only repeat the next."""
        substituted, collected = constraint.substituted(), self.collected(constraint.linear)
        solved = self._solve(constraint.linear)
        tidied = (
            collected.left != solved.left and collected.right != NOUGHT and collected.left != substituted.left
        )
        repeats = substituted.sides == solved.sides
        return Application(
            constraint.condition,
            None,
            None if repeats else substituted,
            collected if tidied else None,
            solved,
        )

    def finish(self) -> None:
        """Solve the pending relations together."""
        relations = [Pending(reduced(p.linear, self.work.known), p.equation) for p in self.pending]
        self.pending.clear()
        if not relations:
            return
        if not self.work.habits.domain_by_domain and len(relations) <= MOST_BY_SUBSTITUTION:
            if len(relations) == 2 and self._subtract(*relations):
                return
            for parameter in dict.fromkeys(name for r in relations for name in open_in(r.linear, {})):
                if chain := _chain(relations, parameter):
                    self._substitute(chain, parameter)
                    return
        restated = (
            tuple(self.collected(r.linear) for r in relations) if len(relations) <= MOST_RESTATED else ()
        )
        values = solved(r.linear for r in relations)
        self.work.known.update(values)
        names = sorted(
            values, key=lambda name: (name.key != "reaction", list(self.work.dimensions).index(name))
        )
        self.work.record(
            System(
                tuple(Cite(r.equation) for r in relations), restated, tuple(map(self.work.value_of, names))
            )
        )

    def collected(self, linear: Linear) -> Equation:
        """The unknowns on the left and the numbers on the right."""
        script, form = self.work.script, reduced(linear, self.work.known)
        order = list(self.work.dimensions)
        names = sorted(open_in(form, {}), key=order.index)
        sign = 1 if script.points_up(form[names[0]]) else -1
        left = script.linear({name: form[name] * sign for name in names})
        return Equation((left, script.value(-form.get(None, ZERO) * sign)))

    def _with_values(self, linear: Linear, expressions: dict[Name, Node] | None = None) -> Equation:
        script, known = self.work.script, self.work.known
        values = {name: script.value(known[name]) for name in linear if name in known and name}
        left = script.linear({name: c for name, c in linear.items() if name}, values | (expressions or {}))
        return Equation((left, negated(script.value(linear.get(None, ZERO)))))

    def _solve(self, linear: Linear) -> Equation:
        form = reduced(linear, self.work.known)
        (name,) = open_in(form, {})
        self.work.known[name] = isolated(form, name).get(None, ZERO)
        return self.work.value_of(name)

    def _subtract(self, first: Pending, second: Pending) -> bool:
        """Two relations in which one unknown has the same coefficient."""
        difference = combined((1, second.linear), (-1, first.linear))
        left = open_in(difference, {})
        if len(left) != 1:
            return False
        (other,) = (name for name in open_in(first.linear, {}) if name != left[0])
        sources = Cite(first.equation), Cite(second.equation)
        moves = [Move("subtract", left[0], sources, self.collected(difference), self._solve(difference))]
        moves.append(
            Move("back", other, sources[:1], self._with_values(first.linear), self._solve(first.linear))
        )
        self.work.record(Elimination(left[0], tuple(moves)))
        return True

    def _substitute(self, chain: list[tuple[Pending, Name]], parameter: Name) -> None:
        """Express each unknown in terms of one of them, find that one, and go back."""
        script, moves = self.work.script, []
        forms: dict[Name, Linear] = {}
        results: dict[Name, Equation] = {}
        for relation, name in chain:
            used = [other for other in forms if other in relation.linear]
            rest: Linear = {other: c for other, c in relation.linear.items() if other not in used}
            form = combined((1, rest), *((relation.linear[other], forms[other]) for other in used))
            working = (
                self._with_values(relation.linear, {other: results[other].right for other in used})
                if used
                else None
            )
            sources = Cite(relation.equation), *(Cite(results[other]) for other in used)
            if name == parameter:
                moves.append(Move("close", name, sources, working, self._solve(form)))
            else:
                forms[name] = isolated(form, name)
                results[name] = Equation((name, script.linear(forms[name])))
                moves.append(Move("express", name, sources, working, results[name]))
        for name, form in forms.items():
            self.work.known[name] = reduced(form, self.work.known).get(None, ZERO)
            put_in = script.linear(form, {parameter: script.value(self.work.known[parameter])})
            moves.append(
                Move(
                    "back",
                    name,
                    (Cite(results[name]),),
                    None,
                    equate(name, put_in, self.work.value_of(name).right),
                )
            )
        self.work.record(Elimination(parameter, tuple(moves)))


def _chain(relations: list[Pending], parameter: Name) -> list[tuple[Pending, Name]] | None:
    """An order in which each relation brings in one new unknown, and the last fixes the parameter."""
    chain, waiting, reached = [], list(relations), {parameter}
    while len(waiting) > 1:
        fresh = ((r, [name for name in open_in(r.linear, {}) if name not in reached]) for r in waiting)
        relation, names = next(((r, names) for r, names in fresh if len(names) == 1), (None, []))
        if relation is None:
            return None
        waiting.remove(relation)
        reached.add(names[0])
        chain.append((relation, names[0]))
    return [*chain, (waiting[0], parameter)]
