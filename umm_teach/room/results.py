"""What the board shows, what each phone is told, and the sheets that the teacher keeps."""

import math
from collections import Counter
from typing import Any

import numpy as np

from ..kit.captions import percent, power
from ..kit.figure import Figure, Rows, rows
from ..lessons.class_activity import POOLING_RULE, pooled
from ..stats.evidence import THRESHOLD
from ..stats.quoting import counted
from .state import ACTIVITIES, Entry, Room

_LOWEST, _HIGHEST = -2, 5  # the chart's ends, in log₁₀ E, so that a joker cannot squash it
_COLUMNS_PER_POWER = 8
_FEWEST_LEVELS = 8


def _on_show(room: Room) -> list[str]:
    return ["game"] if room.activity == "game" else ["invent", "toss"]


def _dots(entries: dict[str, Entry], kind: str) -> Rows:
    """Dots of about the same value are stacked, in their order of arrival."""
    stacks, dots = Counter[int](), []
    for label, entry in entries.items():
        x = float(np.clip(entry.score.log10_e, _LOWEST, _HIGHEST))
        stacks[column := round(x * _COLUMNS_PER_POWER)] += 1
        dots += rows(
            kind=kind,
            label=label,
            x=round(x, 3),
            level=stacks[column],
            e=power(entry.score.log10_e),
            caught=entry.score.is_caught,
        )
    return dots


def _summary(room: Room, activity: str) -> str:
    scores = [entry.score for entry in room.counted(activity).values()]
    words = f"{ACTIVITIES[activity]}: none yet."
    if scores:
        caught = sum(score.is_caught for score in scores)
        words = (
            f"{ACTIVITIES[activity]}: {caught} of {len(scores)} caught "
            f"({percent(caught / len(scores))}). Pooled evidence: {power(pooled(scores))}."
        )
    if aside := len(room.entries[activity]) - len(scores):
        words += f" The teacher has set {aside} aside."
    return words


def figure(room: Room) -> Figure:
    """Each student's e-value as a dot, with the share caught and the pooled evidence."""
    shown = _on_show(room)
    dots = [dot for kind in shown for dot in _dots(room.counted(kind), ACTIVITIES[kind])]
    levels = max([_FEWEST_LEVELS, *(dot["level"] for dot in dots)])
    return Figure(
        "room.games" if room.activity == "game" else "room.lists",
        {"dots": dots},
        "\n".join(_summary(room, activity) for activity in shown),
        {"ends": [_LOWEST, _HIGHEST], "levels": levels},
    )


def _vote(room: Room) -> dict[str, Any] | None:
    """The question. Its answer and its counts stay here until the teacher shows them."""
    if not (question := room.question):
        return None
    votes = Counter(room.votes[question["text"]].values())
    asked = {"text": question["text"], "options": question["options"], "votes": votes.total()}
    if question["text"] not in room.revealed:
        return asked
    counts = [votes[place] for place in range(len(question["options"]))]
    return asked | {"counts": counts, "right": question["right"], "reason": question["reason"]}


def for_the_board(room: Room) -> dict[str, Any]:
    """All that changes on the board."""
    entries = [
        {
            "activity": activity,
            "label": label,
            "flips": entry.flips[:30],
            "e": power(entry.score.log10_e),
            "aside": (activity, label) in room.aside,
        }
        for activity in _on_show(room)
        for label, entry in sorted(room.entries[activity].items(), key=lambda x: x[1].score)[::-1]
    ]
    return {
        "version": room.version,
        "joined": len(room.labels),
        "activity": room.activity,
        "vote": _vote(room),
        "frame": figure(room).frame(),
        "rule": POOLING_RULE,
        "entries": entries,
    }


def _own_entry(room: Room, activity: str, label: str) -> dict[str, Any]:
    mine, everyone = room.entries[activity][label], room.counted(activity)
    higher = sum(entry.score.log10_e > mine.score.log10_e + 1e-9 for entry in everyone.values())
    place = f"Your place is {higher + 1} of {len(everyone)}, from the highest E down."
    outcome = "Caught!" if mine.score.is_caught else "Not caught."
    shown = power(mine.score.log10_e)
    if not mine.score.is_caught and shown == power(math.log10(THRESHOLD)):
        shown = f"just under {THRESHOLD}"
    return {
        "flips": mine.flips,
        "verdict": f"{outcome} Your {counted(len(mine.flips), 'flip')} give E\u00a0=\u00a0{shown}.",
        "place": place if label in everyone else "The teacher has set this entry aside.",
    }


def for_a_phone(room: Room, label: str) -> dict[str, Any]:
    """What one student may know: the activity, and their own entries and vote."""
    if vote := _vote(room):
        vote["mine"] = room.votes[vote["text"]].get(label)
    own = {x: _own_entry(room, x, label) for x in ACTIVITIES if label in room.entries[x]}
    return {"label": label, "activity": room.activity, "entries": own, "vote": vote}


def sheet(room: Room, activity: str) -> str:
    """A CSV of the entries that count, with a label and its flips in each line."""
    return "".join(f"{label},{x.flips}\n" for label, x in room.counted(activity).items())
