"""Chapter 11: the draft lottery, a deck of six cards, and where the urn bet makes its money."""

from typing import Any

import altair as alt

from ..drawing.parts import (
    AS_LISTED,
    E_TOOLTIP,
    GUIDES_NOTE,
    HEADING,
    Chart,
    colours,
    count_x,
    diamonds,
    e_axis,
    e_guides,
    e_y,
    filled_where,
    fixed,
    haloed,
    listed,
    own_legends,
    pair,
    param_text,
    plot,
    rule,
    source,
    tip,
)
from ..kit import style
from ..lessons.kinds_of_order import SHUFFLES
from ..panels.cards import BLACK_NEXT, DEALT, MIXED, MONTHS, REAL, RED_NEXT, RULED_OUT

_RED = "#C1272D"
_FATES = {RED_NEXT: _RED, BLACK_NEXT: style.ONE, DEALT: style.URN, RULED_OUT: "#C5CBD2"}
_SUITS = alt.Color("card:N", legend=None).scale(
    domain=["R", "B", "?"], range=[_RED, style.ONE, style.ZERO]
)
_BESIDE_PARTS = 390


def lottery() -> Chart:
    """Sources: days (jar, day, number); months (jar, month, called, days). Param: last."""

    def jar(name: str) -> Chart:
        is_here = alt.datum.jar == name
        days = source("days").transform_filter(is_here)
        months = source("months").transform_filter(is_here)
        dots = plot(
            filled_where(days, "datum.number <= last", style.ONE, size=18, strokeWidth=1).encode(
                x=alt.X("day:Q", axis=None).scale(domain=[0.5, 366.5], nice=False),
                y=alt.Y("number:Q", title="draft number").scale(domain=[0, 367], nice=False),
                tooltip=[alt.Tooltip("day:Q", title="day of the year"), "number:Q"],
            ),
            fixed()
            .transform_calculate(number="last + 0.5")
            .mark_rule(color=style.INK, strokeWidth=1.5)
            .encode(y="number:Q"),
            title=name,
            subtitle="One dot for each birthday. Filled: called.",
            width=style.HALF_WIDTH,
            height=190,
        )
        months = months.transform_calculate(share="datum.called / datum.days").encode(
            x=alt.X("month:N", title="month of birth", sort=MONTHS).axis(
                labelAngle=0, labelExpr="datum.label[0]"
            ),
            y=alt.Y("share:Q", title="called").scale(domain=[0, 1]).axis(format="%", tickCount=2),
            tooltip=["month:N", "called:Q", "days:Q"],
        )
        bars = months.mark_bar(color=style.ONE if name == REAL else style.NULL)
        return alt.vconcat(dots, bars.properties(width=style.HALF_WIDTH, height=90), spacing=14)

    return alt.hconcat(jar(REAL), jar(MIXED)).properties(
        description="Draft numbers by birthday, and the share of each month's birthdays that were "
        "called. In the real lottery that share climbs through the year. In a shuffle it does not."
    )


def by_hand() -> Chart:
    """Sources: hand (place, card, is_next, note); orders (order, capital, fate, …); grid."""
    places = alt.Scale(domain=[-0.5, 5.5], nice=False)
    hand = source("hand").encode(x=alt.X("place:Q", axis=None, scale=places))
    table = plot(
        hand.transform_calculate(left="datum.place - 0.2", right="datum.place + 0.2")
        .mark_rect(y=0, y2=62, cornerRadius=5, stroke=style.INK)
        .encode(
            x=alt.X("left:Q", axis=None, scale=places),
            x2="right:Q",
            color=_SUITS,
            strokeWidth=alt.condition("datum.is_next", alt.value(3), alt.value(0)),
        ),
        hand.mark_text(y=31, fontSize=26, fontWeight="bold").encode(
            text="card:N",
            color=alt.condition("datum.card == '?'", alt.value(style.INK), alt.value("white")),
        ),
        hand.transform_filter("!narrow || datum.is_next")
        .mark_text(y=76, lineBreak="\n", lineHeight=16)
        .encode(text="note:N"),
        title=HEADING,
        frame="group",
        height=92,
    )
    x = alt.X("order:N", axis=None, sort="descending").scale(paddingInner=0.1, paddingOuter=0)
    y = alt.Y("capital:Q", title="your capital, in tokens")
    orders = source("orders").encode(
        x=x,
        y=y.scale(domain=alt.ExprRef("capitals"), nice=False).axis(tickCount=4, grid=False),
        tooltip=["order:N", alt.Tooltip("label:N", title="capital"), "fate:N"],
    )
    near_the_line = "datum.capital < 1 && datum.capital > 1 - capitals[1] / 9"
    bars = plot(
        orders.mark_bar().encode(color=colours("fate", _FATES)),
        rule({"strokeWidth": 1.5}, y=1),
        orders.transform_filter("datum.is_labelled")
        .transform_calculate(top=f"{near_the_line} ? 1 : datum.capital")
        .mark_text(dy=-8)
        .encode(y="top:Q", text="label:N"),
        param_text("mean", x=style.WIDTH + 6, align="left", lineBreak="\n", dy=-6).encode(
            y=alt.YDatum(1)
        ),
        title="What you would hold in each of the 20 orders, after this bet",
        frame="group",
        height=125,
    )
    grid = source("grid").encode(
        x=x,
        y=alt.Y("place:O", title="card").scale(paddingInner=0.1).axis(ticks=False, domain=False),
        opacity=alt.condition("datum.is_possible", alt.value(1), alt.value(0.25)),
    )
    cards = alt.layer(
        grid.mark_rect(cornerRadius=2).encode(color=_SUITS),
        grid.mark_text(fontSize=13, dy=1).encode(
            text="card:N",
            color=alt.condition("datum.is_possible", alt.value("white"), alt.value("black")),
        ),
    ).properties(width=style.WIDTH, height=90)
    chance = "format(datum.chance, datum.chance < 0.01 ? '.1p' : '.0%')"
    chances = alt.layer(
        source("orders")
        .transform_calculate(text=chance)
        .mark_text(fontSize=13, angle=alt.ExprRef("narrow ? 270 : 0"))
        .encode(x=x, text="text:N"),
        fixed().mark_text(text="its chance", x=-4, align="right"),
    ).properties(width=style.WIDTH, height=16)
    below = alt.vconcat(bars, cards, chances, spacing=4).resolve_scale(color="independent")
    return (
        alt.vconcat(table, below, spacing=12)
        .resolve_scale(color="independent")
        .properties(
            description="Six cards, some still face down, and a bar for your capital in each of "
            "their 20 orders. A bet raises some bars and lowers others, and their mean stays at 1."
        )
    )


def one_gambler() -> Chart:
    """Sources: chips (number, chips, day); paths (order, day, log10_e), where order 0 is real."""
    days = alt.StrokeDash("day:N", title=None, sort=None).legend(
        orient="top-left", symbolType="stroke", symbolSize=500, symbolStrokeColor=style.URN
    )
    chips = plot(
        source("chips")
        .mark_line(color=style.URN, clip=True)
        .encode(
            x=count_x("number", "draft number", 4),
            y=alt.Y("chips:Q", title="chips").scale(domain=[0, 3]),
            strokeDash=days,
            tooltip=["day:N", "number:Q", tip("chips", ".3")],
        ),
        title="The chips on each number",
        subtitle="The bet fades as the year goes on.",
    )
    paths = source("paths").encode(
        x=count_x("day", "birthdays dealt, from 1 January", 4),
        y=e_y(title="capital"),
        detail="order:N",
        tooltip=["day:Q", E_TOOLTIP],
    )
    capital = plot(
        paths.transform_filter("datum.order > 0").mark_line(color=style.NULL, strokeWidth=1),
        e_guides("y"),
        paths.transform_filter("datum.order == 0").mark_line(color=style.URN),
        title="The real lottery, and shuffles (thin)",
        subtitle=GUIDES_NOTE,
    )
    return own_legends(pair(chips, capital, height=240)).properties(
        description="A gambler's chips rise with the draft number. The capital climbs on the real "
        "lottery, and sinks on most shuffles of it."
    )


def money() -> Chart:
    """Sources: series; paths (item, log10_e); best (start, end); parts."""
    x = count_x("item", "items dealt", domain=alt.ExprRef("items"))
    band = source("best").mark_rect(color=style.URN, opacity=0.13).encode(x="start:Q", x2="end:Q")
    series = plot(
        band,
        _series().encode(x=x.axis(title=None, labels=False)),
        title=HEADING,
        subtitle="Shaded: the stretch in which the part below gained most.",
        frame="group",
        width=_BESIDE_PARTS,
        height=105,
    )
    path = source("paths").encode(x=x, y=e_y(title="capital"), tooltip=["item:Q", E_TOOLTIP])
    capital = plot(
        band,
        e_guides("y"),
        path.mark_line(color=style.URN),
        title=alt.ExprRef("followed"),
        subtitle=GUIDES_NOTE,
        frame="group",
        width=_BESIDE_PARTS,
        height=155,
    )
    return alt.hconcat(alt.vconcat(series, capital, spacing=12), _parts()).properties(
        description="A series of measurements, the capital of one part of the urn bet along it, "
        "and the e-value with which each part ends."
    )


def against_shuffles() -> Chart:
    """Sources: bins (start, end, count, hits); yours and cut (log10_e, label)."""
    x = alt.X("start:Q", axis=e_axis("the urn bet's e-value (log scale)", grid=False))
    bins = source("bins").encode(
        x=x.scale(domain=[-2, 4], nice=False, clamp=True),
        x2="end:Q",
        y2=alt.Y2Datum(0),
        tooltip=[alt.Tooltip("count:Q", title="shuffles"), alt.Tooltip("hits:Q", title="as rich")],
    )
    counts: dict[str, Any] = {
        "title": "shuffles (square-root scale)",
        "scale": alt.Scale(type="sqrt", domain=[0, 200]),
        "axis": alt.Axis(values=[0, 1, 10, 50, 100, 200]),
    }
    yours = source("yours").encode(x="log10_e:Q", tooltip=[E_TOOLTIP])
    cut = source("cut").encode(x="log10_e:Q")
    return plot(
        bins.mark_rect(color="#C5CBD2", stroke="white").encode(y=alt.Y("count:Q", **counts)),
        bins.transform_filter("datum.hits")
        .mark_rect(color=style.URN, stroke="white")
        .encode(y=alt.Y("hits:Q", **counts)),
        e_guides("x"),
        cut.mark_rule(color=style.INK, strokeDash=[1, 3], y=100),
        yours.mark_rule(color=style.URN, strokeWidth=2, y=44),
        *haloed(cut.encode(text="label:N"), y=76, lineBreak="\n", fontSize=13, fontStyle="italic"),
        diamonds(yours).encode(y=alt.value(44)),
        *haloed(yours.encode(text="label:N"), y=10, lineBreak="\n", fontWeight="bold"),
        title=f"What {SHUFFLES} shuffles earn, and what this order earns (diamond)",
        subtitle=f"Shuffles to its right earn more. {GUIDES_NOTE}",
        description="A histogram of the e-values of shuffles, most of them below 1. The few that "
        "reach the e-value of the real order make up the shuffle p-value.",
    )


def _series() -> Chart:
    """Source: series (item, value)."""
    return (
        source("series")
        .mark_circle(color=style.ONE, opacity=0.85, size=alt.ExprRef("dot"))
        .encode(
            y=alt.Y("value:Q", title=None)
            .scale(zero=False, nice=False, padding=5)
            .axis(tickCount=3),
            tooltip=["item:Q", "value:Q"],
        )
    )


def _parts() -> Chart:
    """Source: parts (part, idea, log10_e, chosen, is_whole)."""
    axis = e_axis("log scale", tickCount=2, labelFlush=False)
    parts = listed("parts").encode(
        x=alt.X("log10_e:Q", axis=axis).scale(nice=False, padding=8),
        y=alt.Y("part:N", axis=None, sort=AS_LISTED),
        tooltip=["part:N", E_TOOLTIP],
    )
    names = parts.encode(x=alt.value(-8))
    fill = alt.condition("datum.chosen", alt.value(style.URN), alt.value(style.NULL))
    return plot(
        parts.transform_filter("!datum.is_whole").mark_bar(size=16).encode(color=fill),
        e_guides("x"),
        diamonds(parts.transform_filter("datum.is_whole")),
        names.mark_text(align="right", dy=-6, fontWeight="bold").encode(text="part:N"),
        names.mark_text(align="right", dy=8, fontSize=13).encode(text="idea:N"),
        parts.mark_text(align="left", fontSize=13).encode(x=alt.value(116), text="label:N"),
        title="What each part earns",
        subtitle="Lines: 1 and 20.",
        width=110,
        height=345,
    )
