"""Finds numbers such as 99.99 and −9999, which many files write where a value is missing."""

import numpy as np

from ..arrays import Floats, Integers

_NINES = [float("9" * whole + "." + "9" * part) for whole in range(1, 11) for part in range(5)][1:]
_OTHERS: list[float] = [int(digit * n) for digit in "78" for n in range(2, 7)]
_OTHERS += [int("9" * n + last) for last in "678" for n in range(1, 6)]
_OTHERS += [999.25, 32767, 32768, 65535, 2**31 - 1, 2**31, 1e20, 1e30, 1e36]
_FAMOUS = np.array([*_NINES, *(-x for x in _NINES), -9])
_CODES = np.array([*_FAMOUS, *_OTHERS, *(-x for x in _OTHERS)])
_NEARBY = 5


def likely_codes(levels: Floats, counts: Integers) -> list[float]:
    """The `levels`, which ascend, that are written like a code and do not fit with the others."""
    is_code = np.isin(levels, _CODES) | ((np.abs(levels) >= 1e19) & (counts > 1))
    is_code[0] |= levels.size > 10 and levels[0] == -1 and levels[1] >= 0
    for end in (0, -1):  # any far value that comes again exactly, but for zero
        is_code[end] |= levels.size > 10 and counts[end] > 1 and abs(levels[end]) > 1
    rest = levels[~is_code]
    if rest.size < 2 or counts.sum() < 8:
        return []
    low, high = float(rest[0]), float(rest[-1])
    found = []
    for place in np.flatnonzero(is_code)[:50].tolist():
        level, count = float(levels[place]), int(counts[place])
        distance = max(low - level, level - high) / ((high - low) or np.inf)
        is_famous = level in _FAMOUS or level == -1
        if is_famous:
            is_far = distance > (1 if count > 1 or abs(level) > 99 or level < -9 else 3)
        else:
            is_far = distance > (3 if level in _CODES and count > 1 else 20)
        near = np.r_[max(0, place - _NEARBY) : min(levels.size, place + _NEARBY + 1)]
        near = near[~is_code[near] & (levels[near] != 0)]
        is_spike = near.size >= _NEARBY and count >= 4 + 4 * counts[near].max()
        is_stray = level < 0 <= low and count > 1 and (level < -1 or rest[1] % 1 > 0)
        if (is_far or (is_famous and (is_stray or is_spike))) and not _are_prices(level, rest):
            found.append(level)
    return found


def _are_prices(level: float, rest: Floats) -> bool:
    """Whether other values end as this one does, as 4.99 and 19.99 do."""
    return bool(level > 0 and level % 1 and np.isclose(rest % 1, level % 1).mean() > 0.4)
