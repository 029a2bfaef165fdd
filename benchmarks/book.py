"""The book: its build, its size, the waits for Python, and a move, in Chromium on loopback."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Thread

import numpy as np

from tools.serve_book import book_server
from umm_teach import course

from .devtools import Page, bare_page
from .lab import MOVES
from .measuring import figures, print_table

ROOT = Path(__file__).parent.parent
SITE = ROOT / "build" / "book"

TYPE_AND_WAIT = """(text, answer) => new Promise((done) => {
  const box = document.querySelector(".umm-panel textarea");
  const [panel, start] = [box.closest(".umm-panel"), performance.now()];
  const caption = () => panel.querySelector(".umm-caption")?.textContent ?? "";
  const before = caption();
  panel.addEventListener("umm-drawn", () => {
    if (caption() !== before && caption().includes(answer)) done((performance.now() - start) / 1e3);
  });
  box.value = text;
  box.dispatchEvent(new Event("input"));
})"""

Row = tuple[object, ...]


@contextmanager
def new_page() -> Iterator[Page]:
    """A page in a browser that has nothing cached."""
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile,
        bare_page(Path(profile)) as page,
    ):
        yield page


def build_costs() -> Iterator[Row]:
    before = os.times()
    subprocess.run([sys.executable, "-m", "tools.build_book"], cwd=ROOT, check=True)
    *_, user, system, elapsed = np.subtract(os.times(), before)
    yield "Build, CPU time", f"{user + system:.0f} s"
    yield "Build, by the clock", f"{elapsed:.0f} s"


def sizes() -> Iterator[Row]:
    frames = [path.stat().st_size for path in SITE.glob("_static/live/frames/*.js")]
    site = sum(path.stat().st_size for path in SITE.rglob("*") if path.is_file())
    for name, size in {
        "The site": site,
        "The frames": sum(frames),
        "The largest file of frames": max(frames),
        "Python, as it is sent": sum(x.stat().st_size for x in SITE.rglob("python/*.bin")),
    }.items():
        yield name, f"{figures(size / 1e6)} MB"


def panel_at(index: int) -> str:
    return f"document.querySelectorAll('.umm-panel')[{index}]"


def visit(page: Page, address: str, stem: str) -> None:
    page.send("Page.navigate", url=f"{address}/notebooks/{stem}.html")
    page.wait_until(f"location.href.includes('{stem}') && window.MathJax?.startup")
    page.wait_until("document.readyState === 'complete'")
    page.evaluate("MathJax.startup.promise.then(Boolean)")


def show(page: Page, panel: str) -> None:
    page.evaluate(f"{panel}.scrollIntoView({{block: 'center', behavior: 'instant'}})")
    page.wait_until(f"{panel}.querySelector('.marks')")
    time.sleep(0.3)  # its neighbour may be loading


def chapters() -> dict[str, list[str]]:
    found = {x.stem: course.panel_names(course.read_notebook(x)) for x in course.chapters()}
    return {stem: names for stem, names in found.items() if names}


def first_charts(page: Page, address: str) -> Iterator[Row]:
    """All that a chapter has fetched, with no cache, once its first chart is drawn."""
    page.send("Network.enable")
    page.send("Network.setCacheDisabled", cacheDisabled=True)
    for stem in chapters():
        visit(page, address, stem)
        show(page, panel_at(0))
        size = page.evaluate(
            "performance.getEntries().reduce((sum, it) => sum + (it.encodedBodySize ?? 0), 0)"
        )
        yield stem, round(size / 1e3)


def seconds_to_answer(page: Page, text: str, answer: str) -> float:
    """From typing into the first box of a page's panels, until its caption holds `answer`."""
    return page.evaluate(f"({TYPE_AND_WAIT})({json.dumps(text)}, {json.dumps(answer)})")


def waits(address: str) -> Iterator[Row]:
    first, later = [], []
    for _ in range(5):
        with new_page() as page:
            visit(page, address, "00_can_you_fake_a_coin")
            show(page, panel_at(0))
            first.append(seconds_to_answer(page, "HTTHHHTHTT" * 10, "These 100 flips give"))
            page.send("Page.navigate", url=f"{address}/notebooks/05_umm_algorithm.html")
            time.sleep(10)
            later.append(seconds_to_answer(page, "0110100110010", ""))
    yield "The first keystroke ever", *map(figures, (np.median(first), max(first)))
    yield "On a later page, after ten seconds", *map(figures, (np.median(later), max(later)))


def main_thread_ms(page: Page) -> float:
    """The page's CPU time so far, which a busy machine disturbs far less than the clock."""
    metrics = page.send("Performance.getMetrics")["metrics"]
    return 1e3 * next(metric["value"] for metric in metrics if metric["name"] == "ThreadTime")


def move(page: Page, panel: str, *, rounds: int) -> list[float]:
    """The milliseconds of each move: see moves.js."""
    options = json.dumps({"steps": 1, "rounds": rounds})
    return [ms for control in page.evaluate(f"({MOVES})({panel}, {options})") for ms in control]


def latencies(page: Page, address: str) -> Iterator[Row]:
    """No stored frame is let through, so Python computes every move."""
    everywhere, costs = [], []
    page.send("Performance.enable")
    page.send("Network.enable")
    page.send("Network.setBlockedURLs", urls=["*/frames/*"])
    for stem, names in chapters().items():
        visit(page, address, stem)
        page.evaluate("document.querySelector('.umm-bar > button').click()")
        page.wait_until("!document.querySelector('.umm-bar > button').hidden")
        for index, name in enumerate(names):
            panel = panel_at(index)
            page.evaluate(f"{panel}.querySelector('.umm-error button')?.click()")
            show(page, panel)
            if not move(page, panel, rounds=1):  # the warm-up; a panel may have no control
                continue
            before = main_thread_ms(page)
            everywhere += (times := move(page, panel, rounds=3))
            costs.append((main_thread_ms(page) - before) / len(times))
            yield f"`{name}`", *map(round, [*np.percentile(times, [50, 95]), costs[-1]])
    overall = [*np.percentile(everywhere, [50, 95]), np.median(costs)]
    yield f"All {len(everywhere):,} moves, and the median panel's CPU", *map(round, overall)


def main(*options: str) -> None:
    costs = [] if "built" in options else list(build_costs())
    print_table("The book", ["Measure", "Result"], [*costs, *sizes()])
    with book_server(SITE) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        address = f"http://127.0.0.1:{server.server_port}"
        with new_page() as page:
            rows = first_charts(page, address)
            print_table("Fetched for the first chart, uncompressed", ["Chapter", "kB"], rows)
        print_table("Waiting for Python, in s", ["Wait", "Median of 5", "Worst"], waits(address))
        with new_page() as page:
            header = ["Panel", "Median", "95th percentile", "The page's CPU time"]
            rows = latencies(page, address)
            print_table("A move that Python answers, from input to paint, in ms", header, rows)
        server.shutdown()
