"""One pass over the rows of a table, keeping only the columns that are wanted."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from operator import itemgetter

import numpy as np

from ...stats.quoting import counted
from ..advice import Remark
from ..cells import CellCollector, Cells, named_places
from ..dates import Texts, as_texts
from ..selecting.headers import filled
from ..vocabulary import Row
from .collecting import NumberCollector

LAST = 12  # rows, among which a summary is looked for
_BATCH = 500  # rows held at a time: with many more, Python's garbage collector takes the time


@dataclass
class Scan:
    """The wanted columns, the last rows that hold anything, and warnings about odd rows."""

    columns: list[Cells]
    last_rows: dict[int, Row]
    warnings: list[str]
    times: dict[int, Texts] = field(default_factory=dict)  # the columns of the clocks


@dataclass
class Shape:
    """What the rows should look like. It keeps the numbers of those that do not."""

    width: int
    header: Row
    separator: str | None
    repeated_headers: list[int] = field(default_factory=list)
    short_rows: list[int] = field(default_factory=list)

    def fits_all(self, batch: list[Row], place: int) -> bool:
        """A quick way to know that every row `holds_data`."""
        return (
            set(map(len, batch)) == {self.width}
            and all(map(str.strip, map(itemgetter(place), batch)))
            and self.header not in batch
        )

    def holds_data(self, number: int, row: Row) -> bool:
        """Whether to keep a row. One whose cells have shifted is refused."""
        if not filled(row):
            return False
        if row == self.header:
            self.repeated_headers.append(number)
            return False
        if self.separator:
            if extent(row) > self.width or (self.separator == " " and extent(row) < self.width):
                raise ValueError(
                    f"Row {number} has {counted(extent(row), 'cell')} where the table has "
                    f"{self.width}: correct it, and put quotes round any value that holds "
                    f"{self.separator!r}."
                )
            if len(row) < extent(self.header):
                self.short_rows.append(number)
        return True

    def warnings(self) -> list[str]:
        """What was odd."""
        found: list[str] = []
        if rows := self.repeated_headers:
            found.append(f"Skipped as a repeat of the header: {named_places('row', rows)}.")
        if rows := self.short_rows:
            cause = "Fewer cells than columns, so check that none has shifted"
            doubt = "cells may have shifted in some rows"
            found.append(Remark(f"{cause}: {named_places('row', rows)}.", doubt=doubt))
        return found


def scan(
    rows: Iterator[Row],
    start: int,
    shape: Shape,
    places: list[int],
    times: set[int],
    *,
    as_numbers: bool,
) -> Scan:
    """Collect the columns at `places` and at `times`, from the row at `start` on."""
    collectors: list[CellCollector | NumberCollector] = [CellCollector() for _ in places]
    if as_numbers:
        collectors[0] = NumberCollector()
    stamps: dict[int, list[str]] = {place: [] for place in times}
    skipped: list[int] = []
    result = Scan([], {}, [])
    rows, following = islice(rows, start, None), start + 1
    while batch := list(islice(rows, _BATCH)):
        numbers: Sequence[int] = range(following, following := following + len(batch))
        if not shape.fits_all(batch, places[0]):
            kept = {
                n: row for n, row in zip(numbers, batch, strict=True) if shape.holds_data(n, row)
            }
            skipped += [number for number in numbers if number not in kept]
            numbers, batch = list(kept), [[*row, *[""] * shape.width] for row in kept.values()]
        for collector, place in zip(collectors, places, strict=True):
            collector.add(list(map(itemgetter(place), batch)))
        if batch:
            for place, joined in stamps.items():  # a list of every text would take far more memory
                joined.append(
                    "\n".join(x.replace("\n", " ") for x in map(itemgetter(place), batch))
                )
            last = [*result.last_rows.items(), *zip(numbers[-LAST:], batch[-LAST:], strict=True)]
            result.last_rows = dict(last[-LAST:])
    end = max(result.last_rows, default=0)
    skipped = [number for number in skipped if number < end]
    result.columns = [
        replace(collector.cells(), unit="row", first=start + 1, skipped=skipped)
        for collector in collectors
    ]
    result.times = {place: _as_array(joined) for place, joined in stamps.items()}
    result.warnings = shape.warnings()
    return result


def _as_array(joined: list[str]) -> Texts:
    return np.concatenate([as_texts([]), *(as_texts(batch.split("\n")) for batch in joined)])


def extent(row: Row) -> int:
    """The number of cells up to the last that is not blank."""
    return next((len(row) - back for back, cell in enumerate(reversed(row)) if cell.strip()), 0)
