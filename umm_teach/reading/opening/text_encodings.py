"""Turns the bytes of a text file into text with plain line ends."""

import codecs
import re

from ...stats.quoting import quoted
from ..advice import ENCODING, Option, Remark

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old .xls workbook, or one with a password: save it as .xlsx or CSV",
    b"\x1f\x8b": "compressed with gzip: unpack it first",
    b"%PDF-": "a PDF: copy the data into a text file",
    b"{\\rtf": "rich text: save it as plain text",
    b"PAR1": "a Parquet file: save it as CSV",
    b"\x93NUMPY": "a NumPy array: load it with numpy.load and pass it to ut.umm",
}
_WESTERN = "cp1252"
_CODE_PAGES = [*(f"cp{page}" for page in range(1250, 1258)), "cp932", "gbk", "cp949", "cp950"]
_STRAY_BYTES = {
    0xDC00 + byte: bytes([byte]).decode(_WESTERN, "replace") for byte in range(128, 256)
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1a\x1c-\x1f]")
_FENCE = re.compile(r"\s*```[^\n`]*\n")
_SAMPLE = 1 << 16
_NOT_TEXT = Remark(
    "This is not a text file",
    ": give plain text, CSV, TSV, FASTA or .xlsx. To test its raw bytes as bits, use ",
    Option("layout", "bytes"),
    ".",
)


def decode(content: bytes | str, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text, with the same lines as the file, and a warning if its encoding is a guess."""
    text, warnings = (content, []) if isinstance(content, str) else _decoded(content, encoding)
    if len(_CONTROL.findall(text[:_SAMPLE])) > 2 + min(len(text), _SAMPLE) / 20:
        raise ValueError(_NOT_TEXT)
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    for other_line_end in "\x85\u2028\u2029":
        text = text.replace(other_line_end, "\n")
    text = text.replace("\ufeff", "").replace("\u200b", "").removesuffix("\x1a").rstrip("\n ")
    if fence := _FENCE.match(text):  # pasted from Markdown
        text = "\n" * fence[0].count("\n") + text[fence.end() :].removesuffix("```").rstrip("\n")
    return text, warnings


def _decoded(content: bytes, encoding: str | None) -> tuple[str, list[str]]:
    for start, what in _OTHER_FORMATS.items():
        if content.startswith(start):
            raise ValueError(f"This file is {what}.")
    known = encoding or _marked_encoding(content)
    try:
        return content.decode(known or "utf-8"), []
    except LookupError:
        raise ValueError(f"The encoding {quoted(encoding)} is not known: try cp1252.") from None
    except UnicodeDecodeError as problem:
        if known:
            cause = f"Byte {problem.start + 1:,} is not valid in {quoted(known)}"
            advice = (": the file is damaged, or needs another ", ENCODING, ".")
            raise ValueError(Remark(cause, *advice)) from None
        first_stray = problem.start
    sample = content[:_SAMPLE].decode("latin-1").removesuffix("\x1a")
    if len(_CONTROL.findall(sample)) > len(sample) / 50:
        raise ValueError(_NOT_TEXT)
    text, guess = _guessed(content, first_stray)
    cause = f"The file is not UTF-8, and was read as {guess}"
    return text, [Remark(cause, ". To change that: ", ENCODING, ".")]


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every other byte.
    even, odd = content[:_SAMPLE:2], content[1:_SAMPLE:2]
    for zeros, others, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 and others.count(0) <= len(others) / 20:
            return encoding
    return None


def _guessed(content: bytes, first_stray: int) -> tuple[str, str]:
    start = content.rfind(b"\n", 0, max(0, first_stray - _SAMPLE)) + 1
    sample = content[start : content.find(b"\n", first_stray + _SAMPLE) + 1 or None][: 4 * _SAMPLE]
    mixed = sample.decode("utf-8", "surrogateescape")
    strays = len(re.findall("[\udc80-\udcff]", mixed))
    if len(re.findall("[^\0-\x7f]", mixed)) >= 2 * strays:
        text = content.decode("utf-8", "surrogateescape").translate(_STRAY_BYTES)
        return text, f"UTF-8 with stray bytes of {_WESTERN}"

    from charset_normalizer import from_bytes

    # Accents that stand among plain letters are too few for a detector, and most often Western.
    has_foreign_words = re.search(rb"[\x80-\xff]{3}|[\x80-\xff]{2}(?![A-Za-z])", sample)
    matches = from_bytes(sample, cp_isolation=_CODE_PAGES) if has_foreign_words else ()
    for page in (*(match.encoding for match in matches), _WESTERN):
        try:
            return content.decode(page), page
        except UnicodeDecodeError:
            continue
    return content.decode("latin-1"), "latin-1"
