"""A notebook as a page of the book: its text for the web, and its cells for cells.js."""

import ast
import hashlib
import html
import json
import re
from collections import Counter
from pathlib import Path
from typing import Any

from umm_teach import course
from umm_teach.homework import Cell, as_answer_sheet, check_name, starter_and_check

from .panels import Stored, describe_panel
from .site_files import write_data

PANEL_SLOT = "<!-- chapter 0's first panel -->"

# Words about Jupyter's menus, and a quotation that holds nothing else.
_IN_LAB = re.compile(
    r'^> <span class="in-lab">[^<]*</span>$|<span class="in-lab">[^<]*</span>', re.M
)
_EXERCISE = re.compile(r"^#+ (Exercise [\w.]+):", re.MULTILINE)


def _text(source: str) -> Cell:
    return {"cell_type": "markdown", "metadata": {}, "source": source}


def marker(page: dict[str, Any]) -> str:
    """The element that tells book.js what the page holds."""
    text = json.dumps(page, ensure_ascii=False, separators=(",", ":"))
    escaped = html.escape(text, quote=False).replace("'", "&#39;")
    return f"<div hidden data-umm-chapter='{escaped}'></div>"


def _definitions(code: str) -> str:
    """The code without a last line that only shows something."""
    *_, last = ast.parse(code).body
    return "\n".join(code.splitlines()[: last.lineno - 1]) if isinstance(last, ast.Expr) else code


def describe_cells(stem: str, chapter: course.Notebook, stored: Stored) -> list[dict[str, Any]]:
    """What cells.js needs of each code cell.

    A reader's work is saved under its `key`, which must outlive changes to the chapter. So that
    is the name of an exercise's check, or else a checksum of the cell, and never a position.
    """
    cells: list[dict[str, Any]] = []
    seen: Counter[str] = Counter()
    heading, place = "", 0  # the place is in the answer sheet
    for cell in chapter["cells"]:
        code = "".join(cell["source"])
        if cell["cell_type"] != "code":
            heading = ([heading, *_EXERCISE.findall(code)])[-1]
        elif "exercise" in course.tags(cell):
            starter, check = starter_and_check(code)
            key = f"exercise:{stem}:{check_name(check)}"
            its = {"key": key, "name": heading, "original": starter, "defines": starter}
            cells.append(its | {"check": check, "place": place})
            place += 1
        else:
            seen[digest := hashlib.sha256(code.encode()).hexdigest()[:8]] += 1
            its = {"key": f"cell:{stem}:{digest}:{seen[digest]}", "name": f"cell {seen.total()}"}
            its |= {"original": code, "defines": _definitions(code)}
            cells.append(its | {"place": place, "panel": describe_panel(cell, stored)})
        place += 1
    return cells


def _for_the_web(cell: Cell) -> Cell:
    if cell["cell_type"] == "markdown":
        return cell | {"source": _IN_LAB.sub("", "".join(cell["source"]))}
    if "exercise" in course.tags(cell):
        return cell | {"outputs": []}  # the reader has not yet pressed Check
    for output in course.panel_outputs({"cells": [cell]}):
        # myst-nb looks for a picture's alternative text in the cell, not in the output.
        picture = {"alt": output["metadata"]["image/png"]["alt"]}
        return cell | {"metadata": {"mystnb": {"image": picture}}}
    return cell


def _page(chapter: course.Notebook, cells: list[Cell], page: dict[str, Any]) -> course.Notebook:
    cells = [*map(_for_the_web, cells), *([_text(marker(page))] if page["cells"] else [])]
    return chapter | {"cells": [cell | {"id": f"cell-{k}"} for k, cell in enumerate(cells)]}


def chapter_page(
    stem: str, chapter: course.Notebook, stored: Stored, folder: Path
) -> course.Notebook:
    """The notebook for Sphinx. The one that the reader may download is written to `folder`."""
    page: dict[str, Any] = {"cells": describe_cells(stem, chapter, stored)}
    if page["cells"]:
        file = write_data(folder, f"notebooks/{stem}", json.dumps(as_answer_sheet(chapter)))
        page["notebook"] = {"file": file, "name": f"{stem}.ipynb"}
    return _page(chapter, chapter["cells"], page)


def first_page(text: str, chapter: course.Notebook, stored: Stored) -> course.Notebook:
    """The `text`, with the chapter's first panel in place of `PANEL_SLOT`."""
    cell = next(cell for cell in chapter["cells"] if course.panel_names({"cells": [cell]}))
    above, below = text.split(PANEL_SLOT)
    page = {"cells": [{"panel": describe_panel(cell, stored)}]}
    return _page(chapter, [_text(above), cell, _text(below)], page)
