"""The self-checks of chapter B."""

from typing import Any

import numpy as np

from ..kit.answers import rounding_error
from ..kit.self_check import exercise, expect_number, listed_numbers, require
from ..lessons import neyman


def _excess(answer: Any, n: int) -> tuple[np.ndarray, np.ndarray]:
    """f(0), …, f(N) from a list of payoffs, and how far rounding may have moved each."""
    hint = f"Give a list of {n + 1} numbers: the payoffs for K = 0, …, {n}."
    payoffs = listed_numbers(answer, n + 1, hint=hint)
    require(min(payoffs) >= 0, "A bet never pays less than 0.")
    return np.array(payoffs) - 1, np.array([rounding_error(x) for x in payoffs], float)


@exercise(wrong=[0.42, 2, -0.16, 1], also_right=[21 / 25])
def mean_under_coin(answer: Any) -> str:
    expect_number(
        answer,
        neyman.coin_mean(np.array(neyman.counterexample(2)), 0.3),
        hint="Multiply the payoff by the chance that the two tosses differ.",
        mistakes={
            0.42: "Two sequences pay, and each of them pays 2.",
            2: "That is its mean on the block K = 1. The coin often lands elsewhere.",
            -0.16: "That is the mean profit. Add the stake of 1.",
        },
    )
    return "Only the fair coin brings this mean up to 1."


@exercise(wrong=[0.375, 16, 1, 6], also_right=[2.67])
def largest_prize(answer: Any) -> str:
    expect_number(
        answer,
        neyman.largest_prize(4, 2),
        hint="Which coin lands on K = 2 most often, and how often is that?",
        mistakes={
            0.375: "That is the chance of the block. What payoff makes the mean 1?",
            16: "The bet pays on all six sequences of the block, not on one.",
            1: "That is what exchangeability allows. Coins allow more.",
        },
    )
    return "On the block itself, this bet returns well over twice its stake."


@exercise(
    wrong=[[1, 1, 1], [0, 2, 0], [5, -4, 5], [1, 1], [1.011, 1, 1], [1.8, 0, 1.7]],
    also_right=[[0, 2.25, 0], [1.27, 0.667, 1.27], [0.733, 1.33, 0.733]],
)
def similar_for_two(answer: Any) -> str:
    f, errors = _excess(answer, 2)
    for name, theta in (("1/3", 1 / 3), ("2/3", 2 / 3)):
        mean = neyman.coin_mean(f, theta)
        allowed = neyman.coin_mean(errors, theta) - 1 + neyman.ROUNDING
        require(
            abs(mean - 1) <= allowed, f"At θ = {name} the mean is {mean:.4f}, and it should be 1."
        )
    require(
        (f > errors).any() and (f < -errors).any(),
        "That has Neyman structure, or nearly. Move the payoffs well away from 1.",
    )
    return "Two coins cannot pin down three blocks."


@exercise(
    wrong=[
        [1] * 5,
        [0, 2, 0, 2, 0],
        [0, 1.2, 1.2, 1.2, 0],
        [1.1, 0, 1.1, 0, 1.1],
        [1, 1.004, 1.004, 1.004, 1],
        [0, 1.15, 1.15, 1.15, 0],
    ],
    also_right=[[0, 1.143, 1.143, 1.143, 0], [0, 1.1, 1.05, 1.1, 0]],
)
def most_blocks(answer: Any) -> str:
    f, errors = _excess(answer, 4)
    theta, mean = neyman.worst_coin(f)
    if mean > 1 + neyman.ROUNDING:
        f = f - errors  # the payoffs may have been rounded up
        require(
            neyman.worst_coin(f)[1] <= 1 + neyman.ROUNDING and np.sum(f > neyman.ROUNDING) >= 3,
            f"The coin with θ = {theta:.3f} gives it a mean above 1, by {mean - 1:.2g}.",
        )
    beaten = int(np.sum(f > neyman.ROUNDING))
    require(beaten >= 3, f"It is valid, and pays over 1 on {beaten} of the blocks. More can.")
    return "No more are possible: coins with θ near 0 and 1 guard the two end blocks."
