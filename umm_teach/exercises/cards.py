"""The self-checks of chapter 11."""

import itertools
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from ..kit.answers import agrees, as_number
from ..kit.captions import number
from ..kit.self_check import call, exercise, expect_number, require

_ECHOES = [word * 8 for word in ("RRB", "BRB", "RBB", "ABC", "xzy")]
_SHORT = ["0011", "0101", "000111", "0010110", "abc", "cab", "abca", "baacb", "1111", "2718281"]

Chips = Callable[[str, str, Sequence[str]], Any]


@exercise(wrong=[Fraction(9, 160), Fraction(9, 800), 9, Fraction(9, 4), 1.36])
def five_cards(answer: Any) -> str:
    expect_number(
        answer,
        Fraction(27, 20),
        hint="Before each card, find the mean of the chips on what is left, that card included.",
        mistakes={
            Fraction(9, 160): "Divide by the mean of the chips, not by their sum.",
            Fraction(9, 800): "Divide by the mean of the chips, not by their sum.",
            Fraction(9): "Those are the chips alone. Divide each by the mean over what is left.",
            Fraction(9, 4): "The third card loses, and its factor counts too.",
        },
    )
    return "Two stays won 3/2 each, one switch cost 3/5, and the last card was certain."


@exercise(wrong=[1, Fraction(39, 4), Fraction(27, 8), 1.61], also_right=[1.62, 1.63])
def careless_bookmaker(answer: Any) -> str:
    expect_number(
        answer,
        Fraction(13, 8),
        hint="Each switch pays 3/2, and each stay 1/2. Count the switches of each order.",
        mistakes={
            Fraction(1): "That is what a bookmaker who counts the cards would pay.",
            Fraction(39, 4): "That is the total of the six orders. Give their mean.",
            Fraction(27, 8): "That is the best order. Give the mean of all six.",
        },
    )
    return "It is above 1, so this is no e-value: a red card makes black likelier, for free."


def _capital(z: str, chips: Chips) -> Fraction:
    money = Fraction(1)
    for n, item in enumerate(z):
        urn, on = sorted(z[n:]), {}
        for v in sorted(set(urn)):
            on[v] = as_number(given := call(chips, v, z[:n], urn)) or 0
            require(on[v] > 0, f"After {z[:n]!r} you put {given!r} on {v}: give a positive number.")
        money *= Fraction(on[item] * len(urn)) / sum(on[v] for v in urn)
    return money


def _backing(lag: int, chips: float) -> Chips:
    return lambda v, seen, urn: chips if len(seen) >= lag and v == seen[-lag] else 1


@exercise(wrong=[_backing(1, 9), _backing(2, 9), _backing(3, 1.1), lambda v, seen, urn: 0])
def echo(answer: Any) -> str:
    capitals = {z: _capital(z, answer) for z in _ECHOES}
    poorest = min(capitals, key=capitals.__getitem__)
    require(
        capitals[poorest] >= 100,
        f"On {poorest} you end with {number(capitals[poorest])}. Which earlier card gives the next "
        "one away? Back it boldly.",
    )
    return f"Your poorest deck pays {number(capitals[poorest])}, and yet the bet is a fair one."


def _switches(z: str) -> int:
    return sum(a != b for a, b in itertools.pairwise(z))


def _rises(z: str) -> int:
    return sum(a < b for a, b in itertools.combinations(z, 2))


def _leading_run(z: str) -> int:
    return len(z) - len(z.lstrip(z[0]))


def _share(z: str, statistic: Callable[[str], int], beats: Callable[[int, int], bool]) -> Fraction:
    orders = {"".join(order) for order in itertools.permutations(z)}
    return Fraction(sum(beats(statistic(x), statistic(z)) for x in orders), len(orders))


@exercise(
    wrong=[
        lambda z, statistic: _share(z, statistic, int.__gt__),
        lambda z, statistic: _share(z, statistic, int.__le__),
        lambda z, statistic: _share(z, _switches, int.__ge__),
    ]
)
def exact_pvalue(answer: Any) -> str:
    for z, statistic in itertools.product(_SHORT, (_switches, _rises, _leading_run)):
        # Joining lets the student pass each order as a string, a tuple or a list.
        def of_any_order(order: Sequence[str], statistic: Any = statistic) -> int:
            return statistic("".join(order))

        got = call(answer, z, of_any_order)
        expected = _share(z, statistic, int.__ge__)
        is_strict = agrees(got, _share(z, statistic, int.__gt__))
        require(
            agrees(got, expected),
            f"For {z!r}, with its {statistic.__name__[1:].replace('_', ' ')} as the statistic, you "
            f"give {got}, and it should be {number(expected)}. "
            + ("Ties count, and z ties with itself." if is_strict else "Large values are extreme."),
        )
    return "Any statistic gives a valid p-value in this way, if you choose it before you look."
