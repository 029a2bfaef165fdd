"""The shuffle p-value: the share of a block's orders that earn at least as much as the real one.

By Markov's inequality it is at most 1/E, and it is often a hundred times smaller. It gives up
multiplying, averaging and choosing the level afterwards, and gets the power back.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from numbers import Real
from typing import Any

import numpy as np

from .arrays import Floats, Integers
from .evidence import Evidence, PrintsAsSentence, format_power
from .formulas import log_umm
from .inputs.arguments import Seed, checked_count
from .inputs.symbols import SequenceLike, Symbols, as_items, as_symbols
from .inputs.typed_text import separated
from .laws.type_table import most_switches
from .logs import LN10, log_binomial, log_factorial
from .markov_types import MarkovType, markov_type
from .progress import with_progress
from .runs import RunsTest
from .umm import umm
from .urn.bet import Urn, urn_bet

MAX_SHUFFLES = 10**7

_CHUNK = 1 << 16  # types, or items of shuffles, at a time
_NOISE = 1e-11  # rounding in ln E. A user's own statistic may be of any size, so it has no floor.

Test = Callable[[Any], Any]
Statistic = Callable[[Integers], Floats]  # from rows of places to a number for each row


@dataclass(frozen=True)
class ShuffleTest(PrintsAsSentence):
    """The result of `shuffle_test`.

    Attributes:
        pvalue: The share of orders that are at least as extreme; 0.0 below the range of a float.
        log10_pvalue: Its decimal logarithm, which stays finite.
        exact: Whether every order was counted.
        size: The number of shuffles that were drawn: 0 if it is `exact`.
    """

    pvalue: float
    log10_pvalue: float
    exact: bool
    size: int

    def __str__(self) -> str:
        method = "exactly, over all orders" if self.exact else f"from {self.size:,} shuffles"
        floor = (
            ", the least that so many can give" if self.pvalue == 1 / (self.size + 1) < 1 else ""
        )
        return f"The shuffle p-value is {format_power(self.log10_pvalue)} ({method}{floor})."


def shuffle_test(
    z: SequenceLike, test: Test = umm, *, size: int = 999, rng: Seed = None
) -> ShuffleTest:
    """A p-value for exchangeability: how often a shuffle of `z` does as well in `test`.

    For `umm` on two symbols it is exact, in O(N). Otherwise it is (1 + hits) / (1 + `size`), which
    is a valid p-value for any `size`. A tie is a hit.

    Args:
        z: Anything that `test` accepts.
        test: One of our tests, or a function of one sequence. It gets each shuffle in the form of
            `z`, and returns `Evidence`, a result with a ``pvalue``, or a number that is large
            where the order matters. For options, use ``lambda z: umm(z, order=2)``.
        size: The number of shuffles to draw.
        rng: A seed or a NumPy generator.

    Returns:
        A `ShuffleTest`, with ``.pvalue``, ``.exact`` and ``.size``.

    Raises:
        ValueError: `test` refuses `z`, or does not give a number; or `size` is not positive.

    Notes:
        The paper keeps to e-values; its Appendix A relates them to p-values. Choose the test and
        the level before you see the data, and never multiply or average p-values.

    Examples:
        >>> from umm_teach import urn_bet
        >>> round(shuffle_test("0101010101").pvalue, 4)  # 2 of the 252 orders
        0.0079
        >>> shuffle_test(range(30), urn_bet, size=99, rng=0).pvalue
        0.01
    """
    size = checked_count("size", size, least=1, most=MAX_SHUFFLES, beyond="draw fewer")
    if not callable(test):
        raise ValueError(f"test={test!r} is not a function: pass one, such as ut.changepoint.")
    if test is umm:
        z = as_symbols(z)
        if np.count_nonzero(np.bincount(z.codes)) == 1:
            return ShuffleTest(1.0, 0.0, exact=True, size=0)
        if len(z.alphabet) == 2:
            log_p = _log_exact_pvalue(markov_type(z))
            return ShuffleTest(math.exp(log_p), log_p / LN10, exact=True, size=0)
    n, statistic = statistic_of(z, test)
    observed = statistic(np.arange(n)[None])[0]
    batches = shuffles(n, size, np.random.default_rng(rng))
    if _is_urn_bet(test):
        count = math.ceil(size / max(1, _CHUNK // n))
    else:  # which is called once for each shuffle anyway
        batches, count = (row[None] for rows in batches for row in rows), size
    drawn = np.concatenate([statistic(x) for x in with_progress(batches, "Shuffles", count)])
    return among_shuffles(observed, drawn, floor=_NOISE if _is_urn_bet(test) else 0)


def _is_urn_bet(test: Test) -> bool:
    return getattr(test, "func", test) is urn_bet


def shuffles(n: int, size: int, rng: np.random.Generator) -> Iterator[Integers]:
    """`size` random orders of `n` places, some rows at a time."""
    rows = max(1, _CHUNK // n)
    for start in range(0, size, rows):
        yield random_orders(n, min(rows, size - start), rng)


def random_orders(n: int, size: int, rng: np.random.Generator) -> Integers:
    """`size` random orders of `n` places, one to a row."""
    return rng.permuted(np.tile(np.arange(n), (size, 1)), axis=1)


def among_shuffles(observed: float, drawn: Floats, floor: float = _NOISE) -> ShuffleTest:
    """The p-value of a statistic among those of shuffles. Rounding does not split a tie."""
    is_tie = np.isclose(drawn, observed, rtol=1e-12, atol=floor)
    if (finite := np.abs(drawn[np.isfinite(drawn)])).size:  # for an observed value near 0
        is_tie |= np.isclose(drawn, observed, rtol=0, atol=1e-10 * float(np.median(finite)))
    pvalue = (1 + int(np.count_nonzero(is_tie | (drawn > observed)))) / (1 + drawn.size)
    return ShuffleTest(pvalue, math.log10(pvalue), exact=False, size=drawn.size)


def statistic_of(z: SequenceLike, test: Test) -> tuple[int, Statistic]:
    """The length of `z`, and `test` as a function of its orders. For `Evidence` that is ln E."""
    if _is_urn_bet(test):  # all that depends on the bag is done once
        urn = Urn(z, **getattr(test, "keywords", {}))
        return urn.codes.size, lambda orders: urn.log_e(urn.codes[orders])
    n, reordered = _in_its_own_form(z)
    return n, lambda orders: np.array([_extremeness(test(reordered(row))) for row in orders])


def _in_its_own_form(z: SequenceLike) -> tuple[int, Callable[[Integers], Any]]:
    if isinstance(z, Symbols):
        bare = Symbols(z.codes, z.alphabet, levels=z.levels, kind=z.kind)
        return len(z), lambda order: replace(bare, codes=z.codes[order])
    items = as_items(z)
    if isinstance(z, str):
        separator = separated(z)[1]
        return items.size, lambda order: separator.join(items[order].tolist())
    if type(z) in (list, tuple):
        return items.size, lambda order: type(z)(z[place] for place in order.tolist())
    if hasattr(z, "iloc"):  # pandas
        return items.size, lambda order: z.iloc[order].set_axis(z.index)
    return items.size, z.gather if hasattr(z, "gather") else items.__getitem__  # Polars, or arrays


def _extremeness(result: Any) -> float:
    if isinstance(result, Evidence):
        return 0.0 if abs(result.log_e) < _NOISE else result.log_e
    if isinstance(result, RunsTest):
        return -result.log10_pvalue
    value = np.asarray(getattr(result, "pvalue", result)).tolist()
    if not isinstance(value, Real) or math.isnan(value):
        raise ValueError(
            f"test gave {result!r:.60}: it must return Evidence, a result with a pvalue, or one "
            "number, which is not NaN and is large where the order matters."
        )
    if hasattr(result, "pvalue"):
        return -math.log(value) if value else math.inf
    return float(value)


def _log_exact_pvalue(observed: MarkovType) -> float:
    """ln of the share of the block, summed over its O(N) types, whose UMM is at least as large."""
    n, ones = observed.n, observed.ones
    least = log_umm(observed) - 1e-12 - 2e-15 * log_factorial(n)  # less its rounding error
    log_count = -math.inf
    for first, own in enumerate((n - ones, ones)):
        stop = most_switches(n, own) + 1
        for start in range(1, stop, _CHUNK):
            switches = np.arange(start, min(start + _CHUNK, stop), dtype=np.int64)
            types = MarkovType.from_switches(n, ones, switches, first)
            log_count = np.logaddexp.reduce(
                types.log_size[log_umm(types) >= least], initial=log_count
            )
    log_p = float(log_count - log_binomial(n, ones))
    return log_p if log_p < -1e-14 * log_factorial(n) else 0.0
