"""Makes sure that every template in a user's folder will be used, since a misnamed one would do nothing."""

import difflib
import re
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path, PurePosixPath

from solgen.errors import InputError, Mistake, Place

_MACRO = re.compile(r"<%[-+]?\s*macro\s+(\w+)")
_STYLE_PARTS = (
    *(f"latex/{part}.j2" for part in ("class", "header", "look", "macros")),
    "html/macros.j2",
    "html/look.css",
    "style.toml",
)


def files_in(folder: Path) -> list[str]:
    """Paths as the templates name each other, as deep as any template lies."""
    found = (path.relative_to(folder) for depth in ("*", "*/*", "*/*/*") for path in folder.glob(depth))
    return sorted(
        path.as_posix()
        for path in found
        if (folder / path).is_file() and not any(part.startswith(".") for part in path.parts)
    )


def check_overrides(folder: Path, built_in: Path, styles: Collection[str]) -> None:
    ours = {name: _read(built_in / name) for name in files_in(built_in)}
    stems = {PurePosixPath(name).stem for name in ours}
    theirs = {name: _read(folder / name) for name in files_in(folder) if _is_meant_as_template(name, stems)}
    places = {*ours, *(f"{style}/{part}" for style in styles for part in _STYLE_PARTS)}
    mistakes: list[Mistake] = []
    for name in theirs:
        path = PurePosixPath(name)
        is_wording = str(path.parent) in ("base", *styles) and path.suffixes == [".j2"]
        if any(f'"{name}"' in text or f"'{name}'" in text for text in theirs.values()):
            continue  # another of their templates includes it
        if not is_wording and name not in places:
            mistakes.append(_misplaced(name, folder, places))
        elif is_wording or path.name == "macros.j2":
            mistakes += _unused_macros(name, folder, theirs, ours)
    if not theirs:
        cure = "Put a file such as latex/header.j2 in it."
        mistakes.append(Mistake("This folder holds no templates.", cure, Place(str(folder))))
    if mistakes:
        raise InputError(mistakes)


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8-sig", errors="replace")


def _is_meant_as_template(name: str, stems: Collection[str]) -> bool:
    path = PurePosixPath(name.lower())
    if name.endswith("~") or path.suffix in (".bak", ".orig"):
        return False
    marked = {".j2", ".jinja", ".jinja2"} & set(path.suffixes)
    return bool(marked) or (path.stem in stems and path.suffix in (".tex", ".toml", ".css", ".txt", ""))


def _misplaced(name: str, folder: Path, places: Collection[str]) -> Mistake:
    nearest = difflib.get_close_matches(name.lower(), places, 1, 0.5)
    cure = (
        f"Did you mean {nearest[0]}?"
        if nearest
        else "Templates go in base/, in latex/, or in a style's folder, which needs a style.toml."
    )
    return Mistake("No template has this name, so it would not be used.", cure, Place(str(folder / name)))


def _unused_macros(
    name: str, folder: Path, theirs: Mapping[str, str], ours: Mapping[str, str]
) -> Iterator[Mistake]:
    text, file, of_format = theirs[name], str(folder / name), name.endswith("/macros.j2")
    known = {
        macro
        for other, source in ours.items()
        if other.endswith("/macros.j2") == of_format
        for macro in _MACRO.findall(source)
    }
    if not _MACRO.search(text):
        cure = "Write <% macro NAME(...) %> ... <% endmacro %>. A page's header goes in latex/header.j2."
        yield Mistake("This file defines no macro, so it would not be used.", cure, Place(file))
    for found in _MACRO.finditer(text):
        mentions = sum(len(re.findall(rf"\b{found[1]}\s*\(", source)) for source in theirs.values())
        if found[1] not in known and mentions < 2:
            nearest = difflib.get_close_matches(found[1], known, 1)
            line = text.count("\n", 0, found.start())
            yield Mistake(
                f"Nothing uses a macro `{found[1]}` from this file.",
                f"Did you mean `{nearest[0]}`?" if nearest else "Name it after the macro that it replaces.",
                Place(file, line + 1, text.split("\n")[line]),
            )
