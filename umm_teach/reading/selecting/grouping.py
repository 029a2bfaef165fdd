"""Parts a coded sequence into the sequences of its groups."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...stats.arrays import Integers
from ...stats.inputs.labels import MISSING_LABELS, folded
from ...stats.inputs.symbols import Symbols
from ..advice import Option, Remark
from ..cells import Kept, tally
from ..documents import Extract

MAX_GROUPS = 10_000


class Groups(NamedTuple):
    """Item i is in the group ``names[member_of[i]]``."""

    names: list[str]
    member_of: Integers

    def of(self, items: Integers | slice) -> "Groups":
        """The groups of some of the items, or of the items in another order."""
        return Groups(self.names, self.member_of[items])

    def split(self, items: NDArray[Any]) -> dict[str, NDArray[Any]]:
        """The items of each group."""
        in_order = items[np.argsort(self.member_of, kind="stable")]
        parts = np.split(in_order, np.cumsum(tally(self.member_of, len(self.names)))[:-1])
        return dict(zip(self.names, parts, strict=True))


def find_groups(extract: Extract, kept: Kept) -> Groups | None:
    """The groups in order of first appearance. Names that differ only in case are one."""
    if (names := extract.groups) is None:
        return None
    is_named = names.holding(bool(text.strip()) for text in names.texts)
    given = names.index[is_named]
    if is_named[0] and np.unique(given).size == given.size <= is_named.size / 2:
        names = replace(names, index=given[np.cumsum(is_named) - 1])
        extract.groups = names
        extract.notes.append("Each group is named once, and its name holds for the rows below.")
    is_nameless = names.holding(folded(text) in MISSING_LABELS for text in names.texts)
    is_nameless[np.logical_not(kept) if isinstance(kept, np.ndarray) else slice(0)] = False
    if is_nameless.any():
        raise ValueError(f"No group is named in {names.places(is_nameless)}: name it in every row.")
    names = names.only(kept)
    spellings: dict[str, tuple[int, str]] = {}
    numbers = [spellings.setdefault(folded(x), (len(spellings), x.strip()))[0] for x in names.texts]
    if len(spellings) == names.index.size:
        cause = "Every group has only one item, and an order needs at least two"
        raise ValueError(
            Remark(cause, ": to test them as one sequence, leave out ", Option("by"), ".")
        )
    if len(spellings) > MAX_GROUPS:
        raise ValueError(
            f"There are {len(spellings):,} groups, past the limit of {MAX_GROUPS:,}: "
            "group by another column."
        )
    return Groups(
        [name for _, name in spellings.values()], np.array(numbers, np.uint16)[names.index]
    )


def neighbours(groups: Groups | None, counted: NDArray[np.bool_]) -> tuple[Integers, Integers]:
    """The earlier and the later of each two `counted` items that follow each other in a group."""
    items = np.flatnonzero(counted)
    if not groups:
        return items[:-1], items[1:]
    items = items[np.argsort(groups.member_of[items], kind="stable")]
    together = np.diff(groups.member_of[items]) == 0
    return items[:-1][together], items[1:][together]


def split_into_groups(extract: Extract, symbols: Symbols, groups: Groups) -> dict[str, Symbols]:
    """The sequence of each group."""
    if np.count_nonzero(np.diff(groups.member_of)) >= len(groups.names):
        extract.notes.append("The groups are interleaved. Each keeps the order of its own rows.")
    parts = groups.split(symbols.codes)
    if max(map(len, parts.values())) < 2:
        raise ValueError("Every group has only one change, and an order needs at least two.")
    return {name: replace(symbols, codes=part) for name, part in parts.items()}
