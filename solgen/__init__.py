"""Worked solutions to beam-deflection problems.

The names in `__all__` are the public interface. Everything in the subpackages is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from solgen.api import (
        Answer,
        InputError,
        ProblemSet,
        SolgenError,
        Solution,
        Variants,
        build,
        load,
        solve,
        variants,
    )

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
__version__ = "1.0.0"


def __getattr__(name: str) -> Any:
    """Import on first use, so that `solgen --help` does not wait for SymPy."""
    if name in __all__:
        return getattr(import_module("solgen.api"), name)
    raise AttributeError(f"module 'solgen' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
