"""The output of a random number generator, as raw bytes or as hex, read bit by bit."""

import re

import numpy as np

from ...stats.quoting import counted, quoted
from ..advice import Option, Remark
from ..cells import Cells
from ..choices import Choices
from ..documents import Document, Extract

IS_HEX = Remark("This looks like hex", ": to test its bits, use ", Option("layout", "hex"), ".")

_ENOUGH_BYTES = 30
_FIXED_BITS = Remark(
    "Some bits are the same in every byte, as in text or in small numbers.",
    doubt="the bytes may be text or small numbers, and not eight bits each",
)
_PREFIX = re.compile(r"0x|\\x", re.IGNORECASE)
_BETWEEN = re.compile(r"[\s,;:'\"\[\]{}()-]+")
_DIGITS = re.compile(r"[0-9A-Fa-f]*")
# A line of xxd, of hexdump -C, or of od: an offset, the bytes, and perhaps the same as text.
_DUMP = re.compile(r"[0-9A-Fa-f]{4,8}(?:: +(.*?)(?:  .*)?|[ \t]+(.*?)(?: +[|>].*)?|)")
_FIRST_OFFSET = re.compile(r"0{4,8}:|0{6,8}[ \t]+[0-9A-Fa-f]{2}([0-9A-Fa-f]{2})?\s")


class Bits(Document):
    """Bytes, with the highest bit of each first."""

    def __init__(self, content: bytes, length: int | None = None) -> None:
        self._content, self._length = content, length

    def extract(self, choices: Choices) -> Extract:
        for name in ("column", "by", "sort"):
            if getattr(choices, name) is not None:
                raise ValueError(Remark("Bits are one sequence", ": leave out ", Option(name), "."))
        values = np.frombuffer(self._content, np.uint8)
        is_long = values.size >= _ENOUGH_BYTES and values.min() < values.max()
        if is_long and values.max() < 16:
            cells = Cells(list(map(str, range(16))), values).only(slice(None))
            return Extract(cells, notes=["Each byte is one item, since all are below 16."])
        bits = np.unpackbits(values, count=self._length)
        varying = np.bitwise_or.reduce(values) ^ np.bitwise_and.reduce(values)
        warnings: list[str] = [_FIXED_BITS] if is_long and varying != 255 else []
        note = (
            f"{counted(len(self._content), 'byte')} were read as bits, the highest of each first."
        )
        return Extract(Cells(["0", "1"], bits).only(slice(None)), notes=[note], warnings=warnings)


def from_hex(text: str) -> Bits:
    """The bits of hex digits, in the order in which they are written."""
    digits = "".join(words := _words(text))
    if not _DIGITS.fullmatch(digits):
        stray = next(word for word in words if not _DIGITS.fullmatch(word))
        raise ValueError(
            f"{quoted(stray)} is not hex, which has only 0 to 9 and a to f: correct it."
        )
    return Bits(bytes.fromhex(digits + "0" * (len(digits) % 2)), 4 * len(digits))


def looks_like_hex(content: bytes | str) -> bool:
    """Whether the start of `content` is hex digits of both sorts, and little else."""
    start = content[:4000]
    text = start.decode("latin-1") if isinstance(start, bytes) else start
    words = _words(text.rpartition("\n")[0] or text)
    digits = "".join(words).upper()
    is_varied = len(set(digits)) > 9 and len(set(digits) & set("ABCDEF")) > 2
    return is_varied and bool(_DIGITS.fullmatch(digits)) and len(words[0]) > 1


def _words(text: str) -> list[str]:
    text = text.strip().removeprefix("b'")
    if _FIRST_OFFSET.match(text):
        lines = ((_DUMP.fullmatch(line.strip()), line) for line in text.split("\n"))
        text = " ".join(dump[1] or dump[2] or "" if dump else line for dump, line in lines)
    words = [word for word in _BETWEEN.split(_PREFIX.sub(" ", text)) if word]
    # A number that is printed without its leading zeros still stands for all its bits.
    widths = set(map(len, words[:-1]))
    if len(widths) > 1 and (_PREFIX.match(text.lstrip("[({'\" ")) or max(widths) == 2):
        return [word.zfill(max(widths)) for word in words]
    if len(widths) == 1 and len(_PREFIX.findall(text)) == len(words):
        return [word.zfill(max(widths)) for word in words]
    return words
