"""The page as it is being worked: the steps so far, and what they have found."""

from dataclasses import dataclass
from functools import cached_property

from solgen.algebra.exact import Exact
from solgen.algebra.units import LENGTH, Dimension
from solgen.derivation.answers import Answer
from solgen.derivation.habits import Habits
from solgen.derivation.script import Script
from solgen.derivation.series import Linear
from solgen.derivation.steps.base import Result, Sense, Step
from solgen.errors import Mistake
from solgen.maths.equation import Equation, equate
from solgen.maths.nodes import Name, Node
from solgen.mechanics.symmetry import is_symmetric
from solgen.problem.resolved import Notation, Problem


@dataclass(frozen=True)
class Pending:
    """A printed equation that still holds several unknowns. `linear` is zero."""

    linear: Linear
    equation: Equation


class Work:
    def __init__(self, problem: Problem, notation: Notation, habits: Habits) -> None:
        self.problem, self.beam, self.domain = problem, problem.beam, problem.beam.domain
        self.notation, self.habits = notation, habits
        self.script = Script(problem, notation, habits)
        self.method = ""
        self.steps: list[tuple[str, Step]] = []
        self.answers: list[tuple[str, Answer]] = []
        self.warnings: list[Mistake] = []
        self.known: dict[Name, Exact] = {}  # every name whose value the page has reached
        self.inexact: set[Name] = set()
        self.dimensions: dict[Name, Dimension] = {}
        self.shown: set[str] = set()  # things that a page says once, however many methods it has
        self.unused_balances: list[Pending] = []
        self.branches: dict[Step, Work] = {}  # steps that hold for the beam of another Work
        self._names = 0

    @cached_property
    def symmetric(self) -> bool:
        return is_symmetric(self.beam)

    def record(self, step: Step) -> None:
        self.steps.append((self.method, step))

    def give(self, answer: Answer) -> None:
        self.answers.append((self.method, answer))

    def has_answered(self, what: str, at: Exact | None = None) -> bool:
        """Whether the present method has, perhaps on the way to something else."""
        return any(m == self.method and a.what == what and at in (None, a.at) for m, a in self.answers)

    def branch(self, problem: Problem) -> "Work":
        """To carry on with another beam, such as this one with a number for a symbol."""
        other = Work(problem, self.notation, self.habits)
        other.method, other.shown, other._names = self.method, set(self.shown), self._names
        return other

    def adopt(self, branch: "Work") -> None:
        """Print its steps here. Its answers stay its own."""
        self.steps += branch.steps
        self.branches |= {step: branch for _, step in branch.steps}

    def first_time(self, topic: str) -> bool:
        fresh = topic not in self.shown
        self.shown.add(topic)
        return fresh

    def unknown(self, latex: str, dimension: Dimension) -> Name:
        """A new name, distinct from any other that is printed alike."""
        self._names += 1
        name = Name(latex, str(self._names))
        self.dimensions[name] = dimension
        return name

    def named(self, latex: str, value: Exact, dimension: Dimension, inexact: bool = False) -> Name:
        """A new name whose value is known."""
        name = self.unknown(latex, dimension)
        self.known[name] = value
        if inexact:
            self.inexact.add(name)
        return name

    def value_of(self, name: Name) -> Equation:
        """Such as C1 = -90 kN m^2."""
        return Equation((name, self.script.quantity(self.known[name], self.dimensions[name])))

    def position(self, x: Exact, inexact: bool = False, final: bool = False) -> Equation:
        """Such as x = 2.97 m."""
        name = self.named(self.script.x.latex, x, LENGTH, inexact)
        return equate(name, self.script.answer(x, LENGTH) if final else self.script.quantity(x, LENGTH))

    def result(self, label: Node, value: Exact, shown: Node, sense: Sense) -> Result:
        return Result(Equation((label, shown)), sense, self.domain.sign(value))
