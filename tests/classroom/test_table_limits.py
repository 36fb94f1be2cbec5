"""A roster past any stated limit is refused, in a process whose memory and CPU time are capped."""

import pytest

from tests.capped import capped_refusals, needs_caps

pytestmark = needs_caps

# What is repeated under the headings, how often, and what the refusal says.
PAST = [
    (b"1,a\n", 20_001, "1 to 20,000"),
    (b"a", 50_000_000, "50 MB"),
    (b"1\n", 1_000_001, "1,000,000 rows"),
    (b"1,a\n", 12_000_000, "1,000,000 rows"),
    ("éè\n".encode("cp1252"), 16_000_000, "1,000,000 rows"),
    (b"ab," * 1000 + b"\n", 16_000, "5,000,000 filled cells"),
    (b",", 49_000_000, "1,000,000 characters"),
]


@pytest.mark.parametrize(("piece", "count", "said"), PAST, ids=[said for _, _, said in PAST])
def test_past_a_limit_comes_a_refusal_that_names_it(tmp_path, piece, count, said):
    roster = tmp_path / "roster.csv"
    roster.write_bytes(b"ID,Name\n" + piece * count)
    imports = "from solgen.classroom.rosters import read_roster"
    (refusal,) = capped_refusals(imports, "read_roster(text)", [str(roster)])
    roster.unlink()  # pytest keeps its last few folders
    assert said in refusal
