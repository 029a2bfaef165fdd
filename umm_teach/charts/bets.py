"""Chapter 2: ruin, a stake spread over a block, capital, power, and many batches."""

import altair as alt

from ..drawing import parts
from ..drawing.parts import Chart, source
from ..kit import style
from ..lessons.continuation import MOST_BATCHES
from ..panels.bets import BATCHES, FATES, FLOOR, MONTHS, ORDERS, RIVAL, RULES, TESTS, YOURS

_RIVALS = {YOURS: style.INK, RIVAL: style.ALTERNATIVE}


def gamblers() -> Chart:
    """Sources: paths (gambler, batch, log10_capital); mean; falls (batch); fates."""
    x = parts.count_x("batch", "batches played", 6, domain=[0, BATCHES])
    axis = parts.e_axis("capital (log scale)", values=[-8, -4, 0, 4, 8, 12])
    y = alt.Y("log10_capital:Q", axis=axis).scale(domain=[FLOOR, -FLOOR], nice=False)
    paths = source("paths").mark_line(color=style.ALTERNATIVE, strokeWidth=1.2, clip=True)
    crosses = source("falls").mark_point(shape="cross", angle=45, filled=True, size=90, opacity=1)
    fortunes = parts.plot(
        paths.encode(x=x, y=y, detail="gambler:N"),
        parts.rule(y=0),
        source("mean").mark_line(color=style.INK, strokeDash=[8, 4]).encode(x=x, y=y),
        crosses.encode(x=x, y=alt.YDatum(FLOOR), color=alt.value(style.INK)),
        title="Each gambler's capital",
        subtitle="Dashed: the mean, in theory. A cross is ruin.",
    )
    bars = source("fates").mark_bar(width=8)
    fates = parts.plot(
        bars.encode(
            x=parts.count_x("batch", "batches played", 6, domain=[-0.6, BATCHES + 0.6]),
            y=alt.Y("gamblers:Q", axis=parts.whole_axis("gamblers")),
            color=parts.colours("fate", FATES),
            tooltip=["batch:Q", "fate:N", "gamblers:Q"],
        ),
        title="How they are doing",
        subtitle="Ahead: more than the one token.",
    )
    return parts.own_legends(parts.pair(fortunes, fates, height=250)).properties(
        description="The capital of fifty gamblers beside its rising mean, and how many of them "
        "are ahead, not ahead or ruined after each batch."
    )


def stake_and_scores() -> Chart:
    """Sources: orders (order, chance, yours); scores (bettor, mean, rate, and labels)."""
    orders = source("orders").encode(
        x=alt.X("order:N", title="order", scale=alt.Scale(domain=ORDERS)).axis(labelAngle=0),
        tooltip=["order:N", parts.tip("chance", ".3f"), parts.tip("yours", ".3f", "payoff")],
    )
    paid = parts.plot(
        orders.mark_bar(color=style.INK, size=36).encode(
            y=alt.Y("yours:Q", title="payoff E, in tokens").scale(nice=4)
        ),
        parts.rule({"color": style.NULL, "strokeWidth": 2}, y=1),
        parts.rule({"opacity": 0}, y=3),  # holds the scale still for most bets
        orders.mark_text(y=-12, color=style.UMM, fontWeight="bold").encode(
            text=alt.Text("chance:Q", format=".1%")
        ),
        title="What your chips pay",
        subtitle="Above each bar: how often the machine makes each order.",
        width=370,
    )
    scores = alt.vconcat(
        _score("mean", "Mean payoff, from the machine", "tokens", [0, 3]),
        _score("rate", "E-power: the mean of ln E", "nats per batch", [-0.6, 1.2]),
    )
    return alt.hconcat(paid, scores).properties(
        description="Your payoffs on the six orders of 0011, and your mean payoff and e-power "
        "beside those of a rival who makes the best bet."
    )


def two_tests() -> Chart:
    """Sources: curves and chosen (test, switching, power)."""
    place = {
        "x": alt.X("switching:Q", title="the machine's chance of a switch")
        .scale(domain=[0, 1])
        .axis(tickCount=10),
        "y": alt.Y("power:Q", title="chance of rejecting").scale(domain=[0, 1]).axis(format="%"),
        "tooltip": ["test:N", "switching:Q", parts.tip("power", ".2%")],
    }
    chosen = source("chosen").encode(**place)
    return parts.plot(
        parts.dashed(source("curves").mark_line(strokeWidth=3), "test", TESTS).encode(**place),
        chosen.mark_line(color=style.NULL, strokeWidth=1.5),
        parts.diamonds(chosen, 160),
        title="How often each test rejects exchangeability",
        subtitle=[
            "Diamonds mark your machine. At 0.5 it is a fair coin, so every rejection is false.",
            "At 0 it never switches, and its sequence has no other order.",
        ],
        height=240,
        description="Two curves of power against the chance of switching, lowest at one half. "
        "The UMM's curve lies below that of the runs test.",
    )


def one_more_batch() -> Chart:
    """Sources: yours (rule, batch, log10_e); shares (rule, batch, share)."""
    x = parts.count_x("batch", "batches collected", 5, domain=[0, MOST_BATCHES])

    def lines(name: str, y: alt.Y, tip: alt.Tooltip) -> list[Chart]:
        marks = source(name).encode(x=x, y=y, tooltip=["rule:N", "batch:Q", tip])
        dots = marks.mark_circle(size=40, opacity=1).encode(color=parts.colours("rule", RULES))
        return [parts.dashed(marks.mark_line(), "rule", RULES), dots]

    yours = parts.plot(
        parts.e_guides("y"),
        *lines("yours", parts.e_y(title="1/p, or product"), parts.tip("log10_e", ".2f", "log₁₀")),
        title="Your study",
        subtitle="Dashed level: p = 0.05, or a product of 20.",
    )
    share = alt.Y("share:Q", title="share that have announced").axis(format="%")
    crowd = parts.plot(
        parts.rule({"strokeDash": [5, 4]}, y=0.05),
        parts.rule({"opacity": 0}, y=0.3),  # holds the scale still for a fair coin
        *lines("shares", share, parts.tip("share", ".1%")),
        title="Studies that stop at first success",
        subtitle="Dashed level: 5%.",
    )
    return parts.pair(yours, crowd, height=250).properties(
        description="One study's p-value and product of bets after each batch, beside the share "
        "of many studies that each of the two has led to announce a discovery."
    )


def months() -> Chart:
    """Sources: months (month, log10_e, label); hidden (month); average (log10_e, label)."""
    x = alt.X("month:N", title=None, scale=alt.Scale(domain=MONTHS))
    x = x.axis(labelAngle=0, labelExpr="slice(datum.value, 0, narrow ? 1 : 3)")
    axis = parts.e_axis("payoff (log scale)", values=[-2, 0, 2, 4])
    y = alt.Y("log10_e:Q", axis=axis).scale(domain=[-3, 4.5], nice=False)
    bars = source("months").encode(x=x, y=y, tooltip=["month:N", "label:N"])
    average = source("average").encode(y=y)
    return parts.plot(
        bars.mark_bar(color=style.ALTERNATIVE),
        parts.rule(y=0),
        average.mark_rule(color=style.INK, strokeDash=[8, 4]),
        average.mark_text(
            dx=alt.ExprRef("narrow ? 0 : 45"),
            dy=alt.ExprRef("narrow ? 11 : -10"),
            fontWeight="bold",
        ).encode(text="label:N"),
        bars.mark_text(dy=alt.ExprRef("datum.log10_e < 0 ? 10 : -10")).encode(text="label:N"),
        source("hidden").mark_text(dy=-14, text="?").encode(x=x, y=alt.YDatum(0)),
        title="What one token on a month becomes in four years",
        subtitle="A bar that hangs below 1 is a lost bet.",
        height=260,
        description="One bar for each month of Seattle's rain: the product of its four e-values.",
    )


def _score(field: str, title: str, unit: str, domain: list[float]) -> Chart:
    """Two bars, cut off at the ends of `domain`, with their true values written beside them."""
    width = 170
    scores = source("scores").encode(
        y=alt.Y("bettor:N", title=None, scale=alt.Scale(domain=list(_RIVALS))),
        tooltip=["bettor:N", alt.Tooltip(f"{field}_label:N", title=unit)],
    )
    x = alt.X(f"{field}:Q", title=unit).scale(domain=domain, clamp=True, nice=False)
    return alt.layer(
        scores.mark_bar().encode(
            x=x.axis(tickCount=4, format="~g"), color=parts.colours("bettor", _RIVALS, legend=None)
        ),
        scores.mark_text(align="left", dx=8, fontWeight="bold").encode(
            x=alt.value(width), text=f"{field}_label:N"
        ),
    ).properties(title=title, width=width, height=66)
