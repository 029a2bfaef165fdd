"""The panels of chapter 6."""

from functools import cache

import numpy as np

from ..kit import style
from ..kit.captions import number, percent
from ..kit.controls import Seed, Slider, chain_sliders, length
from ..kit.figure import Figure, Rows, curves, rows
from ..kit.recipe import panel
from ..lessons.mixture_epower import mixture_max_e_power
from ..stats.arrays import Numbers
from ..stats.evidence import THRESHOLD
from ..stats.formulas import log_umm
from ..stats.laws.epower import (
    asymptotic_e_power,
    chain_e_power_rate,
    e_power,
    max_e_power,
)
from ..stats.laws.models import Markov
from ..stats.laws.type_sampler import sample_types
from ..stats.markov_types import MarkovType
from . import retired_panels

_CELLS = 25
_PATHS, _READ = 5, np.r_[2, 10:1_001:15]
_CANCELLED = 1e-9
_LEAKS = ["the promise", "− leak 1: the count", "− leak 2: learning", "= the UMM's e-power"]
_DRAWS, _DOTS = 2_000, 250


@panel(
    "How the evidence grows with the sequence",
    **chain_sliders(0.2, 0.2),
    seed=Seed(),
    presets={
        "Sticky": {},
        "Alternating": {"pi01": 0.8, "pi10": 0.8},
        "Faint memory": {"pi01": 0.4, "pi10": 0.4},
        "Biased coin": {"pi10": 0.8},
    },
)
def growth(pi01: float, pi10: float, seed: int) -> Figure:
    chain, rng = Markov(pi01, pi10), np.random.default_rng(seed)
    n, rate = int(_READ[-1]), asymptotic_e_power(chain)
    paths = np.array([_log_umm_so_far(chain.sample(n, rng=rng)) for _ in range(_PATHS)])
    ends = paths[:, -1]
    return Figure(
        "epower.growth",
        {
            "paths": curves("sequence", range(1, _PATHS + 1), "nats", paths.round(2), n=_READ),
            "slope": rows(n=[0, n], nats=[0, n * rate]),
        },
        f"The dashed line climbs {_nats(rate)} nats with each observation. After {n:,} bits, "
        f"the paths lie between {_nats(ends.min())} and {_nats(ends.max())} nats.",
        {"reach": [-20, max(250.0, n * rate, paths.max())]},
    )


def _log_umm_so_far(z: Numbers) -> Numbers:
    """ln UMM of the first n bits of `z`, for each n of `_READ`."""
    ones = np.cumsum(z, dtype=np.int64)[_READ - 1]
    switches = np.cumsum(z[1:] != z[:-1])[_READ - 2]
    return log_umm(MarkovType.from_switches(_READ, ones, switches, int(z[0])))


def _nats(value: float) -> str:
    """Three figures, and a plain 0 where terms cancel."""
    return number(value if abs(value) > _CANCELLED else 0)


@panel(
    "The promise, less two leaks",
    switching=Slider("Chance of a switch", 0.1, 0.01, 1.0, 0.01),
    n=length(20, low=4, high=400),
    presets={"20 bits": {}, "400 bits": {"n": 400}, "Fair coin": {"switching": 0.5}},
)
def two_leaks(switching: float, n: int) -> Figure:
    chain = Markov(switching, switching)
    promise = (n - 1) * asymptotic_e_power(chain)
    best, umm = max_e_power(chain, n).total, e_power(chain, n)
    start, end = np.array([0, best, umm, 0]), np.array([promise, promise, best, umm])
    labels = list(map(_nats, end - start))
    colours = [style.NULL, style.INK, style.INK, style.UMM]
    steps = rows(step=_LEAKS, start=start, end=end, nats=end - start, label=labels, colour=colours)
    caption = f"The rate promises {_nats(promise)} nats, and on average the UMM earns {_nats(umm)}."
    return Figure("epower.waterfall", {"steps": steps, "leaks": []}, caption, {"order": _LEAKS})


@panel(
    "What one observation is worth",
    switching=Slider("Chance of a switch", 0.4, 0.01, 1.0, 0.01),
    presets={
        "Faint memory": {},
        "Half as strong": {"switching": 0.45},
        "Always switches": {"switching": 1.0},
    },
)
def valley(switching: float) -> Figure:
    rate = float(chain_e_power_rate(switching, switching))
    grid = np.linspace(0.005, 1, 200)
    return Figure(
        "epower.valley",
        {
            "cells": _map_cells(),
            "chain": rows(pi01=switching, pi10=switching, rate=rate),
            "cut": rows(pi01=grid.round(3), rate=chain_e_power_rate(grid, grid).round(5)),
        },
        _worth(rate),
    )


def _worth(rate: float) -> str:
    pace = (
        f"the evidence grows {THRESHOLD}-fold every {number(np.log(THRESHOLD) / rate)} observations"
        if rate > _CANCELLED
        else "one bit tells nothing new about the next"
    )
    return f"One observation is worth {_nats(rate)} nats. In the long run, {pace}."


@cache
def _map_cells() -> Rows:
    edges = np.linspace(0, 1, _CELLS + 1).round(4)
    column, row = np.indices((_CELLS, _CELLS)).reshape(2, -1)
    rate = chain_e_power_rate((column + 0.5) / _CELLS, (row + 0.5) / _CELLS).round(4)
    return rows(x=edges[column], x2=edges[column + 1], y=edges[row], y2=edges[row + 1], rate=rate)


@panel(
    "How volatile the evidence is under the mixture",
    n=length(1_000, low=20),
    seed=Seed(),
    presets={"1,000 bits": {}, "100,000 bits": {"n": 100_000}},
)
def volatility(n: int, seed: int) -> Figure:
    rng = np.random.default_rng(seed)
    chains = rng.random((2, _DRAWS))
    earned = log_umm(sample_types(chains, n, rng)) / n
    counts, edges = np.histogram(earned, np.linspace(-0.1, 0.72, 42))
    mean, median = mixture_max_e_power(n).total / n, float(np.median(earned))
    return Figure(
        "epower.spread",
        {
            "dots": rows(
                rate=chain_e_power_rate(*chains[:, :_DOTS]).round(4), earned=earned[:_DOTS].round(4)
            ),
            "bars": rows(low=edges[:-1].round(2), high=edges[1:].round(2), share=counts / _DRAWS),
            "marks": rows(
                earned=[mean, median],
                label=[f"mean {number(mean)}", f"median {number(median)}"],
                dash=[0, 1],
                dy=[-9, 13],
            ),
        },
        f"Of {_DRAWS:,} simulated sequences, {percent(np.mean(earned < mean))} earn less than the "
        f"mean, and {percent(np.mean(earned < 0))} lose money. Only some are drawn as dots.",
    )


__getattr__ = retired_panels(__name__)
