"""Chapter 0: one sequence, seen among its shuffles and among its kin."""

import altair as alt

from ..drawing import parts
from ..drawing.parts import Chart, source
from ..kit import style


def among_shuffles() -> Chart:
    """Sources: strip; shuffles (switches, share, log10_e); yours (one such row). Param: whose."""
    x = parts.count_x("switches", "number of switches", zero=False, padding=8)
    share = alt.Y("share:Q", axis=alt.Axis(title="share of all shuffles", format="~%"))
    e_value = parts.e_y(title="payoff E").scale(domain=alt.ExprRef("reach"), nice=False)
    tooltip = ["switches:Q", parts.tip("share", ".2%"), parts.E_TOOLTIP]
    shuffles = source("shuffles").encode(x=x, tooltip=tooltip)
    yours = source("yours").encode(x=x, tooltip=tooltip)

    bars = shuffles.mark_rule(color=style.NULL, strokeWidth=alt.ExprRef("bar_width"))
    how_usual = parts.plot(
        bars.encode(y=share, y2=alt.datum(0)),
        _marked(yours.encode(y=share), alt.ExprRef("whose")),
        title="How often shuffles switch",
        subtitle="Same flips, every order.",
    )
    curve = shuffles.mark_line(color=style.UMM, clip=True).encode(y=e_value)
    payoff = parts.plot(
        parts.e_guides("y"),
        curve,
        _marked(yours.encode(y=e_value), alt.ExprRef("whose")),
        title="What the bet pays",
        subtitle=parts.GUIDES_NOTE,
    )
    return alt.vconcat(parts.strip(), parts.pair(how_usual, payoff, height=200)).properties(
        description="Your flips as a strip, a histogram of the number of switches in their "
        "shuffles, and the U-shaped curve of the e-value against the number of switches."
    )


def among_draws() -> Chart:
    """Sources: strip; crowd (from `crowd_rows`); yours (log10_e)."""
    crowd = _crowd(
        "Its e-value, and those of more sequences from the machine", style.UMM, "this one"
    )
    return alt.vconcat(parts.strip(), crowd).properties(
        description="One sequence from the machine as a strip, and its e-value among a cloud of "
        "e-values of other sequences from the same machine."
    )


def real_order() -> Chart:
    """Sources: values (position, value, label, bit); levels (the same, with end); crowd; yours."""
    x = parts.count_x("position", "position in the sequence")
    y = alt.Y("value:Q", axis=parts.whole_axis(None)).scale(zero=False, nice=False, padding=6)
    levels = source("levels").mark_rule(color=style.UMM, strokeWidth=3)
    values = source("values").encode(
        x=x,
        y=y,
        tooltip=[
            alt.Tooltip("label:N", title="when"),
            "value:Q",
            alt.Tooltip("bit:Q", title="code"),
        ],
    )
    series = parts.plot(
        parts.param_text("coding", x=0, y=-12, align="left"),
        parts.param_text("unit", x=-56, y=65, angle=270),
        values.mark_line(color=style.NULL, strokeWidth=1),
        levels.encode(x=x, x2="end:Q", y=y),
        parts.filled_where(values, alt.datum.bit == 1, style.ONE, strokeWidth=1, size=36),
        title=parts.HEADING,
        frame="group",
        height=130,
    )
    crowd = _crowd("The real order against shuffles of the same data", style.NULL, "real order")
    return alt.vconcat(series, crowd).properties(
        description="The observations in their real order, and the e-value of that order beside "
        "a cloud of e-values of shuffles."
    )


def _crowd(title: str, colour: str, label: str) -> Chart:
    x = alt.X("log10_e:Q", axis=parts.e_axis(), scale=alt.Scale(padding=36, nice=False))
    height = alt.Y("height:Q", axis=None, scale=alt.Scale(domain=[-0.08, 1.08]))
    dots = source("crowd").mark_circle(color=colour, size=34, opacity=0.55)
    yours = source("yours").transform_calculate(height="0.5")
    return parts.plot(
        dots.encode(x=x, y=height, tooltip=[parts.E_TOOLTIP]),
        parts.e_guides("x"),
        _marked(yours.encode(x=x, y=height, tooltip=[parts.E_TOOLTIP]), label),
        title=title,
        subtitle=f"Dots are spread upwards only to keep them apart. {parts.GUIDES_NOTE}",
        height=120,
    )


def _marked(point: Chart, label: str | alt.ExprRef) -> Chart:
    text = parts.haloed(point, text=label, dy=-17, fontWeight="bold")
    return alt.layer(parts.diamonds(point), *text)
