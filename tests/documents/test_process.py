import os
import signal
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(
    sys.platform != "linux", reason="needs named pipes and the parent-death signal"
)

PARENT = """
import os, signal, sys
from solgen.documents import process
signal.signal(signal.SIGINT, signal.default_int_handler)
if sys.argv[1] != "SIGKILL":
    process._dying_with_us = lambda: None
child = "import time; pipe = open('pipe', 'w'); time.sleep(.3); print('up', file=pipe, flush=True); "
child += "time.sleep(20); pipe.write('alive')"
process.run_bounded([sys.executable, "-c", child], ".", os.environ, 60)
"""


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_the_program_ends_with_its_parent(tmp_path, name):
    os.mkfifo(tmp_path / "pipe")
    command = [sys.executable, "-c", PARENT, name]
    with (
        subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL) as parent,
        (tmp_path / "pipe").open() as pipe,
    ):
        assert pipe.readline() == "up\n"
        parent.send_signal(signal.Signals[name])
        assert pipe.read() == ""
    assert parent.returncode == -signal.Signals[name]
