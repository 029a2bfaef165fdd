"""The retired panels of chapter 6."""

from functools import cache

import numpy as np

from ...kit import style
from ...kit.captions import number, percent
from ...kit.controls import chain_sliders, length
from ...kit.figure import Figure, Rows, curves, rows
from ...kit.recipe import panel
from ...lessons.mixture_epower import mixture_e_powers, mixture_max_e_power
from ...panels.epower import (
    _CANCELLED,
    _map_cells,
    _nats,
    _worth,
)
from ...stats.formulas import log_block_weight
from ...stats.laws.epower import (
    asymptotic_e_power,
    chain_e_power_rate,
    chain_entropies,
    e_power,
    max_e_power,
)
from ...stats.laws.models import Markov, UniformMixture

STEPS = [
    "bookmaker's surprise at the order",
    "+ his surprise at the count",
    "− your surprise",
    "= mep: what the best bet earns",
    "what the UMM earns",
    "the rate's promise: N × rate",
]
ENTROPIES = {"on its own": style.NULL, "given the bit before": style.INK}
TERMS = {"mean ln C(N, K)": style.NULL, "H(z)": style.INK, "H(K)": style.ALTERNATIVE}
_LIMIT = asymptotic_e_power(UniformMixture())
_LENGTHS = length(100)
_ROUNDING = 1e-12  # a ratio of exactly N does not exceed N


@panel(
    "The three terms of the maximum e-power",
    **chain_sliders(0.1, 0.1),
    n=length(20, low=4, high=400),
    presets={"20 bits": {}, "400 bits": {"n": 400}, "Fair coin": {"pi01": 0.5, "pi10": 0.5}},
)
def three_terms(pi01: float, pi10: float, n: int) -> Figure:
    chain = Markov(pi01, pi10)
    best, umm = max_e_power(chain, n), e_power(chain, n)
    size, peak = best.log_block_size, best.log_block_size + best.block_entropy
    promise = n * asymptotic_e_power(chain)
    nats = [size, best.block_entropy, best.sequence_entropy, best.total, umm, promise]
    steps = rows(
        step=STEPS,
        start=[0, size, peak, 0, 0, 0],
        end=[size, peak, best.total, best.total, umm, promise],
        nats=nats,
        label=list(map(_nats, nats)),
        colour=[style.NULL, style.NULL, style.ALTERNATIVE, style.INK, style.UMM, style.ZERO],
    )
    *_, best_row, umm_row, _ = STEPS
    gaps = [("leak 1", best_row, best.total, promise), ("leak 2", umm_row, umm, best.total)]
    leaks = [
        {"step": step, "start": low, "end": high, "label": f"{name}: {_nats(high - low)}"}
        for name, step, low, high in gaps
        if high - low > _CANCELLED
    ]
    return Figure(
        "epower.waterfall",
        {"steps": steps, "leaks": leaks},
        f"The rate promises {_nats(promise)} nats. On average the best bet earns "
        f"{_nats(best.total)}, and the UMM {_nats(umm)}.",
        {"order": STEPS},
    )


@panel("The map of e-power over all chains", **chain_sliders(0.2, 0.2))
def rate_map(pi01: float, pi10: float) -> Figure:
    alone, given = map(float, chain_entropies(pi01, pi10))
    rate = float(chain_e_power_rate(pi01, pi10))
    grid = np.linspace(0, 1, 101)
    entropies = np.round(chain_entropies(grid, pi10), 5)
    return Figure(
        "retired.charts.epower.rate_map",
        {
            "cells": _map_cells(),
            "chain": rows(pi01=pi01, pi10=pi10, rate=rate, alone=alone, given=given),
            "cut": curves("line", ENTROPIES, "nats", entropies, pi01=grid),
        },
        f"A bit's entropy is {_nats(alone)} on its own, and {_nats(given)} given the bit before. "
        f"{_worth(rate)}",
    )


@panel(
    "The approach to 0.083 nats per observation",
    n=_LENGTHS,
    presets={"Short": {}, "Long": {"n": 4_000}},
)
def approach(n: int) -> Figure:
    best = mixture_max_e_power(n)
    return Figure(
        "retired.charts.epower.approach",
        _approach_curves()
        | {
            "here": rows(n=n, nats=best.total / n),
            "limit": rows(nats=_LIMIT, label=f"limit {_LIMIT:.4f}"),
        },
        f"At N = {n:,} the UMM earns {number(best.total / n)} nats an observation, which is "
        f"{percent(best.total / n / _LIMIT)} of the limit. The ELB earns "
        f"{number(mixture_e_powers(n)['ELB'] / n)}. Both figures are exact means.",
    )


@cache
def _approach_curves() -> dict[str, Rows]:
    terms, bets = [], []
    for n in map(int, _LENGTHS.values):
        best, powers = mixture_max_e_power(n), mixture_e_powers(n)
        nats = np.array([best.log_block_size, best.sequence_entropy, best.block_entropy])
        terms += rows(line=list(TERMS), n=n, nats=nats / n)
        bets += rows(line=list(style.VALID), n=n, nats=[powers[name] / n for name in style.VALID])
    return {"terms": terms, "bets": bets}


@panel(
    "How far the UMM can exceed the ELB",
    n=length(20, low=2),
    presets={"20 bits": {}, "1,000 bits": {"n": 1_000}},
)
def ratio(n: int) -> Figure:
    every = np.arange(n + 1)
    ratios = np.exp(-log_block_weight(n - every, every))
    above = ratios > n * (1 + _ROUNDING)
    ones = np.unique(np.linspace(0, n, 61).round().astype(int))
    return Figure(
        "retired.charts.epower.ratio",
        {
            "blocks": rows(ones=ones, ratio=ratios[ones], above=above[ones]),
            "bounds": rows(ratio=[n, 2 * n], label=[f"N = {n:,}", f"2N = {2 * n:,}"]),
        },
        f"At N = {n:,} the UMM pays between {number(ratios.min())} and {number(ratios.max())} "
        f"times what the ELB pays. That is a lead of at most {number(np.log(ratios.max()))} nats, "
        f"or {number(np.log(ratios.max()) / n)} an observation.",
        {"reach": [0, 2.2 * n]},
    )
