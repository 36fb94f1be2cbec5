"""Keep a problem set's own LaTeX from running code or reaching files.

Reading the text gives a clear refusal, but TeX can spell a command in too many ways for that to be
proof. LOCKDOWN and the way that `typeset` runs and audits TeX stand behind it.
"""

import re
from collections.abc import Iterator

from solgen.errors import Place, Refusal

_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.S)

# These primitives ignore openin_any; \pdfprimitive would bring them back, and expl3 keeps second names.
LOCKDOWN = r"""\begingroup
\def\lock#1#2{\expandafter\protected\expandafter\gdef\csname#1\endcsname{%
  \PackageError{solgen}{\string#2 can read any file, so a preamble may not use it, even through TikZ}{}}}
\lock{pdfobj}\pdfobj \lock{tex_pdfobj:D}\pdfobj
\lock{pdfmapfile}\pdfmapfile \lock{tex_mapfile:D}\pdfmapfile
\lock{pdfmapline}\pdfmapline \lock{tex_mapline:D}\pdfmapline
\def\drop#1{\global\expandafter\let\csname#1\endcsname\undefined}
\drop{pdfprimitive}\drop{tex_primitive:D}\drop{pdf@primitive}
\endgroup
"""

_FORBIDDEN = {
    "can read or write files, or run programs": (
        r"@*i?input.*|@*include|includeonly|includepdf|import|subimport|.*input(listing|minted)?"
        r"|.*IfFileExists|CatchFile.*|open(in|out)|new(read|write)|read|readline|(protected@)?write"
        r"|filecontents.*|(Delayed)?ShellEscape|directlua|special|font|graphicspath"
        r"|pdf(obj|ximage|file.*|mdfivesum|map.*|primitive|annot|catalog|names|startlink|literal|outline)"
        r"|pdf(pages?attr|pageresources|xform)|pdf@.*"
    ),
    "can disguise other commands": (
        r"csname|catcode|scantokens|endlinechar|ExplSyntaxOn|ProvidesExpl.*|@nameuse|UseName|ExpandArgs"
        r"|csuse|csletcs|letcs"
    ),
    "would start or end the document": r"document|documentclass|enddocument|stop|@@end|dump",
}
_NOT_IN_MATHS = re.compile(
    r"[egx]?def|let|futurelet|global|(re)?new(command|environment)|providecommand|Declare.*|.*DocumentCommand"
    r"|[be]group|(begin|end)group|after(group|assignment)|every[a-z]+|if(?!f$).*|else|fi|loop|par|endgraf"
    r"|verb|string|makeatletter|usepackage|includegraphics|href|(new|clear)page|shipout|output"
    r"|(end)?(display)?math|cr|crcr|[][()]|[^ -~]?"
)
_MATHS_ENVIRONMENT = re.compile(r"[pbBvV]?matrix|smallmatrix|d?cases|aligned|gathered|array")
_ENVIRONMENT = re.compile(r"\\(begin|end)(?![A-Za-z])\s*(?:\{([^{}]*)\})?")
_LOADED_FILE = re.compile(
    r"\\(?:usepackage|RequirePackage|includegraphics)\*?\s*(?:\[[^]]*\]\s*)?\{([^}]*)\}"
)


def checked_preamble(text: str, place: Place) -> str:
    """The preamble as typed, once it is known to hold nothing forbidden."""
    code = re.sub(r"(\\.)|%[^\r\n]*", lambda found: found[1] or "", text, flags=re.S)
    try:
        _check_commands(code, "a preamble")
        _check_braces(code, "the preamble")
        for names in _LOADED_FILE.findall(code):
            if re.search(r"[/\\$~:|]|\.\.", names):
                raise Refusal(f"A preamble may not load {names} by its path.", "Give only a package's name.")
    except Refusal as refusal:
        raise refusal.at(place) from None
    return text


def checked_maths(text: str, place: Place) -> str:
    """What stood between two dollars, once it is known to stay between them."""
    where = f"${text}$" if len(text) <= 60 else f"${text[:57]}...$"
    try:
        _check_commands(text, "maths")
        _check_braces(text, where)
        _check_environments(text, where)
        for token in _TOKEN.findall(text):
            if token == "$" or (token[0] == "\\" and _NOT_IN_MATHS.fullmatch(token[1:])):
                raise Refusal(f"{token} may not be used in {where}.", "Definitions belong in `preamble`.")
    except Refusal as refusal:
        raise refusal.at(place) from None
    return text


def _check_commands(code: str, where: str) -> None:
    cure = "Remove it. LaTeX that you trust can go in a template of your own (--templates)."
    if "^^" in code:
        raise Refusal(f"^^ can disguise commands, so it may not be used in {where}.", cure)
    for typed, name in _commands(code):
        for danger, pattern in _FORBIDDEN.items():
            if re.fullmatch(pattern, name) and name not in ("inputencoding", "inputlineno"):
                raise Refusal(f"{typed} {danger}, so it may not be used in {where}.", cure)


def _commands(code: str) -> Iterator[tuple[str, str]]:
    """Each command as typed, with its name, read both with and without @ as a letter."""
    for letters in ("A-Za-z", "A-Za-z@"):
        for found in re.finditer(rf"\\([{letters}]+|.)", code, re.S):
            yield found[0], found[1]
    # \begin{name} runs \name.
    for found in _ENVIRONMENT.finditer(code):
        yield found[0], (found[2] or "").strip()


def _check_braces(code: str, where: str) -> None:
    depth = 0
    for token in _TOKEN.findall(code):
        depth += (token == "{") - (token == "}")
        if depth < 0:
            break
    if depth:
        cause = "A { is never closed" if depth > 0 else "A } closes nothing"
        raise Refusal(f"{cause} in {where}.", r"Pair the braces; a printed brace is \{ or \}.")


def _check_environments(code: str, where: str) -> None:
    opened: list[str] = []
    for found in _ENVIRONMENT.finditer(code):
        if not _MATHS_ENVIRONMENT.fullmatch(found[2] or ""):
            raise Refusal(f"{found[0]} may not be used in {where}.", "Use aligned, array, cases or a matrix.")
        if found[1] == "begin":
            opened.append(found[2])
        elif not opened or opened.pop() != found[2]:
            raise Refusal(f"{found[0]} ends nothing in {where}.", r"Pair each \begin with its \end.")
    if opened:
        raise Refusal(rf"\begin{{{opened[-1]}}} never ends in {where}.", r"Pair each \begin with its \end.")
