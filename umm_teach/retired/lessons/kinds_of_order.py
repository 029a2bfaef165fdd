"""What only retired panels need of lessons/kinds_of_order.py."""

from collections.abc import Callable

import numpy as np
from scipy.special import chdtrc, stdtr

from ...lessons.kinds_of_order import shuffle_pvalues, urn_of_ranks
from ...stats.arrays import Floats, Integers
from ...stats.formulas import log_umm
from ...stats.markov_types import MarkovType
from ...stats.runs import log_runs_pvalues

N = 100
SEQUENCES = 50  # as many as can be tested while a slider moves
UMM, RUNS = "UMM ≥ 20, cut at the median", "runs test, cut at the median"
URN, URN_SHUFFLED = "urn bet ≥ 20", "urn bet's shuffle p-value"
SPEARMAN, LJUNG_BOX = "Spearman's test for a trend", "Ljung–Box test of neighbours"
_TIME = np.arange(N) / N


def _echo(lag: int, most: float) -> Callable[[Floats, float], Floats]:
    """Each item has the correlation `most` × strength with the one `lag` places before it."""

    def shape(noise: Floats, strength: float) -> Floats:
        z, link = noise.copy(), most * strength
        for n in range(lag, N):
            z[:, n] = link * z[:, n - lag] + (1 - link**2) ** 0.5 * noise[:, n]
        return z

    return shape


# From rows of independent normal noise, and a strength from 0 to 1. At 0 the noise is unchanged.
KINDS: dict[str, Callable[[Floats, float], Floats]] = {
    "trend": lambda noise, strength: noise + 2 * strength * (_TIME - 0.5),
    "shift": lambda noise, strength: noise + 1.6 * strength * (_TIME >= 0.6),
    "alike": _echo(1, 0.6),
    "unlike": _echo(1, -0.6),
    "lag 7": _echo(7, 0.9),
    "lag 17": _echo(17, 0.9),
    "spread": lambda noise, strength: noise * 5 ** (strength * (_TIME >= 0.5)),
}


def draw(kind: str, strength: float, *, seed: int, size: int = SEQUENCES) -> Floats:
    """`size` sequences of `N` measurements, one to a row."""
    return KINDS[kind](np.random.default_rng(seed).standard_normal((size, N)), strength)


def pvalues(z: Floats) -> dict[str, Floats]:
    """Each test's p-value for each row of `z`. For an e-value that is 1/E."""
    ranks = z.argsort(axis=1).argsort(axis=1)
    bits = (ranks >= N // 2).astype(np.int64)
    switches = np.count_nonzero(np.diff(bits), axis=1)
    log_e = urn_of_ranks(N).log_e(ranks)
    return {
        # With as many ones as zeros, the UMM does not depend on the first bit.
        UMM: np.exp(-log_umm(MarkovType.from_switches(N, N // 2, switches, 0))),
        RUNS: np.exp(log_runs_pvalues(N, N // 2, switches + 1)),
        URN: np.exp(-log_e),
        URN_SHUFFLED: shuffle_pvalues(log_e, N),
        SPEARMAN: _spearman(ranks),
        LJUNG_BOX: _ljung_box(z),
    }


def _spearman(ranks: Integers) -> Floats:
    r = 1 - 6 * ((ranks - np.arange(N)) ** 2).sum(axis=1) / (N**3 - N)
    return 2 * stdtr(N - 2, -abs(r) * np.sqrt((N - 2) / (1 - r**2)))


def _ljung_box(z: Floats) -> Floats:
    centred = z - z.mean(axis=1, keepdims=True)
    r = (centred[:, 1:] * centred[:, :-1]).sum(axis=1) / (centred**2).sum(axis=1)
    return chdtrc(1, N * (N + 2) * r**2 / (N - 1))
