"""Stands in for ``scipy.special``, which has no build for the browser. It has what we use of it."""

import math
from collections.abc import Callable
from statistics import NormalDist
from typing import Any

import numpy as np

Numbers = Any

_STIRLING_FROM = 16
_STIRLING = (-691 / 360360, 1 / 1188, -1 / 1680, 1 / 1260, -1 / 360, 1 / 12)  # B₂ₖ / 2k(2k − 1)
_MOST_TERMS, _MOST_STEPS = 10_000, 200
_quietly = np.errstate(all="ignore")  # as in SciPy, an edge gives inf or nan, and no warning


def _floats(*arguments: Numbers) -> tuple[Numbers, ...]:
    return np.broadcast_arrays(*(np.asarray(x, dtype=float) for x in arguments))


def _each(function: Callable[[float], float], x: Numbers) -> Numbers:
    values, places = np.unique(x, return_inverse=True)
    return np.array([*map(function, values.tolist())], dtype=float)[places].reshape(np.shape(x))[()]


def _one_gammaln(x: float) -> float:
    if x <= 0 and x % 1 == 0:
        return math.inf
    return math.log(math.gamma(x)) if 1 <= x < _STIRLING_FROM else math.lgamma(x)


@_quietly
def gammaln(x: Numbers) -> Numbers:
    """ln |Γ(x)|, by Stirling's series where x is large."""
    x = np.asarray(x, dtype=float)
    if not x.ndim:
        return np.float64(_one_gammaln(float(x)))
    series = np.polyval(_STIRLING, 1 / (x * x)) / x
    result = (x - 0.5) * np.log(x) - x + math.log(math.tau) / 2 + series
    if (is_other := (x < _STIRLING_FROM) | (x == math.inf)).any():
        result[is_other] = _each(_one_gammaln, x[is_other])
    return result


def betaln(a: Numbers, b: Numbers) -> Numbers:
    """ln B(a, b)."""
    return gammaln(a) + gammaln(b) - gammaln(np.add(a, b))


@_quietly
def xlogy(x: Numbers, y: Numbers) -> Numbers:
    """x ln y, and 0 where x is 0."""
    x, y = _floats(x, y)
    return np.where((x == 0) & ~np.isnan(y), 0.0, x * np.log(y))[()]


@_quietly
def xlog1py(x: Numbers, y: Numbers) -> Numbers:
    """x ln(1 + y), and 0 where x is 0."""
    x, y = _floats(x, y)
    return np.where((x == 0) & ~np.isnan(y), 0.0, x * np.log1p(y))[()]


def entr(x: Numbers) -> Numbers:
    """−x ln x, and −inf where x is negative."""
    return np.where(np.less(x, 0), -math.inf, 0.0 - xlogy(x, x))[()]


@_quietly
def logsumexp(a: Numbers, axis: Any = None, *, keepdims: bool = False) -> Numbers:
    """ln Σ exp(a), with no overflow."""
    a = np.asarray(a, dtype=float)
    top = np.nan_to_num(a.max(axis, keepdims=True, initial=-math.inf), posinf=0, neginf=0)
    result = top + np.log(np.exp(a - top).sum(axis, keepdims=True))
    return (result if keepdims else result.squeeze(axis))[()]


def ndtri(p: Numbers) -> Numbers:
    """The quantile of the standard normal law."""
    quantile, ends = NormalDist().inv_cdf, {0.0: -math.inf, 1.0: math.inf}
    return _each(lambda x: quantile(x) if 0 < x < 1 else ends.get(x, math.nan), p)


def chdtrc(df: int, x: Numbers) -> Numbers:
    """The upper tail of χ², for a whole number `df` (Abramowitz and Stegun, 26.4.4 and 26.4.5)."""
    half = np.asarray(x, dtype=float) / 2
    tail = _each(math.erfc, np.sqrt(half)) if df % 2 else 0.0
    for k in range(df % 2, df, 2):
        tail = tail + np.exp(xlogy(k / 2, half) - half - math.lgamma(k / 2 + 1))
    return tail


@_quietly
def stdtr(df: Numbers, t: Numbers) -> Numbers:
    """The distribution function of Student's t."""
    df, t = _floats(df, t)
    tail = _betainc(df / 2, 0.5, 1 / (1 + t * t / df), 1 / (1 + df / (t * t))) / 2
    return np.where(t < 0, tail, 1 - tail)[()]


def _betainc(a: Numbers, b: Numbers, x: Numbers, rest: Numbers) -> Numbers:
    """The distribution function of Beta(a, b) at x = 1 − `rest`, by DLMF 8.17.22."""
    is_upper = x > (a + 1) / (a + b + 2)  # there the fraction of the other tail converges
    a, b, x, rest = (np.where(is_upper, q, p) for p, q in ((a, b), (b, a), (x, rest), (rest, x)))
    # Lentz's method keeps the ratios of successive numerators, and of denominators.
    above, below = np.ones_like(x), 1 / (1 - (a + b) * x / (a + 1))
    fraction = below
    for m in range(1, _MOST_TERMS):
        even = m * (b - m) * x / ((a + 2 * m - 1) * (a + 2 * m))
        odd = -(a + m) * (a + b + m) * x / ((a + 2 * m) * (a + 2 * m + 1))
        for term in (even, odd):
            above, below = 1 + term / above, 1 / (1 + term * below)
            fraction = fraction * above * below
        if not np.any(abs(above * below - 1) > 1e-14):
            break
    tail = np.exp(xlogy(a, x) + xlogy(b, rest) - betaln(a, b)) * fraction / a
    return np.where(is_upper, 1 - tail, tail)


@_quietly
def betaincinv(a: Numbers, b: Numbers, q: Numbers) -> Numbers:
    """The quantile of Beta(a, b), by Newton's method on the log-odds of x.

    There the logarithm of the distribution function is concave, so the method cannot go astray.
    """
    a, b, q = _floats(a, b, q)
    is_upper = q > 0.5
    a, b, q = np.where(is_upper, b, a), np.where(is_upper, a, b), np.minimum(q, 1 - q)
    odds = np.log(a / b) + ndtri(q) * np.sqrt(1 / a + 1 / b)
    for _ in range(_MOST_STEPS):
        x, rest = 1 / (1 + np.exp(-odds)), 1 / (1 + np.exp(odds))
        below = _betainc(a, b, x, rest)
        slope = np.exp(xlogy(a, x) + xlogy(b, rest) - betaln(a, b)) / below
        step = np.where(q == 0, 0, np.log(below / q) / slope)
        odds = odds - step
        if not np.any(abs(step) > 1e-8):  # the next error is about the square of this one
            break
    return (1 / (1 + np.exp(np.where(is_upper, odds, -odds))))[()]
