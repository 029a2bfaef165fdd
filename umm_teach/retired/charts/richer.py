"""Chapter 9: what follows each context, its guesses, a stake spread over orders, priors."""

import altair as alt

from ...charts.richer import (
    _E_TOOLTIP,
)
from ...drawing import parts
from ...drawing.parts import Chart, source
from ...kit import style
from ..panels.richer import KINDS, PRIORS, TESTS


def grid() -> Chart:
    """Source: cells (kind, test, log10_e, label, rejects)."""
    cells = source("cells").encode(
        x=alt.X("test:N", title=None, scale=alt.Scale(domain=TESTS)).axis(
            orient="top",
            labelAngle=0,
            labelExpr="split(datum.value, '|')",
            labelPadding=18,
            ticks=False,
            domain=False,
        ),
        y=alt.Y("kind:N", title=None, scale=alt.Scale(domain=KINDS)).axis(
            ticks=False, domain=False, labelPadding=6
        ),
        tooltip=["kind:N", _E_TOOLTIP],
    )
    fill = alt.condition(alt.datum.rejects, alt.value(style.UMM), alt.value(style.ZERO))
    ink = alt.condition(alt.datum.rejects, alt.value("white"), alt.value(style.INK))
    return parts.plot(
        cells.mark_rect(stroke="white", strokeWidth=3).encode(fill=fill),
        cells.mark_text(fontSize=16).encode(text="label:N", color=ink),
        title="Which test sees which kind of data?",
        subtitle="Each cell is log₁₀ E. A star marks E ≥ 20, which is log₁₀ E ≥ 1.3.",
        width=620,
        description="A table with a row for each of five kinds of data and a column for each of "
        "six tests. The cells where the e-value reaches 20 are dark and starred.",
    )


def priors() -> Chart:
    """Sources: payoffs (prior, switches, log10_e); gain (chance, nats)."""
    payoffs = source("payoffs").encode(
        x=parts.count_x("switches", "number of switches", zero=False),
        y=parts.e_y(),
        tooltip=["prior:N", "switches:Q", _E_TOOLTIP],
    )
    dashes = [[1, 0], [6, 3]]
    curves = parts.dashed(
        payoffs.mark_line(), "prior", PRIORS, dashes, symbolSize=700, orient="bottom"
    )
    payoff = parts.plot(
        parts.e_guides("y"),
        curves,
        title="What each bet pays when K = N/2",
        subtitle="Level lines: E = 1 and 20.",
    )
    chances = source("gain").encode(
        x=alt.X("chance:Q", title="the true chain's π₀₁ = π₁₀"),
        y=alt.Y("nats:Q", title="gain in e-power (nats)"),
        tooltip=["chance:Q", parts.tip("nats", ".3f")],
    )
    edge = {"color": style.INK, "strokeWidth": 1}
    area = chances.mark_area(color=style.ALTERNATIVE, opacity=0.7, line=edge)
    gain = parts.plot(
        area, title="Beta(a, a) against uniform", subtitle="Below 0, uniform does better."
    )
    return parts.pair(payoff, gain).properties(
        description="The payoffs of the two priors against the number of switches, and the "
        "difference between their e-powers against the true chance of a switch."
    )
