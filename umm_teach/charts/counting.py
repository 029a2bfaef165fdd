"""Chapter 4: cuts into runs, and a Markov graph beside its piles, walks, trees and matrix.

Every layout with a graph reads its title from the param graph_heading.
"""

from functools import partial

import altair as alt

from ..drawing import parts
from ..drawing.graph import X, Y, graph
from ..drawing.parts import Chart, source
from ..kit import style
from ..kit.graph import TREE, TRIANGLE, Plan
from ..panels.counting_geometry import (
    GRID_LEFT,
    GRID_WIDTH,
    PILE_PITCH,
    RULED_OUT,
    TREE_WIDTH,
)

_GRAPH_NOTE = "An arrow marked 2 stands for two arrows."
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
