"""Warns where ``z`` can be read, but is probably not what was meant."""

import inspect
import re
import warnings
from collections.abc import Collection, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats, Integers
from .gap_codes import likely_codes
from .labels import Label, are_familiar, canonical_label, one_spelling
from .separators import SAMPLE, likely_filler
from .typed_text import could_be_bits_or_numbers, is_sequence, lack_leading_zeros

DATASETS = (
    "old_faithful",
    "seattle_rain",
    "nile",
    "coal",
    "kobe",
    "draft_lottery",
    "michelson",
    "dax",
    "pi",
    "phage_lambda",
)

UNPADDED = (
    "These look like binary numbers that have lost their leading zeros: they differ in length, and "
    "all start with 1. If so, write them all to one length."
)
LOST_BITS = (
    "The values are like 1.01101E+29, so a spreadsheet may have turned typed bits into numbers, "
    "and lost most of them. Format the cells as text, and enter the bits again."
)

_PLAIN_TEXT = re.compile(r"(?!\d+\.\s)[\d\s,;.+-]*|[HTht\s,;]*|[ACGT\s]*|[^\W\d]+")
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")


def checked_text(z: str, items: str | list[str]) -> str | list[str]:
    """The `items` of typed text, after the checks that the same text would get in a file."""
    if isinstance(items, str) and lack_leading_zeros(z[:SAMPLE].replace(",", " ").split()[:-1]):
        _warn(UNPADDED)
    if z[:1] == "1" and len(items) > 1 and could_be_bits_or_numbers(z):
        _warn(
            f"z could be groups of bits or whole numbers, and was read as {len(items):,} "
            f"{'bits' if isinstance(items, str) else 'numbers'}. For bits, leave nothing between "
            "the groups; for numbers, pass a list."
        )
    elif not is_plain(z) and (found := as_in_a_file(z)):
        labels, remarks = found
        own = set(one_spelling(list(map(canonical_label, set(items)))))
        if len(labels) != len(items) or len(set(labels)) != len(own):
            is_better = len(set(labels)) < len(own)
            outcome = "was read so" if is_better else f"was read otherwise, as {len(items):,}"
            _warn(f"In a file, z would have {len(labels):,} items, and it {outcome}. {remarks}")
            return list(map(str, labels)) if is_better else items
    return items


def is_plain(text: str) -> bool:
    """Whether `text` has no room for a name, a title or a comment."""
    return bool(_PLAIN_TEXT.fullmatch(text[:SAMPLE] + text[-SAMPLE:]))


def as_in_a_file(text: str) -> tuple[list[Label], str] | None:
    """The items that the reader of files finds, and its remarks; or None if it refuses."""
    from ...reading.choices import AUTO, Choices
    from ...reading.reader import read

    try:
        found = read("z", text, Choices(kind=AUTO))
    except ValueError:
        return None
    values = found.alphabet if found.levels is None else found.levels.tolist()
    remarks = (getattr(x, "cause", x).rstrip(".") + "." for x in found.notes + found.warnings)
    return [values[code] for code in found.codes.tolist()], " ".join(remarks)


def merged_cases(texts: Sequence[object], alphabet: Collection[Label]) -> tuple[str, str] | None:
    """Two spellings, such as R and r, that may be different labels, and are taken as one."""
    is_usual = are_familiar(alphabet) or set(alphabet) <= set("ACGTUN")
    if is_usual and len({str(text).strip().upper() for text in texts[:100]}) > 1:
        return None
    letters = {x for text in texts[:100] if len(x := str(text).strip()) <= 2}
    return next(((x.upper(), x) for x in sorted(letters) if x != x.upper() in letters), None)


def check_cases(items: NDArray[Any], labels: Sequence[Label]) -> None:
    """Labels that differ only by case."""
    if pair := merged_cases(list(dict.fromkeys(items[:1000].tolist())), set(labels)):
        _warn(
            f"z holds {pair[0]!r} and {pair[1]!r}, which count as one. If they differ, rename one."
        )


def are_lost_bits(values: Floats) -> bool:
    """Whether most are huge, and have only 0s and 1s for their first digits."""
    spelt = [f"{x:.11e}".partition("e")[0] for x in values[:100].tolist() if x >= 1e11]
    are_bits = [set(x) <= set("01.") and x.count("1") > 1 for x in spelt]
    return 2 * sum(are_bits) > min(100, values.size)


def check_numbers(levels: NDArray[Any], codes: Integers) -> None:
    """Values that a file would not be trusted for."""
    if levels.size < 3 or levels.dtype.kind not in "iuf" or not np.isfinite(levels).all():
        return
    for code in likely_codes(levels.astype(float), np.bincount(codes))[:1]:
        _warn(
            f"z holds {code:.15g}, which looks like a code for a missing value, and was counted as "
            f"a value. If it is one, leave it out, as in z[z != {code:.15g}]."
        )
    if are_lost_bits(levels):
        _warn(LOST_BITS)


def check_name(z: str) -> None:
    """The name of a data set, in place of the data."""
    if len(z) < 20 and (name := z.strip().lower().replace(" ", "_")) in DATASETS:
        message = f"z is the text {z!r} itself. For the data set, pass ut.dataset({name!r})."
        _warn(message)
        if "_" in z:  # and is not even a string of symbols
            raise ValueError(message)


def check_dates(z: Any) -> None:
    """A pandas column whose index holds dates that do not rise."""
    index = z.index
    for level in map(index.get_level_values, range(index.nlevels)):
        kind = level.inferred_type
        is_text = kind == "string" and all(map(_ISO_DATE.match, level[:20].dropna()))
        if is_text or kind.startswith(("date", "period", "time")):
            if not level.dropna().is_monotonic_increasing:
                which = f"level={index.names.index(level.name)}" if index.nlevels > 1 else ""
                _warn(
                    "The dates in the index of z do not rise, and the items were taken as they "
                    f"stand. For the order of time, pass z.sort_index({which})."
                )
            return


def check_labels(items: NDArray[Any], labels: Sequence[Label], index: Integers) -> None:
    """Items that are whole sequences, or separators."""
    first = [x for x in items[:20].tolist() if isinstance(x, str) and len(x) > 4]
    if 2 * sum(map(is_sequence, first)) > min(20, items.size):
        _warn(
            f"Each of the {items.size:,} strings in z was taken as one item. If each is a "
            "sequence, test them one by one, as in [ut.umm(x) for x in z]; if they are the parts "
            "of one, pass ' '.join(z)."
        )
    elif len(labels) > min(10, max(4, items.size / 2)) and _are_amounts(labels):
        _warn(
            f"z holds text such as {str(items[0])[:40]!r}, which was taken as labels. "
            "If these are measurements, convert them to numbers first."
        )
    elif filler := likely_filler(labels, index):
        _warn(
            f"z holds {labels[filler[0]]!r} between the other items, and it was counted as a "
            "symbol. If it is a separator, take it out."
        )


def _are_amounts(labels: Sequence[Label]) -> bool:
    """Numbers with commas or units, durations, or dates."""
    texts = [x for x in labels[:100] if isinstance(x, str)]
    return 2 * sum(bool(re.match(r"\W{0,2}\d", text)) for text in texts) > min(100, len(labels))


def _warn(message: str) -> None:
    """Warn at the line that called the library."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("umm_teach."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)
