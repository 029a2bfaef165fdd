"""The pages of ``umm-teach present``: the lecture, and each chapter's panels without its text."""

import ast
import pkgutil
from html import escape
from typing import Any
from urllib.parse import parse_qs

from IPython.display import HTML, Markdown, display

from . import course
from .widgets.pictures import call_arguments

_BACK = '<a class="umm-back" href="?" target="_self">All chapters</a>'


def show_page(query: str) -> None:
    """Show the page named in the address's `query`, or else the index."""
    notebooks = {path.stem: course.read_notebook(path) for path in course.chapters()}
    chapters = {stem: book for stem, book in notebooks.items() if course.panel_names(book)}
    asked = {name: values[0] for name, values in parse_qs(query).items()}
    if asked.get("chapter") in chapters:
        _show_panels(chapters[asked["chapter"]])
    elif asked.get("lecture") == "slides":
        _show_slides(course.read_notebook(course.SLIDES))
    elif asked.get("lecture") == "handout":
        cells = course.read_notebook(course.HANDOUT)["cells"]
        display(HTML(_BACK), _boxed("umm-handout", "\n\n".join(map(course.source, cells))))
    else:
        _show_index(chapters)


def _link(query: str, words: str) -> str:
    return f'<a href="?{query}" target="_self">{escape(words)}</a>'


def _boxed(kind: str, text: str) -> Markdown:
    return Markdown(f'<div class="{kind}">\n\n{text}\n\n</div>')


def _show_index(chapters: dict[str, course.Notebook]) -> None:
    slides, handout = _link("lecture=slides", "slides"), _link("lecture=handout", "handout")
    links = (_link(f"chapter={stem}", course.title(book)) for stem, book in chapters.items())
    display(
        HTML(
            "<h1>Does the order of a sequence matter?</h1>"
            f"<p>The lecture of 90 minutes: its {slides}, and its {handout}.</p>"
            f"<nav>{''.join(f'<p>{link}</p>' for link in links)}</nav>"
        )
    )


def _show_panels(chapter: course.Notebook) -> None:
    """Each panel opens where the chapter opens it."""
    display(HTML(f"{_BACK}<h1>{escape(course.title(chapter))}</h1>"))
    for cell in chapter["cells"]:
        for name in course.panel_names({"cells": [cell]}):
            recipe = pkgutil.resolve_name(f"{__package__}.panels.{name}")
            position = call_arguments(course.source(cell), name) or {}
            display(HTML(f"<h2>{escape(recipe.title)}</h2>"), recipe(**position))


def _show_slides(deck: course.Notebook) -> None:
    """Run the deck, with a mark before each slide, at which slides.js cuts the page."""
    names: dict[str, Any] = {}
    for cell in deck["cells"]:
        kind = cell["metadata"].get("slideshow", {}).get("slide_type")
        if kind in ("slide", "subslide"):
            display(HTML('<hr class="umm-slide">'))
        if cell["cell_type"] == "code":
            shown = _run(course.source(cell), names)
        elif kind == "notes":
            shown = _boxed("umm-notes", course.source(cell))
        else:
            look = "umm-prediction" if "prediction" in course.tags(cell) else "umm-words"
            shown = _boxed(look, course.source(cell))
        if shown is not None and kind != "skip":
            display(shown)


def _run(code: str, names: dict[str, Any]) -> Any:
    """Run a cell, and return the value of the expression that ends it, if one does."""
    module = ast.parse(code)
    last = module.body.pop() if module.body and isinstance(module.body[-1], ast.Expr) else None
    exec(compile(module, "<slide>", "exec"), names)
    return eval(ast.unparse(last), names) if last else None
