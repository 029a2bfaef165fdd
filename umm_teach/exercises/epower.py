"""The self-checks of chapter 6."""

import math
from bisect import bisect_left
from collections.abc import Mapping
from functools import cache
from itertools import product
from typing import Any

from ..kit.self_check import exercise, expect_function, expect_number, require
from ..stats.compression import CompressionModel, Word, mixture_probability
from ..stats.evidence import THRESHOLD
from ..stats.laws.epower import asymptotic_e_power, chain_entropies, e_power, max_e_power
from ..stats.laws.models import Markov
from ..stats.umm import elb, umm

_MILD = Markov(0.4, 0.4)


@exercise(wrong=[0.693, 0.637, 0.558, 0.0498, 0.0341], also_right=[0.0786])
def rate_by_hand(answer: Any) -> str:
    alone, given = map(float, chain_entropies(0.2, 0.4))
    expect_number(
        answer,
        alone - given,
        hint="The chain spends a third of its time at 1. Keep four decimals until the end.",
        mistakes={
            alone: "That is the bookmaker's mean surprise. Now subtract yours.",
            given: "That is your mean surprise. Subtract it from the bookmaker's.",
            (alone - given) / math.log(10): "The rate is in nats: use the natural logarithm.",
        },
    )
    return f"The evidence grows 20-fold every {math.log(THRESHOLD) / (alone - given):.0f} bits."


@exercise(wrong=[math.log(5), 10, 1.0, math.log(20)], also_right=[2.30, math.log(math.comb(5, 2))])
def alternating(answer: Any) -> str:
    best = max_e_power(Markov(1, 1), 5)
    expect_number(
        answer,
        best.total,
        hint="The two sequences are 01010 and 10101. How many ones has each?",
        mistakes={
            best.total - best.block_entropy: "Once you know the count, you are sure of the order.",
            best.total + best.sequence_entropy: "Count only the orders within one block.",
            math.exp(best.total): "That is what the best bet pays. Take its natural logarithm.",
            best.total / math.log(10): "E-power is in nats: use the natural logarithm.",
        },
    )
    return "The block gives the sequence away, so the best bet stakes everything on one of ten."


def _ratio_exceeds_length(z: str) -> bool:
    return len(set(z)) == 2 and umm(z).log_e - elb(z).log_e > math.log(len(z)) + 1e-9


@exercise(wrong=["0000", "0011", "001", "00001", "", 1], also_right=["1011", "0100", (0, 0, 0, 1)])
def counterexample(answer: Any) -> str:
    if isinstance(answer, list | tuple):
        answer = "".join(map(str, answer))
    require(
        isinstance(answer, str) and len(answer) >= 2 and set(answer) <= set("01"),
        'Give two or more bits in quotes, such as "0110".',
    )
    require(len(set(answer)) == 2, "That one is constant. Use both symbols.")
    n, ratio = len(answer), math.exp(umm(answer).log_e - elb(answer).log_e)
    require(
        _ratio_exceeds_length(answer),
        f"Its ratio is {ratio:.4g}, which does not exceed N = {n}. Lopsided blocks weigh least.",
    )
    require(
        not any(_ratio_exceeds_length("1".ljust(shorter, "0")) for shorter in range(2, n)),
        "Its ratio exceeds its length, but so does that of a shorter one.",
    )
    return f"Its UMM is {ratio:.3g} times its ELB, and N is {n}."


@cache
def _length_needed() -> int:
    return bisect_left(range(500), math.log(THRESHOLD), lo=2, key=lambda n: e_power(_MILD, n))


@exercise(wrong=[149, 37, 260, 400], also_right=[261.0])
def length_needed(answer: Any) -> str:
    by_rate = math.ceil(math.log(THRESHOLD) / asymptotic_e_power(_MILD))
    needed = _length_needed()
    expect_number(
        answer,
        needed,
        exact=True,
        hint="Find the first n at which ut.e_power(chain, n) is at least math.log(20).",
        mistakes={
            by_rate: "That is ln 20 divided by the rate. The UMM must also pay for learning.",
            needed - 1: "One more: at that length the e-power is still just short.",
        },
    )
    return f"The rate alone suggests {by_rate}. The rest pays for not knowing the chain."


def _by_definition(law: Mapping[Word, Any]) -> float:
    best = CompressionModel(sum, len(next(iter(law)))).best_e_variable(law)
    return sum(float(p) * math.log(best[z]) for z, p in law.items() if p)


def _without_middle_term(law: Mapping[Word, Any]) -> float:
    return sum(p * math.log(p * math.comb(len(z), sum(z))) for z, p in law.items() if p)


def _mean_log_payoff(law: Mapping[Word, Any]) -> float:
    weights = {sum(z): sum(p for y, p in law.items() if sum(y) == sum(z)) for z in law}
    return sum(
        p * math.log(math.comb(len(z), sum(z)) * p / weights[sum(z)]) for z, p in law.items()
    )


@exercise(
    wrong=[
        _without_middle_term,
        lambda law: _by_definition(law) / math.log(2),
        lambda law: _by_definition(dict.fromkeys(law, 1 / len(law))),
    ],
    also_right=[_mean_log_payoff],
)
def any_law(answer: Any) -> str:
    laws: list[Mapping[Word, float]] = [
        {(0, 1, 0, 1): 0.5, (1, 0, 1, 0): 0.5},
        {(0, 0, 1): 0.5, (0, 1, 0): 0.25, (1, 1, 0): 0.25},
        {(0, 0): 0.125, (0, 1): 0.375, (1, 0): 0.375, (1, 1): 0.125},
        {z: float(mixture_probability(z)) for z in product((0, 1), repeat=6)},
    ]
    expect_function(
        answer,
        _by_definition,
        [(law,) for law in laws],
        hint="Add up the probabilities within each block before you take the entropy of K.",
    )
    return "It works for any law at all, and gives 0 for an exchangeable one."
