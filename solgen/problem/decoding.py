"""Bytes to text, for files saved by editors and spreadsheets on any system."""

import codecs
import io

from solgen.errors import InputError, Mistake, Place

# UTF-32 comes first, since its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CURE = "Save the file as plain text in UTF-8."


def decode(data: bytes, name: str) -> tuple[str, tuple[Mistake, ...]]:
    """The text, with every line ending made a line feed, and a warning if its encoding was a guess."""
    encoding = _evident_encoding(data)
    try:
        text, guessed = data.decode(encoding or "utf-8"), False
    except UnicodeDecodeError as error:
        if encoding:
            cause = f"The file begins as {encoding.upper().removesuffix('-SIG')} but is damaged or cut short."
            raise InputError([Mistake(cause, _CURE, Place(name))]) from error
        if _is_mostly_utf8(data):
            place = Place(name, data.count(b"\n", 0, error.start) + 1)
            cause = "The file is in UTF-8, but this line has a character in another encoding."
            raise InputError([Mistake(cause, "Type that character again, and save.", place)]) from error
        text, guessed = _windows_text(data, name), True
    if "\0" in text:
        raise InputError([Mistake("This is not a text file.", _CURE, Place(name))])
    text = text.lstrip("\ufeff").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text, (_guess_warning(text, name),) if guessed else ()


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero beside every digit, space and Latin letter.
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if max(even, odd) * 8 > len(data) and max(even, odd) > 4 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _is_mostly_utf8(data: bytes) -> bool:
    """Windows-1252 text hardly ever holds valid UTF-8 sequences."""
    text = data.decode("utf-8", "replace")
    foreign = len(text) - len(text.encode("ascii", "ignore"))
    return 2 * text.count("\ufffd") <= foreign


def _windows_text(data: bytes, name: str) -> str:
    try:
        return data.decode("cp1252")
    except UnicodeDecodeError as error:
        place = Place(name, data.count(b"\n", 0, error.start) + 1)
        raise InputError(
            [Mistake("The file is not in UTF-8, UTF-16 or Windows-1252.", _CURE, place)]
        ) from error


def _guess_warning(text: str, name: str) -> Mistake:
    lines = enumerate(io.StringIO(text, newline="\n"), 1)
    number, line = next((n, line.removesuffix("\n")) for n, line in lines if not line.isascii())
    return Mistake(
        "The file is not in UTF-8, so it was read as Windows-1252.",
        "If the accents or symbols on this line look wrong, save the file as UTF-8.",
        Place(name, number, line),
    )
