"""Run code in a process that has 1 GB of memory and a minute of CPU time."""

import json
import os
import subprocess
import sys

import pytest

needs_caps = pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on memory")

_SCRIPT = """
import json, resource, sys
resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
from solgen.errors import InputError
{imports}
for text in json.load(sys.stdin):
    try:
        {statement}
        print(json.dumps("accepted"))
    except InputError as error:
        print(json.dumps(" ".join(f"{{mistake.cause}} {{mistake.cure}}" for mistake in error.mistakes)))
"""


def capped_refusals(imports, statement, texts):
    """What `statement` says of each `text`."""
    run = subprocess.run(
        [sys.executable, "-c", _SCRIPT.format(imports=imports, statement=statement)],
        input=json.dumps(texts),
        capture_output=True,
        text=True,
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},  # it reserves memory for each core
    )
    assert run.returncode == 0, run.stderr
    return [json.loads(line) for line in run.stdout.splitlines()]
