"""One draw of a problem, put together into a beam and its questions."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from solgen.algebra.exact import ZERO, Exact
from solgen.errors import InputError, Mistake, Refusal
from solgen.mechanics.beam import Beam, Couple, Load, Support
from solgen.mechanics.stability import require_stable
from solgen.problem import limits
from solgen.problem.beam_forms import LoadForm, SupportForm
from solgen.problem.draw import Draw
from solgen.problem.fields import AlreadyReported, Value
from solgen.problem.layout import Layout, lettered
from solgen.problem.loading import check_load, is_zero, place_load, with_depth
from solgen.problem.question_forms import Ask
from solgen.problem.questions import place_assumption, place_condition, place_question
from solgen.problem.resolved import Asked, Problem, Question
from solgen.problem.rigidity import check_varying, gap_warning, place_stretches, tile

T = TypeVar("T")
R = TypeVar("R")
_BY_DEFAULT: tuple[Asked, ...] = ("reactions", "diagrams", "elastic_curve", "max_deflection")


@dataclass(frozen=True)
class Picked:
    """A problem's lists, with one alternative taken from each `one_of`."""

    supports: Sequence[SupportForm]
    loads: Sequence[LoadForm]
    find: Sequence[Ask]


class Assembly:
    """Each part is tried by itself, so that `draw.mistakes` ends up with all that is wrong."""

    def __init__(self, draw: Draw, picked: Picked) -> None:
        self.draw, self.picked, self.form = draw, picked, draw.scope.form
        self.vertical = self.form.orientation == "vertical"
        for key, limit in (
            ("supports", limits.SUPPORTS),
            ("loads", limits.LOADS),
            ("find", limits.QUESTIONS),
        ):
            if len(getattr(picked, key)) > limit:
                cause = f"`{key}` has more entries than the limit of {limit}."
                raise Refusal(cause, "Use fewer.").at(self.form.places[key])
        self.layout = Layout(draw, self.form.length)

    def problem(self, identifier: str, is_complete: bool) -> Problem:
        """`is_complete` is false where reading the file left some of the problem out."""
        draw, form, layout = self.draw, self.form, self.layout
        names = self._names()
        supports, hinges = self._supports(), self._hinges()
        is_held = is_complete and draw.is_whole
        loads = self._each(self.picked.loads, lambda load: (load, place_load(load, layout, self.vertical)))
        segments, rest = draw.attempt(place_stretches, form, layout) or ([], None)
        on_beam = set(draw.symbols)
        asks = [ask for ask in self.picked.find if draw.is_whole or ask.what != "solve_for"]
        questions = self._each(asks, lambda ask: place_question(ask, layout, on_beam))
        assumptions = self._each(form.assume, lambda value: place_assumption(value, layout))
        conditions = self._each(
            form.require if draw.is_whole else (), lambda value: place_condition(value, layout)
        )
        if layout.has_symbols and not (is_complete and draw.is_whole):
            raise AlreadyReported  # what was left out might have decided the order

        domain, order = layout.settle()
        stretches = draw.attempt(tile, segments, rest, order) or []
        stiffness = tuple(stretch.stiffness for stretch in stretches)
        free_ends = {ZERO, layout.length} - supports.keys()
        self._each(stretches, lambda stretch: check_varying(stretch, free_ends, domain))

        def finish(entry: tuple[LoadForm, Load]) -> Load:
            load = check_load(*entry, layout, domain, self.vertical)
            if isinstance(load, Couple) and load.value and load.at in hinges:
                cause = "This couple is exactly at a hinge, so it could act on either side."
                raise Refusal(cause, "Move it a little to the side that it acts on.").at(entry[0].place)
            return with_depth(entry[0], load, stiffness, domain) if stiffness else load

        beam = Beam(
            length=layout.length,
            supports=tuple(supports[at] for at in order if at in supports),
            loads=tuple(load for load in self._each(loads, finish) if not is_zero(load)),
            stiffness=stiffness,
            points=(),
            domain=domain,
            hinges=tuple(at for at in order if at in hinges),
            vertical=self.vertical,
        )
        targets = (question.target.quantity for question in questions if question.target)
        shown = {*beam.key_points, *names, *(question.at for question in (*questions, *targets))}
        in_use = draw.symbols | (form.given.keys() - {"E", "I"})
        beam = replace(beam, points=lettered((at for at in order if at in shown), names, in_use))
        if is_held:
            draw.attempt(self._check_held, beam, hinges)
        if not (is_complete and draw.is_whole):
            raise AlreadyReported
        self._check_purpose(beam, [*questions, *(q for c in conditions for q in c.results.values())])
        return Problem(
            id=identifier,
            beam=beam,
            units=draw.units,
            questions=tuple(dict.fromkeys(questions))
            or tuple(Question(what, by_default=True, place=form.place) for what in _BY_DEFAULT),
            given=tuple(draw.stated(name) for name in form.given),
            stated=tuple(stretch.stated for stretch in stretches),
            assumptions=tuple(pair for pairs in assumptions for pair in pairs),
            requirements=tuple(condition.requirement(domain) for condition in conditions),
            warnings=tuple(gap_warning(form, segments, rest)),
        )

    def _each(self, items: Iterable[T], work: Callable[[T], R]) -> list[R]:
        results = (self.draw.attempt(work, item) for item in items)
        return [result for result in results if result is not None]

    def _names(self) -> dict[Exact, str]:
        names: dict[Exact, str] = {}

        def add(value: Value) -> None:
            if (other := names.setdefault(self.layout.position(value), value.key)) != value.key:
                cause = f"The points {other} and {value.key} are in the same place."
                raise Refusal(cause, "Move or remove one of them.").at(value.place)

        self._each(self.form.points.values(), add)
        return names

    def _supports(self) -> dict[Exact, Support]:
        supports: dict[Exact, Support] = {}

        def add(form: SupportForm) -> None:
            support = self._support(form)
            if supports.setdefault(support.at, support) is not support:
                cure = "Move one, or make them one: `k` and `k_rot` add springs to any support."
                raise Refusal(f"There are two supports in one place, at {form.at}.", cure).at(form.place)

        self._each(self.picked.supports, add)
        return supports

    def _support(self, form: SupportForm) -> Support:
        at = self.layout.position(form.at)
        k, k_rot = (self.layout.positive(value) if value else None for value in (form.k, form.k_rot))
        support = Support(
            form.type, at, k, k_rot, self.draw.exact(form.settlement) if form.settlement else ZERO
        )
        if not (support.has_force or support.has_moment):
            cure = "Add `k` (force per deflection) or `k_rot` (moment per radian)."
            raise Refusal("This spring has no stiffness.", cure).at(form.place)
        if support.settlement and not support.has_force:
            cause = "This support lets the beam move freely across it, so it cannot settle."
            raise Refusal(cause, "Remove `settlement`.").at(form.place)
        return support

    def _hinges(self) -> dict[Exact, Value]:
        hinges: dict[Exact, Value] = {}

        def add(value: Value) -> None:
            at = self.layout.position(value)
            if at in (ZERO, self.layout.length):
                cure = "A hinge joins two parts of the beam. For a hinged end, use a support of type pin."
                raise Refusal(f"The hinge at {value} is at an end of the beam.", cure).at(value.place)
            if hinges.setdefault(at, value) is not value:
                raise Refusal(f"There are two hinges at {value}.", "Remove one.").at(value.place)

        self._each(self.form.hinges, add)
        return hinges

    def _check_held(self, beam: Beam, hinges: dict[Exact, Value]) -> None:
        for support in beam.supports:
            if support.has_moment and support.at in hinges:
                cause = "This hinge is at a support that resists turning, which could hold either side."
                raise Refusal(cause, "Move the hinge a little, or use a pin.").at(hinges[support.at].place)
        try:
            require_stable(beam)
        except Refusal as refusal:
            raise refusal.at(self.form.places.get("supports", self.form.place)) from None

    def _check_purpose(self, beam: Beam, questions: list[Question]) -> None:
        mistakes = []
        if not beam.loads and not any(support.settlement for support in beam.supports):
            place = self.form.places.get("loads", self.form.place)
            mistakes.append(
                Mistake("Nothing loads this beam.", "Add a load that is not zero to `loads`.", place)
            )
        for question in questions:
            what = question.target.quantity.what if question.target else question.what
            if what == "max_stress" and not all(stretch.section for stretch in beam.stiffness):
                cause = "`max_stress` needs the shape of the section, all along the beam."
                mistakes.append(Mistake(cause, "Give `section` in place of I.", question.place))
        if mistakes:
            raise InputError(mistakes)
