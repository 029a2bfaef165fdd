import numpy as np
import pytest
from scipy import stats

import umm_teach as ut
from umm_teach.lessons import kinds_of_order as kinds
from umm_teach.retired.lessons import kinds_of_order as races


@pytest.mark.parametrize("kind", races.KINDS)
def test_each_pvalue_is_that_of_the_test_run_alone(kind):
    sequences = races.draw(kind, 0.6, seed=3, size=6)
    found = races.pvalues(sequences)
    for row, z in enumerate(sequences):
        bits, centred, urn = z > np.median(z), z - z.mean(), ut.urn_bet(z)
        r = centred[1:] @ centred[:-1] / (centred @ centred)
        assert {test: p[row] for test, p in found.items()} == pytest.approx(
            {
                races.UMM: 1 / ut.umm(bits).e,
                races.RUNS: ut.runs_test(bits).pvalue,
                races.URN: 1 / urn.e,
                races.URN_SHUFFLED: (1 + np.sum(kinds.shuffled_log_e(100) >= urn.log_e)) / 1000,
                races.SPEARMAN: stats.spearmanr(range(100), z).pvalue,
                races.LJUNG_BOX: stats.chi2.sf(100 * 102 * r**2 / 99, 1),
            },
            rel=1e-6,
            abs=0,
        )


def test_the_shared_shuffles_are_those_of_the_library():
    urn = kinds.urn_of_ranks(30)
    z = np.arange(30)[None]
    assert (
        kinds.shuffle_pvalues(urn.log_e(z), 30) == ut.shuffle_test(z[0], ut.urn_bet, rng=0).pvalue
    )
    assert kinds.shuffle_pvalues(kinds.shuffled_log_e(30)[[0, -1]], 30).tolist() == [1, 0.002]


@pytest.mark.parametrize("kind", races.KINDS)
def test_at_strength_zero_there_is_only_noise(kind):
    noise = np.random.default_rng(1).standard_normal((races.SEQUENCES, races.N))
    assert np.array_equal(races.draw(kind, 0, seed=1), noise)


def test_every_test_keeps_its_level():
    found = races.pvalues(races.draw("trend", 0, seed=2, size=1_000))
    assert max(np.mean(p <= kinds.LEVEL) for p in found.values()) < 0.07
