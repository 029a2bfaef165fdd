"""The panels of chapter 4."""

import math
from collections.abc import Collection, Sequence
from itertools import groupby, pairwise, zip_longest

from ..kit.controls import Bits, Choice, Slider
from ..kit.figure import Figure, Rows
from ..kit.graph import PAIR, TRIANGLE, end_tags, graph_data
from ..kit.recipe import panel
from ..lessons.walks import Walk, cuts, first_entries, piles, rewind, tree_shapes, walks
from ..stats.higher.markov_graph import MarkovGraph, best_factorials, markov_graph
from . import counting_geometry as geometry
from . import retired_panels

_TOUR = "0120210"  # one dart each way between each pair of vertices


@panel(
    "Cut the zeros, and cut the ones",
    bits=Bits("Click the bits", "0011010"),
    presets={
        "Five runs": {},
        "Two runs": {"bits": "0000111"},
        "Seven runs": {"bits": "0101010"},
    },
)
def runs(bits: str) -> Figure:
    symbols = [symbol for symbol, _ in groupby(bits)]
    zeros, ones = (
        [[symbol * n for n in cut] for cut in cuts(bits.count(symbol), symbols.count(symbol))]
        for symbol in "01"
    )
    grid = [[_in_turn(*((a, b) if bits[0] == "0" else (b, a))) for b in ones] for a in zeros]
    down, across = ([" / ".join(cut) or "none" for cut in ways] for ways in (zeros, ones))
    return Figure(
        "counting.cut_grid",
        geometry.grid_data(down, across, grid, bits),
        f"This type holds {_counted(len(zeros) * len(ones), 'sequence')}: "
        f"{_counted(len(zeros), 'way')} to cut the zeros, "
        f"times {_counted(len(ones), 'way')} to cut the ones.",
    )


@panel(
    "A walk leaves its tree behind",
    digits=Bits("Click the digits", _TOUR, symbols=3),
    steps=Slider("Steps taken", 4, 0, 6),
    presets={
        "Set out": {"steps": 0},
        "Four steps": {},
        "Arrive": {"steps": 6},
        "Another walk": {"digits": "0102120", "steps": 6},
    },
)
def leave_tree(digits: str, steps: int) -> Figure:
    g, yours = _read(digits, 3)
    steps = min(steps, len(yours) - 1)
    done, here = yours[: steps + 1], yours[steps]
    stacked, tree = piles(done, 3), first_entries(done)
    if steps == len(yours) - 1:
        as_found = sorted(tree, key=lambda arrow: yours.index(arrow[1]))
        arrows = " and ".join(f"{u} → {v}" for u, v in as_found) or "no arrow at all"
        caption = f"Every arrow is used, and the walk has left a tree behind: {arrows}."
    elif steps:
        is_new = here not in done[:-1]
        caption = (
            f"Step {steps} puts “from {done[-2]}” on the pile at {here}: "
            f"{'a first arrival, so the tree grows' if is_new else 'we have been here before'}."
        )
    else:
        caption = f"We stand at the start, {here}, and every pile is empty."
    return Figure(
        "counting.walk_and_piles",
        {
            "sequence": geometry.sequence_tiles(
                digits, 18j, 34, range(steps, steps + 1), range(steps + 1)
            ),
            **geometry.darts_data(g.counts, _unused(g, done), here),
            **geometry.piles_data(stacked, list(map(len, stacked)), g.source, here),
            **geometry.first_entries_data(tree, g.source),
        },
        caption,
        {"graph_heading": _heading(digits), "tree_heading": "Left behind"},
    )


def _pile_control(vertex: int) -> Choice:
    bottom, top = piles(tuple(map(int, _TOUR)), 3)[vertex]
    words = {u: f"from {u}" for u in sorted((bottom, top))}
    return Choice(f"Bottom ticket at {vertex}", bottom, words)


@panel(
    "The tree gives the walk back",
    at_0=_pile_control(0),
    at_1=_pile_control(1),
    at_2=_pile_control(2),
    steps=Slider("Steps back", 3, 0, 6),
    presets={
        "Full piles": {"steps": 0},
        "All the way back": {"steps": 6},
        "Swap at 0": {"at_0": 1, "steps": 6},
        "Swap at 1": {"at_1": 2, "steps": 4},
    },
)
def rewind_piles(at_0: int, at_1: int, at_2: int, steps: int) -> Figure:
    g, _ = _read(_TOUR, 3)
    stacked = [[bottom, 3 - v - bottom] for v, bottom in enumerate((at_0, at_1, at_2))]
    whole = rewind(stacked, g.sink)
    done = whole[-steps - 1 :]
    here, text, missing = done[0], "".join(map(str, done)), len(_TOUR) - len(done)
    heights = [len(pile) - done[1:].count(v) for v, pile in enumerate(stacked)]
    bottoms = ((at_1, 1), (at_2, 2))
    if heights[here]:
        before = stacked[here][heights[here] - 1]
        caption = (
            f"The top ticket at {here} says “from {before}”, so the walk ends …{before}{text}."
        )
    elif missing:
        caption = f"Stuck at {here} after {len(done) - 1} steps: {missing} tickets are never used."
    else:
        caption = f"Every ticket is used, and the piles have given back the walk {text}."
    shape = "a tree" if bottoms in tree_shapes(g) else "a circle"
    return Figure(
        "counting.walk_and_piles",
        {
            "sequence": geometry.sequence_tiles(
                "?" * missing + text, 18j, 34, range(missing, missing + 1), range(missing, 7)
            ),
            **geometry.darts_data(g.counts, _unused(g, done), here),
            **geometry.piles_data(stacked, heights, g.source, here),
            **geometry.first_entries_data(bottoms, g.source),
        },
        caption,
        {"graph_heading": "The graph", "tree_heading": f"Blue arrows make {shape}"},
    )


@panel(
    "The walks of a graph, sorted by spanning tree",
    digits=Bits("Click the digits", "010120210", symbols=3),
    presets={"Six arrows": {"digits": _TOUR}, "Add twins": {}},
)
def trees(digits: str) -> Figure:
    g, yours = _read(digits, 3)
    shapes, found = tree_shapes(g), list(walks(g))
    groups = [[w for w in found if first_entries(w) == shape] for shape in shapes]
    listed = [
        row
        for place, group in enumerate(groups)
        for row in geometry.rows_under_tree(place, group, yours)
    ]
    return Figure(
        "counting.walks_by_tree",
        {
            **_graph_data(g),
            **geometry.trees_data(g, shapes),
            "list": listed,
            "dividers": geometry.divider_rows(len(shapes)),
        },
        f"Trying every route finds {_sum([len(group) for group in groups])}.\n"
        f"Counting the piles agrees: {_best_formula(g)}.",
        {"graph_heading": _heading(digits)},
    )


def _read(digits: str, symbols: int) -> tuple[MarkovGraph, Walk]:
    yours = tuple(map(int, digits))
    return markov_graph(yours, alphabet=range(symbols)), yours


def _in_turn(first: Sequence[str], second: Sequence[str]) -> str:
    return "".join(a + b for a, b in zip_longest(first, second, fillvalue=""))


def _unused(g: MarkovGraph, done: Walk) -> list[list[int]]:
    unused = [list(row) for row in g.counts]
    for u, v in pairwise(done):
        unused[u][v] -= 1
    return unused


def _heading(digits: str) -> str:
    return f"The graph of {digits}"


def _graph_data(g: MarkovGraph, tree: Collection[tuple[int, int]] = ()) -> dict[str, Rows]:
    plan = PAIR if len(g.counts) == 2 else TRIANGLE
    return graph_data(g.counts, end_tags(g.source, g.sink, ("start", "end")), plan, tree=tree)


def _best_formula(g: MarkovGraph) -> str:
    orders, twins = best_factorials(g)
    above, below = (math.prod(map(math.factorial, counts)) for counts in (orders, twins))
    stackings = f"{_counted(g.spanning_trees, 'tree')} × {_counted(above, 'order')} of grey tickets"
    return stackings + (f" ÷ {below:,} for twins" if below > 1 else "") + f" = {g.size}"


def _sum(terms: list[int]) -> str:
    return (f"{' + '.join(map(str, terms))} = " if len(terms) > 1 else "") + str(sum(terms))


def _counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' if number > 1 else ''}"


__getattr__ = retired_panels(__name__)
