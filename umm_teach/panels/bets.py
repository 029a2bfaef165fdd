"""The panels of chapter 2."""

import math
from functools import cache

import numpy as np

from ..datasets.catalogue import dataset
from ..kit import captions, style
from ..kit.controls import Choice, Seed, Slider, Steps, length, probability
from ..kit.figure import Figure, curves, rows
from ..kit.recipe import panel
from ..lessons.betting import kelly_rate, payoffs
from ..lessons.continuation import MOST_BATCHES, Z_AT_5_PERCENT, share_stopped, studies
from ..lessons.kernels import sequence_probabilities
from ..lessons.power_curves import power_curves
from ..stats.arrays import Floats
from ..stats.evidence import THRESHOLD
from ..stats.laws.models import Markov
from ..stats.logs import LN10
from ..stats.umm import umm as umm_bet
from . import retired_panels

ORDERS = ["0011", "1100", "0110", "1001", "0101", "1010"]
YOURS, BEST, RIVAL = "your bet", "true likelihood ratio", "the rival"
TESTS = {"runs test": style.RUNS_TEST, "UMM": style.UMM}
RULES = {"p-value": style.RUNS_TEST, "product": style.ALTERNATIVE}
FATES = {"ahead": style.ALTERNATIVE, "not ahead": style.ZERO, "ruined": style.INK}
MONTHS = ["January", "February", "March", "April", "May", "June", "July", "August"]
MONTHS += ["September", "October", "November", "December"]
BATCHES = 30
FLOOR = -12.0  # the foot of the gamblers' axis of log₁₀ capital, where ruin is marked

_SWITCHING = "Chance of a switch"
_MOST_CHIPS = 20
_FIRST_CHIPS = (1, 1, 1, 1, _MOST_CHIPS, _MOST_CHIPS)
_RUIN = -99.0  # stands for an e-power of −∞, far off the chart's scale
_GAMBLERS = 50
_STUDIES = 5_000


@panel(
    "Fifty gamblers who are right about the machine",
    prize=Slider("Prize on 0101, 1010", 3.0, 1.0, 3.0, 0.05),
    seed=Seed(),
    presets={"All in": {}, "Nearly all in": {"prize": 2.9}, "Hedged": {"prize": 2.0}},
)
def ruin(prize: float, seed: int) -> Figure:
    chances = _best_payoffs(0.75) / len(ORDERS)
    paid = np.round([(3 - prize) / 2] * 4 + [prize] * 2, 12)  # so that all in leaves exactly 0
    drawn = np.random.default_rng(seed).choice(paid, (_GAMBLERS, BATCHES), p=chances)
    tokens = np.cumprod(np.insert(drawn, 0, 1, axis=1), axis=1)
    batch, mean = np.arange(BATCHES + 1), float(chances @ paid)
    heights = np.log10(tokens, out=np.full(tokens.shape, FLOOR), where=tokens > 0)
    lives = np.sum(tokens > 0, axis=1)  # for a ruined gambler, the fatal batch
    paths = [
        row
        for gambler, (path, life) in enumerate(zip(heights.round(2), lives, strict=True))
        for row in rows(gambler=gambler, batch=batch[: life + 1], log10_capital=path[: life + 1])
    ]
    ahead, ruined = np.sum(tokens > 1, axis=0), np.sum(tokens == 0, axis=0)
    counts = [ahead, _GAMBLERS - ahead - ruined, ruined]
    if ruined[-1] == _GAMBLERS:
        outcome = f"All {_GAMBLERS} gamblers are ruined by batch {lives.max()}."
    else:
        outcome = (
            f"After {BATCHES} batches, {ahead[-1]} of the {_GAMBLERS} gamblers are ahead, "
            f"and the median capital is {captions.number(np.median(tokens[:, -1]))}."
        )
    return Figure(
        "bets.gamblers",
        {
            "paths": paths,
            "falls": rows(batch=np.unique(lives[lives <= BATCHES])),
            "mean": rows(batch=batch, log10_capital=batch * math.log10(mean)),
            "fates": curves("fate", FATES, "gamblers", counts, batch=batch),
        },
        f"{outcome}\nThe bet pays {captions.number(prize)} or {captions.number(paid[0])}, "
        f"and its mean payoff is {captions.number(mean)}.",
    )


@panel(
    "Can you catch the rival?",
    **{
        f"on_{order}": Slider(f"Chips on {order}", chips, 0, _MOST_CHIPS)
        for order, chips in zip(ORDERS, _FIRST_CHIPS, strict=True)
    },
    switching=Slider(_SWITCHING, 0.75, 0.01, 0.99, 0.01),
    presets={
        "Greedy": {},
        "Even": {"on_0101": 1, "on_1010": 1},
        "The best you can do": {
            f"on_{order}": chips for order, chips in zip(ORDERS, (1, 1, 3, 3, 9, 9), strict=True)
        },
    },
)
def stake(switching: float, **chips: int) -> Figure:
    best = _best_payoffs(switching)
    yours = payoffs([chips[f"on_{order}"] for order in ORDERS])
    chances = best / best.size
    means = [float(chances @ bet) for bet in (yours, best)]
    your_rate, best_rate = rates = [kelly_rate(chances, bet) for bet in (yours, best)]
    if not any(chips.values()):
        verdict = "With no chips down, you keep your token."
    elif your_rate == -math.inf:
        verdict = "An order with no chips will come up one day, and you will lose everything."
    elif np.allclose(yours, best):
        verdict = "A tie: your chips are in proportion to the machine's chances."
    elif best_rate - your_rate < 0.001:
        verdict = "Very nearly a tie: you fall short by less than 0.001 nats a batch."
    else:
        verdict = f"You fall short by {_figures(best_rate - your_rate)} nats a batch."
    return Figure(
        "bets.stake_and_scores",
        {
            "orders": rows(order=ORDERS, chance=chances, yours=yours),
            "scores": rows(
                bettor=[YOURS, RIVAL],
                mean=means,
                mean_label=list(map(_figures, means)),
                rate=np.maximum(rates, _RUIN),
                rate_label=list(map(_figures, rates)),
            ),
        },
        f"{verdict}\nYour e-power is {_figures(your_rate)} nats, and the rival's is "
        f"{_figures(best_rate)}.",
    )


@panel(
    "The UMM against the runs test",
    switching=probability(_SWITCHING, 0.6),
    n=length(100, high=400),
    alpha=Steps("Level α", 0.05, (0.001, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2)),
    presets={
        "100 bits": {},
        "300 bits": {"n": 300},
        "False alarms": {"switching": 0.5},
    },
)
def power(switching: float, n: int, alpha: float) -> Figure:
    grid = np.arange(101) / 100
    umm, runs_test = power_curves(n, np.append(grid, switching), alpha=alpha)
    powers = np.round([runs_test, umm], 5)[:, : grid.size]
    chosen = rows(test=list(TESTS), switching=switching, power=[runs_test[-1], umm[-1]])
    caught = "raises a false alarm" if switching == 0.5 else "catches this machine"
    return Figure(
        "bets.two_tests",
        {"curves": curves("test", TESTS, "power", powers, switching=grid), "chosen": chosen},
        f"From {n} bits, the runs test {caught} {captions.percent(runs_test[-1])} of the time, "
        f"and the UMM {captions.percent(umm[-1])}.",
    )


@panel(
    "Shall we collect one more batch?",
    batches=Slider("Batches collected", 1, 1, MOST_BATCHES),
    switching=Slider(_SWITCHING, 0.5, 0.5, 0.6, 0.01),
    seed=Seed(),
    presets={
        "One batch": {},
        "Twenty batches": {"batches": MOST_BATCHES},
        "A real habit": {"batches": MOST_BATCHES, "switching": 0.55},
    },
)
def one_more_batch(batches: int, switching: float, seed: int) -> Figure:
    z, log_e = (scores[0, :batches] for scores in studies(switching, 1, seed))
    p = np.array([math.erfc(score / math.sqrt(2)) for score in z])
    heights = np.round([-np.log10(p), log_e / LN10], 3)
    shares = _announced(switching)[:, :batches]
    by_p, by_product = map(captions.percent, shares[:, -1])
    batch = np.arange(1, batches + 1)
    outcome = "raised a false alarm" if switching == 0.5 else "found the habit"
    return Figure(
        "bets.one_more_batch",
        {
            "yours": curves("rule", RULES, "log10_e", heights, batch=batch),
            "shares": curves("rule", RULES, "share", shares, batch=batch),
        },
        f"After batch {batches}, your study has p = {captions.power(math.log10(p[-1]))}, "
        f"and its product is {captions.power(log_e[-1] / LN10)}.\n"
        f"Of {_STUDIES:,} simulated studies, {by_p} have {outcome} by the p-value, "
        f"and {by_product} by the product.",
    )


@panel(
    "Twelve bets on Seattle's rain",
    backed=Choice("Bet on", "October", {name: name for name in [*MONTHS, "All twelve"]}),
    presets={"October": {}, "All twelve": {"backed": "All twelve"}},
)
def months(backed: str) -> Figure:
    alone = backed in MONTHS
    names = [backed] if alone else MONTHS
    paid = [_four_years(name) for name in names]
    mean = float(np.mean(paid))
    total = captions.number(mean)
    return Figure(
        "bets.months",
        {
            "months": rows(
                month=names, log10_e=np.log10(paid), label=[captions.number(e) for e in paid]
            ),
            "hidden": [{"month": name} for name in MONTHS if name not in names],
            "average": [] if alone else rows(log10_e=math.log10(mean), label=f"average: {total}"),
        },
        f"With {'everything on ' + backed if alone else 'a twelfth on each month'}, "
        f"one token becomes {total}.",
    )


@cache
def _announced(switching: float) -> Floats:
    """For each of `RULES`, the share of many studies that have stopped by each batch."""
    z, log_e = studies(switching, _STUDIES, seed=0)
    return np.array([share_stopped(z, Z_AT_5_PERCENT), share_stopped(log_e, math.log(THRESHOLD))])


@cache
def _four_years(month: str) -> float:
    """The product of the UMM e-values of one month of Seattle's rain, from 2012 to 2015."""
    rain = np.asarray(dataset("seattle_rain"))
    elapsed = (np.datetime64("2012-01-01") + np.arange(rain.size)).astype("datetime64[M]")
    batches = np.unique(elapsed)[MONTHS.index(month) :: 12]
    return math.prod(umm_bet(rain[elapsed == batch]).e for batch in batches)


def _best_payoffs(switching: float) -> Floats:
    """The likelihood ratio on each of the six orders."""
    machine = sequence_probabilities(Markov(switching, switching), 4)
    return payoffs([machine[tuple(map(int, order))] for order in ORDERS])


def _figures(value: float) -> str:
    """Three figures of a score, which may be −∞, or 0 but for rounding."""
    return "−∞" if value == -math.inf else captions.number(round(value, 12))


__getattr__ = retired_panels(__name__)
