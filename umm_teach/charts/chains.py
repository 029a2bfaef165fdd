"""Chapter 3: a chain at work, the types in a block, the urns' guesses, and the posterior."""

from typing import Any

import altair as alt

from ..drawing import parts
from ..drawing.graph import graph
from ..drawing.parts import Chart, source
from ..kit import style
from ..kit.graph import PAIR

_SQUARE = 250
_SHARE_HEIGHT = 170
_UNIT = alt.Scale(domain=[0, 1])


def chain() -> Chart:
    """Sources: strip; the graph's; shares (draw, position, share); limit (share, label)."""
    share = alt.Y("share:Q", scale=_UNIT, title="share of ones so far").axis(format="%")
    paths = source("shares").encode(
        x=parts.log_x("position", "bits so far", range(6)),
        y=share,
        detail="draw:N",
        tooltip=["position:Q", parts.tip("share", ".1%")],
    )
    limit = source("limit").encode(y=share)
    settling = parts.plot(
        paths.transform_filter("datum.draw > 0").mark_line(color=style.NULL, strokeWidth=1),
        paths.transform_filter("datum.draw == 0").mark_line(color=style.INK),
        limit.mark_rule(color=style.UMM, strokeDash=[6, 4], strokeWidth=2),
        limit.mark_text(align="left", dx=6, fontSize=15, color=style.UMM).encode(
            x=alt.value(style.HALF_WIDTH), text="label:N"
        ),
        title="Where the share of ones goes",
        subtitle="Dashed: the long run. Grey: other sequences.",
        width=style.HALF_WIDTH,
        height=_SHARE_HEIGHT,
    )
    below = alt.hconcat(_type_graph("Its graph", _SHARE_HEIGHT), settling)
    return alt.vconcat(parts.strip(), below).properties(
        description="A sequence from a Markov chain as a strip, its graph of four transition "
        "counts, and its running share of ones, which settles on the stationary probability."
    )


def types_in_block() -> Chart:
    """Sources: bars (place, sequence, type, probability, yours); groups (start, end, switches)."""
    scale = alt.Scale(domain=alt.ExprRef("places"), nice=False)
    height = 170

    def x(field: str) -> alt.X:
        return alt.X(f"{field}:Q", scale=scale, axis=None)

    bars = source("bars").encode(
        x=x("place"), tooltip=["sequence:N", "type:N", parts.tip("probability", ".3g")]
    )
    y = alt.Y("probability:Q", title="probability under the chain").axis(grid=False)
    groups = source("groups").transform_calculate(middle="(datum.start + datum.end) / 2")
    return parts.plot(
        groups.mark_rect(color=style.ZERO, opacity=0.5, y=-22, y2=height + 68).encode(
            x=x("start"), x2="end:Q"
        ),
        groups.mark_text(y=-11, fontWeight="bold").encode(x=x("middle"), text="switches:N"),
        parts.fixed().mark_text(text="switches", x=-4, y=-11, align="right"),
        bars.mark_rule(strokeWidth=11).encode(
            y=y.scale(domain=alt.ExprRef("heights"), nice=False),
            y2=alt.datum(0),
            color=alt.condition("datum.yours", alt.value(style.INK), alt.value(style.ALTERNATIVE)),
        ),
        bars.mark_text(
            y=height + 6,
            angle=90,
            align="left",
            fontWeight=alt.ExprRef("datum.yours ? 'bold' : 'normal'"),
        ).encode(text="sequence:N"),
        bars.transform_filter("datum.yours").mark_text(
            y=height + 80, text="↑ yours", align="left", dx=-4
        ),
        title="Every shuffle of your bits, sorted into Markov types",
        subtitle="Each grey band is one type. Those that start with 0 come first.",
        height=height,
        **parts.at_least(480),
        description="One bar for each sequence of a block, grouped by Markov type. Within each "
        "type all the bars have the same height.",
    )


def guesses() -> Chart:
    """Source: guesses (position, bit, chance, label)."""
    height = 190
    bars = source("guesses").encode(
        x=alt.X("position:O", axis=None),
        tooltip=["position:O", "bit:N", alt.Tooltip("label:N", title="chance")],
    )
    y = alt.Y("chance:Q", scale=_UNIT, title="chance given to the bit").axis(format="%")
    return parts.plot(
        bars.mark_bar(color=style.ALTERNATIVE).encode(y=y),
        parts.rule({"strokeDash": [5, 4]}, y=0.5),
        bars.mark_text(y=height - 10).encode(text="label:N"),
        bars.mark_text(y=height + 16, fontSize=16, fontWeight="bold").encode(text="bit:N"),
        title="The chance that the urns gave each bit, just before it came",
        subtitle="Dashed: a fair coin, which gives every bit 1/2.",
        height=height,
        **parts.at_least(370),
        description="One bar for each bit of a sequence, as high as the chance that Laplace's "
        "rule gave it. The bars rise when the sequence keeps to a habit.",
    )


def real_chain() -> Chart:
    """Sources: the graph's; cloud (pi01, pi10)."""
    return alt.hconcat(
        _type_graph(parts.HEADING, _SQUARE),
        _square("Dots crowd where the belief is strong."),
        spacing=50,
    ).properties(
        description="The graph of a real sequence's transition counts, and the posterior as a "
        "cloud of dots in the square of all chains, beside the diagonal of chains with no memory."
    )


def _type_graph(title: Any, height: int) -> Chart:
    heading = alt.Title(title, subtitle="Each arrow carries a transition count.", frame="group")
    return graph().properties(title=heading, width=PAIR.width, height=height)


def _square(subtitle: str, *marks: Chart) -> Chart:
    words = [("sticks", 100, 236, 0), ("alternates", 212, 88, 0), ("no memory", 200, 214, 45)]
    dots = source("cloud").encode(
        x=alt.X("pi01:Q", scale=_UNIT, title=style.PI01),
        y=alt.Y("pi10:Q", scale=_UNIT, title=style.PI10),
        tooltip=[alt.Tooltip("pi01:Q", title="π₀₁"), alt.Tooltip("pi10:Q", title="π₁₀")],
    )
    return parts.plot(
        dots.mark_circle(color=style.UMM, size=24, opacity=0.5),
        parts.rule({"strokeDash": [5, 4]}, x=0, y=1, x2=1, y2=0),
        *(
            layer
            for text, x, y, angle in words
            for layer in parts.haloed(
                parts.fixed(), text=text, x=x, y=y, angle=angle, fontStyle="italic"
            )
        ),
        *marks,
        title="The posterior over all chains",
        subtitle=subtitle,
        width=_SQUARE,
        height=_SQUARE,
    )
