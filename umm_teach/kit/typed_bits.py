"""Reads the sequence that a student types into a panel."""

import re

from ..stats.inputs.symbols import Symbols, as_symbols

MAX_TYPED_LENGTH = 100_000


def typed_bits(text: str) -> Symbols:
    """H and T, or 0 and 1, in any spacing. The errors speak to someone who is typing."""
    flips = re.sub(r"[\s,;]", "", text).upper()
    letters = "01" if flips[:1].isdigit() else "HT"
    if slip := re.search(f"[^{letters}]", flips):
        raise ValueError(
            f"Item {slip.start() + 1} is {slip.group()!r}: type only H and T, or only 0 and 1."
        )
    if len(flips) < 2:
        raise ValueError("Type at least two items, such as HT or 01.")
    if len(flips) > MAX_TYPED_LENGTH:
        raise ValueError(f"This box takes {MAX_TYPED_LENGTH:,} items. For more, call ut.umm.")
    return as_symbols(flips)
