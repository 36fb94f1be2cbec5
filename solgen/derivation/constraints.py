"""What supports, ends and joints require of the equations."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction

from solgen.algebra.exact import ONE, ZERO, Exact
from solgen.algebra.sampling import number_at
from solgen.derivation.actions import reaction_name
from solgen.derivation.curves import Curves, Piece
from solgen.derivation.script import DIMENSIONS
from solgen.derivation.series import Linear, combined, open_in, reduced
from solgen.derivation.steps.base import Cite
from solgen.derivation.steps.integration import Condition, ConditionKind
from solgen.derivation.work import Work
from solgen.maths.equation import Equation
from solgen.maths.nodes import NOUGHT, UNITY, FieldName, Group, Minus, Name, Node, Side, divide, multiply
from solgen.mechanics.beam import Support


@dataclass(frozen=True, eq=False)
class Constraint:
    """`linear` is zero. `substituted` writes the condition out, with what is known by then."""

    condition: Condition
    linear: Linear
    substituted: Callable[[], Equation]
    has_brackets: bool = False


def _condition(
    curves: Curves, kind: ConditionKind, x: Exact, statement: Equation, quantity: FieldName, *pieces: Piece
) -> Condition:
    work, support = curves.work, curves.work.beam.support_at(x)
    stretches = tuple(stretch for stretch in map(curves.stretch_of, pieces) if stretch)
    sources = tuple(Cite(piece.shown[quantity]) for piece in pieces)
    return Condition(
        kind, work.script.point(x), statement, support.kind if support else "free", stretches, sources
    )


def value_constraint(
    curves: Curves,
    kind: ConditionKind,
    quantity: FieldName,
    x: Exact,
    side: Side,
    target: Linear,
    stated: Node | None = None,
) -> Constraint:
    """The quantity at x equals `target`, which the statement shows as `stated`."""
    work, script, piece = curves.work, curves.work.script, curves.piece_at(x, side)
    series, rigidity = piece.series[quantity], curves.rigidity(piece, quantity)
    shared = len(curves.pieces) > 1 and bool(x) and x != work.beam.length and kind != "level_middle"
    field = script.at(quantity, x, side, on=script.span_name(*piece.span) if shared else "")
    if stated is None:
        stated = (
            script.linear(target)
            if target.keys() - {None}
            else script.quantity(target.get(None, ZERO), DIMENSIONS[quantity])
        )

    def right_side() -> Node:
        now = stated if stated and open_in(target, work.known) else script.linear(reduced(target, work.known))
        if rigidity.node == UNITY or now == NOUGHT:
            return now
        return multiply(Group(script.value(rigidity.value)) if rigidity.named else rigidity.node, Group(now))

    def substituted() -> Equation:
        brackets = work.habits.brackets_in_numbers and series.has_brackets
        forms = [
            script.series_at(series, x, side, work.known, form)
            for form in ((True, False) if brackets else (False,))
        ]
        return Equation((*forms, right_side()))

    linear = combined((1, series.linear_at(x, side, work.domain)), (-rigidity.value, target))
    negative = any(term.bracket and work.domain.compare(x, term.origin) < 0 for term in series.terms)
    return Constraint(
        _condition(curves, kind, x, Equation((field, stated)), quantity, piece), linear, substituted, negative
    )


def support_constraints(
    curves: Curves, support: Support, side: Side, springs: bool = True
) -> list[Constraint]:
    """Without `springs`, only what the support holds rigidly."""
    work, script, at = curves.work, curves.work.script, support.at
    constraints = []
    sunk: Linear = {None: -support.settlement} if support.settlement else {}
    if support.holds_slope:
        constraints.append(value_constraint(curves, "slope", "slope", at, side, {}))
    if support.holds_deflection:
        constraints.append(
            value_constraint(curves, "settlement" if sunk else "deflection", "deflection", at, side, sunk)
        )
    if springs and support.k is not None:
        name = reaction_name(work, support, False)
        squeeze: Node = Minus(divide(name, script.value(support.k)))
        stated = script.offset(support.settlement, squeeze)
        constraints.append(
            value_constraint(curves, "spring", "deflection", at, side, {name: -1 / support.k} | sunk, stated)
        )
    if springs and support.k_rot is not None:
        name, turn = reaction_name(work, support, True), work.beam.turn
        twist = divide(name, script.value(support.k_rot))
        target: Linear = {name: -turn / support.k_rot}
        constraints.append(
            value_constraint(
                curves, "rotational_spring", "slope", at, side, target, Minus(twist) if turn > 0 else twist
            )
        )
    return constraints


def continuity_constraint(curves: Curves, quantity: FieldName, left: Piece, right: Piece) -> Constraint:
    work, script, x = curves.work, curves.work.script, left.end
    both: tuple[tuple[Piece, Side], ...] = ((left, "left"), (right, "right"))
    alike = left.rigidity.value == right.rigidity.value

    def side_of(piece: Piece, side: Side) -> Node:
        terms = script.series_at(piece.series[quantity], x, side, work.known)
        return terms if alike else multiply(divide(UNITY, piece.rigidity.node), Group(terms, square=True))

    statement = Equation(
        tuple(script.at(quantity, x, side, on=script.span_name(*piece.span)) for piece, side in both)
    )
    forms = [piece.series[quantity].linear_at(x, side, work.domain) for piece, side in both]
    return Constraint(
        _condition(
            curves,
            "same_slope" if quantity == "slope" else "same_deflection",
            x,
            statement,
            quantity,
            left,
            right,
        ),
        combined((1, forms[0]), (-left.rigidity.value / right.rigidity.value, forms[1])),
        lambda: Equation(tuple(side_of(piece, side) for piece, side in both)),
    )


def mirror_constraint(work: Work, left: Name, right: Name, sign: int, at: Exact) -> Constraint:
    """One reaction of a symmetric beam equals its mirror image."""
    statement = Equation((right, work.script.term(ONE * sign, left)))
    linear = combined((1, {right: ONE}), (-sign, {left: ONE}))
    return Constraint(
        Condition("equal_reactions", work.script.point(at), statement), linear, lambda: statement
    )


def independent(work: Work, given: Iterable[Linear], candidates: list[Constraint]) -> list[Constraint]:
    """The candidates that say something which the relations before them do not."""
    basis: list[tuple[Name, dict[Name, Fraction]]] = []

    def is_new(linear: Linear) -> bool:
        row = {
            name: number_at(c, work.domain.generic) for name, c in reduced(linear, work.known).items() if name
        }
        for pivot, earlier in basis:
            factor = row.get(pivot, ZERO) / earlier[pivot]
            row = {name: row.get(name, ZERO) - factor * earlier.get(name, ZERO) for name in row | earlier}
        row = {name: c for name, c in row.items() if abs(c) > Fraction(1, 10**35)}
        basis.extend([(next(iter(row)), row)] if row else [])
        return bool(row)

    for linear in given:
        is_new(linear)
    return [candidate for candidate in candidates if is_new(candidate.linear)]
