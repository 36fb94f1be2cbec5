"""Builds sets again whenever they are saved."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import TypeAlias

from solgen.cli.messages import attempt, tell

Stamp: TypeAlias = tuple[int, int, int] | None  # None while a file is missing

_LOOK_EVERY_MILLISECONDS = 1000  # even with no event: network drives send none


def keep_building(
    files: list[Path], templates: Path | None, output: Path, build: Callable[[Path], None]
) -> None:
    """Events only say when to look. What is built is decided by comparing the files with the last look,
    so it does not matter how an editor saves, or that it saves during a build.
    """
    built: dict[Path, tuple[Stamp, dict[Path, Stamp]]] = {}
    for _ in _times_to_look(files, templates):
        looks = _template_stamps(templates, files, output)
        now = {path: (_stamp(path), looks) for path in files}
        if changed := [path for path in files if now[path] != built.get(path)]:
            for path in changed:
                attempt(partial(build, path))
            built = now
            tell("Watching for changes. Press Ctrl+C to stop.")


def _times_to_look(files: list[Path], templates: Path | None) -> Iterator[object]:
    from watchfiles import watch

    yield None
    # Folders, since a file that is saved by renaming is a new file.
    folders = {path.resolve().parent for path in files} | ({templates.resolve()} if templates else set())
    yield from watch(
        *(folder for folder in folders if folder.is_dir()),
        watch_filter=None,
        recursive=False,
        rust_timeout=_LOOK_EVERY_MILLISECONDS,
        yield_on_timeout=True,
        ignore_permission_denied=True,
    )


def _stamp(path: Path) -> Stamp:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


def _template_stamps(templates: Path | None, files: list[Path], output: Path) -> dict[Path, Stamp]:
    """Without our own results, which would start the next build if they lie among the templates."""
    from solgen.documents.overrides import files_in

    if templates is None:
        return {}
    results = tuple(str(output.resolve() / f"{path.stem}-") for path in files)
    paths = (templates.resolve() / name for name in files_in(templates))
    return {path: _stamp(path) for path in paths if not str(path).startswith(results)}
