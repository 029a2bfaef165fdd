"""The chances that chapter 10 and the teacher's guide give for the class activity."""

import itertools
import math
from functools import cache
from pathlib import Path

import numpy as np
import pytest

import umm_teach as ut
from umm_teach.lessons.class_activity import (
    FLIPS,
    MILD_HABITS,
    pooled,
    score_list,
)
from umm_teach.lessons.mind_reader import fake

CHAPTER = Path(__file__).parents[2] / "notebooks" / "10_your_own_data.ipynb"
GUIDE = CHAPTER.parents[1] / "docs" / "teaching.md"


@cache
def log_e_values(habit, flips):
    """ln E of many lines that were faked with one habit, for each bet that a class might pool."""
    found = []
    for z in fake(habit, flips, players=400, seed=1):
        bets = [ut.umm(z), ut.urn_bet(z), ut.changepoint(z)]
        verdict = ut.average(bets, weights=[1 / 4, 1 / 2, 1 / 4])
        found.append([bets[0].log_e, bets[1].log_e, verdict.log_e])
    return dict(zip(("umm", "urn", "all_tests"), np.transpose(found), strict=True))


def chance_of_success(habit, students, flips=FLIPS, bet="urn"):
    """The share of classes, drawn from the simulated lines, whose product reaches 20."""
    classes = np.random.default_rng(1).choice(log_e_values(habit, flips)[bet], (20_000, students))
    return float(np.mean(classes.sum(axis=1) >= np.log(20)))


@pytest.mark.parametrize("habit", MILD_HABITS)
def test_twelve_students_are_caught_nine_times_in_ten_as_the_table_says(habit):
    plans = [(12, FLIPS, "umm"), (12, 100, "urn"), (12, FLIPS, "urn"), (25, FLIPS, "urn")]
    chances = [chance_of_success(habit, *plan) for plan in plans]
    assert chances[1] < 0.9 < chances[2] <= chances[3]
    cells = ["over 99%" if chance >= 0.995 else f"{chance:.0%}" for chance in chances]
    row = "{} | {} | {} | **{}** | {} |".format(habit[-12:], *cells)
    assert row in GUIDE.read_text(encoding="utf-8")
    assert "about nine times in ten, or more" in CHAPTER.read_text(encoding="utf-8")


def test_the_urn_bet_has_the_best_worst_case():
    def worst(bet):
        return min(chance_of_success(habit, 12, FLIPS, bet) for habit in MILD_HABITS)

    assert worst("umm") < worst("all_tests") < worst("urn")


def test_the_simulated_lines_agree_with_the_exact_law():
    logs = log_e_values(MILD_HABITS[0], FLIPS)["umm"] / math.log(10)
    exact = ut.exact_law(ut.Markov(0.6, 0.6), FLIPS).mean_log10("umm")
    assert logs.mean() == pytest.approx(exact, abs=3 * logs.std() / math.sqrt(logs.size))


def test_the_teachers_guide_gives_the_same_chances():
    guide = GUIDE.read_text(encoding="utf-8")
    small, large = (min(chance_of_success(x, n) for x in MILD_HABITS) for n in (12, 25))
    short = [chance_of_success(x, 12, 100) for x in MILD_HABITS]
    assert f"{FLIPS} flips each" in guide
    assert f"({small:.0%}), and a class of 25 in {large:.0%}" in guide
    assert f"{min(short):.0%} to {max(short):.0%}" in guide


@pytest.mark.parametrize(("n", "heads"), [(6, 3), (10, 5)])
def test_the_pooled_evidence_averages_at_most_one_over_two_students_blocks(n, heads):
    block = [
        score_list("".join("HT"[place not in places] for place in range(n)))
        for places in itertools.combinations(range(n), heads)
    ]
    pairs = list(itertools.product(block, repeat=2))
    mean = sum(10 ** pooled(pair) for pair in pairs) / len(pairs)
    is_capped = any(score.is_caught for score in block)
    assert is_capped == (n == 10)
    assert mean < 0.999 if is_capped else mean == pytest.approx(1)
