"""The panels of chapter B."""

import numpy as np
from numpy.typing import ArrayLike

from ..kit.captions import number, percent
from ..kit.controls import Slider, length, probability
from ..kit.figure import Figure, Rows, rows
from ..kit.recipe import panel
from ..lessons import neyman
from ..stats.arrays import Floats
from ..stats.logs import count_probability
from . import retired_panels

TOP = 3.3

_THETAS = np.linspace(0, 1, 201)
_MOST_POINTS = 141


def _two_views(f: ArrayLike, marked: ArrayLike) -> dict[str, Rows]:
    payoffs = 1 + np.asarray(f)
    return {
        "blocks": rows(ones=np.arange(payoffs.size), payoff=payoffs.round(9)),
        "curve": rows(theta=_THETAS, mean=neyman.coin_mean(f, _THETAS).round(9)),
        "marked": rows(theta=marked, mean=neyman.coin_mean(f, marked).round(9)),
    }


def _reach(data: dict[str, Rows], margin: float) -> list[float]:
    """The domain of the coins' means: all of them, and at least `margin` on each side of 1."""
    means = [1 - margin, 1 + margin, *(row["mean"] for row in data["curve"])]
    return [min(means), max(means)]


def _verdicts(f: Floats, theta: float, mean: float) -> str:
    """On the coins, of which `theta` has the largest `mean`, and then on the blocks."""
    for_coins = (
        "Valid for every coin: the curve never rises above 1."
        if mean <= 1 + neyman.ROUNDING
        else f"Not valid for coins: at θ = {number(round(theta, 6))}, the mean profit is "
        f"{number(mean - 1)}."
    )
    for_cards = (
        "Valid for cards: no bar rises above 1."
        if f.max() <= neyman.ROUNDING
        else f"Not valid for cards: the block K = {f.argmax()} pays {number(1 + f.max())}."
    )
    return f"{for_coins}\n{for_cards}"


@panel(
    "A bet on two tosses",
    none=Slider("Payoff at K = 0", 0.0, 0.0, 3.0, 0.1),
    one=Slider("Payoff at K = 1", 2.0, 0.0, 3.0, 0.1),
    two=Slider("Payoff at K = 2", 0.0, 0.0, 3.0, 0.1),
    presets={
        "The sample": {},
        "A prize of 3": {"one": 3.0},
        "Prize on two ones": {"one": 0.0, "two": 2.0},
    },
)
def two_tosses(none: float, one: float, two: float) -> Figure:
    f = np.array([none, one, two]) - 1
    theta, mean = neyman.worst_coin(f)
    data = _two_views(f, [theta])
    return Figure("neyman.two_tosses", data, _verdicts(f, theta, mean), {"reach": [0, TOP]})


@panel(
    "How many coins pin down every block?",
    n=Slider("Length N", 5, 2, 8),
    coins=Slider("Coins checked", 3, 1, 9),
    presets={"Three coins": {}, "Five coins": {"coins": 5}, "Six coins": {"coins": 6}},
)
def few_coins(n: int, coins: int) -> Figure:
    # Biases that crowd towards the ends make the waves of the curve equally high.
    biases = np.sin(np.pi * (np.arange(coins) + 0.5) / (2 * coins)) ** 2
    f = neyman.unseen_by(biases.tolist(), n)
    data = _two_views(f, biases)
    model = "1 coin" if coins == 1 else f"{coins} coins"
    return Figure(
        "neyman.among_few_coins",
        data,
        f"A profit can hide from {model}: the curve is at 1 wherever you check, yet the bars run "
        f"from {number(round(1 + f.min(), 9))} to {number(1 + f.max())}."
        if f.any()
        else f"Nothing can hide from {model}: if the curve is at 1 for each of them, then all "
        f"{n + 1} bars are 1.",
        {"reach": _reach(data, 0.004)},
    )


@panel(
    "Everything on one block",
    n=length(1_000, low=2),
    share=probability("Share of ones, K/N", 0.5),
    presets={"1,000 tosses": {}, "100,000 tosses": {"n": 100_000}, "No ones": {"share": 0.0}},
)
def one_block(n: int, share: float) -> Figure:
    k = round(share * n)
    spread = round(4 * np.sqrt(k * (n - k) / n)) + 2
    stride = 1 + 2 * spread // _MOST_POINTS
    near = k + stride * np.arange(-(spread // stride), spread // stride + 1)
    near = near[(near >= 0) & (near <= n)]
    everywhere = np.union1d(np.linspace(0, n, _MOST_POINTS).round().astype(int), k)
    chances, prize = count_probability(n, near, k / n), neyman.largest_prize(n, k)
    return Figure(
        "neyman.prizes",
        {
            "counts": rows(ones=near, chance=chances),
            "prizes": rows(ones=everywhere, prize=neyman.largest_prize(n, everywhere)),
            "chosen": rows(ones=k, chance=1 / prize, prize=prize),
        },
        f"The prize on the block K = {k:,} can be {number(prize)}, because the best coin lands "
        f"there {percent(1 / prize)} of the time.",
        {"bar_width": min(14, 320 / near.size)},
    )


__getattr__ = retired_panels(__name__)
