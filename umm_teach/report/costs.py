"""About how long each test takes, from the bag alone. A budget never asks a clock or the order."""

import sys
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from ..reading.cells import tally
from ..stats.higher import any_alphabet
from ..stats.inputs.symbols import MAX_NUMERIC_SYMBOLS, Symbols

_WORTH_A_BAR = 2.5

Step = TypeVar("Step")


class Cost(NamedTuple):
    """Seconds that are spent once for a bag, and seconds for each of its orders."""

    once: float
    each: float


class Budget(NamedTuple):
    """The longest sequence that gets a region, and the seconds for the tests and the shuffles."""

    region: int
    tests: float
    shuffles: float


COMMAND = Budget(region=100_000, tests=np.inf, shuffles=5)
PANEL = Budget(region=3_000, tests=1, shuffles=0)
PANEL_IS_THOROUGH_UP_TO = 4_000  # items; so far, the panel does all that the command does
TOO_LONG = "it would take too long here"


def one_pass(z: Symbols) -> Cost:
    return Cost(0, 1e-4 + 3e-8 * len(z))


def of_umm(z: Symbols) -> Cost:
    counts = tuple(sorted(filter(None, tally(z.codes, len(z.alphabet)).tolist())))
    return Cost(any_alphabet.work(counts) if counts[2:] else 0, one_pass(z).each)


def of_urn(z: Symbols) -> Cost:
    labels = len(z.alphabet) if z.levels is None else z.levels.size
    if labels == 2 or (z.levels is not None and labels > MAX_NUMERIC_SYMBOLS):
        return Cost(0.005, 2.3e-6 * len(z))
    return Cost(0.015, 1e-6 * len(z) * (3 + 0.5 * min(labels, 10) + 0.1 * labels))


def with_progress(steps: Sequence[Step], seconds: Sequence[float], name: str) -> Iterator[Step]:
    """The steps in turn, with a bar on standard error if they will take long."""
    if sum(seconds) < _WORTH_A_BAR or sys.stderr is None:
        yield from steps
        return
    from tqdm import tqdm  # here, so that short runs do not wait for the import

    look = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}<{remaining}"
    with tqdm(desc=name, total=sum(seconds) * (1 + 1e-9), leave=False, bar_format=look) as bar:
        for step, cost in zip(steps, seconds, strict=True):
            yield step
            bar.update(cost)
