"""Open a room that students join from their phones, with a board for the projector."""

import argparse
import asyncio
import signal

from ._serving import add_folder_argument, add_server_arguments, open_in_browser


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_folder_argument(parser, "umm-class", "where the room keeps its files")
    parser.add_argument("--ip", help="the address to listen at (default: all of this machine's)")
    add_server_arguments(parser, port=None, usual="the one that the room had, or else 8877")


def run(options: argparse.Namespace) -> None:
    signal.signal(signal.SIGINT, signal.default_int_handler)  # A background job ignores it.
    signal.signal(signal.SIGTERM, lambda *_: signal.raise_signal(signal.SIGINT))
    asyncio.run(_serve(options))


def _reach(ip: str) -> str:
    from ..room import network

    if network.is_loopback(ip):
        return "The room is open to this machine only, so phones cannot join."
    words = "The room is open to the local network: anyone there who has the link can join."
    if ip != network.EVERYWHERE:
        return words
    if not (addresses := network.local_addresses()):
        return "The room would be open to the local network, but this machine is on none."
    if others := addresses[1:]:
        words += f" If phones cannot reach it, try --ip with {' or '.join(others)}."
    return words


async def _serve(options: argparse.Namespace) -> None:
    from ..room.hosting import Host
    from ..room.network import EVERYWHERE

    host, ip = Host(options.folder), options.ip or EVERYWHERE
    room = host.room
    try:
        students, board = host.listen(ip, options.port)
        print(_reach(ip))
        if room.labels:
            print(f"It goes on from {room.opened}, with {len(room.labels)} joined.")
        print(f"Students: {students}\nBoard: {board}")
        print(
            f"Entries are kept in {room.journal.path}.",
            "Ctrl-C pauses the room. To end it, press “Close the room” on the board.",
            sep="\n",
            flush=True,
        )
        if not options.no_browser:
            open_in_browser(board)
        await host.closed.wait()
        print("The room is closed.")
    finally:
        host.stop()
