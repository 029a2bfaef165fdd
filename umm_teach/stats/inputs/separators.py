"""Finds what stands between the items and is not one of them, whatever its sort."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..arrays import Integers
from .graphemes import graphemes, skeleton
from .labels import GAP_MARKS, MISSING_LABELS, Label, are_familiar, canonical_label

SAMPLE = 20_000  # characters, or items, that are enough to tell how a long text is laid out

_MARK = re.compile(r"[^\w\s,;]+|_+|(?i:\b(?:and then|followed by|then|and|next)\b)")
_NO_MARK = re.compile(r"[0-9HTht\s,;]*")  # the usual case, and quickly told
_PLAIN_MARK = re.compile(r"[!-+\-/:<-@\[-`{-~]+")
_WORD = re.compile(r"[^\W_]+")
_BETWEEN_WORDS = re.compile(r"(?<=[^\W_])(?:[^\w\n]|_)+(?=[^\W_])")
_MAY_HOLD_AN_ITEM = re.compile(r"[?#]|[,;\t|].*[,;\t|]|\S +\S+ +\S|^[\s,;]*$")
_USUAL_MARKS = frozenset(">|/\\=~-_:·•–—、，；")


def without_separator(text: str) -> tuple[str, str]:
    """`text` with spaces or commas in place of any other separator; and that separator, or ''."""
    sample = text[:SAMPLE]
    if _NO_MARK.fullmatch(sample) or not (marks := _MARK.findall(sample)):
        return text, ""
    characters = [x for x in graphemes("".join(marks)) if not x.isalpha() and x != " "]
    kinds = (marks, _PLAIN_MARK.findall(sample), characters)
    for mark in dict.fromkeys(x for found in kinds for x, _ in Counter(found).most_common(2)):
        pattern = rf"\b{mark}\b" if mark[0].isalpha() else re.escape(mark)
        lines = [re.split(pattern, line) for line in sample.split("\n") if line.strip()]
        if stand_in := _stand_in(mark, lines, is_cut=len(text) > SAMPLE):
            pattern = f"(?:, *)?{pattern}" if stand_in == "," else pattern
            text = re.sub(rf"(?m)^[ \t]*{pattern}|{pattern}[ \t]*$", "", text)
            text = re.sub(rf"{pattern}(?=[ \t]*{pattern})", f"{stand_in}?", text)
            return (re.sub(pattern, stand_in, text).strip(), mark)
    # Between words such as heads and tails, the marks need not be the same each time.
    words, between = set(_WORD.findall(sample)), set(_BETWEEN_WORDS.findall(sample)) - {",", ", "}
    is_plain = len(text) <= SAMPLE and between and not any(map(_MAY_HOLD_AN_ITEM.search, between))
    if is_plain and "".join(words).isalpha() and are_familiar(map(canonical_label, words)):
        rest = set(marks) - {mark for gap in between for mark in _MARK.findall(gap)}
        if len(marks) > 2 and not rest & (MISSING_LABELS | GAP_MARKS):
            return " ".join(_WORD.findall(text)), marks[1]
    return text, ""


def _stand_in(mark: str, lines: list[list[str]], *, is_cut: bool) -> str:
    """What to put for `mark`, if it cuts these lines into items; otherwise ''."""
    cuts = sum(len(line) - 1 for line in lines)
    raw = [x for line in lines for i, x in enumerate(line) if x.strip() or 0 < i < len(line) - 1]
    pieces = [piece.strip().strip(",;").strip() for piece in raw[: len(raw) - is_cut]]
    items = [x for x in pieces if x.upper() not in MISSING_LABELS and x not in GAP_MARKS - {"-"}]
    if "+" not in items:
        items = [x for x in items if x != "-"]
    if min(cuts, len(pieces)) <= len(lines) or len(items) < max(3, 0.75 * len(pieces)):
        return ""
    labels, shapes = set(map(canonical_label, set(items))), list(map(skeleton, items))
    letters = set("".join(shapes).upper()) - set(" ,;")
    is_constant = len(labels) == 1 and are_familiar(labels) and items[0].isalnum()
    if min(len(letters), len(labels)) < 2 and not is_constant:
        return ""
    if signs := {x for x in letters if not x.isalnum()} - set(".-" if len(labels) > 3 else ""):
        is_usual = set(mark) <= _USUAL_MARKS or _is_arrow(mark[0])
        are_pictures = all(unicodedata.category(x) == "So" and not _is_arrow(x) for x in signs)
        if not is_usual or not (are_pictures or (signs <= set("+-") and mark != "-")):
            return ""
    has_numbers = any(not isinstance(label, str) for label in labels)
    sides = [(a[-1], b[0]) for line in lines for a, b in pairwise(line) if a.strip() and b.strip()]
    is_lopsided = any((a in " \t,;") != (b in " \t,;") for a, b in sides)
    ends_an_item = set(mark) <= set(">|/、，；→") and all(line[0] for line in lines)
    if is_lopsided and not ends_an_item and (has_numbers or not are_familiar(labels)):
        return ""  # a sign, a unit or a part of a label
    lengths = set(map(len, shapes))
    if lengths == {1} or are_familiar(labels):
        return " "
    is_one_width = len(set(map(len, shapes[:-1]))) == 1 and len(shapes[-1]) <= len(shapes[0])
    is_one_run = all(map(str.isalnum, shapes)) or not any(map(str.isalnum, letters))
    is_spelt = all(len(x) == 1 for shape in shapes for x in re.split("[ ,;]+", shape))
    if is_one_width and len(letters) <= 6 and (is_spelt or is_one_run):  # in fives, or tens
        return " "
    if letters <= set("HT") and mark not in GAP_MARKS | MISSING_LABELS:
        return " "
    if all(not isinstance(label, str) for label in labels):
        return " " if cuts > 3 * len(lines) and mark not in ".:+" and letters != set("01") else ""
    are_words = all(re.fullmatch(r"[^\W\d_]{2,}( [^\W\d_]+)*", x) for x in set(shapes))
    is_spaced = not any(" " in x for x in items) or all(x[-1:] == " " for x in lines[0][:-1])
    return "," if are_words and is_spaced and 2 * len(labels) <= len(items) else ""


def _is_arrow(character: str) -> bool:
    return "ARROW" in unicodedata.name(character, "")


def likely_filler(labels: Sequence[Label], index: Integers) -> tuple[int, int] | None:
    """A label that is unlike the others and never comes twice in a row, as a separator does.

    The result is its place in `labels`, and its period, which is 0 if it has none.
    """
    if not 2 < len(labels) < 12:
        return None
    index, texts = index[:SAMPLE], list(map(str, labels))
    for code, text in enumerate(texts):
        places = np.flatnonzero(index == code)
        if places.size < 4 or (steps := np.diff(places)).min() == 1:
            continue
        others, period = [x for x in labels if x != labels[code]], int(steps[0])
        is_mark = not _WORD.search(text) and all(_WORD.search(str(x)) for x in others)
        is_regular = (steps == period).all() and (places.size + 1) * period >= index.size
        is_cycle = 20 * np.count_nonzero(index[2 * period :] != index[: -2 * period]) < index.size
        is_word = text.isalpha() and len(text) > 1 and all(len(str(x)) == 1 for x in others)
        fills_half = period == 2 and places.size >= 15 and not text.isdigit()
        is_unlike = is_word or fills_half or (are_familiar(others) and places.size >= 10)
        if is_regular and (is_mark or (is_unlike and not is_cycle)):
            return code, period
        if is_mark and places.size**2 >= 5 * index.size:
            return code, 0
    return None
