"""The retired panels of chapter 2."""

import numpy as np

from ...kit import captions
from ...kit.controls import Seed, Slider, length, probability
from ...kit.figure import Figure, Rows, rows
from ...kit.recipe import panel
from ...lessons.betting import log_best_bet
from ...panels.bets import (
    _SWITCHING,
    BEST,
    YOURS,
    _figures,
)
from ...stats.laws.law import exact_law
from ...stats.laws.models import Markov
from ...stats.logs import LN10

_PATH_POINTS = 200


@panel(
    "Capital over repeated batches",
    switching=probability(_SWITCHING, 0.7),
    guess=Slider("Your guess at it", 0.9, 0.01, 0.99, 0.01),
    n=length(20, low=4, high=200, label="Bits in a batch"),
    batches=length(100, high=10_000, label="Batches"),
    seed=Seed(),
    presets={
        "Overconfident": {},
        "Timid": {"guess": 0.6},
        "Fair coin": {"switching": 0.5, "guess": 0.6},
    },
)
def capital(switching: float, guess: float, n: int, batches: int, seed: int) -> Figure:
    truth = Markov(switching, switching)
    law = exact_law(truth, n)
    log_bets = {
        BEST: log_best_bet(truth, law),
        YOURS: log_best_bet(Markov(guess, guess), law),
        "UMM": law.values_log10("umm") * LN10,
    }
    drawn = np.random.default_rng(seed).choice(law.weights.size, batches, p=law.weights)
    shown = np.unique(np.linspace(0, batches, _PATH_POINTS + 1).round().astype(int))
    possible = law.weights > 0
    paths: Rows = []
    trends: Rows = []
    rates, ends = [], {}
    for bettor, log_e in log_bets.items():
        rate = float(np.sum(law.weights[possible] * log_e[possible]))
        path = np.append(0, np.cumsum(log_e[drawn])) / LN10
        paths += rows(bettor=bettor, batch=shown, log10_capital=path[shown].round(3))
        trends += rows(bettor=bettor, batch=[0, batches], log10_capital=[0, batches * rate / LN10])
        rates.append(f"{bettor} {_figures(rate)}")
        ends[bettor] = captions.power(path[-1])
    return Figure(
        "retired.charts.bets.capital",
        {"paths": paths, "trends": trends},
        f"After {batches:,} batches, your token has become {ends[YOURS]}.\n"
        f"E-power, in nats per batch: {'; '.join(rates)}.",
    )
