"""The key numbers of chapter 6's panels."""

import math
import re

import numpy as np
import pytest

import umm_teach as ut
from tests.oracle import umm_by_definition
from umm_teach.panels import epower as panels
from umm_teach.stats.compression import mixture_probability

LIMIT = ut.asymptotic_e_power(ut.UniformMixture())


def test_the_three_terms_of_the_chain_that_always_switches():
    steps = panels.three_terms.draw(pi01=1, pi10=1, n=4).data["steps"]
    assert [step["nats"] for step in steps] == pytest.approx(np.log([6, 1, 2, 3, 3 / 2, 16]))
    assert [step["start"] for step in steps[1:3]] == [step["end"] for step in steps[:2]]


def test_the_map_averages_to_the_limit_and_vanishes_on_the_coins():
    data = panels.rate_map.draw(pi01=0.2, pi10=0.2).data
    assert np.mean([cell["rate"] for cell in data["cells"]]) == pytest.approx(LIMIT, abs=1e-3)
    coins = [cell["rate"] for cell in data["cells"] if math.isclose(cell["x"] + cell["y2"], 1)]
    assert coins == [0] * 25
    assert data["chain"][0]["rate"] == pytest.approx(0.2 * math.log(0.4) + 0.8 * math.log(1.6))
    assert "nothing new" in panels.rate_map.draw(pi01=0.3, pi10=0.7).caption


def test_the_marker_lies_on_a_curve_that_passes_99_percent_where_the_chapter_says():
    data = panels.approach.draw(n=100).data
    curve = {row["n"]: row["nats"] for row in data["bets"] if row["line"] == "UMM"}
    assert data["here"][0]["nats"] == pytest.approx(curve[100])
    assert curve[100] == pytest.approx(ut.e_power(ut.UniformMixture(), 100) / 100)
    assert curve[3_000] < 0.99 * LIMIT < curve[4_000]


@pytest.mark.parametrize("n", [20, 1_000, 100_000])
def test_the_histogram_holds_every_draw(n):
    bars = panels.volatility.draw(n=n, seed=1).data["bars"]
    assert sum(bar["share"] for bar in bars) == pytest.approx(1)


def test_a_long_sequence_earns_the_rate_of_its_own_chain():
    data = panels.volatility.draw(n=100_000, seed=1).data
    assert max(abs(dot["earned"] - dot["rate"]) for dot in data["dots"]) < 0.02
    mean, median = (mark["earned"] for mark in data["marks"])
    assert median < 0.55 * mean


@pytest.mark.parametrize("n", [2, 3, 4, 9])
def test_the_ratio_and_the_blocks_above_n_equal_enumeration(n):
    for row in panels.ratio.draw(n=n).data["blocks"]:
        z = (1,) * row["ones"] + (0,) * (n - row["ones"])
        ratio = umm_by_definition(n)[z] / (mixture_probability(z) * math.comb(n, sum(z)))
        assert (row["ratio"], row["above"]) == (pytest.approx(float(ratio)), ratio > n)


@pytest.mark.parametrize(
    ("preset", "slope"),
    [("Sticky", 0.193), ("Alternating", 0.193), ("Faint memory", 0.0201), ("Biased coin", 0)],
)
def test_the_paths_follow_the_dashed_line_on_one_axis(preset, slope):
    figure = panels.growth.preset(preset)
    assert f"climbs {slope} nats" in figure.caption
    assert max(abs(row["nats"] - slope * row["n"]) for row in figure.data["paths"]) < 40
    assert figure.params == panels.growth.preset("Sticky").params


def test_a_path_is_the_umm_of_the_bits_so_far():
    z = ut.Markov(0.2, 0.2).sample(1_000, rng=1)
    path = [row for row in panels.growth.preset("Sticky").data["paths"] if row["sequence"] == 1]
    assert path[-1]["n"] == 1_000
    for row in path:
        assert row["nats"] == pytest.approx(ut.umm(z[: row["n"]]).log_e, abs=0.006)


def test_half_the_memory_has_a_quarter_of_the_rate_and_alternation_has_the_most():
    assert "every 149 observations" in panels.valley.preset("Faint memory").caption
    assert "every 598 observations" in panels.valley.preset("Half as strong").caption
    top = panels.valley.preset("Always switches").data
    assert top["chain"][0]["rate"] == pytest.approx(math.log(2))
    assert max(cell["rate"] for cell in top["cells"]) < math.log(2)


def test_the_bar_between_the_two_entropies_is_the_rate():
    (chain,) = panels.rate_map.draw(pi01=0.2, pi10=0.4).data["chain"]
    assert chain["alone"] - chain["given"] == pytest.approx(chain["rate"])


def test_the_pencil_comes_close_to_the_geyser():
    geyser = ut.dataset("old_faithful")
    seen = ut.markov_type(geyser)
    chain = ut.Markov(1, seen.n10 / (seen.n10 + seen.n11))
    assert (round(seen.zeros / 299, 2), round(chain.pi10, 2)) == (0.35, 0.54)
    assert (round(299 * ut.asymptotic_e_power(chain)), round(ut.umm(geyser).log_e)) == (60, 55)


@pytest.mark.parametrize(
    ("switching", "by_rate", "exact"), [(0.2, 193, 188), (0.4, 20, 17), (0.45, 5, 2.2)]
)
def test_what_a_thousand_observations_buy(switching, by_rate, exact):
    chain = ut.Markov(switching, switching)
    assert round(1_000 * ut.asymptotic_e_power(chain)) == by_rate
    assert ut.e_power(chain, 1_000) == pytest.approx(exact, rel=0.01)


def test_the_middle_term_and_the_cost_of_learning_are_left_behind():
    short, long, fair = (
        np.array([step["nats"] for step in panels.three_terms.preset(name).data["steps"]])
        for name in ("20 bits", "400 bits", "Fair coin")
    )
    assert (short[3], short[3] - short[4]) == pytest.approx((4.38, 1.56), abs=0.005)
    assert (round(long[3]), long[3] - long[4]) == pytest.approx((144, 4.15), abs=0.005)
    assert (long / short)[1] < 2 < 15 < (long / short)[[0, 2]].min()
    assert short[4] < short[5] / 2
    assert (round(long[4]), round(long[5])) == (140, 147)
    assert round(short[5] - short[3]) == round(long[5] - long[3]) == 3
    leaks = [
        [x["label"] for x in panels.three_terms.preset(name).data["leaks"]]
        for name in panels.three_terms.presets
    ]
    assert leaks[0] == ["leak 1: 2.98", "leak 2: 1.56"]
    assert [label[:6] for label in leaks[2]] == ["leak 2"]
    assert fair[4] < -0.5 < fair[3] == pytest.approx(0, abs=1e-9)


def test_how_much_of_the_limit_the_umm_has():
    assert "83.6% of the limit" in panels.approach.preset("Short").caption
    assert "99.1% of the limit" in panels.approach.preset("Long").caption


@pytest.mark.parametrize(("preset", "n"), [("20 bits", 20), ("1,000 bits", 1_000)])
def test_the_v_spans_both_bounds(preset, n):
    figure = panels.ratio.preset(preset)
    ratios = {row["ones"]: row["ratio"] for row in figure.data["blocks"]}
    assert (ratios[n // 2], ratios[0]) == pytest.approx(((n + 2) / 2, 2 * n))
    assert f"at most {math.log(2 * n):.3g} nats" in figure.caption


@pytest.mark.parametrize("preset", panels.volatility.presets)
def test_two_sequences_in_three_earn_less_than_the_mean(preset):
    figure = panels.volatility.preset(preset)
    below, losing = map(float, re.findall(r"([\d.]+)%", figure.caption))
    mean, median = (mark["earned"] for mark in figure.data["marks"])
    assert below == pytest.approx(200 / 3, abs=2)
    assert median < mean / 2
    assert losing == pytest.approx(100 / 8 if preset == "1,000 bits" else 2, abs=1.5)


def leaks(figure):
    return [step["nats"] for step in figure.data["steps"]]


def test_three_alternating_bits_promise_4_tokens_and_pay_3_or_nine_eighths():
    chain = ut.Markov(1, 1)
    nats = [2 * ut.asymptotic_e_power(chain), ut.max_e_power(chain, 3).total, ut.e_power(chain, 3)]
    assert np.exp(nats) == pytest.approx([4, 3, 9 / 8])
    orders = [(0, 0, 1), (0, 1, 0), (1, 0, 0)]
    assert [1 / mixture_probability(z) for z in orders] == [12, 8, 8]


@pytest.mark.parametrize("switching", [0.01, 0.1, 0.49, 0.5, 0.8, 1])
def test_leak_1_is_the_divergence_of_the_count_from_a_fair_coins(switching):
    law = ut.exact_law(ut.Markov(switching, switching), 9)
    counts = np.bincount(law.types.ones, weights=law.weights)
    divergence = sum(w * math.log(w * 2**9 / math.comb(9, k)) for k, w in enumerate(counts) if w)
    promise, count, learning, earned = leaks(panels.two_leaks.draw(switching=switching, n=9))
    assert count == pytest.approx(divergence, abs=1e-9)
    assert learning > 0
    assert promise - count - learning == pytest.approx(earned)


@pytest.mark.parametrize(
    ("preset", "nats"),
    [
        ("20 bits", [6.99, 2.62, 1.56, 2.81]),
        ("400 bits", [146.86, 2.90, 4.15, 139.82]),
        ("Fair coin", [0, 0, 0.56, -0.56]),
    ],
)
def test_the_promise_outgrows_the_leaks(preset, nats):
    assert leaks(panels.two_leaks.preset(preset)) == pytest.approx(nats, abs=0.006)


@pytest.mark.parametrize(
    ("pi01", "pi10", "n", "count", "learning"),
    [
        (0.2, 0.2, 1_000, 0.8, 3.8),
        (0.4, 0.4, 1_000, 0.05, 2.9),
        (0.45, 0.45, 1_000, 0.01, 2.8),
        (0.4, 0.4, 100, 0.05, 1.65),
        (1, 0.54, 299, 0.17, 4.0),
    ],
)
def test_the_leaks_that_the_chapters_quote(pi01, pi10, n, count, learning):
    chain = ut.Markov(pi01, pi10)
    best = ut.max_e_power(chain, n).total
    assert (n - 1) * ut.asymptotic_e_power(chain) - best == pytest.approx(count, abs=0.007)
    assert best - ut.e_power(chain, n) == pytest.approx(learning, abs=0.05)


def test_a_binomial_coefficient_is_within_ln_n_plus_1_of_its_entropy():
    for n in range(2, 60):
        for k in range(1, n):
            entropy = k * math.log(n / k) + (n - k) * math.log(n / (n - k))
            assert 0 < entropy - math.log(math.comb(n, k)) <= math.log(n + 1)
