"""What the templates can ask about the page that they are writing: its problem, and its numbering."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from solgen.algebra.exact import Exact
from solgen.algebra.sampling import as_number
from solgen.derivation.answers import Answer, design_questions
from solgen.derivation.description import kind_of
from solgen.derivation.drawing.loaded_beam import beam_with_axes, loaded_beam
from solgen.derivation.givens import Givens, givens
from solgen.derivation.questions.design import stated_limit
from solgen.derivation.sketches import BeamPanel, SectionSketch, Sketch
from solgen.derivation.slips.marking import Share, Symptom, shares, symptoms
from solgen.derivation.solve import Solution
from solgen.derivation.steps.base import Cite, Result, Step, contents
from solgen.documents.rows import Row, make_row
from solgen.maths.equation import Equation
from solgen.maths.latex import unit_latex
from solgen.maths.nodes import Node, Sum, Symbol
from solgen.problem.resolved import Question, Target

_MOST_LABELS_BESIDE_TEXT = 13


@dataclass(frozen=True, eq=False)
class Sheet:
    """One problem as the templates see it."""

    number: int
    solution: Solution

    def __getattr__(self, name: str) -> object:
        """Its id, statement, marks, questions, beam and so on."""
        if name.startswith("_") or name == "solution":
            raise AttributeError(name)
        return getattr(self.solution.problem, name)

    @cached_property
    def sketch(self) -> Sketch:
        return loaded_beam(self.solution.work)

    @cached_property
    def sketch_with_axes(self) -> Sketch:
        return beam_with_axes(self.solution.work)

    @cached_property
    def givens(self) -> Givens:
        return givens(self.solution.work)

    @property
    def kind(self) -> str:
        return kind_of(self.solution.problem.beam)

    @cached_property
    def cited(self) -> set[Equation]:
        return {item.equation for step in self.steps for item in contents(step) if isinstance(item, Cite)}

    @property
    def steps(self) -> list[Step]:
        return [step for _, step in self.solution.steps]

    @cached_property
    def letters(self) -> dict[str, str]:
        """LaTeX for each quantity, for x, for the direction of forces, and for the derivatives of v."""
        script = self.solution.work.script
        across = "x" if script.notation.axis == "y" else "y"
        derivatives = {f"d{order}": script.derivative(order) for order in (1, 2, 3, 4)}
        return {
            **{str(k): v for k, v in script.letters.items()},
            "x": script.x.latex,
            "dummy": script.dummy.latex,
            "across": across,
            **derivatives,
        }

    @cached_property
    def unit_names(self) -> dict[str, str]:
        """LaTeX for the units of force, length, deflection and stress; empty where there are none."""
        units = self.solution.problem.units
        return {
            name: unit_latex(getattr(units, name))
            for name in ("force", "length", "deflection", "stress")
            if units
        }

    @cached_property
    def results(self) -> list[tuple[Answer, Result]]:
        """Each answer that is one value, in the order asked, as it was last stated."""
        stated = [item for step in self.steps for item in contents(step) if isinstance(item, Result)]
        by_label = {result.equation.left: result for result in stated}
        return [(a, by_label[a.label]) for a in self.solution.answers if a.label in by_label]

    def marked(self, question: Question) -> list[Answer]:
        """Its answers that are numbers."""
        return [
            answer
            for answer in self.solution.answers
            if answer.is_to(question) and answer.value is not None and as_number(answer.value) is not None
        ]

    def asked_units(self, question: Question) -> list[str]:
        """LaTeX for the units in which they are marked."""
        return list(dict.fromkeys(unit_latex(answer.unit) for answer in self.marked(question) if answer.unit))

    def jumps(self, *questions: Question) -> bool:
        """Whether one of them has an answer on each side of its point."""
        sided = [answer for answer in self.solution.answers if answer.side]
        return any(q.at is not None and answer.is_to(q) for q in questions for answer in sided)

    @property
    def designs(self) -> dict[str, Question]:
        return design_questions(self.solution.problem)

    @property
    def shares(self) -> list[Share]:
        return shares(self.solution)

    def symptoms(self, tolerance: Fraction) -> list[Symptom]:
        return symptoms(self.solution, tolerance)

    def limit(self, target: Target) -> Node:
        """Of a design question."""
        return stated_limit(self.solution.work, target)

    def symbol(self, name: str) -> Node:
        return Symbol(name)

    def point(self, position: Exact) -> Node:
        return self.solution.work.script.point(position)

    def asks(self, *questions: str) -> bool:
        return any(question.what in questions for question in self.solution.problem.questions)

    def has(self, *kinds: str) -> bool:
        return any(step.kind in kinds for _, step in self.solution.steps)


class Page:
    """The state of one document. Numbers start again with each problem, unless a style keeps them running."""

    def __init__(self) -> None:
        self.start_document()

    def start_document(self) -> None:
        self._said: set[str] = set()
        self._reset_numbers()

    def _reset_numbers(self) -> None:
        self._equations: dict[Equation, int] = {}
        self._last_number = 0
        self._figures: dict[str, dict[Sketch | SectionSketch, int]] = {}

    def start_problem(self, sheet: Sheet, number_all: bool = False, keep_numbering: bool = False) -> str:
        """With `number_all`, every function of x is numbered and not only those that are cited."""
        self.problem, self._number_all = sheet, number_all
        self._said_here: set[str] = set()
        self._title, self.headings = "", 0
        if not keep_numbering:
            self._reset_numbers()
        return ""

    def start_step(self, step: Step) -> str:
        self.step = step
        self.method = next(method for method, one in self.problem.solution.steps if one is step)
        return ""

    def once(self, topic: str) -> bool:
        """True the first time in a document."""
        return _is_new(self._said, topic)

    def once_here(self, topic: str) -> bool:
        """True the first time in a problem."""
        return _is_new(self._said_here, topic)

    def new_heading(self, title: str) -> int:
        """The heading's number, or 0 if the step belongs under the heading before it."""
        if not title or title == self._title:
            return 0
        self._title, self.headings = title, self.headings + 1
        return self.headings

    @property
    def heading(self) -> str:
        return self._title

    def restart_headings(self) -> str:
        self._title, self.headings = "", 0
        return ""

    def row(self, *equations: Equation | None, tag: str | None = None, note: str = "") -> Row:
        """One displayed line, numbered if a later step cites any equation in it."""
        shown = [equation for equation in equations if equation]
        functions = self._number_all and any(e.span and not isinstance(e.left, Sum) for e in shown)
        numbered = functions or any(e in self.problem.cited for e in shown)
        return make_row(shown, tag, self.number(*shown) if numbered else None, note)

    def number(self, *equations: Equation) -> int:
        """Give the next number to the equations of one line."""
        self._last_number += 1
        self._equations |= dict.fromkeys(equations, self._last_number)
        return self._last_number

    def rows(self, equations: Iterable[Equation]) -> list[Row]:
        return [self.row(equation) for equation in equations]

    def equation_number(self, cite: Cite) -> int:
        return self._equations[cite.equation]

    def figure_number(self, sketch: Sketch | SectionSketch, series: str = "figure") -> int:
        numbers = self._figures.setdefault(series, {})
        return numbers.setdefault(sketch, len(numbers) + 1)

    @staticmethod
    def fits_beside_text(sketch: Sketch | SectionSketch) -> bool:
        if isinstance(sketch, SectionSketch):
            return True
        panel = sketch.panels[0]
        if len(sketch.panels) > 1 or not isinstance(panel, BeamPanel):
            return False
        dimensions = len(panel.measures[0]) if panel.measures else 0
        labels = len(panel.arrows) + len(panel.turns) + len(panel.spreads) + len(panel.heats) + dimensions
        return sketch.vertical or (
            dimensions <= 5
            and labels + sum(len(prop.labels) for prop in panel.props) <= _MOST_LABELS_BESIDE_TEXT
        )


def _is_new(seen: set[str], topic: str) -> bool:
    fresh = topic not in seen
    seen.add(topic)
    return fresh
