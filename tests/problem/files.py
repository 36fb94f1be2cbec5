"""Small problem files for the reader's tests."""

import pytest

from solgen.errors import InputError
from solgen.problem.reader import read_text

SPAN = {
    "length": "6 m",
    "supports": "[{type: pin, at: 0}, {type: roller, at: 6 m}]",
    "loads": "[{force: 20 kN, at: 2 m}]",
}
SYMBOLIC = {"length": "L", "supports": "[{type: fixed, at: 0}]", "loads": "[{force: P, at: L}]"}


def text_of(base=SPAN, head="", **keys):
    """A set of one problem, with each key on its own line: those of `base` on lines 2, 3 and 4."""
    return head + "problems:\n  - " + "\n    ".join(f"{k}: {v}" for k, v in (base | keys).items()) + "\n"


def template(base=SPAN, **keys):
    return read_text(text_of(base, **keys)).pools[0].templates[0]


def problem(base=SPAN, **keys):
    return template(base, **keys).resolve()


def mistakes(text):
    with pytest.raises(InputError) as caught:
        read_text(text)
    assert all(mistake.cause and mistake.cure for mistake in caught.value.mistakes)
    return caught.value.mistakes
