"""Tells items from the names, IDs, times and totals beside them, where each row is a sequence.

An item comes again in many columns. Whatever else a row holds keeps to a column of its own.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import lru_cache

from ..stats.inputs.graphemes import skeleton
from ..stats.inputs.labels import MISSING_LABELS, Label, are_familiar, canonical_label
from ..stats.inputs.typed_text import is_sequence
from .numerals import is_numeral

Row = Sequence[str]

label_of = lru_cache(maxsize=4096)(canonical_label)

_ROWS, _COLUMNS = 300, 400  # enough to judge by
_ENOUGH = 60  # with fewer cells, an item may well occur in only one column
RUN_LETTERS = (set("HT"), set("01"), set("ACGT"))


def present(cells: Row) -> list[str]:
    """The cells that are not gaps."""
    return [cell for cell in cells if label_of(cell) not in MISSING_LABELS]


def counts_up(cells: Row) -> bool:
    """Whether these are two or more whole numbers, each one more than the last."""
    first = label_of(cells[0]) if len(cells) > 1 else None
    return isinstance(first, int) and all(label_of(x) == first + n for n, x in enumerate(cells))


class Vocabulary:
    """What the items look like: a few `labels`, runs of a few `letters`, or any numbers."""

    def __init__(self, rows: Sequence[Row]) -> None:
        rows = [row[:_COLUMNS] for row in rows[:_ROWS]]
        columns: defaultdict[Label, set[int]] = defaultdict(set)
        for row in rows:
            for place, cell in enumerate(row):
                if (label := label_of(cell[:100])) not in MISSING_LABELS:
                    columns[label].add(place)
        if len(rows) > 3:  # a title that many columns share keeps to its row
            below = {label_of(cell[:100]) for row in rows[1:] for cell in row}
            for label in set(columns) - below:
                if isinstance(label, str) and len(label) > 2 and not are_familiar([label]):
                    del columns[label]
        widest = max(map(len, columns.values()), default=0)
        self.labels = {x for x, places in columns.items() if len(places) >= max(2, 0.25 * widest)}
        sorts = {_sort(label) for label in self.labels}
        self.labels |= {x for x, at in columns.items() if len(at) > 1 and _sort(x) in sorts - {""}}
        if len(faces := [x for x in self.labels if isinstance(x, int) and 0 <= x <= 20]) > 2:
            self.labels |= set(range(min(1, *faces), max(6, *faces) + 1))
        cells = [cell for row in rows for cell in present(row)]
        runs = [[cell for cell in row if _is_run(cell)] for row in rows]
        singles = sum(label_of(cell[:100]) in self.labels and not _is_run(cell) for cell in cells)
        self.letters: set[str] = set()
        are_usual = 2 * sum(map(bool, runs)) >= len(runs)
        if are_usual and sum(len(run) for row in runs for run in row) > singles:
            longest = Counter("".join(_letters(max(row, key=len)) for row in runs if row))
            self.letters = {x for x, count in longest.items() if count > longest.total() / 25}
            self.labels = {x for x in self.labels if are_familiar([x]) and isinstance(x, str)}
        middle = [cell for row in rows[1:] or rows for cell in present(row[len(row) // 2 :])]
        numbers = {label_of(cell) for cell in middle if is_numeral(cell)}
        is_open = len(self.labels) > 10 or 5 * sum(map(self._is_label, middle)) < 4 * len(middle)
        is_numeric = len(numbers) > 2 and 2 * sum(map(is_numeral, middle)) > len(middle)
        self.are_numbers = is_numeric and is_open and not self.letters
        if len(cells) < _ENOUGH and not (self.letters or self.is_familiar):
            shapes = {_shape(str(label)) for label in self.labels}
            self.labels |= {label for label in columns if _shape(str(label)) in shapes}
        self.is_clear = bool(self.letters) or 5 * sum(map(self.holds, cells)) > 2 * len(cells)

    @property
    def is_familiar(self) -> bool:
        """Whether the items are flips, bits, bases or the like."""
        if self.letters:
            return self.letters <= set("ACGTN") or are_familiar(map(label_of, self.letters))
        return bool(self.labels) and are_familiar(self.labels)

    def holds(self, cell: str) -> bool:
        """Whether `cell` is an item, or a run of items."""
        if self._is_label(cell) or (self.are_numbers and is_numeral(cell)):
            return True
        run = _letters(cell)
        if self.letters and run:
            slips = 0 if run.isdigit() and len(run) < 12 else len(run) // 5
            if sum(x not in self.letters for x in run) <= slips:
                return True
        is_long = len(run) >= 12 or (len(run) > 1 and set(run) <= self.labels)
        return is_long and any(set(run) <= letters for letters in RUN_LETTERS)

    def is_foreign(self, column: Row, beside: Row = ()) -> bool:
        """Whether this column holds something else than items. `beside` are some items."""
        cells = present(column)
        strangers = sum(not self.holds(cell) for cell in cells)
        if strangers == len(cells) or strangers >= max(2, len(cells) / 4):
            return True
        if counts_up(cells):
            return (
                bool(strangers) or len(cells) > 3 or (len(cells) == 3 and label_of(cells[0]) == 1)
            )
        return self.are_numbers and _are_ids(cells, beside)

    def _is_label(self, cell: str) -> bool:
        label = label_of(cell[:100])
        return label in self.labels or (
            0 < len(self.labels) < 4 and are_familiar([*self.labels, label])
        )


def _are_ids(cells: Row, beside: Row) -> bool:
    """Whether these are different whole numbers of one length, and the items are not."""
    ids, lengths = {x.strip() for x in cells}, {len(x.strip()) for x in cells}
    are_alike = len(ids) == len(cells) > 1 and len(lengths) == 1 and all(map(str.isdigit, ids))
    like = [x for x in beside if x.strip().isdigit() and len(x.strip()) in lengths]
    return are_alike and min(lengths) > 2 and bool(beside) and not like


def _sort(label: Label) -> str:
    """Single letters are of one sort."""
    return "letter" if isinstance(label, str) and len(label) == 1 and label.isalpha() else ""


def _shape(text: str) -> str:
    return re.sub(r"[^\W\d]+", "a", re.sub(r"\d", "0", text)) + ("." if len(text) == 1 else "")


def _letters(cell: str) -> str:
    return skeleton(cell[:2000].strip().upper())


def _is_run(cell: str) -> bool:
    is_known = len(cell) >= 4 and any(set(cell[:2000].upper()) <= known for known in RUN_LETTERS)
    return is_known or is_sequence(cell)
