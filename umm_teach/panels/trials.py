"""The panels of chapter 13."""

import numpy as np

from ..kit import style
from ..kit.captions import number, percent, power
from ..kit.controls import Seed, Slider
from ..kit.figure import Figure, curves, rows
from ..kit.recipe import panel
from ..lessons import trials
from ..lessons.trials import HORIZON
from ..stats.evidence import THRESHOLD
from ..stats.logs import LN10

VARIANTS, GAIN = 20, 0.1
WAYS = {
    "team, watched": style.LB,
    "sign test, once": style.RUNS_TEST,
    "sign test, watched": style.NULL,
}
KINDS = {"really better": style.LB, "the same as A": style.NULL}

_DIFFERENCE = Slider("True difference", GAIN, -0.2, 0.2, 0.01)
_PAIRS = Slider("Pairs so far", 380, 20, HORIZON, 20)
_SEED = Seed(default=8)
_CURVE = np.arange(20, HORIZON + 1, 20)


@panel(
    "One A/B trial, watched after every pair",
    difference=_DIFFERENCE,
    seed=_SEED,
    presets={"B is better": {}, "Equal pages": {"difference": 0.0}},
)
def trial(difference: float, seed: int) -> Figure:
    log_e = trials.log_capital(trials.simulate([difference], seed)[0])
    alarms = np.flatnonzero(log_e >= np.log(THRESHOLD)) + 1
    news = (
        f"first reaches {THRESHOLD} at pair {alarms[0]:,}"
        if alarms.size
        else f"never reaches {THRESHOLD}"
    )
    return Figure(
        "trials.trial",
        {"capital": rows(n=np.arange(1, HORIZON + 1), log10_e=(log_e / LN10).round(3))},
        f"The capital {news}. After {HORIZON:,} pairs it is {power(log_e[-1] / LN10)}.",
    )


@panel(
    "The price of stopping when you like",
    difference=_DIFFERENCE,
    pairs=_PAIRS,
    presets={
        "Ten points": {},
        "Twenty points": {"difference": 0.2},
        "No difference": {"difference": 0.0},
    },
)
def price(difference: float, pairs: int) -> Figure:
    chances = trials.alarm_chances(difference, np.append(_CURVE, pairs))
    team, once, watched = map(percent, chances[:, -1])
    return Figure(
        "trials.price",
        {
            "curves": curves("way", WAYS, "chance", chances[:, :-1], n=_CURVE),
            "now": rows(way=list(WAYS), n=pairs, chance=chances[:, -1]),
        },
        f"With {pairs:,} pairs, the chance of an alarm is {team} for the team, and {once} for one "
        f"sign test. For a sign test after every pair, which is not a valid test, it is {watched}.",
    )


@panel("The claims that survive", difference=_DIFFERENCE, seed=_SEED)
def interval(difference: float, seed: int) -> Figure:
    n = np.arange(10, HORIZON + 1, 10)
    counts = trials.simulate([difference], seed)[0]
    low, high = trials.surviving_claims(counts[n - 1]).round(3)
    is_lost = trials.log_capital(counts, difference).max() >= np.log(THRESHOLD)
    return Figure(
        "trials.interval",
        {"band": rows(n=n, low=low, high=high), "truth": rows(difference=difference)},
        f"After {HORIZON:,} pairs, the claims from {number(100 * low[-1])} to "
        f"{number(100 * high[-1])} percentage points survive. "
        f"The true difference was {'at some point' if is_lost else 'never'} ruled out.",
    )


@panel(
    "Twenty variants at once",
    better=Slider("Better variants", 10, 0, VARIANTS),
    pairs=Slider("Pairs so far", 600, 20, HORIZON, 20),
    seed=_SEED,
    presets={"None better": {"better": 0}, "One better": {"better": 1}, "Ten better": {}},
)
def variants(better: int, pairs: int, seed: int) -> Figure:
    counts = trials.simulate([GAIN] * better + [0] * (VARIANTS - better), seed)[:, pairs - 1]
    log_e = trials.log_capital(counts)
    order, ranks = np.argsort(-log_e, kind="stable"), np.arange(1, VARIANTS + 1)
    found, bars = trials.e_bh(np.exp(log_e)), THRESHOLD * VARIANTS / ranks
    ranked = rows(
        rank=ranks,
        log10_e=log_e[order] / LN10,
        bar=np.log10(bars),
        kind=np.where(order < better, *KINDS),
        is_found=ranks <= found,
    )
    return Figure(
        "trials.variants",
        {"ranked": ranked},
        f"Discoveries by e-BH: {found}. False ones among them: {np.sum(order[:found] >= better)}. "
        f"A single threshold of {bars[0]:.0f} would find {np.sum(log_e >= np.log(bars[0]))}.",
    )
