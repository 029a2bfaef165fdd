"""A class's evidence: how the room scores and pools it, and how often fakers are caught."""

import math
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

import numpy as np

from ..stats.arrays import Floats
from ..stats.changepoint.e_value import changepoint
from ..stats.combining import average
from ..stats.evidence import THRESHOLD
from ..stats.logs import LN10
from ..stats.umm import umm
from ..stats.urn.bet import urn_bet
from .mind_reader import fake, log_capital

FLIPS = 150  # from each student
MILD_HABITS = ("switches 60% of the time", "shuns long runs", "never four in a row")

POOLING_RULE = (
    f"Pooled by a capped product: each student multiplies it by (1 + E)/2, with E counted as "
    f"{THRESHOLD} at most. This assumes that you worked alone."
)

_LINES, _CLASSES = 400, 20_000


class Score(NamedTuple):
    """The e-value of one student's entry, and whether it has reached the threshold."""

    log10_e: float
    is_caught: bool


def score_list(flips: str) -> Score:
    """The UMM of a finished list."""
    evidence = umm(flips)
    return Score(evidence.log10_e, evidence.e >= THRESHOLD)


def score_game(presses: str) -> Score:
    """The machine's capital now. It may be watched, so a player who was ever caught stays so."""
    path = log_capital(presses)
    return Score(float(path[-1] / LN10), bool(path.max() >= math.log(THRESHOLD)))


def pooled(scores: Iterable[Score]) -> float:
    """log₁₀ of the capital of a bettor who stakes half of it on each student in turn.

    A capped e-value is still one. With the cap, one joker multiplies the capital by 10.5 at most,
    where he would decide both the plain product and the mean.
    """
    cap = math.log10(THRESHOLD)
    return sum(math.log10((1 + 10 ** min(score.log10_e, cap)) / 2) for score in scores)


@cache
def log_e_values(habit: str, flips: int) -> dict[str, Floats]:
    """ln E of many lines that were faked with one habit, for each bet that a class might pool."""
    found = []
    for z in fake(habit, flips, players=_LINES, seed=1):
        bets = [umm(z), urn_bet(z), changepoint(z)]
        verdict = average(bets, weights=[1 / 4, 1 / 2, 1 / 4])
        found.append([bets[0].log_e, bets[1].log_e, verdict.log_e])
    return dict(zip(("umm", "urn", "all_tests"), np.transpose(found), strict=True))


def chance_of_success(habit: str, students: int, flips: int = FLIPS, bet: str = "urn") -> float:
    """The share of classes, drawn from the simulated lines, whose product reaches 20."""
    classes = np.random.default_rng(1).choice(log_e_values(habit, flips)[bet], (_CLASSES, students))
    return float(np.mean(classes.sum(axis=1) >= np.log(THRESHOLD)))
