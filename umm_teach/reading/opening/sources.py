"""Gets the bytes of a file or a stream, within the size limit."""

import errno
import os
from pathlib import Path
from typing import IO, Any

from ...stats.quoting import printable

MAX_FILE_BYTES = 1_000_000_000

Source = str | os.PathLike[str] | IO[Any]


def load(source: Source) -> tuple[str, bytes | str]:
    """The name and the content of a path or an open file."""
    if hasattr(source, "read"):
        name = getattr(source, "name", None)
        return name if isinstance(name, str) else "the text", _read(source)
    if not isinstance(source, str | os.PathLike):
        raise ValueError(
            f"path is of type {type(source).__name__}: give the name of a file, or an open file. "
            "A list or an array can go straight to ut.umm."
        )
    path = Path(source).expanduser()
    try:
        _check_size(path.stat().st_size)
        with path.open("rb") as stream:
            return path.name, _read(stream)
    except OSError as problem:
        cause = {errno.ENOENT: "there is no such file", errno.EISDIR: "it is a folder, not a file"}
        reason = cause.get(problem.errno or 0, problem.strerror)
        raise type(problem)(f"Cannot read '{printable(source, longest=200)}': {reason}.") from None


def _read(stream: Any) -> Any:
    pieces, size = [], 0
    while piece := stream.read(1 << 24):
        _check_size(size := size + len(piece))
        pieces.append(piece)
    return pieces[0][:0].join(pieces) if pieces else b""


def _check_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise ValueError(
            f"The input is past the size limit of {MAX_FILE_BYTES / 1e6:,g} MB: "
            "test a part of it, or keep only the column that you need."
        )
