"""Turns whatever a person passes as ``z`` into codes 0, 1, 2, …, or says why it cannot."""

from collections.abc import Iterable, Mapping, Set
from dataclasses import KW_ONLY, dataclass
from itertools import islice
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from ..arrays import Codes
from ..quoting import printable
from . import mistakes
from .labels import (
    MISSING_LABELS,
    Label,
    canonical_label,
    familiar_pair,
    one_spelling,
    ordered_alphabet,
)
from .typed_text import split_items

MAX_NUMERIC_SYMBOLS = 10
MAX_ALPHABET = 1 << 21  # more than all of Unicode

# A string, a list, an array, a pandas or Polars column, or Symbols.
SequenceLike = Any


@dataclass(frozen=True, eq=False)
class Symbols:
    """A checked sequence: item i is ``alphabet[codes[i]]``.

    Measurements have no alphabet. Their item i is ``levels[codes[i]]``, and `levels` ascend.
    `kind` is 'labels' or 'measurements' where a person has said which.
    """

    codes: Codes
    alphabet: tuple[Label, ...]
    _: KW_ONLY
    levels: NDArray[Any] | None = None
    kind: str | None = None

    def __len__(self) -> int:
        return len(self.codes)

    def __getitem__(self, index: Any) -> Any:
        return self.codes[index] if self.levels is None else self.levels[self.codes[index]]

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self[:], dtype=dtype, copy=copy)


class MeasurementsError(ValueError):
    """`z` holds measurements, not symbols. `cause` says how we can tell."""

    def __init__(self, message: str, cause: str = "measurements") -> None:
        super().__init__(message)
        self.cause = cause


def as_symbols(
    z: SequenceLike, *, alphabet: Iterable[object] | None = None, fewest: int = 2
) -> Symbols:
    """Check and code `z`. A declared `alphabet` fixes the codes and may hold unused symbols."""
    if isinstance(z, Symbols) and z.levels is None:
        _require_items(len(z), fewest)
        if alphabet is None:
            return z
        occurs = np.bincount(z.codes, minlength=len(z.alphabet)) > 0
        labels = [label for label, used in zip(z.alphabet, occurs, strict=True) if used]
        index = (np.cumsum(occurs) - 1)[z.codes]
    else:
        items = as_items(z, fewest=fewest)
        labels, index = distinct_labels(items, are_declared=alphabet is not None)

    declared = None if alphabet is None else _declared_alphabet(alphabet)
    missing = [label in MISSING_LABELS and label not in (declared or ()) for label in labels]
    if any(missing):
        refuse_missing(np.array(missing)[index])
    if declared is None:
        _refuse_measurements(labels)
        if len(labels) > 2 and not isinstance(z, Symbols) and items.dtype.kind in "iuf":
            mistakes.check_numbers(np.array(labels), index)
    ordered = declared or ordered_alphabet(labels)
    code_of = {label: code for code, label in enumerate(ordered)}
    if strangers := [label for label in labels if label not in code_of]:
        raise ValueError(
            f"z holds {strangers[0]!r}, which is not in alphabet={list(ordered[:100])}: "
            "add it to the alphabet, or correct the data."
        )
    recode = np.array([code_of[label] for label in labels], np.min_scalar_type(len(ordered) - 1))
    unchanged = index.dtype == recode.dtype and np.array_equal(recode, np.arange(len(labels)))
    return Symbols(index if unchanged else recode[index], ordered)


def as_bits(z: SequenceLike) -> Codes:
    """`z` as an array of 0s and 1s, for the functions that take two symbols only."""
    symbols = as_symbols(z)
    if len(symbols.alphabet) > 2:
        raise ValueError(
            f"z has {len(symbols.alphabet)} different symbols ({_first_few(symbols.alphabet)}), "
            "and this takes two: correct any slip, or merge the symbols into two classes."
        )
    return symbols.codes


def as_items(z: SequenceLike, *, fewest: int = 2) -> NDArray[Any]:
    """`z` as a one-dimensional array of `fewest` or more items, without copying an array."""
    if isinstance(z, bytes | bytearray):
        is_text = z[:1] >= b" " or z[:1] in (b"\n", b"\r")
        z = z.decode(errors="replace") if is_text else np.frombuffer(z, np.uint8)
    if isinstance(z, str):
        mistakes.check_name(z)
        z = mistakes.checked_text(z, split_items(z))
        if isinstance(z, str):
            z = np.frombuffer(z.encode("utf-32-le", errors="replace"), "<U1")
    elif isinstance(z, np.ma.MaskedArray) and np.ma.getmaskarray(z).any():
        refuse_missing(np.ma.getmaskarray(z))
    elif not hasattr(z, "__array__"):
        if isinstance(z, Set | Mapping) or not isinstance(z, Iterable):
            raise ValueError(
                f"z is of type {type(z).__name__}, not a sequence in order: "
                "pass a string such as '0110', a list or an array."
            )
        z = list(z)
        if len(kinds := set(map(type, z))) > 1 and str in kinds:  # NumPy would spell True as text
            z = np.fromiter(z, object)
    try:
        items = np.asarray(z)
    except ValueError:
        raise ValueError("z holds nested lists: pass one flat sequence at a time.") from None
    if items.dtype.kind == "m":
        items = items / np.timedelta64(1, "s")
    if items.ndim == 2 and items.shape[1] == 1:
        items = items[:, 0]
    if items.ndim != 1:
        names = list(getattr(z, "columns", ()))
        example = f"z[{names[0]!r}]" if names else "np.asarray(z)[:, 0]"
        raise ValueError(
            f"z is {items.ndim}-D, with shape {items.shape}, and a sequence is one-dimensional: "
            f"pass one row or column, such as {example}."
        )
    if hasattr(z, "iloc"):
        mistakes.check_dates(z)
    _require_items(items.size, fewest)
    return items


def distinct_labels(
    items: NDArray[Any], *, are_declared: bool = False
) -> tuple[list[Label], NDArray[Any]]:
    """The canonical label of each distinct item, and each item's place in that list.

    Unless the labels `are_declared`, H and HEADS are one, and a likely mistake gets a warning.
    """
    labels, index = _distinct_labels(items)
    if not are_declared and items.dtype.kind in "OU" and len(set(labels)) < len(labels):
        mistakes.check_cases(items, labels)
    if not are_declared and items.dtype.kind in "OUST" and not _are_plainly_two(items, labels):
        labels = one_spelling(labels)
        mistakes.check_labels(items, labels, index)
    return labels, index


def _are_plainly_two(items: NDArray[Any], labels: list[Label]) -> bool:
    """The usual case, which needs no second look. A long string of zeros has the label 0 too."""
    return bool(familiar_pair(labels)) and len(str(items[0])) < 8


def _distinct_labels(items: NDArray[Any]) -> tuple[list[Label], NDArray[Any]]:
    if items.dtype.kind == "b":
        items = items.view(np.uint8).clip(max=1)
    if items.dtype == "<U1":
        points, index = _distinct_integers(items.view("<u4"))
        return [canonical_label(chr(point).strip("\0")) for point in points], index
    if items.dtype.kind in "iu":
        numbers, index = _distinct_integers(items)
        return list(numbers), index
    if items.dtype.kind == "f":
        distinct, index = np.unique(items, return_inverse=True)
        return [canonical_label(value) for value in distinct.tolist()], index
    if items.dtype.kind not in "OUST":
        raise ValueError(f"z holds values of type {items.dtype}: pass labels or whole numbers.")
    places: dict[Any, int] = {}
    try:
        index = np.array([places.setdefault(item, len(places)) for item in items.tolist()])
    except TypeError:
        raise ValueError("z holds nested lists: pass one flat sequence at a time.") from None
    plain = (item.item() if isinstance(item, np.generic) else item for item in places)
    return ["" if item is None else canonical_label(item) for item in plain], index


def _distinct_integers(items: NDArray[Any]) -> tuple[list[int], NDArray[Any]]:
    low, high = int(items.min()), int(items.max())
    if high - low > 255:
        distinct, index = np.unique(items, return_inverse=True)
        return distinct.tolist(), index
    offsets = items if low == 0 and items.dtype == np.uint8 else (items - low).astype(np.uint8)
    if high - low <= 1:
        return list(range(low, high + 1)), offsets
    occurs = np.zeros(256, bool)
    occurs[offsets] = True
    places = (np.cumsum(occurs) - 1).astype(np.uint8)
    return [low + int(offset) for offset in np.flatnonzero(occurs)], places[offsets]


def _declared_alphabet(alphabet: Iterable[object]) -> tuple[Label, ...]:
    if not isinstance(alphabet, Iterable):
        raise ValueError(f"alphabet={alphabet!r} is not a list of symbols: give one like 'ACGT'.")
    listed = list(islice(alphabet, MAX_ALPHABET + 1))
    if len(listed) > MAX_ALPHABET:
        raise ValueError(
            f"alphabet= has more than the limit of {MAX_ALPHABET:,} symbols: list only those that "
            "are possible, or use urn_bet, which needs no alphabet."
        )
    labels = tuple(map(canonical_label, listed))
    if len(labels) < 2 or len(set(labels)) < len(labels):
        raise ValueError(
            f"alphabet={alphabet!r:.80} needs two or more symbols, all different "
            "(letter case does not count): list each symbol once."
        )
    return labels


def _require_items(count: int, fewest: int) -> None:
    if count < fewest:
        need = "an order needs at least two" if fewest == 2 else f"this needs at least {fewest}"
        raise ValueError(
            f"z has {count} item{'' if count == 1 else 's'}, and {need}: "
            "pass a longer sequence, such as '0110'."
        )


def refuse_missing(is_missing: NDArray[np.bool_]) -> NoReturn:
    """Name the first gaps."""
    places = np.flatnonzero(is_missing)
    raise ValueError(
        f"z has a missing value (NaN, None, NA or a blank) at index {_first_few(places[:6])}: "
        "fill it in or drop it. Dropping joins items that were not neighbours."
    )


def _refuse_measurements(labels: list[Label]) -> None:
    numbers = {label for label in labels if not isinstance(label, str)}
    unrounded = next((label for label in labels if isinstance(label, float)), None)
    if unrounded is not None:
        cause = f"unrounded measurements, such as {unrounded:g}"
    elif len(numbers) > MAX_NUMERIC_SYMBOLS:
        cause = f"{len(numbers):,} different numbers, which look like measurements"
    else:
        return
    raise MeasurementsError(
        f"z holds {cause}: choose a threshold first, as in z > np.median(z), or test them as they "
        "are with urn_bet. If they really are symbols, declare them to umm, which takes alphabet=.",
        cause,
    )


def _first_few(values: Any) -> str:
    return ", ".join(printable(value, longest=40) for value in values[:5]) + (
        ", …" if len(values) > 5 else ""
    )
