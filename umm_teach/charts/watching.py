"""Chapter 12: the game's picture, false alarms, martingales, and the price of looking."""

import altair as alt

from ..drawing.parts import (
    E_TOOLTIP,
    HEADING,
    Chart,
    colours,
    count_x,
    dashed,
    diamonds,
    e_guides,
    e_y,
    filled_where,
    own_legends,
    pair,
    plot,
    rule,
    source,
    tip,
)
from ..kit import style
from ..lessons.mind_reader import FAKERS, LONGEST_GAME, PLAYERS
from ..lessons.peeking import HORIZON
from ..panels.watching import (
    BETTORS,
    CAPITALS,
    COINS,
    COLUMNS,
    CONTEXTS,
    HOLDERS,
    PATHS,
    PRESS,
    RULES,
    TAPE_LENGTH,
    TAPE_ROWS,
    WAYS,
)
from ..stats.evidence import THRESHOLD

_FOLLOWERS = {"then H": style.ONE, "then T": "#AAB3BD"}


def game() -> Chart:
    """Sources: tape (place, row, sign); capital (n, log10_e); patterns. Param: heading."""
    cells = source("tape").encode(
        x=alt.X("place:O", axis=None).scale(domain=list(range(-TAPE_LENGTH, 1)), paddingInner=0.08),
        y=alt.Y("row:N", title=None).scale(domain=TAPE_ROWS).axis(ticks=False, domain=False),
    )
    is_dark = f"datum.row == '{PRESS}' && datum.sign == 'H'"
    tape = plot(
        cells.transform_filter(f"datum.row == '{PRESS}' || datum.sign == '?'")
        .mark_rect()
        .encode(color=alt.condition(is_dark, alt.value(style.ONE), alt.value(style.ZERO))),
        cells.mark_text(fontSize=15).encode(
            text="sign:N", color=alt.condition(is_dark, alt.value("white"), alt.value(style.INK))
        ),
        title=HEADING,
        subtitle="The latest presses. The guess marked ? is already sealed.",
        height=72,
    )
    capital = plot(
        e_guides("y"),
        source("capital")
        .mark_line(color=style.LB, strokeWidth=3)
        .encode(x=count_x("n", "presses"), y=e_y(title="tokens"), tooltip=["n:Q", E_TOOLTIP]),
        title="The machine's capital",
        subtitle=f"Level lines: 1 (solid) and {THRESHOLD} (dashed).",
        width=420,
    )
    patterns = plot(
        source("patterns")
        .mark_bar()
        .encode(
            x=alt.X("signed:Q", title="times").axis(labelExpr="abs(datum.value)", tickMinStep=1),
            y=alt.Y("context:N", title=None).scale(domain=CONTEXTS),
            color=colours("follower", _FOLLOWERS, legend=None),
            tooltip=["context:N", "follower:N", "times:Q"],
        ),
        title="What follows three presses",
        subtitle="Left: then H. Right: then T.",
        width=210,
    )
    return alt.vconcat(tape, alt.hconcat(capital, patterns)).properties(
        description="A game in progress: the latest guesses above the presses, the machine's "
        "capital after each press, and how often each key followed each three presses."
    )


def many_coins() -> Chart:
    """Sources: rung (rule, coin, is_ringing); curves and now (rule, n, chance)."""
    place = {
        "x": count_x("n", "flips so far, with a look after each", domain=[0, HORIZON]),
        "y": alt.Y("chance:Q", title="has rung at least once").axis(format="%", tickCount=4),
        "tooltip": ["rule:N", "n:Q", tip("chance", ".3p")],
    }
    curves = plot(
        rule({"strokeDash": [5, 4]}, y=1 / THRESHOLD),
        dashed(source("curves").mark_line(strokeWidth=3).encode(**place), "rule", RULES),
        diamonds(source("now").encode(**place), 140),
        title="The exact chance of a false alarm",
        subtitle="Dashed level line: the 5% that each test promises for one look.",
        height=105,
    )
    crowds = alt.hconcat(*map(_crowd, RULES)).properties(
        title=alt.Title(
            f"The same {COINS} fair coins under three rules",
            subtitle="Filled: the alarm is ringing now. Hollow: it rang at an earlier look.",
        )
    )
    return own_legends(alt.vconcat(crowds, curves)).properties(
        description="Three grids of the same fair coins, marked where a test has raised a false "
        "alarm, above the chance of that against time. It keeps rising for the runs test, and "
        "levels off under 5% for the UMM and for LB."
    )


def gamblers() -> Chart:
    """Sources: paths (gambler, n, capital, has_stopped); goal; money (holder, n, mean)."""
    x = count_x("n", "tosses")
    y = alt.Y("capital:Q", title="capital, in tokens")
    lines = source("paths").encode(x=x, y=y, detail="gambler:N")
    paths = plot(
        lines.transform_filter("!datum.has_stopped").mark_line(color=style.NULL, strokeWidth=1),
        lines.transform_filter("datum.has_stopped").mark_line(color=style.LB, strokeWidth=3),
        source("goal").mark_rule(color=style.INK, strokeDash=[5, 4]).encode(y=y),
        title=HEADING,
        subtitle="Dashed line: the goal. Thick lines reached it.",
    )
    money = plot(
        source("money")
        .mark_area()
        .encode(
            x=x,
            y=alt.Y("mean:Q", title="mean capital, in tokens").scale(domain=[0, 1]),
            color=colours("holder", HOLDERS),
            order=alt.Order("holder:N", sort="descending"),
            tooltip=["holder:N", "n:Q", tip("mean", ".3r")],
        ),
        title="All possible gamblers: who has the money?",
    )
    return own_legends(pair(paths, money, height=240)).properties(
        description="Many paths of capital, of which most sink and a few reach the goal and stop. "
        "Beside them, the mean capital stays at 1 while it passes to those who stopped."
    )


def every_coin() -> Chart:
    """Sources: coins (theta, n, log10_e); paths (bet, n, log10_e); kept (n, low, high)."""
    place = {"x": count_x("n", "n, the number of bits so far"), "y": e_y(title="capital")}
    coins = source("coins").mark_line(color=style.NULL, strokeWidth=1)
    paths = source("paths").mark_line(strokeWidth=3.5)
    fan = plot(
        e_guides("y"),
        coins.encode(detail="theta:N", tooltip=["theta:N", "n:Q", E_TOOLTIP], **place),
        dashed(paths.encode(tooltip=["n:Q", E_TOOLTIP], **place), "bet", CAPITALS),
        title="The same bets, against many coins",
        subtitle=f"Thin: θ = 0.1, …, 0.9. Dashed level: {THRESHOLD}.",
    )
    bars = source("kept").mark_rule(color=style.LB, strokeWidth=8)
    y = alt.Y("low:Q", title="θ").scale(domain=[0, 1])
    bars = bars.encode(x=place["x"], y=y, y2="high:Q", tooltip=["n:Q", "low:Q", "high:Q"])
    kept = plot(bars, title="The coins that survive", subtitle="Our capital is below 20.")
    both = pair(fan, kept, height=260).resolve_scale(x="shared")
    return both.properties(
        description="A fan of capitals, one against each coin, for the same bits. The lower "
        "benchmark runs along the bottom edge of the fan. Beside it, the coins not yet beaten.",
    )


def fakers() -> Chart:
    """Source: needed (faker, bettor, presses, label). Param: heading."""
    bars = source("needed").encode(
        x=count_x("presses", "presses until the alarm", domain=[0, LONGEST_GAME]),
        y=alt.Y("faker:N", title=None).scale(domain=list(FAKERS)).axis(labelLimit=200),
        yOffset=alt.YOffset("bettor:N").scale(domain=list(BETTORS)),
        tooltip=["faker:N", "label:N"],
    )
    return plot(
        bars.mark_bar().encode(color=colours("bettor", BETTORS, legend=None)),
        bars.mark_text(align="left", dx=5).encode(text="label:N"),
        title=HEADING,
        subtitle=f"From {PLAYERS} simulated players of each kind. Shorter is better.",
        width=480,
        height=300,
        description="For five kinds of player, the presses that order 1, order 4 and the "
        "machine need. Each order is slow for some player, and the machine is never far behind "
        "the quicker of the two.",
    )


def price() -> Chart:
    """Sources: paths (bet, n, log10_e); alarm (n, log10_e); curves and now (way, n, chance)."""
    lines = source("paths").mark_line()
    paths = plot(
        e_guides("y"),
        dashed(
            lines.encode(x=count_x("n", "flips so far"), y=e_y(), tooltip=["n:Q", E_TOOLTIP]),
            "bet",
            PATHS,
            [[1, 0], [4, 2]],
        ),
        source("alarm")
        .mark_point(color=style.INK, size=220, strokeWidth=2.5, opacity=1)
        .encode(x="n:Q", y="log10_e:Q"),
        title="One sequence, tested after each flip",
        subtitle=f"Dashed level: {THRESHOLD}. Ring: LB's first alarm.",
    )
    place = {
        "x": count_x("n", "length N", domain=[0, HORIZON]),
        "y": alt.Y("chance:Q", title="chance of an alarm").scale(domain=[0, 1]).axis(format="%"),
        "tooltip": ["way:N", "n:Q", tip("chance", ".3p")],
    }
    curves = plot(
        dashed(source("curves").mark_line().encode(**place), "way", WAYS, symbolSize=400),
        diamonds(source("now").encode(**place), 120),
        title="All sequences (exact)",
        subtitle="Watch up to N, or look once at N.",
    )
    return own_legends(pair(paths, curves, height=240)).properties(
        description="The UMM and LB of one growing sequence run side by side, with LB below. The "
        "chance of an alarm rises with the length: fastest for one runs test, and at much the "
        "same pace for one UMM as for LB watched throughout."
    )


def _crowd(name: str) -> Chart:
    """A grid with a dot for each coin, ringed where this rule has rung."""

    def in_grid(coins: Chart) -> Chart:
        return coins.transform_calculate(
            column=f"datum.coin % {COLUMNS}", line=f"floor(datum.coin / {COLUMNS})"
        ).encode(x=alt.X("column:O", axis=None), y=alt.Y("line:O", axis=None))

    everyone = in_grid(alt.Chart(alt.sequence(0, COINS, as_="coin")))
    rung = in_grid(source("rung").transform_filter(alt.datum.rule == name))
    heading = alt.ExprRef(f"heading_{list(RULES).index(name)}")
    return alt.layer(
        everyone.mark_circle(color=style.NULL, size=9, opacity=0.7),
        filled_where(rung, alt.datum.is_ringing, RULES[name], size=48, strokeWidth=1.6),
    ).properties(title=alt.Title(heading, fontSize=14, fontWeight="normal"), width=220, height=136)
