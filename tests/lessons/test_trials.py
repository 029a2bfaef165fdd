"""Chapter 13's formulas, judged by enumeration from their definitions."""

import itertools
import math
from collections import Counter
from fractions import Fraction

import numpy as np
import pytest
from scipy.integrate import dblquad, quad
from scipy.stats import binomtest

from umm_teach.lessons import trials

STAKES = [Fraction(tenths, 10) for tenths in range(-5, 6) if tenths]


def capital(scores, claim=0):
    return sum(math.prod(1 + stake * (x - claim) for x in scores) for stake in STAKES) / 10


def counted(scores):
    return np.array([scores.count(x) for x in (1, 0, -1)])


def score_law(rate_a, rate_b):
    law = Counter()
    for a, b in itertools.product((0, 1), repeat=2):
        law[b - a] += (rate_a if a else 1 - rate_a) * (rate_b if b else 1 - rate_b)
    return law


@pytest.mark.parametrize("claim", [0, Fraction(1, 5), Fraction(-7, 10), 1, -1])
def test_the_capital_is_the_average_product_of_the_factors(claim):
    for scores in itertools.product((1, 0, -1), repeat=4):
        got = np.exp(trials.log_capital(counted(scores), float(claim)))
        assert got == pytest.approx(float(capital(scores, claim)))


@pytest.mark.parametrize(("a", "b"), [(0.3, 0.3), (0.9, 0.9), (0.3, 0.4), (0.8, 0.1), (0, 1)])
def test_against_the_true_difference_the_capital_is_a_martingale(a, b):
    for past in itertools.product((1, 0, -1), repeat=3):
        after = sum(
            chance * np.exp(trials.log_capital(counted((*past, x)), b - a))
            for x, chance in score_law(a, b).items()
        )
        assert after == pytest.approx(np.exp(trials.log_capital(counted(past), b - a)))


@pytest.mark.parametrize("difference", [0, 0.1, -0.2, 0.6])
def test_the_chances_of_an_alarm_are_those_of_every_trial(difference):
    law, longest = score_law(0.3, 0.3 + difference), 24
    team, sign_test = {}, {}
    for wins, losses in itertools.product(range(longest + 1), repeat=2):
        if wins + losses <= longest:
            team[wins, losses] = capital([1] * wins + [-1] * losses) >= 20
            sign_test[wins, losses] = binomtest(wins, wins + losses or 1).pvalue <= 0.05
    states, wanted = {(0, 0, False, False, False): 1.0}, []
    for _ in range(longest):
        before, states = states, Counter()
        for (wins, losses, bet, _, peeked), chance in before.items():
            for x in law:
                now = (wins + (x == 1), losses + (x == -1))
                rung = (bet or team[now], sign_test[now], peeked or sign_test[now])
                states[*now, *rung] += chance * law[x]
        wanted.append([sum(p for state, p in states.items() if state[k]) for k in (2, 3, 4)])
    assert min(wanted[-1]) > 0
    got = trials.alarm_chances(difference, np.arange(1, longest + 1))
    assert got == pytest.approx(np.transpose(wanted))


@pytest.mark.parametrize("counts", [(1, 0, 0), (12, 0, 0), (0, 0, 12), (0, 15, 0), (9, 8, 3)])
def test_the_interval_holds_just_the_claims_that_are_not_beaten(counts):
    (low,), (high,) = trials.surviving_claims(np.array([counts]))
    scores = np.repeat([1, 0, -1], counts).tolist()
    for claim in (Fraction(k, 50) for k in range(-50, 51)):
        assert (low <= claim <= high) == (capital(scores, claim) < 20)


@pytest.mark.parametrize(("a", "b"), [(0.3, 0.3), (0.3, 0.4), (0.5, 0.5), (0.9, 0.2)])
def test_the_confidence_sequence_covers_the_truth_at_all_times(a, b):
    law, covered = score_law(a, b), np.ones((1, 1))  # by wins and losses
    for n in range(1, 61):
        covered = sum(
            law[x] * np.pad(covered, sides)
            for x, sides in {1: [(1, 0), (0, 1)], 0: [(0, 1), (0, 1)], -1: [(0, 1), (1, 0)]}.items()
        )
        wins, losses = np.nonzero(covered)
        low, high = trials.surviving_claims(np.column_stack([wins, n - wins - losses, losses]))
        covered[wins, losses] *= (low <= b - a) & (b - a <= high)
    assert 0.95 <= covered.sum() < 0.999


def test_the_simulation_has_the_law_of_the_scores():
    totals = sum(trials.simulate([0.1, 0], seed)[:, -1] for seed in range(50))
    wanted = [[score_law(0.3, b)[x] for x in (1, 0, -1)] for b in (0.4, 0.3)]
    assert totals / 50 / trials.HORIZON == pytest.approx(np.array(wanted), abs=0.01)


def test_the_team_is_a_bayes_factor_for_the_split_pairs():
    for winners in itertools.product((1, -1), repeat=5):
        beliefs = [(1 + stake) / 2 for stake in STAKES]
        q = sum(math.prod(p if x == 1 else 1 - p for x in winners) for p in beliefs) / 10
        assert np.exp(trials.log_capital(counted(winners))) == pytest.approx(float(q * 2**5))


def test_a_bayes_factor_against_an_averaged_null_is_no_e_value():
    null = quad(lambda rate: score_law(rate, rate)[0], 0, 1)[0]
    alternative = dblquad(lambda a, b: score_law(a, b)[0], 0, 1, 0, 1)[0]
    tie, split = alternative / null, (1 - alternative) / (1 - null)
    assert (tie, split) == pytest.approx((3 / 4, 3 / 2))
    ties = np.array([score_law(rate, rate)[0] for rate in (0.5, 0.3, 0)])
    assert ties * tie + (1 - ties) * split == pytest.approx([9 / 8, 1.065, 3 / 4])


def test_the_calibrator_is_fair():
    assert quad(lambda p: 1 / (2 * math.sqrt(p)), 0, 1)[0] == pytest.approx(1)
    for ranks in range(1, 50):
        assert np.mean(1 / (2 * np.sqrt(np.arange(1, ranks + 1) / ranks))) <= 1


def test_e_bh_finds_the_largest_list_that_justifies_itself():
    for e in itertools.product((0, 20, 27, 40, 79, 80), repeat=4):
        lists = (c for j in range(5) for c in itertools.combinations(e, j))
        largest = max(len(c) for c in lists if all(x * len(c) >= 80 for x in c))
        assert trials.e_bh(np.array(e)) == largest


def test_e_bh_keeps_the_false_share_within_the_mean_of_the_null_e_values():
    """The proof's inequality holds for each outcome, and so under any dependence."""
    for e in map(np.array, itertools.product((0, 20, 27, 40, 80), repeat=4)):
        found = np.argsort(-e)[: trials.e_bh(e)]
        for nulls in range(5):
            assert np.sum(found < nulls) / max(len(found), 1) <= e[:nulls].sum() / 80 + 1e-12
