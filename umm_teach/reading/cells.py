"""One column of a file as it was written, with each different text kept once."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Self

import numpy as np
from numpy.typing import NDArray

from ..stats.arrays import Floats, Integers
from ..stats.inputs.graphemes import graphemes
from ..stats.quoting import listed

Kept = NDArray[np.bool_] | slice

_PIECE = 1 << 20  # characters handled at a time, so that no list of all the items is ever built
_PLACES_SHOWN = 30


@dataclass(frozen=True)
class Cells:
    """Cell i holds ``texts[index[i]]``.

    Attributes:
        unit: What a place is called: a 'row' of a table or an 'item' of running text.
        first: The number of the first place.
        skipped: The numbers of later places that hold no cell, in order.
        address: Names the place of cell i, where places are not simply numbered.
        numbers: The value of each cell, where they were read as plain numbers. Then `texts` are
            only the first number, which stands for them all, and the gaps.
    """

    texts: list[str]
    index: Integers
    unit: str = "item"
    first: int = 1
    skipped: Sequence[int] | Integers = ()
    address: Callable[[int], str] | None = None
    numbers: Floats | None = None

    @classmethod
    def of_characters(cls, text: str) -> "Cells":
        """A cell for each character, as people see characters."""
        if not isinstance(characters := graphemes(text), str):
            (collector := CellCollector()).add(characters)
            return collector.cells()
        is_narrow = text.isascii()
        encoded = text.encode("ascii" if is_narrow else "utf-32-le", "replace")
        points = np.frombuffer(encoded, np.uint8 if is_narrow else "<u4")
        used = np.flatnonzero(tally(points, 128 if is_narrow else 0x110000))
        place = np.zeros(used.max(initial=0) + 1, np.min_scalar_type(used.size))
        place[used] = np.arange(used.size)
        return cls([chr(point) for point in used], place[points])

    def only(self, kept: Kept) -> Self:
        """Some of the cells, with only their texts. Their places are no longer known."""
        index = self.index[kept]
        used = tally(index, len(self.texts)) > 0
        texts = [text for text, is_used in zip(self.texts, used.tolist(), strict=True) if is_used]
        index = (np.cumsum(used) - 1).astype(index.dtype)[index]
        numbers = None if self.numbers is None else self.numbers[kept]
        return replace(self, texts=texts, index=index, numbers=numbers)

    def merged(self) -> Self:
        """The same cells, after a change that has made some of their texts equal."""
        places = {text: place for place, text in enumerate(dict.fromkeys(self.texts))}
        recode = np.array([places[text] for text in self.texts], np.min_scalar_type(len(places)))
        return replace(self, texts=list(places), index=recode[self.index])

    def holding(self, chosen_texts: Iterable[bool]) -> NDArray[np.bool_]:
        """Which cells hold a chosen text, given a yes or no for each of `texts`."""
        return np.fromiter(chosen_texts, bool)[self.index]

    def places(self, chosen: NDArray[np.bool_]) -> str:
        """'row 3' or 'rows 3, 7, 8', as an editor or a spreadsheet numbers them."""
        positions = np.flatnonzero(chosen)
        shown = positions[:_PLACES_SHOWN]
        if self.address:
            return named_places(self.unit, list(map(self.address, shown.tolist())), positions.size)
        cells_before = np.asarray(self.skipped, int) - self.first - np.arange(len(self.skipped))
        numbers = self.first + shown + np.searchsorted(cells_before, shown, side="right")
        return named_places(self.unit, numbers.tolist(), positions.size)


@dataclass
class CellCollector:
    """Builds `Cells` from one batch of texts after another."""

    _places: defaultdict[str, int] = field(default_factory=lambda: defaultdict(count().__next__))
    _batches: list[Integers] = field(default_factory=list)

    def add(self, texts: Sequence[str]) -> None:
        """Append a cell for each text."""
        index = np.fromiter(map(self._places.__getitem__, texts), np.uint32, len(texts))
        self._batches.append(index.astype(np.min_scalar_type(len(self._places))))

    def cells(self) -> Cells:
        """All the cells so far."""
        return Cells(list(self._places), np.concatenate([np.zeros(0, np.uint8), *self._batches]))


def pieces(text: str, separator: str) -> Iterator[str]:
    """`text` cut at a separator about once in a million characters."""
    start = 0
    while (end := text.find(separator, start + _PIECE)) >= 0:
        yield text[start:end]
        start = end + 1
    yield text[start:]


def tally(index: Integers, size: int) -> NDArray[np.int64]:
    """How often each of 0…`size` − 1 occurs, without the wide copy that NumPy would make."""
    counts = np.zeros(size, np.int64)
    for start in range(0, index.size, step := max(_PIECE, size)):
        counts += np.bincount(index[start : start + step], minlength=size)
    return counts


def named_places(unit: str, numbers: Sequence[object], total: int | None = None) -> str:
    """'row 3' or 'rows 3, 7, 8'."""
    noun = f"{unit}s" if len(numbers) > 1 else unit
    return f"{noun} {listed(numbers, total=total, most=_PLACES_SHOWN)}"


def joined_cells(parts: Iterable[Cells]) -> Cells:
    """The cells of all `parts`, one after another."""
    places: defaultdict[str, int] = defaultdict(count().__next__)
    indexes = [np.zeros(0, np.uint8)]
    for part in parts:
        recode = [places[text] for text in part.texts]
        indexes.append(np.array(recode, np.min_scalar_type(len(places)))[part.index])
    return Cells(list(places), np.concatenate(indexes))
