"""The retired panels of chapter 7, and the figures and tables of the corrections."""

import numpy as np

from ...kit.captions import number, percent, power
from ...kit.controls import Seed, Slider, chain_sliders, length
from ...kit.figure import Figure, rows
from ...kit.recipe import panel
from ...lessons.experiments import (
    boxes,
)
from ...lessons.mixture_epower import mixture_e_powers
from ...panels.experiments import (
    box_rows,
)
from ...stats.laws.law import exact_law, simulated_law
from ...stats.laws.models import Markov, UniformMixture
from ...stats.logs import LN10
from ...stats.umm import log10_ub, umm

_LONGEST_EXACT = 100
_DRAWS = 2_000
_ENTRIES, _SHORT = 10, 20
_RARE = 0.001


@panel(
    "The insider's books",
    switching=Slider("Chance of a switch", 0.1, 0.01, 0.99, 0.01),
    seed=Seed(),
    presets={
        "Very sticky": {},
        "Alternating": {"switching": 0.9},
        "Nearly frozen": {"switching": 0.01},
    },
)
def books(switching: float, seed: int) -> Figure:
    chain, rng = Markov(switching, switching), np.random.default_rng(seed)
    drawn = np.array(sorted((chain.sample(_SHORT, rng=rng) for _ in range(_ENTRIES)), key=np.sum))
    ours, hers = np.array([(umm(z).log10_e, log10_ub(z, chain)) for z in drawn]).T
    row, position = np.indices(drawn.shape).reshape(2, -1)
    return Figure(
        "retired.charts.experiments.books",
        {
            "cells": rows(row=row, position=position + 1, bit=drawn.ravel().astype(int)),
            "entries": rows(
                row=np.arange(_ENTRIES),
                ones=drawn.sum(axis=1),
                umm=list(map(power, ours)),
                ub=list(map(power, hers)),
                insider_wins=hers > ours,
            ),
        },
        f"The insider beats the UMM on {np.sum(hers > ours)} of these {_ENTRIES} sequences.",
    )


@panel(
    "The four statistics under any chain",
    **chain_sliders(0.2, 0.6),
    n=length(400),
    seed=Seed(),
    presets={
        "Sticky": {"pi01": 0.1, "pi10": 0.1, "n": 20},
        "Alternating": {"pi01": 0.9, "pi10": 0.9, "n": 20},
        "Nearly frozen": {"pi01": 0.01, "pi10": 0.01, "n": 20},
        "Frozen, but longer": {"pi01": 0.01, "pi10": 0.01, "n": 100},
    },
)
def any_chain(pi01: float, pi10: float, n: int, seed: int) -> Figure:
    chain = Markov(pi01, pi10)
    is_exact = n <= _LONGEST_EXACT
    law = exact_law(chain, n) if is_exact else simulated_law(chain, n, size=_DRAWS, rng=seed)
    found = boxes(law)
    method = "by the exact law, which needs no seed" if is_exact else f"in {_DRAWS:,} simulations"
    constant = law.weights[law.types.switches == 0].sum()
    frozen = f" {percent(constant)} of the sequences never switch." if constant > _RARE else ""
    no_ub = " UB has no box: its coin never shows one symbol, so UB can be infinite."
    return Figure(
        "experiments.four_bets",
        {"boxes": box_rows(found)},
        f"The UMM reaches 20 on {percent(found['UMM'].power)} of the sequences, {method}."
        f"{frozen}{'' if 'UB' in found else no_ub}",
        {"heading": f"Sequences of {n:,} bits from one chain"},
    )


@panel(
    "The four statistics under the mixture",
    n=length(1_000),
    replications=length(1_000, low=100, high=20_000, label="Replications R"),
    seed=Seed(),
    presets={
        "Small study": {},
        "Longer sequences": {"n": 20_000},
        "More sequences": {"replications": 20_000},
    },
)
def any_size(n: int, replications: int, seed: int) -> Figure:
    law = simulated_law(UniformMixture(), n, size=replications, rng=seed)
    found, exact = boxes(law), mixture_e_powers(n)["UMM"] / LN10
    drawn = np.unique(np.geomspace(30, replications, 80).round().astype(int))
    error = law.standard_error_log10("umm")
    margin = 2 * error * np.sqrt(replications / drawn)
    running = rows(
        replications=drawn,
        mean=np.cumsum(law.values_log10("umm"))[drawn - 1] / drawn,
        exact=exact,
        low=exact - margin,
        high=exact + margin,
    )
    return Figure(
        "retired.charts.experiments.mixture_run",
        {"boxes": box_rows(found), "running": running},
        f"The simulation puts the mean of log₁₀ UMM at {number(found['UMM'].mean)}, and the "
        f"exact value is {number(exact)}. The standard error is {number(error)}, or "
        f"{percent(error / exact)} of it.",
        {
            "heading": f"{replications:,} sequences of {n:,} bits from the mixture",
            "reach": [0.5 * exact, 1.5 * exact],
        },
    )
