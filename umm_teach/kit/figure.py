"""A figure is the name of a fixed layout, and the numbers to pour into it.

Keeping the two apart lets a live panel draw the layout once, and then swap only the numbers.
Whatever changes with the numbers (a domain, a title) goes in the data or in a param.
"""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

MAX_ROWS = 5_000

Rows = list[dict[str, Any]]


def to_json(value: Any) -> str:
    """Strict and compact JSON."""
    return json.dumps(value, allow_nan=False, separators=(",", ":"))


def rows(**columns: Any) -> Rows:
    """Rows of plain Python values from columns. A single value is repeated down its column."""
    arrays = np.broadcast_arrays(*map(np.atleast_1d, columns.values()))
    lists = [array.tolist() for array in arrays]
    return [dict(zip(columns, values, strict=True)) for values in zip(*lists, strict=True)]


def curves(label: str, names: Iterable[Any], field: str, values: Any, **shared: Any) -> Rows:
    """The rows of several curves: each has its name in `label`, and its values in `field`."""
    pairs = zip(names, values, strict=True)
    return [row for name, curve in pairs for row in rows(**{label: name, field: curve}, **shared)]


@dataclass(frozen=True)
class Figure:
    """One picture.

    Attributes:
        layout: 'module.function' within the package of charts, and any arguments. It builds the
            chart from `source`s, and the chart's ``description`` is its alternative text.
        data: The rows of each source.
        caption: The key numbers, in words. Readers see it under the chart, and nbval checks it.
        params: Values that the layout reads with ``alt.ExprRef(name)``.
    """

    layout: str
    data: Mapping[str, Rows]
    caption: str
    params: Mapping[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for name, table in self.data.items():
            if len(table) > MAX_ROWS:
                raise ValueError(f"{name!r} has {len(table):,} rows, over {MAX_ROWS:,}: summarise.")

    def frame(self) -> dict[str, Any]:
        """What live_chart.js draws. Each table is a string, so it can skip an unchanged one."""
        data = {name: to_json(table) for name, table in self.data.items()}
        params = dict(self.params)
        return {"layout": self.layout, "data": data, "params": params, "caption": self.caption}
