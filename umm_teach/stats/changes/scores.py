"""The ways in which two bags may differ, each as a score for every value."""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from ..inputs.measurements import LABELS
from ..inputs.symbols import MAX_NUMERIC_SYMBOLS, Symbols
from ..urn.on_scores import normal_scores, standardised

LEVEL, SPREAD = "the level", "the spread"


class Score(NamedTuple):
    """A number for each item, with variance 1. It depends only on the item's value and the bag.

    A `main` score is bet on even where the two bags give no hint.
    """

    subject: str
    of_items: Floats
    is_main: bool = True


def scores_of(z: Symbols) -> list[Score]:
    """Several shapes of level and of spread for numbers, and the share of each common label."""
    counts = np.bincount(z.codes)
    used = np.flatnonzero(counts)
    are_numbers = z.levels is not None and z.kind != LABELS and used.size > 2
    found = []
    if are_numbers:
        u, normal = (np.cumsum(counts) - counts / 2) / len(z), normal_scores(counts)
        found += [(LEVEL, normal, True), (SPREAD, np.abs(normal) ** 1.5, True)]
        # The best scores for logistic and Cauchy noise, and for a long tail on either side.
        shapes = (u, -np.sin(2 * np.pi * u), -np.log1p(-u), np.log(u))
        found += [(LEVEL, shape, False) for shape in shapes]
        found.append((SPREAD, np.cos(2 * np.pi * u), False))
    if used.size > 1 and (not are_numbers or used.size <= MAX_NUMERIC_SYMBOLS):
        names = z.alphabet if z.levels is None else z.levels
        commonest = used[np.argsort(-counts[used], kind="stable")[:MAX_NUMERIC_SYMBOLS]]
        for code in used[1:] if used.size == 2 else commonest:
            subject = f"the share of {str(names[code])[:24]!r}"
            found.append((subject, np.eye(1, counts.size, code)[0], not are_numbers))
    return [
        Score(subject, standardised(each, counts)[z.codes], is_main)
        for subject, each, is_main in found
        if np.ptp(each[used]) > 1e-9
    ]


def separation(scores: Floats) -> tuple[Floats, Floats]:
    """For each τ, how far the later bag lies above the earlier: as a tilt, and in standard errors.

    Were the scores normal, exp(tilt · score) would be the ratio of the two bags' densities.
    """
    n, tau = scores.size, np.arange(1.0, scores.size)
    weight = tau * (n - tau) / n
    rise = -np.cumsum(scores - scores.mean())[:-1] / weight
    within = np.maximum(scores.var() - weight * rise**2 / n, 1e-3)
    return rise / within, rise * np.sqrt(weight / within)


def clearest(scores: list[Score], start: int, stop: int, taus: np.ndarray) -> tuple[int, str]:
    """The one of `taus` that best parts the items from `start` to `stop`, and what changed."""
    errors = np.array([separation(x.of_items[start:stop])[1][taus - start - 1] for x in scores])
    which, place = np.unravel_index(np.abs(errors).argmax(), errors.shape)
    way = "rose" if errors[which, place] > 0 else "fell"
    return int(taus[place]), f"{scores[which].subject} {way}"
