"""What the commands that start a local server share."""

import argparse
import atexit
import html
import os
import tempfile
import threading
import webbrowser
from pathlib import Path

LOOPBACK = "127.0.0.1"


def _port(text: str) -> int:
    if not text.strip().isdecimal() or int(text) >= 2**16:
        raise argparse.ArgumentTypeError(f"{text!r} is no port: give a number up to 65535")
    return int(text)


def add_folder_argument(parser: argparse.ArgumentParser, default: str, purpose: str) -> None:
    """Add the optional DIR."""
    parser.add_argument(
        "folder",
        metavar="DIR",
        nargs="?",
        type=Path,
        default=Path(default),
        help=f"{purpose} (default: {default})",
    )


def add_server_arguments(
    parser: argparse.ArgumentParser, *, port: int | None, usual: str = "%(default)s"
) -> None:
    """Add --port and --no-browser. `usual` says what the default port is."""
    parser.add_argument(
        "--port", type=_port, default=port, help=f"the first port to try (default: {usual})"
    )
    parser.add_argument(
        "--no-browser", action="store_true", help="print the address, and open no browser"
    )


def open_in_browser(address: str) -> None:
    """Open an address that holds a token, and return at once, since a browser's command may block.

    Other users can read a command line, so the browser is given a private file that redirects.
    """
    descriptor, name = tempfile.mkstemp(prefix="umm-teach-", suffix=".html")
    page, link = Path(name), html.escape(address)
    atexit.register(page.unlink, missing_ok=True)
    with os.fdopen(descriptor, "w", encoding="utf-8") as file:
        file.write(
            '<!DOCTYPE html><meta charset="utf-8"><title>Opening the course</title>'
            f'<meta http-equiv="refresh" content="0;url={link}">'
            f'<a href="{link}">Open the course</a>'
        )
    threading.Thread(target=webbrowser.open, args=[page.as_uri()], daemon=True).start()
