"""The control of chapter 12's mind reader. scripts/game.js plays it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..kit.controls import Control
from ..lessons.mind_reader import HABIT_ODDS, KEYS, TIE, WEIGHTS
from ..stats.evidence import THRESHOLD

MOST_PRESSES = 2_000
RULES = {
    "weights": WEIGHTS,
    "threshold": THRESHOLD,
    "tie": TIE,
    "habitOdds": HABIT_ODDS,
    "mostPresses": MOST_PRESSES,
}


@dataclass(frozen=True)
class Presses(Control):
    """A game so far, in H and T. The default is an example, which gives way to the player's own.

    game.js plays and draws it with no help from Python, whose figure is only the stored picture.
    """

    input = "game"
    draws_the_panel = True

    def settings(self, value: Any) -> dict[str, Any]:
        return RULES | {"example": self.default}

    def accepts(self, value: Any) -> bool:
        return isinstance(value, str) and bool(re.fullmatch(f"[{KEYS}]{{0,{MOST_PRESSES}}}", value))

    @property
    def ends(self) -> Sequence[Any]:
        return ("", "H", "T" * 50, KEYS * (MOST_PRESSES // 2))
