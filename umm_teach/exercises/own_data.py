"""The self-checks of chapter 10."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from ..datasets.catalogue import dataset
from ..kit.self_check import exercise, expect_function, expect_number, require
from ..stats.combining import average, multiply
from ..stats.inputs.symbols import Symbols
from ..stats.umm import umm


@exercise(wrong=[12.0, 8, 5.5, 11.5, 0.7], also_right=[3.83, Fraction(23, 6)])
def pool_three(answer: Any) -> str:
    expect_number(
        answer,
        (8 + 0.5 + 3) / 3,
        hint="Add the three e-values, and divide by 3.",
        mistakes={
            8 * 0.5 * 3: "That is the product, but after peeking a bet may not be fair.",
            8: "That is the largest, which is not an e-value.",
            (8 + 3) / 2: "The bet that lost counts too.",
            8 + 0.5 + 3: "That is the sum, which takes three tokens to stake.",
        },
    )
    return "The mean stays valid whoever copied from whom."


@exercise(
    wrong=[
        "HTTH",
        Symbols(np.array([1, 0, 0, 1, 1, 0, 0]), (0, 1)),
        Symbols(np.array([1, 1, 0, 1, 1, 0, 1]), (0, 1)),
    ],
    also_right=[Symbols(np.array([1, 0, 0, 1, 1, 0, 1]), ("punctual", "late"))],
)
def late_trains(answer: Any) -> str:
    require(
        isinstance(answer, Symbols),
        "Pass what ut.read_sequence(io.StringIO(log), ...) returns, with your options.",
    )
    require(len(answer) == 7, f"That has {len(answer)} items, and the log has 7 known delays.")
    require(answer.codes[1] == 0, "Tuesday's delay is exactly 5, which is not more than 5.")
    require(
        answer.codes.tolist() == [1, 0, 0, 1, 1, 0, 1],
        "Code a delay as 1 if it is above 5 minutes. Print your result to see its coding.",
    )
    return "The warning is right: Wednesday and Friday now count as neighbours."


def _over_thresholds(values: Any, levels: Sequence[float]) -> float:
    return average([umm(values > level) for level in levels]).log10_e


def _each(values: Any, levels: Sequence[float]) -> list[float]:
    return [umm(values > level).log10_e for level in levels]


@exercise(
    wrong=[
        lambda values, levels: max(_each(values, levels)),
        lambda values, levels: np.mean(_each(values, levels)),
        lambda values, levels: multiply([umm(values > x) for x in levels]).log10_e,
        lambda values, levels: average([umm(values >= x) for x in levels]).log10_e,
        lambda values, levels: math.log10(sum(10**x for x in _each(values, levels)) / 3),
        lambda values, levels: _over_thresholds(values, levels[:3]),
    ],
    also_right=[lambda values, cuts: np.log10(np.mean([umm(values > x).e for x in cuts]))],
)
def over_thresholds(answer: Any) -> str:
    flow = dataset("nile").values
    expect_function(
        answer,
        _over_thresholds,
        [
            (np.array([1, 2, 3, 4, 5, 6]), [1, 3]),
            (np.array([2.5, 7.0, 1.5, 8.0, 3.0, 9.5, 0.5]), [3]),
            (flow, [800, 900, 1000]),
            (flow, [700, 850, 950, 1050, 1100]),
        ],
        hint="Average the e-values themselves, not their logarithms, and count a tie as 0.",
    )
    return f"With three cuts, the price is at most log10(3) = {math.log10(3):.2f}."
