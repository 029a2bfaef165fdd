"""The numbers in the panels of chapter 12, and what its text says of them."""

import math

import numpy as np
import pytest

import umm_teach as ut
from umm_teach.lessons import mind_reader
from umm_teach.panels import watching as panels
from umm_teach.panels.watching import CAPITALS, COINS, GUESS, HOLDERS, PRESS, WAYS


def drawn(recipe, **position):
    return recipe.draw(**recipe.defaults | position)


def column(figure, table, field, **where):
    return [row[field] for row in figure.data[table] if where.items() <= row.items()]


def test_the_opening_board_sinks_while_it_learns_and_then_climbs():
    figure = drawn(panels.game)
    assert "Not caught yet: the capital is 16.5" in figure.caption
    assert "guessed 78 of 122" in figure.caption
    assert max(column(figure, "capital", "log10_e")[40:100]) < 0
    assert column(figure, "tape", "sign", row=GUESS)[-1] == "?"
    assert (
        "".join(column(figure, "tape", "sign", row=PRESS)) == panels.game.defaults["presses"][-30:]
    )
    assert sum(column(figure, "patterns", "times")) == 122 - 3


def test_the_patterns_count_what_followed():
    figure = drawn(panels.game, presses="HHTHHTHHH")
    assert column(figure, "patterns", "signed", context="THH") == [-1, 1]
    assert column(figure, "patterns", "signed", context="HHT") == [-2, 0]


def test_against_a_coin_it_guesses_half_and_dwindles():
    coins = ["".join(np.random.default_rng(seed).choice(["H", "T"], 300)) for seed in range(100)]
    hits = [a == b for z in coins for a, b in zip(z, mind_reader.guesses(z), strict=False)]
    assert np.mean(hits) == pytest.approx(0.5, abs=0.01)
    assert np.mean([mind_reader.log_capital(z)[-1] < 0 for z in coins]) >= 0.97


def test_against_one_key_it_guesses_well_and_loses():
    figure = drawn(panels.game, presses="H" * 30)
    assert "guessed 29 of 30" in figure.caption
    assert max(column(figure, "capital", "log10_e")[1:]) < 0


@pytest.mark.parametrize("presses", ["HTX", "ht", "H" * 2_001, 5])
def test_the_game_takes_only_presses(presses):
    with pytest.raises(ValueError, match="out of this control's reach"):
        panels.game(presses=presses)


def test_the_machine_is_never_far_behind_the_better_order():
    half, most = map(panels.fakers.preset, ("One in two", "Nine in ten"))
    for figure in (half, most):
        for faker in mind_reader.FAKERS:
            first, fourth, machine = column(figure, "needed", "presses", faker=faker)
            assert machine <= 1.3 * min(first, fourth)
    mild = {"faker": "switches 60% of the time"}
    first, fourth, machine = column(half, "needed", "presses", **mild)
    assert first < machine == 317 < fourth
    assert "670 for the hardest" in most.caption
    assert column(most, "needed", "presses", **mild)[-1] == 670
    assert sum(n <= 300 for n in column(most, "needed", "presses", bettor="the machine")) == 3
    assert column(most, "needed", "presses", faker="shuns long runs")[-1] == 419
    *alone, machine = column(most, "needed", "presses", faker="shuns long runs")
    assert machine < min(alone)
    assert column(half, "needed", "label", faker="drums in fours")[0] == "order 1: over 1,000"


def test_the_middle_orders_catch_those_who_shun_long_runs():
    games = mind_reader.fake("shuns long runs", 400, players=40, seed=1)
    assert np.mean([mind_reader.log_capitals(z)[:, -1].argmax() in (1, 2) for z in games]) > 0.8


def test_ten_flips_accuse_one_coin_in_twenty():
    assert "runs test accuses 5.08%" in panels.many_coins.preset("10 flips").caption


@pytest.mark.parametrize(
    ("n", "runs_test", "umm"), [(200, "31.9%", "2.92%"), (500, "39.1%", "3.26%")]
)
def test_false_alarms_pile_up_for_the_runs_test_alone(n, runs_test, umm):
    figure = drawn(panels.many_coins, n=n)
    assert f"runs test accuses {runs_test}" in figure.caption
    assert f"UMM accuses {umm}" in figure.caption
    assert 0.009 < column(figure, "now", "chance", rule="LB")[0] < 0.01
    ringing = column(figure, "rung", "is_ringing", rule="runs test")
    assert sum(ringing) / COINS == pytest.approx(0.05, abs=0.02)
    assert len(ringing) > 5 * sum(ringing)
    for row in figure.data["now"]:
        share = len(column(figure, "rung", "coin", rule=row["rule"])) / COINS
        assert abs(share - row["chance"]) < 3 * math.sqrt(row["chance"] / COINS)


def test_the_money_stays_at_one_and_no_stake_beats_the_bound():
    figure = panels.gamblers.preset("Half")
    assert "is 3.92%. One in 20 would be 5%" in figure.caption
    assert figure.params["heading"].startswith("2 of 50")
    assert min(column(figure, "paths", "capital", has_stopped=True, n=60)) >= 20
    for stake in np.arange(1, 21) / 20:
        figure = drawn(panels.gamblers, stake=stake)
        stopped, playing = (column(figure, "money", "mean", holder=name) for name in HOLDERS)
        assert np.add(stopped, playing) == pytest.approx(np.ones(61))
        assert panels.stopped_law(stake, 20, 60)[0][-1] <= 0.05
    assert "is 6.25%. One in 16" in panels.gamblers.preset("All in for 16").caption


def test_lb_lies_below_every_coin_and_touches_the_best():
    for theta in np.arange(1, 20) / 20:
        figure = drawn(panels.every_coin, theta=theta)
        floor, yours = (np.array(column(figure, "paths", "log10_e", bet=bet)) for bet in CAPITALS)
        assert (np.reshape(column(figure, "coins", "log10_e"), (9, -1)) >= floor - 1e-12).all()
        assert (yours >= floor - 1e-12).all()
        assert np.isclose(yours[-1], floor[-1]) == (theta == 0.5)
    figure = drawn(panels.every_coin, bits="0101", theta=0.25)
    assert 10 ** figure.data["paths"][-1]["log10_e"] == pytest.approx(1 / 12 / (3 / 16) ** 2)


def test_only_ones_beat_the_fair_coin_and_lb_sinks():
    figure = panels.every_coin.preset("Only ones")
    floor, yours = (column(figure, "paths", "log10_e", bet=bet) for bet in CAPITALS)
    assert (10 ** floor[-1], 10 ** yours[-1]) == pytest.approx((1 / 36, 2**18 / 36))


def test_the_tables_of_lb_and_of_the_umm():
    assert 10 ** ut.watch("0101").log10_e == pytest.approx([1 / 2, 1, 27 / 32, 4 / 3])
    middle = [1, 9 / 8, 9 / 8]
    for start, row in {
        "00": [1, 1, 3 / 4],
        "01": middle,
        "10": middle,
        "11": [1, 3 / 4, 1],
    }.items():
        assert [ut.umm(start + bit).e for bit in ("", "0", "1")] == pytest.approx(row)


def test_watching_costs_little_beside_one_look_at_the_umm():
    figure, law = panels.price.preset("Mild habit"), ut.exact_law(ut.Markov(0.6, 0.6), 200)
    watched, umm, runs_test = column(figure, "now", "chance")
    assert (umm, runs_test) == pytest.approx((law.power("umm"), law.runs_test_power()))
    assert np.round([watched, umm, runs_test], 3).tolist() == [0.311, 0.347, 0.805]
    assert watched - law.power("lb") > 3 * (umm - watched)  # it wins back most of the gap


def test_a_strong_habit_is_caught_early():
    figure = panels.price.preset("Strong habit")
    assert column(figure, "alarm", "n") == [37]
    assert column(figure, "curves", "chance", way=next(iter(WAYS)), n=50)[0] > 0.9


@pytest.mark.parametrize("n", [100, 10_000])
def test_the_umm_is_about_four_tenths_of_root_n_times_lb(n):
    z = "0011" * (n // 4)
    assert ut.umm(z).e / ut.lb(z).e == pytest.approx(0.4 * math.sqrt(n), rel=0.03)


def test_a_typical_watcher_of_a_strong_habit_stops_near_flip_25():
    chances = panels.alarm_chances("LB", 0.8)
    assert chances[21] < 0.5 < chances[28]


def test_no_coin_survives_just_when_lb_has_reached_20():
    figure = drawn(panels.every_coin)
    assert column(figure, "kept", "n") == list(range(1, 15))
    assert ut.watch(panels.every_coin.defaults["bits"]).first_alarm() == 15
    fair, ones = (
        panels.every_coin.preset(x).data["kept"] for x in ("A fair coin's bits", "Only ones")
    )
    assert [row["low"] < 0.5 < row["high"] for row in fair] == [True] * 18
    assert ones[-1]["low"] == pytest.approx((20 * 36) ** (-1 / 18), abs=0.001)


def test_the_monitor_rings_some_years_after_the_nile_drops():
    assert "(1913), and ended at 17,900" in panels.river.preset("The real river").caption
    assert "never reached 20" in panels.river.preset("A shuffle").caption
    flows = ut.dataset("nile").values
    assert flows[:3].tolist() == [1120, 1160, 963]
    assert {1870 + ut.monitor(flows, rng=seed).first_alarm() for seed in range(40)} == {1907, 1913}
