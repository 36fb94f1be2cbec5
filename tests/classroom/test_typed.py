from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solgen.classroom.typed import parse_typed
from solgen.errors import Refusal


@pytest.mark.parametrize(
    ("text", "number", "unit", "direction"),
    [
        ("-10.99", "-10.99", "", ""),
        ("−10,99 mm", "-10.99", "mm", ""),
        ("– 10.99mm", "-10.99", "mm", ""),
        ("10.99 mm down", "10.99", "mm", "down"),
        ("10.99mm↓", "10.99", "mm", "down"),
        ("↓10.99 mm", "10.99", "mm", "down"),
        ("Down 10.99 mm", "10.99", "mm", "down"),
        ("10.99 mm (downwards).", "10.99", "mm", "down"),
        ("10.99 mm, down ↓", "10.99", "mm", "down"),
        ("v_C = -.5 in", "-0.5", "in", ""),
        ("≈ 12 kN to the left", "12", "kN", "left"),
        ("40 kN·m anti-clockwise", "40", "kN·m", "ccw"),
        ("40 kN m Clockwise", "40", "kN m", "cw"),
        ("12 MPa in compression", "12", "MPa", "compression"),
        ("12 N/mm² (T)", "12", "N/mm^2", "tension"),
        ("3 kip-ft hogging", "3", "kip-ft", "hogging"),
        ("2.5×10⁻³ rad", "0.0025", "rad", ""),
        ("2,5 x 10^-3", "0.0025", "", ""),
        ("65(10^6) [mm^4]", "65000000", "mm^4", ""),
        ("1.5E-3", "0.0015", "", ""),
        ("45/2 kN", "22.5", "kN", ""),
        ("0,125", "0.125", "", ""),
        ("1,234.5", "1234.5", "", ""),
        ("1.234,5", "1234.5", "", ""),
        ("1\u202f234,5 N", "1234.5", "N", ""),
        ("1,234,567", "1234567", "", ""),
        ("１２．５", "12.5", "", ""),
        ("0.3°", "0.3", "°", ""),
        ('0.5"', "0.5", '"', ""),
    ],
)
def test_what_students_type(text, number, unit, direction):
    typed = parse_typed(text)
    assert (set(typed.numbers.values()), typed.unit, typed.direction) == ({Fraction(number)}, unit, direction)


def test_one_mark_before_three_digits_has_two_readings():
    assert parse_typed("1,234").numbers == {".": 1234, ",": Fraction("1.234")}
    assert parse_typed("1.234").numbers == {".": Fraction("1.234"), ",": 1234}


@pytest.mark.parametrize(
    "text",
    [
        "",
        "no idea",
        "1.2.3",
        "12 34",
        "1.5 1/2",
        "1 3/2",
        "10^3",
        "3-4",
        "±5",
        "--5",
        "5 up down",
        "1 down 2",
        "nan",
        "5%",
    ],
)
def test_anything_but_one_number_is_refused(text):
    with pytest.raises(Refusal):
        parse_typed(text)


@given(st.text() | st.text("0123456789.,' -e^x()/↓m²"))
def test_any_text_gives_a_number_or_our_error(text):
    try:
        assert parse_typed(text).numbers
    except Refusal as refusal:
        assert refusal.cause


@pytest.mark.parametrize(("text", "value"), [("10 1/4 in", 10.25), ("-1½", -1.5), ("¾ in", 0.75)])
def test_a_mixed_number(text, value):
    assert set(parse_typed(text).numbers.values()) == {value}
