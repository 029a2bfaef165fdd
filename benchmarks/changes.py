"""The region, several changes and the monitor, beside an oracle and their peers."""

import time
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import online_cp
import ruptures
from crepes import martingales

import umm_teach as ut

from .change_signals import ONE_CHANGE, SEVERAL, STREAMS, Law, draw
from .measuring import duration, figures, medians, print_table
from .power import crepes_path

Row = tuple[object, ...]


def oracle_size(z: np.ndarray, before: Law, after: Law) -> int:
    """Siegmund's likelihood-ratio set, told both densities."""
    log_density = "logpmf" if hasattr(before.dist, "pmf") else "logpdf"
    likelihood = np.cumsum(getattr(before, log_density)(z) - getattr(after, log_density)(z))[:-1]
    return int(np.sum(likelihood.max() - likelihood < -np.log(1 - 0.95**0.5)))


def conch(z: np.ndarray, rng: np.random.Generator, shuffles: int = 199) -> np.ndarray:
    """CONCH with a score for a shift of the mean: shuffle within both parts, for every τ."""
    n, t, kept = z.size, np.arange(1, z.size), []
    for tau in t:
        parts = [rng.permuted(np.tile(x, (shuffles, 1)), axis=1) for x in (z[:tau], z[tau:])]
        rows = np.vstack([z, np.hstack(parts)]) - z.mean()
        fit = rows.cumsum(axis=1)[:, :-1] ** 2 * n / (t * (n - t))
        shortfall = fit.max(axis=1) - fit[:, tau - 1]
        kept.append(np.mean(shortfall >= shortfall[0] - 1e-9) > 0.05)
    return t[kept]


def regions(draws: int = 500) -> Iterator[Row]:
    for name, (before, after, n, tau) in ONE_CHANGE.items():
        rng = np.random.default_rng(0)
        series = [draw([before, after], [tau, n - tau], rng) for _ in range(draws)]
        ours = [ut.locate_change(z).taus for z in series]
        oracle = np.median([oracle_size(z, before, after) for z in series])
        theirs = f"{np.median([conch(z, rng).size for z in series[:40]]):g}" if n <= 200 else ""
        sizes = (f"{x:g}" for x in (np.median([taus.size for taus in ours]), oracle))
        yield name, f"{n:,}, {tau:,}", f"{np.mean([tau in x for x in ours]):.3f}", *sizes, theirs


def pelt(z: np.ndarray) -> list[int]:
    """ruptures' least squares, with the usual penalty and a robust estimate of the noise."""
    noise = np.median(np.abs(np.diff(z))) / 0.954 or z.std()
    fitted = ruptures.KernelCPD(min_size=2).fit(z.astype(float))
    return fitted.predict(pen=2 * noise**2 * np.log(z.size))[:-1]


def several(draws: int = 100) -> Iterator[Row]:
    for name, (laws, every) in SEVERAL.items():
        rng, true = np.random.default_rng(0), every * np.arange(1, len(laws))
        series = [draw(laws, [every] * len(laws), rng) for _ in range(draws)]
        ours, theirs = [ut.find_changes(z).intervals for z in series], list(map(pelt, series))
        lengths = [b - a + 2 for spans in ours for a, b in spans] or [0]
        wrong = sum(any(not ((a <= true) & (true <= b)).any() for a, b in x) for x in ours)
        near = [sum(any(abs(x - t) <= every / 5 for x in found) for t in true) for found in theirs]
        means = (np.mean(list(map(len, ours))), np.median(lengths), wrong, np.mean(near))
        extra = np.mean(list(map(len, theirs))) - np.mean(near)
        yield name, true.size, *map(figures, (*means, extra))


def online_cp_path(z: np.ndarray) -> np.ndarray:
    """The mean of its Simple Jumper and its Sleeper/Stayer, up to the first alarm."""
    bets, path = (online_cp.SimpleJumper(), online_cp.SleeperStayer()), []
    for p in martingales.semi_online_p_values(z, seed=0, optimized=True):
        for bet in bets:
            bet.update(p)
        path.append(np.mean([bet.M for bet in bets]))
        if path[-1] >= 20:
            break
    return np.array(path)


MONITORS: list[Callable[[np.ndarray], np.ndarray]] = [
    lambda z: np.exp(ut.monitor(z, rng=0).log_e.clip(max=9)),
    crepes_path,
    online_cp_path,
]


def delay(path: Callable[[np.ndarray], np.ndarray], series: list[np.ndarray], calm: int) -> str:
    firsts = [next(iter(np.flatnonzero(path(z) >= 20) + 1), np.inf) for z in series]
    median = np.median([first - calm for first in firsts if first > calm])
    return f"{median:g}" if np.isfinite(median) else "none"


def delays(draws: int = 200) -> Iterator[Row]:
    rng = np.random.default_rng(0)
    for name, change in STREAMS.items():
        cells = []
        sets = {
            n: [np.r_[rng.normal(size=n), change(rng.normal(size=300))] for _ in range(draws)]
            for n in (100, 1000)
        }
        for path, count in zip(MONITORS, (draws, draws, draws // 4), strict=True):
            cells.append("; ".join(delay(path, x[:count], calm) for calm, x in sets.items()))
        yield name, *cells
    calm = rng.poisson(3, (draws, 2000))
    yield (
        "false alarms in 2,000 counts",
        *(
            f"{np.mean([path(z).max() >= 20 for z in calm[:count]]):.1%}"
            for path, count in zip(MONITORS, (draws, draws, draws // 4), strict=True)
        ),
    )


def speeds() -> Iterator[Row]:
    rng = np.random.default_rng(0)
    noise = rng.normal(size=10**6)

    def shifted(n: int) -> np.ndarray:
        return noise[:n] + (np.arange(n) >= 0.4 * n)

    for name, call, n, signal in (
        ("`locate_change`, one shift", ut.locate_change, 10**6, shifted),
        ("`locate_change`, no change", ut.locate_change, 10**6, lambda n: noise[:n]),
        ("`find_changes`, no change", ut.find_changes, 10**5, lambda n: noise[:n]),
        ("`monitor`", ut.monitor, 10**6, shifted),
    ):
        long, tenth = medians(*(partial(call, signal(k)) for k in (n, n // 10)), rounds=3)
        yield f"{name}, N = {n:,}", f"{duration(long)}, or {figures(long / tenth)}× a tenth of it"
    (ours,), start = medians(partial(ut.locate_change, shifted(1000))), time.perf_counter()
    conch(shifted(1000), rng)
    ratio = (time.perf_counter() - start) / ours
    yield "`locate_change`, N = 1,000", f"{duration(ours)}; CONCH takes {figures(ratio)}× that"
    ours, theirs = medians(*(partial(x, noise[: 10**4]) for x in (ut.monitor, crepes_path)))
    yield "`monitor`, N = 10,000", f"{duration(ours)}; crepes takes {figures(theirs / ours)}× that"
    stream = ut.monitor(noise)
    yield (
        "`update` of one value, after 10⁶",
        duration(*medians(lambda: stream.update(0.5), calls=500)),
    )


def main(*parts: str) -> None:
    tables = {
        "speed": (["Work", "Time"], speeds),
        "region": (["Data", "N, τ", "Coverage", "Ours", "Oracle", "CONCH"], regions),
        "several": (
            [
                "Signal",
                "Changes",
                "Found",
                "Median length",
                "Draws with a false one",
                "ruptures: found",
                "ruptures: false",
            ],
            several,
        ),
        "monitor": (["After 100; or 1,000 calm items", "Ours", "crepes", "online-cp"], delays),
    }
    for name in parts or tables:
        print_table(name.capitalize(), tables[name][0], tables[name][1]())
