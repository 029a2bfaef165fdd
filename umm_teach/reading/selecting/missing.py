"""Finds the cells that stand for no observation."""

from collections import Counter
from itertools import islice

from ...stats.inputs.labels import GAP_MARKS, MISSING_LABELS, Label, are_familiar, canonical_label
from ...stats.quoting import counted, listed, quoted
from ..advice import DROP_MISSING, Remark
from ..cells import Cells, Kept, tally
from ..documents import Extract
from ..numerals import is_numeral

GAP_NUMBERS = (-99, -999, -9999, -99.9, -99.99, -999.9, -9999.9)
_BASES = frozenset("ACGTU")
_UNKNOWN_BASES = frozenset("NRYKMSWBDHVX-.")
OR_DROP = (", or use ", DROP_MISSING, ", which joins items that were not neighbours.")


def missing_texts(cells: Cells, declared: frozenset[Label]) -> list[bool]:
    """For each of `cells.texts`, whether it marks a missing value. A `declared` label does not."""
    if cells.numbers is not None:
        return [text.upper() in MISSING_LABELS for text in cells.texts]
    # Measurements may have millions of texts, and nearly all are plainly numbers.
    texts = [text if text[-1:].isdigit() else str(canonical_label(text)) for text in cells.texts]
    gaps = MISSING_LABELS | _unknown_bases(cells, texts)
    others = [text for text in texts if text not in gaps and text not in GAP_MARKS]
    negatives = set(islice((text for text in others if text.lstrip()[0] == "-"), 2))
    if len(negatives) == 1 and canonical_label(min(negatives).replace(",", ".")) in GAP_NUMBERS:
        gaps |= negatives
        others = [text for text in others if text not in negatives]
    labels = set(map(canonical_label, others[:1000]))
    if len(labels) > 1 and (are_familiar(labels) or all(map(is_numeral, others[:1000]))):
        gaps |= GAP_MARKS
    gaps = frozenset(gap for gap in gaps if canonical_label(gap) not in declared)
    return [text in gaps for text in texts]


def kept_cells(extract: Extract, missing: list[bool], *, drop: bool) -> Kept:
    """Which cells to keep. A gap is refused, unless the reader has asked to drop it."""
    if not any(missing):
        return slice(None)
    cells, is_gap = extract.cells, extract.cells.holding(missing)
    if all(missing):
        raise ValueError(
            "Every value is missing: choose another column. If the cells are formulas, "
            "open the workbook and save it, so that their results are stored."
        )
    marks = {text.strip(): None for text, gone in zip(cells.texts, missing, strict=True) if gone}
    written = listed([quoted(mark) if mark else "blank" for mark in marks])
    gaps = f"{counted(int(is_gap.sum()), 'missing value')} ({written}) in {cells.places(is_gap)}"
    if not drop:
        raise ValueError(Remark(f"Found {gaps}", ". Fill in each gap", *OR_DROP))
    extract.warnings.append(f"Dropped {gaps}. This joins items that were not neighbours.")
    return ~is_gap


def _unknown_bases(cells: Cells, texts: list[str]) -> frozenset[str]:
    """In DNA or RNA, N and the other codes for an unread base."""
    present = set(texts[:1000]) - MISSING_LABELS
    if len(present & _BASES) < 4 or not present <= _BASES | _UNKNOWN_BASES:
        return frozenset()
    counts: Counter[str] = Counter()
    for text, count in zip(texts, tally(cells.index, len(texts)).tolist(), strict=True):
        counts[text] += count
    is_dna = sum(counts[base] for base in {*_BASES, "N", "-"}) >= 0.9 * counts.total()
    return _UNKNOWN_BASES if is_dna else frozenset()
