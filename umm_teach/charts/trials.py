"""Chapter 13: a trial's capital, its price, its confidence sequence, and twenty variants."""

import altair as alt

from ..drawing import parts
from ..drawing.parts import E_TOOLTIP, Chart, count_x, e_y, plot, source, tip
from ..kit import style
from ..lessons.trials import HORIZON
from ..panels.trials import KINDS, WAYS

_PAIRS = count_x("n", "pairs of visitors", domain=[0, HORIZON])


def trial() -> Chart:
    """Source: capital (n, log10_e)."""
    line = source("capital").mark_line(color=style.LB)
    return plot(
        parts.e_guides("y"),
        line.encode(x=_PAIRS, y=e_y(title="capital"), tooltip=["n:Q", E_TOOLTIP]),
        title="Betting that the two pages differ",
        subtitle=parts.GUIDES_NOTE,
        description="The capital of the bet after each pair of visitors, with a line at 20.",
    )


def price() -> Chart:
    """Sources: curves and now (way, n, chance)."""
    y = alt.Y("chance:Q", title="chance of an alarm").scale(domain=[0, 1]).axis(format="%")
    place = {"x": _PAIRS, "y": y, "tooltip": ["way:N", "n:Q", tip("chance", ".3p")]}
    return plot(
        parts.dashed(source("curves").mark_line().encode(**place), "way", WAYS),
        parts.diamonds(source("now").encode(**place), 120),
        title="The exact chance of declaring a difference",
        description="The chance of an alarm against the number of pairs, for three ways to test.",
    )


def interval() -> Chart:
    """Sources: band (n, low, high); truth (difference)."""
    y = alt.Y("low:Q", title="B's rate less A's").scale(domain=[-0.5, 0.5], clamp=True)
    band = source("band").mark_area(color=style.LB, opacity=0.4)
    return plot(
        band.encode(
            x=_PAIRS, y=y.axis(format="%"), y2="high:Q", tooltip=["n:Q", "low:Q", "high:Q"]
        ),
        parts.rule(y=0),
        source("truth").mark_rule(color=style.INK, strokeDash=[5, 4]).encode(y="difference:Q"),
        title="A 95% confidence sequence for the difference",
        subtitle="Solid line: no difference. Dashed line: the truth.",
        description="A band of plausible differences, which narrows as the pairs come in.",
    )


def variants() -> Chart:
    """Source: ranked (rank, log10_e, bar, kind, is_found)."""
    ranked = source("ranked").encode(x=count_x("rank", "rank j", domain=[0.5, 20.5]))
    shape = alt.Shape("kind:N", title=None).scale(domain=list(KINDS), range=["circle", "square"])
    dots = ranked.encode(y=e_y(padding=14), tooltip=["rank:Q", "kind:N", E_TOOLTIP])
    return plot(
        ranked.mark_line(color=style.INK, strokeDash=[5, 4], strokeWidth=1.5).encode(y="bar:Q"),
        dots.mark_point(filled=True, size=90, opacity=1).encode(
            color=parts.colours("kind", KINDS), shape=shape
        ),
        dots.transform_filter("datum.is_found").mark_point(color=style.INK, size=260, opacity=1),
        title="Twenty e-values, from the largest down",
        subtitle="Dashed line: 400 / j. Rings: the discoveries.",
        description="Twenty sorted e-values beside a falling threshold, with discoveries ringed.",
    )
