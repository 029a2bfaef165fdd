"""Evidence that may be looked at after every item: the lower benchmark of each prefix.

    LB(z₁…zₜ) = Q(z₁…zₜ) / max over IID laws P of P(z₁…zₜ)

Whichever IID law P made the data, LB lies below Q / P, which is a martingale. By Ville's
inequality it ever reaches 1/α with probability at most α. De Finetti's theorem carries that to
every endless exchangeable sequence, since each is a mixture of IID ones.

Each item multiplies LB by a factor that needs only three tallies of the past: of its symbol, of
its context, and of the two together. So the path is one cumulative sum.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Real
from typing import TYPE_CHECKING

import numpy as np

from .arrays import Codes, Floats, Integers
from .evidence import THRESHOLD, Drawable, format_power
from .higher.any_order import word_ranks
from .higher.general_umm import checked_order
from .inputs.dating import date_of, dates_of
from .inputs.symbols import MeasurementsError, SequenceLike, Symbols, as_symbols
from .laws.type_table import ROUNDING
from .logs import LN10
from .quoting import counted

_CHUNK = 1 << 15  # items at a time: few enough to stay in the processor's cache


class Watched(Drawable):
    """Evidence after each item. Its value wherever you stop is an e-value; its peak is not."""

    if TYPE_CHECKING:

        @property
        def log_e(self) -> Floats: ...

        @property
        def name(self) -> str: ...

    @property
    def log10_e(self) -> Floats:
        """The decimal logarithm of the evidence after each item."""
        return self.log_e / LN10

    def first_alarm(self, at: float = THRESHOLD) -> int | None:
        """The number of items after which the evidence first reached `at`, or None.

        Under the null hypothesis, the chance of an alarm, ever, is at most 1 / `at`.

        Args:
            at: The threshold, from 1 up. Choose it before seeing the data.
        """
        if isinstance(at, bool) or not isinstance(at, Real) or not at >= 1:
            raise ValueError(
                f"at={at!r} is not a threshold for evidence: give a number from 1 up, "
                "such as at=20 to keep false alarms within 5%."
            )
        has_reached = self.log_e >= math.log(at) - ROUNDING
        return int(has_reached.argmax()) + 1 if has_reached.any() else None

    def __str__(self) -> str:
        n, alarm = self.log_e.size, self.first_alarm()
        if not n:
            return f"The {self.name} has seen no observations yet."
        start = f"Watched over {counted(n, 'observation')}, the {self.name}"
        end = f"and ended at {format_power(self.log_e[-1] / LN10)}"
        if alarm is None:
            return (
                f"{start} never reached {THRESHOLD}, {end}: no alarm, "
                "which does not show that exchangeability holds."
            )
        date = "" if self._dates is None else f" ({date_of(self._dates, alarm)})"
        return (
            f"{start} first reached {THRESHOLD} at observation {alarm:,}{date}, {end}: "
            f"an alarm against exchangeability at the {1 / THRESHOLD:.0%} level."
        )


@dataclass(frozen=True, eq=False)
class EvidencePath(Watched):
    """The result of `watch`. Its value wherever you stop is an e-value; its peak is not.

    Attributes:
        log_e: ``log_e[t - 1]`` is the natural logarithm of the evidence after t items.
        order: How many past symbols the alternative remembers.
    """

    log_e: Floats
    order: int

    @property
    def name(self) -> str:
        """Which evidence this is."""
        return "lower benchmark" if self.order == 1 else f"order-{self.order} lower benchmark"


def watch(
    z: SequenceLike, *, order: int = 1, alphabet: Iterable[object] | None = None
) -> EvidencePath:
    """Follow the evidence against exchangeability item by item, with the freedom to stop at will.

    Args:
        z: A string, list, array or column of symbols, in the order of arrival. One is enough.
        order: How many past symbols the alternative remembers. Choose it before seeing the data.
        alphabet: All the possible symbols. Needed for more than two.

    Returns:
        An `EvidencePath`, with ``.log_e[t - 1]`` after t items, and ``.first_alarm(at=20)``.
        No value depends on a later item, so call it again as `z` grows.

    Raises:
        ValueError: `z` is empty, has gaps or measurements, or has a third symbol and no
            `alphabet`; or `order` is not a whole number from 1 up.

    Notes:
        This is not in the paper, which looks once. It is the e-process of Ramdas, Ruf, Larsson
        and Koolen (arXiv:2102.00630), with the paper's uniform prior. For two symbols at order 1,
        each value is `lb` of the items so far (Section 4).

        The guarantee is for a source that could go on for ever, such as any IID one. It does not
        cover draws from a finite urn, or values cut at their own median. For those, or for a
        single look, use `umm`. It is poor at finding a late shift of rate, because it has lost
        money on the calm stretch before: `monitor` keeps some asleep, and takes measurements.

    Examples:
        >>> path = watch("HT" * 10)
        >>> path.first_alarm(), path.first_alarm(at=100), path.first_alarm(at=10**6)
        (11, 14, None)
        >>> np.exp(path.log_e[:4]).round(3).tolist()
        [0.5, 1.0, 0.844, 1.333]
        >>> watch("ACG" * 10, alphabet="ACGT").first_alarm()
        15
    """
    order = checked_order(order, "exchangeable")
    symbols = _known_beforehand(z, alphabet)
    # A sequence that is constant so far has a second symbol to come, whatever its name.
    log_e = _log_path(symbols.codes, max(len(symbols.alphabet), 2), order)
    log_e.flags.writeable = False
    return EvidencePath(log_e, order)._of(None, dates_of(z))


def _known_beforehand(z: SequenceLike, alphabet: Iterable[object] | None) -> Symbols:
    """`z` as symbols, if the size of their alphabet owes nothing to the data."""
    try:
        symbols = as_symbols(z, alphabet=alphabet, fewest=1)
    except MeasurementsError as problem:
        raise ValueError(
            f"z holds {problem.cause}: use monitor, which takes them as they are. Or compare "
            "them with a threshold fixed beforehand, as in "
            "z > 0, since their own median would see the future. If they really are symbols, "
            "list them all in alphabet=."
        ) from None
    if alphabet is None and len(symbols.alphabet) > 2:
        raise ValueError(
            f"z has {len(symbols.alphabet):,} different symbols, so watch needs alphabet=, such as "
            "alphabet='ACGT'. Every bet depends on how many symbols are possible, and counting "
            "them in the whole of z would let the early bets see the future."
        )
    return symbols


def _log_path(codes: Codes, symbols: int, order: int) -> Floats:
    """ln LB of every prefix."""
    n = codes.size
    log_e = np.full(n, -math.log(symbols))  # for now ln Q of each item, given those before it
    if order < n:
        contexts = _Tally(word_ranks(codes[:-1], symbols, order))
        words = _Tally(word_ranks(codes, symbols, order + 1))
        for start in range(0, n - order, _CHUNK):
            laplace = (words.earlier(start) + 1) / (contexts.earlier(start) + symbols)
            log_e[order + start : order + start + _CHUNK] = np.log(laplace)

    # The best IID law has ln P = Σ N_v ln N_v − t ln t, and an item adds one to t and to one N_v.
    items, total = _Tally(codes), 0.0
    for start in range(0, n, _CHUNK):
        steps = log_e[start : start + _CHUNK]
        steps += _rise(np.arange(start, start + steps.size)) - _rise(items.earlier(start))
        steps[:] = total + np.cumsum(steps)
        total = steps[-1]
    return log_e


def _rise(k: Integers) -> Floats:
    """(k + 1) ln(k + 1) − k ln k, without subtracting two large numbers."""
    return np.log(k + 1.0) + k * np.log1p(1 / np.maximum(k, 1))


class _Tally:
    """Counts how often each of `keys` has occurred before. Ask for the chunks in order."""

    def __init__(self, keys: Integers) -> None:
        largest = int(keys.max())
        self._keys = keys.astype(np.min_scalar_type(largest), copy=False)  # small ones sort in O(N)
        self._counts = np.zeros(largest + 1, np.int64)

    def earlier(self, start: int) -> Integers:
        keys = self._keys[start : start + _CHUNK]
        by_key = np.argsort(keys, kind="stable")
        in_order = keys[by_key]
        firsts = np.flatnonzero(np.append(True, in_order[1:] != in_order[:-1]))
        distinct, repeats = in_order[firsts], np.diff(firsts, append=keys.size)
        earlier = np.empty(keys.size, np.int64)
        earlier[by_key] = np.arange(keys.size) + np.repeat(self._counts[distinct] - firsts, repeats)
        self._counts[distinct] += repeats
        return earlier
