"""Chapter 13's A/B trial. A pair of visitors scores 1 if only B's signs up, and −1 if only A's."""

from functools import cache

import numpy as np
from numpy.typing import NDArray
from scipy.special import xlog1py

from ..stats.arrays import Numbers
from ..stats.evidence import THRESHOLD
from ..stats.logs import count_probability

RATE_A, HORIZON = 0.3, 1000
STAKES = np.array([-5, -4, -3, -2, -1, 1, 2, 3, 4, 5]) / 10
SCORES = np.array([1, 0, -1])


def simulate(differences: list[float], seed: int) -> Numbers:
    """Running counts of wins, ties and losses, by variant and pair. All share A's visitors."""
    chances = RATE_A + np.array([0, *differences])[:, None]
    signed_up = np.random.default_rng(seed).random((len(chances), HORIZON)) < chances
    scores = signed_up[1:].astype(int) - signed_up[0]
    return np.cumsum(scores[..., None] == SCORES, axis=1)


def log_capital(counts: Numbers, claim: Numbers = 0.0) -> Numbers:
    """ln of the team's capital against a claimed difference. The last axis is of `SCORES`."""
    surprises = SCORES - np.expand_dims(claim, -1)
    gamblers = [xlog1py(counts, stake * surprises).sum(axis=-1) for stake in STAKES]
    return np.logaddexp.reduce(gamblers) - np.log(len(STAKES))


def surviving_claims(counts: Numbers) -> Numbers:
    """The two ends of the confidence sequence, for each row of `counts`.

    The capital is convex in the claim, and at most 1 at the mean score, so bisection finds them.
    """
    inside, outside = counts @ SCORES / counts.sum(axis=-1), np.array([[-1.0], [1.0]])
    for _ in range(20):
        middle = (inside + outside) / 2
        survives = log_capital(counts, middle) < np.log(THRESHOLD)
        inside, outside = np.where(survives, middle, inside), np.where(survives, outside, middle)
    return outside


def alarm_chances(difference: float, pairs: Numbers) -> Numbers:
    """Exact chances of an alarm: the team watched, the sign test once, the sign test watched."""
    win, loss = (RATE_A + difference) * (1 - RATE_A), RATE_A * (1 - RATE_A - difference)
    step = np.array([loss, win]) / (win + loss)
    chances = np.zeros((3, pairs.max() + 1))  # for each number of split pairs
    for row, is_watched in enumerate((True, False, True)):
        playing, stopped = np.ones(1), 0.0  # the chance of each number of wins
        for splits in range(1, pairs.max() + 1):
            playing, rings = np.convolve(playing, step), _rings(splits)[row]
            chances[row, splits] = stopped + playing @ rings
            if is_watched:
                playing[rings], stopped = 0, chances[row, splits]
    return chances @ count_probability(pairs, np.arange(pairs.max() + 1)[:, None], win + loss)


def e_bh(e_values: Numbers) -> int:
    """How many of the largest e-values the e-BH procedure accepts as discoveries, at 5%."""
    ranks = np.arange(1, len(e_values) + 1)
    passes = np.sort(e_values)[::-1] >= THRESHOLD * len(e_values) / ranks
    return int(ranks[passes].max(initial=0))


@cache
def _rings(splits: int) -> NDArray[np.bool_]:
    """For each way of testing, whether it rings at each number of wins."""
    wins = np.arange(splits + 1)
    chances = count_probability(splits, wins, 0.5)
    gamblers = np.exp(np.log1p(STAKES)[:, None] * wins + np.log1p(-STAKES)[:, None] * wins[::-1])
    p_values = 2 * np.minimum(chances.cumsum(), chances.cumsum()[::-1])
    return np.array([gamblers.mean(axis=0) >= THRESHOLD, *[p_values <= 1 / THRESHOLD] * 2])
