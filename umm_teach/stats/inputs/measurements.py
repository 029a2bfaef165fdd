"""Checks a sequence that may hold measurements. Numbers become their ranks, ties and all."""

from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats, Integers
from . import mistakes
from .labels import MISSING_LABELS, Label, ordered_alphabet
from .symbols import SequenceLike, Symbols, as_items, distinct_labels, refuse_missing
from .typed_text import split_items

KINDS = LABELS, MEASUREMENTS = ("labels", "measurements")

_MOST_ROUNDINGS = 24  # of one value: about two for each power of 2 that its terms span


def as_sample(z: SequenceLike, *, kind: str | None = None) -> Symbols:
    """Check and code `z`. If every item is a number the result has `levels`, else an alphabet."""
    if not (kind is None or (isinstance(kind, str) and kind in KINDS)):
        raise ValueError(f"kind={kind!r} is not offered: choose 'labels' or 'measurements'.")
    if isinstance(z, Symbols):
        kind = kind or z.kind
        if z.levels is None:
            return _from_labels(list(z.alphabet), as_items(z.codes), kind)
    if isinstance(z, str) and kind == MEASUREMENTS:
        z = split_items(z, grouped=False)
    items = as_items(z)
    is_numeric = items.dtype.kind in "iuf" or (
        items.dtype.kind == "O" and all(isinstance(x, Real | Decimal) for x in items)
    )
    if is_numeric:
        if (is_gap := items != items).any():
            refuse_missing(is_gap)
        sample = ranked(items, kind)
        if not isinstance(z, Symbols) and kind != LABELS:
            mistakes.check_numbers(np.asarray(sample.levels), sample.codes)
        return sample
    labels, index = distinct_labels(items)
    if any(missing := [label in MISSING_LABELS for label in labels]):
        refuse_missing(np.array(missing)[index])
    return _from_labels(labels, index, kind)


def ranked(numbers: NDArray[Any], kind: str | None = None) -> Symbols:
    """Numbers with no gaps, as measurements."""
    levels, codes = np.unique_inverse(numbers)
    if levels.dtype.kind == "f" and 4 < levels.size <= 0.9 * codes.size:
        is_new = _beyond_rounding(levels)
        levels, codes = levels[is_new], (np.cumsum(is_new) - 1)[codes]
    return Symbols(codes.astype(np.min_scalar_type(levels.size)), (), levels=levels, kind=kind)


def _beyond_rounding(levels: Floats) -> NDArray[np.bool_]:
    """Which levels really differ from the one before. 0.3 − 0.2 and 0.2 − 0.1 do not.

    Left apart, they would tell how large the price was from which a change was computed. Noise is
    known by its gaps: few in a row, tiny beside the values, and far smaller than all the others.
    """
    with np.errstate(over="ignore", invalid="ignore"):
        gaps, size = np.diff(levels), np.median(np.abs(levels))
        is_noise = gaps < 10 * np.finfo(levels.dtype).eps ** 0.5 * size
        real = np.flatnonzero(~is_noise)
        is_clear = real.size > 1 and gaps[real].min() > 30 * gaps[is_noise].max(initial=0)
    spellings = np.diff(real, prepend=-1, append=gaps.size)  # of each true value
    is_clear = is_clear and spellings.max() <= _MOST_ROUNDINGS and (spellings > 1).sum() > 1
    return np.append(True, ~(is_noise & is_clear))


def _from_labels(labels: list[Label], index: Integers, kind: str | None) -> Symbols:
    words = [label for label in labels if isinstance(label, str)]
    if not words:
        found = ranked(np.array(labels, object))
        return Symbols(found.codes[index], (), levels=found.levels, kind=kind)
    if kind == MEASUREMENTS or (kind is None and any(isinstance(x, float) for x in labels)):
        place = int(np.argmax(index == labels.index(words[0])))
        raise ValueError(
            f"z holds {words[0]!r} at index {place}, and measurements must be numbers: "
            "correct it, or give kind='labels'."
        )
    alphabet = ordered_alphabet(labels)
    code_of = {label: code for code, label in enumerate(alphabet)}
    recode = np.array([code_of[label] for label in labels], np.min_scalar_type(len(alphabet)))
    return Symbols(recode[index], alphabet, kind=kind)
