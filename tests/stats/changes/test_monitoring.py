import itertools
import pickle
from statistics import NormalDist

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import umm_teach as ut
from umm_teach.stats.changes import monitoring, plain


@given(st.lists(st.integers(0, 5), min_size=1, max_size=12))
def test_the_path_is_the_plain_sum_over_gamblers_and_waking_times(z):
    g = plain.conformal_scores(z, np.random.default_rng(0).random(len(z)))
    total, asleep = monitoring.asleep(len(z)), monitoring.asleep
    for stake, mean, rho, deviation in monitoring.GAMBLERS:
        pairs = itertools.pairwise([0, *g])
        factors = [
            NormalDist(mean + rho * a, deviation).pdf(b) / NormalDist().pdf(b) for a, b in pairs
        ]
        share = stake / monitoring.GAMBLERS[:, 0].sum()
        total += share * sum(
            (asleep(t) - asleep(t + 1)) * np.prod(factors[t:]) for t in range(len(z))
        )
    assert np.exp(ut.monitor(z, rng=0).log_e[-1]) == pytest.approx(total)


def test_over_the_orders_of_a_bag_with_ties_the_ranks_are_independent_and_uniform():
    class Grid:
        """Every way to break the ties, finely enough to tell each rank."""

        def __init__(self, uniforms):
            self.random = lambda _size: np.array(uniforms)

    ranks = []
    for z in itertools.permutations([1.0, 1.0, 2.0, 2.0]):
        for uniforms in itertools.product([0.25, 0.75], repeat=4):
            (stream := ut.monitor())._rng = Grid(uniforms)
            p = list(map(NormalDist().cdf, stream._scores(np.array(z))))
            ranks.append(tuple(np.floor(np.multiply(p, [1, 2, 3, 4]))))
    assert set(pd.Series(ranks).value_counts()) == {len(ranks) // 24}


def test_false_alarms_are_rare_under_heavy_tails_and_a_late_shift_is_soon_found():
    rng = np.random.default_rng(0)
    calm = rng.standard_cauchy((400, 300)).round()
    assert np.mean([ut.monitor(z, rng=rng).first_alarm() is not None for z in calm]) <= 0.05
    shifted = rng.normal(size=(40, 1_100)) + (np.arange(1_100) >= 1_000)
    assert np.median([ut.monitor(z, rng=rng).first_alarm() for z in shifted]) < 1_032


def test_one_at_a_time_equals_all_at_once_even_through_a_pickle():
    z = np.random.default_rng(1).normal(size=5_000).round(1)
    stream = ut.monitor(z[:7], rng=2)
    for x in z[7:2_200]:
        stream.update(x)
    stream = pickle.loads(pickle.dumps(stream)).update(iter(z[2_200:]))
    assert stream.log_e == pytest.approx(ut.monitor(z, rng=2).log_e, abs=1e-12)


@pytest.mark.parametrize(
    "bad", [np.nan, np.inf, None, "7", [1, 2, np.nan], [[1, 2]], ["a"], 1j, {1: 2}]
)
def test_a_bad_value_leaves_the_state_as_it_was(bad):
    stream = ut.monitor([3, 1, 4], rng=0)
    with pytest.raises(ValueError, match=r"^x"):
        stream.update(bad)
    assert stream.update(5).log_e.tolist() == ut.monitor([3, 1, 4, 5], rng=0).log_e.tolist()


def test_it_starts_empty_tells_dates_and_watch_points_to_it():
    assert (ut.monitor().first_alarm(), ut.monitor().log_e.size) == (None, 0)
    z = pd.Series(np.arange(60.0), index=pd.date_range("2025-01-01", periods=60))
    stream = ut.monitor(z[:5], rng=0).update(z[5:])
    assert f"({z.index[stream.first_alarm() - 1]:%Y-%m-%d})" in str(stream)
    assert "2025" not in str(stream.update(1.0))
    with pytest.raises(ValueError, match="use monitor"):
        ut.watch([0.5, 1.7, 2.9])
