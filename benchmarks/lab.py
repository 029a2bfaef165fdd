"""A running ``umm-teach lab``, with the moves that a student makes in it."""

import json
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import nbformat

from tools.browser import ASK_KERNEL, KERNEL_IS_IDLE, notebook_address, server

from .devtools import Page, bare_page

MOVES = Path(__file__).with_name("moves.js").read_text().rstrip().removesuffix(";")


@dataclass(frozen=True)
class Lab:
    """The server's address and course folder, and the page that visits it."""

    page: Page
    address: str
    folder: Path

    @contextmanager
    def opened(self, name: str) -> Iterator[None]:
        self.page.send("Page.navigate", url=notebook_address(self.address, name))
        self.page.wait_until(f"({KERNEL_IS_IDLE})()")
        time.sleep(2)  # Lab is still typesetting
        yield
        self.page.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")
        self.page.evaluate("jupyterapp.shell.currentWidget.dispose()")  # or Lab asks to save it
        self.page.send("Page.navigate", url="about:blank")

    @contextmanager
    def after_running(self, *cells: str) -> Iterator[None]:
        name = f"scratch-{time.monotonic_ns()}.ipynb"
        notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
        nbformat.write(notebook, self.folder / name)
        with self.opened(name):
            self.run_all()
            yield

    def run_all(self) -> None:
        self.page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells').then(Boolean)")
        self.page.wait_until(f"({KERNEL_IS_IDLE})()")

    def ask_kernel(self, expression: str) -> str:
        return self.page.evaluate(f"({ASK_KERNEL})({json.dumps(expression)})")

    def show(self, index: int, selector: str = ".umm-panel") -> str:
        """Bring a panel into view, wait for its chart, and return its name in JavaScript."""
        element = f"document.querySelectorAll('{selector}')[{index}]"
        self.page.wait_until(element)
        for _ in range(2):  # cells take their real heights only as they come into view
            self.page.evaluate(f"{element}.scrollIntoView({{block: 'center'}})")
            self.page.wait_until(f"{element}.querySelector('.marks')")
            time.sleep(0.3)
        return element

    def move(
        self, element: str, *, steps: int, rounds: int, foreign: bool = False
    ) -> list[list[float]]:
        """The milliseconds of each move, by control: see moves.js."""
        options = json.dumps({"steps": steps, "rounds": rounds, "foreign": foreign})
        return self.page.evaluate(f"({MOVES})({element}, {options})")

    def mouse(self, action: str, x: float, y: float) -> None:
        """`action` is 'Pressed', 'Moved' or 'Released', with the left button."""
        self.page.send(
            "Input.dispatchMouseEvent", type=f"mouse{action}", x=x, y=y, button="left", clickCount=1
        )


@contextmanager
def running_lab() -> Iterator[Lab]:
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home,
        server(["lab"], Path(home), typesets=True) as address,
        bare_page(Path(home, "chromium")) as page,
    ):
        yield Lab(page, address, Path(home, "umm-course"))
