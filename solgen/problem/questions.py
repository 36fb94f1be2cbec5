"""What a problem asks, assumes and requires."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import cast

from solgen.algebra.domain import Domain
from solgen.algebra.exact import Exact, symbols_in
from solgen.algebra.function import Function
from solgen.algebra.units import PURE
from solgen.errors import Mistake, Refusal
from solgen.problem.arithmetic import Amount, evaluate
from solgen.problem.draw import Draw
from solgen.problem.fields import Value
from solgen.problem.layout import Layout, evident_sign
from solgen.problem.names import same_name
from solgen.problem.question_forms import Ask, DesignForm
from solgen.problem.resolved import Asked, Question, Requirement, Target
from solgen.problem.spelling import listed, quoted
from solgen.problem.syntax import Tree

_SIGNS = {"<": (-1,), "<=": (-1, 0), "=": (0,), "!=": (-1, 1), ">=": (0, 1), ">": (1,)}


def place_question(ask: Ask, layout: Layout, on_beam: set[str]) -> Question:
    """`on_beam` holds the symbols of the beam, one of which a design question solves for."""
    if ask.value is None:
        return Question(ask.what, place=ask.place)
    if ask.what != "solve_for":
        return Question(ask.what, layout.position(ask.value), place=ask.place)
    scope = layout.draw.scope
    target = _target(ask.value, layout)
    name = scope.symbols.get(same_name(ask.name), ask.name)
    if name in on_beam:
        return Question("solve_for", None, name, scope.units.symbols.get(name, PURE), target, place=ask.place)
    cure = (
        f"Solve for {listed(sorted(on_beam))}." if on_beam else "Write it as a symbol in a load or a section."
    )
    if name in scope.definitions or (name == "I" and scope.form.section):
        cure = f"Remove its value, so that it stays a symbol. {cure if on_beam else ''}".strip()
        raise Refusal(f"`{name}` already has a value, so it cannot be solved for.", cure).at(ask.place)
    raise Refusal(f"{quoted(name)} is not a symbol of this beam, so it cannot be solved for.", cure).at(
        ask.place
    )


def _result(tree: Tree, value: Value, layout: Layout) -> Question:
    at = layout.position(value, tree.parts[0]) if tree.parts else None
    return Question(cast(Asked, tree.name), at, place=value.place)


def _target(value: Value, layout: Layout) -> Target:
    link, *more = layout.draw.tree(value).parts
    on_right = link.parts[1].has("result")
    result, limit_tree = reversed(link.parts) if on_right else link.parts
    absolute = result.kind == "call" and result.name == "abs"
    result = result.parts[0] if absolute else result
    if more or link.name == "!=" or result.kind != "result" or limit_tree.has("result"):
        cause = f"{value} does not set one result equal to a limit."
        raise Refusal(cause, f"Write it like {DesignForm.example}, or deflection(C) = 0.").at(value.place)
    limit = layout.draw.exact(value, limit_tree)
    sign = evident_sign(limit)
    if absolute and sign == -1:
        raise Refusal(f"In {value} a size is set equal to a negative value.", "Remove the minus.").at(
            value.place
        )
    ratio = None
    if result.name.endswith("deflection") and limit_tree.kind == "/" and limit_tree.parts[1].kind == "number":
        above = limit_tree.parts[0]
        ratio = limit_tree.parts[1].number if above.kind != "number" and sign == 1 else None
    sides = "".join("=" if c in "<>≤≥" else c for c in value.text).split("=")
    # "max_deflection = L/360" is about its size, whichever way the beam bends.
    absolute |= not result.parts and sign == 1
    return Target(
        _result(result, value, layout), absolute, limit, sides[0 if on_right else -1].strip(), ratio
    )


def place_assumption(value: Value, layout: Layout) -> list[tuple[Exact, Exact]]:
    """Each comparison as (larger, smaller)."""
    pairs = []
    for link in layout.draw.tree(value).parts:
        if link.name in ("=", "!="):
            cure = "Use < or >. To make two values equal, define one by the other in `given`."
            raise Refusal(f"{value} does not put two values in order.", cure).at(value.place)
        left, right = (layout.draw.exact(value, side) for side in link.parts)
        larger, smaller = (left, right) if ">" in link.name else (right, left)
        if larger != smaller or "=" not in link.name:
            layout.need(
                larger - smaller, value.place, lambda: Refusal(f"{value} cannot be true.", "Check it.")
            )
        if symbols_in(larger - smaller):
            pairs.append((larger, smaller))
    return pairs


@dataclass(frozen=True)
class Condition:
    """An entry of `require`, with the question that each of its results asks."""

    value: Value
    draw: Draw
    results: Mapping[Tree, Question]

    def requirement(self, domain: Domain) -> Requirement:
        needs = tuple(dict.fromkeys(self.results.values()))
        return Requirement(self.value.text, needs, partial(self._holds, domain), self.value.place)

    def _holds(self, domain: Domain, answers: Mapping[Question, Exact]) -> bool:
        def look_up(tree: Tree) -> Amount:
            return answers[self.results[tree]] if tree.kind == "result" else self.draw.look_up(tree)

        try:
            for link in self.draw.tree(self.value).parts:
                left, right = (evaluate(side, self.draw.units, look_up, domain) for side in link.parts)
                if isinstance(left, Function) or isinstance(right, Function):
                    raise Refusal(f"{self.value} depends on x.", "Compare givens and results only.")
                gap = left - right
                known = isinstance(gap, Fraction) or symbols_in(gap) <= set(domain.names)
                sign = domain.sign(gap) if known else evident_sign(gap)
                if sign is None:
                    cure = "Give the symbols values, or remove it from `require`."
                    raise Refusal(f"Whether {self.value} holds depends on the symbols.", cure)
                if sign not in _SIGNS[link.name]:
                    return False
        except Refusal as refusal:
            raise refusal.at(self.value.place) from None
        return True


def place_condition(value: Value, layout: Layout) -> Condition:
    tree = layout.draw.tree(value)
    for name in tree.names("symbol"):
        if name not in layout.draw.symbols:
            cure = "Define it in `given`. Capital and small letters are different names."
            raise Refusal(f"`{name}` in {value} has no value.", cure).at(value.place)
    if tree.has("x"):
        raise Refusal(f"{value} depends on x.", "Compare givens and results only.").at(value.place)
    results = {node: _result(node, value, layout) for node in tree.walk() if node.kind == "result"}
    _warn_of_a_signed_limit(value, tree, layout)
    return Condition(value, layout.draw, results)


def _warn_of_a_signed_limit(value: Value, tree: Tree, layout: Layout) -> None:
    """max_deflection < L/360 holds for every beam that sags."""
    link, *more = tree.parts
    smaller, larger = link.parts if "<" in link.name else reversed(link.parts)
    signed = smaller.kind == "result" and smaller.name.startswith(("max_", "deflection", "slope"))
    if more or link.name in ("=", "!=") or not signed or larger.has("result", "negative"):
        return
    cause = f"Results have signs, so {value} holds for every negative value, however large."
    warning = Mistake(cause, f"To limit its size, put abs(...) around {smaller.name}.", value.place)
    warnings = layout.draw.scope.findings.warnings
    if (larger.kind != "number" or larger.number) and warning not in warnings:
        warnings.append(warning)
