"""Chapter B: one bet, seen by the blocks and seen by the coins."""

import altair as alt

from ..drawing import parts
from ..drawing.parts import Chart, source
from ..kit import style
from ..panels.neyman import TOP

_WORST_COIN = "Diamond: the coin with the largest mean."


def two_tosses() -> Chart:
    """Sources as for `_two_views`."""
    return _two_views(_WORST_COIN, padding=0).properties(
        description="Three bars of a bet's payoffs on two tosses, and the curve of its mean under "
        "each coin. The middle bar can reach 2 while the curve stays at or below 1."
    )


def among_few_coins() -> Chart:
    """Sources as for `_two_views`."""
    return _two_views("Diamonds: the coins that you check.").properties(
        description="Bars of a bet's block means, and the curve of its mean against the coin's "
        "bias. The curve crosses 1 at each coin that is checked."
    )


def _theta() -> alt.X:
    return alt.X("theta:Q", title="θ, the coin's chance of a 1").scale(domain=[0, 1])


def _two_views(diamonds: str, height: int = style.HEIGHT, padding: int = 10) -> Chart:
    """Sources: blocks (ones, payoff); curve and marked (theta, mean). Param: reach."""
    blocks = source("blocks").encode(
        x=alt.X("ones:O", title=parts.ONES).axis(labelAngle=0),
        y=alt.Y("payoff:Q", title="mean payoff").scale(domain=[0, TOP], nice=False),
        tooltip=["ones:O", parts.tip("payoff", ".3f")],
    )
    fill = alt.condition(alt.datum.payoff > 1, alt.value(style.UB), alt.value(style.NULL))
    clear = alt.ExprRef("datum.payoff > 0.6 && datum.payoff < 1 ? 10 : -9")  # of the line at 1
    by_block = parts.plot(
        blocks.mark_bar().encode(color=fill),
        parts.rule(y=1),
        *parts.haloed(blocks.encode(text=alt.Text("payoff:Q", format=".2f")), dy=clear),
        title="Cards: one bar for each block",
        subtitle="Above the line, the bet makes a profit.",
    )

    encoding = {
        "x": _theta(),
        "y": alt.Y("mean:Q", title="mean payoff").scale(
            domain=alt.ExprRef("reach"), nice=False, zero=False, padding=padding
        ),
        "tooltip": [parts.tip("theta", ".3f"), parts.tip("mean", ".4f")],
    }
    by_coin = parts.plot(
        parts.rule(y=1),
        source("curve").mark_line(color=style.ONE).encode(**encoding),
        parts.diamonds(source("marked"), 200).encode(**encoding),
        title="Coins: one point for each θ",
        subtitle=diamonds,
    )
    return parts.pair(by_block, by_coin, height=height)


def prizes() -> Chart:
    """Sources: counts (ones, chance); prizes (ones, prize); chosen (all three)."""
    x = parts.count_x("ones", parts.ONES, ticks=4, zero=False, padding=10)

    def over_ones(field: str, title: str, digits: str) -> dict[str, object]:
        y = alt.Y(f"{field}:Q", title=title).scale(range=[style.HEIGHT, 10])  # room for a diamond
        return {"x": x, "y": y, "tooltip": ["ones:Q", parts.tip(field, digits)]}

    chance = over_ones("chance", "probability", ".3g")
    bars = source("counts").mark_rule(color=style.NULL, strokeWidth=alt.ExprRef("bar_width"))
    chosen = parts.diamonds(source("chosen"), 200)
    blur = parts.plot(
        bars.encode(**chance, y2=alt.datum(0)),
        chosen.encode(**chance),
        title="Even the best coin scatters",
        subtitle="Diamond: its chance of hitting the block.",
    )
    prize = over_ones("prize", "prize", ".2f")
    allowed = parts.plot(
        parts.rule(y=1),
        source("prizes").mark_line(color=style.UB).encode(**prize),
        chosen.encode(**prize),
        title="The largest prize that coins allow",
        subtitle="Diamond: the same block. Line: a prize of 1.",
    )
    return parts.pair(blur, allowed).properties(
        description="The binomial law of the count with the chosen block at its peak, and the "
        "arch of the largest payoff on one block that is valid for every coin."
    )
