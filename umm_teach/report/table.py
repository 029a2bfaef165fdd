"""The table of tests. The analysis, the words, the JSON and the charts all follow it.

Whether a test applies may depend on the bag, and never on the order of the
items. So the mean of the e-values that apply is an e-value.
"""

from collections.abc import Callable, Collection
from dataclasses import asdict, dataclass
from functools import partial
from typing import Any, NamedTuple

from ..reading.reader import Reading
from ..stats.changepoint.e_value import changepoint
from ..stats.changepoint.region import MAX_REGION_LENGTH, changepoint_region
from ..stats.changes.location import locate_change
from ..stats.changes.several import find_changes
from ..stats.evidence import Evidence
from ..stats.inputs.symbols import Symbols
from ..stats.runs import runs_test
from ..stats.umm import umm
from ..stats.urn.bet import urn_bet
from ..stats.urn.on_rows import table_bet
from . import costs, findings
from .costs import Budget, Cost

URN_LIMIT = 2_000_000  # symbols; past this the other bets answer in a small part of the time

Combine = Callable[[list[Evidence]], Evidence]


class Job(NamedTuple):
    """What is to be tested, within what budget, and the keys of the tests that were chosen."""

    reading: Reading
    budget: Budget
    chosen: Collection[str]


@dataclass(frozen=True)
class Entry:
    """One test. The defaults suit a test that gives `Evidence`.

    Attributes:
        key: Its field in the JSON.
        label: Its name within a sentence.
        run: From a sequence to the result.
        obstacle: Why it does not apply to a job, or nothing if it does.
        cost: About how long it takes.
        pool: From a mean or a product, and the groups' results, to one result. It is None for a
            test that gives no e-value, and so has no say in the verdict.
        in_overall: Whether it shares the one vote that the JSON calls ``overall``.
        looks_for: The kinds of order that it can find, given its result.
        suggests: ln of its best-paid bet, and what that bet's winning would suggest.
        positions: The first and last item of each stretch in which it places a change.
        words: The result as a line of the report.
        fields: The result as JSON.
        cell: The result in the table of groups; None if groups never get this test.
        heading: What stands above those cells.
        is_extra: Whether it goes unmentioned where it does not apply.
    """

    key: str
    label: str
    run: Callable[..., Any]
    obstacle: Callable[[Job], str] = lambda _: ""
    cost: Callable[[Symbols], Cost] = costs.one_pass
    pool: Callable[[Combine, list[Any]], Evidence] | None = lambda combine, each: combine(each)
    in_overall: bool = False
    looks_for: Callable[[Any], list[str]] = lambda _: []
    suggests: Callable[[Any], tuple[float, str]] = lambda result: (result.log_e, "")
    positions: Callable[[Any], list[tuple[int, int]]] | None = None
    words: Callable[[Any], str] = findings.e_value
    fields: Callable[[Any], dict[str, Any]] = findings.e_value_fields
    cell: Callable[[Any], str] | None = findings.e_value_cell
    heading: str = "log10 {label}"
    is_extra: bool = False

    @property
    def title(self) -> str:
        """The label, to start a line."""
        return self.label[0].upper() + self.label[1:]

    def dates(self, result: Any, reading: Reading, group: str = "") -> list[tuple[str, str]] | None:
        """The `positions` of a result as dates, if the file tells them."""
        spans = self.positions(result) if self.positions else []
        dates = [
            (reading.date_of(a, group) or "", reading.date_of(b, group) or "") for a, b in spans
        ]
        return dates if dates and all(map(all, dates)) else None


def _unless_symbols(job: Job) -> str:
    return "it takes symbols, and these are measurements" if job.reading.levels is not None else ""


def _unless_needed_or_quick(job: Job) -> str:
    is_spared = job.reading.levels is None and len(job.reading) > URN_LIMIT and not job.chosen
    return f"it is slow past N = {URN_LIMIT:,}, and runs only if it is chosen" if is_spared else ""


def _unless_binary(job: Job) -> str:
    size = len(job.reading.alphabet)
    return _unless_symbols(job) or (
        f"it takes two symbols, and there are {size}" if size > 2 else ""
    )


def _unless_one_short_binary(job: Job) -> str:
    further = f"ut.changepoint_region goes on to {MAX_REGION_LENGTH:,}"
    return (
        _unless_binary(job)
        or ("it applies only to a single sequence" if job.reading.groups else "")
        or (
            f"it is slow past N = {job.budget.region:,}; {further}"
            if len(job.reading) > job.budget.region
            else ""
        )
    )


def _unless_one_and_short(job: Job) -> str:
    if job.reading.groups:
        return "it applies only to a single sequence"
    return (
        f"it is slow past N = {job.budget.region:,}" if len(job.reading) > job.budget.region else ""
    )


TESTS = [
    Entry(
        "umm",
        "UMM",
        umm,
        _unless_symbols,
        costs.of_umm,
        in_overall=True,
        looks_for=lambda _: [findings.NEIGHBOURS],
        suggests=lambda result: (result.log_e, "each item depends on the one before"),
    ),
    Entry(
        "changepoint",
        "changepoint",
        changepoint,
        _unless_binary,
        in_overall=True,
        looks_for=lambda _: [findings.ONE_CHANGE],
        suggests=lambda result: (result.log_e, "the rate changed along the way"),
    ),
    Entry(
        "urn",
        "urn bet",
        urn_bet,
        _unless_needed_or_quick,
        costs.of_urn,
        pool=findings.pooled_urns,
        looks_for=findings.urn_targets,
        suggests=lambda result: (findings.best_part(result).log_e, result.description),
        positions=findings.urn_positions,
        words=findings.urn,
        fields=findings.urn_fields,
    ),
    Entry(
        "region",
        "changepoint region",
        partial(changepoint_region, alpha=findings.ALPHA),
        _unless_one_short_binary,
        pool=None,
        positions=lambda region: region.intervals,
        words=findings.region,
        fields=findings.region_fields,
        cell=None,
    ),
    Entry(
        "runs",
        "runs test",
        runs_test,
        _unless_binary,
        pool=None,
        words=findings.runs,
        fields=findings.runs_fields,
        cell=findings.runs_cell,
        heading="Runs p",
    ),
    Entry(
        "location",
        "one change",
        locate_change,
        _unless_one_and_short,
        pool=None,
        positions=lambda found: found.intervals if found.has_a_date else [],
        words=findings.location,
        fields=findings.location_fields,
        cell=None,
        is_extra=True,
    ),
    Entry(
        "changes",
        "several changes",
        find_changes,
        _unless_one_and_short,
        pool=None,
        positions=lambda found: found.intervals,
        words=str,
        fields=asdict,
        cell=None,
        is_extra=True,
    ),
    Entry(
        "rows",
        "table bet",
        lambda reading: table_bet(reading.table),
        lambda job: "it takes a whole table" if job.reading.table is None else "",
        lambda _: Cost(0, 1),  # a second an order, so no shuffles are drawn
        looks_for=lambda _: ["order in each column", "changes in how the columns go together"],
        suggests=lambda result: (result.log_e, result.description),
        positions=findings.urn_positions,
        words=findings.urn,
        fields=findings.urn_fields,
        cell=None,
        is_extra=True,
    ),
]
