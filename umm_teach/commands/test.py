"""Test whether the order of the sequence in a file matters."""

import argparse
import hashlib
import sys
from dataclasses import fields
from pathlib import Path

from ..files import check_writable, replace_file
from ..reading.choices import AUTO, DECIMALS, KINDS, LAYOUTS, Choices
from ..reading.opening.sources import load
from ..stats.quoting import printable

_SEAL = b"\n<!-- umm-teach report, SHA-256 "


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file",
        metavar="FILE",
        nargs="?",
        help="plain text, CSV, TSV, .xlsx, JSON, FASTA or FASTQ; - or nothing for standard input",
    )
    data = parser.add_argument_group("what to test").add_argument
    data("--column", metavar="NAME", help="the column or FASTA record, by name or number from 1")
    data("--above", metavar="X", help="code measurements as 1 above X, a number or 'median'")
    data("--kind", choices=KINDS, default=AUTO, help="whether numbers are labels or measurements")
    data("--changes", action="store_true", help="test the change from each value to the next")
    data(
        "--by",
        metavar="COLUMN",
        help="test each group of this column; or each 'line', 'column' or 'record'",
    )
    data("--sort", metavar="COLUMN", help="put the rows in the order of these dates or numbers")
    data(
        "--recode",
        metavar="OLD=NEW",
        action="append",
        help="replace a value, as in T=0 or 99.99=NA; may be given again",
    )
    data("--sheet", metavar="NAME", help="the sheet of a workbook, by name or number from 1")
    data(
        "--drop-missing",
        action="store_true",
        help="leave out missing values; this joins items that were not neighbours",
    )
    data("--rows", action="store_true", help="test the whole rows of a table, and not one column")
    data("--period", metavar="K", type=float, help="also bet on a season of K items, such as 52")
    unclear = parser.add_argument_group("where the file leaves it unclear").add_argument
    unclear("--header", action=argparse.BooleanOptionalAction, help="whether a row has names")
    unclear(
        "--layout",
        choices=LAYOUTS,
        help="a table; one sequence of items or of characters; or bits, from raw bytes or hex",
    )
    unclear("--decimal", choices=DECIMALS, help="the mark before the decimals of a number")
    unclear("--encoding", metavar="NAME", help="such as cp1252, for text that is not Unicode")
    data(
        "--tests",
        metavar="LIST",
        type=lambda keys: keys.lower().replace(",", " ").split(),
        default=(),
        help="run only these, such as urn or umm,changepoint; choose before you see a result",
    )
    output = parser.add_argument_group("output").add_argument
    output("--json", action="store_true", help="print JSON in place of words")
    output("--report", metavar="FILE.html", type=Path, help="also write a page with charts")


def run(options: argparse.Namespace) -> None:
    choices = Choices(**{field.name: getattr(options, field.name) for field in fields(Choices)})
    if options.report:
        _check_report_path(options.report)
    name, content = _load(options.file)

    from ..reading.reader import read, read_rows

    reading = (read_rows if options.rows else read)(name, content, choices)
    del content

    from ..report.analysis import analyse
    from ..report.as_json import as_json
    from ..report.as_text import as_text

    analysis = analyse(reading, only=options.tests, period=options.period)
    try:
        print(as_json(analysis) if options.json else as_text(analysis), flush=True)
    finally:  # neither is lost because the other cannot be written
        if options.report:
            from ..report.as_html import as_html

            replace_file(options.report, _sealed(as_html(analysis).encode()))
    if options.report and not options.json:
        print(f"\nThe report is in {printable(options.report)}")


def _load(file: str | None) -> tuple[str, bytes | str]:
    if file not in (None, "-"):
        return load(str(file))
    if sys.stdin is None or (file is None and sys.stdin.isatty()):
        raise ValueError("Name a file, or pipe a sequence in: echo HTTHHT | umm-teach test")
    return "standard input", load(sys.stdin.buffer)[1]


def _check_report_path(report: Path) -> None:
    if report.suffix.lower() not in (".html", ".htm"):
        raise ValueError(f"The report is a web page, so end its name with .html, unlike {report}.")
    if report.is_dir() or not report.parent.is_dir():
        raise ValueError(f"Cannot write {report}: name a file in a folder that exists.")
    old = report.read_bytes() if report.is_file() else b""
    if old and old != _sealed(old.rpartition(_SEAL)[0]):
        raise ValueError(
            f"The report would overwrite {report}, which is not a report as this command left it: "
            "give it another name."
        )
    check_writable(report.resolve())


def _sealed(page: bytes) -> bytes:
    """The page with its checksum, by which a later run knows that nobody has edited it."""
    return page + _SEAL + hashlib.sha256(page).hexdigest().encode() + b" -->\n"
