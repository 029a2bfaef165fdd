"""Nothing that was acknowledged is lost."""

import json
import shutil
import signal
import subprocess
from pathlib import Path

import pytest

import umm_teach as ut
from tests.room.conftest import flips
from tools.class_room import PROGRAM, ask, running_room
from umm_teach.cli import main
from umm_teach.panels import own_data
from umm_teach.room.journal import read_events

FORMAT_1 = Path(__file__).parents[1] / "released" / "room-format-1.jsonl"


def test_a_room_that_runs_as_a_background_job_can_be_stopped(tmp_path):
    usual = signal.signal(signal.SIGINT, signal.SIG_IGN)  # as a script's `&` leaves it
    try:
        with running_room(tmp_path) as (_, process):
            process.terminate()
            try:
                assert process.wait(30) == 130
            finally:
                process.kill()
    finally:
        signal.signal(signal.SIGINT, usual)


def test_after_a_kill_the_room_goes_on_at_the_same_address(tmp_path):
    with running_room(tmp_path) as (room, process):
        phones = [room.say(n, activity="invent", flips=flips(n))[1]["label"] for n in range(5)]
        room.state(activity="invent", label=phones[0], aside=True)
        before = room.state(show="toss")
        process.kill()
    with (tmp_path / "room-1.jsonl").open("a") as file:
        file.write('{"event": "flips", "lab')
    with running_room(tmp_path, is_new=False) as (again, _):
        assert again == room
        assert again.state() | {"version": 0} == before | {"version": 0}
        assert [again.say(n)[1]["label"] for n in range(5)] == phones
    assert read_events(tmp_path / "room-1.jsonl")[-1]["event"] == "listen"


def test_a_closed_room_is_gone_and_the_next_has_new_links_and_files(tmp_path):
    with running_room(tmp_path) as (room, process):
        label = room.say(1, activity="toss", flips=flips(1))[1]["label"]
        room.state(close=True)
        assert process.wait(60) == 0
    with running_room(tmp_path) as (new, _):
        origin, code = new.students.rpartition("/")[0], room.students.rpartition("/")[2]
        assert ask(f"{origin}/{code}")[0] == 404
        assert ask(f"{origin}/board?{room.board.partition('?')[2]}")[0] == 403
        assert new.state()["joined"] == 0
    assert (tmp_path / "room-1-toss.csv").read_text() == f"{label},{flips(1)}\n"


def test_the_sheet_opens_in_the_command_and_in_the_class_panel(room, tmp_path, capsys):
    labels = [room.say(n, activity="invent", flips=flips(n))[1]["label"] for n in range(3)]
    (sheet := tmp_path / "class.csv").write_text(ask(room.teachers("invent.csv"))[1])
    assert main(["test", str(sheet), "--by", "line", "--json"]) == 0
    groups = json.loads(capsys.readouterr().out)["groups"]
    assert [group["name"] for group in groups] == labels
    expected = [ut.umm(flips(n)).log10_e for n in range(3)]
    assert [group["umm"]["log10_e"] for group in groups] == pytest.approx(expected)
    assert "Of 3 sequences" in own_data.classroom.draw(sheet.read_text()).caption


def test_a_file_of_format_1_opens_whole(tmp_path):
    shutil.copy(FORMAT_1, tmp_path / "room-1.jsonl")
    with running_room(tmp_path) as (room, _):
        assert room.students.endswith("/abcdefg")
        state, phone = room.state(), room.say(1)[1]
    assert (state["joined"], state["vote"]["counts"]) == (2, [0, 1])
    assert [entry["aside"] for entry in state["entries"]] == [True, False]
    assert (phone["label"], phone["entries"]["game"]["flips"]) == ("Calm Otter", "HHTHT")


@pytest.mark.parametrize(
    ("text", "words"),
    [('{"event": "open", "format": 2}\n', "has format 2"), ("{\n", "Line 1 of .* is damaged")],
)
def test_a_file_that_cannot_be_read_is_named(tmp_path, text, words):
    (path := tmp_path / "room-1.jsonl").write_text(text)
    with pytest.raises(ValueError, match=words):
        read_events(path)


def test_a_second_program_leaves_an_open_room_alone(room, tmp_path):
    command = [PROGRAM, "class", tmp_path, "--no-browser"]
    second = subprocess.run(command, capture_output=True, text=True, timeout=60, check=False)
    assert second.returncode == 2
    assert "is open in another program" in second.stderr
    assert room.say(1)[0] == 200
