"""The self-checks of chapter 12."""

import itertools
import math
from typing import Any

import numpy as np

from ..datasets.catalogue import dataset
from ..kit.answers import agrees
from ..kit.self_check import call, exercise, expect_number, listed_numbers, require
from ..stats.compression import mixture_probability
from ..stats.umm import elb, lb, umm
from ..stats.watching import watch

_BY_HAND = "01010"
_CASES = ("0", "1", "01", "000", "0101", "1101001", "0011" * 5, "1" * 12 + "0", "011" * 20)


@exercise(wrong=[1 / 18, 32 / 18, 10 / 18, 3.215])
def by_hand(answer: Any) -> str:
    q, benchmark = mixture_probability(tuple(map(int, _BY_HAND))), lb(_BY_HAND).e
    expect_number(
        answer,
        benchmark,
        hint="Multiply Laplace's five predictions, and divide by (3/5)³ (2/5)².",
        mistakes={
            q: "That is Q(z). Now divide by what the best coin gives.",
            32 * q: "That divides by a fair coin. The best coin gives 1 with chance 2/5.",
            elb(_BY_HAND).e: "That is the ELB. Divide by the best coin, not by a shuffle.",
            2 * benchmark: "The first bit costs a factor of ½.",
        },
    )
    return f"The UMM of the same five bits is {umm(_BY_HAND).e:.3g}."


@exercise(wrong=[299, 100, 0.01])
def geyser_alarm(answer: Any) -> str:
    geyser = dataset("old_faithful")
    path = watch(geyser)
    alarm = int(path.first_alarm(at=100) or 0)
    expect_number(
        answer,
        alarm,
        exact=True,
        hint="Turn the level into a threshold, and pass that to .first_alarm as at=.",
        mistakes={
            alarm - 1: "That is the index in .log_e, which counts from 0. Count eruptions.",
            path.first_alarm(): "That is the alarm at 20, for a level of 5%.",
        },
    )
    return f"The other {len(geyser) - alarm} eruptions were not needed for this decision."


@exercise(wrong=[1, 9 / 8, 17 / 8, 15 / 16])
def peekers_profit(answer: Any) -> str:
    sequences = list(itertools.product((0, 1), repeat=3))
    payoffs = [umm(z[:2] if z[0] == z[1] else z).e for z in sequences]
    expect_number(
        answer,
        float(np.mean(payoffs)),
        hint="List the four starts. Each has chance 1/4, and its payoff is in the table.",
        mistakes={
            1: "That is the mean for a length that is fixed in advance. This length is not.",
            9 / 8: "That is the payoff when you go on. Half of the time you stop with 1.",
            15 / 16: "That rule goes on after 00 and 11. Ours stops there.",
        },
    )
    return "The mean is above 1, so the UMM at a time of your choosing is not an e-value."


def _path(z: str) -> list[float]:
    return np.exp(watch(z).log_e).tolist()


def _with_the_final_coin(z: str) -> list[float]:
    """The slip of fitting the coin once, to the whole of `z`."""
    bits = tuple(map(int, z))
    chances = [z.count(bit) / len(z) for bit in z]
    return [mixture_probability(bits[: n + 1]) / math.prod(chances[: n + 1]) for n in range(len(z))]


@exercise(wrong=[_with_the_final_coin, lambda z: _path(z)[1:], lambda z: _path(z)[-1]])
def whole_path(answer: Any) -> str:
    for z in _CASES:
        count = f"For {z!r} return a list of numbers, one for each bit."
        got, wanted = listed_numbers(call(answer, z), len(z), hint=count), _path(z)
        for n, (value, right) in enumerate(zip(got, wanted, strict=True), start=1):
            require(
                agrees(value, right),
                f"For {z!r}, value number {n} is {value:.3g}, and it should be {right:.3g}. "
                f"Fit the coin to the first {n} of the bits alone, and count a transition only "
                "after you have predicted it.",
            )
    return "The game's machine keeps the same tallies, for four memories at once."
