"""Bets on the rows of a table.

Any score that is computed from the bag of rows, with no regard to their order, is just another
value in the urn. So each bet below has mean 1 over all the orders, and so has their weighted mean.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Floats
from ..evidence import THRESHOLD, Drawable, Evidence
from ..inputs.columns import as_columns
from ..inputs.measurements import LABELS, MEASUREMENTS, ranked
from ..inputs.symbols import Symbols
from ..progress import with_progress
from ..quoting import quoted
from .bet import Urn, pooled, richest_belief
from .deal import Deal, log_sum
from .on_scores import Scale, normal_scores, standardised

MOST_PAIRS = 200

_MOST_LABELS = 6  # of a column, that get a score each
_RIDGE = 0.01


@dataclass(frozen=True, kw_only=True)
class TableEvidence(Drawable, Evidence):
    """The result of `table_bet`: `Evidence` that also says where it was earned.

    Attributes:
        parts: For each column, the e-value of the bets that involve it.
        weights: Each part's share of the token. The whole is the parts' weighted mean.
        description: What the bet that earned most suggests, or '' if none earned. It is no test.
        left_out: For each column that was not tested, the reason.
    """

    parts: Mapping[Any, Evidence] = field(hash=False, repr=False)
    weights: Mapping[Any, float] = field(hash=False, repr=False)
    description: str
    left_out: Mapping[Any, str] = field(hash=False)

    def __str__(self) -> str:
        hint = "suggests that" if self.e >= THRESHOLD else "bet, and won perhaps by luck, that"
        best = f" The bet that earned most {hint} {self.description}; that is not a test."
        others = [
            f" The column {quoted(x)} is left out, as {why}." for x, why in self.left_out.items()
        ]
        return super().__str__() + (best if self.description else "") + "".join(others)


class _Bet(NamedTuple):
    columns: tuple[int, ...]
    subject: str
    values: Symbols | Floats


def table_bet(rows: Any) -> TableEvidence:
    """Test whether the rows of a table are exchangeable, as conformal prediction assumes.

    A third of the token goes on the columns, a third on what the other columns leave unexplained
    of each, and a third on the products of pairs of columns. So it can find a label that stops
    following its features, or a slope that changes sign, where no single column changes.

    Args:
        rows: A DataFrame, a mapping of columns or a 2-D array, of numbers and of labels. A column
            of dates, row numbers or names is left out, and named in the result.

    Returns:
        `Evidence` whose mean over all orders of the rows is 1. It also has ``.parts`` by column,
        ``.weights``, ``.description`` and ``.left_out``.

    Raises:
        ValueError: `rows` is no table, has a gap or fewer than two rows, or has no column to test.

    Notes:
        The method is not in the paper. It looks at straight-line relations among ranks, and in a
        wide table at the 200 pairs that are most related, so a small e-value proves nothing.

    Examples:
        >>> x = np.random.default_rng(0).normal(size=200)
        >>> y = x * np.repeat([1, -1], 100)
        >>> table_bet({"x": x, "y": y}).description
        "the agreement of 'x' with 'y' fell near item 103"
    """
    columns, left_out = as_columns(rows)
    names, samples = list(columns), list(columns.values())
    n, count = len(samples[0]), len(names)
    kinds = [kind for kind in _kinds_of_bet(samples, list(map(quoted, names))) if kind]
    stakes = np.concatenate([np.full(len(kind), 1 / len(kind) / len(kinds)) for kind in kinds])
    bets = [bet for kind in kinds for bet in kind]
    logs, beliefs = zip(
        *map(_play, with_progress(bets, "Bets on the rows", len(bets))), strict=True
    )
    # A bet on two columns counts half for each.
    shares = np.array([np.isin(range(count), x.columns) / len(x.columns) for x in bets]).T * stakes
    weights = shares.sum(axis=1)
    with np.errstate(divide="ignore"):
        own = log_sum(np.log(shares) + logs, axis=1) - np.log(weights)
    best = int(np.argmax(np.log(stakes) + logs))
    return TableEvidence(
        float(log_sum(own + np.log(weights), axis=0)),
        name="table",
        n=n,
        parts={x: Evidence(float(e), name=str(x), n=n) for x, e in zip(names, own, strict=True)},
        weights=dict(zip(names, weights.tolist(), strict=True)),
        description=beliefs[best] if logs[best] > 1e-9 else "",
        left_out=left_out,
    )


def _kinds_of_bet(columns: list[Symbols], names: list[str]) -> Iterator[list[_Bet]]:
    yield [_Bet((k,), f"in {names[k]}", column) for k, column in enumerate(columns)]
    if len(columns) == 1:
        return
    # All sums run over the distinct rows in sorted order, so that not even rounding sees the order.
    table = np.transpose([column.codes for column in columns])
    distinct, row_of, counts = np.unique(table, axis=0, return_inverse=True, return_counts=True)
    each = [_scores(column)[codes] for column, codes in zip(columns, distinct.T, strict=True)]
    scores, row_of = np.hstack(each), row_of.ravel()
    owner = np.repeat(np.arange(len(each)), [x.shape[1] for x in each])
    weighted = scores.T * counts / counts.sum()
    products = weighted @ scores
    inverse = np.linalg.inv(products + _RIDGE * np.eye(owner.size))
    residuals = []
    for k, name in enumerate(names):
        own = owner == k
        rest = scores @ inverse[:, own] @ np.linalg.inv(inverse[own][:, own])  # a ridge regression
        values = rest[:, 0] if own.sum() == 1 else np.sum(rest**2, axis=1)
        subject = f"in what the other columns leave unexplained of {name}"
        residuals.append(_Bet((k,), subject, ranked(values[row_of], MEASUREMENTS)))
    yield residuals
    # A slope that changes sign leaves no correlation, but the two are still large together.
    squares = scores**2 - counts @ scores**2 / counts.sum()
    relation = products**2 + (squares.T * counts @ squares / counts.sum() / 2) ** 2
    pairs = [(a, b) for a, b in combinations(range(owner.size), 2) if owner[a] != owner[b]]
    yield [
        _Bet(
            (owner[a], owner[b]),
            f"the agreement of {names[owner[a]]} with {names[owner[b]]}",
            (scores[:, a] * scores[:, b])[row_of],
        )
        for a, b in sorted(pairs, key=lambda pair: -relation[pair])[:MOST_PAIRS]
    ]


def _scores(column: Symbols) -> Floats:
    """For each code, its normal score; or for labels, whether it is each of the commonest."""
    counts = np.bincount(column.codes)
    if np.count_nonzero(counts) == 2 or (column.levels is not None and column.kind != LABELS):
        return standardised(normal_scores(counts), counts)[:, None]
    commonest = np.argsort(-counts, kind="stable")[: min(_MOST_LABELS, np.count_nonzero(counts))]
    return np.transpose([standardised(np.eye(1, counts.size, x)[0], counts) for x in commonest])


def _play(bet: _Bet) -> tuple[float, str]:
    """ln E, and what winning would suggest. There are many pairs, so they get only three ideas."""
    if isinstance(bet.values, Symbols):
        evidence = Urn(bet.values).evidence()
        return evidence.log_e, f"{bet.subject}, {evidence.description}"
    codes = ranked(bet.values).codes
    if (counts := np.bincount(codes)).size == 1:
        return 0.0, ""
    deal = Deal(codes[None], counts, np.array([codes.size]))
    scale = Scale(deal, normal_scores(counts), bet.subject)
    scale.drift("drift", 1, f"{bet.subject} wanders", shortest=16)
    scale.trend("trend", 1)
    played = list(scale.settle("shift", 3))
    return pooled(played).item(), richest_belief(played)
