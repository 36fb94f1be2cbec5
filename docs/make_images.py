"""Makes the pictures in docs/images from real pages: `.venv/bin/python docs/make_images.py`."""

import re
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import pypdfium2
from PIL import Image, ImageOps

ROOT = Path(__file__).parent.parent
# The page of each style's own key is found by words on it, so that it survives a change in the layout.
PAGES = {
    "homework": "Problem 1",
    "compact": "PROBLEM 1",
    "slides": "Domain CB: boundary conditions",
    "notes": "can also be worked",
    "faq": "5. What are",
}
PIXELS_PER_POINT = 1.5
COLOURS = 64


def solgen(*arguments: str | Path) -> None:
    subprocess.run([sys.executable, "-m", "solgen", *arguments], check=True)


def pages(path: Path, words: str, count: int = 1) -> list[Image.Image]:
    """The first page that has the words, and those after it."""
    pdf = pypdfium2.PdfDocument(path.read_bytes())
    texts = [" ".join(page.get_textpage().get_text_range().split()) for page in pdf]
    first = next((number for number, text in enumerate(texts) if words in text), None)
    if first is None:
        sys.exit(f"No page of {path.name} says {words!r}.")
    return [pdf[first + n].render(scale=PIXELS_PER_POINT).to_pil().convert("RGB") for n in range(count)]


def save(name: str, images: list[Image.Image]) -> None:
    """Side by side, each in a thin frame."""
    framed = [ImageOps.expand(image, 1, "gray") for image in images]
    sheet = Image.new("RGB", (sum(image.width for image in framed), framed[0].height))
    for number, image in enumerate(framed):
        sheet.paste(image, (number * image.width, 0))
    small = sheet.quantize(COLOURS, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    small.save(ROOT / "docs" / "images" / f"{name}.png", optimize=True)


def main() -> None:
    (ROOT / "docs" / "images").mkdir(exist_ok=True)
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    with TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "key.yaml").write_text(re.findall(r"```yaml\n(.*?)```", readme, re.S)[0], encoding="utf-8")
        sets = [ROOT / "problem_sets" / f"{style}.yaml" for style in PAGES]
        solgen("build", folder / "key.yaml", *sets, "-o", folder)
        solgen("table", "-o", folder)
        for style, words in PAGES.items():
            save(style, pages(folder / f"{style}-solutions.pdf", words))
        save("table", pages(folder / "formula-table.pdf", "Simply supported"))
        save("key", pages(folder / "key-solutions.pdf", "Problem 1", 2))


if __name__ == "__main__":
    main()
