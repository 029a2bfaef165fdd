"""Chapter 7: box plots of the four bets, the insider's books, and the blocks that overpay her."""

from collections.abc import Callable
from typing import Any

import altair as alt

from ..drawing import parts
from ..drawing.parts import Chart, source
from ..kit import style
from ..panels.experiments import QUANTILES

_KEY = "Box: the middle half of the results."
_PAPER_KEY = "The paper's values: a triangle above for a mean, a tick below for a quantile."


def laboratories() -> Chart:
    """Sources: dots (laboratory, log10_e, rejects); box (`box_rows`)."""
    scale = alt.Scale(domain=alt.ExprRef("reach"), nice=False)

    def x(field: str) -> alt.X:
        return alt.X(f"{field}:Q", scale=scale, axis=parts.e_axis("UMM (log scale)", tickCount=9))

    dots = source("dots").encode(
        x=x("log10_e"),
        y=alt.Y("laboratory:Q").scale(domain=[-28, 104], nice=False).axis(values=[1, 50, 100]),
        tooltip=["laboratory:Q", parts.E_TOOLTIP],
    )
    return parts.plot(
        *_box_marks(source("box").encode(y=alt.datum(-14)), x, alt.value(style.UMM)),
        parts.filled_where(dots, alt.datum.rejects, style.UMM, size=45),
        title="The same experiment, a hundred times over",
        subtitle=f"Each dot is one laboratory, filled if it reaches 20. {parts.GUIDES_NOTE}",
        height=250,
        description="A cloud of a hundred e-values from one chain, spread over several powers of "
        "ten, with its box plot underneath.",
    )


def pooled() -> Chart:
    """Source: products (laboratories, log10_e, won)."""
    products = source("products").encode(
        x=alt.X("laboratories:Q", title="laboratories so far").scale(domain=[0, 100]),
        y=parts.e_y("log10_e", "product of their e-values"),
        tooltip=["laboratories:Q", parts.E_TOOLTIP],
    )
    return parts.plot(
        *parts.e_guides("y").layer,
        products.mark_line(color=style.UMM, strokeWidth=1.5),
        parts.filled_where(products, alt.datum.won, style.UMM, size=35),
        title="One token, passed from laboratory to laboratory",
        subtitle=f"A hollow dot is a laboratory that lost money. {parts.GUIDES_NOTE}",
        height=250,
        description="The running product of the laboratories' e-values, on a logarithmic scale.",
    )


def paper_figure() -> Chart:
    """Sources: left, right (`box_rows`); left_printed, right_printed (`printed_rows`)."""
    halves = (
        parts.plot(
            *_boxes(side, alt.Axis(title="log₁₀ E", tickCount=5)),
            *_printed(side),
            title=alt.ExprRef(f"{side}_heading"),
            frame="group",
        )
        for side in ("left", "right")
    )
    subtitle = [f"{_KEY} Diamond: the mean. {parts.GUIDES_NOTE}", _PAPER_KEY]
    return parts.pair(*halves).properties(
        title=alt.Title(parts.HEADING, subtitle=subtitle, offset=12),
        description="Two sets of box plots of the decimal logarithms of ELB, LB, UB and UMM, "
        "with the numbers printed in the paper marked beside them.",
    )


def four_bets() -> Chart:
    """Source: boxes (`box_rows`)."""
    return _wide_boxes(200).properties(
        description="Box plots of the payoffs of ELB, LB, UMM and UB on a logarithmic scale, "
        "each with its chance of reaching 20."
    )


def ub_by_block() -> Chart:
    """Source: means (ones, log10_mean, invalid)."""
    means = source("means").encode(
        x=parts.count_x("ones", parts.ONES, padding=10),
        y=parts.e_y("log10_mean", "average payoff"),
        tooltip=["ones:Q", parts.tip("log10_mean", ".3f", "log₁₀ of the mean")],
    )
    return parts.plot(
        parts.rule(y=0),
        means.mark_line(color=style.UB, strokeWidth=1.5),
        parts.filled_where(means, alt.datum.invalid, style.UB, size=45),
        title="What UB pays on the shuffles of each block",
        subtitle="A valid bet stays on or below the line at 1. Filled dots break that rule.",
        description="The U-shaped curve of the block means of UB, which is a little below 1 in "
        "the middle and far above 1 at both ends.",
    )


def _row() -> alt.Y:
    return alt.Y("statistic:N", title=None).scale(domain=["ELB", "LB", "UMM", "UB"])


def _boxes(name: str, axis: alt.Axis) -> list[Chart]:
    """Loose layers: Altair copies a chart again for each level that it is nested in."""

    def x(field: str) -> alt.X:
        return alt.X(f"{field}:Q", axis=axis).scale(nice=False, padding=10)

    tooltip: list[Any] = [
        "statistic:N",
        parts.tip("mean", ",.3r", "mean of log₁₀ E"),
        *(parts.tip(q, ",.3r", f"log₁₀ E at {q[1:]}%") for q in QUANTILES),
        parts.tip("power", ".1%", "reach 20"),
    ]
    base = source(name).encode(y=_row(), tooltip=tooltip)
    return _box_marks(base, x, parts.colours("statistic", style.STATISTICS, legend=None))


def _box_marks(base: Chart, x: Callable[[str], alt.X], colour: Any) -> list[Chart]:
    return [
        *parts.e_guides("x").layer,
        base.mark_rule(color=style.INK, strokeWidth=1.5).encode(x=x("p5"), x2="p95:Q"),
        base.mark_bar(size=22, stroke=style.INK, strokeWidth=1).encode(
            x=x("p25"), x2="p75:Q", color=colour
        ),
        base.mark_tick(color=style.INK, size=22, thickness=2.5, opacity=1).encode(x=x("p50")),
        base.mark_point(
            shape="diamond", size=110, fill="white", stroke=style.INK, strokeWidth=1, opacity=1
        ).encode(x=x("mean")),
    ]


def _printed(side: str) -> list[Chart]:
    base = source(f"{side}_printed").encode(
        x=alt.X("value:Q", title="log₁₀ E"),
        y=_row(),
        tooltip=["statistic:N", "what:N", alt.Tooltip("value:Q", title="in the paper")],
    )
    return [
        base.transform_filter("datum.what == 'mean'").mark_point(
            shape="triangle-down", size=90, yOffset=-18, filled=True, color=style.INK, opacity=1
        ),
        base.transform_filter("datum.what != 'mean'").mark_tick(
            size=9, thickness=2, yOffset=19, color=style.INK, opacity=1
        ),
    ]


def _wide_boxes(height: int) -> Chart:
    width = style.WIDTH - 130
    names = "datum.value == 'UB' ? 'UB, the insider' : datum.value"
    powers = (
        source("boxes")
        .transform_calculate(label="format(datum.power, '.0%') + ' reach 20'")
        .mark_text(align="right")
        .encode(x=alt.value(width + 100), y=_row().axis(labelExpr=names), text="label:N")
    )
    return parts.plot(
        *_boxes("boxes", parts.e_axis("payoff (log scale)")),
        powers,
        title=parts.HEADING,
        subtitle=f"{_KEY} {parts.GUIDES_NOTE}",
        width=width,
        height=height,
    )
