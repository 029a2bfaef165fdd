"""Every column of a table at once, for a test of its rows."""

from dataclasses import replace
from typing import Any

import numpy as np

from ...stats.progress import with_progress
from ...stats.quoting import counted, quoted
from ..advice import Option, Remark
from ..choices import Choices
from ..dates import Texts, is_moment
from ..documents import Document, Extract
from ..names import place_of, told_apart
from ..numerals import is_numeral, read_numbers
from .missing import OR_DROP, missing_texts
from .tidying import tidy_cells
from .time_order import in_time_order

_OF_ONE_COLUMN = ("column", "above", "by", "changes")


def whole_rows(
    document: Document, choices: Choices
) -> tuple[dict[str, Any], Extract, Texts | None]:
    """The values of each column by name; the remarks; and the rows' dates."""
    for name in _OF_ONE_COLUMN:
        if (value := getattr(choices, name)) is not None and value is not False:
            given = Option(name, True if value is True else None)
            raise ValueError(
                Remark("Whole rows are tested as they are", ": leave out ", given, ".")
            )
    if len(document.names) < 2:
        raise ValueError("This is one sequence, and no table of rows: leave out --rows.")
    names = told_apart([name or f"column {n}" for n, name in enumerate(document.names, 1)])
    table, gaps, timed = {}, [], None
    for number, name in enumerate(with_progress(names, "Columns read", len(names)), 1):
        is_the_key = choices.sort is not None and number - 1 == place_of(
            choices.sort, document.names, "column"
        )
        extract = document.extract(
            replace(choices, column=number, sort=None if is_the_key else choices.sort)
        )
        tidy_cells(extract, choices)
        cells, missing = extract.cells, missing_texts(extract.cells, choices.declared)
        if all(missing):
            continue
        if not is_the_key and (timed is None or not timed.clocks):
            timed = extract
        present = [x for x, gone in zip(cells.texts[:300], missing, strict=False) if not gone]
        if cells.numbers is not None:
            table[name] = cells.numbers
        elif 2 * sum(map(is_numeral, present)) > len(present):
            numbers = read_numbers(
                cells, missing, decimal=choices.decimal, likely=extract.likely_decimal
            )
            table[name] = numbers[cells.index]
        elif all(map(is_moment, present)):
            table[name] = np.zeros(cells.index.size, "M8[s]")
            continue
        else:
            table[name] = np.array(cells.texts, object)[cells.index]
        if (is_gap := cells.holding(missing)).any() and not choices.drop_missing:
            cause = f"The column {quoted(name)} has a gap in {cells.places(is_gap)}"
            raise ValueError(Remark(cause, ". Fill it in", *OR_DROP))
        gaps.append(is_gap)
    if timed is None or not gaps:
        raise ValueError("No column holds anything to test.")
    kept = ~np.any(gaps, axis=0)
    if dropped := int((~kept).sum()):
        timed.warnings.append(f"Dropped {counted(dropped, 'row')} with a gap.")
    order, dates = in_time_order(timed, kept, None, sort=choices.sort is not None)
    return {name: values[kept][order] for name, values in table.items()}, timed, dates
