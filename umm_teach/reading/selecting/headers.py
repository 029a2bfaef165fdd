"""Tells titles and the header from the first observation.

Each cell of an early row is compared with the cells below it. A word above numbers is a name, and
a label that comes again is an observation. Where the cells do not settle it, the reader is asked.
"""

import difflib
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median_high
from typing import Literal

from ...stats.inputs.labels import MISSING_LABELS, Label, are_familiar, familiar_pair
from ...stats.inputs.typed_text import is_string
from ...stats.quoting import quoted
from ..advice import Option, Remark
from ..names import matching
from ..numerals import is_numeral
from ..opening.comments import MARKS
from ..vocabulary import Row
from ..vocabulary import label_of as _label

Vote = Literal["name", "observation", "unsure"]

_MOST_TOP_ROWS = 50
_MOST_SUBHEADERS = 5
RULE_OR_FORMAT = re.compile(r"\s*(:?[-=]{3,}:?|\d+[sdn])\s*")  # Markdown's, and the USGS's
_USUAL_NAME = re.compile(
    r"(?<![A-Z])(ANSWER|BIT|CATEGORY|CLASS|CODE|COIN|COL|COLOU?R|COLUMN|DATA|DATE|EVENT|FLIP|GROUP"
    r"|ID|ITEM|LABEL|NAME|OBS|OBSERVATION|OUTCOME|RESPONSE|RESULT|SEQ|SEQUENCE|SHOT|SIDE|STATE"
    r"|STATUS|SYMBOL|TOSS|TRIAL|TYPE|VALUE|VAR|WEATHER|WINNER)(E?S)?(?![A-Z])|^V\d+$"
)
_USUAL_THIRD_LABEL = re.compile(
    r"ABSENT|BOTH|DON.?T KNOW|DRAW|EDGE|ERROR|MAYBE|MISSING|NEITHER|NONE|OTHER|TIE|TRACE|UNKNOWN"
    r"|UNSURE|VOID|[\W_]+"
)
_STARTS_LIKE_A_NUMBER = re.compile(r"[^A-Z]?\s?\d|(ABOUT|APPROX|CA?)\W*\d")


@dataclass(frozen=True)
class Heading:
    """What stands above the data. Rows are counted from 0.

    Attributes:
        start: The first row of data.
        header: The row of names, if there is one.
        doubt: Why the data cannot be read until the reader says whether there is a header.
        is_guess: Whether the header was recognised, and not named by the reader.
    """

    start: int
    header: int | None = None
    doubt: str | None = None
    is_guess: bool = True


def filled(row: Row) -> list[str]:
    """The cells that are not blank."""
    return [cell for cell in row if cell.strip()]


def find_heading(head: Sequence[Row], *, header: bool | None, column: object) -> Heading:
    """Judge the first rows of a table. `header` and `column` are what the reader has said."""
    used = [number for number, row in enumerate(head) if filled(row)]
    usual = median_high(len(filled(head[number])) for number in used[len(used) // 2 :])
    top, first_data = _top_rows(head, used, usual)
    widest = max(map(len, head[first_data:]))
    full = [n for n in top if _is_full(head[n], usual) and not _is_wide_title(head, n, widest)]
    if header is False:
        return Heading(min([first_data, *(n for n in top if n in full or "observation" in top[n])]))

    is_a_place = str(column).strip().isdecimal() and 1 <= int(str(column)) <= len(head[first_data])
    if header or not is_a_place:
        # In one column a title can match too, so the lowest match is the header.
        named = [number for number in top or [first_data] if matching(column, head[number])]
        if named := [number for number in named if number in full or not top] or named:
            chosen = named[-1] if usual == 1 else named[0]
            return Heading(chosen + 1, chosen, is_guess=False)

    if not full:
        if header:
            return Heading(first_data + 1, first_data, is_guess=False)
        return Heading(min([first_data, *(n for n in top if "observation" in top[n])]))
    chosen = _likeliest_header(head, full, usual)
    if header or top[chosen].count("name") > 3 * top[chosen].count("observation"):
        return Heading(chosen + 1, chosen, is_guess=not header)
    return Heading(chosen + 1, chosen, doubt=header_doubt(chosen, head[chosen]))


def count_subheaders(head: Sequence[Row], start: int) -> int:
    """How many rows from `start` on still belong to the header: units, tickers, a rule."""
    for count, number in enumerate(range(start, min(start + _MOST_SUBHEADERS, len(head) - 2))):
        cells = filled(head[number])
        cast = votes(head, number)
        is_rule = len(cells) > 1 and all(map(RULE_OR_FORMAT.fullmatch, cells))
        if not is_rule and ("name" not in cast or "observation" in cast):
            return count
    return max(0, min(_MOST_SUBHEADERS, len(head) - 2 - start))


def header_doubt(number: int, row: Row, place: str = "Row") -> Remark:
    """The refusal for a row that could be either."""
    cause = f"{place} {number + 1} ({quoted(', '.join(filled(row)))}) could be a header or an"
    yes, no = Option("header", True), Option("header", False)
    return Remark(f"{cause} observation", ": say which, with ", yes, " or ", no, ".")


def could_be_names(row: Row) -> bool:
    """Whether a row that passes for data is a likely header too: 0, 1, 2, or a lone 'rain'."""
    word = str(_label(row[0]))
    is_noun = len(word) > 2 and word[0].isalpha() and word not in ("YES", "TRUE", "FALSE")
    return _counts_from_zero(row) or (len(row) == 1 and is_noun and not is_string(word))


def _counts_from_zero(cells: Row) -> bool:
    """Whether these are the names that pandas gives to columns, and to rows, that have none."""
    return bool(cells) and all(cell.strip() == str(place) for place, cell in enumerate(cells))


def votes(head: Sequence[Row], number: int) -> list[Vote | None]:
    """What each cell of a row looks like, beside the cells below it; None for a blank."""
    cells, below = head[number], head[number + 1 :]
    if not filled(cells[:1]) and _counts_from_zero(cells[1:]):
        row_names = [row[0] for row in below if filled(row)]
        if len(set(row_names)) == len(row_names) > 2:  # pandas' header, beside its index
            return [None, "name"]

    def beside(rows: Sequence[Row]) -> list[Vote | None]:
        return [
            vote(cell, [row[place] for row in rows if place < len(row)]) if cell.strip() else None
            for place, cell in enumerate(cells)
        ]

    # Where files were joined, the header comes again, and must not vouch for itself.
    others = [row for row in below if row != cells]
    if 0.6 * len(below) < len(others) < len(below) and "name" in (cast := beside(others)):
        is_name = len(filled(cells)) > 1 or _USUAL_NAME.search(str(_label(filled(cells)[0])))
        if is_name and "observation" not in cast:
            return cast
    return beside(below)


def vote(cell: str, below: Sequence[str]) -> Vote:
    """Whether `cell` names the cells below it, or is one of them."""
    label = _label(cell)
    counts: Counter[Label] = Counter()
    for text, count in Counter(below).items():
        if _label(text) not in MISSING_LABELS:
            counts[_label(text)] += count
    if label in MISSING_LABELS or label in counts:
        return "observation"

    def mostly(chosen: Sequence[Label]) -> bool:
        return 2 * sum(counts[other] for other in chosen) > counts.total()

    common = [other for other, _ in counts.most_common(2)]
    if counts and (
        familiar_pair([label, *counts]) or (len(counts) > 2 and are_familiar([label, *counts]))
    ):
        return "observation"
    over_numbers = mostly([other for other in counts if _is_numeric(other)])
    if is_string(cell) and all(map(is_string, below[:1])):
        return "observation"
    if _is_numeric(label) and (over_numbers or not _USUAL_NAME.search(str(label))):
        is_unlike = len(str(label)) > 3 and max((len(str(x)) for x in counts), default=9) == 1
        is_unlike &= "." not in str(label)
        return "observation" if over_numbers and not is_unlike else "unsure"
    name = str(label)
    if _USUAL_THIRD_LABEL.fullmatch(name) or name in ("O", "I", "L"):
        return "unsure"
    if over_numbers:
        could_be_item = len(counts) <= 2 or (name == "T" and 0 in counts)  # a flip, or a trace
        return "unsure" if name in ("H", "T", "F", "N") and could_be_item else "name"
    if _USUAL_NAME.search(name) or name.startswith("#"):
        return "name"
    over_letters = mostly([other for other in counts if len(str(other)) == 1])
    if len(name) == 1:
        if cell.strip() in ("x", "y", "z"):  # the names of a variable
            return "name" if "".join(below).isupper() else "unsure"
        is_third = len(counts) == 2 and familiar_pair(counts)
        return "observation" if over_letters and not is_third else "unsure"
    if any(resembles(name, str(other)) for other in common):
        return "unsure"
    over_a_pair = (mostly(common) and familiar_pair(common)) or (counts and are_familiar(counts))
    is_wordier = name.count(" ") > 1 + max((str(other).count(" ") for other in common), default=0)
    over_strings = bool(below) and is_string(below[-1])
    return "name" if over_letters or over_a_pair or is_wordier or over_strings else "unsure"


def resembles(label: str, other: str) -> bool:
    """Whether one label could be a slip for the other, or its short form."""
    short, long = sorted((label, other), key=len)
    if len(short) == 1:
        is_spelt_out = bool(familiar_pair([long])) and long[0] == short
        return is_spelt_out or (len(long) == 2 and short in long)
    return difflib.SequenceMatcher(None, short[:40], long[:40]).ratio() > 0.65


def _is_numeric(label: Label) -> bool:
    """Whether this is a number, a date, or a number with a unit."""
    return not isinstance(label, str) or bool(
        _STARTS_LIKE_A_NUMBER.match(label) or is_numeral(label)
    )


def _top_rows(
    head: Sequence[Row], used: list[int], usual: int
) -> tuple[dict[int, list[Vote | None]], int]:
    """The votes of the rows above the first clear observation, and the row of that."""
    top: dict[int, list[Vote | None]] = {}
    for number in used[: min(_MOST_TOP_ROWS, max(1, len(used) - 1))]:
        cast, row = votes(head, number), head[number]
        if _is_remark(row) and _label(row[0]) not in MISSING_LABELS and cast[0] != "observation":
            cast = ["name"]
        if "observation" in cast and "name" not in cast and _is_full(row, usual):
            return top, number
        top[number] = cast
    return top, used[min(len(top), len(used) - 1)]


def _is_remark(row: Row) -> bool:
    first = row[0].strip()
    return len(first) > 1 and (first.startswith(MARKS[:2]) or first.endswith(":"))


def _is_full(row: Row, usual: int) -> bool:
    count = len(filled(row))
    lacks_only_the_index = len(row) >= usual and not row[0].strip() and count == usual - 1
    return count >= usual or lacks_only_the_index or count >= max(2, usual * 0.6)


def _is_wide_title(head: Sequence[Row], number: int, widest: int) -> bool:
    """Whether this is a phrase that the separator has cut into more cells than any row has."""
    return len(filled(head[number])) > widest and not any(map(filled, head[number + 1 :][:1]))


def _likeliest_header(head: Sequence[Row], full: list[int], usual: int) -> int:
    def is_title(number: int) -> bool:
        row = head[number]
        before_a_gap = number + 1 < len(head) and not filled(head[number + 1])
        is_phrase = usual == 1 and (" " in filled(row)[0].strip() or ":" in filled(row)[0])
        return _is_remark(row) or row[0] == "#" or before_a_gap or is_phrase

    last_title = max((number for number in full[:-1] if is_title(number)), default=-1)
    candidates = [number for number in full if number > last_title]
    return max(candidates, key=lambda number: min(usual, len(set(filled(head[number])))))
