"""Evidence on measurements that may be watched: a conformal test martingale.

Under exchangeability, the rank of each new item among those so far, with ties broken at random, is
uniform and independent of the earlier ranks. So its normal score g is a fresh standard normal, and
any ratio of another density to that one is a fair bet. Money wakes up gradually, so that some is
still fresh when a change comes late.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
from scipy.special import ndtri

from ..arrays import Floats, Integers
from ..inputs.arguments import Seed
from ..inputs.dating import dates_of
from ..urn.deal import log_sum
from ..watching import Watched

# Each gambler believes that g is normal, with mean μ + ρ · (the last g) and this deviation.
GAMBLERS = np.array(
    [
        # stake, μ, ρ, deviation
        *[(x, sign * mean, 0, 1) for mean, x in ((0.2, 1), (0.35, 13)) for sign in (1, -1)],
        *[(x, sign * mean, 0, 1) for mean, x in ((0.7, 11), (1.5, 3)) for sign in (1, -1)],
        *[(x, 0, 0, deviation) for deviation, x in ((0.5, 6), (0.75, 3), (1.35, 5), (1.8, 11))],
        *[(x, 0, rho, (1 - rho**2) ** 0.5) for rho, x in ((0.3, 4), (0.6, 4), (-0.5, 4))],
        (11, 0, 0.55, 1.0),
    ]
)
_STAKES, _MEANS, _RHOS, _DEVIATIONS = GAMBLERS.T
_LOG_STAKES, _LOG_DEVIATIONS = np.log(_STAKES / _STAKES.sum()), np.log(_DEVIATIONS)
_WAKING = 80  # a share (1 + t / _WAKING)^−½ of the money is still asleep after t items
_CHUNK = 2_048


def asleep(t: Integers) -> Floats:
    """The share of the money that has not yet bet after `t` items."""
    return 1 / np.sqrt(1 + t / _WAKING)


class Monitor(Watched):
    """The result of `monitor`, which grows with each `update`. It can be pickled, and go on."""

    name = "conformal martingale"

    def __init__(self, rng: Seed = None) -> None:
        self._rng, self._dates = np.random.default_rng(rng), []
        self._path, self._count, self._last_score = np.zeros(64), 0, 0.0
        self._settled, self._recent = np.zeros(0), list[float]()  # the items so far, each sorted
        # For each gambler: ln of what one token has become, and of the tokens that he has bought.
        self._log_price = np.zeros((1, len(GAMBLERS)))
        self._log_tokens = self._log_price - np.inf

    @property
    def log_e(self) -> Floats:
        """``log_e[t - 1]`` is the natural logarithm of the evidence after t items."""
        path = self._path[: self._count]
        path.flags.writeable = False
        return path

    def update(self, x: Any) -> "Monitor":
        """Take in one value, or many in their order, and return the monitor itself.

        Args:
            x: A number, or a list, array or column of them. If any is bad, none is taken.
        """
        values, dates = _checked(x), dates_of(x)
        if values.size and dates is None:  # they count only if every item has one
            self._dates = None
        elif values.size and self._dates is not None:
            self._dates.extend(dates)
        if self._count + values.size > self._path.size:
            self._path = np.append(self._path, np.zeros(self._count + values.size))
        for start in range(0, values.size, _CHUNK):
            self._bet(self._scores(values[start : start + _CHUNK]))
        return self

    def _scores(self, values: Floats) -> Floats:
        """The normal score of each value's rank among all so far."""
        recent, lows, highs = self._recent, [], []
        for value in values.tolist():
            lows.append(low := bisect_left(recent, value))
            highs.append(high := bisect_right(recent, value, low))
            recent.insert(high, value)
        below = self._settled.searchsorted(values, "left") + lows
        tied = self._settled.searchsorted(values, "right") + highs - below + 1
        if len(recent) >= max(_CHUNK, 4 * math.sqrt(self._count)):  # a short list is quick to grow
            self._settled = np.insert(self._settled, self._settled.searchsorted(recent), recent)
            self._recent = []
        seen = np.arange(self._count + 1, self._count + values.size + 1)
        p = (below + tied * self._rng.random(values.size)) / seen
        return ndtri(p.clip(1e-16, 1 - 1e-16))

    def _bet(self, scores: Floats) -> None:
        g, last = scores[:, None], np.concatenate([[self._last_score], scores[:-1]])[:, None]
        surprise = (g - _MEANS - _RHOS * last) / _DEVIATIONS
        log_factors = (g * g - surprise * surprise) / 2 - _LOG_DEVIATIONS
        sleeping = asleep(np.arange(self._count, self._count + scores.size + 1))
        log_price = np.concatenate([self._log_price, log_factors]).cumsum(axis=0)
        bought = np.log(sleeping[:-1] - sleeping[1:])[:, None] + _LOG_STAKES - log_price[:-1]
        log_tokens = np.logaddexp.accumulate(np.concatenate([self._log_tokens, bought]))
        awake = log_sum((log_price + log_tokens)[1:], axis=1)
        self._path[self._count : self._count + scores.size] = np.logaddexp(
            awake, np.log(sleeping[1:])
        )
        self._count, self._last_score = self._count + scores.size, scores[-1]
        self._log_price, self._log_tokens = log_price[-1:].copy(), log_tokens[-1:].copy()


def _checked(x: Any) -> Floats:
    if isinstance(x, float) and math.isfinite(x):
        return np.array([x])
    items = np.ma.filled(x.astype(float), np.nan) if np.ma.isMaskedArray(x) else x
    items = np.atleast_1d(np.array(list(items) if isinstance(items, Iterator) else items))
    if items.ndim > 1:
        raise ValueError(f"x has the shape {items.shape}: give one number, or one column of them.")
    are_numbers = items.dtype.kind in "biuf" or all(isinstance(v, Real | Decimal) for v in items)
    if not are_numbers or not np.isfinite(values := items.astype(float)).all():
        raise ValueError(
            f"x={x!r:.60} holds a gap, or something that is no finite number, so none of it was "
            "taken: leave that out. For labels, use watch."
        )
    return values


def monitor(z: Any = (), *, rng: Seed = None) -> Monitor:
    """Follow the evidence against exchangeability as measurements arrive, and stop at will.

    It bets on a shift of level, a change of spread, and dependence between neighbours.

    Args:
        z: Any numbers that have arrived already. Only their ranks count.
        rng: A seed or a NumPy generator, for breaking ties. Choose it before you see the data.

    Returns:
        A `Monitor`, with ``.update(x)``, ``.log_e[t - 1]`` and ``.first_alarm(at=20)``. If the
        items are exchangeable, the chance that it ever reaches 20 is at most 5%.

    Raises:
        ValueError: `z` holds a gap, or anything but finite numbers.

    Notes:
        This is the online mode that the paper's Section 1 sets itself against: Vovk's conformal
        test martingales. Memory, a season or a trend raises the alarm too.

    Examples:
        >>> stream = monitor(np.random.default_rng(0).normal(size=100), rng=0)
        >>> stream.first_alarm() is None
        True
        >>> stream.update([5, 4, 6, 5, 7, 5, 6, 8]).first_alarm() > 100
        True
    """
    return Monitor(rng).update(z)
