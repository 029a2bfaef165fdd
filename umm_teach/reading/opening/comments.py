"""Takes comments out of a text, and leaves each line where it was."""

import re
from collections import Counter

from ...stats.inputs.labels import MISSING_LABELS

MARKS = ("#", "//", "%")

_WHOLE_LINE = re.compile(r"(?m)^[ \t]*(?:#+|//|%+(?= ))(.*)")
_AT_THE_END = re.compile(r"(?m)(?<=[^\s,;|:])[ \t]+(?:#(?!.*#)|//)(?=.*[^\W\d_]{2})[^\"\n]*$")
_SEPARATORS = ",;\t|"


def without_comments(text: str) -> tuple[str, list[int]]:
    """The text, and the numbers of the lines that had a comment.

    Comments above the data stay: one of them may be the header, and the rest are titles.
    """
    if not any(mark in text for mark in MARKS) or not re.search(r"(?:^|\s)(?:#|//|% )", text):
        return text, []
    lines = text.split("\n")
    marked = Counter(line for line in lines if line.lstrip().startswith(MARKS))
    is_data = [bool(line.strip()) and not _is_comment(line, marked) for line in lines]
    plain = [line for line, kept in zip(lines[:5000], is_data, strict=False) if kept]
    if not any(line not in marked for line in plain):
        return text, []
    first, numbers = is_data.index(True), []
    for number, line in enumerate(lines[first:], first):
        if not is_data[number] and line.strip():
            lines[number] = ""
        elif ("#" in line or "//" in line) and (end := _AT_THE_END.search(line)):
            if _is_in_a_cell(line, end.start(), plain, is_first=number == first):
                continue
            lines[number] = line[: end.start()]
        else:
            continue
        numbers.append(number + 1)
    return "\n".join(lines).rstrip("\n "), numbers


def _is_comment(line: str, marked: Counter[str]) -> bool:
    """Labels such as #N/A and #red are none, and nor is a row of symbols such as '# . . #'."""
    if not (found := _WHOLE_LINE.match(line)):
        return False
    words = found[1].split()
    if found[1][:1].isspace():
        return any(len(word) > 1 for word in words) or (len(words) == 1 and words[0].isalnum())
    first_cell = re.split(f"[{_SEPARATORS}]", line)[0].strip()
    if not words:
        return len(marked) > 1 or line.strip() == "//"
    is_label = (
        first_cell.upper() in MISSING_LABELS or marked[line] > 1 or first_cell != line.strip()
    )
    is_label |= re.fullmatch(r"#[0-9A-Fa-f]{6}", first_cell) is not None
    return bool(re.match(r"[^\W\d_]{2}|[-=]{3}", words[0])) and not is_label


def _is_in_a_cell(line: str, start: int, plain: list[str], *, is_first: bool) -> bool:
    """Whether the mark is a part of a name or of a value, as in 'Total # heads'."""
    before, after = line[:start], line[start:]
    other = plain[-1] if is_first else plain[0]
    if any(x in after and before.count(x) < other.count(x) == line.count(x) for x in _SEPARATORS):
        return True
    letters = set(re.findall(r"[^\W\d]", before[:200].upper()))
    below = set("".join(_AT_THE_END.sub("", x[:200]) for x in plain[1:50]).upper())
    return is_first and len(plain) > 1 and len(letters - below) > 1
