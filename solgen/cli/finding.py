"""Which problem sets a command works on."""

import os
from pathlib import Path

from solgen.cli.messages import tell
from solgen.errors import Refusal

_USUAL_FOLDERS = (Path(), Path("problem_sets"))


def sets_to_use(named: list[Path] | None) -> list[Path]:
    """Those named, a folder standing for the sets in it; or else those in the usual folders."""
    if not named:
        return _sets_in(_USUAL_FOLDERS, "this folder or in problem_sets/")
    return list(dict.fromkeys(found for path in named for found in _meant_by(path)))


def require_distinct_names(files: list[Path]) -> None:
    seen: dict[str, Path] = {}
    for path in files:
        other = seen.setdefault(path.stem.casefold(), path)
        if os.path.realpath(other) != os.path.realpath(path):  # Path.resolve raises at a loop of links
            raise Refusal(
                f"{other} and {path} would be written to the same files.",
                "Rename one, or build it with another -o.",
            )


def _meant_by(path: Path) -> list[Path]:
    return _sets_in((path,), f"the folder {path}") if path.is_dir() else [path]


def _sets_in(folders: tuple[Path, ...], where: str) -> list[Path]:
    found = []
    for path in (path for folder in folders for path in sorted(folder.glob("*"))):
        if path.suffix.lower() not in (".yaml", ".yml") or path.name.startswith(".") or not path.is_file():
            continue
        if _mentions_problems(path):
            found.append(path)
        else:
            tell(f"Skipped {path}, which has no `problems`.")
    if not found:
        raise Refusal(
            f"There is no problem set (a .yaml file) in {where}.",
            "Name one, or run `solgen init` to start one.",
        )
    return found


def _mentions_problems(path: Path) -> bool:
    """Other tools keep YAML files too. A set with mistakes in it must still count, so it is not parsed."""
    with path.open("rb") as file:
        return any(b"problems" in line.replace(b"\0", b"").lower() for line in file)  # UTF-16 has zeros
