"""Turns cells into symbols: by their labels, or by a threshold."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...stats.arrays import Floats
from ...stats.inputs.labels import (
    Label,
    canonical_label,
    familiar_pair,
    one_spelling,
    ordered_alphabet,
)
from ...stats.inputs.symbols import MAX_NUMERIC_SYMBOLS, Symbols
from ...stats.quoting import counted, listed, quoted
from ..advice import Option, Remark
from ..cells import Cells
from ..numerals import UNIT_SIGNS, is_numeral

MAX_LABELS = 100

_ABOVE_X = Option("above", blank="X")
_USE_A_THRESHOLD = (
    "test them as they are, with ",
    Option("kind", "measurements"),
    "; or choose a cut, with ",
    _ABOVE_X,
    " or ",
    Option("above", "median"),
    ".",
)


@dataclass(frozen=True)
class Threshold:
    """A value above `value` is coded 1. The rest are coded 0, and `ties` of them equal it."""

    value: float
    is_median: bool
    ties: int

    def __str__(self) -> str:
        ties = f", including {counted(self.ties, 'tie')}" if self.ties else ""
        median = "the median, " if self.is_median else ""
        return f"1 = above {median}{self.value:.15g}; 0 = the rest{ties}"


def by_threshold(values: Floats, above: float | str) -> tuple[Symbols, Threshold]:
    """Code measurements. The median does not depend on their order, so the test stays valid."""
    level: Any = above
    if above == "median":
        middle = [(values.size - 1) // 2, values.size // 2]
        low, high = np.partition(values, middle)[middle].tolist()
        level = (low + high) // 2 if isinstance(low, int) else low / 2 + high / 2
    threshold = Threshold(float(level), above == "median", int(np.count_nonzero(values == level)))
    return Symbols((values > level).view(np.uint8), (0, 1)), threshold


def look_measured(cells: Cells) -> bool:
    """Whether these are numbers, nearly all, with fractions or with too many values for labels."""
    texts = list(dict.fromkeys(cells.texts[: 5 * MAX_LABELS]))
    bare = [text.translate(dict.fromkeys(map(ord, UNIT_SIGNS))) for text in texts]
    numbers = set(_labels([text for text in bare if is_numeral(text)]))
    are_many = len(numbers) > min(MAX_NUMERIC_SYMBOLS, max(2, cells.index.size / 2))
    are_amounts = are_many or bare != texts or not all(isinstance(x, int) for x in numbers)
    return are_amounts and 2 * sum(map(is_numeral, bare)) > len(texts)


def by_labels(cells: Cells, notes: list[str], *, are_declared: bool = False) -> Symbols:
    """Code labels. Unless they `are_declared`, refuse what looks like measurements or names."""
    written = _labels(cells.texts[: 50 * MAX_LABELS])
    labels = one_spelling(written)
    if merged := {
        f"{quoted(a)} as {quoted(b)}": None for a, b in zip(written, labels, strict=True) if a != b
    }:
        notes.append(f"Spellings of one label were merged: {listed(list(merged))}.")
    if not are_declared or len(set(labels)) > MAX_LABELS or len(labels) < len(cells.texts):
        _refuse_non_symbols(cells, labels, are_declared)
    alphabet = ordered_alphabet(labels)
    recode = np.array([alphabet.index(label) for label in labels], np.uint8)
    return Symbols(recode[cells.index], alphabet)


def refuse_runs(cells: Cells) -> None:
    """Refuse labels that are likely to be several items each, such as '12212' or 'no no no'."""
    texts = [text.strip().upper() for text in cells.texts[:MAX_LABELS]]
    longest, characters = max(texts, key=len), set("".join(texts))
    if 2 < len(words := longest.split()) > len(set(words)) and any(
        len(set(text.split())) * 2 <= len(text.split()) for text in texts
    ):
        layout = "items"
    elif len(longest) > 4 and len(characters) <= min(4, len(longest) - 2) and "." not in longest:
        layout = "characters"
    else:
        return
    cause = f"The text {quoted(longest)} could be one label or several items"
    several, one = Option("layout", layout), Option("layout", "table")
    raise ValueError(Remark(cause, ". If it is several, use ", several, "; if one, ", one, "."))


def _labels(texts: list[str]) -> list[Label]:
    labels = list(map(canonical_label, texts))
    if any("," in text for text in texts) and all(map(is_numeral, texts)):
        return [canonical_label(text.replace(",", ".")) for text in texts]  # 1,0 and 0,0
    return labels


def _refuse_non_symbols(cells: Cells, labels: list[Label], are_declared: bool) -> None:
    distinct, n = list(dict.fromkeys(labels)), cells.index.size
    examples = listed([quoted(text) for text in cells.texts[:3]], most=3)
    numbers = [
        x for x in distinct if not are_declared and (not isinstance(x, str) or is_numeral(x))
    ]
    unrounded = next((label for label in numbers if not isinstance(label, int)), None)
    if unrounded is not None:
        cause = f"These look like measurements, such as {quoted(unrounded)}"
        raise ValueError(Remark(cause, ": ", *_USE_A_THRESHOLD))
    if len(numbers) > MAX_NUMERIC_SYMBOLS or (len(numbers) > max(2, n / 2)):
        cause = f"These are many different numbers ({examples}, …), which look like measurements"
        as_digits = (" If each digit is an item, use ", Option("layout", "characters"), ".")
        as_labels = (" If they are labels, use ", Option("kind", "labels"), ".")
        other = as_labels if len(numbers) <= MAX_LABELS else ()
        other = as_digits if len(cells.texts[0]) > 4 else other
        raise ValueError(Remark(cause, ": ", *_USE_A_THRESHOLD, *other))
    is_varied = len(distinct) > (n / 2 if n > 20 else 0.7 * n) and not familiar_pair(distinct)
    is_pair_of_letters = len(distinct) == 2 and all(len(str(label)) == 1 for label in distinct)
    if len(distinct) > MAX_LABELS or len(labels) < len(cells.texts):
        cause = f"more than {MAX_LABELS} different labels"
    elif is_varied and not is_pair_of_letters:
        cause = f"{len(distinct)} different labels among {n} items"
    else:
        return
    cause = f"There are {cause} ({examples}, …), so these look like names, dates or prose"
    advice: tuple[str | Option, ...] = (
        ": give a sequence in which a few symbols come again and again, or merge labels with ",
        Option("recode", blank="OLD=NEW"),
        ".",
    )
    if look_measured(cells):
        advice += (" If they are amounts, ", *_USE_A_THRESHOLD)
    elif len(distinct) <= min(MAX_LABELS, n - 1):
        advice += (" To test them as they are, use ", Option("kind", "labels"), ".")
    raise ValueError(Remark(cause, *advice))
