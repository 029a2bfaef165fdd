"""A class's evidence: how the room scores it and pools it."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from ..stats.evidence import THRESHOLD
from ..stats.logs import LN10
from ..stats.umm import umm
from .mind_reader import log_capital

FLIPS = 150  # from each student
MILD_HABITS = ("switches 60% of the time", "shuns long runs", "never four in a row")

POOLING_RULE = (
    f"Pooled by a capped product: each student multiplies it by (1 + E)/2, with E counted as "
    f"{THRESHOLD} at most. This assumes that you worked alone."
)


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
