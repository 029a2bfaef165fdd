"""The retired panels of chapter 9."""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ...kit import style
from ...kit.captions import number
from ...kit.controls import Choice, Seed, Slider, Steps, length
from ...kit.figure import Figure, curves, rows
from ...kit.recipe import panel
from ...lessons.priors import log_best_bet
from ...panels.richer import (
    _SEQUENCES,
    _context_bars,
    _in_brief,
    _sequence,
)
from ...stats.arrays import Floats
from ...stats.changepoint.e_value import changepoint
from ...stats.combining import average
from ...stats.evidence import THRESHOLD
from ...stats.formulas import log_umm
from ...stats.higher.order_mixture import each_order, mix_orders
from ...stats.inputs.symbols import as_symbols
from ...stats.laws.type_table import all_types
from ...stats.logs import LN10
from ...stats.umm import umm
from ..lessons.priors import symmetric_e_power

KINDS = ["Fair coin", "Echo of 1 back", "Opposite of 2 back", "Echo of 3 back", "One change"]
TESTS = [
    "Order 1",
    "Order 2",
    "Mixed orders",
    "Changepoint",
    "Orders and|changepoint",
    "Order 2,|Markov null",
]
PRIORS = {"uniform": style.UMM, "Beta(a, a)": style.INK}


@panel(
    "Contexts, against both null hypotheses",
    data=Choice("Sequence", "old_faithful", _SEQUENCES),
    order=Slider("Order k", 2, 1, 3),
)
def contexts(data: str, order: int) -> Figure:
    if order == 1:
        return _context_bars(data, order)
    markov = umm(_sequence(data), order=order, null="markov")
    return _context_bars(data, order, f"\nAgainst a first-order chain: E = {_in_brief(markov)}.")


def _five_kinds(strength: float, n: int, seed: int) -> list[NDArray[np.bool_]]:
    """A sequence for each of `KINDS`. Its rule holds with chance ½ + `strength`."""
    draws = np.random.default_rng(seed).random((n, len(KINDS))).T
    breaks = draws >= 0.5 + strength

    def echo(row: int, lag: int, *, opposite: bool = False) -> NDArray[np.bool_]:
        flips = np.append(draws[row, :lag] < 0.5, breaks[row, lag:] ^ opposite)
        in_rows = np.resize(flips, (math.ceil(n / lag), lag))
        return np.logical_xor.accumulate(in_rows).ravel()[:n]

    change = breaks[4] ^ (np.arange(n) >= n // 2)
    return [draws[0] < 0.5, echo(1, 1), echo(2, 2, opposite=True), echo(3, 3), change]


@panel(
    "Five kinds of data against six tests",
    strength=Slider("Strength s", 0.2, 0.0, 0.45, 0.01),
    n=length(400, high=20_000),
    seed=Seed(),
)
def grid(strength: float, n: int, seed: int) -> Figure:
    table = []
    for bits in _five_kinds(strength, n, seed):
        z = as_symbols(bits)
        parts, change = each_order(z), changepoint(z)
        mixed, markov = mix_orders(parts), umm(z, order=2, null="markov")
        tests = (*parts[:2], mixed, change, average([mixed, change]), markov)
        table.append([evidence.log10_e for evidence in tests])
    log10_e = np.array(table)
    rejects = log10_e >= math.log10(THRESHOLD)
    cells = rows(
        kind=np.repeat(KINDS, len(TESTS)),
        test=TESTS * len(KINDS),
        log10_e=log10_e.ravel(),
        rejects=rejects.ravel(),
    )
    for cell in cells:
        log10 = f"{round(cell['log10_e'], 1) + 0.0:,.1f}".replace("-", "−")
        cell["label"] = log10 + " *" * cell["rejects"]
    first, _, _, change_seen, mean, _ = rejects[1:].sum(axis=0)
    return Figure(
        "retired.charts.richer.grid",
        {"cells": cells},
        f"One simulated sequence for each row. Of the last four rows, order 1 rejects {first}, "
        f"the changepoint test {change_seen}, and the mean of mixed orders and changepoint {mean}.",
    )


_CHANCES = np.linspace(0, 1, 101).round(2)


@lru_cache(maxsize=256)
def _prior_curves(n: int, a: float) -> tuple[Floats, Floats]:
    """log₁₀ E for 1, 2, … switches on the middle block, and the e-power at each of `_CHANCES`."""
    types = all_types(n)
    log_e = log_umm(types) if a == 1 else log_best_bet(types, a)
    middle = (types.ones == n // 2) & (types.first == 0)
    return log_e[middle] / LN10, symmetric_e_power(types, log_e, _CHANCES)


@panel(
    "The uniform prior against Jeffreys's",
    n=Steps("Length N", 20, range(6, 101, 2)),
    a=Steps("Prior's a", 0.5, (0.1, 0.25, 0.5, 1, 2, 4, 8)),
)
def priors(n: int, a: float) -> Figure:
    (uniform, uniform_power), (other, other_power) = _prior_curves(n, 1), _prior_curves(n, a)
    switches = np.arange(uniform.size) + 1
    payoffs = curves("prior", PRIORS, "log10_e", (uniform, other), switches=switches)
    return Figure(
        "retired.charts.richer.priors",
        {"payoffs": payoffs, "gain": rows(chance=_CHANCES, nats=other_power - uniform_power)},
        f"The choice of prior moves the e-power by at most "
        f"{number(abs(other_power - uniform_power).max())} nats. At π₀₁ = π₁₀ = {_CHANCES[90]}, "
        f"the uniform prior earns {number(uniform_power[90])} and Beta({a:g}, {a:g}) earns "
        f"{number(other_power[90])}.",
    )
