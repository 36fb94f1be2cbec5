"""A user's maths, reduced to the commands that a web page can show and that can do nothing else."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from latex2mathml.symbols_parser import convert_symbol

from solgen.documents.characters import MATHS_SYMBOLS, SUBSCRIPTS, SUPERSCRIPTS

_ENVIRONMENT = r"\\(?:begin|end)\s*\{(?:[pbBvV]?matrix|smallmatrix|d?cases|aligned|gathered|array)\}"
_SCRIPTS = f"[{''.join(SUPERSCRIPTS)}]+|[{''.join(SUBSCRIPTS)}]+"
_TOKEN = re.compile(rf"{_ENVIRONMENT}|\\[A-Za-z]+|\\.|{_SCRIPTS}|.", re.S)
_TEXT = re.compile(r"\\(text(rm|bf|it|sf|tt)?|[mh]box)")
# Besides single symbols. MathJax and the MathML converter both know these.
_KNOWN = re.compile(
    rf"{_ENVIRONMENT}|{_TEXT.pattern}|\\([ ,;:!{{}}|%#&_$\\]|[dt]?frac|binom|sqrt|left|right|middle"
    r"|[bB]igg?[lr]?|math(rm|bf|it|sf|tt|cal|bb)|boldsymbol|rm|bf|it|operatorname|(display|text|script)style"
    r"|q?quad|limits|(over|under)(line|brace|set)|overrightarrow|stackrel|bar|(wide)?hat|tilde|vec|d?dot"
    r"|boxed|[hv]?phantom|(arc)?(sin|cos|tan)|(sin|cos|tan)h|cot|sec|csc|ln|log|exp|max|min|lim|det|deg|not"
    r"|dots|[lg]t|[lr][vV]ert)"
)
_SYNONYMS = {
    r"\bm": r"\boldsymbol",
    r"\ensuremath": "",
    r"\xspace": "",
    r"\emph": r"\textit",
    r"\textnormal": r"\text",
    r"\textup": r"\text",
    r"\degree": r"^{\circ}",
    r"\textdegree": r"^{\circ}",
    "°": r"^{\circ}",
}
_DEFINITION = re.compile(
    r"\\(?:(?:(?:re)?new|provide)command\*?|def|(DeclareMathOperator)\*?)\s*\{?\s*(\\[A-Za-z]+)\s*\}?"
    r"\s*(?:\[([0-9])\]\s*)?(?=\{)"
)
_MOST_TOKENS = 20_000  # a macro may call itself


@dataclass(frozen=True)
class Definition:
    arguments: int
    body: str


def definitions(preamble: str) -> dict[str, Definition]:
    """The macros that only put their arguments into commands that are known, or into one another."""
    code = re.sub(r"(\\.)|%[^\r\n]*", lambda found: found[1] or "", preamble, flags=re.S)
    found = {}
    for match in _DEFINITION.finditer(code):
        body = "".join(_take_argument(_TOKEN.findall(code, match.end())[::-1]))
        found[match[2]] = Definition(int(match[3] or 0), rf"\operatorname{{{body}}}" if match[1] else body)
    while unusable := [name for name, own in found.items() if not _is_simple(own.body, found)]:
        found = {name: own for name, own in found.items() if name not in unusable}
    return found


def _is_simple(body: str, macros: Mapping[str, Definition]) -> bool:
    return all(token in macros or token in _SYNONYMS or _is_known(token) for token in _TOKEN.findall(body))


def _is_known(token: str) -> bool:
    if not token.startswith("\\"):
        return token != "$"
    return bool(_KNOWN.fullmatch(token) or (token[1:].isalpha() and convert_symbol(token)))


def _take_argument(waiting: list[str]) -> list[str]:
    """One token, or one group without its braces. The next token is the last of `waiting`."""
    taken: list[str] = []
    depth = 0
    while waiting and waiting[-1].isspace():
        waiting.pop()
    while waiting and (depth > 0 or not taken):
        taken.append(waiting.pop())
        depth += (taken[-1] == "{") - (taken[-1] == "}")
    return taken[1:-1] if taken[:1] == ["{"] else taken


def _expanded(source: str, macros: Mapping[str, Definition]) -> list[str]:
    """Its tokens. If the macros never come to an end, they are left as they are."""
    done: list[str] = []
    waiting, budget = _TOKEN.findall(source)[::-1], _MOST_TOKENS
    while waiting and budget > 0:
        token = waiting.pop()
        if token not in macros:
            done.append(token)
            continue
        arguments = {str(number + 1): _take_argument(waiting) for number in range(macros[token].arguments)}
        body: list[str] = []
        for number, part in enumerate(re.split(r"(?<!\\)#([1-9])", macros[token].body)):
            body += arguments.get(part, []) if number % 2 else _TOKEN.findall(part)
        waiting += body[::-1]
        budget -= len(body)
    return _TOKEN.findall(source) if waiting else done


def portable(source: str, macros: Mapping[str, Definition]) -> tuple[str, list[str]]:
    """The maths without the macros, and the commands that are not known, which it now only spells out."""
    pieces: list[str] = []
    unknown: list[str] = []
    in_text, environments, previous = [False], 0, ""
    for token in _expanded(source, macros):
        shown = token
        if token == "{":
            in_text.append(in_text[-1] or bool(_TEXT.fullmatch(previous)))
        elif token == "}":
            in_text = in_text[:-1] or [False]
        elif re.fullmatch(_ENVIRONMENT, token):
            environments += 1 if token.startswith(r"\begin") else -1
            shown = token.replace("dcases", "cases")
        elif token in ("%", "#") or (token == "&" and not environments):
            shown = "\\" + token
        elif token in _SYNONYMS:
            shown = "°" if in_text[-1] and "circ" in _SYNONYMS[token] else _SYNONYMS[token]
        elif not _is_known(token):
            unknown.append(token)
            name = re.sub("[^A-Za-z]", "", token)
            shown = f"∖{name}" if in_text[-1] else rf"\backslash\text{{{name}}}"
        elif not in_text[-1]:
            shown = _symbol(token)
        if shown[:1].isalpha() and re.search(r"\\[A-Za-z]+$", pieces[-1] if pieces else ""):
            shown = " " + shown
        pieces += [shown] if shown else []
        previous = previous if token.isspace() else shown
    return "".join(pieces), unknown


def _symbol(token: str) -> str:
    for mark, scripts in (("^", SUPERSCRIPTS), ("_", SUBSCRIPTS)):
        if token[0] in scripts:
            return f"{mark}{{{''.join(scripts[character] for character in token).replace('−', '-')}}}"
    return MATHS_SYMBOLS.get(token, token)
