"""The retired panels of chapter B."""

from dataclasses import replace

import numpy as np

from ...kit.captions import number
from ...kit.controls import Slider
from ...kit.figure import Figure
from ...kit.recipe import panel
from ...lessons import neyman
from ...panels.neyman import (
    _reach,
    _two_views,
    _verdicts,
)
from ...stats.arrays import Floats

_F_SLIDERS = {
    f"f{k}": Slider(f"Profit at K = {k}", float(value), -1.0, 2.0, 0.05)
    for k, value in enumerate(neyman.counterexample(5))
}
_PAYOFF_SLIDERS = {
    f"pay{k}": Slider(f"Payoff at K = {k}", 1.4 if k == 1 else 1.0, 0.0, 3.0, 0.1) for k in range(6)
}


@panel(
    "Valid for every coin, but not on every block",
    **_F_SLIDERS,
    presets={"The new bet": {}, "A little greedier": {"f1": 0.45}},
)
def set_f(**values: float) -> Figure:
    return _against_every_coin(np.array([values[name] for name in _F_SLIDERS]), closest=0.01)


@panel(
    "Hide a tall bar from every coin",
    **_PAYOFF_SLIDERS,
    presets={
        "One tall bar": {},
        "Empty the left": {"pay0": 0.0},
        "His answer": {"pay0": 0.0, "pay2": 0.9},
    },
)
def hide_a_bar(**payoffs: float) -> Figure:
    f = np.array([payoffs[name] for name in _PAYOFF_SLIDERS]) - 1
    figure = _against_every_coin(f, closest=0.08)
    price = f"Cut from the other bars: {number(round(-f[f < 0].sum(), 9))} in all."
    return replace(figure, caption=f"{figure.caption} {price}") if f.min() < 0 else figure


def _against_every_coin(f: Floats, closest: float) -> Figure:
    theta, mean = neyman.worst_coin(f)
    data, near = _two_views(f, [theta]), max(closest, 1.5 * abs(mean - 1))
    return Figure(
        "retired.charts.neyman.against_every_coin",
        data,
        _verdicts(f, theta, mean),
        {"reach": _reach(data, 0.1), "close_up": [1 - near, 1 + near]},
    )
