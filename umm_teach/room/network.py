"""Where phones can reach this machine. No host is contacted to find out."""

import errno
import ipaddress
import re
import socket

import psutil
from tornado.netutil import bind_sockets

EVERYWHERE = "0.0.0.0"
FIRST_PORT = 8877

_PORTS_TO_TRY = 20
_BACKLOG = 1_024  # a whole class connects at once
_VIRTUAL = re.compile("docker|br-|bridge|veth|vir|vm|vbox|u?tun|tap|tailscale|wg|zt", re.IGNORECASE)


def local_addresses() -> list[str]:
    """This machine's addresses on its networks. Those of VPNs and containers come last."""
    is_up = {name: stats.isup for name, stats in psutil.net_if_stats().items()}
    found = [
        (bool(_VIRTUAL.match(name)), ipaddress.IPv4Address(entry.address))
        for name, entries in psutil.net_if_addrs().items()
        for entry in entries
        if entry.family == socket.AF_INET and is_up.get(name)
    ]
    found.sort(key=lambda pair: pair[0])
    return [str(ip) for _, ip in found if not ip.is_loopback and not ip.is_link_local]


def is_loopback(host: str) -> bool:
    """Whether only this machine can reach `host`."""
    return bool(re.fullmatch(r"localhost|127(\.\d+){3}|\[?::1\]?", host))


def origin(host: str, port: int) -> str:
    """The start of an address."""
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def bind(ip: str, first_port: int) -> list[socket.socket]:
    """Listen on the first free port."""
    for port in range(first_port, min(first_port + _PORTS_TO_TRY, 2**16)):
        try:
            return bind_sockets(port, ip, backlog=_BACKLOG)
        except OSError as problem:
            if problem.errno != errno.EADDRINUSE:
                raise ValueError(f"Cannot listen at {ip}, port {port}: {problem}.") from None
    raise ValueError(f"Port {first_port} and those after it are taken: name another with --port.")
