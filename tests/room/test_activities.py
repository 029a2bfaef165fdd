import math

import pytest

import umm_teach as ut
from tests.room.conftest import flips
from tools.class_room import ask
from umm_teach import course
from umm_teach.kit.captions import power
from umm_teach.room.questions import questions


def test_the_verdict_comes_after_handing_in_and_a_second_try_does_not_count(room):
    joined = room.say(1)[1]
    assert (joined["activity"], joined["entries"]) == ("invent", {})
    first = room.say(1, activity="invent", flips=flips(1))[1]
    assert first["label"] == joined["label"]
    assert f"=\u00a0{power(ut.umm(flips(1)).log10_e)}." in first["entries"]["invent"]["verdict"]
    assert room.say(1, activity="invent", flips=flips(1))[1] == first
    assert room.say(1, activity="invent", flips=flips(2))[0] == 409
    assert [entry["flips"] for entry in room.state()["entries"]] == [flips(1)[:30]]


def test_each_phone_is_told_its_place(room):
    lists = sorted(map(flips, range(4)), key=lambda z: -ut.umm(z).log_e)
    for student, z in enumerate(lists):
        room.say(student, activity="toss", flips=z)
    for student in range(4):
        assert f"{student + 1} of 4" in room.say(student)[1]["entries"]["toss"]["place"]


def test_a_joker_is_no_headline_and_can_be_set_aside(room):
    for student in range(12):
        room.say(student, activity="invent", flips=flips(student))
    honest = sum(math.log10((1 + min(ut.umm(flips(n)).e, 20)) / 2) for n in range(12))
    joker = room.say(99, activity="invent", flips="HT" * 50)[1]["label"]
    assert honest + math.log10(10.5) < 0
    assert f"evidence: {power(honest + math.log10(10.5))}." in room.state()["frame"]["caption"]

    state = room.state(activity="invent", label=joker, aside=True)
    assert f"{power(honest)}. The teacher has set 1 aside." in state["frame"]["caption"]
    assert "capped product" in state["rule"]
    assert joker not in ask(room.teachers("invent.csv"))[1]
    assert "aside" in room.say(99)[1]["entries"]["invent"]["place"]
    assert (
        "aside" not in room.state(activity="invent", label=joker, aside=False)["frame"]["caption"]
    )


def test_a_game_grows_and_a_late_copy_does_not_shorten_it(room):
    room.state(show="game")
    for presses in (10, 40, 20):
        game = room.say(1, activity="game", flips=("HT" * 20)[:presses])[1]["entries"]["game"]
    assert game["flips"] == "HT" * 20
    assert game["verdict"].startswith("Caught!")
    assert "Games: 1 of 1 caught" in room.state()["frame"]["caption"]


def test_a_vote_counts_once_and_its_answer_comes_afterwards(room):
    question = questions()[0]
    text = room.state(show=question["text"][:12])["vote"]["text"]
    for student, option in [(1, 0), (1, 2), (2, 2), (2, 2), (3, 1)]:
        vote = room.say(student, question=text, option=option)[1]["vote"]
    assert vote == {"text": text, "options": question["options"], "votes": 3, "mine": 1}
    for option in (-1, 3, True, "1", 1.0):
        assert room.say(4, question=text, option=option)[0] == 400
    assert room.state(reveal=True)["vote"]["counts"] == [0, 1, 2]
    assert room.say(3)[1]["vote"]["right"] == question["right"]
    assert room.say(3, question=text, option=2) == (409, "That vote is over.")


def test_every_question_is_plain_text_and_has_its_own_words():
    texts = [question["text"] for question in questions()]
    assert len(set(texts)) == len(texts) >= 3
    for question in questions():
        words = " ".join([question["text"], *question["options"], question["reason"]])
        assert not set(words) & set("$\\"), words


@pytest.mark.parametrize("place", range(3))
def test_the_board_under_a_question_of_the_deck_asks_that_question(place):
    cells = course.read_notebook(course.SLIDES)["cells"]
    asking = [n for n, cell in enumerate(cells) if "prediction" in course.tags(cell)]
    words = course.source(cells[asking[place] + 1]).split('"')[1]
    assert [q for q in questions() if q["text"].startswith(words)] == [questions()[place]]
