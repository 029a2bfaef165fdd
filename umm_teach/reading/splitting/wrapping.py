"""Tells one sequence that is wrapped over lines from a table, and finds the titles above it."""

import re
from collections import Counter

from ...stats.inputs.graphemes import skeleton
from ...stats.inputs.labels import MISSING_LABELS, canonical_label, familiar_pair
from ...stats.inputs.typed_text import are_groups
from ..numerals import is_numeral
from ..opening.comments import MARKS
from .line_names import NAME

_WORD = re.compile(r"[^\s,;\[\]()'\"]+")
_WIDE = 8  # no narrower grid is taken for a wrapped sequence
_MOST_TITLES = 20


def count_titles(lines: list[str]) -> int:
    """How many of these first lines are words about the data, and not the data's symbols."""
    body = " ".join(line[:2000] for line in lines[len(lines) // 2 :]).upper()
    items = _WORD.findall(body)
    most = min(_MOST_TITLES, len(lines) - 1)
    return next((n for n in range(most) if not _is_title(lines[n][:2000], body, items)), most)


def _is_title(line: str, body: str, items: list[str]) -> bool:
    if any(line.startswith(mark) and mark not in body for mark in MARKS):
        return True
    words, known = _WORD.findall(line.upper()), set(items)
    letters = "".join(words)
    if _holds_data(line, words, known):
        return False
    if len(set(letters)) <= min(len(letters) / 2.5, 7) or not re.search(r"[^\W\d]{2}", line):
        return False
    has_vocabulary = familiar_pair(map(canonical_label, known)) or (
        len(known) <= 10 < len(items) and min(map(len, known)) < 8
    )
    is_foreign = sum(letter in body for letter in letters) < 0.6 * len(letters)
    return is_foreign or bool(has_vocabulary and known.isdisjoint(words))


def _holds_data(line: str, words: list[str], known: set[str]) -> bool:
    return bool(
        are_groups(words)
        or any(len(word) > 7 and are_groups([word]) for word in words)
        or (NAME.match(line) and are_groups(_WORD.findall(line.partition(":")[2])))
        or sum(word in known or word in ("0", "1", "H", "T") for word in words) > 2
        or 2 * len(set(words)) <= len(words)
        or not MISSING_LABELS.isdisjoint(words)
        or familiar_pair(map(canonical_label, words))
    )


def is_running(lines: list[str], last: str) -> bool:
    """Whether the first `lines` of a text, and its `last`, are a sequence and not a table."""
    if len(lines) == 1 or all(map(NAME.match, lines)):
        return True
    if lines[0].lstrip().startswith("[1] "):
        return True
    if re.match(r"\s*(\[|c\(|array\(\[)[^\])]*$", lines[0]) and last.rstrip().endswith(("]", ")")):
        return True
    rows = [_WORD.findall(skeleton(line[:20_000])) for line in lines]
    if max(map(len, rows)) == 1:
        words = [row[0] for row in rows if row]
        is_listed = all(line.rstrip().endswith(",") for line in lines[:-1])
        is_wrapped = min(map(len, words[:-1]), default=0) > 20 and not _are_measurements(words)
        is_grouped = are_groups(words) and (len(words) < 4 or _usual(words[:-1]) >= 4)
        return (is_listed and not last.rstrip().endswith(",")) or is_wrapped or is_grouped
    words = [word for row in rows for word in row]
    starts_with_names = len(set(rows[0]) - set(words[len(rows[0]) :])) == len(rows[0]) > 2
    if "\t" in lines[0].strip() or (starts_with_names and not are_groups(words)):
        return False
    has_marks = any(mark in lines[0] for mark in ",;")
    if not has_marks and are_groups(words) and _usual(words) > 2:
        return True
    return _is_wrapped_list(lines, rows, last, has_marks=has_marks)


def _is_wrapped_list(
    lines: list[str], rows: list[list[str]], last: str, *, has_marks: bool
) -> bool:
    # Rows of a table keep their width when a value is blank, so count the marks, not the values.
    widths = [len(re.split("[,;]", line)) for line in lines] if has_marks else list(map(len, rows))
    last_width = len(re.split("[,;]", last)) if has_marks else len(last.split())
    width, count = Counter(widths[:-1]).most_common(1)[0]
    labels = set(map(canonical_label, {word for row in rows for word in row})) - MISSING_LABELS
    firsts, seconds = ({canonical_label(row[i]) for row in rows if len(row) > i} for i in (0, 1))
    is_one_kind = len(labels) <= 10 and (len(rows) < 8 or bool(firsts & seconds))
    if not is_one_kind or not (familiar_pair(labels) or len(labels) * 3 <= sum(map(len, rows))):
        return False
    are_symbols = familiar_pair(labels) or all(len(str(label)) == 1 for label in labels)
    is_ragged = count < 0.8 * (len(lines) - 1) and (are_symbols or max(widths) >= _WIDE)
    runs_on = all(line.rstrip().endswith((",", ";")) for line in lines[:-1])
    if is_ragged or (runs_on and not last.rstrip().endswith((",", ";")) and width > 3):
        return True
    if has_marks:
        return last_width != width and (width >= _WIDE or len(lines) == 2)
    return width >= _WIDE or bool(are_symbols and len(lines) < width)


def _usual(words: list[str]) -> int:
    return sorted(map(len, words))[len(words) // 2]


def _are_measurements(words: list[str]) -> bool:
    return any("." in word and is_numeral(word) for word in words)
