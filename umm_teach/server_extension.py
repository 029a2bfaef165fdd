"""A Jupyter Server extension: it saves panels as pictures, speeds frames, and hosts the room."""

from pathlib import Path
from typing import Any

from .room.door import add_door
from .saving import drop_live_views

_CONNECTION_CLASS = "kernel_websocket_connection_class"


def send_without_delay(settings: dict[str, Any]) -> None:
    """Turn off Nagle's algorithm on the kernel connections of the web app with these `settings`.

    A move is answered by several small messages. With the algorithm on, the chart's numbers can
    wait 40 ms for the browser to acknowledge the message before them.
    """
    usual = settings[_CONNECTION_CLASS]

    class PromptConnection(usual):  # type: ignore[misc, valid-type]
        def connect(self) -> Any:
            self.websocket_handler.set_nodelay(True)
            return super().connect()

    settings[_CONNECTION_CLASS] = PromptConnection


def _before_save(model: dict[str, Any], **_: Any) -> None:
    if model.get("type") == "notebook" and model.get("content"):
        drop_live_views(model["content"])


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    server.contents_manager.register_pre_save_hook(_before_save)
    send_without_delay(server.web_app.settings)
    add_door(server.web_app, Path(server.root_dir))
