"""The first-order bet with a Beta(a, a) prior on π₀₁ and π₁₀ in place of the uniform one.

a = 1 is the uniform prior, and a = ½ is Jeffreys's prior for a coin. For any other a than 1 the
factorials of Q do not cancel those of the BEST count, so each block is summed type by type.
"""

import numpy as np
from scipy.special import betaln

from ..stats.arrays import Numbers
from ..stats.markov_types import MarkovType


def log_best_bet(types: MarkovType, a: float) -> Numbers:
    """ln of the best e-value against this mixture, for whole blocks of short sequences."""
    log_q = betaln(types.n00 + a, types.n01 + a) + betaln(types.n10 + a, types.n11 + a)
    mean_q = np.bincount(types.ones, types.share_of_block * np.exp(log_q))
    return log_q - np.log(mean_q[types.ones])  # Q's constant factor cancels
