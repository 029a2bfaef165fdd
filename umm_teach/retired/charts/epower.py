"""Chapter 6: the terms of the maximum e-power, its rate, its limit and its spread."""

from collections.abc import Mapping

import altair as alt

from ...charts.epower import _RATE, _map
from ...drawing import parts
from ...drawing.parts import Chart, source
from ...kit import style
from ..panels.epower import ENTROPIES, TERMS

_LEGEND = alt.Legend(symbolType="stroke", symbolSize=500)


def rate_map() -> Chart:
    """Sources: cells (x, x2, y, y2, rate); chain (pi01, pi10, rate, alone, given); cut."""
    the_map = _map(source("chain").mark_rule(color=style.INK, opacity=0.4).encode(y="pi10:Q"))
    pi01 = alt.X("pi01:Q", title="π₀₁")
    chain = source("chain").encode(x=pi01, tooltip=[parts.tip("rate", ".4f")])
    entropy = alt.Y("nats:Q", title="nats").scale(domain=[0, 0.7], nice=False)
    cut = parts.plot(
        _lines("cut", ENTROPIES, legend=None).encode(
            x=pi01.scale(domain=[0, 1], nice=False), y=entropy
        ),
        chain.mark_rule(color=style.UMM, strokeWidth=6).encode(y="given:Q", y2="alone:Q"),
        chain.mark_rule(color=style.INK, opacity=0.4),
        title="A bit's entropy, along the thin line",
        subtitle="Solid: on its own. Dashed: given the bit before.",
        width=290,
        height=270,
    )
    return parts.own_legends(alt.hconcat(the_map, cut)).properties(
        description="A map of the e-power per observation over all chains: zero on the diagonal "
        "of coins, and largest in the sticky and alternating corners. Beside it, the two "
        "entropies whose gap is that rate."
    )


def approach() -> Chart:
    """Sources: terms and bets (line, n, nats); here (n, nats); limit (nats)."""
    x = parts.log_x("n", "length N")
    here = source("here").encode(x=x)
    cursor = here.mark_rule(color=style.INK, opacity=0.4)
    nats = alt.Y("nats:Q", title=_RATE)
    lines = _lines("terms", TERMS).encode(x=x, y=nats)
    terms = parts.plot(lines, cursor, title="The three terms, divided by N")
    y = nats.scale(domain=[-0.02, 0.1], nice=False)
    limit = source("limit").encode(y=y)
    bets = parts.plot(
        limit.mark_rule(color=style.INK),
        limit.mark_text(align="left", x=4, dy=-9).encode(text="label:N"),
        _lines("bets", style.VALID).encode(x=x, y=y),
        cursor,
        parts.diamonds(here, 160).encode(y=y),
        title="E-power, divided by N",
    )
    return parts.own_legends(parts.pair(terms, bets)).properties(
        description="The three terms of the maximum e-power per observation against the length, "
        "and the e-powers of UMM, LB and ELB, which all climb towards 0.083."
    )


def ratio() -> Chart:
    """Sources: blocks (ones, ratio, above); bounds (ratio, label)."""
    y = alt.Y("ratio:Q", title="UMM / ELB").scale(nice=False, domain=alt.ExprRef("reach"))
    blocks = source("blocks").encode(
        x=parts.count_x("ones", parts.ONES, padding=10),
        y=y,
        tooltip=["ones:Q", parts.tip("ratio", ",.2f")],
    )
    bounds = source("bounds").encode(y=y)
    return parts.plot(
        bounds.mark_rule(color=style.INK, strokeDash=[5, 4]),
        bounds.mark_text(dy=-9, x=style.WIDTH / 2).encode(text="label:N"),
        blocks.mark_line(color=style.UMM, strokeWidth=1),
        parts.filled_where(blocks, alt.datum.above, style.UMM, size=60),
        title="What the ELB gives away on each block",
        subtitle="Filled: above N.",
        description="The ratio of UMM to ELB against the number of ones: a V that exceeds N on "
        "both sides, and reaches 2N only at its two ends.",
    )


def _lines(name: str, palette: Mapping[str, str], *, legend: alt.Legend | None = _LEGEND) -> Chart:
    dashes = alt.Scale(domain=list(palette), range=parts.DASHES[: len(palette)])
    lines = source(name).mark_line(clip=True)
    return lines.encode(
        color=parts.colours("line", palette, legend=legend),
        strokeDash=alt.StrokeDash("line:N", scale=dashes, title=None, legend=legend),
        tooltip=["line:N", parts.tip("nats", ".4f")],
    )
