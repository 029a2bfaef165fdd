"""The panels of chapter 1."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np

from ..datasets.catalogue import dataset
from ..kit.captions import number, percent
from ..kit.controls import Bits, Choice, Slider, Steps, chain_sliders
from ..kit.figure import Figure, Rows, rows
from ..kit.recipe import panel
from ..lessons.hot_hand import after_streaks, shuffles_after_streaks
from ..lessons.kernels import kernel, sequence_probabilities
from ..lessons.polya_urns import urn_probability
from ..stats.compression import CompressionModel, Word
from ..stats.laws.models import Markov
from . import retired_panels

LINES = 20  # sequences in one column of `sorted_sequences`

_SUMMARIES: dict[str, tuple[str, Callable[[Word], int]]] = {
    "ones": ("the number of ones", sum),
    "switches": ("the number of switches", lambda z: sum(a != b for a, b in pairwise(z))),
    "first": ("the first bit", lambda z: z[0]),
    "nothing": ("nothing (always 0)", lambda z: 0),
}
_BLOCK_NAMES = {
    "ones": "K = {}",
    "switches": "switches: {}",
    "first": "first bit: {}",
    "nothing": "one block",
}
_LAWS = {  # each as an urn
    "a bent coin": {"zeros": 2, "ones": 3, "added": 0},
    "four cards": {"zeros": 2, "ones": 2, "added": -1},
    "Pólya's urn": {"zeros": 1, "ones": 1, "added": 1},
}
_GUTTER = 0.004  # between two blocks, as a share of the chart's width
_BINS = 20

_bundled = cache(dataset)


@panel(
    "Every short sequence, sorted into blocks",
    sequence=Bits("Your sequence", "010010"),
    summary=Choice("Sort by", "ones", {key: words for key, (words, _) in _SUMMARIES.items()}),
    n=Slider("Keep the first N bits", 6, 2, 6),
    presets={
        "Count the ones": {},
        "All zeros": {"sequence": "000000"},
        "Count the switches": {"sequence": "010101", "summary": "switches"},
    },
)
def blocks(sequence: str, summary: str, n: int) -> Figure:
    words, summarise = _SUMMARIES[summary]
    z = tuple(map(int, sequence[:n]))
    sorted_out = dict(sorted(CompressionModel(summarise, len(z)).blocks.items()))
    columns = [math.ceil(len(block) / LINES) for block in sorted_out.values()]
    bands = _bands(
        columns,
        name=[_BLOCK_NAMES[summary].format(value) for value in sorted_out],
        note=[f"size {len(block)}" for block in sorted_out.values()],
    )
    stacked: Rows = []
    for (value, block), band, count in zip(sorted_out.items(), bands, columns, strict=True):
        column, line = np.divmod(np.arange(len(block)), math.ceil(len(block) / count))
        stacked += rows(
            word=list(map(_written, block)),
            summary=value,
            place=np.arange(1, len(block) + 1),
            x=band["left"] + (column + 0.5) / count * (band["right"] - band["left"]),
            line=line,
        )
    (yours,) = (row for row in stacked if row["word"] == _written(z))
    size = len(sorted_out[yours["summary"]])
    return Figure(
        "exchangeability.sorted_sequences",
        {"bands": bands, "words": stacked, "yours": [yours]},
        f"{yours['word']} is alone in its block."
        if size == 1
        else f"{yours['word']} is one of {size} sequences in its block.",
        {"heading": f"All {len(stacked)} sequences of {len(z)} bits, sorted by {words}"},
    )


@panel(
    "The share of hits after a streak, in every shuffle",
    n=Slider("Kobe's first N shots", 133, 4, 133),
    streak=Slider("Hits in a row", 3, 1, 4),
    presets={
        "Four shots": {"n": 4, "streak": 1},
        "All 133 shots": {"streak": 1},
        "After three": {},
    },
)
def hot_hand(n: int, streak: int) -> Figure:
    z = _bundled("kobe").codes[:n].tolist()
    overall, (hits, misses) = sum(z) / n, after_streaks(z, streak)
    counts = shuffles_after_streaks(sum(z), n - sum(z), streak)
    del counts[0, 0]  # with no shot after a streak, there is no share
    after = "after a hit" if streak == 1 else f"after {streak} hits in a row"
    data: dict[str, Rows] = {"shuffles": [], "average": [], "kobe": []}
    data["overall"] = rows(share=overall, label=f"all his shots: {percent(overall)}")
    caption = f"No shuffle of these shots has a shot {after}."
    if total := counts.total():
        shares = np.array([a / (a + b) for a, b in counts])
        weights = np.array([count / total for count in counts.values()])
        mean = float(shares @ weights)
        binned = np.bincount(np.floor(shares * _BINS + 0.5).astype(int), weights, _BINS + 1)
        data["shuffles"] = rows(share=np.arange(_BINS + 1) / _BINS, weight=binned.round(9))
        data["average"] = rows(share=mean, label=f"average shuffle: {percent(mean)}")
        caption = (
            f"The average shuffle scores {percent(mean)} {after}, although "
            f"{percent(overall)} of all the shots are hits."
        )
    if hits + misses:
        data["kobe"] = rows(share=hits / (hits + misses), label=f"Kobe: {hits} of {hits + misses}")
    heading = f"The share of hits {after}, in every shuffle of {n} shots"
    return Figure("exchangeability.hot_hand", data, caption, {"heading": heading})


@panel(
    "Three ways to make four bits",
    maker=Choice("The bits come from", "a bent coin", {name: name for name in _LAWS}),
    presets={
        "Toss a coin": {},
        "Deal four cards": {"maker": "four cards"},
        "Pólya's urn": {"maker": "Pólya's urn"},
    },
)
def three_laws(maker: str) -> Figure:
    null, rule = CompressionModel(sum, 4), _LAWS[maker]
    return Figure(
        "exchangeability.level_blocks",
        _bars_in_blocks(null, _urn_law(null, **rule)),
        _dependence(**rule),
    )


@panel(
    "An alternative, and its kernel",
    **chain_sliders(0.75, 0.75),
    tilt=Steps("Tilt: factor for each 1", 1, (0.1, 0.2, 0.5, 1, 2, 5, 10)),
    n=Slider("Length N", 4, 2, 5),
    presets={
        "Switching": {},
        "Sticking": {"pi01": 0.25, "pi10": 0.25},
        "Fair coin": {"pi01": 0.5, "pi10": 0.5},
        "Tilted": {"tilt": 5},
    },
)
def alternative(pi01: float, pi10: float, tilt: float, n: int) -> Figure:
    null = CompressionModel(sum, n)
    machine = sequence_probabilities(Markov(pi01, pi10), n)
    total = sum(chance * tilt ** sum(z) for z, chance in machine.items())
    law = {z: chance * tilt ** sum(z) / total for z, chance in machine.items()}
    within = {z: float(chance) for z, chance in kernel(null, law).items()}
    middle = null.blocks[n // 2]
    favourite = max(middle, key=lambda z: round(within[z], 9))
    best, even = within[favourite], 1 / len(middle)
    finding = (
        "the alternative makes every order equally likely, just as a shuffle does"
        if math.isclose(best, even)
        else f"the alternative gives {_written(favourite)} a chance of {number(best)}, "
        f"where a shuffle gives it {number(even)}"
    )
    unreached = any(not any(law[z] for z in block) for block in null.blocks.values())
    return Figure(
        "exchangeability.law_and_kernel",
        _bars_in_blocks(null, law, kernel=within),
        f"Given the block K = {n // 2}, {finding}."
        + (" On a block that Q never reaches, we draw a shuffle." if unreached else ""),
    )


def _urn_law(null: CompressionModel, **rule: int) -> dict[Word, float]:
    return {z: float(urn_probability(z, **rule)) for block in null.blocks.values() for z in block}


def _dependence(**rule: int) -> str:
    after = [float(urn_probability((b, 1), **rule) / urn_probability((b,), **rule)) for b in (0, 1)]
    return (
        f"The bits are {'dependent' if rule['added'] else 'independent'}: the second is a 1 with "
        f"probability {number(after[0])} after a 0, and {number(after[1])} after a 1."
    )


def _written(z: Word) -> str:
    return "".join(map(str, z))


def _bands(widths: Sequence[float], **columns: Any) -> Rows:
    """Blocks side by side across a chart of width 1, in proportion to `widths`."""
    edges = np.cumsum([0, *widths]) / sum(widths)
    left, right = edges[:-1] + _GUTTER, edges[1:] - _GUTTER
    return rows(left=left, x=(left + right) / 2, right=right, **columns)


def _bars_in_blocks(
    null: CompressionModel, law: Mapping[Word, float], **others: Mapping[Word, float]
) -> dict[str, Rows]:
    """The bands, labels and bars of a chart with one bar for each sequence."""
    members = list(null.blocks.values())
    sizes = np.array([len(block) for block in members])
    widths = sizes + 0.05 * sizes.sum()  # a block of one still needs room for its heading
    bands = _bands(
        widths.tolist(),
        name=[f"K = {ones}" for ones in null.blocks],
        note=[number(sum(law[z] for z in block)) for block in members],
        uniform=1 / sizes,
    )
    pitch = 1 / widths.sum()
    x = np.concatenate(
        [b["x"] + (np.arange(s) - (s - 1) / 2) * pitch for b, s in zip(bands, sizes, strict=True)]
    )
    words = [z for block in members for z in block]
    names = list(map(_written, words))
    heights: dict[str, Any] = {
        k: [round(v[z], 9) for z in words] for k, v in {"chance": law, **others}.items()
    }
    heights["alone"] = np.repeat(sizes == 1, sizes)
    return {
        "bands": bands,
        "labels": rows(word=names, x=x),
        "bars": rows(word=names, left=x - 0.42 * pitch, x=x, right=x + 0.42 * pitch, **heights),
    }


__getattr__ = retired_panels(__name__)
