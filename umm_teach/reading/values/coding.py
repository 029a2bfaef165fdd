"""Decides whether the cells are labels or measurements, and codes them in their final order."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...stats.arrays import Floats, Integers
from ...stats.inputs import mistakes
from ...stats.inputs.measurements import ranked
from ...stats.inputs.symbols import Symbols
from ...stats.quoting import listed, quoted
from ..advice import Option, Remark
from ..cells import Cells, Kept
from ..choices import AUTO, LABELS, MEASUREMENTS, Choices
from ..documents import Extract
from ..numerals import UNIT_SIGNS, read_numbers
from ..selecting.grouping import Groups
from . import series, suspicions
from .to_symbols import MAX_LABELS, Threshold, by_labels, by_threshold, look_measured, refuse_runs

Order = Integers | slice


class Coded(NamedTuple):
    """The sequence, and which of the ordered items it stands for: changes skip the first."""

    symbols: Symbols
    threshold: Threshold | None = None
    items: Order = slice(None)


def code(
    extract: Extract,
    missing: list[bool],
    kept: Kept,
    order: Order,
    groups: Groups | None,
    choices: Choices,
) -> Coded:
    """Code the `kept` cells, taken in `order`. `groups` are in that order too."""
    cells = extract.cells
    present = cells.only(kept) if any(missing) and not choices.wants_numbers else cells
    is_measured = choices.wants_numbers or cells.numbers is not None
    if (
        not is_measured
        and choices.layout is None
        and choices.column is None
        and choices.kind != LABELS
    ):
        refuse_runs(present)
    if is_measured or (choices.kind == AUTO and look_measured(present)):
        coded = _as_numbers(
            extract, _numbers(extract, missing, choices)[kept], kept, order, groups, choices
        )
    else:
        if choices.kind is None and look_measured(present):
            _refuse_levels(extract, missing, kept, order, groups, choices)
        symbols = by_labels(present, extract.notes, are_declared=choices.kind == LABELS)
        extract.warnings += suspicions.about_labels(extract, symbols, kept, choices)
        coded = Coded(replace(symbols, codes=symbols.codes[order]))
    if choices.above is None and choices.kind != AUTO:
        coded = coded._replace(symbols=replace(coded.symbols, kind=choices.kind))
    if coded.symbols.codes.min() == coded.symbols.codes.max():
        advice = " Choose another threshold." if coded.threshold else ""
        extract.warnings.append(f"The sequence is constant, so it has no order to test.{advice}")
    return coded


def _numbers(extract: Extract, missing: list[bool], choices: Choices) -> Floats:
    """The value of each cell."""
    cells = extract.cells
    if cells.numbers is not None:
        return cells.numbers
    texts = [x for x, gone in zip(cells.texts[:300], missing, strict=False) if not gone]
    if (choices.above is not None or choices.changes) and not any(
        c.isdigit() for c in "".join(texts)
    ):
        given = Option("changes", True) if choices.changes else Option("above", blank="X")
        cause = (
            f"These are labels, such as {quoted(texts[0])}, and only numbers take a cut or a change"
        )
        raise ValueError(Remark(cause, ": leave out ", given, "."))
    numbers = read_numbers(cells, missing, decimal=choices.decimal, likely=extract.likely_decimal)
    marks = UNIT_SIGNS | {","}
    if marked := [i for i, text in enumerate(cells.texts[:300]) if marks & set(text)]:
        example = f"{quoted(cells.texts[marked[0]])} was read as {numbers[marked[0]]:.15g}"
        extract.notes.append(f"The number {example}, and the others in the same style.")
    return numbers[cells.index]


def _as_numbers(
    extract: Extract,
    values: Floats,
    kept: Kept,
    order: Order,
    groups: Groups | None,
    choices: Choices,
) -> Coded:
    codes, warnings = suspicions.about_gap_codes(extract, values, kept, choices)
    extract.warnings += warnings
    if mistakes.are_lost_bits(values):
        extract.warnings.append(
            Remark(mistakes.LOST_BITS, doubt="a spreadsheet has lost the flips")
        )
    if not choices.wants_numbers:
        series.refuse_counter(values[order])
        extract.warnings += series.label_warnings(values, extract.column)
        extract.warnings += suspicions.about_digits(extract.cells, choices)
    rounded, items = values[order], Coded._field_defaults["items"]
    values = _exactly(extract.cells, values, kept)[order]
    if choices.changes:
        values, items = series.changes(values, groups)
        groups = groups and groups.of(items)
        extract.warnings += series.alternation_warnings(values, groups)
        extract.notes.append("Each item is the change from one value to the next.")
    elif not codes and (warning := series.level_warning(rounded, groups, extract.column)):
        extract.warnings.append(warning)
    if choices.above is None:
        symbols = ranked(values)
        if not choices.wants_numbers and _could_be_labels(symbols):
            advice = (". If they are labels, as on a die, use ", Option("kind", LABELS), ".")
            extract.notes.append(Remark("These whole numbers were read as measurements", *advice))
        return Coded(symbols, None, items)
    symbols, threshold = by_threshold(values, choices.above)
    if groups and symbols.codes.min() < symbols.codes.max():
        extract.warnings += _flattened_groups(groups, values, threshold)
    return Coded(symbols, threshold, items)


def _exactly(cells: Cells, values: Floats, kept: Kept) -> Floats:
    """Whole numbers past 2⁵³ stay Python's own, since as floats they would tie."""
    if cells.numbers is not None or np.abs(values).max() < 2**53:
        return values
    try:
        return np.array([int(cells.texts[place]) for place in cells.index[kept]], object)
    except ValueError:
        return values


def _could_be_labels(symbols: Symbols) -> bool:
    levels = np.asarray(symbols.levels)
    is_dense = float(levels[-1]) - float(levels[0]) < min(MAX_LABELS, 1.25 * levels.size)
    return bool(is_dense and len(symbols) >= 2 * levels.size and not (levels % 1).any())


def _flattened_groups(groups: Groups, values: Floats, threshold: Threshold) -> list[str]:
    names = [
        quoted(name)
        for name, part in groups.split(values).items()
        if part.size and part.min() < part.max() and not part.min() <= threshold.value < part.max()
    ]
    pooled = ", which is the median of all groups together," if threshold.is_median else ""
    cause = f"The cut{pooled} makes {listed(names)} constant, with no order left to test"
    advice = (
        ". To test the values as they are, leave out ",
        Option("above", blank="X"),
        " and use ",
        Option("kind", MEASUREMENTS),
        ".",
    )
    return [Remark(cause, *advice)] if names else []


def _refuse_levels(
    extract: Extract,
    missing: list[bool],
    kept: Kept,
    order: Order,
    groups: Groups | None,
    choices: Choices,
) -> None:
    """Measurements are about to be refused. For prices, a threshold would be bad advice."""
    try:
        values = _numbers(replace(extract, notes=[]), missing, choices)[kept][order]
    except ValueError:
        return
    if warning := series.level_warning(values, groups, extract.column):
        as_they_are = (". To test them as they are, use ", Option("kind", MEASUREMENTS), ".")
        cause = f"These look like measurements. {warning.cause}"
        raise ValueError(Remark(cause, *warning.advice[:-1], *as_they_are))
