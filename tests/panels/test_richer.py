"""The key numbers of chapter 9's panels and prose."""

import math
from fractions import Fraction
from itertools import pairwise, product

import numpy as np
import pytest

import umm_teach as ut
from tests.oracle import chain_probability, ln
from umm_teach.panels import richer
from umm_teach.retired.panels.richer import KINDS, TESTS
from umm_teach.stats.higher import second_order
from umm_teach.stats.higher.any_order import log_mixture_of_order
from umm_teach.stats.higher.order_mixture import rissanen_weight


def draw(recipe, **position):
    return recipe.draw(**recipe.defaults | position)


def shares(preset):
    table = richer.what_follows.preset(preset).data["shares"]
    return {
        row["context"] + row["symbol"]: round(100 * (row["high"] - row["low"])) for row in table
    }


def log10_es(figure):
    return np.array([row["log10_e"] for row in figure.data["orders"]])


def test_0011_hides_one_bit_back_and_shows_two_back():
    assert shares("0011, one back") == {"00": 50, "01": 50, "10": 49, "11": 51}
    assert "E = 0.126" in richer.what_follows.preset("0011, one back").caption
    assert shares("0011, two back") == dict.fromkeys(["001", "011", "100", "110"], 100)
    assert "E = 2.62 × 10²⁴" in richer.what_follows.preset("0011, two back").caption


def test_old_faithfuls_contexts():
    one, two = shares("Geyser, one back"), shares("Geyser, two back")
    assert (one["01"], one["11"], two["011"], two["111"]) == (100, 46, 34, 61)
    figure = richer.what_follows.preset("Geyser, two back")
    counts = {row["context"] + row["symbol"]: row["count"] for row in figure.data["shares"]}
    assert counts == {"010": 69, "011": 35, "101": 104, "110": 35, "111": 54}
    assert round(ut.umm(ut.dataset("old_faithful"), order=2, null="markov").e) == 111


def test_the_released_panel_also_bets_against_a_chain():
    assert draw(richer.contexts).caption.endswith("first-order chain: E = 111.")
    assert "× 10²¹¹ (the ELB)" in draw(richer.contexts, data="phage_lambda").caption


@pytest.mark.parametrize("data", richer.what_follows.controls["data"].ends)
def test_every_bar_is_full_and_the_elb_is_named(data):
    figure = draw(richer.what_follows, data=data, order=3)
    tops = {row["context"]: row["high"] for row in figure.data["shares"]}
    assert list(tops.values()) == pytest.approx([1] * len(tops))
    assert figure.caption.count("(the ELB)") == 1


def test_the_pencil_examples():
    assert round(math.exp(second_order.log_block_weight(8, 8)), 3) == 0.127
    assert round(ut.umm("0011" * 4, order=2).e) == round(12_870 / 1_600 / 0.127) == 63
    assert ut.umm("0101010101", order=2, null="markov").e == pytest.approx(1)


def test_the_geyser_lies_far_out_among_its_imitations():
    figures = [draw(richer.imitations, seed=seed) for seed in range(300)]
    law, (geyser, _) = figures[0].data["law"], figures[0].data["marks"]
    assert sum(row["chance"] for row in law) == pytest.approx(1, abs=1e-6)
    mean = sum(row["share"] * row["chance"] for row in law)
    assert (round(mean, 2), round(geyser["share"], 2)) == (0.46, 0.61)
    drawn = [figure.data["marks"][1]["share"] for figure in figures]
    assert np.mean(drawn) == pytest.approx(mean, abs=0.007)
    runs = [len(run) for run in "".join(map(str, ut.dataset("old_faithful").codes)).split("0")]
    lone, pairs = 105 * 104 / 193, 105 * 104 / 193 * 89 / 192  # the means over the type
    assert (runs.count(1) > lone + 10, runs.count(2) < pairs - 10) == (True, True)
    tail = sum(row["chance"] for row in law if row["share"] > geyser["share"] - 1e-9)
    assert round(1 / tail, -3) == 12_000


def test_order_2_learns_order_1_never_does_and_order_3_is_a_bit_late():
    one, two, three = (
        [row["chance"] for row in richer.guesses.preset(f"Order {k}").data["guesses"]]
        for k in (1, 2, 3)
    )
    assert two == [1 / 2] * 6 + [2 / 3] * 4 + [3 / 4] * 4 + [4 / 5] * 2
    assert max(one) == 1 / 2
    assert three == [1 / 2, *two[:-1]]
    assert "1/1,600," in richer.guesses.preset("Order 2").caption


def test_one_typo_knocks_down_two_bars():
    table = richer.guesses.preset("One typo").data["guesses"]
    assert [row["position"] for row in table if row["chance"] < 1 / 2] == [11, 13]


@pytest.mark.parametrize("order", [1, 2, 3])
def test_the_guesses_multiply_to_the_mixture(order):
    for z in product((0, 1), repeat=7):
        table = draw(richer.guesses, bits="".join(map(str, z)), order=order).data["guesses"]
        expected = math.exp(log_mixture_of_order(np.array(z), 2, order))
        assert math.prod(row["chance"] for row in table) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("preset", "repeats", "log10_e"), [("200 bits", 25, 47), ("2,000 bits", 250, 580)]
)
def test_the_payoff_gathers_on_the_order_that_fits(preset, repeats, log10_e):
    figure = richer.orders.preset(preset)
    each, average = log10_es(figure), figure.data["mixed"][0]["log10_e"]
    assert average == pytest.approx(ut.umm_over_orders("00010111" * repeats).log10_e)
    assert (each[:2].max() < 0, each.argmax() + 1, round(each.max())) == (True, 3, log10_e)
    assert 9 < 10 ** (each.max() - average) < 10
    third = figure.data["orders"][2]
    assert round(third["stake"], 2) == 0.07
    assert third["capital"] > 0.5
    assert [row["exact"] for row in figure.data["orders"]] == [True] * 2 + [False] * 6


def test_the_longest_memory_sees_through_typos():
    figure = richer.orders.preset("Many typos")
    assert log10_es(figure).argmax() + 1 == 8
    assert round(1 / rissanen_weight(8)) == 109
    draws = [draw(richer.orders, noise=0.2, n=2_000, seed=seed) for seed in range(60)]
    assert np.mean([30 < x.data["mixed"][0]["log10_e"] < 60 for x in draws]) > 2 / 3
    assert np.mean([log10_es(x).argmax() + 1 == 8 for x in draws]) > 0.9


def test_the_geysers_imitations_beat_the_shuffles_too():
    assert ut.umm(ut.dataset("old_faithful"), order=2).log10_e > 24
    rng, earned = np.random.default_rng(0), []
    for _ in range(50):
        cuts = rng.choice(193, 104, replace=False) + 1
        imitation = np.insert(np.ones(194, int), np.append(cuts, 194), 0)
        assert ut.markov_type(imitation) == ut.markov_type(ut.dataset("old_faithful"))
        earned.append(ut.umm(imitation, order=2).log10_e)
    assert round(min(earned)) == round(np.median(earned)) == 23


def test_more_letters_pay_for_a_longer_memory():
    short, whole, shuffled = (
        log10_es(richer.genome.preset(name)) for name in richer.genome.presets
    )
    assert (short.argmax() + 1, whole.argmax() + 1, int(whole.max())) == (2, 3, 467)
    assert short[2] < 0
    assert whole[4] < 0
    assert (np.diff(shuffled, prepend=0) < 0).all()


def test_each_kind_of_data_follows_its_rule():
    coin, one, two, three, change = richer._five_kinds(0.2, 20_000, 1)
    rates = [
        coin.mean() + 0.2,
        np.mean(one[1:] == one[:-1]),
        np.mean(two[2:] != two[:-2]),
        np.mean(three[3:] == three[:-3]),
        1 - change[:10_000].mean(),
        change[10_000:].mean(),
    ]
    assert rates == pytest.approx([0.7] * 6, abs=0.015)


@pytest.mark.parametrize(("n", "last_row"), [(400, "...**."), (20_000, "******")])
def test_what_each_test_sees_and_what_mixing_costs(n, last_row):
    cells = np.reshape(draw(richer.grid, n=n).data["cells"], (len(KINDS), len(TESTS)))
    stars = ["".join(".*"[cell["rejects"]] for cell in row) for row in cells]
    assert stars == ["......", "***.*.", ".**.**", "..*.*.", last_row]
    cost = 10 ** (cells[1, 0]["log10_e"] - cells[1, 4]["log10_e"])
    assert cost == pytest.approx(2 / rissanen_weight(1), rel=0.05)


@pytest.mark.parametrize("a", [0.5, 1, 4])
def test_the_priors_panel_equals_enumeration(a):
    def mixture(z):
        pairs = list(pairwise(z))
        return math.prod(
            (pairs[:i].count(pair) + Fraction(a)) / (z[:i].count(pair[0]) + 2 * Fraction(a))
            for i, pair in enumerate(pairs)
        )

    best = ut.CompressionModel(sum, 8).best_e_variable(mixture)
    payoffs, e_powers = richer._prior_curves(8, a)
    assert 10 ** payoffs[[0, -1]] == pytest.approx([best[(0,) * 4 + (1,) * 4], best[(0, 1) * 4]])
    for place in (0, 30, 100):
        chance = Fraction(place, 100)
        exact = sum(chain_probability(z, chance, chance) * ln(e) for z, e in best.items())
        assert e_powers[place] == pytest.approx(exact, abs=1e-12)


def test_neither_prior_wins_everywhere():
    data = draw(richer.priors).data
    losing = [row["chance"] for row in data["gain"] if row["nats"] < -1e-9]
    assert (losing[0], losing[-1]) == (0.16, 0.8)
    paid = [10 ** row["log10_e"] for row in data["payoffs"] if row["switches"] == 3]
    assert np.round(paid, 1).tolist() == [22.8, 17.5]
    assert "earns 34.3 and Beta(0.5, 0.5) earns 34.5" in draw(richer.priors, n=100).caption
