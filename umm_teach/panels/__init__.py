"""The panels of each chapter."""

import importlib
import pkgutil

from ..kit.recipe import PanelRecipe


def all_panels() -> dict[str, PanelRecipe]:
    """Every panel in this package, by name."""
    names = (f"{__package__}.{module.name}" for module in pkgutil.iter_modules(__path__))
    members = (item for name in names for item in vars(importlib.import_module(name)).values())
    return {item.name: item for item in members if isinstance(item, PanelRecipe)}
