import itertools
from math import comb

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import umm_teach as ut
from umm_teach.stats.changes import plain, several


@given(st.lists(st.integers(0, 6), min_size=4, max_size=24), st.integers(1, 2))
def test_the_rank_sums_are_the_plain_ones(z, half):
    half = len(z) // 2 if half == 2 else 2
    starts = np.arange(len(z) - 2 * half + 1)
    expected = [plain.rank_sum(z[start : start + 2 * half]) for start in starts]
    assert several.rank_sums(np.array(z), starts, half)[:, 0] == pytest.approx(expected)


@pytest.mark.parametrize(
    "bag", [range(14), [0, 0, 0, 1, 1, 2, 3, 3, 4, 5, 5, 5, 6, 7], [0] * 6 + [1] * 8]
)
@pytest.mark.parametrize("level", [0.003, 0.02, 0.2])
def test_over_all_ways_to_halve_a_bag_each_limit_is_seldom_reached(bag, level):
    bag, places = np.array(bag), set(range(14))
    halves = [[*early, *places.difference(early)] for early in itertools.combinations(places, 7)]
    sums = several.rank_sums(bag[halves].ravel(), np.arange(len(halves)) * 14, 7)
    shares = (np.abs(sums) >= several.limit(7, level, len(set(bag)) < 14)).mean(axis=0)
    assert (shares <= level).all()
    assert len(set(bag)) < 14 or (shares > level / 2).all()


@pytest.mark.parametrize("half", [5, 40, 128])
def test_the_law_of_the_rank_sum_agrees_with_whole_numbers(half):
    ways = np.array([1] + [0] * (half * half // 2), object)
    for i in range(1, half + 1):
        ways[half + i :] = ways[half + i :] - ways[: -half - i]
        for start in range(i):
            ways[start::i] = ways[start::i].cumsum()
    exact = [count / comb(2 * half, half) for count in ways]
    assert several.rank_sum_law(half) == pytest.approx(exact, rel=1e-4, abs=0)
    assert several.limit(half + 1, 1e-5, False) > several.limit(half, 1e-5, False) or half == 5


@given(st.integers(0, 30), st.integers(0, 30))
def test_the_bound_on_fishers_p_value_holds_and_is_close_in_the_tail(early, late):
    exact = stats.fisher_exact([[early, 30 - early], [late, 30 - late]]).pvalue
    bound = np.exp(several.log_fisher(np.array(early), np.array(late), 30))
    assert exact * (1 - 1e-9) <= bound <= (1.1 * exact if exact < 1e-3 else np.inf)


@pytest.mark.parametrize("n", [2, 15, 100, 5_001])
def test_the_stretches_shares_add_up_to_one(n):
    assert sum(share * starts.size for _, starts, share in several.family(n)) == pytest.approx(1)


@pytest.mark.parametrize("rounded", [False, True])
def test_under_heavy_tails_nearly_every_draw_has_only_true_stretches(rounded):
    draws = np.random.default_rng(0).standard_cauchy((100, 450)) + 4 * (np.arange(450) // 150 % 2)
    found = [ut.find_changes(z.round() if rounded else z).intervals for z in draws]
    wrong = [any(not (a <= 150 <= b or a <= 300 <= b) for a, b in spans) for spans in found]
    assert np.mean(wrong) <= 0.05
    assert np.mean([len(spans) == 2 for spans in found]) > 0.9


def test_three_changes_are_counted_and_told():
    z = np.random.default_rng(1).normal(size=600) + 2 * (np.arange(600) // 150 % 2)
    found = ut.find_changes(z)
    assert found.estimates == pytest.approx((150, 300, 450), abs=4)
    assert found.descriptions == ("the level rose", "the level fell", "the level rose")
    assert "at least three changes" in str(found)
    assert ut.find_changes(z[:150]).intervals == ut.find_changes("ab").intervals == ()


@given(st.lists(st.tuples(st.integers(1, 20), st.integers(0, 6)), max_size=7))
def test_the_choice_has_the_most_disjoint_spans_and_then_the_shortest(pairs):
    spans = [(first, first + length) for first, length in pairs]

    def merit(chosen):
        are_disjoint = all(a[1] < b[0] for a, b in itertools.pairwise(sorted(chosen)))
        return are_disjoint, len(chosen), sum(a - b for a, b in chosen)

    choices = (x for k in range(len(spans) + 1) for x in itertools.combinations(spans, k))
    assert merit(several._most_and_shortest(spans)) == max(map(merit, choices))
