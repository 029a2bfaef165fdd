"""Chapter A: code words, and their lengths beside the index of the block."""

import altair as alt

from ...charts.randomness import (
    _BITS_TOOLTIP,
    _lengths,
)
from ...drawing import parts
from ...drawing.parts import Chart, source
from ...kit import style
from ..panels.randomness import MODEL_PARTS


def savings() -> Chart:
    """Sources: types (switches, saving, shortfall); tail and bound (bits, share)."""
    types = source("types").encode(
        x=parts.count_x("switches", "number of switches", zero=False, padding=8),
        y=alt.Y("saving:Q", title="saving in bits").scale(nice=False, padding=8),
        tooltip=[
            "switches:Q",
            parts.tip("saving", ".2f"),
            parts.tip("shortfall", ".2f", "short of log₂ UMM by"),
        ],
    )
    dots = types.mark_circle(color=style.UMM, size=40, opacity=0.8)
    valley = parts.plot(
        parts.rule(y=0), dots, title="What the code saves", subtitle="One dot for each Markov type."
    )
    encoding = {
        "x": alt.X("bits:Q", axis=parts.whole_axis("Δ, in bits")),
        "y": alt.Y("share:Q", title="share of the block (log scale)")
        .scale(type="log", nice=False, padding=8)
        .axis(values=[10.0**-power for power in range(8)], format="~g"),
        "tooltip": ["bits:Q", parts.tip("share", ".3g")],
    }
    tail = parts.plot(
        source("bound").mark_line(color=style.INK, strokeDash=[5, 4]).encode(**encoding),
        source("tail").mark_circle(color=style.UMM, size=70, opacity=1).encode(**encoding),
        title="How many save Δ bits or more",
        subtitle="Dashed line: the bound, halved by each bit.",
    )
    return parts.pair(valley, tail).properties(
        description="The U-shaped saving of the code against the number of switches, and the "
        "share of the block that saves at least Δ bits, which stays under its bound."
    )


def two_parts() -> Chart:
    """Sources: strip; parts (model, part, bits); totals (model, bits, label); index (bits)."""
    y = alt.Y("model:N", title=None, sort=None)
    pieces = source("parts").mark_bar(stroke=style.ONE, strokeWidth=0.5)
    bars = pieces.encode(
        y=y,
        color=parts.colours("part", MODEL_PARTS),
        order="part:N",
        tooltip=["model:N", "part:N", _BITS_TOOLTIP],
    )
    title = alt.Title("A description in two parts", subtitle="Line: the total for exchangeability.")
    return _lengths(bars, source("totals").encode(y=y), title).properties(
        description="The sequence as a strip, and for each of four models a bar in two parts: "
        "the bits that name the block, and those that name the sequence within it."
    )
