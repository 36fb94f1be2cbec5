"""Whole keys for random beams: what a proofreader would look for."""

import random
import re

import pypdfium2
import pytest

import solgen
from solgen.documents import latex_medium
from tests.beams import random_problem, set_text

LITTER = re.compile(r"\+ ?[−-] ?\d|\bnan\b|\bNone\b|\*\*|\d\.\d{10}|\de[-+]\d|\\[a-z]{3}")
MARGIN = 45  # points


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("kind", ["plain", "crowded", "hard", "symbolic"])
def test_no_label_touches_anything_and_no_line_is_littered_or_too_long(kind, tmp_path, monkeypatch):
    scenes, draw = [], latex_medium.draw
    monkeypatch.setattr(latex_medium, "draw", lambda *given: scenes.append(draw(*given)) or scenes[-1])
    chance, features = random.Random(kind), {} if kind == "plain" else {kind: True}
    problems = [random_problem(chance, **features) | {"method": m} for m in ["sections", "macaulay"] * 3]
    (tmp_path / "set.yaml").write_text(set_text(*problems))
    solgen.build(tmp_path / "set.yaml", tmp_path)

    assert len(scenes) > 3 * len(problems)
    assert [fault for scene in scenes for fault in scene.collisions()] == []
    for page in pypdfium2.PdfDocument((tmp_path / "set-solutions.pdf").read_bytes()):
        text = page.get_textpage()
        assert LITTER.findall(text.get_text_range()) == []
        boxes = [text.get_rect(i) for i in range(text.count_rects())]
        assert min(min(left, page.get_width() - right) for left, _, right, _ in boxes) > MARGIN
