"""Cuts one PDF of many students into one for each, and binds their sheets for two-sided printing."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from hashlib import sha256
from io import BytesIO
from pathlib import Path

import pikepdf

from solgen.documents.files import writing
from solgen.errors import BuildError

_PART, _BACK = "/SolgenPart", "/SolgenBack"


def part_mark(number: int) -> str:
    """LaTeX after which the pages are those of this part."""
    return f"\\clearpage\\global\\pdfpageattr{{{_PART} {number}}}"


def back_mark(number: int) -> str:
    """LaTeX after which comes a page to fill this part's last leaf."""
    return f"\\clearpage\\global\\pdfpageattr{{{_BACK} {number}}}"


def cut(whole: Path, parts: Sequence[tuple[Path, str]], for_printing: Path | None = None) -> None:
    """Write each part to its path, with its title. A part takes only what its own pages use.

    `for_printing` gets them all, each on leaves of its own.
    """
    with pikepdf.open(BytesIO(whole.read_bytes())) as source:
        marked: dict[tuple[str, int], list[pikepdf.Page]] = defaultdict(list)
        for page in source.pages:
            for mark in (_PART, _BACK):
                if mark in page.obj:
                    marked[mark, int(page.obj[mark])].append(page)
                    del page.obj[mark]
        if sum(map(len, marked.values())) < len(source.pages) or (_PART, len(parts) - 1) not in marked:
            raise BuildError(
                "The students' pages cannot be told apart. "
                r"A preamble or template must not print before the first problem, or set \pdfpageattr."
            )
        leaves: list[pikepdf.Page] = []
        for number, (path, title) in enumerate(parts):
            pages = marked[_PART, number]
            _save(_holding(pages), path, title)
            leaves += pages + marked[_BACK, number][: len(pages) % 2]
        if for_printing:
            _save(_holding(leaves), for_printing, "")


def _holding(pages: Iterable[pikepdf.Page]) -> pikepdf.Pdf:
    pdf = pikepdf.new()
    for page in pages:
        pdf.pages.append(page)
    return pdf


def bind(files: Iterable[Path], path: Path, title: str) -> None:
    """Join files, keeping one copy of each font that several have."""
    book = pikepdf.new()
    fonts: dict[bytes, pikepdf.Object] = {}
    for file in files:
        with pikepdf.open(file) as part:
            first = len(book.pages)
            book.pages.extend(part.pages)
            _share_fonts(book.pages[first:], fonts)
    book.Root.ViewerPreferences = pikepdf.Dictionary(PrintScaling=pikepdf.Name("/None"))
    _save(book, path, title)


def _share_fonts(pages: Iterable[pikepdf.Page], known: dict[bytes, pikepdf.Object]) -> None:
    used = {font.objgen: font for page in pages for _, font in page.Resources.get("/Font", {}).items()}
    for font in used.values():
        for holder, key in ((font, "/ToUnicode"), (font.get("/FontDescriptor"), "/FontFile")):
            if holder is not None and key in holder:
                holder[key] = known.setdefault(sha256(holder[key].read_raw_bytes()).digest(), holder[key])


def _save(pdf: pikepdf.Pdf, path: Path, title: str) -> None:
    with pdf, writing(path), path.open("wb") as file:
        if title:
            pdf.docinfo.Title = title
        pdf.save(
            file,
            min_version="1.5",
            deterministic_id=True,
            stream_decode_level=pikepdf.StreamDecodeLevel.none,
            fix_metadata_version=False,
        )
