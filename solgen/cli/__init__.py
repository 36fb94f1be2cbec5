"""Arguments and messages. Internal.

Each command imports what it needs when it runs, so that `--help` and completion stay quick.
"""

import io
import sys


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a console that cannot show a name must not crash
    from solgen.cli.app import app

    app()
