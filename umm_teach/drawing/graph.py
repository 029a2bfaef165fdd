"""Draws the graph whose rows kit/graph.py computes."""

import altair as alt

from ..kit import style
from .parts import Chart, source

X = alt.X("x:Q", scale=None, axis=None)
Y = alt.Y("y:Q", scale=None, axis=None)
_PATH_IN_PIXELS = 4  # Vega scales a custom shape by √size / 2


def graph(name: str = "graph") -> Chart:
    """A drawing of the sources that `graph_data` makes under `name`."""
    arrows, vertices = source(f"{name}_arrows"), source(f"{name}_vertices").encode(x=X, y=Y)
    colour = alt.Color("colour:N", scale=None)
    strokes = arrows.encode(
        x=alt.value(0), y=alt.value(0), color=colour, tooltip=["arrow:N", "count:N"]
    )
    return alt.layer(
        strokes.mark_point(
            size=_PATH_IN_PIXELS,
            opacity=1,
            strokeWidth=alt.ExprRef("datum.thickness"),
            strokeDash=alt.ExprRef(f"datum.colour == '{style.NULL}' ? [3, 3] : [1, 0]"),
        ).encode(shape=alt.Shape("shaft:N", scale=None)),
        strokes.mark_point(size=_PATH_IN_PIXELS, opacity=1, filled=True, strokeWidth=0).encode(
            shape=alt.Shape("head:N", scale=None)
        ),
        arrows.mark_text(fontSize=16, fontWeight="bold").encode(x=X, y=Y, text="count:N"),
        vertices.mark_circle(stroke=style.INK, strokeWidth=1.5).encode(
            color=colour,
            size=alt.Size("size:Q", scale=None),
            opacity=alt.Opacity("opacity:Q", scale=None),
        ),
        vertices.mark_text(fontSize=17, dy=1).encode(
            text="symbol:N", color=alt.Color("ink:N", scale=None)
        ),
        vertices.mark_text(fontStyle="italic", fontSize=14).encode(
            x=alt.X("tag_x:Q", scale=None, axis=None),
            y=alt.Y("tag_y:Q", scale=None, axis=None),
            text="tag:N",
        ),
    )
