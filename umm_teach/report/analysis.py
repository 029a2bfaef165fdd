"""Runs the table of tests on what was read."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import product
from typing import Any

from ..reading.reader import Reading
from ..stats.combining import average, discoveries, multiply
from ..stats.evidence import Evidence
from ..stats.inputs.symbols import Symbols
from ..stats.quoting import listed, quoted
from .costs import COMMAND, TOO_LONG, Budget, with_progress
from .pvalue import PValue, shuffle_pvalue
from .table import TESTS, Combine, Entry, Job

# The result of each test that ran, by its key; and the means "overall" and "all_tests".
Results = dict[str, Any]


@dataclass(frozen=True)
class Analysis:
    """Everything that a report shows.

    Attributes:
        tests: The entries that ran.
        results: What the verdict rests on. With groups, it is the mean over them.
        left_out: Why each of the other entries did not run.
        groups: The results of each group that has two or more items.
        product: With groups, the product over them.
    """

    reading: Reading
    budget: Budget
    tests: list[Entry]
    results: Results
    left_out: dict[str, str]
    groups: dict[str, Results] = field(default_factory=dict)
    product: Results = field(default_factory=dict)

    @property
    def bets(self) -> list[Entry]:
        """The tests that gave e-values."""
        return [test for test in self.tests if test.pool]

    @property
    def by_group(self) -> dict[str, Evidence]:
        """The e-value on which each group's own verdict would rest."""
        return {name: replace(x["all_tests"], name=name) for name, x in self.groups.items()}

    @cached_property
    def discoveries(self) -> list[str]:
        """The groups that e-BH reports, strongest first."""
        return discoveries(self.by_group)

    @cached_property
    def pvalue(self) -> PValue | None:
        """The shuffle p-value of "all_tests", if the budget allows one."""
        sequences = [self.reading.groups[name] for name in self.groups] or [self.reading]
        observed = self.results["all_tests"]
        return shuffle_pvalue(sequences, _stakes(self.tests), observed, self.budget.shuffles)


def analyse(
    reading: Reading,
    *,
    budget: Budget = COMMAND,
    only: Collection[str] = (),
    period: float | None = None,
) -> Analysis:
    """Test the sequence, or each of its groups: by all the tests that apply, or `only` by some."""
    groups = {name: z for name, z in reading.groups.items() if len(z) > 1}
    sequences = list(groups.values()) or [reading]
    tests, left_out = _select(Job(reading, budget, only), sequences)
    if period is not None:
        if not any(test.key == "urn" for test in tests):
            raise ValueError(
                f"A period is for the urn bet, which is left out, as {left_out['urn']}."
            )
        tests = [
            replace(x, run=partial(x.run, period=period)) if x.key == "urn" else x for x in tests
        ]
    each = _run(tests, sequences)
    if not groups:
        return Analysis(reading, budget, tests, each[0], left_out)
    if single := [quoted(name) for name in reading.groups if name not in groups]:
        left_out["groups"] = f"one item has no order ({listed(single)})"

    def pooled(combine: Combine) -> Results:
        bets = {x.key: x.pool(combine, [one[x.key] for one in each]) for x in tests if x.pool}
        means = each[0].keys() & {"overall", "all_tests"}
        return bets | {key: combine([one[key] for one in each]) for key in means}

    by_name = dict(zip(groups, each, strict=True))
    return Analysis(reading, budget, tests, pooled(average), left_out, by_name, pooled(multiply))


def _select(job: Job, sequences: Sequence[Symbols]) -> tuple[list[Entry], dict[str, str]]:
    """The tests to run, and why each of the others is left out. The cheapest get the budget."""
    keys = [test.key for test in TESTS]
    if unknown := [key for key in job.chosen if key not in keys]:
        raise ValueError(f"There is no test {quoted(unknown[0])}: choose from {listed(keys)}.")
    why = {test: _obstacle(test, job) for test in TESTS}
    seconds = {
        x: sum(sum(x.cost(z)) for z in sequences) for x in TESTS if not why[x] and not x.is_extra
    }
    spent = 0.0
    for test in sorted(seconds, key=seconds.__getitem__):
        if (spent := spent + seconds[test]) > job.budget.tests:
            why[test] = TOO_LONG
    tests = [test for test in TESTS if not why[test]]
    if not any(test.pool for test in tests):
        reasons = "; ".join(
            f"{x.key} is left out, as {why[x]}" for x in TESTS if x.pool and not x.is_extra
        )
        raise ValueError(f"No e-value is left for a verdict: {reasons}.")
    return tests, {test.key: reason for test, reason in why.items() if reason and not test.is_extra}


def _obstacle(test: Entry, job: Job) -> str:
    if job.reading.table is not None and test.key != "rows":
        return "it takes one sequence, and these are whole rows"
    is_chosen = not job.chosen or test.key in job.chosen
    return test.obstacle(job) or ("" if is_chosen else "it was not chosen")


def _stakes(tests: list[Entry]) -> dict[Entry, float]:
    """Each bet's share of the verdict: those of "overall" have one vote together."""
    bets = [test for test in tests if test.pool]
    votes = {test: 1 / sum(x.in_overall for x in bets) if test.in_overall else 1 for test in bets}
    return {test: vote / sum(votes.values()) for test, vote in votes.items()}


def _run(tests: list[Entry], sequences: Sequence[Symbols]) -> list[Results]:
    each: list[Results] = [{} for _ in sequences]
    steps = list(product(zip(each, sequences, strict=True), tests))
    seconds = [sum(test.cost(z)) for (_, z), test in steps]
    for (results, z), test in with_progress(steps, seconds, "Tests"):
        results[test.key] = test.run(z)
    stakes = _stakes(tests)
    for results in each:
        if shared := [results[test.key] for test in stakes if test.in_overall]:
            results["overall"] = average(shared)
        results["all_tests"] = average([results[x.key] for x in stakes], weights=stakes.values())
    return each
