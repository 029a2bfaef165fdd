"""What only retired panels need of lessons/priors.py."""

import numpy as np

from ...stats.arrays import Numbers
from ...stats.logs import log_tosses
from ...stats.markov_types import MarkovType


def symmetric_e_power(types: MarkovType, log_e: Numbers, switch_chances: Numbers) -> Numbers:
    """The mean of `log_e` over all the types of one length, for each chain with π₀₁ = π₁₀."""
    by_switches = np.bincount(types.switches, np.exp(types.log_size) * log_e)
    switches, chance = np.arange(by_switches.size), np.asarray(switch_chances)[:, None]
    return np.exp(log_tosses(switches, switches[::-1], chance)) / 2 @ by_switches
