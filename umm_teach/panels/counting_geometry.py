"""Where chapter 4's tiles, tickets, lists and matrices stand, in pixels."""

from collections.abc import Mapping, Sequence
from typing import Any

from ..kit import style
from ..kit.figure import Rows
from ..kit.graph import FILLS, SMALL_TRIANGLE, TREE, TRIANGLE, graph_data
from ..lessons.walks import TreeShape, Walk
from ..stats.higher.markov_graph import MarkovGraph

LINE = 20
_TICKET_WIDTH, _TICKET_HEIGHT, PILE_PITCH, _PILE_FLOOR = 58, 30, 66, 215
GRID_LEFT, GRID_WIDTH = 120, 620
TREE_WIDTH = SMALL_TRIANGLE.width
UNDER_TREE = SMALL_TRIANGLE.height + 18
RULED_OUT = "#767C83"


def grid_data(
    zeros: Sequence[str], ones: Sequence[str], grid: Sequence[Sequence[str]], yours: str
) -> dict[str, Rows]:
    """The sequences of `grid`, with the cuts of the `zeros` down the side and the `ones` on top."""
    pitch = min(GRID_WIDTH / len(ones), 240)
    size = pitch / 8
    margins = [
        {"x": GRID_LEFT + j * pitch + len(yours) * size / 2, "y": 14, "words": cut}
        for j, cut in enumerate(ones)
    ]
    tiles = []
    for i, (cut, row) in enumerate(zip(zeros, grid, strict=True)):
        y = 48 + 42 * i
        margins.append({"x": GRID_LEFT / 2, "y": y, "words": cut})
        for j, text in enumerate(row):
            corner = complex(GRID_LEFT + j * pitch, y)
            tiles += sequence_tiles(text, corner, size, range(len(text) * (text == yours)))
    return {"tiles": tiles, "margins": margins}


def sequence_tiles(
    text: str, corner: complex, size: float, outlined: range, shown: range | None = None
) -> Rows:
    """A tile for each symbol. Those outside `shown` are pale."""
    tiles = []
    for place, symbol in enumerate(text):
        tile = _tile(corner + (place + 0.5) * size, size - 2, 28, symbol, place in outlined)
        if shown is None or place in shown:
            tile |= {"fill": FILLS[int(symbol)], "ink": "white" if symbol == "1" else style.INK}
        tiles.append(tile)
    return tiles


def piles_data(
    stacked: Sequence[Sequence[int]], heights: Sequence[int], start: int, moved: int | None
) -> dict[str, Rows]:
    """Tickets, of which those above `heights` are pale. The top one at `moved` is outlined."""
    tickets, margins = [], []
    for v, (pile, height) in enumerate(zip(stacked, heights, strict=True)):
        x = (v + 0.5) * PILE_PITCH
        margins.append({"x": x, "y": _PILE_FLOOR + 14, "words": f"at {v}"})
        for level, u in enumerate(pile):
            centre = complex(x, _PILE_FLOOR - (level + 0.5) * (_TICKET_HEIGHT + 4))
            is_next = v == moved and level == height - 1
            ticket = _tile(centre, _TICKET_WIDTH, _TICKET_HEIGHT, f"from {u}", is_next)
            is_first = level == 0 and v != start
            if level < height:
                ticket |= {"fill": TREE if is_first else style.ZERO}
                ticket |= {"ink": "white" if is_first else style.INK}
            elif is_first:
                ticket |= {"ink": TREE}
            tickets.append(ticket | {"pile": v, "present": level < height})
    return {"tickets": tickets, "margins": margins}


def darts_data(
    counts: Sequence[Sequence[int]], unused: Sequence[Sequence[int]], here: int
) -> dict[str, Rows]:
    """A graph whose arrows keep their places, and turn grey and dashed once they are used up."""
    data = graph_data(counts, {here: "here"}, TRIANGLE)
    left = {f"{u} → {v}": n for u, row in enumerate(unused) for v, n in enumerate(row)}
    for arrow in data["graph_arrows"]:
        arrow["unused"] = n = left[arrow["arrow"]]
        has_twins = arrow["count"] != "1"
        arrow["count"] = (
            f"×{n}" if has_twins and n > 0 else ""
        )  # a bare number would read as a symbol
        arrow["colour"] = style.ONE if n else style.NULL
    return data


def first_entries_data(arrows: TreeShape, start: int) -> dict[str, Rows]:
    """A graph of these arrows alone, with no numbers."""
    counts = [[int((u, v) in arrows) for v in range(3)] for u in range(3)]
    data = graph_data(counts, {start: "start"}, TRIANGLE, name="tree", corner=-25, tree=arrows)
    return data | {"tree_arrows": [row | {"count": ""} for row in data["tree_arrows"]]}


def divider_rows(shapes: int) -> Rows:
    """The lines that keep the lists of neighbouring trees apart."""
    return [{"x": place * TREE_WIDTH} for place in range(1, shapes)]


def list_rows(
    walks: Sequence[Walk],
    yours: Walk,
    *,
    columns: int,
    pitch: float,
    corner: complex,
    steps: int = 0,
) -> Rows:
    """Sequences in a grid. Those that part from `yours` within `steps` steps are struck out."""
    table = []
    for place, walk in enumerate(walks):
        text = "".join(map(str, walk))
        row, column = divmod(place, columns)
        table.append(
            {"x": corner.real + column * pitch, "y": corner.imag + row * LINE}
            | {"sequence": text, "half": 4 * len(text), "yours": walk == yours}
            | {"struck": walk[: steps + 1] != yours[: steps + 1]}
        )
    return table


def trees_data(g: MarkovGraph, shapes: Mapping[TreeShape, int]) -> dict[str, Rows]:
    """Each shape of tree as a small graph, over the product that counts its trees."""
    data: dict[str, Rows] = {"trees_arrows": [], "trees_vertices": [], "products": []}
    vertices = range(len(g.counts))
    for place, (shape, number) in enumerate(shapes.items()):
        left = place * TREE_WIDTH
        counts = [[g.counts[u][v] * ((u, v) in shape) for v in vertices] for u in vertices]
        drawn = graph_data(
            counts, {g.source: "start"}, SMALL_TRIANGLE, name="trees", corner=left, tree=shape
        )
        for name, table in drawn.items():
            data[name] += table
        factors = " × ".join(str(g.counts[u][v]) for u, v in shape)
        words = (
            f"{factors} = " if len(shape) > 1 else ""
        ) + f"{number} tree{'s' if number > 1 else ''}"
        data["products"].append({"x": left + TREE_WIDTH / 2, "y": UNDER_TREE, "words": words})
    return data


def rows_under_tree(place: int, walks: Sequence[Walk], yours: Walk) -> Rows:
    """The list under one tree of `trees_data`."""
    corner = complex((place + 0.5) * TREE_WIDTH, UNDER_TREE + LINE + 6)
    return list_rows(walks, yours, columns=1, pitch=0, corner=corner)


def _tile(centre: complex, width: float, height: int, words: str, outlined: bool) -> dict[str, Any]:
    return (
        {"x": centre.real, "y": centre.imag, "width": width, "height": height}
        | {"words": words, "outlined": outlined}
        | {"fill": "white", "ink": RULED_OUT}
    )
