import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from solgen.documents.files import publish, safe_file_name, staging, write_atomically
from solgen.errors import BuildError

OLD = {"a.pdf": "old", "b-tex/stale.tex": "old", "c.pdf": "old", "notes.txt": "mine"}
NEW = {"a.pdf": "new", "a2.pdf": "new", "b-tex/b.tex": "new", "c.pdf": "new"}


def fill(folder, files):
    for name, text in files.items():
        write_atomically(folder / name, text.encode(), durable=False)


def contents(folder):
    return {p.relative_to(folder).as_posix(): p.read_text() for p in folder.rglob("*") if p.is_file()}


def test_a_full_disk_leaves_the_old_file_and_no_litter(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    fill(tmp_path, {"a": "old"})
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(BuildError, match="the disk is full"):
        write_atomically(tmp_path / "a", b"new")
    assert contents(tmp_path) == {"a": "old"}


def test_a_file_in_place_of_the_folder_is_named_as_the_cause(tmp_path):
    fill(tmp_path, {"out": ""})
    with pytest.raises(BuildError, match="a file is where a folder is needed"), staging(tmp_path / "out"):
        pass


def test_publishing_replaces_what_was_staged_and_nothing_else(tmp_path):
    fill(tmp_path, OLD)
    with staging(tmp_path) as staged:
        fill(staged, NEW)
        publish(staged, tmp_path)
    assert contents(tmp_path) == NEW | {"notes.txt": "mine"}


@pytest.mark.parametrize("failing", NEW)
@pytest.mark.parametrize(
    ("error", "raised"),
    [(PermissionError(errno.EACCES, "Denied"), BuildError), (KeyboardInterrupt, KeyboardInterrupt)],
)
def test_a_failure_at_any_move_leaves_the_earlier_output_whole(tmp_path, monkeypatch, failing, error, raised):
    def replace(origin, target):
        if origin == staged / failing.split("/")[0]:
            raise error
        real_replace(origin, target)

    real_replace = Path.replace
    fill(tmp_path, OLD)
    with pytest.raises(raised), staging(tmp_path) as staged:
        fill(staged, NEW)
        monkeypatch.setattr(Path, "replace", replace)
        publish(staged, tmp_path)
    assert contents(tmp_path) == OLD


def test_staging_sweeps_up_after_a_killed_run_but_not_a_live_one(tmp_path):
    killed = (
        "import os, pathlib; from solgen.documents.files import staging\n"
        "with staging(pathlib.Path()): os._exit(0)"
    )
    subprocess.run([sys.executable, "-c", killed], cwd=tmp_path, check=True)
    (left,) = tmp_path.iterdir()
    with staging(tmp_path) as live, staging(tmp_path):
        assert live.is_dir()
        assert not left.exists()
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("text", ["00101", "a.b@uni.edu", "S-12_x"])
def test_ordinary_ids_are_their_own_file_names(text):
    assert safe_file_name(text) == text


def test_awkward_ids_get_safe_distinct_names():
    texts = [
        "",
        ".",
        "..",
        "../a",
        "a/b",
        "a\\b",
        "a b",
        "a:b",
        "a.",
        "-a",
        "NUL",
        "com1.x",
        "王",
        "李",
        "é",
        "è",
    ]
    texts += ["a" * 300, "a" * 301, safe_file_name("a/b")]
    names = [safe_file_name(text) for text in texts]
    assert len({name.lower() for name in names}) == len(texts)
    for name in names:
        assert 0 < len(name) <= 64
        assert not set(name) & set('/\\:*?"<>| ')
        assert name[0] not in ".-"
        assert name.split(".")[0].upper() not in ("NUL", "COM1")
    assert safe_file_name("Zoë A").startswith("Zoe_A~")
