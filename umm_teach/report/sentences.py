"""The tests' results in plain words, for the terminal, the panel and the page alike."""

from collections.abc import Iterable

from ..stats.evidence import format_power
from ..stats.quoting import printable
from .analysis import Analysis, Results
from .costs import TOO_LONG
from .findings import e_value, stretches
from .table import TESTS, Entry
from .verdict import basis

_FEW_GROUPS, _RUNNERS_UP = 30, 5

MEAN_ASSUMES = "assumes nothing about how the groups depend on each other"
PRODUCT_ASSUMES = "assumes that the groups are independent of each other"


def findings(analysis: Analysis) -> dict[str, str]:
    """One line for each test, including those that were left out."""
    if analysis.groups:
        lines = {
            "Mean over groups": f"{_each(analysis, analysis.results)}. It {MEAN_ASSUMES}.",
            "Product over groups": f"{_each(analysis, analysis.product)}. It {PRODUCT_ASSUMES}.",
        }
    else:
        lines = {test.title: _words(analysis, test) for test in analysis.tests}
    if analysis.bets[1:]:
        lines["All tests"] = f"{e_value(analysis.results['all_tests'])}: {basis(analysis)}"
    if analysis.reading.table is not None:
        return lines
    if analysis.pvalue is None:
        lines["Shuffle p-value"] = f"left out, as {TOO_LONG}"
    titles = {test.key: test.title for test in TESTS} | {"groups": "Some groups"}
    return lines | {titles[key]: f"left out, as {why}" for key, why in analysis.left_out.items()}


def group_table(analysis: Analysis, names: Iterable[str]) -> list[list[str]]:
    """A row of headings, and then a row for each of these groups. Names are not safe to print."""
    columns = [(test, test.cell) for test in analysis.tests if test.cell]
    table = [["Group", "N", "E", *(test.heading.format(label=test.label) for test, _ in columns)]]
    for name in names:
        own = (results := analysis.groups[name])["all_tests"]
        cells = (cell(results[test.key]) for test, cell in columns)
        table.append([name, f"{own.n:,}", format_power(own.log10_e), *cells])
    return table


def groups_in_brief(analysis: Analysis) -> tuple[list[list[str]], str]:
    """The table of a few groups whole; or of many, the strongest, and words for the rest."""
    if len(analysis.groups) <= _FEW_GROUPS:
        return group_table(analysis, analysis.groups), ""
    each = analysis.by_group
    ranked = sorted(each, key=lambda name: -each[name].log_e)
    rest = ranked[(shown := len(analysis.discoveries) + _RUNNERS_UP) :]
    words = ""
    if rest:
        most = format_power(each[rest[0]].log10_e)
        words = f"The other {len(rest):,} have E = {most} or less. The JSON lists them all."
    return group_table(analysis, ranked[:shown]), words


def _words(analysis: Analysis, test: Entry) -> str:
    """The result, and the dates of any items that it names."""
    words = test.words(result := analysis.results[test.key])
    if " item " in words and not test.is_extra and (dates := test.dates(result, analysis.reading)):
        return f"{words}; by date, {printable(stretches(dates))}"
    return words


def _each(analysis: Analysis, results: Results) -> str:
    return "; ".join(f"{test.label} {e_value(results[test.key])}" for test in analysis.bets)
