"""The names of the methods and styles. They stand apart so that `--help` can have them without SymPy."""

from typing import Literal, TypeAlias

Method: TypeAlias = Literal[
    "auto",
    "sections",
    "macaulay",
    "load-equation",
    "superposition",
    "moment-area",
    "conjugate-beam",
    "virtual-work",
]
Style: TypeAlias = Literal["homework", "compact", "notes", "slides", "faq"]
