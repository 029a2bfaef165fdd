"""What a reader does on a page of the book."""

import re

from playwright.sync_api import expect

from tests.chapters import source
from tools.book.panels import shown_panels
from umm_teach import course

NOTEBOOKS = {path.stem: course.read_notebook(path) for path in course.chapters()}
PANELS = {stem: found for stem, book in NOTEBOOKS.items() if (found := list(shown_panels(book)))}
FIRST = course.FIRST_CHAPTER.removesuffix(".ipynb")


def stem_of(start):
    return next(stem for stem in NOTEBOOKS if stem.startswith(start))


def open_panel(tab, book, name):
    """The panel of this name, drawn, with its recipe. `book` is an address or a folder."""
    for stem, panels in PANELS.items():
        for index, (_, recipe) in enumerate(panels):
            if recipe.name == name:
                go(tab, book, stem)
                return tab.panel(index), recipe
    raise LookupError(name)


def go(tab, book, stem, *, typeset=False, **options):
    """Typeset mathematics makes every step several times slower, so a test must ask for it."""
    if not typeset:
        tab.page.route("**/mathjax/**", lambda route: route.abort())
    address = book if isinstance(book, str) else book.as_uri()
    tab.page.goto(f"{address}/notebooks/{stem}.html", **options)


def row_of(panel, recipe, name):
    return panel.locator(".umm-inputs > div").nth(list(recipe.controls).index(name))


def expect_position(panel, recipe, position):
    """The panel says what native Python says of this position."""
    try:
        caption, error = recipe.draw(**position).caption, ""
    except ValueError as problem:
        caption, error = "", str(problem)
    expect(panel.locator(".umm-error").last).to_have_text(error)
    expect(panel.locator(".umm-caption")).to_have_text(caption)
    expect(panel.locator(".umm-behind")).to_have_count(0)


def press_keys(panel, flips):
    for flip in flips:
        panel.get_by_role("button", name={"H": "Heads", "T": "Tails"}[flip]).click()


def solutions(stem):
    """For each exercise, its starting code without the check, and then its solution."""
    cells = NOTEBOOKS[stem]["cells"]
    return [
        (
            source(cell).rpartition("\n")[0],
            "".join(re.findall(r"```python\n(.*?)```", source(cells[place + 1]), re.DOTALL)),
        )
        for place, cell in enumerate(cells)
        if "exercise" in course.tags(cell)
    ]


def button(within, name):
    return within.get_by_role("button", name=name, exact=True)


def run(cell, code=None):
    """Run a cell or check an exercise, with this code if any, and return its output."""
    if code is not None:
        if button(cell, "Edit").is_visible():
            button(cell, "Edit").press("Enter")
        cell.locator(".umm-editor").fill(code)
    (start := cell.locator(".umm-bar > button").first).press("Enter")
    expect(start).to_be_visible()
    return cell.locator(".cell_output")
