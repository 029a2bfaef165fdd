"""Studies that go on batch by batch, and what chapter 2 says of them."""

import math

import numpy as np
import pytest

import umm_teach as ut
from umm_teach.lessons.continuation import Z_AT_5_PERCENT, share_stopped, studies

GOAL = math.log(20)


def test_a_study_stays_stopped():
    scores = np.array([[0, 3, 0], [0, 0, 0], [2, 0, 0], [0, 0, 5]])
    assert share_stopped(scores, 2).tolist() == [0.25, 0.5, 0.75]


def test_on_a_fair_coin_each_look_alone_keeps_its_level_and_the_bet_is_fair():
    z, log_e = studies(0.5, 40_000, seed=1)
    assert np.mean(z**2, axis=0) == pytest.approx(1, abs=0.03)
    assert np.mean(z >= Z_AT_5_PERCENT, axis=0) == pytest.approx(0.05, abs=0.005)
    assert np.exp(log_e[:, 0]).mean() == pytest.approx(1, abs=0.03)


def test_looking_again_spoils_the_p_value_and_not_the_product():
    z, log_e = studies(0.5, 40_000, seed=2)
    assert share_stopped(z, Z_AT_5_PERCENT)[-1] == pytest.approx(0.25, abs=0.01)
    assert share_stopped(log_e, GOAL)[-1] == pytest.approx(0.03, abs=0.005)


def test_the_product_finds_a_habit_early_and_loses_at_a_fixed_size():
    z, log_e = studies(0.55, 40_000, seed=3)
    found = share_stopped(log_e, GOAL)
    assert found[-1] == pytest.approx(0.97, abs=0.007)
    assert found[4] < 0.5 < found[5]
    at_the_end = np.mean(z[:, -1] >= Z_AT_5_PERCENT), np.mean(log_e[:, -1] >= GOAL)
    assert at_the_end == pytest.approx((0.99, 0.94), abs=0.006)


def test_a_product_of_umms_mostly_misses_so_mild_a_habit_even_if_it_may_stop():
    law = ut.simulated_law(ut.Markov(0.55, 0.55), 100, size=400_000, rng=1)
    products = law.values_log10("umm").reshape(-1, 20).cumsum(axis=1)
    assert share_stopped(products, math.log10(20))[-1] == pytest.approx(0.06, abs=0.006)
    assert law.mean_log10("umm") < 0
