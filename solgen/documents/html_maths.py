"""LaTeX as MathML that holds only known elements and attributes, and that can wrap at its break marks."""

import html
import re
from functools import lru_cache
from itertools import pairwise
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from solgen.documents.rows import RELATION_BREAK
from solgen.maths.latex import BREAK, INNER_BREAK

MARKS = RELATION_BREAK + BREAK + INNER_BREAK  # the best place for a break comes first

_ELEMENTS = re.compile(
    r"m([ino]|text|row|space|style|frac|sqrt|root|su[bp]|subsup|under|over|underover|table|t[rd]"
    r"|padded|phantom|enclose)"
)
_ATTRIBUTES = re.compile(
    r"form|fence|stretchy|m(in|ax)size|[lr]space|accent(under)?|movablelimits|mathvariant|displaystyle"
    r"|scriptlevel|linethickness|width|height|depth|columnalign|notation"
)
_ATTRIBUTE_VALUE = re.compile(r"[a-z0-9.+-]+")
_ENTITY = re.compile(r"&#x([0-9A-Fa-f]{4,5});")
# What the converter does not know, in words that it does.
_SPELLINGS = (
    (r"\{\}\^\{\\circ\}|\^\{\\circ\}|\^\\circ(?![A-Za-z])", r"\\text{°}"),
    (r"(\\(?:begin|end))\{aligned\}", r"\1{split}"),
    (r"(\\(?:begin|end))\{gathered\}", r"\1{matrix}"),
    (r"(?<=\d)\\,(?=\d{3}(?!\d))", ""),  # a screen reader would say two numbers
)
_OPENING, _CLOSING = frozenset("([{⟨"), frozenset(")]}⟩|!")
_PRIMES = frozenset("′″‴⁗")
_SCRIPTED = ("msub", "msup", "msubsup")
_LONGEST_UNGROUPED = 4


def mathml(source: str, display: bool = False) -> str:
    """One element, so that it is read as one formula. `display` sets it at full size, still within a line."""
    if not source.strip():
        return ""
    size = ' displaystyle="true"' if display else ""
    wraps = ' class="wraps"' if any(mark in source for mark in MARKS) else ""
    return f"<math{size}{wraps}>{_nested(source, MARKS, source.startswith('{}'))}</math>"


def _nested(source: str, marks: str, continued: bool) -> str:
    """Rows within rows, so that a browser breaks at a lesser mark only where the greater are not enough."""
    present = "".join(mark for mark in marks if mark in source)
    if not present:
        return _piece(source, continued)
    rows = []
    for number, part in enumerate(filter(str.strip, source.split(present[0]))):
        wraps = ' class="wraps"' if any(mark in part for mark in present) else ""
        rows.append(f"<mrow{wraps}>{_nested(part, present[1:], continued or number > 0)}</mrow>")
    return "".join(rows)


@lru_cache(maxsize=4096)
def _piece(source: str, continued: bool) -> str:
    for pattern, spelling in _SPELLINGS:
        source = re.sub(pattern, spelling, source)
    (row,) = convert_to_element(source.removeprefix("{}") if continued else source)
    for element in row.iter():
        _mend_token(element)
    for element in list(row.iter()):
        if element.tag in ("mrow", "mstyle", "mtd", "msqrt"):
            _join_upright_letters(element)
            _space_operators(element, continued and element is row)
    return "".join(map(_written, row))


def _mend_token(element: Element) -> None:
    """Browsers follow MathML Core, which guesses less than the converter expects."""
    typed = element.text or ""
    text = _ENTITY.sub(lambda code: chr(int(code[1], 16)), typed)
    if element.tag == "mtext":
        text = re.sub(r"\\([%&#$_{}])", r"\1", re.sub(r"\\[,;:\xa0]|~", "\xa0", text))
    elif element.tag == "mn" and not text.replace(".", "").isdigit():
        element.tag = "mtext"
    elif element.tag == "mn":
        whole, point, decimals = text.partition(".")
        if len(whole) > _LONGEST_UNGROUPED and not whole.startswith("0"):
            text = f"{int(whole):,}".replace(",", "\u202f") + point + decimals
    elif element.tag == "mi" and text in _OPENING | _CLOSING:
        element.tag = "mo"
        element.set("stretchy", "false")
    elif element.tag == "mi" and text in ("±", "·", ";"):
        element.tag = "mo"
    elif (
        element.tag == "mi" and len(text) == 1 and ("Α" <= text <= "Ω" or (text != typed and text.isascii()))
    ):
        element.attrib.setdefault("mathvariant", "normal")
    element.text = text


def _join_upright_letters(row: Element) -> None:
    """kN is one word, and not k times N."""
    for before, after in pairwise(list(row)):
        letter = after[0] if after.tag in _SCRIPTED else after
        if all(own.tag == "mi" and own.get("mathvariant") == "normal" for own in (before, letter)):
            letter.text = f"{before.text}{letter.text}"
            row.remove(before)


def _space_operators(row: Element, continued: bool) -> None:
    """As TeX would: a sign is tight against its term unless something stands before it."""
    has_operand, function = continued, False
    for child in list(row):
        core = child[0] if child.tag in _SCRIPTED else child
        text = core.text or ""
        if function and core.tag != "mo":
            row.insert(list(row).index(child), Element("mspace", width="0.167em"))
        function = core.tag == "mi" and len(text) > 1 and text.isascii() and not core.get("mathvariant")
        if core.tag != "mo":
            has_operand = has_operand or core.tag != "mspace"
            continue
        if len(row) == 1 or text in _OPENING | _CLOSING or text in "/.":
            core.attrib |= {"lspace": "0", "rspace": "0"}
        elif text not in "∫∑":
            core.attrib.setdefault("form", "infix" if has_operand or text not in "+−±" else "prefix")
        has_operand = text in _CLOSING


def _written(element: Element) -> str:
    """The converter's own output would let tags and links through."""
    text = element.text or ""
    inside = html.escape(text, quote=False).replace("\xa0", "&#160;").replace("\u202f", "&#8239;")
    inside += "".join(map(_written, element))
    if element.tag == "mrow" and len(element) == 1:
        return inside
    tag = element.tag if _ELEMENTS.fullmatch(element.tag) else "mrow"
    attributes = "".join(
        f' {name}="{value}"'
        for name, value in element.items()
        if _ATTRIBUTES.fullmatch(name) and _ATTRIBUTE_VALUE.fullmatch(value)
    )
    prime = ' class="prime"' if text and set(text) <= _PRIMES else ""
    return f"<{tag}{attributes}{prime}>{inside}</{tag}>"
