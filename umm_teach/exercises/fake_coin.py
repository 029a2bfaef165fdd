"""The self-checks of chapter 0."""

from itertools import pairwise
from typing import Any

from ..datasets.catalogue import dataset
from ..kit.captions import power
from ..kit.self_check import exercise, expect_function, expect_number, require
from ..stats.evidence import THRESHOLD
from ..stats.markov_types import markov_type
from ..stats.umm import umm


@exercise(wrong=[250, 0.996, 0.4, 0.05], also_right=[0.004])
def p_bound(answer: Any) -> str:
    expect_number(
        answer,
        1 / 250,
        hint="The average payoff is 1. How often can it be 250 before the average exceeds 1?",
        mistakes={
            249 / 250: "That is the least chance of staying below 250. We want the rest.",
            0.4: "That is the answer in per cent. Give it as a probability.",
            0.05: "That is the bound for 20. The same argument works for 250.",
        },
    )
    return "It is a chance of such evidence given the null, not the chance that the null is true."


@exercise(
    wrong=[
        len,
        lambda flips: flips.count("HT"),
        lambda flips: flips[len(flips)],
        3,
        lambda flips: 2 * flips.count("HT"),
        lambda flips: sum(flips[i] != flips[i - 1] for i in range(len(flips))),
    ],
    also_right=[lambda flips: flips.count("HT") + flips.count("TH")],
)
def count_switches(answer: Any) -> str:
    expect_function(
        answer,
        lambda flips: sum(a != b for a, b in pairwise(flips)),
        [("HT",), ("TH",), ("HHHH",), ("HHTTTH",), ("THTHTHTTH",)],
        exact=True,
        hint="Look at each pair of neighbours once, and count both HT and TH.",
    )
    return "With the number of heads and the first flip, that count is all the UMM uses."


@exercise(wrong=[23.768699, 58.196828, 1.0], also_right=[-0.393, -0.39])
def dry_summer(answer: Any) -> str:
    seattle = dataset("seattle_rain")
    expected = umm(seattle[182:274]).log10_e
    expect_number(
        answer,
        expected,
        hint="Slice the data set with [182:274], pass that to ut.umm, and take .log10_e.",
        mistakes={
            umm(seattle).log10_e: "That is all four years. Slice out the summer first.",
            10**expected: "That is E itself. The question asks for .log10_e.",
        },
    )
    return "With so few wet days there is little order to test, whatever the weather is like."


@exercise(
    wrong=["HT" * 20, "H" * 40, "HHTT", "HTTHHHTHTTTTHHTHTHHTTHTHHHHTTHTHTTHHTHTT", 40],
    also_right=["HTTH" * 10, "HHHTTTHT" * 5, "hhtt" * 10, "HHTT " * 10],
)
def hidden_pattern(answer: Any) -> str:
    require(isinstance(answer, str), "Give a string of H and T, in quotes.")
    answer = "".join(answer.upper().split())
    require(set(answer) <= set("HT"), "Give a string of H and T.")
    require(len(answer) == 40, f"That has {len(answer)} flips, and we need 40.")
    require(markov_type(answer).ones == 20, "Use 20 heads and 20 tails.")
    require(
        any(answer[period:] == answer[:-period] for period in range(1, 11)),
        "Make it obvious: repeat one group of at most 10 flips.",
    )
    evidence = umm(answer)
    require(
        evidence.e < 1,
        f"Its e-value is {power(evidence.log10_e)}"
        f"{', so the UMM caught it' if evidence.e >= THRESHOLD else ''}. "
        "Find a group that switches half of the time, as a coin does.",
    )
    return f"E = {power(evidence.log10_e)} for a pattern that a child would spot."
