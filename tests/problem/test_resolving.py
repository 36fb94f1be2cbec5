from fractions import Fraction as F

import pytest

from solgen.algebra.exact import symbol
from solgen.algebra.function import Function
from solgen.algebra.units import INERTIA
from solgen.errors import InputError
from solgen.mechanics.beam import Couple, Distributed, Force, Support, Thermal
from solgen.problem.sets import Axis
from tests.problem.files import SPAN, SYMBOLIC, mistakes, problem, template, text_of

RECTANGLE = "{shape: rectangle, b: 200 mm, h: 400 mm}"


@pytest.mark.parametrize(
    ("load", "expected"),
    [
        ("{force: -3 kN, at: 1 m, direction: Downward}", Force(F(1), F(3))),
        ("{couple: 4 kNm, at: 0, direction: clockwise}", Couple(F(0), F(-4))),
        ("{udl: 2 kN/m}", Distributed(F(0), F(6), Function.of([F(-2)]))),
        ("{distributed: [15 kN/m, 0], from: 3 m}", Distributed(F(3), F(6), Function.of([F(-30), F(5)]))),
        ("{distributed: (3x - 1) kN/m}", Distributed(F(0), F(6), Function.of([F(1), F(-3)]))),
        ("{distributed: 12 kN/m * x/6 m}", Distributed(F(0), F(6), Function.of([F(0), F(-2)]))),
        ("{thermal: 20 °C, alpha: 1e-5/K}", Thermal(F(0), F(6), F(20), F(1, 10**5), F(2, 5))),
    ],
)
def test_loads_are_signed_up_and_counter_clockwise(load, expected):
    assert problem(loads=f"[{load}, {{force: 0, at: 5 m}}]", section=RECTANGLE).beam.loads == (expected,)


def test_a_vertical_member_is_mirrored():
    loads = "[{force: 2 kN, at: 1 m}, {couple: 3 kNm, at: 0, direction: cw}]"
    assert problem(orientation="vertical", loads=loads).beam.loads == (Force(F(1), F(2)), Couple(F(0), F(3)))


def test_supports_are_ordered_and_in_working_units():
    supports = "[{type: spring, at: 6 m, k: 2 kN/mm}, {Type: Built-in, at: 0, settlement: 5 mm}]"
    expected = Support("fixed", F(0), settlement=F(1, 200)), Support("spring", F(6), F(2000))
    assert problem(supports=supports).beam.supports == expected


def test_segments_inherit_fill_gaps_and_merge():
    segments = "[{from: 4 m, to: 5 m, I: 60e6 mm^4}, {from: 0, to: 1 m, I: 2*I}]"
    solved = problem(E="200 GPa", I="60e6 mm^4", segments=segments)
    assert [(s.start, s.end, s.rigidity(F(0))) for s in solved.beam.stiffness] == [
        (0, 1, 24000),
        (1, 6, 12000),
    ]
    assert [(s["I"].value(F(0)), str(s["I"].unit)) for s in solved.stated] == [
        (120e6, "mm^4"),
        (60e6, "mm^4"),
    ]


def test_a_taper_may_run_out_at_a_free_end():
    (stiffness,) = problem(SYMBOLIC, EI="EI*(1 - x/L)").beam.stiffness
    assert (stiffness.rigidity(symbol("L")), stiffness.modulus) == (0, None)


def test_points_keep_their_names_and_the_rest_take_free_letters():
    solved = problem(points="{A: 2 m}", find="[{deflection: [1 m, 3 m]}, slope at 4 m]")
    assert [(p.name, p.at) for p in solved.beam.points] == list(
        zip("BCADFG", (0, 1, 2, 3, 4, 6), strict=True)
    )


def test_the_assumption_that_a_message_offers_settles_the_order():
    loads = "[{force: 1 kN, at: a}, {force: 1 kN, at: 2 m}]"
    (mistake,) = mistakes(text_of(loads=loads))
    assert "`assume: [a < 2 m]`" in mistake.cure
    assert problem(loads=loads, assume="[a < 2 m]").beam.key_points == (0, symbol("a"), 2, 6)


def test_a_design_question():
    (question,) = problem(
        E="200 GPa", find="[{solve_for: I, so_that: L/360 = abs(max_deflection)}]"
    ).questions
    target = question.target
    assert (question.name, question.dimension, target.quantity.what) == ("I", INERTIA, "max_deflection")
    assert (target.absolute, target.limit, target.limit_text, target.span_ratio) == (
        True,
        F(1, 60),
        "L/360",
        360,
    )


def test_variants():
    drawn = template(
        given="{a: {from: 1 m, to: 1e9 m, step: 1 mm}, P: {choose: [2 kN, 2000 N, 3 kN]}, b: a/2}",
        loads="[{one_of: [{force: P, at: b}, [{force: P, at: a}, {udl: P/a}]]}]",
        require="[1 m < a <= 2 m, abs(deflection(b)) < L/100]",
    )
    assert drawn.axes == (Axis("given.a", 10**12 - 999), Axis("given.P", 2), Axis("loads.0", 2))
    first = drawn.resolve((1000, 1, 0))
    assert first.beam.loads == (Force(F(1), F(-3)),)
    assert len(drawn.resolve((0, 0, 1)).beam.loads) == 2
    on_givens, on_result = first.requirements
    assert on_givens.holds({}) and not drawn.resolve((0, 0, 0)).requirements[0].holds({})
    assert [on_result.holds({on_result.needs[0]: F(v, 1000)}) for v in (-59, -60)] == [True, False]
    with pytest.raises(InputError, match="off the beam"):
        drawn.resolve((5001, 0, 1))


@pytest.mark.parametrize(
    ("base", "keys", "line", "said"),
    [
        (SPAN, {"loads": "[{force: 20, at: 2 m}]"}, 4, "has no unit"),
        (SPAN, {"loads": "[{force: 2 kN/m, at: 2 m}]"}, 4, "`force` takes a force"),
        (SPAN, {"loads": "[{force: P, at: 2 m}, {udl: P}]"}, 4, "one dimension"),
        (SPAN, {"loads": "[{force: -2 kN, at: 2 m}]"}, 4, "no direction"),
        (SPAN, {"loads": "[{couple: 2 kNm, at: 2 m}]"}, 4, "direction: cw"),
        (SPAN, {"loads": "[{force: 2 kN, at: 7 m}]"}, 4, "off the beam"),
        (SPAN, {"loads": "[{force: 2 kN, at: B}]"}, 4, "not a point"),
        (SPAN, {"loads": "[{force: 2 kN, at: L/2}]"}, 4, "add L to `given`"),
        (SPAN, {"loads": "[{force: 2 kN, at: 0, direction: left}]"}, 4, "cannot point left"),
        (SPAN, {"loads": "[{udl: 2 kN/m, from: 4 m, to: 1 m}]"}, 4, "beyond `to`"),
        (SPAN, {"loads": "[{udl: 1 kN/(x - 2.01 m), direction: up}]"}, 4, "no finite"),
        (SPAN, {"loads": "[{force: 0, at: 0}]"}, 4, "Nothing loads"),
        (SPAN, {"supports": "[{type: fixed, at: 0}, {type: pin, at: 0 mm}]"}, 3, "two supports"),
        (SPAN, {"supports": "[{type: fixed, at: 0}, {type: spring, at: 1 m}]"}, 3, "no stiffness"),
        (SPAN, {"hinges": "[3 m]"}, 3, "fold at the hinge at C"),
        (SPAN, {"hinges": "[6 m]"}, 5, "at an end"),
        (SPAN, {"given": "{a: 2*b, b: a/2}"}, 5, "circle"),
        (SPAN, {"given": "{a: {from: 2 m, to: 1 m, step: 1 m}}"}, 5, "beyond `to`"),
        (SPAN, {"given": "{P: {choose: [1 kN, 2 kN]}}", "loads": "[{force: P, at: 9 m}]"}, 4, "off the beam"),
        (SPAN, {"E": "-200 GPa"}, 5, "above zero"),
        (SPAN, {"section": "{shape: tube, d: 10 mm, t: 5 mm}"}, 5, "more than twice"),
        (SPAN, {"segments": "[{to: 4 m, I: I1}, {from: 3 m, I: I2}]"}, 5, "overlaps"),
        (SPAN, {"find": "[max_stress]"}, 5, "needs the shape"),
        (SPAN, {"I": "1 m^4", "find": "[{solve_for: I, so_that: slope(0) = 0}]"}, 6, "already has a value"),
        (SPAN, {"require": "[max_deflexion < 1 mm]"}, 5, "Did you mean `max_deflection`"),
        (SPAN, {"loads": "[{force: 5k, at: 1 m}]"}, 4, "could be kN"),
        (SPAN, {"E": "200"}, 5, "200 GPa"),
        (SPAN, {"EI": "9 kNm2", "segments": "[{to: 1 m, EI: 2*E*I}]"}, 6, "only EI has"),
        (SYMBOLIC, {"loads": "[{force: P, at: l/2}]"}, 4, "length is `L`"),
        (SYMBOLIC, {"EI": "EI*x/L"}, 5, "only at a free end"),
        (SYMBOLIC, {"assume": "[L > 2*L]"}, 5, "cannot be true"),
    ],
)
def test_mistakes_get_their_line_and_cause(base, keys, line, said):
    (mistake,) = mistakes(text_of(base, **keys))
    assert said in str(mistake)
    assert mistake.place.line == line
