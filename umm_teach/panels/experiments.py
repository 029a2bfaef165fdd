"""The panels of chapter 7, and the figures and tables of the corrections."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from ..kit.captions import number, percent, power
from ..kit.controls import Choice, Seed, Slider, chain_sliders, length
from ..kit.figure import Figure, Rows, rows
from ..kit.recipe import panel
from ..lessons.experiments import (
    CHAIN_EXPERIMENTS,
    LEVELS,
    MIXTURE_EXPERIMENTS,
    NAMES,
    Box,
    Experiment,
    Replication,
    boxes,
    replicate,
)
from ..lessons.mixture_epower import mixture_e_powers
from ..stats.evidence import THRESHOLD
from ..stats.formulas import log_block_means
from ..stats.laws.law import exact_law, simulated_law
from ..stats.laws.models import Markov, UniformMixture
from ..stats.laws.type_table import rejected_by_e
from ..stats.logs import LN10
from ..stats.umm import log10_ub, umm
from .experiment_tables import table_1 as table_1
from .experiment_tables import table_2 as table_2
from .experiment_tables import table_3 as table_3

QUANTILES = ("p5", "p25", "p50", "p75", "p95")

_LONGEST_EXACT = 100
_DRAWS = 2_000
_LABORATORIES = 100
_POOR = 100  # bits for each laboratory that pools
_ENTRIES, _SHORT = 10, 20
_CONTESTS = {"machine": "400 bits of our machine", "sticky": "20 very sticky bits"}
_RARE = 0.001
_ROUNDING = 1e-9  # a block mean of exactly 1 is valid


def box_rows(boxes: Mapping[str, Box]) -> Rows:
    """The rows of a box plot."""
    return [
        {"statistic": name, "mean": box.mean, "power": box.power}
        | dict(zip(QUANTILES, box.quantiles, strict=True))
        for name, box in boxes.items()
    ]


def printed_rows(printed: Mapping[str, str]) -> Rows:
    """The paper's own means and quantiles, to be marked beside the boxes."""
    return [
        {"statistic": "UMM", "what": f"{column} quantile", "value": float(text)}
        if column in LEVELS
        else {"statistic": column, "what": "mean", "value": float(text)}
        for column, text in printed.items()
        if column in (*NAMES, *LEVELS)
    ]


@panel(
    "One experiment in a hundred laboratories",
    switching=Slider("Chance of a switch", 0.4, 0.3, 0.7, 0.01),
    n=length(400, low=20, high=2_000),
    seed=Seed(),
    presets={
        "400 bits": {},
        "100 bits": {"n": 100},
        "Fair coin": {"switching": 0.5},
    },
)
def laboratories(switching: float, n: int, seed: int) -> Figure:
    law = simulated_law(Markov(switching, switching), n, size=_LABORATORIES, rng=seed)
    values, box = law.values_log10("umm"), boxes(law)["UMM"]
    return Figure(
        "experiments.laboratories",
        {
            "dots": rows(
                laboratory=np.arange(1, _LABORATORIES + 1),
                log10_e=values.round(3),
                rejects=rejected_by_e(values, 1 / THRESHOLD),
            ),
            "box": box_rows({"UMM": box}),
        },
        f"The UMM reaches 20 in {box.power * _LABORATORIES:.0f} of the {_LABORATORIES} "
        f"laboratories, and loses money in {box.loses * _LABORATORIES:.0f}. The classical runs "
        f"test rejects in {law.runs_test_power() * _LABORATORIES:.0f}.",
        {"reach": [min(-2.0, values.min() - 0.3), max(10.0, values.max() + 0.3)]},
    )


@panel(
    "Where the upper benchmark is no fair bet",
    pi1=Slider("π₁ of her coin", 0.5, 0.01, 0.99, 0.01),
    n=length(20, low=4),
    presets={"20 bits": {}, "Another coin": {"pi1": 0.25}, "A long record": {"n": 400}},
)
def ub_blocks(pi1: float, n: int) -> Figure:
    log_ub = log_block_means(n, np.arange(n + 1), (1 - pi1, pi1))["UB"]
    invalid = log_ub > _ROUNDING
    ones = np.unique(np.r_[np.linspace(0, n, 81), log_ub.argmin()].round().astype(int))
    return Figure(
        "experiments.ub_by_block",
        {"means": rows(ones=ones, log10_mean=log_ub[ones] / LN10, invalid=invalid[ones])},
        f"UB is overpaid on {invalid.sum():,} of the {n + 1:,} blocks. Its average runs from "
        f"{power(log_ub.min() / LN10)} to {power(log_ub.max() / LN10)}.",
    )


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
        "experiments.books",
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
    "Four bets on the same sequences",
    data=Choice("Data", "machine", _CONTESTS),
    seed=Seed(),
    presets={"Our machine": {}, "Very sticky": {"data": "sticky"}},
)
def contest(data: str, seed: int) -> Figure:
    sticky, machine = CHAIN_EXPERIMENTS
    draw = replicate(sticky if data == "sticky" else machine, seed)
    winner = "the UMM" if draw.umm_above_ub > 0.5 else "the insider"
    return Figure(
        "experiments.four_bets",
        {"boxes": box_rows(draw.boxes)},
        f"The insider beats the UMM on {1 - draw.umm_above_ub:.0%} of the sequences.",
        {"heading": f"On {_CONTESTS[data]}, {winner} wins"},
    )


@panel(
    "The laboratories pool their evidence",
    reported=Slider("Laboratories", 10, 1, _LABORATORIES),
    switching=Slider("Chance of a switch", 0.4, 0.3, 0.7, 0.01),
    seed=Seed(),
    presets={
        "First ten": {},
        "All hundred": {"reported": _LABORATORIES},
        "Fair coin": {"reported": _LABORATORIES, "switching": 0.5},
    },
)
def pool(reported: int, switching: float, seed: int) -> Figure:
    law = simulated_law(Markov(switching, switching), _POOR, size=_LABORATORIES, rng=seed)
    values = law.values_log10("umm")[:reported]
    products = rows(
        laboratories=np.arange(1, reported + 1), log10_e=values.cumsum().round(3), won=values >= 0
    )
    return Figure(
        "experiments.pooled",
        {"products": products},
        f"The product is {power(values.sum())}. Laboratories that lost money: "
        f"{np.sum(values < 0)} of {reported}.",
    )


@panel("The paper's Figure 1: two chains", seed=Seed())
def figure_1(seed: int) -> Figure:
    return _paper_figure(
        "Figure 1. 100,000 sequences from each of two chains",
        CHAIN_EXPERIMENTS,
        seed,
        lambda draw: (
            f"the ELB loses money on {percent(draw.boxes['ELB'].loses)} of the sequences, and the "
            f"UMM on {percent(draw.boxes['UMM'].loses)}. The UMM beats UB on "
            f"{percent(draw.umm_above_ub)}"
        ),
    )


@panel("The paper's Figure 2: the mixture", seed=Seed())
def figure_2(seed: int) -> Figure:
    return _paper_figure(
        "Figure 2. A new chain for every sequence",
        MIXTURE_EXPERIMENTS[::2],
        seed,
        lambda draw: (
            f"log₁₀ UMM has mean {number(draw.means['UMM'].value)} and median "
            f"{number(draw.quantiles['50%'])}. On average it leads log₁₀ ELB by "
            f"{number(draw.means['gap'].value)}"
        ),
    )


def _paper_figure(
    heading: str,
    experiments: Sequence[Experiment],
    seed: int,
    remark: Callable[[Replication], str],
) -> Figure:
    data, params, lines = {}, {"heading": heading}, []
    for side, experiment in zip(("left", "right"), experiments, strict=True):
        draw = replicate(experiment, seed)
        data[side] = box_rows(draw.boxes)
        data[f"{side}_printed"] = printed_rows(experiment.printed)
        params[f"{side}_heading"] = _setting(experiment)
        lines.append(f"{side.capitalize()}: {remark(draw)}.")
    return Figure("experiments.paper_figure", data, "\n".join(lines), params)


def _setting(experiment: Experiment) -> str:
    if isinstance(chain := experiment.model, Markov):
        return f"N = {experiment.n:,}, π₀₁ = {chain.pi01}, π₁₀ = {chain.pi10}"
    return f"N = {experiment.n:,}, R = {experiment.replications:,}"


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
        "experiments.mixture_run",
        {"boxes": box_rows(found), "running": running},
        f"The simulation puts the mean of log₁₀ UMM at {number(found['UMM'].mean)}, and the "
        f"exact value is {number(exact)}. The standard error is {number(error)}, or "
        f"{percent(error / exact)} of it.",
        {
            "heading": f"{replications:,} sequences of {n:,} bits from the mixture",
            "reach": [0.5 * exact, 1.5 * exact],
        },
    )
