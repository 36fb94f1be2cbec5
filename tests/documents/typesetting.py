"""A small document with every package that templates may use, for tests that run TeX."""

import pypdfium2
import pytest

from solgen.documents.engines import PACKAGES, find_engine
from solgen.documents.guard import LOCKDOWN
from solgen.documents.tex import typeset
from solgen.errors import BuildError


def _installed(choice):
    try:
        return {find_engine(choice)}
    except BuildError:
        return set()


ENGINES = sorted(_installed("auto") | _installed("bundled"), key=lambda engine: engine.bundled)
every_engine = pytest.mark.parametrize("engine", ENGINES, ids=lambda e: "bundled" if e.bundled else "own")


def document(body, preamble="", packages=("lmodern", "amsmath", "graphicx"), lockdown=LOCKDOWN):
    head = rf"\documentclass{{article}}\usepackage[T1]{{fontenc}}\usepackage{{{','.join(packages)}}}"
    return "\n".join([head, lockdown, preamble, r"\begin{document}", body, r"\end{document}", ""])


def full_document(body, preamble=""):
    return document(body, preamble, PACKAGES)


def run(folder, source, engine=None, main="main.tex", **options):
    folder.mkdir(exist_ok=True)
    (folder / main).write_text(source, encoding="utf-8")
    return typeset(folder, main, engine or find_engine(), **options)


def printed(result):
    pages = pypdfium2.PdfDocument(result.pdf.read_bytes())
    return " ".join(" ".join(page.get_textpage().get_text_range() for page in pages).split())
