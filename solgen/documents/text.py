"""Plain text with $...$ maths, as LaTeX that prints what was typed."""

import re
import unicodedata

from solgen.documents.characters import MATHS_SYMBOLS, SUBSCRIPTS, SUPERSCRIPTS, text_character
from solgen.documents.guard import checked_maths
from solgen.errors import Place, Refusal

_BLANK_LINE = re.compile(r"\n\s*\n|\u2029")
_SPACES = re.compile(r"[^\S\u00a0\u2009\u200a\u202f]+")
_DOLLARS = re.compile(r"(\$\$?)((?:\\.|[^\\$])+)\1", re.S)
_SURELY_MATHS = re.compile(r"[\\^_=]|^\s*[^\W\d]\s*$")
_SCRIPTS = f"[{''.join(SUPERSCRIPTS)}]+|[{''.join(SUBSCRIPTS)}]+"
_TEXT_UNIT = re.compile(f"{_SCRIPTS}|.", re.S)
_MATHS_UNIT = re.compile(rf"\\(?:begin|end)\s*\{{\w+\}}|\\[A-Za-z]+|\\[ -~]|{_SCRIPTS}|.", re.S)
_TEXT_COMMAND = re.compile(r"\\(text(rm|bf|it|sf|tt|sc|up|normal)?|[mhf]box|emph)")
_LONGEST_WORD = 24
# A little stretch lets a line that holds nothing but one word end exactly at the margin.
_BREAK = r"\hspace{0pt plus .3pt}"


def split_maths(text: str) -> list[tuple[bool, str]]:
    """The text in order as (is maths, contents), without the dollars. Outside maths, \\$ becomes a dollar."""
    parts: list[tuple[bool, str]] = []
    done = 0
    for dollar in re.finditer(r"(?<!\\)\$", text):
        pair = _DOLLARS.match(text, dollar.start()) if dollar.start() >= done else None
        if pair and _is_maths(pair):
            parts += [(False, text[done : pair.start()]), (True, pair[2])]
            done = pair.end()
    parts.append((False, text[done:]))
    return [(maths, part if maths else part.replace(r"\$", "$")) for maths, part in parts if part]


def _is_maths(pair: re.Match[str]) -> bool:
    """Tell a formula from the words between two prices."""
    inside, before, after = pair[2], pair.string[: pair.start()][-1:], pair.string[pair.end() :][:1]
    if inside.isspace() or _BLANK_LINE.search(inside):
        return False
    if pair[1] == "$$":
        return True
    if inside[0].isdigit() and (after.isdigit() or (inside[-1].isspace() and "\\" not in inside)):
        return False
    if inside != inside.strip():
        opens_another = inside[-1].isspace() and (after.isalnum() or after == "\\")
        return bool(_SURELY_MATHS.search(inside)) and not opens_another
    return not (before.isdigit() and inside[-1].isdigit()) or bool(_SURELY_MATHS.search(inside))


def text_latex(text: str, place: Place = Place(), maths: bool = True) -> str:  # noqa: B008 (a Place is frozen)
    """LaTeX for a user's text. With `maths` off, every dollar is a dollar."""
    text = unicodedata.normalize("NFC", text).replace("\r\n", "\n")
    try:
        paragraphs = [_paragraph(paragraph, place, maths) for paragraph in _BLANK_LINE.split(text)]
    except Refusal as refusal:
        raise refusal.at(place) from None
    return "\n\n".join(filter(None, paragraphs))


def _paragraph(text: str, place: Place, maths: bool) -> str:
    text = _SPACES.sub(" ", text).strip(" ")
    return "".join(
        f"${_guarded_maths(part, place)}$" if is_maths else " ".join(map(_word, part.split(" ")))
        for is_maths, part in (split_maths(text) if maths else [(False, text)])
    )


def _word(word: str) -> str:
    units = [_in_text(unit) for unit in _TEXT_UNIT.findall(word)]
    # Two commas would join into a low quotation mark.
    return re.sub(",(?=,)", ",{}", (_BREAK if len(units) > _LONGEST_WORD else "").join(units))


def _in_text(unit: str) -> str:
    for command, scripts in ((r"\textsuperscript", SUPERSCRIPTS), (r"\textsubscript", SUBSCRIPTS)):
        if unit[0] in scripts:
            return f"{command}{{{''.join(_in_text(scripts[character]) for character in unit)}}}"
    if (latex := text_character(unit)) is not None:
        return latex
    if unit in MATHS_SYMBOLS:
        return rf"\ensuremath{{{MATHS_SYMBOLS[unit]}}}"
    if (plain := unicodedata.normalize("NFKC", unit)) != unit and not _is_styled(unit):
        # Ligatures, fractions, full-width forms and the italic letters of Word's equations.
        top, slash, bottom = plain.partition("⁄")
        return rf"\ensuremath{{\frac{{{top}}}{{{bottom}}}}}" if slash else "".join(map(_in_text, plain))
    name = unicodedata.name(unit, "").lower()
    shown = f"{unit} ({name}, U+{ord(unit):04X})" if name else f"U+{ord(unit):04X}"
    raise Refusal(
        f"pdfTeX cannot set the character {shown}.",
        "Write it in Latin letters, or as a command in $...$. A web page (--format html) can show it.",
    )


def _is_styled(character: str) -> bool:
    """Whether the plain form of a character would mean something else, as R does for ℝ."""
    kind = unicodedata.decomposition(character)
    italic = "ITALIC" in unicodedata.name(character, "") or character == "ℎ"
    return kind.startswith(("<super>", "<sub>", "<circle>", "<square>")) or ("<font>" in kind and not italic)


def _guarded_maths(text: str, place: Place) -> str:
    # Checked again afterwards, since leaving out an invisible character can join up a command.
    return checked_maths(_maths(checked_maths(text, place)), place)


def _maths(text: str) -> str:
    pieces: list[str] = []
    in_text = [False]  # For each open brace.
    environments = 0
    previous = ""
    for unit in _MATHS_UNIT.findall(text):
        if unit == "{":
            in_text.append(in_text[-1] or bool(_TEXT_COMMAND.fullmatch(previous)))
        elif unit == "}":
            in_text.pop()
        elif unit.endswith("}") and unit != r"\}":
            environments += 1 if unit.startswith(r"\begin") else -1
        if unit in ("%", "#") or (unit == "&" and not environments):
            pieces.append("\\" + unit)
        elif unit.isascii() and unit.isprintable():
            pieces.append(unit)
        else:
            latex = _in_text(unit) if in_text[-1] else _in_maths(unit)
            pieces.append(f" {latex}" if latex[:1].isalpha() and not in_text[-1] else latex)
        previous = previous if unit == " " else unit
    return "".join(pieces)


def _in_maths(unit: str) -> str:
    for mark, scripts in (("^", SUPERSCRIPTS), ("_", SUBSCRIPTS)):
        if unit[0] in scripts:
            return f"{mark}{{{''.join(scripts[character] for character in unit).replace('−', '-')}}}"
    if unit in MATHS_SYMBOLS:
        symbol = MATHS_SYMBOLS[unit]
        return f"{symbol} " if symbol[-1].isalpha() else symbol
    plain = unicodedata.normalize("NFKC", unit)
    if plain != unit and plain.isalpha() and len(plain) == 1 and not _is_styled(unit):
        return plain if plain.isascii() else _in_maths(plain)
    latex = _in_text(unit)
    return latex and rf"{{\text{{{latex}}}}}"
