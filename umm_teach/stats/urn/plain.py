"""Each kind of bet, said slowly. The tests hold the fast forms beside this file to these."""

import math
from collections import Counter
from collections.abc import Callable, Sequence

# From the items so far and a value that may come next, to the weight on that value.
Weight = Callable[[Sequence[int], int], float]


def capital(z: Sequence[int], weight: Weight) -> float:
    """What one token becomes: each draw pays its weight, over the mean weight in the urn."""
    tokens = 1.0
    for t, drawn in enumerate(z):
        past, urn = z[:t], z[t:]
        tokens *= weight(past, drawn) * len(urn) / sum(weight(past, value) for value in urn)
    return tokens


def tilt(score: Sequence[float], theta: Callable[[Sequence[int]], float]) -> Weight:
    """High scores are backed where θ is positive. tilts.py settles these, for on_scores.py."""
    return lambda past, value: math.exp(theta(past) * score[value])


def backing(odds: float, lags: Sequence[int]) -> Weight:
    """The labels that stand so many places back are backed, as in `on_labels.repeats`."""
    return lambda past, value: odds if value in (past[-k] for k in lags if k <= len(past)) else 1


def learning(bag: Counter[int], order: int, speed: float) -> Weight:
    """What has followed the last few labels is backed, as in `on_labels.contexts`."""

    def weight(past: Sequence[int], value: int) -> float:
        word = [*past[-order:], value]
        seen = sum(list(past[t : t + order + 1]) == word for t in range(len(past) - order))
        return seen * bag.total() / bag[value] + len(bag) / speed

    return weight
