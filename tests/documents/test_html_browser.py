"""The pages in a real Chromium, read from local files."""

import shutil

import pypdfium2
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import sync_playwright

from tests.documents.web import UNIFORM, page_of

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
PHONE, DESKTOP = 360, 1100
# Its bracket equations are far wider than a phone, and its two methods end in a table.
BUSY = UNIFORM | {
    "statement": "Find the sag at $x = L/2$.",
    "loads": [
        {"force": "21.5 kN", "at": "1.5 m"},
        {"distributed": "12.5 kN/m", "from": "1.5 m", "to": "3 m"},
    ],
    "find": [{"deflection": "3 m"}],
    "method": ["macaulay", "load-equation"],
}

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="no Chromium on PATH (Debian: apt install chromium)")


@pytest.fixture(scope="module")
def visit(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pages")
    for kind in ("problems", "solutions"):
        (folder / f"{kind}.html").write_text(page_of(BUSY, kind=kind, course="CE 203"), encoding="utf-8")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)

        def visit(kind, width, **options):
            page = browser.new_page(viewport={"width": width, "height": 800}, offline=True, **options)
            page.goto((folder / f"{kind}.html").as_uri())
            return page

        yield visit
        browser.close()


@pytest.mark.parametrize(("kind", "width"), [("problems", DESKTOP), ("solutions", PHONE)])
def test_axe_finds_no_violation(visit, kind, width):
    page = visit(kind, width)
    if kind == "solutions":
        page.get_by_role("button", name="Open all steps").click()
    results = Axe().run(page)
    assert results.violations_count == 0, results.generate_report()


def test_steps_open_one_at_a_time_by_keyboard_without_scripts(visit):
    page = visit("solutions", DESKTOP, java_script_enabled=False)
    assert page.locator(".answer").count() and not page.locator(".answer:visible").count()
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    assert page.locator("details[open]").count() == 1
    assert page.locator("details[open] math").first.is_visible()
    assert not page.locator("details").nth(1).locator("math").last.is_visible()


def test_a_phone_needs_no_sideways_scrolling_because_long_lines_wrap(visit):
    heights = {}
    for width in (DESKTOP, PHONE):
        page = visit("solutions", width)
        page.get_by_role("button", name="Open all steps").click()
        assert page.evaluate("document.documentElement.scrollWidth") == width
        lines = page.locator(".equations")
        assert lines.evaluate_all("boxes => boxes.every(box => box.scrollWidth <= box.clientWidth)")
        heights[width] = max(page.locator("math").evaluate_all("all => all.map(m => m.clientHeight)"))
        assert page.locator("figure").count() == page.locator("svg:visible").count()
    assert heights[PHONE] > heights[DESKTOP]


def test_printing_shows_the_steps_that_are_shut(visit):
    page = visit("solutions", DESKTOP)
    printed = "".join(sheet.get_textpage().get_text_range() for sheet in pypdfium2.PdfDocument(page.pdf()))
    assert page.locator("details").last.locator("p").first.text_content().split()[1] in printed.split()[-60:]
    assert "Open all" not in printed
    assert not page.locator("details[open]").count()
