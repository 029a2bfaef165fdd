"""Pieces that many charts share: titled plots, common marks, and the axis of e-values."""

from collections.abc import Mapping
from typing import Any, Literal

import altair as alt
import numpy as np

from ..kit import style
from ..stats.evidence import THRESHOLD

Chart = Any  # any top-level Altair chart: single, layered or concatenated

NARROW = "narrow"  # a param of every chart, which the book sets on a phone
HEADING = alt.ExprRef("heading")
AS_LISTED = alt.EncodingSortField("listed_at", op="min")
DASHES = [[1, 0], [8, 4], [2, 3]]
# These are far quicker than alt.datum.
_DATUM = {"x": alt.XDatum, "y": alt.YDatum, "x2": alt.X2Datum, "y2": alt.Y2Datum}


def source(name: str) -> Chart:
    """A chart of the rows that a figure holds under `name`."""
    return alt.Chart(alt.NamedData(name))


def plot(
    *layers: Chart, title: Any, subtitle: Any = None, frame: Any = None, **properties: Any
) -> Chart:
    """Layers under a title, of the usual size unless `properties` give a width or a height."""
    extras = {key: value for key, value in {"subtitle": subtitle, "frame": frame}.items() if value}
    heading = title if isinstance(title, str) and not extras else alt.Title(title, **extras)
    chart = alt.layer(*layers) if len(layers) > 1 else layers[0]
    usual = {"width": style.WIDTH, "height": style.HEIGHT}
    return chart.properties(title=heading, **usual | properties)


def pair(*plots: Chart, height: int = style.HEIGHT) -> Chart:
    """Two plots side by side, each of half the width."""
    return alt.hconcat(*(half.properties(width=style.HALF_WIDTH, height=height) for half in plots))


def at_least(width: int) -> dict[str, Any]:
    """A property of a whole chart whose labels need plots this wide. On a phone it scrolls."""
    return {"usermeta": {"leastWidth": width}}


def own_legends(plots: Chart) -> Chart:
    """Concatenated plots whose colours and dashes stand for different things."""
    return plots.resolve_scale(color="independent", strokeDash="independent")


def listed(name: str) -> Chart:
    """A `source` for labels that change, to be sorted `AS_LISTED`.

    With ``sort=None``, a live chart keeps the labels that it already has above any new ones.
    """
    return source(name).transform_window(listed_at="row_number()")


def fixed() -> Chart:
    """A chart for a mark that is drawn once, whatever the data."""
    return alt.Chart(alt.sequence(0, 1))


def rule(mark: Mapping[str, Any] | None = None, **places: float) -> Chart:
    """A fixed line: level at `y`, upright at `x`, or on to `x2`, `y2`. `mark` changes its look."""
    line = fixed().mark_rule(**{"color": style.INK, **(mark or {})})
    return line.encode(*(_DATUM[channel](place) for channel, place in places.items()))


def diamonds(chart: Chart, size: int = 220) -> Chart:
    """The mark of the reader's own sequence or choice."""
    return chart.mark_point(shape="diamond", size=size, fill=style.INK, stroke="white", opacity=1)


def filled_where(chart: Chart, test: Any, colour: str, **mark: Any) -> Chart:
    """Points that are filled where `test` holds, and hollow elsewhere."""
    fill = alt.condition(test, alt.value(colour), alt.value("white"))
    return chart.mark_point(stroke=colour, opacity=1, **mark).encode(fill=fill)


def haloed(chart: Chart, **text: Any) -> list[Chart]:
    """The two layers of a text with a white edge, which can be read over other marks."""
    halo = chart.mark_text(stroke="white", strokeWidth=4, strokeJoin="round", **text)
    return [halo, chart.mark_text(**text)]


def dashed(
    lines: Chart, field: str, palette: Mapping[str, str], dashes: Any = DASHES, **legend: Any
) -> Chart:
    """`lines` told apart by colour and by dash, with one legend for both."""
    scale = alt.Scale(domain=list(palette), range=dashes[: len(palette)])
    key: dict[str, Any] = {"symbolType": "stroke", "symbolSize": 900, **legend}
    return lines.encode(
        color=colours(field, palette).legend(**key),
        strokeDash=alt.StrokeDash(f"{field}:N", scale=scale, title=None),
    )


def tip(field: str, digits: str, title: Any = alt.Undefined) -> alt.Tooltip:
    """A number in a tooltip, with `digits` such as '.3f'."""
    return alt.Tooltip(f"{field}:Q", title=title, format=digits)


def strip(title: Any = HEADING, *, name: str = "strip", width: int = style.WIDTH) -> Chart:
    """A sequence as a row of cells, dark for 1, lettered where there is room."""
    cells = source(name).encode(
        x=alt.X("position:O", axis=None, scale=alt.Scale(paddingInner=0.06)),
        tooltip=["position:O", "symbol:N"],
    )
    is_one = alt.datum.bit == 1
    fills = alt.condition(is_one, alt.value(style.ONE), alt.value(style.ZERO))
    inks = alt.condition(is_one, alt.value("white"), alt.value(style.INK))
    return alt.layer(
        cells.mark_rect().encode(color=fills),
        cells.transform_joinaggregate(items="count()")
        .transform_filter(f"datum.lettered && (!{NARROW} || datum.items <= 20)")
        .mark_text()
        .encode(text="symbol:N", color=inks),
    ).properties(title=alt.Title(title), width=width, height=26)


def e_axis(title: str | None = "e-value (log scale)", **options: Any) -> alt.Axis:
    """An axis for values of log₁₀ E that reads 0.1, 1, 10, …, 10²⁴."""
    exponent = "format(datum.value, 'd')"
    for plain, raised in zip("−0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹", strict=True):
        exponent = f"replace({exponent}, /{plain}/g, '{raised}')"
    label = f"abs(datum.value) <= 3 ? format(pow(10, datum.value), ',~r') : '10' + {exponent}"
    whole_powers_only = f"datum.value % 1 ? '' : {label}"
    return alt.Axis(title=title, labelExpr=whole_powers_only, tickMinStep=1, **options)


def e_guides(channel: Literal["x", "y"]) -> Chart:
    """Lines at E = 1 (solid) and E = 20 (dashed) on a log₁₀ E scale. Name them in a subtitle."""
    lines = [(0.0, [1, 0]), (float(np.log10(THRESHOLD)), [5, 4])]
    return alt.layer(*(rule({"strokeDash": dash}, **{channel: place}) for place, dash in lines))


GUIDES_NOTE = f"Solid line: E = 1. Dashed line: E = {THRESHOLD}."


def param_text(name: str, **options: Any) -> Chart:
    """The text of a param at pixel `x`, `y`: Vega-Lite has no changing subtitle or axis title."""
    return fixed().mark_text(text=alt.ExprRef(name), **options)


def colours(field: str, palette: Mapping[str, str], **options: Any) -> alt.Color:
    """Colour by `field`. Pair it with a shape, a dash or a label, so colour is not the only cue."""
    scale = alt.Scale(domain=list(palette), range=list(palette.values()))
    return alt.Color(f"{field}:N", scale=scale, title=None, **options)


def whole_axis(title: str | None, **options: Any) -> alt.Axis:
    """An axis of counts."""
    whole_only = "datum.value % 1 ? '' : datum.label"
    return alt.Axis(title=title, format=",d", tickMinStep=1, labelExpr=whole_only, **options)


def count_x(field: str, title: str, ticks: Any = alt.Undefined, **scale: Any) -> alt.X:
    """Counts along the bottom, on a scale that ends where they do."""
    return alt.X(f"{field}:Q", axis=whole_axis(title, tickCount=ticks)).scale(nice=False, **scale)


def log_x(field: str, title: str, powers: range = range(1, 6)) -> alt.X:
    """Counts along the bottom, with a tick at these `powers` of ten."""
    x = alt.X(f"{field}:Q", title=f"{title} (log scale)").scale(type="log", nice=False)
    return x.axis(format=",d", values=[10**power for power in powers])


def e_y(field: str = "log10_e", title: str = "e-value", padding: int = 8) -> alt.Y:
    """Values of log₁₀ E up the side, on an `e_axis`."""
    axis = e_axis(f"{title} (log scale)")
    return alt.Y(f"{field}:Q", axis=axis).scale(nice=False, padding=padding)


E_TOOLTIP = tip("log10_e", ".3f", "log₁₀ E")
ONES = "K, the number of ones"
E_SCALE = alt.Scale(nice=False, padding=12)
E_ON_Y = alt.Y("log10_e:Q", axis=e_axis(tickCount=4), scale=E_SCALE)
