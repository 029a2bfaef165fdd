"""What only retired panels need of lessons/polya_urns.py."""

import numpy as np

from ...stats.arrays import Floats


def running_shares(
    zeros: int, ones: int, *, draws: int, urns: int, rng: np.random.Generator
) -> Floats:
    """At [i, j]: the share of ones in urn j after i draws, each of which adds one ball."""
    shares, marked = np.empty((draws + 1, urns)), np.full(urns, ones)
    for i in range(draws + 1):
        shares[i] = marked / (zeros + ones + i)
        marked += rng.random(urns) < shares[i]
    return shares
