"""Chapter B: one bet, seen by the blocks and seen by the coins."""

import altair as alt

from ...charts.neyman import _WORST_COIN, _theta, _two_views
from ...drawing import parts
from ...drawing.parts import Chart, source
from ...kit import style


def against_every_coin() -> Chart:
    """Sources as for `_two_views`. Param: close_up."""
    scale = alt.Scale(domain=alt.ExprRef("close_up"), nice=False, zero=False)
    y = alt.Y("mean:Q", title="mean", scale=scale).axis(tickCount=4, format="~g")
    above = source("curve").transform_calculate(mean="max(datum.mean, 1)")
    close_up = parts.plot(
        above.mark_area(color=style.UB, clip=True).encode(x=_theta(), y=y, y2=alt.datum(1)),
        parts.rule(y=1),
        source("curve").mark_line(color=style.ONE, clip=True).encode(x=_theta(), y=y),
        parts.diamonds(source("marked"), 120).encode(x=_theta(), y=y),
        title="The same curve, close to the line",
        subtitle="Any part above the line is shaded: those coins give the bet a profit.",
        height=85,
    )
    views = _two_views(_WORST_COIN, height=140)
    return alt.vconcat(views, close_up).properties(
        description="Bars of a bet's block means, and the curve of its mean under each coin, with "
        "a close-up near 1. A bar can exceed 1 while the curve stays at or below it."
    )
