"""Read what a TeX run left behind: its first error in plain words, and the files it opened."""

import os
import re
from dataclasses import dataclass
from pathlib import Path

_ERROR = re.compile(r"^(?:(?P<file>[^\n:]*(?::[\\/][^\n:]*)?\.\w+):(?P<line>\d+): |! ?)(?P<message>.+)", re.M)
_CONTEXT = re.compile(r"^l\.\d+ (.*)", re.M)
_INSTALLATION = re.compile(r"[\\/](texmf|miktex)", re.I)
_PLAIN_WORDS = (
    (r"File `(.+)\.sty' not found", r"the package \1 is not installed"),
    (r"File `(.+)' not found", r"there is no file \1"),
    (r"Double (superscript|subscript)", r"one symbol has two \1s; group them with braces"),
    (r"Missing \$ inserted", "a maths command is used outside $...$, or a text command inside it"),
    (r"Missing \\right|Extra \\right|Missing delimiter", r"each \\left needs a \\right, both with a bracket"),
    (r"Missing [{}] inserted|Extra \}|has an extra \}", "an argument or a brace is missing"),
    (r"Runaway|ended (before|while)", "a brace is not closed, or a blank line is where none may be"),
    (r"Command (\S+) already defined", r"\1 is already defined; use \\renewcommand"),
    (r"Missing \\begin\{document\}", "a preamble may hold settings and definitions, but no text"),
    (r"Option clash for package geometry", r"geometry is already loaded; use \\geometry{...}"),
    (r"Option clash for package (\w+)", r"\1 is already loaded, with other options"),
    (r"Illegal unit of measure", "a length needs a unit such as pt or cm"),
    (r"Missing number", "a number or a length is missing"),
    (r"Unicode character (.+?\))", r"the character \1 cannot be set"),
    (r"capacity exceeded", "it is too large, or a macro calls itself without end"),
)


@dataclass(frozen=True)
class Fault:
    """Why a run failed. `line` is in the main file, or 0 where TeX was elsewhere."""

    complaint: str
    line: int = 0
    near: str = ""


def first_error(log: str, main: str) -> Fault | None:
    errors = list(_ERROR.finditer(log))
    # Box warnings quote the page's text, so a line may start with "!" by chance.
    errors = [e for e in errors if e["file"] or re.search("Error|error|Emergency|ended|Interrupt", e[0])]
    if not errors:
        return None
    rest = log[errors[0].end() :]
    located = next((error for error in errors if error["file"]), None)
    line = int(located["line"]) if located and Path(located["file"]).name == main else 0
    context = _CONTEXT.search(rest)
    near = context[1].strip() if context and line else ""
    return Fault(_in_plain_words(errors[0]["message"], rest), line, near)


def _in_plain_words(message: str, rest: str) -> str:
    if message.startswith("Undefined control sequence"):
        command = re.match(r"\n.*(\\(?:[A-Za-z@]+|\S)) *\n", rest)
        return f"the command {command[1]} is not defined" if command else "a command is not defined"
    for pattern, words in _PLAIN_WORDS:
        if found := re.search(pattern, message):
            return found.expand(words)
    return re.sub(r"^(LaTeX|Package solgen) Error: ", "", message).rstrip(". ")


def foreign_file(record: str, folder: Path) -> str | None:
    """The first file in TeX's own record of a run that is neither in the build nor part of TeX.

    openin_any is not enough: some primitives ignore it, and some releases expand ~ and $NAME after its check.
    """
    folder = folder.resolve()
    for name in dict.fromkeys(re.findall(r"^INPUT (.+?)\r?$", record, re.M)):
        path = Path(os.path.normpath(folder / name))
        if not _INSTALLATION.search(str(path)) and not path.resolve().is_relative_to(folder):
            return str(name)
    return None
