"""The retired panels of chapter 3."""

from collections.abc import Sequence

import numpy as np

from ...kit.captions import number
from ...kit.controls import Seed, chain_sliders, length
from ...kit.figure import Figure, Rows, rows
from ...kit.recipe import panel
from ...lessons.posterior import SwitchPosterior, posterior
from ...panels.chains import (
    cloud_rows,
)
from ...stats.laws.models import Markov
from ...stats.markov_types import markov_type

PROBABILITIES = ("π₀₁", "π₁₀")


def curve_rows(beliefs: Sequence[SwitchPosterior]) -> Rows:
    """Each density, on the part of [0, 1] where it can be seen."""
    table = []
    for name, belief in zip(PROBABILITIES, beliefs, strict=True):
        p = np.linspace(belief.quantile(1e-5), belief.quantile(1 - 1e-5), 61)
        table += rows(name=name, p=p.round(6), density=belief.density(p).round(4))
    return table


@panel(
    "Learning a chain from its bits",
    n=length(50, low=2),
    seed=Seed(),
    **chain_sliders(0.1, 0.3),
    presets={
        "2 bits": {"n": 2},
        "50 bits": {},
        "1,000 bits": {"n": 1_000},
        "4,000 bits": {"n": 4_000},
    },
)
def learning(n: int, seed: int, pi01: float, pi10: float) -> Figure:
    beliefs = posterior(markov_type(Markov(pi01, pi10).sample(n, rng=seed)))
    sentences = (
        f"The mixture puts {name} at about {number(b.mean)}, give or take {number(b.sd)}. "
        f"Steps from {symbol}: {b.switches:,} switched and {b.stays:,} stayed."
        for symbol, (name, b) in enumerate(zip(PROBABILITIES, beliefs, strict=True))
    )
    return Figure(
        "retired.charts.chains.learning",
        {
            "cloud": cloud_rows(beliefs),
            "curves": curve_rows(beliefs),
            "truth": rows(pi01=pi01, pi10=pi10),
        },
        "\n".join(sentences),
    )
