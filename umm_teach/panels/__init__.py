"""The panels of each chapter."""

import importlib
import pkgutil
from collections.abc import Callable
from typing import Any

from ..kit.recipe import PanelRecipe

_RETIRED = "umm_teach.retired.panels"


def all_panels() -> dict[str, PanelRecipe]:
    """Every panel, in use or retired, by name."""
    packages = map(importlib.import_module, (__name__, _RETIRED))
    names = (
        f"{x.__name__}.{part.name}" for x in packages for part in pkgutil.iter_modules(x.__path__)
    )
    members = (item for name in names for item in vars(importlib.import_module(name)).values())
    return {item.name: item for item in members if isinstance(item, PanelRecipe)}


def retired_panels(module: str) -> Callable[[str], Any]:
    """A module's ``__getattr__``, by which students' copies still find its retired panels."""

    def find(name: str) -> Any:
        retired = module.replace(__name__, _RETIRED)
        if name.startswith("__") or not hasattr(importlib.import_module(retired), name):
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        return getattr(importlib.import_module(retired), name)

    return find
