"""What may be done with several e-values. Taking the largest is not among them."""

import math
from collections.abc import Iterable
from numbers import Real
from typing import Any

import numpy as np

from .evidence import ComparesAsNumber, Evidence
from .inputs.arguments import checked_level


def average(evidences: Iterable[Evidence], *, weights: Iterable[float] | None = None) -> Evidence:
    """The mean of e-values for one null hypothesis, valid however they depend on each other.

    Args:
        evidences: Results for one null hypothesis, such as ``[umm(z), changepoint(z)]``.
        weights: One for each, with a sum of at most 1. By default they are equal.

    Returns:
        `Evidence`, whose ``n`` is the largest of the parts'. It is ``exact`` if they all are.

    Raises:
        ValueError: There are no results, they test different nulls, or the weights do not fit.

    Notes:
        Choose the tests and the weights before seeing the data. This is a general rule for
        e-values, not a result of the paper, whose Appendix B mixes alternatives in the same spirit.

    Examples:
        >>> from umm_teach import umm
        >>> round(average([umm("0101010101"), umm("0000011111")]).e, 2)  # of 25.2 and 5.04
        15.12
    """
    parts = _checked(evidences)
    shares = np.full(len(parts), 1 / len(parts)) if weights is None else np.fromiter(weights, float)
    if shares.size != len(parts) or not (shares.min() >= 0 and 0 < shares.sum() <= 1 + 1e-12):
        raise ValueError(
            f"weights={shares.tolist()} cannot weigh {len(parts)} e-values: "
            "give one for each, none negative, with a sum above 0 and at most 1."
        )
    stakes = zip(parts, shares, strict=True)
    log_e = float(np.logaddexp.reduce([p.log_e + math.log(share) for p, share in stakes if share]))
    return _combined(parts, log_e, "mean", max(part.n for part in parts))


def multiply(evidences: Iterable[Evidence]) -> Evidence:
    """The product of e-values, valid if each bet is fair given the earlier ones.

    Args:
        evidences: Results for one null hypothesis, each from a sequence of its own.

    Returns:
        `Evidence`, whose ``n`` is the sum of the parts'. It is ``exact`` if they all are.

    Raises:
        ValueError: There are no results, or they test different nulls.

    Notes:
        The product is the capital of a bettor who reinvests over batches, as in Section 3 of the
        paper. Independent sequences qualify, and so do disjoint pieces of one exchangeable record.
        For two tests of one sequence, use `average`.

    Examples:
        >>> from umm_teach import umm
        >>> round(multiply([umm("0101010101"), umm("0000011111")]).e, 2)  # 25.2 × 5.04
        127.01
    """
    parts = _checked(evidences)
    log_e = math.fsum(part.log_e for part in parts)
    return _combined(parts, log_e, "product", sum(part.n for part in parts))


def discoveries(evidences: Any, *, alpha: float = 0.05) -> list[Any]:
    """Which of many results to report, with a false discovery rate of `alpha` at most (e-BH).

    Of K e-values it reports the k largest, for the largest k at which the k-th is K / (`alpha` k)
    or more. That holds however they depend on each other.

    Args:
        evidences: Results or plain e-values, in a list, a mapping or a pandas column. Include
            every test that you ran.
        alpha: The most that the expected share of false reports may be.

    Returns:
        The indices from 0, or the keys, of those to report, strongest first.

    Raises:
        ValueError: One of them is not an e-value, or `alpha` is out of range.

    Notes:
        The paper's Section 7 leaves multiple testing open. This is Wang and Ramdas's rule (2022).

    Examples:
        >>> discoveries({"a": 35, "b": 0.2, "c": 900})
        ['c', 'a']
    """
    alpha = checked_level(alpha)
    if not isinstance(evidences, Iterable):
        raise ValueError("evidences must list results, such as [umm(a), umm(b)].")
    pairs = list(evidences.items() if hasattr(evidences, "items") else enumerate(evidences))
    logs = np.array([_log_e(key, value) for key, value in pairs])
    order, k = np.argsort(-logs, kind="stable"), np.arange(1, logs.size + 1)
    is_enough = logs[order] >= np.log(logs.size / (alpha * k)) - 1e-12
    return [pairs[place][0] for place in order[: k[is_enough].max(initial=0)]]


def _log_e(key: object, value: Any) -> float:
    if isinstance(value, ComparesAsNumber):
        return value.log_e
    if not isinstance(value, Real) or not float(value) >= 0:
        raise ValueError(
            f"evidences[{key!r}] is {value!r:.60}, which is no e-value: give the result of a test, "
            "or a number from 0 up."
        )
    return math.log(value) if value else -math.inf


def _combined(parts: list[Evidence], log_e: float, name: str, n: int) -> Evidence:
    return Evidence(log_e, name=name, n=n, null=parts[0].null, exact=all(p.exact for p in parts))


def _checked(evidences: Iterable[Evidence]) -> list[Evidence]:
    parts = list(evidences) if isinstance(evidences, Iterable) else []
    if not parts or not all(isinstance(part, Evidence) for part in parts):
        raise ValueError("evidences must list one or more results, such as [umm(a), umm(b)].")
    if len(nulls := {part.null for part in parts}) > 1:
        raise ValueError(
            f"evidences test different null hypotheses ({' and '.join(sorted(nulls))}): "
            "combine only those that test the same one."
        )
    return parts
