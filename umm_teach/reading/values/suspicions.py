"""Warnings about items that were counted, and perhaps should not have been."""

import numpy as np

from ...stats.arrays import Floats
from ...stats.inputs import mistakes
from ...stats.inputs.gap_codes import likely_codes
from ...stats.inputs.labels import canonical_label, familiar_pair
from ...stats.inputs.separators import likely_filler
from ...stats.inputs.symbols import Symbols
from ...stats.inputs.typed_text import could_be_bits_or_numbers
from ...stats.quoting import counted, quoted
from ..advice import COLUMN, DROP_MISSING, Option, Remark
from ..cells import Cells, Kept, tally
from ..choices import LABELS, Choices
from ..dates import is_moment
from ..documents import Extract
from ..selecting.headers import resembles

_RARE = 0.02
_MOST_SHOWN = 5
_AS_CHARACTERS = Option("layout", "characters")
UNPADDED = Remark(mistakes.UNPADDED, doubt="leading zeros may have been lost")


def about_labels(extract: Extract, symbols: Symbols, kept: Kept, choices: Choices) -> list[str]:
    """Slips, separators, codes for gaps, and bits that were taken for numbers."""
    are_numbers = not any(isinstance(label, str) for label in symbols.alphabet)
    if are_numbers and choices.kind == LABELS:
        return []
    found: list[str] = []
    named = set(choices.declared)
    if pair := mistakes.merged_cases(extract.cells.texts, symbols.alphabet):
        cause = (
            f"{quoted(pair[0])} and {quoted(pair[1])} were merged, as letter case does not count"
        )
        apart = (". To keep them apart, use ", Option("recode", "{}=one; {}=other".format(*pair)))
        found.append(Remark(cause, *apart, "."))
    if are_numbers and len(symbols.alphabet) > 2 and max(map(abs, np.array(symbols.alphabet))) > 8:
        values = np.array(symbols.alphabet, float)[symbols.codes]
        codes, warnings = about_gap_codes(extract, values, kept, choices)
        found += warnings
        named.update(codes)
    if (filler := likely_filler(symbols.alphabet, symbols.codes)) and (
        label := symbols.alphabet[filler[0]]
    ) not in named:
        where = (
            f"fills one place in every {filler[1]}" if filler[1] else "never comes twice in a row"
        )
        cause = f"{quoted(label)} {where}, as a separator would, and was counted as a symbol"
        advice = (". To leave it out, use ", Option("recode", f"{label}=NA"), " and ", DROP_MISSING)
        found.append(Remark(cause, *advice, ".", doubt=f"{quoted(label)} may be a separator"))
        named.add(label)
    if (
        len(symbols.alphabet) > 2
        and all(is_moment(str(x)) for x in symbols.alphabet)
        and choices.kind != LABELS
    ):
        cause = f"The labels are dates or times, such as {quoted(symbols.alphabet[0])}"
        other = (". If they only say when, choose another column with ", COLUMN, ".")
        found.append(Remark(cause, *other, doubt="the items are dates or times"))
    for code, reason in _likely_slips(symbols).items():
        if (label := symbols.alphabet[code]) not in named:
            items = np.flatnonzero(symbols.codes == code)
            cause = (
                f"{reason} ({extract.places(kept, items)}). It was counted as a symbol of its own."
            )
            doubt = f"{quoted(label)} may not be a symbol of its own" if items.size > 1 else ""
            found.append(Remark(cause, doubt=doubt))
    if are_numbers and choices.column is None and extract.column is None:
        start = [extract.cells.texts[place].strip() for place in extract.cells.index[:300]]
        found[:0] = (
            [bits_or_numbers("numbers")] if could_be_bits_or_numbers(" ".join(start)) else []
        )
    return found


def bits_or_numbers(taken_as: str) -> Remark:
    """The warning for '1000 1100 1010'."""
    cause = f"These could be groups of bits or whole numbers, and were read as {taken_as}"
    advice = (": say which, with ", _AS_CHARACTERS, " or ", Option("kind", LABELS), ".")
    return Remark(cause, *advice, doubt="it is unclear whether the items are bits or numbers")


def about_gap_codes(
    extract: Extract, values: Floats, kept: Kept, choices: Choices
) -> tuple[list[float], list[str]]:
    """The `values` that may stand for gaps, and a warning for each."""
    codes = [x for x in likely_codes(*np.unique_counts(values)) if x not in choices.declared]
    found: list[str] = []
    for code in codes[:_MOST_SHOWN]:
        items, text = np.flatnonzero(values == code), f"{code:.15g}"
        if canonical_label(text) != code:
            text = repr(code)
        cause = (
            f"{text} occurs {counted(items.size, 'time')} and looks like a code for a missing "
            f"value ({extract.places(kept, items)}). It was counted as a value"
        )
        advice = (". To leave it out, use ", Option("recode", f"{text}=NA"), " and ", DROP_MISSING)
        found.append(Remark(cause, *advice, ".", doubt=f"{text} may be a code for a missing value"))
    return codes, found


def about_digits(cells: Cells, choices: Choices) -> list[str]:
    """Runs of digits, all of one length, may be a sequence in groups or wrapped over lines."""
    *whole, last = [cells.texts[place].strip() for place in cells.index[:300]]
    if could_be_bits_or_numbers(" ".join([*whole, last])) and choices.column is None:
        return [bits_or_numbers("numbers")]
    width = len(whole[0])
    are_runs = all(x.isdigit() and len(x) == width for x in whole) and len(last) <= width
    has_zeros = any(text[0] == "0" for text in whole if text) or set("".join(whole)) <= set(
        "0123456"
    )
    if choices.column is not None or not are_runs or width < (2 if has_zeros else 5):
        return []
    cause, doubt = f"{quoted(whole[0])} was read as one number", "each digit may be an item"
    return [Remark(cause, ". If each digit is an item, use ", _AS_CHARACTERS, ".", doubt=doubt)]


def _likely_slips(symbols: Symbols) -> dict[int, str]:
    """The codes of labels that look like slips of typing, each with the reason."""
    counts = tally(symbols.codes, len(symbols.alphabet)).tolist()
    commonest_first = sorted(np.flatnonzero(counts).tolist(), key=lambda code: -counts[code])
    texts = [str(label) for label in symbols.alphabet]
    has_a_pair = familiar_pair(symbols.alphabet[code] for code in commonest_first[:2])
    is_familiar = [familiar_pair([label]) for label in symbols.alphabet]
    reasons = {}
    for rank, code in enumerate(commonest_first[1:], 1):
        is_rare = counts[code] <= max(1, _RARE * len(symbols) / max(1, len(texts) - 2))
        is_minor = 5 * counts[code] <= counts[commonest_first[max(0, min(rank - 1, 1))]]
        like = next((o for o in commonest_first[:rank] if resembles(texts[code], texts[o])), None)
        occurs = f"{quoted(texts[code])} occurs {counted(counts[code], 'time')}"
        if like is not None and (is_rare or (len(texts) > 2 and (is_minor or is_familiar[like]))):
            reasons[code] = f"{occurs} and looks like a slip for {quoted(texts[like])}"
        elif rank > 1 and all(is_familiar) and not reasons and not {"+", "-"} & set(texts):
            reasons[code] = f"{occurs} and may be another spelling of one of the other labels"
        elif rank > 1 and ((is_rare or is_minor) if has_a_pair else is_rare and len(symbols) > 20):
            reasons[code] = f"{occurs} and may be a slip"
    return dict(list(reasons.items())[::-1][:_MOST_SHOWN])
