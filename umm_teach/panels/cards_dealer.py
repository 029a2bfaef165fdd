"""The control of chapter 11's card game. scripts/dealer.js shows it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..kit.controls import Control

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
