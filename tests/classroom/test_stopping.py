"""A run that is cut short leaves no half-written file and no process, and the next one finishes."""

import errno
import os
import signal
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

import pikepdf
import pytest

from solgen.classroom.workers import Workers
from solgen.errors import BuildError
from tests.classroom.sets import CANTILEVER
from tests.cli.conftest import in_an_empty_folder  # noqa: F401
from tests.cli.running import COMMAND, contents, solgen, write

RUN = ("variants", "set.yaml", "-n")
STUCK_TEX = """#!/bin/sh
[ "$1" = --version ] && echo pdfTeX && exit
echo $$ $PPID >> {notes}
exec sleep 300
"""


def eventually(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


@pytest.fixture
def earlier():
    """What a run for one student wrote."""
    write(text=f"problems:{CANTILEVER}")
    assert solgen(*RUN, "1", "--no-pdf").exit_code == 0
    return contents("output")


def finishes(students):
    assert solgen(*RUN, str(students), "--jobs", "1").exit_code == 0
    assert len(contents("output")) == 4 + 2 * students


@pytest.mark.skipif(sys.platform != "linux", reason="looks for processes in /proc")
@pytest.mark.parametrize(("how", "status"), [("SIGINT", 130), ("SIGKILL", -9)])
def test_stopped_while_tex_runs(earlier, how, status):
    notes = Path("notes").absolute()
    notes.touch()
    Path(write("tex", STUCK_TEX.format(notes=notes))).chmod(0o755)
    arguments = [*COMMAND, *RUN, "9", "--jobs", "2", "--engine", "./tex"]
    with subprocess.Popen(
        arguments, stderr=subprocess.PIPE, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as run:
        try:
            eventually(lambda: len(notes.read_text().split()) == 4 or run.poll() is not None)
            assert "Another solgen is writing" in solgen(*RUN, "2").stderr
            run.send_signal(getattr(signal, how))
            said = run.communicate(timeout=120)[1]
        finally:
            run.kill()
    assert (run.returncode, b"Traceback" in said) == (status, False)
    eventually(lambda: not any(map(running, notes.read_text().split())))  # two processes, each with its TeX
    left = contents("output")
    assert {path: left[path] for path in left if how == "SIGINT" or ".solgen-" not in str(path)} == earlier
    finishes(2)


@pytest.mark.parametrize(("owner", "function"), [(pikepdf.Pdf, "save"), (os, "fsync")], ids=["pdf", "record"])
def test_a_full_disk(earlier, monkeypatch, owner, function):
    real = getattr(owner, function)

    def written_in_vain(*arguments, **options):
        real(*arguments, **options)
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    with monkeypatch.context() as full:
        full.setattr(owner, function, written_in_vain)
        result = solgen(*RUN, "2")
    assert (result.exit_code, contents("output")) == (1, earlier)
    assert "the disk is full" in result.stderr
    assert ".solgen-" not in result.stderr
    finishes(2)


def test_a_workers_error_is_ours_and_its_death_is_explained():
    def elsewhere(code):
        """Waits for the other process to begin, or this one would do the task itself."""
        result = workers.begin(partial(eval, f"open('begun', 'w').close() or {code}"))
        eventually(Path("begun").exists)
        Path("begun").unlink()
        return result()

    with Workers(2) as workers:
        assert elsewhere("__import__('os').getpid()") != os.getpid()
        assert list(workers.map(int, "1234567")) == [1, 2, 3, 4, 5, 6, 7]
        with pytest.raises(ValueError, match="'x'"):
            elsewhere("int('x')")
        with pytest.raises(BuildError, match="fewer --jobs"):
            elsewhere("__import__('os')._exit(1)")
