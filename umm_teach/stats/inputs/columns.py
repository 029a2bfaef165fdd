"""Checks a table. What is left out depends on each column's bag, and never on the rows' order."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..quoting import quoted
from .dating import is_a_date
from .measurements import as_sample
from .symbols import Symbols

_KEY_NAME = re.compile(r"(.*[ _.])?(ID|INDEX|ROW|NO|NR|YEAR|DATE|TIME|TIMESTAMP)|UNNAMED.*|")


def as_columns(rows: Any) -> tuple[dict[Any, Symbols], dict[Any, str]]:
    """The columns to test, by name; and why each of the others is left out."""
    columns, left_out = {}, {}
    for name, values in _by_name(rows).items():
        if not isinstance(values, Symbols) and _are_dates(np.asarray(values)):
            left_out[name] = "it holds dates or times"
            continue
        try:
            column = as_sample(values)
        except ValueError as problem:
            cause = str(problem).removeprefix("z ")
            raise ValueError(f"The column {quoted(name)} {cause}") from None
        if why := _why_useless(name, column):
            left_out[name] = why
        else:
            columns[name] = column
    if len(lengths := {len(column) for column in columns.values()}) > 1:
        raise ValueError(f"The columns differ in length ({sorted(lengths)}): give whole rows.")
    if not columns:
        reasons = "; ".join(f"{quoted(name)}, as {why}" for name, why in left_out.items())
        raise ValueError(f"No column is left to test. Left out: {reasons or 'none'}.")
    return columns, left_out


def _by_name(rows: Any) -> dict[Any, Any]:
    if hasattr(rows, "columns"):
        if len(set(rows.columns)) < len(rows.columns):
            raise ValueError("Two columns of rows have the same name: rename one.")
        return {name: rows[name] for name in rows.columns}
    if isinstance(rows, Mapping):
        return dict(rows)
    table = rows if isinstance(rows, np.ndarray) else np.array(rows, object)
    if table.dtype.names:
        return {name: table[name] for name in table.dtype.names}
    if table.ndim != 2:
        raise ValueError(
            f"rows has the shape {table.shape}, and is no table: give a DataFrame, a mapping of "
            "columns or a 2-D array. For one sequence, use urn_bet."
        )
    return dict(enumerate(table.T))


def _are_dates(items: np.ndarray) -> bool:
    if items.dtype.kind not in "OUT" or items.ndim != 1:
        return items.dtype.kind == "M"
    return 2 * sum(map(is_a_date, items.tolist())) > items.size


def _why_useless(name: object, column: Symbols) -> str:
    n, different = len(column), np.count_nonzero(np.bincount(column.codes))
    if different == 1:
        return "it is constant"
    if column.levels is None:
        return "its labels all differ, as names do" if different == n > 2 else ""
    levels = column.levels.astype(float)
    is_whole = np.isfinite(levels).all() and not (levels % 1).any()
    is_called_so = isinstance(name, str) and _KEY_NAME.fullmatch(name.strip().upper())
    if is_whole and different == n > 9 and (is_called_so or np.ptp(levels) == n - 1):
        return "it numbers the rows"
    is_year = is_called_so and re.search("YEAR|DATE", str(name).upper()) and levels[0] > 1500
    return "it holds dates or times" if is_year else ""
