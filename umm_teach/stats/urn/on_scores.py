"""Gamblers who bet that the next item will be high, or low, on some scale.

The scale is the size of a measurement, its distance from the middle, or being one chosen label.
Each idea gives a signal from the items so far, and tilts.py settles the bets.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from ..arrays import Floats, Integers
from .deal import LEAST_EFFECT, Deal, Gamblers, boldness, delayed, log_sum, places
from .tilts import LARGEST_TILT, Tilts, log_capitals

LAGS = range(2, 13)
PERIODS = (2, 3, 4, 5, 6, 7, 12, 24)

_LARGEST_SCORE = 4.0  # unclipped, a rare value would score about √N

# How the stake on a single change is spread over its sizes, in standard errors. Most lies in a
# bell about the size that can just be found, where a stake decides the outcome. That size is a
# little above the usual least, since the place has to be paid for too. The bell falls to a quarter
# at twice or half that size. Past its end, a tail keeps the bet growing with a plain change.
_HARDEST_SHIFT, _FOCUS = 1.15 * LEAST_EFFECT, 3
_PLAIN_SHIFT, _FOR_PLAIN_SHIFTS = 6, 20


class Idea(NamedTuple):
    """`Gamblers` who have yet to play."""

    part: str
    tilts: Tilts
    stakes: Floats
    beliefs: list[str]


def normal_scores(counts: Integers) -> Floats:
    """The normal quantile of each value's midrank."""
    below, n = np.cumsum(counts) - counts / 2, counts.sum()
    return np.copysign(ndtri(np.minimum(below, n - below) / n), 2 * below - n)


def standardised(scores: Floats, counts: Integers) -> Floats:
    """Scores with mean 0 and variance 1 over the bag, and then clipped."""
    centred = scores - np.average(scores, weights=counts)
    spread = np.sqrt(np.average(centred**2, weights=counts))
    return (centred / spread).clip(-_LARGEST_SCORE, _LARGEST_SCORE)


def _steady_slope(scores: Floats) -> float:
    """The scores' slope, if a line fits them much better than any one step does; or else 0."""
    n, t = scores.size, np.arange(1.0, scores.size)
    sums = np.cumsum(scores - scores.mean())[:-1]
    by_a_step, by_a_line = np.max(sums**2 * n / (t * (n - t))), sums.sum() ** 2 * 12 / (n**3 - n)
    return float(-sums.sum()) if by_a_line > 1.05 * by_a_step else 0.0


class Scale:
    """One score for each value of a deal, and the ideas that bet on it."""

    def __init__(self, deal: Deal, scores: Floats, subject: str) -> None:
        each = standardised(scores, deal.counts)
        self.deal, self.subject, self.scores = deal, subject, each[deal.orders]
        # From the bag and the past: summed from the end, rounding would let it see the future.
        self._drawn = delayed(self.scores.cumsum(axis=1), 1)
        self.urn_mean = (np.sum(each * deal.counts) - self._drawn) / deal.in_urn
        self.least = LEAST_EFFECT / deal.n**0.5
        self._ideas: list[Idea] = []

    def follow(
        self,
        part: str,
        signal: Floats,
        beliefs: Mapping[int, tuple[float, str]],
        *,
        least: float,
        most: float,
        step: float = 2.0,
    ) -> None:
        """Bet θ = ± c · `signal`, c from `least` to `most`. Each sign has its stake and belief."""
        sizes, shares = boldness(least, most, step=step)
        stakes = np.outer([stake for stake, _ in beliefs.values()], shares).ravel()
        words = [belief for _, belief in beliefs.values() for _ in sizes]
        tilts = Tilts.of(sizes[0] * signal, list(beliefs), sizes / sizes[0], self.deal.times)
        self._ideas.append(Idea(part, tilts, stakes, words))

    def earlier(self, lag: int) -> Floats:
        """How far the item `lag` places back lies above what is still in the urn."""
        signal = delayed(self.scores, lag) - self.urn_mean
        signal[:, :lag] = 0
        return signal

    def memory(self, stake: float) -> None:
        """Neighbours are alike, or unlike."""
        beliefs = {1: (stake / 2, "neighbours are alike"), -1: (stake / 2, "neighbours are unlike")}
        self.follow("memory", self.earlier(1), beliefs, least=self.least, most=4, step=2**0.5)

    def lags(self, stake: float) -> None:
        """So are items a few places apart."""
        for lag in LAGS[: max(0, self.deal.n // 2 - 1)]:
            each, apart = stake / len(LAGS), f"items {lag} apart are"
            beliefs = {1: (0.85 * each, f"{apart} alike"), -1: (0.15 * each, f"{apart} unlike")}
            self.follow(
                "lags", self.earlier(lag), beliefs, least=1.15 * self.least, most=1.1, step=4
            )

    def cycle(self, stake: float) -> None:
        """The same phase of every period has the same level."""
        orders, n = self.scores.shape
        for period in (period for period in PERIODS if 3 * period <= n):
            rounds = np.zeros((orders, n // period + 2, period))
            rounds.reshape(orders, -1)[:, period : period + n] = self.scores
            sums = rounds.cumsum(axis=1).reshape(orders, -1)[:, :n] - self._drawn / period
            doubt = 1 + n / (period + 10) / 2  # as many rounds of zeros, to begin with
            beliefs = {1: (stake / len(PERIODS), f"{self.subject} has a cycle of {period} items")}
            self.follow("cycle", sums / (np.arange(n) / period + doubt), beliefs, least=1, most=2)

    def season(self, period: float, stake: float) -> None:
        """A declared season: a smooth wave, a level for each phase, or one odd phase."""
        t, belief = np.arange(self.deal.n), f"{self.subject} has a season of {period:g} items"
        wave = np.zeros(self.scores.shape)
        for k in (harmonics := range(1, min(3, int(period / 2)) + 1)):
            turn = np.exp(2j * np.pi * k * t / period)
            wave = wave + (delayed((self.scores / turn).cumsum(axis=1), 1) * turn).real
            beliefs = {1: (stake / 2 / len(harmonics), belief)}
            self.follow("season", wave / (t / 2 + 25), beliefs, least=1, most=1)
        phase = (t % period).astype(np.intp)
        by_phase = np.argsort(phase, kind="stable")
        sums, rounds = np.zeros(self.scores.shape), np.zeros(t.size)  # of the same phase so far
        for its in np.split(by_phase, np.bincount(phase).cumsum()[:-1]):
            sums[:, its], rounds[its] = (
                delayed(self.scores[:, its].cumsum(axis=1), 1),
                range(its.size),
            )
        self.follow("season", sums / (rounds + 8), {1: (stake / 6, belief)}, least=1, most=2)
        for size in (1, 2.5, -1, -2.5):  # the phase's mean if it is the odd one, times that chance
            log_odds = (size * sums - rounds * size**2 / 2 - np.log(period)).clip(-30, 30)
            signal = size / (1 + np.exp(-log_odds))
            self.follow("season", signal, {1: (stake / 12, belief)}, least=1, most=1)

    def drift(self, part: str, stake: float, belief: str, *, shortest: int = 4) -> None:
        """The next item is like the average of the last few."""
        spans = [span for k in range(8) if 2 * (span := shortest * 4**k) <= self.deal.n]
        twice_summed = self._drawn.cumsum(axis=1)
        for span in spans:
            reach = 3 * span // 2  # the items count reach, reach − 1, …, 1 times
            total = (reach + 1) * self._drawn - twice_summed + delayed(twice_summed, reach + 1)
            signal = total / (reach * (reach + 1) / 2) - self.urn_mean
            least, beliefs = (
                min(0.8 * self.least * span**0.5, 0.7),
                {1: (stake / len(spans), belief)},
            )
            self.follow(part, signal, beliefs, least=least, most=2, step=8**0.5)

    def trend(self, part: str, stake: float) -> None:
        """A steady fall or rise. An item then differs from the later ones by less and less."""
        falls, rises = (f"{self.subject} {way} along the sequence" for way in ("falls", "rises"))
        signal, beliefs = (
            self.deal.in_urn / self.deal.n,
            {1: (stake / 2, falls), -1: (stake / 2, rises)},
        )
        self.follow(part, signal, beliefs, least=self.least * 3**0.5, most=2 * LARGEST_TILT)

    def play(self) -> Iterator[Gamblers]:
        """Settle every idea so far."""
        yield from self._played(log_capitals(self.scores, [x.tilts for x in self._ideas]))

    def _played(self, capitals: list[Floats]) -> Iterator[Gamblers]:
        for idea, log_capital in zip(self._ideas, capitals, strict=True):
            yield Gamblers(idea.part, idea.stakes, log_capital, idea.beliefs)
        self._ideas.clear()  # their signals are most of the memory

    def settle(self, shift_part: str, shift_stake: float) -> Iterator[Gamblers]:
        """Play every idea, and one more: a single change, at any place τ.

        That one bets θ = c / (N − t) up to τ, and then stops. So one run serves every τ.
        """
        n, taus = self.deal.n, places(self.deal.n)
        sizes = 2 ** np.arange(-0.5, np.log2(LARGEST_TILT * n**0.5))  # c / √N, an octave apart
        signal = n**0.5 / np.maximum(self.deal.in_urn - 1, 1)
        shift = Tilts.of(signal, (1, -1), sizes, taus)
        *capitals, running = log_capitals(self.scores, [*(x.tilts for x in self._ideas), shift])
        yield from self._played(capitals)

        # Each pair of c and τ stands for an effect of so many standard errors.
        effects = np.tile(sizes, 2)[:, None] * np.sqrt(taus / np.maximum(n - taus, 0.5))
        shares = np.exp(-_FOCUS * np.log(effects / _HARDEST_SHIFT) ** 2)
        shares += np.where(effects > _PLAIN_SHIFT, _FOR_PLAIN_SHIFTS / effects**2, 0)
        shares *= np.diff(taus, prepend=0) * (taus < n) / shares.sum(axis=0)  # alike for each τ
        stakes = shares.sum(axis=1)
        shares /= stakes[:, None]
        with np.errstate(divide="ignore"):
            stopped = running + np.log(shares)[:, None]
            if self.deal.times.size == 1:
                log_capital = log_sum(stopped, axis=-1)[..., None]
            else:  # at each time, those who have stopped and those who still play
                playing = np.cumsum(shares[:, :0:-1], axis=1)[:, ::-1]
                playing = np.log(np.pad(playing, ((0, 0), (0, 1))))[:, None] + running
                log_capital = np.logaddexp(np.logaddexp.accumulate(stopped, axis=-1), playing)
        ways, best = np.repeat(["fell", "rose"], sizes.size), taus[stopped[:, 0].argmax(axis=1)]
        beliefs = [
            f"{self.subject} {x} near item {tau:,}" for x, tau in zip(ways, best, strict=True)
        ]
        if len(self.scores) == 1 and (slope := _steady_slope(self.scores[0])):
            way = "rises" if slope > 0 else "falls"
            beliefs = [f"{self.subject} {way} along the sequence"] * len(beliefs)
        yield Gamblers(shift_part, shift_stake * stakes / stakes.sum(), log_capital, beliefs)
