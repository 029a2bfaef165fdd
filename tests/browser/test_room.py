"""A class in real browsers: several phones, and a board."""

import re
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

import umm_teach as ut
from tests.browser.access import serious_findings, small_text
from tests.room.conftest import flips
from tools.browser import PHONE, PROJECTOR, Tab, server
from tools.class_room import RunningRoom, ask, running_room
from umm_teach.kit.captions import power
from umm_teach.room.questions import questions

pytestmark = pytest.mark.browser


@pytest.fixture
def opened(browser):
    tabs = []

    def open_page(address, **options):
        tabs.append(tab := Tab(browser, **options))
        tab.page.goto(address)
        return tab.page

    yield open_page
    for tab in tabs:
        tab.page.close()
        assert (tab.outside_requests, tab.errors) == ([], [])


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def hand_in(page, letters):
    expect(button(page, "Hand in")).to_be_visible()
    page.keyboard.type(letters.lower())
    button(page, "Hand in").click()


def test_a_class_goes_through_every_activity(opened, tmp_path, photograph):
    with running_room(tmp_path) as (room, _):
        board = opened(room.board, **PROJECTOR)
        first, joker, laptop = (opened(room.students, **x) for x in (PHONE, PHONE, {}))
        expect(board.locator("#joined")).to_have_text("3")
        assert "token" not in board.url
        for letter in flips(1)[:12]:
            button(first, {"H": "Heads", "T": "Tails"}[letter]).tap()
        label = first.locator("#label").inner_text()
        first.reload()
        expect(first.locator(".umm-count b")).to_have_text("12")
        expect(first.locator("#label")).to_have_text(label)
        expect(button(first, "Hand in")).to_be_disabled()
        assert "=" not in first.inner_text("body")
        assert serious_findings(first) == []
        photograph(first, "phone-invent")
        hand_in(first, flips(1)[12:])
        expect(first.locator(".verdict")).to_contain_text(power(ut.umm(flips(1)).log10_e))
        hand_in(joker, "HT" * 50)
        hand_in(laptop, flips(3))
        expect(joker.locator("main")).to_contain_text(re.compile("place is 1 of 3"))
        expect(board.locator("#chart")).to_contain_text("Invented: 1 of 3 caught")
        photograph(joker, "phone-verdict")

        button(board, "Entries").click()
        board.get_by_role("checkbox").first.check()
        photograph(board, "board-entries")
        button(board, "Back").click()
        expect(board.locator("#chart")).to_contain_text("The teacher has set 1 aside")

        button(board, "Toss").click()
        first.get_by_role("button", name="I have no coin").tap()
        button(first, "Hand in").tap()
        for student in range(60):
            habit = ut.Markov(0.62, 0.62).sample(100, rng=student)
            room.say(student, activity="invent", flips="".join("TH"[bit] for bit in habit))
            room.say(student, activity="toss", flips=flips(student))
        expect(board.locator("#chart")).to_contain_text(re.compile(r"Tossed: \d of 61 caught"))
        expect(board.locator(".mark-symbol.role-mark path")).to_have_count(62 + 61)
        assert (serious_findings(board), small_text(board, 24)) == ([], [])
        photograph(board, "board-lists")

        button(board, "Game").click()
        expect(joker.locator(".umm-game")).to_be_visible()
        joker.keyboard.type("ht" * 15)
        expect(board.locator("#chart")).to_contain_text("Games: 1 of 1 caught")
        photograph(joker, "phone-game")
        photograph(board, "board-game")

        question = questions()[0]
        board.get_by_label("Vote on a question").select_option(question["text"])
        button(first, question["options"][question["right"]]).tap()
        button(laptop, question["options"][0]).press("Enter")
        expect(board.locator("#reason")).to_have_text("Votes so far: 2")
        button(board, "Show the answer").click()
        expect(first.locator("main")).to_contain_text(f"You were right. {question['reason']}")
        assert small_text(board, 24) == []
        assert first.evaluate("document.documentElement.scrollWidth") <= 390
        photograph(first, "phone-vote")
        photograph(board, "board-vote")

        board.reload()
        board.on("dialog", lambda dialog: dialog.accept())
        button(board, "Close the room").click()
        expect(board.locator("h1")).to_contain_text("The room is closed")


def test_flips_handed_in_while_the_room_is_down_arrive_once_it_is_back(opened, tmp_path):
    with running_room(tmp_path) as (room, process):
        phone = opened(room.students, **PHONE)
        expect(phone.locator("#label")).to_contain_text("You are")
        process.kill()
    hand_in(phone, flips(1))
    expect(phone.locator("#trouble")).to_contain_text("No connection")
    with running_room(tmp_path, is_new=False):
        expect(phone.locator(".verdict")).to_contain_text("100 flips")
        assert (room.state()["joined"], len(room.state()["entries"])) == (1, 1)


def test_a_cell_opens_the_room_through_jupyter_and_students_reach_nothing_else(
    tab, opened, tmp_path, monkeypatch
):
    monkeypatch.setenv("JUPYTERHUB_API_URL", "")  # so the room takes no port of its own
    prefix = "c.ServerApp.base_url = '/user/teacher/'"
    with server(["lab"], tmp_path, settings=prefix) as address:
        base = f"http://{urlsplit(address).netloc}/user/teacher"
        assert ask(f"{base}/room/abcdefg")[0] == 404
        assert ask(f"{base}/room/", b"")[0] == 403
        tab.open_notebook(address, "00_can_you_fake_a_coin.ipynb")
        tab.run_code("from umm_teach.room import board\nboard()")
        board = tab.page.frame_locator(".umm-board")
        button(board, "Open the room").click()
        expect(board.locator("#address")).to_contain_text("/user/teacher/room/")
        room = RunningRoom(f"http://{board.locator('#address').inner_text()}", "")
        hand_in(opened(room.students, **PHONE), flips(1))
        expect(board.locator("#chart")).to_contain_text("Invented: 0 of 1 caught")

        for path in ("room/board", "room/board/state", "api/kernels", "api/contents/umm-class"):
            assert ask(f"{base}/{path}")[0] == 403
        assert "Open the room" not in ask(f"{base}/room/")[1]
        tab.page.on("dialog", lambda dialog: dialog.accept())
        button(board, "Close the room").click()
        expect(board.locator("h1")).to_contain_text("The room is closed")
        assert room.say(1)[0] == 404
        assert flips(1) in next(tmp_path.rglob("room-1-invent.csv")).read_text()
        tab.page.goto("about:blank")
