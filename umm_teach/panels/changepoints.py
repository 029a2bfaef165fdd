"""The panels of chapter 8."""

import math
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..datasets.catalogue import CATALOGUE, dataset, names
from ..kit import style
from ..kit.captions import power
from ..kit.controls import Choice, Seed, Slider, Steps, length, probability
from ..kit.figure import Figure, Rows, rows
from ..kit.recipe import panel
from ..kit.strip import STRIP_LENGTH, strip_rows
from ..report import figures
from ..stats.changepoint.e_value import (
    changepoint,
    log_shuffle_chances,
    possible_counts,
)
from ..stats.changepoint.region import ChangepointRegion, changepoint_region
from ..stats.changes.location import locate_change
from ..stats.changes.several import find_changes
from ..stats.evidence import THRESHOLD, with_superscripts
from ..stats.inputs.measurements import ranked
from ..stats.laws.models import Markov
from ..stats.logs import LN10
from ..stats.umm import umm
from . import retired_panels

CEILING = 8  # log₁₀ of the largest E_τ that is drawn
LAWS = {"one change": style.CHANGEPOINT, "sticky chain": style.UMM}

_POINTS = 350  # in a curve: one for every two pixels
_REPLICATIONS = 25
_MARGIN = 80  # the fewest locations that a close-up shows on each side of a region
_ALPHA = Steps("Level α", 0.05, (0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5))

_bundled = cache(dataset)


def _with_change(
    n: int, tau: int, before: float, after: float, rng: np.random.Generator
) -> NDArray[np.bool_]:
    return rng.random(n) < np.repeat([before, after], [tau, n - tau])


def _region_parts(
    region: ChangepointRegion, origin: int, window: tuple[int, int]
) -> tuple[dict[str, Rows], list[float]]:
    """The rows that draw a region, with τ placed at `origin` + τ, and the range of their axis.

    The curve covers the locations strictly inside `window`.
    """
    log10_e, threshold = region.log_e[window[0] : window[1] - 1] / LN10, -math.log10(region.alpha)
    # A long curve keeps the lowest point of each stretch, so that no dip is lost.
    stretch = -(-len(log10_e) // _POINTS)
    padded = np.append(log10_e, [np.inf] * (-len(log10_e) % stretch)).reshape(-1, stretch)
    shown = np.arange(0, len(log10_e), stretch) + padded.argmin(axis=1)
    first, last = origin + np.reshape(region.intervals, (-1, 2)).T
    data = {
        "curve": rows(
            place=origin + window[0] + shown + 1,
            log10_e=log10_e[shown].round(3),
            e=[power(value) for value in log10_e[shown].tolist()],
        ),
        "region": rows(first=first - 0.5, last=last + 0.5),
        "threshold": rows(log10_e=threshold),
    }
    top = min(max(float(log10_e.max()), threshold), CEILING)
    return data, [min(float(log10_e.min()), 0) - 0.3, top + 0.3]


def _years(z: Any, order: Any = slice(None)) -> dict[str, Rows]:
    """The rows that draw a yearly record, with its values taken in this `order`."""
    cut = (z.values[z.codes == 0].max() + z.values[z.codes == 1].min()) / 2
    years = rows(place=z.index, value=z.values[order], bit=z.codes[order])
    return {"years": years, "cut": rows(value=cut)}


@panel(
    "Where would you split the Nile's century?",
    n=Slider("Split after n years", 28, 1, 99),
    shuffle=Slider("Shuffle (0 is real)", 0, 0, 30),
    presets={
        "Split at 1898": {},
        "Split at 1940": {"n": 70},
        "A lucky shuffle": {"shuffle": 6, "n": 50},
        "Its best split": {"shuffle": 6, "n": 17},
    },
)
def one_split(n: int, shuffle: int) -> Figure:
    nile = _bundled("nile")
    size, origin = len(nile), int(nile.index[0]) - 1
    order = np.random.default_rng(shuffle).permutation(size) if shuffle else np.arange(size)
    z = nile.codes[order]
    ((splits, log_chance),) = log_shuffle_chances(z)
    ones, before = int(z.sum()), int(z[:n].sum())
    log10_e = -log_chance / LN10 - np.log10(possible_counts(splits, size, ones))
    payoffs = rows(place=origin + splits, log10_e=log10_e.round(3))
    return Figure(
        "changepoints.one_split",
        _years(nile, order) | {"payoffs": payoffs, "yours": [payoffs[n - 1]]},
        f"The split after {origin + n} pays {power(log10_e[n - 1])}: {before} of {n} years were "
        f"high before it, and {ones - before} of {size - n} after it.",
        {
            "span": [origin, origin + size + 1],
            "heading": f"The same years in shuffle {shuffle}" if shuffle else nile.title,
            "unit": CATALOGUE["nile"].unit,
        },
    )


@panel(
    "Find the changepoint",
    before=probability("Chance before", 0.3),
    after=probability("Chance after", 0.7),
    location=Slider("Location, % of N", 40, 1, 99),
    n=length(200, high=10_000),
    alpha=_ALPHA,
    seed=Seed(default=16),
    presets={
        "200 bits": {},
        "10,000 bits": {"n": 10_000},
        "Half the jump": {"n": 10_000, "before": 0.4, "after": 0.6},
        "No change": {"before": 0.5, "after": 0.5},
    },
)
def find_the_change(
    before: float, after: float, location: int, n: int, alpha: float, seed: int
) -> Figure:
    tau = min(max(round(n * location / 100), 1), n - 1)
    z = _with_change(n, tau, before, after, np.random.default_rng(seed))
    region = changepoint_region(z, alpha=alpha)
    first, last = int(region.taus.min(initial=tau)), int(region.taus.max(initial=tau))
    margin = max(_MARGIN, (last - first) // 2)
    window = max(first - margin, 0), min(last + margin, n)
    if window[1] - window[0] > n / 2:
        window = 0, n
    data, reach = _region_parts(region, 0, window)
    data["window"] = rows(first=window[0], last=window[1]) if window != (0, n) else []
    t = np.linspace(0, n, min(n, _POINTS) + 1).round().astype(int)
    surplus = np.append(0, np.cumsum(z))[t] - t * z.mean()
    truth = rows(place=tau) if before != after else []
    verdict = "holds" if tau in region.taus else "misses"
    ending = f", and {verdict} the true one" if truth else ""
    return Figure(
        "changepoints.simulated",
        data | {"walk": rows(place=t, surplus=surplus.round(2)), "truth": truth},
        f"The region keeps {len(region.taus):,} of the {n - 1:,} locations{ending}.\n"
        f"The changepoint e-value is {power(changepoint(z).log10_e)}.",
        {"whole": [0, n], "span": list(window), "reach": reach},
    )


@panel(
    "When did it change? The Nile and the coal mines",
    data=Choice("Data", "nile", names("nile", "coal")),
    alpha=_ALPHA,
    presets={"Nile, 95%": {}, "Nile, 99%": {"alpha": 0.01}, "Coal mines": {"data": "coal"}},
)
def when(data: str, alpha: float) -> Figure:
    z = _bundled(data)
    region, origin = changepoint_region(z, alpha=alpha), int(z.index[0]) - 1
    parts, reach = _region_parts(region, origin, (0, len(z)))
    spans = (
        f"{origin + a}" if a == b else f"{origin + a}–{origin + b}" for a, b in region.intervals
    )
    return Figure(
        "changepoints.history",
        parts | _years(z),
        f"At {100 * (1 - alpha):g}% confidence, the last year before the change is among "
        f"{', '.join(spans)}. The curve is lowest at {z.index[region.log_e.argmin()]}.",
        {
            "span": [origin, origin + len(z) + 1],
            "reach": reach,
            "heading": z.title,
            "unit": CATALOGUE[data].unit,
        },
    )


@panel("Changes in measurements", data=Choice("Data", "nile", names("nile", "dax")), alpha=_ALPHA)
def measured(data: str, alpha: float) -> Figure:
    z = _bundled(data)
    method, years = (locate_change, z.index) if data == "nile" else (find_changes, None)
    values = ranked(z.values)
    found = method(values, alpha=alpha)._of(values, years)
    series = figures.sequence(values, found.intervals)._replace(params={"heading": z.title})
    figure = figures.stacked([series], len(z), years, with_superscripts(str(found)))
    return replace(figure, layout="report.measurements")


@panel(
    "A change, or a sticky chain?",
    jump=Slider("Size of the jump", 0.5, 0.0, 1.0, 0.02),
    n=length(300, high=5_000),
    seed=Seed(),
    presets={"Medium jump": {}, "Small jump": {"jump": 0.3}, "Huge jump": {"jump": 0.9}},
)
def change_or_chain(jump: float, n: int, seed: int) -> Figure:
    rng, switching = np.random.default_rng(seed), (1 - jump**2) / 2
    before, after, chain = (1 - jump) / 2, (1 + jump) / 2, Markov(switching, switching)
    samples: tuple[list[Any], ...] = (
        [_with_change(n, n // 2, before, after, rng) for _ in range(_REPLICATIONS)],
        [chain.sample(n, rng=rng) for _ in range(_REPLICATIONS)],
    )
    points: Rows = []
    lines = []
    for name, sequences in zip(LAWS, samples, strict=True):
        log10_e = np.array([(umm(z).log10_e, changepoint(z).log10_e) for z in sequences]).T
        points += rows(law=name, umm=log10_e[0].round(3), changepoint=log10_e[1].round(3))
        by_umm, by_changepoint = (log10_e >= math.log10(THRESHOLD)).sum(axis=1)
        lines.append(
            f"{name.capitalize()}: of {_REPLICATIONS} sequences, the UMM catches {by_umm}, and "
            f"the changepoint bet catches {by_changepoint}."
        )
    start = max(n - STRIP_LENGTH, 0) // 2
    changing, sticky = (strip_rows(sequences[0][start:]) for sequences in samples)
    data = {"sequences": points, "changing": changing, "sticky": sticky}
    return Figure("changepoints.two_bets", data, "\n".join(lines))


__getattr__ = retired_panels(__name__)
