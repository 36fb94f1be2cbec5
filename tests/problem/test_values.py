from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solgen.algebra.exact import symbol
from solgen.algebra.units import FORCE, INERTIA, INTENSITY, LENGTH
from solgen.errors import InputError, Refusal
from solgen.problem.reader import read_text
from solgen.problem.units import parse_unit
from tests.problem.files import SYMBOLIC, mistakes, problem, text_of

LB, FT, IN = F("4.4482216152605"), F("0.3048"), F("0.0254")
L, P, w, E, I = map(symbol, "LPwEI")  # noqa: E741


def block(text):
    return f"\n      q: {text}"


@pytest.mark.parametrize(
    ("spellings", "si"),
    [
        ("6 m|6m|600 cm|6 metres|6\u00a0m|“6 m”|4 m + 2000 mm|4 + 2 m|12/2 m|6,0 m", 6),
        ("3/2 m|1,5 m|1½ m|1 1/2 m|1,500 mm|1 500 mm|1\u202f500 mm|1.500,0 mm|.15e1 m", F(3, 2)),
        ("65e6 mm^4|65x10^6 mm⁴|65(10^6) mm4|65×10⁻⁶ m⁴|65 × 10^−6 m**4|6500 cm4", F(65, 10**6)),
        ("40 kN*m|40 kN·m|40 kNm|40 kN-m|40 kN.m|40 kN m|40 KN-M|40e6 Nmm", 40_000),
        ("2×10^5 N/mm²|200 GPa|200 gpa|200,000 MPa|200 kN/mm2|200 GN m^-2", 200 * 10**9),
        ("200 MN*m^2|200 MNm²|2e5 kNm2", 200 * 10**6),
        ("12 ft 6 in|12' 6\"|12'-6\"|12′6″|12.5'|150 in.|13 ft - 6 in", 150 * IN),
        ("2 kip/ft|2 kips/ft|2 klf|2000 plf|2 k/ft|2,000 lbf per ft", 2000 * LB / FT),
        ("3 k-ft|3 kip·ft|3 ft-kips|36 kip-in", 3000 * LB * FT),
        ("29,000 ksi|29(10^6) psi", 29 * 10**6 * LB / IN**2),
        ("12e-6 /K|12e-6/degC|12×10⁻⁶ /°C|12e-6 1/K|12e-6 K^-1", F(12, 10**6)),
        ("12 kN/3 m|4 kN/m|8*sin(30°) kN/m", 4000),
    ],
)
def test_spellings_of_one_value(spellings, si):
    for text in spellings.split("|"):
        (stated,) = problem(given=block(text)).given
        assert stated.value(F(0)) * stated.unit.size == si, text


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("200 mPa", "Did you mean MPa"),
        ("20 kNN", "Did you mean kN"),
        ("500 kg", "as a force"),
        ("6 M", "Did you mean m"),
        ("20 C", "degC"),
        ("65×10-6 m^4", "superscript"),
        ("65×106 mm^4", "superscript"),
        ("2-1/2 in", "mixed number"),
        ("2.10^5 MPa", "times sign"),
        ("5 kN down", "direction: down"),
        ("P/2a", "below the line"),
        ("1.2.3 m", "not a number"),
        ("6 7 m", "Put a sign"),
        ("1/0", "divides by zero"),
        ("sqrt(-4)", "negative"),
        ("6 m + 2 kN", "a length"),
        ("span/2", "not a given"),
        ("qL", "q*L"),
        ("__import__('os')", "cannot be read"),
    ],
)
def test_unclear_values_are_refused_at_their_line(text, said):
    (mistake,) = mistakes(text_of(given=block(text)))
    assert said in str(mistake)
    assert mistake.place.line == 6


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("wL^2/8", w * L**2 / 8),
        ("3PL/4", 3 * P * L / 4),
        ("2Pa", 2 * P * symbol("a")),
        ("3/4 L", L * F(3, 4)),
        ("P/EI", P / (E * I)),
        ("2EI0", 2 * E * symbol("I0")),
        ("ω₀·L", symbol("omega0") * L),
        ("S + N + 2k", symbol("S") + symbol("N") + 2 * symbol("k")),
        ("M_0 + M0", 2 * symbol("M_0")),
        ("-2^2 + 0.1", F(-39, 10)),
    ],
)
def test_symbols(text, value):
    loads = "[{force: P, at: L}, {distributed: w}, {force: a, at: L}]"
    assert problem(SYMBOLIC, loads=loads, given=block(text)).given[0].value(F(0)) == value


def test_symbols_take_their_dimensions_from_their_uses():
    loads = "[{distributed: q*x}, {force: w*a, at: a}, {force: 2*P, at: 0}]"
    units = problem(loads=loads, I="2*I0").units
    found = [units.symbols[name] for name in ("q", "w", "a", "P", "I0")]
    assert found == [INTENSITY / LENGTH, INTENSITY, LENGTH, FORCE, INERTIA]
    assert units.to_si(-45 / (E * symbol("I0")), LENGTH) == -45000 / (E * symbol("I0"))


@pytest.mark.parametrize(
    ("head", "length", "force", "expected"),
    [
        ("", "6000 mm", "2 N", "N mm mm MPa"),
        ("", "20 ft", "2 kips", "kip ft in ksi"),
        ("", "20 ft", "5 k", "kip ft in ksi"),
        ("", "90 in", "2 lb", "lb in in psi"),
        ("units: si\n", "20 ft", "2 kip", "kN m mm MPa"),
        ("units: US\n", "6 m", "2 kN", "kip ft in ksi"),
    ],
)
def test_working_units(head, length, force, expected):
    units = problem(SYMBOLIC, head=head, given=f"{{L: {length}, P: {force}}}").units
    assert f"{units.force} {units.length} {units.deflection} {units.stress}" == expected


def test_a_unit_by_itself():
    assert [parse_unit(text).size for text in ("mrad", "kN·m²", "°F", "")] == [F(1, 1000), 1000, F(5, 9), 1]
    assert parse_unit("°") == parse_unit("degrees")
    with pytest.raises(Refusal, match="MPa"):
        parse_unit("mPa")


PIECES = [*"0129 .,+-*/^()|xLPae'\"²×°<=", "kN", " m", "sqrt(", "sin(", "exp(", "abs(", "pi", "e9", "slope("]
NOISE = st.lists(st.sampled_from(PIECES), max_size=9).map("".join) | st.text(max_size=12)


@settings(derandomize=True, max_examples=400, deadline=None)
@given(NOISE, st.sampled_from(["length", "EI", "require", "hinges", "assume"]), st.booleans())
def test_any_value_is_read_or_refused(text, key, symbolic):
    keys = {key: "'" + text.replace("'", "''") + "'"}
    try:
        assert read_text(text_of(SYMBOLIC, **keys) if symbolic else text_of(**keys)).pools
    except InputError as error:
        assert error.mistakes


@settings(derandomize=True, deadline=None)
@given(NOISE)
def test_any_unit_is_read_or_refused(text):
    try:
        assert parse_unit(text).size > 0
    except Refusal as refusal:
        assert refusal.cure
