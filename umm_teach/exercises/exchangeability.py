"""The self-checks of chapter 1."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise, product
from typing import Any

from ..kit.answers import rounding_error
from ..kit.self_check import call, exercise, expect_number, listed_numbers, require
from ..lessons.kernels import kernel, sequence_probabilities
from ..lessons.polya_urns import urn_probability
from ..stats.compression import CompressionModel, Word
from ..stats.laws.models import Markov

_PAIRS = list(product((0, 1), repeat=2))
_TRIPLES = list(product((0, 1), repeat=3))


@exercise(wrong=[0.3, 1 / 120, 1 / 1024, 0.3 / 720])
def one_sequence(answer: Any) -> str:
    size = math.comb(10, 3)
    expect_number(
        answer,
        0.3 / size,
        hint="Find the block of the sequence, and share its weight equally among its members.",
        mistakes={
            0.3: "That is the weight of the whole block. How many sequences share it?",
            1 / size: "That is its chance given the block. Now bring in the block's weight.",
            2**-10: "That is for a fair coin. This law need not be a coin at all.",
            0.3 / math.perm(10, 3): "The three ones are alike, so the block has C(10, 3) members.",
        },
    )
    return "Eleven block weights fix the probabilities of all 1,024 sequences."


@exercise(wrong=[0.405, 1 / 3, 0.9, 0.5])
def kernel_by_hand(answer: Any) -> str:
    machine = sequence_probabilities(Markov(0.9, 0.9), 3)
    expect_number(
        answer,
        kernel(CompressionModel(sum, 3), machine)[0, 1, 0],
        hint="Find Q for 001, 010 and 100, and divide the middle one by their sum.",
        mistakes={
            machine[0, 1, 0]: "That is Q(010). Divide it by the weight of its block.",
            1 / 3: "That is the null hypothesis's kernel. The machine favours some orders.",
            0.9: "The block has three members: do not forget 100.",
        },
    )
    return "A shuffle gives 010 only 1/3. Chapter 2 turns that difference into a bet."


def _urn(n: int) -> dict[Word, Fraction]:
    return {z: urn_probability(z, zeros=2, ones=1, added=1) for z in product((0, 1), repeat=n)}


def _moved(law: dict[Word, Fraction], giver: Word, taker: Word) -> dict[Word, Fraction]:
    """`law`, with a thousandth of one word's probability moved to another."""
    part = law[giver] / 1000
    return law | {giver: law[giver] - part, taker: law[taker] + part}


@exercise(
    wrong=[
        lambda law: True,
        lambda law: len(set(law.values())) == 1,
        lambda law: all(law[z] == law[z[::-1]] for z in law),
        lambda law: all(law[z] == law[z[1:] + z[:1]] for z in law),
        lambda law: all(law.values()),
        lambda law: all(bool(law[z]) == bool(law[tuple(sorted(z))]) for z in law),
        lambda law: all(law[z] == law[tuple(sorted(z))] for z in law if sum(z) != 3),
    ],
    also_right=[lambda law: len({(sum(z), law[z]) for z in law}) == len(next(iter(law))) + 1],
)
def exchangeable(answer: Any) -> str:
    alternating = dict.fromkeys(_urn(4), Fraction(0)) | dict.fromkeys(
        [(0, 1, 0, 1), (1, 0, 1, 0)], Fraction(1, 2)
    )
    dealt = {z: Fraction(sum(z) == 2, 6) for z in alternating}
    cases = [
        (dict.fromkeys(_PAIRS, Fraction(1, 4)), True, "a fair coin"),
        (dealt, True, "a law that shuffles 0011, and gives the other blocks nothing"),
        (alternating, False, "a law that gives only 0101 and 1010, and never 0011"),
    ]
    for n in range(2, 6):
        urn = _urn(n)
        cases.append((urn, True, "an urn, whose probabilities differ only between blocks"))
        for block in CompressionModel(sum, n).blocks.values():
            for a, b in pairwise(block):
                name = f"a law that makes {b} a little likelier than {a}"
                cases.append((_moved(urn, a, b), False, name))
    for law, expected, name in cases:
        got = call(answer, law)
        require(
            got in (True, False), f"Return True or False. Yours is of type {type(got).__name__}."
        )
        require(got == expected, f"Your function says {got} for {name}. Compare within each block.")
    return "By the lemma, there was no need to try all N! reorderings."


@exercise(
    wrong=[
        [1 / 8, 3 / 8, 3 / 8, 1 / 8],
        [1 / 4] * 4,
        [1 / 4, 0, 1 / 4, 0],
        [0.4, 0.3, 0.2, 0.1],
        [0.5, -0.75, 1.5, -0.25],
        [1],
        [0.26, 0, 0.74, 0],
    ],
    also_right=[[0, 0.75, 0, 0.25], [0.0833, 0.5, 0.25, 0.167], [0.0476, 0.607, 0.143, 0.202]],
)
def fair_pairs(answer: Any) -> str:
    weights = listed_numbers(
        answer, 4, hint="Give a list of four numbers: the weights of the blocks K = 0, 1, 2 and 3."
    )
    errors = [float(rounding_error(weight)) + 1e-12 for weight in weights]
    require(
        min(weights) >= -1e-12 and abs(sum(weights) - 1) <= sum(errors),
        "Give the weights of whole blocks. They are at least 0, and add up to 1.",
    )
    allowed = _first_two_bits(errors)
    for pair, chance in _first_two_bits(weights).items():
        require(
            abs(chance - 1 / 4) <= allowed[pair],
            f"The first two bits are {pair[0]}{pair[1]} with probability {chance:.4g}, not 1/4.",
        )
    require(
        not math.isclose(weights[0], 1 / 8, abs_tol=1e-3),
        "That is the fair coin itself. Try giving some blocks no weight at all.",
    )
    return "No pair of bits gives this law away, and neither does the order. Only the count does."


def _first_two_bits(weights: Sequence[float]) -> dict[Word, float]:
    law = {z: weights[sum(z)] / math.comb(3, sum(z)) for z in _TRIPLES}
    return {pair: law[*pair, 0] + law[*pair, 1] for pair in _PAIRS}
