"""Who may reach what, and what the room refuses."""

import gzip
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.room.conftest import flips
from tools.class_room import ask, running_room, secret
from umm_teach.room import state, web

ME = {"student": secret(1)}


@pytest.fixture(scope="module")
def shared(tmp_path_factory):
    with running_room(tmp_path_factory.mktemp("room")) as (room, _):
        yield room


@pytest.mark.parametrize("path", ["board", "board/state", "board/invent.csv", "board/vega.js"])
def test_the_board_needs_the_token_and_the_students_code_is_none(shared, path):
    origin, _, code = shared.students.rpartition("/")
    for query in ("", "?token=", f"?token={code}", "?token=%C3%A9"):
        assert ask(f"{origin}/{path}{query}") == (403, "The board needs the teacher's link.")
    assert ask(f"{origin}/board/state", {"close": True})[0] == 403
    assert ask(f"{origin}/{path}?{shared.board.partition('?')[2]}")[0] == 200


@pytest.mark.parametrize(
    "path", ["", "wrong22", "room-1.jsonl", "{code}/board", "{code}/../room-1.jsonl", "api/kernels"]
)
def test_there_is_nothing_at_any_other_address(shared, path):
    origin, _, code = shared.students.rpartition("/")
    assert ask(f"{origin}/{path.format(code=code)}")[0] == 404
    assert ask(f"{origin}/{path.format(code=code)}", ME)[0] == 404


def test_the_students_page_is_small_and_holds_no_token(shared):
    status, page = ask(shared.students)
    assert status == 200
    assert len(page.encode()) < 100_000
    assert len(gzip.compress(page.encode())) < 20_000
    assert shared.board.partition("token=")[2] not in page


@pytest.mark.parametrize(
    "message",
    [
        b"",
        b"\xff{",
        b"[" * 1_900,
        [],
        {"student": "Ada"},
        {"student": [secret(1)]},
        {"student": secret(1) + "\n"},
        ME | {"name": "Ada"},
        ME | {"close": True},
        ME | {"activity": "invent"},
        ME | {"activity": ["invent"], "flips": "H" * 100},
        ME | {"activity": "invent", "flips": "H" * 99},
        ME | {"activity": "toss", "flips": "H" * 101},
        ME | {"activity": "invent", "flips": "<b>" + "H" * 97},
        ME | {"activity": "invent", "flips": ["H"] * 100},
        ME | {"activity": "invent", "flips": "H" * 100, "e": 1e9},
        ME | {"activity": "game", "flips": ""},
        ME | {"activity": "game", "flips": "H" * 301},
    ],
    ids=lambda message: repr(message)[-40:],
)
def test_a_message_of_another_shape_changes_nothing(shared, message):
    before = shared.state()
    status, reason = ask(shared.students, message)
    assert (status, reason[-1]) == (400, ".")
    assert shared.state() == before


def test_a_large_message_is_refused(shared):
    assert ask(shared.students, b" " * 2_001) == (413, "A message may have at most 2,000 bytes.")


def test_one_hasty_phone_is_slowed_and_its_neighbour_at_the_same_address_is_not(room):
    for _ in range(100 * web.BURST):
        if (answer := room.say(1))[0] != 200:
            break
    assert answer == (429, "That is too fast: the room takes 5 messages a second.")
    assert room.say(2)[0] == 200


def test_a_full_room_says_so_and_still_serves_those_inside(room):
    with ThreadPoolExecutor(20) as pool:
        labels = {answer["label"] for _, answer in pool.map(room.say, range(state.MOST_STUDENTS))}
    assert len(labels) == state.MOST_STUDENTS
    assert room.say(5_000) == (503, "The room is full: it holds 1,000 students.")
    assert room.say(7, activity="invent", flips=flips(7))[0] == 200


def test_a_phone_hears_nothing_of_another_student(room):
    other = room.say(1, activity="invent", flips=flips(1))[1]["label"]
    heard = str(room.say(2, activity="invent", flips=flips(2))[1])
    assert flips(2) in heard
    assert not any(private in heard for private in (other, flips(1)[:30], secret(1)))
    assert secret(1) not in str(room.state())
