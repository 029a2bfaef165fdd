"""The tests' results in plain words, for the terminal, the panel and the page alike."""

from ..stats.quoting import printable
from .analysis import Analysis, Results
from .findings import e_value, stretches
from .table import TESTS, Entry
from .verdict import basis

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
    titles = {test.key: test.title for test in TESTS} | {"groups": "Some groups"}
    return lines | {titles[key]: f"left out, as {why}" for key, why in analysis.left_out.items()}


def group_table(analysis: Analysis) -> list[list[str]]:
    """A row of headings, and then a row for each group. The names are not yet safe to print."""
    columns = [(test, test.cell) for test in analysis.tests if test.cell]
    return [["Group", "N", *(test.heading.format(label=test.label) for test, _ in columns)]] + [
        [name, f"{results['all_tests'].n:,}", *(cell(results[test.key]) for test, cell in columns)]
        for name, results in analysis.groups.items()
    ]


def _words(analysis: Analysis, test: Entry) -> str:
    """The result, and the dates of any items that it names."""
    words = test.words(result := analysis.results[test.key])
    if " item " in words and (dates := test.dates(result, analysis.reading)):
        return f"{words}; by date, {printable(stretches(dates))}"
    return words


def _each(analysis: Analysis, results: Results) -> str:
    return "; ".join(f"{test.label} {e_value(results[test.key])}" for test in analysis.bets)
