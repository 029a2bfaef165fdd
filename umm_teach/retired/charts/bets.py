"""Chapter 2: ruin, a stake spread over a block, capital, power, and many batches."""

from ...drawing import parts
from ...drawing.parts import Chart, source
from ...kit import style
from ...panels.bets import BEST, YOURS

BETTORS = {BEST: style.ALTERNATIVE, YOURS: style.INK, "UMM": style.UMM}


def capital() -> Chart:
    """Sources: paths and trends (bettor, batch, log10_capital)."""
    line = {
        "x": parts.count_x("batch", "batches"),
        "y": parts.e_y("log10_capital", "capital, in tokens"),
    }
    tooltip = ["bettor:N", "batch:Q", parts.tip("log10_capital", ".2f", "log₁₀")]
    paths = source("paths").mark_line(strokeWidth=3)
    trends = source("trends").mark_line(color=style.NULL, strokeWidth=1)
    return parts.plot(
        parts.rule(y=0),
        trends.encode(detail="bettor:N", **line),
        parts.dashed(paths, "bettor", BETTORS).encode(tooltip=tooltip, **line),
        title="Three bettors reinvest everything on the same batches",
        subtitle="Thin grey lines: the growth that each e-power predicts.",
        height=280,
        description="Three paths of capital on a logarithmic scale, each wandering about a "
        "straight line whose slope is the e-power of its bet.",
    )
