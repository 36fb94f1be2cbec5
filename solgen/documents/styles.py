"""Finds the templates, and reads what a style asks of the derivation."""

import tomllib
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, get_args, get_type_hints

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
        _check_settings(settings)
    except ValueError as error:
        raise Refusal(f"This style cannot be read: {error}.").at(Place(str(styles[name]))) from None
    except Refusal as refusal:
        raise refusal.at(Place(str(styles[name]))) from None
    return Style(
        name, folders, Notation(**settings.get("notation", {})), Habits(**settings.get("habits", {}))
    )


def _check_settings(settings: dict[str, Any]) -> None:
    tables = {"notation": get_type_hints(Notation), "habits": get_type_hints(Habits)}
    for table, entries in settings.items():
        if table not in tables or not isinstance(entries, dict):
            raise Refusal(f"A style has no `{table}`.", "Put each setting under [notation] or [habits].")
        for key, value in entries.items():
            kind = tables[table].get(key)
            if kind is None:
                raise Refusal(f"[{table}] has no `{key}`.", f"Choose from: {', '.join(tables[table])}.")
            choices = get_args(kind)
            if value not in choices if choices else not isinstance(value, kind) or value == "":
                cure = ", ".join(f'"{c}"' for c in choices) or (
                    "true or false" if kind is bool else "a letter"
                )
                raise Refusal(f"`{key}` cannot be {value!r}.", f"Write {'one of ' * bool(choices)}{cure}.")
