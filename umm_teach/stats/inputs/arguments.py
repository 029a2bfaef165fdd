"""Checks of numeric arguments. Each error names the argument, its value and the way out."""

from numbers import Integral, Real

import numpy as np

Seed = int | np.random.Generator | np.random.SeedSequence | None


def checked_probability(name: str, value: object) -> float:
    """`value` as a float, if it lies in [0, 1]."""
    if not isinstance(value, Real) or not 0 <= float(value) <= 1:
        raise ValueError(
            f"{name}={value!r} is not a probability: give a number in [0, 1], such as 0.3 for 30%."
        )
    return float(value)


def checked_level(alpha: object) -> float:
    """`alpha` as a float, if it lies strictly between 0 and 1."""
    if not isinstance(alpha, Real) or not 0 < float(alpha) < 1:
        raise ValueError(
            f"alpha={alpha!r} is not a significance level: give a number strictly between 0 and 1, "
            "such as 0.05."
        )
    return float(alpha)


def checked_period(period: object, n: int) -> float:
    """`period` as a float, if a season of that length comes round within `n` items."""
    if not isinstance(period, Real) or not 2 <= float(period) < n:
        raise ValueError(
            f"period={period!r} is no season of {n:,} items: give its length in items, from 2 up "
            "and below their number, such as 52 for weekly data."
        )
    return float(period)


def checked_count(name: str, value: object, *, least: int, most: int, beyond: str) -> int:
    """`value` as a Python int from `least` to `most`; `beyond` is the advice for a larger one."""
    if isinstance(value, bool) or not (
        isinstance(value, Integral) or (isinstance(value, Real) and float(value).is_integer())
    ):
        raise ValueError(f"{name}={value!r} is not a whole number: give an int, at least {least}.")
    count = int(value) if isinstance(value, Integral) else int(float(value))
    if count < least:
        raise ValueError(f"{name}={count} is too small: give at least {least}.")
    if count > most:
        raise ValueError(f"{name}={count:,} is past the limit of {most:,}: {beyond}.")
    return count
