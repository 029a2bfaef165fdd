"""Chapter 8: bets on and against each location, the lattice, and two bets compared."""

import altair as alt

from ..drawing import parts
from ..drawing.parts import Chart, source
from ..kit import style
from ..panels.changepoints import LAWS

_RECORD_HEIGHT = 130


def _place(axis: alt.Axis, field: str = "place", domain: str = "span") -> alt.X:
    return alt.X(f"{field}:Q", axis=axis).scale(domain=alt.ExprRef(domain), nice=False, zero=False)


def _region(height: int, axis: alt.Axis) -> Chart:
    """Source: region (first, last). Each interval is a band, however narrow."""
    return (
        source("region")
        .mark_rect(color=style.CHANGEPOINT, opacity=0.18, stroke=style.CHANGEPOINT, strokeWidth=0.5)
        .encode(x=_place(axis, "first"), x2="last:Q", y=alt.value(0), y2=alt.value(height))
    )


def _locations(axis: alt.Axis, note: str) -> Chart:
    """Sources: curve (place, log10_e, e); region; threshold (log10_e)."""
    height = 160
    scale = alt.Scale(domain=alt.ExprRef("reach"), nice=False)
    y = alt.Y("log10_e:Q", axis=parts.e_axis("e-value against τ (log scale)"), scale=scale)
    return parts.plot(
        _region(height, axis),
        source("threshold").mark_rule(color=style.INK, strokeDash=[5, 4]).encode(y=y),
        source("curve")
        .mark_line(color=style.CHANGEPOINT, strokeWidth=2, clip=True)
        .encode(x=_place(axis), y=y, tooltip=[alt.Tooltip("place:Q", title="location"), "e:N"]),
        title="The evidence against each location",
        subtitle=f"Dashed line: the threshold, 1/α. Shaded: the locations that survive.{note}",
        height=height,
    )


def simulated() -> Chart:
    """Sources: walk (place, surplus); truth (place); window (first, last); `_locations`'s."""
    x = _place(parts.whole_axis(None), domain="whole")
    window = source("window").mark_rect(color=style.ZERO)
    truth = source("truth").mark_rule(color=style.INK, strokeWidth=1.5).encode(x=x)
    walk = source("walk").encode(
        x=x,
        y=alt.Y("surplus:Q", title="surplus of ones").axis(tickCount=4),
        tooltip=["place:Q", parts.tip("surplus", ".1f")],
    )
    axis = parts.whole_axis("location τ")
    title = "The ones so far, less what an even spread would give"
    above = parts.plot(
        window.encode(x=_place(parts.whole_axis(None), "first", "whole"), x2="last:Q"),
        walk.mark_line(color=style.ONE, strokeWidth=2),
        truth,
        title=title,
        subtitle="For a long sequence, the lower chart enlarges the part that is shaded grey.",
        height=75,
    )
    below = _locations(axis, " Upright line: the change, if any.") + truth.encode(x=_place(axis))
    return alt.vconcat(above, below).properties(
        description="Above, the running surplus of ones, which bends at the change. Below, the "
        "e-value against each location, which dips under the threshold near the true one."
    )


def _record(*marks: Chart) -> Chart:
    """Sources: years (place, value, bit); cut (value). `marks` lie under the points."""
    y = alt.Y("value:Q", title=None).scale(zero=False, padding=8).axis(tickCount=4)
    points = source("years").encode(
        x=_place(_years()), y=y, tooltip=[alt.Tooltip("place:Q", title="year"), "value:Q", "bit:O"]
    )
    return parts.plot(
        *marks,
        source("cut").mark_rule(color=style.NULL).encode(y=y),
        parts.filled_where(points, alt.datum.bit == 1, style.ONE, strokeWidth=1.2, size=36),
        parts.param_text("unit", x=-52, y=_RECORD_HEIGHT / 2, angle=270),
        title=parts.HEADING,
        subtitle="Filled points are coded 1, and hollow points 0.",
        height=_RECORD_HEIGHT,
    )


def _years(title: str | None = None) -> alt.Axis:
    return alt.Axis(title=title, format="d", tickCount=10)


def one_split() -> Chart:
    """Sources: payoffs and yours (place, log10_e); and those of `_record`."""
    split = source("yours").transform_calculate(place="datum.place + 0.5")
    y = alt.Y("log10_e:Q", axis=parts.e_axis("payoff (log scale)")).scale(domain=[-2, 7])
    place = {"x": _place(_years("last year before the split")), "y": y}
    line = source("payoffs").mark_line(color=style.CHANGEPOINT, strokeWidth=2)
    payoffs = parts.plot(
        parts.e_guides("y"),
        line.encode(**place, tooltip=[alt.Tooltip("place:Q", title="year"), parts.E_TOOLTIP]),
        parts.diamonds(source("yours")).encode(**place),
        title="What a bet on each split pays",
        subtitle=f"Diamond: your split. {parts.GUIDES_NOTE}",
        height=170,
    )
    record = _record(
        split.mark_rule(color=style.CHANGEPOINT, strokeWidth=2).encode(x=_place(_years()))
    )
    return alt.vconcat(record, payoffs).properties(
        description="Above, the Nile's yearly flow, high until 1898 and lower after, with your "
        "split. Below, the payoff of a bet on each split, which peaks at 1898."
    )


def history() -> Chart:
    """Sources: those of `_record` and `_locations`."""
    return alt.vconcat(
        _record(_region(_RECORD_HEIGHT, _years())),
        _locations(_years("last year before the change"), ""),
    ).properties(
        description="Above, the yearly observations, mostly ones at first and mostly zeros later. "
        "Below, the e-value against each year, with the confidence region shaded."
    )


def two_bets() -> Chart:
    """Sources: sequences (law, umm, changepoint); the strips changing and sticky."""
    scale = alt.Scale(zero=False, padding=12, nice=False)
    shapes = alt.Scale(domain=list(LAWS), range=["triangle-up", "circle"])
    sequences = source("sequences").encode(
        x=alt.X("umm:Q", axis=parts.e_axis("UMM (log scale)"), scale=scale),
        y=alt.Y("changepoint:Q", axis=parts.e_axis("changepoint e-value (log scale)"), scale=scale),
        color=parts.colours("law", LAWS),
        shape=alt.Shape("law:N", scale=shapes, title=None),
        tooltip=[
            "law:N",
            parts.tip("umm", ".1f", "log₁₀ UMM"),
            parts.tip("changepoint", ".1f", "log₁₀ changepoint"),
        ],
    )
    clouds = parts.plot(
        parts.e_guides("x"),
        parts.e_guides("y"),
        sequences.mark_point(size=70, strokeWidth=2),
        title="What the two bets pay on each sequence",
        subtitle="Solid lines: E = 1. A bet catches the sequences beyond its dashed line, E = 20.",
        height=190,
    )
    plots = alt.vconcat(
        parts.strip(title="The middle of a sequence with one change (dark is 1)", name="changing"),
        parts.strip(title="The middle of a sequence from the sticky chain", name="sticky"),
        clouds,
    )
    return plots.resolve_scale(color="independent", shape="independent").properties(
        description="A strip of bits from each law, and a scatter plot. The two laws overlap along "
        "the UMM axis, but sequences with one change lie far higher on the changepoint axis."
    )
