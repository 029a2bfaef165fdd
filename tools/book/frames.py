"""Frames of one panel, as one compressed text. frames.js reads it.

Each line is JSON, and stands once however often it is used. A frame gives its tables as numbers
of lines. A table gives its columns so, or is a list if its rows differ in their fields.
The last line has the values on each axis, and maps each position, such as "0,3,1", to its frame.
"""

import base64
import zlib
from collections.abc import Mapping
from typing import Any

from umm_teach.kit.figure import Figure, Rows, to_json

Key = tuple[int, ...]  # for each control, the place of its value on its axis


class Frames:
    """Frames by position, compressed as they come, so that their size is always known."""

    def __init__(self) -> None:
        self.line_of: dict[Key, int] = {}
        self._lines: dict[str, int] = {}
        self._compressor = zlib.compressobj()
        self._packed = bytearray()

    def _line(self, value: Any) -> int:
        text = to_json(value)
        if text not in self._lines:
            self._lines[text] = len(self._lines)
            self._packed += self._compressor.compress(f"{text}\n".encode())
        return self._lines[text]

    def _table(self, rows: Rows) -> int:
        if not rows or not rows[0] or any(row.keys() != rows[0].keys() for row in rows):
            return self._line(rows)
        return self._line({name: self._line([row[name] for row in rows]) for name in rows[0]})

    def add(self, key: Key, figure: Figure | str, offers: Mapping[str, Any]) -> None:
        """Keep the figure of a position, or the reason why it has none."""
        frame: dict[str, Any] = {"error": figure}
        if isinstance(figure, Figure):
            frame = vars(figure) | {"data": {k: self._table(x) for k, x in figure.data.items()}}
        self.line_of[key] = self._line(frame | {"offers": offers})

    @property
    def size(self) -> int:
        """About how many bytes `text` has."""
        return 4 * (len(self._packed) + len(self._compressor.copy().flush())) // 3 + 8 * len(self)

    def __len__(self) -> int:
        return len(self.line_of)

    def text(self, axes: Mapping[str, Any]) -> str:
        """The frames, in base 64."""
        index = {",".join(map(str, key)): line for key, line in self.line_of.items()}
        rest = self._compressor.copy()
        last_line = rest.compress(to_json({"index": index, "axes": axes}).encode())
        return base64.b64encode(self._packed + last_line + rest.flush()).decode()
