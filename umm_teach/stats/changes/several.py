"""Stretches that each hold a change, all at once with chance 1 − α.

A stretch with no change in it is exchangeable. Each stretch of a fixed family compares its two
halves, by its own ranks, at its own small share of α. So with chance 1 − α, no such stretch fails.
"""

import math
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from ..arrays import Floats, Integers
from ..evidence import Drawable
from ..inputs.arguments import checked_level
from ..inputs.dating import dates_of
from ..inputs.measurements import as_sample
from ..inputs.symbols import SequenceLike, Symbols
from ..logs import log_binomial
from .location import after
from .scores import LEVEL, SPREAD, Score, clearest, scores_of

_EXACT_HALF = 128  # up to here the law of a rank sum is counted out
_BATCH = 1 << 17  # items, over all the stretches that are ranked at once
_MOST_TOLD = 8

Span = tuple[int, int]


@dataclass(frozen=True, eq=False)
class Changes(Drawable):
    """The result of `find_changes`. Location τ lies between items τ and τ + 1, from 1.

    Attributes:
        intervals: Disjoint (first τ, last τ) pairs, each of which holds a change.
        estimates: The best guess within each.
        descriptions: What changed there, such as 'the level rose'. They are no tests.
        alpha: The most that the chance can be that any interval holds no change.
    """

    intervals: tuple[Span, ...]
    estimates: tuple[int, ...]
    descriptions: tuple[str, ...]
    alpha: float

    def __str__(self) -> str:
        count, level = len(self.intervals), f"{100 * (1 - self.alpha):.10g}%"
        if not count:
            return f"No change is found with {level} confidence. A small one could be missed."
        told = [
            f"{after((span,), self._dates)}, where {words}, perhaps {after(((x, x),), self._dates)}"
            for span, x, words in zip(
                self.intervals, self.estimates, self.descriptions, strict=True
            )
        ][:_MOST_TOLD]
        more = f"; and {count - len(told):,} more" if count > len(told) else ""
        names = "one two three four five six seven eight nine ten".split()  # noqa: SIM905
        number = names[count - 1] if count <= len(names) else f"{count:,}"
        subject = "is at least one change" if count == 1 else f"are at least {number} changes"
        return (
            f"With {level} confidence there {subject}: {'; '.join(told)}{more}. "
            "Memory or a trend would also be reported as changes."
        )


def find_changes(z: SequenceLike, *, alpha: float = 0.05) -> Changes:
    """Short stretches of measurements, bits or labels that each hold a change.

    Args:
        z: A string, list, array or column. Of numbers only the ranks count, and ties are welcome.
        alpha: The most that the chance can be that any stretch holds no change.

    Returns:
        `Changes`, with ``.intervals`` and ``.estimates``. Their number is a lower bound.

    Raises:
        ValueError: `z` has a gap or fewer than two items, or `alpha` is out of range.

    Notes:
        It assumes that the items between changes are exchangeable, whatever their law. Memory or
        a trend is reported as changes. The paper names several changes as an open step (Section 7).
        Fryzlewicz's Narrowest Significance Pursuit is the close relative.

    Examples:
        >>> find_changes([0] * 40 + [1] * 40 + [0] * 40).estimates
        (40, 80)
    """
    alpha, sample = checked_level(alpha), as_sample(z)
    scores = scores_of(sample)
    spans = _most_and_shortest(failing_stretches(sample, scores, alpha))
    edges = [0, *(edge for span in spans for edge in span), len(sample)]
    found = [
        clearest(
            scores, min(edges[2 * k], a - 1), max(edges[2 * k + 3], b + 1), np.arange(a, b + 1)
        )
        for k, (a, b) in enumerate(spans)
    ]
    estimates, words = (tuple(x[part] for x in found) for part in (0, 1))
    return Changes(tuple(spans), estimates, words, alpha)._of(sample, dates_of(z))  # type: ignore[arg-type]


def family(n: int) -> Iterator[tuple[int, Integers, float]]:
    """Each half-length, the starts of its stretches, and the share of α of each stretch."""
    # Short stretches are the cheap and the useful ones, so their lengths lie closer together.
    lengths = np.r_[8 * 1.2 ** np.arange(15), 128 * 2 ** np.arange(0, 30, 0.5)]
    halves = np.unique(lengths.clip(max=n // 2).astype(int)).tolist()
    for half in halves:
        step = max(1, half // (6 if half < 128 else 4))
        starts = np.unique(np.r_[0 : n - 2 * half : step, n - 2 * half])
        yield half, starts, 1 / len(halves) / starts.size


def failing_stretches(z: Symbols, scores: list[Score], alpha: float) -> list[Span]:
    """The (first τ, last τ) of the stretches that fail, less any that holds a shorter one."""
    shares = [x.of_items > 0 for x in scores if x.subject not in (LEVEL, SPREAD)]
    counts = [np.append(0, is_label.cumsum()) for is_label in shares]
    for_ranks = 0 if len(shares) == len(scores) else 0.7 if shares else 1
    has_ties = np.bincount(z.codes).max() > 1
    first_end = np.full(len(z) + 1, len(z) + 1)  # of a failed stretch that starts here or later
    spans: list[Span] = []
    for half, starts, share in family(len(z)):
        starts = starts[first_end[starts] > starts + 2 * half]
        fails, level = np.zeros(starts.size, bool), alpha * share
        for count in counts:
            early, late = np.diff(count[starts + half * np.arange(3)[:, None]], axis=0)
            fails |= log_fisher(early, late, half) <= math.log(
                level * (1 - for_ranks) / len(counts)
            )
        if for_ranks and starts.size:
            limits = [limit(half, level * for_ranks * x, has_ties) for x in (0.7, 0.3)]
            fails |= (np.abs(rank_sums(z.codes, starts, half)) >= limits).any(axis=1)
        failed = starts[fails]
        spans += [(start + 1, start + 2 * half - 1) for start in failed.tolist()]
        first_end[failed] = failed + 2 * half
        first_end = np.minimum.accumulate(first_end[::-1])[::-1]
    return spans


def log_fisher(early: Integers, late: Integers, half: int) -> Floats:
    """ln of a bound on Fisher's two-sided p-value: the tail's terms fall at least geometrically."""
    high, low = np.maximum(early, late), np.minimum(early, late)
    log_chance = (
        log_binomial(half, high) + log_binomial(half, low) - log_binomial(2 * half, high + low)
    )
    ratio = (half - high) / (high + 1) * low / (half - low + 1)
    return math.log(2) + log_chance - np.log1p(-ratio)


def rank_sums(codes: Integers, starts: Integers, half: int) -> Floats:
    """The later half's sum of ranks, less its mean: by size, and by distance from the middle."""
    places, is_late = np.arange(2 * half), np.arange(2 * half, dtype=np.int32) >= half
    from_the_middle = np.argsort(np.argsort(np.abs(places - half + 0.25)))
    ranks = np.array([places, from_the_middle]) - (half - 0.5)
    totals = np.pad(ranks.cumsum(axis=1), ((0, 0), (1, 0)))
    windows, sums = sliding_window_view(codes, 2 * half), []
    for batch in np.array_split(starts, min(starts.size, 1 + starts.size * half // _BATCH)):
        keys = np.sort(2 * windows[batch].astype(np.int32) + is_late, axis=1).ravel()
        opens = np.append(True, keys[1:] >> 1 != keys[:-1] >> 1)
        opens[:: 2 * half] = True
        firsts = np.flatnonzero(opens)  # of each run of tied items, which share their mean rank
        sizes, at = np.diff(firsts, append=keys.size), firsts % (2 * half)
        late_share = np.add.reduceat(keys & 1, firsts) / sizes
        terms = [(total[at + sizes] - total[at]) * late_share for total in totals]
        sums.append(np.add.reduceat(terms, np.flatnonzero(at == 0), axis=1).T)
    return np.concatenate(sums)


@cache
def rank_sum_law(half: int) -> Floats:
    """The chances of Mann and Whitney's U, from 0 up to its mean, for two samples of this size."""
    chances = np.eye(1, half * half // 2 + 1)[0]
    for i in range(1, half + 1):  # its generating function is ∏ (1 − q^(half + i)) / (1 − q^i)
        chances[half + i :] -= chances[: -half - i].copy()
        padded = np.pad(chances, (0, -chances.size % i)).reshape(-1, i)
        chances = padded.cumsum(axis=0).ravel()[: chances.size] * i / (half + i)
    return chances


def limit(half: int, level: float, has_ties: bool | np.bool_) -> float:
    """A distance from its mean that a rank sum reaches with chance `level` at most.

    Sharing ranks among ties can only shrink the mean of a convex function of the sum. So with
    ties we use Markov's inequality on (c − U)₊, and for long stretches on exp(θU).
    """
    if half > _EXACT_HALF:
        return half * math.sqrt((2 * half + 1) / 6 * math.log(2 / level))
    tail: NDArray[np.float64] = rank_sum_law(half).cumsum()
    if has_ties:
        lowest = np.max(np.arange(1, tail.size + 1) - tail.cumsum() / (level / 2))
    else:
        lowest = np.count_nonzero(tail <= level / 2) - 1 + 1e-6
    return half * half / 2 - lowest


def _most_and_shortest(spans: list[Span]) -> list[Span]:
    """As many disjoint spans as there can be, and among such choices the shortest."""
    spans = sorted(spans, key=lambda span: span[1])
    ends = [last for _, last in spans]
    best = [(0, 0, -1)]  # among the first k spans: the count, minus the length, and the last taken
    for place, (first, last) in enumerate(spans):
        count, length, _ = best[bisect_left(ends, first)]
        best.append(max(best[-1], (count + 1, length - (last - first), place)))
    chosen, place = [], best[-1][2]
    while place >= 0:
        chosen.append(spans[place])
        place = best[bisect_left(ends, spans[place][0])][2]
    return chosen[::-1]
