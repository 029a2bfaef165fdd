"""Warns of rows that are not each a new moment of one series."""

from collections import Counter
from collections.abc import Sequence

from ...stats.quoting import counted, quoted
from ..advice import Option, Remark
from ..cells import named_places
from ..names import handle
from ..vocabulary import Row, counts_up

_MOST_NUMBERED_SERIES = 6  # beyond that, 1, 2, 3, … within each day numbers the day's items


def saved_twice(places: str) -> Remark:
    """The warning for copies of earlier rows."""
    cause = f"Some rows repeat an earlier one, as if they were saved twice: {places}."
    return Remark(f"{cause} If so, delete the copies.", doubt="some rows may have been saved twice")


def copied_rows(rows: dict[int, Row], tested: int) -> list[str]:
    """Identical rows, in a table where another column would otherwise tell all the rows apart."""
    first = {tuple(row): number for number, row in reversed(rows.items())}
    copies = sorted(set(rows) - set(first.values()))
    columns = (x for place, x in enumerate(zip(*first, strict=False)) if place != tested)
    if copies and len(first) > 9 and any(len(set(cells)) == len(first) for cells in columns):
        return [saved_twice(named_places("row", copies))]
    return []


def several_series(
    rows: list[Row], names: Sequence[str], clock: list[int], tested: int
) -> list[str]:
    """Times that come again, once for each value of another column."""
    rows = [row for row in rows if len(row) >= len(names)]
    times = Counter(when := [tuple(row[place] for place in clock) for row in rows])
    if len(times) < 4 or (each := len(rows) / len(times)) < 1.4:
        return []
    for place, cells in enumerate(list(zip(*rows, strict=False))[: len(names)]):
        labels = list(dict.fromkeys(cells))
        is_a_count = len(labels) > _MOST_NUMBERED_SERIES and counts_up(labels)
        is_key = len(set(zip(when, cells, strict=True))) >= 0.95 * len(rows)
        if is_key and each >= 0.6 * len(labels) and place != tested and not is_a_count:
            name = quoted(names[place] or f"column {place + 1}")
            cause = f"Each time comes {counted(round(each), 'time')}, once for each {name}"
            advice = (". To test each series by itself, use ", Option("by", handle(place, names)))
            return [Remark(cause, *advice, ".", doubt=f"each {name} may be a series of its own")]
    return []
