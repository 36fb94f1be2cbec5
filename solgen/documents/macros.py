"""The templates' macros by name. Compiling is slow, so a built-in file waits until one of its own is used."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from types import CodeType, FunctionType, MethodType
from typing import Any

import jinja2
from jinja2.bccache import Bucket
from jinja2.runtime import Context, Macro

from solgen.documents.overrides import files_in
from solgen.documents.styles import BUILT_IN

_DEFINED = re.compile(r"<%[-+]?\s*macro\s+([A-Za-z]\w*)")
_PLAIN_CALLABLES = frozenset({Macro, FunctionType, MethodType})


class Macros:
    """Each attribute is a macro, from the template that `homes` names for it."""

    def __init__(self, environment: jinja2.Environment, homes: Mapping[str, str]) -> None:
        self._environment, self._homes = environment, homes

    def __getattr__(self, name: str) -> Macro:
        if name not in self._homes:
            raise AttributeError(name)
        macro: Macro = getattr(self._environment.get_template(self._homes[name]).module, name)
        setattr(self, name, macro)
        return macro


def homes_of(environment: jinja2.Environment, folders: Sequence[Path], pattern: str) -> dict[str, str]:
    """The macros of the built-in files that match, and over them the user's, which hold only what differs.

    A user's files are compiled at once, so that a fault in one never lies hidden.
    """
    homes: dict[str, str] = {}
    for folder in reversed(folders):
        for file in filter(re.compile(rf"{pattern}\.j2").fullmatch, files_in(folder)):
            if folder == BUILT_IN:
                names = _DEFINED.findall((folder / file).read_text(encoding="utf-8"))
                homes |= dict.fromkeys(names, f"built-in/{file}")
            else:
                exported = vars(environment.get_template(file).module)
                homes |= {name: file for name, value in exported.items() if isinstance(value, Macro)}
    return homes


class Compiled(jinja2.BytecodeCache):
    """Keeps each template's code in memory for as long as its text stays the same."""

    def __init__(self) -> None:
        self._code: dict[str, tuple[str, CodeType | None]] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        checksum, code = self._code.get(bucket.key, ("", None))
        bucket.code = code if checksum == bucket.checksum else None

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._code[bucket.key] = bucket.checksum, bucket.code


class QuickContext(Context):
    """A key makes thousands of calls. None of ours wants Jinja's context, and asking costs more than most."""

    def call(self, function: Any, /, *args: Any, **kwargs: Any) -> Any:
        if type(function) not in _PLAIN_CALLABLES:
            return super().call(function, *args, **kwargs)
        if kwargs:
            kwargs.pop("_loop_vars", None)
            kwargs.pop("_block_vars", None)
        return function(*args, **kwargs)
