"""The board of the class room. Source: dots (kind, label, x, level, e, caught)."""

from typing import Any

import altair as alt

from ..drawing import parts
from ..drawing.parts import Chart, source
from ..kit import style
from ..stats.evidence import THRESHOLD

_WIDTH = 660


def _dots(kind: str, colour: str, axis_title: str | None, **properties: Any) -> Chart:
    """Params: ends (of the axis, in log₁₀ E); levels (of the tallest stack)."""
    x = alt.X("x:Q", axis=parts.e_axis(axis_title, tickCount=7))
    y = alt.Y("level:Q", axis=None).scale(domain=alt.ExprRef("[0, levels + 1]"), nice=False)
    dots = source("dots").transform_filter(alt.datum.kind == kind)
    size = alt.ExprRef("clamp(1000 / levels, 25, 90)")
    dots = parts.filled_where(dots, "datum.caught", colour, size=size, strokeWidth=1.5).encode(
        x=x.scale(domain=alt.ExprRef("ends"), nice=False, padding=10),
        y=y,
        tooltip=["label:N", alt.Tooltip("e:N", title="E")],
    )
    return parts.plot(parts.e_guides("x"), dots, width=_WIDTH, **properties)


def lists() -> Chart:
    note = f"A dot is a student. Filled: caught, at E = {THRESHOLD} (the dashes) or more."
    axis = "the UMM e-value (log scale; a dot beyond the end is drawn at the end)"
    return alt.vconcat(
        _dots("Invented", style.UMM, None, title="Invented flips", subtitle=note, height=85),
        _dots("Tossed", style.ONE, axis, title="Real tosses", height=85),
        spacing=4,
    ).properties(description="Each student's e-value, for invented flips and for real tosses.")


def games() -> Chart:
    note = f"A dot is a student. Filled: caught, as the capital has been at {THRESHOLD} or more."
    axis = "the machine's capital now (log scale; a dot beyond the end is drawn at the end)"
    chart = _dots("Games", style.LB, axis, title="The mind reader", subtitle=note, height=230)
    return chart.properties(description="The machine's capital against each student.")
