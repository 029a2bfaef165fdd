"""Chapter 3: a chain at work, the types in a block, the urns' guesses, and the posterior."""

import altair as alt

from ...charts.chains import (
    _UNIT,
    _square,
)
from ...drawing import parts
from ...drawing.parts import Chart, source
from ...kit import style
from ..panels.chains import PROBABILITIES


def learning() -> Chart:
    """Sources: cloud and truth (pi01, pi10); curves (from `curve_rows`)."""
    truth = source("truth").encode(x="pi01:Q", y="pi10:Q")
    ring = truth.mark_point(size=420, color=style.INK, strokeWidth=2.5, opacity=1)
    curves = [
        parts.plot(
            source("curves")
            .transform_filter(alt.datum.name == name)
            .mark_area(color=style.ALTERNATIVE, line={"color": style.UMM, "strokeWidth": 1.5})
            .encode(
                x=alt.X("p:Q", scale=_UNIT, title=None),
                y=alt.Y("density:Q", title="density", stack=None).axis(tickCount=2),
                tooltip=[parts.tip("p", ".3f", name), parts.tip("density", ".3f")],
            ),
            source("truth").mark_rule(color=style.INK, strokeWidth=2).encode(x=f"{field}:Q"),
            title=f"{name} alone",
            subtitle="The upright line is its true value.",
            width=360,
            height=84,
        )
        for name, field in zip(PROBABILITIES, ("pi01", "pi10"), strict=True)
    ]
    return alt.hconcat(
        _square("The ring is the true chain.", ring), alt.vconcat(*curves, spacing=16), spacing=30
    ).properties(
        description="The posterior as a cloud of dots in the square of all chains, near the true "
        "chain, and the Beta density of each of the two switching probabilities."
    )
