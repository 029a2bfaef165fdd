"""What the text of chapter 0 says of its panels."""

import numpy as np
import pytest

import umm_teach as ut
from umm_teach.panels import fake_coin as panels


def crowd(figure):
    return 10 ** np.array([row["log10_e"] for row in figure.data["crowd"]])


def payoff(figure):
    return 10 ** figure.data["yours"][0]["log10_e"]


def test_both_sides_of_the_valley_are_caught_and_the_middle_loses():
    made_up, streaky, tossed = map(panels.your_flips.preset, ["Made up", "Streaky", "Tossed"])
    assert made_up.caption.startswith(
        "Caught! These 50 flips (an example, not yours) give E = 1,120"
    )
    assert tossed.caption.startswith("Not caught.")
    assert made_up.caption.endswith("Switches: 39, where a shuffle has 25 on average.")
    assert streaky.data["yours"][0]["switches"] == 9
    assert payoff(streaky) > 20
    bottom = 10 ** min(row["log10_e"] for row in tossed.data["shuffles"])
    assert payoff(tossed) < 1.5 * bottom < 0.5


@pytest.mark.parametrize(
    ("name", "caught"), [("50 bits", 45), ("200 bits", 175), ("1,000 bits", 200), ("Bent coin", 0)]
)
def test_how_many_of_the_machines_sequences_are_caught(name, caught):
    figure = panels.machine.preset(name)
    assert np.sum(crowd(figure) >= 20) == caught
    assert figure.caption.endswith(f" {caught} of 200 reach 20.")


def test_a_fair_coin_gets_away():
    assert np.sum(crowd(panels.machine.preset("Fair coin")) >= 20) <= 1


def test_the_runs_test_catches_a_mild_habit_more_often():
    law = ut.exact_law(ut.Markov(0.6, 0.6), 100)
    assert (law.power("umm"), law.runs_test_power()) == pytest.approx((0.13, 0.5), abs=0.005)


@pytest.mark.parametrize(
    ("name", "least", "most"), [("One list", 4, 9), ("Twenty lists", 38, 47), ("Subtler", 0, 0)]
)
def test_playing_again_catches_a_habit_unless_it_is_too_mild(name, least, most):
    figure, lists = panels.rematch.preset(name), panels.rematch.position(name)["lists"]
    ends = [row for row in figure.data["paths"] if row["lists"] == lists]
    caught = sum(10 ** row["log10_e"] >= 20 for row in ends)
    assert least <= caught == sum(row["caught"] for row in ends) <= most
    assert f"caught {caught} of the 50 " in figure.caption


def test_a_subtler_faker_needs_longer_lists():
    short, long = (ut.exact_law(ut.Markov(0.55, 0.55), n).mean_log10("umm") for n in (100, 600))
    assert short < 0 < long


def test_the_real_orders_against_their_shuffles():
    at = {name: panels.real_data.preset(name) for name in panels.real_data.presets}
    assert all(crowd(figure).max() < 20 for figure in at.values())
    assert payoff(at["Rain"]) > payoff(at["Geyser"]) == pytest.approx(5.87e23, rel=1e-3)
    for name in ("Kobe", "Digits of π"):
        assert crowd(at[name]).min() < payoff(at[name]) < min(1, crowd(at[name]).max())
    assert payoff(at["Nile"]) == pytest.approx(664, abs=0.5)
    flow = [row["value"] for row in at["Nile"].data["values"]]
    assert np.argmax(np.cumsum(flow - np.mean(flow))) + 1 == 28
    before, after = at["Nile"].data["levels"]
    assert at["Nile"].data["values"][before["end"] - 1]["label"] == "1898"
    assert before["value"] > after["value"] + 200


def test_no_short_eruption_follows_another():
    seen = ut.markov_type(ut.dataset("old_faithful"))
    zeros = seen.n - seen.ones
    assert seen.n00 == 0
    assert (seen.ones, zeros) == (194, 105)
    assert zeros * (zeros - 1) / seen.n > 24  # the pairs in an average shuffle


@pytest.mark.parametrize(
    ("switching", "n", "chance"),
    [(0.65, 50, 0.19), (0.65, 200, 0.86), (0.6, 300, 0.57), (0.6, 1_000, 1)],
)
def test_the_chance_that_a_habit_is_caught(switching, n, chance):
    law = ut.exact_law(ut.Markov(switching, switching), n)
    assert law.power("umm") == pytest.approx(chance, abs=0.005)


def test_kobe_and_pi_switch_about_as_often_as_their_shuffles():
    kobe, pi = ut.dataset("kobe"), ut.dataset("pi")
    assert (len(kobe), len(pi)) == (133, 100_000)
    assert min(ut.runs_test(kobe).pvalue, ut.runs_test(pi).pvalue) > 0.05
