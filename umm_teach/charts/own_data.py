"""Chapter 10's cuts. Its other panels draw the report's charts."""

import altair as alt

from ..drawing import parts
from ..drawing.parts import Chart, source
from ..kit import style
from ..lessons.thresholds import SHUFFLES
from ..stats.evidence import THRESHOLD


def thresholds() -> Chart:
    """Sources: strip; cuts (cut, log10_e, alarm); rules (rule, share, words)."""
    cuts = source("cuts").encode(
        x=parts.count_x("cut", "where we cut", zero=False, padding=10),
        y=parts.E_ON_Y,
        tooltip=["cut:Q", parts.E_TOOLTIP],
    )
    one = parts.plot(
        parts.e_guides("y"),
        cuts.mark_line(color=style.UMM, strokeWidth=1),
        cuts.mark_circle(color=style.UMM, size=14, opacity=1),
        parts.diamonds(cuts.transform_filter("datum.alarm"), size=120),
        title=parts.HEADING,
        subtitle=parts.GUIDES_NOTE,
        width=style.HALF_WIDTH,
    )
    rules = source("rules").encode(
        x=alt.X("share:Q", title=f"share of shuffles that reach {THRESHOLD}")
        .scale(domain=[0, 0.12])
        .axis(format=".0%", values=[0, 0.05, 0.1]),
        y=alt.Y("rule:N", axis=None, sort=None),
        tooltip=["rule:N", parts.tip("share", ".2%")],
    )
    words = rules.encode(x=alt.value(2), text="words:N")
    many = parts.plot(
        rules.mark_bar(color=style.UMM, height=20, yOffset=8),
        parts.rule(x=1 / THRESHOLD),
        *parts.haloed(words, align="left", x=2, dy=-13),
        title=f"False alarms in {SHUFFLES:,} shuffles",
        subtitle="A valid method stays within 5%.",
        width=style.HALF_WIDTH + 30,
    )
    strip = parts.strip(title="This shuffle at Cal's best cut, dark for 1")
    return alt.vconcat(alt.hconcat(one, many), strip).properties(
        description="The UMM e-value of one shuffle of 1 to N at each cut, its bits at the best "
        "cut, and the share of false alarms from using the median, the mean over cuts, or the best."
    )
