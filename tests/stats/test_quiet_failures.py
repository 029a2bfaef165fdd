import itertools
from functools import partial

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import umm_teach as ut
from umm_teach.stats import progress


@pytest.mark.parametrize("test", [ut.urn_bet, lambda z: ut.urn_bet(z), ut.changepoint])
@pytest.mark.parametrize("z", [[0, 1], [1, 0]])
def test_where_all_orders_tie_the_p_value_is_one(z, test):
    assert ut.shuffle_test(z, test, size=50, rng=0).pvalue == 1


@given(st.lists(st.integers(0, 3), min_size=2, max_size=4), st.sampled_from([None, "labels"]))
def test_small_p_values_are_rare_over_a_whole_block(bag, kind):
    block = sorted(set(itertools.permutations(bag)))
    test = partial(ut.urn_bet, kind=kind)
    found = [ut.shuffle_test(z, test, size=999, rng=0).pvalue for z in block]
    for alpha in set(found):
        assert np.mean(np.array(found) <= alpha) <= alpha + 0.06  # four standard errors


@pytest.mark.parametrize("n", [30, 500, 10_000])
@pytest.mark.parametrize(("sign", "way"), [(1, "rises"), (-1, "falls")])
def test_a_steady_trend_is_not_described_as_a_step(n, sign, way):
    z = sign * np.arange(float(n))
    for noise in (0, n / 50):
        noisy = z + noise * np.random.default_rng(0).normal(size=n)
        assert "near item" not in ut.urn_bet(noisy).description
    assert ut.urn_bet(z).description in (
        f"the level {way} along the sequence",
        "neighbours are alike",
    )


def test_a_step_is_still_described_as_one():
    z = np.random.default_rng(0).normal(size=400) + 2 * (np.arange(400) >= 100)
    assert ut.urn_bet(z).description.startswith("the level rose near item")


@pytest.mark.parametrize(
    "test", [ut.runs_test, ut.changepoint, ut.changepoint_region, ut.markov_type, ut.watch]
)
def test_an_error_spells_out_a_labels_terminal_escapes(test):
    with pytest.raises(ValueError, match="symbols") as refusal:
        test(["a", "\x1b]0;title\x07", "\x1b[2J", "b\x9b"] * 3)
    assert str(refusal.value).isprintable()


@pytest.mark.parametrize("alphabet", [range(10**12), itertools.count()])
def test_a_huge_alphabet_is_refused_before_it_is_listed(alphabet):
    with pytest.raises(ValueError, match="limit of 2,097,152 symbols"):
        ut.watch([0, 1], alphabet=alphabet)


@pytest.mark.parametrize("test", [ut.urn_bet, ut.changepoint])
def test_long_shuffling_shows_progress_and_the_same_result(test, capsys, monkeypatch):
    z = np.random.default_rng(0).integers(2, size=3_000)
    monkeypatch.setattr(progress, "QUIET_SECONDS", 1e9)
    quiet = ut.shuffle_test(z, test, size=50, rng=0)
    assert capsys.readouterr() == ("", "")
    monkeypatch.setattr(progress, "QUIET_SECONDS", -1)
    assert ut.shuffle_test(z, test, size=50, rng=0) == quiet
    assert "Shuffles" in capsys.readouterr().err
