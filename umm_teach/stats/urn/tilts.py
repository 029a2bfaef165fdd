"""Bets with the weights w(v) = exp(θ · s(v)) for a score s, where θ may change at every draw.

θ is rounded to a grid of half octaves. One running sum for each value of the grid then gives the
mean of w over the urn at every draw, for all gamblers at once, in O(N).

A θ is kept as its sign and its size in half octaves, 2 log₂(|θ| / LARGEST_TILT), which fits an
int8. Multiplying a signal by √2 then adds 1, so gamblers who differ only in boldness share one
array, and each finds his factor by looking up a row of one table. plain.py says the same slowly.
"""

from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats, Integers

LARGEST_TILT = 4.0

_CHUNK = 1 << 11  # items at a time, so that their table stays in the processor's cache


class Tilts(NamedTuple):
    """Gamblers whose θ is one signal, times each of `signs` and then each of `multiples`."""

    half_octaves: NDArray[np.int8]  # how far the signal's size lies above LARGEST_TILT
    is_negative: NDArray[np.bool_]
    signs: Sequence[int]
    multiples: Floats
    times: Integers

    @classmethod
    def of(cls, signal: Floats, signs: Sequence[int], multiples: Floats, times: Integers) -> Self:
        """Round the signal, which has a row for each order or one for all, to two bytes an item."""
        size = np.abs(np.atleast_2d(signal), dtype=np.float32) / LARGEST_TILT + 2.0**-60
        half_octaves = np.rint(2 * np.log2(size)).astype(np.int8)
        return cls(half_octaves, np.atleast_2d(signal < 0), signs, multiples, times)


def log_capitals(scores: Floats, bets: Sequence[Tilts]) -> list[Floats]:
    """For each of `bets`, ln of the capital by gambler, order and time. `scores` has variance 1."""
    orders, n = scores.shape
    top = int(2 * np.log2(LARGEST_TILT * 2 * n**0.5))  # a tilt far below 1/√N earns next to nothing
    lifts = [
        top + np.rint(2 * np.log2(bet.multiples)).astype(np.int8)[:, None, None] for bet in bets
    ]
    flips = [np.less(bet.signs, 0)[:, None, None, None] for bet in bets]
    sums = [np.zeros((len(x.signs), x.multiples.size, orders, x.times.size)) for x in bets]
    later = np.zeros((top + 1, orders, 2))
    space = np.empty(2 * later.size * min(n, _CHUNK))  # fresh memory for each chunk would be slow
    for start in reversed(range(0, n, _CHUNK)):
        here = np.s_[:, start : (stop := min(start + _CHUNK, n))]
        table = _log_factors(scores[here], later, n - start, space)
        cells = np.arange(0, table[0].size, 2).reshape(orders, -1)
        for bet, lift, flip, total in zip(bets, lifts, flips, sums, strict=True):
            sizes = (bet.half_octaves[here] + lift).clip(0, top).astype(np.intp)
            sizes *= table[0].size
            chosen = sizes + (cells + (bet.is_negative[here] ^ flip))
            factors = table.take(chosen, mode="wrap")  # all are in range, and "wrap" is quickest
            if bet.times.size == 1:
                total[..., 0] += factors.sum(axis=-1)
            else:
                first, last = np.searchsorted(bet.times, [start + 1, stop])
                cuts = np.append(0, bet.times[first:last] - start)
                total[..., first : last + 1] += np.add.reduceat(factors, cuts, axis=-1)
    return [total.cumsum(axis=-1).reshape(-1, *total.shape[2:]) for total in sums]


def _log_factors(scores: Floats, later: Floats, in_urn: int, space: Floats) -> Floats:
    """ln of w(z_t) over its mean in the urn, by size of θ, order, item and sign of θ.

    Size 0 is no bet, and the last is LARGEST_TILT. `later` is the sum of w over the items after
    these, and takes these in.
    """
    top = len(later) - 1
    weights, urn = space[: 2 * later.size * scores.shape[1]].reshape(2, top + 1, *scores.shape, 2)
    weights[0] = 1
    for size in range(1, top + 1):
        if size > 2:  # twice the tilt squares the weight
            np.square(weights[size - 2], out=weights[size])
        else:
            tilt = LARGEST_TILT * 2 ** ((size - top) / 2)
            weights[size] = np.exp(np.stack([tilt * scores, -tilt * scores], axis=-1))
    urn[:] = weights
    urn[:, :, -1] += later
    # The weights for +θ and −θ lie side by side, as a complex number's two parts do. Seen so, one
    # cumulative sum adds both, without the slow stride of 2.
    backwards = urn.view(complex)[:, :, ::-1, 0]
    np.cumsum(backwards, axis=-1, out=backwards)
    later[:] = urn[:, :, 0]
    weights /= urn
    weights *= np.arange(in_urn, in_urn - scores.shape[1], -1.0).repeat(2).reshape(-1, 2)
    return np.log(weights, out=weights)
