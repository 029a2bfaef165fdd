"""Serves the built book. Its Python runs only on a page that has a web address.

make serve                        for this computer
make serve ARGS="--ip 0.0.0.0"    for the phones on its network too
"""

import argparse
import contextlib
import sys
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

BOOK = Path(__file__).parent.parent / "build" / "book"


class _Handler(SimpleHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def guess_type(self, path: Any) -> str:
        """Windows may have scripts on record as plain text, which a browser would not run."""
        return "text/javascript" if str(path).endswith(".js") else super().guess_type(path)

    def handle(self) -> None:
        with contextlib.suppress(ConnectionError):  # the reader has moved on
            super().handle()

    def log_message(self, *_: Any) -> None:
        pass


class _Server(ThreadingHTTPServer):
    request_queue_size = 256  # a class arrives all at once


def book_server(folder: Path, ip: str = "127.0.0.1", port: int = 0) -> ThreadingHTTPServer:
    """A server of the files in `folder`, which is yet to be started."""
    return _Server((ip, port), partial(_Handler, directory=folder))


def main() -> None:
    parser = argparse.ArgumentParser(description="Serve the built book.")
    parser.add_argument("folder", nargs="?", type=Path, default=BOOK, help="default: build/book")
    parser.add_argument("--ip", default="127.0.0.1", help="0.0.0.0 opens it to the local network")
    parser.add_argument("--port", type=int, default=8000, help="default: 8000")
    options = parser.parse_args()
    if not (options.folder / "index.html").is_file():
        sys.exit(f"There is no book in {options.folder}: run make book first.")
    try:
        server = book_server(options.folder, options.ip, options.port)
    except (OSError, OverflowError) as problem:
        sys.exit(f"Cannot serve at {options.ip}:{options.port} ({problem}): try another --port.")
    is_open = options.ip == "0.0.0.0"
    print(f"The book is at http://{'127.0.0.1' if is_open else options.ip}:{server.server_port}/")
    if is_open:
        print("It is open to the local network too, at this computer's own address.")
    print("Press Ctrl+C to stop.", flush=True)
    with server, contextlib.suppress(KeyboardInterrupt):
        server.serve_forever()


if __name__ == "__main__":
    main()
