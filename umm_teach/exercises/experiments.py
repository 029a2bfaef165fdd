"""The self-checks of chapter 7."""

import math
import statistics
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from ..kit.captions import percent
from ..kit.self_check import exercise, expect_function, expect_number
from ..stats.arrays import Numbers
from ..stats.evidence import THRESHOLD
from ..stats.formulas import log_ub, log_umm
from ..stats.laws.models import UniformMixture
from ..stats.laws.type_table import all_types
from ..stats.markov_types import MarkovType
from ..stats.umm import log10_ub

_FAIR = UniformMixture()  # its stationary probabilities are those of a fair coin
_SPREAD, _WANTED_ERROR = 46, 0.1


@exercise(wrong=[1.0, 0.05, 102.4, math.log10(51.2)], also_right=[Fraction(256, 5)])
def constant_ub(answer: Any) -> str:
    log10_value = log10_ub("0" * 10, _FAIR)
    value = 10**log10_value
    expect_number(
        answer,
        value,
        hint="Divide Q(z) = 1/(2N) by the fair coin's probability of the sequence.",
        mistakes={
            1.0: "That is the UMM. The UB divides Q(z) by what the fair coin gives z.",
            value / 2**10: "That is Q(z). Now divide by the fair coin's probability of z.",
            2 * value: "Nearly: Q(z) has a factor of ½ for the first bit.",
            log10_value: "That is its logarithm. Give UB itself.",
        },
    )
    return "That exceeds 20, on a sequence that has only one order."


@exercise(wrong=[460, 2_116, 4_600], also_right=[212_000, 211_600])
def replications_needed(answer: Any) -> str:
    expect_number(
        answer,
        (_SPREAD / _WANTED_ERROR) ** 2,
        hint="Solve sd / √R = 0.1 for R.",
        mistakes={
            _SPREAD / _WANTED_ERROR: "That is √R. Square it.",
            _SPREAD
            ** 2: "That gives a standard error of 1. Each further digit costs 100 times more.",
        },
    )
    return "One more digit costs a hundred times the work, which is why exact values are welcome."


def _mean_and_error(values: Sequence[float]) -> tuple[float, float]:
    return statistics.fmean(values), statistics.stdev(values) / math.sqrt(len(values))


@exercise(
    wrong=[
        lambda values: (np.mean(values), np.std(values, ddof=1)),
        lambda values: (np.mean(values), np.std(values) / math.sqrt(len(values))),
        lambda values: (np.median(values), _mean_and_error(values)[1]),
    ],
    also_right=[lambda values: [np.mean(values), np.sqrt(np.var(values, ddof=1) / len(values))]],
)
def mean_and_error(answer: Any) -> str:
    expect_function(
        answer,
        _mean_and_error,
        [([1.0, 3.0],), ([-1.0, 2.5, 14.0, 49.0, 134.0],), ([0.5] * 4,)],
        hint="Return the mean and sd / √R, where sd² divides the sum of squares by R − 1.",
    )
    return "Now you can put an error bar on any simulation."


def _alarm_chance(statistic: Callable[[MarkovType], Numbers], theta: float, n: int) -> float:
    types = all_types(n)
    chances = np.exp(types.log_size) * theta**types.ones * (1 - theta) ** types.zeros
    return float(chances[statistic(types) >= math.log(THRESHOLD)].sum())


def _ub_alarm_chance(theta: float, n: int) -> float:
    return _alarm_chance(lambda types: log_ub(types, _FAIR.stationary), theta, n)


@exercise(
    wrong=[
        lambda theta, n: _alarm_chance(log_umm, theta, n),
        lambda theta, n: _ub_alarm_chance(0.5, n),
        lambda theta, n: _ub_alarm_chance(theta, 10),
    ],
    also_right=[lambda theta, n: _ub_alarm_chance(1 - theta, n)],
)
def false_alarms(answer: Any) -> str:
    expect_function(
        answer,
        _ub_alarm_chance,
        [(0.5, 10), (0.9, 10), (0.8, 11), (0.3, 12)],
        hint="Weigh each sequence by the biased coin, but keep the fair coin inside UB.",
    )
    return (
        f"At N = 10 the fair coin raises {percent(_ub_alarm_chance(0.5, 10))} false alarms. A "
        f"coin with θ = 0.9, just as exchangeable, raises {percent(_ub_alarm_chance(0.9, 10))}."
    )
