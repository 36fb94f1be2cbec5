import os
import queue
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from tests.cli.running import CANTILEVER, COMMAND, contents, write

PATIENCE = 180  # seconds; only so that a fault cannot hang the run


@pytest.fixture
def watching():
    """The process, and a function that returns what it said up to its next wait."""
    write("latex/header.j2", "First header")
    command = [*COMMAND, "build", write(), "--watch", "--format", "tex", "--templates", "."]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        lines = queue.Queue()
        reader = threading.Thread(target=lambda: [lines.put(line) for line in process.stderr])
        reader.start()

        def said(until="Watching"):
            text = ""
            while until not in text:
                text += lines.get(timeout=PATIENCE)
            return text

        yield process, said
        process.kill()
        reader.join()


def save_by_renaming(name, text):
    os.replace(write(".new", text), name)  # noqa: PTH105


def test_an_evening_of_editing(watching):
    process, said = watching
    key = Path("output/set-tex/solutions.tex")
    assert "Wrote" in said()
    assert "13.5" in key.read_text()

    before = contents("output")
    save_by_renaming("set.yaml", CANTILEVER.replace("12 kN", "12 kNN"))
    assert "set.yaml:7" in said()
    assert contents("output") == before

    Path("set.yaml").unlink()
    assert "cannot be read" in said()

    save_by_renaming("set.yaml", CANTILEVER.replace("12 kN", "20 kN"))
    assert "Wrote" in said()
    assert "22.5" in key.read_text()

    save_by_renaming("latex/header.j2", "Second header")
    assert "Wrote" in said()
    assert "Second header" in key.read_text()

    with Path("set.yaml").open("a") as file:
        file.write("    statement: Saved in place.\n")
    assert "Wrote" in said()
    assert "Saved in place." in key.read_text()

    if sys.platform != "win32":
        process.send_signal(signal.SIGINT)
        assert "Wrote" not in said(until="Stopped")
        assert process.wait(PATIENCE) == 130
