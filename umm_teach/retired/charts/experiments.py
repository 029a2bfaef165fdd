"""Chapter 7: box plots of the four bets, the insider's books, and the blocks that overpay her."""

import altair as alt

from ...charts.experiments import (
    _wide_boxes,
)
from ...drawing import parts
from ...drawing.parts import Chart, source
from ...kit import style


def books() -> Chart:
    """Sources: cells (row, position, bit); entries (row, ones, umm, ub, insider_wins)."""
    width = style.WIDTH - 220
    row = alt.Y("row:O", axis=None).scale(paddingInner=0.25)
    cells = source("cells").encode(
        x=alt.X("position:O", axis=None).scale(paddingInner=0.06),
        y=row,
        tooltip=["position:O", "bit:N"],
    )
    is_one = alt.datum.bit == 1
    entries = source("entries").encode(y=row)
    columns = [("ones", "ones", 45), ("umm", "UMM", 125), ("ub", "UB, the insider", 230)]
    return parts.plot(
        cells.mark_rect().encode(
            color=alt.condition(is_one, alt.value(style.ONE), alt.value(style.ZERO))
        ),
        cells.transform_filter("!narrow")
        .mark_text()
        .encode(
            text="bit:N", color=alt.condition(is_one, alt.value("white"), alt.value(style.INK))
        ),
        entries.transform_filter("datum.insider_wins").mark_rect(
            x=width + 140, x2=width + 236, color=style.UB, opacity=0.4
        ),
        *(
            layer
            for field, name, x in columns
            for layer in (
                entries.mark_text(align="right", x=width + x).encode(text=f"{field}:N"),
                parts.fixed().mark_text(
                    text=name, align="right", fontWeight="bold", x=width + x, y=-12
                ),
            )
        ),
        title="Ten sequences, and what the two bets pay",
        subtitle="Her payoff is shaded where it beats the UMM's.",
        width=width,
        height=270,
        description="Ten sequences of twenty bits, sorted by their number of ones, with the "
        "payoffs of UMM and UB. UB is ahead on the lopsided ones, at the top and the bottom.",
    )


def mixture_run() -> Chart:
    """Sources: boxes (`box_rows`); running (replications, mean, exact, low, high)."""
    running = source("running").encode(
        x=parts.log_x("replications", "sequences drawn so far"),
        tooltip=["replications:Q", parts.tip("mean", ".2f")],
    )
    scale = alt.Scale(domain=alt.ExprRef("reach"), zero=False, nice=False)
    y = alt.Y("mean:Q", title="mean log₁₀ UMM", scale=scale).axis(tickCount=4)
    settling = parts.plot(
        running.mark_area(color=style.ZERO, opacity=0.7, clip=True).encode(y="low:Q", y2="high:Q"),
        running.mark_line(color=style.INK, strokeWidth=1, strokeDash=[2, 3]).encode(y="exact:Q"),
        running.mark_line(color=style.UMM, clip=True).encode(y=y),
        title="How the average settles",
        subtitle="Dotted line: the exact mean. Band: two standard errors on each side of it.",
        height=170,
    )
    return alt.vconcat(_wide_boxes(140), settling).properties(
        description="Wide, skewed box plots of the four statistics under the mixture, and the "
        "running average of log UMM, which settles slowly on its exact value."
    )
