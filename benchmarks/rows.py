"""The bet on a table's rows, beside MAPIE and cleanlab; and declared seasons."""

import contextlib
import io
import time
import warnings
from collections.abc import Callable

import numpy as np
from cleanlab.datalab.internal.issue_manager.noniid import NonIIDIssueManager
from mapie.exchangeability_testing import FixedDatasetExchangeabilityTest

import umm_teach as ut

from .measuring import duration, print_table

DRAWS, N = 60, 400
IS_LATE = np.arange(N) >= N // 2

# From five features and some noise, to the features and the label.
Table = tuple[np.ndarray, np.ndarray]
TABLES: dict[str, Callable[[np.ndarray, np.ndarray], Table]] = {
    "nothing happens": lambda x, e: (x, x[:, 0] + x[:, 1] + e),
    "one column shifts by 0.7": lambda x, e: (
        x + 0.7 * np.outer(IS_LATE, np.eye(5)[4]),
        x[:, 0] + x[:, 1] + e,
    ),
    "the label stops following the features": lambda x, e: (
        x,
        np.where(IS_LATE, 3**0.5 * e, x[:, 0] + x[:, 1] + e),
    ),
    "one slope changes sign": lambda x, e: (x, np.where(IS_LATE, -1, 1) * x[:, 0] + x[:, 1] + e),
    "the label's noise grows by half": lambda x, e: (x, x[:, 0] + x[:, 1] + e * (1 + IS_LATE / 2)),
}


def mapie_rejects(x: np.ndarray, y: np.ndarray) -> bool:
    test = FixedDatasetExchangeabilityTest(
        "pvalue_permutation", {"pvalue_permutation": {"num_permutations": 199}}
    )
    test.run(x, y)
    return False in test.is_exchangeable.values()


def cleanlab_rejects(x: np.ndarray, y: np.ndarray) -> bool:
    check = NonIIDIssueManager(_NoDatalab(), metric="euclidean")
    with contextlib.redirect_stdout(io.StringIO()):
        check.find_issues(features=np.c_[x, y])
    return check.p_value <= 0.05


class _NoDatalab:
    """The check asks its Datalab only for a graph of neighbours that it may have already."""

    def get_info(self, _name: str) -> dict[str, object]:
        return {}


def caught(name: str) -> tuple[object, ...]:
    rng = np.random.default_rng(0)
    tables = [TABLES[name](rng.normal(size=(N, 5)), rng.normal(size=N)) for _ in range(DRAWS)]
    tests = (
        lambda x, y: ut.table_bet(np.c_[x, y]) >= 20,
        lambda x, y: ut.average(list(map(ut.urn_bet, np.c_[x, y].T))) >= 20,
        mapie_rejects,
        cleanlab_rejects,
    )
    return name, *(sum(test(*table) for table in tables) for test in tests)


def main() -> None:
    header = [f"Of {DRAWS} tables; at row 200…", "Ours", "Columns alone", "MAPIE", "cleanlab"]
    with warnings.catch_warnings(action="ignore"):
        print_table("Rows", header, map(caught, TABLES))
    rng, t = np.random.default_rng(0), np.arange(520)
    seasons = {
        "a sine of amplitude 0.5": np.sin(2 * np.pi * t / 52) / 2,
        "ten spikes of 4": 4 * (t % 52 == 9),
    }
    print_table(
        "Seasons",
        ["Of 100 series of 520", "Found with `period=52`", "Without"],
        (
            (
                name,
                *(
                    sum(ut.urn_bet(z, period=k) >= 20 for z in season + rng.normal(size=(100, 520)))
                    for k in (52, None)
                ),
            )
            for name, season in seasons.items()
        ),
    )
    start = time.perf_counter()
    ut.table_bet(rng.normal(size=(10**5, 20)))
    print(f"\n10⁵ rows of 20 columns take {duration(time.perf_counter() - start)}.")
