"""Opens a folder's room, serves it, and closes it."""

import asyncio
import contextlib
import datetime
import re
import secrets
from pathlib import Path

import filelock
from tornado.httpserver import HTTPServer
from tornado.httputil import HTTPServerRequest
from tornado.ioloop import PeriodicCallback

from ..course import course_folder
from ..files import replace_file
from . import network, results, web
from .journal import FORMAT, Event, Journal, read_events
from .state import ACTIVITIES, Room

_CODE_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"  # none that looks like another
_CODE_LENGTH = 7
_SHEETS_EVERY_MS = 1_000
_PATIENCE = 10  # seconds, for a request to arrive


class AlreadyOpen(ValueError):
    """Another program serves the folder's room. `board` is its address, if it has its own port."""

    def __init__(self, folder: Path) -> None:
        super().__init__(
            f"The room in {folder} is open in another program: use that, or name another folder."
        )
        events = _unclosed(folder)[1]
        boards = [event["board"] for event in events if event["event"] == "listen"]
        self.board: str | None = f"{boards[-1]}?token={events[0]['token']}" if boards else None


def _unclosed(folder: Path) -> tuple[Path, list[Event]]:
    """The latest room's file and events. If it was closed, a name for the next, and none."""
    names = (re.fullmatch(r"room-([1-9][0-9]*)\.jsonl", path.name) for path in folder.iterdir())
    number = max((int(name[1]) for name in names if name), default=0)
    latest = folder / f"room-{number}.jsonl"
    if number and (events := read_events(latest)) and events[-1]["event"] != "close":
        return latest, events
    return folder / f"room-{number + 1}.jsonl", []


def _open_room(folder: Path) -> Room:
    path, events = _unclosed(folder)
    journal = Journal(path)
    if not events:
        opening = {
            "event": "open",
            "format": FORMAT,
            "date": datetime.date.today().isoformat(),
            "code": "".join(secrets.choice(_CODE_LETTERS) for _ in range(_CODE_LENGTH)),
            "token": secrets.token_hex(24),
        }
        journal.add(opening)
        events = [opening]
    return Room(journal, events)


class Host:
    """The room of a folder: the one that was left open there, or else a new one.

    Attributes:
        application: Serves the room below the path `prefix`, for another server to carry.
        closed: Set once the teacher has closed the room.
    """

    def __init__(self, folder: Path, prefix: str = "/") -> None:
        folder = course_folder(folder)
        self._lock = filelock.FileLock(folder / ".lock", thread_local=False)
        try:
            self._lock.acquire(blocking=False)
        except filelock.Timeout:
            raise AlreadyOpen(folder) from None
        try:
            self.room = _open_room(folder)
        except BaseException:
            self._lock.release()
            raise
        self.application = web.application(self.room, prefix, self._address, self.stop)
        self.closed = asyncio.Event()
        self._prefix, self._own_address = prefix, ""
        self._server: HTTPServer | None = None
        self._written: dict[str, str] = {}
        self._writer = PeriodicCallback(self._write_sheets, _SHEETS_EVERY_MS)
        self._writer.start()

    def _address(self, request: HTTPServerRequest) -> str:
        """Behind a proxy, only the teacher's browser knows the public origin, and it says so."""
        said = request.query_arguments.get("origin", [b""])[0].decode(errors="replace")
        origin = said or f"{request.protocol}://{request.host}"
        return self._own_address or f"{origin}{self._prefix}{self.room.code}"

    def listen(self, ip: str = network.EVERYWHERE, port: int | None = None) -> tuple[str, str]:
        """Serve the room on a port of its own. Return the students' address and the board's."""
        sockets = network.bind(ip, port or self.room.port or network.FIRST_PORT)
        port = sockets[0].getsockname()[1]
        self._server = HTTPServer(
            web.application(self.room, "/", self._address, self.stop),
            no_keep_alive=True,  # some systems allow a program only 256 open connections
            idle_connection_timeout=_PATIENCE,
            body_timeout=_PATIENCE,
        )
        self._server.add_sockets(sockets)
        theirs = ours = ip
        if ip == network.EVERYWHERE:
            theirs, ours = [*network.local_addresses(), "127.0.0.1"][0], "127.0.0.1"
        self._own_address = f"{network.origin(theirs, port)}/{self.room.code}"
        board = f"{network.origin(ours, port)}/board"
        self.room.record("listen", port=port, board=board)
        return self._own_address, f"{board}?token={self.room.token}"

    def _write_sheets(self) -> None:
        path = self.room.journal.path
        for activity in ACTIVITIES:
            if (text := results.sheet(self.room, activity)) != self._written.get(activity, ""):
                with contextlib.suppress(OSError):  # the room's file has it all, and we try again
                    replace_file(path.with_name(f"{path.stem}-{activity}.csv"), text.encode())
                    self._written[activity] = text

    def stop(self) -> None:
        """Stop serving. Unless the teacher has closed the room, the next host goes on with it."""
        self._writer.stop()
        if self._server:
            self._server.stop()
        self._write_sheets()
        self.room.journal.close()
        self._lock.release()
        self.closed.set()
