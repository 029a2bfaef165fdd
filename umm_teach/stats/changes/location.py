"""A confidence region for one change, with no model.

H_τ says that the first τ items are exchangeable, and so are the rest. Deal each part from τ
outwards, betting that its items look like the other part's. If the change lies inside a part, that
part's capital climbs until the deal reaches it. Under H_τ the capital is a martingale, so by
Ville's inequality it reaches M with chance 1/M at most, and both bags are free to choose the bet.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats, Integers
from ..evidence import Drawable, format_power
from ..inputs.arguments import checked_level
from ..inputs.dating import Dates, date_of, dates_of
from ..inputs.measurements import as_sample
from ..inputs.symbols import SequenceLike
from .scores import Score, clearest, scores_of, separation

LARGEST_TILT = 8.0

# How far the bags must differ, in standard errors, for the bet that they suggest to get each share
# of α; and by how much an unusual score must beat a main one. Both were tuned by simulation.
_TRUST = [2, 3, 5], [0, 0.65, 0.99]
_HANDICAP = 1.12
_ROUNDING = 1e-9
_SETTLED = 100  # ln of a peak beyond which no further bet is worth the time
_MOST_SPANS = 6


def runs_of(taus: Integers) -> tuple[tuple[int, int], ...]:
    """Ascending whole numbers as (first, last) pairs, both ends included."""
    breaks = np.diff(taus, prepend=-1, append=-1) != 1
    return tuple(zip(taus[breaks[:-1]].tolist(), taus[breaks[1:]].tolist(), strict=True))


def after(spans: tuple[tuple[int, int], ...], dates: Dates | None) -> str:
    """'after item 26 to 31 (1896 to 1901)'. Many spans are told from end to end."""
    gaps = f", with {len(spans) - 1:,} gaps" if len(spans) > _MOST_SPANS else ""
    spans = ((spans[0][0], spans[-1][1]),) if gaps else spans
    words = ", ".join(" to ".join(f"{x:,}" for x in sorted({*span})) for span in spans)
    if dates is not None:
        days = (" to ".join(date_of(dates, x) for x in sorted({*span})) for span in spans)
        words += f" ({', '.join(days)})"
    return f"after item {words}{gaps}"


@dataclass(frozen=True, eq=False, repr=False)
class ChangeLocation(Drawable):
    """The result of `locate_change`. Location τ lies between items τ and τ + 1, from 1.

    Attributes:
        log_p: The natural logarithm of the p-value against each τ, at ``[tau - 1]``.
        alpha: The most that the chance of missing the true location can be.
        p_no_change: A p-value for the hypothesis that nothing changed.
        estimate: The kept τ that parts the data best, or None if none is kept.
        description: What changed there, such as 'the level fell'. It is no test.
    """

    log_p: Floats
    alpha: float
    p_no_change: float
    estimate: int | None
    description: str

    @property
    def taus(self) -> NDArray[np.intp]:
        """The locations that are kept, in order."""
        return np.flatnonzero(self.log_p > math.log(self.alpha)) + 1

    @property
    def intervals(self) -> tuple[tuple[int, int], ...]:
        """The same locations as (first, last) pairs, both ends included."""
        return runs_of(self.taus)

    @property
    def has_a_date(self) -> bool:
        """Whether there is evidence of a change, and a single one fits."""
        return self.estimate is not None and self.p_no_change <= self.alpha

    def __repr__(self) -> str:
        return f"ChangeLocation(intervals={self.intervals}, alpha={self.alpha})"

    def __str__(self) -> str:
        level = f"{100 * (1 - self.alpha):.10g}%"
        if self.estimate is None:
            return (
                f"No single change fits: the {level} region is empty. There may be several "
                "changes, a trend, or dependence between neighbours."
            )
        if not self.has_a_date:
            return (
                f"There is no evidence of a change (p = {self.p_no_change:.2g}), so there is no "
                "date to give. That does not show that nothing changed."
            )
        guess = after(((self.estimate, self.estimate),), self._dates)
        return (
            f"If there was just one change, it came {after(self.intervals, self._dates)}, with "
            f"{level} confidence. The best guess is that {self.description} {guess}. Against no "
            f"change at all, p ≤ {format_power(math.log10(self.p_no_change))}."
        )


def locate_change(z: SequenceLike, *, alpha: float = 0.05) -> ChangeLocation:
    """A confidence region for the place of one change in measurements, bits or labels, in O(N).

    Args:
        z: A string, list, array or column. Of numbers only the ranks count, and ties are welcome.
        alpha: The most that the chance of a miss may be, strictly between 0 and 1.

    Returns:
        A `ChangeLocation`, with ``.taus``, ``.intervals`` and ``.estimate``. Print it for a
        sentence, in the dates of `z` if it has any.

    Raises:
        ValueError: `z` has a gap or fewer than two items, or `alpha` is out of range.

    Notes:
        It assumes that the items are exchangeable before the change, and again after it. Memory
        or a trend breaks that: the region may then be empty, or confident and wrong. With no
        change, nearly every place is kept. The paper's Appendix C has `changepoint_region`, for
        bits. Siegmund (1988) and CONCH (arXiv:2602.06267) are this method's close relatives.

    Examples:
        >>> from umm_teach import dataset
        >>> region = locate_change(dataset("nile").values)
        >>> region.estimate, region.description
        (28, 'the level fell')
    """
    alpha, sample = checked_level(alpha), as_sample(z)
    scores = scores_of(sample)
    log_p, log_p_whole = log_pvalues(scores, len(sample))
    log_p.flags.writeable = False
    taus = np.flatnonzero(log_p > math.log(alpha)) + 1
    estimate, words = (int(taus[taus.size // 2]) if taus.size else None), ""
    if taus.size and scores:
        estimate, words = clearest(scores, 0, len(sample), taus)
    p_whole = max(math.exp(log_p_whole), 1e-300)
    return ChangeLocation(log_p, alpha, p_whole, estimate, words)._of(sample, dates_of(z))


def log_pvalues(scores: list[Score], n: int) -> tuple[Floats, float]:
    """ln of the p-value of each H_τ, and of the hypothesis that the whole is exchangeable."""
    if not scores:
        return np.zeros(n - 1), 0.0
    which, (tilt, best) = np.zeros(n - 1, np.int8), np.zeros((2, n - 1))
    for place, score in enumerate(scores):
        its_tilt, its_errors = separation(score.of_items)
        merit = its_errors**2 if score.is_main else (its_errors**2 - 2) / _HANDICAP
        is_better = merit > best + _ROUNDING
        np.copyto(best, merit, where=is_better)
        which[is_better] = place
        np.copyto(tilt, its_tilt, where=is_better)
    trust = np.interp(np.sqrt(best), *_TRUST)
    tilt = np.copysign(0.85 * np.abs(tilt) ** 0.7, tilt)  # a bold bet overshoots, and wastes its α
    backwards = [score._replace(of_items=score.of_items[::-1]) for score in scores]
    left, whole = _log_peaks(scores, which, tilt, trust)
    right, whole_again = _log_peaks(backwards, which[::-1], -tilt[::-1], trust[::-1])
    # The two orders are independent, so p = 1 − (1 − 1/M)² for the larger peak M.
    log_m = np.maximum(np.maximum(left, right[::-1]) - _ROUNDING, 0)
    log_p = np.log(2 - np.exp(-log_m)) - log_m
    return log_p, min(0.0, math.log(2) - max(whole, whole_again) + _ROUNDING)


def _log_peaks(
    scores: list[Score], which: Integers, tilt: Floats, trust: Floats
) -> tuple[Floats, float]:
    """For each τ, ln of the best weighted peak on the first τ items; and the same for τ = N."""
    n = which.size + 1
    blind = np.full(n, -np.inf)
    for score, size, share in blind_bets(scores, n):
        np.maximum(blind, log_peaks(score.of_items, size) + math.log(share), out=blind)
    best = blind[:-1] + np.log1p(-trust)
    # A change of δ at σ moves the bags apart by δσ/τ, so they tell us the bet's size, δσ.
    taus = np.flatnonzero(trust > 0)
    sizes = np.minimum(np.abs(tilt[taus]), LARGEST_TILT) * (taus + 1)
    half_octaves = np.rint(2 * np.log2(sizes) + _ROUNDING).astype(int) + 128
    bets = (2 * half_octaves + (tilt[taus] > 0)) * len(scores) + which[taus]
    for bet in np.flatnonzero(np.bincount(bets)).tolist():
        rest, place = divmod(bet, len(scores))
        size = 2 ** ((rest // 2 - 128) / 2) * (1 if rest % 2 else -1)
        its = taus[bets == bet]
        if best[its].min() > _SETTLED:
            continue
        peaks = log_peaks(scores[place].of_items[: its[-1] + 1], size)[its]
        best[its] = np.maximum(best[its], peaks + np.log(trust[its]))
    return best, float(blind[-1])


def blind_bets(scores: list[Score], n: int) -> Iterator[tuple[Score, float, float]]:
    """The score, size and share of bets on changes that are just large enough to be found."""
    main = [score for score in scores if score.is_main]
    sizes = [size for k in range(40) if (size := 14 * 2.5**k) <= 4 * n**0.5] or [14]
    shares = [0.75, 0.25] if len(main) == 2 else [1 / len(main)] * len(main)
    for score, share in zip(main, shares, strict=True):
        for size in sizes:
            yield score, size, share / 2 / len(sizes)
            yield score, -size, share / 2 / len(sizes)


def tilts(size: float, n: int) -> Iterator[tuple[int, int, float]]:
    """θ is about `size` / u with u items left. It is held still from each start to its stop."""
    start = 0
    while start < min(n, 20 * size**2):  # further on, θ is too small to earn anything
        stop = max(3 * start // 2, int(abs(size) / LARGEST_TILT), start + 1)
        theta = min(abs(size) / math.sqrt((start + 1) * stop), LARGEST_TILT)
        yield start, min(stop, n), math.copysign(theta, size)
        start = stop


def log_peaks(scores: Floats, size: float) -> Floats:
    """For each τ, ln of the peak of a gambler who deals the first τ items from last to first.

    He weights the items that are left by exp(θ · score). His factor for an item does not depend
    on τ, so one running sum serves every τ.
    """
    log_factors, short = np.zeros(scores.size), scores.astype(np.float32)
    for start, stop, theta in tilts(size, scores.size):
        weights = np.exp(np.float32(theta) * short[:stop])  # any weights are fair, however rounded
        sums = weights[:start].sum(dtype=float) + weights[start:].cumsum(dtype=float)
        log_factors[start:stop] = np.log(np.arange(start + 1, stop + 1) / sums * weights[start:])
    totals = log_factors.cumsum()
    return totals - np.minimum.accumulate(totals)
