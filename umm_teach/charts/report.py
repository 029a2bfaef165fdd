"""The layouts of a report: one sequence with its bets, and many sequences pooled."""

from functools import partial
from typing import Any

import altair as alt

from ..drawing import parts
from ..drawing.parts import (
    E_ON_Y,
    E_SCALE,
    E_TOOLTIP,
    GUIDES_NOTE,
    HEADING,
    Chart,
    e_guides,
    source,
)
from ..kit import style
from ..report.figures import LEADERS

_WIDTH = 560  # leaves room for the names of the parts


def stack(*names: str) -> Chart:
    """Some of `_PIECES`, above one another. Params: n; ticks; tick_names; along; heading."""
    plots, words = zip(*map(_PIECES.__getitem__, names), strict=True)
    chart = alt.vconcat(*(plot() for plot in plots)).resolve_scale(color="independent")
    return chart.properties(description=f"{'; '.join(words).capitalize()}.")


def symbols_in_brief() -> Chart:
    return stack("symbols", "tests")


def measurements_in_brief() -> Chart:
    return stack("measurements", "tests")


def measurements() -> Chart:
    return stack("measurements")


def measurements_watched() -> Chart:
    return stack("measurements", "path")


def three_bets() -> Chart:
    """Sources: strip; tests (test, colour, log10_e, words)."""
    return alt.vconcat(parts.strip(width=600), _tests(width=600, height=140)).properties(
        description="A sequence of bits, what each of three bets pays on it, and the verdict."
    )


def _symbols() -> Chart:
    """Sources: stretches (start, end, code, symbol, share); bands."""
    by_code = alt.SortField("code", "descending")
    stretches = source("stretches").mark_rect(color=style.ONE)
    stretches = stretches.encode(
        x=_position("start"),
        x2="end:Q",
        y=alt.Y("symbol:N", title="symbol", sort=by_code).scale(paddingInner=0.1),
        opacity=alt.Opacity("share:Q", legend=None).scale(domain=[0, 1], range=[0.05, 1]),
        tooltip=["symbol:N", parts.tip("share", ".0%")],
    )
    return parts.plot(stretches, _bands(), title=HEADING, width=_WIDTH, height=alt.Step(20))


def _series() -> Chart:
    """Sources: series (t, low, high); bands."""
    y = alt.Y("low:Q", title="value").scale(zero=False, nice=False, padding=6).axis(tickCount=4)
    series = source("series").encode(x=_position("t"), y=y, tooltip=["t:Q", "low:Q", "high:Q"])
    band = series.mark_area(color=style.ONE, stroke=style.ONE, strokeWidth=1.2, strokeJoin="round")
    return parts.plot(_bands(), band.encode(y2="high:Q"), title=HEADING, width=_WIDTH, height=140)


def _bands() -> Chart:
    """Source: bands (start, end)."""
    colour = style.CHANGEPOINT
    bands = source("bands").mark_rect(color=colour, fillOpacity=0.25, stroke=colour, strokeWidth=1)
    return bands.encode(x=_position("start"), x2="end:Q")


def _position(field: str) -> alt.X:
    axis = alt.Axis(
        title=None,
        grid=False,
        values=alt.ExprRef("ticks"),
        labelExpr="tick_names[indexof(ticks, datum.value)]",
        labelOverlap="greedy",
    )
    scale = alt.Scale(domain=alt.ExprRef("[0, n + 0.5]"), nice=False, zero=False)
    return alt.X(f"{field}:Q", axis=axis, scale=scale)


def _along(height: int) -> Chart:
    return parts.param_text("along", x=_WIDTH / 2, y=height + 32)


def _path() -> Chart:
    """Source: path (t, log10_e)."""
    line = source("path").mark_line(color=style.LB)
    line = line.encode(x=_position("t"), y=E_ON_Y, tooltip=["t:Q", E_TOOLTIP])
    title = "The evidence, item by item"
    return parts.plot(
        e_guides("y"),
        line,
        _along(160),
        title=title,
        subtitle=GUIDES_NOTE,
        width=_WIDTH,
        height=160,
    )


def _capital() -> Chart:
    """Sources: capital (part, look, t, log10_e); parts (rank, look, words)."""

    def by_look(values: list[Any]) -> dict[str, Any]:
        scale = alt.Scale(domain=list(range(len(values))), range=values, type="ordinal")
        return {"shorthand": "look:O", "scale": scale, "legend": None}

    look = {
        "color": alt.Color(**by_look([*LEADERS, style.NULL])),
        "strokeDash": alt.StrokeDash(**by_look([*LEADERS.values(), [1, 0]])),
        "size": alt.Size(**by_look([2.5, 2, 2, 1])),
    }
    lines = source("capital").mark_line()
    lines = lines.encode(
        x=_position("t"),
        y=parts.e_y(title="capital"),
        detail="part:N",
        tooltip=["part:N", "t:Q", E_TOOLTIP],
        **look,
    )
    names, level = source("parts"), alt.ExprRef("6 + 15 * datum.rank")
    return alt.layer(
        e_guides("y"),
        lines,
        names.mark_rule().encode(
            x=alt.value(_WIDTH + 8), x2=alt.value(_WIDTH + 30), y=alt.value(level), **look
        ),
        names.mark_text(align="left", x=_WIDTH + 35, y=level).encode(text="words:N"),
        _along(190),
    ).properties(
        title=alt.Title(
            "Where the urn bet made its money",
            subtitle="Each curve is a group of its gamblers, from one token. "
            "Level lines: 1 and 20.",
        ),
        width=_WIDTH,
        height=190,
    )


def _tests(title: str = "What each bet pays", **size: Any) -> Chart:
    """Source: tests (test, colour, log10_e, words)."""
    bars = parts.listed("tests").mark_bar(height=16)
    bars = bars.encode(
        x=alt.X("log10_e:Q", axis=parts.e_axis(tickCount=3), scale=E_SCALE),
        y=alt.Y("words:N", title=None, sort=parts.AS_LISTED).axis(
            ticks=False, domain=False, labelLimit=190
        ),
        color=alt.Color("colour:N", scale=None),
        tooltip=["test:N", E_TOOLTIP],
    )
    return parts.plot(bars, e_guides("x"), title=title, subtitle=GUIDES_NOTE, frame="group", **size)


def _region() -> Chart:
    """Sources: curve (t, log10_e); limit (log10_e)."""
    y = alt.Y("log10_e:Q", axis=parts.e_axis("evidence against", tickCount=4), scale=E_SCALE)
    curve = source("curve").encode(x=_position("t"), y=y, tooltip=["t:Q", E_TOOLTIP])
    return parts.plot(
        source("limit").mark_rule(color=style.INK, strokeDash=[5, 4]).encode(y=y),
        curve.mark_line(color=style.CHANGEPOINT),
        _along(130),
        title="If it changed once, when?",
        subtitle="The last item before the change. Places above the dashes are ruled out.",
        width=_WIDTH,
        height=130,
    )


_BARS: dict[str, Any] = {"width": _WIDTH - 100, "height": alt.Step(24)}
_PIECES = {
    "symbols": (_symbols, "where each symbol occurs along the sequence"),
    "measurements": (_series, "the series"),
    "curve": (_region, "the evidence against each place of a change"),
    "capital": (_capital, "the capital of each part of the urn bet"),
    "path": (_path, "the evidence after each item"),
    "tests": (partial(_tests, **_BARS), "the e-value of each bet"),
    "columns": (
        partial(_tests, "What the bets on each column pay", **_BARS),
        "each column's e-value",
    ),
}


def many_sequences() -> Chart:
    """Sources: groups (place, name, log10_e); pooled (count, way, log10_e).

    Params: names; named (the places whose names are written).
    """
    axis = alt.Axis(
        title=None,
        values=alt.ExprRef("named"),
        labelExpr="names[datum.value - 1]",
        labelAngle=alt.ExprRef("narrow ? 270 : 315"),
        labelAlign="right",
        labelBaseline=alt.ExprRef("narrow ? 'middle' : 'top'"),
    )
    groups = source("groups").encode(
        x=alt.X("place:O", axis=axis), y=E_ON_Y, tooltip=["name:N", E_TOOLTIP]
    )
    size = alt.ExprRef("clamp(4000 / length(names), 16, 90)")
    each = alt.layer(
        e_guides("y"), groups.mark_circle(color=style.INK, size=size, opacity=1)
    ).properties(title=alt.Title(HEADING, subtitle=GUIDES_NOTE), width=style.WIDTH, height=110)
    pooled = source("pooled").encode(
        x=alt.X("count:Q", axis=parts.whole_axis("number of sequences pooled")).scale(
            nice=False, zero=False, padding=8
        ),
        y=E_ON_Y,
        color=parts.colours("way", {"product": style.INK, "mean": style.NULL}, legend=None),
        tooltip=["count:Q", "way:N", E_TOOLTIP],
    )
    ends = pooled.transform_joinaggregate(last="max(count)").transform_filter(
        "datum.count == datum.last"
    )
    ends = ends.transform_joinaggregate(top="max(log10_e)").transform_window(rank="row_number()")
    is_upper = "datum.log10_e == datum.top && (datum.count > 1 || datum.rank == 1)"
    together = alt.layer(
        e_guides("y"),
        pooled.mark_line(),
        ends.mark_circle(size=70, opacity=1),
        ends.mark_text(align="left", dx=12, dy=alt.ExprRef(f"{is_upper} ? -6 : 6")).encode(
            text="way:N", color=alt.value(style.INK)
        ),
    ).properties(title="Pooled, one sequence after another", width=style.WIDTH - 50, height=130)
    return alt.vconcat(each, together).properties(
        description="The e-value of each sequence, and the running product and running mean "
        "of those e-values."
    )
