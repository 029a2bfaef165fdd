"""Reads a sheet of an .xlsx workbook as a table of text."""

import contextlib
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import Any

import openpyxl

from ...stats.progress import with_progress
from ...stats.quoting import listed, printable, quoted
from ..advice import SHEET, Remark, spelt
from ..choices import Choices
from ..documents import Document, Extract
from ..names import matching, menu, place_of
from ..selecting.headers import filled
from ..selecting.tables import Table
from ..vocabulary import Row

MAX_UNPACKED_BYTES = 250_000_000
MAX_CELLS = 50_000_000  # empty ones too: a few bytes can name a cell far to the right
_MOST_ROWS = 1 << 20  # Excel's own limit
_NOTES_ROWS = 10  # a sheet with fewer rows gives way to one that has more
_STRICT = b"http://purl.oclc.org/ooxml/"
_NO_RESULT = re.compile(rb"(?:</(?:\w+:)?f>|<(?:\w+:)?f [^>]*/>)\s*(?!<(?:\w+:)?v>[^<])")
_SAVE_IT = "open the workbook in a spreadsheet program and save it, so that they are stored."


class _RefusalError(ValueError):
    pass


class _Sheet(Document):
    def __init__(
        self, table: Table, note: str, unsaved: list[Any], *, is_across: bool = False
    ) -> None:
        self._table, self._note, self.names = table, note, table.names
        self._unsaved, self._is_across = unsaved, is_across

    def extract(self, choices: Choices) -> Extract:
        try:
            with _reading():
                extract = self._table.extract(choices)
        except ValueError as problem:
            if not (unsaved := self._unsaved_formulas()):
                raise
            found = spelt(problem)
            raise ValueError(Remark(f"{unsaved} {found.cause}", *found.advice)) from None
        extract.notes.insert(0, self._note)
        if unsaved := self._unsaved_formulas():
            extract.warnings.append(unsaved)
        return extract

    def _unsaved_formulas(self) -> str:
        place = None if self._is_across else self._table.tested_place
        return _named([x for x in self._unsaved if place is None or x.column == place + 1])


def _named(unsaved: list[Any]) -> str:
    cells = listed([cell.coordinate for cell in unsaved[:12]], total=len(unsaved))
    return (
        f"The formulas in {cells} have no stored result, and count as blank: {_SAVE_IT}"
        if unsaved
        else ""
    )


def open_workbook(content: bytes, choices: Choices) -> Document:
    """The sheet that was asked for, or the only one that can be meant."""
    with _reading():
        book = _load(content)
        titles = [sheet.title for sheet in book.worksheets]
        if choices.sheet is not None:
            sheets = [book.worksheets[place_of(choices.sheet, titles, "sheet")]]
        else:
            sheets = _candidates(book.worksheets, choices.column)
        if len(sheets) > 1:
            cause = f"More than one sheet holds data: {menu([sheet.title for sheet in sheets])}"
            raise ValueError(Remark(cause, ". Choose one with ", SHEET, "."))
        if not sheets:
            unsaved = [x for sheet in book.worksheets for x in _unsaved(content, sheet)]
            raise ValueError(_named(unsaved) or "There are no data: every visible sheet is empty.")
        note = f"This is the sheet {quoted(sheets[0].title)}"
        note += f", one of {menu(titles)}." if len(titles) > 1 else "."
        first, unsaved = _first_rows(sheets[0]), _unsaved(content, sheets[0])
        if not first and unsaved:
            raise ValueError(_named(unsaved))
        if len(first) == 1 and not matching(choices.column, first[0][1:]):
            across = [[cell] for cell in first[0]]
            note += " Its only row was read from left to right, as if it were a column."
            return _Sheet(Table(lambda: iter(across), choices), note, unsaved, is_across=True)
        return _Sheet(Table(partial(_rows, sheets[0]), choices), note, unsaved)


@contextlib.contextmanager
def _reading() -> Iterator[None]:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions
        yield


@contextlib.contextmanager
def _parsing() -> Iterator[None]:
    try:
        yield
    except _RefusalError:
        raise
    except Exception as problem:  # a damaged archive can fail in any of its parsers
        raise ValueError(
            f"This workbook is damaged ({printable(problem, longest=80)}): "
            "open it and save it again, as .xlsx or CSV."
        ) from None


def _load(content: bytes, *, results: bool = True) -> Any:
    with _parsing(), zipfile.ZipFile(io.BytesIO(content)) as archive:
        # zipfile never unpacks more than the size that an entry declares.
        if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise _RefusalError(
                f"This workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES / 1e6:,g} "
                "MB: save the sheet as CSV."
            )
        if not any(name.startswith("xl/") and name.endswith(".xml") for name in archive.namelist()):
            raise _RefusalError(
                "This is a zip archive, but not an .xlsx workbook: unpack it, "
                "or save the data as .xlsx or CSV."
            )
        if "xl/workbook.xml" in archive.namelist() and _STRICT in archive.read("xl/workbook.xml"):
            raise _RefusalError(
                "This workbook is in the Strict Open XML format, which cannot be read: "
                "save it as an ordinary Excel workbook (.xlsx), or as CSV."
            )
        return openpyxl.load_workbook(
            io.BytesIO(content), read_only=True, data_only=results, keep_links=False
        )


def _unsaved(content: bytes, sheet: Any) -> list[Any]:
    """The cells whose formula has no stored result, as when a program wrote the workbook."""
    with _parsing(), zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = (name for name in archive.namelist() if "worksheets/" in name)
        if not any(_NO_RESULT.search(archive.read(name)) for name in parts):
            return []  # which spares reading the sheet again
    for _ in _rows(sheet):  # within the limits
        pass
    formulas = _load(content, results=False)[sheet.title]
    formulas.reset_dimensions()
    with _parsing():
        return [
            formula
            for rows in zip(formulas.iter_rows(), sheet.iter_rows(), strict=True)
            for formula, result in zip(*rows, strict=True)
            if formula.data_type == "f" and result.value is None and result.data_type != "str"
        ]


def _candidates(sheets: list[Any], column: object) -> list[Any]:
    heads = {sheet: _first_rows(sheet) for sheet in sheets if sheet.sheet_state == "visible"}
    used = [sheet for sheet, head in heads.items() if head]
    named = [sheet for sheet in used if any(matching(column, row) for row in heads[sheet])]
    sizes = {sheet: sum(len(filled(row)) for row in heads[sheet]) for sheet in used}
    return named or [sheet for sheet in used if sizes[sheet] >= _NOTES_ROWS] or used


def _first_rows(sheet: Any) -> list[Row]:
    return list(islice(filter(filled, _rows(sheet)), 2 * _NOTES_ROWS))


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs write a size that is too small
    cells = 0
    with _parsing():
        rows = with_progress(sheet.iter_rows(values_only=True), "Rows read")
        for number, values in enumerate(rows):
            if (cells := cells + len(values)) > MAX_CELLS or number >= _MOST_ROWS:
                raise _RefusalError(
                    f"This sheet spans more than the limit of {MAX_CELLS:,} cells or "
                    f"{_MOST_ROWS:,} rows: copy the data to a new sheet, or save it as CSV."
                )
            yield ["" if value is None else _text(value) for value in values]


def _text(value: object) -> str:
    """A number is spelt so that it cannot pass for thousands (1.234) or a string of bits."""
    text = str(value)
    if isinstance(value, float) and text[-4:-3] == "." and "e" not in text:
        return text + "0"
    is_like_bits = isinstance(value, int) and len(text) > 3 and not text.strip("01")
    return text + ".0" if is_like_bits else text
