"""What a room knows, and what it accepts. Every change is an event, written down first."""

import re
import secrets
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from ..lessons.class_activity import Score, score_game, score_list
from .journal import Event, Journal
from .questions import Question, questions

FLIPS = 100  # in a list
PRESSES = 300  # in a game, at most
MOST_STUDENTS = 1_000
ACTIVITIES = {"invent": "Invented", "toss": "Tossed", "game": "Games"}

_ADJECTIVES = """Amber Azure Bold Brave Bright Brisk Calm Clever Coral Cosmic Crimson Daring Eager
Fair Gentle Glad Golden Green Happy Indigo Ivory Jade Jolly Keen Kind Lively Lucky Lunar Merry
Mighty Nimble Noble Olive Polar Quick Quiet Silver Sunny Swift Wise"""
_ANIMALS = """Badger Beaver Bison Crane Dolphin Eagle Falcon Finch Fox Gecko Heron Ibis Koala Lark
Lemur Lynx Marten Moose Newt Otter Owl Panda Puffin Raven Robin Seal Swan Tiger Wren Zebra"""
LABELS = frozenset(f"{a} {b}" for a in _ADJECTIVES.split() for b in _ANIMALS.split())


class Refusal(ValueError):
    """A request that changes nothing: its HTTP status, and the reason in words."""

    def __init__(self, status: int, reason: str) -> None:
        super().__init__(reason)
        self.status = status


@dataclass(frozen=True)
class Entry:
    """One student's list or game."""

    flips: str
    score: Score


def _is_like(pattern: str, value: Any) -> bool:
    return isinstance(value, str) and bool(re.fullmatch(pattern, value))


def _is_place(value: Any, items: list[Any]) -> bool:
    return type(value) is int and 0 <= value < len(items)


class Room:
    """A room, as its `events` have left it.

    Attributes:
        labels: The label of each student, by the secret that their phone made up.
        entries: For each activity, the entry of each label.
        aside: The (activity, label) of each entry that the teacher has set aside.
        votes: For the text of each question, the option of each label.
        revealed: The texts of the questions whose answers are out.
        version: The number of events so far.
    """

    def __init__(self, journal: Journal, events: list[Event]) -> None:
        self.journal = journal
        self.code: str = events[0]["code"]
        self.token: str = events[0]["token"]
        self.opened: str = events[0]["date"]
        self.port: int | None = None
        self.activity = "invent"
        self.question: Question | None = None
        self.labels: dict[str, str] = {}
        self.entries: dict[str, dict[str, Entry]] = {activity: {} for activity in ACTIVITIES}
        self.aside: set[tuple[str, str]] = set()
        self.votes: dict[str, dict[str, int]] = defaultdict(dict)
        self.revealed: set[str] = set()
        self.is_closed = False
        self.version = 0
        for event in events:
            self._apply(event)

    def record(self, kind: str, **details: Any) -> None:
        """Write an event, and only then let it happen."""
        self.journal.add(event := {"event": kind, **details})
        self._apply(event)

    def _apply(self, event: Event) -> None:
        self.version += 1
        match event:
            case {"event": "listen", "port": port}:
                self.port = port
            case {"event": "join", "student": student, "label": label}:
                self.labels[student] = label
            case {"event": "flips", "label": label, "activity": activity, "flips": more}:
                flips = self.flips(activity, label) + more
                score = score_game(flips) if activity == "game" else score_list(flips)
                self.entries[activity][label] = Entry(flips, score)
            case {"event": "vote", "label": label, "question": text, "option": option}:
                self.votes[text][label] = option
            case {"event": "show", "activity": activity, "question": question}:
                self.activity, self.question = activity, question
            case {"event": "reveal", "question": text}:
                self.revealed.add(text)
            case {"event": "aside", "activity": activity, "label": label, "aside": is_aside}:
                (self.aside.add if is_aside else self.aside.discard)((activity, label))
            case {"event": "close"}:
                self.is_closed = True

    def flips(self, activity: str, label: str) -> str:
        """What this student has handed in, if anything."""
        entry = self.entries[activity].get(label)
        return entry.flips if entry else ""

    def counted(self, activity: str) -> dict[str, Entry]:
        """The entries that are not set aside."""
        entries = self.entries[activity].items()
        return {label: entry for label, entry in entries if (activity, label) not in self.aside}

    def hear_student(self, message: Any) -> str:
        """Act on a phone's message, and return its owner's label. A repeat changes nothing."""
        if not isinstance(message, dict) or not _is_like("[0-9a-f]{32}", message.get("student")):
            raise Refusal(400, "This is not a message from the room's page.")
        match message:
            case {"student": student, **rest} if not rest:
                return self._join(student)
            case {"student": student, "activity": activity, "flips": flips, **rest} if not rest:
                self._check_flips(activity, flips)
                self._hand_in(label := self._join(student), activity, flips)
            case {"student": student, "question": text, "option": option, **rest} if not rest:
                self._check_vote(text, option)
                if self.votes[text].get(label := self._join(student)) != option:
                    self.record("vote", label=label, question=text, option=option)
            case _:
                raise Refusal(400, "The room takes flips and votes, and nothing else.")
        return label

    def _join(self, student: str) -> str:
        if student not in self.labels:
            if len(self.labels) >= MOST_STUDENTS:
                raise Refusal(503, f"The room is full: it holds {MOST_STUDENTS:,} students.")
            label = secrets.choice(list(LABELS.difference(self.labels.values())))
            self.record("join", student=student, label=label)
        return self.labels[student]

    @staticmethod
    def _check_flips(activity: Any, flips: Any) -> None:
        if activity not in tuple(ACTIVITIES):
            raise Refusal(400, f"The activities are {', '.join(ACTIVITIES)}.")
        if activity == "game" and not _is_like(f"[HT]{{1,{PRESSES}}}", flips):
            raise Refusal(400, f"A game has at most {PRESSES} presses, each H or T.")
        if activity != "game" and not _is_like(f"[HT]{{{FLIPS}}}", flips):
            raise Refusal(400, f"A list has exactly {FLIPS} flips, each H or T.")

    def _hand_in(self, label: str, activity: str, flips: str) -> None:
        """An entry can only grow, so nobody sees a verdict and then tries again."""
        earlier = self.flips(activity, label)
        if earlier.startswith(flips):
            return
        if not flips.startswith(earlier):
            raise Refusal(409, "You have handed in other flips already, and those stand.")
        self.record("flips", label=label, activity=activity, flips=flips.removeprefix(earlier))

    def _check_vote(self, text: Any, option: Any) -> None:
        if not self.question or text != self.question["text"] or text in self.revealed:
            raise Refusal(409, "That vote is over.")
        if not _is_place(option, self.question["options"]):
            raise Refusal(400, "That is not one of the options.")

    def hear_teacher(self, message: Any) -> None:
        """Act on a message from the board."""
        match message:
            case {"show": str(activity)} if activity in ACTIVITIES:
                self.record("show", activity=activity, question=None)
            case {"show": str(words)}:
                asked = next((x for x in questions() if x["text"].startswith(words)), None)
                if not asked:
                    raise Refusal(400, f"No activity or question begins with {words!r}.")
                self.record("show", activity="vote", question=asked)
            case {"reveal": True} if self.question:
                self.record("reveal", question=self.question["text"])
            case {"aside": bool(aside), "activity": str(activity), "label": str(label)} if (
                label in self.entries.get(activity, ())
            ):
                self.record("aside", activity=activity, label=label, aside=aside)
            case {"close": True}:
                self.record("close")
            case _:
                raise Refusal(400, "The room cannot do that now.")
