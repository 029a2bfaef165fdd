"""The self-checks of chapter 4."""

import math
from typing import Any

from ..kit.self_check import exercise, expect_function, expect_number
from ..lessons.walks import walks
from ..stats.higher.markov_graph import markov_graph
from ..stats.markov_types import markov_type

_WORDS = (
    "ABA",
    "AAB",
    "BANANA",
    "ABRACADABRA",
    "MISSISSIPPI",
    "GATTACATTAGACCA",
    "AAAA",
    "ZAZZABZBBA",
    "TORTOTROTTOR",
)


@exercise(wrong=[60, 30, 3150, 792, 20, 21], also_right=[math.comb(4, 2) * math.comb(6, 2), 90.0])
def binary_size(answer: Any) -> str:
    t = markov_type("110011101100")
    expect_number(
        answer,
        t.size,
        exact=True,
        hint="Count the ways to cut the zeros into their runs, and then the ones.",
        mistakes={
            t.size * t.n01 / t.n10: "The sequence starts with 1, so T is N₁₀, not N₀₁.",
            21: "Any cut of the zeros goes with any cut of the ones: multiply, and do not add.",
            t.size / t.n10: "You have left out T, the number of spanning trees.",
            t.size * t.zeros * t.ones: "Above the line go (N₀ − 1)! and (N₁ − 1)!.",
            math.comb(t.n, t.ones): "That is the whole block. One type is only a part of it.",
        },
    )
    return f"That is {t.share_of_block:.1%} of its block."


@exercise(wrong=[3, 9, 0, 6, 7.001], also_right=[7.000000000000001])
def count_trees(answer: Any) -> str:
    g = markov_graph("2012101202")
    expect_number(
        answer,
        g.spanning_trees,
        exact=True,
        hint="The start is 2. Choose an arrow into 0 and one into 1, and subtract the circles.",
        mistakes={
            3: "That is the number of shapes. Twin arrows give different trees.",
            g.laplacian[0][0] * g.laplacian[1][1]: "Some of those choices form a circle 0 ⇄ 1.",
            0: "The whole table has determinant 0. Leave out the start's row and column.",
        },
    )
    return f"With these trees, the BEST theorem gives {g.size} sequences."


@exercise(
    wrong=[
        lambda word: markov_graph(word).spanning_trees,
        lambda word: math.prod(math.factorial(word.count(v) - 1) for v in set(word)),
        lambda word: markov_graph(word).size * math.factorial(word.count("SS")),
    ],
    also_right=[lambda word: sum(1 for _ in walks(markov_graph(word)))],
)
def type_size(answer: Any) -> str:
    expect_function(
        answer,
        lambda word: markov_graph(word).size,
        [(word,) for word in _WORDS],
        exact=True,
        hint="Multiply T by (visits − 1)! for each letter, and divide by count! for each pair.",
    )
    return "Your function counts the Markov types of any alphabet."


@exercise(
    wrong=[lambda k: 2 ** (2 ** (k - 1)), lambda k: 2 ** (2 ** (k - 1) - k + 1), lambda k: 1],
    also_right=[lambda k: 2**2 ** (k - 1) / 2**k],
)
def de_bruijn(answer: Any) -> str:
    expect_function(
        answer,
        lambda k: 2 ** (2 ** (k - 1) - k),
        [(k,) for k in (3, 2, 4, 5, 6)],
        exact=True,
        hint="The vertices are the words of k − 1 bits. A cycle has no starting point, "
        "so count each one once: there is one for each spanning tree.",
    )
    return "The answers are 2 to the power 2ᵏ⁻¹ − k: over 67 million cycles for k = 6."
