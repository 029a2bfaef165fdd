"""Studies that collect batch after batch, and judge all that they have after each.

Each is judged twice: by the runs test on its total of switches, and by the product of its bets.
"""

import numpy as np

from ..stats.arrays import Floats
from ..stats.laws.law import exact_law
from ..stats.laws.models import Markov
from .betting import log_best_bet

BATCH_LENGTH, MOST_BATCHES = 100, 20
GUESS = Markov(0.55, 0.55)
Z_AT_5_PERCENT = 1.959964


def studies(switching: float, size: int, seed: int) -> tuple[Floats, Floats]:
    """The pooled runs test's |z|, and ln of the product of the best bets for `GUESS`.

    Each has a row for each of `size` studies, and a column for each batch.
    """
    law = exact_law(Markov(switching, switching), BATCH_LENGTH)
    rng = np.random.default_rng(seed)
    drawn = rng.choice(law.weights.size, (size, MOST_BATCHES), p=law.weights)
    ones = law.types.ones[drawn]
    mean = 2 * ones * (BATCH_LENGTH - ones) / BATCH_LENGTH  # of a shuffled batch's switches
    variance = mean * (mean - 1) / (BATCH_LENGTH - 1)
    excess = np.cumsum(law.types.switches[drawn] - mean, axis=1)
    z = np.abs(excess) / np.sqrt(np.cumsum(variance, axis=1))
    return z, np.cumsum(log_best_bet(GUESS, law)[drawn], axis=1)


def share_stopped(scores: Floats, goal: float) -> Floats:
    """The share of the rows that have reached `goal` by each column."""
    shares: Floats = np.mean(np.maximum.accumulate(scores, axis=1) >= goal, axis=0)
    return shares
