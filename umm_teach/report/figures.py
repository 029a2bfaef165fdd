"""The numbers of an analysis, summarised for its chart."""

from itertools import pairwise

import numpy as np

from ..kit import style
from ..kit.captions import power
from ..kit.figure import Figure, Rows, rows
from ..reading.cells import tally
from ..reading.reader import Reading
from ..stats.logs import LN10
from ..stats.quoting import printable
from ..stats.urn.bet import Urn
from .analysis import Analysis

# The colour and dash of the three richest parts. The others are thin and grey.
LEADERS = {style.INK: [1, 0], style.RUNS_TEST: [8, 3], style.LB: [2, 2]}

_STRETCHES = 120
_MOST_SYMBOLS = 6
_CURVE_POINTS = 300
_SERIES_POINTS = 400
_MOST_GROUPS, _NAMED_GROUPS = 2_000, 40  # drawn, and named along the axis


def figure(analysis: Analysis, caption: str = "", *, brief: bool = False) -> Figure:
    """The chart of one sequence, or of its groups. A brief one leaves out the urn bet's parts."""
    if analysis.groups:
        return _groups(analysis, caption)
    reading, results = analysis.reading, analysis.results
    data: dict[str, Rows] = {}
    params: dict[str, int | str] = {"n": len(reading)}
    if not brief:
        data |= _capital(analysis)
        params["no_capital"] = "" if "urn" in results else "left out"
    if reading.levels is not None:
        key = "each item" if len(reading) <= _SERIES_POINTS else "the range within each stretch"
        params["heading"] = f"The series ({key})"
        data["series"] = _series(reading)
        if brief:
            data["tests"] = payoffs(analysis)
        layout = "report.measurements_in_brief" if brief else "report.measurements"
        return Figure(layout, data, caption, params)
    is_summary = len(reading) > _STRETCHES
    key = "darker where a symbol is commoner" if is_summary else "one cell for each item"
    if len(reading.alphabet) > _MOST_SYMBOLS:
        key += f"; the {_MOST_SYMBOLS} commonest symbols"
    params["heading"] = f"The sequence ({key})"
    params["no_curve"] = "" if "region" in results else "left out"
    data |= {"stretches": _stretches(reading), "curve": _curve(analysis)}
    layout = "report.symbols_in_brief" if brief else "report.symbols"
    return Figure(layout, data | {"tests": payoffs(analysis)}, caption, params)


def payoffs(analysis: Analysis) -> Rows:
    """A bar for each bet, and one for their mean."""
    bets = {test.label: analysis.results[test.key].log10_e for test in analysis.bets}
    bets |= {"verdict": analysis.results["all_tests"].log10_e} if len(bets) > 1 else {}
    return rows(
        test=list(bets),
        colour=[style.BETS.get(name, style.INK) for name in bets],
        log10_e=np.round(list(bets.values()), 6),
        words=[f"{name}: {power(value)}" for name, value in bets.items()],
    )


def _capital(analysis: Analysis) -> dict[str, Rows]:
    """The path of each part of the urn bet, and their names from the richest down."""
    if "urn" not in analysis.results:
        return {"capital": [], "parts": []}
    times, paths = Urn(analysis.reading).paths()
    capital: Rows = []
    parts: Rows = []
    for rank, (name, path) in enumerate(sorted(paths.items(), key=lambda part: -part[1][-1])):
        is_leader = rank < len(LEADERS)
        shown = np.s_[:: -1 if is_leader else -(1 + times.size // 50)]
        t, logs = np.append(times[shown], 0), np.append(path[shown], 0) / LN10
        look = min(rank, len(LEADERS))
        capital[:0] = rows(part=name, look=look, t=t, log10_e=logs.round(3))  # the richest on top
        parts += rows(rank=rank, look=look, words=f"{name}: {power(logs[0])}")
    return {"capital": capital, "parts": parts}


def _series(reading: Reading) -> Rows:
    values = np.asarray(reading, float)
    edges = np.unique(np.linspace(0, values.size, _SERIES_POINTS + 1).astype(int))
    low, high = (extreme.reduceat(values, edges[:-1]) for extreme in (np.minimum, np.maximum))
    return rows(t=(edges[:-1] + 1 + edges[1:]) / 2, low=low, high=high)


def _stretches(reading: Reading) -> Rows:
    edges = np.unique(np.linspace(0, len(reading), _STRETCHES + 1).round().astype(int))
    counts = np.array([tally(reading[a:b], len(reading.alphabet)) for a, b in pairwise(edges)])
    commonest = np.sort(np.argsort(-counts.sum(axis=0), kind="stable")[:_MOST_SYMBOLS])
    stretch, place = np.nonzero(counts[:, commonest])
    code = commonest[place]
    names = [printable(label, longest=12) for label in reading.alphabet]
    if len(set(names)) < len(names):
        names = [f"{code}: {name}" for code, name in enumerate(names)]
    return rows(
        start=edges[stretch] + 0.5,
        end=edges[stretch + 1] + 0.5,
        code=code,
        symbol=np.array(names)[code],
        share=(counts[stretch, code] / np.diff(edges)[stretch]).round(3),
    )


def _curve(analysis: Analysis) -> Rows:
    if (region := analysis.results.get("region")) is None:
        return []
    # The lowest point of each stretch, so that no part of the region is lost from the picture.
    log10_e = np.asarray(region.log_e) / LN10
    edges = np.unique(np.linspace(0, log10_e.size, _CURVE_POINTS + 1).astype(int))
    lowest = np.array([a + log10_e[a:b].argmin() for a, b in pairwise(edges)])
    return rows(tau=lowest + 1, log10_e=log10_e[lowest].round(3))


def _groups(analysis: Analysis, caption: str) -> Figure:
    logs = np.array([results["all_tests"].log10_e for results in analysis.groups.values()])
    count = np.arange(1, logs.size + 1)
    pooled = {
        "product": np.cumsum(logs),
        "mean": np.logaddexp.accumulate(logs * LN10) / LN10 - np.log10(count),
    }
    along = np.unique(np.linspace(0, logs.size - 1, _CURVE_POINTS).round().astype(int))
    names = [printable(name, longest=12) for name in list(analysis.groups)[:_MOST_GROUPS]]
    name = f"{analysis.bets[0].label} " if len(analysis.bets) == 1 else ""
    first = slice(_MOST_GROUPS)
    part = f" (the first {_MOST_GROUPS:,} of {logs.size:,})" if logs.size > _MOST_GROUPS else ""
    named = count[first][:: 1 if logs.size <= _NAMED_GROUPS else len(names) // 15].tolist()
    return Figure(
        "report.many_sequences",
        {
            "groups": rows(place=count[first], name=names, log10_e=logs[first].round(6)),
            "pooled": [
                row
                for way, values in pooled.items()
                for row in rows(count=count[along], way=way, log10_e=values[along].round(6))
            ],
        },
        caption,
        {"heading": f"The {name}e-value of each sequence{part}", "names": names, "named": named},
    )
