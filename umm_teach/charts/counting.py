"""Chapter 4: cuts into runs, and a Markov graph beside its piles, walks, trees and matrix.

Every layout with a graph reads its title from the param graph_heading.
"""

from functools import partial

import altair as alt

from ..drawing import parts
from ..drawing.graph import X, Y, graph
from ..drawing.parts import Chart, source
from ..kit import style
from ..kit.graph import PAIR, TREE, TRIANGLE, Plan
from ..panels.counting_geometry import (
    CELL,
    GRID_LEFT,
    GRID_WIDTH,
    LINE,
    PILE_PITCH,
    ROW,
    RULED_OUT,
    TREE_WIDTH,
    UNDER_TREE,
)

_PALE = "#F3F5F7"
_GRAPH_NOTE = "An arrow marked 2 stands for two arrows."
_WHOLE_TYPE = alt.ExprRef("list_heading")
_plot = partial(parts.plot, frame="group")


def cut_grid() -> Chart:
    """Sources: those of `grid_data`."""
    return _plot(
        _tiles("tiles"),
        source("margins").mark_text(fontSize=15).encode(x=X, y=Y, text="words:N"),
        title="Every sequence of this type",
        subtitle="A row for each way to cut the zeros, and a column for each way to cut the ones. "
        "Yours is outlined.",
        width=GRID_LEFT + GRID_WIDTH,
        height=150,
        description="A table of all the sequences of one Markov type. Its rows are the ways to "
        "cut the zeros into runs, and its columns the ways to cut the ones.",
    )


def walk_and_piles() -> Chart:
    """Sources: the graph's; tree's; sequence; those of `piles_data`. Param: tree_heading."""
    sequence = _plot(_tiles("sequence"), title="The sequence", width=style.HALF_WIDTH, height=36)
    stacked = _plot(
        _tiles("tickets"),
        source("margins").mark_text(fontSize=14).encode(x=X, y=Y, text="words:N"),
        title="The piles",
        subtitle="Blue marks a bottom ticket.",
        width=3 * PILE_PITCH,
        height=TRIANGLE.height,
    )
    tree = _plot(
        graph("tree"),
        title=alt.ExprRef("tree_heading"),
        subtitle="An arrow for each blue ticket.",
        width=TRIANGLE.width - 30,
        height=TRIANGLE.height,
    )
    below = alt.hconcat(_graph(TRIANGLE, "Dashed arrows have been used."), stacked, tree)
    return alt.vconcat(sequence, below).properties(
        description="A sequence on three symbols, its graph with the arrows still to use, a pile "
        "of tickets for each symbol, and the arrows that the bottom tickets name."
    )


def walk() -> Chart:
    """Sources: the graph's; list (from `list_rows`). Param: list_heading."""
    listed = _plot(_list(), title=_WHOLE_TYPE, subtitle="Yours is in bold.", width=400, height=180)
    return alt.hconcat(_graph(PAIR), listed, spacing=40).properties(
        description="The graph of a binary sequence, with the number of unused darts on each "
        "arrow, and a list of every sequence of the same type."
    )


def walks_by_tree() -> Chart:
    """Sources: the graph's; those of `trees_data`; list; dividers."""
    grouped = _plot(
        _trees(),
        _list(),
        source("dividers")
        .mark_rule(color=style.NULL)
        .encode(x=X, y=alt.value(10), y2=alt.value(TRIANGLE.height + 30)),
        title="Its spanning trees, and the sequences that belong to them",
        subtitle="A sequence stands under the tree of its first arrivals. Yours is in bold.",
        width=3 * TREE_WIDTH,
        height=TRIANGLE.height,
    )
    return alt.hconcat(_graph(TRIANGLE), grouped).properties(
        description="The graph of a sequence on three symbols, each shape of spanning tree, and "
        "under each tree the sequences that first reach the symbols by its arrows."
    )


def matrix_and_trees() -> Chart:
    """Sources: the graph's; those of `matrix_data` and `trees_data`."""
    title = "Its spanning trees, found one by one"
    trees = _plot(_trees(), title=title, width=3 * TREE_WIDTH, height=UNDER_TREE + 8)
    return alt.hconcat(_graph(TRIANGLE), alt.vconcat(_matrix(3), trees, spacing=14)).properties(
        description="The graph of a sequence on three symbols, its matrix with the start's row "
        "and column greyed out, and the spanning trees that the determinant counts."
    )


def binary_count() -> Chart:
    """Sources: the graph's; those of `matrix_data`; list. Param: list_heading."""
    drawn = _graph(PAIR, note="Each exit from the first bit is a spanning tree.")
    listed = _plot(_list(), title=_WHOLE_TYPE, height=5 * LINE)
    return alt.vconcat(alt.hconcat(drawn, _matrix(2), spacing=50), listed).properties(
        description="The graph of a binary sequence with its spanning trees picked out, its "
        "two-by-two matrix, and a list of every sequence of the same type."
    )


def _graph(plan: Plan, note: str = _GRAPH_NOTE) -> Chart:
    title = alt.ExprRef("graph_heading")
    return _plot(graph(), title=title, subtitle=note, width=plan.width, height=plan.height)


def _tiles(name: str) -> Chart:
    tiles = source(name).encode(x=X, y=Y, tooltip=alt.Tooltip("words:N", title="reads"))
    return alt.layer(
        tiles.mark_rect(
            width=alt.ExprRef("datum.width"),
            height=alt.ExprRef("datum.height"),
            cornerRadius=3,
            color=alt.ExprRef("datum.fill"),
            stroke=alt.ExprRef(f"datum.outlined ? '{style.RUNS_TEST}' : '{style.ZERO}'"),
            strokeWidth=alt.ExprRef("datum.outlined ? 3 : 1"),
        ),
        tiles.mark_text(fontSize=15, color=alt.ExprRef("datum.ink")).encode(text="words:N"),
    )


def _trees() -> Chart:
    products = source("products").mark_text(fontSize=14, fontWeight="bold", color=TREE)
    return alt.layer(graph("trees"), products.encode(x=X, y=Y, text="words:N"))


def _list() -> Chart:
    items = source("list").encode(x=X, y=Y)
    return alt.layer(
        items.mark_text(
            fontSize=14,
            fontWeight=alt.ExprRef("datum.yours ? 'bold' : 'normal'"),
            color=alt.ExprRef(f"datum.struck ? '{RULED_OUT}' : '{style.INK}'"),
        ).encode(text="sequence:N"),
        items.transform_filter("datum.struck")
        .mark_rule(
            color=RULED_OUT, xOffset=alt.ExprRef("-datum.half"), x2Offset=alt.ExprRef("datum.half")
        )
        .encode(x2="x:Q"),
    )


def _matrix(size: int) -> Chart:
    cells = source("cells").encode(x=X, y=Y, tooltip=["from:N", "to:N", "entry:N"])
    return _plot(
        cells.mark_rect(
            width=CELL - 3,
            height=ROW - 3,
            color=alt.ExprRef(f"datum.struck ? '{_PALE}' : '{style.ALTERNATIVE}'"),
            stroke=style.INK,
            strokeWidth=alt.ExprRef("datum.struck ? 0 : 1.5"),
        ),
        cells.mark_text(
            fontSize=17, color=alt.ExprRef(f"datum.struck ? '{RULED_OUT}' : '{style.INK}'")
        ).encode(text="entry:N"),
        source("margins").mark_text().encode(x=X, y=Y, text="words:N"),
        source("determinant").mark_text(align="left", fontSize=15).encode(x=X, y=Y, text="words:N"),
        title="Its matrix",
        subtitle="Delete the start's row and column, and keep what is boxed.",
        width=(size + 1.5) * CELL + 150,
        height=(size + 0.6) * ROW,
    )
