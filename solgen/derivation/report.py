"""A solution as JSON, in N, m and rad where the problem has units, and as plain lines."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import sympy

from solgen.algebra.exact import Exact, symbols_in, to_sympy
from solgen.algebra.function import Function
from solgen.algebra.sampling import as_number
from solgen.algebra.units import LENGTH, Dimension, Unit, Units
from solgen.derivation.answers import Answer
from solgen.derivation.solve import Solution
from solgen.derivation.steps.base import contents
from solgen.maths.equation import Equation
from solgen.maths.latex import equation_latex
from solgen.maths.plain import plain
from solgen.problem.resolved import Stated

JSON_DIGITS = 17


def problem_json(solution: Solution, steps: bool = True) -> dict[str, Any]:
    problem = solution.problem
    entry: dict[str, Any] = {
        "id": problem.id,
        "given": {stated.name: _given(problem.units, stated) for stated in problem.given},
        "answers": [_answer_json(problem.units, answer) for answer in solution.answers],
    }
    if steps:
        printed = (
            (method, step.kind, [equation_latex(e) for e in contents(step) if isinstance(e, Equation)])
            for method, step in solution.steps
        )
        entry["steps"] = [
            {"method": method, "kind": kind, "latex": latex} for method, kind, latex in printed if latex
        ]
    return entry


def asked_value(solution: Solution, answer: Answer) -> Fraction | None:
    """The value with the page's sign, in the unit that a student is asked for. None if not a number."""
    number = None if answer.value is None else as_number(answer.value)
    return None if number is None else number * answer.page_sign / solution.problem.units.scale(answer.unit)


def _text(value: Exact, inexact: bool = False) -> str:
    if isinstance(value, Fraction) and not inexact:
        return str(value)
    expression = to_sympy(value)
    if inexact:
        return str(sympy.N(sympy.expand(expression), JSON_DIGITS))
    return str(sympy.factor(expression) if symbols_in(value) and expression.count_ops() < 200 else expression)


def _function_text(units: Units, function: Function, scale: Fraction) -> str:
    """With x and the symbols in SI units, times `scale`."""
    names: Mapping[str, Exact] = units.symbols_to_si(function.symbols)
    converted, metre = function.substituted(names) * scale, units.length.size
    if converted.is_constant:
        return _text(converted(Fraction(0)))
    x = sympy.Symbol("x", positive=True)
    return str(converted.to_sympy().xreplace({x: x / to_sympy(metre)}))


def _given(units: Units, stated: Stated) -> str:
    return _function_text(units, stated.value, stated.unit.size)


def _si_unit(units: Units, answer: Answer) -> str:
    if answer.what.endswith("slope"):
        return "rad"
    dimension: Dimension = answer.dimension
    if not units:
        return ""
    if (dimension.force, dimension.length) == (1, -2):
        return "Pa"
    powers = (("N", dimension.force), ("m", dimension.length), ("K", dimension.temperature))
    return str(Unit(tuple(part for part in powers if part[1])))


def _answer_json(units: Units, answer: Answer) -> dict[str, Any]:
    entry: dict[str, Any] = {"what": answer.what, "key": answer.key}
    if answer.at is not None:
        entry["at"] = _text(units.to_si(answer.at, LENGTH), answer.inexact_at)
    entry |= {key: value for key in ("side", "name", "fibre") if (value := getattr(answer, key))}
    if answer.value is None:
        entry["pieces"] = [
            {
                "from": _text(units.to_si(piece.start, LENGTH)),
                "to": _text(units.to_si(piece.end, LENGTH)),
                "exact": _function_text(units, piece.deflection, units.length.size),
            }
            for piece in answer.pieces
        ]
        entry["value"] = None
    else:
        value = units.to_si(answer.value, answer.dimension)
        number = as_number(value)
        entry |= {"exact": _text(value, answer.inexact), "value": None if number is None else float(number)}
    return entry | {"unit": _si_unit(units, answer)}


def answer_lines(solution: Solution) -> list[str]:
    """For the terminal, in the instructor's units."""
    script, beam = solution.work.script, solution.problem.beam
    ways = ("to the left", "to the right") if beam.vertical else ("down", "up")
    lines = [f"{solution.problem.id} (by {', '.join(solution.methods)})"]
    for answer in solution.answers:
        for piece in answer.pieces:
            extent = script.value(piece.start), script.x, script.quantity(piece.end, LENGTH)
            curve = plain(script.function(piece.deflection, script.x))
            lines.append(f"  {plain(answer.label)} = {curve}   for {' <= '.join(map(plain, extent))}")
        if answer.value is None:
            continue
        line = f"  {answer.key} = {plain(script.answer(answer.value, answer.dimension, answer.unit))}"
        sign = beam.domain.sign(answer.value)
        if sign and answer.what.endswith(("deflection", "force")):
            line += f" ({ways[sign > 0]})"
        elif sign and answer.what.endswith(("slope", "reaction_moment")):
            on_page = sign * (beam.turn if answer.what.endswith("slope") else 1)
            line += " (counter-clockwise)" if on_page > 0 else " (clockwise)"
        if answer.at is not None:
            line += f" at {plain(script.x)} = {plain(script.answer(answer.at, LENGTH))}"
        lines.append(line)
    return lines
