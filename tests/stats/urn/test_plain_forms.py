"""The fast gamblers earn what plain.py says that they earn."""

import math
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from umm_teach.stats.urn import on_labels, plain
from umm_teach.stats.urn.deal import LEAST_EFFECT, Deal, boldness
from umm_teach.stats.urn.tilts import LARGEST_TILT, Tilts, log_capitals

sequences = st.lists(st.integers(0, 3), max_size=16).flatmap(
    lambda z: st.permutations([*z, 0, 1, 2, 3])
)


def deal_of(z):
    return Deal(np.array([z], np.uint8), np.bincount(z), np.array([len(z)]))


@given(sequences)
def test_a_tilt(z):
    score = np.array([-1.3, -0.2, 0.4, 1.5])

    def theta(past):  # on the grid of half octaves
        return LARGEST_TILT * 2 ** (-past[-1] / 2 - 1) * (-1) ** len(past) if past else 0

    signal = np.array([theta(z[:t]) for t in range(len(z))])
    (fast,) = log_capitals(score[z][None], [Tilts.of(signal, [1], np.ones(1), np.array([len(z)]))])
    assert math.exp(fast.item()) == pytest.approx(plain.capital(z, plain.tilt(score, theta)))


@given(sequences)
def test_backing_the_last_label_and_the_last_two(z):
    n, played = len(z), list(on_labels.repeats(deal_of(z), stick=1, recent=1))
    same = sum(count * (count - 1) for count in Counter(z).values()) / (n * (n - 1))
    for gamblers, lags in zip(played, ([1], [1, 2]), strict=False):
        chance = 1 - (1 - same) ** len(lags)
        odds = math.exp(boldness(LEAST_EFFECT / math.sqrt(1 + n * chance * (1 - chance)), 6)[0][0])
        expected = plain.capital(z, plain.backing(odds, lags))
        assert math.exp(gamblers.log_capital[0].item()) == pytest.approx(expected)


@given(sequences)
def test_learning_what_follows(z):
    first = next(on_labels.contexts(deal_of(z), first_order=1, patterns=1))
    speed = 1 / max(1, len(z) / 16 * 4 / 6)
    expected = plain.capital(z, plain.learning(Counter(z), 1, speed))
    assert math.exp(first.log_capital[0].item()) == pytest.approx(expected)
