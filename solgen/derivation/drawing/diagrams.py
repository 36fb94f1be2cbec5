"""Shear, moment and elastic curve under the beam, with their key values."""

from contextlib import suppress

from solgen.algebra.exact import ZERO, Exact, symbols_in
from solgen.algebra.roots import Root
from solgen.algebra.sampling import as_number
from solgen.algebra.units import LENGTH, NO_UNIT
from solgen.derivation.curves import Curves
from solgen.derivation.drawing.loaded_beam import beam_panel
from solgen.derivation.drawing.pieces import samples
from solgen.derivation.questions.peaks import Contender, turning_points
from solgen.derivation.rigidity import needs_rigidity_early
from solgen.derivation.script import DIMENSIONS
from solgen.derivation.sketches import XY, Mark, PlotPanel, Sketch
from solgen.errors import Undecided
from solgen.maths.equation import Equation
from solgen.maths.latex import unit_latex
from solgen.maths.nodes import EQUALS, Field, FieldName, Name, Node, Phrase, Side, Words, with_unit
from solgen.maths.plain import plain, plain_unit

_LONGEST_LABEL = 36


def known_turning_points(curves: Curves, quantity: FieldName) -> list[Contender]:
    """Those between key points whose place does not depend on the ratios of symbols."""
    found: list[Contender] = []
    for start, end in curves.intervals:
        with suppress(Undecided):
            found += turning_points(curves, quantity, start, end)
    return found


def trace(curves: Curves, quantity: FieldName) -> tuple[XY, ...]:
    work, points = curves.work, []
    for start, end in curves.intervals:
        first, last = work.domain.approximate(start), work.domain.approximate(end)
        rigidity = work.domain.approximate(curves.rigidity(curves.piece_at(start, "right"), quantity).value)
        values = samples(work, curves.function(quantity, start), first, last)
        points += [
            (first + (last - first) * i / (len(values) - 1), value / rigidity)
            for i, value in enumerate(values)
        ]
    return tuple(points)


class _Plot:
    """One diagram, as its marks are gathered."""

    def __init__(self, curves: Curves, quantity: FieldName) -> None:
        self.curves, self.quantity, self.work = curves, quantity, curves.work
        script = curves.work.script
        numeric = script.numeric or not any(
            curves.function(quantity, start).symbols for start, _ in curves.intervals
        )
        numeric &= quantity != "deflection" or not symbols_in(
            *(piece.rigidity.value for piece in curves.pieces)
        )
        self.unit = script.asked_unit(quantity, DIMENSIONS[quantity]) if numeric else NO_UNIT
        self.marks: list[Mark] = []
        self.claims: list[Equation] = []

    def mark(
        self, at: Root, side: Side, value: Exact, dot: bool = False, drawn_at: float | None = None
    ) -> None:
        work, script, number = self.work, self.work.script, as_number(value)
        label = script.result(
            number / work.problem.units.scale(self.unit) if number is not None and self.unit else value
        )
        if work.domain.sign(value) == 0 or len(plain(label)) > _LONGEST_LABEL:
            return
        field = Field("", self.quantity, at.value, side, sign=script.sign_of(self.quantity))
        self.claims.append(Equation((field, with_unit(label, self.unit))))
        if dot and self.quantity == "deflection" and len(plain(place := self._place(at))) < 20:
            label = Phrase((label, Words(" at "), place))
        x = work.domain.approximate(at.value) if drawn_at is None else drawn_at
        self.marks.append(Mark(x, work.domain.approximate(value), label, dot))

    def mark_zero(self, at: Root) -> None:
        if len(plain(place := self._place(at))) <= _LONGEST_LABEL:
            self.marks.append(Mark(self.work.domain.approximate(at.value), 0, place, dot=True))

    def _place(self, at: Root) -> Node:
        return Phrase((self.work.script.x, EQUALS, self.work.script.answer(at.value, LENGTH)))

    def mark_key_values(self) -> None:
        curves, work, quantity = self.curves, self.work, self.quantity
        flat = [span for span in curves.intervals if curves.function(quantity, span[0]).is_constant]
        done: set[tuple[Exact, Exact]] = set()
        for start, end in flat:
            value = curves.value(quantity, start, "right")
            if (start, value) not in done:
                self.mark(
                    Root(start),
                    "right",
                    value,
                    drawn_at=(work.domain.approximate(start) + work.domain.approximate(end)) / 2,
                )
            done |= {(start, value), (end, value)}
        for x in work.beam.key_points:
            for side in curves.sides_at(quantity, x):
                if (x, value := curves.value(quantity, x, side)) not in done:
                    self.mark(Root(x), side, value)

    def mark_movement(self) -> None:
        """Ends, hinges and supports that move, and key points at which the beam is level."""
        beam, curves = self.work.beam, self.curves
        for x in (ZERO, *(end for _, end in curves.intervals)):
            side: Side = "left" if x else "right"
            special = x in (ZERO, beam.length, *beam.hinges) or (
                beam.support_at(x) and len(beam.supports) < 7
            )
            if special or not curves.value("slope", x, side):
                self.mark(Root(x), side, curves.value("deflection", x, side), dot=not special)

    def panel(self) -> PlotPanel:
        letter = self.work.script.letters[self.quantity]
        title = Name(rf"{letter}\ ({unit_latex(self.unit)})" if self.unit else letter)
        return PlotPanel(
            title, (trace(self.curves, self.quantity),), self.quantity != "deflection", tuple(self.marks)
        )

    def in_words(self) -> str:
        values = (
            ", ".join(plain(mark.label) for mark in sorted(self.marks, key=lambda mark: mark.at)) or "zero"
        )
        return f"{self.quantity.capitalize()}{f' in {plain_unit(self.unit)}' if self.unit else ''}: {values}."


def diagrams(curves: Curves) -> tuple[Sketch, bool]:
    """The sketch, and whether its proportions hold whatever the symbols are."""
    work = curves.work
    plots = [shear, moment] = [_Plot(curves, "shear"), _Plot(curves, "moment")]
    for plot in plots:
        plot.mark_key_values()
    for peak in known_turning_points(curves, "moment"):
        shear.mark_zero(peak.at)
        moment.mark(peak.at, "left", peak.value, dot=True)
    if curves.bends:
        plots.append(_Plot(curves, "deflection"))
        plots[-1].mark_movement()
        for peak in known_turning_points(curves, "deflection"):
            plots[-1].mark(peak.at, "left", peak.value, dot=True)
    sketch = Sketch(
        (beam_panel(work, with_values=False), *(plot.panel() for plot in plots)),
        0,
        work.domain.approximate(work.beam.length),
        "Diagrams along the beam, with key values in order. " + " ".join(plot.in_words() for plot in plots),
        work.beam.vertical,
        tuple(map(work.domain.approximate, work.beam.key_points)),
        tuple(claim for plot in plots for claim in plot.claims),
    )
    shaping = set().union(*(curves.function("moment", start).symbols for start, _ in curves.intervals))
    lengths = symbols_in(*work.beam.key_points)
    one_case = len(work.beam.loads) == 1 and len(lengths) <= 1 and len(shaping - lengths) <= 1
    return sketch, work.script.numeric or ((one_case or not shaping) and not needs_rigidity_early(work))


def moment_diagram(curves: Curves) -> tuple[PlotPanel, tuple[Equation, ...], str]:
    """The moment diagram alone, the claims of its labels, and its key values in words."""
    plot = _Plot(curves, "moment")
    plot.mark_key_values()
    for peak in known_turning_points(curves, "moment"):
        plot.mark(peak.at, "left", peak.value, dot=True)
    return plot.panel(), tuple(plot.claims), plot.in_words()
