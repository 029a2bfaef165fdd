"""Each kind of result as words, as a cell of a table, and as JSON."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import asdict, replace
from typing import Any

from ..stats.changepoint.region import ChangepointRegion
from ..stats.changes.location import ChangeLocation
from ..stats.evidence import THRESHOLD, Evidence, format_power
from ..stats.quoting import printable
from ..stats.runs import RunsTest
from ..stats.urn.bet import UrnEvidence

ALPHA = 1 / THRESHOLD
NEIGHBOURS, ONE_CHANGE = "dependence between neighbours", "a sudden change"

_MOST_SPANS = 8
_URN_TARGETS = {
    NEIGHBOURS: ("memory", "curve", "stick", "order 1", "steps"),
    "short patterns": ("patterns", "recent"),
    "lags": ("lags",),
    "cycles": ("cycle",),
    "the declared season": ("season",),
    "drift": ("drift", "trend"),
    ONE_CHANGE: ("shift",),
    "a changing spread": ("volatility", "spread"),
}


PARTS = {
    "memory": "neighbours are alike or unlike",
    "curve": "an item follows how extreme the last was",
    "stick": "an item repeats the last",
    "order 1": "each label predicts the next",
    "steps": "some steps are favoured",
    "patterns": "short words recur",
    "recent": "labels come back soon or late",
    "lags": "items 2 to 12 apart are related",
    "cycle": "a cycle of up to 24 items",
    "season": "the season that was declared",
    "drift": "the level wanders",
    "trend": "a steady rise or fall",
    "shift": "one sudden change of level",
    "volatility": "calm and wild spells",
    "spread": "the spread grows or shrinks",
}


def e_value(evidence: Evidence) -> str:
    """'E = 664 (log10 E = 2.822047)'."""
    stand_in = "" if evidence.exact else ", by the lower benchmark: valid, but not exact"
    log10_e = round(evidence.log10_e, 6) + 0.0
    return f"E = {format_power(evidence.log10_e)} (log10 E = {log10_e:.6f}{stand_in})"


def e_value_cell(evidence: Evidence) -> str:
    return f"{evidence.log10_e:.6f}" + (" (lower benchmark)" if not evidence.exact else "")


def e_value_fields(evidence: Evidence) -> dict[str, Any]:
    e = evidence.e if math.isfinite(evidence.e) else None
    return {
        "log10_e": evidence.log10_e,
        "e": e,
        "p_bound": evidence.p_bound,
        "exact": evidence.exact,
    }


def best_part(result: UrnEvidence) -> Evidence:
    return max(result.parts.values(), key=lambda part: part.log_e)


def urn(result: UrnEvidence) -> str:
    ranked = sorted(result.parts.values(), key=lambda part: -part.log_e)
    best = ", ".join(
        f"{printable(part.name)} (E = {format_power(part.log10_e)})" for part in ranked[:3]
    )
    return f"{e_value(result)}; its best parts: {best}"


def urn_fields(result: UrnEvidence) -> dict[str, Any]:
    parts = {
        str(k): e_value_fields(v) | {"weight": result.weights.get(k)}
        for k, v in result.parts.items()
    }
    return e_value_fields(result) | {"parts": parts, "description": result.description}


def urn_positions(result: UrnEvidence) -> list[tuple[int, int]]:
    items = re.findall(r"near item ([\d,]+)$", result.description)
    return [(item, item) for item in (int(text.replace(",", "")) for text in items)]


def urn_targets(result: UrnEvidence) -> list[str]:
    return [words for words, parts in _URN_TARGETS.items() if result.parts.keys() & set(parts)]


def pooled_urns(combine: Callable[[list[Evidence]], Evidence], each: list[Any]) -> UrnEvidence:
    """The whole, and each part over the groups that had it. The description is the best group's."""
    names = dict.fromkeys(name for result in each for name in result.parts)
    parts = {k: replace(combine([x.parts[k] for x in each if k in x.parts]), name=k) for k in names}
    description = max(each, key=lambda result: result.log_e).description
    return UrnEvidence(**vars(combine(each)), parts=parts, weights={}, description=description)


def region(region: ChangepointRegion) -> str:
    level = f"{1 - ALPHA:.0%}"
    if not len(region.taus):
        return f"empty at {level}: no single change of rate accounts for this order"
    if len(region.taus) == len(region.log_e):
        return f"no position is ruled out at {level}"
    spans, where = region.intervals, stretches(region.intervals)
    if len(spans) > _MOST_SPANS:  # the first few would be only its ragged edge
        where += f", with {len(spans) - 1:,} gaps"
    return f"if the rate changed exactly once, it was after item {where} ({level} region)"


def stretches(spans: Sequence[tuple[object, object]]) -> str:
    """'21 to 33, 39', of items or of dates. Many are told from end to end."""
    if len(spans) > _MOST_SPANS:
        spans = [(spans[0][0], spans[-1][1])]
    return ", ".join(f"{low}" if low == high else f"{low} to {high}" for low, high in spans)


def region_fields(region: ChangepointRegion) -> dict[str, Any]:
    return {"alpha": region.alpha, "intervals": region.intervals}


def location(found: ChangeLocation) -> str:
    if found.has_a_date or found.estimate is None:
        return str(found)
    return f"not found (p = {found.p_no_change:.2g}), so there is no date to give"


def location_fields(found: ChangeLocation) -> dict[str, Any]:
    names = ("alpha", "intervals", "estimate", "description", "p_no_change", "has_a_date")
    return {name: getattr(found, name) for name in names}


def runs(test: RunsTest) -> str:
    return (
        f"{test.runs:,} run{'s' if test.runs > 1 else ''}, where a shuffle has "
        f"{test.expected_runs:,.1f} on average; exact two-sided p = {runs_cell(test)}"
    )


def runs_cell(test: RunsTest) -> str:
    return format_power(test.log10_pvalue)


def runs_fields(test: RunsTest) -> dict[str, Any]:
    return asdict(test) | {"pvalue": test.pvalue}
