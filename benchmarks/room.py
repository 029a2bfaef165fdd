"""500 simulated phones join a real room and hand in, while a board in Chromium follows."""

import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import psutil

from tools.browser import PROJECTOR, chromium
from tools.class_room import RunningRoom, ask, running_room

from .measuring import duration, figures, print_table

PHONES = 500

# Notes when the board's caption first counts each number of entries.
_WATCH = """() => {
  window.seen = [];
  const chart = document.querySelector("#chart");
  new MutationObserver(() => {
    const count = Number(chart.innerText.match(/Invented: \\d+ of (\\d+)/)?.[1] ?? 0);
    if (count > (seen.at(-1)?.[0] ?? 0)) seen.push([count, Date.now() / 1000]);
  }).observe(chart, { childList: true, subtree: true, characterData: true });
}"""


def hand_in(room: RunningRoom, phones: int, within: float = 0) -> list[float]:
    """The phones arrive `within` so many seconds, and send twice. When was each acknowledged?"""
    start = time.time()

    def one(student: int) -> float:
        flips = "".join(np.random.default_rng(student).choice(["H", "T"], 100))
        time.sleep(max(0, start + within * student / phones - time.time()))
        answers = [ask(room.students), room.say(student)]
        answers.append(room.say(student, activity="invent", flips=flips))
        acknowledged = time.time()
        answers.append(room.say(student, activity="invent", flips=flips))
        if refused := [answer for answer in answers if answer[0] != 200]:
            sys.exit(f"A phone was refused: {refused[0]}")
        return acknowledged

    with ThreadPoolExecutor(phones) as pool:
        return sorted(pool.map(one, range(phones)))


def measure(within: float) -> tuple[str, ...]:
    with (
        tempfile.TemporaryDirectory() as folder,
        running_room(Path(folder)) as (room, process),
        chromium() as browser,
    ):
        board = browser.new_page(**PROJECTOR)  # a Tab would hold each request while we are busy
        board.goto(room.board)
        board.locator("#chart svg").wait_for()
        board.evaluate(_WATCH)
        start = time.time()
        acknowledged = hand_in(room, PHONES, within)
        seconds = time.time() - start
        board.wait_for_function(f"seen.at(-1)?.[0] >= {PHONES}")
        counts, times = np.transpose(board.evaluate("seen"))
        lags = times[np.searchsorted(counts, np.arange(1, PHONES + 1))] - acknowledged
        lines = ask(room.teachers("invent.csv"))[1].splitlines()
        memory = psutil.Process(process.pid).memory_info().rss
        page_bytes = len(ask(room.students)[1].encode())
    entries = f"{len(lines)}, {len(set(lines))}"
    # The board may show an entry before its phone has read the answer.
    behind = (duration(lag) if lag > 0 else "none" for lag in (np.median(lags), lags.max()))
    sizes = map(figures, (memory / 1e6, page_bytes / 1e3))
    return f"{within} s", duration(seconds), entries, *behind, *sizes


def main() -> None:
    header = ["They arrive within", "All have handed in", "Entries, and different ones"]
    header += ["Board behind, median", "At most", "Server, MB", "Page, kB"]
    print_table(f"{PHONES} phones", header, map(measure, (5, 0)))
