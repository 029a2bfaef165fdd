"""Numbers whose order matters for a dull reason: counters, sorted values, wandering levels."""

import re

import numpy as np

from ...stats.arrays import Floats, Integers
from ...stats.inputs.labels import folded
from ...stats.quoting import quoted
from ...stats.urn.on_scores import normal_scores
from ..advice import COLUMN, Option, Remark
from ..selecting.grouping import Groups, neighbours

_SAMPLE = 200_000
_SHORTEST = 8
_CHANGES, _AS_THEY_ARE = Option("changes", True), Option("kind", "measurements")
_LEVEL_NAME = re.compile(r"PRICE|CLOSE|\bOPEN|BALANCE|CUMUL|KURS|PREIS|PRIX|PRECIO")
_LABEL_NAME = re.compile(
    r"(.*[ _.])?(ID|NO\.?|NR|YEAR|DATE|TIMESTAMP|ROW(NAME)?S?|ZIP|CODE|SUBJECT|PARTICIPANT)"
)


def changes(values: Floats, groups: Groups | None) -> tuple[Floats, Integers]:
    """Each value less the one before it in its group; and the items that have such a change."""
    earlier, later = neighbours(groups, np.ones(values.size, bool))
    if later.size < 2:
        raise ValueError("There are fewer than two changes, and an order needs at least two.")
    in_order = np.argsort(later, kind="stable")
    earlier, later = earlier[in_order], later[in_order]
    size = float(np.abs(values).max())
    if size > 1e300:
        raise ValueError("The numbers are too large to subtract: give them in a larger unit.")
    # Rounded, or 0.3 − 0.2 and 0.2 − 0.1 would not tie.
    decimals = min(300, 13 - int(np.log10(size or 1)))
    steps = (values[later] - values[earlier]).astype(float)
    return steps.round(decimals) if decimals > 0 else steps, later


def alternation_warnings(steps: Floats, groups: Groups | None) -> list[str]:
    """Two changes share the value between them, so those of independent values correlate by −½."""
    earlier, later = neighbours(groups, np.ones(steps.size, bool))
    if later.size < 3 or steps.min() == steps.max():
        return []
    scores = normal_scores((ranks := np.unique_all(steps)).counts)[ranks.inverse_indices]
    correlation = np.mean(scores[earlier] * scores[later]) / np.mean(scores**2)
    if correlation > -min(0.3, max(0.1, 2 / later.size**0.5)):
        return []
    cause = (
        "The changes alternate, as those of independent values always do: one high value makes a "
        "rise and then a fall. If the values do not wander as prices do, test them without "
    )
    return [Remark(cause, _CHANGES, ".", doubt="taking changes can itself make them alternate")]


def _is_counter(values: Floats) -> bool:
    steps, counts = np.unique_counts(
        np.diff(values[:_SAMPLE] / np.abs(values).max(initial=1)).round(12)
    )
    return bool(values.size >= 5 and steps[counts.argmax()] and counts.max() >= 0.75 * counts.sum())


def refuse_counter(values: Floats) -> None:
    """Refuse row numbers, years and the like, which nobody has said are measurements."""
    if _is_counter(values):
        start = ", ".join(f"{x:.15g}" for x in values[:3])
        cause = f"These numbers go by equal steps ({start}, …), as row numbers, IDs and dates do"
        advice = (": choose another column with ", COLUMN, ". If they are data, use ", _AS_THEY_ARE)
        raise ValueError(Remark(cause, *advice, "."))


def label_warnings(values: Floats, column: str | None) -> list[str]:
    """Whole numbers under a name such as 'id', which nobody has said are measurements."""
    if not _LABEL_NAME.fullmatch(folded(column or "")) or (values[:_SAMPLE] % 1).any():
        return []
    cause = f"The numbers in {quoted(column)} may be names or dates, and were read as measurements"
    advice = (". If they are measurements, use ", _AS_THEY_ARE, ".")
    return [Remark(cause, *advice, doubt=f"{quoted(column)} may not hold measurements")]


def level_warning(values: Floats, groups: Groups | None, column: str | None) -> Remark | None:
    """The warning for values that never turn back, or that each start from the one before."""
    parts = list(groups.split(values).values())[:50] if groups else [values]
    parts = [part[:_SAMPLE] for part in parts if np.unique(part[:_SAMPLE]).size >= _SHORTEST]
    parts = [part for part in parts if not _is_counter(part)]  # whose changes are constant
    offer = (" To test the changes, use ", _CHANGES, "; for up or down, add ", Option("above", "0"))
    if 2 * sum(map(_is_sorted, parts)) > len(parts):
        cause = "The values only rise, or only fall, as in a sorted file or a running total."
        return Remark(cause, *offer, ".", doubt="the values are sorted, or are a running total")
    is_named = bool(_LEVEL_NAME.search(folded(column or "")))
    if 2 * sum(_wanders(part, is_named=is_named) for part in parts) > len(parts):
        cause = (
            "Each value is close to the one before, as prices and running totals are, "
            "so the order is sure to matter."
        )
        return Remark(cause, *offer, ".", doubt="the values are levels that wander, as prices do")
    return None


def _is_sorted(values: Floats) -> bool:
    return bool((values[1:] >= values[:-1]).all() or (values[1:] <= values[:-1]).all())


def _wanders(values: Floats, *, is_named: bool) -> bool:
    """Whether this is like a random walk, and not like noise about a level that may shift."""
    n, values = values.size, values / np.abs(values).max()
    steps = np.abs(np.diff(values))
    pull = np.mean(steps**2) / (2 * values.var())  # 1 − the correlation of neighbours
    if is_named:
        return bool(pull < (0.5 if n < 60 else 0.25))
    # A walk has n · pull below 25 (Dickey and Fuller), and goes √lag times as far in `lag` steps.
    lag = min(9, max(2, n // 5))
    far, near = (_trimmed_mean(x) for x in (np.abs(values[lag:] - values[:-lag]), steps))
    return bool(n >= 20 and pull < min(0.25, max(0.01, 25 / n)) and far > lag**0.25 * near)


def _trimmed_mean(sizes: Floats) -> float:
    return float(np.sort(sizes)[: int(0.8 * sizes.size)].mean())
