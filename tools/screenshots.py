"""Runs chapters in Lab, and photographs every page, and every panel at each of its presets.

make screenshots ONLY="00 05"
make screenshots ONLY="--dark --folds 00"
"""

import argparse
import io
import tempfile
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from PIL import Image
from playwright.sync_api import Locator, expect

from umm_teach import course

from .browser import Tab, chromium, server
from .execute_notebooks import chosen_chapters

OUT = Path("build/screenshots")
_PAGE_HEIGHT = 1450
_OVERLAP = 250
_SHEET_COLUMNS = _SHEET_ROWS = 2
_SCROLL = """top => {
  const scroller = document.querySelector(".jp-Notebook .jp-WindowedPanel-outer");
  scroller.scrollTop = top;
  const lastCell = [...scroller.querySelectorAll(".jp-Cell")].at(-1);
  return lastCell.getBoundingClientRect().bottom <= scroller.getBoundingClientRect().bottom;
}"""
_TO_FIRST_CELL = """async () => {
  const notebook = jupyterapp.shell.currentWidget.content;
  notebook.activeCellIndex = 0;
  await notebook.scrollToItem(0);
}"""
_MARK_WHEN_DRAWN = """panel => {
  panel.dataset.drawn = false;
  panel.addEventListener("umm-drawn", () => (panel.dataset.drawn = true), { once: true });
}"""


def pages(tab: Tab) -> Iterator[Image.Image]:
    """The notebook from top to bottom, with its panels as they open."""
    for index in range(tab.page.locator(".umm-panel").count()):
        tab.panel(index)
    tab.page.evaluate(_TO_FIRST_CELL)  # or Lab soon scrolls back to the last that it ran
    for number in count():
        at_end = tab.page.evaluate(_SCROLL, number * (_PAGE_HEIGHT - _OVERLAP))
        tab.page.wait_for_timeout(700)
        yield Image.open(io.BytesIO(tab.page.locator(".jp-Notebook").screenshot()))
        if at_end:
            return


def presets(panel: Locator) -> Iterator[Image.Image]:
    """A panel after a click on each of its presets."""
    for button in panel.locator(".umm-presets button").all():
        if button.get_attribute("aria-pressed") != "true":
            panel.evaluate(_MARK_WHEN_DRAWN)
            button.click()
            expect(panel).to_have_attribute("data-drawn", "true")
        panel.page.wait_for_timeout(200)  # for the sliders' handles to come to rest
        yield Image.open(io.BytesIO(panel.screenshot()))


def sheets(pictures: list[Image.Image]) -> Iterator[Image.Image]:
    """Pictures side by side, a few to a sheet."""
    on_a_sheet = _SHEET_COLUMNS * _SHEET_ROWS
    for start in range(0, len(pictures), on_a_sheet):
        some = pictures[start : start + on_a_sheet]
        width, height = map(max, zip(*(picture.size for picture in some), strict=True))
        rows = -(-len(some) // _SHEET_COLUMNS)
        sheet = Image.new("RGB", (width * _SHEET_COLUMNS, height * rows), "grey")
        for place, picture in enumerate(some):
            row, column = divmod(place, _SHEET_COLUMNS)
            sheet.paste(picture, (column * width, row * height))
        yield sheet


def _save(pictures: Iterator[Image.Image], stem: str) -> None:
    for number, picture in enumerate(pictures, 1):
        picture.save(path := OUT / f"{stem}-{number}.png")
        print(path, flush=True)


def photograph(tab: Tab, label: str) -> None:
    OUT.mkdir(parents=True, exist_ok=True)
    for old in OUT.glob(f"{label}-*.png"):
        old.unlink()
    _save(pages(tab), f"{label}-page")
    for index in range(tab.page.locator(".umm-panel").count()):
        _save(sheets(list(presets(tab.panel(index)))), f"{label}-panel{index + 1}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("prefixes", nargs="*")
    parser.add_argument("--dark", action="store_true")
    parser.add_argument("--folds", action="store_true", help="open the proofs and the answers")
    options = parser.parse_args()
    with (
        tempfile.TemporaryDirectory() as home,
        server(["lab"], Path(home), typesets=True) as address,
        chromium() as browser,
    ):
        for chapter in chosen_chapters(options.prefixes, course.chapters()):
            tab = Tab(browser, height=_PAGE_HEIGHT)
            tab.open_notebook(address, chapter.name)
            if options.dark:
                tab.command("apputils:change-theme", theme="JupyterLab Dark")
            tab.run_all()
            if options.folds:
                tab.page.locator(".jp-Cell details").evaluate_all(
                    "folds => folds.forEach(fold => fold.open = true)"
                )
            photograph(tab, chapter.stem.partition("_")[0])
            tab.close()


if __name__ == "__main__":
    main()
