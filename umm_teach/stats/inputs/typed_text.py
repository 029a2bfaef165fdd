"""Where the items of typed text end."""

import re
import unicodedata

from .graphemes import graphemes, skeleton
from .labels import MISSING_LABELS, are_familiar, canonical_label
from .separators import SAMPLE, without_separator

_SPACES = " \t\n\r\v\f\u00a0\u2009\u202f\u3000"
_NO_SPACES = dict.fromkeys(map(ord, _SPACES))
_DECIMAL_COMMAS = re.compile(r"[+-]?\d+(,\d+)?")
_GROUPED_ALPHABETS = ("01", "HT", "ACGT")
_FILE_NAME = re.compile(r"\S+\.[a-z]{2,5}")
_LONGEST_WORD = 20
_SHORTEST_STRING = 8
_BITS_OR_NUMBERS = re.compile(r"(1[01]{1,5}[\s,;]+)+1[01]{0,5}[\s,;]*")


def split_items(text: str, *, grouped: bool = True) -> str | list[str]:
    """The items of typed text: a string of one-character items, or a list of words.

    Coin flips, bits and DNA may come in groups ('HTTH HHTT'), and any long string may be wrapped
    over lines. Otherwise spaces, commas, semicolons or any one mark separate the items.
    """
    if text.isascii() and text[:SAMPLE].isalnum() and text.encode().isalnum():
        return text
    items, separator, _ = separated(text, grouped=grouped)
    return items.split(separator) if separator else graphemes(items)


def separated(text: str, *, grouped: bool = True) -> tuple[str, str, str]:
    """The items joined by one separator; that separator, or '' for characters; and any unusual
    one that it replaced.

    Measurements are not `grouped`: there '1000 1100' is two numbers, and not eight bits.
    """
    text, mark = without_separator(_unwrapped(text))
    return (*_separated(text, grouped=grouped), mark)


def _separated(text: str, *, grouped: bool) -> tuple[str, str]:
    if "\t" in text and ";" not in text and ",\t" not in text and "\n\t" not in text:
        text = text.replace("\t", ";")  # a row from a spreadsheet, where two tabs are a gap
    mark = ";" if ";" in text else "," if "," in text else ""
    if mark == "," and _has_decimal_commas(text[:SAMPLE].split()):
        mark = ""
    if mark:
        return _separated_by(mark, text, grouped=grouped)
    words = text[:SAMPLE].split()
    are_short = len(words) > 1 and any(len(skeleton(x)) <= _LONGEST_WORD for x in words[:-1])
    if are_short and not (grouped and are_groups(words)):
        return _one_space_apart(text), " "
    joined = without_spaces(text)
    if are_groups(words):
        return joined, ""
    characters = set(skeleton(joined[:SAMPLE]))
    marks = sorted(character for character in characters if not character.isalnum())
    if marks and len(characters) > 2 and len(marks) < len(characters) and marks != ["?"]:
        raise ValueError(
            f"The text {text[:30]!r} mixes {marks[0]!r} with letters or digits, so its items are "
            "unclear: type one character an item, as in 'HTTH', or put spaces between the items."
            + (" If it names a file, use ut.read_sequence." if _FILE_NAME.fullmatch(text) else "")
        )
    return joined, ""


def are_groups(words: list[str]) -> bool:
    """Whether these words are runs of flips, bits or bases, and not labels or numbers."""
    letters = "".join(words).upper()
    if not letters.isascii():
        words = list(map(skeleton, words))
        letters = "".join(words).upper()
        are_pictures = all(unicodedata.category(x) == "So" for x in set(letters))
        if are_pictures and len(set(map(len, words[:-1]))) == 1 and len(words[0]) >= 4:
            return True
    strays = min(len(letters) - sum(map(letters.count, known)) for known in _GROUPED_ALPHABETS)
    if not words or max(map(len, words)) == 1:
        return False
    if strays:
        whole = words[:-1] or words  # the last group may be cut short
        length, variety = sum(map(len, whole)) / len(whole), len(set(letters))
        has_slips = strays <= len(letters) / 10 and "." not in letters
        if length >= 4 and (has_slips or (variety <= 2 and not re.search(r"\d", letters))):
            return True
        return length >= 8 and variety <= 4 and letters.isalnum() and len(letters) >= 16
    could_be_numbers = all(word == "0" or (word[0] == "1" and len(word) < 7) for word in words)
    return not (could_be_numbers and (len(words) > 5 or len(set(map(len, words[:-1]))) > 1))


def could_be_bits_or_numbers(text: str) -> bool:
    """Whether `text` is like '1000 1100 1010', where nothing shows which it is."""
    sample = text[:SAMPLE]
    if not _BITS_OR_NUMBERS.fullmatch(sample):
        return False
    *whole, last = re.findall("[01]+", sample)
    is_even = len(set(map(len, whole))) == 1 and len(last) <= len(whole[0])
    return is_even and (len(whole[0]) > 2 or len(whole) < 5)


def lack_leading_zeros(words: list[str]) -> bool:
    """Whether these are binary numbers of different lengths, all of which start with 1."""
    numbers = [word for word in words if word != "0"]
    are_bits = all(word[:1] == "1" and not word.strip("01") for word in numbers)
    return are_bits and len(numbers) >= 10 and len(set(map(len, numbers))) > 1


def is_string(cell: str) -> bool:
    """Whether a cell holds a whole sequence of flips, bits or bases, and not one label."""
    words = cell[:2000].split()
    joined = "".join(words)
    is_spelt = len(joined) == len(words)  # as in 'H T T H'
    return len(joined) >= _SHORTEST_STRING and are_groups([joined] if is_spelt else words)


def is_sequence(cell: str) -> bool:
    """Whether a cell `is_string`, or is a sequence typed in any other way."""
    if len(cell) < _SHORTEST_STRING or is_string(cell):
        return len(cell) >= _SHORTEST_STRING
    try:
        items = split_items(cell[:2000].upper())
    except ValueError:
        return False
    labels = set(map(canonical_label, set(items)))
    if isinstance(items, str):
        is_dice = len(items) >= 10 and set(items) <= set("123456")
        is_dice |= len(items) > 20 and items.isdigit()  # more digits than any number needs
        return (
            is_dice
            or (len(items) >= 8 and are_familiar(labels))
            or len(items) >= 6 * len(labels) > 6
        )
    return len(items) >= 5 and (are_familiar(labels) or len(items) >= max(8, 1.6 * len(labels)))


def without_spaces(text: str) -> str:
    """`text` with no spaces or line ends."""
    return text.translate(_NO_SPACES)


def _unwrapped(text: str) -> str:
    """Typed text without a list's brackets and quotes, or a separator at its end."""
    text = text.strip()
    if text.startswith("[1] "):  # as R prints a vector
        text = re.sub(r"(?m)^ *\[\d+\] +", "", text)
    while len(text) > 2 and (inside := re.match(r"(c|array)?\(|\[", text)) and text[-1] in ")]":
        text = text[inside.end() : -1].strip()
    if len(text) > 2 and text[0] in "'\"" and text.rstrip(",;")[-1] == text[0]:
        text = text.replace(text[0] * 2, "NA").replace(text[0], "")
    return text.removesuffix(",").removesuffix(";").rstrip()


def _has_decimal_commas(words: list[str]) -> bool:
    return (
        len(words) > 2
        and all(map(_DECIMAL_COMMAS.fullmatch, words))
        and not set("".join(words)) <= set("01,")
    )


def _separated_by(mark: str, text: str, *, grouped: bool) -> tuple[str, str]:
    if mark == ";" and re.search(r",\D|\D,|,\d+,", text[:SAMPLE]):  # not decimal commas
        text, mark = text.replace(";", ","), ","
    words = text[:SAMPLE].replace(mark, " ").split()
    labels = set(map(canonical_label, set(words))) - MISSING_LABELS
    if grouped and are_groups(words) and (not words[0].isdigit() or len(words[0]) > 3):
        gaps_shown = without_spaces(text).replace(mark * 2, f"{mark}?{mark}")
        return ("?" if text[0] == mark else "") + gaps_shown.replace(mark, ""), ""
    if are_familiar(labels) or all(not isinstance(x, str) or len(skeleton(x)) == 1 for x in labels):
        text, gap = _one_space_apart(text), " "
    else:  # a label may be several words, so only a line end stands for the mark
        text, gap = "\n".join(filter(None, map(str.strip, text.splitlines()))), "\n"
    return text.replace(mark + gap, mark).replace(gap + mark, mark).replace(gap, mark), mark


def _one_space_apart(text: str) -> str:
    text = text.translate(dict.fromkeys(map(ord, _SPACES), " "))
    while "  " in text:
        text = text.replace("  ", " ")
    return text
