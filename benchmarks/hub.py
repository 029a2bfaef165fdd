"""Starts a real JupyterHub on loopback, where 20 students run chapter 0 and move a slider.

They all arrive at once, all choose Run All at once, and then each moves a slider 30 times, about
twice a second. Last, one Lab is opened in Chromium, and opens the class room to 120 phones. The run
fails if any student did. ``make bench-hub STUDENTS=2`` tries a smaller class.
"""

import contextlib
import json
import os
import random
import secrets
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import psutil
import requests
from playwright.sync_api import expect

from tools.browser import PHONE, Tab, chromium, free_port, nudge
from tools.class_room import RunningRoom
from umm_teach import course

from .hub_student import PATIENCE, Student
from .measuring import duration, figures, print_table
from .room import hand_in

STUDENTS = 20
PHONES = 120
MOVES = 30


def settings(folder: Path, address: str, token: str) -> dict[str, object]:
    return {
        "JupyterHub": {
            "bind_url": address,
            "hub_bind_url": f"http://127.0.0.1:{free_port()}",
            "authenticator_class": "dummy",
            "spawner_class": "simple",
            "services": [{"name": "benchmark", "api_token": token}],
            "load_roles": [
                {
                    "name": "benchmark",
                    "scopes": ["admin:users", "admin:servers", "access:servers"],
                    "services": ["benchmark"],
                }
            ],
        },
        "DummyAuthenticator": {"password": token, "allow_all": True},
        "ConfigurableHTTPProxy": {
            "api_url": f"http://127.0.0.1:{free_port()}",
            # This proxy, the Python one, would give up on a starting kernel after Tornado's 20 s.
            "command": ["configurable-http-proxy", f"--proxy-timeout={PATIENCE * 1000}"],
        },
        "SimpleLocalProcessSpawner": {"home_dir_template": f"{folder}/{{username}}"},
        "Spawner": {
            "args": ["--allow-root", "--LabApp.expose_app_in_browser=True"],
            "environment": {
                "XDG_CACHE_HOME": str(folder / "cache"),
                "JUPYTER_CONFIG_PATH": str(folder / "config"),
                "OPENBLAS_NUM_THREADS": "1",  # as docs/classroom.md advises
            },
            "start_timeout": PATIENCE,
            "http_timeout": PATIENCE,
        },
    }


def leave_out_nbgrader(folder: Path) -> None:
    """The tests install it beside us, and it is no part of a student's server."""
    parts = ("formgrader", "validate_assignment", "assignment_list", "course_list")
    off = {f"nbgrader.server_extensions.{part}": False for part in parts}
    (course.course_folder(folder / "config") / "jupyter_server_config.json").write_text(
        json.dumps({"ServerApp": {"jpserver_extensions": off}})
    )


@contextlib.contextmanager
def running_hub(folder: Path, address: str, token: str) -> Iterator[psutil.Process]:
    (config := folder / "jupyterhub_config.json").write_text(
        json.dumps(settings(folder, address, token))
    )
    leave_out_nbgrader(folder)
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    with (folder / "hub.log").open("w") as log:
        process = subprocess.Popen(
            [sys.executable, "-m", "jupyterhub", "-f", config],
            cwd=folder,
            env=os.environ | {"PATH": path},
            stdout=log,
            stderr=log,
        )
    try:
        for _ in range(120):
            with contextlib.suppress(requests.ConnectionError):
                if requests.get(f"{address}/hub/api", timeout=10).ok:
                    break
            time.sleep(0.5)
        else:
            raise RuntimeError(f"The hub did not start:\n{(folder / 'hub.log').read_text()}")
        yield psutil.Process(process.pid)
    finally:
        process.terminate()  # the hub stops its proxy and its servers
        process.wait(timeout=120)


def cpu_seconds(hub: psutil.Process) -> float:
    return sum(sum(p.cpu_times()[:2]) for p in [hub, *hub.children(recursive=True)])


def phase(
    name: str, work: Callable[[Student], list[float]], students: list[Student], hub: psutil.Process
) -> tuple[object, ...]:
    """Every student does `work` at once, and returns the seconds that each action took."""
    cpu = cpu_seconds(hub)
    with ThreadPoolExecutor(len(students)) as pool:
        results = [pool.submit(work, student) for student in students]
    failures = sum(result.exception() is not None for result in results)
    for student, result in zip(students, results, strict=True):
        if problem := result.exception():
            student.has_failed = True
            print(f"{name}, {student.name}: {problem!r}", file=sys.stderr)
    times = [seconds for result in results if not result.exception() for seconds in result.result()]
    if not times:
        raise RuntimeError(f"Every student failed at: {name}")
    each = (cpu_seconds(hub) - cpu) / len(times)
    return name, failures, *map(duration, (*np.percentile(times, [50, 95]), each))


def timed(action: Callable[[], None]) -> list[float]:
    start = time.perf_counter()
    action()
    return [time.perf_counter() - start]


def play(student: Student) -> list[float]:
    pauses, times = random.Random(student.name), []
    for step in range(MOVES):
        time.sleep(pauses.random())
        times.append(student.move_slider(0.2 + step / 100))
    return times


def memory(hub: psutil.Process) -> Iterator[tuple[object, ...]]:
    processes = [hub, *hub.children(recursive=True)]
    kinds = {"A student's server": "jupyterhub-singleuser", "A student's kernel": "ipykernel"}
    groups = {k: [p for p in processes if v in " ".join(p.cmdline())] for k, v in kinds.items()}
    groups["The hub, and its proxy"] = list(set(processes).difference(*groups.values()))
    for name, group in groups.items():
        sizes = np.array([(m.rss, m.pss) for m in (p.memory_full_info() for p in group)])
        yield name, len(group), *(figures(size / 1e6) for size in sizes.mean(axis=0))


def open_in_a_browser(student: Student, password: str) -> None:
    with chromium() as browser:
        tab = Tab(browser)
        tab.page.goto(f"{student.hub}/hub/login")
        tab.page.get_by_label("Username").fill(student.name)
        tab.page.get_by_label("Password").fill(password)
        tab.page.get_by_label("Password").press("Enter")
        tab.page.wait_for_url("**/user/**")
        tab.open_notebook(f"{student.hub}/user/{student.name}/lab", course.FIRST_CHAPTER)
        tab.run_all()
        caption = (panel := tab.panel(1)).locator(".umm-caption")
        before = caption.inner_text()
        nudge(panel)
        expect(caption).not_to_have_text(before)
        print(
            f"\nIn Chromium the panel answered, with {len(tab.outside_requests)} outside requests."
        )
        open_the_room(tab, Tab(browser, **PHONE), f"{student.hub}/user/{student.name}")


def open_the_room(teacher: Tab, phone: Tab, own_server: str) -> None:
    teacher.run_code("from umm_teach.room import board\nboard()")
    teacher.page.locator(".umm-board").scroll_into_view_if_needed()  # it loads when in view
    board = teacher.page.frame_locator(".umm-board")
    board.get_by_role("button", name="Open the room").click()
    expect(board.locator("#address")).to_contain_text("/room/")
    room = RunningRoom(f"http://{board.locator('#address').inner_text()}", "")
    phone.page.goto(room.students)
    expect(phone.page.locator("#label")).to_contain_text("You are")
    start = time.perf_counter()
    hand_in(room, PHONES)
    seconds = time.perf_counter() - start
    expect(board.locator("#chart")).to_contain_text(f"of {PHONES} caught")
    for path in ("room/board/state", "api/kernels", "api/contents", "files/umm-class/room-1.jsonl"):
        if (
            requests.get(f"{own_server}/{path}", allow_redirects=False, timeout=60).status_code
            < 300
        ):
            sys.exit(f"A phone reached {path}.")
    teacher.page.on("dialog", lambda dialog: dialog.accept())
    board.get_by_role("button", name="Close the room").click()
    expect(phone.page.locator("#trouble")).to_have_text("The room is closed.")
    print(f"Through the hub, {PHONES} phones with no login handed in, in {duration(seconds)}.")


def main(count: int = STUDENTS) -> None:
    address, token = f"http://127.0.0.1:{free_port()}", secrets.token_hex(16)
    students = [Student(address, token, f"student{number}") for number in range(count)]
    with tempfile.TemporaryDirectory() as scratch:
        for student in students:
            course.copy_missing_chapters(course.course_folder(Path(scratch, student.name)))
        subprocess.check_output(  # as docs/classroom.md advises
            [sys.executable, "-m", "umm_teach.charts.bundle"],
            env=os.environ | {"XDG_CACHE_HOME": f"{scratch}/cache"},
        )
        phases: dict[str, Callable[[Student], list[float]]] = {
            "Start a server": lambda s: timed(s.start_server),
            "Start a kernel and Run All": lambda s: timed(
                lambda: s.run_chapter(course.FIRST_CHAPTER)
            ),
            "Move a slider": play,
        }
        with running_hub(Path(scratch), address, token) as hub:
            print_table(
                f"{count} students at once, on {os.cpu_count()} cores",
                ["Action", "Failures", "Median", "95th percentile", "CPU time for each"],
                (phase(name, work, students, hub) for name, work in phases.items()),
            )
            print(f"\nKernel connections tried again: {sum(s.reconnects for s in students)}")
            header = ["Process", "Count", "Resident, MB", "With shared pages divided, MB"]
            print_table("Memory of each process", header, memory(hub))
            open_in_a_browser(students[0], token)
    if failed := sum(student.has_failed for student in students):
        sys.exit(f"{failed} of {count} students failed.")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:2]))
