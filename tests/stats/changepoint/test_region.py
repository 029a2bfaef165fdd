"""Every E_τ and the region, against the definition and against the plain lattice."""

import dataclasses
import importlib
import math
import subprocess
import sys
from fractions import Fraction
from functools import cache

import numpy as np
import pytest
from hypothesis import given
from scipy.special import logsumexp

import umm_teach as ut
from tests.oracle import bit_lists, sequences
from tests.stats.changepoint.oracle import e_tau_by_definition, model_at, split_probabilities
from umm_teach.retired.lessons.changepoint_lattice import earlier_weights
from umm_teach.stats.logs import log_beta_integral, log_binomial

module = importlib.import_module("umm_teach.stats.changepoint.region")


@cache
def all_e_values(n):
    return {z: np.exp(ut.changepoint_region(z).log_e) for z in sequences(n)}


def with_rates(rates, length):
    return np.random.default_rng(1).random(length) < np.repeat(rates, length // len(rates))


def log_numerators(z, taus):
    """ln of |block| · Σ qₙ(z) over n ≠ τ, from log-factorials."""
    length, ones = len(z), int(np.sum(z))
    n, a = np.arange(1, length), np.cumsum(z)[:-1]
    terms = log_beta_integral(a, n - a) + log_beta_integral(ones - a, length - n - ones + a)
    sizes = log_binomial(n, a) + log_binomial(length - n, ones - a)
    return sizes[taus - 1] + logsumexp(np.where(n == taus[:, None], -np.inf, terms), axis=1)


def by_lattice(z):
    length, ones = len(z), int(np.sum(z))
    taus, k, table = np.arange(1, length), np.cumsum(z)[:-1], earlier_weights(length, ones)
    return log_numerators(z, taus) - np.log(table[taus, k] + table[length - taus, ones - k])


def earlier_weight_by_exit(z, tau):
    """The weight from before τ, by where a Pólya urn run backwards leaves the lattice."""
    length, total = len(z), 0.0
    harmonic = np.cumsum(np.append(0, 1 / np.arange(1, tau + 1)))
    for bits in (z, ~z):
        ones, k = int(bits.sum()), int(bits[:tau].sum())
        n = np.arange(tau - k + 1)
        log_ways = log_binomial(tau - n, k) + log_binomial(length - tau, ones - k)
        exits = np.exp(log_ways - log_binomial(length - n, ones)) * (ones + 1)
        exits /= (length - n + 1.0) * (length - n + 2)
        total += np.sum(exits * (harmonic[tau] - harmonic[np.maximum(n, 1)]))
    return total


@pytest.mark.parametrize("n", range(2, 9))
def test_it_equals_enumeration_and_has_mean_one_on_every_block(n):
    for tau in range(1, n):
        ours = {z: e[tau - 1] for z, e in all_e_values(n).items()}
        assert ours == pytest.approx(e_tau_by_definition(tau, n), rel=1e-12)
        means = list(model_at(tau, n).block_means(ours).values())
        assert means == pytest.approx([1] * (tau + 1) * (n - tau + 1), rel=1e-12)


@pytest.mark.parametrize("alpha", [0.05, 0.2, 0.5])
def test_coverage_by_exact_summation(alpha):
    """Each law of the null is a mixture of uniform laws on blocks, so the worst block decides."""
    n = 10
    regions = {z: ut.changepoint_region(z, alpha=alpha).taus.tolist() for z in sequences(n)}
    worst = min(
        Fraction(sum(tau in regions[z] for z in block), len(block))
        for tau in range(1, n)
        for block in model_at(tau, n).blocks.values()
    )
    assert 1 - alpha <= worst <= 1
    assert worst < 1 or alpha == 0.05  # ten items can hardly earn 20


def test_a_location_exactly_on_the_threshold_is_kept():
    for z, e in e_tau_by_definition(2, 7).items():
        if e > 1:
            assert 2 in ut.changepoint_region(z, alpha=1 / e).taus
            assert 2 not in ut.changepoint_region(z, alpha=1.000001 / e).taus


def test_reference_fractions():
    half = [13335 / 1291, 8834 / 1067, 8659 / 1539, 2845 / 894]
    found = np.exp(ut.changepoint_region("0000011111").log_e)
    assert found == pytest.approx([*half, 1, *half[::-1]], rel=1e-13)


@pytest.mark.parametrize(
    ("name", "intervals"), [("nile", ((21, 33), (39, 40))), ("coal", ((34, 47),))]
)
def test_reference_regions(name, intervals):
    region = ut.changepoint_region(ut.dataset(name))
    assert region.intervals == intervals
    assert region.taus.tolist() == [tau for a, b in intervals for tau in range(a, b + 1)]
    assert region.alpha == 0.05


def test_the_lattice_holds_the_weights_of_the_definition():
    table = earlier_weights(7, 3)
    for tau in range(1, 7):
        expected = np.zeros(4)
        for z in ut.CompressionModel(sum, 7).blocks[3]:
            expected[sum(z[:tau])] += float(sum(split_probabilities(z)[: tau - 1]))
        assert table[tau] == pytest.approx(expected, rel=1e-13)


@given(bit_lists.filter(lambda z: len(z) > 2))
def test_it_equals_the_lattice_in_either_direction(z):
    expected = by_lattice(z)
    assert ut.changepoint_region(z).log_e == pytest.approx(expected, abs=1e-9)
    assert ut.changepoint_region(z[::-1]).log_e[::-1] == pytest.approx(expected, abs=1e-9)


EXTREMES = [(0, 0), (1, 1), (0, 1), (1, 0, 1, 0), (0, 0.002), (0.001, 0.999), (0.3, 0.6), (0.5,)]


@pytest.mark.parametrize("rates", EXTREMES)
def test_it_equals_the_lattice_past_the_range_of_a_float(rates):
    z = with_rates(rates, 1_200)
    assert ut.changepoint_region(z).log_e == pytest.approx(by_lattice(z), abs=1e-9)


@pytest.mark.parametrize(
    ("rates", "length"),
    [*((rates, 20_000) for rates in EXTREMES), ((0.45, 0.55), 100_000), ((0, 1e-5), 200_000)],
)
def test_long_extreme_sequences_stay_finite_and_right(rates, length):
    z = with_rates(rates, length)
    with np.errstate(all="raise", under="ignore"):
        log_e = ut.changepoint_region(z).log_e
    assert np.isfinite(log_e).all()
    taus = np.array([1, length // 4, length // 2 - 1, length // 2, length - 1])
    weights = [
        earlier_weight_by_exit(z, tau) + earlier_weight_by_exit(z[::-1], length - tau)
        for tau in taus
    ]
    assert log_e[taus - 1] == pytest.approx(log_numerators(z, taus) - np.log(weights), abs=1e-6)


@pytest.mark.parametrize(
    ("z", "alpha", "words"),
    [
        ("01", 0.05, "is τ = 1: two observations have no other location"),
        ("1" * 30, 0.05, "holds all 29 locations"),
        ("0" * 30 + "1" * 30 + "0" * 30, 0.05, "is τ = 21–32, 58–69 (24 of 89 locations)"),
        ("0" * 10 + "1" * 10, 0.05, "The 95% confidence region for the changepoint is τ = 9–11 (3"),
        ("0" * 10 + "1" * 10, 0.5, "The 50% confidence region for the changepoint is τ = 10 (1"),
        ("0" * 10 + "1" * 10, 1e-300, "The 1 − 1e-300 confidence region"),
    ],
)
def test_it_prints_as_a_sentence(z, alpha, words):
    assert words in str(ut.changepoint_region(z, alpha=alpha))


def test_an_empty_region_is_explained():
    region = module.ChangepointRegion(np.full(9, 4.0), 0.05)
    assert (region.intervals, region.taus.size) == ((), 0)
    assert "is empty: every location has an e-value above 20. That is evidence" in str(region)


def test_no_short_sequence_has_an_empty_region_at_any_level():
    assert max(e.min() for n in range(2, 9) for e in all_e_values(n).values()) <= 1 + 1e-12


def test_a_region_with_many_gaps_is_shortened_only_in_print():
    region = module.ChangepointRegion(np.resize([0.0, 9.0], 39), 0.05)
    assert region.intervals == tuple((tau, tau) for tau in range(1, 40, 2))
    assert "τ = 1, 3, 5, 7, 9, 11, …, 39 (20 of 39 locations)" in str(region)


def test_the_result_is_frozen():
    region = ut.changepoint_region("0011")
    with pytest.raises(dataclasses.FrozenInstanceError):
        region.alpha = 0.5
    with pytest.raises(ValueError, match="read-only"):
        region.log_e[0] = 0


@pytest.mark.parametrize("alpha", [0, 1, 5, -0.1, math.nan, "0.05", None, True])
def test_a_bad_alpha_is_refused(alpha):
    with pytest.raises(ValueError, match="strictly between 0 and 1"):
        ut.changepoint_region("0011", alpha=alpha)


def test_the_stated_limit_is_enforced():
    assert f"{module.MAX_REGION_LENGTH:,}" in ut.changepoint_region.__doc__
    with pytest.raises(ValueError, match=r"200,001 items, past the limit.*changepoint\(z\)"):
        ut.changepoint_region(np.zeros(module.MAX_REGION_LENGTH + 1, int))


def test_only_a_long_run_shows_progress_and_only_on_standard_error(capsys, monkeypatch):
    z = "0" * 100 + "1" * 100
    quiet = ut.changepoint_region(z)
    assert capsys.readouterr() == ("", "")
    monkeypatch.setattr("umm_teach.stats.progress.QUIET_SECONDS", -1)
    assert np.array_equal(ut.changepoint_region(z).log_e, quiet.log_e)
    out, err = capsys.readouterr()
    assert out == ""
    assert "Changepoint region" in err


def test_a_short_run_does_not_import_tqdm():
    script = (
        "import sys, umm_teach as u; u.changepoint_region('0011'); print('tqdm' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "False"
