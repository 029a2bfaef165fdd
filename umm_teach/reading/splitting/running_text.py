"""Text that is one sequence from left to right, however it is wrapped; or one sequence a line."""

import re
from dataclasses import replace

import numpy as np

from ...stats.inputs.labels import are_familiar, canonical_label
from ...stats.inputs.separators import SAMPLE, without_separator
from ...stats.inputs.typed_text import (
    could_be_bits_or_numbers,
    lack_leading_zeros,
    separated,
    without_spaces,
)
from ...stats.quoting import counted, listed, quoted
from ..advice import BY_LINES, COLUMN, Option, Remark
from ..cells import Cells, joined_cells
from ..choices import LABELS, Choices
from ..dates import as_texts, is_moment
from ..documents import BY_LINE, Document, Extract
from ..names import matching, told_apart
from ..selecting.clocks import clock_of, clock_places
from ..selecting.headers import header_doubt, vote
from ..values.suspicions import UNPADDED, bits_or_numbers
from .collecting import collected, split_cells
from .decorations import parted
from .line_names import NAME, Line, part_lines

_PRINTED = re.compile(r"(c|array)\(|\[1\] |\[[^]\n]*\n")  # a list as R or Python prints it
_MOST_LINES = 3_000  # later lines are searched for names and prose only if they have new letters


class RunningText(Document):
    """Typed text, below `titles` lines that are not data."""

    def __init__(self, text: str, titles: int = 0) -> None:
        self._text, self._titles = text, titles

    def extract(self, choices: Choices) -> Extract:
        *above, text = self._text.split("\n", self._titles)
        if choices.column not in (None, 1, "1") and not matching(choices.column, above):
            cause = f"This is one sequence, with no column {quoted(choices.column)}"
            as_table = (", or for a table use ", Option("layout", "table"), ".")
            raise ValueError(Remark(cause, ": leave out ", COLUMN, *as_table))
        if choices.by not in (None, BY_LINE):
            advice = (": to test each line as a sequence of its own, use ", BY_LINES, ".")
            raise ValueError(Remark(f"This text has no column {quoted(choices.by)}", *advice))
        notes = [
            f"Line {number} ({quoted(line)}) was skipped as a title."
            for number, line in enumerate(above, 1)
            if line.strip()
        ]
        if ":" in text[:SAMPLE] and (plain := without_separator(text))[1] == ":":
            text = plain[0]  # or the first item would pass for a name
        lines = text.split("\n", _MOST_LINES)
        if found := _one_item_a_line(text, lines, self._titles + 1, choices):
            extract = found
        else:
            extract = (
                self._by_line(text, choices) if choices.by else self._joined(text, lines, choices)
            )
        extract.notes[:0] = notes
        return extract

    def _parted(self, lines: list[str]) -> dict[int, Line]:
        used = {n: line for n, line in enumerate(lines, self._titles + 1) if line.strip()}
        return dict(zip(used, part_lines(list(used.values())), strict=True))

    def _by_line(self, text: str, choices: Choices) -> Extract:
        lines = self._parted(text.split("\n"))
        names, parts, remarks = [], [], Extract(collected([]))
        for number, line in lines.items():
            if line.items:
                try:
                    parts.append(_cells(line.items, choices, remarks))
                except ValueError as problem:
                    raise ValueError(f"Line {number}: {problem}") from None
                names.append(line.name or f"line {number}")
        index = np.repeat(np.arange(len(parts)), [part.index.size for part in parts])
        _report_left_out(lines, remarks)
        return replace(remarks, cells=joined_cells(parts), groups=Cells(told_apart(names), index))

    def _joined(self, text: str, first_lines: list[str], choices: Choices) -> Extract:
        text, extract = text.strip(), Extract(collected([]))
        lines = {} if _PRINTED.match(text) else self._parted(first_lines[:_MOST_LINES])
        if "\n" not in text and not any(map(_is_clearly_more, lines.values())):
            lines = {}  # one word before the items may be a header, or a slip
        named = [line for line in lines.values() if line.items and line.name]
        if len(named) > 1 and choices.layout is None:
            cause = f"The lines start with names, such as {quoted(named[0].name)}"
            as_one = (", or join them into one sequence with ", Option("layout", "items"), ".")
            raise ValueError(Remark(cause, ": test each with ", BY_LINES, *as_one))
        known = re.escape("".join(set("".join(first_lines[:_MOST_LINES])[:SAMPLE])))
        has_more = (
            lines and first_lines[_MOST_LINES:] and re.search(f"[^\\s\\d{known}]", first_lines[-1])
        )
        if named or has_more or any(line.left_out for line in lines.values()):
            if len(first_lines) > _MOST_LINES:
                lines = self._parted(text.split("\n"))
            text = "\n".join(line.items for line in lines.values() if line.items)
            others = ", and so were the others" if len(named) > 1 else ""
            extract.notes += [f"{quoted(x.name)} was skipped as a name{others}." for x in named[:1]]
            _report_left_out(lines, extract)
        elif name := NAME.match(text):
            text = text[name.end() :]
            extract.notes.append(f"{quoted(name[1])} was skipped as a name.")
        cells = _cells(text, choices, extract, as_numbers=not choices.header)
        first, *rest = [cells.texts[place] for place in cells.index[:300]] or [""]
        if choices.header is None and len(first.strip()) > 1 and len(rest) > 3:
            is_unique = not (cells.index[1:] == cells.index[0]).any()
            if is_unique and vote(first, rest) == "name" and not parted([first, *rest]):
                raise ValueError(header_doubt(self._titles, [first], "The start of line"))
        if choices.header and not self._titles:
            cells = Cells(cells.texts, cells.index, first=2).only(slice(1, None))
            extract.notes.append(f"{quoted(first)} was skipped as the header.")
        extract.cells, extract.likely_decimal = cells, "comma" if ";" in text else None
        if breaks := text.count("\n"):
            joined = f"The {counted(breaks + 1, 'line')} were read as one sequence"
            extract.notes.append(Remark(joined, ". To test each by itself, use ", BY_LINES, "."))
        return extract


def _one_item_a_line(text: str, lines: list[str], first: int, choices: Choices) -> Extract | None:
    """Lines such as 'Flip 3: Tails' or '09:15:02 H'."""
    if choices.layout == "characters" or not parted([x for x in lines[:300] if x.strip()]):
        return None
    used = {n: line for n, line in enumerate(text.split("\n"), first) if line.strip()}
    if not (found := parted(texts := list(used.values()))):
        return None
    items, before = found
    if choices.by and not are_familiar(map(canonical_label, set(items))):
        return None  # they may be short sequences
    numbers = list(used)
    cells = replace(collected([items]), unit="line", address=lambda item: str(numbers[item]))
    note = f"Each line is one item: {quoted(texts[0])} was read as {quoted(items[0])}."
    extract = Extract(cells, notes=[note])
    before = [text.strip("[]:-,; ") for text in before]
    if clock_places([""], [[text] for text in before[:300]]):
        extract.clocks = [clock_of([as_texts(before)], 0, [""])]
    if choices.by:
        extract.groups = Cells(list(map(str, numbers)), np.arange(len(numbers)))
    return extract


def _is_clearly_more(line: Line) -> bool:
    return "(" in line.left_out or "@" in line.name or is_moment(line.name)


def _report_left_out(lines: dict[int, Line], extract: Extract) -> None:
    if beside := [quoted(line.left_out) for line in lines.values() if line.items and line.left_out]:
        extract.notes.append(f"Left out, as not items: {listed(beside, most=3)}.")
    if prose := [f"line {n} ({quoted(x.left_out)})" for n, x in lines.items() if not x.items]:
        extract.warnings.append(f"Skipped, as words and not items: {listed(prose, most=5)}.")


def _cells(text: str, choices: Choices, remarks: Extract, *, as_numbers: bool = False) -> Cells:
    """The items of `text`. What needs saying is added to `remarks`, once."""
    if choices.layout == "characters":
        is_listed = len(set(text[:SAMPLE]) & set(",;")) == 1 and text.strip()[:1].isalnum()
        return Cells.of_characters(
            without_spaces(text.replace(",", "").replace(";", "") if is_listed else text)
        )
    if choices.by and text.strip().isalpha() and are_familiar([canonical_label(text)]):
        return collected([[text]])
    is_unclear = could_be_bits_or_numbers(text.strip())
    grouped = not choices.wants_numbers and not (is_unclear and choices.kind == LABELS)
    items, separator, mark = separated(text, grouped=grouped)
    if mark and (note := f"{quoted(mark)} was taken as the separator.") not in remarks.notes:
        remarks.notes.append(note)
    if (
        is_unclear
        and not separator
        and (warning := bits_or_numbers("bits")) not in remarks.warnings
    ):
        remarks.warnings.append(warning)
    if not separator and lack_leading_zeros(text[:SAMPLE].replace(",", " ").split()[:-1]):
        remarks.warnings.append(UNPADDED)
    if not separator and "NA" in items and set(items[:1000]) - set("NA") <= set("01HT"):
        items = items.replace("NA", "?") if len(set(items[:1000]) - set("NA")) == 2 else items
    as_numbers &= choices.allows_plain_numbers and separator != ";"
    return split_cells(items, separator, as_numbers=as_numbers)
