"""Working past a stated limit is refused, in a process whose memory and CPU time are capped."""

import pytest

from tests.capped import capped_refusals, needs_caps
from tests.problem.files import SYMBOLIC, text_of

pytestmark = needs_caps

IMPORTS = "from solgen.derivation.solve import derive\nfrom solgen.problem.reader import read_text"
SPRINGS = ", ".join(f"{{type: spring, at: {n}*L, k: k{n}}}" for n in range(1, 9))
PAST = {
    "past 400 terms": text_of(
        length="9*L",
        supports=f"[{{type: pin, at: 0}}, {SPRINGS}]",
        loads="[{distributed: w}]",
        find="[reactions]",
    ),
    "in 10 seconds": text_of(SYMBOLIC, loads="[{distributed: w*sin(x/L)^12*cos(3*x/L)^12*exp(x/L)}]"),
}


@pytest.mark.parametrize("said", PAST)
def test_past_a_limit_comes_a_refusal_that_names_it(said):
    (refusal,) = capped_refusals(
        IMPORTS, "derive(read_text(text).pools[0].templates[0].resolve())", [PAST[said]]
    )
    assert said in refusal
