"""A sequence as a row of cells."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from .figure import Rows, rows

STRIP_LENGTH = 120
_LETTERS_FIT = 60


def strip_rows(bits: ArrayLike, letters: Sequence[object] = "01") -> Rows:
    """The rows of a `strip`: the first `STRIP_LENGTH` items."""
    shown = np.asarray(bits)[:STRIP_LENGTH].astype(int)
    names = [str(letter) for letter in letters]
    return rows(
        position=np.arange(1, shown.size + 1),
        bit=shown,
        symbol=np.array(names)[shown],
        lettered=shown.size <= _LETTERS_FIT and max(map(len, names)) == 1,
    )


def strip_extent(n: int) -> str:
    """For a strip's title: 'all 40' or 'the first 120 of 1,000'."""
    return f"all {n}" if n <= STRIP_LENGTH else f"the first {STRIP_LENGTH} of {n:,}"
