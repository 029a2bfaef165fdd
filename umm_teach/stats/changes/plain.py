"""The three methods' key steps, said slowly. The tests hold the fast forms to these."""

import math
from collections.abc import Callable, Sequence
from statistics import NormalDist, fmean


def peak(scores: Sequence[float], theta: Callable[[int], float]) -> float:
    """The most that a gambler holds, who deals `scores` from last to first. θ is by items left."""
    capital = best = 1.0
    for left in range(len(scores), 0, -1):
        weights = [math.exp(theta(left) * score) for score in scores[:left]]
        capital *= weights[-1] / fmean(weights)
        best = max(best, capital)
    return best


def rank_sum(stretch: Sequence[float]) -> float:
    """Over all pairs of an early and a late item, half of the rises less the falls."""
    half = len(stretch) // 2
    return sum((b > a) - (b < a) for a in stretch[:half] for b in stretch[half:]) / 2


def conformal_scores(z: Sequence[float], uniforms: Sequence[float]) -> list[float]:
    """The normal score of each item's rank among those so far, with ties broken by `uniforms`."""
    below = [sum(x < item for x in z[: t + 1]) for t, item in enumerate(z)]
    tied = [z[: t + 1].count(item) for t, item in enumerate(z)]
    ranks = zip(below, tied, uniforms, strict=True)
    return [NormalDist().inv_cdf((a + b * u) / t) for t, (a, b, u) in enumerate(ranks, 1)]
