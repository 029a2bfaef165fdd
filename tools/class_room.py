"""Runs the real ``umm-teach class`` on loopback, and speaks to it as phones and a board do."""

import json
import subprocess
import sys
import urllib.error
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .browser import free_port

PROGRAM = str(Path(sys.executable).with_name("umm-teach"))

_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def ask(address: str, message: Any = None) -> tuple[int, Any]:
    """The status and the body of a GET, or of a POST of `message`. JSON is decoded."""
    body = message if isinstance(message, bytes | None) else json.dumps(message).encode()
    try:
        answer = _DIRECT.open(address, body, timeout=60)
    except urllib.error.HTTPError as refusal:
        answer = refusal
    with answer:
        text = answer.read().decode()
        is_json = answer.headers.get_content_type() == "application/json"
        return answer.status, json.loads(text) if is_json else text


def secret(student: int) -> str:
    """What the phone of the student with this number makes up."""
    return f"{student:032x}"


@dataclass
class RunningRoom:
    """The two addresses of a room."""

    students: str
    board: str

    def teachers(self, path: str) -> str:
        """An address below the board's, with the token."""
        return self.board.replace("/board?", f"/board/{path}?")

    def say(self, student: int, **message: Any) -> tuple[int, Any]:
        """Send a phone's message."""
        return ask(self.students, {"student": secret(student), **message})

    def state(self, **message: Any) -> Any:
        """What the board shows, after the teacher's `message` if there is one."""
        status, state = ask(self.teachers("state"), message or None)
        if status != 200:
            raise RuntimeError(f"{status}: {state}")
        return state


@contextmanager
def running_room(
    folder: Path, *, is_new: bool = True
) -> Iterator[tuple[RunningRoom, subprocess.Popen[str]]]:
    """The room of `folder`, and its process. A room that is not new finds its own port again."""
    command = [PROGRAM, "class", str(folder), "--no-browser"]
    command += ["--ip=127.0.0.1", *[f"--port={free_port()}"] * is_new]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            printed = {}
            for line in process.stdout or ():
                name, _, address = line.strip().partition(": ")
                printed[name] = address
                if name == "Board":
                    break
            yield RunningRoom(printed["Students"], printed["Board"]), process
        finally:
            process.terminate()
