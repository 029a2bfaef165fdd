"""Chapter 8: bets on and against each location, the lattice, and two bets compared."""

import altair as alt

from ...drawing import parts
from ...drawing.parts import Chart, source
from ...kit import style


def lattice() -> Chart:
    """Sources: cells (i, a, label, side); path (i, a)."""
    x = alt.X("i:O", title="i, the items so far").axis(labelAngle=0)
    y = alt.Y("a:O", title="a, the ones so far").scale(reverse=True)
    cells = source("cells").encode(x=x, y=y, tooltip=["i:O", "a:O", "side:N", "label:N"])
    fills = {"before τ": "#CDE8F8", "both, at τ": "#E6CBD8", "after τ": "#FAE6B8"}
    return parts.plot(
        cells.mark_rect(stroke="white", strokeWidth=2).encode(
            color=parts.colours("side", fills).title("Weight from the locations")
        ),
        source("path").mark_rect(fill=None, stroke=style.INK, strokeWidth=2).encode(x=x, y=y),
        cells.mark_text().encode(text="label:N"),
        title="Weight flows in from both ends, and meets at τ",
        subtitle="In thousandths. The framed cells are the path of your sequence.",
        height=260,
        description="A lattice of cells by time and number of ones, each with its weight. The "
        "sequence is a staircase through it, from the bottom left to the top right.",
    )
