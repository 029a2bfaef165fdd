"""Stores the frames of the book's panels, and describes each panel to its page."""

import multiprocessing
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from itertools import repeat
from pathlib import Path
from typing import Any

from umm_teach import course
from umm_teach.kit.recipe import PanelRecipe, Position
from umm_teach.panels import all_panels
from umm_teach.saving import PANEL_MARK
from umm_teach.widgets.pictures import call_arguments

from .grid import Budget, Grid
from .in_page.panels import Opened
from .site_files import write_data

# For the whole book, shared equally among its panels.
CPU_SECONDS, BYTES = 260, 70_000_000
MOST_FRAMES = 5_000

Stored = Mapping[str, Mapping[str, Any]]  # for each panel, what `write_frames` returns


def opening(cell: Mapping[str, Any], recipe: PanelRecipe) -> dict[str, Any]:
    """The position at which a cell opens its panel."""
    source = "".join(cell["source"])
    if (arguments := call_arguments(source, recipe.name)) is not None:
        return recipe.defaults | arguments
    raise ValueError(
        f"The book cannot tell where this cell opens {recipe.name}. End the cell with the call, "
        f"and write its values out, as in panel(n=20):\n{source}"
    )


def shown_panels(notebook: course.Notebook) -> Iterator[tuple[dict[str, Any], PanelRecipe]]:
    """Each cell that shows a panel, with that panel."""
    recipes = all_panels()
    for cell in notebook["cells"]:
        for output in course.panel_outputs({"cells": [cell]}):
            yield cell, recipes[output["metadata"][PANEL_MARK]["panel"]]


def write_frames(
    recipe: PanelRecipe, openings: Sequence[Position], budget: Budget, folder: Path
) -> dict[str, Any]:
    """Write a panel's frames. Return their files, and the layout that it needs first."""
    if any(control.draws_the_panel for control in recipe.controls.values()):
        return {}
    grid = Grid(recipe, openings, budget)
    axes = {
        name: [recipe.controls[name].plain(value) for value in axis.values[:size]]
        for (name, axis), size in zip(grid.axes.items(), grid.sizes, strict=True)
    }
    files = [write_data(folder, f"frames/{recipe.name}", grid.first.text(axes))]
    if grid.frames:
        files.append(write_data(folder, f"frames/{recipe.name}.more", grid.frames.text({})))
    return {"frames": files, "layout": recipe.draw(**openings[0]).layout}


def _write_named_frames(name: str, *arguments: Any) -> dict[str, Any]:
    try:
        return write_frames(all_panels()[name], *arguments)
    except Exception as problem:
        problem.add_note(f"The panel is {name}.")
        raise


def store_panels(
    notebooks: Iterable[course.Notebook], folder: Path, budget: Budget | None
) -> Stored:
    """Write the frames of every panel that the notebooks show."""
    openings: dict[str, list[Position]] = {}
    for notebook in notebooks:
        for cell, recipe in shown_panels(notebook):
            openings.setdefault(recipe.name, []).append(opening(cell, recipe))
    budget = budget or Budget(MOST_FRAMES, CPU_SECONDS / len(openings), BYTES // len(openings))
    with ProcessPoolExecutor(mp_context=multiprocessing.get_context("spawn")) as pool:
        jobs = (openings, openings.values(), repeat(budget), repeat(folder))
        return dict(zip(openings, pool.map(_write_named_frames, *jobs), strict=True))


def describe_panel(cell: dict[str, Any], stored: Stored) -> dict[str, Any] | None:
    """What panel.js needs for the panel of a cell, if it has one."""
    for _, recipe in shown_panels({"cells": [cell]}):
        return {**Opened(recipe, opening(cell, recipe)).description(), **stored[recipe.name]}
    return None
