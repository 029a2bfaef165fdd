"""A class's sheet of flips: a line with a slip is left out and named, and the others go on."""

from typing import NamedTuple

import numpy as np

from ...stats.inputs.labels import canonical_label
from ...stats.quoting import listed, printable, quoted
from ..advice import Option, Remark
from ..cells import tally
from ..choices import LABELS, Choices
from ..documents import BY_COLUMN, BY_LINE, Extract

SLIPS = "Sequences with slips were left out"

_FLIPS: tuple[set[object], ...] = ({"H", "T"}, {0, 1})
_MOST_STRAYS = 0.05  # of all the cells. Beyond that, a third symbol is meant.


class Slip(NamedTuple):
    """The sequence with this `number`, counted from 1, and this `name`, has `faults`."""

    number: int
    name: str
    faults: str


def _faults(texts: list[str], places: list[int]) -> str:
    if 2 * len(places) >= len(texts):
        return f"it holds no flips, only {quoted(''.join(texts))}"
    shown = (quoted(texts[x - 1]) if texts[x - 1].strip() else "blank" for x in places)
    return listed([f"flip {place} is {x}" for place, x in zip(places, shown, strict=True)], most=5)


def leave_out_slips(extract: Extract, missing: list[bool], choices: Choices) -> list[Slip]:
    """Drop from `extract` each sequence that has a gap, or a letter that is no flip."""
    cells, groups = extract.cells, extract.groups
    is_sheet = groups and choices.by in (BY_LINE, BY_COLUMN) and choices.kind != LABELS
    if not groups or not is_sheet or cells.numbers is not None or len(cells.texts) > 100:
        return []
    labels = [canonical_label(text) for text in cells.texts]
    counts = tally(cells.index, len(labels))
    flips = max(_FLIPS, key=lambda pair: counts[[label in pair for label in labels]].sum())
    is_stray = cells.holding(
        not choices.drop_missing if is_gap else label not in flips
        for label, is_gap in zip(labels, missing, strict=True)
    )
    is_counted = 0 in flips and any(not isinstance(x, str) and x not in flips for x in labels)
    bad = np.unique(groups.index[is_stray])
    order = list(dict.fromkeys(groups.index.tolist()))
    if (
        is_counted
        or not 0 < is_stray.sum() <= _MOST_STRAYS * is_stray.size
        or bad.size == len(order)
    ):
        return []
    slips = []
    for group in bad.tolist():
        own = groups.index == group
        texts = [cells.texts[text] for text in cells.index[own]]
        faults = _faults(texts, (np.flatnonzero(is_stray[own]) + 1).tolist())
        slips.append(Slip(order.index(group) + 1, groups.texts[group], faults))
    found = "; ".join(f"number {x.number} ({printable(x.name)}): {x.faults}" for x in sorted(slips))
    cause = f"{SLIPS}: {found}" + (f" ({cells.places(is_stray)})" if cells.address else "")
    advice = (". Correct them, or if a third symbol is meant, use ", Option("kind", LABELS), ".")
    extract.warnings.append(Remark(cause, *advice))
    extract.keep(~np.isin(groups.index, bad))
    return sorted(slips)
