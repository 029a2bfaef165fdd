"""What worker.js calls."""

import os
import warnings
from typing import Any

from umm_teach.kit.figure import to_json
from umm_teach.kit.recipe import PanelRecipe

from . import binomial, panels
from .cells import Chapter

# A cell's output shows only at its end, so a progress bar is no use.
os.environ["TQDM_DISABLE"] = "1"
warnings.filterwarnings("ignore", "tqdm:disabling monitor")
PanelRecipe.view = f"{panels.__name__}:Opened"
binomial.draw_as_the_notebooks_do()
_chapter = Chapter()


def answer(request: list[Any]) -> str:
    """The reply to one request of the page, as JSON."""
    match request:
        case ["start"]:
            return "null"
        case "draw", name, position:
            return to_json(panels.draw(name, position))
        case "load", name:
            return to_json(panels.find(name).name)
        case "prepare", cells:
            _chapter.prepare([*map(tuple, cells)])
            return "null"
        case "run", cells:
            return to_json(_chapter.run([*map(tuple, cells)]))
    raise ValueError(f"The page has no request {request[0]!r}.")
