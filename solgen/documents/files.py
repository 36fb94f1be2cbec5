"""Write files so that a failure or a kill never leaves half of one."""

import errno
import hashlib
import os
import re
import shutil
import sys
import time
import unicodedata
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from solgen.errors import BuildError

_STAGING = ".solgen-staging-"
_LOCK = "lock"
_LONGEST_NAME = 64
_LONGEST_WRITE_SECONDS = 60
_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.I)


def disk_full(path: Path) -> BuildError:
    return BuildError(f"Cannot write {_shown(path)}: the disk is full. Free some space and run again.")


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turn the system's errors while writing `path` into a BuildError with cause and cure."""
    try:
        yield
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            raise disk_full(path) from error
        cause = f"{error.strerror or error}."
        if error.errno in (errno.EACCES, errno.EPERM, errno.EROFS):
            cause += " Choose a folder that you may write to, and close any program that has the file open."
        elif error.errno in (errno.EEXIST, errno.ENOTDIR):
            cause = "a file is where a folder is needed. Move it, or choose another folder."
        raise BuildError(f"Cannot write {_shown(path)}: {cause}") from error


def _shown(path: Path) -> Path:
    """The user knows the output folder, not the hidden one inside it."""
    return next((part.parent for part in (path, *path.parents) if part.name.startswith(_STAGING)), path)


def write_atomically(path: Path, data: bytes | Iterable[bytes], durable: bool = True) -> None:
    """Give `path` its new contents all at once. `durable` waits until they are on the disk."""
    temporary = path.with_name(f".solgen-{uuid.uuid4().hex}.tmp")
    with writing(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with temporary.open("xb") as file:
                file.writelines([data] if isinstance(data, bytes) else data)
                if durable:
                    file.flush()
                    os.fsync(file.fileno())
            temporary.replace(path)
        finally:
            with suppress(OSError):
                temporary.unlink()


@contextmanager
def staging(destination: Path, alone: bool = False) -> Iterator[Path]:
    """An empty folder hidden inside `destination`, and so on its disk, that is removed afterwards.

    With `alone`, it is an error if another run is writing there.
    """
    with writing(destination):
        destination.mkdir(parents=True, exist_ok=True)
        _sweep(destination)
        # Not mkdtemp: on Windows its owner-only rights would pass to the published files.
        hidden = destination / f"{_STAGING}{uuid.uuid4().hex[:12]}"
        hidden.mkdir()
    try:
        with writing(destination), (hidden / _LOCK).open("wb") as lock:
            with suppress(OSError):  # Some network drives have no locks.
                _lock(lock)
            (hidden / "new").mkdir()
            if alone and any(_is_live(run.parent) for run in _runs(destination) if run.parent != hidden):
                raise BuildError(f"Another solgen is writing to {destination}. Wait for it, and run again.")
            yield hidden / "new"
    finally:
        shutil.rmtree(hidden, ignore_errors=True)


def _runs(destination: Path) -> Iterable[Path]:
    return destination.glob(f"{_STAGING}*/new")


def _is_live(hidden: Path) -> bool:
    try:
        with (hidden / _LOCK).open("rb+") as lock:
            _lock(lock)
    except OSError as error:
        return error.errno in (errno.EAGAIN, errno.EACCES)
    return False


def _sweep(destination: Path) -> None:
    """Remove what killed runs left. A live run holds its lock from before it makes its folder."""
    for folder in _runs(destination):
        with suppress(OSError):
            with (folder.parent / _LOCK).open("ab") as lock:
                _lock(lock)
            shutil.rmtree(folder.parent, ignore_errors=True)
    for file in destination.glob(".solgen-*.tmp"):
        with suppress(OSError):
            if time.time() - file.stat().st_mtime > _LONGEST_WRITE_SECONDS:
                file.unlink()


def _lock(file: BinaryIO) -> None:
    """Hold a file until it is closed or the process dies. Raises OSError if someone else holds it."""
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)


def publish(staged: Path, destination: Path) -> None:
    """Move everything in `staged` into `destination`, or on failure put back what was there.

    A staged folder replaces the whole folder of its name. Whatever else `destination` holds stays.
    """
    moves: list[tuple[Path, Path]] = []
    with staging(destination) as earlier:
        try:
            for new in sorted(staged.iterdir()):
                with writing(destination / new.name):
                    _swap(new, destination / new.name, earlier / new.name, moves)
        except BaseException:
            for origin, target in reversed(moves):
                with suppress(OSError):
                    target.replace(origin)
            raise


def _swap(new: Path, target: Path, kept: Path, moves: list[tuple[Path, Path]]) -> None:
    """Each move is noted before it is made, so that an interrupt cannot fall between the two."""
    if target.exists() and target.is_dir() != new.is_dir():
        kind = "folder" if target.is_dir() else "file"
        raise BuildError(f"Cannot write {target}: a {kind} of that name is in the way. Move it.")
    if target.is_dir():
        moves.append((target, kept))
        target.replace(kept)
    elif target.exists():
        # The old file stays in place until the new one replaces it, so a kill leaves one or the other.
        try:
            kept.hardlink_to(target)
        except OSError:
            shutil.copy2(target, kept)
        moves.append((target, kept))
        new.replace(target)
        return
    moves.append((new, target))
    new.replace(target)


def safe_file_name(text: str) -> str:
    """A name for `text` that any system accepts. A changed name ends in "~" and a hash of the text.

    Texts that differ only in letter case keep doing so, which Windows and macOS do not tell apart.
    """
    plain = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    name = re.sub(r"[^A-Za-z0-9@+_.-]+", "_", plain).lstrip(".-+@")[:_LONGEST_NAME].rstrip(".")
    if _RESERVED.match(name):
        name = f"_{name}"
    if name and name == text:
        return name
    digest = hashlib.sha256(text.encode(errors="surrogatepass")).hexdigest()[:12]
    return f"{name[: _LONGEST_NAME - 13] or '_'}~{digest}"
