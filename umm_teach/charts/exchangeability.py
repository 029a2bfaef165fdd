"""Chapter 1: every short sequence in its block, the hot hand, urns, and a kernel."""

import altair as alt

from ..drawing import parts
from ..drawing.parts import Chart, source
from ..kit import style
from ..panels.exchangeability import LINES

_ACROSS = alt.Scale(domain=[0, 1], nice=False)
_LEFT, _MIDDLE = (alt.X(field, scale=_ACROSS, axis=None) for field in ("left:Q", "x:Q"))
_WORD = alt.Tooltip("word:N", title="sequence")
_BAND = "#F1F3F6"


def sorted_sequences() -> Chart:
    """Sources: bands (see `_bands`); words (word, summary, place, x, line); yours (one word)."""
    place = {
        "x": _MIDDLE,
        "y": alt.Y("line:Q", scale=alt.Scale(domain=[-0.8, LINES - 0.2], nice=False), axis=None),
        "tooltip": [_WORD, "summary:N", alt.Tooltip("place:Q", title="place in its block")],
    }
    yours = source("yours").encode(**place)
    return parts.plot(
        _bands(),
        source("words").mark_text(fontSize=14).encode(text="word:N", **place),
        yours.mark_rect(color=style.INK, width=62, height=17, cornerRadius=3),
        yours.mark_text(fontSize=14, color="white", fontWeight="bold").encode(text="word:N"),
        title=parts.HEADING,
        subtitle="Each grey column is a block. Your sequence is boxed.",
        height=16 * LINES,
        **parts.at_least(415),
        description="Every sequence of one length, stacked in one column for each value of the "
        "summary, with your sequence boxed.",
    )


def hot_hand() -> Chart:
    """Sources: shuffles (share, weight); overall, average and kobe (share, label)."""
    x = alt.X("share:Q", title="share of hits after the streak (bars: to the nearest 5%)")
    x = x.scale(domain=[-0.03, 1.03], nice=False).axis(format="%", grid=False)
    y = alt.Y("weight:Q", title="how many of the shuffles").scale(range=[style.HEIGHT, 30])
    bars = source("shuffles").mark_rule(color=style.NULL, strokeWidth=28)
    tooltip = [parts.tip("share", ".0%"), parts.tip("weight", ".1%", "shuffles")]
    overall, average, kobe = (source(name).encode(x=x) for name in ("overall", "average", "kobe"))
    label = {"y": 8, "fontSize": 14, "fontWeight": "bold"}
    inwards = alt.ExprRef("datum.share < 0.1 ? 'left' : 'right'")
    return parts.plot(
        bars.encode(x=x, y=y.axis(format="%", tickCount=4), y2=alt.datum(0), tooltip=tooltip),
        overall.mark_rule(color=style.INK, strokeDash=[5, 4], strokeWidth=2),
        overall.mark_text(align="left", dx=6, **label).encode(text="label:N"),
        average.mark_rule(color=style.UMM, strokeWidth=2),
        average.mark_text(align="right", dx=-6, color=style.UMM, **label).encode(text="label:N"),
        parts.diamonds(kobe).encode(y=alt.value(style.HEIGHT - 10)),
        *parts.haloed(kobe.encode(text="label:N"), y=style.HEIGHT - 30, align=inwards),
        title=parts.HEADING,
        subtitle="The diamond is the real order. Shuffles with no shot to score are left out.",
        description="A histogram of the share of hits after a streak, over all shuffles. Its "
        "average lies to the left of the overall share of hits. A diamond marks the real order.",
    )


def level_blocks() -> Chart:
    """Sources: bands; labels (word, x); bars (word, left, x, right, chance)."""
    return _level_blocks()


def law_and_kernel() -> Chart:
    """Sources: bands (with `uniform`); labels; bars (word, left, right, chance, kernel, alone)."""
    law = parts.plot(
        _bands(),
        _bars("chance", "Q(z)", 0.22),
        title="The alternative Q",
        subtitle="Under each K is the weight of that block.",
        height=100,
    )
    uniform = source("bands").mark_rule(color=style.INK, strokeDash=[5, 4], strokeWidth=2)
    within = _bars("kernel", "chance, given the block", 0.4)
    alone = source("bars").transform_filter("datum.alone")  # a bar of 1 would squash the rest
    kernel = parts.plot(
        _bands(headed=False),
        within.transform_filter("!datum.alone"),
        alone.mark_text(text="alone", y=148, fontStyle="italic").encode(x=_MIDDLE),
        uniform.transform_filter("datum.uniform < 1").encode(x=_LEFT, x2="right:Q", y="uniform:Q"),
        _labels(),
        title="Its kernel: each block rescaled to add up to 1",
        subtitle="Dashed lines: a shuffle. A sequence that is alone in its block has chance 1.",
        height=160,
    )
    return alt.vconcat(law, kernel).properties(
        description="The machine's probability of each sequence, grouped into blocks, and below "
        "it the same bars rescaled within each block, against those of a shuffle."
    )


def _level_blocks(*marks: Chart, key: str = "") -> Chart:
    return parts.plot(
        _bands(),
        _bars("chance", "probability of the sequence", 0.2, style.NULL),
        *marks,
        _labels(),
        title="The probability of each sequence",
        subtitle=f"{key}Under each K is the total for that block.",
        description=f"{key}One bar for the probability of each sequence, grouped into blocks. "
        "The bars of a block are equal.",
    )


def _bands(*, headed: bool = True) -> Chart:
    """A grey panel for each block. Source: bands (left, x, right, name, note)."""
    bands = source("bands")
    panels = bands.mark_rect(color=_BAND).encode(x=_LEFT, x2="right:Q")
    if not headed:
        return panels
    heads = bands.encode(x=_MIDDLE, y=alt.value(0))
    return alt.layer(
        panels,
        heads.mark_text(dy=-26, fontWeight="bold").encode(text="name:N"),
        heads.mark_text(dy=-10).encode(text="note:N"),
    )


def _bars(field: str, title: str, top: float, colour: str = style.ALTERNATIVE) -> Chart:
    y = alt.Y(f"{field}:Q", title=title).axis(grid=False, tickCount=4, format="~g")
    y = y.scale(domain={"unionWith": [0, top]})  # so that the bars move, and not the axis
    bars = source("bars").mark_rect(color=colour)
    tips = [_WORD, parts.tip(field, ".4f", title)]
    return bars.encode(x=_LEFT, x2="right:Q", y=y, y2=alt.datum(0), tooltip=tips)


def _labels() -> Chart:
    """Each sequence under its bar, upright where it is short enough."""
    fits = "length(datum.word) < (narrow ? 4 : 5)"
    return (
        source("labels")
        .mark_text(
            angle=alt.ExprRef(f"{fits} ? 0 : 270"),
            align=alt.ExprRef(f"{fits} ? 'center' : 'right'"),
            yOffset=alt.ExprRef(f"{fits} ? 14 : 7"),
        )
        .encode(x=_MIDDLE, y=alt.value("height"), text="word:N")
    )
