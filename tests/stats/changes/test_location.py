import itertools
import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import umm_teach as ut
from umm_teach.stats.changes import location, plain

BAGS = [
    ([0, 0, 1, 1, 2, 9], [9, 12]),
    ([3], [1, 1, 2, 2, 3, 7]),
    ([0.5, 1.5, 1.5, 2.5], [8, 8, 9, 20]),
    ([0, 0, 0, 0, 0, 0, 0, 1, 1], [1, 1, 1]),
    ("aaaabbc", "cc"),
]


def orders(bag):
    return sorted(set(itertools.permutations(bag)))


def assert_valid(pvalues):
    """Return the least, so that a test can see that something was at stake."""
    pvalues = np.sort(pvalues)
    assert (np.searchsorted(pvalues, pvalues, "right") / pvalues.size <= pvalues + 1e-12).all()
    return pvalues[0]


@pytest.mark.parametrize("trusting", [False, True])
@pytest.mark.parametrize(("left", "right"), BAGS)
def test_the_p_value_is_valid_over_both_parts_orders(left, right, trusting, monkeypatch):
    if trusting:  # small bags seldom differ by enough to bring the matched bet into play
        monkeypatch.setattr(location, "_TRUST", ([0, 1], [0.99, 0.99]))
    both = itertools.product(orders(left), orders(right))
    least = assert_valid([math.exp(ut.locate_change(a + b).log_p[len(left) - 1]) for a, b in both])
    assert least < 1 or not trusting


def test_the_p_value_of_no_change_is_valid_over_a_block():
    assert assert_valid([ut.locate_change(z).p_no_change for z in orders([0] * 5 + [1] * 5)]) < 0.1


@given(st.lists(st.floats(-3, 3), min_size=1, max_size=30), st.sampled_from([-40, -3, 2.5, 14]))
def test_one_running_sum_gives_the_plain_peak_of_every_prefix(scores, size):
    expected = [
        plain.peak(scores[:tau], lambda left: thetas(size)[left - 1])
        for tau in range(1, len(scores) + 1)
    ]
    assert np.exp(location.log_peaks(np.array(scores), size)) == pytest.approx(expected, rel=1e-4)


def thetas(size):
    return [theta for start, stop, theta in location.tilts(size, 30) for _ in range(start, stop)]


@pytest.mark.parametrize("noise", ["standard_cauchy", "standard_exponential"])
def test_it_covers_under_heavy_tails_and_is_short(noise):
    rng = np.random.default_rng(0)
    draws = getattr(rng, noise)((300, 120)).round(1) + 2.5 * (np.arange(120) >= 40)
    regions = list(map(ut.locate_change, draws))
    assert np.mean([40 in region.taus for region in regions]) >= 0.93
    assert np.median([region.taus.size for region in regions]) <= 24


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda x: x + 2, "the level rose"),
        (lambda x: x - 2, "the level fell"),
        (lambda x: x * 4, "the spread rose"),
        (lambda x: x / 4, "the spread fell"),
    ],
)
def test_it_says_what_changed_and_which_way(change, words):
    z = np.random.default_rng(1).normal(size=300)
    region = ut.locate_change(np.r_[z[:100], change(z[100:])])
    assert (region.description, 100 in region.taus) == (words, True)
    assert abs(region.estimate - 100) <= 8


def test_labels():
    rng = np.random.default_rng(2)
    z = [*rng.choice(["sun", "rain", "fog"], 150), *rng.choice(["sun", "rain"], 150)]
    assert ut.locate_change(z).description == "the share of 'FOG' fell"


def test_with_no_change_or_several_it_offers_no_date():
    z = np.random.default_rng(3).normal(size=600)
    assert str(ut.locate_change(z)).startswith("There is no evidence of a change")
    several = ut.locate_change(z + 2 * (np.arange(600) // 150 % 2))
    assert (several.intervals, several.estimate) == ((), None)
    assert str(several).startswith("No single change fits")
    for dull in ([1, 1], [1.5, 2.5], "aaaa"):
        assert not ut.locate_change(dull).has_a_date


@pytest.mark.parametrize(
    ("index", "date"),
    [
        (range(1871, 1971), "(1898)"),
        (pd.date_range("1871", periods=100, freq="YS"), "(1898-01-01)"),
        (pd.period_range("1871", periods=100, freq="Y"), "(1898)"),
        (range(100), "after item 28. "),
    ],
)
def test_the_nile_in_its_own_dates(index, date):
    region = ut.locate_change(pd.Series(ut.dataset("nile").values, index=index))
    assert (region.intervals, region.estimate) == (((26, 30),), 28)
    assert date in str(region)


@pytest.mark.parametrize("call", [ut.locate_change, ut.find_changes])
def test_bad_input_is_refused(call):
    with pytest.raises(ValueError, match="alpha=5"):
        call([1, 2, 3], alpha=5)
    with pytest.raises(ValueError, match="missing value"):
        call([1.5, np.nan, 3])
