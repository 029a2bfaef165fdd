"""Puts people's text into messages, so that it stays text wherever the message is shown."""

from collections.abc import Sequence

_LONGEST_QUOTE = 40


def printable(text: object, *, longest: int | None = None) -> str:
    """`text` on one line, with each control or invisible character spelt as its escape."""
    plain = str(text)
    if longest is not None and len(plain) > longest:
        plain = plain[: longest - 1] + "…"
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in plain)


def quoted(text: object) -> str:
    """A label or a name, shortened and in quotes."""
    return f"'{printable(str(text).strip(), longest=_LONGEST_QUOTE)}'"


def listed(items: Sequence[object], *, total: int | None = None, most: int = 12) -> str:
    """'2, 3, 5 and 40 more'. `total` is the full count, where `items` are only the first."""
    more = (len(items) if total is None else total) - min(most, len(items))
    return ", ".join(map(str, items[:most])) + (f" and {more:,} more" if more else "")


def counted(count: int, noun: str) -> str:
    """'1 row' or '2,000 rows'."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
