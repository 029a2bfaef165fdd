"""A panel as the page knows it: a description of its controls, and a frame for each position."""

import pkgutil
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from umm_teach.kit.recipe import PanelRecipe, Position, message_for


def _plain(recipe: PanelRecipe, position: Position) -> dict[str, Any]:
    return {name: control.plain(position[name]) for name, control in recipe.controls.items()}


@dataclass(frozen=True)
class Opened:
    """What a call of a panel gives in the book."""

    recipe: PanelRecipe
    position: Position

    def __repr__(self) -> str:
        return f"{self.recipe.title}\n{self.recipe.draw(**self.position).caption}"

    def description(self) -> dict[str, Any]:
        """What panel.js builds the panel from."""
        recipe = self.recipe
        return {
            "name": recipe.name,
            "title": recipe.title,
            "controls": {
                name: {"input": its.input, "label": its.label, **its.settings(self.position[name])}
                for name, its in recipe.controls.items()
            },
            "isDrawn": any(control.draws_the_panel for control in recipe.controls.values()),
            "opening": _plain(recipe, self.position),
            "presets": [[name, _plain(recipe, recipe.position(name))] for name in recipe.presets],
        }


def offers(recipe: PanelRecipe, position: Position) -> dict[str, Any]:
    """What each control offers at a position, if that depends on the position."""
    found = {name: control.offers(position[name]) for name, control in recipe.controls.items()}
    return {name: offered for name, offered in found.items() if offered}


def find(name: str) -> PanelRecipe:
    """The panel of this name. Only its own chapter is imported."""
    return pkgutil.resolve_name(f"umm_teach.panels.{name.replace('.', ':')}")


def draw(name: str, plain: Mapping[str, Any]) -> dict[str, Any]:
    """The frame for the values that the page's inputs hold."""
    recipe, frame = find(name), {}
    try:
        position = {k: control.from_plain(plain[k]) for k, control in recipe.controls.items()}
        frame["offers"] = offers(recipe, position)
        return frame | recipe.draw(**position).frame()
    except Exception as problem:
        return frame | {"error": message_for(problem)}
