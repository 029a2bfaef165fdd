"""The paper's three tables, each with our own simulation and the exact values."""

import math
from collections.abc import Sequence

from ..kit.controls import Seed
from ..kit.table import Row, Table
from ..lessons.experiments import (
    CHAIN_EXPERIMENTS,
    LEVELS,
    MIXTURE_EXPERIMENTS,
    Experiment,
    exact_columns,
    quantile_errors,
    replicate,
)
from ..stats.inputs.arguments import checked_count
from ..stats.laws.epower import asymptotic_e_power
from ..stats.logs import LN10

_GAP_COLUMNS = ("ELB", "UMM", "gap", "bound")
_DECIMALS = {"gap": 4, "bound": 3}  # any other column has as many as in the paper
_HEADINGS = {"bound": "log₁₀ N", "as.": "asymptotic", "gap": "lead"}


def table_1(*, seed: int = Seed.default) -> Table:
    """Mean log₁₀ of ELB and UMM under the two chains of Figure 1."""
    title = "Table 1. Two chains: mean log₁₀ E over R = 100,000 sequences"
    return _table(title, CHAIN_EXPERIMENTS, _GAP_COLUMNS, seed)


def table_2(*, seed: int = Seed.default) -> Table:
    """Means and quantiles under the mixture."""
    title = "Table 2. The mixture, with R = N: mean log₁₀ E, and quantiles of log₁₀ UMM"
    return _table(title, MIXTURE_EXPERIMENTS, ("ELB", "LB", "UMM", "as.", *LEVELS), seed)


def table_3(*, seed: int = Seed.default) -> Table:
    """The lead of the UMM over the ELB under the mixture."""
    title = "Table 3. The mixture, with R = N: mean log₁₀ E, and the lead of UMM over ELB"
    return _table(title, MIXTURE_EXPERIMENTS, _GAP_COLUMNS, seed)


def _table(
    title: str, experiments: Sequence[Experiment], columns: Sequence[str], seed: int
) -> Table:
    seed = checked_count("seed", seed, least=0, most=Seed.largest, beyond="take a smaller one")
    header = ["N", "whose", *(_HEADINGS.get(column, column) for column in columns)]
    return Table(title, header, [_group(experiment, columns, seed) for experiment in experiments])


def _group(experiment: Experiment, columns: Sequence[str], seed: int) -> list[Row]:
    n, ours = experiment.n, replicate(experiment, seed)
    formulas = {"bound": math.log10(n), "as.": n * asymptotic_e_power(experiment.model) / LN10}
    spreads = quantile_errors(experiment) if set(LEVELS) & set(columns) else {}
    numbers = {
        "ours": {**{column: mean.value for column, mean in ours.means.items()}, **ours.quantiles},
        "± s.e.": {**{column: mean.error for column, mean in ours.means.items()}, **spreads},
        "exact": {**exact_columns(experiment), **formulas},
    }

    def cell(source: str, column: str) -> str:
        text = experiment.printed[column]
        if source != "paper":
            decimals = _DECIMALS.get(column, max(len(text.partition(".")[2]), 1))
            value = numbers[source].get(column)
            text = "" if value is None else f"{value:z.{decimals}f}"
        return text.replace("-", "−")

    return [
        [f"{n:,}" if source == "paper" else "", source, *(cell(source, c) for c in columns)]
        for source in ("paper", *numbers)
    ]
