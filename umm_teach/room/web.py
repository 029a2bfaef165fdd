"""The room's addresses. A student's code opens one page; all the rest needs the teacher's token.

The room is a Tornado application of its own, so that inside Jupyter it shares no handler, login
or setting with the server that carries it.
"""

import asyncio
import gzip
import json
import re
import secrets
import time
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import segno
from tornado import web

from ..drawing.bundle import vega_bundle
from ..drawing.specs import layout_spec
from ..panels.watching_game import RULES
from ..widgets.scripts import FOLDERS, asset, linked
from . import results
from .questions import questions
from .state import ACTIVITIES, FLIPS, PRESSES, Refusal, Room

MOST_BYTES = 2_000  # in a request's body
BURST, PER_SECOND = 20, 5  # messages from one student. A whole class may share an IP address.

_PAGES = Path(__file__).with_name("pages")
_SHEETS = {"phone": ("inputs.css", "game.css"), "board": ("live_chart.css",)}
_HEADERS = {
    "Cache-Control": "no-store",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
}


@cache
def _template(name: str) -> str:
    own = [(_PAGES / file).read_text(encoding="utf-8") for file in (f"{name}.css", f"{name}.html")]
    style = "".join([*map(asset, _SHEETS[name]), own[0]])
    script = f"{linked(f'{name}.js', (_PAGES, *FOLDERS))}.start(SETTINGS);"
    return own[1].replace("/*STYLE*/", style).replace("/*SCRIPT*/", script)


def _page(name: str, **settings: Any) -> str:
    return _template(name).replace("SETTINGS", json.dumps(settings).replace("<", "\\u003c"))


@cache
def _phone_page(code: str) -> bytes:
    rules = RULES | {"mostPresses": PRESSES, "isOnce": True}
    return _page("phone", code=code, flips=FLIPS, rules=rules).encode()


_compressed = cache(gzip.compress)  # once, and not for each of 500 phones


def _is_same(given: str, secret: str) -> bool:
    return secrets.compare_digest(given.encode(errors="replace"), secret.encode())


@web.stream_request_body  # so that a large body is refused unread
class _Handler(web.RequestHandler):
    @property
    def room(self) -> Room:
        return self.settings["room"]

    def set_default_headers(self) -> None:
        for name, value in _HEADERS.items():
            self.set_header(name, value)

    def is_let_in(self) -> bool:
        return False

    def prepare(self) -> None:
        self._body = b""
        if self.room.is_closed or not self.is_let_in():
            raise Refusal(404, "There is no room here. Check the address, or ask your teacher.")
        self._check_size(self.request.headers.get("Content-Length", "0"))

    def _check_size(self, size: str) -> None:
        if not re.fullmatch("[0-9]{1,9}", size) or int(size) > MOST_BYTES:
            raise Refusal(413, f"A message may have at most {MOST_BYTES:,} bytes.")

    def data_received(self, chunk: bytes) -> None:
        self._body += chunk
        if len(self._body) > MOST_BYTES:  # it came in pieces, with no length declared
            self.request.connection.close()  # type: ignore[union-attr]

    def message(self) -> Any:
        try:
            return json.loads(self._body)
        except (ValueError, RecursionError):
            raise Refusal(400, "A message must be JSON.") from None

    def log_exception(self, typ: Any, value: Any, tb: Any) -> None:
        if not isinstance(value, Refusal | web.HTTPError):
            super().log_exception(typ, value, tb)

    def write_error(self, status_code: int, **details: Any) -> None:
        problem = details.get("exc_info", (None, None))[1]
        reason = "The room cannot do that."
        if isinstance(problem, Refusal):
            status_code, reason = problem.status, str(problem)
        elif isinstance(problem, OSError):
            status_code, reason = 507, "The teacher's disk could not take that, so it is not saved."
        self.set_status(status_code)
        self.set_header("Content-Type", "text/plain; charset=utf-8")
        self.finish(reason)


class _Phone(_Handler):
    def is_let_in(self) -> bool:
        return _is_same(self.path_args[0].lower(), self.room.code)

    def get(self, _code: str) -> None:
        page = _phone_page(self.room.code)
        if "gzip" in self.request.headers.get("Accept-Encoding", ""):
            self.set_header("Content-Encoding", "gzip")
            page = _compressed(page)
        self.finish(page)

    async def post(self, _code: str) -> None:
        message = self.message()
        if isinstance(message, dict):
            self._pace(self.room.labels.get(str(message.get("student"))))
        label = self.room.hear_student(message)
        answer = results.for_a_phone(self.room, label)
        await self.room.journal.flush()
        self.finish(answer)

    def _pace(self, label: str | None) -> None:
        """Each message books the student's time, which may not be booked too far ahead."""
        booked, now = self.settings["booked"], time.monotonic()
        until = max(now, booked.get(label, now)) + 1 / PER_SECOND
        if until - now > BURST / PER_SECOND:
            raise Refusal(429, f"That is too fast: the room takes {PER_SECOND} messages a second.")
        if label:
            booked[label] = until


class _Teacher(_Handler):
    def given_token(self) -> str:
        return self.get_query_argument("token", "")

    def is_let_in(self) -> bool:
        if not _is_same(self.given_token(), self.room.token):
            raise Refusal(403, "The board needs the teacher's link.")
        return True


class _Board(_Teacher):
    """The page takes its token out of the projected address bar, so a reload needs the cookie."""

    def given_token(self) -> str:
        return super().given_token() or self.get_cookie("umm-board") or ""

    def get(self) -> None:
        token = self.room.token
        self.set_cookie("umm-board", token, path=self.request.path, httponly=True, samesite="Lax")
        address = self.settings["address"](self.request)
        qr = segno.make(address, micro=False).svg_inline(omitsize=True, light="white")
        layouts = {name: layout_spec(name) for name in ("room.lists", "room.games")}
        asked = [[question["source"], question["text"]] for question in questions()]
        self.finish(
            _page("board", token=token, address=address, qr=qr, layouts=layouts, questions=asked)
        )


class _State(_Teacher):
    def get(self) -> None:
        if self.get_query_argument("seen", "") == str(self.room.version):
            self.set_status(204)
        else:
            self.finish(results.for_the_board(self.room))

    async def post(self) -> None:
        self.room.hear_teacher(self.message())
        await self.room.journal.flush()
        await self.finish(results.for_the_board(self.room))
        if self.room.is_closed:
            self.settings["when_closed"]()


class _Vega(_Teacher):
    async def get(self) -> None:
        self.set_header("Content-Type", "text/javascript; charset=utf-8")
        self.set_header("Cache-Control", "private, max-age=86400")
        self.finish(await asyncio.to_thread(vega_bundle))


class _Sheet(_Teacher):
    def get(self, activity: str) -> None:
        self.set_header("Content-Type", "text/csv; charset=utf-8")
        self.set_header("Content-Disposition", f'attachment; filename="{activity}.csv"')
        self.finish(results.sheet(self.room, activity))


def application(
    room: Room, prefix: str, address: Callable[[Any], str], when_closed: Callable[[], None]
) -> web.Application:
    """The room below the path `prefix`. `address` gives the students' link, from a request."""
    routes = {
        "board": _Board,
        "board/state": _State,
        r"board/vega\.js": _Vega,
        rf"board/({'|'.join(ACTIVITIES)})\.csv": _Sheet,
        "([0-9A-Za-z]+)/?": _Phone,
    }
    return web.Application(
        [(re.escape(prefix) + path, handler) for path, handler in routes.items()],
        default_handler_class=_Handler,
        log_function=lambda _handler: None,  # an address may hold the token
        compress_response=True,
        room=room,
        address=address,
        when_closed=when_closed,
        booked={},
    )
