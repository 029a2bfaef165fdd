"""The self-checks of chapter 5, and the one on the ELB in chapter 7."""

import math
from fractions import Fraction
from typing import Any

from ..kit.self_check import exercise, expect_function, expect_number
from ..stats.compression import mixture_probability
from ..stats.formulas import log_block_weight
from ..stats.umm import elb, umm

_BY_HAND = (0, 0, 0, 1, 1, 1)
_IN_LOGARITHMS = (
    "0000011111",
    "0001000000",
    "1110100",
    "0011111",
    "1111",
    "01" * 5_000,
    "0001" * 3_000,
)


@exercise(wrong=[Fraction(5, 18), Fraction(1, 72), Fraction(20, 21), 2.0], also_right=[1.11])
def by_hand(answer: Any) -> str:
    benchmark = elb(_BY_HAND).e
    expect_number(
        answer,
        umm(_BY_HAND).e,
        hint="Start from the counts N₀₀ = 2, N₀₁ = 1, N₁₀ = 0, N₁₁ = 2, and do not forget the ½.",
        mistakes={
            mixture_probability(_BY_HAND): "That is Q(z). Two factors are still to come.",
            benchmark: "That is Q(z) times the block's size. Now divide by m(K).",
            benchmark * 24 / 7: "This block is balanced, so m(K) has N on top, not N + 1.",
        },
    )
    return "Six bits in perfect order earn almost nothing: the block has only 20 members."


@exercise(wrong=[200, 0.495, 0.0, 1 / 202], also_right=[0.005, Fraction(1, 200)])
def constant_elb(answer: Any) -> str:
    expect_number(
        answer,
        elb("0" * 100).e,
        hint="The block has one member, so ELB = Q(z). Which transition counts are not zero?",
        mistakes={
            1.0: "That is the UMM. The ELB does not divide by m(K).",
            200: "That is UMM / ELB. Turn it over.",
            1 / 202: "A hundred bits have only 99 transitions.",
            0.01: "The first bit costs another factor of ½.",
        },
    )
    return "The ELB loses all but 1/(2N) of its stake where there was no order to bet on."


@exercise(
    wrong=[
        lambda zeros, ones: (zeros + ones + 1) / (2 * max(zeros, ones) * (max(zeros, ones) + 1)),
        lambda zeros, ones: 1 / (zeros + ones + 1),
        lambda zeros, ones: (zeros + ones + (zeros != ones)) / (2 * zeros * (zeros + 1) or 1),
    ],
    also_right=[
        lambda a, b: (a + b + 1) / (2 * max(a, b) * (max(a, b) + 1)) if a != b else 1 / (a + 1)
    ],
)
def block_weight(answer: Any) -> str:
    expect_function(
        answer,
        lambda zeros, ones: math.exp(log_block_weight(zeros, ones)),
        [(6, 4), (1, 9), (7, 0), (0, 3), (5, 5), (1, 1), (12, 12), (300, 700)],
        hint="M is the larger count, and a balanced block has a numerator of its own.",
    )
    return "One line has replaced a sum over every sequence in the block."


@exercise(
    wrong=[
        lambda z: umm(z).log10_e,
        lambda z: elb(z).log_e,
        lambda z: math.exp(len(z)),
        lambda z: umm(z[::-1]).log_e,  # N₀₁ and N₁₀ swapped
    ],
    also_right=[lambda z: elb(z).log_e - log_block_weight(z.count("0"), z.count("1"))],
)
def in_logarithms(answer: Any) -> str:
    expect_function(
        answer,
        lambda z: umm(z).log_e,
        [(z,) for z in _IN_LOGARITHMS],
        hint="Use natural logarithms throughout: ln k! is math.lgamma(k + 1).",
    )
    return "Your function handled an e-value of more than 3,000 digits."
