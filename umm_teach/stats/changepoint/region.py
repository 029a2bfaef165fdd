"""Where the change was: an e-value E_τ against every location τ, and the region they leave.

The null hypothesis for τ says that the first τ items are exchangeable, and so are the rest. Its
block holds the sequences with the same two counts of ones. E_τ bets on every other location:

    E_τ = h(τ) · Σ_{n ≠ τ} u(n) / h(n)  /  G(τ),

with u and h as in e_value.py. G(τ) is the weight that those locations give to the block, and
block_weights.py finds it.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..arrays import Codes, Floats
from ..changes.location import runs_of
from ..evidence import Drawable, format_power
from ..inputs.arguments import checked_level
from ..inputs.dating import dates_of
from ..inputs.symbols import SequenceLike, as_bits, as_symbols
from .block_weights import rival_weights
from .e_value import location_weight, log_shuffle_chances

MAX_REGION_LENGTH = 200_000

_TIE = 1e-9  # rounding error must not drop a location whose E_τ is exactly 1/α
_INTERVALS_PRINTED = 8


@dataclass(frozen=True, eq=False)
class ChangepointRegion(Drawable):
    """The result of `changepoint_region`. Location τ lies between items τ and τ + 1, from 1.

    Attributes:
        log_e: The natural logarithm of every E_τ: that of τ is ``log_e[tau - 1]``.
        alpha: The most that the chance of missing the true location can be.
    """

    log_e: Floats
    alpha: float

    @property
    def taus(self) -> NDArray[np.intp]:
        """The locations that are kept, in order. They are those with E_τ ≤ 1/α."""
        return np.flatnonzero(self.log_e <= _TIE - math.log(self.alpha)) + 1

    @property
    def intervals(self) -> tuple[tuple[int, int], ...]:
        """The same locations as (first, last) pairs, both ends included."""
        return runs_of(self.taus)

    def __repr__(self) -> str:
        return f"ChangepointRegion(intervals={self.intervals}, alpha={self.alpha})"

    def __str__(self) -> str:
        kept, locations = len(self.taus), len(self.log_e)
        level = f"{100 * (1 - self.alpha):.10g}%" if self.alpha >= 1e-9 else f"1 − {self.alpha:g}"
        subject = f"The {level} confidence region for the changepoint"
        if locations == 1:
            return f"{subject} is τ = 1: two observations have no other location to bet on."
        if kept == 0:
            return (
                f"{subject} is empty: every location has an e-value above "
                f"{format_power(-math.log10(self.alpha))}. That is evidence against a single "
                "change: there may be several, a drift, or dependence between neighbours."
            )
        if kept == locations:
            return f"{subject} holds all {locations:,} locations: these data rule none out."
        intervals = self.intervals
        spans = [f"{a}" if a == b else f"{a}–{b}" for a, b in intervals]
        if len(spans) > _INTERVALS_PRINTED:
            spans[_INTERVALS_PRINTED - 2 : -1] = ["…"]
        return (
            f"{subject} is τ = {', '.join(spans)} ({kept:,} of {locations:,} locations), where τ "
            "counts the observations before the change. It assumes at most one change."
        )


def changepoint_region(z: SequenceLike, *, alpha: float = 0.05) -> ChangepointRegion:
    """A confidence region for the place where the rate of ones in a binary `z` changed.

    If `z` is exchangeable up to some location and exchangeable after it, the region holds that
    location with probability at least 1 − `alpha`. It may have gaps. It does not test that
    assumption: after several changes it still keeps some locations. `locate_change` is
    narrower, and takes measurements too.

    Args:
        z: A string, list, array or column of at most two different symbols.
        alpha: The most that the chance of a miss may be, strictly between 0 and 1.

    Returns:
        A `ChangepointRegion`, with the locations that are kept and the e-value against each.

    Raises:
        ValueError: `z` has missing values, more than two symbols, or a length outside 2 to 200,000;
            or `alpha` is out of range.

    Notes:
        This is the e-confidence region of the paper's Appendix C. The clearer the change, the
        longer the work, and a long run shows its progress on standard error.

    Examples:
        >>> changepoint_region("0" * 10 + "1" * 10).intervals
        ((9, 11),)
    """
    alpha, bits = checked_level(alpha), as_bits(symbols := as_symbols(z))
    if len(bits) > MAX_REGION_LENGTH:
        raise ValueError(
            f"z has {len(bits):,} items, past the limit of {MAX_REGION_LENGTH:,} for a changepoint "
            "region: pass a shorter stretch, or use changepoint(z), which has no limit."
        )
    log_e = _log_e_values(bits)
    log_e.flags.writeable = False
    return ChangepointRegion(log_e, alpha)._of(symbols, dates_of(z))


def _log_e_values(bits: Codes) -> Floats:
    if len(bits) == 2:  # no other location to bet on, so no bet
        return np.zeros(1)
    n, log_h = map(np.concatenate, zip(*log_shuffle_chances(bits), strict=True))
    log_terms = np.log(location_weight(n, len(bits))) - log_h
    log_rivals = np.logaddexp(_log_sums_before(log_terms), _log_sums_before(log_terms[::-1])[::-1])
    # Where both parts are constant, z is alone in its block and E_τ = 1. Only there can G(τ) be
    # so small that its rounding error matters.
    alone = _constant_so_far(bits)[:-1] & _constant_so_far(bits[::-1])[-2::-1]
    weights = np.where(alone, 1.0, rival_weights(bits, log_h))
    return np.where(alone, 0.0, log_h + log_rivals - np.log(weights))


def _log_sums_before(log_terms: Floats) -> Floats:
    return np.concatenate([[-np.inf], np.logaddexp.accumulate(log_terms[:-1])])


def _constant_so_far(bits: Codes) -> NDArray[np.bool_]:
    return np.logical_and.accumulate(bits == bits[0])
