"""variants.json: who was given what, and all that is needed to mark it."""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from hashlib import sha256
from itertools import count
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field, TypeAdapter, ValidationError

from solgen.documents.files import write_atomically, writing
from solgen.errors import InputError, Mistake, Place

FORMAT = 1
RECORD_NAME = "variants.json"

_Finite = Annotated[float, Field(allow_inf_nan=False)]


@dataclass(frozen=True, slots=True)
class Asked:
    """A numeric answer in the unit and with the sign that the student is asked for."""

    value: _Finite
    unit: str
    marks: _Finite


@dataclass(frozen=True, slots=True)
class RecordedAnswer:
    what: str
    key: str
    asked: Asked | None = None
    exact: str | None = None
    value: float | None = None
    unit: str | None = None


@dataclass(frozen=True, slots=True)
class RecordedProblem:
    id: str
    draw: tuple[Annotated[int, Field(ge=0)], ...]
    tolerance: _Finite
    orientation: Literal["horizontal", "vertical"]
    answers: tuple[RecordedAnswer, ...]


@dataclass(frozen=True, slots=True)
class Entry:
    """One student. `source` names the problem file's text, and `line` is the whole entry as JSON."""

    id: str
    name: str
    source: str
    problems: tuple[RecordedProblem, ...]
    line: str


@dataclass(frozen=True)
class Record:
    path: Path
    seed: str
    entries: Mapping[str, Entry]
    sources: Mapping[str, str]


@dataclass(frozen=True)
class _Outline:
    seed: str
    variants: list[Entry]
    sources: dict[str, str]


_ENTRY, _OUTLINE = TypeAdapter(Entry), TypeAdapter(_Outline)


def source_name(text: str) -> str:
    return sha256(text.encode()).hexdigest()[:16]


def entry_from(variant: Mapping[str, Any]) -> Entry:
    return _ENTRY.validate_python({**variant, "line": _json(variant)})


def _json(value: object) -> str:
    # ASCII reads the same under whatever encoding another program assumes.
    return json.dumps(value, separators=(",", ":"))


def read_record(path: Path) -> Record:
    """Raises InputError for a record that is missing, damaged, or from a later release."""
    try:
        # Each student is made compact as soon as they are parsed, which keeps a large class small.
        data = json.loads(path.read_bytes(), object_hook=_compacted)
    except OSError as error:
        cause = f"The record cannot be read: {error.strerror}."
        raise InputError([Mistake(cause, "`solgen variants` writes it.", Place(str(path)))]) from error
    except (ValueError, RecursionError) as error:
        if path.suffix.lower() != ".json":
            cure = f"Name the class's {RECORD_NAME} first, and the responses after it."
            raise InputError(
                [Mistake("This is not a record of variants.", cure, Place(str(path)))]
            ) from error
        raise damaged(path, "it is not complete JSON", getattr(error, "lineno", None)) from error
    found = data.get("format") if isinstance(data, dict) else None
    if isinstance(found, int) and found > FORMAT:
        cause = f"This record has format {found}, from a later solgen. This one reads format {FORMAT}."
        raise InputError([Mistake(cause, "Upgrade solgen.", Place(str(path)))])
    if found != FORMAT:
        raise damaged(path, "it does not state its format")
    try:
        outline = _OUTLINE.validate_python(data)
    except ValidationError as error:
        raise damaged(path, f"{'.'.join(map(str, error.errors()[0]['loc']))} is missing or wrong") from error
    entries = {entry.id: entry for entry in outline.variants}
    if len(entries) < len(outline.variants):
        raise damaged(path, "a student is in it twice")
    if any(entry.source not in outline.sources for entry in outline.variants):
        raise damaged(path, "its copy of the problem file is missing")
    return Record(path, outline.seed, entries, outline.sources)


def _compacted(value: dict[str, Any]) -> object:
    try:
        return entry_from(value) if "problems" in value else value
    except ValidationError:
        return value  # reported with its position once the format is known


def damaged(path: Path, why: str, line: int | None = None) -> InputError:
    cure = "Restore it from a backup. To start afresh, move it away or choose another output folder."
    return InputError([Mistake(f"This record is damaged: {why}.", cure, Place(str(path), line))])


def write_record(path: Path, seed: str, entries: Iterable[Entry], sources: Mapping[str, str]) -> None:
    """Write a line for each student, and those of `sources` that they use."""

    def pieces() -> Iterator[str]:
        used: set[str] = set()
        yield f'{{"format":{FORMAT},"seed":{_json(seed)},"variants":['
        for entry in entries:
            yield ("," if used else "") + "\n" + entry.line
            used.add(entry.source)
        yield f'\n],"sources":{_json({name: sources[name] for name in sorted(used)})}}}\n'

    write_atomically(path, (piece.encode() for piece in pieces()))


def keep_copy(path: Path) -> Path:
    """Copy a record to variants-1.json, or to the next such name that holds nothing else."""
    with writing(path):
        data = path.read_bytes()
        names = (path.with_stem(f"{path.stem}-{number}") for number in count(1))
        copy = next(name for name in names if not name.exists() or name.read_bytes() == data)
    write_atomically(copy, data)
    return copy
