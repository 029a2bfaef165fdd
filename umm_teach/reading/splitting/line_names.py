"""Parts each line of typed text into its sequence and what stands beside it."""

import difflib
import re
from collections.abc import Sequence
from typing import NamedTuple

from ...stats.inputs.labels import MISSING_LABELS, are_familiar
from ...stats.inputs.typed_text import is_sequence
from ..dates import is_moment
from ..numerals import is_numeral
from ..vocabulary import RUN_LETTERS, Vocabulary, counts_up, label_of

NAME = re.compile(r"[ \t]*([^:\n]{1,60})(?:(?<!\d):|:(?!\d))[ \t]*(?=\S)")  # 12:30 is no name

_TOKEN = re.compile(r"[^\s,;|\"'\[\]()]+")
_ASIDE = re.compile(r"(?<=\s)\((?=[^()]*[a-z]{3})[^(),]+ [^(),]+\)")  # (it rolled away)
_EDGE = 400  # characters at each end of a line in which a name is looked for
_MOST_FIELDS = 12


class Line(NamedTuple):
    """The `items` of a line, which may be none; its `name`; and all that was `left_out`."""

    items: str
    name: str = ""
    left_out: str = ""


def part_lines(lines: Sequence[str]) -> list[Line]:
    """A name ends at a colon, or where the cells start to look like those of all the lines."""
    characters = set().union(*(line[:_EDGE] + line[-_EDGE:] for line in lines)) - set(" ,;\t")
    if any(characters <= letters for letters in RUN_LETTERS) and "(" not in "".join(lines):
        return list(map(Line, lines))  # the usual case, and quickly told
    named = [NAME.match(line) for line in lines]
    rests = [x[name.end() :] if name else x for x, name in zip(lines, named, strict=True)]
    asides = [_ASIDE.findall(rest) for rest in rests]
    rests = [_ASIDE.sub(" ", rest) for rest in rests]
    tokens = [_tokens(rest) for rest in rests]
    rows = [[token[0] for token in row] for row in tokens]
    words = Vocabulary(rows)
    starts = ends = [0] * len(rows)
    if words.is_clear:
        starts = _to_whole_cells(_count_foreign(rows, words), tokens)
        ends = _count_foreign([row[n:][::-1] for row, n in zip(rows, starts, strict=True)], words)
    parted = []
    are_numerals = 2 * sum(all(map(is_numeral, row)) for row in rows) > len(rows)
    for line, rest, name, row, start, end in zip(
        lines, rests, named, tokens, starts, ends, strict=True
    ):
        cells = [token[0] for token in row]
        given = name[1].strip() if name else ""
        if (are_numerals and is_footer(line) and 2 * sum(map(is_numeral, cells)) <= len(cells)) or (
            words.is_clear
            and _is_prose(rest if any(map(words.holds, cells)) else line, cells, words)
        ):
            parted.append(Line("", given, line))
        elif not start + end or start + end >= len(row):
            parted.append(Line(rest, given))
        else:
            first, last = row[start].start(), row[-end - 1].end() if end else len(rest)
            items = re.sub(r"[\"'\[\]()]", "", rest[first:last]).rstrip(" \t,;|")
            chosen, others = (given, rest[:first]) if given else _name_in(rest[:first])
            parted.append(Line(items, chosen, f"{others} {rest[last:]}".strip(" \t,;|\"'")))
    return [
        line._replace(left_out=" ".join([line.left_out, *aside]).strip()) if line.items else line
        for line, aside in zip(parted, asides, strict=True)
    ]


def is_footer(line: str) -> bool:
    """Whether a line among numbers is a phrase, and not a slip or a gap."""
    return bool(re.search(r"[^\W\d]{4}", line)) and len(line.split()) > 1 and line[:1].isalpha()


def _tokens(line: str) -> list[re.Match[str]]:
    if len(line) <= 2 * _EDGE:
        return list(_TOKEN.finditer(line))
    start = [token for token, _ in zip(_TOKEN.finditer(line), range(_EDGE // 2), strict=False)]
    after = max(start[-1].end() if start else 0, line.rfind(" ", 0, len(line) - _EDGE))
    return start + list(_TOKEN.finditer(line, max(after, len(line) - 100 * _EDGE)))[-_EDGE // 2 :]


def _count_foreign(rows: list[list[str]], words: Vocabulary) -> list[int]:
    """How many cells at the start of each row are not items."""
    counts = [0] * len(rows)
    beside = [cell for row in rows[:50] for cell in row[len(row) // 2 :][:3]]
    are_plain = bool(words.letters) or are_familiar(words.labels) or words.are_numbers
    are_plain |= all(len(str(label)) == 1 for label in words.labels)

    def is_stranger(cell: str) -> bool:
        return not words.holds(cell) and label_of(cell) not in MISSING_LABELS

    def is_initial(cell: str, following: str) -> bool:  # as the T in 'Bob T HHTTHTHH'
        is_name = is_stranger(following) and following[1:].islower() and following.isalpha()
        return bool(re.fullmatch(r"[^\W\d]\.?", cell)) and (is_name or is_sequence(following))

    for _ in range(_MOST_FIELDS):
        front = {n: row[counts[n]] for n, row in enumerate(rows) if counts[n] < len(row) - 1}
        strangers = [n for n, cell in front.items() if is_stranger(cell)]
        # One stray letter may be a slip. A word, or a stranger in most rows, is not.
        passed = [
            n
            for n in strangers
            if are_plain and len(front[n]) > 1 and not _is_a_slip(front[n], words)
        ]
        passed += [n for n in front if counts[n] and is_initial(*rows[n][counts[n] :][:2])]
        are_wordy = any(not front[n].strip("#.:").isdigit() for n in passed)
        if not are_wordy and len(front) > 1 and words.is_foreign(list(front.values()), beside):
            are_ids = counts_up(list(front.values())) or len(set(front.values())) == len(front) > 3
            passed = list(front) if are_ids or not strangers else strangers
            passed = [n for n in passed if label_of(front[n]) not in MISSING_LABELS]
            passed = passed if 2 * len(passed) > len(front) else []
        if not passed:
            break
        for n in set(passed):
            counts[n] += 1
    return counts


def _is_a_slip(cell: str, words: Vocabulary) -> bool:
    """Whether most of a cell's characters are those of an item."""
    labels, text = list(map(str, words.labels)), cell.upper()
    if cell.isalpha() and are_familiar([text]):
        return True
    if not words.letters and any(len(label) > 1 for label in labels):
        return not words.are_numbers and bool(difflib.get_close_matches(text, labels, cutoff=0.75))
    usual = words.letters or set(labels)
    return not cell.isdigit() and sum(x in usual for x in text) > 0.7 * len(text)


def _to_whole_cells(starts: list[int], tokens: list[list[re.Match[str]]]) -> list[int]:
    """Where most names end at a comma or a tab, so does 'Bob T' in 'Bob T,H,H,T'."""

    def starts_a_cell(row: list[re.Match[str]], place: int) -> bool:
        if not 0 < place < len(row):
            return False
        return bool(row[place].string[row[place - 1].end() : row[place].start()].strip(" "))

    if 2 * sum(map(starts_a_cell, tokens, starts)) <= len(starts):
        return starts
    return [
        start + (start > 0 and not starts_a_cell(row, start) and starts_a_cell(row, start + 1))
        for row, start in zip(tokens, starts, strict=True)
    ]


def _is_prose(rest: str, row: list[str], words: Vocabulary) -> bool:
    """Whether a line among flips is a subheading, a total or the like."""
    if not words.is_familiar or is_sequence(rest) or are_familiar(map(label_of, row)):
        return False
    characters = "".join(rest.upper().split())
    held = sum(len(cell) for cell in row if words.holds(cell) or _is_a_slip(cell, words))
    is_rule = len(characters) > 2 and len(set(characters)) == 1 and characters[0] in "-=_*"
    is_worded = re.search(r"[^\W\d_]{3}", rest) and len(set(characters)) > 3
    return is_rule or (
        bool(is_worded) and held < len(characters) / 3 and sum(map(words.holds, row)) < 3
    )


def _name_in(before: str) -> tuple[str, str]:
    """The field that best names a line, and the other fields."""
    fields = [x.strip(" \"'|-–=") for x in re.findall(r'"[^"]*"|[^,;\t|"]+', before)]
    fields = [field for field in fields if field.strip("[(")]
    if not fields:
        return "", ""
    name = min(fields, key=lambda x: (is_moment(x), "@" in x, not x[0].isalpha()))
    return name, " ".join(field for field in fields if field is not name)
