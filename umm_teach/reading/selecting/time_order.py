"""Checks that the items are in the order of time, or puts them in it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...stats.arrays import Floats, Integers
from ...stats.quoting import quoted
from ..advice import Option, Remark
from ..cells import Kept
from ..dates import DAY, FIELD_ORDERS, Texts, is_moment, is_time_of_day, readings
from ..documents import Extract
from .clocks import Clock
from .grouping import Groups, neighbours
from .repeats import saved_twice

_HOUR = 3_600
_PAST_MIDNIGHT = 0.75 * DAY  # a time of day that falls by more is on the next day


class Timing(NamedTuple):
    """The `order` in which to take the kept items, and the `dates` of the items in that order."""

    order: Integers | slice = slice(None)
    dates: Texts | None = None


class _Scale(NamedTuple):
    clock: Clock
    keys: Floats
    falls: Integers  # the items that are earlier than the one before
    rises: int
    guess: str  # how dates such as 01/02/03 were taken, if that was open


def in_time_order(extract: Extract, kept: Kept, groups: Groups | None, *, sort: bool) -> Timing:
    """Sort by the extract's clock; or else warn, unless one of its clocks rises."""
    scales = [_scale(clock, kept, groups) for clock in extract.clocks]
    if (
        scales
        and extract.clocks_tell_time
        and (copies := _copies(extract, kept, scales[0].keys)).size
    ):
        extract.warnings.append(saved_twice(extract.places(kept, copies)))
    if sort:
        return _sorted(extract, kept, scales[0])
    scales = [scale for scale in scales if scale.rises or scale.falls.size]
    if not scales:
        return Timing()
    scale = next((scale for scale in scales if not scale.falls.size), scales[0])
    texts, title = scale.clock.texts[kept], scale.clock.title
    if scale.falls.size:
        first = int(scale.falls.min())
        how = (
            f"{title} goes back, first to {quoted(texts[first])} in {extract.places(kept, [first])}"
        )
        are_series = not groups and scale.rises and 2 * np.unique(scale.keys).size <= texts.size
        extract.warnings.append(
            Remark(
                f"The rows are not in the order of time: "
                f"{how if scale.rises else f'{title} has the newest first'}",
                ". To sort them, use ",
                Option("sort", scale.clock.handle),
                *(("; or, if they are several series, ", Option("by")) if are_series else ()),
                ".",
                doubt=f"the rows are not in the order of {title}",
            )
        )
    return Timing(dates=texts)


def _scale(clock: Clock, kept: Kept, groups: Groups | None) -> _Scale:
    """Of the ways to take the dates, the one that keeps best to one direction, or spans least."""
    scales = []
    for fields, every in (ways := readings(clock.texts)).items():
        keys = every[kept]
        earlier, later = neighbours(groups, np.isfinite(keys))
        steps = keys[later] - keys[earlier]
        if is_time_of_day(clock.texts[0]) and not groups and steps.min(initial=0) < 0:
            wraps = steps < -_PAST_MIDNIGHT
            if (steps[~wraps] >= 0).all():
                keys[later] += DAY * np.cumsum(wraps)
                steps = keys[later] - keys[earlier]
        elif (
            not groups
            and is_moment(clock.texts[0])
            and (back := _clocks_go_back(keys, earlier, later)).any()
        ):
            keys[later] += _HOUR * np.cumsum(back)
            steps = keys[later] - keys[earlier]
        guess = FIELD_ORDERS[fields] if len(ways) > 1 else ""
        scales.append(_Scale(clock, keys, later[steps < 0], int((steps > 0).sum()), guess))

    def unlikeliness(scale: _Scale) -> tuple[bool, bool, float]:
        known = scale.keys[np.isfinite(scale.keys)]
        span = float(np.ptp(known)) if known.size else 0
        return bool(scale.falls.size), bool(scale.rises), span

    best = min(scales, key=unlikeliness) if scales[1:] else scales[0]
    return best if best.falls.size and best.rises else best._replace(guess="")


def _clocks_go_back(keys: Floats, earlier: Integers, later: Integers) -> NDArray[np.bool_]:
    """At the end of summer time, one hour of one night comes twice."""
    steps, hour = keys[later] - keys[earlier], keys[later] // _HOUR
    back = (steps < 0) & (hour == keys[earlier] // _HOUR) & (hour % 24 < 4)
    return back & (np.count_nonzero(steps < 0) == np.unique(hour[back] // 24 // 100).size)


def _copies(extract: Extract, kept: Kept, keys: Floats) -> Integers:
    """The items that repeat an earlier one's time and value, if no others share a time."""
    if (np.diff(keys) > 0).all():
        return np.zeros(0, int)
    cells = extract.cells
    values = (cells.index if cells.numbers is None else cells.numbers)[kept]
    members = extract.groups.index[kept] if extract.groups else np.zeros(keys.size)
    order = np.lexsort((keys, members))
    is_tied = (np.diff(keys[order]) == 0) & (np.diff(members[order]) == 0)
    is_copy = is_tied & (values[order][1:] == values[order][:-1])
    is_usual = is_copy.sum() >= 0.95 * is_tied.sum() and is_tied.mean() < 0.7
    return np.sort(order[1:][is_copy]) if is_usual else np.zeros(0, int)


def _sorted(extract: Extract, kept: Kept, scale: _Scale) -> Timing:
    keys, title, texts = scale.keys, scale.clock.title, scale.clock.texts[kept]
    if (unknown := np.flatnonzero(~np.isfinite(keys))).size:
        raise ValueError(
            f"Cannot sort by {title}, as {quoted(texts[unknown[0]])} is not a date, a time or a "
            f"number: correct {extract.places(kept, unknown)}."
        )
    rows = np.arange(keys.size)[:: 1 if scale.rises or not scale.falls.size else -1]
    order = rows[np.argsort(keys[rows], kind="stable")]  # so ties are turned round with the rest
    extract.notes.append(f"The rows were sorted by {title}.")
    if scale.guess:
        extract.warnings.append(
            Remark(
                f"Dates such as {quoted(texts[0])} could be read in more than one way, and were "
                f"sorted as {scale.guess}. If that is wrong, write them as 2024-12-31.",
                doubt="the dates could be read in more than one way",
            )
        )
    if scale.rises and scale.falls.size and _has_ties(extract, kept, keys):
        extract.warnings.append(
            Remark(
                f"Some rows have the same {title}. They keep the order of the file.",
                doubt=f"rows with the same {title} may not be in the order of time",
            )
        )
    return Timing(order, texts[order] if extract.clocks_tell_time else None)


def _has_ties(extract: Extract, kept: Kept, keys: Floats) -> bool:
    members = extract.groups.index[kept] if extract.groups else np.zeros(keys.size)
    order = np.lexsort((keys, members))
    return bool(((np.diff(keys[order]) == 0) & (np.diff(members[order]) == 0)).any())
