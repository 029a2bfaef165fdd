"""A table of any origin: its names, and the cells of the columns that are asked for."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import accumulate, islice, zip_longest

import numpy as np

from ...stats.inputs.labels import MISSING_LABELS, canonical_label, folded
from ...stats.inputs.typed_text import is_sequence
from ...stats.quoting import quoted
from ..advice import COLUMN, Option, Remark
from ..cells import Cells, named_places
from ..choices import Choices
from ..dates import is_moment
from ..documents import BY_COLUMN, BY_LINE, Document, Extract
from ..names import matching, menu, place_of
from ..numerals import is_numeral
from ..splitting.line_names import is_footer
from ..splitting.scanning import LAST, Scan, Shape, extent, scan
from ..vocabulary import Row
from .clocks import clock_of, clock_places
from .headers import could_be_names, count_subheaders, filled, find_heading, header_doubt
from .missing import OR_DROP
from .repeats import copied_rows, several_series
from .sheet_shapes import sheet_advice
from .sheets import TOTAL, find_sheet

HEAD_ROWS = 300  # the rows from which a table's shape is judged

_TOTAL = re.compile(rf"{TOTAL.pattern}((?<=:) ?\d.*| ?= ?\d.*)?")


class Table(Document):
    """Rows of cells. `rows` starts again at each call, and yields empty rows too.

    `separator` is that of a text file with several columns.
    """

    has_paragraphs = False  # whether an empty row may be mere spacing

    def __init__(
        self, rows: Callable[[], Iterator[Row]], choices: Choices, separator: str | None = None
    ) -> None:
        self._rows, self._separator = rows, separator
        self.notes: list[str] = []
        self.head = _head(rows())
        if not any(map(filled, self.head)):
            raise ValueError("There are no data: every cell is empty.")
        self.heading = find_heading(self.head, header=choices.header, column=choices.column)
        header = [] if self.heading.header is None else list(self.head[self.heading.header])
        below = self.head[self.heading.start :]
        if header and not self.heading.doubt and (len(header) > 1 or _end_in_numbers(below)):
            below = below[: count_subheaders(self.head, self.heading.start)]
            self.heading = replace(self.heading, start=self.heading.start + len(below))
        else:
            below = []
        widths = sorted(extent(row) for row in self.head[self.heading.start :] if filled(row))
        if separator in (" ", "\t") and header and widths and widths[0] == len(header) + 1:
            header.insert(0, "")  # R leaves out the name of its column of row names
        self._header = header
        width = len(header) if header and separator else max([extent(header), *widths])
        if separator and not header and widths:
            width = widths[len(widths) // 2]
            width = max(width, min(len(row) for row in self.head[self.heading.start :] if row))
        self.names = [name.strip() for name in (header + [""] * width)[:width]]
        if below and len(filled(below[-1])) == 1 < width and below[-1][0].strip():
            self.names[0] = below[-1][0].strip()  # pandas names its index on a row of its own
        self.tested_place: int | None = None

    def used_places(self) -> list[int]:
        """The columns that have a name or an early value."""
        body = self.head[self.heading.start :]
        return [
            place
            for place, name in enumerate(self.names)
            if name or any(filled(row[place : place + 1]) for row in body)
        ]

    def extract(self, choices: Choices) -> Extract:
        across = choices.by in (BY_LINE, BY_COLUMN) and not matching(choices.by, self.names)
        if across and choices.column is None and len(self.used_places()) > 1:
            return self._as_sheet(str(choices.by), choices)
        if choices.layout == "items":
            return replace(self._as_sheet(BY_LINE, choices), groups=None)
        by_line = across and choices.by == BY_LINE
        by = None if choices.by is None or across else self._place_of(choices.by)
        place = self.tested_place = self._chosen_place(choices, by)
        if self.heading.doubt:
            raise ValueError(self.heading.doubt)
        clocks, tell_time = self._clocks(choices, {place, by})
        found = self._scan(
            [place] if by is None else [place, by],
            {place for clock in clocks for place in clock},
            as_numbers=choices.allows_plain_numbers and self._separator != ";",
        )
        if summary := self._summary_rows(found.last_rows, place):
            found.columns = [cells.only(slice(-len(summary))) for cells in found.columns]
            found.warnings.append(f"Skipped as totals or a footer: {named_places('row', summary)}.")
        cells, *others = found.columns
        if not cells.index.size:
            raise ValueError("There is a header, but no row of data below it.")
        extract = Extract(cells, others[0] if others else None, self.names[place] or None)
        extract.notes = [*self.notes, *self._heading_notes()]
        extract.warnings = found.warnings + self._odd_rows(
            place, clocks, is_grouped=bool(choices.by)
        )
        extract.likely_decimal = "comma" if self._separator == ";" else None
        for clock in clocks:
            parts = [found.times[place][: cells.index.size] for place in clock]
            extract.clocks.append(clock_of(parts, clock[0], self.names))
        extract.clocks_tell_time = tell_time
        self._check_header(extract, choices)
        self._check_gaps(extract, choices)
        if by_line:
            names = [f"line {number + 1}" for number in range(cells.index.size)]
            extract.groups = Cells(names, np.arange(len(names)))
        return extract

    def _as_sheet(self, by: str, choices: Choices) -> Extract:
        rows = list(self._rows())
        if self._separator == " " and by == BY_COLUMN:
            lengths = [len(filled(row)) for row in rows[self.heading.start :] if filled(row)]
            if min(lengths, default=0) < max(lengths, default=0):
                raise ValueError(
                    "Only spaces part these columns, so it is unclear which of them end early: "
                    "put commas or tabs between them."
                )
        if (sheet := find_sheet(rows, by, choices.header)) is None:
            if any(map(is_sequence, self.head[-1])):
                self._chosen_place(choices, None)  # which asks for the column
            cause = f"No {'row' if by == BY_LINE else 'column'} holds one sequence of like items"
            raise ValueError(
                Remark(
                    f"{cause}. The columns are {menu(self.names)}",
                    ". To test one of them, leave out ",
                    Option("by"),
                    " and use ",
                    COLUMN,
                    ".",
                )
            )
        extract = sheet.extract()
        if choices.sort is not None and self._place_of(choices.sort) != sheet.header:
            extract.clocks = []
        extract.likely_decimal = "comma" if self._separator == ";" else None
        return extract

    def _place_of(self, wanted: str | int) -> int:
        """The place of a column, which may be named by all the rows of its header."""
        if self.heading.header is not None and not matching(wanted, self.names):
            *upper, last = self.head[max(0, self.heading.header - 1) : self.heading.start]
            # A merged cell stands over the blanks to its right.
            spread = [list(accumulate(row, _or_the_one_before)) for row in upper]
            for rows in ([*spread, last], [*spread[1:], last], spread[-2:], spread[:2]):
                names = [" ".join(filled(x)) for x in zip_longest(*rows, fillvalue="")]
                if len(places := matching(wanted, names[: len(self.names)])) == 1:
                    return places[0]
        return place_of(wanted, self.names, "column")

    def _clocks(self, choices: Choices, taken: set[int | None]) -> tuple[list[list[int]], bool]:
        """The columns of each clock to check, or of the one to sort by; and if they are times."""
        rows = [row for row in self.head[self.heading.start :] if filled(row)]
        clocks = [x for x in clock_places(self.names, rows) if x[0] not in taken]
        if choices.sort is None:
            return clocks, True
        if (place := self._place_of(choices.sort)) == self.tested_place:
            raise ValueError("The column to test is also the one to sort by: change one.")
        chosen = [clock for clock in clocks if place in clock]
        return chosen[:1] or [[place]], bool(chosen)

    def _chosen_place(self, choices: Choices, by: int | None) -> int:
        if choices.column is not None:
            if (place := self._place_of(choices.column)) == by:
                raise ValueError("The column to test is also the one to group by: change one.")
            return place
        places = [place for place in self.used_places() if place != by]
        if len(places) == 1:
            return places[0]
        if not places:
            raise ValueError("The only column is the one to group by, so nothing is left to test.")
        shape = sheet_advice(self.head)
        advice: list[str | Option] = [
            *shape,
            ". Or choose one column with " if shape else ". Choose one with ",
            COLUMN,
            "." if self._header else ", by its number.",
        ]
        if self._separator and not self._header:
            advice += [" If the lines are all one sequence, use ", Option("layout", "items"), "."]
            advice += (
                [" For decimal commas, ", Option("decimal", "comma"), "."]
                if len(places) == 2 and self._separator == ","
                else []
            )
        shown = menu(self.names, 5) if shape else menu(self.names)
        raise ValueError(Remark(f"There are {len(self.names):,} columns: {shown}", *advice))

    def _scan(self, places: list[int], times: set[int], *, as_numbers: bool) -> Scan:
        # A row that repeats the header is skipped, unless the data can look the same.
        is_distinct = self._header and not could_be_names(self._header)
        header = self._header if is_distinct and len(self.used_places()) > 1 else []
        shape = Shape(len(self.names), header, self._separator)
        return scan(self._rows(), self.heading.start, shape, places, times, as_numbers=as_numbers)

    def _summary_rows(self, last_rows: dict[int, Row], place: int) -> list[int]:
        """The rows under the data that are about the data, such as their mean."""
        summary: list[int] = []
        for number, row in reversed(last_rows.items()):
            upper = [row for row in self.head[self.heading.start : number - 1] if row]
            body, earlier = upper[: max(6, len(upper) - LAST)], {x for row in upper for x in row}
            word = next((x for x in filled(row) if isinstance(canonical_label(x), str)), "")
            above = [
                cell for other in body for cell in filled(other[row.index(word or row[0]) :][:1])
            ]
            stands_out = len(set(above)) > 5 and all(is_numeral(x) or is_moment(x) for x in above)
            stands_out &= is_footer(word) or (row[place] != word and word[:1].isalpha())
            if word in earlier or not (_TOTAL.fullmatch(folded(word)) or stands_out):
                break
            if is_moment(word) or folded(word) in MISSING_LABELS:
                break
            summary.insert(0, number)
        return summary

    def _odd_rows(self, place: int, clocks: list[list[int]], *, is_grouped: bool) -> list[str]:
        rows = enumerate(self.head[self.heading.start :], self.heading.start + 1)
        body = {number: row for number, row in rows if filled(row) and row != self._header}
        if not clocks:  # with one, all the rows are checked later
            return copied_rows(body, place)
        return [] if is_grouped else several_series([*body.values()], self.names, clocks[0], place)

    def _heading_notes(self) -> list[str]:
        header = self.heading.header
        above = self.head[: self.heading.start if header is None else header]
        notes = [
            f"Row {number + 1} ({quoted(' '.join(filled(row)))}) was skipped as a title."
            for number, row in enumerate(above)
            if filled(row)
        ]
        if header is None:
            return [*notes, f"There is no header: the data start in row {self.heading.start + 1}."]
        if self.heading.start > header + 1:
            last = quoted(" ".join(filled(self.head[self.heading.start - 1])))
            return [
                *notes,
                f"Rows {header + 1} to {self.heading.start} are the header, down to {last}.",
            ]
        return [*notes, f"Row {header + 1} is the header."]

    def _check_header(self, extract: Extract, choices: Choices) -> None:
        if (header := self.heading.header) is not None:
            is_guess = self.heading.is_guess and len(self.used_places()) == 1
            if is_guess and matching(extract.column, extract.cells.texts[:1000]):
                raise ValueError(header_doubt(header, self._header))
        elif choices.header is None:
            first, *rest = map(filled, self.head[self.heading.start :])
            # Typed lists seldom have a header, so there the row must also stand out.
            if first and could_be_names(first) and not (self.has_paragraphs and first in rest):
                doubt = header_doubt(self.heading.start, first)
                extract.warnings.append(
                    Remark(doubt.cause, *doubt.advice, " It was counted as an observation.")
                )

    def _check_gaps(self, extract: Extract, choices: Choices) -> None:
        cells, header = extract.cells, self.heading.header
        is_alone = len(self.used_places()) == 1
        if not (gaps := np.setdiff1d(cells.skipped, self.comments, assume_unique=True)).size:
            return
        empty = named_places("row", gaps[:100].tolist(), gaps.size)
        gaps = gaps[gaps - np.arange(gaps.size) > cells.first]  # those below the first cell
        is_double_spaced = gaps.size == cells.index.size - 1 > 2 and (np.diff(gaps) == 2).all()
        if not is_alone or not gaps.size or is_double_spaced:
            extract.notes.append(f"Skipped, with no data: {empty}.")
        elif choices.drop_missing or (self.has_paragraphs and header is None):
            extract.warnings.append(
                f"Skipped as empty: {empty}. If values are missing there, "
                "this joins items that were not neighbours."
            )
        else:
            cause = f"Values are missing in {empty}: in a single column an empty row is a gap"
            raise ValueError(Remark(cause, ". Fill them in", *OR_DROP))


def _or_the_one_before(before: str, cell: str) -> str:
    return cell.strip() or before


def _end_in_numbers(rows: list[Row]) -> bool:
    cells = [cell for row in rows[-20:] for cell in filled(row)]
    return len(set(cells)) > 2 and all(map(is_numeral, cells))


def _head(rows: Iterator[Row]) -> list[Row]:
    """The first rows, however many empty ones come before them."""
    head: list[Row] = []
    for row in rows:
        head.append(row)
        if filled(row):
            break
    return [*head, *islice(rows, HEAD_ROWS)]
