"""The self-checks of chapter 9."""

import math
from fractions import Fraction
from typing import Any

from ..kit.captions import power
from ..kit.self_check import exercise, expect_function, expect_number, require
from ..stats.evidence import THRESHOLD
from ..stats.higher.any_order import log_mixture_of_order
from ..stats.higher.order_mixture import rissanen_weight
from ..stats.inputs.symbols import as_symbols
from ..stats.umm import umm

_LONGEST_HIDDEN = 400


def _mixture(z: str, order: int, alphabet: str) -> float:
    codes = as_symbols(z, alphabet=alphabet).codes
    return math.exp(log_mixture_of_order(codes, len(alphabet), order))


@exercise(wrong=[Fraction(1, 48), Fraction(1, 96), Fraction(1, 288), 0.5], also_right=[0.0139])
def by_hand(answer: Any) -> str:
    expected = _mixture("0010010", 2, "01")
    expect_number(
        answer,
        expected,
        hint="Here 00 is followed by 1 twice, 01 by 0 twice, and 10 by 0 once.",
        mistakes={
            4 * expected: "You have left out the first two bits, which cost ½ each.",
            2 * expected: "Two bits come before the first context, and each costs ½.",
            _mixture("0010010", 1, "01"): "That is order 1. A context is now two bits.",
            1 / 128: "That is a fair coin. A context that returns has learnt something.",
        },
    )
    return "Both contexts that returned were predicted with 2/3, so this beats a fair coin's 1/128."


@exercise(wrong=[20, 60, 171.9, 1.468], also_right=[272, 20 / 0.0734])
def price_of_mixing(answer: Any) -> str:
    share = rissanen_weight(3)
    expect_number(
        answer,
        THRESHOLD / share,
        hint="The average is at least s₃E₃, and s₃ is 0.0734 to three figures.",
        mistakes={
            THRESHOLD * share: "Only the share s₃ is staked on order 3, so divide by it.",
            THRESHOLD / share / math.log2(3): "log₂ 3 exceeds 1, so it is a factor too.",
        },
    )
    return "Not knowing that the order is 3 costs a factor of 13.6 at most, whatever N is."


@exercise(
    wrong=["0011" * 50, "00010111" * 25, "0" * 100, "0000100110101111", "012" * 20],
    also_right=["1111011001010000" * 25],
)
def hidden(answer: Any) -> str:
    require(
        isinstance(answer, str)
        and set(answer) <= set("01")
        and 2 <= len(answer) <= _LONGEST_HIDDEN,
        f"Give a string of 0s and 1s, from 2 to {_LONGEST_HIDDEN} long.",
    )
    for order in (1, 2, 3):
        evidence = umm(answer, order=order)
        require(
            round(evidence.e, 9) <= 1,
            f"Order {order} gives {power(evidence.log10_e)}. To blind it, follow each "
            f"context of length {order} by 0 as often as by 1.",
        )
    fourth = umm(answer, order=4)
    require(
        fourth.e >= THRESHOLD,
        f"Order 4 gives only {power(fourth.log10_e)}. Four bits should settle the next one, "
        "and the bet needs several repeats to learn how.",
    )
    return f"Order 4 gives {power(fourth.log10_e)}. Every order can be fooled in this way."


def _by_counting_back(z: str, order: int, alphabet: str) -> float:
    words = [z[i : i + order + 1] for i in range(len(z) - order)]
    contexts = [word[:-1] for word in words]
    return len(alphabet) ** -order * math.prod(
        (words[:i].count(word) + 1) / (contexts[:i].count(word[:-1]) + len(alphabet))
        for i, word in enumerate(words)
    )


@exercise(
    wrong=[
        lambda z, order, alphabet: _mixture(z, 1, alphabet),
        lambda z, order, alphabet: _mixture(z, order, "".join(set(z))),
        lambda z, order, alphabet: _mixture(z, order, alphabet) * len(alphabet) ** order,
        lambda z, order, alphabet: _mixture(z, min(order, 3), alphabet),
    ],
    also_right=[_by_counting_back],
)
def any_mixture(answer: Any) -> str:
    expect_function(
        answer,
        _mixture,
        [
            ("0011", 1, "01"),
            ("0011001100", 2, "01"),
            ("012012012", 1, "012"),
            ("GATTAGATTA", 3, "ACGT"),
            ("AACAAACCA", 2, "ACGT"),
            ("HHHHHHTHHHHTHHHHH", 4, "HT"),
        ],
        hint="A symbol gets (times it followed this context + 1) / (times the context was "
        "followed + len(alphabet)), or 1 / len(alphabet) while there is no context yet.",
    )
    return "Multiply by the size of the block, and you have a valid e-value for any order."
