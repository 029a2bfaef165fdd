"""FASTA and FASTQ: a line that starts with > or @ names each record, and its letters follow."""

import re
from itertools import takewhile

import numpy as np

from ...stats.inputs.typed_text import without_spaces
from ...stats.quoting import counted, quoted
from ..advice import COLUMN, Option, Remark
from ..cells import Cells
from ..choices import Choices
from ..documents import Document, Extract
from ..names import menu, place_of

BY_RECORD = "record"

_COMMENTS = r"(?:[;#].*\n\s*)*"
_FASTA = re.compile(rf"\s*{_COMMENTS}>.*\n\s*{_COMMENTS}(\d+ +)?[A-Za-z*-]{{2}}")
_FASTQ = re.compile(rf"\s*{_COMMENTS}(?=@.*\n([A-Za-z.*-]+ *\n)+\+)")
_GENBANK = re.compile(r"(?ms)^LOCUS +(\S+).*?^ORIGIN[^\n]*(.*?)(?://|\Z)")
_NO_DIGITS = dict.fromkeys(range(ord("0"), ord("9") + 1))
_SAMPLE = 20_000


def open_records(text: str) -> "Records | None":
    """The records of `text`, if it is in one of these formats."""
    if text.startswith("LOCUS ") and (found := _GENBANK.findall(text)):
        return Records("GenBank", [(name, _bases(letters)) for name, letters in found])
    if text.lstrip()[0] in "@#;" and (start := _FASTQ.match(text)):
        return Records("FASTQ", _reads(text[start.end() :], text.count("\n", 0, start.end())))
    if not _is_fasta(text[:_SAMPLE]):
        return None
    if ";" in text or "#" in text:
        text = re.sub(r"(?m)^[ \t]*[;#].*", "", text)
    records = (record.partition("\n") for record in text.lstrip()[1:].split("\n>"))
    return Records("FASTA", [(title, _bases(letters)) for title, _, letters in records])


def _is_fasta(start: str) -> bool:
    """Whether this is records of letters, and not labels such as '>5' that come again."""
    if not _FASTA.match(start):
        return False
    lines = start.split("\n")
    names = [line for line in lines if line.startswith(">")]
    letters = "".join(line for line in lines if not line.lstrip().startswith((">", ";", "#")))
    return 2 * len(set(names)) > len(names) and not re.search(r"[,;\t<]", letters)


def _bases(lines: str) -> str:
    """Without the numbers that count the bases."""
    return without_spaces(lines).translate(_NO_DIGITS)


def _reads(text: str, lines_before: int) -> list[tuple[str, str]]:
    """Only the length of the qualities shows where they end: they may start with @ or +."""
    reads = []
    lines = enumerate(map(str.strip, text.split("\n")), lines_before + 1)
    for number, title in lines:
        if not title or title.startswith("#"):
            continue
        bases = "".join(takewhile(lambda line: not line.startswith("+"), (x for _, x in lines)))
        qualities = 0
        while qualities < len(bases) and (following := next(lines, None)):
            qualities += len(following[1])
        if not title.startswith("@") or qualities != len(bases):
            raise ValueError(
                f"The FASTQ record at line {number} is damaged: it needs a name after @, its "
                "bases, a line with +, and one quality for each base."
            )
        reads.append((title[1:], bases))
    return reads


class Records(Document):
    """Each record can be chosen as a column is, or all can be tested as groups."""

    def __init__(self, format_name: str, records: list[tuple[str, str]]) -> None:
        self._format = format_name
        self.names = ["".join(title.split()[:1]) for title, _ in records]
        self._letters = [letters for _, letters in records]

    def extract(self, choices: Choices) -> Extract:
        each = Option("by", BY_RECORD)
        if choices.by is not None:
            if choices.by != BY_RECORD or choices.column is not None:
                raise ValueError(
                    Remark(
                        f"{self._format} is grouped only by its records", ": use ", each, ", alone."
                    )
                )
            names = [f"{number}. {name}" for number, name in enumerate(self.names, 1)]
            index = np.repeat(np.arange(len(names)), list(map(len, self._letters)))
            return Extract(Cells.of_characters("".join(self._letters)), Cells(names, index))
        if choices.column is None and len(self.names) > 1:
            if self._format == "FASTQ":  # reads are too many, and too short, to choose one
                joined = f"The bases of {counted(len(self.names), 'FASTQ record')} were joined"
                note = Remark(joined, ". To test each by itself, use ", each, ".")
                return Extract(Cells.of_characters("".join(self._letters)), notes=[note])
            cause = f"There are {len(self.names):,} records: {menu(self.names)}"
            raise ValueError(
                Remark(cause, ". Choose one with ", COLUMN, ", or test each with ", each, ".")
            )
        place = 0 if choices.column is None else place_of(choices.column, self.names, "record")
        chosen = f"This is the {self._format} record {quoted(self.names[place])}."
        return Extract(Cells.of_characters(self._letters[place]), notes=[chosen])
