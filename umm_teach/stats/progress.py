"""A bar on standard error, for work that turns out to be long."""

import sys
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

QUIET_SECONDS = 1.5

Step = TypeVar("Step")


def with_progress(steps: Iterable[Step], name: str, total: int | None = None) -> Iterator[Step]:
    """The steps in turn. A bar appears once they have taken a while, and goes when they end."""
    rest, start = iter(steps), time.monotonic()
    for done, step in enumerate(rest, 1):
        yield step
        if time.monotonic() - start > QUIET_SECONDS and sys.stderr is not None:
            from tqdm import tqdm  # here, so that short runs do not wait for the import

            look = (
                "{desc}: {percentage:3.0f}%|{bar}| {remaining} left" if total else "{desc}: {n:,}"
            )
            yield from tqdm(rest, name, total, leave=False, initial=done, bar_format=look)
