"""Reads a sequence from the file that a person really has, or says why it cannot."""

import contextlib
import warnings
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..stats.evidence import PrintsAsSentence
from ..stats.inputs.columns import as_columns
from ..stats.inputs.dating import date_of, dates_of
from ..stats.inputs.measurements import as_sample
from ..stats.inputs.symbols import SequenceLike, Symbols
from ..stats.quoting import counted, listed, printable, quoted
from .advice import Option, Remark, as_argument, spelt
from .cells import named_places, tally
from .choices import AUTO, Choices, Recode
from .dates import Texts
from .documents import Document
from .opening.bits import IS_HEX, looks_like_hex
from .opening.layouts import open_document
from .opening.python_values import Values
from .opening.sources import Source, load
from .selecting.grouping import find_groups, split_into_groups
from .selecting.missing import kept_cells, missing_texts
from .selecting.slips import Slip, leave_out_slips
from .selecting.tidying import tidy
from .selecting.time_order import in_time_order
from .selecting.whole_rows import whole_rows
from .values.coding import code
from .values.to_symbols import Threshold

_FIRST_ITEMS = 40


@dataclass(frozen=True, eq=False)
class Reading(Symbols, PrintsAsSentence):
    """A sequence from a file. Pass it to a test as ``z``, or print it to see what was read.

    Attributes:
        source: The name of the file.
        column: The name of the column, if it has one.
        threshold: How measurements were coded, if they were.
        dropped: The number of missing values that were left out.
        groups: With ``by=``, the sequence of each group, in order of first appearance.
        notes: What was decided about the layout.
        warnings: What may be wrong with the data.
        dates: The date or time of each item as it was written, if the file tells it.
        group_dates: The same for each group.
        slips: In a class's sheet of flips, the sequences that were left out, and why.
        table: Where whole rows are tested, the columns by name. The codes then mean nothing.
    """

    source: str
    column: str | None = None
    threshold: Threshold | None = None
    dropped: int = 0
    groups: dict[str, Symbols] = field(default_factory=dict, repr=False)
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    dates: Texts | None = field(default=None, repr=False)
    group_dates: dict[str, Texts] = field(default_factory=dict, repr=False)
    slips: tuple[Slip, ...] = field(default=(), repr=False)
    table: Mapping[Any, Any] | None = field(default=None, repr=False)

    @property
    def doubts(self) -> tuple[str, ...]:
        """The warnings that could explain a rejection, each as a short clause."""
        return tuple(dict.fromkeys(filter(None, (spelt(x).doubt for x in self.warnings))))

    def date_of(self, position: int, group: str = "") -> str | None:
        """The date of the item at `position`, counted from 1 in the whole or in a `group`."""
        dates = self.group_dates.get(group) if group else self.dates
        return None if dates is None else date_of(dates, position) or None

    @property
    def counts(self) -> tuple[int, ...]:
        """How often each symbol of the alphabet occurs."""
        return tuple(tally(self.codes, len(self.alphabet)).tolist()) if self.alphabet else ()

    def __str__(self) -> str:
        facts = [f"{name}: {fact}" for name, fact in describe(self).items()]
        notes = (spelt(note, as_argument) for note in self.notes)
        return "\n".join(
            [*facts, *notes, *(f"Warning: {spelt(x, as_argument)}" for x in self.warnings)]
        )


def _number(value: float) -> str:
    return str(value) if isinstance(value, int) else f"{value:.15g}"


def describe(z: Reading) -> dict[str, str]:
    """What was read, fact by fact, safe to print."""
    groups = f" in {counted(len(z.groups), 'group')}" if z.groups else ""
    facts = {
        "Source": printable(z.source) + (f", column {quoted(z.column)}" if z.column else ""),
        "Length": f"N = {len(z):,}{groups}",
    }
    if z.table is not None:
        return facts | {"Columns": listed(list(map(quoted, z.table)), most=40)}
    if z.levels is not None:
        return facts | {
            "Coding": "none: these are measurements, and only their ranks count",
            "Counts": f"{counted(z.levels.size, 'different value')}, "
            f"from {_number(z.levels[0])} to {_number(z.levels[-1])}",
            "First items": ", ".join(map(_number, z[:6])) + (" …" if len(z) > 6 else ""),
        }
    labels = [printable(label, longest=24) for label in z.alphabet]
    coding = listed([f"{code} = {label}" for code, label in enumerate(labels)], most=30)
    if labels == [str(code) for code in range(len(labels))]:
        coding = "the symbols as they are written"
    first = [labels[code] for code in z.codes[:_FIRST_ITEMS]]
    is_short = max(map(len, labels)) == 1
    start = first if is_short else first[:12]
    counts = [
        f"{quoted(x)} ({counted(n, 'time')})" for x, n in zip(z.alphabet, z.counts, strict=True)
    ]
    return facts | {
        "Coding": str(z.threshold or coding),
        "Counts": listed(counts, most=30),
        "First items": ("" if is_short else ", ").join(start)
        + (" …" if len(start) < len(z) else ""),
    }


def read_sequence(
    path: Source,
    *,
    column: str | int | None = None,
    above: float | str | None = None,
    drop_missing: bool = False,
    by: str | int | None = None,
    sheet: str | int | None = None,
    header: bool | None = None,
    layout: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    kind: str | None = None,
    recode: Recode | None = None,
    sort: str | int | None = None,
    changes: bool = False,
) -> Reading:
    r"""Read a sequence from plain text, CSV, TSV, .xlsx, FASTA or FASTQ.

    What is unclear raises a ValueError, and what is suspicious gives a warning.

    Args:
        path: The name of a file, or an open file, such as ``io.StringIO("HTTH")``.
        column: The column, or FASTA record, by name or by number from 1.
        above: For measurements: a number, or 'median'. Values above it are 1, and ties are 0.
        drop_missing: Leave out missing values. This joins items that were not neighbours.
        by: The column that names the groups; or 'line' or 'column', for one sequence in each;
            or, for FASTA and FASTQ, 'record'. The groups are then in ``.groups``.
        sheet: The sheet of a workbook, by name or by number from 1.
        header: Whether there is a row of names, where the file leaves that in doubt.
        layout: 'table', or one sequence of 'items' or of 'characters', where that is in doubt.
            'bytes' and 'hex' read a generator's output as bits.
        decimal: 'point' or 'comma', where that is in doubt.
        encoding: The encoding of a text file that is neither UTF-8 nor UTF-16.
        kind: 'measurements' keeps numbers as they are, for `urn_bet`; 'labels' takes them as
            symbols; 'auto' decides as the command does. By default measurements need `above`.
        recode: New values for old, such as ``{"T": 0, 99.99: None}`` or ``"T=0; 99.99=NA"``.
            A * in an old value stands for any text.
        sort: The column of dates, times or numbers by which to order the rows.
        changes: Test the change from each measurement to the next, as for prices.

    Returns:
        A `Reading`, to pass to a test as ``z``. Print it to see what was read. NumPy reads
        it as an array of its codes, or of its measurements.

    Raises:
        ValueError: The content is unclear or has gaps. The message names the option that helps.
        OSError: The file cannot be opened.

    Notes:
        The paper starts from a sequence of bits (Section 2), and does not treat files or coding.
        Choose the column and the threshold before you see any result.

    Examples:
        >>> import io
        >>> file = io.StringIO("day,mm\n1,0\n2,7.5\n3,2\n4,0")
        >>> read_sequence(file, column="mm", above=0).codes.tolist()
        [0, 1, 1, 0]
    """
    choices = Choices(
        column=column,
        above=above,
        drop_missing=drop_missing,
        by=by,
        sheet=sheet,
        header=header,
        layout=layout,
        decimal=decimal,
        encoding=encoding,
        kind=kind,
        recode=recode,
        sort=sort,
        changes=changes,
    )
    try:
        reading = read(*load(path), choices)
    except ValueError as problem:
        raise ValueError(spelt(problem, as_argument)) from None
    for warning in reading.warnings:
        warnings.warn(spelt(warning, as_argument), stacklevel=2)
    return reading


def read(name: str, content: bytes | str, choices: Choices) -> Reading:
    """`read_sequence` for content in hand. Its messages name the options of the command."""
    try:
        return _read_document(name, open_document(name, content, choices), choices)
    except ValueError:
        if choices.layout or choices.column or not looks_like_hex(content):
            raise
        raise ValueError(IS_HEX) from None


def read_rows(name: str, content: bytes | str, choices: Choices) -> Reading:
    """Every column of a table, to be tested together."""
    table, extract, dates = whole_rows(open_document(name, content, choices), choices)
    return _of_table(
        name, table, notes=tuple(extract.notes), warnings=tuple(extract.warnings), dates=dates
    )


def _of_table(name: str, table: Any, **remarks: Any) -> Reading:
    columns, left_out = as_columns(table)
    notes = [f"The column {quoted(x)} is left out, as {why}." for x, why in left_out.items()]
    remarks["notes"] = (*remarks.get("notes", ()), *notes)
    codes = np.zeros(len(next(iter(columns.values()))), np.uint8)
    return Reading(codes, (), source=name, table=columns, **remarks)


def reading_of(z: SequenceLike, kind: str | None = None) -> Reading:
    """Python values, read as the same values in a file would be."""
    name = str(getattr(z, "title", "z")) if isinstance(z, Symbols) else "z"
    if isinstance(z, Symbols) and kind is not None:
        raise ValueError(f"z is coded already, so leave out kind={kind!r}, or pass its values.")
    if isinstance(z, Reading):
        return z
    if isinstance(z, Mapping) or getattr(z, "shape", ())[1:] > (1,):
        return _of_table(name, z, dates=dates_of(z))
    z = list(z) if isinstance(z, Iterator) else z
    if not isinstance(z, Symbols):
        choices = Choices(kind=kind or AUTO)
        with contextlib.suppress(ValueError):  # a file would be refused, and the library may not be
            return (
                read(name, z, choices)
                if isinstance(z, str)
                else _read_document(name, Values(z), choices)
            )
    sample = z if isinstance(z, Symbols) else as_sample(z, kind=kind)
    return Reading(
        sample.codes,
        sample.alphabet,
        levels=sample.levels,
        kind=sample.kind,
        source=name,
        dates=dates_of(z),
    )


def _read_document(name: str, document: Document, choices: Choices) -> Reading:
    extract = document.extract(choices)
    extract.warnings[:0] = document.warnings
    if document.comments:
        extract.notes.append(f"Comments were skipped in {named_places('line', document.comments)}.")
    if choices.sort is not None and not extract.clocks:
        cause = "These items have no column to be sorted by"
        raise ValueError(Remark(cause, ": leave out ", Option("sort"), "."))
    tidy(extract, choices)
    missing = missing_texts(extract.cells, choices.declared)
    if slips := leave_out_slips(extract, missing, choices):
        missing = missing_texts(extract.cells, choices.declared)
    kept = kept_cells(extract, missing, drop=choices.drop_missing)
    n = extract.cells.index.size if isinstance(kept, slice) else int(kept.sum())
    if n < 2:
        raise ValueError(f"The data have {counted(n, 'item')}, and an order needs at least two.")

    groups = find_groups(extract, kept)
    order, dates = in_time_order(extract, kept, groups, sort=choices.sort is not None)
    groups = groups and groups.of(order)
    symbols, threshold, items = code(extract, missing, kept, order, groups, choices)
    groups, dates = groups and groups.of(items), None if dates is None else dates[items]
    parts = split_into_groups(extract, symbols, groups) if groups else {}
    return Reading(
        symbols.codes,
        symbols.alphabet,
        levels=symbols.levels,
        kind=symbols.kind,
        source=name,
        column=extract.column,
        threshold=threshold,
        dropped=extract.cells.index.size - n,
        groups=parts,
        notes=tuple(extract.notes),
        warnings=tuple(extract.warnings),
        dates=dates,
        group_dates=groups.split(dates) if groups and dates is not None else {},
        slips=tuple(slips),
    )
