"""The user's own dates, where the data have them."""

import re
from typing import Any

import numpy as np

# Anything with a date at [item - 1]: a pandas index, an array of dates or years, or texts.
Dates = Any

_DATED = re.compile(r"\d{4}[-/][01]?\d\b|\d\d?[-/.]\d\d?[-/.]\d\d|\d\d?:\d\d:\d\d$")


def dates_of(z: Any) -> Dates | None:
    """The dates of a file's reading or of a data set, or a pandas index that holds dates."""
    if hasattr(z, "group_dates"):
        return z.dates
    index: Any = z.index if hasattr(z, "iloc") or hasattr(z, "credit") else ()
    if not len(index):
        return None
    first, last = index[0], index[-1]
    if isinstance(first, int | np.integer):
        return index if 1500 <= min(first, last) <= max(first, last) <= 2200 else None
    return index if is_a_date(first) else None


def is_a_date(item: object) -> bool:
    """Whether this is a date or a time, as an object or as the usual texts."""
    if isinstance(item, str):
        return bool(_DATED.match(item))
    return hasattr(item, "year") or hasattr(item, "hour") or isinstance(item, np.datetime64)


def date_of(dates: Dates, item: int) -> str:
    """The date of an item, counted from 1, without the midnight that programs add to a day."""
    return re.sub(r"(?<=-\d\d)[ T]00:00:00[.0]*$", "", str(dates[item - 1]))
