"""The class room: phones hand in flips, games and votes, and a board shows the results.

``umm-teach class`` serves it alone. In Jupyter, `board` shows it in a cell.
"""

import os
from dataclasses import dataclass
from html import escape
from urllib.parse import quote

DOOR = "UMM_TEACH_ROOM"  # a server tells its kernels, in this variable, where the room opens


@dataclass(frozen=True)
class _Board:
    show: str

    def __repr__(self) -> str:
        return "The class room's board. If it does not show here, run umm-teach class."

    def _repr_html_(self) -> str | None:
        if DOOR not in os.environ:
            return None
        address = escape(f"{os.environ[DOOR]}#{quote(self.show)}")
        return (
            f'<iframe class="umm-board" title="The board" src="{address}" loading="lazy" '
            'style="width: 100%; aspect-ratio: 16 / 9; border: 0"></iframe>'
        )


def board(show: str = "") -> _Board:
    """The class room's board, behind a button that opens the room.

    Args:
        show: What the phones turn to when this board comes into view: 'invent', 'toss', 'game',
            or the first words of a question. By default they stay where they are.
    """
    return _Board(show)
