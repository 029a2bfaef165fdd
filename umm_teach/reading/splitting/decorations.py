"""Finds the item in a cell that holds more, such as 'Flip 3: Tails' or 'W, 100-90'."""

import re
from collections.abc import Sequence

from ...stats.inputs.graphemes import skeleton
from ...stats.inputs.labels import MISSING_LABELS, are_familiar, canonical_label, one_spelling
from ...stats.inputs.typed_text import are_groups
from ..dates import is_moment
from ..numerals import is_numeral
from .line_names import NAME

_SAMPLE = 300
_BULLET_OR_NUMBER = re.compile(r"\s*([-*•–]|(?:[^\W\d]+ ?)?#?\d+(?:[.)\]]| ?[-–=]>?))\s+(?=\S)")
_LAST_WORD = re.compile(r"\s*(.*[^\s,;])[\s,;]+(?=[^\s,;]+\s*$)")
_WORDS = re.compile(r"[^\W\d]{2,}( [^\W\d]{2,})?|.")
_TOKEN = re.compile(r"[^\W\d_]+|\d+(?:[-–:/.]\d+)*")
_SCORE = re.compile(r"\d+ ?[-–:] ?\d+")
_DRAWS = frozenset({"D", "T", "DRAW", "TIE", "OTL"})


def parted(texts: Sequence[str]) -> tuple[list[str], list[str]] | None:
    """The item in each text and what stands before it, if the rest only numbers or describes it."""
    sample = [x for x in texts[:_SAMPLE] if canonical_label(x) not in MISSING_LABELS]
    if len(sample) < 3 or max(map(len, sample)) > 200 or any(map(is_moment, sample[:3])):
        return None
    if all(map(_lead, sample)):
        items = [text[lead.end() :].strip() for text in sample if (lead := _lead(text))]
        if _are_single(items):
            leads = list(map(_lead, texts))
            return (
                [x[lead.end() :] if lead else x for x, lead in zip(texts, leads, strict=True)],
                [lead[1].strip("[] ") if lead else "" for lead in leads],
            )
    if (place := _place_of_outcome(sample)) is None:
        return None
    rows = [_TOKEN.findall(x) if canonical_label(x) not in MISSING_LABELS else [] for x in texts]
    items = [
        row[place] if -len(row) <= place < len(row) else x
        for x, row in zip(texts, rows, strict=True)
    ]
    return items, [x[: x.find(item)] for x, item in zip(texts, items, strict=True)]


def are_scores(texts: Sequence[str]) -> bool:
    """Whether these are results with their scores, which may well come again."""
    return all(_SCORE.search(x) or canonical_label(x) in MISSING_LABELS for x in texts[:_SAMPLE])


def _lead(text: str) -> re.Match[str] | None:
    """A date, a name with its colon, a number or a bullet, at the start of `text`."""
    if (before := _LAST_WORD.match(text)) and is_moment(before[1].strip("[]:- ")):
        return before
    return NAME.match(text) or _BULLET_OR_NUMBER.match(text)


def _are_single(items: list[str]) -> bool:
    """Whether each is one item, and not a short sequence such as HTTH or 3 1 4."""
    labels = set(map(canonical_label, items)) - MISSING_LABELS
    if are_familiar(labels) or all(len(skeleton(x)) == 1 for x in items if x.upper() != "NA"):
        return True
    words = [x for x in items if canonical_label(x) in labels]
    if 10 * sum(map(is_numeral, words)) > 9 * len(words):
        runs = [x for x in words if x.isdigit() and (len(x) > 3 or (x[1:] and not x.strip("01")))]
        return 2 * len(runs) < len(words)
    is_word = all(_WORDS.fullmatch(x) and not are_groups(x.split()) for x in words)
    return is_word and 2 * len(labels) <= len(words)


def _place_of_outcome(texts: list[str]) -> int | None:
    """The one word, counted from the start or the end, that is always a side of a familiar pair."""
    rows = [_TOKEN.findall(text.upper()) for text in texts]
    shortest = min(map(len, rows))
    if not shortest or 2 * sum(len(row) > 1 for row in rows) < len(rows):
        return None
    found: dict[tuple[str, ...], int] = {}
    for place in [*range(shortest), *range(-shortest, 0)]:
        column = tuple(row[place] for row in rows)
        labels = set(one_spelling(list(map(canonical_label, set(column)))))
        is_pair = len(labels) == 2 and are_familiar(labels)
        is_pair |= len(labels) == 3 and len(labels - _DRAWS) == 2 and are_familiar(labels - _DRAWS)
        if is_pair and "".join(column).isalpha():
            found.setdefault(column, place)
    has_numbers = 2 * sum(any(x[0].isdigit() for x in row) for row in rows) > len(rows)
    return next(iter(found.values())) if len(found) == 1 and has_numbers else None
