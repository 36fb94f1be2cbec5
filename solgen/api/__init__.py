"""The functions behind the package's public names. Import them from `solgen`."""

from solgen.api.classes import Variants, variants
from solgen.api.results import Answer, ProblemSet, Solution
from solgen.api.sets import build, load, solve
from solgen.errors import InputError, SolgenError

__all__ = [
    "Answer",
    "InputError",
    "ProblemSet",
    "SolgenError",
    "Solution",
    "Variants",
    "build",
    "load",
    "solve",
    "variants",
]
