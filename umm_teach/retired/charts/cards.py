"""Chapter 11: the draft lottery, a deck of six cards, and where the urn bet makes its money."""

import altair as alt

from ...charts.cards import (
    _series,
)
from ...drawing.parts import (
    HEADING,
    Chart,
    colours,
    count_x,
    plot,
    source,
)
from ...kit import style
from ..lessons.kinds_of_order import SEQUENCES

_FAMILIES = {"UMM": style.UMM, "runs": style.RUNS_TEST, "urn": style.URN, "other": style.ONE}


def who_notices() -> Chart:
    """Sources: series; tests (test, family, count)."""
    tests = source("tests").encode(
        x=alt.X("count:Q", title="sequences caught").scale(domain=[0, SEQUENCES]),
        y=alt.Y("test:N", axis=None, sort=None),
        tooltip=["test:N", "count:Q"],
    )
    power = plot(
        tests.mark_bar(size=13, yOffset=8).encode(color=colours("family", _FAMILIES, legend=None)),
        tests.mark_text(align="left", dx=3, dy=-7).encode(x=alt.value(0), text="test:N"),
        tests.mark_text(align="left", dx=4, dy=9, fontWeight="bold").encode(text="count:Q"),
        title=f"Who notices, in {SEQUENCES} such sequences",
        subtitle="Each test has the level 5%.",
        frame="group",
        height=216,
    )
    series = plot(
        _series().encode(x=count_x("item", "item")),
        title=HEADING,
        frame="group",
        height=80,
    )
    return alt.vconcat(series, power, spacing=14).properties(
        description="One simulated sequence, and bars for how often each of six tests notices "
        "this kind of order."
    )
