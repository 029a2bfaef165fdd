"""The analysis for a terminal."""

import textwrap
from collections.abc import Mapping

from ..reading.advice import Spelling, as_flag, spelt
from ..reading.reader import describe
from ..stats.quoting import printable
from .analysis import Analysis
from .sentences import findings, groups_in_brief
from .verdict import discovered, verdict

_WIDTH = 100
_INDENT = "  "


def as_text(analysis: Analysis, spell: Spelling = as_flag) -> str:
    """The verdict, what was read, and the tests. It holds no control character but the line end."""
    reading, groups = analysis.reading, []
    if analysis.groups:
        table, rest = groups_in_brief(analysis)
        groups = _table(table) + _paragraphs(*filter(None, [rest]))
    warnings, notes = (
        [spelt(x, spell) for x in said] for said in (reading.warnings, reading.notes)
    )
    sections = {
        "Discoveries": _paragraphs(discovered(analysis)) if analysis.groups else [],
        "Verdict": _paragraphs(verdict(analysis)),
        "Warnings": _paragraphs(*warnings),
        "What was read": _facts(describe(reading)) + _paragraphs(*notes),
        "Groups": groups,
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
