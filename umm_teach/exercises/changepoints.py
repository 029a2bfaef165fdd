"""The self-checks of chapter 8."""

import math
from collections.abc import Collection
from fractions import Fraction
from typing import Any

from ..kit.answers import as_number
from ..kit.self_check import exercise, expect_function, expect_number, require
from ..stats.changepoint.e_value import changepoint
from ..stats.changepoint.region import changepoint_region
from ..stats.umm import umm

_E_VALUES = (310, 42, 9, 0.4, 12, 7, 25, 1800)
_ALPHA = 0.1
_SAMPLES = ("0011", "0000011111", "111010000010", "0001000", "110111", "1111", "010")


def _kept(most: float) -> set[int]:
    return {tau for tau, e in enumerate(_E_VALUES, 1) if e <= most}


def _e_tau(z: list[int], tau: int) -> float:
    return math.exp(changepoint_region(z).log_e[tau - 1])


@exercise(
    wrong=[{3, 4, 5, 6}, {1, 2, 5, 7, 8}, {2, 3, 5}, {4}, 4],
    also_right=[[6, 4, 3], {3.0, 4.0, 6.0}],
)
def read_a_region(answer: Any) -> str:
    require(
        isinstance(answer, Collection) and all(as_number(t) is not None for t in answer),
        "Give the locations as a set of whole numbers, such as {1, 2}.",
    )
    given, kept = set(map(as_number, answer)), _kept(1 / _ALPHA)
    require(given != _kept(math.inf) - kept, "Those are the locations that are ruled out.")
    require(given != {tau - 1 for tau in kept}, "The first e-value belongs to τ = 1, not τ = 0.")
    require(
        given != _kept(20),
        "At 90% the threshold is 10, not 20, and a region may have a hole.",
    )
    require(given == kept, "Keep every τ whose e-value is at most 1/α. Here α = 0.1.")
    return "The region has a hole at τ = 5, and we report it as it is."


@exercise(wrong=[20, Fraction(20, 3), Fraction(1, 20), 2], also_right=[5.0])
def one_split(answer: Any) -> str:
    expect_number(
        answer,
        math.comb(6, 3) / 4,
        hint="How many counts share the token? How many of the 20 orders begin with 000?",
        mistakes={
            20: "That is for the whole token. Only a part of it lies on the count 0.",
            Fraction(20, 3): "There are four possible counts: 0, 1, 2 and 3.",
            Fraction(1, 20): "That is the chance of this count. What does a stake on it return?",
        },
    )
    return "A quarter of the token, multiplied by 20."


@exercise(wrong=[Fraction(2, 3), Fraction(7, 5), Fraction(3, 2), 1.0], also_right=[0.8])
def by_hand(answer: Any) -> str:
    expect_number(
        answer,
        changepoint("0101").e,
        hint="Keep the shares of 0011. Only the middle split changes: it now has a 1 before it.",
        mistakes={
            Fraction(2, 3): "Weight the three payoffs by the shares 0.3, 0.4 and 0.3.",
            changepoint("0011").e: "That belongs to 0011. Here the first two items hold one 1.",
            umm("0101").e: "That is the UMM, which likes alternation. This bet does not.",
        },
    )
    return "Two sequences of this block earn 7/5 and four earn 4/5, so the mean is 1."


@exercise(wrong=[lambda z: umm(z).e, lambda z: changepoint(z).log_e, lambda z: 1.0])
def linear_time(answer: Any) -> str:
    expect_function(
        answer,
        lambda z: changepoint(z).e,
        [([*map(int, z)],) for z in (*_SAMPLES, "10", "001" * 20 + "110" * 20)],
        hint="n runs from 1 to N − 1, and the minimum has four entries, with 1 added afterwards.",
    )
    return "One loop has replaced a sum over the whole block."


@exercise(wrong=[lambda z, tau: changepoint(z).e, lambda z, tau: _e_tau(z, len(z) - tau)])
def one_location(answer: Any) -> str:
    expect_function(
        answer,
        _e_tau,
        [([*map(int, z)], tau) for z in _SAMPLES for tau in range(1, len(z))],
        hint="Leave n = τ out of the sum. Read backwards, cell (τ, a) becomes (N − τ, K − a).",
    )
    return "That is the e-value of the paper's last formula, with no sum over sequences."
