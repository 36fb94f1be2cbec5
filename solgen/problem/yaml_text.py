"""The text of a file made fit for the YAML parser, and the parser's complaints put into plain words."""

import re
import unicodedata

from ruamel.yaml.error import MarkedYAMLError

from solgen.errors import Mistake, Place

_SPACES = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000\u2028\u2029\x85\x0b\x0c]")
_INVISIBLE = re.compile("[\u200b\u2060\ufeff\u00ad]|\x1a\\s*\\Z")
_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffd-\uffff]")
_CURLY = re.compile(
    r"(^ *|: +|- +|[\[{,] *)(?:[“„]([^“”\n]*)[”“]|‘([^‘’\n]*)’)(?= *(?:$|[,\]}#:]))", re.MULTILINE
)
_QUOTE_IT = "Put the text in single quotes, as in 'Part 1: beams'."


class Source:
    """A file's lines. `text` has plain spaces and dashes where a word processor put its own."""

    def __init__(self, text: str, name: str) -> None:
        self.name = name
        # An accent may be saved as a character of its own, and an id or a seed must draw the same either way.
        text = unicodedata.normalize("NFC", text)
        self.lines = re.split("\r\n|\r|\n", _INVISIBLE.sub("", _SPACES.sub(" ", text)))
        mended = (
            re.sub(r"^( *)[–—−•](?=\s)", r"\1-", line.rstrip().replace("\t", " ")) for line in self.lines
        )
        # A fence comes along when a set is copied out of Markdown.
        self.text = re.sub(r"(?m)^```\w*$", "", "\n".join(mended)) + "\n"

    def place(self, index: int) -> Place:
        """The line with that index, counted from 0."""
        index = min(index, len(self.lines) - 1)
        shown = _UNPRINTABLE.sub("?", self.lines[index].strip()[:201])
        return Place(self.name, index + 1, shown if len(shown) <= 200 else shown[:197] + "...")

    def bad_characters(self) -> list[Mistake]:
        is_json = self.text.lstrip().startswith("{")  # where indentation means nothing
        mistakes = []
        for index, line in enumerate(self.lines):
            if not is_json and re.match(r" *\t\s*[^\s#]", line):
                cause = "This line is indented with a tab, which YAML does not allow."
                mistakes.append(Mistake(cause, "Indent it with spaces.", self.place(index)))
            elif found := _UNPRINTABLE.search(line):
                cause = f"This line holds a damaged or unprintable character (U+{ord(found[0]):04X})."
                mistakes.append(Mistake(cause, "Type the line again, and save as UTF-8.", self.place(index)))
        return mistakes

    def straighten_quotes(self) -> bool:
        """Turn curly quotes around a value into YAML's own. Says whether there were any."""
        self.text, count = _CURLY.subn(
            lambda m: m[1] + "'" + (m[2] or m[3] or "").replace("'", "''") + "'", self.text
        )
        return count > 0

    def explain(self, error: MarkedYAMLError) -> Mistake:
        problem, context = str(error.problem or ""), str(error.context or "")
        found = error.problem_mark.line if error.problem_mark else 0
        begun = error.context_mark.line if error.context_mark else found
        for index in (begun, found, max(found - 1, 0)):
            if tight := re.match(r"(?:- +)?(\w+):[^\s:]", self.place(index).text):
                return Mistake(
                    "A colon needs a space after it.", f"Write `{tight[1]}: ...`.", self.place(index)
                )
        cause, cure, index = f"This is not valid YAML: {problem}.", _QUOTE_IT, found
        if "escape" in problem or "hexadecimal" in problem:
            cause, cure = "Between double quotes a backslash starts an escape.", "Use single quotes."
        elif "quoted scalar" in context:
            cause, cure, index = "A quote that opens here is never closed.", "Close it.", begun
        elif "flow" in context and re.search(r"\] *[A-Za-z]", self.place(found).text):
            cause, cure = "Text follows a closing bracket.", "Give each value its unit, as in [0, 10 kN/m]."
        elif "flow" in context:
            index = begun
            cause = "A bracket that opens here is not closed, or a comma is missing inside it."
            cure = "Match each { and [ with a } and ], and put a comma between entries."
        elif "simple key" in context:
            cause, cure, index = "This line has no colon.", "Write it as `key: value`.", begun
        elif "mapping values" in problem and self.place(found).text.count(": ") > 1:
            cause = "A colon and a space inside a value start a new key."
            cure = f"{_QUOTE_IT} Put several keys on one line inside {{...}}."
        elif "mapping values" in problem or "block" in context or "entries are not allowed" in problem:
            cause = "This line is out of line with those above it, or goes on after a quote or bracket."
            cure = "Indent the keys of one problem, and the dashes of one list, by the same number of spaces."
        return Mistake(cause, cure, self.place(index))
