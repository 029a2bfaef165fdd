"""The numbers in the panels of chapter 13, and what its text says of them."""

import numpy as np
import pytest
from scipy.stats import binomtest

from umm_teach.lessons import trials
from umm_teach.panels import trials as panels

EVERY_PAIR = np.arange(1, trials.HORIZON + 1)


def column(figure, table, field):
    return np.array([row[field] for row in figure.data[table]])


def test_the_opening_trial_is_typical():
    assert "first reaches 20 at pair 382" in panels.trial.preset("B is better").caption
    assert "never reaches 20" in panels.trial.preset("Equal pages").caption
    team = trials.alarm_chances(0.1, EVERY_PAIR)[0]
    assert team[[249, 319, 381]] == pytest.approx([0.4, 0.5, 0.59], abs=0.01)


def test_every_stake_is_too_bold_for_two_points():
    def e_powers(b):
        return np.log1p(np.outer(trials.STAKES, [1, -1])) @ [b * 0.7, 0.3 * (1 - b)]

    assert e_powers(0.32).max() < 0 < e_powers(0.33).max()


def test_the_400_pairs_convince_the_sign_test_and_not_the_team():
    counts = np.array([[112, 216, 72]])
    assert 10 < np.exp(trials.log_capital(counts)) < 20
    assert round(binomtest(112, 184).pvalue, 3) == 0.004
    (low,), (high,) = trials.surviving_claims(counts)
    assert -0.005 < low < 0 < 0.2 < high < 0.205
    ordinary = 2 * 1.96 * np.repeat(trials.SCORES, counts[0]).std() / 20
    assert round((high - low) / ordinary, 1) == 1.6


def test_the_price_is_600_pairs_against_380():
    assert "58.4% for the team, and 80.4% for one" in panels.price.preset("Ten points").caption
    team, once, _ = trials.alarm_chances(0.1, EVERY_PAIR)
    assert [round(EVERY_PAIR[way >= 0.8][0], -1) for way in (team, once)] == [600, 380]
    assert np.all(team <= once)


@pytest.mark.parametrize(("difference", "mean"), [(0.1, 340), (0.2, 100), (0, 590)])
def test_the_mean_number_of_pairs_when_600_are_allowed(difference, mean):
    team = trials.alarm_chances(difference, EVERY_PAIR[:599])[0]
    assert round(1 + np.sum(1 - team), -1) == mean


def test_only_the_watched_sign_test_breaks_its_promise():
    chances = column(panels.price.preset("No difference"), "curves", "chance")
    team, once, watched = chances.reshape(3, -1).max(axis=1)
    assert max(team, once) < 0.05
    assert round(watched, 2) == 0.34


def test_the_band_leaves_zero_when_the_capital_reaches_20():
    band = panels.interval.draw(**panels.interval.defaults)
    log10_e = column(panels.trial.preset("B is better"), "capital", "log10_e")[9::10]
    low = column(band, "band", "low")
    assert np.all(((low > 0) == (log10_e >= np.log10(20))) | (low == 0))
    assert "from 1.6 to 15.2 percentage points survive" in band.caption
    assert "never ruled out" in band.caption


def test_the_lead_at_the_alarm_is_too_large():
    leads = []
    for seed in range(200):
        counts = trials.simulate([0.1], seed)[0]
        for place in np.flatnonzero(trials.log_capital(counts) >= np.log(20))[:1]:
            leads.append(counts[place] @ trials.SCORES / (place + 1))
    assert np.mean(leads) > 0.12


def test_the_quick_check_has_three_discoveries():
    assert trials.e_bh(np.array([300, 250, 140, 60] + [19] * 16)) == 3


def test_the_rings_are_the_discoveries():
    figure = panels.variants.preset("Ten better")
    passes = np.flatnonzero(column(figure, "ranked", "log10_e") >= np.log10(400 / np.arange(1, 21)))
    assert column(figure, "ranked", "is_found").sum() == passes[-1] + 1 == 8
    assert "e-BH: 8. False ones among them: 0." in figure.caption


@pytest.mark.parametrize(("better", "chance"), [(0, 0), (1, 1 / 3), (10, 1 / 2)])
def test_good_company_helps_and_false_discoveries_are_rare(better, chance):
    true, false = [], []
    for seed in range(1000):
        figure = panels.variants.draw(better=better, pairs=600, seed=seed)
        kinds = column(figure, "ranked", "kind")[column(figure, "ranked", "is_found")]
        true.append(np.sum(kinds == "really better") / max(better, 1))
        false.append(np.any(kinds == "the same as A"))
    assert np.mean(true) == pytest.approx(chance, abs=0.04)
    assert np.mean(false) < 0.02
