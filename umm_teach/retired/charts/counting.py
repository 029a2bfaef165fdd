"""Chapter 4: cuts into runs, and a Markov graph beside its piles, walks, trees and matrix."""

import altair as alt

from ...charts.counting import (
    _graph,
    _list,
    _plot,
    _trees,
)
from ...drawing.graph import X, Y
from ...drawing.parts import Chart, source
from ...kit import style
from ...kit.graph import PAIR, TRIANGLE
from ...panels.counting_geometry import (
    LINE,
    RULED_OUT,
    TREE_WIDTH,
    UNDER_TREE,
)
from ..panels.counting_geometry import CELL, ROW

_PALE = "#F3F5F7"
_WHOLE_TYPE = alt.ExprRef("list_heading")


def walk() -> Chart:
    """Sources: the graph's; list (from `list_rows`). Param: list_heading."""
    listed = _plot(_list(), title=_WHOLE_TYPE, subtitle="Yours is in bold.", width=400, height=180)
    return alt.hconcat(_graph(PAIR), listed, spacing=40).properties(
        description="The graph of a binary sequence, with the number of unused darts on each "
        "arrow, and a list of every sequence of the same type."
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
