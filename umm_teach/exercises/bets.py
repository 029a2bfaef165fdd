"""The self-checks of chapter 2."""

import math
from fractions import Fraction
from typing import Any

from ..kit.self_check import exercise, expect_function, expect_number
from ..lessons.betting import kelly_rate, payoffs
from ..stats.logs import LN2, LN10

_ALTERNATING = 9 / 13  # the chance of 0101 or 1010, given the block, in the chapter's table


@exercise(wrong=[10, 11, 16.5, 1.5], also_right=[Fraction(11, 2)])
def largest_prize(answer: Any) -> str:
    size = math.comb(6, 3)
    left = size - (size - 2) / 2
    expect_number(
        answer,
        left / 2,
        hint="The payoffs of a block may add up to its size, and no more.",
        mistakes={
            left: "That is what remains for both sequences together.",
            size / 2: "That leaves nothing for the other 18 orders, which must pay 1/2 each.",
            (64 - 62 / 2) / 2: "Average over the block, which has C(6, 3) members, not 64.",
        },
    )
    return "Insurance on the other orders has cut the prize from 10 to 5.5."


@exercise(wrong=[20 / 13, math.log(20 / 13), 5 / 13, 0.2], also_right=[0.267, 5 / 13 * LN2])
def e_power(answer: Any) -> str:
    chances, paid = (_ALTERNATING, 1 - _ALTERNATING), (2, 1 / 2)
    rate, mean = kelly_rate(chances, paid), 2 * chances[0] + chances[1] / 2
    expect_number(
        answer,
        rate,
        hint="Weigh ln 2 and ln(1/2) by the machine's chances of the two payoffs.",
        mistakes={
            mean: "That is the mean payoff. Take the logarithm of each payoff first.",
            math.log(mean): "That is the logarithm of the mean. We need the mean of the logarithm.",
            rate / LN10: "Use the natural logarithm, np.log.",
            rate / LN2: "That is in bits. Use the natural logarithm, np.log.",
            kelly_rate((1 / 3, 2 / 3), paid): "Use the machine's chances, not a shuffle's.",
        },
    )
    return f"Capital doubles about every {LN2 / rate:.1f} batches."


@exercise(
    wrong=[
        lambda q: [chance / sum(q) for chance in q],
        lambda q: [chance * len(q) for chance in q],
        lambda q: [chance * len(q) / sum(q) for chance in q],
        lambda q: [len(q) * (chance == max(q)) for chance in q],
        lambda q: [2 * chance / sum(q) if any(q) else 1 for chance in q],
        lambda q: sorted(payoffs(q), reverse=True),
    ],
    also_right=[payoffs],
)
def best_bet(answer: Any) -> str:
    expect_function(
        answer,
        lambda q: [round(payoff, 9) for payoff in payoffs(q).tolist()],
        [([0.3, 0.1],), ([0.045, 0.405, 0.045],), ([0.2],), ([0.1, 0, 0, 0.1],), ([0, 0, 0],)],
        hint="Return a list whose mean is 1, even if the block has no weight.",
    )
    return "Those few lines are the definition of every e-value in this course."


@exercise(wrong=[1, 20, 1 / 20, 10.5], also_right=[3.6, 3.598])
def inverse_p(answer: Any) -> str:
    ranks = range(1, 21)
    expect_number(
        answer,
        sum(Fraction(20, rank) for rank in ranks) / 20,
        hint="The sequence of rank j has 1/p = 20/j. Average that over the 20 ranks.",
        mistakes={
            sum(20 / rank for rank in ranks): "That is the sum. Divide it by the block's size.",
            20 / 10.5: "That is 1 over the mean of p. We need the mean of 1/p.",
        },
    )
    return "The mean is above 1, so no bookmaker would pay 1/p. In larger blocks it is worse."


@exercise(wrong=[1, 0, Fraction(9, 13), Fraction(6, 13), 0.5], also_right=[0.538])
def kelly_fraction(answer: Any) -> str:
    best = (3 * _ALTERNATING - 1) / 2
    expect_number(
        answer,
        best,
        hint="The e-power is (9/13) ln(1 + 2s) + (4/13) ln(1 − s). Set its derivative to 0.",
        mistakes={
            1: "That has the highest mean payoff, and is ruined by the first loss.",
            0: "That is safe, and never grows.",
            _ALTERNATING: "That is the chance of winning. What you keep back counts in a win too.",
            1 - best: "That is the part that you keep back.",
        },
    )
    return "This is the best bet among those that treat the four other orders alike."
