"""Turn a .tex file into a PDF in one guarded pass, and say whose text was at fault if that fails."""

import os
import shutil
import subprocess
import uuid
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from solgen.documents.engines import Engine, find_engine
from solgen.documents.files import disk_full, writing
from solgen.documents.process import run_bounded
from solgen.documents.texlog import Fault, first_error, foreign_file
from solgen.errors import BuildError, InputError, Mistake, Place

__all__ = ["Engine", "Typeset", "find_engine", "typeset"]

_OPTIONS = ("-interaction=batchmode", "-halt-on-error", "-file-line-error", "-no-shell-escape", "-recorder")
# No date, path or random ID in the PDF, and a character that a font lacks is an error.
_SETTINGS = r"\pdfinfoomitdate=1 \pdftrailerid{}\pdfsuppressptexinfo=-1 \tracinglostchars=3 "
_ENVIRONMENT = {
    "openin_any": "p",
    "openout_any": "p",
    "max_print_line": "10000",
    "error_line": "160",
    "half_error_line": "100",
    # These would run a script to make a missing file, outside the build.
    **dict.fromkeys(("MKTEXTEX", "MKTEXTFM", "MKTEXPK", "MKTEXMF"), "0"),
}
_OTHER_FOLDERS = ("TEXINPUTS", "TEXMFOUTPUT", "TEXMF_OUTPUT_DIRECTORY")
_BODY = r"\begin{document}"
_MOST_SUSPECTS = 5
_NEARLY_FULL = 64 * 1024


@dataclass(frozen=True)
class Typeset:
    pdf: Path
    log: str


def typeset(
    folder: Path, main: str, engine: Engine, blame: Sequence[tuple[str, Place]] = (), seconds: float = 120
) -> Typeset:
    """Typeset `folder/main`, leaving only the PDF beside it.

    `blame` pairs each piece of LaTeX that was made from a user's text with where it was typed.
    """
    with writing(folder):
        source = (folder / main).read_text(encoding="utf-8-sig")
        pdf = (folder / main).with_suffix(".pdf")
        outcome = _run(source, folder, engine, seconds, pdf)
        if isinstance(outcome, str):
            return Typeset(pdf, outcome)
        for piece, place in _suspects(source, outcome, blame):
            retry = _run(_without(piece, source), folder, engine, seconds, None)
            if _got_further(retry, outcome, in_body=piece in source.partition(_BODY)[2]):
                raise InputError([_mistake(outcome, piece, place)])
    lines = source.split("\n")
    if not 0 < outcome.line <= len(lines):
        raise BuildError(f"TeX could not typeset {main}: {outcome.complaint}.")
    raise BuildError(
        f"TeX could not typeset {main}: {outcome.complaint}.\n"
        f"    {outcome.line} | {_shortened(lines[outcome.line - 1])}\n"
        "    If this line comes from a template of yours, mend it there."
    )


def _run(source: str, folder: Path, engine: Engine, seconds: float, pdf: Path | None) -> str | Fault:
    """The log of a good run, or the fault of a bad one."""
    # TeX reads a copy with a plain name, since it would expand a ~, $ or % in the real one.
    job = folder / f"job-{uuid.uuid4().hex}.tex"
    try:
        job.write_bytes((_SETTINGS + source).encode())
        status, errors = _start(engine, job, seconds)
        log = _read(job.with_suffix(".log")).decode(errors="replace").replace("\r\n", "\n")
        if name := foreign_file(os.fsdecode(_read(job.with_suffix(".fls"))), folder):
            return Fault(f"it reads {name}, which is outside the build")
        if status == 0 and _is_whole(job.with_suffix(".pdf")):
            if pdf:
                job.with_suffix(".pdf").replace(pdf)
            return log
        said = errors + log[-1000:]
        if (
            "No space left" in said
            or "fwrite() failed" in said
            or shutil.disk_usage(folder).free < _NEARLY_FULL
        ):
            raise disk_full(folder)
        silent = "it has no pages" if status == 0 else _shortened(errors) or f"it ended with status {status}"
        return first_error(log, job.name) or Fault(silent)
    finally:
        for litter in folder.glob(f"{job.stem}.*"):
            litter.unlink(missing_ok=True)


def _start(engine: Engine, job: Path, seconds: float) -> tuple[int, str]:
    # Settings meant for the user's own TeX would lead the bundled one to the wrong files.
    unwanted = ("TEX",) if engine.bundled else _OTHER_FOLDERS
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(unwanted)}
    command = [str(engine.program), *_OPTIONS, job.name]
    try:
        return run_bounded(command, job.parent, inherited | _ENVIRONMENT, seconds)
    except subprocess.TimeoutExpired:
        raise BuildError(
            f"TeX was stopped after {seconds:g} seconds. "
            "Look for a macro that calls itself, in the preamble or in a template of yours."
        ) from None
    except OSError as error:
        raise BuildError(
            f"{engine.program} could not be started: {error.strerror}. Choose another with --engine."
        ) from None


def _read(path: Path) -> bytes:
    return path.read_bytes() if path.is_file() else b""


def _is_whole(pdf: Path) -> bool:
    if not pdf.is_file():
        return False
    with pdf.open("rb") as file:
        file.seek(max(0, pdf.stat().st_size - 16))
        return b"%%EOF" in file.read()


def _suspects(source: str, fault: Fault, blame: Sequence[tuple[str, Place]]) -> list[tuple[str, Place]]:
    """The pieces nearest before the fault, then those of the preamble, which can act from afar.

    TeX's line number is only a hint: inside an argument or a table it is that of the closing brace.
    """
    head = source.partition(_BODY)[0]
    reached = len("\n".join(source.split("\n")[: fault.line])) if fault.line else len(source)
    places = {piece: place for piece, place in reversed(blame) if piece.strip()}
    # Plain words cannot fail in the body, and taking them out could spoil the commands that contain them.
    starts = {p: source.rfind(p, 0, reached + len(p)) for p in places if "\\" in p or "$" in p}
    nearest = sorted((p for p in starts if starts[p] >= 0), key=lambda p: -starts[p])[:_MOST_SUSPECTS]
    in_head = [p for p in places if f"\n{p.strip()}\n" in head or (p in starts and p in head)]
    return [(piece, places[piece]) for piece in dict.fromkeys(nearest + in_head[:_MOST_SUSPECTS])]


def _without(piece: str, source: str) -> str:
    """The source with a piece taken out and every other line keeping its number."""
    head, begin, body = source.partition(_BODY)
    breaks = "%\n" * piece.count("\n")
    return head.replace(piece, breaks) + begin + body.replace(piece, "x" + breaks)


def _got_further(retry: str | Fault, fault: Fault, in_body: bool) -> bool:
    if isinstance(retry, str) or retry.line > fault.line:
        return True
    # Taking out a preamble can bring a new complaint to the same line: its macros are gone.
    return in_body and retry.line == fault.line and retry.complaint != fault.complaint


def _mistake(fault: Fault, piece: str, place: Place) -> Mistake:
    read = fault.near.removeprefix("...")
    text = fault.near if read and read in piece and len(piece) > 100 else piece
    return Mistake(f"TeX cannot set this text: {fault.complaint}.", f"Mend it in: {_shortened(text)}", place)


def _shortened(text: str) -> str:
    text = " ".join(text.split())
    return text if len(text) <= 160 else f"{text[:157]}..."
