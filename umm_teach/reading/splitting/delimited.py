"""Text files that are tables: CSV, TSV, columns apart by spaces, or one item a line."""

import contextlib
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

import numpy as np

from ..cells import pieces
from ..choices import Choices
from ..numerals import is_numeral
from ..selecting.headers import filled
from ..selecting.tables import Table
from ..vocabulary import Row
from .collecting import split_cells
from .scanning import LAST, Scan

_SEPARATORS = "\t;|,"


class Delimited(Table):
    """Lines of cells, with quotes as in CSV."""

    def __init__(self, text: str, separator: str, choices: Choices) -> None:
        if separator != " " and '" ' in text:
            text = re.sub(f'" +(?=[{separator}\n])', '"', text)
        self._text, self._mark = text, separator
        self._broken_row: int | None = None
        super().__init__(self._parsed, choices, separator)

    def _parsed(self) -> Iterator[Row]:
        parts = (io.StringIO(piece + "\n") for piece in pieces(self._text, "\n"))
        reader = csv.reader(
            chain.from_iterable(parts), delimiter=self._mark, skipinitialspace=True, strict=True
        )
        number, has_quotes = 0, '"' in self._text
        try:
            with _cells_as_long_as(len(self._text)):
                if not has_quotes:
                    yield from reader
                for number, row in enumerate(reader, 1):
                    if reader.line_num != number:
                        self._broken_row = self._broken_row or number
                    yield row
        except csv.Error as problem:
            raise ValueError(
                f"Row {number + 1 if has_quotes else reader.line_num} is not valid CSV "
                f"({problem}): look there for an unclosed quotation mark."
            ) from None

    def _scan(self, places: list[int], times: set[int], *, as_numbers: bool) -> Scan:
        found = super()._scan(places, times, as_numbers=as_numbers)
        if self._broken_row:
            found.warnings.append(
                f"A quoted cell in row {self._broken_row} runs over several lines. "
                "If that quotation mark is a slip, it has swallowed rows."
            )
        return found


class Lines(Table):
    """One item a line."""

    def __init__(self, text: str, choices: Choices, *, has_paragraphs: bool) -> None:
        self._text, self.has_paragraphs = text, has_paragraphs
        super().__init__(self._each_line, choices)

    def _each_line(self) -> Iterator[Row]:
        for piece in pieces(self._text, "\n"):
            yield from ([_unquoted(line)] for line in piece.split("\n"))

    def _scan(self, places: list[int], times: set[int], *, as_numbers: bool) -> Scan:
        start = self.heading.start
        parts = self._text.split("\n", start)
        cells = split_cells(parts[start] if start < len(parts) else "", "\n", as_numbers=as_numbers)
        is_empty = cells.holding(not text.strip() for text in cells.texts)
        cells = cells.only(~is_empty) if is_empty.any() else cells
        cells = replace(
            cells,
            texts=list(map(_unquoted, cells.texts)),
            unit="row",
            first=start + 1,
            skipped=np.flatnonzero(is_empty) + start + 1,
        )
        lines = self._text[-10_000:].split("\n")[-min(LAST, is_empty.size) :]
        numbered = enumerate(map(_unquoted, lines), start + is_empty.size - len(lines) + 1)
        return Scan([cells], {number: [line] for number, line in numbered if line}, [])


@contextlib.contextmanager
def _cells_as_long_as(length: int) -> Iterator[None]:
    """The csv module's limit on a cell holds for the whole program, so it is put back."""
    before = csv.field_size_limit(max(length, csv.field_size_limit()))
    try:
        yield
    finally:
        csv.field_size_limit(before)


def find_separator(lines: list[str], choices: Choices) -> str | None:
    """The mark that cuts these lines most evenly into columns; None if they are one column."""
    numerals = [is_numeral(line) for line in lines]
    # Numbers such as 12,5 under a name with no comma are one column, and so is 1,234.5.
    has_lone_name = "," not in lines[0] and not numerals[0] and all(numerals[len(lines) // 2 :])
    is_one_column = has_lone_name and not any("," in x for x in lines[: numerals.index(True)])
    is_one_column |= all(numerals[1:]) and (
        choices.decimal == "comma" or not all("," in x for x in lines)
    )
    if is_one_column and "," in "".join(lines) and len(lines) > 1 and str(choices.column) != "2":
        return None
    evenness = {mark: _evenness(lines, mark) for mark in _SEPARATORS}
    best = max(evenness, key=evenness.__getitem__)
    if evenness[best] >= 0.5:
        return best
    return " " if _are_spaced_columns(lines) else None


def _evenness(lines: list[str], mark: str) -> float:
    """The share of lines that `mark` cuts, with a bonus if it cuts them alike."""
    widths = Counter(len(row) for row in cut(lines, mark) if len(row) > 1)
    return (widths.total() + max(widths.values(), default=0) / 100) / len(lines)


def _are_spaced_columns(lines: list[str]) -> bool:
    """Whether spaces part columns, and are not inside labels such as 'no rain' or '12 mm'."""
    rows = [filled(row) for row in cut([line.strip() for line in lines], " ")]
    width, count = Counter(map(len, rows)).most_common(1)[0]
    if width == 1 or count < 0.6 * len(rows):
        return False
    columns = list(zip(*(row for row in rows[len(rows) // 2 :] if len(row) == width), strict=True))
    has_values = any(all(len(x) == 1 or is_numeral(x) for x in column) for column in columns)
    return has_values or len(set(lines)) > max(10, len(lines) / 2)


def cut(lines: list[str], mark: str) -> list[list[str]]:
    """The cells of some first lines, to judge the layout by."""
    short = (line[:100_000] for line in lines)
    try:
        return list(csv.reader(short, delimiter=mark, skipinitialspace=True))
    except csv.Error:
        return [line.split(mark) for line in lines]


def _unquoted(line: str) -> str:
    text = line.strip()
    is_quoted = len(text) > 1 and text[0] == text[-1] == '"'
    return text[1:-1].replace('""', '"') if is_quoted else text
