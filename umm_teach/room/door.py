"""The room inside a Jupyter server: a page that opens it, and the way through to it.

Every student's server loads this too, so the room itself is imported only when it opens.
"""

import os
import re
from datetime import UTC, datetime
from html import escape
from pathlib import Path
from string import Template
from typing import TYPE_CHECKING, Any
from urllib.parse import urlencode

from jupyter_server.auth.decorator import authorized
from jupyter_server.base.handlers import JupyterHandler
from tornado import routing, web

from . import DOOR

if TYPE_CHECKING:
    from .hosting import Host

FOLDER = "umm-class"

_THROUGH_JUPYTER = "Phones will reach it through this Jupyter server, by a link with a code."
_ON_ITS_OWN_PORT = "It will be open to your local network, on a port that serves nothing else."


class _NoRoom(web.RequestHandler):
    def prepare(self) -> None:
        self.set_status(404)
        self.finish("There is no room here. Check the address, or ask your teacher.")


class _Passage(routing.Router):
    """Hands a request to the open room, past Jupyter's login."""

    def __init__(self, jupyter: web.Application, folder: Path, prefix: str) -> None:
        self.folder, self.prefix = folder, prefix
        self.host: Host | None = None
        self._settings = jupyter.settings
        self._nowhere = web.Application([(".*", _NoRoom)], log_function=lambda _handler: None)

    @property
    def open_host(self) -> "Host | None":
        return self.host if self.host and not self.host.closed.is_set() else None

    def find_handler(self, request: Any, **options: Any) -> Any:
        if not self.open_host:
            return self._nowhere.find_handler(request)
        self._settings["room_last_activity"] = datetime.now(UTC)  # or Binder would end the session
        return self.open_host.application.find_handler(request)


class _Door(JupyterHandler):
    auth_resource = "kernels"  # for those who may run code here anyway

    def initialize(self, passage: _Passage) -> None:
        self._passage = passage

    @property
    def _is_out_of_reach(self) -> bool:
        """Whether the teacher's own address for this server is of no use to a phone."""
        from .network import is_loopback

        return is_loopback(self.request.host_name) and "JUPYTERHUB_API_URL" not in os.environ

    def _show(self, board: str = "", problem: str = "") -> None:
        page = Template(Path(__file__).with_name("pages").joinpath("door.html").read_text("utf-8"))
        if host := self._passage.open_host:
            board = f"{self._passage.prefix}board?{urlencode({'token': host.room.token})}"
        self.set_header("Content-Security-Policy", "frame-ancestors 'self'")  # a hub allows none
        self.set_header("Cache-Control", "no-store")
        self.finish(
            page.substitute(
                board=escape(board),
                xsrf=self.xsrf_form_html(),
                reach=_ON_ITS_OWN_PORT if self._is_out_of_reach else _THROUGH_JUPYTER,
                problem=escape(problem),
            )
        )

    @web.authenticated
    @authorized(action="execute")  # type: ignore[untyped-decorator]
    def get(self) -> None:
        self._show()

    @web.authenticated
    @authorized(action="execute")  # type: ignore[untyped-decorator]
    def post(self) -> None:
        from .hosting import AlreadyOpen, Host

        passage = self._passage
        try:
            if not passage.open_host:
                passage.host = Host(passage.folder, passage.prefix)
                if self._is_out_of_reach:
                    passage.host.listen()
        except AlreadyOpen as elsewhere:
            board = elsewhere.board if self._is_out_of_reach else None
            self._show(board or "", str(elsewhere))
        except (OSError, ValueError) as problem:
            if passage.open_host:
                passage.open_host.stop()
            self._show(problem=str(problem))
        else:
            self._show()


def add_door(jupyter: web.Application, root: Path) -> None:
    """Let the owner of this Jupyter or Voilà server open a room, with its files under `root`."""
    prefix = f"{jupyter.settings['base_url']}room/"
    passage = _Passage(jupyter, root / FOLDER, prefix)
    door = web.url(re.escape(prefix), _Door, {"passage": passage})
    inside = routing.Rule(routing.PathMatches(f"{re.escape(prefix)}.+"), passage)
    jupyter.default_router.rules[:0] = [door, inside]  # ahead of Voilà's, which take any address
    os.environ[DOOR] = prefix
