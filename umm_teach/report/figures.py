"""The numbers of an analysis, summarised for its chart."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ..kit import style
from ..kit.captions import power
from ..kit.figure import Figure, Rows, rows
from ..reading.cells import tally
from ..stats.arrays import Floats
from ..stats.changes.location import ChangeLocation
from ..stats.inputs.dating import Dates, date_of
from ..stats.inputs.symbols import Symbols
from ..stats.logs import LN10
from ..stats.quoting import printable
from ..stats.urn.bet import Urn
from ..stats.urn.on_rows import TableEvidence
from .analysis import Analysis

# The colour and dash of the three richest parts. The others are thin and grey.
LEADERS = {style.INK: [1, 0], style.RUNS_TEST: [8, 3], style.LB: [2, 2]}

_STRETCHES = 120
_TICKS, _MOST_COLUMNS = 6, 15
_MOST_SYMBOLS = 6
_CURVE_POINTS = 300
_SERIES_POINTS = 400
_MOST_GROUPS, _NAMED_GROUPS = 2_000, 40  # drawn, and named along the axis


class Piece(NamedTuple):
    """One plot of a stack: its name in charts/report.py, and its numbers."""

    name: str
    data: dict[str, Rows]
    params: Mapping[str, str] = {}


def figure(analysis: Analysis, caption: str = "", *, brief: bool = False) -> Figure:
    """The chart of one sequence, or of its groups. A brief one shows only what each bet pays."""
    if analysis.groups:
        return _groups(analysis, caption)
    reading, results = analysis.reading, analysis.results
    if "rows" in results:
        return stacked([columns(results["rows"])], len(reading), None, caption)
    one, spans = (
        results.get("location"),
        results["changes"].intervals if "changes" in results else (),
    )
    if len(spans) < 2 and one and one.has_a_date:
        spans = one.intervals
    if "region" in results and len(spans) < 2 and spans and not brief:
        spans = results["region"].intervals  # which is what the curve below shows
    pieces = [sequence(reading, spans), Piece("tests", {"tests": payoffs(analysis)})]
    if brief:
        found = stacked(pieces, len(reading), reading.dates, caption)
        return replace(found, layout=f"report.{pieces[0].name}_in_brief")
    if region := results.get("region") or (one if one and one.has_a_date else None):
        pieces.insert(1, curve(region))
    if "urn" in results:
        pieces.insert(-1, capital(results["urn"]._sequence))
    return stacked(pieces, len(reading), reading.dates, caption)


def stacked(pieces: list[Piece], n: int, dates: Dates | None, caption: str = "") -> Figure:
    """Plots above one another, on one axis of `n` items or of their `dates`."""
    step = next(x * 10**k for k in range(12) for x in (1, 2, 5) if x * 10**k * _TICKS >= n)
    ticks = list(range(step, n + 1, step))
    names = [f"{tick:,}" for tick in ticks]
    if dates is not None:
        ticks = np.unique(np.linspace(1, n, 4).round().astype(int)).tolist()
        names = [printable(date_of(dates, tick), longest=16) for tick in ticks]
    params = {"n": n, "ticks": ticks, "tick_names": names}
    params["along"] = "position in the sequence" if dates is None else "date"
    return Figure(
        " ".join(["report.stack", *(piece.name for piece in pieces)]),
        {name: table for piece in pieces for name, table in piece.data.items()},
        caption,
        params | {name: value for piece in pieces for name, value in piece.params.items()},
    )


def sequence(z: Symbols, spans: Sequence[tuple[int, int]] = ()) -> Piece:
    """The items, summarised if they are many, with the `spans` of τ in which a change lies."""
    shown = spans if len(spans) <= _CURVE_POINTS else [(spans[0][0], spans[-1][1])]
    bands = [{"start": first, "end": last + 1} for first, last in shown]
    shaded = ". Shaded: where a change may lie" if bands else ""
    if z.levels is not None:
        key = "each item" if len(z) <= _SERIES_POINTS else "the range within each stretch"
        heading = f"The series ({key}){shaded}"
        return Piece("measurements", {"series": _series(z), "bands": bands}, {"heading": heading})
    key = "darker where a symbol is commoner" if len(z) > _STRETCHES else "one cell for each item"
    if len(z.alphabet) > _MOST_SYMBOLS:
        key += f"; the {_MOST_SYMBOLS} commonest"
    heading = f"The sequence ({key}){shaded}"
    return Piece("symbols", {"stretches": _stretches(z), "bands": bands}, {"heading": heading})


def columns(result: TableEvidence) -> Piece:
    """A bar for each of the columns that earned most."""
    best = sorted(result.parts.values(), key=lambda part: -part.log_e)[:_MOST_COLUMNS]
    words = [f"{printable(x.name, longest=14)}: {power(x.log10_e)}" for x in best]
    logs = [round(x.log10_e, 6) for x in best]
    return Piece(
        "columns", {"tests": rows(test=words, colour=style.URN, log10_e=logs, words=words)}
    )


def path(log_e: Floats) -> Piece:
    """Watched evidence. Of a long path, the highest point of each stretch, so no alarm is lost."""
    return Piece("path", {"path": _summary(np.append(0, log_e) / LN10, np.argmax, first=0)})


def curve(region: Any) -> Piece:
    """The evidence against each τ: the lowest of each stretch, so none of the region is lost."""
    logs = -region.log_p if isinstance(region, ChangeLocation) else region.log_e
    line = rows(log10_e=-np.log10(region.alpha))
    return Piece("curve", {"curve": _summary(logs / LN10, np.argmin, first=1), "limit": line})


def _summary(log10_e: Floats, choose: Callable[[Floats], Any], first: int) -> Rows:
    edges = np.unique(np.linspace(0, log10_e.size, _CURVE_POINTS + 1).astype(int))
    chosen = np.array([a + choose(log10_e[a:b]) for a, b in pairwise(edges)])
    return rows(t=chosen + first, log10_e=log10_e[chosen].round(3))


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


def capital(urn: Urn) -> Piece:
    """The path of each part of the urn bet, and their names from the richest down."""
    times, paths = urn.paths()
    capital: Rows = []
    parts: Rows = []
    for rank, (name, its) in enumerate(sorted(paths.items(), key=lambda part: -part[1][-1])):
        is_leader = rank < len(LEADERS)
        shown = np.s_[:: -1 if is_leader else -(1 + times.size // 50)]
        t, logs = np.append(times[shown], 0), np.append(its[shown], 0) / LN10
        look = min(rank, len(LEADERS))
        capital[:0] = rows(part=name, look=look, t=t, log10_e=logs.round(3))  # the richest on top
        parts += rows(rank=rank, look=look, words=f"{name}: {power(logs[0])}")
    return Piece("capital", {"capital": capital, "parts": parts})


def _series(reading: Symbols) -> Rows:
    values = np.nan_to_num(np.asarray(reading, float), posinf=1e300, neginf=-1e300)
    edges = np.unique(np.linspace(0, values.size, _SERIES_POINTS + 1).astype(int))
    low, high = (extreme.reduceat(values, edges[:-1]) for extreme in (np.minimum, np.maximum))
    return rows(t=(edges[:-1] + 1 + edges[1:]) / 2, low=low, high=high)


def _stretches(reading: Symbols) -> Rows:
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
