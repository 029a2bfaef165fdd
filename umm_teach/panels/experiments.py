"""The panels of chapter 7, and the figures and tables of the corrections."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from ..kit.captions import number, percent, power
from ..kit.controls import Choice, Seed, Slider, length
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
from ..stats.evidence import THRESHOLD
from ..stats.formulas import log_block_means
from ..stats.laws.law import simulated_law
from ..stats.laws.models import Markov
from ..stats.laws.type_table import rejected_by_e
from ..stats.logs import LN10
from . import retired_panels
from .experiment_tables import table_1 as table_1
from .experiment_tables import table_2 as table_2
from .experiment_tables import table_3 as table_3

QUANTILES = ("p5", "p25", "p50", "p75", "p95")

_LABORATORIES = 100
_POOR = 100  # bits for each laboratory that pools
_CONTESTS = {"machine": "400 bits of our machine", "sticky": "20 very sticky bits"}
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


__getattr__ = retired_panels(__name__)
