"""Chapter A: code words, and their lengths beside the index of the block."""

import altair as alt

from ..drawing import parts
from ..drawing.parts import Chart, source
from ..kit import style
from ..panels.randomness import (
    LINES,
    OURS,
    SHARED,
    UNSPENT,
)

PARTS = {
    "bits": style.ONE,
    "index": style.NULL,
    "saved": "#BFE6DB",
    "type": "#AAD9F4",
    "rank": style.ALTERNATIVE,
}
BETS = {
    "the UMM": style.ALTERNATIVE,
    "repeats": style.ELB,
    "π": style.UB,
    UNSPENT: style.ZERO,
    SHARED: style.ONE,
}
_BARS_WIDTH = 520
_WORDS_WIDTH = 620
_LENGTH = "length in bits"
_BITS_TOOLTIP = parts.tip("bits", ",.1f")


def code_word() -> Chart:
    """Sources: cells (line, start, bit, symbol); spans (line, part, start, end, label);
    lengths (line, label); index (bits)."""
    y = alt.Y("line:N", title=None, scale=alt.Scale(domain=LINES, paddingInner=0.25))
    y = y.axis(ticks=False, domain=False, labelPadding=8)

    def x(field: str) -> alt.X:
        scale = alt.Scale(domain=alt.ExprRef("[0, extent]"), nice=False)
        return alt.X(f"{field}:Q", axis=parts.whole_axis(_LENGTH, grid=False), scale=scale)

    middle = "(datum.start + datum.end) / 2"
    cells = source("cells").transform_calculate(end="datum.start + 1", middle=middle).encode(y=y)
    spans = source("spans").transform_calculate(middle=middle).encode(y=y)
    fill = alt.condition(alt.datum.bit, alt.value(style.ONE), alt.value(style.ZERO))
    ink = alt.condition(alt.datum.bit, alt.value("white"), alt.value(style.INK))
    return parts.plot(
        spans.mark_bar(stroke="white").encode(
            x=x("start"),
            x2="end:Q",
            color=parts.colours("part", PARTS, legend=None),
            tooltip=["part:N", "start:Q", parts.tip("end", ",.1f")],
        ),
        spans.transform_joinaggregate(extent="max(end)")
        .transform_filter(
            "!narrow || (datum.end - datum.start) / datum.extent > length(datum.label) / 32"
        )
        .mark_text()
        .encode(x=x("middle"), text="label:N"),
        cells.mark_bar(stroke="white").encode(x=x("start"), x2="end:Q", color=fill),
        cells.transform_filter("!narrow")
        .mark_text()
        .encode(x=x("middle"), text="symbol:N", color=ink),
        source("index")
        .mark_rule(color=style.RUNS_TEST, strokeWidth=2, strokeDash=[4, 2])
        .encode(x=x("bits")),
        source("lengths")
        .mark_text(align="left", x=_WORDS_WIDTH + 10, fontWeight="bold")
        .encode(y=y, text="label:N"),
        title="A sequence and its code word, on one scale",
        subtitle="Dashed line: the index, which is the length to beat.",
        width=_WORDS_WIDTH,
        height=200,
        description="The sequence, its index, its code word and the decoded sequence, one under "
        "another on the same scale. The stretch by which the word beats the index is marked.",
    )


def stakes() -> Chart:
    """Source: words (line, start, end, clashes, label)."""
    y = alt.Y("line:N", title=None, sort=parts.AS_LISTED).axis(
        ticks=False, labelAlign="left", labelPadding=120
    )
    words = parts.listed("words").encode(y=y, tooltip=["line:N", "label:N"])
    x = alt.X("start:Q", title="the stake: one token").scale(domain=[0, 1])
    fill = alt.condition(alt.datum.clashes, alt.value(style.RUNS_TEST), alt.value(style.UMM))
    return parts.plot(
        words.mark_bar().encode(
            x=x.axis(values=[0, 0.25, 0.5, 0.75, 1], format=".2~f"),
            x2="end:Q",
            color=fill,
        ),
        words.mark_text(align="left", x=_BARS_WIDTH + 10).encode(text="label:N"),
        title="Each code word owns a piece of the stake",
        subtitle="Read the word from the left: 0 keeps the left half, and 1 the right half.",
        width=_BARS_WIDTH,
        height=180,
        description="For each of six sequences, the piece of the interval from 0 to 1 that its "
        "code word owns, and its payoff. Pieces that overlap are marked.",
    )


def race() -> Chart:
    """Sources: strip; codes (code, bits, label); index (bits)."""
    y = alt.Y("code:N", title=None, sort=None)
    fill = alt.condition(alt.datum.code == OURS, alt.value(style.UMM), alt.value(style.NULL))
    bars = source("codes").mark_bar().encode(y=y, color=fill, tooltip=["code:N", _BITS_TOOLTIP])
    title = alt.Title(
        "The length of each description", subtitle="Line: the index, which is the length to beat."
    )
    return _lengths(bars, source("codes").encode(y=y), title).properties(
        description="The sequence as a strip, and bars of its length under the UMM code, zlib, "
        "bz2 and lzma, beside a line at the length of the block index."
    )


def shared_token() -> Chart:
    """Sources: token (bet, start, end, label); bets (bet, line, bits, label). Param: reach."""
    colour = parts.colours("bet", BETS, legend=None)
    pieces = source("token").transform_calculate(middle="(datum.start + datum.end) / 2")
    along = alt.X("start:Q", axis=None).scale(domain=[0, 1])
    share_alone = f"(datum.bet == '{UNSPENT}' ? '…' : split(datum.label, ' ')[0])"
    token = parts.plot(
        pieces.mark_rect(stroke="white").encode(x=along, x2="end:Q", color=colour),
        pieces.transform_calculate(label=f"narrow ? {share_alone} : datum.label")
        .mark_text()
        .encode(x="middle:Q", text="label:N"),
        title="How the token is shared",
        width=_BARS_WIDTH,
        height=30,
    )
    bets = source("bets").encode(y=alt.Y("line:N", title=None, sort=None))
    x = alt.X("bits:Q", axis=parts.whole_axis("saving in bits: each bit doubles the payoff"))
    x = x.scale(domain=alt.ExprRef("reach"), nice=False)
    saved = parts.plot(
        bets.mark_bar().encode(x=x, color=colour, tooltip=["line:N", "label:N"]),
        bets.transform_filter(alt.datum.bet == SHARED)
        .mark_rule(color=style.INK, strokeWidth=2, strokeDash=[4, 2])
        .encode(x=x, y=alt.value(0), y2=alt.value(150)),
        bets.mark_text(align="left", x=_BARS_WIDTH + 10).encode(text="label:N"),
        title="Each bet alone, and the three together",
        subtitle="Dashed line: the shared token.",
        width=_BARS_WIDTH,
        height=150,
    )
    return alt.vconcat(token, saved).properties(
        description="A token cut into a half, a quarter and an eighth for three bets, and bars of "
        "the bits that each bet saves alone. The shared token's bar is close to the longest."
    )


def _lengths(bars: Chart, labels: Chart, title: alt.Title) -> Chart:
    x = alt.X("bits:Q", axis=parts.whole_axis(_LENGTH, tickCount=5))
    layers = alt.layer(
        bars.encode(x=x),
        source("index").mark_rule(color=style.INK, strokeWidth=2).encode(x=x),
        labels.mark_text(align="left", dx=10).encode(x=alt.value(_BARS_WIDTH), text="label:N"),
    ).properties(title=title, width=_BARS_WIDTH, height=150)
    heading = parts.strip(width=_BARS_WIDTH + 140)
    return alt.vconcat(heading, layers).resolve_scale(color="independent")
