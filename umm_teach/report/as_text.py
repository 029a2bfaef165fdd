"""The analysis for a terminal."""

import textwrap
from collections.abc import Mapping

from ..reading.reader import describe
from ..stats.quoting import printable
from .analysis import Analysis
from .sentences import findings, group_table
from .verdict import verdict

_WIDTH = 100
_INDENT = "  "


def as_text(analysis: Analysis) -> str:
    """The verdict, what was read, and the tests. It holds no control character but the line end."""
    reading = analysis.reading
    sections = {
        "Verdict": _paragraphs(verdict(analysis)),
        "Warnings": _paragraphs(*reading.warnings),
        "What was read": _facts(describe(reading)) + _paragraphs(*reading.notes),
        "Groups": _table(group_table(analysis)) if analysis.groups else [],
        "Tests": _facts(findings(analysis)),
    }
    return "\n\n".join("\n".join([title, *lines]) for title, lines in sections.items() if lines)


def _facts(facts: Mapping[str, str]) -> list[str]:
    width = max(map(len, facts)) + 2
    return [_wrapped(fact, f"{_INDENT}{name:{width}}") for name, fact in facts.items()]


def _paragraphs(*paragraphs: str) -> list[str]:
    return [_wrapped(paragraph, _INDENT) for paragraph in paragraphs]


def _wrapped(text: str, lead: str) -> str:
    return textwrap.fill(
        printable(text),
        _WIDTH,
        initial_indent=lead,
        subsequent_indent=" " * len(lead),
        break_long_words=False,
        break_on_hyphens=False,
    )


def _table(table: list[list[str]]) -> list[str]:
    rows = [[printable(cell, longest=32) for cell in row] for row in table]
    name_width, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    return [
        "  ".join([_INDENT + name.ljust(name_width), *map(str.rjust, numbers, widths)])
        for name, *numbers in rows
    ]
