"""Drives the real product in a browser, for the tests, the benchmarks and screenshots."""

import json
import os
import re
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from playwright.sync_api import Browser, Locator, Page, Route, expect, sync_playwright

PATIENCE_MS = 120_000
PHONE: dict[str, Any] = {
    "viewport": {"width": 390, "height": 844},
    "is_mobile": True,
    "has_touch": True,
}
PROJECTOR: dict[str, Any] = {"viewport": {"width": 1920, "height": 1080}}
expect.set_options(timeout=30_000)

KERNEL_IS_IDLE = """() => {
  const kernel = window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel;
  return kernel?.status === "idle" && kernel.connectionStatus === "connected";
}"""
ASK_KERNEL = """async (answer) => {
  const { kernel } = jupyterapp.shell.currentWidget.sessionContext.session;
  const reply = await kernel.requestExecute({ code: "", user_expressions: { answer } }).done;
  return reply.content.user_expressions.answer.data["text/plain"];
}"""


def chromium_path() -> str | None:
    """The browser named by $CHROMIUM, or the first one on the PATH."""
    names = [os.environ.get("CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome"]
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def chromium(*flags: str) -> Iterator[Browser]:
    """A headless Chromium."""
    with (
        sync_playwright() as driver,
        driver.chromium.launch(executable_path=chromium_path(), args=flags) as browser,
    ):
        yield browser


def free_port() -> int:
    """A loopback port that nothing is using."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def _is_listening(address: str) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", urlsplit(address).port)) == 0


@contextmanager
def server(
    arguments: Sequence[str],
    home: Path,
    *,
    program: Path | None = None,
    settings: str = "",
    opens_browser: bool = False,
    typesets: bool = False,
) -> Iterator[str]:
    """Run ``umm-teach ARGUMENTS`` with its Jupyter files in `home`; yield the address it prints."""
    home.mkdir(parents=True, exist_ok=True)
    (home / "jupyter_server_config.py").write_text(
        f"c.LabApp.expose_app_in_browser = True\n{settings}"
    )
    (home / "labconfig").mkdir(exist_ok=True)
    # Students have no nbgrader, and typeset mathematics makes every step several times slower.
    off = {"@jupyter/nbgrader": True, "@jupyterlab/mathjax-extension": not typesets}
    (home / "labconfig" / "page_config.json").write_text(json.dumps({"disabledExtensions": off}))
    folders = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")
    program = program or Path(sys.executable).with_name("umm-teach")
    log = home / "server.log"
    with log.open("w") as output:
        process = subprocess.Popen(
            [program, *arguments, f"--port={free_port()}", *["--no-browser"] * (not opens_browser)],
            env=os.environ | dict.fromkeys(folders, str(home)),
            cwd=home,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
        )
    try:
        deadline = time.monotonic() + PATIENCE_MS / 1000
        while True:
            address = re.search(r"(http://127\.0\.0\.1:\S+)\s", log.read_text())
            if address and _is_listening(address.group(1)):  # Jupyter prints it a moment early
                break
            if process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"The server did not start:\n{log.read_text()}")
            time.sleep(0.1)
        yield address.group(1)
    finally:
        process.terminate()
        try:
            process.wait(timeout=15)
        except subprocess.TimeoutExpired:  # Jupyter can hang at exit, after its kernels have gone
            process.kill()
            process.wait()


def notebook_address(address: str, name: str) -> str:
    """Where the Lab at `address` shows one notebook, and no other."""
    base, _, query = address.partition("?")
    return f"{base.partition('/lab')[0]}/lab/tree/{name}?reset&{query}"


def is_outside(url: str) -> bool:
    """Whether a request would leave this machine."""
    is_local = url.startswith(("file:///", "blob:", "data:"))
    return not is_local and urlsplit(url).hostname != "127.0.0.1"


class Tab:
    """A browser tab that can reach only loopback and files.

    Attributes:
        outside_requests: Every address that was asked for, and refused.
        errors: Uncaught errors of the page's scripts.
    """

    def __init__(self, browser: Browser, *, height: int = 900, **options: Any) -> None:
        options.setdefault("reduced_motion", "reduce")  # or each click waits for a smooth scroll
        options.setdefault("viewport", {"width": 1280, "height": height})
        self.page: Page = browser.new_page(**options)
        self.page.set_default_timeout(PATIENCE_MS)
        self.outside_requests: list[str] = []
        self.errors: list[str] = []
        self.page.route(is_outside, self._refuse)
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))

    def _refuse(self, route: Route) -> None:
        self.outside_requests.append(route.request.url)
        route.abort()

    def open_notebook(self, address: str, name: str) -> None:
        """Open one notebook of the Lab at `address`, and wait for its kernel."""
        self.page.goto(notebook_address(address, name))
        self.wait_for_kernel()

    def switch_to(self, name: str) -> None:
        """Drop the open notebook and its kernel, and open another in the same page of Lab."""
        self.page.evaluate(
            """async (path) => {
              const { context } = jupyterapp.shell.currentWidget;
              context.model.dirty = false;
              await context.sessionContext.shutdown();
              jupyterapp.shell.currentWidget.dispose();
              await (await jupyterapp.commands.execute("docmanager:open", { path })).context.ready;
            }""",
            name,
        )
        self.wait_for_kernel()

    def wait_for_kernel(self) -> None:
        """Wait until the notebook's kernel is connected and idle."""
        self.page.wait_for_function(KERNEL_IS_IDLE)

    def command(self, name: str, **arguments: Any) -> None:
        """Run a Lab command, as its menu would."""
        self.page.evaluate(
            "async ([name, args]) => { await jupyterapp.commands.execute(name, args); }",
            [name, arguments],
        )

    def run_all(self) -> None:
        """Run every cell."""
        self.command("notebook:run-all-cells")
        self.wait_for_kernel()

    def run_code(self, source: str) -> None:
        """Run `source` in a new cell, below the active one."""
        self.command("notebook:insert-cell-below")
        self.page.evaluate(
            "x => jupyterapp.shell.currentWidget.content.activeCell.model.sharedModel.source = x",
            source,
        )
        self.command("notebook:run-cell")

    def ask_kernel(self, expression: str) -> str:
        """The repr of a Python expression, evaluated in the notebook's kernel."""
        return self.page.evaluate(ASK_KERNEL, expression)

    def panel(self, index: int) -> Locator:
        """The page's panel with this index, in view and drawn."""
        panel = self.page.locator(".umm-panel").nth(index)
        panel.evaluate("it => it.scrollIntoView({block: 'center', behavior: 'instant'})")
        expect(panel.locator(".umm-chart > .marks")).to_be_visible()  # an SVG has more inside
        return panel

    def close(self) -> None:
        """Shut down the notebook's kernel, if there is one, and close the tab."""
        self.page.evaluate("window.jupyterapp?.serviceManager.sessions.shutdownAll()")
        self.page.close()


def nudge(panel: Locator, steps: int = 1) -> bool:
    """Change a control of `panel`, a slider by `steps`. Say whether it has one."""
    if (buttons := panel.locator(".umm-bits button")).count():
        buttons.nth(1).click()
    elif (keys := panel.locator(".umm-game-key, .umm-keys button")).count():
        keys.first.dblclick()
    elif (tracks := panel.locator("[type=range]")).count():
        key = "ArrowLeft" if tracks.first.input_value() != "0" else "ArrowRight"
        for _ in range(steps):
            tracks.first.press(key)
    elif (handles := panel.locator(".noUi-handle")).count():
        now, most = (handles.first.get_attribute(f"aria-value{k}") for k in ("now", "max"))
        for _ in range(steps):
            handles.first.press("ArrowLeft" if now == most else "ArrowRight")
    elif (boxes := panel.locator("textarea")).count() and (text := boxes.first.input_value()):
        boxes.first.fill(text + text[-1])
    elif (menus := panel.locator("select")).count():
        menus.first.select_option(index=int(menus.first.evaluate("menu => !menu.selectedIndex")))
    elif (again := panel.get_by_role("button", name="Draw again")).count():
        again.click()
    else:
        return False
    return True
