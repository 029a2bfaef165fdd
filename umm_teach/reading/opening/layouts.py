"""Decides what kind of document some bytes or some text are."""

import re
from dataclasses import replace
from pathlib import PurePath

from ...stats.inputs.amounts import as_numerals
from ...stats.inputs.separators import without_separator
from ...stats.inputs.typed_text import is_sequence
from ..advice import SHEET, Remark
from ..choices import Choices
from ..documents import BY_COLUMN, BY_LINE, Document
from ..names import matching
from ..selecting.sheets import find_sheet
from ..selecting.tables import HEAD_ROWS, Table
from ..splitting.decorations import parted
from ..splitting.delimited import Delimited, Lines, cut, find_separator
from ..splitting.line_names import NAME, part_lines
from ..splitting.running_text import RunningText
from ..splitting.wrapping import count_titles, is_running
from ..vocabulary import present
from .bits import IS_HEX, Bits, from_hex, looks_like_hex
from .comments import without_comments
from .fasta import open_records
from .json_records import json_rows
from .text_encodings import decode

_HEAD_CHARACTERS = 200_000
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?[ \t]*\n', re.IGNORECASE)  # Excel's own line


def open_document(name: str, content: bytes | str, choices: Choices) -> Document:
    """The content decides. The name only says whether a single column came from a spreadsheet."""
    if choices.layout == "bytes":
        if isinstance(content, str):
            raise ValueError(
                "Raw bytes cannot be typed or pasted: give the file itself, in binary."
            )
        return Bits(content)
    if isinstance(content, bytes) and content.startswith(b"PK\x03\x04"):
        from .workbooks import open_workbook  # openpyxl is slow to import

        return open_workbook(content, choices)
    if choices.sheet is not None:
        raise ValueError(
            Remark("This is not a workbook, so it has no sheets", ": leave out ", SHEET, ".")
        )
    text, warnings = decode(content, choices.encoding)
    if not text or text.isspace():
        raise ValueError("There are no data: the input is empty.")
    if choices.layout is None and (records := json_rows(text)):
        return Table(lambda: iter(records), replace(choices, header=True))
    is_fastq = text.lstrip().startswith("@") and "\n+" in text  # its qualities may start with #
    text, comments = (text, []) if is_fastq else without_comments(text)
    document = _text_document(text, PurePath(name).suffix.lower() in (".csv", ".tsv"), choices)
    document.warnings, document.comments = warnings, comments
    return document


def _text_document(text: str, is_export: bool, choices: Choices) -> Document:
    if choices.layout == "hex":
        return from_hex(re.sub(r"\A(\s*(#|//).*\n)+", "", text))
    if choices.layout is None and (records := open_records(text)):
        return records
    if choices.layout is None and text[:2] == "0x" and looks_like_hex(text) and not choices.column:
        raise ValueError(IS_HEX)
    if declared := _DECLARED_SEPARATOR.match(text):
        return Delimited(text[declared.end() - 1 :], declared[1], choices)
    start = len(text) - len(text.lstrip()) if text[0].isspace() else 0
    blank = text.count("\n", 0, start)
    head = text[start : start + _HEAD_CHARACTERS].split("\n", HEAD_ROWS)[:HEAD_ROWS]
    numbered = {number: line for number, line in enumerate(head, blank) if line.strip()}
    lines = list(numbered.values())
    is_undecided = choices.layout is None and str(choices.column) != "2" and len(lines) > 2
    if (
        is_undecided
        and not re.search(r"[,;\t]", lines[0])
        and as_numerals([x.strip() for x in lines[1:]])
    ):
        return Lines(text, choices, has_paragraphs=not is_export)  # such as 7.5 kg, in one column
    separator = find_separator(lines, choices)

    titles = 0 if choices.header is False else count_titles(lines)
    while (
        titles
        and separator
        and separator in lines[titles - 1]
        and _are_named(lines[titles - 1 :], separator)
    ):
        titles -= 1
    if choices.header and len(lines) > 1:
        titles = max(titles, 1)
    running = RunningText(text, list(numbered)[titles] if titles else 0)
    if separator and choices.layout != "characters" and _is_a_sheet(lines, separator, choices):
        return Delimited(text, separator, choices)
    if choices.layout in ("items", "characters"):
        return running
    has_header = _has_header(lines, titles, separator)
    is_open = choices.layout is None and choices.column is None and choices.by in (None, BY_LINE)
    if is_open and separator in (None, " ") and _is_typed(lines[titles:], has_header=has_header):
        return running
    if choices.layout is None and not has_header:
        names = [name.strip(' "') for name in lines[0].split(separator or "\n")]
        has_rows = len(lines) > 1 or matching(choices.column, names)
        wants_a_column = separator and choices.column is not None and has_rows
        if choices.by == BY_LINE and not matching(BY_LINE, names) and not wants_a_column:
            return running
        if not wants_a_column and is_running(lines[titles:], text[text.rfind("\n") + 1 :][:20_000]):
            return running
    if separator:
        return Delimited(text, separator, choices)
    return Lines(text, choices, has_paragraphs=not is_export)


def _is_typed(lines: list[str], *, has_header: bool) -> bool:
    """Whether the spaces in these lines part items from other things, and not columns."""
    if without_separator("\n".join(lines))[1]:
        return True
    if has_header or not any(" " in line.strip() for line in lines):
        return False
    found = part_lines(lines[:60])
    are_sequences = 2 * sum(is_sequence(line.items) for line in found) >= len(found)
    has_more = any(line.name or line.left_out for line in found[1:])
    return (are_sequences and has_more) or bool(" " in lines[0].strip() and parted(lines))


def _is_a_sheet(lines: list[str], separator: str, choices: Choices) -> bool:
    """Whether this is a class's sheet, which may have rows too ragged to pass for a table."""
    if choices.by == BY_COLUMN:
        return True
    if separator == " " or choices.column is not None or choices.by not in (None, BY_LINE):
        return False
    if _are_named(lines, separator):
        return False
    rows = cut(lines, separator)
    sheet = find_sheet(rows, BY_LINE, choices.header)
    if sheet is None or sheet.header is None:
        return False
    names = len(present(rows[sheet.header]))
    is_named = names >= max(2, len(sheet.columns) / 2) and len(sheet.rows) > 1
    return is_named and bool(choices.layout is None or choices.by or sheet.beside())


def _are_named(lines: list[str], separator: str) -> bool:
    """Whether every line is typed as 'Ann: H,T,T', with its first item beside its name."""
    return all(NAME.match(line.partition(separator)[0]) for line in lines[:20])


def _has_header(lines: list[str], titles: int, separator: str | None) -> bool:
    """Whether the last line of words has a name for each cell of the line below it."""
    if not titles or not separator or _are_named(lines, separator):
        return False
    split = str.split if separator == " " else lambda line: line.split(separator)
    return len(split(lines[titles - 1])) == len(split(lines[titles])) > 1
