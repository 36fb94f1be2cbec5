import os
import subprocess
import sys
from pathlib import Path

import pytest

from solgen import __version__
from solgen.cli.app import app
from tests.cli.running import CANTILEVER, COMMAND, in_a_process, solgen, write


def test_the_version():
    assert solgen("--version").stdout == f"solgen {__version__}\n"


def test_help_imports_nothing_heavy():
    commands = [command.name or command.callback.__name__ for command in app.registered_commands]
    script = (
        "import sys; from solgen.cli.app import app\n"
        f"for words in [[], *([name] for name in {commands})]:\n"
        "    app([*words, '--help'], standalone_mode=False)\n"
        "sys.exit(' '.join({'sympy', 'matplotlib', 'pint'} & set(sys.modules)) or None)"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.count("Usage:") == len(commands) + 1 > 5


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("solgen bu", ["build"]),
        ("solgen build --wa", ["--watch"]),
        ("solgen build --style n", ["notes"]),
        ("solgen solve x.yaml --method m", ["macaulay", "moment-area"]),
    ],
)
def test_completion(typed, offered):
    last = str(len(typed.split()) - 1)
    result = solgen(_SOLGEN_COMPLETE="complete_bash", COMP_WORDS=typed, COMP_CWORD=last)
    assert result.stdout.split() == offered


@pytest.mark.parametrize("arguments", [["biuld"], ["build", "--colour"], ["solve"]])
def test_a_mistyped_command_is_bad_input(arguments):
    result = solgen(*arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert "Usage:" in result.stderr


def test_a_choice_is_read_as_forgivingly_as_in_a_file():
    assert "(by moment-area)" in solgen("solve", write(), "--method", "Moment Area, moment_area").stdout
    assert "Did you mean `macaulay`?" in solgen("solve", write(), "--method", "macauley").stderr


def test_a_bug_is_reported_as_ours_and_the_other_sets_are_still_tried(monkeypatch):
    monkeypatch.setattr("solgen.api.sets.first_variant", lambda problem_set: 1 / 0)
    result = solgen("check", write("a.yaml"), write("b.yaml"))
    assert result.exit_code == 1
    assert result.stderr.count("internal error: ZeroDivisionError('division by zero') in api/sets.py") == 2


@pytest.mark.skipif(sys.platform == "win32", reason="links need special rights")
def test_a_link_to_itself_is_bad_input():
    Path("loop.yaml").symlink_to("loop.yaml")
    result = solgen("build", "loop.yaml")
    assert (result.exit_code, "cannot be read" in result.stderr) == (2, True)


def test_no_color_is_obeyed():
    red = "31m"
    assert red in solgen("check", "none.yaml", FORCE_COLOR="1", TERM="xterm").stderr
    assert red not in solgen("check", "none.yaml", FORCE_COLOR="1", TERM="xterm", NO_COLOR="1").stderr


def test_a_legacy_console_shows_what_it_can():
    good = write("梁.yaml", CANTILEVER.replace("tip", "café"))
    bad = write("bad.yaml", CANTILEVER.replace("12 kN", "12 梁"))
    done = in_a_process("check", good, bad, PYTHONIOENCODING="cp1252", PYTHONUTF8="0")
    assert done.returncode == 2
    assert done.stdout.startswith(rb"\u6881.yaml: 1 problem")
    assert rb"force: 12 \u6881" in done.stderr
    assert b"Traceback" not in done.stderr


def test_a_closed_pipe_is_no_cause_for_a_message():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*COMMAND, "solve", write(), "--json"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (1, b"")
