"""The self-checks of chapter 13."""

from typing import Any

import numpy as np

from ..kit.self_check import exercise, expect_function, expect_number
from ..lessons.trials import e_bh

_LISTS = ([50, 45, 22, 3], [3, 30, 35, 30], [19], [20], [30, 1], [25, 21], [1, 70, 2], [1, 2, 3])


@exercise(wrong=[27 / 16, 0.75])
def against_a_claim(answer: Any) -> str:
    expect_number(
        answer,
        np.prod(1 + (np.array([1, 0, 1, -1]) - 0.2) / 2),
        hint="Multiply the four factors 1 + (X − 0.2) / 2.",
        mistakes={9 / 8: "That bets against a difference of 0.", 0.784: "The tie now costs too."},
    )
    return "Against a difference of 0, the same four pairs earn 1.125."


@exercise(wrong=[1, 9 / 8])
def bayes_factor(answer: Any) -> str:
    expect_number(
        answer,
        0.42 * 3 / 2 + 0.58 * 3 / 4,
        hint="A pair splits with chance 2 × 0.3 × 0.7. Weigh 3/2 and 3/4 by their chances.",
        mistakes={1: "That is the mean over the prior.", 9 / 8: "That is for a rate of 50%."},
    )
    return "The mean is above 1, so this Bayes factor is not an e-value."


@exercise(wrong=[0.05, 1 / 400, 1 / 40])
def calibrated(answer: Any) -> str:
    expect_number(answer, 1 / 1600, hint="Solve 1 / (2√p) = 20 for p.")
    return "That is 80 times smaller than the 0.05 at which the p-value itself would reject."


@exercise(wrong=[lambda e: sum(x >= 20 for x in e), lambda e: sum(x >= 20 * len(e) for x in e)])
def count_discoveries(answer: Any) -> str:
    hint = "Sort from the largest down, and find the last rank that passes, even after a failure."
    expect_function(answer, e_bh, [(list(e),) for e in _LISTS], hint=hint, exact=True)
    return "That is the whole of e-BH."
