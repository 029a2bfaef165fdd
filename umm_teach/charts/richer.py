"""Chapter 9: what follows each context, its guesses, a stake spread over orders, priors."""

import altair as alt

from ..drawing import parts
from ..drawing.parts import Chart, source
from ..kit import style
from ..panels.richer import RECORDS

_MEMORIES = (
    "The e-value of each order, with a line for their average, and bars for each order's share "
    "of the stake and of the payoff."
)
_E_TOOLTIP = parts.tip("log10_e", ".2f", "log₁₀ E")


def contexts() -> Chart:
    """Sources: shares (context, symbol, count, low, high, fill, ink, label); overall (high)."""
    x = alt.X(
        "context:N",
        title="context: the symbols just before, with the latest on the right",
        scale=alt.Scale(domain=alt.ExprRef("contexts"), paddingInner=0.25, paddingOuter=0.2),
        axis=alt.Axis(
            labelAngle=alt.ExprRef("crowded ? 270 : 0"),
            labelAlign=alt.ExprRef("crowded ? 'right' : 'center'"),
            labelBaseline=alt.ExprRef("crowded ? 'middle' : 'top'"),
            labelFontSize=alt.ExprRef("crowded ? 11 : 13"),
        ),
    )
    y = alt.Y("high:Q", title="share of what comes next").axis(format="%", grid=False)
    shares = source("shares").encode(x=x, tooltip=["context:N", "symbol:N", "count:Q"])
    labels = shares.transform_filter("datum.label").transform_calculate(
        high="(datum.low + datum.high) / 2"
    )
    overall = source("overall").encode(y=y)
    return parts.plot(
        overall.mark_rule(color=style.INK, strokeWidth=1.5, strokeDash=[4, 2]),
        shares.mark_bar().encode(y=y, y2="low:Q", color=alt.Color("fill:N", scale=None)),
        labels.mark_text(fontSize=13).encode(
            y=y, text="label:N", color=alt.Color("ink:N", scale=None)
        ),
        parts.param_text("key", x=0, y=-14, align="left"),
        title=parts.HEADING,
        frame="group",
        height=250,
        description="A stacked bar for each context, split by the symbol that comes next. Dashed "
        "lines show how the bars would be split if the context made no difference.",
    )


def guesses() -> Chart:
    """Source: guesses (position, bit, context, chance, label)."""
    each = source("guesses").encode(
        x=alt.X("position:O", axis=None), tooltip=["context:N", "bit:N", "label:N"]
    )
    y = alt.Y("chance:Q", title="chance given to the bit").scale(domain=[0, 1])
    bars = each.encode(y=y.axis(values=[0, 0.5, 1]))
    fill = alt.condition("datum.chance > 0.5", alt.value(style.ALTERNATIVE), alt.value(style.NULL))
    height = 180
    return parts.plot(
        bars.mark_bar().encode(color=fill),
        parts.rule({"strokeDash": [5, 4]}, y=0.5),
        each.mark_text(y=height - 11).encode(text="label:N"),
        each.mark_text(y=height + 16).encode(text="context:N"),
        each.mark_text(y=height + 38, fontSize=17, fontWeight="bold").encode(text="bit:N"),
        parts.fixed().mark_text(text="context", x=-4, y=height + 16, align="right"),
        parts.fixed().mark_text(text="bit", x=-4, y=height + 38, align="right"),
        title="Each bit is guessed from what followed its context before",
        subtitle="Dashed line: a fair coin's guess. Blue bars beat it.",
        height=height,
        **parts.at_least(370),
        description="A bar for each bit, as high as the chance that the rule of succession gave "
        "it. Under each bar stand the context and the bit.",
    )


def imitations() -> Chart:
    """Sources: the strips real and fake; law (share, chance); marks (share, name)."""
    x = alt.X("share:Q", title="after long-long, how often the next eruption is long")
    x = x.axis(format="%", grid=False).scale(domain=[0.25, 0.67], nice=False)
    law = source("law").encode(
        x=x,
        y=alt.Y("chance:Q", title="share of the imitations").axis(format="%", tickCount=4),
        tooltip=[parts.tip("share", ".0%"), parts.tip("chance", ".2%")],
    )
    marks = source("marks").encode(x=x)
    shapes = alt.Scale(domain=list(RECORDS), range=list(RECORDS.values()))
    height = 170
    level = alt.ExprRef(f"datum.name == '{next(iter(RECORDS))}' ? {height - 30} : {height - 52}")
    spread = parts.plot(
        law.mark_bar(color=style.NULL, size=15),
        marks.mark_rule(color=style.INK, y=level, y2=height),
        marks.mark_point(y=level, size=160, fill=style.INK, stroke="white", opacity=1).encode(
            shape=alt.Shape("name:N", scale=shapes, legend=None)
        ),
        *parts.haloed(marks.encode(text="name:N"), y=level, dy=-16, fontSize=13),
        title="All the sequences of the geyser's Markov type",
        height=height,
    )
    return alt.vconcat(
        parts.strip(title="The geyser's first 120 eruptions (dark is long)", name="real"),
        parts.strip(title="An imitation of the same Markov type", name="fake"),
        spread,
    ).properties(
        description="The geyser and an imitation as strips. Below, a histogram of how often the "
        "imitations follow two long eruptions by a third. The geyser lies far out to the right."
    )


def orders() -> Chart:
    """Sources: strip, and those of `memories`."""
    return alt.vconcat(parts.strip(), _bets_and_money()).properties(
        description=f"A noisy repeating sequence as a strip. {_MEMORIES}"
    )


def memories() -> Chart:
    """Sources: orders (order, log10_e, exact, stake, capital); mixed (log10_e)."""
    return _bets_and_money().properties(description=_MEMORIES)


def _bets_and_money() -> Chart:
    x = alt.X("order:O", title="order k").axis(labelAngle=0)
    y = parts.e_y(padding=16)
    tooltip = ["order:O", _E_TOOLTIP, parts.tip("stake", ".1%"), parts.tip("capital", ".1%")]
    each, mixed = source("orders").encode(x=x, tooltip=tooltip), source("mixed").encode(y=y)
    bets = parts.plot(
        parts.e_guides("y"),
        mixed.mark_rule(color=style.UMM, strokeWidth=4, opacity=0.6),
        parts.filled_where(each.encode(y=y), alt.datum.exact, style.SECOND_ORDER, size=110),
        title="Each order's e-value",
        subtitle=["Hollow: an underestimate. Thick line: the average.", parts.GUIDES_NOTE],
    )

    def share(field: str) -> alt.Y:
        return alt.Y(f"{field}:Q", title="share").axis(format="%").scale(domain=[0, 1])

    money = parts.plot(
        each.mark_bar(color=style.NULL).encode(y=share("stake")),
        each.mark_bar(color=style.SECOND_ORDER, width=alt.RelativeBandSize(0.35)).encode(
            y=share("capital")
        ),
        title="Where the money is",
        subtitle=["Wide bars: shares of the token.", "Thin bars: shares of the winnings."],
    )
    return parts.pair(bets, money, height=200)
