"""Builds cells from text, and measurements straight from their digits."""

from collections.abc import Iterable, Sequence

import numpy as np

from ...stats.arrays import Floats, Integers
from ...stats.inputs.labels import MISSING_LABELS
from ..cells import CellCollector, Cells, pieces
from ..selecting.missing import GAP_NUMBERS


class NumberCollector:
    """Collects measurements, whose texts are too many to keep, for as long as they are plain."""

    def __init__(self) -> None:
        self._fallback: CellCollector | None = None
        self._written: list[str] = []
        self._numbers: list[Floats] = []
        self._kinds: list[Integers] = []
        self._texts: dict[str, int] = {}

    def add(self, texts: Sequence[str]) -> None:
        """Append a cell for each text."""
        if not self._fallback and not self._add_numbers(texts):
            self._fallback = CellCollector()
            while self._written:
                self._fallback.add(self._written.pop(0).split("\0"))
        if self._fallback:
            self._fallback.add(texts)

    def cells(self) -> Cells:
        """All the cells so far."""
        if self._fallback or not self._numbers:
            return (self._fallback or CellCollector()).cells()
        index, numbers = np.concatenate(self._kinds), np.concatenate(self._numbers)
        return Cells(list(self._texts), index, numbers=numbers)

    def _add_numbers(self, texts: Sequence[str]) -> bool:
        written = "\0".join(texts)
        if not texts or "_" in written:  # Python reads 1_2 as twelve
            return not texts
        if not self._texts:
            start = set(texts[:500])
            if len(start) <= 100 or not any("." in text for text in start):
                return False
            self._texts[next(text for text in texts if "." in text)] = 0
        kinds = np.zeros(len(texts), np.uint8)
        try:
            try:
                numbers = np.fromiter(map(float, texts), float, len(texts))
            except ValueError:
                numbers = np.array([np.nan if x in MISSING_LABELS else float(x) for x in texts])
        except ValueError:
            return False
        for place in np.flatnonzero(~np.isfinite(numbers) | np.isin(numbers, GAP_NUMBERS)).tolist():
            if texts[place].upper() not in MISSING_LABELS:
                return False
            kinds[place] = self._texts.setdefault(texts[place], len(self._texts))
        self._written.append(written)
        self._numbers.append(numbers)
        self._kinds.append(kinds)
        return True


def collected(batches: Iterable[Sequence[str]], *, as_numbers: bool = False) -> Cells:
    """A cell for each text of each batch."""
    collector = NumberCollector() if as_numbers else CellCollector()
    for batch in batches:
        collector.add(batch)
    return collector.cells()


def split_cells(text: str, separator: str, *, as_numbers: bool = False) -> Cells:
    """The cells between separators; with no separator, one for each character."""
    if not separator:
        return Cells.of_characters(text)
    between = text[1::2]
    items = text[::2] if between.count(separator) == len(between) else separator
    if separator not in items and items.isascii():
        return Cells.of_characters(items + " " * text.endswith(separator))
    return collected((x.split(separator) for x in pieces(text, separator)), as_numbers=as_numbers)
