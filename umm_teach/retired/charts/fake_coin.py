"""Chapter 0: one sequence, seen among its shuffles and among its kin."""

import altair as alt

from ...drawing import parts
from ...drawing.parts import Chart, source
from ...kit import style
from ...stats.evidence import THRESHOLD


def tokens_held() -> Chart:
    """Source: paths (faker, lists, log10_e, caught)."""
    lines = source("paths").mark_line(strokeWidth=1.2, opacity=0.7)
    return parts.plot(
        lines.encode(
            x=parts.count_x("lists", "lists of 100 flips handed in"),
            y=parts.e_y(title="our tokens"),
            color=alt.condition("datum.caught", alt.value(style.UMM), alt.value(style.NULL)),
            detail=["faker:N", "caught:N"],
            tooltip=["lists:Q", parts.E_TOOLTIP],
        ),
        parts.e_guides("y"),
        title="Our tokens against each faker",
        subtitle=f"A line that ends above the dashes, at {THRESHOLD} tokens, is a faker caught.",
        description="One line for each faker, which follows our tokens from list to list.",
    )
