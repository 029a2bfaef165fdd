"""Brings the cells to one item each, as the reader means them, before they are coded."""

import re
from dataclasses import replace
from functools import cache

import numpy as np

from ...stats.inputs.amounts import as_numerals
from ...stats.inputs.labels import (
    GAP_MARKS,
    MISSING_LABELS,
    Label,
    are_familiar,
    canonical_label,
    folded,
)
from ...stats.inputs.separators import likely_filler
from ...stats.inputs.symbols import MAX_NUMERIC_SYMBOLS
from ...stats.inputs.typed_text import (
    is_sequence,
    is_string,
    lack_leading_zeros,
    split_items,
    without_spaces,
)
from ...stats.quoting import quoted
from ..advice import BY_LINES, Remark
from ..cells import CellCollector, Cells
from ..choices import LABELS, Choices
from ..documents import Extract
from ..numerals import is_numeral
from ..splitting.decorations import are_scores, parted
from ..values.suspicions import UNPADDED
from ..vocabulary import counts_up


def tidy(extract: Extract, choices: Choices) -> None:
    """Change `extract` in place, with a note for each change."""
    if extract.cells.numbers is not None:
        return
    if not choices.wants_numbers:
        _spell_out_strings(extract, choices)
    if extract.cells.unit == "item" or not (extract.column or extract.groups or choices.column):
        _drop_fillers(extract)
    tidy_cells(extract, choices)


def tidy_cells(extract: Extract, choices: Choices) -> None:
    """The changes that leave one item in each cell."""
    if extract.cells.numbers is not None:
        return
    _recode(extract, choices)
    if choices.kind != LABELS:
        _undecorate(extract, wants_numbers=choices.wants_numbers)


def _spell_out_strings(extract: Extract, choices: Choices) -> None:
    """Where each cell holds a whole sequence, its parts are the items."""
    cells = extract.cells
    sample = [text for text in cells.texts[:300] if folded(text) not in MISSING_LABELS]
    if choices.kind == LABELS and all(map(is_numeral, sample)):
        return
    if 2 * sum(map(is_sequence, sample)) <= len(sample):
        return
    if lack_leading_zeros([text.strip() for text in sample]):
        extract.warnings.append(UNPADDED)
    parts = [_items_in(text) for text in cells.texts]
    extract.repeat(np.array(list(map(len, parts)))[cells.index])
    in_order = list(map(parts.__getitem__, cells.index.tolist()))
    if are_characters := all(isinstance(part, str) for part in parts):
        extract.cells = Cells.of_characters("".join(map(str, in_order)))
    else:
        collector = CellCollector()
        for part in in_order:
            collector.add(part)
        extract.cells = collector.cells()
    what = "a string, with one item for each character" if are_characters else "a list of items"
    joined = (
        (" The rows were joined: to part them, use ", BY_LINES, ".") if not extract.groups else ()
    )
    extract.notes.append(Remark(f"Each cell is {what}.", *joined))


def _items_in(cell: str) -> str | list[str]:
    if folded(cell) in MISSING_LABELS:
        return "?"
    if are_familiar([canonical_label(cell)]) and cell.strip().isalpha():
        return [cell] if len(cell.strip()) > 1 else cell.strip()
    plain = without_spaces(cell)
    if plain.isascii() and (is_string(cell) or plain == cell.strip()) and plain.isalnum():
        return plain
    try:
        items = split_items(cell)
    except ValueError:
        items = plain
    is_spelt = all(len(item) == 1 for item in items) and "".join(items).isascii()
    return "".join(items) if is_spelt else items


def _drop_fillers(extract: Extract) -> None:
    """Drop a mark that fills every k-th place, or the numbers in '1 H 2 T 3 T'."""
    cells = extract.cells
    if len(cells.texts) < 3:
        return
    start = [cells.texts[place] for place in cells.index[:200].tolist()]
    labels = list(map(canonical_label, cells.texts[:12]))
    size = cells.index.size
    if (filler := likely_filler(labels, cells.index)) and (period := filler[1]):
        is_filler, mark = cells.index == filler[0], cells.texts[filler[0]].strip()
        places = np.flatnonzero(is_filler)
        is_regular = (np.diff(places) == period).all() and places[-1] + period >= size
        may_be_a_gap = mark in MISSING_LABELS or (mark in GAP_MARKS and period > 2)
        if is_regular and mark.isascii() and not may_be_a_gap and not re.search(r"\w", mark):
            extract.keep(~is_filler)
            extract.notes.append(f"{quoted(mark)} was taken as the separator.")
    elif size >= 12 and size % 2 == 0 and _counts(start[::2]) and not _counts(start[1::2]):
        extract.keep(np.arange(size) % 2 == 1)
        extract.notes.append("Every second entry only numbers the items, and was left out.")


def _counts(texts: list[str]) -> bool:
    return counts_up([text.strip(" #.):") for text in texts])


def _recode(extract: Extract, choices: Choices) -> None:
    """Each cell changes once, by the first rule that fits it. A * stands for any text."""
    if not choices.recodings:
        return
    rules, used = dict(choices.recodings), set()
    by_label = {_key(old): old for old in reversed(rules)}
    patterns = {old: _pattern(old) for old in rules if "*" in old and old != "*"}

    @cache
    def recoded(text: str) -> str:
        old = text.strip() if text.strip() in rules else by_label.get(_key(text))
        if old is None:
            old = next((x for x, fit in patterns.items() if fit.fullmatch(folded(text))), None)
        used.add(old)
        return text if old is None else rules[old]

    extract.cells = replace(extract.cells, texts=list(map(recoded, extract.cells.texts)))
    for old, new in rules.items():
        if old not in used:
            extract.warnings.append(
                f"No item is {quoted(old)}, so none was recoded as {quoted(new)}."
            )
        elif old != new:
            extract.notes.append(f"{quoted(old)} was recoded as {quoted(new)}.")


def _key(text: str) -> Label:
    return canonical_label(text.replace(",", ".") if "," in text and is_numeral(text) else text)


def _pattern(old: str) -> re.Pattern[str]:
    return re.compile(".*".join(map(re.escape, re.split(r"\*+", folded(old), maxsplit=3))))


def _undecorate(extract: Extract, *, wants_numbers: bool) -> None:
    """Where the cells hardly repeat and one part of them does, that part is the item."""
    texts, size = extract.cells.texts, extract.cells.index.size
    is_varied = len(texts) > min(100, max(4, size / 2))
    are_amounts = wants_numbers or is_varied or len(texts) > MAX_NUMERIC_SYMBOLS
    items = as_numerals(texts) if are_amounts else None
    if not items and (is_varied or are_scores(texts)) and (found := parted(texts)):
        items = found[0]
    if items:
        extract.cells = replace(extract.cells, texts=items).merged()
        whole, item = next(pair for pair in zip(texts, items, strict=True) if pair[0] != pair[1])
        extract.notes.append(
            f"{quoted(whole)} was read as {quoted(item)}, and the others likewise."
        )
