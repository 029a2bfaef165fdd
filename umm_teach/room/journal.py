"""A room's file: a line of JSON for each event, which is only ever added to."""

import asyncio
import json
import os
from pathlib import Path
from typing import Any

FORMAT = 1

Event = dict[str, Any]


def read_events(path: Path) -> list[Event]:
    """The events of a room's file. A last line that is cut short was never acknowledged."""
    events = []
    for number, line in enumerate(path.read_bytes().split(b"\n")[:-1], 1):
        try:
            events.append(event := json.loads(line))
            event["event"]
        except (ValueError, LookupError, TypeError):
            raise ValueError(
                f"Line {number} of {path} is damaged: mend it, or name another folder."
            ) from None
    if events and events[0].get("format") != FORMAT:
        raise ValueError(
            f"{path} has format {events[0].get('format')!r}, and this version reads format "
            f"{FORMAT}: upgrade umm-teach, or name another folder."
        )
    return events


class Journal:
    """The file, open for more events. Only its owner can read it, since it holds the token."""

    def __init__(self, path: Path) -> None:
        self.path = path
        path.touch(mode=0o600)
        self._file = path.open("r+b", buffering=0)
        self._size = self._size_on_disk = self._file.read().rfind(b"\n") + 1
        self._file.truncate(self._size)
        self._flushing = asyncio.Lock()

    def add(self, event: Event) -> None:
        """Write one event whole, or raise OSError and leave the file as it was."""
        line = json.dumps(event).encode() + b"\n"
        self._file.seek(self._size)
        if self._file.write(line) != len(line):
            self._file.truncate(self._size)
            raise OSError(f"There is no room on the disk for {self.path.name}")
        self._size += len(line)

    async def flush(self) -> None:
        """Return once all that was added is on the disk. Those who wait share one write."""
        wanted = self._size
        async with self._flushing:
            if self._size_on_disk < wanted:
                size = self._size
                await asyncio.to_thread(os.fsync, self._file.fileno())
                self._size_on_disk = size

    def close(self) -> None:
        """Let go of the file."""
        self._file.close()
