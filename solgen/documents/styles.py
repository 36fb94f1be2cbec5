"""Finds the templates, and reads what a style asks of the derivation."""

import tomllib
from dataclasses import dataclass, replace
from pathlib import Path

from solgen.derivation.habits import Habits
from solgen.derivation.solve import Solution, derive
from solgen.documents.overrides import check_overrides
from solgen.errors import Place, Refusal
from solgen.problem.resolved import Notation, Problem

_PACKAGE = Path(__file__).parent.parent
# Inside the package once installed, and beside it in a checkout.
BUILT_IN = next(
    folder for folder in (_PACKAGE / "templates", _PACKAGE.parent / "templates") if folder.is_dir()
)


@dataclass(frozen=True)
class Style:
    name: str
    folders: tuple[Path, ...]  # searched in order for each template
    notation: Notation
    habits: Habits

    def derive(self, problem: Problem) -> Solution:
        return derive(problem, replace(self.notation, **problem.notation), self.habits)  # type: ignore[arg-type]


def load_style(name: str, overrides: Path | None = None) -> Style:
    if overrides is not None and not overrides.is_dir():
        raise Refusal("This folder of templates does not exist.", "Check the path after --templates.").at(
            Place(str(overrides))
        )
    folders = (BUILT_IN,) if overrides is None else (overrides, BUILT_IN)
    styles = {path.parent.name: path for folder in reversed(folders) for path in folder.glob("*/style.toml")}
    if overrides is not None:
        check_overrides(overrides, BUILT_IN, styles)
    if name not in styles:
        raise Refusal(f"There is no style `{name}`.", f"Choose from: {', '.join(sorted(styles))}.").at(
            Place()
        )
    try:
        settings = tomllib.loads(styles[name].read_text(encoding="utf-8-sig"))
        return Style(
            name, folders, Notation(**settings.get("notation", {})), Habits(**settings.get("habits", {}))
        )
    except (ValueError, TypeError) as error:
        raise Refusal(f"This style cannot be read: {error}.").at(Place(str(styles[name]))) from None
