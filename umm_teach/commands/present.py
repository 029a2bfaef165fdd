"""Serve the lecture and the panels for a projector, with no code showing."""

import argparse
import os
from pathlib import Path
from typing import Any

from ._serving import LOOPBACK, add_server_arguments, open_in_browser

_FILES = Path(__file__).with_name("projector_files")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_server_arguments(parser, port=8866)


def _set_xsrf_cookie(handler: Any, **_: Any) -> None:
    """A page needs it to end its kernel when it is left, and Voilà sets none."""
    handler.xsrf_token  # noqa: B018


def run(options: argparse.Namespace) -> None:
    from voila.app import Voila

    from ..room.door import add_door
    from ..server_extension import send_without_delay

    class Projector(Voila):  # type: ignore[misc]
        def init_settings(self) -> dict[str, Any]:
            self.voila_configuration.prelaunch_hook = _set_xsrf_cookie
            send_without_delay(settings := super().init_settings())
            return settings

        def listen(self) -> None:
            add_door(self.app, Path.cwd())
            super().listen()

        def launch_browser(self) -> None:
            open_in_browser(self.display_url)  # Voilà's own leaves the token out

    # Voilà looks for templates on Jupyter's path.
    folders = [str(_FILES), os.environ.get("JUPYTER_PATH", "")]
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, folders))
    Projector.launch_instance(
        [
            str(_FILES / "projector.ipynb"),
            "--template=projector",
            "--Voila.auto_token=True",
            f"--Voila.ip={LOOPBACK}",
            f"--Voila.port={options.port}",
            f"--Voila.open_browser={not options.no_browser}",
            "--MappingKernelManager.cull_idle_timeout=300",  # the kernels of closed pages
        ]
    )
