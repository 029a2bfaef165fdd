import os
from pathlib import Path
from threading import Thread

import pytest
from filelock import FileLock

from tools.book import runtime
from tools.book.grid import Budget
from tools.browser import PHONE, Tab, chromium, chromium_path, server
from tools.serve_book import book_server


@pytest.fixture(scope="package")
def browser():
    if chromium_path() is None:
        pytest.skip("the browser tests need Chromium: put it on the PATH, or name it in $CHROMIUM")
    # A page lives for seconds, so optimising its WebAssembly would cost more than it saves.
    with chromium("--js-flags=--liftoff-only") as running:
        yield running


@pytest.fixture(scope="package")
def lab(browser, tmp_path_factory):
    with server(["lab"], tmp_path_factory.mktemp("student")) as address:
        yield address


def opened_tab(browser, **options):
    opened = Tab(browser, **options)
    yield opened
    outside_requests = list(opened.outside_requests)
    opened.close()
    assert outside_requests == []


@pytest.fixture
def tab(browser):
    yield from opened_tab(browser)


@pytest.fixture
def phone(browser):
    yield from opened_tab(browser, **PHONE)


@pytest.fixture(scope="package")
def site(tmp_path_factory, worker_id):
    """The whole book, with few frames. Only their number limits it, so every run is the same.

    The workers share one. $TEST_BOOK names a folder in which to keep it from run to run.
    """
    from tools.build_book import build  # the other tests need no Sphinx

    if not runtime.can_fetch():
        pytest.skip("the book's Python is fetched with npm")
    own = tmp_path_factory.getbasetemp()
    shared = own if worker_id == "master" else own.parent
    host = Path(os.environ.get("TEST_BOOK") or shared / "host")
    with FileLock(host.with_suffix(".lock")):
        if not (host / "course").exists():
            assert build(host / "new", Budget(frames=30, cpu_seconds=1e9, bytes=10**9)) == 0
            (host / "new").rename(host / "course")
    return host / "course"


@pytest.fixture(scope="package")
def book_address(site):
    """The book on a static host, below its root, as on GitHub Pages."""
    with book_server(site.parent) as host:
        Thread(target=host.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{host.server_port}/{site.name}"
        host.shutdown()


@pytest.fixture
def photograph():
    """Saves a screenshot, if $TEST_SCREENSHOTS names a folder for them."""
    folder = os.environ.get("TEST_SCREENSHOTS")
    return lambda page, name: folder and page.screenshot(path=Path(folder, f"{name}.png"))
