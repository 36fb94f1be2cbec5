"""Web pages for tests, and their parts."""

from html.parser import HTMLParser
from xml.etree.ElementTree import TreeBuilder

from solgen.classroom.draws import first_variant
from solgen.documents.html_writer import HtmlWriter
from solgen.documents.page import Sheet
from solgen.documents.styles import load_style
from solgen.problem.reader import read_text
from tests.beams import set_text

# 5wL^4/384EI = 5(12)(1296)/(384 * 20000) m = 10.125 mm, and each reaction is 36 kN.
UNIFORM = {
    "length": "6 m",
    "E": "200 GPa",
    "I": "100e6 mm^4",
    "supports": [{"type": "pin", "at": 0}, {"type": "roller", "at": "6 m"}],
    "loads": [{"distributed": "12 kN/m"}],
    "find": ["reactions", "max_deflection"],
}


def page_of(*problems, kind="solutions", **keys):
    problem_set = read_text(set_text(*problems, **keys))
    style = load_style(problem_set.style)
    sheets = [Sheet(n, style.derive(problem)) for n, problem in enumerate(first_variant(problem_set), 1)]
    return HtmlWriter(style, problem_set).page(kind, sheets)


class _Strict(HTMLParser):
    def __init__(self):
        super().__init__()
        self.builder, self.opened = TreeBuilder(), []
        self.handle_starttag("root", [])

    def handle_starttag(self, tag, attributes):
        self.builder.start(tag, dict(attributes))
        self.opened.append(tag)
        if tag in ("meta", "br", "img"):
            self.handle_endtag(tag)

    def handle_endtag(self, tag):
        assert self.opened.pop() == tag
        self.builder.end(tag)

    def handle_data(self, data):
        self.builder.data(data)


def parsed(markup):
    """A tree of HTML whose every tag is closed, and in order."""
    parser = _Strict()
    parser.feed(markup)
    parser.close()
    parser.handle_endtag("root")
    return parser.builder.close()


def words(element):
    return " ".join("".join(element.itertext()).split())
