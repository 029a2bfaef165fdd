"""The controls that are games: chapter 11's cards, and chapter 12's mind reader."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..lessons.mind_reader import HABIT_ODDS, KEYS, TIE, WEIGHTS
from ..stats.evidence import THRESHOLD
from .controls import Control

MOST_PRESSES = 2_000
RULES = {
    "weights": WEIGHTS,
    "threshold": THRESHOLD,
    "tie": TIE,
    "habitOdds": HABIT_ODDS,
    "mostPresses": MOST_PRESSES,
}

Game = tuple[int, tuple[int, ...]]


@dataclass(frozen=True)
class Dealer(Control):
    """A game is (the deck's seed, the stakes). Each stake but the last has had its card dealt.

    A stake is the number of `chips` on red. It goes back to even after each card.
    """

    input = "dealer"
    restarts_on = ("dealer",)  # or the cards on the table would change

    cards: int
    chips: int

    @property
    def even(self) -> int:
        """The stake that is no bet."""
        return self.chips // 2

    def settings(self, value: Any) -> dict[str, Any]:
        return {
            "cards": self.cards,
            "chips": self.chips,
            "even": self.even,
            "restartsOn": self.restarts_on,
        }

    def restarted(self, value: Game) -> Game:
        return value[0], (self.even,)

    def from_plain(self, plain: Any) -> Game:
        deck, stakes = plain
        return deck, tuple(stakes)

    def accepts(self, value: Any) -> bool:
        match value:
            case (int(deck), tuple(stakes)) if deck >= 0 and 1 <= len(stakes) <= self.cards + 1:
                return all(isinstance(x, int) and 0 <= x <= self.chips for x in stakes)
        return False

    @property
    def ends(self) -> Sequence[Any]:
        return ((0, (0,)), (0, (0,) * (self.cards + 1)), (1, (self.chips,) * (self.cards + 1)))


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
