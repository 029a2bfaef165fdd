"""The key numbers of chapter 8's panels."""

import math
import re
from itertools import accumulate

import numpy as np
import pytest

import umm_teach as ut
from tests.stats.changepoint.oracle import model_at, split_probabilities
from umm_teach.panels import changepoints


def draw(recipe, **position):
    return recipe.draw(**recipe.defaults | position)


@pytest.mark.parametrize(
    ("name", "years"),
    [
        ("Nile, 95%", "1891–1903, 1909–1910. The curve is lowest at 1898."),
        ("Nile, 99%", "1886–1887, 1889–1912."),
        ("Coal mines", "1884–1897."),
    ],
)
def test_the_region_is_told_in_years(name, years):
    figure, data = changepoints.when.preset(name), changepoints.when.position(name)["data"]
    assert f"among {years}" in figure.caption
    assert sum(row["bit"] for row in figure.data["years"]) == ut.dataset(data).codes.sum()
    (cut,) = figure.data["cut"]
    assert all((row["value"] > cut["value"]) == row["bit"] for row in figure.data["years"])


@pytest.mark.parametrize("n", [10, 200, 10_000])
def test_the_curve_is_under_the_line_exactly_where_it_is_shaded(n):
    data = draw(changepoints.find_the_change, n=n, alpha=0.1).data
    assert data["threshold"] == [{"log10_e": 1}]
    for point in data["curve"]:
        shaded = any(band["first"] < point["place"] < band["last"] for band in data["region"])
        assert shaded == (point["log10_e"] <= 1)


def test_thinning_a_long_curve_keeps_a_dip_one_location_wide():
    figure = draw(changepoints.find_the_change, n=10_000, before=0.0, after=1.0, location=37)
    assert {"place": 3_700, "log10_e": 0, "e": "1"} in figure.data["curve"]
    assert "keeps 1 of the 9,999 locations, and holds the true one" in figure.caption


def test_the_lattice_shows_the_weight_of_the_block():
    figure = draw(changepoints.lattice, sequence="0100110", tau=4)
    splits = map(split_probabilities, model_at(4, 7).blocks[1, 2])
    weight = float(sum(sum(q) - q[3] for q in splits))
    assert f"G is {1000 * weight:.3g} thousandths" in figure.caption
    cell = {"i": 4, "a": 1, "side": "both, at τ", "label": f"{1000 * weight:.3g}"}
    assert cell in figure.data["cells"]


def test_only_the_changepoint_bet_tells_the_two_laws_apart():
    points = draw(changepoints.change_or_chain, n=5_000).data["sequences"]
    change, chain = (
        [point for point in points if point["law"] == name]
        for name in ("one change", "sticky chain")
    )
    assert math.isclose(*(sum(p["umm"] for p in cloud) for cloud in (change, chain)), rel_tol=0.1)
    assert min(p["changepoint"] for p in change) > 100 + max(p["changepoint"] for p in chain)


@pytest.mark.parametrize(
    ("name", "pays", "spread"),
    [
        ("Split at 1898", "1.16 × 10⁶", 21_500),
        ("Split at 1940", "0.432", 21_500),
        ("Its best split", "20.1", 1.15),
    ],
)
def test_the_bets_on_single_splits_average_to_the_e_value(name, pays, spread):
    figure = changepoints.one_split.preset(name)
    assert f"pays {pays}:" in figure.caption
    z = [row["bit"] for row in figure.data["years"]]
    assert ut.changepoint(z).e == pytest.approx(spread, rel=5e-3)
    payoffs, shares = [], []
    for n in range(1, 100):
        orders = [math.comb(n, a) * math.comb(100 - n, 50 - a) for a in range(51)]
        values = sum(map(bool, orders))
        payoffs.append(math.comb(100, 50) / orders[sum(z[:n])] / values)
        shares.append(values / (n + 1) / (101 - n))
    assert [10 ** row["log10_e"] for row in figure.data["payoffs"]] == pytest.approx(
        payoffs, rel=2e-3
    )
    assert np.average(payoffs, weights=shares) == pytest.approx(ut.changepoint(z).e)
    assert 0.007 < min(shares) / sum(shares) < max(shares) / sum(shares) < 0.015
    assert round(shares[27] / sum(shares), 3) == 0.01


def test_the_story_of_the_nile():
    nile = ut.dataset("nile")
    z = nile.codes
    assert (z[:28].sum(), z[28:70].sum()) == (26, 12)
    assert round(math.comb(100, 50) / math.comb(28, 26) / math.comb(72, 24), -6) == 34e6
    assert [round(ut.umm(part).e, 1) for part in (z[:28], z[28:])] == [0.4, 1.5]
    against = np.exp(ut.changepoint_region(nile).log_e)
    assert (round(against[69], -2), round(against[27], 2)) == (28_600, 0.02)
    assert round(1 - nile.values[28:].mean() / nile.values[:28].mean(), 2) == 0.23


def test_the_bet_against_a_location_by_hand():
    against = np.exp([ut.changepoint_region(z).log_e for z in ("0011", "0101", "0110")])
    assert against[:, 0] == pytest.approx([11 / 7, 5 / 7, 5 / 7])
    assert against[0, 1] == pytest.approx(1)


def test_the_evidence_against_a_location_mirrors_its_split():
    splits = [row["log10_e"] for row in draw(changepoints.one_split).data["payoffs"]]
    against = [row["log10_e"] for row in draw(changepoints.when).data["curve"]]
    assert np.corrcoef(splits, against)[0, 1] < -0.98


def test_the_classical_test_finds_more_changes():
    def stray(z):
        return round(abs(np.cumsum(z - z.mean())).max(), 9)

    rng, classical, by_bet = np.random.default_rng(1), 0, 0
    for _ in range(200):
        z = rng.binomial(1, [0.4] * 100 + [0.6] * 100)
        shuffled = np.array([stray(rng.permutation(z)) for _ in range(99)])
        classical += 1 + sum(shuffled >= stray(z)) <= 5
        by_bet += ut.changepoint(z).e >= 20
    assert (classical, by_bet) == (144, 44)


def test_with_no_change_there_is_no_true_location():
    figure = changepoints.find_the_change.preset("No change")
    assert figure.data["truth"] == []
    assert "199 of the 199 locations." in figure.caption


@pytest.mark.parametrize(
    ("name", "kept"),
    [("200 bits", 44), ("10,000 bits", 62), ("Half the jump", 205), ("No change", 199)],
)
def test_the_region_is_wide_enough_to_see(name, kept):
    figure = changepoints.find_the_change.preset(name)
    assert sum(band["last"] - band["first"] for band in figure.data["region"]) == kept
    low, high = figure.params["span"]
    assert all(low < band["first"] < band["last"] < high for band in figure.data["region"])
    assert kept > (high - low) / 10


@pytest.mark.parametrize(("n", "median"), [(200, 40), (10_000, 60)])
def test_the_median_size_of_a_region(n, median):
    chances = np.where(np.arange(n) < 0.4 * n, 0.3, 0.7)
    draws = np.random.default_rng(1).random((200, n)) < chances
    assert np.median([len(ut.changepoint_region(z).taus) for z in draws]) == pytest.approx(
        median, abs=5
    )


def test_the_numbers_of_the_lattice_stay_on_their_side_of_tau():
    rise, swapped, later = (
        changepoints.lattice.preset(name).data for name in changepoints.lattice.presets
    )
    labels = {(cell["i"], cell["a"]): cell["label"] for cell in rise["cells"]}
    assert [labels[1, 0], labels[1, 1], labels[2, 1]] == ["50", "50", "92.6"]
    assert swapped["cells"] == rise["cells"]
    assert swapped["path"] != rise["path"]
    moved = {cell["i"] for cell in later["cells"] if cell["label"] != labels[cell["i"], cell["a"]]}
    assert moved == {3, 4, 6, 7}


def test_the_table_of_shares_averages_to_the_e_value():
    weights = [possible / (n + 1) / (5 - n) for n, possible in [(1, 2), (2, 3), (3, 2)]]
    assert np.divide(weights, sum(weights)) == pytest.approx([0.3, 0.4, 0.3])
    assert np.average([1, 2, 1], weights=weights) == pytest.approx(ut.changepoint("0011").e)


def caught(name, law):
    """How many sequences reach 20 by the UMM, by the changepoint bet, and by both."""
    points = changepoints.change_or_chain.preset(name).data["sequences"]
    e = 10 ** np.array([(p["umm"], p["changepoint"]) for p in points if p["law"] == law])
    return [*(e >= 20).sum(axis=0), (e >= 20).all(axis=1).sum()]


def test_what_each_bet_catches():
    assert caught("Medium jump", "one change")[:2] == [20, 25]
    assert caught("Medium jump", "sticky chain")[:2] == [21, 0]
    assert caught("Small jump", "one change")[:2] == [1, 23]
    assert caught("Huge jump", "sticky chain")[2] == 21


def test_uncut_the_nile_had_dropped_before_the_dam():
    assert "(1896 to 1900), with 95% confidence" in draw(changepoints.measured).caption
    nile = ut.dataset("nile")
    assert nile.values[28] < nile.values[:28].min()
    assert round(ut.runs_test(nile.codes[28:]).pvalue, 3) == 0.045


def wandering(noise, kept):
    return np.array(list(accumulate(noise, lambda last, step: kept * last + step)))


def test_as_much_memory_as_the_nile_has_does_little_harm_to_the_region():
    flows, rng = ut.dataset("nile").values, np.random.default_rng(0)
    kept = np.corrcoef(flows[28:-1], flows[29:])[0, 1]
    level = np.repeat([flows[:28].mean(), flows[28:].mean()], [28, 72])
    rivers = (level + wandering(rng.normal(0, flows[28:].std(), 100), kept) for _ in range(300))
    assert np.mean([28 in ut.locate_change(z).taus for z in rivers]) == pytest.approx(
        0.95, abs=0.03
    )


def test_the_dax_has_three_changes_of_spread():
    figure = draw(changepoints.measured, data="dax")
    assert len(figure.data["bands"]) == 3
    assert re.findall(r"the spread (\w+)", figure.caption) == ["rose", "fell", "rose"]
    years = 1991.5 + np.array(ut.find_changes(ut.dataset("dax")).estimates) / 260
    assert years.astype(int).tolist() == [1992, 1995, 1997]


@pytest.mark.parametrize("seed", range(5))
def test_memory_is_reported_as_changes(seed):
    noise = np.random.default_rng(seed).normal(size=500)
    assert not ut.find_changes(noise).intervals
    assert len(ut.find_changes(wandering(noise, 0.9)).intervals) >= 5
