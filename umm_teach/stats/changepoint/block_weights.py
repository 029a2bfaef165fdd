"""The weight that the other locations give to the block of each τ, in one walk along the sequence.

A sequence is a path through cells (k, l): k ones and l zeros so far, after t = k + l items, with r
ones and s zeros to come. For weights w, let T(k, l) be 0 if k or l is negative, and otherwise

    T(k, l) = w(t) + [(r + 1) T(k − 1, l) + (s + 1) T(k, l − 1)] / (r + s + 2).

With w(t) = 1 / (t + 1), the locations 0…t give the weight T / (N − t + 1) to the paths through the
cell. Filling in every cell, as chapter 8's lattice does, takes K(N − K) steps. But that w is the
difference of two others,

    (N + 3) / ((t + 1)(N + 2 − t))  and  1 / (N + 2 − t),

whose tables A and B can be followed along one path. docs/changepoints.md has the derivation.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..arrays import Codes, Floats
from ..logs import LN2
from ..progress import with_progress

_KEPT_DIGITS = 128


class _Path(NamedTuple):
    """For each item: its symbol, and how often that occurs up to it and from it on, inclusive."""

    is_one: NDArray[np.bool_]
    seen: NDArray[np.int64]
    left: NDArray[np.int64]
    ones: int
    zeros: int


def rival_weights(bits: Codes, log_h: Floats) -> Floats:
    """G(τ) for τ = 1…N−1: the weight that all locations n ≠ τ give to the block of τ."""
    length, path, h = len(bits), _path(bits), np.exp(log_h)
    before = np.arange(2.0, length + 1)  # τ + 1
    after = before[::-1]  # N − τ + 1

    c = _chance_of_more_ones(path, h)
    a = _table_a(path, log_h)
    b = 1 / (length + 2) + np.cumsum(np.where(path.is_one[:-1], c, 1 - c) / path.left[:-1])

    # The same two tables for the reversed sequence, which serve the locations after τ.
    harmonic = np.cumsum(1 / np.arange(1.0, length + 2))  # 1 + 1/2 + … + 1/(i + 1), at index i
    imbalance = harmonic[path.zeros] - harmonic[path.ones]
    a_reversed = a - harmonic[1:-1] + harmonic[-2:0:-1] - imbalance * (1 - 2 * c)
    steps_back = np.where(path.is_one[1:], 1 - c, c) / path.seen[1:]
    b_reversed = 1 / (length + 2) + np.cumsum(steps_back[::-1])[::-1]

    # Each half counts τ itself and one end of the sequence, which are not rivals.
    not_rivals = 1 / (before * after) + h / (length + 1)
    return (a - b) / after + (a_reversed - b_reversed) / before - 2 * not_rivals


def _path(bits: Codes) -> _Path:
    is_one = bits == 1
    k = np.cumsum(is_one, dtype=np.int64)
    ones, zeros = int(k[-1]), len(bits) - int(k[-1])
    seen = np.where(is_one, k, np.arange(1, len(bits) + 1) - k)
    return _Path(is_one, seen, np.where(is_one, ones, zeros) - seen + 1, ones, zeros)


def _chance_of_more_ones(path: _Path, h: Floats) -> Floats:
    """c: the chance that τ + 1 draws from K + 1 ones and N − K + 1 zeros hold more than k ones."""
    length = path.ones + path.zeros
    scale = (path.ones + 1) * (path.zeros + 1) / ((length + 1) * (length + 2))
    steps = scale * h * np.arange(length, 1, -1) / path.left[:-1]
    return (path.ones + 1) / (length + 2) + np.cumsum(np.where(path.is_one[:-1], -steps, steps))


def _table_a(path: _Path, log_h: Floats) -> Floats:
    """A at the cells of τ = 1…N−1."""
    length = path.ones + path.zeros
    t = np.arange(1, length)
    other_symbol = t - path.seen[:-1]
    steps = _slopes(path, log_h) * (other_symbol + 1) / (t + 1)
    return (length + 3) * (1 / (length + 2) + np.cumsum(np.where(path.is_one[:-1], -steps, steps)))


def _slopes(path: _Path, log_h: Floats) -> Floats:
    """d = [A(k, l + 1) − A(k + 1, l)] / (N + 3) at the cells of t = 0…N−2.

    Its recurrence magnifies a rounding error by as much as h rises later on, which can be 2ᴺ. So
    it runs in whole numbers, with that many binary digits to spare.
    """
    length = path.ones + path.zeros
    spare = int((log_h - np.minimum.accumulate(log_h)).max() / LN2)
    unit = 1 << (spare + _KEPT_DIGITS)
    t = np.arange(1, length - 1, dtype=np.int64)  # its products reach N²
    steps: Iterable[tuple[int, bool, int]] = zip(
        ((t + 2) * path.left[:-2]).tolist(),
        path.is_one[:-2].tolist(),
        ((path.seen[:-2] + 1) * (length + 1 - t)).tolist(),
        strict=True,
    )
    d = unit * (path.zeros - path.ones) // ((length + 1) * (length + 2))
    slopes = [d >> spare]
    for factor, is_one, divisor in with_progress(steps, "Changepoint region", len(t)):
        d = (factor * d + unit if is_one else factor * d - unit) // divisor
        slopes.append(d >> spare)
    return np.array(slopes, dtype=float) / 2.0**_KEPT_DIGITS
