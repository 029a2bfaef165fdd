"""Chapter 1: every short sequence in its block, the hot hand, urns, and a kernel."""

import altair as alt

from ...charts.exchangeability import (
    _ACROSS,
    _MIDDLE,
    _WORD,
    _level_blocks,
)
from ...drawing import parts
from ...drawing.parts import Chart, source
from ...kit import style


def urn_and_coin() -> Chart:
    """The sources of `level_blocks`, with `coin` in bars."""
    coin = parts.diamonds(source("bars"), 110).encode(
        x=_MIDDLE, y="coin:Q", tooltip=[_WORD, parts.tip("coin", ".4f")]
    )
    return _level_blocks(coin, key="Bars: the urn. Diamonds: a coin with the same chance of a 1. ")


def many_urns() -> Chart:
    """Sources: paths (urn, draws, share); ends (share, top, density); beta (share, density)."""
    y = alt.Y("share:Q", title="share of ones in the urn", scale=_ACROSS).axis(format="%")
    lines = source("paths").mark_line(color=style.ONE, strokeWidth=1.2, opacity=0.8)
    paths = parts.plot(
        lines.encode(
            x=parts.count_x("draws", "draws so far"),
            y=y,
            detail="urn:N",
            tooltip=["draws:Q", parts.tip("share", ".1%")],
        ),
        title="Twelve urns that start alike",
        subtitle="One line for each urn.",
    )
    x = alt.X("density:Q", title="how common (density)").axis(tickCount=4)
    bars = source("ends").mark_rect(color=style.NULL, stroke="white")
    ends = parts.plot(
        bars.encode(x=x, x2=alt.datum(0), y=y, y2="top:Q"),
        source("beta").mark_line(color=style.UMM).encode(x=x, y=y, order="share:Q"),
        title="Where 2,000 urns end",
        subtitle="Blue line: the density of the final share, θ.",
    )
    return parts.pair(paths, ends).properties(
        description="The share of ones in twelve urns, each of which settles at its own height, "
        "and a histogram of the final shares, which follows a Beta density."
    )
