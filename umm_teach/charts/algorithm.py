"""Chapter 5: the factors of the UMM, the sum over a block, and what the short cuts give away."""

import altair as alt

from ..drawing import parts
from ..drawing.parts import Chart, source
from ..kit import style
from ..panels.algorithm import FACTORS, FAMILIES

_STAIRS_WIDTH = 165


def steps() -> Chart:
    """Sources: strip; guesses (position, chance, …); counts; factors. Params: heading, reach."""
    guesses = source("guesses").encode(
        x=alt.X("position:O", axis=None).scale(paddingInner=0.06),
        y=alt.Y("chance:Q", title="chance").scale(domain=[0, 1]).axis(values=[0, 0.5, 1]),
        tooltip=["position:O", "fraction:N"],
    )
    predictions = parts.plot(
        guesses.mark_bar(color=style.ALTERNATIVE),
        guesses.transform_filter("datum.lettered").mark_text(dy=-8).encode(text="fraction:N"),
        title="The chance that the mixture gave each bit: their product is Q(z)",
        height=70,
    )

    cells = source("counts").encode(
        x=alt.X("after:O", title="this bit").axis(labelAngle=0, orient="top"),
        y=alt.Y("before:O", title="the bit before").axis(minExtent=16),
        tooltip=["before:O", "after:O", "count:Q"],
    )
    table = parts.plot(
        cells.mark_rect(fill=style.ZERO, stroke="white", strokeWidth=3),
        cells.mark_text(fontSize=20).encode(text=alt.Text("count:Q", format=",d")),
        title="Transition counts",
        width=110,
        height=95,
    )

    factors = source("factors").encode(
        y=alt.Y("factor:N", title=None, scale=alt.Scale(domain=FACTORS, paddingInner=0.5)),
        tooltip=["label:N"],
    )
    scale = alt.Scale(domain=alt.ExprRef("reach"), nice=False, padding=12)
    end = alt.X("end:Q", scale=scale, axis=parts.e_axis("running product (log scale)"))
    colour = alt.Color("colour:N", scale=None)
    arrowhead = alt.ExprRef("datum.end < datum.start ? 'triangle-left' : 'triangle-right'")
    short_of_tip = alt.ExprRef("datum.end < datum.start ? 9 : -9")
    product = parts.plot(
        parts.e_guides("x"),
        factors.mark_rule(strokeWidth=7, xOffset=short_of_tip).encode(
            x=end, x2="start:Q", color=colour
        ),
        factors.mark_point(
            shape=arrowhead, size=330, filled=True, opacity=1, xOffset=short_of_tip
        ).encode(x=end, color=colour),
        factors.mark_text(align="left", dx=8).encode(x=alt.value(380), text="label:N"),
        title="The three factors",
        subtitle=parts.GUIDES_NOTE,
        width=380,
        height=115,
    )
    return alt.vconcat(parts.strip(), predictions, alt.hconcat(table, product)).properties(
        description="The sequence, a bar for the chance that the mixture gave each bit, the "
        "transition counts, and three arrows that lead from 1 through Q(z) to the UMM."
    )


def staircases() -> Chart:
    """Source: types (family, exits, mixture, shuffle, payoff, member, …). Param: stairs."""
    x = alt.X("exits:Q", axis=parts.whole_axis("exits r", grid=False, tickCount=5))
    x = x.scale(domain=alt.ExprRef("stairs"), nice=False, zero=False)
    tooltip = ["exits:Q", "size:N", parts.tip("mixture", ".3g"), parts.tip("shuffle", ".3g")]
    stairs = []
    for place, family in enumerate(FAMILIES):
        axis = alt.Axis(title="chance, given the block", format="~g", grid=False)
        if place:
            axis = alt.Axis(labels=False, title=None, grid=False, minExtent=0)
        types = (
            source("types")
            .transform_filter(alt.datum.family == family)
            .encode(x=x, tooltip=[*tooltip, alt.Tooltip("payoff:N", title="UMM")])
        )
        bars = types.mark_bar(
            color=style.ALTERNATIVE, width=alt.ExprRef(f"{0.9 * _STAIRS_WIDTH} / (stairs[1] - 0.5)")
        )
        shuffles = types.encode(y=alt.Y("shuffle:Q", axis=axis))
        payoffs = types.transform_filter("datum.lettered").encode(y=alt.value(-10), text="payoff:N")
        stairs.append(
            alt.layer(
                bars.encode(y=alt.Y("mixture:Q", axis=axis)),
                shuffles.mark_line(color=style.NULL, strokeWidth=2),
                shuffles.mark_circle(color=style.ONE, size=36, opacity=1),
                payoffs.mark_text(color=style.UMM, fontSize=13, fontWeight="bold"),
                types.mark_text(angle=270, align="right", fontSize=13).encode(
                    y=alt.value(1), text="member:N"
                ),
            ).properties(
                title=alt.Title(f"Sequences {family}", anchor="middle", frame="group"),
                width=_STAIRS_WIDTH,
                height=190,
            )
        )
    note = "Bars: the mixture. Dots: a shuffle. Blue numbers, where they fit: what the UMM pays."
    return (
        alt.hconcat(*stairs, spacing=14)
        .resolve_scale(y="shared")
        .properties(
            title=alt.Title("The chance of each Markov type", subtitle=note, offset=12),
            description="Four charts, one for each pair of end bits. In each, the mixture's "
            "chances of the Markov types rise like a staircase, and a shuffle's form a hump.",
        )
    )


def block_means() -> Chart:
    """Source: means (statistic, ones, mean)."""
    means = source("means").encode(
        x=parts.count_x("ones", parts.ONES),
        y=alt.Y("mean:Q", title="average payoff").scale(domain=[0, 1]),
        tooltip=["statistic:N", "ones:Q", parts.tip("mean", ".3g")],
    )
    return parts.plot(
        parts.dashed(means.mark_line(strokeWidth=3), "statistic", style.VALID),
        title="What each bet returns on average, when the order is a shuffle",
        description="Block means against the number of ones. The UMM's line is flat at 1, "
        "and those of LB and ELB lie well below it.",
    )
