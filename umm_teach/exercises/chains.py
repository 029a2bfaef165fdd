"""The self-checks of chapter 3."""

import itertools
from dataclasses import astuple
from fractions import Fraction
from typing import Any

from ..kit.self_check import call, exercise, expect_number, require
from ..stats.compression import mixture_probability
from ..stats.laws.models import Markov
from ..stats.laws.type_table import all_types
from ..stats.markov_types import markov_type

_TWIN = "0001011011"
_BY_HAND = (1, 1, 0, 1, 1, 1)
_FIELDS = ("F", "N₀₀", "N₀₁", "N₁₀", "N₁₁", "L")


@exercise(wrong=[0.4, 0.3, 0.5, 60], also_right=[Fraction(3, 5)])
def long_run(answer: Any) -> str:
    dry, wet = Markov(0.3, 0.2).stationary
    expect_number(
        answer,
        wet,
        hint="Find π₀₁ and π₁₀ first, and then balance the two flows: π₀ π₀₁ = π₁ π₁₀.",
        mistakes={
            dry: "That is the share of dry days.",
            Markov(0.3, 0.8).stationary[1]: "0.8 is the chance of staying wet. What is π₁₀?",
            0.3: "That is the chance of rain after a dry day only.",
            100 * wet: "Give a share between 0 and 1, not a percentage.",
        },
    )
    return "Wet spells last 5 days on average, and dry spells 3⅓."


@exercise(wrong=[_TWIN, _TWIN[::-1], "0000011111", "0001", "00010110x1"], also_right=["0110100011"])
def twin(answer: Any) -> str:
    require(isinstance(answer, str) and set(answer) <= set("01"), "Give a string of 0s and 1s.")
    require(len(answer) == len(_TWIN), f"The type fixes the length, so give {len(_TWIN)} bits.")
    require(answer != _TWIN, "That is the sequence itself. Find another.")
    wanted = markov_type(_TWIN)
    pairs = zip(_FIELDS, astuple(markov_type(answer)), astuple(wanted), strict=True)
    for name, got, expected in pairs:
        require(
            got == expected,
            f"Yours has {name} = {got}, and it should be {expected}. "
            "Keep the first bit and the number of runs, and change the runs' lengths.",
        )
    return f"This type has {wanted.size} members. Chapter 4 counts them without a list."


@exercise(
    wrong=[Fraction(1, 40), Fraction(1, 64), Fraction(27, 512), Fraction(1, 8), 1 / 81],
    also_right=[0.0125],
)
def by_hand(answer: Any) -> str:
    q = mixture_probability(_BY_HAND)
    expect_number(
        answer,
        q,
        hint="Count the four transitions. Each symbol then gives a factor a! b! / (a + b + 1)!.",
        mistakes={
            2 * q: "Nearly: the first bit costs a factor of ½.",
            Fraction(1, 64): "That is what a fair coin gives it.",
            Fraction(27, 512): "That is the chain that fits best. Q averages over all chains.",
            Fraction(1, 8): "The denominators are (a + b + 1)!, not (a + b)!.",
        },
    )
    return "A fair coin gives it 1/64. Six bits are too few for Q's learning to pay off."


def _is_balanced(first: int, n00: int, n01: int, n10: int, n11: int, last: int) -> bool:
    return n01 - n10 == last - first


@exercise(
    wrong=[
        _is_balanced,
        lambda *t: abs(t[2] - t[3]) <= 1,
        lambda *t: False,
        lambda *t: _is_balanced(*t) and t[2] + t[3] > 0,
    ],
    also_right=[lambda *t: _is_balanced(*t) and bool(t[2] or t[3] or not t[4 - 3 * t[0]])],
)
def is_type(answer: Any) -> str:
    types = {t for n in range(2, 18) for t in zip(*astuple(all_types(n)), strict=True)}
    for t in itertools.product(range(2), *[range(5)] * 4, range(2)):
        if not any(t[1:5]):
            continue
        got = call(answer, *t)
        require(got in (True, False), f"For {t} your function gives {got!r}, not True or False.")
        if t in types:
            require(got, f"Your function refuses {t}, but some sequence has this type.")
        else:
            why = (
                "Can the sequence reach the loop at the other symbol?"
                if _is_balanced(*t)
                else "Switches alternate: compare N₀₁ − N₁₀ with the two end bits."
            )
            require(not got, f"Your function accepts {t}, but no sequence has this type. {why}")
    return "The switches must balance, and the graph must hang together."
