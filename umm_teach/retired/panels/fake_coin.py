"""The retired panels of chapter 0."""

import numpy as np

from ...kit.controls import Seed, Slider
from ...kit.figure import Figure, curves
from ...kit.recipe import panel
from ...stats.evidence import THRESHOLD
from ...stats.laws.law import simulated_law
from ...stats.laws.models import Markov

_FAKERS, _MOST_LISTS, _LIST_LENGTH = 50, 20, 100


@panel(
    "Playing again, with all that we hold",
    switch=Slider("Chance of a switch", 0.6, 0.3, 0.8, 0.01),
    lists=Slider("Lists handed in", 1, 1, _MOST_LISTS),
    seed=Seed(),
    presets={
        "One list": {},
        "Twenty lists": {"lists": 20},
        "Subtler": {"switch": 0.55, "lists": 20},
    },
)
def rematch(switch: float, lists: int, seed: int) -> Figure:
    law = simulated_law(Markov(switch, switch), _LIST_LENGTH, size=_FAKERS * _MOST_LISTS, rng=seed)
    payoffs = law.values_log10("umm").reshape(_FAKERS, _MOST_LISTS)[:, :lists]
    held = np.pad(payoffs.cumsum(axis=1), ((0, 0), (1, 0))).round(3)
    caught = held[:, -1] >= np.log10(THRESHOLD)
    paths = curves("faker", range(_FAKERS), "log10_e", held, lists=np.arange(lists + 1))
    return Figure(
        "retired.charts.fake_coin.tokens_held",
        {"paths": [row | {"caught": bool(caught[row["faker"]])} for row in paths]},
        f"After {'one list' if lists == 1 else f'{lists} lists'}, we have caught "
        f"{caught.sum()} of the {_FAKERS} fakers.",
    )
