"""`verdict`: all that the command says, as one result for a notebook."""

import json
from collections.abc import Collection
from typing import Any

from ..reading.advice import as_argument
from ..reading.reader import reading_of
from ..stats.evidence import ComparesAsNumber, Drawable, Evidence, with_superscripts
from ..stats.inputs.symbols import SequenceLike
from . import verdict as words
from .analysis import Analysis, analyse
from .as_json import as_json
from .as_text import as_text


class Verdict(ComparesAsNumber, Drawable):
    """The result of `verdict`. Print it for the command's whole report.

    Attributes:
        e: The mean of the bets' e-values; `log_e` and `log10_e` are its logarithms.
        rejects: Whether that reaches 20.
        tests: The result of each test that ran, by its key in the JSON.
        groups: With groups, the `Evidence` of each, under its name.
        discoveries: The groups that e-BH reports at a false discovery rate of 5%.
    """

    def __init__(self, analysis: Analysis) -> None:
        self._analysis, evidence = analysis, analysis.results["all_tests"]
        self.e, self.log_e, self.log10_e = evidence.e, evidence.log_e, evidence.log10_e
        self.rejects = words.rejects(evidence)
        self.tests = {
            x.key: analysis.results[x.key] for x in analysis.tests if x.key in analysis.results
        }
        self.groups: dict[str, Evidence] = analysis.by_group
        self.discoveries = analysis.discoveries

    @property
    def pvalue(self) -> float | None:
        """The shuffle p-value, or its bound 1/E; None where shuffling would take too long."""
        return self._analysis.pvalue.value if self._analysis.pvalue else None

    def to_dict(self) -> dict[str, Any]:
        """What ``umm-teach test --json`` prints."""
        return json.loads(as_json(self._analysis))

    def __str__(self) -> str:
        return as_text(self._analysis, as_argument)

    def __repr__(self) -> str:
        return with_superscripts("\n".join(words.summary(self._analysis, as_argument)))

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        from .as_html import as_summary  # which loads Altair

        return {"text/plain": repr(self), "text/html": as_summary(self._analysis)}


def verdict(
    z: SequenceLike,
    *,
    kind: str | None = None,
    period: float | None = None,
    tests: Collection[str] = (),
) -> Verdict:
    """Does the order matter? Every test that applies, pooled by a rule that is fixed in advance.

    Args:
        z: A string, list, array or column; what `read_sequence` returns; or a table of rows.
        kind: 'labels' or 'measurements', where numbers could be either.
        period: The length of a season that you expect, as in `urn_bet`.
        tests: Only these, such as ``["urn"]``. Choose before you see a result.

    Returns:
        A `Verdict`, which a notebook shows as a summary with its chart. It has ``.e``,
        ``.rejects``, ``.pvalue``, ``.tests``, ``.plot()`` and ``.to_dict()``.

    Raises:
        ValueError: `z` has a gap or fewer than two items, or an option does not fit it.

    Notes:
        This is ``umm-teach test``. Of its tests, the UMM (Section 4) and the changepoint e-value
        (Appendix C) are the paper's. A verdict that does not reject does not show randomness.

    Examples:
        >>> from umm_teach import dataset
        >>> result = verdict(dataset("nile").values)
        >>> result.rejects, result.tests["location"].estimate
        (True, 28)
    """
    only = [tests] if isinstance(tests, str) else tests
    return Verdict(analyse(reading_of(z, kind), only=only, period=period))
