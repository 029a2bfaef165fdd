"""The retired panels of chapter 1."""

import numpy as np

from ...kit.controls import Choice, Seed, Slider
from ...kit.figure import Figure, curves, rows
from ...kit.recipe import panel
from ...panels.exchangeability import (
    _BINS,
    _bars_in_blocks,
    _dependence,
    _urn_law,
)
from ...stats.compression import CompressionModel
from ...stats.logs import log_beta_integral, log_tosses
from ..lessons.polya_urns import running_shares

_RULES = {
    -1: "keep the ball out",
    0: "put it back",
    1: "put it back with 1 more",
    5: "put it back with 5 more",
}
_URNS, _URNS_DRAWN, _DRAWS = 2_000, 12, 200


@panel(
    "An urn is exchangeable, but it is no coin",
    zeros=Slider("Balls marked 0", 1, 1, 20),
    ones=Slider("Balls marked 1", 1, 1, 20),
    added=Choice("After each draw", 1, _RULES),
    n=Slider("Draws N", 4, 2, 5),
    presets={
        "Pólya's urn": {},
        "Toss a coin": {"added": 0},
        "Deal four cards": {"zeros": 2, "ones": 2, "added": -1},
    },
)
def urn(zeros: int, ones: int, added: int, n: int) -> Figure:
    draws = min(n, zeros + ones) if added < 0 else n
    null, balls = CompressionModel(sum, draws), {"zeros": zeros, "ones": ones}
    law, coin = (_urn_law(null, added=rule, **balls) for rule in (added, 0))
    emptied = f" The urn is empty after {draws} draws." if draws < n else ""
    return Figure(
        "retired.charts.exchangeability.urn_and_coin",
        _bars_in_blocks(null, law, coin=coin),
        _dependence(added=added, **balls) + emptied,
    )


@panel(
    "Every urn settles down to a coin of its own",
    zeros=Slider("Balls marked 0", 1, 1, 20),
    ones=Slider("Balls marked 1", 1, 1, 20),
    seed=Seed(),
    presets={
        "One of each": {},
        "Mostly ones": {"zeros": 2, "ones": 6},
    },
)
def many_urns(zeros: int, ones: int, seed: int) -> Figure:
    shares = running_shares(zeros, ones, draws=_DRAWS, urns=_URNS, rng=np.random.default_rng(seed))
    density, edges = np.histogram(shares[-1], _BINS, (0, 1), density=True)
    theta, draws = np.linspace(0, 1, 101), np.r_[0:20, 20 : _DRAWS + 1 : 5]
    beta = np.exp(log_tosses(ones - 1, zeros - 1, theta) - log_beta_integral(zeros - 1, ones - 1))
    paths = shares[draws, :_URNS_DRAWN].T.round(3)
    return Figure(
        "retired.charts.exchangeability.many_urns",
        {
            "paths": curves("urn", range(_URNS_DRAWN), "share", paths, draws=draws),
            "ends": rows(share=edges[:-1], top=edges[1:], density=density.round(3)),
            "beta": rows(share=theta, density=beta.round(3)),
        },
        f"Each urn settles at its own share of ones, and {np.mean(shares[-1] < 0.5):.0%} of the "
        "urns end with mostly zeros.",
    )
