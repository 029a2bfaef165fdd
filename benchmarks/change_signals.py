"""The signals on which the methods for changes are measured."""

from collections.abc import Callable

import numpy as np
from scipy import signal, stats

Law = stats.rv_continuous
N = stats.norm

# The law before, the law after, N and τ.
ONE_CHANGE: dict[str, tuple[Law, Law, int, int]] = {
    "N(−1, 1) → N(1, 1)": (N(-1), N(1), 1000, 400),
    "mean up by 1": (N(), N(1), 1000, 400),
    "mean up by 0.5": (N(), N(0.5), 1000, 400),
    "mean up by 1, short": (N(), N(1), 200, 120),
    "mean up by 1, near an end": (N(), N(1), 200, 20),
    "mean up by 2": (N(), N(2), 100, 28),
    "Cauchy, up by 2": (stats.cauchy(), stats.cauchy(2), 1000, 400),
    "spread doubles": (N(), N(0, 2), 1000, 400),
    "exponential, mean doubles": (stats.expon(), stats.expon(0, 2), 500, 250),
    "Poisson 3 → 1": (stats.poisson(3), stats.poisson(1), 112, 40),
    "bits, 0.3 → 0.7": (stats.bernoulli(0.3), stats.bernoulli(0.7), 200, 100),
    "mean down by 10": (N(), N(-10), 200, 70),
    "t₃, down by 1, near the other end": (stats.t(3), stats.t(3, -1), 600, 540),
    "spread falls to a third": (stats.laplace(0, 3), stats.laplace(), 300, 100),
    "rare events, 0.02 → 0.1": (stats.bernoulli(0.02), stats.bernoulli(0.1), 2000, 1200),
}


def _steps(noise: Law, size: float, every: int, count: int) -> tuple[list[Law], int]:
    return [noise(size * (k % 2)) for k in range(count + 1)], every


# The law of each stretch, and their common length.
SEVERAL: dict[str, tuple[list[Law], int]] = {
    "none, Cauchy": ([stats.cauchy()], 1000),
    "steps of 1.5": _steps(N, 1.5, 200, 4),
    "steps of 1": _steps(N, 1, 200, 4),
    "steps of 3, Cauchy": _steps(stats.cauchy, 3, 200, 4),
    "teeth of 3": _steps(N, 3, 50, 9),
    "spread × 3 and back": ([N(), N(0, 3), N()], 300),
    "steps of 0.6": _steps(N, 0.6, 200, 4),
    "counts, 2 → 5 → 1": ([stats.poisson(x) for x in (2, 5, 1)], 100),
    "bits, 0.2 → 0.7 → 0.2": ([stats.bernoulli(x) for x in (0.2, 0.7, 0.2)], 150),
}

# What becomes of standard normal noise after the change.
STREAMS: dict[str, Callable[[np.ndarray], np.ndarray]] = {
    "mean up by 1": lambda x: x + 1,
    "mean up by 0.5": lambda x: x + 0.5,
    "spread doubles": lambda x: 2 * x,
    "AR(1), 0.6": lambda x: signal.lfilter([0.8], [1, -0.6], x),
    "spread halves": lambda x: x / 2,
    "mean down by 3": lambda x: x - 3,
}


def draw(laws: list[Law], lengths: list[int], rng: np.random.Generator) -> np.ndarray:
    return np.concatenate([x.rvs(n, random_state=rng) for x, n in zip(laws, lengths, strict=True)])
