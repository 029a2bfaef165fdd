"""A class's sheet: a table with one row, or one column, for each sequence."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

import numpy as np

from ...stats.inputs.labels import are_familiar, folded
from ...stats.inputs.typed_text import is_sequence
from ...stats.quoting import listed, quoted
from ..advice import Remark
from ..cells import CellCollector, Cells
from ..dates import as_texts, is_moment
from ..documents import BY_COLUMN, BY_LINE, Extract
from ..names import told_apart
from ..vocabulary import Row, Vocabulary, counts_up, label_of, present
from .clocks import clock_of, clock_places
from .headers import RULE_OR_FORMAT

TOTAL = re.compile(
    r"(?:(GRAND )?(TOTALS?|SUM|SUMME|GESAMT|MEAN|AVERAGE|AVG|COUNT|MEDIAN|VARIANCE|M(IN|AX)(IMUM)?)"
    r"|S\.?D\.?|ST(ANDAR)?D?\.? ?DEV(IATION)?\.?|STD):?"
)

_MOST_TOP_ROWS = 12
_SAMPLE = 300
_PERSON = re.compile(r"NAME|STUDENT|PUPIL|PLAYER|PERSON|WHO")
_BESIDE = re.compile(
    rf"(.*[ _])?(ID|#|NO\.?|NR|NUMBER|SEAT|GROUP|SECTION|AGE|{_PERSON.pattern})"
    rf"|({TOTAL.pattern}|(NUMBER|NO\.?|#) OF|LONGEST|RUNS)\b.*"
)


@dataclass(frozen=True)
class Sheet:
    """Where the items are in a `grid` that has one row for each sequence. All count from 0.

    Attributes:
        by: 'column' if the grid is the file's table turned on its side, and otherwise 'line'.
        header: The row that names or numbers the items, if there is one.
    """

    grid: Sequence[Row]
    by: str
    header: int | None
    rows: list[int]
    columns: list[int]
    are_numbers: bool

    def column(self, place: int) -> list[str]:
        """The cells at one place in every sequence's row."""
        return [self.grid[row][place].strip() for row in self.rows]

    def beside(self) -> list[int]:
        """The columns that hold something, but no items."""
        items = set(self.columns)
        return [x for x in range(len(self.grid[0])) if x not in items and any(self.column(x))]

    def name_place(self) -> int | None:
        """The column that best tells the sequences apart."""

        def unfitness(place: int) -> tuple[bool, ...]:
            cells, title = self.column(place), folded(self._title(place))
            first = next(filter(None, cells))
            is_called_so, repeats = _PERSON.search(title), 2 * len(set(cells)) <= len(cells)
            return is_moment(first), repeats, "@" in first, not is_called_so, not first[0].isalpha()

        places = [
            x
            for x in self.beside()
            if x < self.columns[0] or _PERSON.search(folded(self._title(x)))
        ]
        return min(places, key=unfitness, default=None)

    def extract(self) -> Extract:
        """The items, sequence by sequence. Blanks at the end of a sequence are not gaps."""
        collector, lengths = CellCollector(), []
        for row in self.rows:
            cells = [self.grid[row][place] for place in self.columns]
            lengths.append(max((n for n, cell in enumerate(cells, 1) if cell.strip()), default=0))
            collector.add(cells[: lengths[-1]])
        member_of, starts = np.repeat(np.arange(len(lengths)), lengths), np.cumsum([0, *lengths])

        def address(item: int) -> str:
            member = member_of[item]
            row, column = self.rows[member], self.columns[item - starts[member]]
            return (
                _letters(row) + str(column + 1)
                if self.by == BY_COLUMN
                else _letters(column) + str(row + 1)
            )

        place = self.name_place()
        given = [""] * len(self.rows) if place is None else self.column(place)
        names = [
            x if present([x]) else f"{self.by} {n + 1}"
            for x, n in zip(given, self.rows, strict=True)
        ]
        items = replace(collector.cells(), unit="cell", address=address)
        extract = Extract(items, Cells(told_apart(names), member_of))
        titles = [self._title(place) for place in self.columns]
        name = self._title(place) if place is not None else ""
        if (
            self.header is not None
            and self.by == BY_COLUMN
            and clock_places([name], [[x] for x in titles[:_SAMPLE]])
        ):
            stamps = as_texts([title for length in lengths for title in titles[:length]])
            extract.clocks = [
                clock_of([stamps], self.header, ([""] if self.header else []) + [name])
            ]
        self._report(extract, place)
        return extract

    def _report(self, extract: Extract, name_place: int | None) -> None:
        row, column = ("column", "row") if self.by == BY_COLUMN else ("row", "column")
        named = "" if name_place is None else f", named in {column} {name_place + 1}"
        extract.notes.append(f"Each {row} is a sequence{named}.")
        others = [
            quoted(self._title(x)) if self._title(x) else f"{column} {x + 1}"
            for x in self.beside()
            if x != name_place
        ]
        used = set(self.rows)
        for number, cells in enumerate(self.grid):
            if number == self.header and self.by == BY_LINE:
                extract.notes.append(f"Row {number + 1} is the header.")
            elif number not in used and (held := present(cells)):
                others.append(f"{row} {number + 1} ({quoted(', '.join(held[:20]))})")
        if others:
            extract.notes.append(f"Left out, as not items: {listed(others)}.")
        stems = Counter(stem_of(self._title(place)) for place in self.columns)
        if len(sets := [quoted(x) for x, count in stems.items() if x and count > 2]) > 1:
            cause = f"Each {row} holds several sets of items ({listed(sets)}), which were joined."
            extract.warnings.append(Remark(cause, doubt="several sets of items were joined"))
        numbers = [re.findall(r"\d{1,9}", self._title(place)) for place in self.columns]
        if len(stems) == 1 and all(len(found) == 1 for found in numbers):
            order = [int(found[0]) for found in numbers]
            if order != sorted(order):
                cause = f"The items are numbered {listed(order)}, and were taken as they stand."
                doubt = "the items are not in the order of their numbers"
                extract.warnings.append(Remark(cause, doubt=doubt))

    def _title(self, place: int) -> str:
        return "" if self.header is None else self.grid[self.header][place].strip()


def find_sheet(table: Sequence[Row], by: str, header: bool | None = None) -> Sheet | None:
    """The sequences of `table`, if it has any. `header` is what the reader has said of row 1."""
    columns = list(zip_longest(*table, fillvalue=""))
    grid: Sequence[Row] = columns if by == BY_COLUMN else list(zip(*columns, strict=True))
    used = [number for number, row in enumerate(grid) if present(row[: _SAMPLE * 10])]
    used = [
        n for n in used if not all(map(RULE_OR_FORMAT.fullmatch, present(grid[n][:50]) or [""]))
    ]
    if not used:
        return None
    if sheet := _of_strings(grid, by, used, header):
        return sheet
    words = Vocabulary([grid[number] for number in used])
    top = [n for n in used[:_MOST_TOP_ROWS][: len(used) - 1] if _names_items(grid[n], words)]
    first = next((n for n in used if n not in top and _is_sequence(grid[n], words)), used[-1])
    top = [number for number in top if number < first]
    if by == BY_LINE and header is not None:
        top = (top or used[:1]) if header else []
    head = max(
        top, key=lambda n: (len(numbered_places(grid[n])), len(present(grid[n]))), default=None
    )
    rows = [n for n in used if n > max(top, default=-1) and (head is None or grid[n] != grid[head])]
    rows = [number for number in rows if _is_sequence(grid[number], words)]
    titles = [""] * len(grid[0]) if head is None else grid[head]
    places = (
        _item_places([grid[number] for number in rows[:_SAMPLE]], titles, words) if rows else []
    )
    if (
        head is not None
        and not numbered_places(titles)
        and places
        and all(is_sequence(grid[rows[0]][x]) for x in places[:2])
    ):
        return None  # several sequences in each row, as for a real coin and a fake
    if by == BY_COLUMN and header is not None and places:
        first_used = min(n for n, row in enumerate(table) if present(row))
        places = sorted({*places, first_used} - ({first_used} if header else set()))
    rows = [n for n in rows if any(grid[n][place].strip() for place in places)]
    return (
        Sheet(grid, by, head, rows, places, words.are_numbers) if len(places) > 1 and rows else None
    )


def _of_strings(grid: Sequence[Row], by: str, used: list[int], header: bool | None) -> Sheet | None:
    """A sheet on which one column holds whole sequences, a cell each."""
    sample = [grid[number] for number in used[-20:]]
    sizes = {
        place: sum(len(cell) for cell in column if is_sequence(cell))
        for place, column in enumerate(zip(*sample, strict=True))
        if place < 50 and 2 * sum(map(is_sequence, column)) >= len(present(column)) > 0
    }
    places = [place for place, size in sizes.items() if size > 0.6 * max(sizes.values())]
    places = [x for x in places if not sample[-1][x].isdigit()] or places
    if len(places) != 1 or sizes[places[0]] < len(sample) * len(grid[0]) / 2:
        return None
    first = next(number for number in used if is_sequence(grid[number][places[0]]))
    above = [
        number
        for number in used
        if number < first and not _is_short_string(grid[number][places[0]])
    ]
    head = above[-1] if above and header is not False else None
    rows = [n for n in used if (head is None or n > head) and grid[n][places[0]].strip()]
    return Sheet(grid, by, head, rows, places, are_numbers=False)


def _is_short_string(cell: str) -> bool:
    return are_familiar(map(label_of, re.findall(r"\w", cell))) and bool(cell.strip())


def _names_items(row: Row, words: Vocabulary) -> bool:
    """Whether this is a title or a header."""
    cells = present(row[:_SAMPLE])
    numbers = [cell for cell in cells if isinstance(label_of(cell), int)]
    if len(numbers) > max(3, len(cells) / 2) and counts_up(numbers):
        return True
    return not _is_sequence(row, words)


def _is_sequence(row: Row, words: Vocabulary) -> bool:
    """Whether a row holds items: the usual ones, or a few symbols of its own."""
    cells = present(row[:_SAMPLE])
    if not cells or TOTAL.fullmatch(folded(cells[0])) or TOTAL.fullmatch(folded(cells[-1])):
        return False
    held = sum(map(words.holds, cells))
    if 2 * held >= len(cells) or (
        held > 1 and len({label_of(x) for x in cells if words.holds(x)}) < held
    ):
        return held > 0
    own = Counter(map(label_of, cells)).most_common(2)
    is_short = all(len(str(label)) == 1 for label, _ in own) or are_familiar(x for x, _ in own)
    return is_short and sum(count for _, count in own) >= max(4, 0.6 * len(cells))


def _item_places(rows: list[Row], titles: Row, words: Vocabulary) -> list[int]:
    """The columns of items: those that the header numbers, or else those that look the part."""
    numbered = numbered_places(titles)
    is_numbered = len(numbered) > len(present(titles)) / 2
    columns = list(zip(*rows, strict=True))
    beside = columns[len(columns) // 2]
    after = range(max(numbered, default=0), len(columns))

    def fits(place: int) -> bool:
        title, cells = folded(titles[place]), columns[place]
        if is_numbered and title:
            return place in numbered and any(map(str.strip, cells))
        return not _BESIDE.fullmatch(title) and not words.is_foreign(cells, beside)

    def is_inside(place: int) -> bool:  # where a slip or a gap must not take a column out
        cells = [cell for cell in columns[place] if cell.strip()]
        return (
            bool(cells)
            and not titles[place].strip()
            and (len(present(cells)) < 3 or any(map(words.holds, cells)))
        )

    places = {place for place in range(len(columns)) if fits(place)}
    empty = (x for x in after if not titles[x].strip() and not any(map(str.strip, columns[x])))
    if (edge := next((x for x in empty if x > min(places, default=x)), None)) is not None:
        first_block = {place for place in places if place < edge}
        is_other = any(not words.holds(x) for cells in columns[edge:] for x in present(cells))
        if is_other and len(first_block) > 2 * len(places - first_block):  # such as limits
            places = first_block
    return [
        x
        for x in range(min(places, default=0), max(places, default=-1) + 1)
        if x in places or is_inside(x)
    ]


def numbered_places(titles: Row) -> set[int]:
    """The places of the titles that are one of a series, such as flip1, flip2, flip3, or alike."""
    shared = {x for x, count in Counter(titles).items() if count > 2 and x.strip()}
    stems = {k: stem_of(x) for k, x in enumerate(titles) if re.search(r"\d", x) or x in shared}
    counts = Counter(stems.values())
    return {place for place, stem in stems.items() if counts[stem] > 2}


def stem_of(title: str) -> str:
    """A title without its numbers."""
    return re.sub(r"\d+(ST|ND|RD|TH)?", "", folded(title)).strip()


def _letters(place: int) -> str:
    """A column as a spreadsheet names it."""
    return (_letters(place // 26 - 1) if place >= 26 else "") + chr(65 + place % 26)
