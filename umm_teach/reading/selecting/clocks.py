"""Finds the columns that tell the time of each row."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from ...stats.inputs.labels import MISSING_LABELS, folded
from ...stats.quoting import quoted
from ..dates import Texts, is_moment, is_time_of_day
from ..names import handle

_SAMPLE = 40
_MOST_CLOCKS = 3
_TELLS_NO_ORDER = re.compile(r"BIRTH|BORN|DOB|DURATION|ELAPSED|\bLAP|EXPIR")
_TIME_NAME = re.compile(r"TIME|STAMP|CLOCK|WHEN|HOUR|ZEIT|HEURE|HORA|^$")
_PARTS = ("YEAR|YR|YYYY|JAHR|ANNÉE|AÑO", "MONTH|MON?|MM|MONAT", "DAY|DY|DD|TAG")
_DATE_NAME = re.compile(r"(.*[ _])?(DATE|DATUM|DAY|TIME|DATETIME|TIMESTAMP|TS|EPOCH|SEASON)")
_YEAR = re.compile(r"(1\d|20)\d\d(\.\d+)?")
_COUNTED_TIME = re.compile(r"(1[89]|20)\d\d[01]\d([0-3]\d(\d{4,6})?)?|1\d{9}(\d{3}|\.\d+)?")
_SPREADSHEET_DAY = re.compile(r"[2-5]\d{4}(\.\d+)?")


@dataclass(frozen=True)
class Clock:
    """The time of each cell as it was written, what to call it, and how to choose it."""

    texts: Texts
    title: str
    handle: str


def clock_of(columns: Sequence[Texts], place: int, names: Sequence[str]) -> Clock:
    """The clock whose parts are these `columns`. The first is at `place`."""
    gap = "-" if re.fullmatch(_PARTS[0], folded(names[place])) else " "
    texts = reduce(lambda a, b: a + gap + b, map(np.strings.strip, columns))
    title = quoted(names[place]) if names[place] else f"column {place + 1}"
    return Clock(texts, title, handle(place, names))


def clock_places(names: Sequence[str], rows: Sequence[Sequence[str]]) -> list[list[int]]:
    """The columns of each clock of the best sort: dates, else years, else times of day.

    A clock may be several columns: a date and a time, or a year, a month and a day.
    """
    dates, years, times = [], [], []
    parts: dict[int, int] = {}
    for place, name in enumerate(map(folded, names[:200])):
        cells = [x.strip() for row in rows[:_SAMPLE] for x in row[place : place + 1]]
        cells = [cell for cell in cells if folded(cell) not in MISSING_LABELS]
        if len(cells) < 2 or _TELLS_NO_ORDER.search(name):
            continue
        part = next((n for n, words in enumerate(_PARTS) if re.fullmatch(words, name)), None)
        is_named = part == 0 or _DATE_NAME.fullmatch(name)
        are_serial = "DAT" in name and all(map(_SPREADSHEET_DAY.fullmatch, cells))
        if all(map(is_time_of_day, cells)):
            times += [place] if _TIME_NAME.search(name) and min(map(len, cells)) > 3 else []
        elif (is_moment(cells[0]) or is_moment(cells[1])) and _mostly_moments(cells):
            dates.append([place])
        elif is_named and all(map(_YEAR.fullmatch, cells)):
            years.append([place])
        elif is_named and (all(map(_COUNTED_TIME.fullmatch, cells)) or are_serial):
            dates.append([place])
        elif part and all(re.fullmatch(r"[0-3]?\d|[A-Za-z]{3,9}", cell) for cell in cells):
            parts[part] = place
    for clocks, finer in (
        (dates, times[:1]),
        (years, [parts[n] for n in (1, 2) if 1 in parts and n in parts]),
    ):
        if clocks:
            gap = " " if clocks is dates else "-"
            longer = [*clocks[0], *finer]
            joined = [
                gap.join(row[x] for x in longer) for row in rows[:_SAMPLE] if len(row) > max(longer)
            ]
            return [longer if _mostly_moments(joined) else clocks[0], *clocks[1:_MOST_CLOCKS]]
    return [[place] for place in times[:_MOST_CLOCKS]]


def _mostly_moments(cells: list[str]) -> bool:
    return sum(map(is_moment, cells)) > 0.8 * len(cells)
