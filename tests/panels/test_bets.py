"""The numbers in the panels of chapter 2, and what its text says of them."""

import math
from datetime import date, timedelta
from itertools import product

import numpy as np
import pytest
from scipy.stats import binom

import umm_teach as ut
from umm_teach.lessons.power_curves import power_curves
from umm_teach.panels import bets as panels
from umm_teach.panels.bets import BATCHES, BEST, FLOOR, ORDERS, YOURS


def drawn(recipe, **position):
    return recipe.draw(**recipe.defaults | position)


def staked(*chips):
    return drawn(panels.stake, **{f"on_{o}": c for o, c in zip(ORDERS, chips, strict=True)})


def rates(figure, table="trends"):
    ends = {row["bettor"]: row for row in figure.data[table]}
    return {name: end["log10_capital"] * math.log(10) / end["batch"] for name, end in ends.items()}


def fates(figure):
    return {row["fate"]: row["gamblers"] for row in figure.data["fates"]}


def test_the_higher_the_mean_the_fewer_end_ahead():
    figures = [panels.ruin.preset(name) for name in ("All in", "Nearly all in", "Hedged")]
    assert [list(fates(f).values()) for f in figures] == [[0, 0, 50], [14, 36, 0], [50, 0, 0]]
    means = [10 ** f.data["mean"][1]["log10_capital"] for f in figures]
    assert means == pytest.approx([27 / 13, 26.3 / 13, 20 / 13])
    assert figures[0].caption.startswith("All 50 gamblers are ruined by batch 13.")
    assert [bool(f.data["falls"]) for f in figures] == [True, False, False]


@pytest.mark.parametrize("seed", range(5))
def test_an_all_in_path_triples_until_it_falls_on_a_cross(seed):
    data = drawn(panels.ruin, seed=seed).data
    ends = {row["gambler"]: row for row in data["paths"]}
    assert {end["log10_capital"] for end in ends.values()} == {FLOOR}
    assert {end["batch"] for end in ends.values()} == {row["batch"] for row in data["falls"]}
    for row in data["paths"]:
        if row is not ends[row["gambler"]]:
            assert row["log10_capital"] == pytest.approx(row["batch"] * math.log10(3), abs=0.005)


@pytest.mark.parametrize(("name", "rate"), [("Nearly all in", -0.185), ("Hedged", 0.267)])
def test_the_gamblers_paths_climb_at_the_e_power(name, rate):
    prize = panels.ruin.position(name)["prize"]
    assert (9 * math.log(prize) + 4 * math.log((3 - prize) / 2)) / 13 == pytest.approx(rate, 2e-3)
    paths = (
        row for s in range(40) for row in drawn(panels.ruin, prize=prize, seed=s).data["paths"]
    )
    ends = [row["log10_capital"] for row in paths if row["batch"] == BATCHES]
    assert np.mean(ends) * math.log(10) / BATCHES == pytest.approx(rate, abs=0.025)


def test_greed_has_the_higher_mean_and_the_lower_e_power():
    yours, best = panels.stake.preset("Greedy").data["scores"]
    assert best["rate"] == pytest.approx(sum(k / 13 * math.log(3 * k / 13) for k in (1, 3, 9)))
    assert yours["rate"] == pytest.approx((4 * math.log(6 / 44) + 9 * math.log(120 / 44)) / 13)
    assert (yours["mean"], best["mean"]) == pytest.approx((1104 / 572, 21 / 13))


def test_a_tie_ruin_and_no_bet():
    assert "A tie" in panels.stake.preset("The best you can do").caption
    assert "Very nearly a tie" in staked(2, 2, 7, 7, 20, 20).caption
    assert "e-power is −∞" in staked(0, 1, 1, 1, 20, 20).caption
    assert "e-power is 0 nats" in staked(0, 0, 0, 0, 0, 0).caption
    even = panels.stake.preset("Even")
    assert [row["yours"] for row in even.data["orders"]] == [1] * 6
    assert "e-power is 0 nats" in even.caption


def test_capital_grows_at_kellys_rate():
    figure, chain = drawn(panels.capital, batches=10_000), ut.Markov(0.7, 0.7)
    exact = rates(figure)
    assert exact[BEST] == pytest.approx(ut.max_e_power(chain, 20).total)
    assert exact["UMM"] == pytest.approx(ut.e_power(chain, 20))
    assert rates(figure, "paths") == pytest.approx(exact, abs=0.15)


def test_what_guessing_costs():
    at = {name: rates(panels.capital.preset(name)) for name in panels.capital.presets}
    assert all(max(rate.values()) == pytest.approx(rate[BEST]) for rate in at.values())
    assert at["Timid"][BEST] == pytest.approx(1.43, abs=5e-3)
    assert at["Overconfident"][YOURS] == pytest.approx(-1.019, abs=5e-4)
    assert at["Timid"][YOURS] == pytest.approx(1.062, abs=5e-4)
    assert max(at["Fair coin"].values()) == pytest.approx(0, abs=1e-9)
    assert at["Timid"]["UMM"] == pytest.approx(0.941, abs=5e-4)
    assert rates(drawn(panels.capital, switching=0.6))["UMM"] < 0


@pytest.mark.parametrize(
    ("n", "switching", "expected"),
    [
        (400, 0.5, [0.0459, 0.0007]),
        (400, 0.4, [0.9773, 0.7172]),
        (100, 0.6, [0.4956, 0.1285]),
        (100, 0.7, [0.9820, 0.8256]),
    ],
)
def test_the_exact_power_comparison(n, switching, expected):
    data = drawn(panels.power, n=n, switching=switching).data
    on_curves = [row for row in data["curves"] if row["switching"] == switching]
    for table in (data["chosen"], on_curves):
        assert [row["power"] for row in table] == pytest.approx(expected, abs=6e-5)


def test_the_umm_catches_up_at_300_bits_and_leaves_its_allowance_unused():
    at = {
        name: [row["power"] for row in panels.power.preset(name).data["chosen"]]
        for name in panels.power.presets
    }
    assert at["100 bits"] == pytest.approx([0.50, 0.13], abs=5e-3)
    assert at["300 bits"] == pytest.approx([0.94, 0.57], abs=5e-3)
    assert at["False alarms"] == pytest.approx([0.043, 0.0015], abs=5e-5)


def test_no_october_reaches_20_alone_and_the_months_average_far_more():
    months = {}
    for i, wet in enumerate(ut.dataset("seattle_rain")):
        day = date(2012, 1, 1) + timedelta(days=i)
        months.setdefault((day.year, day.month), []).append(wet)
    e = np.reshape([ut.umm(days).e for days in months.values()], (4, 12))
    assert e[:, 9].max() < 20
    assert (e[:, 9] < 1).tolist() == [False, False, False, True]
    products = e.prod(axis=0)
    assert (round(products[9]), round(products.mean()), sum(products < 1)) == (931, 786, 4)
    assert (products.argmax(), round(products.max(), -1)) == (0, 6_990)
    assert products.prod() == pytest.approx(4e11, rel=0.125)
    october, twelve = map(panels.months.preset, ("October", "All twelve"))
    assert [10 ** row["log10_e"] for row in twelve.data["months"]] == pytest.approx(products)
    assert [row["label"] for row in october.data["months"]] == ["931"]
    assert twelve.caption.endswith("becomes 786.")


def test_the_umm_is_ahead_at_no_setting():
    for n in panels.power.controls["n"].values:
        for alpha in panels.power.controls["alpha"].values:
            umm, runs_test = power_curves(n, np.arange(101) / 100, alpha=alpha)
            assert (umm <= runs_test + 1e-9).all()


@pytest.mark.parametrize(("prize", "chance"), [(2.9, 0.25), (2, 0.98)])
def test_the_chance_of_ending_ahead(prize, chance):
    wins = np.arange(BATCHES + 1)
    ahead = prize**wins * ((3 - prize) / 2) ** (BATCHES - wins) > 1
    assert binom.pmf(wins[ahead], BATCHES, 9 / 13).sum() == pytest.approx(chance, abs=0.005)


def test_the_p_value_by_hand():
    block = [z for z in product((0, 1), repeat=6) if sum(z) == 3]
    assert np.bincount([np.count_nonzero(np.diff(z)) for z in block]).tolist() == [0, 2, 4, 8, 4, 2]
    assert ut.runs_test("000111").pvalue == pytest.approx(4 / 20)
    assert ut.runs_test("001110").pvalue == pytest.approx(12 / 20)


def test_one_more_batch_keeps_the_earlier_ones():
    short, long = (drawn(panels.one_more_batch, batches=n).data for n in (7, 8))
    for table in ("yours", "shares"):
        assert short[table] == [row for row in long[table] if row["batch"] <= 7]
    assert "p = 0.26" in panels.one_more_batch.preset("One batch").caption


@pytest.mark.parametrize(
    ("name", "outcome", "shares"),
    [
        ("One batch", "false alarm", [0.05, 0]),
        ("Twenty batches", "false alarm", [0.25, 0.03]),
        ("A real habit", "found the habit", [1, 0.97]),
    ],
)
def test_how_many_studies_announce(name, outcome, shares):
    figure = panels.one_more_batch.preset(name)
    ends = {row["rule"]: row["share"] for row in figure.data["shares"]}
    assert [ends["p-value"], ends["product"]] == pytest.approx(shares, abs=0.01)
    assert outcome in figure.caption
