"""Chapter 6: the terms of the maximum e-power, its rate, its limit and its spread."""

import altair as alt

from ..drawing import parts
from ..drawing.parts import Chart, source
from ..kit import style

_RATE = "nats per observation"


def growth() -> Chart:
    """Sources: paths (sequence, n, nats); slope (n, nats)."""
    x = parts.count_x("n", "observations so far")
    y = alt.Y("nats:Q", title="ln UMM, in nats").scale(domain=alt.ExprRef("reach"), nice=False)
    return parts.plot(
        parts.rule({"color": style.NULL}, y=0),
        source("paths")
        .mark_line(color=style.UMM, strokeWidth=1.5, opacity=0.8)
        .encode(x=x, y=y, detail="sequence:N", tooltip=["n:Q", parts.tip("nats", ".3r")]),
        source("slope").mark_line(color=style.INK, strokeDash=[8, 4]).encode(x=x, y=y),
        title="The evidence in five sequences from one chain",
        subtitle="The dashed line is worked out from the chain alone, before any data are drawn.",
        height=260,
        description="Five paths of the logarithm of the UMM against the number of observations, "
        "which all follow one straight dashed line.",
    )


def waterfall() -> Chart:
    """Sources: steps (step, start, end, nats, label, colour); leaks (step, start, end, label)."""
    width, order = style.WIDTH - 320, alt.ExprRef("order")
    y = alt.Y("step:N", title=None).scale(domain=order, paddingInner=0.3).axis(labelLimit=220)
    steps = source("steps").encode(y=y, tooltip=["step:N", parts.tip("nats", ".3f")])
    leaks = source("leaks").encode(y=y)
    return parts.plot(
        steps.mark_bar().encode(
            x=alt.X("start:Q", title="nats").scale(nice=False, padding=6),
            x2="end:Q",
            color=alt.Color("colour:N", scale=None),
        ),
        leaks.mark_bar(
            fill=None, stroke=style.RUNS_TEST, strokeDash=[4, 2], strokeWidth=1.5
        ).encode(x="start:Q", x2="end:Q"),
        leaks.mark_text(align="left", dx=6, fontWeight="bold").encode(x="end:Q", text="label:N"),
        parts.rule(x=0),
        steps.mark_text(align="right").encode(
            x=alt.value(alt.ExprRef("width + (narrow ? 60 : 150)")), text="label:N"
        ),
        title="The surprise saved on a whole sequence, on average",
        width=width,
        height=220,
        description="A waterfall of labelled bars, in nats, that compares what a chain's rate "
        "promises with the e-power of the UMM, and shows the two leaks between them.",
    )


def _map(cut: Chart) -> Chart:
    """The rate of every chain, with the line along which the chart beside it cuts."""
    unit = alt.Scale(domain=[0, 1], nice=False)
    x, y = alt.X("x:Q", title="π₀₁", scale=unit), alt.Y("y:Q", title="π₁₀", scale=unit)
    rate = parts.tip("rate", ".4f")
    shades = alt.Scale(type="sqrt", domain=[0, 0.7], range=["white", style.UMM], interpolate="rgb")
    legend = alt.Legend(orient="right", values=[0, 0.02, 0.1, 0.3, 0.7], format="~g")
    shade = alt.Color("rate:Q", scale=shades, title=None, legend=legend)
    cells = source("cells").encode(x=x, x2="x2:Q", y=y, y2="y2:Q", color=shade, tooltip=[rate])
    return parts.plot(
        cells.mark_rect(),
        parts.rule({"strokeDash": [5, 4]}, x=0, y=1, x2=1, y2=0),
        parts.fixed().mark_text(text="a coin: rate 0", angle=45, x=77, y=61),
        parts.fixed().mark_text(text="sticky", x=45, y=180),
        parts.fixed().mark_text(text="alternating", x=170, y=45),
        cut,
        parts.diamonds(source("chain")).encode(x="pi01:Q", y="pi10:Q", tooltip=[rate]),
        title="The rate of every chain",
        subtitle=f"Darker is more {_RATE}.",
        width=270,
        height=270,
    )


def valley() -> Chart:
    """Sources: cells (x, x2, y, y2, rate); chain (pi01, pi10, rate); cut (pi01, rate)."""
    x = alt.X("pi01:Q", title="chance of a switch").scale(domain=[0, 1], nice=False)
    y = alt.Y("rate:Q", title=_RATE).scale(domain=[0, 0.7], nice=False)
    side = parts.plot(
        source("cut")
        .mark_area(color=style.UMM, opacity=0.3, line={"color": style.UMM})
        .encode(x=x, y=y),
        parts.diamonds(source("chain")).encode(x=x, y=y),
        title="The map, seen from the side",
        subtitle="The rate along the map's solid line.",
        width=290,
        height=270,
    )
    the_map = _map(parts.rule({"strokeWidth": 1.5}, x=0, y=0, x2=1, y2=1))
    return parts.own_legends(alt.hconcat(the_map, side)).properties(
        description="A map of the e-power per observation over all chains, which is zero on the "
        "diagonal of coins. Beside it, a cut across that diagonal shows a curve with a flat bottom."
    )


def spread() -> Chart:
    """Sources: dots (rate, earned); bars (low, high, share); marks (earned, label)."""
    scale = alt.Scale(domain=[-0.1, 0.72], nice=False)
    y = alt.Y("earned:Q", title="nats earned per observation", scale=scale)
    marks = source("marks").encode(y=y)
    lines = marks.mark_rule(color=style.INK).encode(
        strokeDash=alt.StrokeDash("dash:N", legend=None, scale=alt.Scale(range=parts.DASHES))
    )
    dots = parts.plot(
        parts.rule({"color": style.NULL}, x=0, y=0, x2=0.7, y2=0.7),
        source("dots")
        .mark_circle(color=style.UMM, size=30, opacity=0.55)
        .encode(
            x=alt.X("rate:Q", title="rate of the chain that was drawn").scale(domain=[0, 0.7]),
            y=y,
            tooltip=[parts.tip("rate", ".3f"), parts.tip("earned", ".3f")],
        ),
        lines,
        parts.fixed().mark_text(text="earns its own chain's rate", align="right", x=240, y=32),
        title="One dot for each sequence",
    )
    bars = parts.plot(
        source("bars")
        .mark_rect(color=style.UMM, opacity=0.55)
        .encode(
            x=alt.X("share:Q", title="share of sequences").axis(format="%").scale(domain=[0, 0.55]),
            x2=alt.datum(0),
            y=alt.Y("low:Q", title="nats earned per observation", scale=scale),
            y2="high:Q",
            tooltip=[parts.tip("share", ".1%")],
        ),
        lines,
        marks.mark_text(align="right", x=style.HALF_WIDTH, dy=alt.ExprRef("datum.dy")).encode(
            text="label:N"
        ),
        title="How often each amount is earned",
    )
    return parts.pair(dots, bars, height=250).properties(
        description="A scatter plot of the evidence per observation against the rate of the chain "
        "that was drawn, and its very skewed histogram, with the median well below the mean."
    )
