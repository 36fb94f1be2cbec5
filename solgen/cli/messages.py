"""Messages on standard error, and the exit status that goes with each kind of failure."""

import os
import sys
import traceback
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path

import typer
from rich.console import Console
from rich.text import Text

from solgen.errors import BuildError, CheckFailure, InputError, Refusal, SolgenWarning

BAD_INPUT, FAILED, INTERRUPTED = 2, 1, 130
_PACKAGE = Path(__file__).parent.parent
_OUR_BUG = "This is a bug in solgen, so nothing was written. Please report it with the file."


def console() -> Console:
    return Console(stderr=True, soft_wrap=True, highlight=False)


def tell(message: str, label: str = "", colour: str = "") -> None:
    console().print(Text.assemble((f"{label}: " if label else "", f"bold {colour}"), message))


@contextmanager
def progress_bar(noun: str) -> Iterator[Callable[[int, int], None]]:
    """A function to call with how many are done, and of how many. It shows only on a terminal."""
    from rich import progress

    columns = (progress.BarColumn(), progress.MofNCompleteColumn(), noun, progress.TimeRemainingColumn())
    bar = progress.Progress(*columns, console=console(), transient=True, disable=not sys.stderr.isatty())
    task = bar.add_task(noun, total=None)
    with bar if not bar.disable else nullcontext():
        yield lambda done, total: bar.update(task, completed=done, total=total)


def count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


@contextmanager
def reporting() -> Iterator[None]:
    """Show warnings as they arise, and turn each error into a message and an exit status."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        warnings.simplefilter("always", SolgenWarning)
        warnings.showwarning = lambda message, *_, **__: tell(str(message), "warning", "yellow")
        try:
            yield
        except InputError as error:
            for mistake in error.mistakes:
                tell(str(mistake), "error", "red")
            raise typer.Exit(BAD_INPUT) from None
        except Refusal as error:
            tell(str(error), "error", "red")
            raise typer.Exit(BAD_INPUT) from None
        except (BrokenPipeError, typer.Exit):
            raise
        except (BuildError, OSError) as error:
            name = getattr(error, "filename", None)
            tell(f"{name}: {os.strerror(error.args[0])}." if name else str(error), "error", "red")
            raise typer.Exit(FAILED) from None
        except Exception as error:
            tell(f"{_fault(error)}\n{_OUR_BUG}", "internal error", "red")
            raise typer.Exit(FAILED) from None
        except KeyboardInterrupt:
            tell("Stopped. Nothing is half written.")
            raise typer.Exit(INTERRUPTED) from None


def _fault(error: Exception) -> str:
    """Enough for a bug report. The Python functions raise the error itself, with its traceback."""
    if isinstance(error, CheckFailure):
        return str(error)
    frames = traceback.extract_tb(error.__traceback__)
    ours = [frame for frame in frames if Path(frame.filename).is_relative_to(_PACKAGE)][-1]
    return f"{error!r} in {Path(ours.filename).relative_to(_PACKAGE).as_posix()}, line {ours.lineno}"


def attempt(task: Callable[[], object]) -> int:
    """Run one of several tasks, and return its exit status."""
    try:
        with reporting():
            task()
    except typer.Exit as stop:
        if stop.exit_code == INTERRUPTED:
            raise
        return stop.exit_code
    return 0
