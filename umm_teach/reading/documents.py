"""What every kind of file offers, once its layout is known."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from ..stats.arrays import Integers
from .cells import Cells, Kept
from .choices import Choices
from .selecting.clocks import Clock

BY_LINE, BY_COLUMN = "line", "column"


@dataclass
class Extract:
    """The cells to be tested, the cells that name their groups, and remarks for the reader.

    `clocks` say when each cell was observed. When the reader asks to sort, that is the only one.
    """

    cells: Cells
    groups: Cells | None = None
    column: str | None = None
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    likely_decimal: str | None = None
    clocks: list[Clock] = field(default_factory=list)
    clocks_tell_time: bool = True  # and are not just numbers to sort by

    def places(self, kept: Kept, items: Sequence[int] | Integers) -> str:
        """Where some of the `kept` items stand in the file."""
        chosen = np.zeros(self.cells.index.size, bool)
        chosen[items if isinstance(kept, slice) else np.flatnonzero(kept)[items]] = True
        return self.cells.places(chosen)

    def keep(self, kept: NDArray[np.bool_]) -> None:
        """Drop the other cells, as if they had never been items."""
        self.cells = replace(self.cells.only(kept), unit="item", first=1, skipped=(), address=None)
        self.repeat(kept.astype(np.intp))

    def repeat(self, times: Integers) -> None:
        """Make the groups and the clocks follow, as each cell becomes so many items."""
        if self.groups:
            self.groups = Cells(self.groups.texts, np.repeat(self.groups.index, times))
        self.clocks = [replace(x, texts=np.repeat(x.texts, times)) for x in self.clocks]


class Document(ABC):
    """A file of known layout. `names` are its columns or records; `warnings` are its own.

    `comments` are the numbers of the lines from which a comment was taken.
    """

    names: Sequence[str] = ()
    warnings: Sequence[str] = ()
    comments: Sequence[int] = ()

    @abstractmethod
    def extract(self, choices: Choices) -> Extract:
        """The cells that `choices` ask for."""
