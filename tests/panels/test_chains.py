"""The numbers in the panels of chapter 3, and what its text says of them."""

import math
import re
from fractions import Fraction

import numpy as np
import pytest

import umm_teach as ut
from tests.oracle import chain_probability, sequences, type_of
from tests.panels.graphs import arrows, transitions
from umm_teach.panels import chains
from umm_teach.stats.compression import mixture_probability


def test_the_chain_panel_draws_the_seeded_sequence():
    figure = chains.chain.draw(pi01=0.2, pi10=0.6, n=5_000, seed=3)
    z = ut.Markov(0.2, 0.6).sample(5_000, rng=3)
    assert arrows(figure) == transitions(z)
    for row in (row for row in figure.data["shares"] if row["draw"] == 0):
        assert row["share"] == pytest.approx(z[: row["position"]].mean(), abs=1e-4)
    assert figure.data["limit"][0]["share"] == pytest.approx(0.25)


def test_a_chain_that_never_moves_has_no_limit_line():
    figure = chains.chain.draw(pi01=0, pi10=0, n=10, seed=1)
    assert figure.data["limit"] == []
    assert "never moves" in figure.caption


@pytest.mark.parametrize("bits", ["0011010", "1111111", "10", "1000001"])
def test_the_bands_are_the_types_of_the_block(bits):
    data = chains.types_in_block.draw(bits=bits, pi01=0.25, pi10=0.5).data
    block = [z for z in sequences(len(bits)) if sum(z) == bits.count("1")]
    bars = {tuple(map(int, bar["sequence"])): bar for bar in data["bars"]}
    assert sorted(bars) == block
    for z, bar in bars.items():
        assert bar["probability"] == pytest.approx(chain_probability(z, Fraction(1, 4), 0.5))
    bands = [
        {type_of(z) for z, bar in bars.items() if band["start"] < bar["place"] < band["end"]}
        for band in data["groups"]
    ]
    assert sorted(map(list, bands)) == [[t] for t in sorted(set(map(type_of, block)))]


def test_the_cloud_has_the_posteriors_means_and_no_correlation():
    cloud = chains.learning.draw(n=50, seed=1, pi01=0.1, pi10=0.3).data["cloud"]
    t = ut.markov_type(ut.Markov(0.1, 0.3).sample(50, rng=1))
    dots = np.array([(dot["pi01"], dot["pi10"]) for dot in cloud])
    means = [(t.n01 + 1) / (t.n00 + t.n01 + 2), (t.n10 + 1) / (t.n10 + t.n11 + 2)]
    assert dots.mean(axis=0) == pytest.approx(means, abs=1e-3)
    assert abs(np.corrcoef(dots.T)[0, 1]) < 0.05


def test_the_onegin_graph_is_that_of_a_sequence_with_markovs_counts():
    z = "0" * 3827 + "01" * 7534 + "1" * 1104 + "0"
    assert (len(z), z.count("1")) == (20_000, 8_638)
    figure = chains.real_chain.draw(name="onegin")
    assert arrows(figure) == transitions(z)
    assert int(ut.umm(z).log10_e) == 1351


def test_the_three_presets_share_a_long_run_and_differ_in_their_switches():
    figures = [chains.chain.preset(name) for name in ("No memory", "Sticky", "Very sticky")]
    assert [figure.data["limit"][0]["share"] for figure in figures] == pytest.approx([0.25] * 3)
    switches = [arrows(f)["0 → 1"] + arrows(f)["1 → 0"] for f in figures]
    assert switches == sorted(switches, reverse=True)
    assert switches[1:] == [140, 14]


def test_the_middle_arrows_differ_by_at_most_one():
    for seed in range(20):
        counts = arrows(chains.chain.draw(**chains.chain.defaults | {"seed": seed}))
        assert abs(counts["0 → 1"] - counts["1 → 0"]) <= 1


def test_the_bands_and_the_tallest_bar():
    start = chains.types_in_block.preset("Mildly sticky")
    assert (len(start.data["bars"]), len(start.data["groups"])) == (35, 11)
    assert "size is 6." in start.caption
    assert min(start.data["bars"], key=lambda bar: bar["probability"])["sequence"] == "0101010"
    bars = chains.types_in_block.preset("Alternating").data["bars"]
    *_, second, first = sorted(bars, key=lambda bar: bar["probability"])
    assert first["sequence"] == "0101010"
    assert first["probability"] > 2 * second["probability"]


def test_the_urns_guesses_multiply_to_the_mixture():
    for z in sequences(7):
        bars = chains.guesses.draw(bits="".join(map(str, z))).data["guesses"]
        assert math.prod(Fraction(bar["label"]) for bar in bars) == mixture_probability(z)
        assert [bar["chance"] for bar in bars] == [float(Fraction(bar["label"])) for bar in bars]


def test_the_urns_learn_a_habit_and_cannot_learn_pairs():
    zigzag, runs, pairs = map(chains.guesses.preset, ("Zigzag", "Two runs", "Pairs"))
    assert " 455 times" in zigzag.caption
    assert " 56.9 times" in runs.caption
    assert [bar["label"] for bar in runs.data["guesses"]][7:11] == ["7/8", "1/9", "1/2", "2/3"]
    assert max(bar["chance"] for bar in pairs.data["guesses"]) == 0.5
    assert " 0.186 times" in pairs.caption


def cloud(figure):
    return np.array([(dot["pi01"], dot["pi10"]) for dot in figure.data["cloud"]])


def test_the_cloud_closes_in():
    figures = [chains.learning.preset(name) for name in chains.learning.presets]
    assert {row["density"] for row in figures[0].data["curves"] if row["name"] == "π₁₀"} == {1}
    spreads = np.array([cloud(figure).std(axis=0) for figure in figures])
    assert (np.diff(spreads, axis=0) < 0).all()
    assert (spreads[:, 1] > spreads[:, 0]).all()
    assert spreads[3] / spreads[2] == pytest.approx([0.5, 0.5], abs=0.08)
    for figure, spread in zip(figures, spreads, strict=True):
        stated = map(float, re.findall(r"give or take (\d\.\d+)", figure.caption))
        assert list(stated) == pytest.approx(spread, rel=0.02)


@pytest.mark.parametrize(
    ("name", "sides"),
    [("Onegin", {1}), ("Geyser", {1}), ("Rain", {-1}), ("Nile", {-1}), ("Kobe", {-1, 1})],
)
def test_the_side_of_the_line(name, sides):
    figure = chains.real_chain.preset(name)
    assert set(np.sign(cloud(figure).sum(axis=1) - 1)) == sides


def test_one_letter_leaves_the_dots_spread_evenly():
    dots = cloud(chains.real_chain.preset("One letter"))
    counts, *_ = np.histogram2d(*dots.T, bins=2, range=[[0, 1], [0, 1]])
    assert counts / len(dots) == pytest.approx(np.full((2, 2), 0.25), abs=0.01)


def test_a_hundred_zeros_please_the_urns_and_earn_nothing():
    assert mixture_probability("0" * 100) == Fraction(1, 200)
    assert ut.umm("0" * 100).e == pytest.approx(1)


def test_what_follows_a_consonant_a_vowel_and_a_short_eruption():
    onegin, geyser = map(chains.real_chain.preset, ("Onegin", "Geyser"))
    assert cloud(onegin).mean(axis=0) == pytest.approx([0.66, 1 - 0.13], abs=0.005)
    assert "0 → 0" not in arrows(geyser)
    assert cloud(geyser)[:, 0].min() > 0.9


def next_switch(chances, stays, switches):
    beliefs = [(1 - p) ** stays * p**switches for p in chances]
    return sum(b * p for b, p in zip(beliefs, chances, strict=True)) / sum(beliefs)


def test_one_update_of_three_chains():
    chances = [Fraction(k, 6) for k in (1, 3, 5)]
    assert next_switch(chances, 0, 0) == Fraction(1, 2)
    assert next_switch(chances, 1, 0) == Fraction(19, 54)
    assert sum((1 - p) * p for p in chances) / 3 == Fraction(19, 108)


@pytest.mark.parametrize(("stays", "switches", "laplace"), [(1, 0, 1 / 3), (2, 1, 2 / 5)])
def test_many_chains_follow_laplaces_rule(stays, switches, laplace):
    chances = (np.arange(1000) + 0.5) / 1000
    assert next_switch(chances, stays, switches) == pytest.approx(laplace, abs=1e-5)
