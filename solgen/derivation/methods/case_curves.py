"""The whole elastic curve as the sum of the curves that the table gives for its cases."""

from dataclasses import dataclass
from itertools import pairwise

from solgen.algebra.exact import ZERO, Exact
from solgen.algebra.function import Function
from solgen.derivation.curves import Curves, Piece
from solgen.derivation.displacements import Place, chain
from solgen.derivation.methods.area_working import distance_from
from solgen.derivation.methods.case_list import put_in, reach_of
from solgen.derivation.methods.case_sums import CaseSums, acting_size
from solgen.derivation.methods.handbook import formula
from solgen.derivation.methods.standard_cases import Case, Member, Primary
from solgen.derivation.rigidity import reference_rigidity
from solgen.derivation.series import Series
from solgen.derivation.steps.base import Cite
from solgen.derivation.steps.superposition import CaseCurve, CurveSum
from solgen.derivation.work import Work
from solgen.maths.equation import Equation
from solgen.maths.nodes import UNITY, Group, Node, Number, Sum, add, multiply

_MOST_CASES = 4  # beyond which one equation in brackets is the shorter way
_Span = tuple[Exact, Exact]


@dataclass(frozen=True)
class _Share:
    """EI times a deflection along `span`."""

    span: _Span
    function: Function
    shown: CaseCurve


def curves_add_up(work: Work, primary: Primary, cases: list[Case]) -> bool:
    """Whether the table's curves are all that it takes, and few enough for a page."""
    firm = all(
        s.holds_deflection and not s.settlement and (primary.span or s.holds_slope) for s in primary.kept
    )
    return firm and 0 < len(cases) <= _MOST_CASES and not work.problem.symmetry


def add_curves(sums: CaseSums, cuts: Curves | None) -> Curves:
    """Record the curve of each case and their sums. Any `cuts` have M(x) on the page, to be cited."""
    work, primary, script = sums.work, sums.primary, sums.work.script
    shares = [share for arm in primary.arms if primary.span for share in _turned(sums, arm)]
    shares += [share for number, case in enumerate(sums.cases, 1) for share in _of_case(sums, number, case)]
    places = work.domain.ordered([ZERO, work.beam.length, *(x for share in shares for x in share.span)])
    curves = Curves(work, [Piece(*span, reference_rigidity(work)) for span in pairwise(places)])
    for piece in curves.pieces:
        own = [share.function for share in shares if _covers(work, share.span, piece.span)]
        series = Series.of(sum(own, Function()))
        piece.series = {"deflection": series, "moment": series.derivative().derivative()}
        parts = [Group(script.function(one, script.x)) for one in own] if len(own) > 1 else []
        sides = curves.left(piece, "deflection"), *([add(*parts)] if parts else []), script.series(series)
        piece.shown["deflection"] = Equation(sides, piece.span)
    work.record(
        CurveSum(
            tuple(share.shown for share in shares),
            tuple(script.stretch(*piece.span) for piece in curves.pieces),
            tuple(piece.shown["deflection"] for piece in curves.pieces),
        )
    )
    if cuts:
        for piece in curves.pieces:
            cut = cuts.piece_at(piece.start, "right")
            piece.series["moment"], piece.shown["moment"] = cut.series["moment"], cut.shown["moment"]
    return curves


def _covers(work: Work, outer: _Span, inner: _Span) -> bool:
    return work.domain.compare(outer[0], inner[0]) <= 0 <= work.domain.compare(outer[1], inner[1])


def _along(work: Work, member: Member) -> tuple[Function, Node]:
    """The distance from the member's origin."""
    node = distance_from(work, member.origin, member.facing, work.script.x)
    return Function.of([-member.origin * member.facing, ZERO + member.facing]), node


def _turned(sums: CaseSums, arm: Member) -> list[_Share]:
    """An overhang as a straight line, at the slope of the end of the span."""
    work, script, pivot = sums.work, sums.work.script, Place("slope", arm.origin)
    total, source = sums.total_at(pivot)
    slope = total.bending.get(None, ZERO)
    line = Function.of([-arm.origin * slope, slope])
    lever = Group(script.offset(arm.origin))
    turned = multiply(reference_rigidity(work).node, pivot.label(work), lever)
    equation = chain(turned, script.term(slope, lever), script.function(line, script.x))
    shown = CaseCurve(None, script.stretch(*arm.ends), Equation(equation.sides, arm.ends), Cite(source))
    return [_Share(arm.ends, line, shown)] if slope else []


def _of_case(sums: CaseSums, number: int, case: Case) -> list[_Share]:
    """As far as its load, and beyond it."""
    work, script, member = sums.work, sums.work.script, case.member
    size, sign = acting_size(work, case)
    values = {"L": member.length, "a": case.reach, "b": member.length - case.reach}
    shares = []
    for beyond, ends in enumerate(pairwise((member.origin, member.position(case.reach), member.far_end))):
        if ends[0] == ends[1] or not size:
            continue
        entry = formula(member.structure, case.shape, False, bool(beyond), reach_of(case), "anywhere")
        along, distance = _along(work, member.reversed() if "t" in entry.letters else member)
        running = dict.fromkeys("st", Group(distance) if isinstance(distance, Sum) else distance)
        used = [letter for letter in entry.letters if letter in values]
        letters = {letter: sums.lettering.length(case, letter, values[letter]) for letter in used}
        numbers = {letter: put_in(script.value(values[letter])) for letter in used}
        function, load = entry.function(values, along) * (size[None] * sign), script.linear(size)
        leads = abs(entry.number.numerator) == 1 and isinstance(load, Number)
        equation = chain(
            entry.written(sign, sums.lettering.load(case, size), letters | running, UNITY),
            entry.written(sign, load if leads else put_in(load), numbers | running, UNITY),
            script.function(function, script.x),
        )
        low, high = ends[:: member.facing]
        shown = CaseCurve(number, script.stretch(low, high), Equation(equation.sides, (low, high)))
        shares.append(_Share((low, high), function, shown))
    return shares[:: member.facing]
