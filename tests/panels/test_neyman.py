"""The numbers in the panels of chapter B, and what its text says of them."""

import math
from itertools import product

import numpy as np
import pytest

from tests.chapters import source
from umm_teach import course
from umm_teach.lessons.neyman import worst_coin
from umm_teach.panels import neyman


def drawn(recipe, **position):
    return recipe.draw(**recipe.defaults | position)


def test_each_further_coin_lowers_the_waves_until_they_vanish():
    figures = [drawn(neyman.few_coins, coins=coins) for coins in range(1, 7)]
    heights = [max(abs(row["mean"] - 1) for row in figure.data["curve"]) for figure in figures]
    assert np.all(np.diff(heights) < 0)
    assert heights[-1] == 0
    assert {row["mean"] for figure in figures for row in figure.data["marked"]} == {1}


ALL_LOST = {f"f{k}": -1.0 for k in range(6)}


@pytest.mark.parametrize(
    ("position", "valid"),
    [
        ({}, True),
        ({"f1": 0.45}, False),
        (ALL_LOST | {"f5": 0.05}, False),
        (ALL_LOST | {"f2": 1.85}, True),
        (ALL_LOST | {"f2": 1.9}, False),
    ],
)
def test_the_verdict_on_a_chosen_f(position, valid):
    caption = drawn(neyman.set_f, **position).caption
    assert ("Valid for every coin" in caption) == valid
    assert "Not valid for cards" in caption


def test_the_prize_on_one_block():
    assert round(math.comb(416, 208) / 2**416, 3) == 0.039  # the eight packs
    (chosen,) = drawn(neyman.one_block).data["chosen"]
    assert chosen["prize"] == pytest.approx(2**1000 / math.comb(1000, 500))
    for name, prize in [("1,000 tosses", "39.6"), ("100,000 tosses", "396"), ("No ones", "1")]:
        assert f"can be {prize}, because" in neyman.one_block.preset(name).caption


@pytest.mark.parametrize(
    ("name", "span"), [("Three coins", 1), ("Five coins", 1), ("Six coins", 0)]
)
def test_six_coins_pin_down_the_blocks(name, span):
    payoffs = [row["payoff"] for row in neyman.few_coins.preset(name).data["blocks"]]
    assert (min(payoffs), max(payoffs)) == pytest.approx((1 - span, 1 + span))


@pytest.mark.parametrize(
    ("name", "tallest", "crosses"),
    [("The new bet", 1.4, False), ("A little greedier", 1.45, True)],
)
def test_a_crossing_fills_much_of_the_close_up(name, tallest, crosses):
    figure = neyman.set_f.preset(name)
    payoffs, means = (
        [row[k] for row in figure.data[s]] for s, k in [("blocks", "payoff"), ("curve", "mean")]
    )
    assert (max(payoffs), means[-1]) == pytest.approx((tallest, payoffs[-1]))
    height = (max(means) - 1) / (figure.params["close_up"][1] - 1)
    assert 0.5 < height < 1 if crosses else -1 < height <= 0


def test_the_example_touches_one_at_the_fair_coin():
    assert neyman.set_f.preset("The new bet").data["marked"] == [
        pytest.approx({"theta": 0.5, "mean": 1})
    ]


@pytest.mark.parametrize(
    ("name", "valid"), [("One tall bar", False), ("Empty the left", False), ("His answer", True)]
)
def test_only_his_answer_hides_the_bar(name, valid):
    caption = neyman.hide_a_bar.preset(name).caption
    assert caption.startswith("Valid for every coin") == valid
    assert "K = 1 pays 1.4." in caption


def test_a_tall_bar_needs_cover_on_both_sides():
    right_only = drawn(neyman.hide_a_bar, **{f"pay{k}": 0.0 for k in range(2, 6)})
    assert right_only.caption.startswith("Not valid for coins")
    answer, example = neyman.hide_a_bar.preset("His answer"), neyman.set_f.preset("The new bet")
    assert answer.data["blocks"] == example.data["blocks"]


@pytest.mark.parametrize(
    ("name", "theta", "mean", "verdict"),
    [
        ("The sample", 0.5, 1, "Valid for every"),
        ("A prize of 3", 0.5, 1.5, "Not valid for coins"),
        ("Prize on two ones", 1, 2, "Not valid for coins"),
    ],
)
def test_only_a_middle_block_hides_a_prize(name, theta, mean, verdict):
    figure = neyman.two_tosses.preset(name)
    assert figure.data["marked"] == [pytest.approx({"theta": theta, "mean": mean})]
    assert figure.caption.startswith(verdict)
    assert "Not valid for cards" in figure.caption


def test_his_answer_can_be_beaten():
    his, ours = neyman.hide_a_bar.preset("His answer"), neyman.hide_a_bar(pay0=0.7, pay2=0.6).figure
    for figure, price in ((his, 1.1), (ours, 0.7)):
        assert figure.caption.startswith("Valid for every coin")
        assert figure.caption.endswith(f"pays 1.4. Cut from the other bars: {price} in all.")


def test_the_analysts_bet_is_valid_for_coins_and_accuses_honest_clinics():
    (chapter,) = (path for path in course.chapters() if path.name.startswith("B_"))
    cells = map(source, course.read_notebook(chapter)["cells"])
    names = {"np": np, "rng": np.random.default_rng(0)}
    exec(next(cell for cell in cells if cell.startswith("def pair_bet")), names)
    groups = np.array(list(product((0, 1), repeat=4)))
    paid = names["pair_bet"](groups)
    bars = np.array([paid[groups.sum(axis=1) == ones].mean() for ones in range(5)])
    assert worst_coin(bars - 1) == pytest.approx((0.5, 1))
    assert bars[2] == pytest.approx(19 / 12)
    assert np.where(groups, 0.1, 0.9).prod(axis=1) @ paid == pytest.approx(0.46, abs=0.005)

    wins = np.arange(101)
    chances = np.array([math.comb(100, k) * 2**k / 3**100 for k in range(101)])
    capitals = 2.25**wins * 0.25 ** (100 - wins)
    assert chances @ (capitals >= 20) == pytest.approx(2 / 3, abs=0.02)
    assert chances @ (capitals / bars[2] ** 100 >= 20) < 0.001
    assert capitals[-1] / bars[2] ** 100 > 20
