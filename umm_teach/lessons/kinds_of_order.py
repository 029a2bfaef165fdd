"""Ways in which the order of measurements can matter, and which tests notice each of them."""

from functools import cache

import numpy as np

from ..stats.arrays import Floats
from ..stats.evidence import THRESHOLD
from ..stats.urn.bet import Urn

SHUFFLES = 999
LEVEL = 1 / THRESHOLD


@cache
def urn_of_ranks(n: int) -> Urn:
    """The urn of any `n` measurements that have no ties."""
    return Urn(np.arange(n), "measurements")


@cache
def shuffled_log_e(n: int) -> Floats:
    """The urn bet's ln E on shuffles of `n` different numbers, in ascending order."""
    orders = np.random.default_rng(0).permuted(np.tile(np.arange(n), (SHUFFLES, 1)), axis=1)
    return np.sort(urn_of_ranks(n).log_e(orders))


def shuffle_pvalues(log_e: Floats, n: int) -> Floats:
    """The shuffle p-value of each ln E of `n` different numbers. One set of shuffles serves all."""
    return (1 + SHUFFLES - np.searchsorted(shuffled_log_e(n), log_e)) / (1 + SHUFFLES)
